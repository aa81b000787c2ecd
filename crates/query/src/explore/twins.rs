//! How a motion and its near twin part, and at what mean rate.

use super::pace::LEGS;
use super::resolution::{LEAST_SHARE, is_resolved};
use crate::motion::stretch::{carried, carry, is_true_ending, span_clear_of_jumps};
use crate::query::{Job, Query, Work};
use actio_mechanics::analysis::Patch;
use actio_mechanics::{State, System};
use glam::{DVec2, dvec2};
use serde::{Deserialize, Serialize};

/// How far from the motion its twin starts, in scales: half the digits, so both ways have room.
pub const FIRST_GAP: f64 = 1e-8;
/// Twins that merge are shown this far apart, which is the rounding of their states.
const LEAST_GAP: f64 = 1e-16;
/// The windows over which the exponent is averaged.
const WINDOWS: usize = 12;
/// A motion that creeps within so many scales of a saddle is not told from its separatrix: their
/// energies differ by the square of this.
const NEAR_SADDLE: f64 = 1e-5;
/// By then it has slowed to this share of its longest stride.
const SLOWED: f64 = 1e-2;
/// Shorter strides are rounding, as when each leg is a whole period.
const LEAST_STRIDE: f64 = 1e-4;

/// The system's own motion, beside one that starts [`FIRST_GAP`] away.
#[derive(Clone, Debug, PartialEq, Serialize, Deserialize)]
pub struct Twins {
    /// The coordinate that differs at the start.
    pub coordinate: usize,
    /// One window of time.
    pub duration: f64,
    /// A typical size of each position, and then of each velocity.
    pub scales: Vec<f64>,
}

/// How twins have parted so far.
#[derive(Clone, Debug, PartialEq, Serialize, Deserialize)]
pub struct Parting {
    /// Their distance in scales, against time, over the first window.
    pub gaps: Vec<DVec2>,
    /// The mean rate of parting. It is NaN at first, and −∞ if they merge to within rounding.
    pub exponent: f64,
    /// The time that it is averaged up to.
    pub span: f64,
    /// Why they were not followed to the last window.
    pub stoppage: Option<Stoppage>,
}

/// Why twins are followed no further.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Serialize, Deserialize)]
pub enum Stoppage {
    /// The motion ends.
    Ended,
    /// It goes on, but takes too much work, or a neighbour ends.
    Lost,
    /// It is so far out that rounding would swamp the gap. The exponent so far holds.
    Outgrown,
    /// It creeps up to a saddle, and rounding decides when it leaves. There is no exponent.
    Separatrix,
}

impl Query for Twins {
    type Answer = Parting;

    fn start(&self, system: &System) -> Work<Parting> {
        let i = self.coordinate;
        let mut job = Following {
            system: system.clone(),
            patch: Patch::new(system.initial().clone(), i, self.scales.clone())
                .fine()
                .fitted(system),
            twin: self.twin(system),
            scales: self.scales.clone(),
            leg: self.duration / LEGS as f64,
            gaps: Vec::new(),
            stretches: Vec::new(),
            strides: Vec::new(),
            is_on_separatrix: false,
            stoppage: None,
        };
        job.record();
        Work::by(job)
    }

    fn is_answered_by(&self, earlier: &Self) -> bool {
        self.coordinate == earlier.coordinate && self.duration == earlier.duration
    }
}

impl Twins {
    /// Under constraints the chosen coordinate may not be free, so one that is stands in.
    fn twin(&self, system: &System) -> Option<State> {
        let mut twin = system.initial().clone();
        if !system.is_constrained() {
            twin.q[self.coordinate] += FIRST_GAP * self.scales[self.coordinate];
            return Some(twin);
        }
        let i = *system.free_coordinates(self.coordinate).first()?;
        twin.q[i] += FIRST_GAP * self.scales[i];
        system.nearest_state(&twin).ok()
    }
}

struct Following {
    system: System,
    /// Renormalised, for the exponent.
    patch: Patch,
    /// Left alone, for the picture.
    twin: Option<State>,
    scales: Vec<f64>,
    leg: f64,
    gaps: Vec<DVec2>,
    /// The logarithm of the patch's growth, at the start and after each leg.
    stretches: Vec<f64>,
    /// How far the motion went in each leg, in scales.
    strides: Vec<f64>,
    is_on_separatrix: bool,
    stoppage: Option<Stoppage>,
}

impl Following {
    fn record(&mut self) {
        self.stretches.push(self.patch.stretch);
        let Some(twin) = &self.twin else { return };
        let gap = self.distance_to(twin).max(LEAST_GAP);
        self.gaps.push(dvec2(twin.t, gap));
    }

    /// From the motion's present state, in scales.
    fn distance_to(&self, other: &State) -> f64 {
        let apart = &other.q - &self.patch.centre.q;
        let faster = &other.v - &self.patch.centre.v;
        let differences = apart.iter().chain(faster.iter()).zip(&self.scales);
        let square: f64 = differences.map(|(gap, scale)| (gap / scale).powi(2)).sum();
        square.sqrt()
    }

    /// Whether the motion is all but at a stand. If it keeps its energy, that is at a saddle.
    fn is_at_saddle(&self) -> bool {
        let [.., before, last] = self.strides[..] else {
            return false;
        };
        let longest = self.strides.iter().copied().fold(0.0, f64::max);
        let has_slowed = longest > LEAST_STRIDE && last < SLOWED * longest && last < before;
        // The sum of that stride and all to come, if they go on shrinking by the same factor.
        let remaining = last * before / (before - last);
        let keeps_energy = !self.system.is_forced()
            && !self.system.depends_on_time()
            && self.system.is_holonomic();
        has_slowed && remaining < NEAR_SADDLE && keeps_energy
    }

    /// Carries the patch over one leg.
    fn advance(&mut self) -> Result<(), Stoppage> {
        if !is_resolved(&self.patch.centre, &self.scales) {
            return Err(Stoppage::Outgrown);
        }
        // The picture of the first window is finished first.
        if self.is_on_separatrix && self.stretches.len() > LEGS {
            return Err(Stoppage::Separatrix);
        }
        let before = self.patch.centre.clone();
        let until = self.stretches.len() as f64 * self.leg;
        let span = span_clear_of_jumps(&self.system, &self.patch.centre, until);
        let flow = |state: &State| carried(&self.system, state, span);
        if self.patch.carry(&self.system, &flow).is_some() {
            self.strides.push(self.distance_to(&before));
            self.is_on_separatrix |= self.is_at_saddle();
            return Ok(());
        }
        Err(match carry(&self.system, &self.patch.centre, span) {
            Err(error) if is_true_ending(&error) => Stoppage::Ended,
            _ => Stoppage::Lost,
        })
    }

    /// Over the later two thirds, by when the patch has turned into the direction that grows
    /// fastest. It is a fit, since a regular motion may stretch the patch greatly for a moment.
    fn exponent(&self) -> f64 {
        let in_a_leg = slope(&self.stretches[self.stretches.len() / 3..]);
        if self.is_on_separatrix {
            f64::NAN
        } else if self.patch.stretch == f64::NEG_INFINITY || in_a_leg < LEAST_SHARE.ln() {
            f64::NEG_INFINITY
        } else {
            in_a_leg / self.leg
        }
    }
}

/// The rise from one value to the next, by least squares.
fn slope(values: &[f64]) -> f64 {
    let middle = 0.5 * (values.len() - 1) as f64;
    let offsets = (0..values.len()).map(|k| k as f64 - middle);
    let moment: f64 = offsets.clone().zip(values).map(|(x, y)| x * y).sum();
    moment / offsets.map(|x| x * x).sum::<f64>()
}

impl Job for Following {
    type Answer = Parting;

    fn work(&mut self) {
        self.stoppage = self.advance().err();
        if self.stoppage.is_some() {
            return;
        }
        let shown = self.twin.take().filter(|_| self.gaps.len() <= LEGS);
        let now = self.patch.centre.t;
        self.twin = shown.and_then(|twin| carried(&self.system, &twin, now - twin.t));
        self.record();
    }

    fn progress(&self) -> f64 {
        if self.stoppage.is_some() {
            1.0
        } else {
            self.stretches.len() as f64 / (LEGS * WINDOWS) as f64
        }
    }

    fn answer(&self) -> Parting {
        Parting {
            gaps: self.gaps.clone(),
            exponent: self.exponent(),
            span: self.stretches.len() as f64 * self.leg,
            stoppage: self.stoppage,
        }
    }
}
