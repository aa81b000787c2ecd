//! Small square matrices, stored row by row, whose rows may be in any units.
//!
//! A library's test for singularity compares a pivot with the largest entry, and so takes
//! diag(m, m r²) in SI units for singular. Here a pivot counts as zero only if it is what
//! cancellation left over.

use actio_formula::tape::Lane;
use nalgebra::DMatrix;

/// An entry within this share of the numbers that made it is their rounding error.
const CANCELLED: f64 = 1e-13;
/// The diagonal is the pivot while aᵢᵢ aⱼⱼ is at least this share of aᵢⱼ aⱼᵢ. That is true of
/// every positive definite matrix, however it is scaled.
const DOMINANCE: f64 = 0.01;
/// Where the iteration for eigenvalues stops, well below [`ZERO_EIGENVALUE`].
const EIGEN_TOLERANCE: f64 = 1e-14;
const MAX_EIGEN_ITERATIONS: usize = 500;
/// With a diagonal of ±1, an eigenvalue smaller than this may owe its sign to rounding.
const ZERO_EIGENVALUE: f64 = 1e-12;

/// Gauss-Jordan elimination, on one matrix or on one in each lane. It reuses its memory.
#[derive(Clone, Debug, Default)]
pub(crate) struct Inverter<T = f64> {
    size: usize,
    /// What is left of the matrix. Only the columns that await elimination are kept up.
    work: Vec<T>,
    /// For a single matrix, the largest number that went into each entry of `work`.
    bounds: Vec<f64>,
    /// The result of the last inversion, if it succeeded.
    pub inverse: Vec<T>,
    /// The pivots as far as it got. Their product is the determinant, up to its sign.
    pub pivots: Vec<T>,
}

impl<T: Lane> Inverter<T> {
    const IS_SINGLE: bool = T::WIDTH == 1;

    /// Says whether it found the inverse of `matrix`.
    ///
    /// Lanes cannot exchange rows each in its own way, so a block fails unless every pivot on the
    /// diagonal is positive, as it is for a positive mass.
    pub fn invert(&mut self, matrix: &[T], size: usize) -> bool {
        if let [a, b, c, d] = matrix
            && self.invert_plain_pair(a, b, c, d)
        {
            return true;
        }
        self.eliminate_all(matrix, size)
    }

    /// The elimination of a 2 × 2 matrix written out, with the same rounding, as the loops cost
    /// several times their arithmetic. It declines whatever is not plain, such as an exchange, and
    /// the first matrix, for which there is no room yet.
    #[inline(always)]
    fn invert_plain_pair(&mut self, &a: &T, &b: &T, &c: &T, &d: &T) -> bool {
        let one = T::splat(1.0);
        let ratio = b / a;
        let taken = c * ratio;
        let pivot = d - taken;
        let reciprocal = one / a;
        let lower_left = (T::splat(0.0) - c * reciprocal) / pivot;
        let lower_right = one / pivot;
        let upper_left = reciprocal - ratio * lower_left;
        let upper_right = T::splat(0.0) - ratio * lower_right;

        let is_plain = if Self::IS_SINGLE {
            let cancelled = T::splat(CANCELLED) * (d.abs() + taken.abs());
            a.is_positive()
                && d.is_positive()
                && (pivot - cancelled).is_positive()
                && (a * d - T::splat(DOMINANCE) * (c * b).abs()).is_positive()
                && upper_left.is_positive()
        } else {
            a.is_positive() && pivot.is_positive()
        };
        let ([w, x, y, z], [first, second]) = (&mut self.inverse[..], &mut self.pivots[..]) else {
            return false;
        };
        w.set(upper_left);
        x.set(upper_right);
        y.set(lower_left);
        z.set(lower_right);
        first.set(a);
        second.set(pivot);
        is_plain
    }

    #[inline(never)]
    fn eliminate_all(&mut self, matrix: &[T], size: usize) -> bool {
        self.load(matrix, size);
        for column in 0..size {
            let Some(row) = self.pivot_row(column) else {
                return false;
            };
            if row != column {
                self.exchange(row, column);
            }
            self.eliminate(column);
        }
        true
    }

    fn load(&mut self, matrix: &[T], size: usize) {
        self.size = size;
        self.work.clear();
        self.work.extend_from_slice(matrix);
        if Self::IS_SINGLE {
            self.bounds.clear();
            self.bounds
                .extend(matrix.iter().map(|entry| entry.lane(0).abs()));
        }
        self.inverse.clear();
        self.inverse.resize(size * size, T::splat(0.0));
        for i in 0..size {
            self.inverse[i * size + i].set(T::splat(1.0));
        }
        self.pivots.clear();
    }

    fn pivot_row(&self, column: usize) -> Option<usize> {
        let n = self.size;
        if !Self::IS_SINGLE {
            return self.work[column * n + column]
                .is_positive()
                .then_some(column);
        }
        let magnitude = |i: usize, j: usize| self.work[i * n + j].lane(0).abs();
        let is_real =
            |&row: &usize| magnitude(row, column) > CANCELLED * self.bounds[row * n + column];
        let dominates = |row: usize| {
            let across = magnitude(row, column) * magnitude(column, row);
            magnitude(column, column) * magnitude(row, row) >= DOMINANCE * across
        };
        if is_real(&column) && (column + 1..n).all(dominates) {
            return Some(column);
        }
        let candidates = (column..n).filter(is_real);
        candidates.max_by(|&a, &b| magnitude(a, column).total_cmp(&magnitude(b, column)))
    }

    fn exchange(&mut self, a: usize, b: usize) {
        let n = self.size;
        for j in 0..n {
            self.work.swap(a * n + j, b * n + j);
            self.bounds.swap(a * n + j, b * n + j);
            self.inverse.swap(a * n + j, b * n + j);
        }
    }

    /// Divides the pivot's row by the pivot, and takes it from the others to clear its column.
    fn eliminate(&mut self, column: usize) {
        let n = self.size;
        let work = &mut self.work[..];
        let inverse = &mut self.inverse[..];
        let pivot = work[column * n + column];
        self.pivots.push(pivot);
        // Without exchanges, the rest of the inverse is still that of the identity.
        let reached = if Self::IS_SINGLE { n } else { column + 1 };
        for j in column + 1..n {
            work[column * n + j] = work[column * n + j] / pivot;
        }
        for j in 0..reached {
            inverse[column * n + j] = inverse[column * n + j] / pivot;
        }
        for row in 0..n {
            let factor = work[row * n + column];
            if row == column || factor.is_zero() {
                continue;
            }
            for j in column + 1..n {
                let taken = factor * work[column * n + j];
                work[row * n + j] = work[row * n + j] - taken;
                if Self::IS_SINGLE {
                    let bound = &mut self.bounds[row * n + j];
                    *bound = bound.max(taken.lane(0).abs());
                }
            }
            for j in 0..reached {
                inverse[row * n + j] = inverse[row * n + j] - factor * inverse[column * n + j];
            }
        }
    }
}

impl Inverter {
    /// As [`solve`], into `solution`. It says whether there is one.
    pub fn solve(&mut self, matrix: &[f64], right: &[f64], solution: &mut [f64]) -> bool {
        let n = right.len();
        if !self.invert(matrix, n) {
            return false;
        }
        for (i, x) in solution.iter_mut().enumerate() {
            *x = dot(&self.inverse[i * n..][..n], right);
        }
        solution.iter().all(|x| x.is_finite())
    }
}

/// The inverse of an n × n matrix, if it has one.
pub(crate) fn inverse(matrix: &[f64], n: usize) -> Option<Vec<f64>> {
    let mut inverter = Inverter::default();
    inverter.invert(matrix, n).then_some(inverter.inverse)
}

/// The x with `matrix` · x = `right`, if there is exactly one and it is finite.
pub(crate) fn solve(matrix: &[f64], right: &[f64]) -> Option<Vec<f64>> {
    let mut solution = vec![0.0; right.len()];
    let is_solved = Inverter::default().solve(matrix, right, &mut solution);
    is_solved.then_some(solution)
}

/// Σ aᵢ bᵢ.
pub(crate) fn dot(a: &[f64], b: &[f64]) -> f64 {
    a.iter().zip(b).map(|(a, b)| a * b).sum()
}

/// The largest magnitude, or NaN if there is one. Of nothing, it is zero.
pub(crate) fn largest(values: impl IntoIterator<Item = f64>) -> f64 {
    let mut most = 0.0;
    for value in values {
        if value.abs() > most || value.is_nan() {
            most = value.abs();
        }
    }
    most
}

/// As [`largest`], of a slice.
pub(crate) fn magnitude(values: &[f64]) -> f64 {
    largest(values.iter().copied())
}

/// As [`largest`], of the differences between two slices.
pub(crate) fn largest_gap(a: &[f64], b: &[f64]) -> f64 {
    largest(a.iter().zip(b).map(|(a, b)| a - b))
}

/// The n × n matrix with the given entry in each row and column.
pub(crate) fn from_fn(n: usize, entry: impl Fn(usize, usize) -> f64) -> Vec<f64> {
    (0..n * n).map(|at| entry(at / n, at % n)).collect()
}

/// The product of two n × n matrices.
pub(crate) fn product(a: &[f64], b: &[f64], n: usize) -> Vec<f64> {
    from_fn(n, |i, j| (0..n).map(|k| a[i * n + k] * b[k * n + j]).sum())
}

/// How many eigenvalues of a matrix's symmetric part are negative, or zero if they cannot be found.
pub(crate) fn negative_eigenvalues(matrix: &[f64], n: usize) -> usize {
    let least = if n == 1 { 0.0 } else { ZERO_EIGENVALUE };
    let values = scaled_eigenvalues(matrix, n).into_iter();
    values.filter(|&value| value < -least).count()
}

/// Whether a symmetric matrix is singular to rounding, even if that has passed for a pivot.
pub(crate) fn is_singular(matrix: &[f64], n: usize) -> bool {
    let is_zero = |value: &f64| value.abs() < EIGEN_TOLERANCE;
    inverse(matrix, n).is_none() || scaled_eigenvalues(matrix, n).iter().any(is_zero)
}

/// Those of a matrix's symmetric part, or none if they cannot be found.
///
/// Scaling by the diagonal makes them independent of units.
fn scaled_eigenvalues(matrix: &[f64], n: usize) -> Vec<f64> {
    let scale = |i: usize| {
        let root = matrix[i * n + i].abs().sqrt();
        if root.is_normal() { root } else { 1.0 }
    };
    let scaled = DMatrix::from_fn(n, n, |i, j| {
        0.5 * (matrix[i * n + j] + matrix[j * n + i]) / (scale(i) * scale(j))
    });
    if n == 1 {
        return vec![scaled[0]];
    }
    if !scaled.iter().all(|entry| entry.is_finite()) {
        return Vec::new();
    }
    let eigen = scaled.try_symmetric_eigen(EIGEN_TOLERANCE, MAX_EIGEN_ITERATIONS);
    eigen.map_or(Vec::new(), |eigen| eigen.eigenvalues.as_slice().to_vec())
}

#[cfg(test)]
mod tests {
    use super::*;
    use actio_formula::tape::Lanes;

    #[test]
    fn units_do_not_make_a_matrix_singular_but_cancellation_does() {
        let solution = solve(&[1e-30, 0.0, 0.0, 1e30], &[1e-30, 1e30]).unwrap();
        assert!(largest_gap(&solution, &[1.0, 1.0]) < 1e-15);
        assert_eq!(solve(&[0.1, 0.3, 0.3, 0.9], &[1.0, 1.0]), None);
    }

    #[test]
    fn a_single_matrix_exchanges_rows_where_a_block_fails() {
        let matrix = [0.0, 2.0, 4.0, 0.0];
        assert_eq!(solve(&matrix, &[6.0, 4.0]).unwrap(), [1.0, 3.0]);
        assert!(!Inverter::default().invert(&matrix.map(Lanes::splat), 2));
    }

    #[test]
    fn negative_eigenvalues_are_counted_in_any_units() {
        assert_eq!(negative_eigenvalues(&[1e20, 0.0, 0.0, -1e-20], 2), 1);
        assert_eq!(negative_eigenvalues(&[1.0, 2.0, 2.0, 1.0], 2), 1);
        assert_eq!(negative_eigenvalues(&[1.0, 1.0, 1.0, 1.0], 2), 0);
    }

    #[test]
    fn the_largest_magnitude_does_not_hide_a_nan() {
        assert_eq!(largest([1.0, -3.0, 2.0]), 3.0);
        assert!(largest([1.0, f64::NAN, 2.0]).is_nan());
    }

    /// Matrices whose entries differ in sign and size, with some that are singular or nearly so.
    fn pairs() -> impl Iterator<Item = [f64; 4]> {
        const ENTRIES: [f64; 9] = [0.0, 0.1, 0.3, 0.9, 1.0, -0.7, -2.0, 3e-9, 7e11];
        let entry =
            |number: usize, place| ENTRIES[number / ENTRIES.len().pow(place) % ENTRIES.len()];
        (0..ENTRIES.len().pow(4)).map(move |number| [0, 1, 2, 3].map(|place| entry(number, place)))
    }

    /// Each matrix that the written-out elimination takes, with its inverse and then its pivots.
    /// Asserts that the loops give the same bits.
    fn written_out<T: Lane + Default>() -> Vec<([f64; 4], Vec<f64>)> {
        let numbers = |inverter: &Inverter<T>| -> Vec<f64> {
            let all = inverter.inverse.iter().chain(&inverter.pivots);
            all.map(|entry| entry.lane(0)).collect()
        };
        let bits = |numbers: &[f64]| Vec::from_iter(numbers.iter().map(|x| x.to_bits()));
        let (mut short, mut general) = (Inverter::default(), Inverter::default());
        assert!(short.invert(&[1.0, 0.0, 0.0, 1.0].map(T::splat), 2));
        let mut taken = Vec::new();
        for matrix in pairs() {
            let entries @ [a, b, c, d] = &matrix.map(T::splat);
            if short.invert_plain_pair(a, b, c, d) {
                assert!(general.eliminate_all(entries, 2), "{matrix:?}");
                assert_eq!(
                    bits(&numbers(&short)),
                    bits(&numbers(&general)),
                    "{matrix:?}"
                );
                taken.push((matrix, numbers(&short)));
            }
        }
        assert!(taken.len() > 1000);
        taken
    }

    #[test]
    fn a_written_out_inverse_is_that_of_the_loops_and_of_the_adjugate() {
        written_out::<Lanes>();
        for ([a, b, c, d], numbers) in written_out::<f64>() {
            let determinant = a * d - b * c;
            let condition = ((a * d).abs() + (b * c).abs()) / determinant;
            // An entry takes a few roundings, and the diagonal may cancel by the dominance allowed.
            let tolerance = 4.0 * f64::EPSILON * condition / DOMINANCE;
            let want = [d, -b, -c, a].map(|entry| entry / determinant);
            let is_near = |got: f64, want: f64| (got - want).abs() <= tolerance * want.abs();
            assert!(
                (0..4).all(|at| is_near(numbers[at], want[at])),
                "{a} {b} {c} {d}"
            );
            assert!(is_near(numbers[4] * numbers[5], determinant));
        }
    }
}
