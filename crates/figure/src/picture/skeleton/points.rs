//! The points that a text suggests by its names.

use actio_formula::{Kind, Sort};
use actio_mechanics::System;
use glam::{DVec2, DVec3};
use std::collections::BTreeSet;

/// Why a point may be a body, the strongest reason first.
#[derive(Clone, Copy, PartialEq, Eq, PartialOrd, Ord)]
pub(super) enum Evidence {
    /// It is defined, and a formula uses its velocity.
    Velocity,
    /// It is made of coordinates.
    Coordinates,
    /// It is only defined.
    Definition,
}

/// A point whose place follows from the configuration.
#[derive(Clone, Copy)]
pub(super) enum Point {
    /// Its x, y and z among the components of the system's picture. One that is missing is zero.
    Cartesian([Option<usize>; 3]),
    /// By the numbers of two coordinates.
    Polar { radius: usize, angle: usize },
}

/// The system at a time and in a configuration.
pub(super) struct Pose<'a> {
    q: &'a [f64],
    components: Vec<f64>,
}

impl<'a> Pose<'a> {
    pub fn new(system: &System, t: f64, q: &'a [f64]) -> Self {
        let components = system.drawn(t, q, &vec![0.0; q.len()]);
        Self { q, components }
    }

    /// Where a point is, along the text's own axes.
    pub fn place(&self, point: Point) -> DVec3 {
        match point {
            Point::Cartesian(own) => own.map(|k| k.map_or(0.0, |k| self.components[k])).into(),
            Point::Polar { radius, angle } => {
                (self.q[radius] * DVec2::from_angle(self.q[angle])).extend(0.0)
            }
        }
    }
}

/// The names whose rates a formula of the text has in it.
fn rates_used(system: &System) -> BTreeSet<&str> {
    let mut used = BTreeSet::new();
    for (_, formula) in system.formulas() {
        formula.walk(&mut |part| {
            if let Kind::Name(name, 1..) = &part.kind {
                used.insert(name.as_str());
            }
        });
    }
    used
}

/// The vectors, and the components whose names differ only in the first letter, as `X_2` and `Y_2`
/// do. The likeliest bodies come first.
pub(super) fn named_points(system: &System) -> Vec<(Point, Evidence)> {
    let picture = system.picture();
    let first_vector = picture.vectors.first().map(|own| own.components.start);
    let names = &picture.components[..first_vector.unwrap_or(picture.components.len())];
    let family = |k: usize| (names[k].starts_with(char::is_uppercase), &names[k][1..]);
    let rates = rates_used(system);
    let is_rate_used = |name: &str| rates.contains(name);
    let mut points = Vec::new();
    for vector in &picture.vectors {
        let components = [0, 1, 2].map(|axis| vector.components.clone().nth(axis));
        let evidence = if is_rate_used(&vector.name) {
            Evidence::Velocity
        } else {
            Evidence::Definition
        };
        points.push((Point::Cartesian(components), evidence));
    }
    for first in 0..names.len() {
        let members: Vec<usize> = (0..names.len())
            .filter(|&k| family(k) == family(first))
            .collect();
        if members[0] != first {
            continue;
        }
        let on_axis = |letters: [char; 2]| {
            let mut members = members.iter().copied();
            members.find(|&k| names[k].starts_with(letters))
        };
        let is_defined = |&k: &usize| !system.coordinates().contains(&names[k]);
        let evidence = if members
            .iter()
            .any(|k| is_defined(k) && is_rate_used(&names[*k]))
        {
            Evidence::Velocity
        } else if members.iter().all(is_defined) {
            Evidence::Definition
        } else {
            Evidence::Coordinates
        };
        let components = [['x', 'X'], ['y', 'Y'], ['z', 'Z']].map(on_axis);
        points.push((Point::Cartesian(components), evidence));
    }
    points.order_by_key(|&(_, evidence)| evidence);
    points
}
