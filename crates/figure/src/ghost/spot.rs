//! Where on a curve its label is least likely to be taken for another's.

use crate::canvas::{Ink, Mark, Rect, Sketch, nearest_on_segment};
use glam::DVec2;

/// The points of all curves that are tried for a label.
const PLACES: usize = 48;
/// The chords that stand for the other curves meanwhile.
const CHORDS: usize = 400;

/// A result that pinning keeps.
pub(super) struct Curve {
    pub points: Vec<DVec2>,
    pub ink: Ink,
}

/// The results among the marks of a sketch.
pub(super) fn curves(sketch: &Sketch) -> Vec<Curve> {
    let curve = |mark: &Mark| match mark {
        Mark::Path(points, pen) if pen.is_pinnable => Some(Curve {
            points: points.clone(),
            ink: pen.ink,
        }),
        _ => None,
    };
    sketch.marks.iter().filter_map(curve).collect()
}

/// The stride that leaves about `wanted` of the points of some curves.
fn stride(curves: &[Curve], wanted: usize) -> usize {
    let count: usize = curves.iter().map(|curve| curve.points.len()).sum();
    count.div_ceil(wanted).max(1)
}

/// Segments that follow the curves. Those across a break are left out.
fn chords(curves: &[Curve], wanted: usize) -> Vec<[DVec2; 2]> {
    let stride = stride(curves, wanted);
    let mut chords = Vec::new();
    for part in curves
        .iter()
        .flat_map(|curve| curve.points.split(|point| point.is_nan()))
    {
        let starts = (0..part.len().saturating_sub(1)).step_by(stride);
        chords.extend(starts.map(|at| [part[at], part[(at + stride).min(part.len() - 1)]]));
    }
    chords
}

/// A place on a curve for its label.
pub(super) struct Spot {
    pub at: DVec2,
    /// From the nearest of the other curves.
    pub away: DVec2,
    pub ink: Ink,
}

/// Where some curves are farthest from the others.
pub(super) fn clearest(own: &[Curve], others: &[Curve], room: Rect) -> Option<Spot> {
    let chords = chords(others, CHORDS);
    let nearer =
        |one: &DVec2, other: &DVec2| one.length_squared().total_cmp(&other.length_squared());
    let stride = stride(own, PLACES);
    let spots = own.iter().flat_map(|curve| {
        let points = curve.points.iter().step_by(stride);
        points.filter(|&&at| room.contains(at)).filter_map(|&at| {
            let away = chords
                .iter()
                .map(|&chord| at - nearest_on_segment(at, chord))
                .min_by(nearer)?;
            let ink = curve.ink;
            Some(Spot { at, away, ink })
        })
    });
    spots.max_by(|one, other| nearer(&one.away, &other.away))
}
