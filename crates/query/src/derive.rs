//! The equations of a system, as formulas.

use crate::query::{Ignored, Query, Work};
use crate::weight::is_heavy;
use actio_mechanics::System;
use actio_mechanics::derivation::Derivation;
use serde::{Deserialize, Serialize};
use std::sync::Arc;

/// Every step from L to Hamilton's equations.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Serialize, Deserialize)]
pub struct Derive;

impl Query for Derive {
    /// `None` if the system is too large. It holds whatever values the parameters have.
    type Answer = Option<Arc<Derivation>>;

    fn start(&self, system: &System) -> Work<Self::Answer> {
        Work::Done(system.derive().map(Arc::new))
    }

    fn ignored(&self) -> Ignored {
        Ignored::Values
    }

    fn is_light(&self, system: &System) -> bool {
        !is_heavy(system) && system.is_small()
    }
}
