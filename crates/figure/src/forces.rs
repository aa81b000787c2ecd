//! The external force, with its drive told apart from its damping.
//!
//! At resonance the two cancel, so their sum alone would show nothing.

use crate::stage::Stage;
use actio_mechanics::Sample;
use actio_query::Extent;
use actio_query::motion::Quantity;
use actio_scene::force::Force;

/// The external force on the chosen coordinate, as two terms.
#[derive(Clone, Copy, Debug, PartialEq)]
pub(crate) struct ForceParts {
    /// What drives the system.
    pub drive: f64,
    /// −b q̇.
    pub damping: f64,
}

/// Parts the force of any sample of one stage.
#[derive(Clone, Copy, Debug)]
pub(crate) struct ForceSplit {
    coordinate: usize,
    coefficient: f64,
}

impl ForceSplit {
    /// The parts of the force in a sample.
    pub fn of(self, sample: &Sample) -> ForceParts {
        let damping = -self.coefficient * sample.v[self.coordinate];
        let drive = sample.f[self.coordinate] - damping;
        ForceParts { drive, damping }
    }
}

/// A drive below this share of the force is the rounding of the subtraction.
const NO_DRIVE: f64 = 1e-9;

impl Stage {
    /// Whether an external force acts on any coordinate in this window.
    pub fn is_force_acting(&self) -> bool {
        let acts = |i| self.run.extent(Quantity::Force, i).magnitude() > 0.0;
        (0..self.system().dimension()).any(acts)
    }

    /// Whether any force acts on the chosen coordinate in this window, here or in the ghost.
    pub(crate) fn is_pushed(&self) -> bool {
        self.extent(Quantity::Force).magnitude() > 0.0 || self.ghost().is_some_and(Self::is_pushed)
    }

    /// The way to part the force, if it has both a drive and a damping in this window.
    pub(crate) fn force_split(&self) -> Option<ForceSplit> {
        let coordinate = self.coordinate();
        let coefficient = Force::damping_coefficient(self.system(), coordinate)?;
        let split = ForceSplit {
            coordinate,
            coefficient,
        };
        let drives = self.run.samples.iter().map(|now| split.of(now).drive);
        let least = NO_DRIVE * self.extent(Quantity::Force).magnitude();
        (coefficient > 0.0 && Extent::of(drives).magnitude() > least).then_some(split)
    }
}
