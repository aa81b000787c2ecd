//! The potential beside the constitutive set, and the system under its load.

use super::load::{SetGraph, hold, hold_free, load, potential_graph, push};
use crate::blank::Blank;
use crate::canvas::{Frame, Ink, Outcome, Plot, Side, Sketch};
use crate::figure::Figure;
use crate::picture::{Arrow, Lane, Picture};
use crate::report::{Report, amount};
use crate::stage::Stage;
use crate::tr;
use actio_formula::number::{beside, round};
use actio_mechanics::{Point, State, Vector};
use actio_query::spread;
use actio_query::statics::{Characteristic, Judging, Load, PotentialSlope, Stability};
use actio_scene::Scene;
use glam::{DVec2, dvec2};
use std::sync::Arc;

const MOST_FOLDS: usize = 6;
/// With more coordinates than this, only the chosen one's force gets an arrow.
const MOST_ARROWS: usize = 3;
/// The significant digits of a force that is set by its arrow.
const PULLED_DIGITS: usize = 3;

fn add_position_handle(sketch: &mut Sketch, plot: Plot, stage: &Stage, load: Arc<Load>, at: DVec2) {
    let label = tr!("Position {0}", stage.names().q);
    plot.handle(sketch, at, Ink::Position, label, move |scene, to| {
        hold_free(scene, &load, &[to.x])
    });
}

/// Names a tangent by its point, on the side that a curve with this `bulge` leaves free.
fn name_tangent(
    sketch: &mut Sketch,
    plot: Plot,
    point: DVec2,
    along: DVec2,
    bulge: f64,
    text: String,
) {
    if let Some(at) = plot.visible(point) {
        let below = (along * plot.scale()).perp().normalize_or(DVec2::Y);
        let outward = if bulge < 0.0 { -below } else { below };
        sketch.tip_label(at + 11.0 * outward, outward, text, Ink::Force);
    }
}

/// U along the chosen coordinate, with the force as its slope.
pub(crate) fn potential(stage: &Stage, frame: &Frame) -> Result<Figure, Blank> {
    let load = load(stage)?;
    let names = stage.names();
    let (plot, mut sketch) = potential_graph(stage, frame, &load);
    let i = stage.coordinate();
    let here = dvec2(load.q[i], load.potential_at(stage.system(), load.q[i]));
    let reach = 0.16 * plot.window.x.span() * dvec2(1.0, load.f[i]);
    plot.curve(
        &mut sketch,
        [here - reach, here + reach],
        Ink::Force.pen(1.8),
    );
    let label = tr!("slope = {0}", names.f);
    let bulge = |side: f64| load.potential_at(stage.system(), here.x + side * reach.x) - here.y;
    name_tangent(
        &mut sketch,
        plot,
        here,
        reach,
        bulge(-1.0) + bulge(1.0),
        label,
    );
    let height = stage.letters().potential;
    plot.names(
        &mut sketch,
        (&names.q, Ink::Position),
        (&height, Ink::Energy),
    );
    if stage.system().has_inertial_force() && stage.system().lagrangian_depends_on_time() {
        let remark = tr!("with the inertial force, at $t$ = 0");
        plot.remark(&mut sketch, 0, remark, Ink::Muted);
    }
    add_position_handle(&mut sketch, plot, stage, load, here);
    sketch.status = format!("{height} = {}", beside(here.y, plot.window.y.span()));
    let description = tr!(
        "The potential along {0}. Its slope is the force that holds the system there.",
        names.q
    );
    Ok(Figure::new(sketch, description).zoomable(plot))
}

/// The nearest stable position under the force of a fold, on one `side` of it, which is −1 or 1.
fn landing(set: &Characteristic, plot: Plot, fold: DVec2, side: f64) -> Option<f64> {
    let ahead = |position: f64| (position - fold.x) * side;
    let rests = set.meets(fold.y).into_iter().filter(|rest| rest.is_stable);
    rests
        .map(|rest| rest.position)
        .filter(|&position| ahead(position) > 0.03 * plot.window.x.span())
        .min_by(|&a, &b| ahead(a).total_cmp(&ahead(b)))
}

fn draw_fold(graph: &mut SetGraph, stage: &Stage, load: &Load, fold: DVec2) {
    let SetGraph { plot, sketch, set } = graph;
    // Past a greatest force the system snaps forwards, and past a least one backwards.
    let beside = fold.x + 0.01 * plot.window.x.span();
    let is_peak = load.force_at(stage.system(), beside) < fold.y;
    let side = if is_peak { 1.0 } else { -1.0 };
    // With a second free coordinate, the snap would leave this plot.
    if load.plane().is_none()
        && let Some(position) = landing(set, *plot, fold, side)
    {
        let pen = Ink::Alert.pen(1.2).faded(0.7);
        sketch.arrow(plot.place(fold), plot.at(position, fold.y), pen);
    }
    plot.dot(sketch, fold, Ink::Alert);
    plot.annotate(sketch, fold, tr!("fold"), Ink::Alert, Side::of(side));
}

/// The constitutive set with its folds. Either the position or the force can be dragged.
pub(crate) fn set(stage: &Stage, frame: &Frame) -> Result<Figure, Blank> {
    let load = load(stage)?;
    let mut graph = SetGraph::new(stage, frame, &load)?;
    let folds = graph.set.folds();
    for &fold in folds.iter().take(MOST_FOLDS) {
        if graph.plot.visible(fold).is_some() {
            draw_fold(&mut graph, stage, &load, fold);
        }
    }

    let SetGraph {
        plot,
        mut sketch,
        set,
    } = graph;
    let names = stage.names();
    let here = dvec2(load.q[stage.coordinate()], load.f[stage.coordinate()]);
    plot.level(&mut sketch, here.y, Ink::Force.pen(1.2));
    for rest in set.meets(here.y) {
        plot.marker(
            &mut sketch,
            here.with_x(rest.position),
            Ink::Muted,
            rest.is_stable,
        );
    }
    plot.names(
        &mut sketch,
        (&names.q, Ink::Position),
        (&names.f, Ink::Force),
    );
    if load.q.len() > 1 {
        plot.remark(
            &mut sketch,
            0,
            tr!("others held where they are"),
            Ink::Muted,
        );
    }
    let position = beside(here.x, plot.window.x.span());
    let force = beside(here.y, plot.window.y.span());
    sketch.status = format!("{} = {position}, {} = {force}", names.q, names.f);

    let pushed = load.clone();
    let grip = here.with_x(plot.window.x.at(0.06));
    let name = tr!("force {0}", names.f);
    plot.annotate(&mut sketch, grip, name, Ink::Force, Side::Above);
    plot.handle(
        &mut sketch,
        grip,
        Ink::Force,
        tr!("Force {0}", names.f),
        move |scene, to| push(scene, &pushed, &[to.y]),
    );
    add_position_handle(&mut sketch, plot, stage, load, here);
    let description = tr!(
        "The constitutive set: solid where the force rises, dashed where it falls, with {0} folds.",
        folds.len()
    );
    Ok(Figure::new(sketch, description).zoomable(plot))
}

fn in_words(stability: Stability) -> String {
    match stability {
        Stability::Lost => tr!("it runs away under this load"),
        Stability::PastWall => tr!("not followed along a slanting or curved wall"),
        Stability::Stable => tr!("stable"),
        Stability::Unstable => tr!("unstable"),
        Stability::Neutral => tr!("neutral"),
        Stability::Gyroscopic => tr!("no minimum, but gyroscopic forces act"),
        Stability::Circulatory => tr!("the force has no potential to judge by"),
        Stability::Changing => tr!("held at $t$ = 0; the system changes with time"),
        Stability::NegativeMass => tr!("a mass is negative, so the potential does not decide"),
        Stability::Undefined => tr!("undefined here"),
        Stability::TooSoft => tr!("too soft in one direction to tell its stability"),
        Stability::Undecided => tr!("flat or kinked, and too large to probe for stability"),
    }
}

/// The force that holds the system is the slope of the potential.
pub(crate) fn holding_report(stage: &Stage) -> Result<Report, Blank> {
    let load = load(stage)?;
    let (position, force) = (load.q[stage.coordinate()], load.f[stage.coordinate()]);
    let is_lost = load.is_lost;
    let slope = *stage.ask(PotentialSlope { load, position })?;
    let smooth = slope.filter(|slope| !slope.is_kinked && !is_lost);
    let scale = stage.force_scale()?;
    let mut report = Report::saying(match slope {
        _ if is_lost => tr!("No position was found that this force holds."),
        None => tr!("The potential or its slope is not defined here."),
        Some(_) if smooth.is_none() => {
            tr!("The potential has a kink here, so any force between its two slopes will do.")
        }
        Some(_) => tr!(
            "Each position has the force that holds it still. All these pairs together are the constitutive set."
        ),
    });
    let names = stage.names();
    let formula = format!("∂{}/∂{}", stage.letters().potential, names.q);
    let value = smooth.map(|slope| amount(slope.sides[0], scale));
    report
        .term("", Ink::Force, names.f)
        .saying(tr!("force needed"), amount(force, scale));
    report
        .term("=", Ink::Energy, formula)
        .saying(tr!("slope of the potential"), value.unwrap_or_default());
    Ok(report)
}

/// Sets the force on the free coordinate at this `place`.
fn pull(scene: &Scene, load: &Load, place: usize, force: f64) -> Outcome {
    let mut forces: Vec<f64> = load
        .free
        .iter()
        .map(|free| load.f[free.coordinate])
        .collect();
    forces[place] = round(force, PULLED_DIGITS);
    push(scene, load, &forces)
}

/// The system at rest, with the forces that hold it. Its masses and their arrows can be dragged.
pub(crate) fn loaded_picture(stage: &Stage, frame: &Frame) -> Result<Figure, Blank> {
    let load = load(stage)?;
    let scale = stage.force_scale()?;
    let across_ranges = |share: f64| {
        let positions: Vec<f64> = load.free.iter().map(|free| free.range.at(share)).collect();
        load.with(&positions).to_vec()
    };
    let extremes: Vec<Vec<f64>> = spread(0.0, 1.0, 8).map(across_ranges).collect();
    let picture = Picture::of_configurations(stage, frame, &extremes);
    let n = load.q.len();
    let state = State {
        t: 0.0,
        q: Point::new(&load.q[..]),
        v: Vector::new(vec![0.0; n]),
    };

    let mut sketch = Sketch::default();
    picture.draw_ground(&mut sketch);
    picture.draw_shapes(&mut sketch, &state);
    // Coordinates that are merely held may take a force too.
    let chosen = stage.coordinate();
    let forces = load.forces(stage.system());
    for coordinate in (0..n).filter(|&i| i == chosen || n <= MOST_ARROWS) {
        let share = forces[coordinate] / scale;
        let arrow = Arrow {
            coordinate,
            // By its root, so that a small force shows beside a large one.
            share: share.signum() * share.abs().sqrt(),
            lane: Lane::Right,
            label: &stage.names_of(coordinate).f,
            ink: Ink::Force,
        };
        picture.draw_covector(&mut sketch, &state, arrow);
        if let Some(place) = load
            .free
            .iter()
            .position(|free| free.coordinate == coordinate)
        {
            let label = tr!("The arrow of {0}", arrow.label);
            let load = load.clone();
            let act = move |scene: &Scene, share: f64| {
                pull(scene, &load, place, scale * share * share.abs())
            };
            picture.add_covector_handle(&mut sketch, &state, arrow, label, act);
        }
    }
    sketch.status = in_words(*stage.ask(Judging(load.clone()))?);
    picture.add_handles(&mut sketch, &state, move |scene, moves| {
        hold(scene, &load, moves)
    });
    let description = tr!("The system held still by the force {0}.", stage.names().f);
    Ok(picture.figure(sketch, description))
}
