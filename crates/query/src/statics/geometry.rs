//! The points and vectors of the paper's example, in the space itself.

use glam::{DMat3, DVec3, dvec3};
use serde::{Deserialize, Serialize};
use std::ops::{Index, IndexMut};

/// One point or vector of a geometry.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Item {
    /// The point q₀ that the spring is tied to.
    Anchor,
    /// The origin of the frame.
    Origin,
    /// The point q.
    Mass,
    /// The vector δq.
    Displacement,
    /// A vector of the frame's basis.
    Basis(usize),
    /// A half-axis of the metric's unit ellipse.
    Axis(usize),
}

/// Two or three components as a point of space. The plane is z = 0.
pub fn embedded(components: &[f64]) -> DVec3 {
    let z = components.get(2).copied().unwrap_or(0.0);
    dvec3(components[0], components[1], z)
}

/// All that can be dragged in the affine picture, in a plane or in space.
#[derive(Clone, Debug, PartialEq, Serialize, Deserialize)]
pub struct Geometry {
    dimension: usize,
    /// In the order of [`Geometry::items`].
    places: Vec<DVec3>,
}

impl Geometry {
    /// From the components of each item in turn.
    ///
    /// # Panics
    /// Unless there are 16 for the plane, or 30 for space.
    pub fn new(dimension: usize, numbers: &[f64]) -> Self {
        assert_eq!(numbers.len(), dimension * (4 + 2 * dimension));
        Self {
            dimension,
            places: numbers.chunks(dimension).map(embedded).collect(),
        }
    }

    /// 2 or 3.
    pub fn dimension(&self) -> usize {
        self.dimension
    }

    /// Every item, in the order that links hold them.
    pub fn items(&self) -> impl Iterator<Item = Item> + use<> {
        let single = [Item::Anchor, Item::Origin, Item::Mass, Item::Displacement];
        let basis = (0..self.dimension).map(Item::Basis);
        let axes = (0..self.dimension).map(Item::Axis);
        single.into_iter().chain(basis).chain(axes)
    }

    /// As many as the dimension.
    pub fn components(&self, item: Item) -> Vec<f64> {
        self[item].to_array()[..self.dimension].to_vec()
    }

    /// The basis vectors or the half-axes as columns, completed in the plane by the normal.
    pub fn matrix(&self, column: fn(usize) -> Item) -> DMat3 {
        let third = match self.dimension {
            3 => self[column(2)],
            _ => DVec3::Z,
        };
        DMat3::from_cols(self[column(0)], self[column(1)], third)
    }

    fn position(&self, item: Item) -> usize {
        match item {
            Item::Anchor => 0,
            Item::Origin => 1,
            Item::Mass => 2,
            Item::Displacement => 3,
            Item::Basis(k) => 4 + k,
            Item::Axis(k) => 4 + self.dimension + k,
        }
    }
}

impl Index<Item> for Geometry {
    type Output = DVec3;

    fn index(&self, item: Item) -> &DVec3 {
        &self.places[self.position(item)]
    }
}

impl IndexMut<Item> for Geometry {
    fn index_mut(&mut self, item: Item) -> &mut DVec3 {
        let at = self.position(item);
        &mut self.places[at]
    }
}
