//! A titled figure on a canvas.
//!
//! | Module | Job |
//! | --- | --- |
//! | [`surface`] | Canvases, for the screen and for files |
//! | [`viewport`], [`handles`], [`board`] | Painting one figure, with a button over each handle |
//! | [`boards`] | All the boards on screen |
//! | [`selection`] | Which of them are in sight |
//! | [`pointers`], [`steering`], [`input`] | What pointers, wheels and keys do to the scene |
//! | [`export`] | The figure as a file |
//! | [`tools`], [`markup`] | The panel round the board |

pub mod board;
pub mod boards;
mod export;
mod handles;
mod input;
pub mod markup;
mod pointers;
pub mod selection;
mod steering;
pub mod surface;
mod tools;
pub mod viewport;
