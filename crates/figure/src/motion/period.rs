//! A periodic motion's period, as a bracket over its graph.

use super::timeline::Strip;
use crate::canvas::{Anchor, Ink, Sketch};
use crate::stage::Stage;
use crate::tr;
use actio_formula::number::brief;
use actio_mechanics::Sample;
use glam::dvec2;

/// The height that the bracket and its label take, in pixels.
pub(super) const ROOM: f64 = 16.0;
/// Half the height of the bracket's ends, in pixels.
const SERIF: f64 = 4.0;

/// The period of the motion at the end of this window, if it has one.
pub(super) fn period(stage: &Stage) -> Option<f64> {
    stage.run.period(&stage.for_coordinates(Stage::is_angle))
}

/// Spans the last period that runs from crest to crest, with the label to its left.
pub(super) fn draw_period(sketch: &mut Sketch, strip: &Strip, stage: &Stage, period: f64) {
    let run = &stage.run;
    let last_period = &run.samples[run.count_until(run.reach() - period)..];
    let height = |sample: &Sample| strip.point(sample).y;
    let crest = (last_period.iter()).max_by(|one, other| height(one).total_cmp(&height(other)));
    let times = crest.map(|crest| crest.t);
    let end = times
        .filter(|time| time - period >= run.start)
        .unwrap_or(run.reach());

    let plot = strip.plot;
    let level = plot.rect.min.y - 0.5 * ROOM;
    let ends = [end - period, end].map(|time| plot.at(time, 0.0).with_y(level));
    let pen = Ink::Text.pen(1.2);
    sketch.path(ends, pen);
    for end in ends {
        sketch.path([end - dvec2(0.0, SERIF), end + dvec2(0.0, SERIF)], pen);
    }
    let label = tr!("period {0}", brief(period, 4));
    let [left, right] = ends;
    if right.x - left.x > 0.4 * plot.rect.size().x {
        sketch.label(left.midpoint(right), Anchor::CENTRE, label, Ink::Text);
    } else {
        sketch.label(left - dvec2(6.0, 0.0), Anchor::RIGHT, label, Ink::Text);
    }
}
