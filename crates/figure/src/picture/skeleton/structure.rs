//! The bodies with their rods and rails, as shapes.

use super::bearings::Bearings;
use super::masses::{Body, bodies};
use super::points::{Evidence, Point, Pose, named_points};
use super::rods::{Rod, rods};
use super::trials::Trials;
use crate::tr;
use actio_formula::Sort;
use actio_formula::name::unarrowed;
use actio_mechanics::System;
use actio_mechanics::text::ShapeKind;
use glam::{DMat3, DVec3};
use std::rc::Rc;

/// About how often the search evaluates a formula, for each coordinate.
const EVALUATIONS: usize = 20;
/// The components that the remark names.
const MOST_NAMED: usize = 4;

/// One shape in one configuration.
pub(in crate::picture) struct Part {
    pub kind: ShapeKind,
    /// One, or two for a rod.
    pub points: Vec<DVec3>,
}

/// All that the text proves of a mechanism.
pub(in crate::picture) struct Skeleton {
    /// Those that the fewest coordinates move come first, so that each hangs from an earlier one.
    bodies: Vec<Body>,
    rods: Vec<Rod>,
    /// For each body, the direction of the line that it keeps to, if that is along an axis.
    rails: Vec<Option<DVec3>>,
    bearings: Bearings,
    to_drawing: DMat3,
}

/// The bodies that the text names, or else the one whose polar coordinates it has.
fn find_bodies(trials: &Trials) -> Option<Vec<Body>> {
    let polar = |(radius, angle)| {
        let point = Point::Polar { radius, angle };
        bodies(trials, &[(point, Evidence::Coordinates)])
    };
    bodies(trials, &named_points(&trials.system)).or_else(|| match trials.system.dimension() {
        2 => [(0, 1), (1, 0)].into_iter().find_map(polar),
        _ => None,
    })
}

/// The only axis that a body moves along.
fn rail(trials: &Trials, body: &Body) -> Option<usize> {
    let place = |t: f64, q: &[f64]| Pose::new(&trials.system, t, q).place(body.point);
    let mut free = (0..3).filter(|&axis| trials.constant(&|t, q| place(t, q)[axis]).is_none());
    free.next().filter(|_| free.next().is_none())
}

impl Skeleton {
    /// `None` if the text proves no mechanism. No slider changes it.
    pub fn of(system: &System) -> Option<Rc<Self>> {
        system.of_formulas(|| Self::find(system).map(Rc::new))
    }

    fn find(system: &System) -> Option<Self> {
        let evaluations = EVALUATIONS * (1 + system.dimension());
        if system.affordable(evaluations) < evaluations {
            return None;
        }
        let trials = Trials::of(system)?;
        let mut bodies = find_bodies(&trials)?;
        bodies.order_by_key(|body| body.movers.len());
        let rods = rods(&trials, &bodies);
        let bearings = Bearings::of(&trials, &bodies, !rods.is_empty());
        let to_drawing = bearings.matrix();
        let direction = |body: &Body| Some(to_drawing.col(rail(&trials, body)?));
        Some(Self {
            rails: bodies.iter().map(direction).collect(),
            bodies,
            rods,
            bearings,
            to_drawing,
        })
    }

    /// Whether it leaves the plane.
    pub fn is_solid(&self) -> bool {
        self.bearings.used.len() == 3
    }

    /// The direction in the drawing of the one axis that all bodies are on, if there is only one.
    pub fn only_axis(&self) -> Option<DVec3> {
        match self.bearings.used[..] {
            [axis] => Some(self.to_drawing.col(axis)),
            _ => None,
        }
    }

    /// The components of several bodies that are all on one axis. Each may be measured from a
    /// place of its own, so they must not be drawn on one line, where they would collide.
    pub fn lanes(&self) -> Option<Vec<usize>> {
        let component = |body: &Body| match (body.point, &self.bearings.used[..]) {
            (Point::Cartesian(own), &[axis]) => own[axis],
            _ => None,
        };
        let lanes: Option<Vec<usize>> = self.bodies.iter().map(component).collect();
        lanes.filter(|lanes| lanes.len() > 1)
    }

    /// Whether the text measures heights downwards.
    pub fn is_downwards(&self) -> bool {
        self.bearings.is_downwards
    }

    /// Whether nothing but the axes gives its bodies a place.
    pub fn is_loose(&self) -> bool {
        self.rods.is_empty() && self.bearings.used.len() == 2
    }

    /// A point of each rail, and its direction.
    pub fn rails(&self, system: &System, t: f64, q: &[f64]) -> Vec<[DVec3; 2]> {
        let pose = Pose::new(system, t, q);
        let line = |(body, rail): (&Body, &Option<DVec3>)| {
            Some([self.to_drawing * pose.place(body.point), (*rail)?])
        };
        self.bodies
            .iter()
            .zip(&self.rails)
            .filter_map(line)
            .collect()
    }

    /// Its shapes in a configuration. Their kinds and their order are the same in every one.
    pub fn parts(&self, system: &System, t: f64, q: &[f64]) -> Vec<Part> {
        let mut parts = Vec::new();
        let mut add = |kind: ShapeKind, points: &[DVec3]| {
            let points = points
                .iter()
                .map(|&point| self.to_drawing * point)
                .collect();
            parts.push(Part { kind, points });
        };
        for Rod { ends, .. } in &self.rods {
            let places = ends.each_ref().map(|joint| joint.place(system, t, q));
            add(ShapeKind::Rod, &places);
            if ends[1].is_pivot() {
                add(ShapeKind::Pivot, &places[1..]);
            }
        }
        let pose = Pose::new(system, t, q);
        for (number, body) in self.bodies.iter().enumerate() {
            let at = [pose.place(body.point)];
            if self.rails[number].is_some() {
                add(ShapeKind::Box, &at);
                continue;
            }
            add(ShapeKind::Mass, &at);
            if matches!(body.point, Point::Polar { .. }) {
                add(ShapeKind::Pivot, &[DVec3::ZERO]);
            }
            let is_carried = |rod: &Rod| rod.body == number && !rod.ends[1].is_origin();
            if q.len() == 1 && !self.rods.iter().any(is_carried) {
                add(ShapeKind::Track, &at);
            } else if q.len() > 1 && (self.rods.is_empty() || number + 1 == self.bodies.len()) {
                add(ShapeKind::Trail, &at);
            }
        }
        parts
    }

    /// A line that says what it was drawn from.
    pub fn remark(&self, system: &System) -> String {
        let vectors = &system.picture().vectors;
        let mut names = Vec::new();
        for body in &self.bodies {
            match body.point {
                Point::Cartesian([Some(x), ..])
                    if let Some(own) = vectors.iter().find(|own| own.components.start == x) =>
                {
                    names.push(format!("${}$", unarrowed(&own.name)));
                }
                Point::Cartesian(own) => {
                    let name = |k: usize| format!("${}$", system.picture().components[k]);
                    names.extend(own.into_iter().flatten().map(name));
                }
                Point::Polar { radius, angle } => {
                    let [radius, angle] = [radius, angle].map(|i| &system.coordinates()[i]);
                    return tr!("${0}$ and ${1}$ as polar coordinates", radius, angle);
                }
            }
        }
        if names.len() > MOST_NAMED {
            names.truncate(MOST_NAMED);
            names.push("…".to_owned());
        }
        tr!("Drawn from {0}", names.join(", "))
    }
}
