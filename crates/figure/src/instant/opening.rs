//! The opening of the motion, which the panels of this view are about.

use crate::blank::Blank;
use crate::canvas::{Frame, Ink, Plot, Sketch};
use crate::stage::Stage;
use crate::tr;
use actio_query::Extent;
use actio_query::instant::{Opening, Stretch};
use actio_scene::setting::{Part, PartKind};
use glam::{DVec2, dvec2};
use std::sync::Arc;

/// Its last time.
pub(super) fn end(stage: &Stage) -> f64 {
    stage.opening(0.25)
}

/// The motion from time 0 until then.
pub(super) fn stretch(stage: &Stage) -> Result<Arc<Stretch>, Blank> {
    let answer = stage.ask(Opening {
        coordinate: stage.coordinate(),
        end: end(stage),
    })?;
    Ok(answer.as_ref().as_ref()?.clone())
}

/// The same in every panel, so that those above each other line up.
pub(super) fn times_in_sight(stretch: &Stretch) -> Extent {
    Extent::of([0.0, stretch.end]).scaled(1.04)
}

/// Marks the moments that the parts cover.
pub(super) fn shade(sketch: &mut Sketch, plot: Plot, parts: &[Part]) {
    for part in parts {
        if part.kind == PartKind::Dirac {
            plot.cursor(sketch, part.start, Ink::Muted.pen(1.0).dashed());
        } else {
            plot.band(sketch, [part.start, part.end], Ink::Muted, 0.09);
        }
    }
}

/// The momentum against time, over the shading of the parts.
pub(super) fn momentum_graph(
    stage: &Stage,
    frame: &Frame,
    stretch: &Stretch,
    parts: &[Part],
) -> (Plot, Sketch) {
    let point = |t: f64| dvec2(t, stretch.momentum(stage.system(), t));
    let pieces = (4 * stretch.steps.len()).clamp(200, 1000);
    let times = Extent::of([0.0, stretch.end]).spread(pieces);
    let curve: Vec<DVec2> = times.map(point).collect();
    let typical = stretch.force_size * stretch.end;
    let momenta = Extent::of(curve.iter().map(|point| point.y)).beside(typical);
    let (plot, mut sketch) = frame.graph(times_in_sight(stretch), momenta.padded(0.25));
    shade(&mut sketch, plot, parts);
    plot.curve(&mut sketch, curve, Ink::Momentum.pen(2.2).pinnable());
    let name = tr!("momentum {0}", stage.names().p);
    plot.names(&mut sketch, ("$t$", Ink::Text), (&name, Ink::Momentum));
    (plot, sketch)
}
