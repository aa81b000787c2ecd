//! Marks that show, in a still picture, which way each body swings.

use super::view::Picture;
use crate::canvas::{Ink, Sketch};
use actio_mechanics::State;
use actio_mechanics::text::ShapeKind;
use glam::dvec2;

/// Between a body and its arrow, in pixels.
const GAP: f64 = 7.0;

impl Picture {
    /// An arrow on each body: its way from `now` to `soon`, times `magnification`.
    pub fn draw_velocities(
        &self,
        sketch: &mut Sketch,
        now: &State,
        soon: &State,
        magnification: f64,
    ) {
        let bodies = self.body_outlines(now).into_iter();
        for ((kind, at, half), (_, next, _)) in bodies.zip(self.body_outlines(soon)) {
            let shaft = (next - at) * magnification;
            let tail = match kind {
                // Clear of its springs.
                ShapeKind::Box => at - dvec2(0.0, half.y + GAP),
                _ => at + half.x * shaft.normalize_or_zero(),
            };
            sketch.arrow(tail, tail + shaft, Ink::Velocity.pen(2.4));
        }
    }
}
