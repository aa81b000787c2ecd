//! Where the constraints let the system be, and the steps that they allow from there.

use super::line;
use super::stance::Stance;
use super::view::{View, even_graph};
use crate::blank::Blank;
use crate::canvas::{Frame, Ink, Plot, Side, Sketch};
use crate::contours::draw_positive;
use crate::figure::Figure;
use crate::report::tuple;
use crate::stage::Stage;
use crate::tr;
use actio_mechanics::VirtualStep;
use actio_query::plane::contour;
use actio_query::statics::{Reachable, Room};
use glam::DVec2;

/// The length of the arrow of a step, as a share of the plot's shorter side.
const ARROW: f64 = 0.2;
/// The share of the sight that is added on each side, for those arrows.
const ARROW_ROOM: f64 = 0.15;
/// The name of the constraint keeps so many pixels from the border.
const NAME_MARGIN: f64 = 40.0;

fn draw_constraints(sketch: &mut Sketch, plot: Plot, stance: &Stance, reachable: &Reachable) {
    let pen = Ink::Text.pen(2.0);
    let here = plot.place(stance.view.point(&stance.q));
    let inside = plot.rect.inset(NAME_MARGIN);
    let mut points: Vec<DVec2> = reachable
        .path
        .iter()
        .map(|q| stance.view.point(q))
        .collect();
    if let Some(barred) = &reachable.barred {
        draw_positive(sketch, plot, barred, Ink::Muted);
        points.extend(contour(barred, 0.0));
        if barred.extent().high > 0.0 {
            plot.remark(sketch, 0, tr!("shaded: forbidden"), Ink::Muted);
        }
    }
    plot.curve(sketch, points.iter().copied(), pen);
    points.retain(|&point| inside.contains(plot.place(point)));
    let distance = |point: DVec2| plot.place(point).distance(here);
    if let Some(&far) = points
        .iter()
        .max_by(|&&a, &&b| distance(a).total_cmp(&distance(b)))
    {
        let name = if stance.set.leeway.rolls {
            tr!("the way it can go")
        } else {
            tr!("constraint")
        };
        plot.annotate(sketch, far, name, Ink::Text, Side::Above);
    }
}

/// An arrow for each way that the system may go from the pixel `here`.
fn draw_steps(sketch: &mut Sketch, plot: Plot, stage: &Stage, stance: &Stance, here: DVec2) {
    let Stance { view, set, .. } = stance;
    let length = ARROW * plot.rect.size().min_element();
    let arrow = |step: &VirtualStep| {
        (view.flattened(step.shift) * plot.scale()).normalize_or_zero() * length
    };
    let pen = Ink::Position.pen(2.4);
    let mut name = Some(tr!("allowed step {0}", view.shift_name(stage)));
    for way in set.leeway.steps.iter().map(arrow) {
        sketch.arrow(here, here + way, pen);
        sketch.arrow(here, here - way, pen);
        if let Some(name) = name.take() {
            sketch.tip_label(here + way, way, name, Ink::Position);
        }
    }
    for way in set.leeway.releases.iter().map(arrow) {
        if way != DVec2::ZERO {
            sketch.arrow(here, here + way, pen);
            let name = name.take().unwrap_or_else(|| tr!("one way only"));
            sketch.tip_label(here + way, way, name, Ink::Position);
        }
    }
}

/// The configuration on `path` that is nearest to the pixel `to`.
fn nearest_on(path: &[Vec<f64>], view: &View, plot: Plot, to: DVec2) -> Option<Vec<f64>> {
    let foot = |ends: &[Vec<f64>]| {
        let [from, end] = [0, 1].map(|at| plot.place(view.point(&ends[at])));
        let share = (end - from).dot(to - from) / from.distance_squared(end);
        let share = share.clamp(0.0, 1.0);
        (from.lerp(end, share).distance(to), share)
    };
    let pieces = path.windows(2).filter(|ends| foot(ends).0.is_finite());
    let ends = pieces.min_by(|a, b| foot(a).0.total_cmp(&foot(b).0))?;
    let (_, share) = foot(ends);
    let between = |(from, end): (&f64, &f64)| from + share * (end - from);
    Some(ends[0].iter().zip(&ends[1]).map(between).collect())
}

/// The constraints in the plane of two coordinates, with the position to drag along them.
pub(crate) fn allowed_steps(stage: &Stage, frame: &Frame) -> Result<Figure, Blank> {
    let stance = Stance::of(stage)?;
    let Stance { view, q, set, .. } = &stance;
    if view.is_line() {
        let (plot, mut sketch, here) = line::potential(stage, frame, &stance)?;
        draw_steps(&mut sketch, plot, stage, &stance, plot.place(here));
        return Ok(with_position(stage, sketch, plot, here, stance, Vec::new()));
    }
    let here = view.point(q);
    let [low, high] = stance.sight;
    let [low, high] = [low.lerp(high, -ARROW_ROOM), high.lerp(low, -ARROW_ROOM)];
    let (plot, mut sketch) = even_graph(frame, &[low, high, here], view.unit());
    let leeway = &set.leeway;
    let reachable = stage.ask(Room {
        q: q.clone(),
        pair: view.pair,
        lengths: view.lengths.clone(),
        sight: (!leeway.has_followers).then_some([plot.window.x, plot.window.y]),
    })?;
    draw_constraints(&mut sketch, plot, &stance, &reachable);
    draw_steps(&mut sketch, plot, stage, &stance, plot.place(here));
    let [across, up] = view.pair.map(|i| stage.names_of(i).q);
    plot.names(&mut sketch, (&across, Ink::Position), (&up, Ink::Position));
    if let Some(remark) = view.remark(leeway) {
        let line = reachable.barred.is_some().into();
        plot.remark(&mut sketch, line, remark, Ink::Muted);
    }
    sketch.status = tuple(&here.to_array());
    // A contact is left by dragging, unless other coordinates would have to find their own way.
    let may_leave = !leeway.releases.is_empty() && !leeway.has_followers;
    let track = if may_leave {
        Vec::new()
    } else {
        reachable.path.clone()
    };
    Ok(with_position(stage, sketch, plot, here, stance, track))
}

/// The figure, with a handle at `here` that keeps to the `track` if there is one.
fn with_position(
    stage: &Stage,
    mut sketch: Sketch,
    plot: Plot,
    here: DVec2,
    stance: Stance,
    track: Vec<Vec<f64>>,
) -> Figure {
    let label = tr!("The position, within the constraints");
    let description = tr!(
        "The places that the constraints allow, with the steps {0} that they allow from one of them.",
        stance.view.shift_name(stage)
    );
    plot.handle(&mut sketch, here, Ink::Position, label, move |scene, to| {
        let along = nearest_on(&track, &stance.view, plot, plot.place(to));
        let q = along.unwrap_or_else(|| stance.view.with(&stance.q, to));
        stance.go_near(scene, q, plot.scale().x)
    });
    Figure::new(sketch, description).zoomable(plot)
}
