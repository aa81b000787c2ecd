//! Evaluating formulas to Taylor series, one order at a time.
//!
//! Coefficient `k` of every operation needs only coefficients up to `k` of its operands, so the
//! caller can feed each order of the outputs back into the next order of the inputs.

use super::angle::{is_any_round, round_sin_cos};
use super::callee::power;
use super::instruction::{Instruction, Link, Operation, Term, Terms};
use super::lane::Lane;
use super::reading::Reading;
use super::recurrence::{chain, convolve, quotient, raised, square};
use super::sine::sin_cos;
use super::slot::{Series, Slot};
use super::value::Tape;
use std::f64::consts::{FRAC_PI_2, TAU};

/// How many terms of a sum count as one convolution.
const TERMS_PER_CONVOLUTION: usize = 8;

/// Where the size of the last coefficients is not enough to choose a step by.
#[derive(Clone, Debug, Default)]
pub struct Hazards {
    /// Series with singularities or oscillations of their own, however little they add just now.
    pub nonlinear: Vec<Slot>,
    /// Arguments of exponentials, which can be unseen at one end of a step and large at the other.
    pub exponents: Vec<Slot>,
    /// Roots, whose series run on through zero where the function turns back.
    pub roots: Vec<Slot>,
    /// What roots and their reciprocals are taken of. Where one touches zero, there is a kink.
    pub radicands: Vec<Slot>,
    /// Powers so high that they can be unseen at both ends of a step and large in between.
    pub peaks: Vec<Peak>,
}

/// A high power.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub struct Peak {
    /// What is raised.
    pub base: Slot,
    /// A constant series.
    pub exponent: Slot,
}

/// Several formulas as recurrences for their Taylor coefficients.
///
/// The caller writes the first series, which are the inputs that vary. Whatever does not depend on
/// them is evaluated once, as a constant.
#[derive(Clone, Debug)]
pub struct SeriesTape {
    pub(super) constants: Tape,
    pub(super) instructions: Vec<Instruction>,
    /// The instructions that have more than order zero.
    pub(super) varying: Vec<Instruction>,
    pub(super) terms: Vec<Term>,
    /// How many series it needs, with the inputs.
    pub slots: usize,
    /// The series of each output.
    pub outputs: Vec<Slot>,
    /// For each output, whether it varies at all.
    pub varies: Vec<bool>,
    /// What a choice of step must look out for.
    pub hazards: Hazards,
}

/// What does not vary along a series, for some values of the parameters and branches.
#[derive(Clone, Debug, Default)]
pub struct Constants {
    values: Vec<f64>,
    /// The factor and the series of each of the tape's terms.
    terms: Vec<(f64, Slot)>,
}

impl Constants {
    /// The value of each.
    #[inline(always)]
    pub fn values(&self) -> &[f64] {
        &self.values
    }

    /// Order `k` of a sum of terms.
    #[inline(always)]
    fn sum<T: Lane>(&self, terms: Terms, k: usize, series: &[Series<T>]) -> T {
        let mut sum = T::splat(0.0);
        for &(factor, slot) in &self.terms[terms.start as usize..terms.end as usize] {
            sum = sum + T::splat(factor) * series[slot][k];
        }
        sum
    }
}

impl SeriesTape {
    /// The constants for these values of the inputs that do not vary.
    ///
    /// A term whose factor is zero counts for nothing even if it has no value, which is how a step
    /// switches it off. So it is given the first input as its series.
    pub fn constants(&self, inputs: &[f64], reading: Reading) -> Constants {
        let values = self.constants.run_as(inputs, reading.under(None));
        let resolved = |term: &Term| match term.factor.among(&values) {
            0.0 => (0.0, Slot::at(0)),
            factor => (factor, term.series),
        };
        let terms = self.terms.iter().map(resolved).collect();
        Constants { values, terms }
    }

    /// The work for one order, counted in convolutions.
    pub fn cost(&self) -> usize {
        let costs = self.instructions.iter().map(|each| each.operation.cost());
        costs.sum::<usize>() + self.terms.len() / TERMS_PER_CONVOLUTION
    }

    /// Whether order zero has the sine or cosine of a multiple of 15° other than zero.
    pub fn has_round_angle(&self, series: &[Series<f64>]) -> bool {
        self.instructions.iter().any(|each| match each.operation {
            Operation::SinCos(angle) => is_any_round(series[angle][0]),
            _ => false,
        })
    }

    /// Writes order zero: the values themselves.
    #[inline(never)]
    pub fn start<T: Lane>(
        &self,
        constants: &Constants,
        reading: Reading,
        series: &mut [Series<T>],
    ) {
        for &Instruction { target, operation } in &self.instructions {
            let value = |slot: Slot| series[slot][0];
            let result = match operation {
                Operation::Linear(offset, terms) => {
                    constants.sum(terms, 0, series) + T::splat(offset.among(&constants.values))
                }
                Operation::Product(a, b) => value(a) * value(b),
                Operation::Square(a) => value(a) * value(a),
                Operation::Quotient(a, b) => value(a) / value(b),
                Operation::Power(a, exponent) => match exponent.among(&constants.values) {
                    0.5 => value(a).map(f64::sqrt),
                    exponent => value(a).map(|base| power(base, exponent)),
                },
                Operation::SinCos(a) => sine(value(a), reading, &mut series[target.next()][0]),
                Operation::Chain(function, link) => {
                    value(link.argument).map(|u| reading.value(function, u, 0.0))
                }
                Operation::Angle { y, x } => upper_angle(value(y.argument), value(x.argument)),
            };
            series[target][0].set(result);
        }
    }

    /// Writes order `k`, from 1 to 19, once the lower orders are there.
    ///
    /// It is inlined, so that a constant `k` unrolls every loop.
    #[inline(always)]
    pub fn advance<T: Lane>(
        &self,
        k: usize,
        constants: &Constants,
        reading: &Reading,
        series: &mut [Series<T>],
    ) {
        for &Instruction { target, operation } in &self.varying {
            let of = |slot: Slot| &series[slot];
            let through = |link: Link| chain(of(link.argument), of(link.slope), k);
            let result = match operation {
                Operation::Linear(_, terms) => constants.sum(terms, k, series),
                Operation::Product(a, b) => convolve(of(a), of(b), k, 0, k),
                Operation::Square(a) => square(of(a), k),
                Operation::Quotient(a, b) => quotient(of(a)[k], of(b), of(target), k),
                Operation::Power(a, exponent) => {
                    raised(of(a), of(target), exponent.among(&constants.values), k)
                }
                Operation::SinCos(a) => {
                    let angle = of(a)[k];
                    let [sin, cos, rate, ..] = &mut series[target.index()..] else {
                        continue;
                    };
                    rate[k] = angle * T::splat(k as f64);
                    let rising = convolve(rate, cos, k, 1, k);
                    let falling = convolve(rate, sin, k, 1, k);
                    cos[k] = falling * T::splat(-1.0 / k as f64);
                    rising * T::splat(1.0 / k as f64)
                }
                Operation::Chain(function, link)
                    if reading.holds(function, of(link.argument)[0].lane(0)) =>
                {
                    T::splat(0.0)
                }
                Operation::Chain(_, link) => through(link),
                Operation::Angle { y, x } => through(y) + through(x),
            };
            series[target][k].set(result);
        }
    }
}

/// The sine of an angle. Its cosine comes with it for little more.
#[inline(always)]
fn sine<T: Lane>(angle: T, reading: Reading, cosine: &mut T) -> T {
    if reading.round_angles && is_any_round(angle) {
        cosine.set(angle.map(|angle| round_sin_cos(angle).1));
        return angle.map(|angle| round_sin_cos(angle).0);
    }
    let (sin, cos) = sin_cos(angle);
    cosine.set(cos);
    sin
}

/// atan2(y, x). Freezing keeps y ≥ 0 up to rounding, so the branch cut moves to where y cannot be.
#[inline(always)]
fn upper_angle<T: Lane>(y: T, x: T) -> T {
    T::from_fn(|i| {
        let angle = libm::atan2(y.lane(i), x.lane(i));
        if angle < -FRAC_PI_2 {
            angle + TAU
        } else {
            angle
        }
    })
}
