//! §5 and §6: an interval is only something to integrate over, so any distribution with compact
//! support can stand in for it.

use crate::quadrature::{Effort, PANELS, integrals};

/// A tenth of the error that [`Distribution::integrate`] promises, since those of panels add up.
const EFFORT: Effort = Effort {
    panels: PANELS,
    tolerance: 1e-11,
    halvings: 400,
};

/// A weighted sum of intervals, smooth bumps and Dirac deltas on the time axis.
///
/// ```
/// # use actio_mechanics::Distribution;
/// let c = Distribution::default().interval(0.0, 2.0, 1.0).dirac(3.0, -0.5);
/// assert!((c.integrate(|t| t) - 0.5).abs() < 1e-14);
/// ```
#[derive(Clone, Debug, Default, PartialEq)]
#[cfg_attr(feature = "serde", derive(serde::Serialize, serde::Deserialize))]
pub struct Distribution {
    pub(crate) parts: Vec<Part>,
    /// Times at which what is integrated may jump.
    pub(crate) cuts: Vec<f64>,
}

/// One term of a distribution.
#[derive(Clone, Copy, Debug, PartialEq)]
#[cfg_attr(feature = "serde", derive(serde::Serialize, serde::Deserialize))]
pub(crate) struct Part {
    pub shape: Shape,
    pub weight: f64,
}

/// A distribution of unit weight.
#[derive(Clone, Copy, Debug, PartialEq)]
#[cfg_attr(feature = "serde", derive(serde::Serialize, serde::Deserialize))]
pub(crate) enum Shape {
    Interval([f64; 2]),
    Bump([f64; 2]),
    Dirac(f64),
}

/// The bump (1 − s²)⁴ at one time, where s runs from −1 to 1 over an interval.
pub(crate) struct Bump {
    pub height: f64,
    /// The time derivative of the height.
    pub slope: f64,
}

impl Bump {
    /// Both are zero outside the interval.
    pub fn at([from, to]: [f64; 2], t: f64) -> Self {
        let s = (2.0 * t - from - to) / (to - from);
        let base = (1.0 - s * s).max(0.0);
        Self {
            height: base.powi(4),
            slope: -16.0 * s * base.powi(3) / (to - from),
        }
    }
}

impl Distribution {
    /// Adds `weight` times the integral from `from` to `to`.
    pub fn interval(self, from: f64, to: f64, weight: f64) -> Self {
        self.with(Shape::Interval([from, to]), weight)
    }

    /// Adds a bump of this height that fades smoothly to zero at both ends.
    pub fn bump(self, from: f64, to: f64, height: f64) -> Self {
        if from == to {
            return self;
        }
        self.with(Shape::Bump([from, to]), height)
    }

    /// Adds `weight` times the value at `time`.
    pub fn dirac(self, time: f64, weight: f64) -> Self {
        self.with(Shape::Dirac(time), weight)
    }

    /// The density of the intervals and bumps; deltas have none.
    pub fn density(&self, t: f64) -> f64 {
        self.parts.iter().map(|part| part.density(t)).sum()
    }

    /// ∫_c f, to about ten digits where f is piecewise smooth.
    pub fn integrate(&self, f: impl Fn(f64) -> f64) -> f64 {
        self.integrate_from(PANELS, &f)
    }

    /// As [`Distribution::integrate`], beginning with so many even `panels` in each part. One will
    /// do where `f` is known to be smooth between the cuts.
    #[doc(hidden)]
    pub fn integrate_from(&self, panels: usize, f: &dyn Fn(f64) -> f64) -> f64 {
        let effort = Effort { panels, ..EFFORT };
        let weighted = |part: &Part| part.weight * part.shape.integrate(f, &self.cuts, effort);
        self.parts.iter().map(weighted).sum()
    }

    /// The same distribution, whose integrals are taken in pieces between these times.
    #[doc(hidden)]
    pub fn cut_at(self, cuts: Vec<f64>) -> Self {
        Self { cuts, ..self }
    }

    fn with(mut self, shape: Shape, weight: f64) -> Self {
        self.parts.push(Part { shape, weight });
        self
    }
}

impl Part {
    /// It has the opposite sign to the weight if the ends are in reverse order.
    fn density(self, t: f64) -> f64 {
        let step = |time: f64| f64::from(t >= time);
        match self.shape {
            Shape::Interval([from, to]) => self.weight * (step(from) - step(to)),
            Shape::Bump([from, to]) => {
                self.weight * Bump::at([from, to], t).height * (to - from).signum()
            }
            Shape::Dirac(_) => 0.0,
        }
    }
}

impl Shape {
    fn integrate(self, f: &dyn Fn(f64) -> f64, cuts: &[f64], effort: Effort) -> f64 {
        let over = |ends: [f64; 2], height: &dyn Fn(f64) -> f64| {
            integrals(|t| [height(t) * f(t)], ends, cuts, effort).values[0]
        };
        match self {
            Shape::Interval(ends) => over(ends, &|_| 1.0),
            Shape::Bump(ends) => over(ends, &|t| Bump::at(ends, t).height),
            Shape::Dirac(time) => f(time),
        }
    }
}
