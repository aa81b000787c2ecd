//! One window of a motion, sampled for drawing.

use super::energies::Energies;
use super::exchange::{self, Exchange};
use crate::extent::Extent;
use actio_mechanics::integrate::{Step, step_at};
use actio_mechanics::{Ending, Error, Event, Sample, State, System};
use serde::{Deserialize, Serialize};

/// Pairs of samples in a window, unless it has more steps than that or the system is large.
const USUAL_PAIRS: usize = 700;
/// Pairs in a window however few its steps, so that a parabola in one step is still round.
const FEWEST_PAIRS: usize = 200;
const MOST_PAIRS_IN_A_STEP: usize = 6;
/// Pairs times the size of the system.
const SAMPLING_WORK: usize = 8_000_000;
/// How often L is evaluated to part the energy at one sample.
const EVALUATIONS_FOR_ENERGIES: usize = 3;
/// The share of a motion that comes before its escape or collision dwarfs the rest.
const TAME_SHARE: f64 = 0.93;
/// Two samples within this share of the pitch of thinned ones are the two sides of a jump.
const JUMP: f64 = 1e-9;
/// The share of that pitch at which jumps are still kept.
const CORNER_PITCH: f64 = 0.25;

/// One of the things that a sample has for each coordinate.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Quantity {
    /// q.
    Position,
    /// q̇.
    Velocity,
    /// p.
    Momentum,
    /// f.
    Force,
    /// The total force of the constraints.
    Reaction,
}

impl Quantity {
    const ALL: [Self; 5] = [
        Self::Position,
        Self::Velocity,
        Self::Momentum,
        Self::Force,
        Self::Reaction,
    ];

    /// Its components in a sample.
    pub fn of(self, sample: &Sample) -> &[f64] {
        match self {
            Self::Position => &sample.q,
            Self::Velocity => &sample.v,
            Self::Momentum => &sample.p,
            Self::Force => &sample.f,
            Self::Reaction => &sample.reaction,
        }
    }
}

/// One window of a motion. Methods that take a system want the one that it was made for.
#[derive(Clone, Debug, PartialEq, Serialize, Deserialize)]
pub struct Run {
    /// The first time of the window.
    pub start: f64,
    /// The length of the window.
    pub duration: f64,
    /// They cover the window as far as the motion goes, and some of the time before it.
    pub steps: Vec<Step>,
    /// Where the motion may jump, the time has two of them, so that the jump is drawn upright.
    pub samples: Vec<Sample>,
    /// ∫⟨f, q̇⟩ dt from the start of the window to each sample.
    pub work: Vec<f64>,
    /// The same for the constraints.
    pub exchange: Exchange,
    /// Why the motion stops short of the window's end.
    pub ending: Option<Error>,
    /// For each quantity, those of its components.
    extents: [Vec<Extent>; 5],
    /// Those at the samples, if a figure could not afford to find them.
    energies: Option<Energies>,
}

impl Run {
    /// Samples `steps` over the window.
    pub(crate) fn new(
        system: &System,
        start: f64,
        duration: f64,
        steps: Vec<Step>,
        ending: Option<Error>,
    ) -> Self {
        let mut run = Self {
            start,
            duration,
            steps,
            samples: Vec::new(),
            work: Vec::new(),
            exchange: Exchange::default(),
            ending,
            extents: Default::default(),
            energies: None,
        };
        run.take_samples(system);
        run.extents = Quantity::ALL.map(|quantity| run.measure(quantity, system.dimension()));
        let evaluations = EVALUATIONS_FOR_ENERGIES * run.samples.len();
        if system.affordable(evaluations) < evaluations {
            run.energies = Some(Energies::of(system, &run.samples));
        }
        run
    }

    fn take_samples(&mut self, system: &System) {
        let start = self.start;
        let end = self.end();
        let is_forced = system.is_forced();
        let is_moved = exchange::may_work(system);
        let wanted = (SAMPLING_WORK / system.size()).min(USUAL_PAIRS);
        let pairs_by_count = (wanted / self.steps.len().max(1)).clamp(1, MOST_PAIRS_IN_A_STEP);
        // Room for all, unless steps are very uneven.
        let most_in_a_step = 2 * pairs_by_count + 1;
        self.samples.reserve(most_in_a_step * self.steps.len());
        let is_inside = |step: &&Step| step.end > start && step.start < end;
        for step in self.steps.iter().filter(is_inside) {
            let from = step.start.max(start);
            let length = step.end.min(end) - from;
            let pairs_by_length = (wanted.min(FEWEST_PAIRS) as f64 * length / self.duration).ceil();
            let intervals = 2 * (pairs_by_length as usize).max(pairs_by_count);
            let spacing = length / intervals as f64;
            let last = self.samples.last();
            if !step.events().is_empty() && last.is_some() {
                let jump: f64 = step.events().iter().map(|event| event.energy).sum();
                let impacts = &mut self.exchange.impacts;
                let before = hold(impacts, self.samples.len());
                impacts.push(before + jump);
            }
            if !step.events().is_empty() || !last.is_some_and(|last| step.goes_on_from(last)) {
                self.samples.push(step.sample(system, from));
            }
            let first = self.samples.len() - 1;
            for k in 1..=intervals {
                let time = from + k as f64 * spacing;
                self.samples.push(step.sample(system, time));
            }
            let own = &self.samples[first..];
            if is_forced {
                hold(&mut self.work, first + 1);
                accumulate_work(&mut self.work, own, spacing, |now| now.f.pair(&now.v));
            }
            if is_moved {
                hold(&mut self.exchange.work, first + 1);
                accumulate_work(&mut self.exchange.work, own, spacing, exchange::power);
            }
        }
        hold(&mut self.work, self.samples.len());
        if !self.exchange.impacts.is_empty() {
            hold(&mut self.exchange.impacts, self.samples.len());
        }
    }

    fn measure(&self, quantity: Quantity, dimension: usize) -> Vec<Extent> {
        let tame = self.tame();
        let some = tame
            .iter()
            .step_by(64)
            .flat_map(|sample| quantity.of(sample));
        let scale = some.fold(0.0, |most: f64, value| most.max(value.abs()));
        let of_component = |i: usize| {
            let mut extent = Extent::EMPTY;
            for sample in tame {
                extent = extent.with(quantity.of(sample)[i]);
            }
            extent.beside(scale)
        };
        (0..dimension).map(of_component).collect()
    }

    /// The last time of the window.
    pub fn end(&self) -> f64 {
        self.start + self.duration
    }

    /// Whether it is the window for `time`, as the last one is for any later time.
    pub(crate) fn serves(&self, time: f64) -> bool {
        time >= self.start && (time <= self.end() || self.ending.is_some())
    }

    /// The last time of the window that the motion reaches.
    pub fn reach(&self) -> f64 {
        match self.steps.last() {
            Some(step) => step.end.min(self.end()),
            None => self.start,
        }
    }

    /// The step that holds `time`, or the nearest. There is none if the motion cannot start.
    pub fn step(&self, time: f64) -> Option<&Step> {
        step_at(&self.steps, time)
    }

    /// The sample at the nearest time that the motion reaches.
    pub fn sample(&self, system: &System, time: f64) -> Option<Sample> {
        let step = self.step(time)?;
        Some(step.sample(system, time.clamp(step.start, step.end)))
    }

    /// The configuration and velocity, which a system has even if it cannot move.
    pub fn state(&self, system: &System, time: f64) -> State {
        match self.step(time) {
            Some(step) => step.state(time.clamp(step.start, step.end)),
            None => system.initial().clone(),
        }
    }

    /// The impacts and releases within the window, in order.
    pub fn events(&self) -> impl Iterator<Item = &Event> {
        let all = self.steps.iter().flat_map(Step::events);
        all.filter(|event| (self.start..self.end()).contains(&event.t))
    }

    /// Some of its `samples`, so that the whole window would have about `count`.
    ///
    /// Bounces crowd the samples, so with any event they are chosen by their times, and those at a
    /// jump are favoured, which keeps the corners.
    pub fn thinned<'a>(&self, samples: &'a [Sample], count: usize) -> Vec<&'a Sample> {
        if self.events().next().is_none() {
            let stride = 1 + self.tame().len() / count;
            return samples.iter().step_by(stride).collect();
        }
        let pitch = (self.reach() - self.start) / count as f64;
        let mut kept: Vec<&Sample> = Vec::new();
        for (k, now) in samples.iter().enumerate() {
            let is_jump = samples
                .get(k + 1)
                .is_some_and(|next| next.t - now.t < JUMP * pitch);
            let least = if is_jump { CORNER_PITCH * pitch } else { pitch };
            if kept.last().is_none_or(|last| now.t - last.t >= least) {
                kept.push(now);
            }
        }
        kept
    }

    /// The two parts of the energy at each sample.
    pub fn energies(&self, system: &System) -> Energies {
        let find = || Energies::of(system, &self.samples);
        self.energies.clone().unwrap_or_else(find)
    }

    /// How many samples there are up to and at `time`.
    pub fn count_until(&self, time: f64) -> usize {
        self.samples.partition_point(|sample| sample.t <= time)
    }

    /// The samples that axes are fitted to: all but the last moments of an escape or a collision.
    pub fn tame(&self) -> &[Sample] {
        match self.ending {
            Some(Error::Ended {
                reason: Ending::Escape | Ending::Collision,
                ..
            }) => {
                let until = self.start + TAME_SHARE * (self.reach() - self.start);
                &self.samples[..self.count_until(until)]
            }
            _ => &self.samples,
        }
    }

    /// The extent of one component over the tame samples.
    /// One that is only rounding error beside the other components counts as zero.
    pub fn extent(&self, quantity: Quantity, coordinate: usize) -> Extent {
        self.extents[quantity as usize][coordinate]
    }
}

/// Extends a running sum to so many samples with its last value, and gives that.
fn hold(sums: &mut Vec<f64>, count: usize) -> f64 {
    let last = sums.last().copied().unwrap_or(0.0);
    sums.resize(count, last);
    last
}

/// Extends `work` from the first of an odd number of evenly spaced samples to the others, by
/// Simpson's rule and its first half.
fn accumulate_work(
    work: &mut Vec<f64>,
    samples: &[Sample],
    spacing: f64,
    power: fn(&Sample) -> f64,
) {
    let mut done = work.last().copied().unwrap_or(0.0);
    for three in samples.windows(3).step_by(2) {
        let [a, b, c] = [0, 1, 2].map(|k| power(&three[k]));
        work.push(done + spacing * (5.0 * a + 8.0 * b - c) / 12.0);
        done += spacing * (a + 4.0 * b + c) / 3.0;
        work.push(done);
    }
}

#[cfg(test)]
mod tests {
    use super::*;
    use actio_mechanics::integrate::{Accuracy, Integrator};

    fn first_step(text: &str) -> Run {
        let system = System::parse(text).unwrap();
        let mut motion = Integrator::new(&system, system.initial(), true, Accuracy::PLOT).unwrap();
        let step = motion.advance().unwrap().clone();
        Run::new(&system, 0.0, step.end, vec![step], None)
    }

    #[test]
    fn only_the_run_of_a_large_system_brings_its_energies() {
        let small = "x(0) = 1; L = x'^2 - x^2";
        let waves: String = (1..600).map(|i| format!("+ cos(x + {i})")).collect();
        assert_eq!(first_step(small).energies, None);
        assert!(first_step(&format!("{small}{waves}")).energies.is_some());
    }
}
