//! The states that a system's constraints allow.

use crate::constraint::linear::Basis;
use crate::constraint::{ConstraintKind, Search, Wish};
use crate::error::{Error, Refusal};
use crate::matrix::{from_fn, magnitude};
use crate::space::{Point, Vector};
use crate::system::{State, System};

/// A state keeps a constraint if it misses it by no more than this share of the system's sizes.
const KEPT: f64 = 1e-6;

impl System {
    /// The state that is nearest to `state` and keeps the constraints: first in its positions, and
    /// then in its velocities. It may head into a one-sided constraint that it touches.
    ///
    /// ```
    /// # use actio_mechanics::*;
    /// let bead = System::parse("L = x'^2 + y'^2; constraint x^2 + y^2 = 25")?;
    /// let aside = State { t: 0.0, q: Point::new([6.0, 8.0]), v: Vector::new([3.0, 4.0]) };
    /// let kept = bead.nearest_state(&aside)?;
    /// assert!((kept.q[0] - 3.0).abs() < 1e-14 && kept.v[0].abs() < 1e-14);
    /// # Ok::<(), Error>(())
    /// ```
    pub fn nearest_state(&self, state: &State) -> Result<State, Error> {
        let all = vec![true; self.dimension()];
        self.nearest_keeping(state, &all, &all)
    }

    /// As [`System::nearest_state`], but the kept positions and velocities move only if the others
    /// cannot keep the constraints alone.
    #[doc(hidden)]
    pub fn nearest_keeping(
        &self,
        state: &State,
        keep_q: &[bool],
        keep_v: &[bool],
    ) -> Result<State, Error> {
        self.check(state)?;
        let State { t, q, v } = state;
        let gaps = |q: &[f64]| self.gaps(*t, q, v);
        let potential = |q: &[f64]| self.potential(*t, q);
        let wish = |values, is_kept| Wish { values, is_kept };
        let search = Search::new(self.constraints(), &gaps, &potential);
        let found = search.state(wish(q, keep_q), wish(v, keep_v));
        let [q, v] = found.ok_or(Refusal::NoNearestState)?;
        Ok(State {
            t: *t,
            q: Point::new(q),
            v: Vector::new(v),
        })
    }

    /// Coordinates whose velocities the equations leave free at the start, and which fix all the
    /// others. They are tried in turn from `first`.
    #[doc(hidden)]
    pub fn free_coordinates(&self, first: usize) -> Vec<usize> {
        let (State { q, v, .. }, n) = (self.initial(), self.dimension());
        let fibre = self.fibre(0.0, q, v);
        let metric: Vec<f64> = fibre.mass().iter().step_by(n + 1).copied().collect();
        let mut basis = Basis::new(&metric);

        let (all, gaps) = (self.constraints(), self.gaps(0.0, q, v));
        let is_equation = |&at: &usize| all[at].sense == 0.0 && all[at].tie.is_none();
        let equations: Vec<usize> = (0..all.len()).filter(is_equation).collect();
        basis.extend(&equations, &|at| &gaps[at].normal);

        let axes = from_fn(n, |i, j| f64::from(i == j));
        let in_turn: Vec<usize> = (first..first + n).map(|i| i % n).collect();
        basis.extend(&in_turn, &|i| &axes[i * n..][..n])
    }

    /// Whether every constraint is an equation in the positions, so that Liouville's theorem holds.
    #[doc(hidden)]
    pub fn is_holonomic(&self) -> bool {
        let mut all = self.constraints().iter();
        all.all(|own| own.kind == ConstraintKind::Position)
    }

    /// Refuses a state that breaks a constraint by more than a motion's own states may.
    pub(crate) fn check_constraints(&self, state: &State) -> Result<(), Error> {
        self.check(state)?;
        let State { t, q, v } = state;
        let start = self.initial();
        let length = magnitude(q).max(magnitude(&start.q)) + magnitude(v) * t.abs();
        let speed = magnitude(v).max(magnitude(&start.v));
        let gaps = self.gaps(*t, q, v);
        let touches = |at: usize| {
            let gap = &gaps[at];
            gap.value.abs() <= KEPT * (gap.size + magnitude(&gap.normal) * length)
        };
        let has_no_slip = |at: usize| {
            let gap = &gaps[at];
            gap.slip(v).abs() <= KEPT * (gap.offset.abs() + magnitude(&gap.normal) * speed)
        };
        for (at, own) in self.constraints().iter().enumerate() {
            let is_loose = |contact: usize| !(gaps[contact].is_closed() && has_no_slip(contact));
            let is_kept = match own.kind {
                ConstraintKind::Position => touches(at) && has_no_slip(at),
                ConstraintKind::Velocity => has_no_slip(at) || own.tie.is_some_and(is_loose),
                ConstraintKind::OneSided => touches(at) || own.sense * gaps[at].value > 0.0,
            };
            if !is_kept {
                return Err(Refusal::BreaksConstraint { line: own.line }.into());
            }
        }
        Ok(())
    }
}
