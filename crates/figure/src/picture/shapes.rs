//! How each shape looks.

use super::drawing::{Source, box_size};
use super::outlines::{coil, rim, rounded_box};
use super::view::Picture;
use crate::canvas::{Ink, Pen, Sketch};
use actio_formula::Sort;
use actio_mechanics::State;
use actio_mechanics::text::{Shape, ShapeKind};
use actio_query::spread;
use glam::{DVec2, DVec3};

const RIM_PIECES: usize = 64;
/// With more masses than this, those that are given no size are drawn smaller.
const UNCROWDED: f64 = 6.0;
/// Half of the largest box, in pixels, which already covers any screen.
const LARGEST_HALF: f64 = 1e4;

/// A shape in one state.
struct Placed<'a> {
    kind: ShapeKind,
    numbers: &'a [f64],
}

impl Placed<'_> {
    fn point(&self) -> DVec3 {
        DVec3::from_slice(self.numbers)
    }

    /// The size that its line gives a mass.
    fn size(&self) -> Option<f64> {
        self.numbers.get(3).copied()
    }
}

fn thin() -> Pen {
    Ink::Muted.pen(1.2).faded(0.6)
}

impl Picture {
    /// Every shape that is defined in this state: by kind, and the farther before the nearer.
    pub fn draw_shapes(&self, sketch: &mut Sketch, state: &State) {
        for track in self.drawing.tracks(state.t, &state.q, &state.v) {
            self.line(sketch, track, thin());
        }
        self.draw_guides(sketch, state);
        let numbers = self.drawing.numbers(state.t, &state.q, &state.v);
        let placed = |shape: &Shape| Placed {
            kind: shape.kind,
            numbers: &numbers[shape.numbers.clone()],
        };
        let mut shapes: Vec<Placed> = self.drawing.shapes.iter().map(placed).collect();
        shapes.retain(|shape| shape.numbers.iter().all(|number| number.is_finite()));
        let nearness = |shape: &Placed| self.camera.nearness(shape.point());
        shapes.order_by(|a, b| {
            a.kind
                .cmp(&b.kind)
                .then(nearness(a).total_cmp(&nearness(b)))
        });
        for shape in &shapes {
            self.draw_shape(sketch, shape);
        }
    }

    /// The rails or the instruments that the bodies move on.
    fn draw_guides(&self, sketch: &mut Sketch, state: &State) {
        let system = &self.drawing.system;
        match &self.drawing.source {
            Source::Text => {}
            Source::Skeleton(skeleton) => {
                let reach = self.plot.window.x.span() + self.plot.window.y.span();
                for [point, along] in skeleton.rails(system, state.t, &state.q) {
                    let ends = [point - reach * along, point + reach * along];
                    self.line(sketch, ends, Ink::Muted.pen(1.4));
                }
            }
            Source::Diagram(diagram) => {
                self.draw_instruments(sketch, diagram, &diagram.knobs(system, state.t, &state.q));
            }
        }
    }

    /// The kind of each body, its middle and half of its size, in pixels.
    pub(super) fn body_outlines(&self, state: &State) -> Vec<(ShapeKind, DVec2, DVec2)> {
        let all = self.drawing.numbers(state.t, &state.q, &state.v);
        let outline = |&Shape { kind, ref numbers }: &Shape| {
            let numbers = &all[numbers.clone()];
            let shape = Placed { kind, numbers };
            let half = match kind {
                ShapeKind::Box => self.half_box(&shape),
                ShapeKind::Mass => DVec2::splat(self.radius(&shape)),
                _ => return None,
            };
            half.is_finite()
                .then(|| (kind, self.place(shape.point()), half))
        };
        self.drawing.shapes.iter().filter_map(outline).collect()
    }

    /// A factor for the widths of lines, which are thinner in a small picture.
    fn weight(&self) -> f64 {
        (self.ball / 12.0).clamp(0.55, 1.0)
    }

    fn solid(&self, width: f64) -> Pen {
        Ink::Text.pen(width * self.weight()).faded(0.8)
    }

    fn draw_shape(&self, sketch: &mut Sketch, shape: &Placed) {
        let at = self.place(shape.point());
        let end = || self.place(DVec3::from_slice(&shape.numbers[3..]));
        match shape.kind {
            ShapeKind::Track | ShapeKind::Trail => {}
            ShapeKind::Line => sketch.path([at, end()], thin()),
            ShapeKind::Rod => sketch.path([at, end()], self.solid(2.2)),
            ShapeKind::Spring => {
                sketch.path(coil(at, end(), 0.9 * self.ball), self.solid(1.6).pinnable());
            }
            ShapeKind::Arrow => sketch.arrow(at, end(), Ink::Muted.pen(1.6)),
            ShapeKind::Wall => self.draw_wall(sketch, at, end()),
            ShapeKind::Circle => self.draw_rim(sketch, shape),
            ShapeKind::Disc => {
                let outline = rim(shape.numbers, RIM_PIECES).map(|point| self.place(point));
                sketch.fill(outline, Ink::Muted, 0.16);
                self.draw_rim(sketch, shape);
            }
            ShapeKind::Pivot => sketch.ring(at, 3.0 + 1.5 * self.weight(), Ink::Text),
            ShapeKind::Box => {
                sketch.fill(rounded_box(at, self.half_box(shape)), Ink::Position, 1.0)
            }
            ShapeKind::Mass => self.draw_mass(sketch, shape),
        }
    }

    /// Hatched on the right of the way from its first point to its second.
    fn draw_wall(&self, sketch: &mut Sketch, from: DVec2, to: DVec2) {
        let along = (to - from).normalize_or_zero();
        let slant = (along.perp() + along) * 7.0 * self.weight();
        let gaps = (from.distance(to) / 8.0).clamp(1.0, 300.0) as usize;
        let feet = spread(0.0, 1.0, gaps).map(|share| from.lerp(to, share));
        sketch.path(
            feet.flat_map(|foot| [foot, foot + slant, DVec2::NAN]),
            thin(),
        );
        sketch.path([from, to], self.solid(2.0));
    }

    fn draw_rim(&self, sketch: &mut Sketch, shape: &Placed) {
        let pen = Ink::Muted.pen(1.8 * self.weight());
        self.line(sketch, rim(shape.numbers, RIM_PIECES), pen);
    }

    fn half_box(&self, shape: &Placed) -> DVec2 {
        let size = match box_size(shape.numbers) {
            Some(size) => size.truncate().abs() * self.plot.scale().x,
            None => DVec2::splat(2.4 * self.ball),
        };
        (0.5 * size).min(DVec2::splat(LARGEST_HALF))
    }

    fn radius(&self, mass: &Placed) -> f64 {
        let usual = || {
            let masses = self.drawing.of_kind(ShapeKind::Mass);
            let crowd = masses.filter(|shape| shape.numbers.len() == 3).count();
            (UNCROWDED / crowd as f64).sqrt().min(1.0)
        };
        self.ball
            * mass
                .size()
                .map_or_else(usual, |size| size.abs().clamp(0.2, 3.0))
    }

    fn draw_mass(&self, sketch: &mut Sketch, shape: &Placed) {
        let at = self.place(shape.point());
        if self.drawing.is_solid {
            let foot = self.place(shape.point().with_z(self.bounds.foot.z));
            sketch.path([at, foot], thin().faded(0.35).dashed());
            sketch.dots([foot], Ink::Muted.pen(5.0).faded(0.4));
        }
        sketch.dots([at], Ink::Position.pen(2.0 * self.radius(shape)));
    }
}
