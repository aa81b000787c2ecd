//! What the search between two ends has found: by initial velocity, and in words.

use super::course::course;
use super::ends::{extremals, search_speed};
use super::variation::change_of_action;
use crate::blank::{Blank, Reason};
use crate::canvas::{Frame, Ink, Side};
use crate::figure::Figure;
use crate::report::{Report, tuple};
use crate::stage::Stage;
use crate::tr;
use actio_formula::number::{brief, readable};
use actio_mechanics::{Doubt, Error, Forcing, Found, Multiplicity, Nature};
use actio_query::Extent;
use actio_query::action::Findings;
use glam::dvec2;
use std::sync::Arc;

const MOST_LISTED: usize = 12;

fn findings(stage: &Stage) -> Result<Arc<Result<Findings, Error>>, Blank> {
    Ok(stage.ask(extremals(stage, &*course(stage)?))?)
}

fn speeds(stage: &Stage) -> Extent {
    Extent::within(search_speed(stage)).scaled(1.05)
}

/// With one coordinate: the miss against the initial velocity, whose zeros are the solutions.
fn miss_curve(stage: &Stage, frame: &Frame, findings: &Findings) -> Figure {
    let least = Extent::within(0.1 * stage.positions(0).span());
    let misses = Extent::bulk(findings.shots.iter().map(|shot| shot.y)).join(least);
    let (plot, mut sketch) = frame.graph(speeds(stage), misses.padded(0.1));
    plot.level(&mut sketch, 0.0, Ink::Muted.pen(1.0));
    let shots = findings.shots.iter().copied();
    plot.curve(&mut sketch, shots, Ink::Velocity.pen(1.8).pinnable());
    for Found { extremal, .. } in &findings.solutions {
        let is_direct = extremal.conjugate_times.is_empty();
        plot.marker(
            &mut sketch,
            dvec2(extremal.v0[0], 0.0),
            Ink::Position,
            is_direct,
        );
    }
    if let Some(first) = findings.solutions.first() {
        let hit = dvec2(first.extremal.v0[0], 0.0);
        plot.annotate(&mut sketch, hit, tr!("hits it"), Ink::Position, Side::Below);
    }
    plot.names(
        &mut sketch,
        (&tr!("initial velocity {0}", stage.names().v), Ink::Velocity),
        (&tr!("misses the end by"), Ink::Muted),
    );
    let description = tr!("By how much each initial velocity misses the second end.");
    Figure::new(sketch, description).zoomable(plot)
}

/// With several: the solutions in the plane of two initial velocities.
fn velocity_plane(stage: &Stage, frame: &Frame, findings: &Findings) -> Figure {
    let i = stage.coordinate();
    let j = (i + 1) % stage.system().dimension();
    let (plot, mut sketch) = frame.graph(speeds(stage), speeds(stage));
    for Found { extremal, .. } in &findings.solutions {
        let velocity = dvec2(extremal.v0[i], extremal.v0[j]);
        let is_direct = extremal.conjugate_times.is_empty();
        plot.marker(&mut sketch, velocity, Ink::Position, is_direct);
    }
    let [across, up] = [i, j].map(|coordinate| stage.names_of(coordinate).v);
    plot.names(&mut sketch, (&across, Ink::Velocity), (&up, Ink::Velocity));
    plot.remark(&mut sketch, 0, tr!("each dot hits the end"), Ink::Position);
    let description = tr!("The initial velocities that were found to arrive.");
    Figure::new(sketch, description).zoomable(plot)
}

/// The initial velocities that arrive.
pub(crate) fn boundary_miss(stage: &Stage, frame: &Frame) -> Result<Figure, Blank> {
    let answer = findings(stage)?;
    let findings = answer.as_ref().as_ref().map_err(|_| Reason::NoMotion)?;
    Ok(match stage.system().dimension() {
        1 => miss_curve(stage, frame, findings),
        _ => velocity_plane(stage, frame, findings),
    })
}

fn outcome(findings: &Findings) -> String {
    let count = findings.solutions.len();
    match (findings.kind, findings.doubt) {
        _ if !findings.is_complete => tr!("Searching…"),
        (Multiplicity::None, None) => tr!("No motion was found that joins these ends."),
        (Multiplicity::None, _) => tr!("The search cannot tell whether a motion joins these ends."),
        (Multiplicity::Family, _) => {
            tr!("A whole family of motions joins these ends, because they are conjugate.")
        }
        (_, None) => tr!("Motions that join these ends: {0}.", count),
        _ => tr!("Motions that join these ends: at least {0}.", count),
    }
}

fn scope(stage: &Stage, findings: &Findings) -> String {
    let speed = brief(search_speed(stage), 3);
    match stage.system().dimension() {
        1 => tr!(
            "The search tried {1} initial speeds up to {0}.",
            speed,
            findings.shots.len()
        ),
        _ => tr!(
            "The search began from {1} initial velocities up to {0}, so there may be more.",
            speed,
            findings.starts
        ),
    }
}

fn explanation(doubt: Doubt) -> String {
    match doubt {
        Doubt::Work => tr!("The search stopped at its limit on work."),
        Doubt::Merged => tr!("Many motions arrive within rounding of each other."),
        Doubt::Unstable => tr!("Neighbouring motions part too fast to follow."),
    }
}

/// What a force does to the labels, since it keeps W itself from being stationary.
fn caveat(listed: &[Found]) -> Option<String> {
    match listed.iter().map(|found| found.forcing).max()? {
        Forcing::Free => None,
        Forcing::Given => Some(tr!(
            "Under a force, the labels describe the action together with that force's work."
        )),
        Forcing::Responsive => Some(tr!(
            "The external force responds to the motion, as damping does, so conjugate points do not show whether the action is least."
        )),
    }
}

fn name(nature: Nature) -> Option<String> {
    match nature {
        Nature::Minimum => Some(tr!("minimum")),
        Nature::Maximum => Some(tr!("maximum")),
        Nature::Saddle => Some(tr!("saddle")),
        Nature::Borderline => Some(tr!("ends at a conjugate point")),
        Nature::AtJump => Some(tr!("meets a jump in the Lagrangian")),
        Nature::Unknown => None,
    }
}

fn label(found: &Found) -> String {
    let count = found.extremal.conjugate_times.len();
    let passed = (count > 0).then(|| tr!("conjugate points: {0}", count));
    let remarks: Vec<String> = name(found.nature).into_iter().chain(passed).collect();
    let momentum = tr!("starts with momentum {0}", tuple(&found.extremal.p0));
    if remarks.is_empty() {
        return momentum;
    }
    format!("{momentum}: {}", remarks.join(", "))
}

/// What makes a path between two held ends a true motion.
fn state_principle(report: &mut Report, stage: &Stage, listed: &[Found]) {
    report
        .term("", Ink::Energy, change_of_action(stage))
        .saying(tr!("change of the action"), String::new());
    if stage.is_pushed() || caveat(listed).is_some() {
        let names = stage.names();
        report.add_applied_work(&names.f, &stage.shift_of(&names), String::new());
    }
    report
        .term("=", Ink::Position, "0".to_owned())
        .saying(tr!("on a true motion, with its ends held"), String::new());
}

/// How many motions join the ends, and the action of each.
pub(crate) fn boundary_report(stage: &Stage) -> Result<Report, Blank> {
    let answer = findings(stage)?;
    let findings = match answer.as_ref() {
        Ok(findings) => findings,
        Err(cause) => return Ok(Report::saying(cause)),
    };
    let listed = match findings.kind {
        Multiplicity::Family => &[],
        _ => &findings.solutions[..findings.solutions.len().min(MOST_LISTED)],
    };
    let mut sentences = vec![outcome(findings), scope(stage, findings)];
    sentences.extend(findings.doubt.map(explanation));
    sentences.extend(caveat(listed));
    let mut report = Report::saying(sentences.join(" "));
    state_principle(&mut report, stage, listed);
    for found in listed {
        let action = tr!("action {0}", readable(found.extremal.action, 4));
        report.row(Ink::Energy, label(found), action);
    }
    Ok(report)
}
