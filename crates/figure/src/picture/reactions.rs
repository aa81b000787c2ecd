//! A system's constraints in its picture: their curves, their forces, and where contacts change.

use super::covector::LONGEST;
use super::drawing::Source;
use super::linkage::{AGREEMENT, Linkage, Push};
use super::locus::Locus;
use super::meter::name_of;
use super::view::Picture;
use crate::canvas::{Anchor, Ink, Sketch};
use crate::stage::Stage;
use crate::tr;
use actio_mechanics::text::ShapeKind;
use actio_mechanics::{ConstraintKind, Event, EventKind, Sample, State};
use actio_query::Extent;
use glam::{DVec2, DVec3, dvec2};
use std::f64::consts::TAU;

/// About so many samples are looked at for the scale of the arrows.
const SCALED_SAMPLES: usize = 24;
/// A full arrow stands for no more than so many times the mean force.
const PEAK: f64 = 1.8;
/// The events of each kind that are marked at one time.
const MOST_MARKED: usize = 6;
/// The share of the window in which the mark of an impact fades.
const AFTERGLOW: f64 = 0.12;
/// More names than this would hide the arrows.
const MOST_NAMED: usize = 4;
/// A shorter arrow, in pixels, is not drawn.
const SHORTEST: f64 = 3.0;
/// The length of a full arrow, beside that of an external force.
const EMPHASIS: f64 = 1.25;
/// The rays of an impact's mark.
const RAYS: u32 = 8;

/// What a picture shows of the constraints.
pub(super) struct Reactions {
    loci: Vec<Locus>,
    /// Those of the window.
    impacts: Vec<Event>,
    releases: Vec<Event>,
}

/// The pushes of each constraint in a state.
fn pushes(picture: &Picture, state: &State) -> Vec<Vec<Push>> {
    let linkage = Linkage::of(&picture.drawing, state);
    let gaps = picture.drawing.system.gaps(state.t, &state.q, &state.v);
    gaps.iter().map(|gap| linkage.pushes(&gap.normal)).collect()
}

/// Where an event's constraint takes hold, in pixels.
fn places(picture: &Picture, stage: &Stage, event: &Event) -> Vec<DVec2> {
    let all = pushes(picture, &stage.state(event.t));
    let own = all[event.constraint].iter();
    own.map(|push| picture.place(push.at)).collect()
}

fn draw_burst(sketch: &mut Sketch, at: DVec2, radius: f64, opacity: f64) {
    let ray = |k: u32| {
        let along = DVec2::from_angle(TAU * (f64::from(k) + 0.5) / f64::from(RAYS)) * radius;
        [at + 0.55 * along, at + along, DVec2::NAN]
    };
    let pen = Ink::Reaction.pen(1.8).faded(opacity);
    sketch.path((0..RAYS).flat_map(ray), pen);
}

impl Reactions {
    /// `None` without constraints, and for a diagram, which has no space for a force to be in.
    pub fn of(picture: &Picture, stage: &Stage) -> Option<Self> {
        let is_diagram = matches!(picture.drawing.source, Source::Diagram(_));
        if is_diagram || !stage.system().is_constrained() {
            return None;
        }
        let is_impact = |event: &Event| event.kind == EventKind::Impact;
        let (impacts, releases) = stage.run.events().cloned().partition(is_impact);
        Some(Self {
            loci: picture.unshown_loci(),
            impacts,
            releases,
        })
    }

    /// The force that gets a full arrow: the greatest, unless that is a brief peak.
    pub fn sizes(picture: &Picture, stage: &Stage) -> Extent {
        let is_held = |now: &&Sample| now.multipliers.iter().any(|&own| own != 0.0);
        let held: Vec<&Sample> = stage.run.tame().iter().filter(is_held).collect();
        let pitch = held.len() / SCALED_SAMPLES + 1;
        let (mut greatest, mut sum, mut weights) = (0.0, 0.0, 0.0);
        for part in held.chunks(pitch) {
            let now = part[0];
            let mut sizes = Extent::EMPTY;
            for (own, multiplier) in pushes(picture, &now.state()).iter().zip(&now.multipliers) {
                let forces = own.iter().map(|push| multiplier * push.force.length());
                sizes = sizes.join(Extent::of(forces));
            }
            let weight = part[part.len() - 1].t - now.t;
            greatest = sizes.magnitude().max(greatest);
            sum += weight * sizes.magnitude();
            weights += weight;
        }
        // Without a mean, as from one sample, `min` gives the greatest.
        Extent::of([f64::min(greatest, PEAK * sum / weights)])
    }

    /// The curves that move, or else those that hold still.
    pub fn draw_loci(&self, sketch: &mut Sketch, picture: &Picture, t: f64, are_moving: bool) {
        for locus in self.loci.iter().filter(|own| own.is_moving == are_moving) {
            picture.draw_locus(sketch, locus, t);
        }
    }

    /// What lies under the bodies: moving curves, links, and the marks of events.
    pub fn draw_behind(&self, sketch: &mut Sketch, picture: &Picture, stage: &Stage, now: &State) {
        self.draw_loci(sketch, picture, now.t, true);
        if matches!(picture.drawing.source, Source::Skeleton(_)) {
            draw_links(sketch, picture, now);
        }
        self.draw_releases(sketch, picture, stage, now.t);
        self.draw_impacts(sketch, picture, stage, now.t);
    }

    /// The latest releases, and the next.
    fn draw_releases(&self, sketch: &mut Sketch, picture: &Picture, stage: &Stage, t: f64) {
        let passed = self.releases.partition_point(|event| event.t <= t);
        let marked = self.releases.iter().take(passed + 1).rev();
        let mut name = Some(tr!("release"));
        for event in marked.take(MOST_MARKED) {
            let mut places = places(picture, stage, event);
            // Between two bodies it has no place of its own, and is marked only as it happens.
            let is_fresh = (0.0..AFTERGLOW * stage.run.duration).contains(&(t - event.t));
            if places.len() > 1 && !is_fresh {
                continue;
            }
            places.retain(|&at| picture.plot.rect.contains(at));
            for at in places {
                sketch.ring(at, 5.0, Ink::Reaction);
                if let Some(name) = name.take() {
                    let beside = at + dvec2(8.0, -6.0);
                    sketch.label(beside, Anchor::BOTTOM_LEFT, name, Ink::Reaction);
                }
            }
        }
    }

    fn draw_impacts(&self, sketch: &mut Sketch, picture: &Picture, stage: &Stage, t: f64) {
        let passed = self.impacts.partition_point(|event| event.t <= t);
        let radius = 1.7 * picture.ball;
        let mut marked: Vec<DVec2> = Vec::new();
        for event in self.impacts[..passed].iter().rev().take(MOST_MARKED) {
            let opacity = 1.0 - (t - event.t) / (AFTERGLOW * stage.run.duration);
            if opacity <= 0.0 {
                break;
            }
            for at in places(picture, stage, event) {
                if marked.iter().all(|other| other.distance(at) > radius) {
                    draw_burst(sketch, at, radius, opacity);
                    marked.push(at);
                }
            }
        }
        if let Some(&at) = marked.first().filter(|&&at| picture.plot.rect.contains(at)) {
            let beside = at + dvec2(radius + 3.0, -4.0);
            sketch.label(beside, Anchor::BOTTOM_LEFT, tr!("impact"), Ink::Reaction);
        }
    }

    /// The forces, on a scale on which `full` has a full arrow.
    pub fn draw_arrows(sketch: &mut Sketch, picture: &Picture, now: &Sample, full: f64) {
        let all = pushes(picture, &now.state());
        let bodies = picture.body_outlines(&now.state());
        for (constraint, (own, multiplier)) in all.iter().zip(&now.multipliers).enumerate() {
            let system = &picture.drawing.system;
            let mut name = (all.len() <= MOST_NAMED).then(|| name_of(system, constraint));
            for push in own {
                let share = (push.force * *multiplier / full).clamp_length_max(LONGEST);
                let seen = picture.camera.project(share) * picture.plot.scale().signum();
                let shaft = seen * EMPHASIS * picture.full_arrow();
                let at = picture.place(push.at);
                if shaft.length() > SHORTEST && picture.plot.rect.contains(at) {
                    // It starts at the edge of a body, which would hide a short one.
                    let from = at + shaft.normalize() * cover(&bodies, at, shaft.normalize());
                    draw_arrow(sketch, from, shaft, name.take());
                }
            }
        }
    }
}

/// How far a body that is centred on a pixel reaches from it along a direction.
fn cover(bodies: &[(ShapeKind, DVec2, DVec2)], at: DVec2, along: DVec2) -> f64 {
    let own = bodies
        .iter()
        .find(|(_, middle, _)| middle.distance(at) < 1.0);
    own.map_or(0.0, |&(kind, _, half)| match kind {
        ShapeKind::Box => (half / along.abs()).min_element(),
        _ => half.x,
    })
}

/// With a rim of paper, since it often runs along a rod.
fn draw_arrow(sketch: &mut Sketch, from: DVec2, shaft: DVec2, name: Option<String>) {
    let tip = from + shaft;
    sketch.path([from, from.lerp(tip, 0.9)], Ink::Paper.pen(5.0));
    sketch.arrow(from, tip, Ink::Reaction.pen(3.0));
    if let Some(name) = name {
        let aside = shaft.normalize().perp();
        let aside = if aside.x + aside.y < 0.0 {
            -aside
        } else {
            aside
        };
        sketch.tip_label(tip + 5.0 * aside, aside, name, Ink::Reaction);
    }
}

/// A rod between two bodies that a constraint pushes apart along the line between them.
fn draw_links(sketch: &mut Sketch, picture: &Picture, state: &State) {
    let constraints = picture.drawing.system.constraints();
    for (constraint, own) in constraints.iter().zip(pushes(picture, state)) {
        let (ConstraintKind::Position, [a, b]) = (constraint.kind, &own[..]) else {
            continue;
        };
        let along: DVec3 = (b.at - a.at).normalize();
        let miss = (a.force + b.force).length() + a.force.cross(along).length();
        if miss < AGREEMENT * a.force.length() {
            let ends = [a, b].map(|push| picture.place(push.at));
            sketch.path(ends, Ink::Text.pen(1.8).faded(0.7));
        }
    }
}
