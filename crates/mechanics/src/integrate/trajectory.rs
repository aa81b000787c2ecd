//! The motions that a [`System`] offers its users.

use super::accuracy::Accuracy;
use super::block::BLOCK;
use super::ensemble::Ensemble;
use super::integrator::{Integrator, MAX_WORK};
use super::restraint::Event;
use super::sample::Sample;
use super::step::Step;
use crate::error::{Error, Refusal, check};
use crate::matrix::magnitude;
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

    /// As [`System::trajectory`], from any state that keeps the constraints.
    pub fn trajectory_from(&self, start: &State, times: &[f64]) -> Result<Vec<Sample>, Error> {
        check("Every time", times, times.len())?;
        self.check_constraints(start)?;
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

    /// The impacts and releases from time 0 to `time`, in their order.
    ///
    /// Endless bounces are cut where they are a hundred million times slower than the hardest.
    ///
    /// ```
    /// # use actio_mechanics::*;
    /// let ball = System::parse("L = y'^2/2 - 2 y; constraint y >= 0 bounce 0.5; y(0) = 1")?;
    /// let [first] = ball.events(1.5)?[..] else { panic!() };
    /// assert!(first.kind == EventKind::Impact && (first.t - 1.0).abs() < 1e-14);
    /// assert!((first.impulse - 3.0).abs() < 1e-14 && (first.energy + 1.5).abs() < 1e-14);
    /// # Ok::<(), Error>(())
    /// ```
    pub fn events(&self, time: f64) -> Result<Vec<Event>, Error> {
        check("The time", &[time], 1)?;
        if time < 0.0 {
            return Err(Refusal::EventsBeforeStart.into());
        }
        let mut integrator = Integrator::new(self, self.initial(), true, Accuracy::FULL)?;
        let mut events = Vec::new();
        while integrator.time() <= time {
            events.extend(integrator.advance_within(MAX_WORK)?.events());
        }
        Ok(events)
    }

    /// The acceleration with which a motion leaves a state, if one does.
    pub(crate) fn first_acceleration(&self, start: &State) -> Option<Vec<f64>> {
        let mut integrator = Integrator::new(self, start, true, Accuracy::FULL).ok()?;
        Some(integrator.advance().ok()?.acceleration(start.t))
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
    /// becomes NaN. Each must keep the constraints.
    pub fn flow(&self, states: &mut [f64], time: f64, tolerance: f64) -> Result<(), Error> {
        let width = 2 * self.dimension();
        let are_whole = states.len().is_multiple_of(width);
        if !(are_whole && FLOW_TOLERANCES.contains(&tolerance) && time.is_finite()) {
            return Err(Refusal::FlowArguments.into());
        }
        if self.is_constrained() {
            for state in states
                .chunks(width)
                .filter(|state| magnitude(state).is_finite())
            {
                self.check_constraints(&State::from_flat(0.0, state))?;
            }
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
