//! §4: the curve (ξ, φ, π) in phase space, in a box that can be turned.

use super::brush::{TRIPLE, brushed, end_names, word};
use super::timeline::ink;
use crate::blank::Blank;
use crate::canvas::{Anchor, Camera, Frame, Ink, Pen, Plot, Side, Sketch, Ticks, Window};
use crate::figure::Figure;
use crate::stage::Stage;
use crate::tr;
use actio_mechanics::Sample;
use actio_query::Extent;
use actio_query::motion::Quantity;
use glam::{DVec2, DVec3, dvec2, dvec3};

/// Room for the cube from any side, with its numbers.
const IN_SIGHT: [f64; 4] = [-1.85, 1.85, -1.7, 1.7];
/// The axis of the momentum.
const UPRIGHT: usize = 2;

/// The force in the box is the applied one, or that of the constraints where none is applied.
fn quantities(stage: &Stage) -> [Quantity; 3] {
    if stage.system().is_constrained() && !stage.is_pushed() {
        [Quantity::Position, Quantity::Reaction, Quantity::Momentum]
    } else {
        TRIPLE
    }
}

/// The cube from −1 to 1, whose axes are the position, the force and the momentum.
#[derive(Clone, Copy)]
struct Cube {
    plot: Plot,
    camera: Camera,
    coordinate: usize,
    /// What each axis shows.
    quantities: [Quantity; 3],
    /// What each axis covers.
    ranges: [Extent; 3],
    /// Along each axis, −1 or 1: the wall that is behind the curve.
    walls: DVec3,
}

impl Cube {
    fn new(stage: &Stage, frame: &Frame) -> Self {
        let quantities = quantities(stage);
        let camera = Camera::of(&stage.scene);
        let plot = frame.square_plot(IN_SIGHT.into());
        let held = |x: Extent| {
            frame
                .window(Window {
                    x,
                    y: Extent::EMPTY,
                })
                .x
        };
        Self {
            plot,
            camera,
            coordinate: stage.coordinate(),
            quantities,
            ranges: quantities.map(|quantity| held(stage.extent(quantity).padded(0.12))),
            walls: DVec3::AXES
                .map(|axis| -camera.nearness(axis).signum())
                .into(),
        }
    }

    /// Where a value is along an axis.
    fn along(&self, axis: usize, value: f64) -> f64 {
        let range = self.ranges[axis];
        2.0 * (value - range.middle()) / range.span()
    }

    fn point(&self, sample: &Sample) -> DVec3 {
        let along =
            |axis: usize| self.along(axis, self.quantities[axis].of(sample)[self.coordinate]);
        dvec3(along(0), along(1), along(2))
    }

    /// The foot of a point on the wall across an axis.
    fn on_wall(&self, mut point: DVec3, axis: usize) -> DVec3 {
        point[axis] = self.walls[axis];
        point
    }

    fn place(&self, point: DVec3) -> DVec2 {
        self.plot.place(self.camera.project(point))
    }

    fn curve(&self, sketch: &mut Sketch, points: impl IntoIterator<Item = DVec3>, pen: Pen) {
        let seen = points.into_iter().map(|point| self.camera.project(point));
        self.plot.curve(sketch, seen, pen);
    }

    fn draw_wall(&self, sketch: &mut Sketch, axis: usize) {
        let a = DVec3::AXES[(axis + 1) % 3];
        let b = DVec3::AXES[(axis + 2) % 3];
        let corners = [a + b, a - b, -a - b, b - a, a + b];
        let outline = corners.map(|corner| self.place(self.on_wall(corner, axis)));
        sketch.fill(outline, Ink::Muted, 0.05);
        sketch.path(outline, Ink::Muted.pen(1.0).faded(0.45));
    }

    /// The numbers and the name of an axis, along an outer edge.
    fn draw_axis(&self, sketch: &mut Sketch, axis: usize, name: &str) {
        let walls = self.walls;
        let edge = match axis {
            0 => dvec3(0.0, -walls.y, walls.z),
            1 => dvec3(-walls.x, 0.0, walls.z),
            _ => dvec3(walls.x, -walls.y, 0.0),
        };
        let outward = self.camera.project(edge.with_z(0.0)) * dvec2(1.0, -1.0);
        let place = |along: f64, pixels_out: f64| {
            self.place(edge + DVec3::AXES[axis] * along) + outward.normalize_or_zero() * pixels_out
        };
        let ink = ink(self.quantities[axis]);
        sketch.path([place(-1.0, 0.0), place(1.0, 0.0)], ink.pen(1.6));
        let ticks = Ticks::of(self.ranges[axis], 4);
        for (&value, label) in ticks.values.iter().zip(ticks.labels) {
            let along = self.along(axis, value);
            sketch.path([place(along, 0.0), place(along, 4.0)], ink.pen(1.0));
            sketch.numeral(place(along, 16.0), Anchor::CENTRE, label);
        }
        let title = format!("{name}{}", ticks.unit);
        if axis == UPRIGHT {
            // Over its top, since a narrow panel has no room beside it.
            sketch.tip_label(place(1.0, 10.0) - 8.0 * DVec2::Y, DVec2::NEG_Y, title, ink);
        } else {
            sketch.tip_label(place(0.0, 26.0), outward, title, ink);
        }
    }

    /// A line from a point down to the floor, which shows how far back it is.
    fn draw_plumb(&self, sketch: &mut Sketch, point: DVec3, ink: Ink) {
        let ends = [point, self.on_wall(point, UPRIGHT)].map(|end| self.camera.project(end));
        self.plot.guide(sketch, ends, ink.pen(1.0).dashed());
    }

    fn draw_point(&self, sketch: &mut Sketch, sample: &Sample, name: String, ink: Ink, side: Side) {
        let point = self.point(sample);
        self.draw_plumb(sketch, point, ink);
        let seen = self.camera.project(point);
        self.plot.marker(sketch, seen, ink, true);
        self.plot.annotate(sketch, seen, name, ink, side);
    }

    fn draw_stretch(&self, sketch: &mut Sketch, stretch: &[Sample]) {
        let points = stretch.iter().map(|sample| self.point(sample));
        self.curve(sketch, points, Ink::Text.pen(2.8).pinnable());
        let [before, after] = end_names();
        self.draw_point(sketch, &stretch[0], before, Ink::Momentum, Side::Above);
        let last = &stretch[stretch.len() - 1];
        self.draw_point(sketch, last, after, Ink::Momentum, Side::Below);
    }
}

/// The motion as one curve, with the brushed stretch in bold.
pub(crate) fn trajectory(stage: &Stage, frame: &Frame) -> Result<Figure, Blank> {
    stage.require_motion()?;
    let cube = Cube::new(stage, frame);
    let samples = &stage.run.samples;
    let mut sketch = Sketch::default();
    for (axis, quantity) in cube.quantities.into_iter().enumerate() {
        cube.draw_wall(&mut sketch, axis);
        let name = format!("{} {}", word(quantity), stage.names().of(quantity));
        let is_zero = quantity == Quantity::Force && !stage.is_pushed();
        let value = if is_zero { " = 0" } else { "" };
        cube.draw_axis(&mut sketch, axis, &(name + value));
    }
    let motion = samples.iter().map(|sample| cube.point(sample));
    cube.curve(
        &mut sketch,
        motion,
        Ink::Muted.pen(1.0).faded(0.45).pinnable(),
    );
    cube.draw_stretch(&mut sketch, &brushed(stage));
    sketch.status = tr!("bold: the shaded time");

    let description = tr!(
        "The motion as one curve in the space of position, force and momentum. The chosen stretch of time is bold."
    );
    let figure = Figure::new(sketch, description)
        .zoomable(cube.plot)
        .orbiting();
    let stage = stage.clone();
    Ok(figure.with_overlay(move |sketch, time| {
        if let Some(now) = stage.sample(time) {
            cube.draw_point(sketch, &now, tr!("now"), Ink::Muted, Side::Below);
        }
        Ok(())
    }))
}
