//! The graph flattened for evaluation: [`Tape`] gives numbers, and [`SeriesTape`] Taylor series.
//!
//! For series, `compile` turns the graph into `instruction`s, and `series` runs them by the
//! formulas in `recurrence`, on one number or on a block of [`Lanes`].
//! A `reading` says whether a round `angle` is exact, and what becomes of the `tail` of an
//! exponential. A step is a `gate`.
//!
//! A tape that is run often is also written as a `kernel` of WebAssembly, which gives the same bits.
//! `orders` writes those of series, and `value_code` those of numbers, which may ask for a `callee`.
//!
//! The site builds this crate for size and its callers for speed. So whatever runs in an inner
//! loop is generic or `#[inline]`, which has it compiled with its caller.

mod angle;
mod callee;
mod compile;
mod gate;
mod instruction;
pub mod kernel;
mod lane;
mod orders;
mod reading;
mod recurrence;
mod series;
mod sine;
mod slot;
mod tail;
mod value;
mod value_code;

pub use callee::answer_kernel;
pub use lane::{Lane, Lanes};
pub use orders::{Orders, Reach};
pub use reading::Reading;
pub use recurrence::convolve;
pub use series::{Constants, Hazards, Peak, SeriesTape};
pub use slot::{MAX_ORDER, Series, Slot};
pub use tail::{CEILINGS, FAR_EXPONENT, limit_in_tail};
pub use value::{Listing, Tape};
