//! Fixed points and separatrices, as the scenery of the blob.

use crate::canvas::{Ink, Plot, Side, Sketch};
use crate::contours::{contours, draw_contours};
use crate::stage::Stage;
use crate::tr;
use actio_query::Pending;
use actio_query::explore::{FixedKind, FixedPoint, FixedPoints};
use actio_query::plane::{Field, PhaseField, PhaseFunction, contour};
use glam::dvec2;
use std::f64::consts::TAU;

/// The motions through a saddle, or with several coordinates the level of H that it lies on.
fn draw_separatrices(
    sketch: &mut Sketch,
    plot: Plot,
    stage: &Stage,
    field: &Field,
    saddle: &FixedPoint,
) {
    let pen = Ink::Energy.pen(1.3).pinnable();
    let Some(motions) = &saddle.separatrices else {
        plot.curve(sketch, contour(field, saddle.energy), pen);
        return;
    };
    let turns: &[f64] = if stage.is_angle(0) {
        &[0.0, TAU, -TAU]
    } else {
        &[0.0]
    };
    for &turn in turns {
        plot.curve(
            sketch,
            motions.iter().map(|point| point + dvec2(turn, 0.0)),
            pen,
        );
    }
}

/// One for each line.
fn remarks(stage: &Stage, fixed: &[FixedPoint]) -> impl Iterator<Item = String> {
    let has_saddle = fixed.iter().any(|point| point.kind == FixedKind::Saddle);
    let subject = if fixed.is_empty() {
        Some(tr!("no isolated equilibrium in sight"))
    } else {
        has_saddle.then(|| tr!("separatrices part the kinds of motion"))
    };
    let is_driven = stage.system().depends_on_time();
    let undriven = is_driven.then(|| tr!("faint lines: without the drive"));
    let parts = [subject, stage.slice_remark(), undriven];
    parts.into_iter().flatten()
}

/// Draws them over faint contours of H, for the system without its drive. The first line of
/// remarks is left free.
pub(super) fn draw_portrait(sketch: &mut Sketch, plot: Plot, stage: &Stage) -> Result<(), Pending> {
    let coordinate = stage.coordinate();
    let x = plot.window.x;
    let y = plot.window.y;
    let answer = stage.ask(FixedPoints { coordinate, x, y })?;
    let Some(fixed) = answer.as_ref() else {
        let remark = tr!("equilibria not sought: it depends on time");
        plot.remark(sketch, 1, remark, Ink::Muted);
        return Ok(());
    };
    let field = stage.ask(PhaseField {
        function: PhaseFunction::Hamiltonian,
        coordinate,
        t: 0.0,
        x,
        y,
    })?;
    draw_contours(
        sketch,
        contours(plot, &field),
        Ink::Energy.pen(1.0).faded(0.2),
    );
    for point in fixed {
        if point.kind == FixedKind::Saddle {
            draw_separatrices(sketch, plot, stage, &field, point);
        }
        let is_stable = point.kind == FixedKind::Stable;
        plot.marker(sketch, point.point, Ink::Energy, is_stable);
    }
    let stable = fixed.iter().find(|point| point.kind == FixedKind::Stable);
    if let Some(one) = stable.or(fixed.first()) {
        plot.annotate(
            sketch,
            one.point,
            tr!("equilibrium"),
            Ink::Energy,
            Side::Above,
        );
    }
    for (line, remark) in (1..).zip(remarks(stage, fixed)) {
        plot.remark(sketch, line, remark, Ink::Energy);
    }
    Ok(())
}
