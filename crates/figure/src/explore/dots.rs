//! How the dots of a section are drawn: as dust where they are many, and one by one where they
//! close in on a point.

use crate::canvas::{Anchor, Ink, Plot, Side, Sketch};
use crate::tr;
use actio_query::explore::Crossings;
use glam::DVec2;

/// The orbits of a crowd that fills the plane take these in turn.
const CROWD_INKS: [Ink; 4] = [Ink::Position, Ink::Force, Ink::Rate, Ink::Muted];
/// Dots within so many pixels of each other look like one.
const SAME_DOT: f64 = 1.5;
/// An orbit has settled once so many of its last dots look like one.
const SETTLED: usize = 8;
/// So many of the first dots of the system's own orbit are numbered, where dots are few.
const NUMBERED: usize = 2;
/// A number keeps so many pixels from the place where the orbit settles.
const NUMBER_ROOM: f64 = 14.0;
/// From that place to its label, clear of the dots that close in on it, in pixels.
const LEADER: DVec2 = DVec2::new(-44.0, 22.0);

fn gap(plot: Plot, one: DVec2, other: DVec2) -> f64 {
    plot.place(one).distance(plot.place(other))
}

/// The one speck that an orbit has come to strike again and again.
fn settling_point(plot: Plot, orbit: &[DVec2]) -> Option<DVec2> {
    let [earlier @ .., last] = orbit.last_chunk::<SETTLED>()?;
    let is_there = |&dot: &DVec2| gap(plot, dot, *last) < SAME_DOT;
    earlier.iter().all(is_there).then_some(*last)
}

/// The crowd, the orbits that were launched, and the system's own from `start`, with their key.
pub(super) fn draw_orbits(
    sketch: &mut Sketch,
    plot: Plot,
    crowd: &Crossings,
    launched: &Crossings,
    start: DVec2,
) {
    let (own, others) = launched.orbits.split_at(launched.orbits.len().min(1));
    let own = own.first().map_or(&[][..], Vec::as_slice);
    let orbits = || crowd.orbits.iter().chain(&launched.orbits);
    let ends: Vec<DVec2> = orbits()
        .filter_map(|orbit| settling_point(plot, orbit))
        .collect();
    let are_few = 2 * ends.len() > orbits().count();
    let (inks, size) = if are_few {
        (&[Ink::Muted][..], 3.2)
    } else {
        (&CROWD_INKS[..], 1.3)
    };
    for (first, ink) in inks.iter().enumerate() {
        let orbits = crowd.orbits.iter().skip(first).step_by(inks.len());
        plot.specks(sketch, orbits.flatten().copied(), ink.pen(size).faded(0.8));
    }
    let others = others.iter().flatten().copied();
    plot.specks(sketch, others, Ink::Text.pen(1.25 * size));
    let pen = Ink::Momentum.pen(if are_few { 7.0 } else { 1.8 });
    plot.specks(sketch, own.iter().copied(), pen);

    // Such a speck is easy to overlook.
    for &end in &ends {
        plot.dot(sketch, end, Ink::Position);
    }
    if let Some(end) = settling_point(plot, own).filter(|_| are_few) {
        tell_approach(sketch, plot, own, start, end);
    }
    plot.remark(sketch, 0, tr!("this start"), Ink::Momentum);
    plot.remark(sketch, 1, tr!("other starts"), Ink::Muted);
}

/// Leads from `start` through the first dots of an orbit, and names the `end` that it settles on.
fn tell_approach(sketch: &mut Sketch, plot: Plot, orbit: &[DVec2], start: DVec2, end: DVec2) {
    let later = orbit
        .iter()
        .skip_while(|&&dot| gap(plot, dot, start) < SAME_DOT);
    let clear = later.take_while(|&&dot| gap(plot, dot, end) > NUMBER_ROOM);
    let mut before = start;
    for (number, &dot) in (1..=NUMBERED).zip(clear) {
        plot.guide(sketch, [before, dot], Ink::Momentum.pen(1.0).faded(0.35));
        let side = Side::of(dot.y - end.y);
        plot.annotate(sketch, dot, tr!("flash {0}", number), Ink::Momentum, side);
        before = dot;
    }
    if let Some(at) = plot.visible(end) {
        sketch.path([at, at + LEADER], Ink::Position.pen(1.0));
        sketch.label(
            at + LEADER,
            Anchor::TOP_RIGHT,
            tr!("settles here"),
            Ink::Position,
        );
    }
}
