//! Solving M a = drive for the unknowns a, order by order.
//!
//! M is inverted once, at order zero, and M₀ aₖ = driveₖ − Σ Mⱼ aₖ₋ⱼ gives every other order.

use super::coefficients::Coefficients;
use super::equations::{Entry, Equations, Sticking};
use crate::error::Ending;
use crate::matrix::Inverter;
use actio_formula::tape::{Lane, Series, Slot, convolve};

/// M is ill-conditioned if some Mᵢᵢ (M⁻¹)ᵢᵢ is above this, whatever the units.
const ILL_CONDITIONED: f64 = 1e3;
/// Each round of refinement gains the digits that the condition leaves.
const REFINEMENTS: usize = 2;

/// An inertial force within this share of the other forces on its coordinate is their rounding.
const BALANCED: f64 = 1e-14;

/// A nonzero entry of M₀⁻¹.
#[derive(Clone, Copy)]
struct InverseEntry<T> {
    row: usize,
    column: usize,
    value: T,
}

/// The mass matrix, with a row and a column more for each stuck switch, and its right side.
#[derive(Clone, Default)]
pub(super) struct LinearSystem<T> {
    entries: Vec<Entry>,
    /// The entries that have more than order zero.
    varying: Vec<Entry>,
    right: Vec<Slot>,
    /// Constants that are taken off the right side. There are seldom any.
    pub discounts: Vec<T>,
    matrix: Vec<T>,
    inverter: Inverter<T>,
    is_inverted: bool,
    /// The inverse without its zeros, row by row, if `IS_SPARSE`.
    sparse: Vec<InverseEntry<T>>,
    residuals: Vec<T>,
    /// Whether M depends on a velocity.
    has_inertia: bool,
    /// Whether a constraint is held.
    is_constrained: bool,
    /// Near a limit on the speed, M is far stiffer along the velocity than across it, and its
    /// inverse alone would lose the speed. A block gives up before then.
    needs_refining: bool,
}

impl<T: Lane> LinearSystem<T> {
    /// For a block, listing the nonzero entries costs more than it saves in a small system.
    const IS_SPARSE: bool = T::WIDTH == 1;

    /// Lays the system out afresh, and forgets its inverse.
    pub fn arrange(&mut self, equations: &Equations, stuck: &[usize]) {
        self.entries.clone_from(&equations.mass);
        self.right.clone_from(&equations.drive);
        self.has_inertia = !equations.inertia.is_empty();
        self.is_constrained = stuck
            .iter()
            .any(|&branch| branch >= equations.multiplier(0));
        for &switch in stuck {
            if let Some(sticking) = equations.sticking(switch) {
                self.add_unknown(sticking);
            }
        }
        self.varying.clone_from(&self.entries);
        self.varying.retain(|entry| entry.varies);

        let size = self.size();
        self.matrix.clear();
        self.matrix.resize(size * size, T::splat(0.0));
        self.residuals.resize(size, T::splat(0.0));
        self.is_inverted = false;
    }

    fn add_unknown(&mut self, sticking: &Sticking) {
        let added = self.size();
        self.entries.extend(sticking.push.iter().map(|push| Entry {
            row: push.coordinate,
            column: added,
            series: push.series,
            varies: push.varies,
        }));
        self.entries
            .extend(sticking.normal.iter().map(|normal| Entry {
                row: added,
                column: normal.coordinate,
                series: normal.series,
                varies: normal.varies,
            }));
        self.right.push(sticking.demand);
    }

    /// The number of unknowns.
    pub fn size(&self) -> usize {
        self.right.len()
    }

    /// Inverts M₀, unless it is constant and its inverse is known.
    pub fn invert(&mut self, coefficients: &Coefficients<T>) -> Result<(), Ending> {
        if self.varying.is_empty() && self.is_inverted {
            return Ok(());
        }
        self.is_inverted = false;
        let size = self.size();
        let mut zero_or_nan = T::splat(0.0);
        for entry in &self.entries {
            let value = coefficients[entry.series][0];
            zero_or_nan = zero_or_nan + T::splat(0.0) * value;
            self.matrix[entry.row * size + entry.column].set(value);
        }
        if zero_or_nan.largest().is_nan() {
            return Err(Ending::Undefined);
        }
        if !self.inverter.invert(&self.matrix, size) {
            return Err(Ending::Singular);
        }
        self.is_inverted = true;
        if Self::IS_SPARSE {
            self.list_inverse();
            self.needs_refining = self.has_inertia && self.is_ill_conditioned();
        }
        Ok(())
    }

    /// Whether M₀⁻¹ is known, and is all that a solution needs.
    #[inline(always)]
    pub fn is_plain(&self) -> bool {
        self.is_inverted && !self.needs_refining
    }

    /// M₀⁻¹, row by row.
    #[inline(always)]
    pub fn inverse(&mut self) -> &mut [T] {
        &mut self.inverter.inverse
    }

    fn is_ill_conditioned(&self) -> bool {
        let pairs = self.matrix.iter().zip(&self.inverter.inverse);
        let mut diagonal = pairs.step_by(self.size() + 1);
        diagonal.any(|(&own, &inverse)| (own * inverse).largest() > ILL_CONDITIONED)
    }

    fn list_inverse(&mut self) {
        self.sparse.clear();
        let size = self.size();
        for row in 0..size {
            for column in 0..size {
                let value = self.inverter.inverse[row * size + column];
                if !value.is_zero() {
                    self.sparse.push(InverseEntry { row, column, value });
                }
            }
        }
    }

    /// Writes coefficient `k` of the unknowns, once the tape has that order and M₀ is inverted.
    #[inline(always)]
    pub fn solve(&mut self, k: usize, coefficients: &mut Coefficients<T>) {
        let series = &coefficients.tape[..];
        let unknowns = &mut coefficients.unknowns[..];
        let residuals = &mut self.residuals[..];
        for (residual, &slot) in residuals.iter_mut().zip(&self.right) {
            residual.set(series[slot][k]);
        }
        if k > 0 {
            for entry in &self.varying {
                let known = convolve(&series[entry.series], &unknowns[entry.column], k, 1, k);
                residuals[entry.row] = residuals[entry.row] - known;
            }
        } else {
            for (residual, &discount) in residuals.iter_mut().zip(&self.discounts) {
                *residual = *residual - discount;
            }
        }
        if Self::IS_SPARSE {
            multiply_sparse(&self.sparse, residuals, unknowns, k);
            if self.needs_refining {
                self.refine(k, unknowns);
            }
        } else {
            multiply_dense(&self.inverter.inverse, residuals, unknowns, k);
        }
    }

    /// After order zero is solved: where constraints balance every force, leaves the body at rest.
    #[inline(always)]
    pub fn keep_balance(&self, coefficients: &mut Coefficients<T>) {
        let n = coefficients.accelerations().len();
        if Self::IS_SPARSE && self.is_constrained && self.is_balanced(n, &coefficients.unknowns) {
            for acceleration in &mut coefficients.unknowns[..n] {
                acceleration[0] = T::splat(0.0);
            }
        }
    }

    #[inline(never)]
    fn is_balanced(&self, n: usize, unknowns: &[Series<T>]) -> bool {
        let is_still = |(i, row): (usize, &[T])| {
            let force = |j: usize| (row[j] * unknowns[j][0]).abs().largest();
            let others = self.residuals[i].abs().largest() + (n..row.len()).map(force).sum::<f64>();
            unknowns[i][0].is_zero() || (force(i) > 0.0 && force(i) <= BALANCED * others)
        };
        let has_no_demand = self.residuals[n..].iter().all(|demand| demand.is_zero());
        has_no_demand
            && self
                .matrix
                .chunks(self.size())
                .take(n)
                .enumerate()
                .all(is_still)
    }

    /// Adds to coefficient `k` of the `unknowns` the solution for what they leave of the residuals.
    #[cold]
    #[inline(never)]
    fn refine(&self, k: usize, unknowns: &mut [Series<T>]) {
        for _ in 0..REFINEMENTS {
            let mut left = self.residuals.clone();
            for (left, row) in left.iter_mut().zip(self.matrix.chunks(self.size())) {
                for (&entry, unknown) in row.iter().zip(&*unknowns) {
                    *left = *left - entry * unknown[k];
                }
            }
            for entry in &self.sparse {
                let unknown = &mut unknowns[entry.row][k];
                *unknown = *unknown + entry.value * left[entry.column];
            }
        }
    }

    /// The sum of ln |pivot| over the last inversion.
    pub fn log_determinant(&self) -> T {
        let pivots = self.inverter.pivots.iter();
        pivots.fold(T::splat(0.0), |sum, pivot| sum + pivot.abs().map(libm::log))
    }
}

/// Writes `matrix` · `vector` as coefficient `k` of `product`.
#[inline(always)]
fn multiply_dense<T: Lane>(matrix: &[T], vector: &[T], product: &mut [Series<T>], k: usize) {
    let n = vector.len();
    for (row, series) in product.iter_mut().enumerate() {
        let mut sum = T::splat(0.0);
        for (&entry, &component) in matrix[row * n..][..n].iter().zip(vector) {
            sum = sum + entry * component;
        }
        series[k].set(sum);
    }
}

/// The same, from the entries that are not zero.
#[inline(always)]
fn multiply_sparse<T: Lane>(
    matrix: &[InverseEntry<T>],
    vector: &[T],
    product: &mut [Series<T>],
    k: usize,
) {
    let mut row = 0;
    let mut sum = T::splat(0.0);
    for entry in matrix {
        if entry.row != row {
            row = entry.row;
            sum = T::splat(0.0);
        }
        sum = sum + entry.value * vector[entry.column];
        product[row][k].set(sum);
    }
}
