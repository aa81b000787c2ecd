//! The wires and walls that constraints stand for, where the `draw` lines do not show them.

use super::drawing::{Source, box_size};
use super::locus::{Foot, Locus};
use super::view::Picture;
use crate::canvas::{Ink, Sketch};
use actio_mechanics::text::{Shape, ShapeKind};
use glam::{DVec2, DVec3};

/// From one stroke of hatching to the next, in pixels.
const HATCH_PITCH: f64 = 8.0;
/// How far a stroke reaches into the forbidden side, in pixels.
const HATCH_DEPTH: f64 = 7.0;
/// Directions whose sine is below this are taken to be drawn as parallel.
const PARALLEL: f64 = 0.02;
/// A shape within so many radii of a mass from a locus is taken to stand for it.
const NEAR: f64 = 2.0;

fn is_parallel(a: DVec2, b: DVec2) -> bool {
    a.perp_dot(b).abs() < PARALLEL * a.length() * b.length()
}

fn point(numbers: &[f64]) -> DVec2 {
    DVec3::from_slice(numbers).truncate()
}

impl Picture {
    /// The loci that no `draw` line shows already.
    pub(super) fn unshown_loci(&self) -> Vec<Locus> {
        let mut loci = Locus::all(&self.drawing);
        match self.drawing.source {
            Source::Text => loci.retain(|locus| !self.shows(locus)),
            Source::Skeleton(_) => {}
            Source::Diagram(_) => loci.clear(),
        }
        loci
    }

    /// How far a shape may be from a locus and still stand for it, as a floor lies under a wheel.
    fn leeway(&self, locus: &Locus, numbers: &[f64]) -> f64 {
        let near = NEAR * self.ball / self.plot.scale().x;
        let size = |shape: &Shape| {
            let own = &numbers[shape.numbers.clone()];
            let size = match shape.kind {
                ShapeKind::Disc | ShapeKind::Circle => own[3],
                ShapeKind::Box => 0.5 * box_size(own)?.length(),
                _ => return None,
            };
            (point(own) == locus.origin).then_some(size)
        };
        let sizes = self.drawing.shapes.iter().filter_map(size);
        near + sizes.fold(0.0, f64::max)
    }

    fn shows(&self, locus: &Locus) -> bool {
        let Some(Foot { at, normal }) = locus.foot(locus.origin) else {
            return false;
        };
        let (drawing, start) = (&self.drawing, self.drawing.system.initial());
        let numbers = drawing.numbers(start.t, &start.q, &start.v);
        let leeway = self.leeway(locus, &numbers);
        let is_near = |other: DVec2| (other - at).dot(normal.normalize()).abs() < leeway;
        let stands_for_it = |shape: &Shape| {
            let own = &numbers[shape.numbers.clone()];
            let from = point(own);
            match shape.kind {
                ShapeKind::Wall | ShapeKind::Line | ShapeKind::Rod => {
                    let to = point(&own[3..]);
                    let is_tether = [from, to].contains(&locus.origin);
                    let is_two_sided = drawing.system.constraints()[locus.constraint].sense == 0.0;
                    (is_parallel(to - from, normal.perp()) && is_near(from))
                        || (is_parallel(to - from, normal) && is_tether && is_two_sided)
                }
                ShapeKind::Circle | ShapeKind::Disc => {
                    from != locus.origin
                        && is_parallel(at - from, normal)
                        && (at.distance(from) - own[3]).abs() < leeway
                }
                ShapeKind::Box if from != locus.origin => box_size(own).is_some_and(|size| {
                    let half = 0.5 * size.truncate().abs();
                    at.max(from - half).min(from + half).distance(at) < leeway
                }),
                _ => false,
            }
        };
        let tracks = drawing.tracks(start.t, &start.q, &start.v).concat();
        let passes = |other: &DVec3| other.truncate().distance(at) < leeway;
        drawing.shapes.iter().any(stands_for_it) || tracks.iter().any(passes)
    }

    /// A locus at a time: a wire, or a wall that is hatched on its forbidden side.
    pub(super) fn draw_locus(&self, sketch: &mut Sketch, locus: &Locus, t: f64) {
        let feet = locus.trace(t, self.plot.window);
        let sense = self.drawing.system.constraints()[locus.constraint].sense;
        if sense != 0.0 {
            let strokes = self.hatching(&feet, sense);
            sketch.path(strokes, Ink::Muted.pen(1.2).faded(0.6));
        }
        let line = self.plot.trace(feet.iter().map(|foot| foot.at));
        sketch.path(line, Ink::Text.pen(1.8).faded(0.7));
    }

    fn hatching(&self, feet: &[Foot], sense: f64) -> Vec<DVec2> {
        let mut strokes = Vec::new();
        let mut ahead = 0.0;
        for [from, to] in feet.array_windows() {
            let [start, end] = [from, to].map(|foot| self.plot.place(foot.at));
            let length = start.distance(end);
            if !length.is_normal() {
                continue;
            }
            let inwards = (-sense * from.normal * self.plot.scale()).normalize_or_zero();
            let slant = HATCH_DEPTH * (inwards - inwards.perp());
            while ahead < length {
                let foot = start.lerp(end, ahead / length);
                strokes.extend([foot, foot + slant, DVec2::NAN]);
                ahead += HATCH_PITCH;
            }
            ahead -= length;
        }
        strokes
    }
}
