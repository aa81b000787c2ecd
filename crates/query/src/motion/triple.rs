//! §4: the triple (φ, p₀, p₁) of a sub-interval, paired with a uniform shift.

use super::run::Run;
use super::stretch::{Kicks, is_corner, is_jump, kicks};
use crate::displacement::{Displacement, HALVINGS, INTEGRAL_TOLERANCE};
use crate::query::{Query, Work};
use actio_mechanics::integrate::Step;
use actio_mechanics::{Covector, Distribution, Error, System};
use serde::{Deserialize, Serialize};
use std::sync::Arc;

/// With more pieces than this, a drag of the interval would lag, so it is left whole.
const MOST_PIECES: usize = 40;

/// Both sides of the principle over a part of a run.
#[derive(Clone, Debug, PartialEq, Serialize, Deserialize)]
pub struct Triple {
    /// The motion.
    pub run: Arc<Run>,
    /// The coordinate that is displaced.
    pub coordinate: usize,
    /// Two times that the run reaches.
    pub interval: [f64; 2],
}

/// What a sub-interval carries.
#[derive(Clone, Debug, PartialEq, Serialize, Deserialize)]
pub struct TripleTerms {
    /// The momentum put in.
    pub p0: Covector,
    /// The momentum taken out.
    pub p1: Covector,
    /// ∫ φ along the coordinate.
    pub impulse: f64,
    /// ∫ ∂L/∂q with the kicks, which is DW.
    pub own: f64,
    /// The impulse of the constraints, with their impacts.
    pub reaction: f64,
    /// The jumps of the momentum.
    pub kicks: Kicks,
}

impl Query for Triple {
    /// `None` if there is no motion or the interval is empty.
    type Answer = Option<Result<TripleTerms, Error>>;

    fn start(&self, system: &System) -> Work<Self::Answer> {
        Work::Done(self.terms(system))
    }

    fn is_answered_by(&self, earlier: &Self) -> bool {
        Arc::ptr_eq(&self.run, &earlier.run)
            && self.coordinate == earlier.coordinate
            && self.interval == earlier.interval
    }
}

impl Triple {
    fn terms(&self, system: &System) -> Option<Result<TripleTerms, Error>> {
        let i = self.coordinate;
        let [t0, t1] = self.interval;
        let p0 = self.run.sample(system, t0)?.p;
        let p1 = self.run.sample(system, t1)?.p;
        let shift = Displacement::uniform(system.dimension(), i).ok()?;
        let whole = self.pieces();
        let force = |t: f64| self.run.sample(system, t).map_or(0.0, |now| now.f[i]);
        let impulse = if system.is_forced_on(i) {
            whole.integrate(force)
        } else {
            0.0
        };
        let reaction = |t: f64| {
            self.run
                .sample(system, t)
                .map_or(0.0, |now| now.reaction[i])
        };
        let steady = system.is_constrained().then(|| whole.integrate(reaction));
        let kicks = self.kicks(system);
        let steps = &self.run.steps;
        let terms = system.pairing_within(steps, &shift, &whole, INTEGRAL_TOLERANCE, 4 * HALVINGS);
        Some(terms.map(|terms| TripleTerms {
            p0,
            p1,
            impulse,
            own: terms.variation + kicks.own,
            reaction: steady.unwrap_or(0.0) + kicks.impacts,
            kicks,
        }))
    }

    /// Whether two steps that meet at time `t` do so inside. A sample there is that of the later.
    fn has_joint_at(&self, t: f64) -> bool {
        let [t0, t1] = self.interval;
        t0 < t && t <= t1
    }

    /// The interval, cut where the force or L jumps, so that no short pulse is passed over.
    fn pieces(&self) -> Distribution {
        let [t0, t1] = self.interval;
        let is_break = |pair: &&[Step; 2]| {
            self.has_joint_at(pair[0].end) && (is_jump(pair) || is_corner(pair))
        };
        let breaks = self.run.steps.array_windows().filter(is_break);
        let mut cuts: Vec<f64> = breaks.map(|[before, _]| before.end).collect();
        if cuts.len() > MOST_PIECES {
            cuts.clear();
        }
        Distribution::default().interval(t0, t1, 1.0).cut_at(cuts)
    }

    fn kicks(&self, system: &System) -> Kicks {
        let [t0, t1] = self.interval;
        let steps = &self.run.steps;
        let first = steps.partition_point(|step| step.end <= t0);
        let beyond = steps.partition_point(|step| step.start <= t1);
        let nearby = kicks(system, &steps[first.min(beyond)..beyond], self.coordinate);
        Kicks::sum(nearby.filter(|kick| self.has_joint_at(kick.t)), |_| 1.0)
    }
}
