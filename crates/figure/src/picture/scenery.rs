//! What says how large a drawing is and where it is: a floor, a scale, rulers and a rest mark.

use super::drawing::Source;
use super::outlines::{rim, rounded_box};
use super::view::{Picture, REMARK_PITCH};
use crate::canvas::{Anchor, Ink, Mark, Sketch};
use crate::tr;
use actio_formula::number::brief;
use actio_mechanics::State;
use actio_mechanics::text::ShapeKind;
use actio_query::spread;
use glam::{DVec2, DVec3, dvec2};

/// The longest bar, and the widest gap between the numbers of a ruler, in pixels.
const LONGEST_STEP: f64 = 150.0;
/// More than a screen has room for.
const MOST_GRADUATIONS: usize = 80;
/// A ruler far from its zero needs many digits to tell its numbers apart.
const RULER_DIGITS: usize = 9;
/// The numbers of a ruler keep so far from the corners, in pixels.
const CORNER: DVec2 = dvec2(44.0, 30.0);
const FLOOR_LINES: usize = 8;
const REMARK_SIZE: f64 = 11.5;

/// The greatest of 1, 2 or 5 times a power of ten that is no more than `most`.
fn round_length(most: f64) -> f64 {
    let power = 10_f64.powf(most.log10().floor());
    let fitting = [5.0, 2.0].into_iter().find(|digit| digit * power <= most);
    fitting.unwrap_or(1.0) * power
}

impl Picture {
    /// All that lies behind the shapes: a floor or axes, the scale, and how to read the picture.
    pub fn draw_ground(&self, sketch: &mut Sketch) {
        if self.drawing.is_solid {
            self.draw_floor(sketch);
        }
        let mut rulers = self.travels;
        if let Source::Skeleton(skeleton) = &self.drawing.source {
            if let Some(axis) = skeleton.only_axis() {
                rulers = [axis.x != 0.0, axis.y != 0.0];
            } else if skeleton.is_loose() {
                let pen = Ink::Muted.pen(1.0).faded(0.35);
                self.plot.level(sketch, 0.0, pen);
                self.plot.upright(sketch, 0.0, pen);
            }
        }
        for axis in (0..2).filter(|&axis| rulers[axis]) {
            self.draw_ruler(sketch, axis);
        }
        if rulers == [false; 2] && !matches!(self.drawing.source, Source::Diagram(_)) {
            self.draw_bar(sketch);
        }
        for (line, remark) in self.drawing.remarks().into_iter().enumerate() {
            self.draw_remark(sketch, line, remark);
        }
    }

    /// A round floor under a solid picture, to give it depth.
    fn draw_floor(&self, sketch: &mut Sketch) {
        let (centre, radius) = (self.bounds.foot, self.bounds.radius);
        let pen = Ink::Muted.pen(1.0).faded(0.22);
        for offset in spread(-radius, radius, FLOOR_LINES) {
            let half = (radius * radius - offset * offset).max(0.0).sqrt();
            for (along, across) in [(DVec3::X, DVec3::Y), (DVec3::Y, DVec3::X)] {
                let middle = centre + across * offset;
                self.line(sketch, [middle - along * half, middle + along * half], pen);
            }
        }
        self.line(
            sketch,
            rim(&[centre.x, centre.y, centre.z, radius], 64),
            pen,
        );
    }

    /// A round length that takes no more than a third of the width.
    fn step(&self) -> f64 {
        round_length(LONGEST_STEP.min(self.plot.rect.size().x / 3.0) / self.plot.scale().x)
    }

    fn draw_bar(&self, sketch: &mut Sketch) {
        let rect = self.plot.rect;
        let length = self.step();
        let left = dvec2(rect.min.x + 12.0, rect.max.y - 10.0);
        let right = left + dvec2(length * self.plot.scale().x, 0.0);
        let lip = dvec2(0.0, -5.0);
        sketch.path([left + lip, left, right, right + lip], Ink::Muted.pen(1.4));
        let words = tr!("length {0}", brief(length, 1));
        sketch.text(
            right + dvec2(6.0, -2.0),
            Anchor::LEFT,
            words,
            Ink::Muted,
            REMARK_SIZE,
        );
    }

    /// Lines at round places along an axis, with their numbers at the edge.
    fn draw_ruler(&self, sketch: &mut Sketch, axis: usize) {
        let (rect, window) = (self.plot.rect, self.plot.window);
        let step = self.step();
        let first = ([window.x, window.y][axis].low / step).ceil();
        let is_reversed = axis == 1 && self.drawing.is_downwards();
        let numbered = rect.trimmed(CORNER, CORNER);
        let mut lines = Vec::new();
        for count in 0..MOST_GRADUATIONS {
            let value = (first + count as f64) * step;
            let pixel = self.plot.at(value, value)[axis];
            if !(rect.min[axis]..=rect.max[axis]).contains(&pixel) {
                break;
            }
            let mut ends = [rect.min, rect.max];
            ends.iter_mut().for_each(|end| end[axis] = pixel);
            lines.push(ends);
            if (numbered.min[axis]..=numbered.max[axis]).contains(&pixel) {
                let label = brief(if is_reversed { 0.0 - value } else { value }, RULER_DIGITS);
                match axis {
                    0 => sketch.numeral(ends[1] + dvec2(4.0, -3.0), Anchor::BOTTOM_LEFT, label),
                    _ => sketch.numeral(ends[0] + dvec2(10.0, -2.0), Anchor::BOTTOM_LEFT, label),
                }
            }
        }
        sketch.marks.push(Mark::Rules(lines, Ink::Grid));
    }

    /// The dashed outline of each body at rest. It says whether any is in sight.
    pub fn draw_rest(&self, sketch: &mut Sketch, rest: &State) -> bool {
        let pen = Ink::Muted.pen(1.2).dashed();
        let mut bodies = self.body_outlines(rest);
        bodies.retain(|&(_, at, _)| self.plot.rect.contains(at));
        for &(kind, at, half) in &bodies {
            match kind {
                ShapeKind::Box => {
                    let mut outline: Vec<DVec2> = rounded_box(at, half + 2.0).collect();
                    outline.push(outline[0]);
                    sketch.path(outline, pen);
                }
                _ => sketch.path(Sketch::circle(at, half.x + 2.0), pen),
            }
        }
        !bodies.is_empty()
    }

    /// The key to those outlines, in a corner that arrows seldom reach.
    pub(super) fn name_rest(&self, sketch: &mut Sketch) {
        self.draw_remark(sketch, self.drawing.remarks().len(), tr!("dashed: at rest"));
    }

    fn draw_remark(&self, sketch: &mut Sketch, line: usize, remark: String) {
        let at = self.plot.rect.min + dvec2(10.0, 2.0 + REMARK_PITCH * line as f64);
        sketch.text(at, Anchor::TOP_LEFT, remark, Ink::Muted, REMARK_SIZE);
    }
}
