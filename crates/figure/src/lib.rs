//! Pictures of a scene and their hit targets, without a DOM.
//!
//! A panel is a function from a [`Stage`] and a [`Frame`] to a [`Figure`]: a backdrop that changes
//! only with the scene, and an overlay for each time. Both are lists of marks. [`panels`] lists
//! them.
//!
//! A panel only turns results into marks. It may evaluate a formula at a point that it marks, but
//! whatever integrates, searches or samples a grid it asks of `actio-query`, through the stage.
//!
//! This crate is a part of the page, and its Rust items are not a stable interface.
#![doc(hidden)]

pub mod action;
mod balance;
mod blank;
pub mod canvas;
mod characteristic;
mod contours;
pub mod equations;
pub mod explain;
pub mod explore;
mod figure;
mod forces;
mod ghost;
mod holding;
pub mod instant;
mod launch;
mod legendre;
pub mod motion;
pub mod multipliers;
mod names;
pub mod panels;
pub mod picture;
mod readings;
mod refusal;
mod remedy;
mod report;
mod scales;
mod stage;
pub mod statics;
pub mod table;
pub mod words;

pub use blank::Reason;
pub use canvas::{Act, Edit, Frame, Gesture, Handle};
pub use figure::Figure;
pub use readings::readings;
pub use refusal::Refusal;
pub use remedy::remedy;
pub use report::{Report, Row, Term};
pub use stage::Stage;
