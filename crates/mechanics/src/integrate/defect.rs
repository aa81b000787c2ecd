//! Checking a step against the equations. Its last coefficients alone can mislead, since a series
//! may have gaps.

use super::accuracy::{FAINTEST, LEEWAY};
use super::expansion::Expansion;
use super::step::Step;
use crate::matrix::{largest, magnitude};
use crate::taylor::is_nascent;

/// An ordinary step that fails its check is cut to this share.
const TRIM: f64 = 0.7;
/// That must bring the defect below this share of what it was, or the defect is rounding.
const STEEP_FALL: f64 = 0.1;
/// Where a suspect step is checked inside: the golden section, which no round fraction of it meets.
const INSIDE: f64 = 0.618;
const MAX_HALVINGS: usize = 60;
/// A step at rest has no scale, so its defect must fall to this share of what it first was.
const FADED: f64 = 1e-100;
/// Rounding in the force does not shrink with the step. So a defect is accepted if it changes the
/// velocity by no more than this share of the top speed.
const ROUNDING: f64 = 1e-13;
/// A coordinate is checked by its own size if its speed is below this share of the fastest.
const SLOW: f64 = 1e-3;

/// By how much the acceleration of a step is wrong at one time, and by how much it may be.
#[derive(Clone, Copy)]
struct Defect {
    /// NaN where the equations have no solution.
    size: f64,
    allowed: f64,
}

impl Defect {
    const NONE: Self = Self {
        size: 0.0,
        allowed: 0.0,
    };
}

/// The check of one step. It may shorten the step, and it leaves the expansion at the step's end.
pub(super) struct Check<'a> {
    step: &'a mut Step,
    expansion: &'a mut Expansion,
    /// The accelerations by the step, where it was last checked.
    claimed: &'a mut [f64],
    tolerance: f64,
    is_accelerated: bool,
}

impl<'a> Check<'a> {
    /// `step` must have been recorded from `expansion`. `room` holds a number for each coordinate.
    pub fn new(
        step: &'a mut Step,
        expansion: &'a mut Expansion,
        room: &'a mut [f64],
        tolerance: f64,
    ) -> Self {
        Self {
            step,
            expansion,
            claimed: room,
            tolerance,
            is_accelerated: false,
        }
    }

    /// Whether the check has left the accelerations at the end, which the next step starts from.
    pub fn is_accelerated(&self) -> bool {
        self.is_accelerated
    }

    /// Shortens an ordinary step for as long as its defect is too large and falls steeply.
    pub fn trim(&mut self) {
        let defect = self.defect_at(self.step.end);
        self.trim_by(defect, Self::defect_at);
    }

    /// After either of the other checks, trims the step for a coordinate whose defect a faster one
    /// hides.
    pub fn trim_for_slow(&mut self) {
        if let Some(defect) = self.worst_slow() {
            self.trim_by(defect, |check, time| {
                check.defect_at(time);
                check.worst_slow().unwrap_or(Defect::NONE)
            });
        }
    }

    /// `defect` is what `measure` gives at the end of the step.
    #[inline(always)]
    fn trim_by(&mut self, mut defect: Defect, measure: impl Fn(&mut Self, f64) -> Defect) {
        let start = self.step.start;
        let faded = FADED * defect.size;
        while defect.size > defect.allowed.max(faded) {
            let end = self.step.end;
            self.step.end = start + TRIM * (end - start);
            let trimmed = measure(self, self.step.end);
            let has_helped = trimmed.size < STEEP_FALL * defect.size && self.step.end != start;
            if !has_helped {
                self.step.end = end;
                self.defect_at(end);
                return;
            }
            defect = trimmed;
        }
    }

    /// Halves a suspect step until it satisfies the equations at its end and inside.
    pub fn halve_to_fit(&mut self, top_speed: f64) {
        let start = self.step.start;
        let mut first_defect = None;
        for _ in 0..MAX_HALVINGS {
            let length = self.step.end - start;
            let inside = self.defect_at(start + INSIDE * length);
            let at_end = self.defect_at(self.step.end);
            let defect = largest([inside.size, at_end.size]);

            let fits = defect.is_finite() && defect <= at_end.allowed.max(inside.allowed);
            let has_faded = self.step.is_at_rest()
                && defect.is_finite()
                && defect <= FADED * *first_defect.get_or_insert(defect);
            let is_rounding = defect * length.abs() <= ROUNDING * top_speed;
            let middle = start + 0.5 * length;
            if fits || has_faded || is_rounding || middle == start {
                return;
            }
            self.step.end = middle;
        }
        self.defect_at(self.step.end);
    }

    /// The largest defect of a slow coordinate at the end, among those too large for its own size.
    #[inline(always)]
    fn worst_slow(&self) -> Option<Defect> {
        let velocities = self.expansion.velocities();
        let slow = SLOW * magnitude(velocities);
        let mut worst: Option<Defect> = None;
        for (i, velocity) in velocities.iter().enumerate() {
            if velocity.abs() < slow
                && let Some(own) = self.own_defect(i)
                && own.size > worst.map_or(own.allowed, |worst| worst.size.max(own.allowed))
            {
                worst = Some(own);
            }
        }
        worst
    }

    /// That of coordinate `i` alone at the end, unless it has barely begun to move.
    fn own_defect(&self, i: usize) -> Option<Defect> {
        let series = self.step.velocity(i);
        let lower_half: f64 = series[..=series.len() / 2].iter().map(|c| c.abs()).sum();
        if self.expansion.equations.excuses_nascent() && is_nascent(lower_half, |k| series[k]) {
            return None;
        }
        let length = (self.step.end - self.step.start).abs();
        let found = self.expansion.accelerations().nth(i)?;
        let speed = series[0].abs() + self.expansion.velocities()[i].abs();
        Some(Defect {
            size: (self.claimed[i] - found).abs(),
            allowed: self.allowed(speed / length + found.abs(), length),
        })
    }

    /// The defect allowed to accelerations of this `scale`, in a step of this `length`.
    #[inline(always)]
    fn allowed(&self, scale: f64, length: f64) -> f64 {
        LEEWAY * (self.tolerance * scale + FAINTEST / length)
    }

    /// Moves the expansion to a time in the step, and compares the two there.
    fn defect_at(&mut self, time: f64) -> Defect {
        self.step
            .fill_jet(time, self.expansion.move_to(time), self.claimed);
        self.is_accelerated = self.expansion.accelerate().is_ok();

        let pairs = self.claimed.iter().zip(self.expansion.accelerations());
        let size = largest(pairs.map(|(claimed, found)| claimed - found));
        let length = (self.step.end - self.step.start).abs();
        let speed = magnitude(self.expansion.velocities());
        let scale = speed / length + largest(self.expansion.accelerations());
        Defect {
            size: if self.is_accelerated { size } else { f64::NAN },
            allowed: self.allowed(scale, length),
        }
    }
}
