//! Rules of drawing that the screen and files share, so that they look alike.

use crate::canvas::ink::Pen;
use actio_raster::Dashes;
use glam::DVec2;

/// A dot of a smaller diameter than this, in pixels, looks the same as a square, which is quicker.
pub const SMALLEST_DISC: f64 = 2.6;
/// A longer line than this, in pixels, is drawn as a hairline. A wide one would be a blot, and
/// takes a canvas seconds to fill.
const LONGEST_STROKE: f64 = 60_000.0;
/// In device pixels. It stays under one when a bold theme widens it.
const HAIRLINE: f64 = 0.85;

/// The pattern of a dashed pen, in pixels.
pub fn dashes(pen: Pen) -> Dashes {
    Dashes {
        dash: 4.0,
        gap: 3.0 + pen.width,
    }
}

/// The pen to draw a line with, at `density` device pixels to a pixel: `pen`, unless the line is
/// very long.
pub fn affordable_pen(points: &[DVec2], pen: Pen, density: f64) -> Pen {
    let steps = points.windows(2).map(|pair| pair[0].distance(pair[1]));
    let length: f64 = steps.filter(|step| step.is_finite()).sum();
    if length <= LONGEST_STROKE {
        return pen;
    }
    Pen {
        width: HAIRLINE / density,
        is_dashed: false,
        ..pen
    }
}

/// The corners of the whole device pixels that show an upright or level hairline.
pub fn rule_pixels([from, to]: [DVec2; 2], density: f64) -> [DVec2; 2] {
    let thickness = density.floor().max(1.0);
    let min = (from.min(to) * density).floor();
    let max = (from.max(to) * density).floor() + thickness;
    [min, max]
}
