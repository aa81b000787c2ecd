//! How long a window of time suits a system.

use actio_formula::number::round;
use actio_mechanics::integrate::{Integrator, Step};
use std::ops::Range;

/// The length of a window, for most systems.
pub(super) const USUAL_DURATION: f64 = 20.0;
/// The steps that a system's scale of time is judged from.
const TRIAL_STEPS: usize = 60;
/// The work that they may take, in convolutions: about a tenth of a second.
const TRIAL_WORK: usize = 400_000;
/// The times that those steps reach in a system that the usual duration suits.
const HUMAN_SCALE: Range<f64> = 0.1..2e3;
/// All the steps over their first half, if they keep about one length.
const EVEN_PACE: Range<f64> = 1.5..4.0;
/// The further steps that bounces may take before the scale of time is judged.
const MOST_BOUNCES: usize = 400;
/// Steps that reach so many times as far as the last event are those of free flight, or of rest.
const AFTERMATH: f64 = 100.0;

/// Twenty time units, unless the motion ends early, has all its impacts and releases early, or lives
/// on a quite different scale, as a molecule or a planet does in SI units.
///
/// It judges by the first steps of a new `integrator`, and hands each of them to `keep`.
pub(super) fn natural_duration(integrator: &mut Integrator, mut keep: impl FnMut(&Step)) -> f64 {
    let mut half_way = 0.0;
    let mut last_event = 0.0;
    let mut bounces = 0;
    let mut count = 0;
    while count < TRIAL_STEPS {
        let Ok(step) = integrator.advance() else {
            return around_events(last_event, integrator.time())
                .unwrap_or_else(|| around_ending(integrator.time()));
        };
        keep(step);
        let event = step.events().last();
        last_event = event.map_or(last_event, |event| event.t);
        if event.is_some() && bounces < MOST_BOUNCES {
            bounces += 1;
        } else {
            count += 1;
        }
        if integrator.work() > TRIAL_WORK {
            return USUAL_DURATION;
        }
        if count == TRIAL_STEPS / 2 {
            half_way = integrator.time();
        }
    }
    let reached = integrator.time();
    if let Some(duration) = around_events(last_event, reached) {
        duration
    } else if EVEN_PACE.contains(&(reached / half_way)) && !HUMAN_SCALE.contains(&reached) {
        round(reached, 1)
    } else {
        USUAL_DURATION
    }
}

/// A window for a motion in which nothing more happens after its last event.
fn around_events(last_event: f64, reached: f64) -> Option<f64> {
    let is_over = last_event > 0.0 && reached > AFTERMATH * last_event;
    is_over.then(|| round(2.0 * last_event, 1).min(USUAL_DURATION))
}

fn around_ending(ending: f64) -> f64 {
    if ending > 0.0 && ending < 0.5 * USUAL_DURATION {
        round(1.6 * ending, 1)
    } else {
        USUAL_DURATION
    }
}
