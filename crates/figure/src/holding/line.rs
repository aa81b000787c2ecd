//! One coordinate between walls: its potential, and its whole constitutive set.

use super::set::ForceSet;
use super::stance::Stance;
use super::view::View;
use crate::blank::{Blank, Reason};
use crate::canvas::{Frame, Ink, Plot, Side, Sketch};
use crate::figure::Figure;
use crate::stage::Stage;
use crate::tr;
use actio_mechanics::Landscape;
use actio_query::Extent;
use glam::{DVec2, dvec2};

/// At so many positions the constraints are tried.
const SAMPLES: usize = 120;
/// Walls within this share of the axis are one.
const SAME_WALL: f64 = 1e-6;
/// The opacity of what is forbidden.
const SHADE: f64 = 0.14;
/// The width of a half-line of forces, in pixels.
const HALF_LINE: f64 = 4.0;

/// A wall, with the positions behind it.
struct Wall {
    position: f64,
    behind: Extent,
}

/// What is found along the coordinate.
struct Survey {
    /// The allowed positions, in order. There is none in a forbidden stretch.
    places: Vec<Option<(f64, Landscape)>>,
    walls: Vec<Wall>,
}

impl Survey {
    fn over(stage: &Stage, view: &View, range: Extent) -> Result<Self, Reason> {
        let system = stage.system();
        let latitude = view.latitude(system);
        if latitude.leeway(&system.initial().q).rolls {
            return Err(Reason::Constrained);
        }
        let count = system.affordable(SAMPLES);
        let cell = range.span() / count as f64;
        let (mut places, mut walls) = (Vec::new(), Vec::<Wall>::new());
        for tried in range.spread(count) {
            let position = latitude
                .allowed(vec![tried], 0.0)
                .map_or(f64::NAN, |q| q[0]);
            let is_near = (position - tried).abs() <= cell;
            places.push(is_near.then(|| (position, system.landscape(0.0, &[position]))));
            let is_at = |other: f64| (other - position).abs() < SAME_WALL * range.span();
            if is_at(tried) || position.is_nan() {
                continue;
            }
            match walls.iter_mut().find(|wall| is_at(wall.position)) {
                Some(wall) => wall.behind = wall.behind.with(tried),
                None => walls.push(Wall {
                    position,
                    behind: Extent::of([position, tried]),
                }),
            }
        }
        Ok(Self { places, walls })
    }

    /// The graph of a `height`, which is broken where that is NaN.
    fn curve(&self, height: fn(&Landscape) -> f64) -> Vec<DVec2> {
        let point = |(position, here): &(f64, Landscape)| dvec2(*position, height(here));
        let places = self.places.iter();
        places
            .map(|place| place.as_ref().map_or(DVec2::NAN, point))
            .collect()
    }

    fn heights(&self, height: fn(&Landscape) -> f64) -> Extent {
        Extent::bulk(self.curve(height).iter().map(|point| point.y))
    }

    fn shade(&self, sketch: &mut Sketch, plot: Plot) {
        for wall in &self.walls {
            plot.band(sketch, wall.behind.ends(), Ink::Muted, SHADE);
        }
        if !self.walls.is_empty() {
            plot.remark(sketch, 0, tr!("shaded: forbidden"), Ink::Muted);
        }
    }
}

/// The positions of a stance, with room to see behind a wall at either end.
fn positions(stance: &Stance) -> Extent {
    let [low, high] = stance.sight;
    Extent::of([low.x, high.x, stance.q[0]]).padded(0.15)
}

/// The graph of U where it is allowed, and the stance's point on it.
pub(super) fn potential(
    stage: &Stage,
    frame: &Frame,
    stance: &Stance,
) -> Result<(Plot, Sketch, DVec2), Blank> {
    let range = positions(stance);
    let heights = Survey::over(stage, &stance.view, range)?.heights(Landscape::potential);
    let (plot, mut sketch) = frame.graph(range, heights.padded(0.2));
    let survey = Survey::over(stage, &stance.view, plot.window.x)?;
    survey.shade(&mut sketch, plot);
    let curve = plot.without_poles(survey.curve(Landscape::potential));
    plot.curve(&mut sketch, curve, Ink::Energy.pen(2.2));
    let (position, height) = (stage.names().q, stage.letters().potential);
    plot.names(
        &mut sketch,
        (&position, Ink::Position),
        (&height, Ink::Energy),
    );
    let here = dvec2(stance.q[0], stage.system().potential(0.0, &stance.q));
    Ok((plot, sketch, here))
}

/// The set over `range`, on axes that also hold the force `marked`.
fn set_graph(
    stage: &Stage,
    frame: &Frame,
    view: &View,
    range: Extent,
    marked: f64,
) -> Result<(Plot, Sketch), Blank> {
    let force = |here: &Landscape| here.force()[0];
    let forces = Survey::over(stage, view, range)?.heights(force);
    let (plot, mut sketch) = frame.graph(range, forces.with(0.0).padded(0.5).with(marked));
    let survey = Survey::over(stage, view, plot.window.x)?;
    survey.shade(&mut sketch, plot);
    let stable = |here: &Landscape| match here.stiffness()[0] {
        0.0.. => here.force()[0],
        _ => f64::NAN,
    };
    let [all, stable] = [force, stable].map(|height| plot.without_poles(survey.curve(height)));
    plot.curve(&mut sketch, all, Ink::Text.pen(1.4).dashed());
    plot.curve(&mut sketch, stable, Ink::Text.pen(2.0));
    for (number, wall) in survey.walls.iter().enumerate() {
        let set = ForceSet::at(stage.system(), view, &[wall.position]);
        let on_wall = |force: DVec2| dvec2(wall.position, force.x);
        let ends: Vec<DVec2> = set.corners().into_iter().map(on_wall).collect();
        plot.curve(&mut sketch, ends.iter().copied(), Ink::Force.pen(HALF_LINE));
        let near_borders = [0.12, 0.88].map(|share| dvec2(plot.window.y.at(share), 0.0));
        let named = near_borders.into_iter().find(|&force| set.holds(force));
        if let Some(force) = named.filter(|_| number == 0) {
            let name = tr!("all these hold it");
            plot.annotate(&mut sketch, on_wall(force), name, Ink::Force, Side::Above);
        }
    }
    let names = stage.names();
    let upright = tr!("holding force {0}", names.f);
    plot.names(
        &mut sketch,
        (&names.q, Ink::Position),
        (&upright, Ink::Force),
    );
    Ok((plot, sketch))
}

fn description() -> String {
    tr!("The force that holds each position. At a wall, a whole half-line of forces does.")
}

/// The set, with the stance's force to drag.
pub(super) fn holding_forces(
    stage: &Stage,
    frame: &Frame,
    stance: Stance,
) -> Result<Figure, Blank> {
    let here = dvec2(stance.q[0], stance.force().x);
    let (plot, mut sketch) = set_graph(stage, frame, &stance.view, positions(&stance), here.y)?;
    if let Some(nearest) = stance.set.nearest(stance.force()) {
        let pen = Ink::Alert.pen(1.4).dashed();
        plot.guide(&mut sketch, [here, here.with_y(nearest.x)], pen);
    }
    plot.annotate(
        &mut sketch,
        here,
        tr!("your force"),
        Ink::Force,
        Side::Above,
    );
    plot.handle(
        &mut sketch,
        here,
        Ink::Force,
        tr!("Your force"),
        move |scene, to| stance.push(scene, dvec2(to.y, 0.0), DVec2::splat(plot.scale().y)),
    );
    Ok(Figure::new(sketch, description()).zoomable(plot))
}

/// The set, with the present position and force over it.
pub(super) fn present_forces(stage: &Stage, frame: &Frame, view: &View) -> Result<Figure, Blank> {
    let range = stage.positions(0).padded(0.16);
    let (plot, sketch) = set_graph(stage, frame, view, range, 0.0)?;
    let stage = stage.clone();
    let figure = Figure::new(sketch, description()).zoomable(plot);
    Ok(figure.with_overlay(move |sketch, time| {
        if let Some(now) = stage.sample(time).map(|now| dvec2(now.q[0], now.f[0])) {
            plot.dot(sketch, now, Ink::Position);
            plot.annotate(sketch, now, tr!("now"), Ink::Position, Side::Above);
        }
        Ok(())
    }))
}
