//! A field over a plot, as contour lines and a wash of colour.

use crate::canvas::{Anchor, Ink, Mark, Pen, Plot, Raster, Role, Sketch, Ticks};
use actio_formula::number::brief;
use actio_query::plane::{Field, level_sets};
use glam::{DVec2, dvec2};

const MOST_LEVELS: usize = 14;
/// Differences below this share of a field's size are rounding error.
const ROUNDING: f64 = 1e-9;
/// How far labels keep from the border and from each other, in pixels.
const LABEL_MARGIN: f64 = 26.0;
const LABEL_SPACING: f64 = 34.0;
/// The opacity of a wash at its strongest.
const STRONGEST: f32 = 0.26;

/// One level of a field, as it is drawn.
pub(crate) struct Contour {
    level: f64,
    pixels: Vec<DVec2>,
}

/// The contours of a field at round values. A constant field has none.
pub(crate) fn contours(plot: Plot, field: &Field) -> Vec<Contour> {
    let extent = field.extent();
    if extent.span() <= ROUNDING * extent.magnitude() {
        return Vec::new();
    }
    let traced = |(&level, points): (&f64, Vec<DVec2>)| {
        let is_zero = level.abs() < ROUNDING * extent.span();
        Contour {
            level: if is_zero { 0.0 } else { level },
            pixels: plot.trace(points),
        }
    };
    let levels = Ticks::of(extent, MOST_LEVELS).values;
    let sets = level_sets(field, &levels);
    levels.iter().zip(sets).map(traced).collect()
}

/// Draws them without their values.
pub(crate) fn draw_contours(sketch: &mut Sketch, contours: Vec<Contour>, pen: Pen) {
    for contour in contours {
        sketch.path(contour.pixels, pen);
    }
}

/// Draws them, and writes on each its value, as near the top right as there is room.
pub(crate) fn draw_labelled(sketch: &mut Sketch, plot: Plot, contours: Vec<Contour>, pen: Pen) {
    let inside = plot.rect.inset(LABEL_MARGIN);
    let corner = dvec2(inside.max.x, inside.min.y);
    let mut labels: Vec<(DVec2, f64)> = Vec::new();
    for contour in &contours {
        let is_clear = |pixel: DVec2| {
            let is_apart = |(other, _): &(DVec2, f64)| other.distance(pixel) > LABEL_SPACING;
            inside.contains(pixel) && labels.iter().all(is_apart)
        };
        let mut spot = None;
        let mut least = f64::INFINITY;
        for &pixel in &contour.pixels {
            let distance = pixel.distance_squared(corner);
            if distance < least && is_clear(pixel) {
                (spot, least) = (Some(pixel), distance);
            }
        }
        labels.extend(spot.map(|spot| (spot, contour.level)));
    }
    draw_contours(sketch, contours, pen);
    for (spot, level) in labels {
        sketch.write(
            Role::Level,
            spot,
            Anchor::CENTRE,
            brief(level, 4),
            Ink::Muted,
            10.5,
        );
    }
}

/// A wash that is stronger with the distance from `zero`: the first ink above it, the second below.
pub(crate) fn draw_wash(sketch: &mut Sketch, plot: Plot, field: &Field, zero: f64, inks: [Ink; 2]) {
    let extent = field.extent();
    let reach = (extent.high - zero).abs().max((extent.low - zero).abs());
    let strength = |value: f64| ((value - zero) / reach).clamp(-1.0, 1.0);
    wash(sketch, plot, field, inks, strength);
}

/// An even tint where the field is positive, with a soft edge.
pub(crate) fn draw_positive(sketch: &mut Sketch, plot: Plot, field: &Field, ink: Ink) {
    let edge = 0.02 * field.extent().magnitude();
    let strength = |value: f64| (value / edge).clamp(0.0, 1.0) / 1.8;
    wash(sketch, plot, field, [ink; 2], strength);
}

/// `strength` takes a value to between −1 and 1, or to NaN where nothing is to be drawn.
fn wash(
    sketch: &mut Sketch,
    plot: Plot,
    field: &Field,
    inks: [Ink; 2],
    strength: impl Fn(f64) -> f64,
) {
    let mut values = Vec::with_capacity(field.values.len());
    for row in (0..field.rows).rev() {
        for column in field.values.chunks(field.rows) {
            let opacity = STRONGEST * strength(column[row]) as f32;
            values.push(if opacity.is_finite() { opacity } else { 0.0 });
        }
    }
    sketch.marks.push(Mark::Raster(Raster {
        rect: plot.rect,
        columns: field.columns(),
        values,
        inks,
    }));
}
