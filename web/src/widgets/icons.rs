//! Outlines on a grid of 24, as SVG paths.

/// A triangle.
pub const PLAY: &str = "M8 5l11 7-11 7z";
/// Two bars.
pub const PAUSE: &str = "M8 5v14M16 5v14";
/// A triangle against a bar.
pub const STEP: &str = "M6 6l9 6-9 6zM18 6v12";
/// The same, to the left.
pub const STEP_BACK: &str = "M18 6l-9 6 9 6zM6 6v12";
/// An arrow round a circle.
pub const RESET: &str = "M5 12a7 7 0 1 0 2.5-5.4L5 9M5 4v5h5";
/// An arrow that turns back.
pub const UNDO: &str = "M9 5L4 10l5 5M4 10h10a5 5 0 0 1 0 10h-3";
/// The same, to the right.
pub const REDO: &str = "M15 5l5 5-5 5M20 10H10a5 5 0 0 0 0 10h3";
/// A plus sign.
pub const PLUS: &str = "M12 6v12M6 12h12";
/// A minus sign.
pub const MINUS: &str = "M6 12h12";
/// Four corners.
pub const FIT: &str = "M5 9V5h4M15 5h4v4M19 15v4h-4M9 19H5v-4M11 12h2";
/// A cross.
pub const CLOSE: &str = "M6 6l12 12M18 6L6 18";
/// A crescent.
pub const THEME: &str = "M20 14a8 8 0 1 1-10-10a7 7 0 0 0 10 10z";
/// Two sheets.
pub const COPY: &str = "M9 9h10v11H9zM5 15V4h10";
/// Two links of a chain.
pub const LINK: &str =
    "M10 14a4 4 0 0 0 6 0l3-3a4 4 0 0 0-6-6l-1 1M14 10a4 4 0 0 0-6 0l-3 3a4 4 0 0 0 6 6l1-1";
/// A question mark.
pub const HELP: &str = "M9 9a3 3 0 1 1 4.5 2.6c-1 .6-1.5 1.2-1.5 2.4M12 18v.1";
/// Three dots.
pub const MORE: &str = "M5 12h1M11.5 12h1M18 12h1";
/// Arrows into two corners.
pub const EXPAND: &str = "M14 5h5v5M19 5l-6 6M10 19H5v-5M5 19l6-6";
/// A chevron to the left.
pub const LEFT: &str = "M14 7l-5 5 5 5";
/// A chevron upwards.
pub const UP: &str = "M7 14l5-5 5 5";
/// A chevron downwards.
pub const DOWN: &str = "M7 10l5 5 5-5";
/// A chevron to the right.
pub const RIGHT: &str = "M10 7l5 5-5 5";
