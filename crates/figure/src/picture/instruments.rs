//! How dials and gauges look.

use super::diagram::{Diagram, Face, Instrument};
use super::view::Picture;
use crate::canvas::{Anchor, Ink, Sketch, Ticks};
use actio_query::{Extent, spread};
use glam::{DVec2, dvec2};
use std::f64::consts::{FRAC_PI_2, TAU};

/// With less room than this an instrument has no name, and with less than this no numbers, in pixels.
const ROOM_FOR_A_NAME: f64 = 20.0;
const ROOM_FOR_NUMBERS: f64 = 56.0;
/// A smaller dial has no room inside for its numbers, in pixels.
const NUMBERED_RADIUS: f64 = 62.0;
const DIAL_TICKS: usize = 24;
/// In radians, as the sliders and the plots have them.
const QUARTERS: [&str; 4] = ["0", "π/2", "π", "−π/2"];
/// The room for one number along a gauge, in pixels.
const NUMBER_PITCH: f64 = 56.0;
const NAME_SIZE: f64 = 16.0;

impl Picture {
    fn pixel(&self, point: DVec2) -> DVec2 {
        self.plot.place(point)
    }

    /// All but the knobs, which are masses.
    pub(super) fn draw_instruments(&self, sketch: &mut Sketch, diagram: &Diagram, knobs: &[DVec2]) {
        for instrument in &diagram.instruments {
            match instrument.face {
                Face::Dial { .. } => self.draw_dial(sketch, instrument),
                Face::Gauge { reach, range } => self.draw_gauge(sketch, instrument, reach, range),
            }
        }
        for (instrument, &knob) in diagram.instruments.iter().zip(knobs) {
            let zero = match instrument.face {
                Face::Dial { .. } => instrument.centre,
                Face::Gauge { range, .. } => instrument.knob(0_f64.max(range.low).min(range.high)),
            };
            self.plot
                .curve(sketch, [zero, knob], Ink::Position.pen(4.0).faded(0.3));
        }
    }

    fn draw_dial(&self, sketch: &mut Sketch, dial: &Instrument) {
        let centre = self.pixel(dial.centre);
        let rim = |angle: f64| self.pixel(dial.knob(angle));
        let radius = rim(0.0).distance(centre);
        let inside = |angle: f64, depth: f64| rim(angle).lerp(centre, depth / radius);
        sketch.fill(Sketch::circle(centre, radius), Ink::Muted, 0.07);
        sketch.path(Sketch::circle(centre, radius), Ink::Muted.pen(1.4));
        let tick = |angle: f64| [rim(angle), inside(angle, 0.07 * radius), DVec2::NAN];
        sketch.path(
            spread(0.0, TAU, DIAL_TICKS).flat_map(tick),
            Ink::Muted.pen(1.0),
        );
        if radius >= NUMBERED_RADIUS {
            for (quarter, label) in (0..).zip(QUARTERS) {
                let at = inside(FRAC_PI_2 * f64::from(quarter), self.ball + 15.0);
                sketch.numeral(at, Anchor::CENTRE, label.to_owned());
            }
        }
        sketch.dots([centre], Ink::Muted.pen(5.0));
        if dial.room >= 2.0 * ROOM_FOR_A_NAME {
            let corner = centre - 0.74 * radius - 0.4 * self.ball;
            let size = NAME_SIZE.min(0.25 * dial.room);
            sketch.text(
                corner,
                Anchor::BOTTOM_RIGHT,
                &dial.name,
                Ink::Position,
                size,
            );
        }
    }

    fn draw_gauge(&self, sketch: &mut Sketch, gauge: &Instrument, reach: DVec2, range: Extent) {
        let ends = range.ends().map(|value| self.pixel(gauge.knob(value)));
        sketch.path(ends, Ink::Muted.pen(1.4));
        let is_upright = reach.x == 0.0;
        let (aside, anchor) = if is_upright {
            (DVec2::X, Anchor::LEFT)
        } else {
            (DVec2::Y, Anchor::TOP)
        };
        let count = (ends[0].distance(ends[1]) / NUMBER_PITCH).min(20.0) as usize;
        let Ticks {
            values,
            labels,
            unit,
        } = Ticks::of(range, count.max(3));
        let has_numbers = gauge.room >= ROOM_FOR_NUMBERS && count >= 2;
        let mut strokes = Vec::new();
        for (value, label) in values.into_iter().zip(labels) {
            let at = self.pixel(gauge.knob(value));
            strokes.extend([at - 4.0 * aside, at + 4.0 * aside, DVec2::NAN]);
            if has_numbers {
                sketch.numeral(at + (self.ball + 2.0) * aside, anchor, label);
            }
        }
        sketch.path(strokes, Ink::Muted.pen(1.0));
        if gauge.room < ROOM_FOR_A_NAME {
            return;
        }
        let start = ends[0].min(ends[1]);
        let (at, anchor) = if is_upright {
            (start - dvec2(0.0, self.ball + 2.0), Anchor::BOTTOM)
        } else if has_numbers {
            (start - dvec2(0.0, self.ball), Anchor::BOTTOM_LEFT)
        } else {
            (start - dvec2(0.6 * self.ball, 0.0), Anchor::RIGHT)
        };
        let name = gauge.name.clone() + if has_numbers { &unit } else { "" };
        sketch.text(
            at,
            anchor,
            name,
            Ink::Position,
            NAME_SIZE.min(0.5 * gauge.room),
        );
    }
}
