//! Whether a motion makes the action a minimum, by the conditions of Legendre and Jacobi.

use super::conjugate::Foci;
use super::scales::Scales;
use crate::integrate::Step;
use crate::matrix::negative_eigenvalues;
use crate::system::{State, System};

/// Where a step is sampled: the golden section, which no symmetry of a motion singles out.
const INSIDE: f64 = 0.382;
/// The force is also read this many scales beside the motion.
const BESIDE: f64 = 1e-3;

/// How the action behaves among the paths near a motion, with the same ends.
#[doc(hidden)]
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
#[cfg_attr(feature = "serde", derive(serde::Serialize, serde::Deserialize))]
pub enum Nature {
    /// It rises in every direction.
    Minimum,
    /// It falls in every direction, as it can with a negative mass.
    Maximum,
    /// It rises in some directions and falls in others.
    Saddle,
    /// The second end is the first conjugate point, so second order does not decide.
    Borderline,
    /// The motion meets a jump in L, where those conditions do not hold.
    AtJump,
    /// The force depends on the state, or the neighbouring motions could not be followed.
    Unknown,
}

/// The external force near a motion.
#[doc(hidden)]
#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord)]
#[cfg_attr(feature = "serde", derive(serde::Serialize, serde::Deserialize))]
pub enum Forcing {
    /// There is none, so W is stationary.
    Free,
    /// It depends on time alone, so W + ∫⟨f, q⟩ is stationary. The nature is that of this sum.
    Given,
    /// It depends on the state.
    Responsive,
}

/// A state within each step of `motion`.
pub(super) fn samples(motion: &[Step]) -> Vec<State> {
    let sample = |step: &Step| step.state(step.start + INSIDE * (step.end - step.start));
    motion.iter().map(sample).collect()
}

impl Forcing {
    /// By its values at and beside the `samples` of a motion, since a slider at 0 may switch it off.
    pub(super) fn of(system: &System, samples: &[State], scales: &Scales) -> Self {
        if !system.is_forced() {
            return Self::Free;
        }
        let askew: Vec<f64> = (2..2 + scales.sizes.len())
            .map(|k| (k as f64).sqrt().recip())
            .collect();
        let force = |state: &State| system.at(state).ok().map(|now| now.f);
        let at = |(k, state): (usize, &State)| {
            // A force such as sign(x) changes only from one step to another.
            let earlier = State {
                t: state.t,
                ..samples[k.saturating_sub(1)].clone()
            };
            let own = force(state);
            let others = [earlier, scales.moved(state, &askew, BESIDE)];
            let mut forces = others.iter().filter_map(force);
            match own {
                Some(own) if forces.any(|other| other != own) => Self::Responsive,
                Some(own) if own.iter().all(|&f| f == 0.0) => Self::Free,
                _ => Self::Given,
            }
        };
        let forcings = samples.iter().enumerate().map(at);
        forcings.max().unwrap_or(Self::Free)
    }
}

impl Nature {
    /// That of a motion whose force does not depend on the state, from its `samples` and `foci`.
    pub(super) fn of(system: &System, samples: &[State], foci: &Foci, ends_at_focus: bool) -> Self {
        let n = system.dimension();
        let negative =
            |at: &State| negative_eigenvalues(system.fibre(at.t, &at.q, &at.v).mass(), n);
        let are_all = |count: usize| samples.iter().all(|at| negative(at) == count);
        if foci.meets_jump {
            return Self::AtJump;
        }
        let extremum = if are_all(0) {
            Self::Minimum
        } else if are_all(n) {
            Self::Maximum
        } else {
            return Self::Saddle;
        };
        if !foci.times.is_empty() {
            Self::Saddle
        } else if ends_at_focus {
            Self::Borderline
        } else {
            extremum
        }
    }
}
