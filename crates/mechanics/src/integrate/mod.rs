//! Motions, by an adaptive Taylor method (Jorba and Zou, Exp. Math. 14, 2005).
//!
//! Each step is a polynomial, so any time inside it costs no further integration. The
//! `integrator` takes a step by way of these, and `docs/integrator.md` explains their words:
//!
//! 1. `expansion` holds the state, and gets its series from an evaluator.
//! 2. `control` chooses how far to trust them.
//! 3. `event` finds where a kink cuts the step short, and `jump` crosses a `surface` where L jumps.
//! 4. `defect` checks the step against the equations.
//! 5. Where the series fails, a `bridge` or a `leap` passes the point, or `collapse` says why not.
//!
//! `restraint` keeps to the constraints, and `friction` holds and frees a body in a plane. Three
//! deal with what doubles cannot hold: a `balance` at a round angle, the `tail` of an exponential,
//! and the `strain` near a top speed.
//! An `ensemble` carries many states, a `block` at a time.

mod accuracy;
mod balance;
mod block;
mod branch;
mod bridge;
mod collapse;
mod control;
mod defect;
mod ensemble;
mod event;
mod expansion;
mod friction;
mod integrator;
mod jump;
mod leap;
mod pace;
mod polynomial;
mod residue;
mod restraint;
mod sample;
mod step;
mod strain;
mod surface;
mod tail;
mod tip;
mod trajectory;

pub use accuracy::Accuracy;
pub use block::BLOCK;
pub use ensemble::Ensemble;
pub use integrator::Integrator;
pub(crate) use integrator::MAX_WORK;
pub use restraint::{Event, EventKind};
pub use sample::Sample;
pub use step::{Step, step_at};
