//! The paper's example as a scene has it.

use actio_formula::number::round;
use actio_mechanics::Parameter;
use actio_query::statics::{AffineExample, Geometry, Item};
use actio_scene::{Scene, setting};
use glam::DMat3;
use std::ops::Range;

/// A mass or a stiffness outside this would leave nothing to see.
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
    [-2.5, 0.0, 0.2],
    [-1.2, -1.0, -1.3],
    [0.0, 0.0, 0.2],
    [1.5, 1.0, 1.0],
    [1.0, 0.0, 0.0],
    [0.0, 1.0, 0.0],
    [0.5, 0.0, 1.0],
    [0.0, 0.0, 1.0],
    [-1.0, 0.0, 0.0],
    [0.0, -1.0, 0.0],
];

/// The same for a thrown mass, with room for its orbit.
const THROWN_FLAT: [[f64; 2]; 8] = [
    [0.0, 0.2],
    [-2.6, -1.7],
    [1.7, 0.9],
    [0.7, 0.7],
    [1.0, 0.0],
    [0.3, 0.9],
    [1.1, 0.0],
    [-0.3, 0.7],
];
const THROWN_SOLID: [[f64; 3]; 10] = [
    [0.0, 0.0, 0.3],
    [-2.0, -1.4, -1.4],
    [1.5, 0.6, 1.0],
    [0.6, 0.3, 0.7],
    [1.0, 0.0, 0.0],
    [0.2, 1.0, 0.0],
    [0.0, 0.2, 1.0],
    [0.9, 0.0, 0.0],
    [-0.2, 0.8, 0.0],
    [0.0, 0.1, 0.6],
];

/// Turns the half-axes of a round metric, and shortens one to 0.7, which doubles that stiffness.
const UNEVEN: DMat3 = DMat3::from_cols_array(&[0.56, -0.42, 0.0, 0.6, 0.8, 0.0, 0.0, 0.0, 1.0]);

/// One of the four tabs that show the example.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq)]
pub struct AffineTab {
    /// Whether it has three dimensions.
    pub is_solid: bool,
    /// Whether its mass moves.
    pub is_thrown: bool,
}

impl AffineTab {
    /// The one that a scene names, if any.
    pub fn of(scene: &Scene) -> Option<Self> {
        let word = scene.get(setting::TAB)?;
        let all = [(false, false), (true, false), (false, true), (true, true)];
        let tab = |(is_solid, is_thrown)| Self {
            is_solid,
            is_thrown,
        };
        all.into_iter().map(tab).find(|tab| tab.word() == word)
    }

    /// Its name in links.
    pub fn word(self) -> &'static str {
        match (self.is_solid, self.is_thrown) {
            (false, false) => "grid",
            (true, false) => "solid",
            (false, true) => "plane",
            (true, true) => "space",
        }
    }
}

/// Whether the scene's tab shows the motion too.
pub(super) fn is_thrown(scene: &Scene) -> bool {
    AffineTab::of(scene).is_some_and(|tab| tab.is_thrown)
}

/// The scene's own, if it has the numbers for this tab.
fn geometry(scene: &Scene) -> Geometry {
    let tab = AffineTab::of(scene).unwrap_or_default();
    let (dimension, usual) = match (tab.is_solid, tab.is_thrown) {
        (false, false) => (2, FLAT.as_flattened()),
        (true, false) => (3, SOLID.as_flattened()),
        (false, true) => (2, THROWN_FLAT.as_flattened()),
        (true, true) => (3, THROWN_SOLID.as_flattened()),
    };
    let stored = scene.get(setting::GEOMETRY);
    let whole = stored.filter(|numbers| numbers.len() == usual.len());
    Geometry::new(dimension, whole.unwrap_or(usual))
}

/// The half-axes of the metric that the screen has.
fn round_metric(dimension: usize) -> DMat3 {
    let numbers = match dimension {
        3 => SOLID.as_flattened(),
        _ => FLAT.as_flattened(),
    };
    Geometry::new(dimension, numbers).matrix(Item::Axis)
}

/// Whether the metric has been set. Until then it is that of the screen, and needs no picture.
pub(super) fn has_own_metric(geometry: &Geometry) -> bool {
    geometry.matrix(Item::Axis) != round_metric(geometry.dimension())
}

/// The scene with a spring that is stiffer in one slanting direction than in the others.
pub fn with_uneven_spring(scene: &Scene) -> Scene {
    let mut geometry = geometry(scene);
    let axes = round_metric(geometry.dimension()) * UNEVEN;
    for k in 0..geometry.dimension() {
        geometry[Item::Axis(k)] = axes.col(k);
    }
    with_geometry(scene, &geometry)
}

/// Only a thrown one borrows the system's m and k, which may mean anything there.
pub(super) fn example(scene: &Scene) -> AffineExample {
    let borrowed = |name: &str| {
        let is_it = |own: &&Parameter| own.name == name && USABLE.contains(&own.value);
        let value = scene.system.parameters().iter().find(is_it)?.value;
        is_thrown(scene).then_some(value)
    };
    AffineExample {
        geometry: geometry(scene),
        mass: borrowed("m").unwrap_or(1.0),
        stiffness: borrowed("k").unwrap_or(4.0),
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
