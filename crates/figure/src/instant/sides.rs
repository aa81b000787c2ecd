//! Both sides of the principle over the user's distribution.

use super::opening::stretch;
use super::parts::{parts, sum};
use crate::blank::{Blank, Reason};
use crate::canvas::{Frame, Ink};
use crate::figure::Figure;
use crate::report::{NEGLIGIBLE, Report};
use crate::stage::Stage;
use crate::tr;
use actio_mechanics::System;
use actio_query::instant::{Stretch, TwoSides};
use actio_query::{Displacement, Extent, Pending};
use actio_scene::setting::{self, Part, PartKind};
use glam::{DVec2, dvec2};

/// Where both terms vanish, errors are judged beside this share of what the forces could do.
const SHARE_OF_FORCE: f64 = 1e-2;

/// What the user adds to the applied force, to break the principle.
fn false_force(stage: &Stage) -> Result<f64, Pending> {
    let mismatch = stage.scene.get(setting::MISMATCH).unwrap_or(0.0);
    Ok(mismatch * stage.force_scale()?)
}

/// What the two sides integrate, as functions of time.
struct Integrands<'a> {
    system: &'a System,
    stretch: &'a Stretch,
    shift: Displacement,
    false_force: f64,
}

impl Integrands<'_> {
    /// The change of L, and then ⟨π̇ − φ, δξ⟩ + ⟨π, δξ̇⟩.
    fn at(&self, t: f64) -> (DVec2, DVec2) {
        let rates = self.stretch.rates(self.system, t);
        let force = self.stretch.force(self.system, t) + self.false_force;
        let shared = rates.momentum * self.shift.rate(t);
        let point = |r: f64| dvec2(t, r * self.shift.value(t) + shared);
        (point(rates.r), point(rates.momentum_rate - force))
    }
}

/// The two integrands against time, shaded by the distribution.
pub(crate) fn integrands(stage: &Stage, frame: &Frame) -> Result<Figure, Blank> {
    let stretch = stretch(stage)?;
    let shift = stretch.sample_displacement(stage.system());
    let integrands = Integrands {
        system: stage.system(),
        stretch: &stretch,
        shift: shift.map_err(|_| Reason::GivenBeside)?,
        false_force: false_force(stage)?,
    };
    let span = Extent::of([0.0, stretch.end]);
    let wanted = (4 * stretch.steps.len()).clamp(160, 600);
    let times = span.spread(stage.system().affordable(wanted));
    let (lagrangian, pairing): (Vec<_>, Vec<_>) = times.map(|t| integrands.at(t)).unzip();
    let heights = Extent::of(lagrangian.iter().chain(&pairing).map(|point| point.y));
    let heights = heights.beside(stretch.force_size).with(0.0);
    let (plot, mut sketch) = frame.graph(span.scaled(1.04), heights.padded(0.22));

    let parts = parts(stage);
    let sum = sum(&parts);
    let weigh = |point: &DVec2| point.with_y(point.y * sum.density(point.x));
    let weighted: Vec<DVec2> = lagrangian.iter().map(weigh).collect();
    plot.area(&mut sketch, &weighted, Ink::Rate, 0.16);
    plot.curve(
        &mut sketch,
        lagrangian,
        Ink::Energy.pen(4.0).faded(0.5).pinnable(),
    );
    plot.curve(
        &mut sketch,
        pairing,
        Ink::Force.pen(1.8).dashed().pinnable(),
    );
    for delta in parts.iter().filter(|part| part.kind == PartKind::Dirac) {
        let (point, _) = integrands.at(delta.start);
        plot.dot(&mut sketch, point, Ink::Rate);
    }
    plot.names(&mut sketch, ("$t$", Ink::Text), ("", Ink::Text));
    plot.remark(&mut sketch, 0, tr!("solid: the change of $L$"), Ink::Energy);
    let dashed = tr!("dashed: ⟨$pi'$ − $phi$, $delta$$xi$⟩ + ⟨$pi$, $delta$$xi'$⟩");
    plot.remark(&mut sketch, 1, dashed, Ink::Force);
    let description = tr!(
        "What the two sides integrate, for a sample variation. The shading is weighted by the distribution."
    );
    Ok(Figure::new(sketch, description))
}

/// About the integral of a part's magnitude.
fn bulk(part: &Part) -> f64 {
    match part.kind {
        PartKind::Dirac => part.weight.abs(),
        PartKind::Interval | PartKind::Bump => (part.weight * (part.end - part.start)).abs(),
    }
}

/// The two terms, their sum, and DW.
pub(crate) fn sides_report(stage: &Stage) -> Result<Report, Blank> {
    let stretch = stretch(stage)?;
    let parts = parts(stage);
    let floor = SHARE_OF_FORCE * stretch.force_size * parts.iter().map(bulk).sum::<f64>();
    let answer = stage.ask(TwoSides {
        stretch,
        over: sum(&parts),
        false_force: false_force(stage)?,
    })?;
    let sides = match answer.as_ref() {
        Ok(sides) => sides,
        Err(cause) => return Ok(Report::saying(cause)),
    };
    let total = sides.force + sides.momentum;
    let scale = sides.force.abs() + sides.momentum.abs() + floor;

    let mut report = Report::comparing(sides.variation, total, scale);
    if sides.kicks.abs() > NEGLIGIBLE * scale {
        let source = tr!("The impulse at a jump in $L$ is taken from the motion.");
        report.conclusion = format!("{} {source}", report.conclusion);
    }
    let force = tr!("Force term, −∫⟨$phi$, $delta xi$⟩");
    let momentum = tr!("Momentum term, ∫ d⟨$pi$, $delta xi$⟩");
    report.number(Ink::Force, force, sides.force, scale);
    report.number(Ink::Momentum, momentum, sides.momentum, scale);
    report.number(Ink::Text, tr!("Their sum"), total, scale);
    report.number(
        Ink::Energy,
        tr!("Slope of the action, $D W$"),
        sides.variation,
        scale,
    );
    Ok(report)
}
