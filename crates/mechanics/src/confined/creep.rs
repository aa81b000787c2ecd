//! Following U − ⟨f, q⟩ downhill along the constraints, on to contacts and off them.

use super::reduced::{Loaded, Reduced};
use super::span::times;
use super::surface::Surface;
use crate::matrix::{dot, magnitude};
use crate::system::System;

/// As a share of the way over which the constraints are straight.
const LONGEST_STRIDE: f64 = 0.15;
/// Enough to cross the lengths several times, and then to close in on a corner.
const MAX_STRIDES: usize = 400;
/// A system that goes so many lengths has run away.
const FARTHEST: f64 = 4.0;
/// How much a stride grows while the way keeps its direction.
const GROWTH: f64 = 1.2;
/// A stride this short is rounding.
const STALLED: f64 = 1e-14;
/// Forces that have grown by this factor on the way are those of a pole.
const POLE: f64 = 1e8;

/// Newton's step if it goes downhill, and else the steepest, one length long.
fn way_down(here: &Reduced) -> Vec<f64> {
    let newton = here.newton().filter(|step| dot(step, &here.pull) > 0.0);
    let steepest = || times(1.0 / magnitude(&here.pull), &here.pull);
    here.embedded(&newton.unwrap_or_else(steepest))
}

impl Loaded<'_> {
    /// Where the system comes to rest from `start`. `None` if it runs away.
    pub fn creep(&self, start: &[f64]) -> Option<Vec<f64>> {
        let surface = self.surface;
        let mut q = surface.within(start.to_vec(), &[])?;
        let first = self.reduced(&q, &[])?.size;
        let mut stride = f64::INFINITY;
        let mut last_way = vec![0.0; q.len()];
        for _ in 0..MAX_STRIDES {
            let (contacts, here) = self.pressed(&q)?;
            if here.has_arrived() {
                return Some(q);
            }
            let way = way_down(&here);
            let length = magnitude(&way);
            stride *= if dot(&way, &last_way) < 0.0 {
                0.5
            } else {
                GROWTH
            };
            stride = stride.min(LONGEST_STRIDE * here.reach);
            if stride.min(length) < STALLED {
                // With one way to go, a pull that turns back is a corner. With more it may be a gutter.
                let is_corner = here.pull.len() == 1 && here.size < POLE * first;
                return (here.is_balanced() || is_corner).then_some(q);
            }
            let ahead = surface.moved(&q, (stride / length).min(1.0), &way);
            match surface.within(ahead, &contacts) {
                Some(next) if surface.distance(&next, start) > FARTHEST => return None,
                Some(next) => q = next,
                None => stride *= 0.5,
            }
            last_way = way;
        }
        None
    }
}

impl System {
    /// Where the start creeps to along the constraints, with no external force.
    ///
    /// `None` if it runs away, or a constraint moves.
    #[doc(hidden)]
    pub fn constrained_rest(&self, lengths: &[f64]) -> Option<Vec<f64>> {
        if self.is_carried() {
            return None;
        }
        let unloaded = Loaded {
            surface: Surface::new(self, lengths),
            f: &vec![0.0; lengths.len()],
        };
        unloaded.creep(&self.initial().q)
    }
}
