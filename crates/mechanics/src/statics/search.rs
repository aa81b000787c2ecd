//! All the equilibria in a box: where the potential is smooth, at its corners and against walls.

use super::creep::Freedom;
use super::kinks::{Balance, Kinks};
use super::walls::{Line, Wall};
use crate::roots::{Region, roots};
use actio_formula::Sort;

/// Equilibria within this share of the box are one that was found in two ways.
const SAME: f64 = 1e-6;
/// From how many starts the system creeps in search of a corner, such as the tip of a cone.
const CORNER_STARTS: usize = 4;
/// A corner draws the system back from this share of the box away.
const CORNER_REACH: f64 = 1e-3;
/// With several coordinates, so many walls across each are searched along.
const MOST_WALLS: usize = 4;

impl Balance<'_> {
    /// The solutions in `region`, or `None` if they are not isolated. `cost` is as for `roots`.
    pub(crate) fn solutions(&self, region: &Region, cost: usize) -> Option<Vec<Vec<f64>>> {
        let mut found = self.clear_of_walls(region, cost)?;
        let through = region.point(1);
        for i in self.walled() {
            let line = Line::new(self.t, &through, i);
            let mut walls = self.system.walls(line, region.bounds()[i]);
            if self.f.len() > 1 {
                walls.truncate(MOST_WALLS);
            }
            for wall in walls {
                let more = self.against(wall, i, region, cost)?;
                merge(&mut found, more, region);
            }
        }
        found.order_by(|a, b| a.partial_cmp(b).unwrap_or(std::cmp::Ordering::Equal));
        Some(found)
    }

    /// The coordinates that are free to meet a wall.
    fn walled(&self) -> impl Iterator<Item = usize> {
        (0..self.f.len()).filter(|&i| self.pins[i].is_none() && self.system.may_have_walls(i))
    }

    /// The solutions at which coordinate `i` is pressed against `wall`.
    fn against(&self, wall: Wall, i: usize, region: &Region, cost: usize) -> Option<Vec<Vec<f64>>> {
        let at_foot = |mut q: Vec<f64>| {
            q[i] = wall.foot;
            let line = Line::new(self.t, &q, i);
            self.system
                .is_pressed(line, self.f[i], region.span(i))
                .then_some(q)
        };
        let somewhere = at_foot(region.point(1));
        if self.f.len() == 1 {
            return Some(Vec::from_iter(somewhere));
        }
        let mut pins = self.pins.to_vec();
        pins[i] = Some(wall.foot);
        let along = Balance {
            pins: &pins,
            ..*self
        };
        match along.clear_of_walls(region, cost) {
            Some(found) => Some(found.into_iter().filter_map(at_foot).collect()),
            // A level floor has a continuum, and a ceiling has nothing.
            None => somewhere.is_none().then(Vec::new),
        }
    }

    /// The solutions that need no wall.
    fn clear_of_walls(&self, region: &Region, cost: usize) -> Option<Vec<Vec<f64>>> {
        let gradient = |q: &[f64]| {
            let here = self.system.landscape(self.t, q);
            self.equations(q, here.force().to_vec(), here.stiffness().to_vec())
        };
        let cost = cost.max(self.system.landscape_cost());
        let mut found = roots(&gradient, region, cost)?;
        // The scan of one coordinate sees every kink, though it takes a cusp for a pole.
        if self.f.len() > 1 {
            merge(&mut found, self.on_kinks(region, cost)?, region);
        }
        for start in self.corner_starts(region) {
            if let Some(q) = self.creep(region, &start)
                && is_new(&found, &q, region)
                && self.attracts(region, &q)
            {
                found.push(q);
            }
        }
        Some(found)
    }

    /// None unless there may be a corner that the equations miss, or one between two walls.
    fn corner_starts(&self, region: &Region) -> Vec<Vec<f64>> {
        let system = self.system;
        let can_creep = self.t == 0.0 && system.creeps_cheaply();
        if !(can_creep && (Kinks::of(&system.model).has_other_corners || self.walled().count() > 1))
        {
            return Vec::new();
        }
        let spread = (1..=CORNER_STARTS).map(|index| region.point(index));
        spread.chain([system.initial().q.to_vec()]).collect()
    }

    /// Where the system creeps to from `start`, at time 0.
    pub(crate) fn creep(&self, region: &Region, start: &[f64]) -> Option<Vec<f64>> {
        let coordinates = 0..start.len();
        let pinned = |i: usize| self.pins[i].unwrap_or(start[i]);
        let start: Vec<f64> = coordinates.clone().map(pinned).collect();
        let free = coordinates.filter(|&i| self.pins[i].is_none());
        let freedom = |coordinate: usize| Freedom {
            coordinate,
            length: region.span(coordinate),
        };
        let freedoms: Vec<Freedom> = free.map(freedom).collect();
        self.system.creep_along(&start, self.f, &freedoms)
    }

    /// Whether the system comes back to `q` from every side that has no wall.
    fn attracts(&self, region: &Region, q: &[f64]) -> bool {
        let returns = |i: usize, side: f64| {
            let line = Line::new(self.t, q, i);
            if self.system.touches_wall(line, side, region.span(i)) {
                return true;
            }
            let mut start = q.to_vec();
            start[i] += side * CORNER_REACH * region.span(i);
            let rest = self.creep(region, &start);
            rest.is_some_and(|rest| region.distance(&rest, q) <= SAME)
        };
        region.contains(q) && (0..q.len()).all(|i| returns(i, 1.0) && returns(i, -1.0))
    }
}

fn is_new(found: &[Vec<f64>], q: &[f64], region: &Region) -> bool {
    found.iter().all(|known| region.distance(known, q) > SAME)
}

fn merge(found: &mut Vec<Vec<f64>>, more: Vec<Vec<f64>>, region: &Region) {
    for q in more {
        if is_new(found, &q, region) {
            found.push(q);
        }
    }
}
