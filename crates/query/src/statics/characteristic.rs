//! The constitutive set along one coordinate.

use super::upright::Upright;
use crate::extent::Extent;
use crate::query::{Query, Work};
use actio_formula::Sort;
use actio_formula::number::round;
use actio_mechanics::crossing::{Crossing, Reading, Tie, crossings, zero_between};
use actio_mechanics::{Line, Point, System, Wall};
use glam::{DVec2, dvec2};
use serde::{Deserialize, Serialize};

/// A fold touches a force that is within this share of its depth between two points. That is how
/// well a parabola places it.
const TOUCHING: f64 = 0.02;
/// Points this many cells apart have a level stretch between them, which is no parabola.
const PLATEAU: f64 = 2.5;
/// A force below this is about to underflow, so the zeros beyond it are the tail of an exponential.
const FAINT: f64 = 1e-100;

/// The holding force along one coordinate, with the others held.
#[derive(Clone, Debug, PartialEq, Serialize, Deserialize)]
pub struct Trace {
    /// The coordinate that varies.
    pub coordinate: usize,
    /// Where the others are held.
    pub through: Vec<f64>,
    /// The time.
    pub t: f64,
    /// The positions to cover.
    pub over: Extent,
}

/// A point of the constitutive set.
#[derive(Clone, Copy, Debug, PartialEq, Serialize, Deserialize)]
pub struct HeldPoint {
    /// The position and the force that holds it.
    pub point: DVec2,
    /// ∂f/∂q, which is positive where it is stable.
    pub stiffness: f64,
}

/// An equilibrium along one coordinate.
#[derive(Clone, Copy, Debug, PartialEq, Serialize, Deserialize)]
pub struct Rest {
    /// Where it is.
    pub position: f64,
    /// Whether the holding force rises through it.
    pub is_stable: bool,
}

/// The constitutive set along one coordinate.
#[derive(Clone, Debug, PartialEq, Serialize, Deserialize)]
pub struct Characteristic {
    /// Evenly spaced, by ascending position.
    pub points: Vec<HeldPoint>,
    /// Those that no crossing between two points shows.
    uprights: Vec<Upright>,
}

impl Query for Trace {
    type Answer = Characteristic;
    // One to fit the axes to, and one to fill them.
    const KEPT: usize = 2;

    fn start(&self, system: &System) -> Work<Characteristic> {
        let cells = if system.is_large() { 60 } else { 240 };
        let held = |position: f64| self.held(system, position);
        let points = self.over.spread(cells).map(held).collect();
        let line = Line::new(self.t, &self.through, self.coordinate);
        let walls = system.walls(line, self.over.ends());
        Work::Done(Characteristic::new(points, &walls, &|x| held(x).point.y))
    }
}

impl Trace {
    fn held(&self, system: &System, position: f64) -> HeldPoint {
        let i = self.coordinate;
        let mut q = Point::from_slice(&self.through);
        q[i] = position;
        let landscape = system.landscape(self.t, &q);
        HeldPoint {
            point: dvec2(position, landscape.force()[i]),
            stiffness: landscape.stiffness()[i * q.len() + i],
        }
    }
}

/// The exact positions of equilibria that were read off a characteristic.
#[derive(Clone, Debug, PartialEq, Serialize, Deserialize)]
pub struct Pinpoint {
    /// What the characteristic answered.
    pub trace: Trace,
    /// The distance between its points.
    pub cell: f64,
    /// The force that holds them.
    pub force: f64,
    /// The equilibria.
    pub rests: Vec<Rest>,
}

impl Query for Pinpoint {
    type Answer = Vec<f64>;

    fn start(&self, system: &System) -> Work<Vec<f64>> {
        let lack = |position: f64| self.trace.held(system, position).point.y - self.force;
        let exact = |rest: &Rest| rest.pinpointed(self.cell, &lack);
        Work::Done(self.rests.iter().map(exact).collect())
    }
}

impl Rest {
    /// Where `lack` changes sign within a `cell` of it, or else where it was read off.
    pub(crate) fn pinpointed(&self, cell: f64, lack: &dyn Fn(f64) -> f64) -> f64 {
        let read = |x: f64| Reading { x, y: lack(x) };
        let [low, high] = [self.position - cell, self.position + cell].map(read);
        if low.y.signum() != -high.y.signum() {
            return self.position;
        }
        zero_between([low, high], lack)
    }
}

/// Whether the force changes between two points as it slopes at one of them. If not, it leaps.
fn follows_slope([before, after]: [HeldPoint; 2]) -> bool {
    let rise = after.point.y - before.point.y;
    rise * before.stiffness >= 0.0 || rise * after.stiffness >= 0.0
}

impl Characteristic {
    /// From `points` of the holding `force`, and the walls among them.
    pub(crate) fn new(points: Vec<HeldPoint>, walls: &[Wall], force: &dyn Fn(f64) -> f64) -> Self {
        let is_finite = |held: &&HeldPoint| held.point.is_finite() && held.stiffness.is_finite();
        let finite = points.iter().filter(is_finite);
        let pairs = finite.clone().zip(finite.skip(1));
        let leaps = pairs.filter(|&(&before, &after)| !follows_slope([before, after]));
        let corners =
            leaps.filter_map(|(before, after)| Upright::between(before.point, after.point, force));
        let walls = walls.iter().map(|&wall| Upright::of_wall(wall, force));
        let uprights = walls.chain(corners).collect();
        Self { points, uprights }
    }

    /// The forces on it, less the rise to a pole.
    pub fn forces(&self) -> Extent {
        Extent::bulk(self.points.iter().map(|held| held.point.y))
    }

    /// The two ends of each half-line that it has at a wall, cut off to the forces `in_sight`.
    pub fn half_lines(&self, in_sight: Extent) -> impl Iterator<Item = [DVec2; 2]> {
        let cut_off = move |force: f64| force.max(in_sight.low).min(in_sight.high);
        let is_wall = |upright: &&Upright| upright.forces.span().is_infinite();
        self.uprights.iter().filter(is_wall).map(move |wall| {
            let ends = wall.forces.ends();
            ends.map(|force| dvec2(wall.position, cut_off(force)))
        })
    }

    /// The distance between its points.
    pub fn cell(&self) -> f64 {
        self.points[1].point.x - self.points[0].point.x
    }

    fn readings(&self) -> impl Iterator<Item = Reading> {
        self.points.iter().map(|held| Reading {
            x: held.point.x,
            y: held.point.y,
        })
    }

    fn around(&self, crossing: &Crossing) -> [HeldPoint; 2] {
        [self.points[crossing.index], self.points[crossing.index + 1]]
    }

    /// The two points about each change in the sign of the stiffness, and the fold between them.
    fn turns(&self) -> Vec<([HeldPoint; 2], DVec2)> {
        let in_reach = self.forces().scaled(1.1);
        let sloping = self.points.iter().filter(|held| held.stiffness != 0.0);
        let pairs = sloping.clone().zip(sloping.skip(1));
        let fold = |(&before, &after): (&HeldPoint, &HeldPoint)| {
            let share = before.stiffness / (before.stiffness - after.stiffness);
            ([before, after], before.point.lerp(after.point, share))
        };
        pairs
            .filter(|(before, after)| before.stiffness.signum() == -after.stiffness.signum())
            .map(fold)
            .filter(|(_, fold)| in_reach.contains(fold.y))
            .collect()
    }

    /// The points where a stable branch ends.
    pub fn folds(&self) -> Vec<DVec2> {
        self.turns().into_iter().map(|(_, fold)| fold).collect()
    }

    /// Whether `force` holds the system on a whole stretch that has the point with this index.
    fn is_level_at(&self, index: usize, force: f64) -> bool {
        let around = &self.points[index.saturating_sub(1)..self.points.len().min(index + 2)];
        around
            .windows(2)
            .any(|pair| pair.iter().all(|held| held.point.y == force))
    }

    /// Whether `force` holds the system on a whole stretch.
    pub fn is_level(&self, force: f64) -> bool {
        let is_faint = |held: &HeldPoint| held.point.y != 0.0 && held.point.y.abs() < FAINT;
        !self.points.iter().any(is_faint)
            && (0..self.points.len()).any(|index| self.is_level_at(index, force))
    }

    /// The isolated equilibria under `force`, by ascending position.
    pub fn meets(&self, force: f64) -> Vec<Rest> {
        let is_isolated = |crossing: &Crossing| {
            !self.is_level_at(crossing.index, force) && !self.is_level_at(crossing.index + 1, force)
        };
        let mut rests: Vec<Rest> = crossings(self.readings(), force, Tie::Below)
            .filter(Crossing::is_finite)
            .filter(|crossing| follows_slope(self.around(crossing)))
            .filter(is_isolated)
            .map(|crossing| Rest {
                position: crossing.interpolate(),
                is_stable: !crossing.falls(),
            })
            .collect();
        for (sides, _) in self.turns() {
            let cell = Extent::new(sides[0].point.x, sides[1].point.x);
            if cell.span() < PLATEAU * self.cell()
                && let Some(inside) = rests_at_fold(sides, force)
            {
                rests.retain(|rest| !cell.scaled(1.0 + TOUCHING).contains(rest.position));
                rests.extend(inside);
            }
        }
        for upright in self
            .uprights
            .iter()
            .filter(|one| one.forces.contains(force))
        {
            let Upright {
                position,
                is_stable,
                ..
            } = *upright;
            rests.retain(|rest| (rest.position - position).abs() > self.cell());
            rests.push(Rest {
                position,
                is_stable,
            });
        }
        rests.order_by(|a, b| a.position.total_cmp(&b.position));
        rests
    }
}

/// The equilibria between two points about a fold, if `force` meets the set only between them.
fn rests_at_fold([before, after]: [HeldPoint; 2], force: f64) -> Option<Vec<Rest>> {
    let width = after.point.x - before.point.x;
    let bend = (after.stiffness - before.stiffness) / width;
    let position = before.point.x - before.stiffness / bend;
    let tip_from =
        |side: HeldPoint| side.point.y + 0.5 * side.stiffness * (position - side.point.x);
    let tip = 0.5 * (tip_from(before) + tip_from(after));
    // The force is met where the square of the distance from the tip is this.
    let square = 2.0 * (force - tip) / bend;
    let rest = |offset: f64| Rest {
        position: position + offset,
        is_stable: offset * bend > 0.0,
    };
    let room = (position - before.point.x).min(after.point.x - position);
    if square.abs() <= TOUCHING * width * width {
        Some(vec![rest(0.0)])
    } else {
        (square.sqrt() < room).then(|| vec![rest(-square.sqrt()), rest(square.sqrt())])
    }
}

/// A round force that makes a difference to the system, or 1 if none does.
#[derive(Clone, Debug, PartialEq, Serialize, Deserialize)]
pub struct ForceScale {
    /// The coordinate that it acts on.
    pub coordinate: usize,
    /// The positions that are of interest.
    pub over: Extent,
}

impl Query for ForceScale {
    type Answer = f64;

    fn start(&self, system: &System) -> Work<f64> {
        let trace = Trace {
            coordinate: self.coordinate,
            through: system.initial().q.to_vec(),
            t: 0.0,
            over: self.over,
        };
        let size = 0.35 * trace.answer(system).forces().span();
        Work::Done(if size.is_normal() {
            round(size, 1)
        } else {
            1.0
        })
    }
}
