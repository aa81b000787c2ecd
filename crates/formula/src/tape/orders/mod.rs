//! A kernel that raises the orders of a tape's series.
//!
//! Its code holds each instruction once, inside a loop over the order k, so it grows only with the
//! tape. Every sum is taken in the order that `recurrence` takes it in, which gives the same bits.

mod instructions;
mod pairs;
mod writer;

pub use writer::{Orders, Reach};
