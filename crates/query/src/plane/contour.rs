//! The level sets of a field, by marching squares.

use super::field::Field;
use crate::extent::Extent;
use glam::{DVec2, dvec2};

/// The cells across the grid of a [`zero_set`].
const ZERO_SET_CELLS: usize = 32;
/// More than the values that this grid takes.
pub const ZERO_SET_SAMPLES: usize = ZERO_SET_CELLS * ZERO_SET_CELLS;

/// A side of a cell: from a node of the grid to the one above it, or to the one on its right.
#[derive(Clone, Copy)]
struct Edge(u32);

impl Edge {
    fn upwards(node: usize) -> Self {
        Self(2 * node as u32)
    }

    fn rightwards(node: usize) -> Self {
        Self(2 * node as u32 + 1)
    }

    /// Less than twice the number of nodes.
    fn index(self) -> usize {
        self.0 as usize
    }

    fn is_upwards(self) -> bool {
        self.0.is_multiple_of(2)
    }

    fn ends(self, rows: usize) -> [usize; 2] {
        let node = self.index() / 2;
        [node, node + if self.is_upwards() { 1 } else { rows }]
    }
}

/// For each node, how many of the rising `levels` its value is above.
fn bands(field: &Field, levels: &[f64]) -> Vec<usize> {
    let mut bands = vec![0; field.values.len()];
    let mut band = 0;
    for (node, own) in bands.iter_mut().enumerate() {
        let value = field.values[node];
        while band < levels.len() && value > levels[band] {
            band += 1;
        }
        while band > 0 && value <= levels[band - 1] {
            band -= 1;
        }
        *own = band;
    }
    bands
}

/// Those of the cell whose bottom left is `node`: anticlockwise, with edge k from corner k to the
/// next.
#[inline(always)]
fn corners(node: usize, rows: usize) -> [usize; 4] {
    [node, node + rows, node + rows + 1, node + 1]
}

/// For each level, the cells that it passes through. One pass over the field serves them all.
fn crossed_cells(field: &Field, levels: &[f64]) -> Vec<Vec<usize>> {
    let rows = field.rows;
    let bands = bands(field, levels);
    let mut crossed = vec![Vec::new(); levels.len()];
    for column in 0..field.columns() - 1 {
        for node in column * rows..(column + 1) * rows - 1 {
            let [a, b, c, d] = corners(node, rows);
            let (a, b, c, d) = (bands[a], bands[b], bands[c], bands[d]);
            let is_even = a == b && a == c && a == d;
            if is_even || !is_defined(field, node) {
                continue;
            }
            let lowest = a.min(b).min(c).min(d);
            let highest = a.max(b).max(c).max(d);
            for cells in &mut crossed[lowest..highest] {
                cells.push(node);
            }
        }
    }
    crossed
}

fn is_defined(field: &Field, node: usize) -> bool {
    let [a, b, c, d] = corners(node, field.rows);
    let values = &field.values;
    (values[a] + values[b] + values[c] + values[d]).is_finite()
}

/// The edges at which the pieces of a level set begin in `cells`. `next` gets the end of each.
fn link(field: &Field, level: f64, cells: &[usize], next: &mut [Option<Edge>]) -> Vec<Edge> {
    let rows = field.rows;
    let mut starts = Vec::with_capacity(cells.len());
    for &node in cells {
        let corners = corners(node, rows);
        let is_above = |k: usize| field.values[corners[k % 4]] > level;
        let edges = [
            Edge::rightwards(node),
            Edge::upwards(node + rows),
            Edge::rightwards(node + 1),
            Edge::upwards(node),
        ];
        for from in 0..4 {
            if !is_above(from) || is_above(from + 1) {
                continue;
            }
            // The piece ends at the first edge on which the field rises again.
            let mut to = from + 1;
            while !is_above(to + 1) {
                to += 1;
            }
            next[edges[from].index()] = Some(edges[to % 4]);
            starts.push(edges[from]);
        }
    }
    starts
}

/// Where the field has the value `level` along an edge. A cell has this `size`.
fn crossing(field: &Field, level: f64, edge: Edge, size: DVec2) -> DVec2 {
    let [from, to] = edge.ends(field.rows);
    let share = (level - field.values[from]) / (field.values[to] - field.values[from]);
    let mut column = (from / field.rows) as f64;
    let mut row = (from % field.rows) as f64;
    if edge.is_upwards() {
        row += share;
    } else {
        column += share;
    }
    dvec2(field.x.low + column * size.x, field.y.low + row * size.y)
}

/// The set where the field is `level`, as lines of points with NaN before each line.
pub fn contour(field: &Field, level: f64) -> Vec<DVec2> {
    level_sets(field, &[level]).pop().unwrap_or_default()
}

/// The [`contour`] on which `f` vanishes in a rectangle. It is quick enough to follow the time.
pub fn zero_set(x: Extent, y: Extent, f: &mut dyn FnMut(DVec2) -> f64) -> Vec<DVec2> {
    let field = Field::of(x, y, ZERO_SET_CELLS, &mut |x, y| f(dvec2(x, y)));
    contour(&field, 0.0)
}

/// The [`contour`] of each of the `levels`, which must rise.
pub fn level_sets(field: &Field, levels: &[f64]) -> Vec<Vec<DVec2>> {
    let cells = dvec2((field.columns() - 1) as f64, (field.rows - 1) as f64);
    let size = dvec2(field.x.span(), field.y.span()) / cells;
    // Following the lines of one level leaves it empty for the next.
    let mut next = vec![None; 2 * field.values.len()];
    let lines = |(&level, cells): (&f64, Vec<usize>)| {
        let mut points = Vec::with_capacity(2 * cells.len());
        for mut edge in link(field, level, &cells, &mut next) {
            if next[edge.index()].is_some() {
                points.extend([DVec2::NAN, crossing(field, level, edge, size)]);
            }
            while let Some(following) = next[edge.index()].take() {
                points.push(crossing(field, level, following, size));
                edge = following;
            }
        }
        points
    };
    levels
        .iter()
        .zip(crossed_cells(field, levels))
        .map(lines)
        .collect()
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn the_level_of_a_bowl_is_one_closed_circle() {
        let side = Extent::within(2.0);
        let bowl = Field::of(side, side, 28, &mut |x, y| x * x + y * y);
        let points = contour(&bowl, 1.1);
        let circle = &points[1..];
        assert_eq!(circle.first(), circle.last());
        let is_on_it = |point: &DVec2| (point.length_squared() - 1.1).abs() < 2e-3;
        assert!(circle.len() > 100 && circle.iter().all(is_on_it));
    }

    #[test]
    fn levels_that_share_cells_are_each_whole_and_stop_where_the_field_does() {
        let side = Extent::new(0.0, 1.0);
        let slope = Field::of(side, side, 4, &mut |x, y| {
            if y < 0.7 { x } else { f64::NAN }
        });
        let levels = [0.41, 0.411, 0.412, 0.9];
        for (level, line) in levels.iter().zip(level_sets(&slope, &levels)) {
            let points = || line.iter().filter(|point| point.is_finite());
            assert!(points().all(|point| (point.x - level).abs() < 1e-14));
            let heights = Extent::of(points().map(|point| point.y));
            assert!(heights.low == 0.0 && (heights.high - 2.0 / 3.0).abs() < 1e-14);
        }
    }
}
