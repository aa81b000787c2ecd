//! The thing itself: springs, rods and masses, from the `draw` lines or else from the `skeleton` that
//! the text proves. Failing both, it is a `diagram` of the coordinates.
//!
//! A `drawing` says what there is, in space. A `view` of it puts that on the screen.
//! The `reactions` of constraints take hold where its `linkage` says.

mod boundaries;
mod covector;
mod diagram;
mod drawing;
mod grab;
mod instruments;
mod linkage;
mod locus;
mod meter;
mod outlines;
mod panel;
mod proportions;
mod pursuit;
mod reactions;
mod scenery;
mod shapes;
mod skeleton;
mod swing;
mod trails;
mod view;

pub(crate) use covector::{Arrow, Lane};
pub(crate) use grab::Moved;
pub(crate) use meter::Meter;
pub(crate) use outlines::coil;
pub(crate) use panel::{picture, thumbnail};
pub use proportions::is_flat;
pub(crate) use view::{Picture, Setting};
