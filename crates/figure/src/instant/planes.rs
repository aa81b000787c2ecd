//! Both slopes of L, and both of H, as covectors in their planes.

use super::pairings::{Differential, by_hamiltonian, by_lagrangian};
use crate::blank::Blank;
use crate::canvas::{Frame, Ink, Plot, Sketch};
use crate::figure::Figure;
use crate::motion::{hamiltonian_picture, lagrangian_picture};
use crate::stage::Stage;
use crate::tr;
use actio_query::Pending;
use glam::DVec2;

/// A way to find one at a time. It gives `None` where its function is undefined.
type Reading = fn(&Stage, f64) -> Result<Option<Differential>, Pending>;

/// A covector as a stack of lines, which lie along the contours.
fn draw_stack(sketch: &mut Sketch, plot: Plot, differential: Differential) {
    let Some(at) = plot.visible(differential.point) else {
        return;
    };
    let Some(normal) = (differential.slope / plot.scale()).try_normalize() else {
        return;
    };
    let half = normal.perp() * 26.0;
    let middles = [-1.0, 0.0, 1.0, 2.0].map(|layer| at + normal * 9.0 * layer);
    let lines = middles.map(|middle| [middle - half, middle + half, DVec2::NAN]);
    let pen = Ink::Rate.pen(1.7);
    sketch.path(lines.concat(), pen);
    let tip = at + normal * 30.0;
    sketch.arrow(at + normal * 18.0, tip, pen);
    sketch.tip_label(tip, normal, tr!("uphill"), Ink::Rate);
}

fn with_stack(figure: Figure, stage: &Stage, read: Reading) -> Figure {
    let plot = figure.plot;
    let stage = stage.clone();
    figure.with_overlay(move |sketch, time| {
        if let Some((plot, differential)) = plot.zip(read(&stage, time)?) {
            draw_stack(sketch, plot, differential);
        }
        Ok(())
    })
}

/// The Lagrangian picture, with dL at the moving point.
pub(crate) fn lagrangian_stack(stage: &Stage, frame: &Frame) -> Result<Figure, Blank> {
    let read: Reading = |stage, time| Ok(by_lagrangian(stage, time));
    Ok(with_stack(lagrangian_picture(stage, frame)?, stage, read))
}

/// The Hamiltonian picture, with dH at the moving point.
pub(crate) fn hamiltonian_stack(stage: &Stage, frame: &Frame) -> Result<Figure, Blank> {
    let figure = hamiltonian_picture(stage, frame)?;
    Ok(with_stack(figure, stage, by_hamiltonian))
}
