//! Lines, from the distance of each pixel near a segment to that segment.

use crate::colour::Paint;
use crate::mask::Mask;
use crate::segment::{Dashes, Segment, follow, keep_dashes};
use crate::sheet::Sheet;
use crate::tangle::{self, LONGEST_WHOLE_LINE};
use crate::tile::{CENTRES, SIDE, unit};
use glam::DVec2;
use wide::f32x4;

/// A longer segment, in pixels, is drawn in pieces: most of the box round it may be far from it.
const LONGEST_PIECE: f32 = 24.0;
/// From the middle of a tile to the centres of its outer pixels, along either axis.
const TILE_REACH: f32 = 0.5 * (SIDE - 1) as f32;

/// The shape of a line. Its corners are round.
#[derive(Clone, Copy, Debug)]
pub struct Stroke {
    /// Its full width.
    pub width: f64,
    /// The shape of its ends and of those of its dashes. Up to a pixel wide, they are flat.
    pub ends: Ends,
    /// `None` for a solid line.
    pub dashes: Option<Dashes>,
}

/// How a line ends.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Ends {
    /// Square across, at its last point.
    Flat,
    /// In half a disc about that point.
    Round,
}

impl Stroke {
    /// Replaces `segments` with those that it inks along a line.
    pub(crate) fn cut(self, points: &[DVec2], density: f64, segments: &mut Vec<Segment>) {
        segments.clear();
        follow(points, density, segments);
        if let Some(dashes) = self.dashes {
            keep_dashes(segments, dashes, density);
        }
    }
}

/// Paints a line that is over a pixel wide.
///
/// A pixel's cover falls from 1 to 0 as its centre's distance passes half the width. The mask holds
/// the greatest `reach² − distance²`, so that a root is taken once for a pixel and not for each
/// segment near it.
pub fn broad(
    segments: &[Segment],
    width: f32,
    ends: Ends,
    paint: Paint,
    mask: &mut Mask,
    sheet: &mut Sheet,
) {
    let radius = 0.5 * width;
    let reach = radius + 0.5;
    let square_reach = f32x4::splat(reach * reach);
    let nearer = |old: f32x4, square_distance: f32x4| old.fast_max(square_reach - square_distance);
    for segment in segments {
        segment.each_piece(LONGEST_PIECE, |piece| {
            let half = 0.5 * piece.length;
            let square_distance = |along: f32x4, across: f32x4| {
                let beyond = (along.abs() - half).fast_max(f32x4::ZERO);
                beyond * beyond + across * across
            };
            if ends == Ends::Flat && (piece.before < reach || piece.after < reach) {
                sweep(piece, reach, mask, |old, along, across| {
                    let past_end = (along - piece.after).fast_max(-along - piece.before) - half;
                    let as_distance = (past_end + radius).fast_max(f32x4::ZERO);
                    let square = square_distance(along, across);
                    nearer(old, square.fast_max(as_distance * as_distance))
                });
            } else {
                sweep(piece, reach, mask, |old, along, across| {
                    nearer(old, square_distance(along, across))
                });
            }
        });
    }
    mask.print(sheet, paint.rgb, |nearness| {
        let distance = (square_reach - nearness).sqrt();
        unit(reach - distance) * paint.opacity
    });
}

/// Paints a line that is at most a pixel wide, as one that is a pixel wide and paler.
///
/// The mask holds the number of times that a pixel is covered. The shares of segments that meet
/// add up to that of an unbroken line.
pub fn hairline(
    segments: &[Segment],
    width: f32,
    paint: Paint,
    mask: &mut Mask,
    sheet: &mut Sheet,
) {
    let length: f32 = segments.iter().map(|segment| segment.length).sum();
    if length > LONGEST_WHOLE_LINE {
        let grid = mask.grid;
        tangle::sample(segments, LONGEST_PIECE, grid, |piece| add_hair(piece, mask));
    } else {
        for segment in segments {
            segment.each_piece(LONGEST_PIECE, |piece| add_hair(piece, mask));
        }
    }
    let opacity = paint.opacity * width;
    mask.print(sheet, paint.rgb, |coats| layered(coats, opacity));
}

fn add_hair(piece: Segment, mask: &mut Mask) {
    let half = f32x4::splat(0.5 * piece.length);
    sweep(piece, 1.0, mask, |old, along, across| {
        let lengthwise = (along + 0.5).fast_min(half) - (along - 0.5).fast_max(-half);
        let sideways = f32x4::ONE - across.abs();
        old + lengthwise.fast_max(f32x4::ZERO) * sideways.fast_max(f32x4::ZERO)
    });
}

/// The opacity of so many coats: in proportion up to one, and then near 1 − (1 − opacity)ⁿ.
#[inline(always)]
fn layered(coats: f32x4, opacity: f32) -> f32x4 {
    let first = coats.fast_min(f32x4::ONE);
    let through_a_quarter = unit(f32x4::ONE - (coats - first) * (0.25 * opacity));
    let through_a_half = through_a_quarter * through_a_quarter;
    unit(f32x4::ONE - (f32x4::ONE - first * opacity) * through_a_half * through_a_half)
}

/// Updates the mask within `reach` of a segment. `update` takes the old numbers of a row of pixels,
/// and how far their centres lie along the segment from its middle, and across it.
#[inline(always)]
fn sweep(
    segment: Segment,
    reach: f32,
    mask: &mut Mask,
    update: impl Fn(f32x4, f32x4, f32x4) -> f32x4,
) {
    let middle = segment.middle();
    let (along, across) = (segment.along, segment.along.perp());
    let extent = along.abs() * (0.5 * segment.length) + reach;
    let tile_reach = reach + TILE_REACH * along.abs().element_sum();
    let columns = f32x4::from_array(CENTRES) - 0.5;
    let (columns_along, columns_across) = (columns * along.x, columns * across.x);
    let grid = mask.grid;
    grid.each_between(middle - extent, middle + extent, |place| {
        let first_pixel = place.corner() + 0.5 - middle;
        if (first_pixel + TILE_REACH).dot(across).abs() >= tile_reach {
            return;
        }
        let mut row_along = columns_along + first_pixel.dot(along);
        let mut row_across = columns_across + first_pixel.dot(across);
        for row in mask.touch(place) {
            *row = update(*row, row_along, row_across);
            row_along += f32x4::splat(along.y);
            row_across += f32x4::splat(across.y);
        }
    });
}
