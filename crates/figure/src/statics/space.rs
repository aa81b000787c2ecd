//! What both pictures of the affine example are drawn with.

use crate::canvas::{Camera, Frame, Ink, Plot, Sketch, Window};
use crate::figure::Figure;
use crate::stage::Stage;
use glam::{DMat3, DVec2, DVec3};

/// The radius of the mass, in pixels.
const MASS_RADIUS: f64 = 13.0;

/// A plane or a space, as it is seen.
#[derive(Clone, Copy)]
pub(super) struct Space {
    /// From the camera's view to pixels.
    pub plot: Plot,
    /// Flat for a plane.
    pub camera: Camera,
    /// Whether it has three dimensions.
    pub is_solid: bool,
}

impl Space {
    /// With room for `reach` to each side of `centre`.
    pub fn new(stage: &Stage, frame: &Frame, is_solid: bool, centre: DVec3, reach: DVec2) -> Self {
        let camera = if is_solid {
            Camera::of(&stage.scene)
        } else {
            Camera::FLAT
        };
        let seen = camera.project(centre);
        Self {
            plot: frame.square_plot(Window::around([seen - reach, seen + reach])),
            camera,
            is_solid,
        }
    }

    /// The pixel of a point.
    pub fn place(&self, point: DVec3) -> DVec2 {
        self.plot.place(self.camera.project(point))
    }

    /// The lines on which a coordinate is whole: all over the plane, or as a floor.
    pub fn draw_grid(&self, sketch: &mut Sketch, origin: DVec3, basis: DMat3) {
        let lines = if self.is_solid { -1..=3 } else { -24..=24 };
        let ends = [*lines.start(), *lines.end()].map(f64::from);
        let pen = Ink::Rate.pen(1.0).faded(0.2);
        for line in lines {
            for (along, across) in [(basis.x_axis, basis.y_axis), (basis.y_axis, basis.x_axis)] {
                let point = |end| origin + along * end + across * f64::from(line);
                let seen = ends.map(|end| self.camera.project(point(end)));
                self.plot.curve(sketch, seen, pen);
            }
        }
    }

    /// The way from `start` by one leg along each direction of the grid. It gives the corners.
    pub fn draw_legs(&self, sketch: &mut Sketch, start: DVec3, legs: DMat3) -> [DVec2; 4] {
        let first = start + legs.x_axis;
        let second = first + legs.y_axis;
        let corners = [start, first, second, second + legs.z_axis];
        let seen = corners.map(|corner| self.camera.project(corner));
        self.plot.curve(sketch, seen, Ink::Rate.pen(2.0).dashed());
        corners.map(|corner| self.place(corner))
    }

    /// The ball on the end of the spring.
    pub fn draw_mass(&self, sketch: &mut Sketch, at: DVec3) {
        sketch.dot(self.place(at), MASS_RADIUS, Ink::Position);
    }

    /// A figure of it that zooms, and turns if it is solid.
    pub fn figure(&self, sketch: Sketch, description: String) -> Figure {
        let figure = Figure::new(sketch, description).zoomable(self.plot);
        if self.is_solid {
            figure.orbiting()
        } else {
            figure
        }
    }
}
