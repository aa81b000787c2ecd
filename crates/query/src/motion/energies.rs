//! The energy of a motion in two parts, under names that are true of them.

use crate::extent::Extent;
use actio_mechanics::{Sample, State, System};
use serde::{Deserialize, Serialize};

/// Energies within this share of their terms differ only by rounding.
const ROUNDING: f64 = 1e-12;
/// How far a state on a jump is moved towards a neighbour to get off it, as shares of the way.
const NUDGES: [f64; 3] = [1e-9, 1e-6, 1e-3];

/// What the two parts are.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Serialize, Deserialize)]
pub enum Parts {
    /// The kinetic and the potential energy, whose sum is E.
    Total,
    /// The text's own T and V, whose sum is not E.
    Apart,
    /// E − E₀ and E₀, where E₀ = −L(q, 0) is what E would be at rest.
    AboutRest,
}

/// Two energies at each sample of a motion.
#[derive(Clone, Debug, PartialEq, Serialize, Deserialize)]
pub struct Energies {
    /// What they are.
    pub parts: Parts,
    /// T, or E − E₀.
    pub of_motion: Vec<f64>,
    /// V, or E₀.
    pub of_position: Vec<f64>,
}

impl Energies {
    /// At successive `samples` of a motion of `system`.
    pub fn of(system: &System, samples: &[Sample]) -> Self {
        Self::plain(system, samples)
            .or_else(|| Self::own(system, samples))
            .unwrap_or_else(|| Self::about_rest(system, samples))
    }

    fn plain(system: &System, samples: &[Sample]) -> Option<Self> {
        let kinetic = samples.iter().map(|sample| 0.5 * pairing(sample));
        let kinetic = system.has_plain_energy().then(|| kinetic.collect())?;
        Self::summing_to_energy(Parts::Total, kinetic, samples).if_kinetic()
    }

    fn own(system: &System, samples: &[Sample]) -> Option<Self> {
        let kinetic = |at| system.own_kinetic_energy(&off_jumps(system, samples, at));
        let of_motion: Vec<f64> = (0..samples.len()).map(kinetic).collect::<Option<_>>()?;
        let pairs = || of_motion.iter().zip(samples);
        let of_position = pairs().map(|(t, sample)| t - lagrangian(sample)).collect();
        // E − (T + V) = ⟨p, q̇⟩ − 2T.
        let excess = Extent::of(pairs().map(|(t, sample)| pairing(sample) - 2.0 * t));
        let is_sum = excess.magnitude() <= ROUNDING * Extent::of(of_motion.clone()).magnitude();
        let energies = Self {
            parts: if is_sum { Parts::Total } else { Parts::Apart },
            of_motion,
            of_position,
        };
        energies.if_kinetic()
    }

    fn about_rest(system: &System, samples: &[Sample]) -> Self {
        let above_rest = |at: usize| {
            let State { t, q, v } = off_jumps(system, samples, at);
            pairing(&samples[at]) - (system.lagrangian(t, &q, &v) + system.potential(t, &q))
        };
        let of_motion = (0..samples.len()).map(above_rest).collect();
        Self::summing_to_energy(Parts::AboutRest, of_motion, samples)
    }

    fn summing_to_energy(parts: Parts, of_motion: Vec<f64>, samples: &[Sample]) -> Self {
        let pairs = samples.iter().zip(&of_motion);
        Self {
            parts,
            of_position: pairs.map(|(sample, part)| sample.energy - part).collect(),
            of_motion,
        }
    }

    /// What goes below zero is no kinetic energy, whatever it is called.
    fn if_kinetic(self) -> Option<Self> {
        let extent = Extent::of(self.of_motion.iter().copied());
        (extent.low >= -ROUNDING * extent.magnitude()).then_some(self)
    }
}

fn pairing(sample: &Sample) -> f64 {
    sample.p.pair(&sample.v)
}

/// On the side of each jump that the motion is on.
fn lagrangian(sample: &Sample) -> f64 {
    pairing(sample) - sample.energy
}

/// The state of a sample, or one just beside it where the formula of L is on the motion's side.
///
/// A step ends on a jump, and rounding may leave that state on either side.
fn off_jumps(system: &System, samples: &[Sample], at: usize) -> State {
    let sample = &samples[at];
    let miss = |state: &State| {
        let value = system.lagrangian(state.t, &state.q, &state.v);
        (value - lagrangian(sample)).abs()
    };
    let own = sample.state();
    if miss(&own) <= ROUNDING * (pairing(sample).abs() + sample.energy.abs()) {
        return own;
    }
    let near = &samples[at.saturating_sub(1)..samples.len().min(at + 2)];
    let nudged = |other| NUDGES.map(|share| towards(sample, other, share));
    let states = near.iter().flat_map(nudged);
    states
        .min_by(|a, b| miss(a).total_cmp(&miss(b)))
        .unwrap_or(own)
}

fn towards(from: &Sample, to: &Sample, share: f64) -> State {
    let mut state = from.state();
    state.t += share * (to.t - from.t);
    for i in 0..state.q.len() {
        state.q[i] += share * (to.q[i] - from.q[i]);
        state.v[i] += share * (to.v[i] - from.v[i]);
    }
    state
}
