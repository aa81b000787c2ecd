//! The distances that never change.

use super::masses::Body;
use super::points::{Point, Pose};
use super::trials::{ROUNDING, Trials};
use actio_mechanics::System;
use actio_mechanics::sensitivity::nudged;
use glam::DVec3;
use std::f64::consts::PI;

/// Each hub behind a body doubles the work of placing the next.
const MOST_HUBS: usize = 3;
/// An angle of no special kind.
const SOME_TURN: f64 = 0.7;

/// An end of a rod: a point, or the hub that it swings round.
#[derive(Clone)]
pub(super) struct Joint {
    point: Point,
    /// Half way between the point and where half a turn of a coordinate takes it is its hub.
    /// That may have a hub of its own, by the next coordinate.
    turns: Vec<usize>,
}

fn hub(system: &System, t: f64, q: &[f64], point: Point, turns: &[usize]) -> DVec3 {
    let Some((&i, earlier)) = turns.split_last() else {
        return Pose::new(system, t, q).place(point);
    };
    let opposite = hub(system, t, &nudged(q, i, PI), point, earlier);
    hub(system, t, q, point, earlier).midpoint(opposite)
}

impl Joint {
    const ORIGIN: Self = Self::at(Point::Cartesian([None; 3]));

    const fn at(point: Point) -> Self {
        let turns = Vec::new();
        Self { point, turns }
    }

    /// Along the text's own axes.
    pub fn place(&self, system: &System, t: f64, q: &[f64]) -> DVec3 {
        hub(system, t, q, self.point, &self.turns)
    }

    /// Whether no body is there.
    pub fn is_pivot(&self) -> bool {
        !self.turns.is_empty() || self.is_origin()
    }

    pub fn is_origin(&self) -> bool {
        matches!(self.point, Point::Cartesian([None, None, None]))
    }

    fn is_tied_to(&self, other: &Self, trials: &Trials) -> bool {
        let place = |joint: &Self, t: f64, q: &[f64]| joint.place(&trials.system, t, q);
        let length = trials.constant(&|t, q| place(self, t, q).distance(place(other, t, q)));
        length.is_some_and(|length| length > ROUNDING)
    }

    /// What it goes round at a constant distance, as coordinate `i` turns.
    fn hub(&self, i: usize, trials: &Trials) -> Option<Self> {
        let mut hub = self.clone();
        hub.turns.push(i);
        let place = |t: f64, q: &[f64]| hub.place(&trials.system, t, q);
        let shift = |t: f64, q: &[f64]| place(t, q).distance(place(t, &nudged(q, i, SOME_TURN)));
        let stays = || trials.values(&shift).iter().all(|&shift| shift < ROUNDING);
        (self.is_tied_to(&hub, trials) && stays()).then_some(hub)
    }
}

/// A constant distance, from what hangs to what it hangs from.
pub(super) struct Rod {
    /// The body that it holds, directly or through other rods.
    pub body: usize,
    pub ends: [Joint; 2],
}

/// What each body hangs from: an earlier body or hub, the origin, or a hub of its own.
pub(super) fn rods(trials: &Trials, bodies: &[Body]) -> Vec<Rod> {
    let mut known = vec![Joint::ORIGIN];
    let mut rods = Vec::new();
    for (body, Body { point, movers, .. }) in bodies.iter().enumerate() {
        let mut chain = vec![Joint::at(*point)];
        for link in 0..MOST_HUBS {
            let end = chain[link].clone();
            if let Some(anchor) = known.iter().rfind(|other| end.is_tied_to(other, trials)) {
                let ends = [end, anchor.clone()];
                rods.push(Rod { body, ends });
                break;
            }
            let Some(hub) = movers.iter().rev().find_map(|&i| end.hub(i, trials)) else {
                break;
            };
            chain.push(hub.clone());
            let ends = [end, hub];
            rods.push(Rod { body, ends });
        }
        known.extend(chain.into_iter().rev());
    }
    rods
}
