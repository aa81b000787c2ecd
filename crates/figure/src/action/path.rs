//! Any path, and the one covector (φ, p₀, p₁) that makes it a motion.

use super::course::{course, draw_course, interval_graph, looped};
use super::ends::first_focus;
use super::gap::{Graph, draw_gap, shade_between};
use crate::blank::Blank;
use crate::canvas::{Frame, Ink, MarginLabel, Plot, Sketch};
use crate::figure::Figure;
use crate::report::{Report, amount};
use crate::stage::Stage;
use crate::tr;
use actio_formula::number::{beside, readable};
use actio_mechanics::Path;
use actio_query::action::{Action, Actions, Compared, Comparison, Course, Forces};
use actio_query::{Extent, Pending};
use glam::{DVec2, dvec2};
use std::cmp::Ordering;
use std::sync::Arc;

/// Actions that differ by less than this share of their sizes are equal, as far as they are known.
const SAME_ACTION: f64 = 1e-6;

/// The true motion, and the shift from it to the path.
fn draw_truth(sketch: &mut Sketch, plot: Plot, stage: &Stage, [straight, bent]: [&[DVec2]; 2]) {
    let graph = |points, name, ink| Graph { points, name, ink };
    let graphs = [
        graph(straight, tr!("true motion"), Ink::Muted),
        graph(bent, tr!("your path"), Ink::Position),
    ];
    draw_gap(sketch, plot, graphs, stage.shift_of(&stage.names()));
    let pen = Ink::Muted.pen(1.5).dashed();
    plot.curve(sketch, straight.iter().copied(), pen);
}

/// Where the path has less action than the true motion: the conjugate point that allows it.
/// Under an external force or across a jump in L, such a point may show nothing.
fn telling_focus(stage: &Stage, course: &Arc<Course>) -> Result<Option<DVec2>, Pending> {
    if stage.is_force_acting() || !course.keeps_ends() {
        return Ok(None);
    }
    let actions = stage.ask(Action {
        course: course.clone(),
    })?;
    let excess = actions.as_ref().as_ref().ok().and_then(excess);
    if !excess.is_some_and(|excess| excess < 0.0) {
        return Ok(None);
    }
    let compared = stage.ask(Comparison {
        course: course.clone(),
    })?;
    if compared.meets_jump {
        return Ok(None);
    }
    first_focus(stage, course)
}

/// The path beside the true motion that it is bent from.
pub(crate) fn path(stage: &Stage, frame: &Frame) -> Result<Figure, Blank> {
    let course = course(stage)?;
    let straight = course.graph_of(&|t| course.straight(t));
    let bent = course.graph_of(course.as_ref());
    let heights = Extent::of(bent.iter().chain(&straight).map(|point| point.y));
    let (plot, mut sketch) = interval_graph(frame, &course, heights.padded(0.3));
    if course.motion.is_ok() {
        draw_truth(&mut sketch, plot, stage, [&straight, &bent]);
    }
    if let Some(focus) = telling_focus(stage, &course)? {
        plot.ring(&mut sketch, focus, Ink::Alert);
        plot.remark(
            &mut sketch,
            0,
            tr!("red ring: a conjugate point"),
            Ink::Alert,
        );
        plot.remark(
            &mut sketch,
            1,
            tr!("past it, some paths have less action"),
            Ink::Alert,
        );
    }
    let name = stage.names().q;
    plot.names(&mut sketch, ("$t$", Ink::Text), (&name, Ink::Position));
    draw_course(&mut sketch, plot, stage, &course);
    let description = tr!(
        "A path of {0} against time, with seven control points.",
        name
    );
    let figure = Figure::new(sketch, description).zoomable(plot);
    Ok(figure.with_overlay(move |sketch, time| {
        let t = looped(&course, time);
        plot.cursor(sketch, t, Ink::Position.pen(1.0).faded(0.5));
        let position = course.jet(t).value[course.coordinate];
        plot.ring(sketch, dvec2(t, position), Ink::Position);
        Ok(())
    }))
}

/// Shades the gap between the two forces, and names each where it ends.
fn draw_forces(sketch: &mut Sketch, plot: Plot, needed: &[DVec2], applied: &[DVec2]) {
    shade_between(sketch, plot, [needed, applied], Ink::Force);
    plot.curve(
        sketch,
        applied.iter().copied(),
        Ink::Muted.pen(1.5).dashed(),
    );
    plot.curve(
        sketch,
        needed.iter().copied(),
        Ink::Force.pen(2.4).pinnable(),
    );

    let [needed_end, applied_end] = [needed, applied].map(|curve| curve[curve.len() - 1]);
    let mut until_end = plot;
    until_end.rect.max.x = plot.rect.nearest(plot.at(needed_end.x, 0.0)).x;
    let labels = vec![
        MarginLabel::new(plot.place(needed_end), tr!("needed"), Ink::Force),
        MarginLabel::new(plot.place(applied_end), tr!("applied"), Ink::Muted),
    ];
    until_end.margin_labels(sketch, labels);
}

/// The force that the path needs, beside the one that the system applies.
pub(crate) fn needed_force(stage: &Stage, frame: &Frame) -> Result<Figure, Blank> {
    let course = course(stage)?;
    let least = Extent::within(0.05 * stage.force_scale()?);
    let i = course.coordinate;
    let pieces = stage.system().affordable(course.dense_times().count() - 1);
    let both = |t: f64| {
        let Forces { needed, applied } = course.forces(stage.system(), t);
        (dvec2(t, needed[i]), dvec2(t, applied[i]))
    };
    let (needed, applied): (Vec<_>, Vec<_>) = course.times(pieces).map(both).unzip();
    let heights = Extent::bulk(needed.iter().map(|point| point.y))
        .join(Extent::of(applied.iter().map(|point| point.y)))
        .join(least);
    let (plot, mut sketch) = interval_graph(frame, &course, heights.padded(0.2));
    draw_forces(&mut sketch, plot, &needed, &applied);
    plot.names(
        &mut sketch,
        ("$t$", Ink::Text),
        (&tr!("force {0}", stage.names().f), Ink::Force),
    );
    let law = tr!(
        "needed = d{0}/d$t$ − {1}",
        stage.names().p,
        stage.own_force()
    );
    plot.remark(&mut sketch, 0, law, Ink::Force);
    let [put_in, taken_out] = course.end_momenta(stage.system()).map(|p| p[i]);
    let size = put_in.abs().max(taken_out.abs());
    let [put_in, taken_out] = [put_in, taken_out].map(|p| beside(p, size));
    sketch.status = tr!(
        "momentum {0} at the start, {1} at the end",
        put_in,
        taken_out
    );
    let description = tr!(
        "The force that the path needs, beside the force that is applied. They coincide for a true motion."
    );
    Ok(Figure::new(sketch, description).zoomable(plot))
}

/// By how much the path's action and the applied work exceed the true motion's action.
fn excess(actions: &Actions) -> Option<f64> {
    let motion = actions.motion?;
    let excess = actions.path + actions.work - motion;
    let size = actions.path.abs().max(motion.abs());
    let is_error = excess.abs() <= SAME_ACTION * size;
    Some(if is_error { 0.0 } else { excess })
}

/// Why a path can have less action than the true motion.
fn why_less(focus: Option<DVec2>) -> String {
    match focus {
        Some(focus) => tr!(
            "A true motion makes the action stationary, not always least. This one passes a conjugate point at $t$ = {0}, where its neighbours meet it again. Past one, some nearby paths have less.",
            readable(focus.x, 3)
        ),
        None => tr!("A true motion makes the action stationary, not always least."),
    }
}

/// What the comparison of a bent path with the true motion shows.
fn verdict(course: &Course, actions: &Actions, excess: f64, focus: Option<DVec2>) -> String {
    if !course.keeps_ends() {
        return tr!(
            "The ends differ, so this comparison shows nothing. Relax finds the true motion between the new ends."
        );
    }
    let gap = readable(excess.abs(), 3);
    let is_forced = actions.work != 0.0;
    let outcome = match excess.partial_cmp(&0.0) {
        Some(Ordering::Greater) if is_forced => {
            tr!("The true motion's action is below that sum, by {0}.", gap)
        }
        Some(Ordering::Greater) => tr!(
            "Between the same ends, the true motion has less action, by {0}.",
            gap
        ),
        Some(Ordering::Less) if is_forced => tr!(
            "That sum is below the true motion's action, by {0}. {1}",
            gap,
            why_less(focus)
        ),
        Some(Ordering::Less) => tr!(
            "This path has less action, by {0}. {1}",
            gap,
            why_less(focus)
        ),
        _ => tr!("Between the same ends, the two sides are too close to tell apart."),
    };
    if !is_forced {
        return outcome;
    }
    let sum = tr!(
        "Your path's action plus the applied work is {0}.",
        readable(actions.path + actions.work, 3)
    );
    format!("{sum} {outcome}")
}

fn conclusion(
    course: &Course,
    actions: &Actions,
    compared: Compared,
    focus: Option<DVec2>,
) -> String {
    let verdict = match (&course.motion, excess(actions)) {
        _ if compared.is_true => {
            return tr!("The needed force is the applied one, so this path is a true motion.");
        }
        (Err(cause), _) => tr!(
            "There is no true motion to compare this path with. {0}",
            cause
        ),
        (Ok(_), Some(excess)) => verdict(course, actions, excess, focus),
        (Ok(_), None) => tr!("The action of the true motion could not be found."),
    };
    if !compared.meets_jump {
        return verdict;
    }
    let impulse = tr!(
        "The path meets a jump in the Lagrangian or has a corner, and the needed force leaves out the impulse there."
    );
    format!("{verdict} {impulse}")
}

/// The action of the path, with the applied force's work, against that of the true motion.
pub(crate) fn path_report(stage: &Stage) -> Result<Report, Blank> {
    let course = course(stage)?;
    let answer = stage.ask(Action {
        course: course.clone(),
    })?;
    let actions = match answer.as_ref() {
        Ok(actions) => actions,
        Err(cause) => {
            let advice = tr!("{0} Flatten it, or press Relax.", cause);
            return Ok(Report::saying(advice));
        }
    };
    let compared = *stage.ask(Comparison {
        course: course.clone(),
    })?;
    let focus = telling_focus(stage, &course)?;
    let mut report = Report::saying(conclusion(&course, actions, compared, focus));
    let action = format!("∫ {} d$t$", stage.letters().lagrangian);
    report
        .term("", Ink::Position, action.clone())
        .saying(tr!("action of your path"), amount(actions.path, 0.0));
    let Some((motion, excess)) = actions.motion.zip(excess(actions)) else {
        return Ok(report);
    };
    if stage.is_pushed() || actions.work != 0.0 {
        let names = stage.names();
        let work = amount(actions.work, 0.0);
        report.add_applied_work(&names.f, &stage.shift_of(&names), work);
    }
    let sign = match excess.partial_cmp(&0.0) {
        Some(Ordering::Greater) => ">",
        Some(Ordering::Less) => "<",
        _ => "=",
    };
    report
        .term(sign, Ink::Muted, action)
        .saying(tr!("of the true motion"), amount(motion, 0.0));
    Ok(report)
}
