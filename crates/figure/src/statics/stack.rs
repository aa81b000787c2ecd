//! A covector as a stack of lines or planes. A vector crosses as many of them as their pairing.

use super::space::Space;
use crate::canvas::{Anchor, Ink, Sketch};
use actio_formula::number::{brief, round};
use actio_query::statics::{Geometry, InFrame, Item, embedded};
use glam::{DVec2, DVec3};

/// The closest that two layers are drawn.
const LEAST_SPACING: f64 = 0.13;
/// The same for planes, which would hide each other.
const LEAST_SPACING_OF_PLANES: f64 = 0.4;
const MOST_LAYERS: f64 = 60.0;
/// The least distance between two numbered crossings, in pixels.
const NUMBER_ROOM: f64 = 20.0;
/// From a crossing to its number, in pixels.
const UNDER: DVec2 = DVec2::new(0.0, 8.0);
/// So that rounding adds no layer beyond a step that ends on one.
const COUNTED_DIGITS: usize = 5;
/// A vector whose cosine with the normal is below this runs too nearly along the layers to lay them
/// on.
const GRAZING: f64 = 0.3;

/// A force at a point, with the displacement that it is paired with.
pub(super) struct Stack {
    /// The point.
    pub at: DVec3,
    /// The components of the force.
    pub force: DVec3,
    /// The displacement.
    pub shift: DVec3,
    /// Whether its layers are planes rather than lines.
    pub is_solid: bool,
    /// The work that each layer counts.
    pub unit: f64,
}

/// The round amount of work for which the layers of a force are not too close.
fn unit(force: DVec3, is_solid: bool) -> f64 {
    if force.try_normalize().is_none() {
        return 1.0;
    }
    let spacing = if is_solid {
        LEAST_SPACING_OF_PLANES
    } else {
        LEAST_SPACING
    };
    let least = spacing * force.length();
    let decade = 10_f64.powf(least.log10().floor());
    let mut units = [1.0, 2.0, 5.0].into_iter().map(|step| step * decade);
    units.find(|&unit| unit >= least).unwrap_or(10.0 * decade)
}

impl Stack {
    /// The example's force, taken from its components back to the space.
    pub fn in_space(geometry: &Geometry, solved: &InFrame) -> Self {
        let dual_basis = geometry.matrix(Item::Basis).inverse().transpose();
        let force = dual_basis * embedded(&solved.force);
        let is_solid = geometry.dimension() == 3;
        Self {
            at: geometry[Item::Mass],
            force,
            shift: geometry[Item::Displacement],
            is_solid,
            unit: unit(force, is_solid),
        }
    }

    /// In the plane its outline is a line there and back, which is stroked once.
    fn draw_layer(&self, sketch: &mut Sketch, outline: [DVec2; 5]) {
        let stroked = if self.is_solid {
            &outline[..]
        } else {
            &outline[..3]
        };
        sketch.fill(outline, Ink::Force, 0.1);
        sketch.path(stroked.iter().copied(), Ink::Force.pen(1.5).faded(0.85));
    }

    /// How many layers the displacement crosses.
    fn crossed(&self) -> f64 {
        round(self.force.dot(self.shift) / self.unit, COUNTED_DIGITS)
    }

    /// Numbers the places where the displacement goes through a layer, if there is room.
    pub fn mark_crossings(&self, sketch: &mut Sketch, space: Space) {
        let crossed = self.crossed();
        let length = space
            .place(self.at)
            .distance(space.place(self.at + self.shift));
        if crossed.abs() > MOST_LAYERS.min(length / NUMBER_ROOM) {
            return;
        }
        for layer in 1..=crossed.abs() as i32 {
            let at = space.place(self.at + self.shift * f64::from(layer) / crossed.abs());
            sketch.dot(at, 2.5, Ink::Force);
            let count = brief(f64::from(layer).copysign(crossed), 2);
            sketch.text(at + UNDER, Anchor::TOP, count, Ink::Force, 11.5);
        }
    }

    /// Lays the layers along the displacement, with an arrow to the side that they count towards.
    pub fn draw(&self, sketch: &mut Sketch, space: Space, name: String) {
        let place = |point| space.place(point);
        let Some(normal) = self.force.try_normalize() else {
            return;
        };
        let crosses = normal.dot(self.shift.normalize_or_zero()).abs() > GRAZING;
        let along = if crosses { self.shift } else { normal };
        let pitch = along * self.unit / self.force.dot(along);
        let crossed = self.crossed().clamp(-MOST_LAYERS, MOST_LAYERS);
        let first = crossed.min(0.0).floor() as i32;
        let last = crossed.max(2.0).ceil() as i32;

        let (across, up) = if self.is_solid {
            normal.any_orthonormal_pair()
        } else {
            (DVec3::Z.cross(normal), DVec3::ZERO)
        };
        let size = if self.is_solid { 0.45 } else { 0.6 };
        let corners = [
            across + up,
            across - up,
            -across - up,
            up - across,
            across + up,
        ];
        for layer in first..=last {
            let middle = self.at + pitch * f64::from(layer);
            self.draw_layer(sketch, corners.map(|corner| place(middle + corner * size)));
        }

        // It goes by the corner of the layers that is highest on the screen, away from the legs.
        let middle = self.at + pitch * f64::from(first + last) / 2.0;
        let edges = corners.map(|corner| middle + corner * (size + 0.25));
        let higher = |one, other| {
            if place(other).y < place(one).y {
                other
            } else {
                one
            }
        };
        let edge = edges.into_iter().fold(edges[0], higher);
        let [tail, tip] = [-0.25, 0.25].map(|along| place(edge + normal * along));
        sketch.arrow(tail, tip, Ink::Force.pen(1.8));
        let outward = place(edge) - place(middle);
        let beside = place(edge) + 4.0 * outward.normalize_or_zero();
        sketch.tip_label(beside, outward, name, Ink::Force);
    }
}
