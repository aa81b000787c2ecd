//! From L to the equations of motion, step by step and in textbook form.
//!
//! This has its own path from the Lagrangian, apart from the integrator's, so the two can be
//! checked against each other.
//!
//! `steps` takes a `deriver` through `lagrangian`, `hamiltonian`, `force_inside` and `solved`, each
//! of which states its equations. `latex` and `python` write out the `result`.
//! With `constraints`, the `multipliers` take the place of the last three.
//!
//! The tidier has one allowance of work and names parts as it meets them, so the order of these
//! steps shows in the formulas.

mod constraints;
mod cramer;
mod deriver;
mod equation;
mod force_inside;
mod hamiltonian;
mod inverse_form;
mod lagrangian;
mod latex;
mod matrix;
mod multipliers;
mod notation;
mod python;
mod relativistic;
mod result;
mod solved;
mod steps;
mod typed;

pub use equation::{Equation, Relation, Topic};
pub use result::{Derivation, HamiltonianForm, Solution};
