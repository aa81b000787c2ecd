//! What there is to draw, in space: the system's own shapes, or those that stand in for them.

use super::diagram::Diagram;
use super::outlines::rim;
use super::skeleton::{Part, Skeleton};
use crate::stage::Stage;
use crate::tr;
use actio_formula::Sort;
use actio_mechanics::text::{Shape, ShapeKind};
use actio_mechanics::{State, System};
use actio_query::Extent;
use glam::{DVec2, DVec3, dvec3};
use std::f64::consts::TAU;
use std::rc::Rc;

const MOST_TRACKS: usize = 8;
const TRACK_PIECES: usize = 90;

/// Where the shapes of a drawing come from.
pub(super) enum Source {
    /// The `draw` lines.
    Text,
    /// The bodies that the text proves.
    Skeleton(Rc<Skeleton>),
    /// Knobs on instruments.
    Diagram(Diagram),
}

impl Source {
    /// `None` if there is no mechanism to draw, so that it takes a diagram.
    pub fn of(system: &System) -> Option<Self> {
        if !system.picture().shapes.is_empty() {
            return Some(Self::Text);
        }
        let skeleton = Skeleton::of(system).filter(|skeleton| skeleton.lanes().is_none());
        skeleton.map(Self::Skeleton)
    }

    /// The shapes in a configuration, unless they are those of the text.
    fn parts(&self, system: &System, t: f64, q: &[f64]) -> Option<Vec<Part>> {
        let knob = |at: DVec2| Part {
            kind: ShapeKind::Mass,
            points: vec![at.extend(0.0)],
        };
        match self {
            Self::Text => None,
            Self::Skeleton(skeleton) => Some(skeleton.parts(system, t, q)),
            Self::Diagram(diagram) => {
                Some(diagram.knobs(system, t, q).into_iter().map(knob).collect())
            }
        }
    }
}

/// The shapes of some parts, whose numbers follow each other, in the order of painting.
fn shapes_of(parts: Vec<Part>) -> Vec<Shape> {
    let mut first = 0;
    let mut shapes = Vec::new();
    for Part { kind, points } in parts {
        let numbers = first..first + 3 * points.len();
        first = numbers.end;
        shapes.push(Shape { kind, numbers });
    }
    shapes.order_by_key(|shape| shape.kind);
    shapes
}

/// A system's shapes, for any state.
pub(super) struct Drawing {
    /// In the order that they are painted.
    pub shapes: Vec<Shape>,
    /// Whether it leaves the plane.
    pub is_solid: bool,
    /// A typical change of each coordinate.
    pub scales: Vec<f64>,
    /// Where the shapes come from.
    pub source: Source,
    /// What they show.
    pub system: System,
    /// Points besides those of the shapes that the picture must have room for.
    pub landmarks: Vec<DVec3>,
    /// What a track is traced over.
    track: Extent,
}

/// The width and the height of a box, if its line gives them.
pub(super) fn box_size(numbers: &[f64]) -> Option<DVec3> {
    Some(dvec3(*numbers.get(3)?, *numbers.last()?, 0.0))
}

impl Drawing {
    /// The shapes that `source` gives to the stage's system.
    pub fn new(stage: &Stage, source: Source) -> Self {
        let system = stage.system();
        let picture = system.picture();
        let parts = source.parts(system, 0.0, &system.initial().q);
        Self {
            shapes: parts.map_or_else(|| picture.shapes.clone(), shapes_of),
            is_solid: picture.is_solid
                || matches!(&source, Source::Skeleton(own) if own.is_solid()),
            scales: stage.for_coordinates(Stage::length),
            source,
            system: system.clone(),
            landmarks: Vec::new(),
            track: if stage.is_angle(0) {
                Extent::new(0.0, TAU)
            } else {
                stage.configurations(0)
            },
        }
    }

    /// The lines that say how to read it, if the text did not draw it.
    pub fn remarks(&self) -> Vec<String> {
        match &self.source {
            Source::Text => Vec::new(),
            Source::Skeleton(skeleton) => vec![skeleton.remark(&self.system)],
            Source::Diagram(_) => vec![
                tr!("A diagram, not the mechanism."),
                tr!("For a picture, add “draw” lines in Edit."),
            ],
        }
    }

    /// Whether the text measures heights downwards.
    pub fn is_downwards(&self) -> bool {
        matches!(&self.source, Source::Skeleton(skeleton) if skeleton.is_downwards())
    }

    /// The numbers of all shapes in a state. Each shape says which are its own.
    pub fn numbers(&self, t: f64, q: &[f64], v: &[f64]) -> Vec<f64> {
        let Some(parts) = self.source.parts(&self.system, t, q) else {
            return self.system.drawn(t, q, v);
        };
        let points = parts.into_iter().flat_map(|part| part.points);
        points.flat_map(|point| point.to_array()).collect()
    }

    /// The shapes of one kind.
    pub fn of_kind(&self, kind: ShapeKind) -> impl Iterator<Item = &Shape> {
        self.shapes.iter().filter(move |shape| shape.kind == kind)
    }

    /// Whether any body is sized in pixels, and so reaches beyond the outline.
    pub fn has_bodies_without_size(&self) -> bool {
        let is_bare = |shape: &Shape| shape.numbers.len() == 3;
        self.of_kind(ShapeKind::Mass).next().is_some() || self.of_kind(ShapeKind::Box).any(is_bare)
    }

    /// The centres of the masses and boxes, which are what can be dragged.
    pub fn bodies(&self, t: f64, q: &[f64], v: &[f64]) -> Vec<DVec3> {
        let numbers = self.numbers(t, q, v);
        let is_body = |shape: &&Shape| matches!(shape.kind, ShapeKind::Mass | ShapeKind::Box);
        let bodies = self.shapes.iter().filter(is_body);
        bodies.map(|shape| first_point(shape, &numbers)).collect()
    }

    /// The same in a state.
    pub fn bodies_in(&self, state: &State) -> Vec<DVec3> {
        self.bodies(state.t, &state.q, &state.v)
    }

    /// Points that the picture must have room for.
    pub fn outline_in(&self, state: &State) -> Vec<DVec3> {
        let mut points = outline(&self.shapes, &self.numbers(state.t, &state.q, &state.v));
        points.extend(&self.landmarks);
        points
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
