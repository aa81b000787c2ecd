//! The motions that a [`System`] offers its users.

use super::accuracy::Accuracy;
use super::block::BLOCK;
use super::ensemble::Ensemble;
use super::integrator::{Integrator, MAX_WORK};
use super::sample::Sample;
use super::step::Step;
use crate::error::{Error, Refusal, check};
use crate::system::{State, System};
use actio_formula::Sort;
use std::ops::RangeInclusive;

/// The tolerances that a flow takes: from the rounding of a double to one part in a hundred.
const FLOW_TOLERANCES: RangeInclusive<f64> = 1e-16..=1e-2;
const MAX_FLOW_WORK: usize = 2 * MAX_WORK;

impl System {
    /// The motion from the initial state, at `times` in any order, negative ones included.
    ///
    /// Each step is accurate to about one part in 10¹⁴ of the velocity, whatever the units.
    ///
    /// ```
    /// # use actio_mechanics::*;
    /// let falling = System::parse("L = x'^2/2 + 1/x; x(0) = 1")?;
    /// let Err(Error::Ended { time, reason }) = falling.trajectory(&[2.0]) else { panic!() };
    /// assert!(reason == Ending::Collision && (time - 1.1107).abs() < 1e-4);
    /// # Ok::<(), Error>(())
    /// ```
    pub fn trajectory(&self, times: &[f64]) -> Result<Vec<Sample>, Error> {
        self.trajectory_from(self.initial(), times)
    }

    /// As [`System::trajectory`], from any state.
    pub fn trajectory_from(&self, start: &State, times: &[f64]) -> Result<Vec<Sample>, Error> {
        check("Every time", times, times.len())?;
        let distance = |at: usize| (times[at] - start.t).abs();
        let mut nearest_first: Vec<usize> = (0..times.len()).collect();
        nearest_first.order_by(|&a, &b| distance(a).total_cmp(&distance(b)));

        let mut samples = vec![None; times.len()];
        for forward in [true, false] {
            let mut integrator = Integrator::new(self, start, forward, Accuracy::FULL)?;
            for &at in &nearest_first {
                let time = times[at];
                if (time >= start.t) == forward {
                    samples[at] = Some(integrator.reach(time)?.sample(self, time));
                }
            }
        }
        Ok(samples.into_iter().flatten().collect())
    }

    /// The first step from a state in which dry friction has no slip, and `None` from any other.
    pub(crate) fn step_from_rest(&self, start: &State) -> Option<Step> {
        let mut integrator = Integrator::new(self, start, true, Accuracy::PLOT).ok()?;
        if !integrator.starts_without_slip() {
            return None;
        }
        integrator.advance().ok().cloned()
    }

    /// Carries many states from time 0 to `time` at once. Each is its positions and then its
    /// velocities, one after another.
    ///
    /// `tolerance` is the relative error allowed in a step. A state whose motion ends on the way
    /// becomes NaN.
    pub fn flow(&self, states: &mut [f64], time: f64, tolerance: f64) -> Result<(), Error> {
        let width = 2 * self.dimension();
        let are_whole = states.len().is_multiple_of(width);
        if !(are_whole && FLOW_TOLERANCES.contains(&tolerance) && time.is_finite()) {
            return Err(Refusal::FlowArguments.into());
        }
        let mut ensemble = Ensemble::new(self, tolerance)?;
        for block in states.chunks_mut(BLOCK * width) {
            ensemble.advance(block, 0.0, time);
            if ensemble.work > MAX_FLOW_WORK {
                return Err(Refusal::FlowWork.into());
            }
        }
        Ok(())
    }
}
