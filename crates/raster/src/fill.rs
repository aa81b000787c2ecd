//! Polygons, from the exact area of each pixel that lies to the right of each edge.
//!
//! The mask holds how much more of a pixel is covered than of its left neighbour, so only tiles on
//! the outline are touched. A running sum along each row then gives the cover.

use crate::colour::{Paint, solid};
use crate::mask::Mask;
use crate::sheet::Sheet;
use crate::tile::{Place, SIDE, Tile, box_cover, rows, unit};
use glam::{DVec2, Vec2};
use wide::f32x4;

/// Corners are brought within this many pixels, where an `f64` still resolves areas in a pixel.
const FARTHEST: f64 = 1e7;
/// An edge that moves sideways by less than this within a row, in pixels, counts as upright.
const UPRIGHT: f64 = 1e-4;
/// Less cover than this is the rounding of the running sum, and changes no colour.
const FAINTEST: f32 = 1e-3;

/// Paints the rectangle between two corners, in whole pixels.
pub fn rectangle(min: Vec2, max: Vec2, paint: Paint, sheet: &mut Sheet) {
    let colours = [solid(paint.rgb); SIDE];
    let grid = sheet.grid;
    grid.each_between(min, max, |place| {
        let cover = box_cover(place, min, max);
        sheet.blend(place, colours, rows(|row| cover[row] * paint.opacity));
    });
}

/// Paints a polygon whose corners are in units of `density` pixels.
pub fn polygon(corners: &[DVec2], density: f64, paint: Paint, mask: &mut Mask, sheet: &mut Sheet) {
    // A far corner keeps its bearing, and so do the edges from it to those in sight.
    let pixel = |corner: &DVec2| *corner * density.min(FARTHEST / corner.abs().max_element());
    let corners = corners.iter().filter(|corner| corner.is_finite());
    let Some(mut previous) = corners.clone().next_back().map(pixel) else {
        return;
    };
    let (mut min, mut max) = (previous, previous);
    for corner in corners.map(pixel) {
        add_edge(previous, corner, mask);
        (min, max) = (min.min(corner), max.max(corner));
        previous = corner;
    }
    print_sums(min.as_vec2() - 1.0, max.as_vec2() + 1.0, paint, mask, sheet);
    mask.clear();
}

fn add_edge(from: DVec2, to: DVec2, mask: &mut Mask) {
    let (top, bottom, sense) = if from.y < to.y {
        (from, to, 1.0)
    } else {
        (to, from, -1.0)
    };
    let x_at = |y: f64| top.x + (bottom.x - top.x) * ((y - top.y) / (bottom.y - top.y));
    let beyond = (bottom.y.ceil() as usize).min(mask.grid.height());
    for row in top.y as usize..beyond {
        let upper = (row as f64).clamp(top.y, bottom.y);
        let lower = ((row + 1) as f64).clamp(top.y, bottom.y);
        if upper < lower {
            add_crossing(
                row,
                [x_at(upper), x_at(lower)],
                sense * (lower - upper),
                mask,
            );
        }
    }
}

/// Adds the part of an edge that lies in one row, between two values of x and with a signed height.
fn add_crossing(row: usize, [one, other]: [f64; 2], height: f64, mask: &mut Mask) {
    let (left, right) = if one < other {
        (one, other)
    } else {
        (other, one)
    };
    let beyond = (right.ceil() as usize + 1).min(mask.grid.width());
    let mut covered = 0.0;
    for column in left as usize..beyond {
        let side = (column + 1) as f64;
        let share = if right - left < UPRIGHT {
            (side - left).clamp(0.0, 1.0)
        } else {
            (ramp_integral(side - left) - ramp_integral(side - right)) / (right - left)
        };
        let tile = mask.touch(Place {
            column: column / SIDE,
            row: row / SIDE,
        });
        let pixels = tile[row % SIDE].as_mut_array();
        pixels[column % SIDE] += ((share - covered) * height) as f32;
        covered = share;
    }
}

/// The integral up to x of the function that rises evenly from 0 at 0 to 1 at 1.
fn ramp_integral(x: f64) -> f64 {
    let rising = x.clamp(0.0, 1.0);
    rising * (x - 0.5 * rising)
}

/// Paints the running sums of the mask's rows between two corners.
fn print_sums(min: Vec2, max: Vec2, paint: Paint, mask: &Mask, sheet: &mut Sheet) {
    let colours = [solid(paint.rgb); SIDE];
    let mut row_of_tiles = None;
    let mut sums = [0.0; SIDE];
    mask.grid.each_between(min, max, |place| {
        if row_of_tiles.replace(place.row) != Some(place.row) {
            sums = [0.0; SIDE];
        }
        let cover = match mask.get(place) {
            Some(steps) => run_on(&mut sums, steps),
            None if sums.iter().all(|sum| sum.abs() < FAINTEST) => return,
            None => sums.map(f32x4::splat),
        };
        let opacities = rows(|row| unit(cover[row].abs()) * paint.opacity);
        sheet.blend(place, colours, opacities);
    });
}

/// Carries the sum of each row across a tile, and gives its value at each pixel.
fn run_on(sums: &mut [f32; SIDE], steps: &Tile) -> Tile {
    let mut cover = *steps;
    for (sum, row) in sums.iter_mut().zip(&mut cover) {
        for pixel in row.as_mut_array() {
            *sum += *pixel;
            *pixel = *sum;
        }
    }
    cover
}
