//! The paper's example in motion: its mass is thrown, and goes round the anchor.

use super::affine::affine_space;
use super::example::example;
use crate::blank::{Blank, Reason};
use crate::canvas::{Camera, Frame, Ink, Sketch, Window};
use crate::figure::Figure;
use crate::report::{Report, amount, tuple};
use crate::stage::Stage;
use crate::tr;
use actio_mechanics::{Path, Point};
use actio_query::spread;
use actio_query::statics::{InFrame, embedded};
use glam::DVec2;

/// The pieces that one turn is drawn in.
const PIECES: usize = 90;

fn solved(stage: &Stage) -> Result<InFrame, Blank> {
    let answer = stage.ask(example(&stage.scene))?;
    Ok(answer.as_ref().clone().ok_or(Reason::GivenBeside)?)
}

/// The grid's numbers for the mass at a time.
fn coordinates(solved: &InFrame, time: f64) -> Point {
    Point::new(solved.motion.jet(time % solved.period).value)
}

/// Adds one turn of a point of the figure's plot, and a dot that goes round it.
fn with_orbit(mut figure: Figure, period: f64, point: Box<dyn Fn(f64) -> DVec2>) -> Figure {
    let Some(plot) = figure.plot else {
        return figure;
    };
    let orbit = spread(0.0, period, PIECES).map(&point);
    let pen = Ink::Position.pen(1.4).faded(0.7).pinnable();
    plot.curve(&mut figure.backdrop, orbit, pen);
    if let Some(at) = plot.visible(point(0.5 * period)) {
        let sketch = &mut figure.backdrop;
        sketch.tip_label(at + 8.0 * DVec2::Y, DVec2::Y, tr!("orbit"), Ink::Position);
    }
    figure.with_overlay(move |sketch: &mut Sketch, time| {
        plot.dot(sketch, point(time), Ink::Position);
        Ok(())
    })
}

/// The space itself, with the orbit.
pub(crate) fn thrown_in_space(stage: &Stage, frame: &Frame) -> Result<Figure, Blank> {
    let figure = affine_space(stage, frame)?;
    let solved = solved(stage)?;
    let camera = if solved.q.len() == 3 {
        Camera::of(&stage.scene)
    } else {
        Camera::FLAT
    };
    let period = solved.period;
    let seen = move |time| {
        let point = solved.frame.place(&coordinates(&solved, time));
        camera.project(embedded(&point))
    };
    Ok(with_orbit(figure, period, Box::new(seen)))
}

/// The orbit in the grid's first two coordinates.
pub(crate) fn thrown_in_frame(stage: &Stage, frame: &Frame) -> Result<Figure, Blank> {
    let solved = solved(stage)?;
    let period = solved.period;
    let point = move |time| DVec2::from_slice(&coordinates(&solved, time));
    let orbit = spread(0.0, period, PIECES).map(&point);
    let reached = Window::around(orbit.chain([DVec2::ZERO]));
    let window = reached.padded(0.2).square(frame.rect().for_axes());
    let (plot, mut sketch) = frame.graph(window.x, window.y);
    plot.dot(&mut sketch, DVec2::ZERO, Ink::Rate);
    let [across, up] = [0, 1].map(|axis| stage.grid_names(axis).q);
    plot.names(&mut sketch, (&across, Ink::Rate), (&up, Ink::Rate));
    let description =
        tr!("The first two coordinates of the same motion, which do change with the grid.");
    let figure = Figure::new(sketch, description).zoomable(plot);
    Ok(with_orbit(figure, period, Box::new(point)))
}

/// Components, which change with the grid, above invariants, which do not.
pub(crate) fn invariants(stage: &Stage) -> Result<Report, Blank> {
    let solved = solved(stage)?;
    let columns = 0..solved.q.len();
    let metric: Vec<f64> = columns.map(|j| solved.metric.component(0, j)).collect();
    let work = solved.force.pair(&solved.shift);

    let mut report = Report::saying(tr!(
        "The first four change with the grid. The last three do not."
    ));
    report.row(Ink::Rate, tr!("Place of the mass"), tuple(&solved.q));
    report.row(Ink::Rate, tr!("Step"), tuple(&solved.shift));
    report.row(Ink::Rate, tr!("Holding force"), tuple(&solved.force));
    report.row(Ink::Rate, tr!("Metric, first row"), tuple(&metric));
    let mut invariant = |ink, label, value| report.row(ink, label, amount(value, 1.0));
    invariant(Ink::Force, tr!("Work over the step"), work);
    invariant(Ink::Energy, tr!("Potential"), solved.potential);
    invariant(Ink::Energy, tr!("Action over one radian"), solved.action);
    Ok(report)
}
