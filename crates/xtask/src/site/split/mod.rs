//! Splitting the module in two, so that the page can start before all of it has arrived.
//!
//! An `outline` of the module lets the `rule` choose the functions of the first part, and `parts`
//! writes both. The rule affects only how soon the page starts: either part can call any function.

mod outline;
mod parts;
mod rule;

pub use parts::{Parts, split};
