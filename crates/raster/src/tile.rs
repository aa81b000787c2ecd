//! Squares of four by four pixels, and where they lie.

use glam::{Vec2, vec2};
use std::ops::Range;
use wide::f32x4;

/// The pixels along a tile's side.
pub const SIDE: usize = 4;
/// From a tile's corner to the centres of its pixels, along one side.
pub const CENTRES: [f32; SIDE] = [0.5, 1.5, 2.5, 3.5];

/// A number for each pixel of a tile, top row first.
pub type Tile = [f32x4; SIDE];

/// Where a tile is in its grid.
#[derive(Clone, Copy)]
pub struct Place {
    pub column: usize,
    pub row: usize,
}

impl Place {
    /// Its top left corner, in pixels.
    #[inline(always)]
    pub fn corner(self) -> Vec2 {
        vec2((self.column * SIDE) as f32, (self.row * SIDE) as f32)
    }

    /// The x of the centres of its columns, and the y of those of its rows.
    #[inline(always)]
    pub fn centres(self) -> [f32x4; 2] {
        let corner = self.corner();
        [
            f32x4::from_array(CENTRES) + corner.x,
            f32x4::from_array(CENTRES) + corner.y,
        ]
    }
}

/// The tiles of a picture.
#[derive(Clone, Copy)]
pub struct Grid {
    pub columns: usize,
    pub rows: usize,
}

impl Grid {
    /// Enough tiles for so many pixels each way, and at least one.
    pub fn covering(pixels: [usize; 2]) -> Self {
        let [columns, rows] = pixels.map(|side| side.div_ceil(SIDE).max(1));
        Self { columns, rows }
    }

    /// The number of tiles.
    pub fn count(self) -> usize {
        self.columns * self.rows
    }

    /// In pixels.
    pub fn width(self) -> usize {
        self.columns * SIDE
    }

    /// In pixels.
    pub fn height(self) -> usize {
        self.rows * SIDE
    }

    /// Counts along each row in turn.
    #[inline(always)]
    pub fn index(self, place: Place) -> usize {
        place.row * self.columns + place.column
    }

    /// Calls `visit` for each tile that has the centre of a pixel between two corners.
    #[inline(always)]
    pub fn each_between(self, min: Vec2, max: Vec2, mut visit: impl FnMut(Place)) {
        let columns = span(min.x, max.x, self.columns);
        for row in span(min.y, max.y, self.rows) {
            for column in columns.clone() {
                visit(Place { column, row });
            }
        }
    }
}

/// Those of `count` tiles in a line that have the centre of a pixel between `low` and `high`.
#[inline(always)]
fn span(low: f32, high: f32, count: usize) -> Range<usize> {
    let side = SIDE as f32;
    let first = ((low + 0.5) / side) as i32;
    let beyond = ((high - 0.5) / side + 1.0) as i32;
    first.max(0) as usize..(beyond.max(0) as usize).min(count)
}

/// The tile with `row(0)` at the top.
#[inline(always)]
pub fn rows<T>(row: impl Fn(usize) -> T) -> [T; SIDE] {
    [row(0), row(1), row(2), row(3)]
}

/// Each number, or the nearer of 0 and 1.
#[inline(always)]
pub fn unit(values: f32x4) -> f32x4 {
    values.fast_max(f32x4::ZERO).fast_min(f32x4::ONE)
}

/// The share of each pixel in a line that lies between `low` and `high`.
#[inline(always)]
pub fn overlap(centres: f32x4, low: f32, high: f32) -> f32x4 {
    let from = (centres - 0.5).fast_max(f32x4::splat(low));
    let to = (centres + 0.5).fast_min(f32x4::splat(high));
    (to - from).fast_max(f32x4::ZERO)
}

/// The share of each pixel of a tile that lies in an upright rectangle.
#[inline(always)]
pub fn box_cover(place: Place, min: Vec2, max: Vec2) -> Tile {
    let [x, y] = place.centres();
    let across = overlap(x, min.x, max.x);
    let down = overlap(y, min.y, max.y).to_array();
    rows(|row| across * down[row])
}
