//! Drawing the pinned curves, and the labels of both sets.

use super::legend::Legend;
use super::spot::{Curve, Spot, clearest, curves};
use crate::canvas::{Anchor, Frame, Ink, Mark, Sketch, Subject};
use crate::figure::Figure;
use crate::tr;
use glam::DVec2;

const WIDTH: f64 = 3.5;
const OPACITY: f64 = 0.3;
const LABEL_SIZE: f64 = 12.5;
/// Curves that are nowhere farther apart, in pixels, look like one.
const APART: f64 = 4.0;
/// And those within this are one, as far as the panel can show.
const SAME: f64 = 0.3;
/// From a curve to its label, in pixels.
const GAP: f64 = 5.0;
/// The margin of a panel in which no label is anchored, in pixels. Axes have their names there.
const MARGIN: f64 = 44.0;

/// A frame that gives out the axes which `frame` has given out.
pub(crate) fn on_same_axes(frame: &Frame) -> Frame {
    Frame {
        size: frame.size,
        zoom: frame.zoom,
        held: frame.used.borrow().clone(),
        ..Frame::default()
    }
}

fn draw_label(sketch: &mut Sketch, spot: &Spot, text: &str, ink: Ink) {
    let away = spot.away.normalize_or(DVec2::NEG_Y);
    let facing_the_curve = Anchor::new(0.5 - 0.5 * away.x, 0.5 - 0.5 * away.y);
    sketch.text(
        spot.at + GAP * away,
        facing_the_curve,
        text,
        ink,
        LABEL_SIZE,
    );
}

/// Puts the pinnable curves of `ghost` over the grid of `backdrop`, and under all of its lines.
/// Each set of curves is labelled where it is farthest from the other.
pub(crate) fn put_behind(backdrop: &mut Sketch, ghost: &Figure, legend: &Legend, frame: &Frame) {
    let [present, pinned] = [&*backdrop, &ghost.backdrop].map(curves);
    let room = frame
        .rect()
        .trimmed(DVec2::new(MARGIN, 0.0), DVec2::new(MARGIN, 0.0));
    if let Some(spot) = clearest(&pinned, &present, room) {
        let is_same = legend.present.is_some() && spot.away.length() <= SAME;
        let text = if is_same {
            tr!("the same for {0}", legend.pinned)
        } else {
            legend.pinned.clone()
        };
        draw_label(backdrop, &spot, &text, Ink::Muted);
    }
    let spot = clearest(&present, &pinned, room).filter(|spot| spot.away.length() > APART);
    if let (Some(spot), Some(text)) = (spot, &legend.present) {
        draw_label(backdrop, &spot, text, spot.ink);
    }

    let faded = |curve: Curve| {
        let pen = curve.ink.pen(WIDTH).faded(OPACITY);
        Mark::Path(curve.points, pen.showing(Subject::Pinned))
    };
    let is_line = |mark: &Mark| matches!(mark, Mark::Path(..));
    let first_line = backdrop.marks.iter().position(is_line).unwrap_or(0);
    let ghosts = pinned.into_iter().map(faded);
    backdrop.marks.splice(first_line..first_line, ghosts);
}
