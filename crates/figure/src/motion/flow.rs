//! The arrows of the flow in the phase portrait.

use crate::canvas::{Ink, Plot, Sketch};
use crate::stage::Stage;
use actio_mechanics::State;
use actio_query::Pending;
use actio_query::plane::{Lattice, LatticePoint};
use glam::{DVec2, dvec2};
use std::sync::Arc;

/// The places of the arrows, with their states at time `t`.
pub(super) fn lattice(
    stage: &Stage,
    plot: Plot,
    t: f64,
) -> Result<Arc<Vec<LatticePoint>>, Pending> {
    let spacing = if stage.system().is_large() {
        60.0
    } else {
        30.0
    };
    let cells = |pixels: f64| (pixels / spacing).clamp(2.0, 18.0).round() as usize;
    stage.ask(Lattice {
        coordinate: stage.coordinate(),
        t,
        x: plot.window.x,
        y: plot.window.y,
        columns: cells(plot.rect.size().x),
        rows: cells(plot.rect.size().y),
    })
}

/// The flow at one place, in pixels.
struct Arrow {
    at: DVec2,
    velocity: DVec2,
}

impl Arrow {
    /// A shaft and two barbs. Its length goes as the root of the speed, so that slow parts still
    /// show.
    fn outline(&self, typical_speed: f64) -> [DVec2; 7] {
        let along = self.velocity.normalize();
        let size = (self.velocity.length() / typical_speed)
            .sqrt()
            .clamp(0.35, 1.2);
        let half = along * 6.5 * size;
        let tip = self.at + half;
        let neck = tip - along * 3.2;
        let barb = along.perp() * 2.0;
        let lift = DVec2::NAN;
        [
            self.at - half,
            tip,
            lift,
            neck + barb,
            tip,
            neck - barb,
            lift,
        ]
    }
}

/// The field (q̇, ṗ) = (q̇, r + f) at time `t`.
pub(super) fn draw_flow(
    sketch: &mut Sketch,
    plot: Plot,
    stage: &Stage,
    lattice: &[LatticePoint],
    t: f64,
) {
    let i = stage.coordinate();
    let arrow = |LatticePoint { point, state }: &LatticePoint| {
        let now = stage.system().covectors(&State { t, ..state.clone() })?;
        Some(Arrow {
            at: plot.place(*point),
            velocity: dvec2(state.v[i], now.r[i] + now.f[i]) * plot.scale(),
        })
    };
    let has_direction = |arrow: &Arrow| arrow.velocity.length().is_normal();
    let arrows: Vec<Arrow> = lattice
        .iter()
        .filter_map(arrow)
        .filter(has_direction)
        .collect();
    let total_speed: f64 = arrows.iter().map(|arrow| arrow.velocity.length()).sum();
    let typical_speed = total_speed / arrows.len() as f64;
    let outlines = arrows.iter().flat_map(|arrow| arrow.outline(typical_speed));
    sketch.path(outlines, Ink::Muted.pen(1.0).faded(0.5));
}
