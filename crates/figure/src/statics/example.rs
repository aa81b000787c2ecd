//! The paper's example as a scene has it.

use actio_formula::number::round;
use actio_mechanics::Parameter;
use actio_query::statics::{AffineExample, Geometry, Item};
use actio_scene::{Scene, setting};
use glam::DMat3;
use std::ops::Range;

/// The tab that shows it in three dimensions.
const IN_SPACE: &str = "space";
/// A stiffness outside this would leave nothing to see.
const USABLE: Range<f64> = 1e-6..1e6;

/// The anchor, the origin, the mass, the displacement, the basis, and the half-axes of the metric.
const FLAT: [[f64; 2]; 8] = [
    [-1.7, 0.5],
    [-0.7, -1.5],
    [0.3, 0.5],
    [2.0, 1.0],
    [1.0, 0.0],
    [0.5, 1.0],
    [0.0, 1.0],
    [-1.0, 0.0],
];
const SOLID: [[f64; 3]; 10] = [
    [-2.0, 0.0, 0.2],
    [-0.4, -1.0, -1.6],
    [0.0, 0.0, 0.2],
    [1.5, 1.0, 1.0],
    [1.0, 0.0, 0.0],
    [0.0, 1.0, 0.0],
    [0.5, 0.0, 1.0],
    [0.0, 0.0, 1.0],
    [-1.0, 0.0, 0.0],
    [0.0, -1.0, 0.0],
];

/// The scene's own, if it has the numbers for this tab.
fn geometry(scene: &Scene) -> Geometry {
    let (dimension, usual) = match scene.get(setting::TAB) {
        Some(IN_SPACE) => (3, SOLID.as_flattened()),
        _ => (2, FLAT.as_flattened()),
    };
    let stored = scene.get(setting::GEOMETRY);
    let whole = stored.filter(|numbers| numbers.len() == usual.len());
    Geometry::new(dimension, whole.unwrap_or(usual))
}

/// With the scene's own k where it has one.
pub(super) fn example(scene: &Scene) -> AffineExample {
    let is_stiffness = |own: &&Parameter| own.name == "k" && USABLE.contains(&own.value);
    let stiffness = scene.system.parameters().iter().find(is_stiffness);
    AffineExample {
        geometry: geometry(scene),
        stiffness: stiffness.map_or(4.0, |own| own.value),
    }
}

/// The scene with this geometry.
pub(super) fn with_geometry(scene: &Scene, geometry: &Geometry) -> Scene {
    let numbers = geometry.items().flat_map(|item| geometry.components(item));
    let numbers: Vec<f64> = numbers.map(|own| round(own, 6)).collect();
    scene.with(setting::GEOMETRY, &numbers[..])
}

fn with_grid_mapped(scene: &Scene, map: DMat3) -> Scene {
    let mut geometry = geometry(scene);
    for vector in (0..geometry.dimension()).map(Item::Basis) {
        geometry[vector] = map * geometry[vector];
    }
    with_geometry(scene, &geometry)
}

/// The length of the grid's first vector.
pub fn grid_spacing(scene: &Scene) -> f64 {
    round(geometry(scene)[Item::Basis(0)].length(), 3)
}

/// The scene with the whole grid scaled to this spacing.
pub fn with_grid_spacing(scene: &Scene, spacing: f64) -> Scene {
    let factor = spacing / geometry(scene)[Item::Basis(0)].length();
    with_grid_mapped(scene, DMat3::IDENTITY * factor)
}

fn heading(scene: &Scene) -> f64 {
    geometry(scene)[Item::Basis(0)].truncate().to_angle()
}

/// The direction of the grid's first vector about the z-axis, in whole degrees.
pub fn grid_angle(scene: &Scene) -> f64 {
    heading(scene).to_degrees().round()
}

/// The scene with the whole grid turned to this angle.
pub fn with_grid_angle(scene: &Scene, degrees: f64) -> Scene {
    let turn = degrees.to_radians() - heading(scene);
    with_grid_mapped(scene, DMat3::from_rotation_z(turn))
}
