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

/// The coarse grid that is computed has every third row and column of a field.
const FINENESS: usize = 3;

/// A function's values at one x, for ascending values of y.
pub(crate) type Column<'a> = &'a mut dyn FnMut(f64, &[f64]) -> Vec<f64>;

impl Field {
    /// From a coarse grid, `cells` across.
    pub(crate) fn by_columns(x: Extent, y: Extent, cells: usize, column: Column) -> Self {
        let heights: Vec<f64> = y.spread(cells * 3 / 4).collect();
        let rows = FINENESS * (heights.len() - 1) + 1;
        let mut values = vec![0.0; rows * (FINENESS * cells + 1)];
        for (position, fine) in x.spread(cells).zip(values.chunks_mut(FINENESS * rows)) {
            for (row, value) in column(position, &heights).into_iter().enumerate() {
                fine[FINENESS * row] = value;
            }
            refine(&mut fine[..rows], 1);
        }
        for row in 0..rows {
            refine(&mut values[row..], rows);
        }
        Self { x, y, rows, values }
    }

    /// As [`Field::by_columns`], for a function of one point. It is called in one order for one grid.
    pub(crate) fn of(
        x: Extent,
        y: Extent,
        cells: usize,
        f: &mut dyn FnMut(f64, f64) -> f64,
    ) -> Self {
        Self::by_columns(x, y, cells, &mut |x, heights| {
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

/// Fills in a `line` whose values are `stride` apart, and of which every third is known.
///
/// They lie on the Catmull-Rom cubic, which is exact for a quadratic energy.
fn refine(line: &mut [f64], stride: usize) {
    let pitch = FINENESS * stride;
    let mut before = f64::NAN;
    let mut at = 0;
    while at + pitch < line.len() {
        let beyond = at + 2 * pitch;
        let after = if beyond < line.len() {
            line[beyond]
        } else {
            f64::NAN
        };
        let between = thirds(before, line[at], line[at + pitch], after);
        [line[at + stride], line[at + 2 * stride]] = between;
        before = line[at];
        at += pitch;
    }
}

/// The values one and two thirds of the way from `b` to `c`. A missing neighbour is extrapolated.
fn thirds(before: f64, b: f64, c: f64, after: f64) -> [f64; 2] {
    let a = match (before.is_finite(), after.is_finite()) {
        (true, _) => before,
        (false, true) => 3.0 * (b - c) + after,
        (false, false) => 2.0 * b - c,
    };
    let d = if after.is_finite() {
        after
    } else {
        3.0 * (c - b) + a
    };
    let third_difference = d - 3.0 * (c - b) - a;
    let is_within = |rise: f64| third_difference.abs() <= 4.0 * rise.abs();
    // Beside a pole or a step the cubic would overshoot and draw contours that are not there.
    if is_within(c - b) || (is_within(b - a) && is_within(d - c)) {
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

    fn refined(known: &[f64]) -> Vec<f64> {
        let mut line: Vec<f64> = known.iter().flat_map(|&value| [value, 0.0, 0.0]).collect();
        line.truncate(line.len() - 2);
        refine(&mut line, 1);
        line
    }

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
