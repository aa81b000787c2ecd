//! Painting the marks of a sketch.
//!
//! | Way | For |
//! | --- | --- |
//! | [`paint`] sends them to one of plotters' back ends. | Files, thumbnails and the lettering of [`Labels`] |
//! | An [`Easel`] paints them into pixels of its own, and again only what changes. | The panels on screen |

mod backend;
mod bitmap;
mod easel;
mod font;
mod labels;
mod painter;
mod pixels;
mod rendering;
pub mod svg;
mod typeset;

pub use backend::{Backend, Brush, Painted, SUBPIXELS, subpixel, subpixel_size};
pub use bitmap::Bitmap;
pub use easel::{Easel, Setting};
pub use font::{Face, Font};
pub use labels::{Labels, Scribe};
pub use painter::paint;
pub use rendering::{SMALLEST_DISC, affordable_pen, dashes, rule_pixels};
pub use typeset::line_width;
pub(super) use typeset::{TEXT_HEIGHT, wrap};
