//! The scene's load: where it rests, the two ways to change it, and the graphs that it is shown on.

use crate::canvas::{Frame, Ink, Outcome, Plot, Sketch, set};
use crate::characteristic::draw_characteristic;
use crate::picture::Moved;
use crate::refusal::Refusal;
use crate::stage::Stage;
use actio_formula::number::round;
use actio_mechanics::Point;
use actio_query::statics::{Characteristic, Free, Load, Loaded, Loading, Trace};
use actio_query::{Extent, Pending};
use actio_scene::{Scene, setting};
use glam::dvec2;
use std::sync::Arc;

/// The setting, if it has the numbers for this system.
fn stored(scene: &Scene) -> Option<Loaded> {
    let (q, f) = scene
        .get(setting::LOAD)?
        .split_at_checked(scene.system.dimension())?;
    (q.len() == f.len()).then(|| Loaded {
        q: q.to_vec(),
        f: f.to_vec(),
    })
}

fn store(scene: &Scene, q: &[f64], f: &[f64]) -> Outcome {
    set(scene, setting::LOAD, &[q, f].concat()[..])
}

/// Where the system rests under the scene's load.
pub(super) fn load(stage: &Stage) -> Result<Arc<Load>, Pending> {
    stage.ask(Loading {
        coordinate: stage.coordinate(),
        stored: stored(&stage.scene),
        ranges: stage.for_coordinates(Stage::configurations),
    })
}

/// Holds some coordinates at new positions, with whatever force that takes.
pub(super) fn hold(scene: &Scene, load: &Load, moves: &[Moved]) -> Outcome {
    let mut q = Point::new(&load.q[..]);
    for moved in moves {
        q[moved.coordinate] = moved.position;
    }
    let f = scene.system.holding_force(&q)?;
    store(scene, &q, &f)
}

/// Holds the first free coordinates at `positions`.
pub(super) fn hold_free(scene: &Scene, load: &Load, positions: &[f64]) -> Outcome {
    let q = load.with(positions);
    let f = scene.system.holding_force(&q)?;
    store(scene, &q, &f)
}

/// Sets the forces on the first free coordinates.
/// The system creeps from where the last move of the drag left it, which is hysteresis.
pub(super) fn push(scene: &Scene, load: &Load, forces: &[f64]) -> Outcome {
    let mut before = load.clone();
    if let Some(latest) = stored(scene)
        && !load.is_lost
    {
        before.q = latest.q;
        before.f = latest.f;
    }
    let mut f = before.f.clone();
    for (free, &force) in load.free.iter().zip(forces) {
        f[free.coordinate] = force;
    }
    let refusal = if scene.system.may_have_slanted_walls() {
        Refusal::SlantedWall
    } else {
        Refusal::RunsAway
    };
    let after = before.under(&scene.system, &f).ok_or(refusal)?;
    let q: Vec<f64> = after.q.iter().map(|&q| round(q, 13)).collect();
    store(scene, &q, &f)
}

/// The graph of U along the chosen coordinate.
pub(super) fn potential_graph(stage: &Stage, frame: &Frame, load: &Load) -> (Plot, Sketch) {
    let range = load.chosen().range;
    let height = |position: f64| load.potential_at(stage.system(), position);
    let heights = Extent::bulk(range.spread(stage.system().affordable(80)).map(height));
    let (plot, mut sketch) = frame.graph(range, heights.padded(0.15));
    let pieces = stage.system().affordable(plot.abscissas().count() - 1);
    let points = plot.window.x.spread(pieces).map(|q| dvec2(q, height(q)));
    plot.curve(
        &mut sketch,
        plot.without_poles(points),
        Ink::Energy.pen(2.2).pinnable(),
    );
    (plot, sketch)
}

/// The constitutive set along the chosen coordinate, drawn on axes of its own.
pub(super) struct SetGraph {
    /// The axes.
    pub plot: Plot,
    /// The grid and the set.
    pub sketch: Sketch,
    /// The set, over the whole plot.
    pub set: Arc<Characteristic>,
}

impl SetGraph {
    /// With the other coordinates where the load has them.
    pub fn new(stage: &Stage, frame: &Frame, load: &Load) -> Result<Self, Pending> {
        let Free { coordinate, range } = load.chosen();
        let trace = |over: Extent| {
            stage.ask(Trace {
                coordinate,
                through: load.q.clone(),
                t: 0.0,
                over,
            })
        };
        let whole = trace(range)?;
        let all = whole.forces();
        // Folds are what there is to see, so they are not left dwarfed by steep walls.
        let folds = Extent::of(whole.folds().iter().map(|fold| fold.y)).scaled(4.0);
        let is_dwarfed = folds.span() > 0.0 && folds.span() < all.span();
        let forces = if is_dwarfed { folds } else { all };
        let forces = forces.with(0.0).with(load.f[coordinate]);
        let (plot, mut sketch) = frame.graph(range, forces.padded(0.12));
        let set = trace(plot.window.x)?;
        draw_characteristic(&mut sketch, plot, &set);
        Ok(Self { plot, sketch, set })
    }
}
