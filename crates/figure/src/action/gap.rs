//! Two paths over one interval, and the shift from one to the other.

use crate::canvas::{Ink, Plot, Sketch};
use glam::DVec2;

/// Where the shift has its arrow, as a share of the interval. No control point is there.
const ARROW_AT: f64 = 0.4;
/// Where the paths have their names, in the same way.
const NAMES_AT: f64 = 0.6;
/// A shorter arrow, in pixels, has no room for its name.
const SHORTEST_NAMED: f64 = 20.0;
/// From a path to its name, in pixels, which clears the control points.
const CLEARANCE: f64 = 8.0;

/// The graph of a path.
pub(super) struct Graph<'a> {
    /// At the same times as those of the other path.
    pub points: &'a [DVec2],
    /// What is written beside it.
    pub name: String,
    /// Its colour.
    pub ink: Ink,
}

impl Graph<'_> {
    /// The pixel of the point at a share of the interval, and the direction of the graph there.
    fn place(&self, plot: Plot, share: f64) -> Option<(DVec2, DVec2)> {
        let index = (share * self.points.len() as f64) as usize;
        let at = plot.visible(*self.points.get(index)?)?;
        let next = plot.place(*self.points.get(index + 1)?);
        Some((at, (next - at).normalize_or(DVec2::X)))
    }

    /// Writes its name under it if `side` is 1, and over it if that is −1.
    fn write_name(&self, sketch: &mut Sketch, plot: Plot, side: f64) {
        if let Some((at, along)) = self.place(plot, NAMES_AT) {
            let outward = side * along.perp();
            sketch.tip_label(at + CLEARANCE * outward, outward, &self.name, self.ink);
        }
    }
}

/// Shades the gap, with an arrow across it that is called `shift`. Each path is named on its far
/// side from the other.
pub(super) fn draw_gap(sketch: &mut Sketch, plot: Plot, [from, to]: [Graph; 2], shift: String) {
    shade_between(sketch, plot, [from.points, to.points], to.ink);
    let across = |share| Some([from.place(plot, share)?.0, to.place(plot, share)?.0]);
    if let Some([foot, head]) = across(ARROW_AT)
        && foot.distance(head) > SHORTEST_NAMED
    {
        sketch.arrow(foot, head, to.ink.pen(1.4));
        sketch.tip_label(foot.midpoint(head), DVec2::NEG_X, shift, to.ink);
    }
    let is_under = across(NAMES_AT).is_some_and(|[foot, head]| head.y > foot.y);
    let side = if is_under { 1.0 } else { -1.0 };
    to.write_name(sketch, plot, side);
    from.write_name(sketch, plot, -side);
}

/// Tints what lies between two graphs.
pub(super) fn shade_between(
    sketch: &mut Sketch,
    plot: Plot,
    [one, other]: [&[DVec2]; 2],
    ink: Ink,
) {
    let round_trip = one.iter().chain(other.iter().rev());
    let outline = round_trip
        .filter(|point| point.is_finite())
        .map(|&point| plot.rect.nearest(plot.place(point)));
    sketch.fill(outline, ink, 0.12);
}
