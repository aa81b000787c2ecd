//! The evaluator that walks the tape, until it has a kernel for the orders above zero.

use super::coefficients::Coefficients;
use super::equations::Equations;
use super::evaluator::{Evaluator, HIGHEST_ORDER, Truncation};
use super::linear::LinearSystem;
use super::nascent::{LEAST_SHARE, is_nascent};
use super::program;
use crate::error::Ending;
use actio_formula::tape::kernel::{Kernel, Shape, Stored};
use actio_formula::tape::{Constants, Lane, Reading, Series};
use std::ops::{Range, RangeInclusive};
use std::rc::Rc;

/// The size of a velocity is taken from its coefficients up to this order.
const WEIGHED_ORDER: usize = 3;
/// A series is judged by two orders above those.
const LOWEST_TRUNCATION: usize = WEIGHED_ORDER + 2;
/// A unit that is at least this share of the last is likely to need as high an order.
const SIMILAR_UNIT: f64 = 0.7;
/// Keeps the weights finite for a motion that is at rest.
const LEAST_TOTAL: f64 = 1e-280;

/// An [`Evaluator`] for any kind of lane. Its results do not depend on whether it compiles.
#[derive(Clone)]
pub(crate) struct Interpreter<T> {
    equations: Rc<Equations>,
    constants: Constants,
    reading: Reading,
    /// Whether a kernel covers the present configuration.
    suits_kernel: bool,
    system: LinearSystem<T>,
    coefficients: Coefficients<T>,
    /// The unit and the order of the last expansion that chose its own. They change no result.
    last_unit: f64,
    last_order: usize,
}

impl<T: Stored> Evaluator for Interpreter<T> {
    type Number = T;

    fn new(equations: Rc<Equations>) -> Self {
        Self {
            constants: Constants::default(),
            reading: Reading::PLAIN,
            suits_kernel: false,
            system: LinearSystem::default(),
            coefficients: Coefficients::new(equations.inputs, equations.tape.slots),
            last_unit: 0.0,
            last_order: LOWEST_TRUNCATION,
            equations,
        }
    }

    fn configure(&mut self, inputs: &[f64], stuck: &[usize], reading: Reading) {
        self.reading = reading;
        self.constants = self.equations.tape.constants(inputs, reading);
        self.suits_kernel = stuck.is_empty()
            && reading.ceiling.is_none()
            && self.equations.tape.suits_kernel(&self.constants);
        self.system.arrange(&self.equations, stuck);
        self.coefficients.resize_unknowns(self.system.size());
    }

    fn discount(&mut self, residues: &[T]) {
        self.system.discounts = residues.to_vec();
    }

    fn evaluate(&mut self, time: f64, state: &[T]) {
        self.coefficients.load(time, state);
        let series = &mut self.coefficients.tape;
        self.equations
            .tape
            .start(&self.constants, self.reading, series);
    }

    fn accelerate(&mut self, time: f64, state: &[T]) -> Result<(), Ending> {
        self.evaluate(time, state);
        self.system.invert(&self.coefficients)?;
        self.system.solve(0, &mut self.coefficients);
        self.system.keep_balance(&mut self.coefficients);
        Ok(())
    }

    fn expand(&mut self, unit: f64, order: usize) {
        self.begin(unit);
        if let Some(kernel) = self.kernel(unit, order) {
            self.raise_compiled(&kernel, 1..order, unit);
        } else {
            for raise in &Self::RAISES[..order - 1] {
                raise(self, unit);
            }
        }
        self.coefficients.integrate(order + 1, unit);
    }

    fn expand_within(
        &mut self,
        unit: f64,
        orders: RangeInclusive<usize>,
        tolerance: f64,
    ) -> Truncation {
        let (lowest, highest) = orders.into_inner();
        self.begin(unit);
        let kernel = self.kernel(unit, highest);
        // Orders are much cheaper in one call than in a call each.
        let known = self.likely_order(unit).max(lowest).min(highest);
        self.raise_by(kernel.as_deref(), 1..known, unit);
        let has_faint = self.weigh();
        let mut order = lowest.max(LOWEST_TRUNCATION);
        let end = loop {
            let is_highest = order >= highest;
            let least = self.weighted_in_first_lane(order - 1);
            let must_rise = least > tolerance && least.is_finite();
            if is_highest || !must_rise {
                let end = Truncation {
                    order,
                    last: self.weighted(order),
                    next_to_last: self.weighted(order - 1),
                    has_faint,
                };
                if is_highest || end.remainder() <= tolerance || end.remainder().is_nan() {
                    break end;
                }
            }
            if order >= known {
                self.raise_by(kernel.as_deref(), order..order + 1, unit);
            }
            order += 1;
        };
        self.last_unit = unit;
        self.last_order = end.order;
        self.coefficients.integrate(end.order + 1, unit);
        end
    }

    #[inline(always)]
    fn coefficients(&self) -> &Coefficients<T> {
        &self.coefficients
    }

    fn log_determinant(&self) -> T {
        self.system.log_determinant()
    }
}

macro_rules! unrolled {
    ($($k:literal)*) => { [$(Self::raise_unrolled::<$k>),*] };
}

impl<T: Stored> Interpreter<T> {
    /// A copy of the code for each order has no loops left in its convolutions.
    const RAISES: [fn(&mut Self, f64); HIGHEST_ORDER - 1] =
        unrolled!(1 2 3 4 5 6 7 8 9 10 11 12 13 14 15 16 17 18 19);

    /// The order that an expansion with this `unit` will probably need at least.
    #[inline(always)]
    fn likely_order(&self, unit: f64) -> usize {
        if unit.abs() >= SIMILAR_UNIT * self.last_unit.abs() {
            self.last_order
        } else {
            LOWEST_TRUNCATION
        }
    }

    /// Order one of the time and the state.
    #[inline(always)]
    fn begin(&mut self, unit: f64) {
        self.coefficients.set_unit(unit);
        self.coefficients.integrate(1, unit);
    }

    /// Order `k` of the tape and the unknowns, and so order `k` + 1 of the state.
    #[inline(always)]
    fn raise(&mut self, k: usize, unit: f64) {
        let series = &mut self.coefficients.tape;
        self.equations
            .tape
            .advance(k, &self.constants, &self.reading, series);
        self.system.solve(k, &mut self.coefficients);
        self.coefficients.integrate(k + 1, unit);
    }

    #[inline(never)]
    fn raise_unrolled<const K: usize>(&mut self, unit: f64) {
        self.raise(K, unit);
    }

    #[inline(never)]
    fn raise_looped(&mut self, k: usize, unit: f64) {
        self.raise(k, unit);
    }

    /// The kernel for an expansion to about this `order`, unless that is to be interpreted.
    #[inline(always)]
    fn kernel(&self, unit: f64, order: usize) -> Option<Rc<Kernel>> {
        // The interpreter switches a term off by taking zero times the unit.
        if !(self.suits_kernel && self.system.is_plain() && unit.is_finite()) {
            return None;
        }
        let deferred = match T::SHAPE {
            Shape::Block => &self.equations.block_kernel,
            _ => &self.equations.single_kernel,
        };
        let write = || program::write(&self.equations, T::SHAPE);
        deferred.kernel(order * T::WIDTH, &write).cloned()
    }

    /// Does each of the `orders`, by the `kernel` if there is one.
    #[inline(always)]
    fn raise_by(&mut self, kernel: Option<&Kernel>, orders: Range<usize>, unit: f64) {
        match kernel {
            Some(kernel) => self.raise_compiled(kernel, orders, unit),
            None => orders.for_each(|k| self.raise_looped(k, unit)),
        }
    }

    /// The same `kernel` must have done the orders below, and nothing else since.
    #[inline(never)]
    fn raise_compiled(&mut self, kernel: &Kernel, orders: Range<usize>, unit: f64) {
        let buffers = [
            T::buffer(self.coefficients.tape.as_flattened_mut()),
            T::buffer(self.coefficients.unknowns.as_flattened_mut()),
            T::buffer(self.system.inverse()),
        ];
        kernel.run(self.constants.values(), buffers, orders, unit);
    }

    /// Sets the weights from the first coefficients of the velocities, and says whether any of
    /// those is faint.
    fn weigh(&mut self) -> bool {
        let mut total = T::splat(LEAST_TOTAL);
        for i in 0..self.equations.inputs.n {
            let v = &self.coefficients.velocities()[i];
            let size = v[0].abs() + v[1].abs() + v[2].abs() + v[WEIGHED_ORDER].abs();
            self.coefficients.weights[i].set(size);
            total = total + size;
        }
        let least = T::splat(LEAST_SHARE) * total;
        let mut has_faint = false;
        for i in 0..self.equations.inputs.n {
            let size = self.coefficients.weights[i];
            let floor = if (size - least).is_positive() {
                least
            } else {
                has_faint = true;
                floor_under(&self.coefficients.velocities()[i], size, least)
            };
            self.coefficients.weights[i].set(T::splat(1.0) / (size + floor));
        }
        has_faint
    }

    /// Coefficient `k` of the velocities, weighted and summed, in the worst lane.
    fn weighted(&self, k: usize) -> f64 {
        let weights = self.coefficients.weights();
        let mut sum = T::splat(0.0);
        for (&weight, series) in weights.iter().zip(self.coefficients.velocities()) {
            sum = sum + weight * series[k].abs();
        }
        sum.largest()
    }

    /// The same in the first lane, which is far cheaper, and no larger.
    #[inline(always)]
    fn weighted_in_first_lane(&self, k: usize) -> f64 {
        let weights = self.coefficients.weights();
        let mut sum = 0.0;
        for (weight, series) in weights.iter().zip(self.coefficients.velocities()) {
            sum += weight.lane(0) * series[k].lane(0).abs();
        }
        sum
    }
}

/// What is added to the `size` of a velocity: the `least`, unless the velocity is truly smaller.
#[inline(never)]
fn floor_under<T: Lane>(velocity: &Series<T>, size: T, least: T) -> T {
    T::from_fn(|i| {
        let (size, least) = (size.lane(i), least.lane(i));
        let is_tiny = size < least && !is_nascent(size, |k| velocity[k].lane(i));
        if is_tiny { LEAST_TOTAL } else { least }
    })
}
