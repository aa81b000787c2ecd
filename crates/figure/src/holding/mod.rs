//! The constitutive set under constraints: at one configuration, a whole line of forces.
//!
//! A `view` picks two coordinates, and a `stance` is the scene's configuration and force in them.
//! `places` draws the allowed steps and `forces` the `set` that holds, or else `line` draws both for
//! a single coordinate.

mod forces;
mod line;
mod places;
mod reports;
mod set;
mod stance;
mod view;

pub(crate) use forces::{holding_forces, present_forces};
pub(crate) use places::allowed_steps;
pub(crate) use reports::{allowed_work_report, reaction_report};
