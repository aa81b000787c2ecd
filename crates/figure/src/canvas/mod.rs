//! Drawing, from data to a canvas or a file.
//!
//! A [`Frame`] gives out plots. A [`Plot`] turns data into marks, through plotters' coordinates,
//! ticks and meshes. A [`Sketch`] keeps the marks, in pixels, and [`paint`] sends them to one of
//! plotters' back ends: the page's canvas, or [`svg`].
//!
//! Three passes work on any finished sketch: a [`Layout`] keeps its labels apart, [`lit`] makes a
//! quantity stand out, and [`reading_near`] reads a curve.

mod axes;
mod camera;
mod chart;
mod frame;
mod handle;
mod ink;
mod label;
mod layout;
mod light;
mod log_plot;
mod mark;
pub mod paint;
mod plot;
mod projection;
mod reading;
mod rect;
mod sketch;
mod ticks;
mod trace;
mod window;

pub(crate) use camera::Camera;
pub use chart::MarginLabel;
pub use frame::Frame;
pub(crate) use handle::set;
pub use handle::{Act, Edit, Gesture, Handle, Outcome};
pub use ink::{Ink, Pen, Subject, Theme};
pub use label::{Ruler, symbol_near};
pub use layout::Layout;
pub use light::lit;
pub use log_plot::{Axis, LogPlot};
pub use mark::{Anchor, Mark, Raster, Role};
pub use paint::svg;
pub use plot::{Plot, Side};
pub(crate) use reading::nearest_on_segment;
pub use reading::{Reading, reading_near};
pub use rect::Rect;
pub use sketch::Sketch;
pub(crate) use ticks::Ticks;
pub use window::Window;
