//! Plots against the time of one window.

use crate::canvas::{Frame, Ink, Plot, Rect, Sketch, Window};
use crate::stage::Stage;
use actio_mechanics::Sample;
use actio_query::Extent;
use actio_query::motion::{Quantity, Run};
use glam::{DVec2, dvec2};

/// The room for the names of strips, left of their numbers, in pixels.
const NAME_ROOM: f64 = 26.0;
/// From one strip to the next, in pixels.
const GAP: f64 = 11.0;

/// The colour that a quantity has everywhere.
pub(super) fn ink(quantity: Quantity) -> Ink {
    match quantity {
        Quantity::Position => Ink::Position,
        Quantity::Velocity => Ink::Velocity,
        Quantity::Momentum => Ink::Momentum,
        Quantity::Force => Ink::Force,
        Quantity::Reaction => Ink::Reaction,
    }
}

/// A plot over the window of `run`. Its times are never held, as the window turns over during play.
pub(super) fn time_plot(run: &Run, frame: &Frame, rect: Rect, values: Extent) -> Plot {
    let x = Extent::new(run.start, run.end());
    let y = frame.window(Window { x, y: values }).y;
    let window = Window { x, y };
    Plot { rect, window }
}

/// Shades the time that the motion does not reach.
pub(super) fn draw_ending(sketch: &mut Sketch, plot: Plot, run: &Run) {
    if run.ending.is_some() {
        plot.band(sketch, [run.reach(), plot.window.x.high], Ink::Alert, 0.07);
        plot.upright(sketch, run.reach(), Ink::Alert.pen(1.2).dashed());
    }
}

/// One of several low plots above each other, each of one quantity of the chosen coordinate.
pub(super) struct Strip {
    /// Where it is.
    pub plot: Plot,
    /// Its quantity's, as `$…$` markup.
    pub name: String,
    /// Its quantity's.
    pub ink: Ink,
    quantity: Quantity,
    coordinate: usize,
    /// The lowest carries the times for all.
    is_lowest: bool,
}

impl Strip {
    /// The place in a frame for all of its strips.
    pub fn area(frame: &Frame) -> Rect {
        let for_axes = frame.rect().for_axes();
        for_axes.trimmed(dvec2(NAME_ROOM, 0.0), DVec2::ZERO)
    }

    /// A strip for each quantity, top first, with room for its values.
    pub fn stack(
        stage: &Stage,
        frame: &Frame,
        area: Rect,
        rows: &[(Quantity, Extent)],
    ) -> Vec<Self> {
        let strip = |(row, &(quantity, values)): (usize, &(Quantity, Extent))| {
            let rect = area.row(row, rows.len(), GAP);
            Self {
                plot: time_plot(&stage.run, frame, rect, values.padded(0.12)),
                name: stage.names().of(quantity).to_owned(),
                ink: ink(quantity),
                quantity,
                coordinate: stage.coordinate(),
                is_lowest: row == rows.len() - 1,
            }
        };
        rows.iter().enumerate().map(strip).collect()
    }

    /// The time of a sample, and the quantity then.
    pub fn point(&self, sample: &Sample) -> DVec2 {
        dvec2(sample.t, self.quantity.of(sample)[self.coordinate])
    }

    /// The point of each sample.
    pub fn points(&self, samples: &[Sample]) -> impl Iterator<Item = DVec2> {
        samples.iter().map(|sample| self.point(sample))
    }

    /// Goes under its curves.
    pub fn draw_grid(&self, sketch: &mut Sketch) {
        if self.is_lowest {
            self.plot.grid(sketch);
        } else {
            self.plot.upper_grid(sketch);
        }
    }

    /// Go over its curves.
    pub fn draw_names(&self, sketch: &mut Sketch) {
        let time = if self.is_lowest { "$t$" } else { "" };
        self.plot.strip_names(sketch, time, (&self.name, self.ink));
    }
}
