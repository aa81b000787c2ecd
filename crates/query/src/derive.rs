//! The equations of a system, as formulas.

use crate::query::{Query, Work};
use actio_mechanics::System;
use actio_mechanics::derivation::Derivation;
use serde::{Deserialize, Serialize};

/// Every step from L to Hamilton's equations.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Serialize, Deserialize)]
pub struct Derive;

impl Query for Derive {
    /// `None` if the system is too large. It holds whatever values the parameters have.
    type Answer = Option<Derivation>;

    fn start(&self, system: &System) -> Work<Self::Answer> {
        Work::Done(system.derive())
    }
}
