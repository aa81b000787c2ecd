//! An interval of unit weight that shrinks to a delta, leaving the point (q, p, q̇, r) of D_δ.

use super::opening::stretch;
use crate::blank::{Blank, Reason};
use crate::canvas::{Anchor, Axis, Frame, Ink, Plot, Sketch, set};
use crate::figure::Figure;
use crate::report::Report;
use crate::stage::Stage;
use crate::tr;
use actio_formula::number::{readable, round};
use actio_query::instant::{Mean, Means, Stretch};
use actio_query::{Extent, Pending, spread};
use actio_scene::{Scene, setting};
use glam::{DVec2, dvec2};
use std::sync::Arc;

/// Powers of ten that the slider shrinks the interval by before it becomes the delta.
const DECADES: f64 = 3.0;
/// The last place of the slider that still leaves an interval.
const NEARLY_DELTA: f64 = 0.999;
/// As a share of the stretch. The instant keeps half of this from both ends.
const WIDEST: f64 = 0.3;
/// An error below this share of the forces is that of the motion itself.
const NOISE: f64 = 1e-11;

/// The scene's interval on its stretch.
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
        let usual = round(0.45 * stretch.end, 2);
        let instant = stage.scene.get(setting::INSTANT).unwrap_or(usual);
        Ok(Self {
            stage,
            instant: instant.clamp(0.15 * stretch.end, 0.85 * stretch.end),
            shrink: stage.scene.get(setting::SHRINK).unwrap_or(0.0),
            stretch,
        })
    }

    fn is_delta(&self) -> bool {
        self.shrink >= 1.0
    }

    fn width_at(&self, shrink: f64) -> f64 {
        WIDEST * self.stretch.end * 10_f64.powf(-DECADES * shrink)
    }

    fn width(&self) -> f64 {
        if self.is_delta() {
            0.0
        } else {
            self.width_at(self.shrink)
        }
    }

    fn means(&self, widths: Vec<f64>) -> Result<Arc<Vec<Mean>>, Pending> {
        self.stage.ask(Means {
            stretch: self.stretch.clone(),
            instant: self.instant,
            widths,
        })
    }

    fn mean(&self) -> Result<Mean, Pending> {
        Ok(self.means(vec![self.width()])?[0])
    }

    fn r(&self) -> f64 {
        self.stretch.rates(self.stage.system(), self.instant).r
    }

    /// For each place of the slider: the width, and how far its mean is from r, but at least
    /// `floor`.
    fn errors(
        &self,
        shrinks: impl Iterator<Item = f64>,
        floor: f64,
    ) -> Result<Vec<DVec2>, Pending> {
        let widths: Vec<f64> = shrinks.map(|shrink| self.width_at(shrink)).collect();
        let means = self.means(widths.clone())?;
        let r = self.r();
        let point = |(width, mean): (f64, &Mean)| dvec2(width, (mean.r() - r).abs().max(floor));
        Ok(widths.into_iter().zip(means.iter()).map(point).collect())
    }

    /// The interval as a box between two times, which keeps its area as far as the plot allows.
    fn draw_weight(&self, sketch: &mut Sketch, plot: Plot, [from, to]: [f64; 2]) {
        let room = plot.rect.size().y;
        let floor = plot.rect.max.y;
        let top = floor - (0.03 * room * self.stretch.end / self.width()).min(0.92 * room);
        let left = plot.at(from, 0.0).x - 0.5;
        let right = plot.at(to, 0.0).x + 0.5;
        let corners = [(left, floor), (left, top), (right, top), (right, floor)];
        sketch.fill(corners.map(DVec2::from), Ink::Rate, 0.3);
        let label = if self.is_delta() {
            sketch.arrow(
                dvec2(left + 0.5, floor),
                dvec2(left + 0.5, top),
                Ink::Rate.pen(2.2),
            );
            "$delta$".to_owned()
        } else {
            tr!("area 1")
        };
        sketch.text(
            dvec2(right + 6.0, top),
            Anchor::TOP_LEFT,
            label,
            Ink::Rate,
            12.0,
        );
    }
}

/// The momentum, with the chord across the interval that turns into the tangent.
pub(crate) fn shrinking(stage: &Stage, frame: &Frame) -> Result<Figure, Blank> {
    let limit = Limit::of(stage)?;
    let slope = limit.mean()?.momentum_rate;
    let stretch = &limit.stretch;
    let typical = stretch.force_size * stretch.end;
    let point = |t: f64| dvec2(t, stretch.momentum(stage.system(), t));
    let times = Extent::of([0.0, stretch.end]);
    let pieces = (4 * stretch.steps.len()).clamp(200, 1000);
    let curve: Vec<DVec2> = times.spread(pieces).map(point).collect();
    let momenta = Extent::of(curve.iter().map(|point| point.y)).beside(typical);
    let (plot, mut sketch) = frame.graph(times, momenta.padded(0.25));

    let ends = [-0.5, 0.5].map(|side| limit.instant + side * limit.width());
    limit.draw_weight(&mut sketch, plot, ends);
    plot.curve(&mut sketch, curve, Ink::Momentum.pen(2.0).pinnable());
    let [from, to] = ends.map(point);
    let middle = from.midpoint(to);
    let reach = 0.2 * stretch.end * dvec2(1.0, slope);
    plot.curve(
        &mut sketch,
        [middle - reach, middle + reach],
        Ink::Text.pen(1.3).dashed(),
    );
    plot.dot(&mut sketch, from, Ink::Text);
    plot.dot(&mut sketch, to, Ink::Text);
    plot.names(
        &mut sketch,
        ("$t$", Ink::Text),
        (&stage.names().p, Ink::Momentum),
    );
    let choose = |scene: &Scene, to: DVec2| set(scene, setting::INSTANT, to.x);
    plot.handle(
        &mut sketch,
        point(limit.instant),
        Ink::Momentum,
        tr!("The instant"),
        choose,
    );
    sketch.status = tr!("width {0}", readable(limit.width(), 2));
    let description = tr!(
        "The momentum against time. The chord across the interval turns into the tangent as the interval shrinks."
    );
    Ok(Figure::new(sketch, description).zoomable(plot))
}

/// The error of the mean against the width, with the width to drag.
pub(crate) fn convergence(stage: &Stage, frame: &Frame) -> Result<Figure, Blank> {
    let limit = Limit::of(stage)?;
    let floor = NOISE * limit.stretch.force_size;
    let curve = limit.errors(spread(0.0, NEARLY_DELTA, 18), floor)?;
    if curve.iter().all(|point| point.y <= 100.0 * floor) {
        return Err(Reason::AlreadyExact.into());
    }
    let present = limit.errors(std::iter::once(limit.shrink.min(NEARLY_DELTA)), floor)?[0];
    let axis = |k: usize| Axis::logarithmic(curve.iter().map(|point| point[k])).padded(0.08);
    let (plot, mut sketch) = frame.log_graph(axis(0), axis(1));
    plot.curve(&mut sketch, curve, Ink::Rate.pen(2.0).pinnable());
    plot.powers.names(
        &mut sketch,
        (&tr!("width"), Ink::Text),
        (&tr!("error in $r$"), Ink::Rate),
    );
    let widest = limit.width_at(0.0);
    plot.handle(
        &mut sketch,
        present,
        Ink::Rate,
        tr!("The width"),
        move |scene, to| {
            let shrink = (widest / to.x).log10() / DECADES;
            set(scene, setting::SHRINK, round(shrink.clamp(0.0, 1.0), 3))
        },
    );
    let description = tr!(
        "The error against the width, on logarithmic scales. For a smooth motion it falls as the square of the width."
    );
    Ok(Figure::new(sketch, description))
}

/// The four numbers of the instant, and the mean that tends to the last.
pub(crate) fn limit_report(stage: &Stage) -> Result<Report, Blank> {
    let limit = Limit::of(stage)?;
    let mean = limit.mean()?;
    let scale = limit.stretch.force_size;
    let i = stage.coordinate();
    let now = limit.stretch.sample(stage.system(), limit.instant);

    let mut report = Report::saying(if limit.is_delta() {
        tr!(
            "At the delta, $r = p' - f$ exactly. These four numbers are a point of the infinitesimal dynamics."
        )
    } else {
        tr!("Over an interval only the means are known. Shrink it to see them meet.")
    });
    report.number(Ink::Position, "$q$", now.q[i], stage.positions(i).span());
    report.number(Ink::Momentum, "$p$", now.p[i], scale * limit.stretch.end);
    report.number(Ink::Velocity, "$q'$", now.v[i], 0.0);
    report.number(
        Ink::Rate,
        tr!("$r$, the slope of $L$ along $q$"),
        limit.r(),
        scale,
    );
    let label = if limit.is_delta() {
        "$p' - f$".to_owned()
    } else {
        tr!("Mean of $p' - f$")
    };
    report.number(Ink::Rate, label, mean.r(), scale);
    Ok(report)
}
