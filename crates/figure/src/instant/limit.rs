//! A stretch of time that shrinks to an instant, where the balance of momentum is Lagrange's law.

use super::gain::draw_rise;
use super::opening::{momentum_graph, stretch};
use crate::blank::Blank;
use crate::canvas::{Anchor, Axis, Frame, Ink, Outcome, set};
use crate::figure::Figure;
use crate::report::{Report, amount};
use crate::stage::Stage;
use crate::tr;
use actio_formula::number::{readable, round};
use actio_query::instant::Stretch;
use actio_query::{Extent, spread};
use actio_scene::Scene;
use actio_scene::setting::{self, Part, PartKind};
use glam::{DVec2, dvec2};
use std::sync::Arc;

/// Powers of ten that the slider shrinks the stretch by before it becomes the instant.
const DECADES: f64 = 3.0;
/// As a share of the opening. The instant keeps half of this from both ends.
const WIDEST: f64 = 0.3;
/// The slopes are drawn so far to each side of the instant, as such a share.
const SLOPE_REACH: f64 = 0.19;
/// The least height of the plot of slopes, as a share of the forces, so that error looks flat.
const LEAST_HEIGHT: f64 = 0.02;

/// The scene's stretch round its instant.
struct Limit<'a> {
    stage: &'a Stage,
    stretch: Arc<Stretch>,
    /// The time that it shrinks to.
    instant: f64,
    /// How far it has, from 0 to 1.
    shrink: f64,
}

impl<'a> Limit<'a> {
    fn of(stage: &'a Stage) -> Result<Self, Blank> {
        let stretch = stretch(stage)?;
        let usual = round(0.32 * stretch.end, 2);
        let instant = stage.scene.get(setting::INSTANT).unwrap_or(usual);
        Ok(Self {
            stage,
            instant: instant.clamp(0.15 * stretch.end, 0.85 * stretch.end),
            shrink: stage.scene.get(setting::SHRINK).unwrap_or(0.0),
            stretch,
        })
    }

    fn is_instant(&self) -> bool {
        self.shrink >= 1.0
    }

    fn width_at(&self, shrink: f64) -> f64 {
        WIDEST * self.stretch.end * 10_f64.powf(-DECADES * shrink)
    }

    fn width(&self) -> f64 {
        if self.is_instant() {
            0.0
        } else {
            self.width_at(self.shrink)
        }
    }

    fn point(&self, t: f64) -> DVec2 {
        dvec2(t, self.stretch.momentum(self.stage.system(), t))
    }

    fn ends(&self, width: f64) -> [DVec2; 2] {
        [-0.5, 0.5].map(|side| self.point(self.instant + side * width))
    }

    /// The momentum gained over a stretch of this width, divided by it.
    fn slope(&self, width: f64) -> f64 {
        if width == 0.0 {
            let rates = self.stretch.rates(self.stage.system(), self.instant);
            return rates.momentum_rate;
        }
        let [from, to] = self.ends(width);
        (to.y - from.y) / width
    }

    /// The system's own force at the instant, the applied one, and that of the constraints.
    fn forces(&self) -> [f64; 3] {
        let system = self.stage.system();
        let own = self.stretch.rates(system, self.instant).r;
        let applied = self.stretch.force(system, self.instant);
        [own, applied, self.stretch.reaction(system, self.instant)]
    }

    fn total_force(&self) -> f64 {
        self.forces().iter().sum()
    }
}

/// Gives the stretch a width, which is none at or below the slider's least.
fn resize(scene: &Scene, widest: f64, width: f64) -> Outcome {
    let shrink = (widest / width.max(0.0)).log10() / DECADES;
    set(scene, setting::SHRINK, round(shrink.clamp(0.0, 1.0), 3))
}

/// The momentum, with the chord across the stretch that turns into the tangent.
pub(crate) fn shrinking(stage: &Stage, frame: &Frame) -> Result<Figure, Blank> {
    let limit = Limit::of(stage)?;
    let [from, to] = limit.ends(limit.width());
    let part = Part {
        kind: PartKind::Interval,
        start: from.x,
        end: to.x,
        weight: 1.0,
    };
    let (plot, mut sketch) = momentum_graph(stage, frame, &limit.stretch, &[part]);
    let here = limit.point(limit.instant);
    let line = |through: DVec2, slope: f64| {
        let reach = SLOPE_REACH * limit.stretch.end * dvec2(1.0, slope);
        [through - reach, through + reach]
    };
    let tangent = line(here, limit.total_force());
    plot.guide(&mut sketch, tangent, Ink::Rate.pen(4.0).faded(0.45));
    let chord = line(from.midpoint(to), limit.slope(limit.width()));
    plot.guide(&mut sketch, chord, Ink::Momentum.pen(1.6).dashed());
    draw_rise(&mut sketch, plot, [from, to]);
    plot.dot(&mut sketch, from, Ink::Momentum);
    plot.dot(&mut sketch, to, Ink::Momentum);
    plot.remark(&mut sketch, 0, tr!("dashed: gain ÷ time"), Ink::Momentum);
    plot.remark(&mut sketch, 1, tr!("slope = total force"), Ink::Rate);

    let choose = |scene: &Scene, to: DVec2| set(scene, setting::INSTANT, to.x);
    plot.handle(&mut sketch, here, Ink::Rate, tr!("The instant"), choose);
    let edge = to.with_y(plot.window.y.low - 14.0 / plot.scale().y);
    if let Some(at) = plot.visible(edge) {
        let beside = at - 14.0 * DVec2::X;
        sketch.label(beside, Anchor::RIGHT, tr!("shrink"), Ink::Muted);
    }
    let widest = limit.width_at(0.0);
    let drag = move |scene: &Scene, to: DVec2| resize(scene, widest, 2.0 * (to.x - here.x));
    let label = tr!("End of the interval");
    plot.handle(&mut sketch, edge, Ink::Muted, label, drag);
    sketch.status = tr!("the interval lasts {0}", readable(limit.width(), 2));
    let description = tr!(
        "The momentum against time. The chord across the interval turns into the tangent as the interval shrinks."
    );
    Ok(Figure::new(sketch, description).zoomable(plot))
}

/// The slope of the chord against the width, which is dragged, beside the force that it tends to.
pub(crate) fn convergence(stage: &Stage, frame: &Frame) -> Result<Figure, Blank> {
    let limit = Limit::of(stage)?;
    let point = |shrink: f64| {
        let width = limit.width_at(shrink);
        dvec2(width, limit.slope(width))
    };
    // The curve bends most where the stretch is long.
    let shrinks = spread(0.0, 1.0, 40).map(|share| share * share);
    let curve: Vec<DVec2> = shrinks.map(point).collect();
    let force = limit.total_force();
    let least = LEAST_HEIGHT * limit.stretch.force_size;
    let slopes = Extent::of(curve.iter().map(|point| point.y));
    let slopes = slopes.with(force - least).with(force + least);
    let widths = Axis::logarithmic(curve.iter().map(|point| point.x));
    let (plot, mut sketch) = frame.log_graph(widths.padded(0.06), Axis::linear(slopes.padded(0.3)));

    let powers = plot.powers;
    powers.level(&mut sketch, force, Ink::Rate.pen(4.0).faded(0.45));
    let side = DVec2::Y * (curve[0].y - force).signum();
    let beside = powers.at(powers.window.x.middle(), force) + 8.0 * side;
    sketch.tip_label(beside, side, tr!("total force at the instant"), Ink::Rate);
    plot.curve(&mut sketch, curve, Ink::Momentum.pen(2.0).pinnable());
    powers.names(
        &mut sketch,
        (&tr!("length of the interval"), Ink::Text),
        (&tr!("gain ÷ time"), Ink::Momentum),
    );
    let widest = limit.width_at(0.0);
    let drag = move |scene: &Scene, to: DVec2| resize(scene, widest, to.x);
    let present = point(limit.shrink);
    plot.handle(&mut sketch, present, Ink::Momentum, tr!("The width"), drag);
    let description = tr!(
        "The momentum gained per unit of time, against the length of the interval. It tends to the total force at the instant."
    );
    Ok(Figure::new(sketch, description))
}

/// The momentum gained per unit of time tends to the sum of the forces.
pub(crate) fn limit_report(stage: &Stage) -> Result<Report, Blank> {
    let limit = Limit::of(stage)?;
    let scale = limit.stretch.force_size;
    let names = stage.names();
    let (change, sign, words, conclusion) = if limit.is_instant() {
        let law = tr!(
            "At an instant the two sides are exactly equal. This is Newton's second law, in Lagrange's form."
        );
        ("d".to_owned(), "=", tr!("rate of gain"), law)
    } else {
        let advice = tr!(
            "The left side is an average over the interval, and the right side is taken at its middle. Shrink it, and they meet."
        );
        (stage.letters().change, "→", tr!("gain ÷ time"), advice)
    };
    let [own, applied, reaction] = limit.forces();
    let mut report = Report::saying(conclusion);
    let rate = format!("{change}{}/{change}$t$", names.p);
    report
        .term("", Ink::Momentum, rate)
        .saying(words, amount(limit.slope(limit.width()), scale));
    report
        .term(sign, Ink::Rate, stage.own_force())
        .saying(tr!("own force"), amount(own, scale));
    if stage.is_pushed() || applied != 0.0 {
        report
            .term("+", Ink::Force, names.f)
            .saying(tr!("applied force"), amount(applied, scale));
    }
    if stage.system().is_constrained() {
        report
            .term("+", Ink::Reaction, names.reaction)
            .saying(tr!("constraint force"), amount(reaction, scale));
    }
    Ok(report)
}
