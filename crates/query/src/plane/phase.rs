//! L, H and the states of the flow, over the plane of one coordinate.

use super::field::{Column, Field};
use super::slice::PhaseSlice;
use crate::extent::{Extent, spread};
use crate::query::{Query, Work};
use actio_mechanics::{State, System};
use glam::{DVec2, dvec2};
use serde::{Deserialize, Serialize};

/// A function of the state.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Serialize, Deserialize)]
pub enum PhaseFunction {
    /// L, over the coordinate and its velocity.
    Lagrangian,
    /// H, over the coordinate and its momentum.
    Hamiltonian,
}

/// A function over a rectangle, with the other coordinates as they start.
#[derive(Clone, Debug, PartialEq, Serialize, Deserialize)]
pub struct PhaseField {
    /// Which one.
    pub function: PhaseFunction,
    /// The coordinate that varies.
    pub coordinate: usize,
    /// The time.
    pub t: f64,
    /// Its positions.
    pub x: Extent,
    /// Its velocities or momenta.
    pub y: Extent,
}

impl Query for PhaseField {
    type Answer = Field;
    const KEPT: usize = 2;

    fn start(&self, system: &System) -> Work<Field> {
        let cells = if system.is_large() { 8 } else { 28 };
        Work::Done(match self.function {
            PhaseFunction::Lagrangian => self.lagrangian(system, cells),
            PhaseFunction::Hamiltonian => self.hamiltonian(system, cells),
        })
    }
}

impl PhaseField {
    fn lagrangian(&self, system: &System, cells: usize) -> Field {
        let mut state = system.initial().clone();
        self.field(system, cells, &mut |position, velocities| {
            state.q[self.coordinate] = position;
            let at = |&velocity: &f64| {
                state.v[self.coordinate] = velocity;
                system.lagrangian(self.t, &state.q, &state.v)
            };
            velocities.iter().map(at).collect()
        })
    }

    fn hamiltonian(&self, system: &System, cells: usize) -> Field {
        let slice = PhaseSlice::new(system, self.coordinate);
        self.field(system, cells, &mut |position, momenta| {
            let mut values = vec![f64::NAN; momenta.len()];
            slice.column(self.t, position, momenta, |solved| {
                values[solved.row] = solved.energy;
            });
            values
        })
    }

    /// Where λ is affine, L and H are parabolas up each column, which three values settle.
    fn field(&self, system: &System, cells: usize, column: Column) -> Field {
        let is_quadratic = system.has_affine_momenta();
        let three = [self.y.low, self.y.middle(), self.y.high];
        Field::by_columns(self.x, self.y, cells, &mut |position, heights| {
            if is_quadratic
                && let [low, middle, high] = column(position, &three)[..]
                && (low + middle + high).is_finite()
            {
                let slope = 0.5 * (high - low);
                let bend = 0.5 * (high + low) - middle;
                let places = spread(-1.0, 1.0, heights.len() - 1);
                return places.map(|s| middle + s * (slope + s * bend)).collect();
            }
            column(position, heights)
        })
    }
}

/// The states at the centres of the cells of a grid in the plane of a coordinate and its momentum.
#[derive(Clone, Debug, PartialEq, Serialize, Deserialize)]
pub struct Lattice {
    /// The coordinate that varies.
    pub coordinate: usize,
    /// The time.
    pub t: f64,
    /// Its positions.
    pub x: Extent,
    /// Its momenta.
    pub y: Extent,
    /// Cells across, at least two.
    pub columns: usize,
    /// Cells upwards, at least two.
    pub rows: usize,
}

/// A point of a lattice whose momentum has a velocity.
#[derive(Clone, Debug, PartialEq, Serialize, Deserialize)]
pub struct LatticePoint {
    /// The position and the momentum.
    pub point: DVec2,
    /// The state there.
    pub state: State,
}

fn centres(extent: Extent, cells: usize) -> impl Iterator<Item = f64> {
    let half = 0.5 / cells as f64;
    spread(extent.at(half), extent.at(1.0 - half), cells - 1)
}

impl Query for Lattice {
    type Answer = Vec<LatticePoint>;

    fn start(&self, system: &System) -> Work<Self::Answer> {
        let slice = PhaseSlice::new(system, self.coordinate);
        let momenta: Vec<f64> = centres(self.y, self.rows).collect();
        let mut points = Vec::new();
        for position in centres(self.x, self.columns) {
            slice.column(self.t, position, &momenta, |solved| {
                points.push(LatticePoint {
                    point: dvec2(position, momenta[solved.row]),
                    state: slice.state_with(self.t, position, solved.v),
                });
            });
        }
        Work::Done(points)
    }
}
