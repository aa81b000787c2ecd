//! The energy and its two parts, and the work that the external force and the constraints do.

use super::timeline::{draw_ending, time_plot};
use crate::blank::Blank;
use crate::canvas::{Frame, Ink, MarginLabel, Pen, Plot, Sketch};
use crate::figure::Figure;
use crate::names::Letters;
use crate::scales::shared;
use crate::stage::Stage;
use crate::tr;
use actio_formula::number::{beside, brief};
use actio_mechanics::Sample;
use actio_query::Extent;
use actio_query::motion::{Energies, Exchange, Parts};
use glam::{DVec2, dvec2};

/// Room for the names of the curves, in pixels.
const MARGIN: DVec2 = DVec2::new(54.0, 0.0);
/// The same where one may be that of the constraints.
const WIDE_MARGIN: DVec2 = DVec2::new(78.0, 0.0);
/// Room above the curves for one line of remarks, as a share of their height.
const HEADROOM: f64 = 0.08;
/// The total's travel up and down, in widths of the plot, past which bold lines merge into a block.
const CROWDED: f64 = 25.0;
/// The share of the window past the present whose terms count, since all are zero at a start from rest.
const LOOK_AHEAD: f64 = 0.05;

/// A loss below this share of the energies is the rounding of elastic impacts.
const ROUNDING: f64 = 1e-9;

/// One energy, at each sample.
struct Curve {
    name: String,
    pen: Pen,
    values: Vec<f64>,
}

impl Curve {
    fn new(name: String, pen: Pen, values: Vec<f64>) -> Self {
        Self { name, pen, values }
    }
}

fn is_worked(stage: &Stage) -> bool {
    stage.run.work.iter().any(|&work| work != 0.0)
}

/// Of the part that goes with motion, of that which goes with position, and of E.
fn names(parts: Parts, letters: &Letters) -> [String; 3] {
    let (energy, at_rest) = (&letters.energy, &letters.rest_energy);
    match parts {
        Parts::Total => [tr!("kinetic"), tr!("potential"), tr!("total {0}", energy)],
        Parts::Apart => [tr!("kinetic"), tr!("potential"), energy.clone()],
        Parts::AboutRest => [
            format!("{energy} − {at_rest}"),
            at_rest.clone(),
            energy.clone(),
        ],
    }
}

/// What the names alone do not say.
fn key(parts: Parts, letters: &Letters) -> Option<String> {
    let (energy, at_rest) = (&letters.energy, &letters.rest_energy);
    match parts {
        Parts::Total => None,
        Parts::Apart => Some(tr!("{0} is not the sum of the two", energy)),
        Parts::AboutRest => Some(tr!("{0} is what {1} would be at rest", at_rest, energy)),
    }
}

fn description(parts: Parts, extent: Extent, letters: &Letters) -> String {
    let [low, high] = extent.ends().map(|end| brief(end, 3));
    match parts {
        Parts::Total => tr!(
            "Kinetic, potential and total energy, between {0} and {1}.",
            low,
            high
        ),
        Parts::Apart => tr!(
            "The text's own kinetic and potential energy, and the energy function {2}, which is not their sum, between {0} and {1}.",
            low,
            high,
            letters.energy
        ),
        Parts::AboutRest => tr!(
            "The energy function {2}, the value {3} that it would have at rest, and their difference, between {0} and {1}.",
            low,
            high,
            letters.energy,
            letters.rest_energy
        ),
    }
}

fn curves(stage: &Stage, energies: Energies) -> Vec<Curve> {
    let [of_motion, of_position, whole] = names(energies.parts, &stage.letters());
    let total = stage.run.samples.iter().map(|sample| sample.energy);
    let mut curves = vec![
        Curve::new(of_motion, Ink::Velocity.pen(1.3), energies.of_motion),
        Curve::new(of_position, Ink::Position.pen(1.3), energies.of_position),
        Curve::new(whole, Ink::Energy.pen(2.4), total.collect()),
    ];
    // L may be undefined at rest.
    curves.retain(|curve| curve.values.iter().any(|value| value.is_finite()));
    if is_worked(stage) {
        let pen = Ink::Force.pen(1.8).dashed();
        curves.push(Curve::new(tr!("work by $f$"), pen, stage.run.work.clone()));
    }
    let energies = curves.iter().flat_map(|curve| &curve.values);
    let least = ROUNDING * Extent::of(energies.copied()).magnitude();
    curves.extend(by_constraints(&stage.run.exchange, least));
    curves
}

/// What impacts and moving constraints have added, unless that stays below `least`.
fn by_constraints(Exchange { impacts, work }: &Exchange, least: f64) -> Option<Curve> {
    let counts = |values: &[f64]| values.iter().any(|value| value.abs() > least);
    let (name, values) = match (counts(impacts), counts(work)) {
        (false, false) => return None,
        (true, false) => (tr!("by impacts"), impacts.clone()),
        (false, true) => (tr!("by constraints"), work.clone()),
        (true, true) => {
            let both = impacts.iter().zip(work).map(|(jumps, work)| jumps + work);
            (tr!("by constraints"), both.collect())
        }
    };
    Some(Curve::new(name, Ink::Reaction.pen(1.8).dashed(), values))
}

fn draw_curves(sketch: &mut Sketch, plot: Plot, stage: &Stage, curves: Vec<Curve>) {
    let samples = &stage.run.samples;
    let pairs = samples.windows(2);
    let swings = pairs.map(|pair| ((pair[1].energy - pair[0].energy) * plot.scale().y).abs());
    let is_crowded = swings.sum::<f64>() > CROWDED * plot.rect.size().x;
    let last_tame = stage.run.tame().len().saturating_sub(1);
    let mut labels = Vec::new();
    for Curve { name, pen, values } in curves {
        let end = plot.at(0.0, values[last_tame]);
        labels.push(MarginLabel::new(end, name, pen.ink));
        let pen = if is_crowded {
            pen.ink.pen(0.3 * pen.width).faded(0.8)
        } else {
            pen.pinnable()
        };
        let points = samples.iter().zip(values);
        plot.curve(
            sketch,
            points.map(|(sample, value)| dvec2(sample.t, value)),
            pen,
        );
    }
    plot.margin_labels(sketch, labels);
}

/// How far the total has strayed, as a share of `scale`, if it should be conserved.
fn drift(stage: &Stage, scale: f64) -> Option<f64> {
    let system = stage.system();
    let Exchange { impacts, work } = &stage.run.exchange;
    let is_driven = is_worked(stage) || !work.is_empty() || system.lagrangian_depends_on_time();
    let has_losses = impacts.iter().any(|loss| loss.abs() > ROUNDING * scale);
    if is_driven || has_losses || scale == 0.0 {
        return None;
    }
    // A force or an impact may have worked in an earlier window, or at the very start.
    let has_contacts = system.constraints().iter().any(|own| own.sense != 0.0);
    let first = match system.at(system.initial()) {
        Ok(start) if !system.is_forced() && !has_contacts => start.energy,
        _ => stage.run.samples[0].energy,
    };
    let changes = stage.run.tame().iter().map(|sample| sample.energy - first);
    Some(Extent::of(changes).magnitude() / scale)
}

/// The greatest ⟨p, q̇⟩ up to each sample, beside which E may be rounding error.
///
/// The end of a runaway would dwarf an E that is well known at its start.
fn sizes_so_far(samples: &[Sample]) -> Vec<f64> {
    let grow = |size: &mut f64, sample: &Sample| {
        *size = size.max(sample.p.pair(&sample.v).abs());
        Some(*size)
    };
    samples.iter().scan(0.0, grow).collect()
}

/// The energies against time, with the drift of the total where it is conserved.
pub(crate) fn energy(stage: &Stage, frame: &Frame) -> Result<Figure, Blank> {
    stage.require_motion()?;
    let energies = stage.run.energies(stage.system());
    let parts = energies.parts;
    let curves = curves(stage, energies);
    let tame = stage.run.tame().len();
    let extent = Extent::of(
        curves
            .iter()
            .flat_map(|curve| &curve.values[..tame])
            .copied(),
    );
    let totals = |stage: &Stage| Extent::of(stage.run.tame().iter().map(|now| now.energy));
    let pinned = stage
        .ghost()
        .and_then(|ghost| shared(extent, totals(ghost)));
    let mut room = pinned.unwrap_or(extent).padded(0.05);
    let letters = stage.letters();
    let key = key(parts, &letters);
    let lines = if key.is_some() { 2.0 } else { 1.0 };
    room.high = room.at(1.0 + lines * HEADROOM);
    let margin = if stage.system().is_constrained() {
        WIDE_MARGIN
    } else {
        MARGIN
    };
    let rect = frame.rect().for_axes().trimmed(DVec2::ZERO, margin);
    let plot = time_plot(&stage.run, frame, rect, room);

    let exchanged = curves.iter().find(|curve| curve.pen.ink == Ink::Reaction);
    let exchanged = exchanged.map(|curve| (curve.name.clone(), curve.values[tame - 1]));

    let mut sketch = Sketch::default();
    plot.grid(&mut sketch);
    draw_ending(&mut sketch, plot, &stage.run);
    draw_curves(&mut sketch, plot, stage, curves);
    plot.names(
        &mut sketch,
        ("$t$", Ink::Text),
        (&tr!("energy"), Ink::Muted),
    );

    let mut description = description(parts, extent, &letters);
    if let Some((name, sum)) = exchanged {
        description = tr!("{0} Added {1}: {2}.", description, name, brief(sum, 3));
    }
    let mut remarks = Vec::from_iter(key);
    if let Some(drift) = drift(stage, extent.magnitude()) {
        let remark = tr!(
            "relative drift of {0}: {1}",
            letters.energy,
            brief(drift, 1)
        );
        description = format!("{description} {remark}");
        remarks.push(remark);
    }
    for (line, remark) in (0..).zip(remarks) {
        plot.remark(&mut sketch, line, remark, Ink::Muted);
    }
    let figure = Figure::new(sketch, description).seeking(plot);
    let sizes = sizes_so_far(&stage.run.samples);
    let stage = stage.clone();
    Ok(figure.with_overlay(move |sketch, time| {
        if let Some(now) = stage.sample(time) {
            plot.cursor(sketch, now.t, Ink::Muted.pen(1.0));
            plot.dot(sketch, dvec2(now.t, now.energy), Ink::Energy);
            let seen = stage
                .run
                .count_until(now.t + LOOK_AHEAD * stage.run.duration);
            let size = sizes[seen.saturating_sub(1)].min(extent.span());
            sketch.status = format!("{} = {}", letters.energy, beside(now.energy, size));
        }
        Ok(())
    }))
}
