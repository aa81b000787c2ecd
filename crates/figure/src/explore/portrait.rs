//! Fixed points and separatrices, for the system without its drive.

use crate::canvas::{Ink, Plot, Sketch, spread};
use crate::characteristic::Characteristic;
use crate::slice::PhaseSlice;
use crate::{Stage, tr};
use actio_mechanics::integrate::{Accuracy, Integrator};
use actio_mechanics::{State, System, Vector};
use actio_scene::force::Force;
use glam::{DVec2, dvec2};
use std::f64::consts::TAU;

/// The system with whatever depends on time left out of its force, if that can be done.
fn undriven(stage: &Stage) -> Option<System> {
    let without_drive = || Force::of(&stage.scene).with_drive(&stage.scene, "").ok().map(|scene| scene.system);
    Some(stage.system().clone())
        .filter(|system| !system.depends_on_time())
        .or_else(without_drive)
        .filter(|system| !system.depends_on_time())
}

/// The motions that leave a saddle, and those that fall into it.
fn branches(system: &System, saddle: &State, plot: Plot) -> Vec<DVec2> {
    let mut points = Vec::new();
    for (side, forward) in [(1.0, true), (-1.0, true), (1.0, false), (-1.0, false)] {
        let start = State { q: &saddle.q + &Vector::new([side * 1e-4 * plot.window.x.span()]), ..saddle.clone() };
        let Ok(mut integrator) = Integrator::new(system, &start, forward, Accuracy::PLOT) else { continue };
        while integrator.steps() < 70
            && let Ok(step) = integrator.advance()
        {
            points.extend(
                spread(step.start, step.end, 8)
                    .map(|t| step.sample(system, t))
                    .map(|sample| dvec2(sample.q[0], sample.p[0])),
            );
            if !plot.window.y.scaled(3.0).contains(points[points.len() - 1].y) {
                break;
            }
        }
        points.push(DVec2::NAN);
    }
    points
}

pub(super) fn draw(stage: &Stage, sketch: &mut Sketch, plot: Plot) {
    let Some(system) = undriven(stage) else {
        return plot.remark(sketch, 0, tr!("no fixed points: the system depends on time"), Ink::Muted);
    };
    let (i, n, slice, pen) = (stage.scene.slice(), system.dimension(), PhaseSlice::new(stage), Ink::Energy.pen(1.3));
    let rest = |q: f64| {
        let mut state = State { v: Vector::new(vec![0.0; n]), ..system.initial().clone() };
        state.q[i] = q;
        state
    };
    let steady = system.at(&rest(plot.window.x.middle())).map_or(0.0, |now| now.f[i]);
    let pull = |q: f64| system.at(&rest(q)).map_or(f64::NAN, |now| now.r[i] + now.f[i]);
    let field = slice.hamiltonian(plot, 0.0);
    field.draw_contours(sketch, Ink::Energy.pen(1.0).faded(0.2), false);
    let mut has_saddle = false;
    for (near, is_stable) in
        Characteristic::new(&system, i, 0.0, plot.window.x.scaled(1.02)).meets(steady).into_iter().take(9)
    {
        let nudge = 1e-6 * plot.window.x.span();
        let q = (0..4).fold(near, |q, _| q - pull(q) * 2.0 * nudge / (pull(q + nudge) - pull(q - nudge)));
        let Some((state, now)) = system.at(&rest(q)).ok().map(|now| (rest(q), now)) else { continue };
        has_saddle |= !is_stable;
        if !is_stable && n == 1 {
            let points = branches(&system, &state, plot);
            let turns: &[f64] = if stage.is_angle(0) { &[0.0, TAU, -TAU] } else { &[0.0] };
            turns
                .iter()
                .for_each(|&turn| plot.curve(sketch, points.iter().map(|point| *point + dvec2(turn, 0.0)), pen));
        } else if let Some(energy) =
            slice.state(0.0, dvec2(q, now.p[i])).and_then(|state| system.at(&state).ok()).filter(|_| !is_stable)
        {
            plot.curve(sketch, field.contour(energy.energy), pen);
        }
        plot.marker(sketch, dvec2(q, now.p[i]), Ink::Energy, is_stable);
    }
    let subject = if has_saddle { tr!("fixed points and separatrices") } else { tr!("fixed points") };
    let condition = stage.slice_remark().or(stage.system().depends_on_time().then(|| tr!("without the drive")));
    plot.remark(
        sketch,
        0,
        condition.map_or(subject.clone(), |condition| format!("{subject}, {condition}")),
        Ink::Energy,
    );
}
