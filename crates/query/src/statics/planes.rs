//! Two free coordinates: the plane of configurations, and its image in the plane of forces.

use super::load::{Curvature, Free, Load};
use crate::extent::Extent;
use crate::plane::{Field, contour, mesh};
use crate::query::{Query, Work};
use actio_mechanics::System;
use glam::{DVec2, dvec2};
use serde::{Deserialize, Serialize};
use std::sync::Arc;

const CURVATURE_CELLS: usize = 26;
const POTENTIAL_CELLS: usize = 20;
/// A determinant below this share of the squared trace is rounding error.
const SINGULAR: f64 = 1e-12;

/// The determinant of ∂²U/∂q², and the whole curvature at each point that it was computed at.
fn determinants(system: &System, load: &Load, x: Extent, y: Extent) -> (Field, Vec<Curvature>) {
    let mut curvatures = Vec::new();
    let field = Field::of(x, y, CURVATURE_CELLS, &mut |x, y| {
        let curvature = load.curvature(system, &[x, y]);
        curvatures.push(curvature);
        curvature.determinant
    });
    (field, curvatures)
}

/// Where ∂²U/∂q² is singular. There is no curve unless its determinant changes sign.
fn folds(system: &System, load: &Load, determinants: &Field) -> Vec<DVec2> {
    let Field { x, y, .. } = *determinants;
    let curvature = |x, y| load.curvature(system, &[x, y]);
    let some_traces = [0.2, 0.5, 0.9].map(|s| curvature(x.at(s), y.at(1.0 - s * s)).trace);
    let rounding = SINGULAR * Extent::of(some_traces).magnitude().powi(2);
    let Extent { low, high } = determinants.extent();
    if low < -rounding && high > rounding {
        contour(determinants, 0.0)
    } else {
        Vec::new()
    }
}

/// The potential and its curvature over a rectangle of configurations.
#[derive(Clone, Debug, PartialEq, Serialize, Deserialize)]
pub struct ConfigurationPlane {
    /// The load.
    pub load: Arc<Load>,
    /// Its two free coordinates, each with the range to cover.
    pub plane: [Free; 2],
}

/// What there is to see in the plane of configurations.
#[derive(Clone, Debug, PartialEq, Serialize, Deserialize)]
pub struct ConfigurationFields {
    /// Twice the lesser eigenvalue of ∂²U/∂q², which is positive where the system is stable.
    pub softest: Field,
    /// U − ⟨f, q⟩, unless the holding force has a curl, and so no potential.
    pub tilted: Option<Field>,
    /// The curves that bound the stable region.
    pub folds: Vec<DVec2>,
}

impl Query for ConfigurationPlane {
    type Answer = ConfigurationFields;

    fn start(&self, system: &System) -> Work<ConfigurationFields> {
        let load = &self.load;
        let [x, y] = self.plane.map(|free| free.range);
        let [f_x, f_y] = self.plane.map(|free| load.f[free.coordinate]);
        let (determinants, curvatures) = determinants(system, load, x, y);
        let mut softest = curvatures.iter().map(|&Curvature { determinant, trace }| {
            trace - (trace * trace - 4.0 * determinant).max(0.0).sqrt()
        });
        let mut next_softest = |_, _| softest.next().unwrap_or(f64::NAN);
        let mut tilted = |x, y| load.height(system, &[x, y]) - f_x * x - f_y * y;
        let curls = |share: f64| system.is_circulatory_at(&load.with(&[x.at(share), y.at(share)]));
        let has_potential = ![0.3, 0.6].into_iter().any(curls);
        Work::Done(ConfigurationFields {
            softest: Field::of(x, y, CURVATURE_CELLS, &mut next_softest),
            tilted: has_potential.then(|| Field::of(x, y, POTENTIAL_CELLS, &mut tilted)),
            folds: folds(system, load, &determinants),
        })
    }
}

/// The forces that hold a rectangle of configurations.
#[derive(Clone, Debug, PartialEq, Serialize, Deserialize)]
pub struct ForcePlane {
    /// The load, which holds the other coordinates.
    pub load: Arc<Load>,
    /// Its two free coordinates, each with the range to cover.
    pub plane: [Free; 2],
}

/// Curves in the plane of forces, with NaN between them.
#[derive(Clone, Debug, PartialEq, Serialize, Deserialize)]
pub struct ForceImage {
    /// The image of a grid.
    pub mesh: Vec<DVec2>,
    /// The image of the folds.
    pub folds: Vec<DVec2>,
}

impl Query for ForcePlane {
    type Answer = ForceImage;

    fn start(&self, system: &System) -> Work<ForceImage> {
        let [x, y] = self.plane.map(|free| free.range);
        let [i, j] = self.plane.map(|free| free.coordinate);
        let image = |point: DVec2| {
            let landscape = system.landscape(0.0, &self.load.with(&point.to_array()));
            dvec2(landscape.force()[i], landscape.force()[j])
        };
        let (determinants, _) = determinants(system, &self.load, x, y);
        let folds = folds(system, &self.load, &determinants);
        Work::Done(ForceImage {
            mesh: mesh(x, y, 24, image),
            folds: folds.into_iter().map(image).collect(),
        })
    }
}
