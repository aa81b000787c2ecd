//! Any path, and the one covector (φ, p₀, p₁) that makes it a motion.

use super::course::{course, draw_course, interval_graph};
use crate::blank::Blank;
use crate::canvas::{Frame, Ink, MarginLabel, Plot, Sketch};
use crate::figure::Figure;
use crate::report::{Report, tuple};
use crate::stage::Stage;
use crate::tr;
use actio_formula::number::readable;
use actio_mechanics::Error;
use actio_query::action::{Action, Compared, Comparison, Course, Forces};
use actio_query::{Extent, Pending};
use glam::{DVec2, dvec2};
use std::sync::Arc;

fn action(stage: &Stage, course: &Arc<Course>) -> Result<Result<f64, Error>, Pending> {
    let course = course.clone();
    Ok(stage.ask(Action { course })?.as_ref().clone())
}

/// The path beside the true motion that it is bent from.
pub(crate) fn path(stage: &Stage, frame: &Frame) -> Result<Figure, Blank> {
    let course = course(stage)?;
    let action = action(stage, &course)?.unwrap_or(f64::NAN);
    let straight = course.graph_of(&|t| course.straight(t));
    let bent = course.graph_of(course.as_ref());
    let heights = Extent::of(bent.iter().chain(&straight).map(|point| point.y));
    let (plot, mut sketch) = interval_graph(frame, &course, heights.padded(0.3));
    if course.motion.is_ok() {
        plot.curve(&mut sketch, straight, Ink::Muted.pen(1.5).dashed());
        plot.remark(&mut sketch, 0, tr!("dashed: a true motion"), Ink::Muted);
    }
    let name = stage.names().q;
    plot.names(&mut sketch, ("$t$", Ink::Text), (&name, Ink::Position));
    draw_course(&mut sketch, plot, &course);
    sketch.status = format!("$W$ = {}", readable(action, 4));
    let description = tr!(
        "A path of {0} against time, with seven control points.",
        name
    );
    Ok(Figure::new(sketch, description).zoomable(plot))
}

/// Shades the gap between the two forces, and names each where it ends.
fn draw_forces(sketch: &mut Sketch, plot: Plot, needed: &[DVec2], applied: &[DVec2]) {
    let round_trip = needed.iter().chain(applied.iter().rev());
    let outline = round_trip
        .filter(|point| point.is_finite())
        .map(|&point| plot.rect.nearest(plot.place(point)));
    sketch.fill(outline, Ink::Force, 0.14);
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
        MarginLabel::new(plot.place(needed_end), tr!("needed, $phi$"), Ink::Force),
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
    let (plot, mut sketch) = interval_graph(frame, &course, heights.padded(0.12));
    draw_forces(&mut sketch, plot, &needed, &applied);
    plot.names(
        &mut sketch,
        ("$t$", Ink::Text),
        (&stage.names().f, Ink::Force),
    );
    let description = tr!(
        "The force that the path needs, beside the force that is applied. They coincide for a true motion."
    );
    Ok(Figure::new(sketch, description).zoomable(plot))
}

fn conclusion(course: &Course, compared: Compared) -> String {
    let verdict = match &course.motion {
        _ if compared.is_true => {
            return tr!("The needed force is the applied one, so this path is a true motion.");
        }
        Ok(_) if compared.gap == 0.0 && compared.meets_jump => {
            tr!("This path is not a true motion.")
        }
        Ok(_) => {
            tr!("This path is a motion too, but under the force $phi$ rather than the applied one.")
        }
        Err(cause) => tr!(
            "This path is a motion under the force $phi$. There is no true motion to compare it with. {0}",
            cause
        ),
    };
    if !compared.meets_jump {
        return verdict;
    }
    let impulse =
        tr!("It meets a jump in $L$ or has a corner, and $phi$ leaves out the impulse there.");
    format!("{verdict} {impulse}")
}

/// The action of the path, its two end momenta, and whether it is a true motion.
pub(crate) fn path_report(stage: &Stage) -> Result<Report, Blank> {
    let course = course(stage)?;
    let action = match action(stage, &course)? {
        Ok(action) => action,
        Err(cause) => {
            return Ok(Report::saying(tr!(
                "{0} Flatten it, or press Relax.",
                cause
            )));
        }
    };
    let compared = *stage.ask(Comparison {
        course: course.clone(),
    })?;
    let mut report = Report::saying(conclusion(&course, compared));
    let [p0, p1] = course.end_momenta(stage.system());
    report.number(Ink::Energy, tr!("Action $W$"), action, 0.0);
    report.row(Ink::Momentum, tr!("Momentum put in, $p0$"), tuple(&p0));
    report.row(Ink::Momentum, tr!("Momentum taken out, $p1$"), tuple(&p1));
    report.number(
        Ink::Force,
        tr!("Largest gap between the forces"),
        compared.gap,
        0.0,
    );
    Ok(report)
}
