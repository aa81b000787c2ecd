//! Where the `trail` points of a drawing go.

use super::drawing::first_point;
use super::view::Picture;
use crate::canvas::{Pen, Sketch, Window};
use crate::stage::Stage;
use actio_mechanics::Sample;
use actio_mechanics::text::ShapeKind;
use glam::DVec3;
use std::ops::Range;

/// About so many samples of a window are looked at to draw a trail.
const TRAIL_SAMPLES: usize = 2500;
/// A trail that is so many times as long as its box is wide and high crosses itself all over.
const TANGLE: f64 = 3.0;

/// The curve of each `trail` point during some times.
pub(super) struct Trails {
    times: Vec<f64>,
    /// Each has a point for each of the times.
    curves: Vec<Vec<DVec3>>,
}

impl Trails {
    /// Those of a picture's drawing.
    pub fn of(picture: &Picture, stage: &Stage, times: Range<f64>) -> Self {
        let (drawing, run) = (&picture.drawing, &stage.run);
        let mut trails = Self {
            times: Vec::new(),
            curves: vec![Vec::new(); drawing.of_kind(ShapeKind::Trail).count()],
        };
        if trails.curves.is_empty() {
            return trails;
        }
        let during = &run.samples[run.count_until(times.start)..run.count_until(times.end)];
        let last = stage.sample(times.end);
        let samples = run.thinned(during, TRAIL_SAMPLES);
        for Sample { t, q, v, .. } in samples.into_iter().chain(&last) {
            let numbers = drawing.numbers(*t, q, v);
            trails.times.push(*t);
            for (curve, shape) in (trails.curves.iter_mut()).zip(drawing.of_kind(ShapeKind::Trail))
            {
                curve.push(first_point(shape, &numbers));
            }
        }
        trails
    }

    /// The same over the whole window.
    pub fn whole(picture: &Picture, stage: &Stage) -> Self {
        Self::of(picture, stage, f64::NEG_INFINITY..stage.run.reach())
    }

    /// Whether one of them winds so much that it would hide the bodies, unless it retraces itself.
    pub fn are_long(&self) -> bool {
        self.curves.iter().any(|curve| {
            let Window { x, y } = Window::around(curve.iter().map(|point| point.truncate()));
            let length: f64 = curve.array_windows().map(|[a, b]| a.distance(*b)).sum();
            length > TANGLE * (x.span() + y.span())
        })
    }

    /// Their part up to a time.
    pub fn draw(&self, sketch: &mut Sketch, picture: &Picture, until: f64, pen: Pen) {
        let passed = self.times.partition_point(|&time| time <= until);
        for curve in &self.curves {
            picture.line(sketch, curve[..passed].iter().copied(), pen);
        }
    }
}

impl Picture {
    /// Where each `trail` point has been during some times.
    pub(super) fn draw_trails(
        &self,
        sketch: &mut Sketch,
        stage: &Stage,
        times: Range<f64>,
        pen: Pen,
    ) {
        Trails::of(self, stage, times).draw(sketch, self, f64::INFINITY, pen);
    }
}
