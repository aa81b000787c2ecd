//! Linear constraints on one vector: which are independent, and the least change that keeps them.

use crate::matrix::{dot, magnitude, solve};

/// A normal is independent of others if it keeps this share of its length beside them. The square
/// of that is still well above what elimination takes for cancelled.
const INDEPENDENT: f64 = 1e-6;
/// Normals that keep this share are taken first, so that redundant lines leave a sound choice.
const SOUND: f64 = 0.1;
/// An inequality that fails by this share of its terms fails by rounding.
const ROUNDING: f64 = 1e-12;
/// The changes of the pressed rows that are allowed, for each row.
const PIVOTS_PER_ROW: usize = 8;

/// `normal` · x = `target`, or at least that.
#[derive(Clone, Debug)]
pub(crate) struct Row {
    pub normal: Vec<f64>,
    pub target: f64,
    pub is_one_sided: bool,
}

/// The span of some normals, measured so that the coordinates' units do not matter.
#[derive(Clone)]
pub(crate) struct Basis {
    /// One over the root of each coordinate's mass.
    weights: Vec<f64>,
    /// Orthonormal.
    directions: Vec<Vec<f64>>,
}

impl Basis {
    /// Empty. `metric` is the diagonal of a mass matrix. A coordinate without mass counts as the
    /// lightest.
    pub fn new(metric: &[f64]) -> Self {
        let masses = metric.iter().map(|mass| mass.abs());
        let lightest = masses
            .clone()
            .filter(|mass| mass.is_normal())
            .reduce(f64::min);
        let weight = |mass: f64| {
            let own = Some(mass).filter(|mass| mass.is_normal());
            own.or(lightest).unwrap_or(1.0).sqrt().recip()
        };
        Self {
            weights: masses.map(weight).collect(),
            directions: Vec::new(),
        }
    }

    /// One over the root of each coordinate's mass.
    pub fn weights(&self) -> &[f64] {
        &self.weights
    }

    /// Each component times its weight.
    pub fn weighted(&self, covector: &[f64]) -> Vec<f64> {
        let pairs = covector.iter().zip(&self.weights);
        pairs.map(|(part, weight)| part * weight).collect()
    }

    /// The size of a covector.
    pub fn size(&self, covector: &[f64]) -> f64 {
        magnitude(&self.weighted(covector))
    }

    /// Takes `normal` in, if it keeps the `least` share of its length beside those before.
    fn admit(&mut self, normal: &[f64], least: f64) -> bool {
        let mut rest = self.weighted(normal);
        // So that no square underflows.
        let size = magnitude(&rest);
        rest.iter_mut().for_each(|part| *part /= size);
        let length = dot(&rest, &rest).sqrt();
        for direction in &self.directions {
            let share = dot(&rest, direction);
            for (part, along) in rest.iter_mut().zip(direction) {
                *part -= share * along;
            }
        }
        let left = dot(&rest, &rest).sqrt();
        let is_new = left > least * length;
        if is_new {
            rest.iter_mut().for_each(|part| *part /= left);
            self.directions.push(rest);
        }
        is_new
    }

    /// Takes in as many of the `candidates` as are independent, the earlier ones first. It gives
    /// those, in their order.
    pub fn extend<'a>(
        &mut self,
        candidates: &[usize],
        normal: &dyn Fn(usize) -> &'a [f64],
    ) -> Vec<usize> {
        let mut is_taken = vec![false; candidates.len()];
        for least in [SOUND, INDEPENDENT] {
            for (is_taken, &candidate) in is_taken.iter_mut().zip(candidates) {
                *is_taken = *is_taken || self.admit(normal(candidate), least);
            }
        }
        let pairs = candidates.iter().zip(is_taken);
        pairs.filter(|pair| pair.1).map(|pair| *pair.0).collect()
    }
}

/// The numbers of as many `rows` as are independent. `metric` is the diagonal of a mass matrix.
pub(crate) fn independent(rows: &[Row], metric: &[f64]) -> Vec<usize> {
    let all: Vec<usize> = (0..rows.len()).collect();
    Basis::new(metric).extend(&all, &|row| &rows[row].normal)
}

/// The shortest x with each of `normals` · x equal to its miss. They must be independent.
pub(crate) fn shortest(normals: &[Vec<f64>], misses: &[f64]) -> Option<Vec<f64>> {
    let products = normals
        .iter()
        .flat_map(|a| normals.iter().map(|b| dot(a, b)));
    let shares = solve(&products.collect::<Vec<_>>(), misses)?;
    let component = |i: usize| {
        let pairs = shares.iter().zip(normals);
        pairs.map(|(share, normal)| share * normal[i]).sum()
    };
    Some((0..normals.first()?.len()).map(component).collect())
}

/// The x with `matrix` · x = `right` + Σ multiplier × normal.
#[derive(Clone, Debug)]
pub(crate) struct Least {
    pub x: Vec<f64>,
    /// One for each row. That of an inequality is positive where it binds, and else zero.
    pub multipliers: Vec<f64>,
}

/// With the `held` rows as equations, and without the others.
fn solve_holding(matrix: &[f64], right: &[f64], rows: &[Row], held: &[usize]) -> Option<Least> {
    let n = right.len();
    let size = n + held.len();
    let mut bordered = vec![0.0; size * size];
    let mut sides = right.to_vec();
    for i in 0..n {
        bordered[i * size..][..n].copy_from_slice(&matrix[i * n..][..n]);
    }
    for (at, &row) in (n..).zip(held) {
        for (i, &part) in rows[row].normal.iter().enumerate() {
            bordered[at * size + i] = part;
            bordered[i * size + at] = -part;
        }
        sides.push(rows[row].target);
    }
    let mut x = solve(&bordered, &sides)?;
    let mut multipliers = vec![0.0; rows.len()];
    for (&row, multiplier) in held.iter().zip(x.drain(n..)) {
        multipliers[row] = multiplier;
    }
    Some(Least { x, multipliers })
}

/// The x that makes ½ x · `matrix` · x − `right` · x least under the `rows`.
///
/// This is Murty's principal pivoting: the first inequality that pulls or fails changes its state.
/// An equation that depends on earlier ones is left out, so the caller must see that it holds.
/// `None` if the inequalities cannot hold, or if x is not unique.
pub(crate) fn least(matrix: &[f64], right: &[f64], rows: &[Row]) -> Option<Least> {
    let n = right.len();
    let metric: Vec<f64> = matrix.iter().step_by(n + 1).copied().collect();
    let normal = |row: usize| &rows[row].normal[..];
    let (inequalities, equations): (Vec<usize>, Vec<usize>) =
        (0..rows.len()).partition(|&row| rows[row].is_one_sided);
    let mut basis = Basis::new(&metric);
    let equations = basis.extend(&equations, &normal);

    let mut solution = solve_holding(matrix, right, rows, &equations)?;
    let free = solution.x.clone();
    let mut pressed: Vec<usize> = Vec::new();
    for _ in 0..=PIVOTS_PER_ROW * inequalities.len() {
        let is_wrong = |&&row: &&usize| {
            if pressed.contains(&row) {
                solution.multipliers[row] < 0.0
            } else {
                rows[row].fails(&solution.x, &free)
            }
        };
        let Some(&wrong) = inequalities.iter().find(is_wrong) else {
            return Some(solution);
        };
        if pressed.contains(&wrong) {
            pressed.retain(|&row| row != wrong);
        } else {
            // It takes the place of any that it depends on.
            let mut basis = basis.clone();
            let newest = *basis.extend(&[wrong], &normal).first()?;
            pressed = [vec![newest], basis.extend(&pressed, &normal)].concat();
        }
        solution = solve_holding(matrix, right, rows, &[&equations[..], &pressed].concat())?;
    }
    None
}

impl Row {
    /// Whether `x` falls short of the target, by more than the rounding of it or of `free`.
    fn fails(&self, x: &[f64], free: &[f64]) -> bool {
        let term = |i: usize| self.normal[i].abs() * x[i].abs().max(free[i].abs());
        let size = (0..x.len()).map(term).sum::<f64>() + self.target.abs();
        dot(&self.normal, x) - self.target < -ROUNDING * size
    }
}

#[cfg(test)]
mod tests {
    use super::*;

    const IDENTITY: [f64; 4] = [1.0, 0.0, 0.0, 1.0];

    fn at_least(normal: [f64; 2], target: f64) -> Row {
        Row {
            normal: normal.into(),
            target,
            is_one_sided: true,
        }
    }

    #[test]
    fn only_the_walls_that_bind_push() {
        // The point of x ≥ 1, x + y ≥ 4 and y ≥ −9 that is nearest to the origin.
        let rows = [
            at_least([1.0, 0.0], 1.0),
            at_least([1.0, 1.0], 4.0),
            at_least([0.0, 1.0], -9.0),
        ];
        let found = least(&IDENTITY, &[0.0; 2], &rows).unwrap();
        assert_eq!(found.x, [2.0, 2.0]);
        assert_eq!(found.multipliers, [0.0, 2.0, 0.0]);
    }

    #[test]
    fn a_stricter_wall_replaces_a_parallel_one_and_an_opposed_one_fails() {
        let rows = [at_least([1.0, 0.0], 1.0), at_least([2.0, 0.0], 6.0)];
        assert_eq!(least(&IDENTITY, &[0.0; 2], &rows).unwrap().x, [3.0, 0.0]);
        let rows = [at_least([1.0, 0.0], 1.0), at_least([-1.0, 0.0], 0.0)];
        assert!(least(&IDENTITY, &[0.0; 2], &rows).is_none());
    }

    #[test]
    fn units_do_not_make_rows_dependent() {
        // A length and an angle, for a wheel of radius 10⁻¹⁰.
        let rows = [[1.0, 0.0], [1.0, -1e-10], [2.0, 3e-10]].map(|row| at_least(row, 0.0));
        assert_eq!(independent(&rows, &[1e-26, 1e-46]), [0, 1]);
    }
}
