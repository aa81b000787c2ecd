//! A component of a force or a momentum, as an arrow on the mass that its coordinate moves.

use super::view::Picture;
use crate::canvas::{Gesture, Ink, Outcome, Sketch};
use actio_mechanics::State;
use actio_mechanics::sensitivity::nudged;
use actio_scene::Scene;
use glam::DVec2;

/// The share of its scale that a coordinate is moved by, to see which way the masses go.
const NUDGE: f64 = 1e-5;
/// The longest arrow, as a multiple of a full one.
pub(super) const LONGEST: f64 = 1.5;

/// A shorter arrow, in pixels, is not drawn.
const SHORTEST: f64 = 2.0;
/// From one arrow to the next beside it, in pixels.
const LANE_WIDTH: f64 = 16.0;
/// The room that a label needs beyond the tip of a level arrow, and of an upright one, in pixels.
const LABEL_ROOM: DVec2 = DVec2::new(62.0, 22.0);

/// The side of a mass that an arrow runs on, so that two do not cover each other.
#[derive(Clone, Copy)]
pub(crate) enum Lane {
    /// As seen along the coordinate.
    Left,
    /// The other.
    Right,
    /// The same as that, but farther out.
    Outer,
}

/// A component of a covector.
#[derive(Clone, Copy)]
pub(crate) struct Arrow<'a> {
    /// The coordinate that it belongs to.
    pub coordinate: usize,
    /// Its size, from −1 to 1.
    pub share: f64,
    /// Where it runs.
    pub lane: Lane,
    /// Its name.
    pub label: &'a str,
    /// Its colour.
    pub ink: Ink,
}

/// Where a coordinate takes hold of the picture.
pub(super) struct Lever {
    /// The pixel of the mass that it moves most.
    pub at: DVec2,
    /// The direction on the screen in which it moves it, shortened if that is in depth.
    pub along: DVec2,
}

/// Where an arrow lies, in pixels.
struct Shaft {
    from: DVec2,
    tip: DVec2,
    /// From tail to tip, for a share of 1.
    full: DVec2,
}

impl Shaft {
    fn is_seen(&self) -> bool {
        self.from.distance(self.tip) > SHORTEST
    }
}

impl Picture {
    /// The length of an arrow of share 1, in pixels.
    pub(super) fn full_arrow(&self) -> f64 {
        5.0 * self.ball
    }

    /// `None` if the coordinate moves no mass. Of masses that it moves alike, the first is taken.
    pub(super) fn lever(&self, state: &State, coordinate: usize) -> Option<Lever> {
        let drawing = &self.drawing;
        let moved = nudged(&state.q, coordinate, NUDGE * drawing.scales[coordinate]);
        let here = drawing.bodies(state.t, &state.q, &state.v);
        let there = drawing.bodies(state.t, &moved, &state.v);
        let distance = |body: usize| here[body].distance(there[body]);
        let most = (0..here.len()).map(distance).fold(0.0, f64::max);
        let body = (0..here.len()).find(|&body| most > 0.0 && distance(body) >= 0.99 * most)?;
        let direction = (there[body] - here[body]) / most;
        Some(Lever {
            at: self.place(here[body]),
            along: self.camera.project(direction) * self.plot.scale().signum(),
        })
    }

    /// How far beside a body an arrow runs, in pixels.
    fn clearance(&self) -> f64 {
        let half_box = 0.5 * self.drawing.tallest_box() * self.plot.scale().x;
        half_box.max(self.ball).min(6.0 * self.ball) + 9.0
    }

    fn shaft(&self, state: &State, arrow: Arrow) -> Option<Shaft> {
        let Lever { at, along } = self.lever(state, arrow.coordinate)?;
        let aside = match arrow.lane {
            Lane::Left => -along.normalize_or_zero().perp(),
            Lane::Right | Lane::Outer => along.normalize_or_zero().perp(),
        };
        let beyond = match arrow.lane {
            Lane::Outer => LANE_WIDTH,
            _ => 0.0,
        };
        let from = at + aside * (self.clearance() + beyond);
        let full = along * self.full_arrow();
        let tip = from + full * arrow.share.clamp(-LONGEST, LONGEST);
        Some(Shaft { from, tip, full })
    }

    /// A handle on the tip of an arrow, which is a labelled dot while there is no arrow to see.
    /// `act` is told the share that a drag gives it.
    pub fn add_covector_handle(
        &self,
        sketch: &mut Sketch,
        state: &State,
        arrow: Arrow,
        label: String,
        act: impl Fn(&Scene, f64) -> Outcome + 'static,
    ) {
        let Some(shaft) = self.shaft(state, arrow) else {
            return;
        };
        let Arrow { share, ink, .. } = arrow;
        let stride = shaft.full.normalize_or_zero() / self.full_arrow();
        let pull = move |scene: &Scene, gesture: Gesture| {
            act(scene, share + (gesture.to - gesture.from).dot(stride))
        };
        let at = self.plot.rect.nearest(shaft.tip);
        if shaft.is_seen() {
            sketch.glow(at, ink);
            sketch.grip(at, label, pull);
        } else {
            sketch.handle(at, ink, label, pull);
            let beside = at + 8.0 * shaft.full.normalize_or_zero();
            sketch.tip_label(beside, shaft.full, arrow.label, ink);
        }
    }

    /// Nothing is drawn if it is too short to see.
    pub fn draw_covector(&self, sketch: &mut Sketch, state: &State, arrow: Arrow) {
        let Some(Shaft { from, tip, .. }) = self.shaft(state, arrow).filter(Shaft::is_seen) else {
            return;
        };
        let shaft = tip - from;
        sketch.arrow(from, tip, arrow.ink.pen(2.4));
        let rect = self.plot.rect;
        if rect
            .inset(5.0)
            .contains(tip + LABEL_ROOM * shaft.normalize_or_zero())
        {
            sketch.tip_label(tip, shaft, arrow.label, arrow.ink);
        } else {
            // Near an edge the label goes behind the tail, where it is not cut off.
            sketch.tip_label(from, -shaft, arrow.label, arrow.ink);
        }
    }
}
