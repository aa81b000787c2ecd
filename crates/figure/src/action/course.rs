//! The scene's path, and the plot over its interval that every panel of the view shares.

use crate::blank::Blank;
use crate::canvas::{Frame, Ink, Plot, Sketch, set};
use crate::stage::Stage;
use crate::tr;
use actio_formula::number::round;
use actio_mechanics::{Point, State, Vector};
use actio_query::Extent;
use actio_query::action::{Bending, Course};
use actio_scene::{Scene, setting};
use glam::{DVec2, dvec2};
use std::sync::Arc;

/// The interval until the user sets one, as a share of the window.
const USUAL_INTERVAL: f64 = 0.06;
/// The shortest interval that can be dragged, as a share of the plot.
pub(super) const SHORTEST: f64 = 0.03;
/// In pixels.
const SNAP: f64 = 5.0;

/// A state of the motion that the path is bent from: the stored one, if it suits this system.
fn reference(scene: &Scene) -> State {
    let n = scene.system.dimension();
    match scene.get(setting::REFERENCE) {
        Some([t, rest @ ..]) if rest.len() == 2 * n => State {
            t: *t,
            q: Point::new(&rest[..n]),
            v: Vector::new(&rest[n..]),
        },
        _ => scene.system.initial().clone(),
    }
}

/// The path that the scene's settings describe.
pub(super) fn course(stage: &Stage) -> Result<Arc<Course>, Blank> {
    let scene = &stage.scene;
    let usual = [0.0, stage.opening(USUAL_INTERVAL)];
    let answer = stage.ask(Bending {
        coordinate: stage.coordinate(),
        interval: scene.get(setting::INTERVAL).unwrap_or(usual),
        reference: reference(scene),
        offsets: scene.get(setting::BEND),
        length: stage.positions(stage.coordinate()).span(),
    })?;
    Ok(answer.as_ref().as_ref()?.clone())
}

/// The time of the interval that is shown at `time`, as it plays again and again.
pub(super) fn looped(course: &Course, time: f64) -> f64 {
    let [t0, t1] = course.interval;
    t0 + (time - t0).rem_euclid(t1 - t0)
}

/// A plot over the interval with room at both ends, and the outside shaded.
pub(super) fn interval_graph(frame: &Frame, course: &Course, values: Extent) -> (Plot, Sketch) {
    let interval = Extent::of(course.interval);
    let (plot, mut sketch) = frame.graph(Extent::new(interval.at(-0.1), interval.at(1.45)), values);
    for (edge, end) in plot.window.x.ends().into_iter().zip(course.interval) {
        plot.band(&mut sketch, [edge, end], Ink::Muted, 0.07);
    }
    for end in course.interval {
        plot.upright(&mut sketch, end, Ink::Muted.pen(1.2).dashed());
    }
    (plot, sketch)
}

/// Handles for t₀ and t₁ on the time axis. The later one snaps to any of `snaps`.
pub(super) fn add_interval_handles(
    sketch: &mut Sketch,
    plot: Plot,
    stage: &Stage,
    course: &Course,
    snaps: Vec<f64>,
) {
    let [t0, t1] = course.interval;
    let shortest = SHORTEST * plot.window.x.span();
    let store =
        |scene: &Scene, ends: [f64; 2]| set(scene, setting::INTERVAL, ends.map(|t| round(t, 13)));
    let on_axis = |t: f64| dvec2(t, plot.window.y.low - 12.0 / plot.scale().y);

    let inward = [DVec2::X, DVec2::NEG_X];
    for ((t, name), side) in [t0, t1].into_iter().zip(stage.letters().times).zip(inward) {
        if let Some(at) = plot.visible(on_axis(t)) {
            sketch.tip_label(at + 10.0 * side, side, name, Ink::Muted);
        }
    }

    let move_start = move |scene: &Scene, to: DVec2| store(scene, [to.x.min(t1 - shortest), t1]);
    plot.handle(
        sketch,
        on_axis(t0),
        Ink::Muted,
        tr!("Start of the interval"),
        move_start,
    );

    let move_end = move |scene: &Scene, to: DVec2| {
        let is_near = |snap: &f64| ((snap - to.x) * plot.scale().x).abs() < SNAP;
        let end = snaps.iter().copied().find(is_near).unwrap_or(to.x);
        store(scene, [t0, end.max(t0 + shortest)])
    };
    plot.handle(
        sketch,
        on_axis(t1),
        Ink::Muted,
        tr!("End of the interval"),
        move_end,
    );
}

/// The path, with its control points and the ends of its interval to drag.
pub(super) fn draw_course(sketch: &mut Sketch, plot: Plot, stage: &Stage, course: &Course) {
    plot.curve(
        sketch,
        course.graph_of(course),
        Ink::Position.pen(2.4).pinnable(),
    );
    let offsets = course.offsets;
    for (k, t) in course.control_times().enumerate() {
        let straight = course.straight(t).value[course.coordinate];
        let bend = move |scene: &Scene, to: DVec2| {
            let mut moved = offsets;
            moved[k] = plot.window.y.snap(to.y - straight);
            set(scene, setting::BEND, moved)
        };
        let label = tr!("Control point {0} of the path", k + 1);
        plot.handle(
            sketch,
            dvec2(t, straight + offsets[k]),
            Ink::Position,
            label,
            bend,
        );
    }
    add_interval_handles(sketch, plot, stage, course, Vec::new());
}
