//! Explicit Euler, RK4 and a variational integrator, against the Taylor method.

use crate::blank::Blank;
use crate::canvas::{Axis, Frame, Ink, MarginLabel, Pen, Side, Window};
use crate::figure::Figure;
use crate::stage::Stage;
use crate::tr;
use actio_formula::number::{brief, round};
use actio_mechanics::analysis::Method;
use actio_query::Extent;
use actio_query::motion::{METHODS, Quantity, Race, Record, Records};
use actio_scene::setting;
use glam::{DVec2, dvec2};

const MOST_STEPS: usize = 3000;
/// Added to every error, since none at all has no place on a logarithmic axis.
const LEAST_ERROR: f64 = 1e-10;
/// Room for the names of the methods, in pixels.
const MARGIN: f64 = 62.0;
/// Room over the curves for their key, in pixels.
const KEY_ROOM: f64 = 70.0;

/// The step of the fixed-step methods. Unless it is set, it is short enough for the fastest motion.
pub fn stride(stage: &Stage) -> f64 {
    let run = &stage.run;
    let fast_enough = 0.4 * run.duration / run.steps.len().max(1) as f64;
    let usual = round((run.duration / 200.0).min(fast_enough), 1);
    stage.scene.get(setting::STRIDE).unwrap_or(usual)
}

fn race(stage: &Stage) -> Race {
    let stride = stride(stage);
    Race {
        coordinate: stage.coordinate(),
        stride,
        steps: ((stage.run.duration / stride).round() as usize).clamp(1, MOST_STEPS),
        scales: stage.scales(),
    }
}

fn name(method: Method) -> String {
    match method {
        Method::Euler => tr!("Euler"),
        Method::RungeKutta => tr!("RK4"),
        Method::Variational => tr!("variational"),
    }
}

/// The name of the method whose records are `own`, and whether it gives up before the motion does.
fn name_and_fate(method: Method, own: &[Record], records: &Records) -> String {
    if own.len() < records.exact.len() {
        tr!("{0}, until it fails", name(method))
    } else {
        name(method)
    }
}

/// What sets a method apart.
fn nature(method: Method) -> String {
    match method {
        Method::Euler => tr!("the simplest"),
        Method::RungeKutta => tr!("more precise"),
        Method::Variational => tr!("built from $L$"),
    }
}

/// A method's greatest error, if any was measured.
fn worst_in_words(name: &str, sizes: impl Iterator<Item = f64>) -> String {
    match sizes.reduce(f64::max) {
        Some(worst) => format!("{name} {}", brief(worst, 1)),
        None => tr!("{0}: not measured", name),
    }
}

fn pen(method: Method) -> Pen {
    match method {
        Method::Euler => Ink::Alert.pen(1.3),
        Method::RungeKutta => Ink::Position.pen(1.5).dashed().pinnable(),
        Method::Variational => Ink::Force.pen(1.7).pinnable(),
    }
}

/// The phase portrait by each method.
pub(crate) fn compared_motions(stage: &Stage, frame: &Frame) -> Result<Figure, Blank> {
    stage.require_motion()?;
    let race = race(stage);
    let records = stage.ask(race.clone())?;
    let i = race.coordinate;
    let momenta = stage.extent(Quantity::Momentum);
    let near = Window {
        x: stage.positions(i).padded(0.4),
        y: momenta.padded(0.4),
    };
    let top = near.y.at(1.0 + KEY_ROOM / frame.size.y);
    let (plot, mut sketch) = frame.graph(near.x, near.y.with(top));

    let exact = stage
        .run
        .samples
        .iter()
        .map(|sample| dvec2(sample.q[i], sample.p[i]));
    plot.curve(&mut sketch, exact, Ink::Muted.pen(7.0).faded(0.25));
    plot.remark(&mut sketch, 0, tr!("wide: the true motion"), Ink::Muted);
    let is_near = |point: DVec2| near.x.contains(point.x) && near.y.contains(point.y);
    // Backwards, so that the dashes of RK4 lie over a curve that they share.
    for (line, method) in METHODS.into_iter().enumerate().rev() {
        let (own, pen) = (&records.by_method[line], pen(method));
        // What a method does after it has left would only scribble over the others.
        let is_lost =
            |record: &Record| !is_near(record.point) && plot.visible(record.point).is_none();
        let exit = own.iter().position(is_lost);
        let shown = &own[..exit.map_or(own.len(), |exit| exit + 1)];
        plot.curve(&mut sketch, shown.iter().map(|record| record.point), pen);
        if let (Some(_), [.., last, _]) = (exit, shown) {
            let words = tr!("{0} flies off", name(method));
            plot.annotate(&mut sketch, last.point, words, pen.ink, Side::Above);
        }
        let remark = format!(
            "{}: {}",
            name_and_fate(method, own, &records),
            nature(method)
        );
        plot.remark(&mut sketch, line + 1, remark, pen.ink);
    }
    if let Some(start) = records.exact.first() {
        plot.ring(&mut sketch, start.point, Ink::Text);
        plot.annotate(
            &mut sketch,
            start.point,
            tr!("start"),
            Ink::Text,
            Side::Below,
        );
    }
    let names = stage.names();
    plot.names(
        &mut sketch,
        (&names.q, Ink::Position),
        (&names.p, Ink::Momentum),
    );
    // There are fewer if the motion ends.
    let taken = records.exact.len().saturating_sub(1);
    sketch.status = tr!("{0} steps of {1}", taken, brief(race.stride, 3));
    let description = tr!("The phase portrait as each method computes it.");
    Ok(Figure::new(sketch, description).zoomable(plot))
}

/// `error` of each method's record against the exact one, over time.
fn errors(
    stage: &Stage,
    frame: &Frame,
    error: impl Fn(&Record, &Record) -> f64,
    subject: String,
) -> Result<Figure, Blank> {
    stage.require_motion()?;
    let race = race(stage);
    let records = stage.ask(race.clone())?;
    let times = Axis::linear(Extent::of([0.0, race.steps as f64 * race.stride]));
    let narrower = Frame::new(frame.size.x - MARGIN, frame.size.y);
    let (plot, mut sketch) = narrower.log_graph(times, Axis::decades(-10.5, 3.0));

    let mut labels = Vec::new();
    let mut worst = Vec::new();
    for (method, own) in METHODS.into_iter().zip(&records.by_method) {
        let point = |step: usize| {
            let size = error(&own[step], &records.exact[step]).abs();
            dvec2(step as f64 * race.stride, size + LEAST_ERROR)
        };
        let curve: Vec<DVec2> = (1..own.len().min(records.exact.len())).map(point).collect();
        let sizes = curve
            .iter()
            .map(|point| point.y)
            .filter(|size| size.is_finite());
        let lately = sizes.clone().rev().take(10).fold(0.0, f64::max);
        let end = plot.place(dvec2(0.0, lately));
        labels.push(MarginLabel::new(end, name(method), pen(method).ink));
        worst.push(worst_in_words(&name_and_fate(method, own, &records), sizes));
        plot.curve(&mut sketch, curve, pen(method));
    }
    plot.powers.margin_labels(&mut sketch, labels);
    plot.powers.names(
        &mut sketch,
        ("$t$", Ink::Text),
        (&tr!("lower is better"), Ink::Muted),
    );
    let description = tr!("{0} At most about: {1}.", subject, worst.join(", "));
    Ok(Figure::new(sketch, description))
}

/// How far each method's energy is off.
pub(crate) fn energy_errors(stage: &Stage, frame: &Frame) -> Result<Figure, Blank> {
    let some = stage.run.tame().iter().step_by(5);
    let pairings = Extent::of(some.map(|sample| sample.p.pair(&sample.v)));
    let scale = pairings.magnitude() / 2.0;
    let error = |own: &Record, exact: &Record| {
        // A rest energy may be so large that its rounding hides the error.
        let rounding = f64::EPSILON * exact.energy.abs();
        (own.energy - exact.energy).abs().max(rounding) / scale
    };
    let subject = if stage.system().has_plain_energy() {
        tr!("The error in energy, as a share of the greatest kinetic energy.")
    } else {
        tr!("The error in the energy function, as a share of half the greatest ⟨$p$, $q'$⟩.")
    };
    errors(stage, frame, error, subject)
}

/// How far each method's areas are off.
pub(crate) fn area_errors(stage: &Stage, frame: &Frame) -> Result<Figure, Blank> {
    let error = |own: &Record, exact: &Record| own.area / exact.area - 1.0;
    let subject = tr!("The relative error in the area of a small patch.");
    errors(stage, frame, error, subject)
}
