//! Plots with a logarithmic axis.

use super::handle::Outcome;
use super::ink::{Ink, Pen, Subject};
use super::plot::Plot;
use super::projection::{Scale, Scales};
use super::sketch::Sketch;
use super::trace::trace;
use actio_query::Extent;
use actio_scene::Scene;
use glam::DVec2;

/// What one axis of a [`LogPlot`] is to show.
#[derive(Clone, Copy, Debug, PartialEq)]
pub struct Axis {
    /// How its values are spaced.
    pub(super) scale: Scale,
    /// In powers of ten, if the scale is logarithmic.
    pub(super) extent: Extent,
}

impl Axis {
    /// A linear axis.
    pub fn linear(extent: Extent) -> Self {
        let scale = Scale::Linear;
        Self { scale, extent }
    }

    /// The least logarithmic axis that holds those of the values that are positive and finite.
    pub fn logarithmic(values: impl IntoIterator<Item = f64>) -> Self {
        let scale = Scale::Logarithmic;
        let extent = Extent::of(values.into_iter().map(f64::log10));
        Self { scale, extent }
    }

    /// The logarithmic axis between two powers of ten.
    pub fn decades(low_power: f64, high_power: f64) -> Self {
        let scale = Scale::Logarithmic;
        let extent = Extent::of([low_power, high_power]);
        Self { scale, extent }
    }

    /// With a margin at each end, as a share of its length on the screen: see [`Extent::padded`].
    pub fn padded(self, margin: f64) -> Self {
        let extent = self.extent.padded(margin);
        Self { extent, ..self }
    }
}

/// A plot on which either axis may be logarithmic. Its methods take and give true values.
#[derive(Clone, Copy, Debug, PartialEq)]
pub struct LogPlot {
    /// The same plot, with powers of ten along a logarithmic axis. This is what is named, panned
    /// and zoomed, so a link's zoom holds powers too.
    pub powers: Plot,
    /// Which axes are logarithmic.
    pub(super) scales: Scales,
}

impl LogPlot {
    /// The pixel of a point, in sight or not.
    pub fn place(&self, point: DVec2) -> DVec2 {
        self.powers.place(self.scales.reading(point))
    }

    /// The part in sight of a line through the points. One that the scales lack breaks it.
    pub fn curve(&self, sketch: &mut Sketch, points: impl IntoIterator<Item = DVec2>, pen: Pen) {
        let pixels = points.into_iter().map(self.powers.projector(self.scales));
        sketch.path(trace(self.powers.rect, pixels), pen.showing(Subject::Data));
    }

    /// The graph of a function, broken where it passes through infinity.
    pub fn graph(&self, sketch: &mut Sketch, f: impl Fn(f64) -> f64, pen: Pen) {
        let Scales { x, y } = self.scales;
        let in_powers = |reading| y.reading(f(x.value(reading)));
        self.powers.graph(sketch, in_powers, pen);
    }

    /// As [`Plot::handle`]. What a pointer chooses is rounded in its power of ten.
    pub fn handle(
        &self,
        sketch: &mut Sketch,
        point: DVec2,
        ink: Ink,
        label: String,
        act: impl Fn(&Scene, DVec2) -> Outcome + 'static,
    ) {
        let scales = self.scales;
        let act = move |scene: &Scene, to| act(scene, scales.value(to));
        let reading = scales.reading(point);
        self.powers.handle(sketch, reading, ink, label, act);
    }
}
