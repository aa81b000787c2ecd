//! The momentum that is gained over a stretch of time.

use super::opening::{momentum_graph, stretch};
use super::parts::{SHORTEST, parts, plain_stretch, store};
use crate::blank::Blank;
use crate::canvas::{Frame, Ink, Plot, Sketch};
use crate::figure::Figure;
use crate::stage::Stage;
use crate::tr;
use actio_scene::Scene;
use actio_scene::setting::Part;
use glam::{DVec2, dvec2};

/// The room that the name of a rise needs beside it, in pixels.
const LABEL_ROOM: f64 = 70.0;

/// The step from one point of the momentum's curve to a later one: along, and then up or down.
pub(super) fn draw_rise(sketch: &mut Sketch, plot: Plot, [from, to]: [DVec2; 2]) {
    let corner = dvec2(to.x, from.y);
    plot.guide(sketch, [from, corner], Ink::Muted.pen(1.3).dashed());
    let Some((foot, head)) = plot.visible(corner).zip(plot.visible(to)) else {
        return;
    };
    let short_of_head = head.move_towards(foot, 6.0);
    sketch.arrow(foot, short_of_head, Ink::Momentum.pen(3.5));
    if foot.distance(head) > 0.5 * LABEL_ROOM {
        let side = DVec2::X * (plot.rect.max.x - LABEL_ROOM - foot.x).signum();
        let beside = foot.lerp(head, 0.35) + 4.0 * side;
        let name = if to.y < from.y {
            tr!("lost")
        } else {
            tr!("gained")
        };
        sketch.tip_label(beside, side, name, Ink::Momentum);
    }
}

fn add_end_handles(sketch: &mut Sketch, plot: Plot, part: Part, ends: [DVec2; 2], latest: f64) {
    let shortest = SHORTEST * latest;
    let move_start = move |scene: &Scene, to: DVec2| {
        let start = to.x.min(part.end - shortest).max(0.0);
        store(scene, &[part], 0, Part { start, ..part })
    };
    let move_end = move |scene: &Scene, to: DVec2| {
        let end = to.x.max(part.start + shortest).min(latest);
        store(scene, &[part], 0, Part { end, ..part })
    };
    let [first, last] = ends;
    let label = tr!("Start of the interval");
    plot.handle(sketch, first, Ink::Momentum, label, move_start);
    let label = tr!("End of the interval");
    plot.handle(sketch, last, Ink::Momentum, label, move_end);
}

/// The momentum against time, with the ends of the stretch to drag.
pub(crate) fn momentum_gained(stage: &Stage, frame: &Frame) -> Result<Figure, Blank> {
    let stretch = stretch(stage)?;
    let parts = parts(stage);
    let (plot, mut sketch) = momentum_graph(stage, frame, &stretch, &parts);
    if let Some(part) = plain_stretch(&parts) {
        let ends = [part.start, part.end].map(|t| dvec2(t, stretch.momentum(stage.system(), t)));
        draw_rise(&mut sketch, plot, ends);
        for (end, name) in ends.into_iter().zip(stage.letters().times) {
            // On the side of the curve that the rise leaves free.
            let outward = DVec2::Y * (2.0 * end.y - ends[0].y - ends[1].y).signum();
            if let Some(at) = plot.visible(end) {
                sketch.tip_label(at - 8.0 * outward, -outward, name, Ink::Muted);
            }
        }
        add_end_handles(&mut sketch, plot, part, ends, stretch.end);
    }
    let description = tr!("The momentum against time, with the moments that count shaded.");
    Ok(Figure::new(sketch, description))
}
