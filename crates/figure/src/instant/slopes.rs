//! The graphs of L and H along the position, whose slopes are equal and opposite.

use super::pairings::{by_hamiltonian, by_lagrangian};
use crate::blank::Blank;
use crate::canvas::{Frame, Ink, Plot, Sketch};
use crate::figure::Figure;
use crate::stage::Stage;
use crate::{launch, tr};
use actio_mechanics::Sample;
use actio_query::instant::{Profile, Profiles};
use actio_query::{Extent, Pending};
use actio_scene::Scene;
use glam::{DVec2, dvec2};

/// The axes have room for the dot at about so many moments.
const FITTED_MOMENTS: usize = 120;
/// Half the length of a tangent, in pixels.
const TANGENT_REACH: f64 = 80.0;
/// The arrow of a force whose tangent has the slope of the plot's diagonal, as a share of its width.
const ARROW_REACH: f64 = 0.2;
/// In pixels.
const LONGEST_ARROW: f64 = 130.0;
/// So much of the arrow is hidden by the dot.
const DOT_RADIUS: f64 = 5.0;

#[derive(Clone, Copy)]
enum Function {
    Lagrangian,
    Hamiltonian,
}

impl Function {
    fn graph(self, profile: &Profile) -> &[DVec2] {
        match self {
            Self::Lagrangian => &profile.lagrangian,
            Self::Hamiltonian => &profile.hamiltonian,
        }
    }

    fn value(self, stage: &Stage, now: &Sample) -> f64 {
        match self {
            Self::Lagrangian => stage.system().lagrangian(now.t, &now.q, &now.v),
            Self::Hamiltonian => now.energy,
        }
    }

    fn slope(self, stage: &Stage, time: f64) -> Result<Option<f64>, Pending> {
        let differential = match self {
            Self::Lagrangian => by_lagrangian(stage, time),
            Self::Hamiltonian => by_hamiltonian(stage, time)?,
        };
        Ok(differential.map(|own| own.slope.x))
    }

    /// The system's own force, where it has this slope.
    fn force(self, slope: f64) -> f64 {
        match self {
            Self::Lagrangian => slope,
            Self::Hamiltonian => -slope,
        }
    }

    /// That of its slope.
    fn ink(self) -> Ink {
        match self {
            Self::Lagrangian => Ink::Rate,
            Self::Hamiltonian => Ink::Energy,
        }
    }
}

/// The heights of one function, over the same span as the other's so that their slopes compare.
fn heights(stage: &Stage, function: Function) -> Result<Extent, Pending> {
    let tame = stage.run.tame();
    let first = stage.ask(Profiles {
        through: stage.run.samples[0].clone(),
        coordinate: stage.coordinate(),
        over: stage.positions(stage.coordinate()),
    })?;
    let reached = |function: Function| {
        let moments = tame.iter().step_by(1 + tame.len() / FITTED_MOMENTS);
        let on_motion = Extent::of(moments.map(|now| function.value(stage, now)));
        Extent::bulk(function.graph(&first).iter().map(|point| point.y)).join(on_motion)
    };
    let spans = [Function::Lagrangian, Function::Hamiltonian].map(|own| reached(own).span());
    let middle = reached(function).middle();
    let half = 0.65 * spans[0].max(spans[1]);
    Ok(Extent::new(middle - half, middle + half))
}

/// An arrow along the position, which grows with the steepness of the tangent.
fn draw_force(sketch: &mut Sketch, plot: Plot, function: Function, here: DVec2, slope: f64) {
    let Some(foot) = plot.visible(here).filter(|_| slope.is_finite()) else {
        return;
    };
    let steepness = function.force(slope) * plot.window.x.span() / plot.window.y.span();
    // The root keeps a weak force in sight, where the axes must also hold a steep well.
    let length = DOT_RADIUS + ARROW_REACH * plot.rect.size().x * steepness.abs().sqrt();
    let tip = foot + length.min(LONGEST_ARROW).copysign(steepness) * DVec2::X;
    let tip = plot.rect.nearest(tip);
    sketch.arrow(foot, tip, Ink::Force.pen(3.0));
    // The graph of L rises over the arrow, and that of H falls under it.
    let clear = function.force(1.0) * DVec2::Y;
    sketch.tip_label(tip + 4.0 * clear, clear, tr!("force"), Ink::Force);
}

fn draw_present(
    sketch: &mut Sketch,
    plot: Plot,
    stage: &Stage,
    function: Function,
    time: f64,
) -> Result<(), Pending> {
    let Some(now) = stage.sample(time) else {
        return Ok(());
    };
    let coordinate = stage.coordinate();
    let here = dvec2(now.q[coordinate], function.value(stage, &now));
    let velocity = now.v[coordinate];
    let profile = stage.ask(Profiles {
        through: now,
        coordinate,
        over: plot.window.x,
    })?;
    let slope = function.slope(stage, time)?.unwrap_or(f64::NAN);
    let graph = plot.without_poles(function.graph(&profile).iter().copied());
    plot.curve(sketch, graph, Ink::Text.pen(2.0));
    let along = dvec2(1.0, slope);
    let reach = along * TANGENT_REACH / (along * plot.scale()).length();
    let pen = function.ink().pen(4.0).faded(0.8);
    plot.guide(sketch, [here - reach, here + reach], pen);
    draw_force(sketch, plot, function, here, slope);
    let restart = move |scene: &Scene, to: DVec2| {
        launch::with_velocity(scene, coordinate, to.with_y(velocity))
    };
    let label = tr!("Position {0}", stage.names().q);
    plot.handle(sketch, here, Ink::Position, label, restart);
    Ok(())
}

fn figure(stage: &Stage, frame: &Frame, function: Function) -> Result<Figure, Blank> {
    stage.require_motion()?;
    let positions = stage.positions(stage.coordinate()).padded(0.16);
    let (plot, mut sketch) = frame.graph(positions, heights(stage, function)?);
    let letters = stage.letters();
    let (name, meaning, description) = match function {
        Function::Lagrangian => (
            letters.lagrangian,
            tr!("the force points uphill"),
            tr!("The Lagrangian against the position, at the present velocity, with its tangent."),
        ),
        Function::Hamiltonian => (
            letters.hamiltonian,
            tr!("the force points downhill"),
            tr!("The Hamiltonian against the position, at the present momentum, with its tangent."),
        ),
    };
    let position = tr!("position {0}", stage.names().q);
    plot.names(&mut sketch, (&position, Ink::Position), (&name, Ink::Text));
    plot.remark(&mut sketch, 0, meaning, Ink::Force);
    let stage = stage.clone();
    let figure = Figure::new(sketch, description).zoomable(plot);
    Ok(figure.with_overlay(move |sketch, time| draw_present(sketch, plot, &stage, function, time)))
}

/// L along the position at the present velocities, with its tangent.
pub(crate) fn lagrangian_covector(stage: &Stage, frame: &Frame) -> Result<Figure, Blank> {
    figure(stage, frame, Function::Lagrangian)
}

/// H along the position at the present momenta, with its tangent.
pub(crate) fn hamiltonian_covector(stage: &Stage, frame: &Frame) -> Result<Figure, Blank> {
    figure(stage, frame, Function::Hamiltonian)
}
