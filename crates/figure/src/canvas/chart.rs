//! What a sketch remembers of a plot, so that its curves can be read.

use super::ink::Ink;
use super::projection::Scales;
use super::rect::Rect;
use super::window::Window;
use glam::DVec2;

/// A name with `$…$` markup, and its colour.
pub(super) type Name = (String, Ink);

/// The name of a curve, for the margin.
#[derive(Clone)]
pub struct MarginLabel {
    /// The height at which the curve ends, in pixels.
    pub y: f64,
    /// The name.
    pub text: String,
    /// The curve's.
    pub ink: Ink,
}

impl MarginLabel {
    /// For a curve that ends at the height of `pixel`.
    pub fn new(pixel: DVec2, text: String, ink: Ink) -> Self {
        let y = pixel.y;
        Self { y, text, ink }
    }
}

/// The axes of one plot, with their names.
#[derive(Clone)]
pub struct Chart {
    pub(super) rect: Rect,
    pub(super) window: Window,
    pub(super) scales: Scales,
    /// Empty on a strip that leaves it to the one below.
    pub(super) across: Name,
    pub(super) up: Name,
    /// Those of the curves that are named in the margin.
    pub(super) curves: Vec<MarginLabel>,
}

impl Chart {
    /// With linear axes that have no names yet.
    pub(super) fn new(rect: Rect, window: Window) -> Self {
        Self {
            rect,
            window,
            scales: Scales::LINEAR,
            across: (String::new(), Ink::Text),
            up: (String::new(), Ink::Text),
            curves: Vec::new(),
        }
    }
}
