//! Where the constraints let two coordinates go.

use crate::extent::Extent;
use crate::plane::Field;
use crate::query::{Query, Work};
use actio_mechanics::{ConstraintKind, Latitude, System};
use serde::{Deserialize, Serialize};

/// The cells across the field of the contacts.
const CELLS: usize = 48;

/// The places that two coordinates can reach from a configuration.
#[derive(Clone, Debug, PartialEq, Serialize, Deserialize)]
pub struct Room {
    /// The configuration, which keeps the constraints.
    pub q: Vec<f64>,
    /// The two coordinates.
    pub pair: [usize; 2],
    /// A typical change of each coordinate.
    pub lengths: Vec<f64>,
    /// The part of their plane in which contacts are sought, with the others held.
    pub sight: Option<[Extent; 2]>,
}

/// What is found of them.
#[derive(Clone, Debug, PartialEq, Serialize, Deserialize)]
pub struct Reachable {
    /// Configurations along the constraints, where those leave one way to go.
    pub path: Vec<Vec<f64>>,
    /// Whether the path comes round to its start.
    pub is_loop: bool,
    /// Positive where a contact would be broken.
    pub barred: Option<Field>,
}

impl Query for Room {
    type Answer = Reachable;
    /// One fits the axes, and one is drawn.
    const KEPT: usize = 2;

    fn start(&self, system: &System) -> Work<Reachable> {
        let latitude = Latitude {
            system,
            pair: self.pair,
            lengths: &self.lengths,
        };
        let mut q = self.q.clone();
        let mut depth = |x: f64, y: f64| {
            [q[self.pair[0]], q[self.pair[1]]] = [x, y];
            -latitude.clearance(&q)
        };
        let mut constraints = system.constraints().iter();
        let has_contacts = constraints.any(|one| one.kind == ConstraintKind::OneSided);
        let sight = self.sight.filter(|_| has_contacts);
        let (path, is_loop) = latitude.path(&self.q);
        Work::Done(Reachable {
            path,
            is_loop,
            barred: sight.map(|[x, y]| Field::of(x, y, CELLS, &mut depth)),
        })
    }
}
