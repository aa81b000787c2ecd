//! How far things range, for fitting axes and sizing steps.

use crate::stage::Stage;
use actio_formula::name::parts;
use actio_formula::number::round;
use actio_mechanics::Point;
use actio_query::motion::Quantity;
use actio_query::statics::{ForceScale, Resting};
use actio_query::{Extent, Pending};
use actio_scene::controls::start_range;
use std::f64::consts::TAU;

/// Rounding moves a start at an unstable equilibrium by less than this share of itself.
const STANDSTILL: f64 = 1e-5;
/// Values of L within this share of each other differ only by the rounding of a turn.
const SAME_LAGRANGIAN: f64 = 1e-11;
/// A typical change of an angle.
const ANGLE_SCALE: f64 = 2.0;
const NAMES_OF_ANGLES: [&str; 9] = [
    "theta", "vartheta", "th", "phi", "varphi", "psi", "alpha", "beta", "gamma",
];

/// Two curves share an axis unless that would leave one of them under this share of it.
const LEAST_SHARE: f64 = 1.0 / 25.0;

/// An extent that holds both, if `own` can still be read on it.
pub(crate) fn shared(own: Extent, other: Extent) -> Option<Extent> {
    let both = own.join(other);
    (!own.is_sound() || own.span() >= LEAST_SHARE * both.span()).then_some(both)
}

impl Stage {
    /// An extent for an axis, with room for the same of the pinned system.
    pub(crate) fn with_ghost(&self, extent: impl Fn(&Self) -> Extent) -> Extent {
        let own = extent(self);
        let both = self.ghost().and_then(|ghost| shared(own, extent(ghost)));
        both.unwrap_or(own)
    }

    /// An extent for the axis of one of the chosen coordinate's quantities.
    pub(crate) fn room(&self, quantity: Quantity) -> Extent {
        self.with_ghost(|stage| stage.extent(quantity))
    }

    /// `each` of every coordinate, in order.
    pub(crate) fn for_coordinates<T>(&self, each: impl Fn(&Self, usize) -> T) -> Vec<T> {
        let coordinates = 0..self.system().dimension();
        coordinates
            .map(|coordinate| each(self, coordinate))
            .collect()
    }

    /// The range that the text gives the initial position.
    pub(crate) fn slider_positions(&self, coordinate: usize) -> Option<Extent> {
        let bounds = start_range(self.system(), coordinate, 0)?;
        Some(Extent::new(bounds.low, bounds.high))
    }

    /// Where a coordinate goes. One that stays put gets the range of its slider.
    pub(crate) fn positions(&self, coordinate: usize) -> Extent {
        let mut extent = self.run.extent(Quantity::Position, coordinate);
        if !extent.is_sound() {
            extent = self.slider_positions(coordinate).unwrap_or(extent);
        }
        extent.with(self.system().initial().q[coordinate]).sound()
    }

    /// The whole range of the slider, for pictures of the system rather than of its motion.
    pub(crate) fn configurations(&self, coordinate: usize) -> Extent {
        let start = self.system().initial().q[coordinate];
        if let Some(range) = self.slider_positions(coordinate) {
            return range.with(start).scaled(1.06);
        }
        let positions = self.positions(coordinate);
        let moves = positions.span() > STANDSTILL * positions.magnitude();
        let has_run = self.run.extent(Quantity::Position, coordinate).is_sound();
        if self.system().is_constrained() && !(moves && has_run) {
            // A constraint ties it to the others, so it takes their size.
            let reach = Extent::of(self.system().initial().q.iter().copied()).magnitude();
            return Extent::of([start - reach, start + reach]).padded(0.1);
        }
        let extent = if moves {
            positions
        } else {
            Extent::of([start])
        };
        extent.padded(0.35)
    }

    /// A typical change of a coordinate.
    pub(crate) fn length(&self, coordinate: usize) -> f64 {
        if self.is_angle(coordinate) {
            ANGLE_SCALE
        } else {
            self.positions(coordinate).span()
        }
    }

    /// A typical size of each position, and then of each velocity.
    pub(crate) fn scales(&self) -> Vec<f64> {
        let lengths = self.for_coordinates(Self::length);
        let speeds = self.for_coordinates(|stage, i| {
            let own = stage.run.extent(Quantity::Velocity, i).span();
            own.max(lengths[i] / stage.run.duration)
        });
        [lengths, speeds].concat()
    }

    /// A force on the chosen coordinate that makes a difference to this system.
    pub(crate) fn force_scale(&self) -> Result<f64, Pending> {
        let coordinate = self.coordinate();
        let over = self.configurations(coordinate);
        Ok(*self.ask(ForceScale { coordinate, over })?)
    }

    /// Where the start creeps to with no external force, if anything holds it there.
    pub(crate) fn rest(&self) -> Result<Option<Vec<f64>>, Pending> {
        let lengths = self.for_coordinates(|stage, i| stage.configurations(i).span());
        Ok(self.ask(Resting { lengths })?.as_ref().clone())
    }

    /// A round share of the window, short of where the motion ends.
    pub(crate) fn opening(&self, share: f64) -> f64 {
        let run = &self.run;
        let mut length = share * run.duration;
        if run.ending.is_some() && run.reach() > 0.0 {
            length = length.min(0.7 * run.reach());
        }
        round(length, 2)
    }

    /// Whether L repeats after a full turn. If it does not depend on the coordinate, the name
    /// decides.
    pub(crate) fn is_angle(&self, coordinate: usize) -> bool {
        let system = self.system();
        // A state of no special kind, so that no term of L vanishes by chance.
        let q: Vec<f64> = system.initial().q.iter().map(|q| q + 0.37).collect();
        let v: Vec<f64> = (0..q.len()).map(|j| 0.11 + 0.07 * j as f64).collect();
        let lagrangian = |shift: f64| {
            let mut shifted = Point::new(&q[..]);
            shifted[coordinate] += shift;
            system.lagrangian(0.3, &shifted, &v)
        };
        let here = lagrangian(0.0);
        let repeats = |shift: f64| (lagrangian(shift) - here).abs() <= SAME_LAGRANGIAN * here.abs();
        let (letter, _) = parts(&system.coordinates()[coordinate]);
        repeats(TAU) && repeats(-TAU) && (NAMES_OF_ANGLES.contains(&letter) || !repeats(1.0))
    }
}
