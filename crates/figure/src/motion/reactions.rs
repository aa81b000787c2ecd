//! The forces of the constraints against time, with their impacts and releases.

use super::series::{Series, affordable_samples, describe, draw_present, draw_series};
use super::series::{lay_out, range};
use crate::blank::{Blank, Reason};
use crate::canvas::{Anchor, Frame, Ink, Plot, Side, Sketch};
use crate::figure::Figure;
use crate::picture::Meter;
use crate::stage::Stage;
use crate::tr;
use actio_mechanics::{Event, EventKind, Sample};
use actio_query::Extent;
use glam::{DVec2, dvec2};

/// A two-sided force is turned over if it goes so many times farther below zero than above.
const LOPSIDED: f64 = 1.5;
/// Events nearer to each other than this, in pixels, share a mark.
const MARK_PITCH: f64 = 3.0;
/// With more impacts in sight than this, arrowheads would merge.
const MOST_ARROWS: usize = 40;
/// Bounces that shrink to this share are endless, and their count says only where they were cut.
const DYING: f64 = 1e-6;
/// A force below this share of the greatest is rounding error.
const ROUNDING: f64 = 1e-10;

/// The force of each constraint in a sample, with the sign of its multiplier.
fn forces(stage: &Stage, meters: &[Meter], now: &Sample) -> Vec<f64> {
    let mut forces = now.multipliers.clone();
    if let ([force], [meter]) = (&mut forces[..], meters) {
        *force = meter.read(&now.reaction).copysign(*force);
    } else if forces.iter().any(|&own| own != 0.0) {
        let gaps = stage.system().gaps(now.t, &now.q, &now.v);
        for ((force, meter), gap) in forces.iter_mut().zip(meters).zip(gaps) {
            *force *= meter.read(&gap.normal);
        }
    }
    forces
}

/// The series of each force, and the sign that makes it positive the way that it mostly acts.
fn series(stage: &Stage, meters: &[Meter]) -> (Vec<Series>, Vec<f64>) {
    let mut curves = vec![Vec::new(); meters.len()];
    for now in affordable_samples(stage) {
        for (curve, force) in curves.iter_mut().zip(forces(stage, meters, now)) {
            curve.push(dvec2(now.t, force));
        }
    }
    let greatest = Extent::of(curves.iter().map(|own| range(stage, own).magnitude())).high;
    let of_one = |(constraint, mut points): (usize, Vec<DVec2>)| {
        let extent = range(stage, &points).with(0.0);
        let sign = match stage.system().constraints()[constraint].sense {
            0.0 if -extent.low > LOPSIDED * extent.high => -1.0,
            0.0 => 1.0,
            sense => sense,
        };
        for point in &mut points {
            let is_felt = point.y.abs() > ROUNDING * greatest;
            point.y = if is_felt { sign * point.y } else { 0.0 };
        }
        let series = Series {
            name: match meters {
                [only] => only.name.clone(),
                _ => numbered(constraint, stage, &meters[constraint]),
            },
            short_name: match meters {
                [_] => tr!("force"),
                _ => format!("({})", constraint + 1),
            },
            room: range(stage, &points).with(0.0),
            points,
        };
        (series, sign)
    };
    curves.into_iter().enumerate().map(of_one).unzip()
}

/// A name with the number that readings go by, unless it has that already.
fn numbered(constraint: usize, stage: &Stage, meter: &Meter) -> String {
    match stage.system().constraints()[constraint].label {
        Some(_) => format!("({}) {}", constraint + 1, meter.name),
        None => meter.name.clone(),
    }
}

/// The time and the impulse of a constraint's events of one kind. Of those that would share a
/// mark in a frame this wide, it gives the strongest.
fn marks(
    stage: &Stage,
    meter: &Meter,
    constraint: usize,
    kind: EventKind,
    width: f64,
) -> Vec<DVec2> {
    let pitch = MARK_PITCH * stage.run.duration / width;
    let column = |event: &Event| (event.t / pitch).floor();
    let is_own = |event: &&Event| event.constraint == constraint && event.kind == kind;
    let mut kept: Vec<&Event> = Vec::new();
    for event in stage.run.events().filter(is_own) {
        match kept.last_mut().filter(|last| column(last) == column(event)) {
            Some(last) if event.impulse.abs() > last.impulse.abs() => *last = event,
            Some(_) => {}
            None => kept.push(event),
        }
    }
    let mark = |event: &Event| {
        let state = stage.state(event.t);
        let gap = &stage.system().gaps(state.t, &state.q, &state.v)[constraint];
        dvec2(event.t, event.impulse.abs() * meter.read(&gap.normal))
    };
    kept.into_iter().map(mark).collect()
}

/// A spike for each impact, whose height on the axis is its impulse times `scale`.
fn draw_impacts(sketch: &mut Sketch, plot: Plot, impacts: &[DVec2], scale: f64) {
    let spike = |impact: &DVec2| {
        [0.0, scale * impact.y].map(|height| plot.rect.nearest(plot.at(impact.x, height)))
    };
    let pen = Ink::Reaction.pen(1.2).faded(0.6);
    let lines = impacts.iter().map(spike);
    if impacts.len() > MOST_ARROWS {
        return sketch.path(lines.flat_map(|[foot, tip]| [foot, tip, DVec2::NAN]), pen);
    }
    for [foot, tip] in lines {
        sketch.arrow(foot, tip, pen);
    }
}

fn draw_releases(sketch: &mut Sketch, plot: Plot, releases: &[DVec2]) {
    for release in releases {
        plot.ring(sketch, release.with_y(0.0), Ink::Reaction);
    }
    if let Some(first) = releases.first() {
        plot.annotate(
            sketch,
            first.with_y(0.0),
            tr!("release"),
            Ink::Reaction,
            Side::Above,
        );
    }
}

/// How many events of each kind the window has, in words.
fn tally(stage: &Stage) -> String {
    let count = |kind| stage.run.events().filter(|own| own.kind == kind).count();
    match [EventKind::Impact, EventKind::Release].map(count) {
        [0, 0] => String::new(),
        [impacts, releases] => tr!("Impacts: {0}. Releases: {1}.", impacts, releases),
    }
}

/// What the spikes of a constraint's strip are, with their number.
fn name_impacts(sketch: &mut Sketch, plot: Plot, stage: &Stage, constraint: usize) {
    let is_own = |own: &&Event| own.constraint == constraint && own.kind == EventKind::Impact;
    let impacts = || stage.run.events().filter(is_own);
    let impulses = Extent::of(impacts().map(|own| own.impulse.abs()));
    let words = match impacts().count() {
        0 => return,
        _ if impulses.low < DYING * impulses.high => tr!("↑ ever smaller impacts"),
        1 => tr!("↑ 1 impact"),
        count => tr!("↑ {0} impacts", count),
    };
    let corner = dvec2(plot.rect.max.x, plot.rect.min.y - 1.0);
    sketch.text(corner, Anchor::BOTTOM_RIGHT, words, Ink::Reaction, 12.0);
}

/// The force of each constraint, with one time cursor.
pub(crate) fn reactions(stage: &Stage, frame: &Frame) -> Result<Figure, Blank> {
    stage.require_motion()?;
    if !stage.system().is_constrained() {
        return Err(Reason::NoConstraints.into());
    }
    let meters = Meter::all(stage);
    let (mut all, signs) = series(stage, &meters);
    let description = format!("{} {}", describe(&all), tally(stage));
    let of_kind = |kind| -> Vec<Vec<DVec2>> {
        let own = |(constraint, meter)| marks(stage, meter, constraint, kind, frame.size.x);
        meters.iter().enumerate().map(own).collect()
    };
    let [impacts, releases] = [EventKind::Impact, EventKind::Release].map(of_kind);
    // A contact that never lasts has no force to plot, and its axis is free for the impulses.
    // Beside a force they have no scale, and the greatest is as high as that.
    let mut scales = Vec::new();
    for (own, impacts) in all.iter_mut().zip(&impacts) {
        let impulses = Extent::of(impacts.iter().map(|impact| impact.y));
        if own.room.magnitude() == 0.0 && impulses.high > 0.0 {
            own.room = impulses.with(0.0);
            own.name = tr!("{0}: impulses", own.name);
        }
        scales.push(own.room.magnitude() / impulses.high);
    }

    let mut sketch = Sketch::default();
    let plots = lay_out(&mut sketch, stage, frame, &all);
    draw_series(&mut sketch, &plots, &all, Ink::Reaction);
    for (constraint, &plot) in plots.iter().enumerate() {
        draw_impacts(&mut sketch, plot, &impacts[constraint], scales[constraint]);
        draw_releases(&mut sketch, plot, &releases[constraint]);
        if plots.iter().filter(|&&other| other == plot).count() == 1 {
            name_impacts(&mut sketch, plot, stage, constraint);
        }
    }
    let figure = Figure::new(sketch, description.trim_end().to_owned()).seeking(plots[0]);
    let names: Vec<String> = all.into_iter().map(|own| own.short_name).collect();
    let stage = stage.clone();
    Ok(figure.with_overlay(move |sketch, time| {
        if let Some(now) = stage.sample(time) {
            let signed = forces(&stage, &meters, &now).into_iter().zip(&signs);
            let values: Vec<f64> = signed.map(|(force, sign)| force * sign + 0.0).collect();
            draw_present(sketch, &plots, &names, (now.t, &values), Ink::Reaction);
        }
        Ok(())
    }))
}
