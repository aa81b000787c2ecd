//! The motions that leave the first end, and those among them that reach the second.

use super::course::{SHORTEST, add_interval_handles, course, interval_graph};
use super::ends::extremals;
use crate::blank::Blank;
use crate::canvas::{Anchor, Frame, Ink, Plot, Sketch, set};
use crate::figure::Figure;
use crate::stage::Stage;
use crate::tr;
use actio_mechanics::{Error, Found, Multiplicity, Path};
use actio_query::Extent;
use actio_query::action::{Course, Fan, Findings};
use actio_scene::{Scene, setting};
use glam::{DVec2, dvec2};

const MOST_DRAWN: usize = 24;
/// From a conjugate point to its name, in pixels.
const LEADER: f64 = 44.0;
/// Within so many pixels the second end snaps on to a conjugate point. A key's step is longer.
const SNAP: f64 = 5.5;

/// Dashed if it passes a conjugate point, with a ring at each.
fn draw_solution(sketch: &mut Sketch, plot: Plot, course: &Course, solution: &Found) {
    let conjugate_times = &solution.extremal.conjugate_times;
    let mut pen = Ink::Position.pen(2.2).pinnable();
    if !conjugate_times.is_empty() {
        pen = pen.dashed();
    }
    plot.curve(sketch, course.graph_of(&solution.motion), pen);
    for &t in conjugate_times {
        let position = solution.motion.jet(t).value[course.coordinate];
        plot.ring(sketch, dvec2(t, position), Ink::Alert);
    }
}

/// The first end moves only up and down. The second moves in time too, and snaps to `foci`.
fn add_end_handles(sketch: &mut Sketch, plot: Plot, [first, second]: [DVec2; 2], foci: Vec<DVec2>) {
    plot.handle(
        sketch,
        first,
        Ink::Position,
        tr!("First end"),
        move |scene, to| set(scene, setting::ENDS, [to.y, second.y]),
    );
    let move_second = move |scene: &Scene, to: DVec2| {
        let is_near = |focus: &DVec2| plot.place(*focus).distance(plot.place(to)) < SNAP;
        let end = foci.iter().copied().find(is_near).unwrap_or(to);
        let earliest = first.x + SHORTEST * plot.window.x.span();
        let scene = scene.with(setting::INTERVAL, [first.x, end.x.max(earliest)]);
        set(&scene, setting::ENDS, [first.y, end.y])
    };
    plot.handle(
        sketch,
        second,
        Ink::Position,
        tr!("Second end"),
        move_second,
    );
}

/// Names the point where the fan closes, on a leader that clears the curves through it.
fn name_focus(sketch: &mut Sketch, plot: Plot, focus: DVec2) {
    let Some(at) = plot.visible(focus) else {
        return;
    };
    let is_low = at.y > plot.rect.centre().y;
    let end = at + dvec2(0.0, if is_low { -LEADER } else { LEADER });
    sketch.path([at, end], Ink::Alert.pen(1.0));
    plot.ring(sketch, focus, Ink::Alert);
    // The text slides along its anchor, so that it stays within the plot.
    let across = (at.x - plot.rect.min.x) / plot.rect.size().x;
    let anchor = Anchor::new(across, is_low.into());
    sketch.label(end, anchor, tr!("conjugate point"), Ink::Alert);
}

/// Names the two ends, and says what the kinds of curve are.
fn add_key(sketch: &mut Sketch, plot: Plot, ends: [DVec2; 2], found: &[Found], has_focus: bool) {
    for (end, name) in ends.into_iter().zip([tr!("start"), tr!("end")]) {
        if let Some(at) = plot.visible(end) {
            sketch.tip_label(at + dvec2(0.0, 8.0), DVec2::Y, name, Ink::Position);
        }
    }
    plot.remark(sketch, 0, tr!("grey: other initial speeds"), Ink::Muted);
    if has_focus {
        plot.remark(sketch, 1, tr!("red: neighbours meet again"), Ink::Alert);
    }
    let is_dashed = |one: &Found| !one.extremal.conjugate_times.is_empty();
    if found.iter().any(is_dashed) {
        let meaning = tr!("dashed: passes a ring");
        plot.remark(sketch, 1 + usize::from(has_focus), meaning, Ink::Position);
    }
}

/// How many there are, which may be more than are drawn.
fn status(findings: &Result<Findings, Error>) -> String {
    match findings {
        Ok(findings) if findings.kind == Multiplicity::Family => tr!("a family"),
        Ok(findings) => tr!("{0} found", findings.solutions.len()),
        Err(_) => String::new(),
    }
}

/// A faint fan from the first end, with the solutions bold.
pub(crate) fn boundary_fan(stage: &Stage, frame: &Frame) -> Result<Figure, Blank> {
    let course = course(stage)?;
    let i = course.coordinate;
    let search = extremals(stage, &course);
    let problem = search.problem.clone();
    let ends = [
        dvec2(problem.t0, problem.q0[i]),
        dvec2(problem.t1, problem.q1[i]),
    ];
    let findings = stage.ask(search)?;
    let found = match findings.as_ref() {
        Ok(findings) => &findings.solutions[..findings.solutions.len().min(MOST_DRAWN)],
        Err(_) => &[],
    };

    let on_solutions = found.iter().flat_map(|one| course.graph_of(&one.motion));
    let heights =
        Extent::of(on_solutions.chain(ends).map(|point| point.y)).join(stage.positions(i));
    let (plot, mut sketch) = interval_graph(frame, &course, heights.padded(0.25));
    let rate = match found.first() {
        Some(first) => first.extremal.v0.to_vec(),
        None => course.straight(problem.t0).rate,
    };
    let rays = stage.ask(Fan {
        problem,
        coordinate: i,
        rate,
        until: plot.window.x.high,
    })?;

    for ray in &rays.curves {
        plot.curve(
            &mut sketch,
            ray.iter().copied(),
            Ink::Muted.pen(1.0).faded(0.28),
        );
    }
    for solution in found {
        draw_solution(&mut sketch, plot, &course, solution);
    }
    let focus = rays.foci.first().copied();
    if let Some(focus) = focus {
        name_focus(&mut sketch, plot, focus);
    }
    let has_focus = focus.and_then(|focus| plot.visible(focus)).is_some();
    plot.names(
        &mut sketch,
        ("$t$", Ink::Text),
        (&stage.names().q, Ink::Position),
    );
    let conjugate_times = rays.foci.iter().map(|focus| focus.x).collect();
    add_interval_handles(&mut sketch, plot, stage, &course, conjugate_times);
    add_end_handles(&mut sketch, plot, ends, rays.foci.clone());
    add_key(&mut sketch, plot, ends, found, has_focus);
    sketch.status = status(&findings);
    let description = tr!(
        "Motions fan out from the first end. Those that reach the second are drawn bold, and dashed if they pass a conjugate point."
    );
    Ok(Figure::new(sketch, description).zoomable(plot))
}
