//! The area of a blob, from the mean growth of small patches scattered over it.

use super::pace::LEGS;
use super::resolution::{LEAST_SHARE, is_resolved};
use super::scatter::Blob;
use crate::motion::stretch::{carried, span_clear_of_jumps};
use crate::plane::PhaseSlice;
use crate::query::{Job, Query, Work};
use actio_mechanics::analysis::Patch;
use actio_mechanics::{State, System};
use glam::{DVec2, dvec2};
use serde::{Deserialize, Serialize};

const PATCHES: usize = 8;

/// How the flow changes the area of a blob.
#[derive(Clone, Debug, PartialEq, Serialize, Deserialize)]
pub struct Area {
    /// The blob at time 0.
    pub blob: Blob,
    /// How long it is followed.
    pub duration: f64,
    /// A typical size of each position, and then of each velocity.
    pub scales: Vec<f64>,
}

impl Query for Area {
    /// The area over that at the start, against time. It ends with NaN if it cannot be measured
    /// further.
    type Answer = Vec<DVec2>;
    /// A few slices would not even finish the first leg.
    const HEAD_START: usize = 0;

    fn start(&self, system: &System) -> Work<Vec<DVec2>> {
        let coordinate = self.blob.coordinate;
        let slice = PhaseSlice::new(system, coordinate);
        let centres = (0..PATCHES).filter_map(|k| slice.state(0.0, self.blob.point(7 * k)));
        let patch = |centre| Patch::new(centre, coordinate, self.scales.clone()).fitted(system);
        Work::by(Measuring {
            system: system.clone(),
            patches: centres.map(patch).collect(),
            coordinate,
            scales: self.scales.clone(),
            leg: self.duration / LEGS as f64,
            shares: vec![1.0],
            next: 0,
        })
    }

    fn is_answered_by(&self, earlier: &Self) -> bool {
        self.blob == earlier.blob && self.duration == earlier.duration
    }
}

struct Measuring {
    system: System,
    patches: Vec<Patch>,
    coordinate: usize,
    scales: Vec<f64>,
    leg: f64,
    /// At the start, and after each leg.
    shares: Vec<f64>,
    /// The patch whose turn it is.
    next: usize,
}

impl Job for Measuring {
    type Answer = Vec<DVec2>;

    fn work(&mut self) {
        let patch = &mut self.patches[self.next];
        let until = self.shares.len() as f64 * self.leg;
        let span = span_clear_of_jumps(&self.system, &patch.centre, until);
        let flow = |state: &State| carried(&self.system, state, span);
        let before = patch.area;
        let is_lost = patch.carry(&self.system, &flow).is_none();
        // Friction may leave no area at all, and that is exact.
        let is_swamped = patch.area != 0.0 && (patch.area / before).abs() < LEAST_SHARE;
        if is_lost || is_swamped || !is_resolved(&patch.centre, &self.scales) {
            patch.area = f64::NAN;
        }
        if self.system.dimension() > 1 && !self.system.is_forced() && self.system.is_holonomic() {
            // Chaos turns a patch until its areas in the planes cancel. Without a force the flow
            // treats every patch alike, so the measurement can go on with a fresh one.
            let area = patch.area;
            *patch = Patch::new(patch.centre.clone(), self.coordinate, self.scales.clone())
                .fitted(&self.system);
            patch.area = area;
        }
        self.next = (self.next + 1) % self.patches.len();
        if self.next == 0 {
            let total: f64 = self.patches.iter().map(|patch| patch.area).sum();
            self.shares.push(total / self.patches.len() as f64);
        }
    }

    fn progress(&self) -> f64 {
        let is_lost = self.shares.last().is_some_and(|share| share.is_nan());
        if is_lost || self.patches.is_empty() {
            1.0
        } else {
            (self.shares.len() - 1) as f64 / LEGS as f64
        }
    }

    fn answer(&self) -> Vec<DVec2> {
        let point = |(legs, &share): (usize, &f64)| dvec2(legs as f64 * self.leg, share);
        self.shares.iter().enumerate().map(point).collect()
    }
}
