//! Images: sprites, which are copied pixel for pixel, and washes, which are stretched.

use crate::colour::solid;
use crate::sheet::{Pixels, Sheet};
use crate::tile::{SIDE, box_cover, rows, unit};
use glam::{DVec2, Vec2, vec2};
use wide::bytemuck::cast;
use wide::{f32x4, i32x4, u32x4};

/// The clear pixels on each side of a sprite, so that any tile that meets it lies within them.
const BORDER: usize = SIDE;
/// Where the opacity is in a pixel.
const ALPHA_SHIFT: u32 = 24;

/// A small translucent image.
pub struct Sprite {
    /// In pixels, without the border.
    size: Vec2,
    /// The pixels in a row, with the border.
    stride: usize,
    /// With the border, top row first.
    pixels: Vec<u32>,
}

impl Sprite {
    /// From the red, green, blue and opacity of each pixel, in rows of `width` with the top first.
    pub fn new(rgba: &[u8], width: usize) -> Self {
        let (given, _) = rgba.as_chunks();
        let height = given.len().checked_div(width).unwrap_or(0);
        let stride = width + 2 * BORDER;
        let mut pixels = vec![0; stride * (height + 2 * BORDER)];
        for row in 0..height {
            let within = &mut pixels[(row + BORDER) * stride + BORDER..][..width];
            for (pixel, bytes) in within.iter_mut().zip(&given[row * width..]) {
                *pixel = u32::from_le_bytes(*bytes);
            }
        }
        let size = vec2(width as f32, height as f32);
        Self {
            size,
            stride,
            pixels,
        }
    }

    /// The memory that it takes.
    pub fn bytes(&self) -> usize {
        size_of_val(&self.pixels[..])
    }

    /// The tile whose top left corner is so many whole pixels from its own.
    #[inline(always)]
    fn tile_at(&self, offset: Vec2) -> Pixels {
        let at = offset + BORDER as f32;
        let first = at.y as usize * self.stride + at.x as usize;
        rows(|row| {
            let rest = &self.pixels[first + row * self.stride..];
            u32x4::from_array(rest.first_chunk().copied().unwrap_or_default())
        })
    }
}

/// Paints a sprite with its top left corner at a pixel.
pub fn stamp(sprite: &Sprite, corner: Vec2, sheet: &mut Sheet) {
    let opaque = solid([0; 3]);
    let grid = sheet.grid;
    grid.each_between(corner, corner + sprite.size, |place| {
        let pixels = sprite.tile_at(place.corner() - corner);
        if (pixels[0] | pixels[1] | pixels[2] | pixels[3]) & opaque == u32x4::ZERO {
            return;
        }
        let opacities = rows(|row| {
            let alpha: i32x4 = cast(pixels[row] >> ALPHA_SHIFT);
            alpha.round_float() * f32::from(u8::MAX).recip()
        });
        sheet.blend(place, rows(|row| pixels[row] | opaque), opacities);
    });
}

/// A tint that varies over a grid of cells.
pub struct Wash<'a> {
    /// The top left and the bottom right of what the cells cover.
    pub corners: [DVec2; 2],
    /// The number of cells in a row.
    pub columns: usize,
    /// The opacity at the centre of each cell, with a sign, top row first.
    pub values: &'a [f32],
    /// The colour of positive values, and that of negative ones.
    pub colours: [[u8; 3]; 2],
}

/// Where a pixel lies among cells in a line.
#[derive(Clone, Copy)]
struct Between {
    cells: [usize; 2],
    /// From 0 at the centre of the first to 1 at that of the second.
    share: f32,
}

impl Between {
    /// For each of so many pixels, when `cells` cells reach from `low` to `high`.
    fn each(pixels: usize, cells: usize, [low, high]: [f32; 2]) -> Vec<Self> {
        let last = cells - 1;
        let between = |pixel: usize| {
            let at = (pixel as f32 + 0.5 - low) / (high - low) * cells as f32 - 0.5;
            let at = at.clamp(0.0, last as f32);
            let first = at as usize;
            Self {
                cells: [first, (first + 1).min(last)],
                share: at - first as f32,
            }
        };
        (0..pixels).map(between).collect()
    }

    fn value(self, cells: &[f32]) -> f32 {
        let [first, second] = self.cells.map(|cell| cells[cell]);
        first + (second - first) * self.share
    }
}

/// Paints a wash whose corners are in units of `density` pixels, by bilinear interpolation.
pub fn wash(wash: &Wash, density: f64, sheet: &mut Sheet) {
    let Some(cell_rows @ 1..) = wash.values.len().checked_div(wash.columns) else {
        return;
    };
    let [min, max] = wash.corners.map(|corner| (corner * density).as_vec2());
    let grid = sheet.grid;
    let across = Between::each(grid.width(), wash.columns, [min.x, max.x]);
    let down = Between::each(grid.height(), cell_rows, [min.y, max.y]);
    let widened = widen(wash, &across);
    let [positive, negative] = wash.colours.map(solid);
    grid.each_between(min - 0.5, max + 0.5, |place| {
        let values = rows(|row| {
            let Between { cells, share } = down[place.row * SIDE + row];
            let in_row = |cell: usize| widened[cell * grid.columns + place.column];
            let (upper, lower) = (in_row(cells[0]), in_row(cells[1]));
            upper + (lower - upper) * share
        });
        let colours = rows(|row| {
            let is_negative: u32x4 = cast(values[row].simd_lt(f32x4::ZERO));
            is_negative.bitselect(negative, positive)
        });
        let inside = box_cover(place, min, max);
        let opacities = rows(|row| unit(values[row].abs()) * inside[row]);
        sheet.blend(place, colours, opacities);
    });
}

/// Each row of cells, with a value for each column of pixels.
fn widen(wash: &Wash, across: &[Between]) -> Vec<f32x4> {
    let mut widened = Vec::new();
    for cells in wash.values.chunks_exact(wash.columns) {
        for four in across.as_chunks::<SIDE>().0 {
            widened.push(f32x4::from_array(four.map(|between| between.value(cells))));
        }
    }
    widened
}
