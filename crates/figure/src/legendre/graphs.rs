//! The tangent, the family, the Legendre map and H, as graphs that move together.

use super::transform::transform;
use crate::blank::Blank;
use crate::canvas::{Frame, Ink, Outcome, Plot, Sketch, set};
use crate::figure::Figure;
use crate::refusal::Refusal;
use crate::stage::Stage;
use crate::tr;
use actio_formula::number::{beside, round};
use actio_mechanics::Regularity;
use actio_mechanics::crossing::{Reading, Tie, crossings};
use actio_query::legendre::{Touch, Transform, UsualRegularity};
use actio_query::{Extent, Pending};
use actio_scene::Scene;
use actio_scene::setting::{self, Tangent};
use glam::{DVec2, dvec2};

/// A shorter rise, in pixels, has no room for its name.
const SHORTEST_NAMED: f64 = 36.0;

fn choose(scene: &Scene, p: f64, near: f64) -> Outcome {
    set(scene, setting::TANGENT, Tangent { p, near })
}

fn is_singular(stage: &Stage) -> Result<bool, Pending> {
    Ok(*stage.ask(UsualRegularity)? == Some(Regularity::Singular))
}

/// What p v − L is called at a critical point. A singular L has no H.
pub(super) fn critical_value(stage: &Stage) -> Result<String, Pending> {
    let letters = stage.letters();
    Ok(if is_singular(stage)? {
        letters.energy
    } else {
        letters.hamiltonian
    })
}

/// p v, which the tangent rises by from the axis to its point.
pub(super) fn rise(stage: &Stage) -> String {
    let names = stage.names();
    format!("{} {}", names.p, names.v)
}

fn name_against_velocity(sketch: &mut Sketch, plot: Plot, stage: &Stage, up: (&str, Ink)) {
    let velocity = tr!("velocity {0}", stage.names().v);
    plot.names(sketch, (&velocity, Ink::Velocity), up);
}

/// The curve of `point`, solid where L is convex, with a ring at each critical point but the
/// chosen.
/// The axes also have room for `extra`, or for the part of it that is not NaN.
fn graph(
    frame: &Frame,
    transform: &Transform,
    point: impl Fn(&Touch) -> DVec2,
    ink: Ink,
    extra: DVec2,
) -> (Plot, Sketch) {
    let extent = |axis: usize| {
        let value = |touch: &Touch| point(touch)[axis];
        let curve = Extent::bulk(transform.curve.iter().map(value));
        let marked = Extent::of(transform.critical.iter().map(value));
        curve.join(marked).with(extra[axis]).padded(0.1)
    };
    let (plot, mut sketch) = frame.graph(extent(0), extent(1));
    for (is_convex, pen) in [(true, ink.pen(2.2)), (false, ink.pen(1.6).dashed())] {
        let on_branch = |pair: &[Touch]| {
            let belongs = pair.iter().any(|touch| (touch.mass >= 0.0) == is_convex);
            if belongs { point(&pair[0]) } else { DVec2::NAN }
        };
        plot.curve(
            &mut sketch,
            transform.curve.windows(2).map(on_branch),
            pen.pinnable(),
        );
    }
    for touch in transform.critical.iter().skip(1) {
        plot.ring(&mut sketch, point(touch), Ink::Velocity);
    }
    (plot, sketch)
}

/// A handle that chooses the velocity under it, and with that the momentum.
/// Without a critical point to sit on, it waits at the bottom of the plot.
fn add_velocity_handle(
    sketch: &mut Sketch,
    plot: Plot,
    transform: &Transform,
    point: impl Fn(&Touch) -> DVec2,
) {
    let below = dvec2(transform.velocities.middle(), plot.window.y.at(-1.0));
    let at = transform.critical.first().map_or(below, point);
    plot.handle(
        sketch,
        at,
        Ink::Velocity,
        tr!("The velocity"),
        |scene, to| choose_velocity(scene, to.x),
    );
}

fn choose_velocity(scene: &Scene, v: f64) -> Outcome {
    let touch = Touch::at(&scene.system, scene.slice(), v);
    if !touch.p.is_finite() {
        return Err(Refusal::UndefinedVelocity);
    }
    choose(scene, round(touch.p, 6), touch.v)
}

/// The velocity nearest to `near` at which p v − L has this `height`, or else comes closest to it.
fn velocity_at(curve: &[Touch], height: f64, near: f64) -> Option<f64> {
    let readings = curve.iter().map(|touch| Reading {
        x: touch.v,
        y: touch.hamiltonian(),
    });
    let found =
        crossings(readings.clone(), height, Tie::Below).map(|crossing| crossing.interpolate());
    let nearest = found.min_by(|a, b| (a - near).abs().total_cmp(&(b - near).abs()));
    nearest.or_else(|| {
        // Where H is even, both ends come as close, and the nearer must win.
        let on_own_side =
            readings.filter(|reading| reading.y.is_finite() && reading.x * near >= 0.0);
        let miss = |reading: &Reading| (reading.y - height).abs();
        Some(on_own_side.min_by(|a, b| miss(a).total_cmp(&miss(b)))?.x)
    })
}

/// The tangent's rise from where it meets the axis to its point, with the names of both.
fn draw_rise(sketch: &mut Sketch, plot: Plot, stage: &Stage, [from, to]: [DVec2; 2], name: &str) {
    let corner = dvec2(to.x, from.y);
    plot.guide(sketch, [from, corner], Ink::Muted.pen(1.0).dashed());
    plot.guide(sketch, [corner, to], Ink::Momentum.pen(4.0).faded(0.6));
    let outward = DVec2::X * to.x.signum();
    if let Some((foot, head)) = plot.visible(corner).zip(plot.visible(to))
        && foot.distance(head) > SHORTEST_NAMED
    {
        let beside = foot.lerp(head, 0.4) + 3.0 * outward;
        sketch.tip_label(beside, outward, rise(stage), Ink::Momentum);
    }
    if let Some(at) = plot.visible(from) {
        // Under the tangent, on the side where it rises.
        let below = dvec2((to - from).element_product().signum(), 1.0).normalize();
        sketch.tip_label(at + 9.0 * below, below, format!("−{name}"), Ink::Energy);
    }
}

/// L against v, with the tangents of slope p.
pub(crate) fn tangent(stage: &Stage, frame: &Frame) -> Result<Figure, Blank> {
    let transform = transform(stage)?;
    let name = critical_value(stage)?;
    let point = |touch: &Touch| dvec2(touch.v, touch.lagrangian);
    let chosen = transform.critical.first();
    let intercept = chosen.map_or(DVec2::NAN, |touch| dvec2(0.0, -touch.hamiltonian()));
    let (plot, mut sketch) = graph(frame, &transform, point, Ink::Text, intercept);
    plot.cursor(&mut sketch, 0.0, Ink::Muted.pen(1.0));
    for (rank, touch) in transform.critical.iter().enumerate() {
        let line = |v: f64| transform.p * v - touch.hamiltonian();
        let opacity = if rank == 0 { 1.0 } else { 0.35 };
        plot.graph(
            &mut sketch,
            line,
            Ink::Momentum.pen(1.6).faded(opacity).pinnable(),
        );
    }
    if let Some(touch) = chosen {
        draw_rise(&mut sketch, plot, stage, [intercept, point(touch)], &name);
    }
    let lagrangian = stage.letters().lagrangian;
    name_against_velocity(&mut sketch, plot, stage, (&lagrangian, Ink::Text));
    let near = chosen.map_or(0.0, |touch| touch.v);
    let curve = transform.curve.clone();
    let label = tr!("Where the tangent meets the axis");
    plot.handle(
        &mut sketch,
        intercept,
        Ink::Energy,
        label,
        move |scene, to| {
            let v = velocity_at(&curve, -to.y, near).ok_or(Refusal::UndefinedVelocity)?;
            choose_velocity(scene, v)
        },
    );
    add_velocity_handle(&mut sketch, plot, &transform, point);
    sketch.status = tr!("slope {0} = {1}", stage.names().p, beside(transform.p, 0.0));
    let description = tr!(
        "The Lagrangian against the velocity. The tangent, whose slope is the momentum, meets the axis at minus {0}.",
        name
    );
    Ok(Figure::new(sketch, description).zoomable(plot))
}

/// E = p v − L against v, with its level places.
pub(crate) fn family(stage: &Stage, frame: &Frame) -> Result<Figure, Blank> {
    let transform = transform(stage)?;
    let description = if is_singular(stage)? {
        tr!("Momentum times velocity less the Lagrangian, for the present momentum.")
    } else {
        tr!(
            "Momentum times velocity less the Lagrangian, for the present momentum. Where it is level, its height is {0}.",
            stage.letters().hamiltonian
        )
    };
    let point = |touch: &Touch| dvec2(touch.v, transform.p * touch.v - touch.lagrangian);
    let (plot, mut sketch) = graph(frame, &transform, point, Ink::Energy, DVec2::NAN);
    let reach = dvec2(0.09 * plot.window.x.span(), 0.0);
    for level in transform.critical.iter().map(point) {
        plot.curve(
            &mut sketch,
            [level - reach, level + reach],
            Ink::Muted.pen(1.3),
        );
    }
    if let Some(level) = transform.critical.first().map(point) {
        let meaning = tr!("level at height {0}", critical_value(stage)?);
        if let Some(at) = plot.visible(level) {
            sketch.tip_label(at + 12.0 * DVec2::Y, DVec2::Y, meaning, Ink::Energy);
        }
    }
    let name = format!("{} − {}", rise(stage), stage.letters().lagrangian);
    name_against_velocity(&mut sketch, plot, stage, (&name, Ink::Energy));
    add_velocity_handle(&mut sketch, plot, &transform, point);
    sketch.status = if transform.is_continuum {
        tr!("level over a whole range")
    } else {
        tr!("matches: {0} in sight", transform.count)
    };
    Ok(Figure::new(sketch, description).zoomable(plot))
}

/// p against v, with the momentum to drag.
pub(crate) fn critical_set(stage: &Stage, frame: &Frame) -> Result<Figure, Blank> {
    let transform = transform(stage)?;
    let point = |touch: &Touch| dvec2(touch.v, touch.p);
    // With room above the curve, so that the momentum can be dragged out of a bounded image.
    let momenta = Extent::bulk(transform.curve.iter().map(|touch| touch.p)).scaled(1.15);
    let above = dvec2(0.0, transform.p.max(momenta.high));
    let (plot, mut sketch) = graph(frame, &transform, point, Ink::Text, above);
    plot.level(&mut sketch, transform.p, Ink::Momentum.pen(1.4));
    let names = stage.names();
    name_against_velocity(&mut sketch, plot, stage, (&names.p, Ink::Momentum));

    let velocity = transform.critical.first().map(|touch| touch.v);
    let at = dvec2(velocity.unwrap_or(0.0), transform.p);
    plot.handle(
        &mut sketch,
        at,
        Ink::Momentum,
        tr!("The momentum"),
        |scene, to| choose(scene, to.y, to.x),
    );
    sketch.status = match velocity {
        Some(v) => format!("{} = {}", names.v, beside(v, 1e6 * plot.window.x.span())),
        None if transform.is_continuum => tr!("no single velocity"),
        None => tr!("no velocity in sight"),
    };
    let description = tr!("The momentum that goes with each velocity.");
    Ok(Figure::new(sketch, description).zoomable(plot))
}

/// H against p. Its handle chooses the momentum, and the branch that is nearest.
pub(crate) fn hamiltonian(stage: &Stage, frame: &Frame) -> Result<Figure, Blank> {
    let transform = transform(stage)?;
    let name = critical_value(stage)?;
    let point = |touch: &Touch| dvec2(touch.p, touch.hamiltonian());
    let momentum = dvec2(transform.p, f64::NAN);
    let (plot, mut sketch) = graph(frame, &transform, point, Ink::Energy, momentum);
    plot.cursor(&mut sketch, transform.p, Ink::Momentum.pen(1.4));
    let across = tr!("momentum {0}", stage.names().p);
    plot.names(&mut sketch, (&across, Ink::Momentum), (&name, Ink::Energy));

    let height = transform.critical.first().map(Touch::hamiltonian);
    sketch.status = match height {
        Some(height) => format!("{name} = {}", beside(height, plot.window.y.span())),
        None if transform.is_continuum => tr!("no single velocity"),
        None => tr!("no value in sight"),
    };
    let at = momentum.with_y(height.unwrap_or(plot.window.y.middle()));
    plot.handle(
        &mut sketch,
        at,
        Ink::Momentum,
        tr!("The momentum"),
        move |scene, to| {
            let distance = |touch: &Touch| plot.place(point(touch)).distance(plot.place(to));
            let defined = transform.curve.iter().filter(|touch| touch.p.is_finite());
            let nearest = defined.min_by(|a, b| distance(a).total_cmp(&distance(b)));
            let branch = nearest.or(transform.critical.first());
            choose(scene, to.x, branch.map_or(0.0, |touch| round(touch.v, 4)))
        },
    );
    let description = if is_singular(stage)? {
        tr!(
            "The energy against the momentum, along this velocity. The Lagrangian is singular, so it is no Hamiltonian."
        )
    } else {
        tr!("The energy against the momentum: the Hamiltonian, or each branch of it.")
    };
    Ok(Figure::new(sketch, description).zoomable(plot))
}
