//! ⟨f, δq⟩ against DU(q, δq), for a point (q, f) that need not be in the constitutive set.

use super::load::{SetGraph, load, potential_graph};
use crate::blank::Blank;
use crate::canvas::{Anchor, Frame, Ink, Plot, Side, Sketch, set};
use crate::figure::Figure;
use crate::report::{Report, amount};
use crate::stage::Stage;
use crate::tr;
use actio_formula::number::round;
use actio_query::Pending;
use actio_query::statics::{Load, PotentialSlope, Slope};
use actio_scene::Scene;
use actio_scene::setting::{self, Probe};
use glam::{DVec2, dvec2};

/// A hand cannot land on a curve, so within so many pixels it snaps. A key's step is longer.
const SNAP: f64 = 5.0;

/// The scene's own, or one that is plainly off the set.
fn probe(stage: &Stage, load: &Load) -> Result<Probe, Pending> {
    if let Some(probe) = stage.scene.get(setting::PROBE) {
        return Ok(probe);
    }
    let range = load.chosen().range;
    let q = range.snap(range.at(0.62));
    Ok(Probe {
        q,
        f: round(
            load.force_at(stage.system(), q) + 0.6 * stage.force_scale()?,
            2,
        ),
        shift: range.snap(0.22 * range.span()),
    })
}

/// The point (q, f), to drag on and off the set.
pub(crate) fn probe_set(stage: &Stage, frame: &Frame) -> Result<Figure, Blank> {
    let load = load(stage)?;
    let probe = probe(stage, &load)?;
    let SetGraph {
        plot, mut sketch, ..
    } = SetGraph::new(stage, frame, &load)?;
    let point = dvec2(probe.q, probe.f);
    let on_set = point.with_y(load.force_at(stage.system(), probe.q));
    plot.guide(&mut sketch, [point, on_set], Ink::Alert.pen(1.4).dashed());
    let names = stage.names();
    plot.names(
        &mut sketch,
        (&names.q, Ink::Position),
        (&names.f, Ink::Force),
    );

    let side = Side::of(point.y - on_set.y);
    plot.annotate(&mut sketch, point, tr!("force tried"), Ink::Force, side);
    let moved = move |scene: &Scene, to: DVec2| {
        let needed = load.force_at(&scene.system, to.x);
        let is_near = ((needed - to.y) * plot.scale().y).abs() < SNAP;
        let f = if is_near { needed } else { to.y };
        set(
            scene,
            setting::PROBE,
            Probe {
                q: to.x,
                f,
                ..probe
            },
        )
    };
    let label = tr!("The point {0}, {1}", names.q, names.f);
    plot.handle(&mut sketch, point, Ink::Force, label, moved);
    let description =
        tr!("A point of position and force, to be dragged on and off the constitutive set.");
    Ok(Figure::new(sketch, description).zoomable(plot))
}

/// What one slope rises by over the displacement.
struct Rise {
    slope: f64,
    label: String,
    ink: Ink,
    /// Its bar stands before the end of the displacement (−1) or beyond it (1).
    side: f64,
}

impl Rise {
    fn draw(&self, sketch: &mut Sketch, plot: Plot, from: DVec2, shift: f64) {
        let foot = from + dvec2(shift, 0.0);
        let top = foot + dvec2(0.0, self.slope * shift);
        plot.guide(sketch, [from, top], self.ink.pen(1.4).dashed());
        let outward = DVec2::X * self.side * shift.signum();
        let aside = outward * 3.0 / plot.scale().x;
        plot.guide(sketch, [foot + aside, top + aside], self.ink.pen(4.0));
        let at = plot.rect.nearest(plot.place(foot.lerp(top, 0.65))) + outward * 9.0;
        let is_left = self.side * shift < 0.0;
        sketch.label(
            at,
            if is_left { Anchor::RIGHT } else { Anchor::LEFT },
            &self.label,
            self.ink,
        );
    }
}

/// The two sides as two bars over the potential, with the displacement to drag.
pub(crate) fn probe_potential(stage: &Stage, frame: &Frame) -> Result<Figure, Blank> {
    let load = load(stage)?;
    let probe = probe(stage, &load)?;
    let (plot, mut sketch) = potential_graph(stage, frame, &load);
    let here = dvec2(probe.q, load.potential_at(stage.system(), probe.q));
    let of_potential = Rise {
        slope: load.force_at(stage.system(), probe.q),
        label: tr!("rise"),
        ink: Ink::Energy,
        side: -1.0,
    };
    let of_work = Rise {
        slope: probe.f,
        label: tr!("work"),
        ink: Ink::Force,
        side: 1.0,
    };
    of_potential.draw(&mut sketch, plot, here, probe.shift);
    of_work.draw(&mut sketch, plot, here, probe.shift);

    let foot = here + dvec2(probe.shift, 0.0);
    sketch.arrow(plot.place(here), plot.place(foot), Ink::Position.pen(2.0));
    let below = plot.place(here.midpoint(foot)) + dvec2(0.0, 4.0);
    let step = tr!("step {0}", stage.shift_of(&stage.names()));
    sketch.label(below, Anchor::TOP, step, Ink::Position);
    plot.dot(&mut sketch, here, Ink::Position);
    plot.names(
        &mut sketch,
        (&stage.names().q, Ink::Position),
        (&stage.letters().potential, Ink::Energy),
    );
    plot.handle(
        &mut sketch,
        foot,
        Ink::Position,
        tr!("The displacement"),
        move |scene, to| {
            let shift = plot.window.x.snap(to.x - probe.q);
            set(scene, setting::PROBE, Probe { shift, ..probe })
        },
    );
    let description = tr!(
        "The potential, with its first-order rise over a displacement beside the work of the force."
    );
    Ok(Figure::new(sketch, description).zoomable(plot))
}

/// Whether `f` holds the system where the potential has this slope.
fn conclusion(stage: &Stage, slope: Slope, f: f64) -> String {
    let sentence = match (slope.is_kinked, slope.holding.contains(f)) {
        (false, true) => {
            tr!("They are equal for every step, so this point is in the constitutive set.")
        }
        (false, false) => {
            tr!("They differ for every step but zero, so this force does not hold the system here.")
        }
        (true, true) => {
            tr!("The potential has a kink here, and this force lies between its two slopes.")
        }
        (true, false) => tr!(
            "The potential has a kink here. This force lies outside its two slopes, so it does not hold the system."
        ),
    };
    if stage.system().dimension() == 1 {
        return sentence;
    }
    tr!(
        "Only {0} is displaced, and the others are held. {1}",
        stage.names().q,
        sentence
    )
}

/// The two sides as numbers, and whether the point is in the set.
pub(crate) fn probe_report(stage: &Stage) -> Result<Report, Blank> {
    let load = load(stage)?;
    let Probe { q, f, shift } = probe(stage, &load)?;
    let Some(slope) = *stage.ask(PotentialSlope { load, position: q })? else {
        return Ok(Report::saying(tr!(
            "The potential or its slope is not defined here."
        )));
    };
    let mut report = Report::saying(conclusion(stage, slope, f));
    let is_equal = shift == 0.0 || slope.holding.contains(f) && !slope.is_kinked;
    let slope = slope.sides[usize::from(shift >= 0.0)];
    let scale = stage.force_scale()?.min(f.abs().max(slope.abs()));
    let names = stage.names();
    let step = stage.shift_of(&names);
    let rise = format!("∂{}/∂{} {step}", stage.letters().potential, names.q);
    report
        .term("", Ink::Force, format!("{} {step}", names.f))
        .saying(tr!("work of the force"), amount(f * shift, scale * shift));
    report
        .term(if is_equal { "=" } else { "≠" }, Ink::Energy, rise)
        .saying(
            tr!("rise along the tangent"),
            amount(slope * shift, scale * shift),
        );
    Ok(report)
}
