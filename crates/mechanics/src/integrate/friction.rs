//! Dry friction along a vector w/|w|, which stops a body, holds it, and lets it go.
//!
//! While the body is held, the direction s is unknown and its *load* |s|² is at most 1. Since
//! w/|w| has no series at w = 0, a body that breaks loose is *launched* by one short step with s
//! constant.

use super::branch::branch_at;
use super::expansion::Expansion;
use super::pace::Pace;
use super::polynomial::{Side, first_exit};
use crate::taylor::Friction;
use actio_formula::tape::{MAX_ORDER, Series, convolve};
use std::ops::Range;

const SLIDING: f64 = 0.0;
const HELD: f64 = 1.0;
/// A body has stopped if it would do so within this many time scales.
const STOPPED: f64 = 1e-9;
/// A stop or a launch is at least this share of the time itself, so that steps can resolve it.
const LEAST_SHARE_OF_TIME: f64 = 1e-12;
/// A launch lasts until the load would be this far above 1. Its error goes as the square, and the
/// steps that follow, in which the direction is stiff, as the reciprocal.
const OVERLOAD: f64 = 3e-4;
/// The least and the most that a launch lasts, in trusted steps.
const SHORTEST_LAUNCH: f64 = 1e-9;
const LONGEST_LAUNCH: f64 = 1e-2;

/// The series that an expansion holds.
#[derive(Clone, Copy)]
pub(super) struct Outlook {
    pub unit: f64,
    pub order: usize,
    /// For how many units they hold.
    pub trusted: f64,
}

/// What friction does to the steps of one motion. Each change says whether a branch has changed.
#[derive(Clone, Copy, Debug, Default)]
pub(super) struct Grip {
    /// The most that the next step may last, if it launches a body.
    launch: Option<f64>,
}

impl Grip {
    /// Holds each sliding body that is at rest, and so has no series.
    pub fn hold_resting(&mut self, expansion: &mut Expansion) -> bool {
        self.hold_where(expansion, |square| square[0] == 0.0)
    }

    /// Holds the bodies that are about to stop, or else launches one that is about to break loose.
    pub fn update(&mut self, expansion: &mut Expansion, outlook: Outlook, pace: Pace) -> bool {
        let Outlook {
            unit,
            order,
            trusted,
        } = outlook;
        let instant = LEAST_SHARE_OF_TIME * expansion.time().abs();
        let soon = instant.max(STOPPED * pace.time_scale);
        if self.hold_where(expansion, |square| {
            2.0 * square[0] * unit.abs() < -square[1] * soon
        }) {
            return true;
        }
        let now = (SHORTEST_LAUNCH * trusted).max(instant / unit.abs());
        let is_gaining =
            |each| is_launched(expansion, each) && has_strength(expansion, each, order);
        if self.launch == Some(f64::INFINITY)
            && expansion.equations.frictions.iter().any(is_gaining)
        {
            self.launch = Some(now * unit.abs());
        }
        let Some(breakaway) = Breakaway::first(expansion, order, trusted) else {
            return false;
        };
        if breakaway.tau > now {
            return false;
        }
        breakaway.fix_direction(expansion);
        let duration = breakaway
            .overloading()
            .min(LONGEST_LAUNCH * trusted)
            .max(now)
            * unit.abs();
        self.launch = Some(self.launch.map_or(duration, |other| other.min(duration)));
        true
    }

    /// How many units the next step may go.
    pub fn longest_step(self, expansion: &Expansion, outlook: Outlook) -> f64 {
        let Outlook {
            unit,
            order,
            trusted,
        } = outlook;
        let h = self
            .launch
            .map_or(trusted, |duration| trusted.min(duration / unit.abs()));
        Breakaway::first(expansion, order, h).map_or(h, |next| next.tau)
    }

    /// Lets each body that the last step launched slide.
    pub fn end_launch(&mut self, expansion: &mut Expansion) -> bool {
        if self.launch.take().is_none() {
            return false;
        }
        for friction in &expansion.equations.clone().frictions {
            if is_launched(expansion, friction) {
                let_slide(expansion, friction);
            }
        }
        true
    }

    /// Holds each sliding body that `is_still` by the series of |w|². Friction without strength
    /// holds nothing, so its body is launched, for as long as it gains none.
    fn hold_where(
        &mut self,
        expansion: &mut Expansion,
        is_still: impl Fn(&Series<f64>) -> bool,
    ) -> bool {
        let mut has_held = false;
        for friction in &expansion.equations.clone().frictions {
            let slides = expansion.branches()[friction.hold] == SLIDING;
            if !(slides && is_still(&expansion.series()[friction.square])) {
                continue;
            }
            has_held = true;
            expansion.set_branch(friction.hold, HELD);
            if has_strength(expansion, friction, 1) {
                friction
                    .branches()
                    .for_each(|branch| expansion.stick(branch));
            } else {
                self.launch.get_or_insert(f64::INFINITY);
            }
        }
        has_held
    }
}

fn let_slide(expansion: &mut Expansion, friction: &Friction) {
    expansion.set_branch(friction.hold, SLIDING);
    for branch in friction.branches() {
        expansion.set_branch(branch, 0.0);
    }
}

/// After a jump of the velocity: frees what was stuck, and reads each branch that a velocity
/// decides. What has not been set moving sticks again, as it would at a start.
pub(super) fn reread_slips(expansion: &mut Expansion) {
    let equations = expansion.equations.clone();
    for friction in &equations.frictions {
        let_slide(expansion, friction);
    }
    for (switch, guard) in equations.guards.iter().enumerate() {
        if guard.has_velocity || expansion.stuck().contains(&switch) {
            expansion.evaluate();
            let branch = branch_at(&guard.kind, expansion.series()[guard.series][0]);
            expansion.set_branch(switch, branch);
        }
    }
}

/// Whether some dry friction, along a vector or a sign, has no slip to give it a direction.
pub(super) fn lacks_direction(expansion: &mut Expansion) -> bool {
    expansion.evaluate();
    let equations = &expansion.equations;
    let signs = equations
        .guards
        .iter()
        .filter(|guard| guard.has_velocity && guard.sticking.is_some());
    let squares = equations.frictions.iter().map(|friction| friction.square);
    let mut slips = signs.map(|guard| guard.series).chain(squares);
    slips.any(|slip| expansion.series()[slip][0] == 0.0)
}

/// Whether friction pushes, by so many `terms` of its series. A slider may have turned it off.
fn has_strength(expansion: &Expansion, friction: &Friction, terms: usize) -> bool {
    let mut pushes = friction.parts.iter().flat_map(|part| &part.sticking.push);
    pushes.any(|push| {
        expansion.series()[push.series][..terms]
            .iter()
            .any(|&c| c != 0.0)
    })
}

/// Whether the body neither slides nor is stuck.
fn is_launched(expansion: &Expansion, friction: &Friction) -> bool {
    let is_stuck = expansion.stuck().contains(&friction.branches().start);
    expansion.branches()[friction.hold] == HELD && !is_stuck
}

/// A held body whose load passes 1.
struct Breakaway {
    /// When, in the units of the series.
    tau: f64,
    branches: Range<usize>,
    load: Series<f64>,
}

impl Breakaway {
    /// The earliest within a step of `h`, by series of this `order`.
    fn first(expansion: &Expansion, order: usize, h: f64) -> Option<Self> {
        let all = expansion.equations.frictions.iter().filter_map(|friction| {
            let load = load(expansion, friction, order)?;
            Some(Self {
                tau: first_exit(&load[..order], Side::Below, 1.0, h)?,
                branches: friction.branches(),
                load,
            })
        });
        all.min_by(|a, b| a.tau.total_cmp(&b.tau))
    }

    /// In how many units the load would pass 1 by the [`OVERLOAD`].
    fn overloading(&self) -> f64 {
        (1.0 + OVERLOAD - self.load[0]) / self.load[1].abs()
    }

    /// Frees the body, with friction at full strength in its present direction.
    fn fix_direction(&self, expansion: &mut Expansion) {
        let held = |branch| expansion.unknown(branch).map_or(0.0, |series| series[0]);
        let components: Vec<f64> = self.branches.clone().map(held).collect();
        for (branch, component) in self.branches.clone().zip(components) {
            expansion.set_branch(branch, component / self.load[0].sqrt());
        }
    }
}

/// The series of the load, if the body is held.
fn load(expansion: &Expansion, friction: &Friction, order: usize) -> Option<Series<f64>> {
    let mut load = [0.0; MAX_ORDER + 1];
    for (part, branch) in friction.parts.iter().zip(friction.branches()) {
        let direction = expansion.unknown(branch)?;
        let mut square = [0.0; MAX_ORDER + 1];
        for k in 0..order {
            square[k] = convolve(direction, direction, k, 0, k);
            load[k] += convolve(&expansion.series()[part.weight], &square, k, 0, k);
        }
    }
    Some(load)
}
