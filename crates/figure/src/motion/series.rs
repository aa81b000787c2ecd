//! Named quantities against time: a strip for each of a few, and one plot for many.

use super::timeline::{draw_ending, time_plot};
use crate::canvas::{Anchor, Frame, Ink, MarginLabel, Plot, Role, Sketch};
use crate::stage::Stage;
use crate::tr;
use actio_formula::number::{beside, brief};
use actio_mechanics::Sample;
use actio_query::Extent;
use glam::{DVec2, dvec2};

/// More strips than this would be too low to read.
const MOST_STRIPS: usize = 4;
/// The height that a strip needs, with its name, in pixels.
const LEAST_HEIGHT: f64 = 44.0;
/// The room above each strip for its name, in pixels.
const NAME_ROOM: f64 = 16.0;
const NAME_SIZE: f64 = 12.5;
/// The room for the names of curves that share a plot, in pixels.
const MARGIN: f64 = 40.0;
/// Values that differ by less than this share of their size are drawn as a constant.
const ROUNDING: f64 = 1e-9;

/// One quantity over the window.
pub(super) struct Series {
    /// What it is called above its strip.
    pub name: String,
    /// The same in a margin or a reading.
    pub short_name: String,
    /// Its times and values.
    pub points: Vec<DVec2>,
    /// What its axis must hold.
    pub room: Extent,
}

/// The samples at which a figure can afford to evaluate the system's formulas.
pub(super) fn affordable_samples(stage: &Stage) -> impl Iterator<Item = &Sample> {
    let samples = &stage.run.samples;
    let count = stage.system().affordable(samples.len()).max(1);
    samples.iter().step_by(samples.len().div_ceil(count).max(1))
}

/// What some points range over while the motion is tame, without their rounding errors.
pub(super) fn range(stage: &Stage, points: &[DVec2]) -> Extent {
    let until = stage.run.tame().last().map_or(0.0, |last| last.t);
    let tame = points.iter().take_while(|point| point.x <= until);
    let extent = Extent::of(tame.map(|point| point.y));
    if extent.span() < ROUNDING * extent.magnitude() {
        return Extent::of([extent.low]);
    }
    extent
}

/// The plot of each series, with the grids drawn. Those that share one get the same.
pub(super) fn lay_out(
    sketch: &mut Sketch,
    stage: &Stage,
    frame: &Frame,
    all: &[Series],
) -> Vec<Plot> {
    let area = frame.rect().for_axes();
    let plot = |rect, room: Extent| time_plot(&stage.run, frame, rect, room.padded(0.08));
    let has_room = all.len() <= MOST_STRIPS && area.size().y >= LEAST_HEIGHT * all.len() as f64;
    if all.len() > 1 && !has_room {
        let room = (all.iter()).fold(Extent::EMPTY, |room, own| room.join(own.room));
        let shared = plot(area.trimmed(DVec2::ZERO, dvec2(MARGIN, 0.0)), room);
        shared.grid(sketch);
        draw_ending(sketch, shared, &stage.run);
        return vec![shared; all.len()];
    }
    let strip = |(row, own): (usize, &Series)| {
        let rect = area.row(row, all.len(), 4.0);
        let strip = plot(rect.trimmed(dvec2(0.0, NAME_ROOM), DVec2::ZERO), own.room);
        if row + 1 == all.len() {
            strip.grid(sketch);
        } else {
            strip.upper_grid(sketch);
        }
        draw_ending(sketch, strip, &stage.run);
        strip
    };
    all.iter().enumerate().map(strip).collect()
}

/// The curves and their names, on the plots of [`lay_out`].
pub(super) fn draw_series(sketch: &mut Sketch, plots: &[Plot], all: &[Series], ink: Ink) {
    let is_shared = plots.len() > 1 && plots[0] == plots[1];
    let mut labels = Vec::new();
    for (row, (plot, own)) in plots.iter().zip(all).enumerate() {
        let pen = ink.pen(if is_shared { 1.3 } else { 2.0 }).pinnable();
        let pen = if is_shared && row % 2 == 1 {
            pen.dashed()
        } else {
            pen
        };
        plot.curve(sketch, plot.without_poles(own.points.iter().copied()), pen);
        if is_shared {
            let end = plot.place(own.points.last().copied().unwrap_or_default());
            labels.push(MarginLabel::new(end, own.short_name.clone(), ink));
            continue;
        }
        let time = if row + 1 == all.len() { "$t$" } else { "" };
        plot.titled(sketch, time, (&own.short_name, ink));
        let (at, name) = (plot.rect.min - dvec2(0.0, 1.0), own.name.clone());
        sketch.write(Role::Axis, at, Anchor::BOTTOM_LEFT, name, ink, NAME_SIZE);
    }
    if is_shared {
        plots[0].names(sketch, ("$t$", Ink::Text), ("", ink));
        plots[0].margin_labels(sketch, labels);
    }
}

/// The present time and each series' value then.
pub(super) fn draw_present(
    sketch: &mut Sketch,
    plots: &[Plot],
    names: &[String],
    (t, values): (f64, &[f64]),
    ink: Ink,
) {
    let mut readings = Vec::new();
    for ((plot, name), &value) in plots.iter().zip(names).zip(values) {
        plot.upright(sketch, t, Ink::Muted.pen(1.0));
        plot.dot(sketch, dvec2(t, value), ink);
        if value.is_finite() {
            readings.push(format!("{name} = {}", beside(value, plot.window.y.span())));
        }
    }
    sketch.status = readings.join(", ");
}

/// What each ranges over, in words.
pub(super) fn describe(all: &[Series]) -> String {
    let of_one = |own: &Series| {
        let extent = Extent::of(own.points.iter().map(|point| point.y));
        if extent.span() < 0.0 {
            return tr!("{0} has no value", own.name);
        }
        let [low, high] = extent.ends().map(|end| brief(end, 3));
        tr!("{0} from {1} to {2}", own.name, low, high)
    };
    let ranges: Vec<String> = all.iter().map(of_one).collect();
    tr!("Against time: {0}.", ranges.join(", "))
}
