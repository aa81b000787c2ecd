//! A function sampled over a rectangle.

use crate::extent::Extent;
use serde::{Deserialize, Serialize};

/// Values on a grid, column by column from the bottom left. NaN is outside the function's domain.
#[derive(Clone, Debug, PartialEq, Serialize, Deserialize)]
pub struct Field {
    /// What the columns cover.
    pub x: Extent,
    /// What the rows cover.
    pub y: Extent,
    /// Values in a column.
    pub rows: usize,
    /// All of them.
    pub values: Vec<f64>,
}

impl Field {
    /// From a coarse grid, `cells` across. `column` is given an x and the ascending values of y.
    pub(crate) fn by_columns(
        x: Extent,
        y: Extent,
        cells: usize,
        mut column: impl FnMut(f64, &[f64]) -> Vec<f64>,
    ) -> Self {
        let heights: Vec<f64> = y.spread(cells * 3 / 4).collect();
        let columns: Vec<Vec<f64>> = x
            .spread(cells)
            .map(|x| refined(&column(x, &heights)))
            .collect();
        let row = |at: usize| columns.iter().map(|column| column[at]).collect::<Vec<_>>();
        let rows: Vec<Vec<f64>> = (0..columns[0].len()).map(|at| refined(&row(at))).collect();
        let fine_column = |at: usize| rows.iter().map(move |row| row[at]);
        Self {
            x,
            y,
            rows: rows.len(),
            values: (0..rows[0].len()).flat_map(fine_column).collect(),
        }
    }

    /// As [`Field::by_columns`], for a function of one point.
    pub(crate) fn of(
        x: Extent,
        y: Extent,
        cells: usize,
        mut f: impl FnMut(f64, f64) -> f64,
    ) -> Self {
        Self::by_columns(x, y, cells, |x, heights| {
            heights.iter().map(|&y| f(x, y)).collect()
        })
    }

    /// Values in a row.
    pub fn columns(&self) -> usize {
        self.values.len() / self.rows
    }

    /// The values that it takes, less the rise to a pole.
    pub fn extent(&self) -> Extent {
        Extent::bulk(self.values.iter().step_by(11).copied())
    }
}

/// Three values for each one, on the Catmull-Rom cubic, which is exact for a quadratic energy.
fn refined(line: &[f64]) -> Vec<f64> {
    let defined = |at: usize| line.get(at).copied().filter(|value| value.is_finite());
    let mut out = Vec::with_capacity(3 * line.len());
    for (at, pair) in line.windows(2).enumerate() {
        let before = at.checked_sub(1).and_then(defined);
        out.push(pair[0]);
        out.extend(thirds(before, pair[0], pair[1], defined(at + 2)));
    }
    out.extend(line.last());
    out
}

/// The values one and two thirds of the way from `b` to `c`. A missing neighbour is extrapolated.
fn thirds(before: Option<f64>, b: f64, c: f64, after: Option<f64>) -> [f64; 2] {
    let a = match (before, after) {
        (Some(a), _) => a,
        (None, Some(d)) => 3.0 * (b - c) + d,
        (None, None) => 2.0 * b - c,
    };
    let d = after.unwrap_or(3.0 * (c - b) + a);
    let third_difference = d - 3.0 * (c - b) - a;
    let slope = (c - b).abs().max((b - a).abs().min((d - c).abs()));
    // Beside a pole or a step the cubic would overshoot and draw contours that are not there.
    if third_difference.abs() <= 4.0 * slope {
        [
            (21.0 * b + 9.0 * c - 2.0 * a - d) / 27.0,
            (9.0 * b + 21.0 * c - a - 2.0 * d) / 27.0,
        ]
    } else {
        [(2.0 * b + c) / 3.0, (b + 2.0 * c) / 3.0]
    }
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn a_parabola_is_refined_exactly() {
        let squares: Vec<f64> = (0..10).map(|k| f64::from(k * k)).collect();
        assert_eq!(refined(&[0.0, 9.0, 36.0, 81.0]), squares);
    }

    #[test]
    fn a_step_is_refined_without_overshoot() {
        let fine = refined(&[0.0, 0.0, 0.0, 1.0, 1.0, 1.0]);
        assert_eq!(Extent::of(fine), Extent::new(0.0, 1.0));
    }
}
