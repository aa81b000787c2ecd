//! Cutting a line at the border of a rectangle.

use super::rect::Rect;
use glam::DVec2;

/// A point is left out when it and the next are both nearer than this to the one before, in pixels.
const CROWDED: f64 = 3.0;

/// The parts of a line that lie in `rect`, each after a NaN, and thinned where points crowd.
/// A point that is not finite breaks the line.
pub(super) fn trace(rect: Rect, pixels: impl IntoIterator<Item = DVec2>) -> Vec<DVec2> {
    let mut line = Vec::new();
    let mut previous = DVec2::NAN;
    let mut is_pen_down = false;
    for pixel in pixels {
        if is_pen_down && rect.contains(pixel) {
            extend_thinly(&mut line, pixel);
        } else if let Some([entry, exit]) = rect.clip(previous, pixel) {
            if !is_pen_down {
                line.extend([DVec2::NAN, entry]);
            }
            line.push(exit);
            is_pen_down = rect.contains(pixel);
        } else {
            is_pen_down = false;
        }
        previous = pixel;
    }
    line
}

fn extend_thinly(line: &mut Vec<DVec2>, pixel: DVec2) {
    let is_near = |one: DVec2, other: DVec2| one.distance_squared(other) < CROWDED * CROWDED;
    match line.as_mut_slice() {
        [.., kept, last] if is_near(*kept, pixel) && is_near(*kept, *last) => *last = pixel,
        _ => line.push(pixel),
    }
}

#[cfg(test)]
mod tests {
    use super::*;
    use glam::dvec2;

    fn parts(pixels: impl IntoIterator<Item = DVec2>) -> Vec<Vec<DVec2>> {
        let square = Rect {
            min: DVec2::ZERO,
            max: DVec2::splat(64.0),
        };
        let line = trace(square, pixels);
        let parts = line.split(|pixel| pixel.is_nan()).skip(1);
        parts.map(<[DVec2]>::to_vec).collect()
    }

    #[test]
    fn a_line_that_leaves_and_returns_is_cut_and_not_bent() {
        let peak = [dvec2(0.0, 32.0), dvec2(32.0, 96.0), dvec2(64.0, 32.0)];
        let rising = [dvec2(0.0, 32.0), dvec2(16.0, 64.0)];
        let falling = [dvec2(48.0, 64.0), dvec2(64.0, 32.0)];
        assert_eq!(parts(peak), [rising, falling]);
    }

    #[test]
    fn a_point_at_infinity_breaks_the_line() {
        let line = [0.0, 8.0, f64::INFINITY, 16.0, 24.0].map(DVec2::splat);
        assert_eq!(parts(line), [&line[..2], &line[3..]]);
    }

    #[test]
    fn a_narrow_spike_keeps_its_tip() {
        let spike = [dvec2(8.0, 8.0), dvec2(9.0, 40.0), dvec2(10.0, 8.0)];
        assert_eq!(parts(spike), [spike]);
    }

    #[test]
    fn crowded_points_are_thinned_and_the_ends_stay() {
        let level = |x: u8| dvec2(x.into(), 8.0);
        assert_eq!(parts((0..=5).map(level)), [[0, 2, 4, 5].map(level)]);
    }
}
