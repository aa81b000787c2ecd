//! Poincaré sections: where many orbits cross a surface.

use super::dots::draw_orbits;
use super::surface::{flashes, surface};
use crate::blank::{Blank, Reason};
use crate::canvas::{Anchor, Edit, Frame, Ink, Outcome, Side};
use crate::figure::Figure;
use crate::refusal::Refusal;
use crate::stage::Stage;
use crate::tr;
use actio_formula::number::round;
use actio_mechanics::System;
use actio_mechanics::analysis::Cut;
use actio_query::Extent;
use actio_query::explore::{Crossings, Crowd, Launched, Surface};
use actio_query::motion::Quantity;
use actio_query::plane::PhaseSlice;
use actio_scene::{Scene, setting};
use glam::DVec2;
use std::f64::consts::PI;

/// As many as a link holds.
const MOST_LAUNCHED: usize = 24;

fn crowd(stage: &Stage, surface: Surface) -> Crowd {
    let positions = if surface.is_angle {
        Extent::within(PI)
    } else {
        stage.positions(surface.coordinate).scaled(1.6)
    };
    let largest = stage.extent(Quantity::Momentum).sound().magnitude();
    Crowd {
        surface,
        positions,
        momenta: Extent::within(1.3 * largest),
    }
}

/// Room for `own` and for the values near it. Orbits that escape would dwarf the rest.
fn fitted(own: Extent, values: impl Iterator<Item = f64>) -> Extent {
    let near = own.sound().scaled(4.0);
    let reached = Extent::of(values.filter(|&value| near.contains(value)));
    reached.join(own).padded(0.04)
}

/// Starts the system's own orbit from a point of the section, as it was when the drag began.
#[derive(Clone)]
struct Launcher {
    system: System,
    surface: Surface,
    /// The points that orbits were launched from before.
    earlier: Vec<DVec2>,
}

impl Launcher {
    /// With the last point left out, so that a launch moves that orbit and adds none.
    fn moving_last(&self) -> Self {
        let mut moving = self.clone();
        moving.earlier.pop();
        moving
    }

    fn launch(&self, scene: &Scene, point: DVec2) -> Outcome {
        let state = self
            .surface
            .state(&self.system, point)
            .ok_or(Refusal::NoOrbit)?;
        let v: Vec<f64> = state.v.iter().map(|&v| round(v, 11)).collect();
        let points = [&self.earlier[..], &[point]].concat();
        let started = scene.with_start(&state.q, &v)?;
        Ok(Edit::Start(started.with(setting::ORBITS, points)))
    }
}

/// Where the handle of the system's own orbit is. Its start need not be on a level.
fn own_start(stage: &Stage, surface: Surface, launched: &Crossings) -> DVec2 {
    let first_crossing = launched.orbits.first().and_then(|orbit| orbit.first());
    match first_crossing {
        Some(&point) if surface.is_level() => point,
        _ => PhaseSlice::new(stage.system(), surface.coordinate).start(),
    }
}

/// A crowd of orbits, with the system's own and any that were launched by a click.
pub(crate) fn section(stage: &Stage, frame: &Frame) -> Result<Figure, Blank> {
    let surface = surface(stage)?;
    if let Cut::Peak(_) = surface.cut {
        return Err(Reason::TrivialSection.into());
    }
    let points = stage.scene.get(setting::ORBITS).unwrap_or_default();
    let crowd = stage.ask(crowd(stage, surface))?;
    let launched = stage.ask(Launched {
        surface,
        points: points.clone(),
    })?;
    let all = || crowd.orbits.iter().chain(&launched.orbits).flatten();
    if all().next().is_none() && crowd.is_complete {
        return Err(Reason::NoCrossings.into());
    }

    let positions = if surface.is_angle {
        Extent::within(PI)
    } else {
        fitted(stage.positions(surface.coordinate), all().map(|dot| dot.x))
    };
    let momenta = fitted(stage.extent(Quantity::Momentum), all().map(|dot| dot.y));
    let (plot, mut sketch) = frame.graph(positions, momenta);
    let start = points
        .last()
        .copied()
        .unwrap_or_else(|| own_start(stage, surface, &launched));
    draw_orbits(&mut sketch, plot, &crowd, &launched, start);
    let names = stage.names();
    plot.names(
        &mut sketch,
        (&names.q, Ink::Position),
        (&names.p, Ink::Momentum),
    );
    let first = if surface.is_level() {
        tr!("first flash")
    } else {
        tr!("start")
    };
    plot.annotate(&mut sketch, start, first, Ink::Momentum, Side::Below);
    let foot = DVec2::new(plot.rect.min.x + 4.0, plot.rect.max.y - 3.0);
    let when = flashes(stage, surface.cut);
    sketch.label(foot, Anchor::BOTTOM_LEFT, when, Ink::Text);
    sketch.status = tr!("{0} dots", all().count());

    let adding = Launcher {
        system: stage.system().clone(),
        surface,
        earlier: points[points.len().saturating_sub(MOST_LAUNCHED - 1)..].to_vec(),
    };
    let moving = adding.moving_last();
    let label = tr!("Where the chosen orbit starts");
    plot.handle(
        &mut sketch,
        start,
        Ink::Momentum,
        label,
        move |scene, to| moving.launch(scene, to),
    );
    let description = tr!(
        "Where many orbits cross the cut, in the plane of {0} and {1}.",
        names.q,
        names.p
    );
    let figure = Figure::new(sketch, description).zoomable(plot);
    Ok(figure.with_ground(move |scene, gesture| adding.launch(scene, plot.pick(gesture.to))))
}
