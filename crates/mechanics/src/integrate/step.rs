//! One step of a motion, as polynomials.

use super::expansion::Expansion;
use super::polynomial::value;
use super::restraint::Event;
use super::sample::Sample;
use crate::matrix::dot;
use crate::path::{Jet, Path};
use crate::space::{Covector, Point, Vector};
use crate::system::{State, System};
use crate::taylor;
use actio_formula::tape::{MAX_ORDER, Reading, Series};

/// The room that a step takes apart from its lists, counted in numbers.
const OWN_SIZE: usize = 16;
/// Velocities within this share of each other differ only by the rounding of a step.
const SAME: f64 = 1e-12;

/// 1, 1/2, 1/3 and so on, which integrate a series.
const RECIPROCALS: Series<f64> = {
    let mut table = [0.0; MAX_ORDER + 1];
    let mut k = 0;
    while k < table.len() {
        table[k] = 1.0 / (k + 1) as f64;
        k += 1;
    }
    table
};

/// A motion over a short time, which gives any state within it at the accuracy of its ends.
#[derive(Clone, Debug, Default, PartialEq)]
#[cfg_attr(feature = "serde", derive(serde::Serialize, serde::Deserialize))]
pub struct Step {
    /// The time at which it begins.
    pub start: f64,
    /// The time at which it ends, which is the earlier one in a backward motion.
    pub end: f64,
    /// The series are in τ = (t − start)/unit.
    unit: f64,
    /// How many of the coefficients belong to each coordinate.
    width: usize,
    /// For each coordinate: its starting value, then the series of its velocity.
    coefficients: Vec<f64>,
    branches: Vec<f64>,
    stuck: Vec<StuckBranch>,
    pub(super) events: Vec<Event>,
}

/// A branch that varies along a step, as friction does while it sticks.
#[derive(Clone, Debug, PartialEq)]
#[cfg_attr(feature = "serde", derive(serde::Serialize, serde::Deserialize))]
struct StuckBranch {
    switch: usize,
    series: Vec<f64>,
}

impl Step {
    /// Becomes the step from an expansion of this `unit` and `order` to the time `end`.
    pub(super) fn record(&mut self, expansion: &Expansion, unit: f64, order: usize, end: f64) {
        self.start = expansion.time();
        self.end = end;
        self.unit = unit;
        self.width = order + 2;
        self.coefficients.clear();
        let velocities = expansion.series().velocities();
        for (&position, velocity) in expansion.positions().iter().zip(velocities) {
            self.coefficients.push(position);
            self.coefficients.extend_from_slice(&velocity[..=order]);
        }
        if !expansion.branches().is_empty() {
            self.record_branches(expansion, order);
        }
    }

    /// Takes the branches of an expansion, with so many `terms` of those that are stuck.
    pub(super) fn record_branches(&mut self, expansion: &Expansion, terms: usize) {
        expansion.branches().clone_into(&mut self.branches);
        self.stuck.clear();
        let unknowns = expansion.series().stuck_branches();
        for (&switch, series) in expansion.stuck().iter().zip(unknowns) {
            let series = series[..terms].to_vec();
            self.stuck.push(StuckBranch { switch, series });
        }
    }

    /// The step at constant `accelerations` from the state of an expansion. It has no branches yet.
    pub(super) fn parabola(from: &Expansion, accelerations: &[f64], end: f64) -> Self {
        let unit = end - from.time();
        let coordinate = |i: usize| {
            [
                from.positions()[i],
                from.velocities()[i],
                accelerations[i] * unit,
            ]
        };
        Self {
            start: from.time(),
            end,
            unit,
            width: 3,
            coefficients: (0..accelerations.len()).flat_map(coordinate).collect(),
            ..Self::default()
        }
    }

    /// Lets the accelerations of a parabola change evenly, from their own to `last`.
    pub(super) fn bend(&mut self, last: &[f64]) {
        let bent = |(own, last): (&[f64], &f64)| {
            [own[0], own[1], own[2], 0.5 * (last * self.unit - own[2])]
        };
        self.coefficients = self
            .coefficients
            .chunks(self.width)
            .zip(last)
            .flat_map(bent)
            .collect();
        self.width += 1;
    }

    fn tau(&self, t: f64) -> f64 {
        (t - self.start) / self.unit
    }

    /// For each coordinate, its starting value and the series of its velocity.
    fn coordinates(&self) -> impl Iterator<Item = (f64, &[f64])> {
        let chunks = self.coefficients.chunks(self.width);
        chunks.map(|chunk| (chunk[0], &chunk[1..]))
    }

    /// The series of the velocity of coordinate `i`.
    pub(super) fn velocity(&self, i: usize) -> &[f64] {
        &self.coefficients[i * self.width..][1..self.width]
    }

    /// Whether every velocity is zero throughout.
    pub(super) fn is_at_rest(&self) -> bool {
        let mut coefficients = self.coordinates().flat_map(|(_, velocity)| velocity);
        coefficients.all(|&c| c == 0.0)
    }

    /// About how many numbers it stores, for those who keep many steps.
    pub fn size(&self) -> usize {
        let stuck = (MAX_ORDER + 1) * self.stuck.len();
        OWN_SIZE + self.coefficients.len() + self.branches.len() + stuck
    }

    /// Writes the positions and then the velocities at time `t`.
    pub fn fill(&self, t: f64, state: &mut [f64]) {
        let (positions, velocities) = state.split_at_mut(state.len() / 2);
        self.write(t, positions, velocities);
    }

    fn dimension(&self) -> usize {
        self.coefficients.len() / self.width
    }

    fn write(&self, t: f64, positions: &mut [f64], velocities: &mut [f64]) {
        for (i, (q, v)) in positions.iter_mut().zip(velocities).enumerate() {
            (*q, *v) = self.coordinate(i, t);
        }
    }

    /// As [`Step::fill`], with the `accelerations` too. One pass finds all three in the time of one.
    pub(super) fn fill_jet(&self, t: f64, state: &mut [f64], accelerations: &mut [f64]) {
        let (positions, velocities) = state.split_at_mut(accelerations.len());
        self.write_jet(t, [positions, velocities, accelerations]);
    }

    fn write_jet(&self, t: f64, [positions, velocities, accelerations]: [&mut [f64]; 3]) {
        let tau = self.tau(t);
        for (i, acceleration) in accelerations.iter_mut().enumerate() {
            let own = &self.coefficients[i * self.width..][..self.width];
            let mut mean_velocity = 0.0;
            let mut velocity = 0.0;
            let mut rate = 0.0;
            let mut power = (self.width - 2) as f64;
            for k in (1..own.len() - 1).rev() {
                let c = own[k + 1];
                mean_velocity = mean_velocity * tau + c * RECIPROCALS[k];
                velocity = velocity * tau + c;
                rate = rate * tau + power * c;
                power -= 1.0;
            }
            positions[i] = own[0] + (t - self.start) * (mean_velocity * tau + own[1]);
            velocities[i] = velocity * tau + own[1];
            *acceleration = rate / self.unit;
        }
    }

    /// The position and the velocity of coordinate `i` alone at time `t`.
    #[inline(always)]
    pub(crate) fn coordinate(&self, i: usize, t: f64) -> (f64, f64) {
        let own = &self.coefficients[i * self.width..][..self.width];
        let tau = self.tau(t);
        let mut mean_velocity = 0.0;
        let mut velocity = 0.0;
        for (c, reciprocal) in own[1..].iter().zip(&RECIPROCALS).rev() {
            mean_velocity = mean_velocity * tau + c * reciprocal;
            velocity = velocity * tau + c;
        }
        (own[0] + (t - self.start) * mean_velocity, velocity)
    }

    /// The state at time `t`.
    pub fn state(&self, t: f64) -> State {
        let mut q = Point::zeros(self.dimension());
        let mut v = Vector::zeros(self.dimension());
        self.write(t, &mut q, &mut v);
        State { t, q, v }
    }

    /// Whether `sample`, which ends the step before, will do for the start of this one.
    pub fn goes_on_from(&self, sample: &Sample) -> bool {
        let is_kept = |(i, v): (usize, &f64)| (self.velocity(i)[0] - v).abs() <= SAME * v.abs();
        self.branches.is_empty() && sample.v.iter().enumerate().all(is_kept)
    }

    /// The impacts and releases at its start.
    pub fn events(&self) -> &[Event] {
        &self.events
    }

    /// q̈ at time `t`, from the polynomials.
    pub fn acceleration(&self, t: f64) -> Vec<f64> {
        let n = self.dimension();
        let mut accelerations = vec![0.0; n];
        self.fill_jet(t, &mut vec![0.0; 2 * n], &mut accelerations);
        accelerations
    }

    /// The state at time `t` with its momentum, force and energy. `system` must be the step's own.
    pub fn sample(&self, system: &System, t: f64) -> Sample {
        let State { q, v, .. } = self.state(t);
        let mut numbers = system.lent_inputs(t, &q, &v);
        self.add_branches(t, &mut numbers);
        let count = numbers.len();
        let covectors = 2 + usize::from(system.is_constrained());
        numbers.resize(count + 1 + covectors * q.len(), f64::NAN);
        let (inputs, observed) = numbers.split_at_mut(count);
        if let Some(tape) = taylor::observed(&system.model) {
            tape.run_into(inputs, observed);
            if !observed.iter().all(|value| value.is_finite()) {
                observed.copy_from_slice(&tape.run_into_tails(inputs, Reading::PLAIN));
            }
        }
        let (p, forces) = observed[1..].split_at(q.len());
        let (f, reaction) = forces.split_at(q.len());
        let reaction = match reaction {
            [] => Covector::zeros(q.len()),
            _ => Covector::from_slice(reaction),
        };
        Sample {
            t,
            energy: dot(p, &v) - observed[0],
            q,
            v,
            p: Covector::from_slice(p),
            f: Covector::from_slice(f),
            reaction,
            multipliers: inputs[count - system.constraints().len()..].to_vec(),
        }
    }

    /// Appends the branches at time `t` to the inputs of a tape.
    fn add_branches(&self, t: f64, inputs: &mut Vec<f64>) {
        let first = inputs.len();
        inputs.extend(&self.branches);
        for stuck in &self.stuck {
            inputs[first + stuck.switch] = value(&stuck.series, self.tau(t));
        }
    }
}

/// The step of a forward motion that holds `time`, or the nearest. `None` if there are no steps.
pub fn step_at(steps: &[Step], time: f64) -> Option<&Step> {
    let passed = steps.partition_point(|step| step.end <= time);
    steps.get(passed).or(steps.last())
}

impl Path for Vec<Step> {
    fn jet(&self, t: f64) -> Jet {
        Jet::written_by(self, t)
    }

    fn write_jet(&self, t: f64, jet: &mut Jet) {
        let Some(step) = step_at(self, t) else {
            return jet.reset(0);
        };
        jet.reset(step.dimension());
        step.write_jet(t, [&mut jet.value, &mut jet.rate, &mut jet.acceleration]);
    }
}
