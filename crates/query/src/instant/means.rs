//! Means over an interval of unit weight, which become values as it shrinks to a delta.

use super::opening::Stretch;
use crate::query::{Query, Work};
use actio_mechanics::{Distribution, System};
use serde::{Deserialize, Serialize};
use std::sync::Arc;

/// An integral begins with so many panels to the length of the stretch, so a short one is quick.
const PANELS: f64 = 40.0;

/// The means over intervals of several widths round one instant.
#[derive(Clone, Debug, PartialEq, Serialize, Deserialize)]
pub struct Means {
    /// The motion.
    pub stretch: Arc<Stretch>,
    /// The middle of each interval.
    pub instant: f64,
    /// A width of zero is the delta.
    pub widths: Vec<f64>,
}

/// The means over one interval.
#[derive(Clone, Copy, Debug, PartialEq, Serialize, Deserialize)]
pub struct Mean {
    /// Of ṗ, from the momenta at the two ends.
    pub momentum_rate: f64,
    /// Of f, from its values inside.
    pub force: f64,
}

impl Mean {
    /// The mean of ṗ − f, which tends to r.
    pub fn r(self) -> f64 {
        self.momentum_rate - self.force
    }
}

impl Query for Means {
    /// One for each width.
    type Answer = Vec<Mean>;
    // The present width, the point of its handle, and the whole range.
    const KEPT: usize = 3;

    fn start(&self, system: &System) -> Work<Vec<Mean>> {
        let mean = |&width: &f64| self.over(system, width);
        Work::Done(self.widths.iter().map(mean).collect())
    }
}

impl Means {
    fn over(&self, system: &System, width: f64) -> Mean {
        let stretch = &self.stretch;
        if width == 0.0 {
            return Mean {
                momentum_rate: stretch.rates(system, self.instant).momentum_rate,
                force: stretch.force(system, self.instant),
            };
        }
        let from = self.instant - 0.5 * width;
        let to = self.instant + 0.5 * width;
        let unit_weight = Distribution::default().interval(from, to, 1.0 / width);
        let panels = (PANELS * width / stretch.end).ceil().clamp(1.0, PANELS) as usize;
        Mean {
            momentum_rate: (stretch.momentum(system, to) - stretch.momentum(system, from)) / width,
            force: stretch
                .cut(unit_weight)
                .integrate_from(panels, &|t| stretch.force(system, t)),
        }
    }
}
