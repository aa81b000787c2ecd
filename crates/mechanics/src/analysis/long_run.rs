//! Where a motion comes round to once its start has worn off.

use super::section::{Cut, Orbit};
use crate::integrate::{Accuracy, Sample};
use crate::space::{Point, Vector};
use crate::system::{State, System};
use std::f64::consts::TAU;

/// A crossing repeats an earlier one if each component is within this share of its swing. That is
/// far below a pixel, and well above the error of a round.
const REPEATS: f64 = 1e-6;
/// So many crossings in a row must repeat, as chaos may linger for one or two by a cycle that repels.
const CONFIRMATIONS: usize = 6;
/// No cycle of more crossings is looked for.
const LONGEST_CYCLE: usize = 32;
/// A continued motion starts this share of the way back to the system's own start. Without that,
/// it would keep to a state of rest or a symmetry that has turned unstable.
const KICK: f64 = 0.01;
/// Power within this share of its terms is their rounding.
const ROUNDING: f64 = 1e-12;

/// Which crossings of a motion count as its long run.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub struct Patience {
    /// Those that are passed over first.
    pub skipped: usize,
    /// Those that are then kept.
    pub kept: usize,
}

/// A motion that is followed until it has its long run, or closes into a cycle and so foretells it.
pub struct LongRun {
    orbit: Orbit,
    patience: Patience,
    /// For each position and then each velocity.
    swings: Vec<Swing>,
    /// The number of crossings in the cycle, once the last ones make one.
    cycle: Option<usize>,
}

impl LongRun {
    /// `angles` says which coordinates are the same after a whole turn. `None` if the motion cannot
    /// start.
    pub fn new(
        system: &System,
        start: &State,
        cut: Cut,
        angles: &[bool],
        patience: Patience,
    ) -> Option<Self> {
        let swing = |(i, value)| Swing {
            low: value,
            high: value,
            is_angle: angles.get(i) == Some(&true),
        };
        let components = start.q.iter().chain(start.v.iter()).copied();
        Some(Self {
            orbit: Orbit::new(system, start, cut, Accuracy::ORBIT).ok()?,
            patience,
            swings: components.enumerate().map(swing).collect(),
            cycle: None,
        })
    }

    /// The work so far, in convolutions.
    pub fn work(&self) -> usize {
        self.orbit.work()
    }

    /// Whether the motion has ended.
    pub fn has_ended(&self) -> bool {
        self.orbit.has_ended
    }

    /// Whether the crossings make a cycle, which goes on for ever.
    pub fn is_closed(&self) -> bool {
        self.cycle.is_some()
    }

    /// Whether there is nothing more to learn.
    pub fn is_over(&self) -> bool {
        self.is_closed() || self.has_ended() || self.orbit.points.len() >= self.wanted()
    }

    /// Goes on until it is over, or its work reaches `limit`.
    pub fn extend(&mut self, limit: usize) {
        while !self.is_over() && self.work() < limit {
            let known = self.orbit.points.len();
            self.orbit.advance(self.wanted());
            for (swing, &value) in self.swings.iter_mut().zip(self.orbit.state()) {
                swing.reach(value);
            }
            if self.orbit.points.len() > known {
                self.cycle = (1..=LONGEST_CYCLE).find(|&length| self.repeats_after(length));
            }
        }
    }

    /// One round of its cycle, or else the crossings that are kept.
    pub fn crossings(&self) -> &[Sample] {
        let all = &self.orbit.points;
        let first = match self.cycle {
            Some(length) => all.len() - length,
            None => self.patience.skipped.min(all.len()),
        };
        &all[first..]
    }

    /// Where a `nearby` system should start, at time zero, to stay on the same attractor.
    ///
    /// `None` if this motion has no long run, or that system has no damping and so no attractors.
    pub fn continuation(&self, nearby: &System) -> Option<State> {
        let last = self.crossings().last().filter(|_| !self.has_ended())?;
        let own = nearby.initial();
        let kicked = |((swing, &from), &to): ((&Swing, &f64), &f64)| {
            from + KICK * swing.difference(to, from)
        };
        let (positions, velocities) = self.swings.split_at(own.q.len());
        let q = positions.iter().zip(last.q.iter()).zip(own.q.iter());
        let v = velocities.iter().zip(last.v.iter()).zip(own.v.iter());
        let start = State {
            t: 0.0,
            q: Point::new(q.map(kicked).collect::<Vec<_>>()),
            v: Vector::new(v.map(kicked).collect::<Vec<_>>()),
        };
        is_damped(nearby, &start.q)?.then_some(start)
    }

    fn wanted(&self) -> usize {
        self.patience.skipped + self.patience.kept
    }

    /// Whether each of the latest crossings repeats the one so many before it.
    fn repeats_after(&self, length: usize) -> bool {
        let all = &self.orbit.points;
        let pairs = all.iter().rev().zip(all.iter().rev().skip(length));
        let mut latest = pairs.take(CONFIRMATIONS);
        all.len() >= length + CONFIRMATIONS && latest.all(|(a, b)| self.coincide(a, b))
    }

    fn coincide(&self, a: &Sample, b: &Sample) -> bool {
        let (positions, velocities) = self.swings.split_at(a.q.len());
        let agree = |swings: &[Swing], a: &[f64], b: &[f64]| {
            (0..swings.len()).all(|i| swings[i].is_repeat(a[i], b[i]))
        };
        agree(velocities, &a.v, &b.v) && agree(positions, &a.q, &b.q)
    }
}

/// The values that one component of the state has taken.
struct Swing {
    low: f64,
    high: f64,
    is_angle: bool,
}

impl Swing {
    fn reach(&mut self, value: f64) {
        if value < self.low {
            self.low = value;
        } else if value > self.high {
            self.high = value;
        }
    }

    /// `a` − `b`, the short way round for an angle.
    fn difference(&self, a: f64, b: f64) -> f64 {
        let turns = if self.is_angle { (a - b) / TAU } else { 0.0 };
        a - b - TAU * turns.round_ties_even()
    }

    fn is_repeat(&self, a: f64, b: f64) -> bool {
        let span = self.high - self.low;
        let size = if self.is_angle { span.min(TAU) } else { span };
        self.difference(a, b).abs() <= REPEATS * size
    }
}

/// Whether the part of the force that turns round with the velocity does any work at `q`, as a
/// magnetic force does not. `None` if the force has no value.
fn is_damped(system: &System, q: &Point) -> Option<bool> {
    // Slower than light where that is 1, and unlike in each coordinate.
    let slow: Vec<f64> = (0..q.len()).map(|i| 0.1 / (1.3 + i as f64)).collect();
    let force = |sign: f64| {
        let state = State {
            t: 0.0,
            q: q.clone(),
            v: &Vector::new(&slow[..]) * sign,
        };
        Some(system.at(&state).ok()?.f)
    };
    let (forward, backward) = (force(1.0)?, force(-1.0)?);
    let mut power = 0.0;
    let mut terms = 0.0;
    for (i, speed) in slow.iter().enumerate() {
        power += (forward[i] - backward[i]) * speed;
        terms += (forward[i].abs() + backward[i].abs()) * speed;
    }
    Some(power.abs() > ROUNDING * terms)
}
