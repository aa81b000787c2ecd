//! The frequencies in the present motion.

use crate::blank::{Blank, Reason};
use crate::canvas::{Axis, Frame, Ink};
use crate::figure::Figure;
use crate::stage::Stage;
use crate::tr;
use actio_formula::number::{brief, round};
use actio_query::Extent;
use actio_query::explore::Spectrum;
use actio_query::motion::Quantity;
use glam::DVec2;
use std::f64::consts::TAU;

/// A peak below this share of what is measured is rounding error.
const SILENCE: f64 = 1e-12;
/// Lines are drawn no lower than this share of the peak, which is out of sight but has a logarithm.
const FAINTEST: f64 = 1e-9;
/// Between two reversals. A bouncing ball takes one step to a bounce, which is too few to go by.
const SAMPLES_IN_A_SWING: f64 = 6.0;

/// How often the chosen coordinate turns back in this window.
fn reversals(stage: &Stage) -> usize {
    if stage.extent(Quantity::Velocity).magnitude() == 0.0 {
        return 0;
    }
    let i = stage.coordinate();
    let velocities = stage.run.samples.iter().map(|sample| sample.v[i]);
    let mut directions: Vec<bool> = velocities.filter(|&v| v != 0.0).map(|v| v > 0.0).collect();
    directions.dedup();
    directions.len().saturating_sub(1)
}

fn query(stage: &Stage) -> Spectrum {
    let coordinate = stage.coordinate();
    // Taylor steps are about a radian of the fastest motion there is.
    let step = stage.run.duration / stage.run.steps.len().max(20) as f64;
    let share = if stage.system().is_small() { 0.25 } else { 0.5 };
    let by_swings = stage.run.duration / (SAMPLES_IN_A_SWING * reversals(stage) as f64);
    Spectrum {
        coordinate,
        is_turning: stage.is_angle(coordinate) && stage.positions(coordinate).span() > TAU,
        spacing: round((share * step).min(by_swings), 1),
    }
}

/// The size of the values whose spectrum is taken.
fn measured_size(stage: &Stage, query: &Spectrum) -> f64 {
    if query.is_turning {
        stage.extent(Quantity::Velocity).magnitude()
    } else {
        stage.positions(query.coordinate).span()
    }
}

/// The amplitude at each frequency, with a line at that of the drive.
pub(crate) fn spectrum(stage: &Stage, frame: &Frame) -> Result<Figure, Blank> {
    let query = query(stage);
    let answer = stage.ask(query.clone())?;
    let lines = answer.as_ref().as_ref().map_err(Blank::from)?;
    let silence = SILENCE * measured_size(stage, &query);
    let height = lines.height().filter(|&height| height > silence);
    if lines.is_complete && height.is_none() {
        return Err(Reason::NoSpectrum.into());
    }

    let height = height.unwrap_or(1.0);
    let decade = height.log10().round();
    let frequencies = Axis::linear(Extent::of([0.0, query.highest()]));
    let (plot, mut sketch) =
        frame.log_graph(frequencies, Axis::decades(decade - 5.5, decade + 1.0));
    let raised = |line: &DVec2| line.with_y(line.y.max(FAINTEST * height));
    plot.curve(
        &mut sketch,
        lines.lines.iter().map(raised),
        Ink::Position.pen(1.4).pinnable(),
    );
    let plot = plot.powers;
    if let Some(omega) = stage.system().drive_frequency() {
        plot.upright(&mut sketch, omega, Ink::Force.pen(1.0).dashed());
        plot.remark(&mut sketch, 0, tr!("dashed: the drive"), Ink::Force);
    }
    let names = stage.names();
    let measured = if query.is_turning { names.v } else { names.q };
    plot.names(
        &mut sketch,
        (&tr!("frequency"), Ink::Text),
        (&measured, Ink::Position),
    );
    // Until the span is whole, the peak may not have its three digits.
    if let Some(peak) = lines.peak().filter(|_| lines.is_complete) {
        sketch.status = tr!("peak at {0}", brief(peak.x, 3));
    }
    let description = tr!(
        "The amplitude at each angular frequency, from the start up to time {0}.",
        brief(lines.span, 2)
    );
    Ok(Figure::new(sketch, description).zoomable(plot))
}
