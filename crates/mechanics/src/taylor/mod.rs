//! The Taylor series of a motion at one time: the arithmetic of a step, without its decisions.
//!
//! `compile` makes [`Equations`] of a `frozen` model. An [`Evaluator`] turns those and a state into
//! [`Coefficients`], a whole expansion to a call. The [`Interpreter`] is one, for a single motion
//! or a block of them. Where it can, it hands the orders above zero to a compiled `program`.
//! `suite` holds the tests that every evaluator must pass, and `same_bits` compares the two ways.

mod coefficients;
mod compile;
mod draft;
mod equations;
mod evaluator;
mod frozen;
mod interpreter;
mod linear;
mod nascent;
mod program;
#[cfg(test)]
mod same_bits;
#[cfg(test)]
mod simulator;
#[cfg(test)]
mod suite;

pub(crate) use coefficients::Coefficients;
pub(crate) use compile::observed;
pub(crate) use equations::{Equations, Friction, Guard, Restraint};
pub(crate) use evaluator::{Evaluator, HIGHEST_ORDER, Truncation};
pub(crate) use interpreter::Interpreter;
pub(crate) use nascent::{LEAST_SHARE, is_nascent};
