//! What there is to draw, in space: the system's own shapes, or improvised ones.

use super::improvised::Improvised;
use super::outlines::rim;
use crate::stage::Stage;
use actio_formula::Sort;
use actio_mechanics::System;
use actio_mechanics::text::{Shape, ShapeKind};
use actio_query::Extent;
use glam::{DVec3, dvec3};
use std::f64::consts::TAU;

const MOST_TRACKS: usize = 8;
const TRACK_PIECES: usize = 90;

/// A system's shapes, for any state.
pub(super) struct Drawing {
    /// In the order that they are painted.
    pub shapes: Vec<Shape>,
    /// Whether it leaves the plane.
    pub is_solid: bool,
    /// A typical change of each coordinate.
    pub scales: Vec<f64>,
    /// How to read it, if it is improvised.
    pub remark: Option<String>,
    system: System,
    improvised: Option<Improvised>,
    /// What a track is traced over.
    track: Extent,
}

/// The width and the height of a box, if its line gives them.
pub(super) fn box_size(numbers: &[f64]) -> Option<DVec3> {
    Some(dvec3(*numbers.get(3)?, *numbers.last()?, 0.0))
}

impl Drawing {
    /// From the `draw` lines, if there are any.
    pub fn of(stage: &Stage) -> Self {
        let picture = stage.system().picture();
        let mut drawing = Self {
            shapes: picture.shapes.clone(),
            is_solid: picture.is_solid,
            scales: stage.for_coordinates(Stage::length),
            remark: None,
            system: stage.system().clone(),
            improvised: None,
            track: if stage.is_angle(0) {
                Extent::new(0.0, TAU)
            } else {
                stage.configurations(0)
            },
        };
        if drawing.shapes.is_empty() {
            drawing.improvise(stage);
        }
        drawing
    }

    fn improvise(&mut self, stage: &Stage) {
        let improvised = Improvised::of(stage);
        let off_every_axis = vec![1.0; self.system.dimension()];
        let parts = improvised.parts(&self.system, 0.0, &off_every_axis);
        let mut first = 0;
        for part in &parts {
            let numbers = first..first + 3 * part.points.len();
            first = numbers.end;
            self.shapes.push(Shape {
                kind: part.kind,
                numbers,
            });
        }
        self.shapes.order_by_key(|shape| shape.kind);
        self.is_solid = parts.iter().any(|part| part.points[0].z != 0.0);
        self.remark = Some(improvised.remark(stage));
        self.improvised = Some(improvised);
    }

    /// The numbers of all shapes in a state. Each shape says which are its own.
    pub fn numbers(&self, t: f64, q: &[f64], v: &[f64]) -> Vec<f64> {
        let Some(improvised) = &self.improvised else {
            return self.system.drawn(t, q, v);
        };
        let parts = improvised.parts(&self.system, t, q);
        let points = parts.into_iter().flat_map(|part| part.points);
        points.flat_map(|point| point.to_array()).collect()
    }

    /// The shapes of one kind.
    pub fn of_kind(&self, kind: ShapeKind) -> impl Iterator<Item = &Shape> {
        self.shapes.iter().filter(move |shape| shape.kind == kind)
    }

    /// The centres of the masses and boxes, which are what can be dragged.
    pub fn bodies(&self, t: f64, q: &[f64], v: &[f64]) -> Vec<DVec3> {
        let numbers = self.numbers(t, q, v);
        let is_body = |shape: &&Shape| matches!(shape.kind, ShapeKind::Mass | ShapeKind::Box);
        let bodies = self.shapes.iter().filter(is_body);
        bodies.map(|shape| first_point(shape, &numbers)).collect()
    }

    /// Points that the picture must have room for.
    pub fn outline(&self, t: f64, q: &[f64], v: &[f64]) -> Vec<DVec3> {
        outline(&self.shapes, &self.numbers(t, q, v))
    }

    /// Each track, as the first coordinate runs through its range.
    pub fn tracks(&self, t: f64, q: &[f64], v: &[f64]) -> Vec<Vec<DVec3>> {
        let mut q = q.to_vec();
        let trace = |shape: &Shape| {
            let point = |position: f64| {
                q[0] = position;
                first_point(shape, &self.numbers(t, &q, v))
            };
            self.track.spread(TRACK_PIECES).map(point).collect()
        };
        let tracks = self.of_kind(ShapeKind::Track).take(MOST_TRACKS);
        tracks.map(trace).collect()
    }

    /// The height of the tallest box that is given a size, or 0.
    pub fn tallest_box(&self) -> f64 {
        let numbers = self.numbers(0.0, &self.scales, &self.scales);
        let size = |shape: &Shape| box_size(&numbers[shape.numbers.clone()]);
        let sizes = self.of_kind(ShapeKind::Box).filter_map(size);
        sizes.fold(0.0, |tallest, size| size.y.max(tallest))
    }
}

/// The first point of a shape, among the numbers of all.
pub(super) fn first_point(shape: &Shape, numbers: &[f64]) -> DVec3 {
    DVec3::from_slice(&numbers[shape.numbers.clone()])
}

/// Points that a picture of these shapes must have room for.
pub(super) fn outline(shapes: &[Shape], numbers: &[f64]) -> Vec<DVec3> {
    let mut points = Vec::new();
    for shape in shapes {
        let own = &numbers[shape.numbers.clone()];
        let centre = DVec3::from_slice(own);
        match shape.kind {
            ShapeKind::Circle | ShapeKind::Disc => points.extend(rim(own, 8)),
            ShapeKind::Box => {
                let half = 0.5 * box_size(own).unwrap_or_default();
                points.extend([centre - half, centre + half]);
            }
            ShapeKind::Mass => points.push(centre),
            _ => points.extend(own.chunks(3).map(DVec3::from_slice)),
        }
    }
    points
}
