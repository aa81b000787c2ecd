//! Short stretches of motion that are computed on the spot.

use actio_mechanics::integrate::{Accuracy, Integrator, Step};
use actio_mechanics::{Ending, Error, State, System};
use serde::{Deserialize, Serialize};

/// The work of a reference motion, in convolutions: about ten milliseconds.
pub(crate) const STRETCH_WORK: usize = 50_000;
/// The work of one leg of a patch, which is carried over many.
const LEG_WORK: usize = 20_000;
/// With more pieces than this, a drag would lag.
const MOST_CUTS: usize = 150;
/// The share of a leg by which its end keeps clear of a jump, well over a patch's spread in time.
const JUMP_MARGIN: f64 = 0.02;
/// A value that changes by more than this share between two steps has jumped.
const JUMP: f64 = 1e-6;

/// The steps from `start` to the time `until`, which may be earlier. There is at least one.
pub(crate) fn steps(system: &System, start: &State, until: f64) -> Result<Vec<Step>, Error> {
    steps_within(system, start, until, Accuracy::FULL)
}

/// As [`steps`], to a given `accuracy`.
pub(crate) fn steps_within(
    system: &System,
    start: &State,
    until: f64,
    accuracy: Accuracy,
) -> Result<Vec<Step>, Error> {
    let is_forward = until >= start.t;
    Integrator::new(system, start, is_forward, accuracy)?.collect(until, STRETCH_WORK)
}

/// The state a while later, or `None` if the motion ends or takes too long.
pub(crate) fn carried(system: &System, state: &State, span: f64) -> Option<State> {
    carry(system, state, span).ok()
}

/// As [`carried`], with the reason for a failure.
pub(crate) fn carry(system: &System, state: &State, span: f64) -> Result<State, Error> {
    let until = state.t + span;
    let mut integrator = Integrator::new(system, state, span > 0.0, Accuracy::FULL)?;
    Ok(integrator.reach_within(until, LEG_WORK)?.state(until))
}

/// The time from `state` to `until`, or a little less if the velocity jumps about then.
///
/// Neighbours bounce a moment apart, and in between they are no neighbours.
pub(crate) fn span_clear_of_jumps(system: &System, state: &State, until: f64) -> f64 {
    let span = until - state.t;
    let margin = JUMP_MARGIN * span;
    let steps = Integrator::new(system, state, true, Accuracy::FULL)
        .and_then(|mut integrator| integrator.collect(until + margin, LEG_WORK))
        .unwrap_or_default();
    let is_near = |[before, _]: &&[Step; 2]| (before.end - until).abs() < margin;
    let jump = steps
        .array_windows()
        .filter(is_near)
        .find(|pair| is_jump(pair));
    jump.map_or(span, |[before, _]| before.end - margin - state.t)
}

/// The times at which an integral along a motion is cut, so that no brief pulse is passed over:
/// the end of each step, or if those are too many, of each that ends abruptly.
pub(crate) fn cuts(steps: &[Step]) -> Vec<f64> {
    let is_cut = |pair: &&[Step; 2]| steps.len() <= MOST_CUTS || is_jump(pair) || is_corner(pair);
    let joints = steps.array_windows().filter(is_cut);
    joints
        .map(|[before, _]| before.end)
        .take(MOST_CUTS)
        .collect()
}

/// A jump in the momentum of one coordinate.
#[derive(Clone, Copy)]
pub(crate) struct Kick {
    pub t: f64,
    pub size: f64,
    /// Whether a constraint gives it, and not a jump in L.
    pub is_impact: bool,
}

/// The sums of kicks, by what gives them.
#[derive(Clone, Copy, Debug, Default, PartialEq, Serialize, Deserialize)]
pub struct Kicks {
    /// Those at jumps in L.
    pub own: f64,
    /// Those of the constraints.
    pub impacts: f64,
}

impl Kicks {
    /// With each kick times the `weight` of its time.
    pub(crate) fn sum(kicks: impl Iterator<Item = Kick>, weight: impl Fn(f64) -> f64) -> Self {
        let mut total = Self::default();
        for kick in kicks {
            let sum = if kick.is_impact {
                &mut total.impacts
            } else {
                &mut total.own
            };
            *sum += weight(kick.t) * kick.size;
        }
        total
    }
}

/// Each jump in the momentum of a `coordinate` along `steps`.
pub(crate) fn kicks(
    system: &System,
    steps: &[Step],
    coordinate: usize,
) -> impl Iterator<Item = Kick> {
    let jumps = steps.array_windows().filter(|pair| is_jump(pair));
    jumps.map(move |[before, after]| {
        let momentum = |step: &Step| step.sample(system, before.end).p[coordinate];
        Kick {
            t: before.end,
            size: momentum(after) - momentum(before),
            is_impact: !after.events().is_empty(),
        }
    })
}

/// Whether a velocity jumps from one step to the next.
pub(crate) fn is_jump([before, after]: &[Step; 2]) -> bool {
    differ(&before.state(before.end).v, &after.state(after.start).v)
}

/// Whether an acceleration does.
pub(super) fn is_corner([before, after]: &[Step; 2]) -> bool {
    differ(
        &before.acceleration(before.end),
        &after.acceleration(after.start),
    )
}

fn differ(old: &[f64], new: &[f64]) -> bool {
    let is_apart = |(old, new): (&f64, &f64)| (old - new).abs() > JUMP * old.abs().max(new.abs());
    old.iter().zip(new).any(is_apart)
}

/// Whether the motion itself ends, and not just the work that was allowed for it.
pub(crate) fn is_true_ending(error: &Error) -> bool {
    !matches!(
        error,
        Error::Ended {
            reason: Ending::TooManySteps,
            ..
        }
    )
}
