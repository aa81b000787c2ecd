//! The configurations in which a system can rest under no force.

use super::confined_modes;
use crate::roots::Region;
use crate::sensitivity::nudged;
use crate::statics::{Balance, Landscape, Line};
use crate::system::System;
use actio_formula::Sort;
use std::f64::consts::TAU;

/// At how many points U is probed for coordinates that it ignores.
const PROBES: usize = 4;
/// U ignores a coordinate if, across the box, it would change by this share of the terms that
/// read it: by rounding.
const FLAT: f64 = 1e-13;
/// An equilibrium stays put if the force changes sign within this share of the box.
const FIXED: f64 = 1e-9;
/// Or, where it is flat, if the force is this share of what it is `ASIDE`.
const FAINT: f64 = 1e-10;
/// As a share of the box.
const ASIDE: f64 = 0.05;
/// Equilibria within this share of the box are one that was found at two times.
const SAME: f64 = 1e-4;
/// The equilibria are sought at so many times at which they are isolated.
const SEARCHES: usize = 2;
/// At so many times in a period, equilibria are compared in height.
const PHASES: u32 = 5;

#[doc(hidden)]
impl System {
    /// Equilibria under no force that hold at all times, lowest first. Coordinates that the
    /// holding force ignores stay as they start.
    ///
    /// Where they are not isolated, it gives the one that the initial configuration creeps to.
    pub fn resting_points(&self, bounds: &[[f64; 2]]) -> Vec<Vec<f64>> {
        let n = self.dimension();
        let Ok(region) = Region::new(bounds, n) else {
            return Vec::new();
        };
        if self.is_constrained() {
            return lowest_first(self, confined_modes::resting_points(self, &region));
        }
        let later = self.telling_times();
        // At any one time the force may happen to vanish everywhere.
        let times = [&[0.0], &later[..]].concat();
        let pins = pins(self, &region, &times);
        let no_force = vec![0.0; n];
        let balance = |t: f64| Balance {
            system: self,
            t,
            f: &no_force,
            pins: &pins,
        };
        // A high cost keeps the search short.
        let cost = 6000 + 8 * n.pow(3);
        let solutions = |&t: &f64| balance(t).solutions(&region, cost);
        let mut candidates: Vec<_> = times.iter().filter_map(solutions).take(SEARCHES).collect();
        if candidates.is_empty() {
            let nearest = balance(0.0).creep(&region, &self.initial().q);
            candidates.push(Vec::from_iter(nearest));
        }
        let holds = |q: &Vec<f64>| {
            later.is_empty() || times.iter().all(|&t| is_at_rest(self, &region, t, q))
        };
        let mut found: Vec<Vec<f64>> = Vec::new();
        for mut more in candidates {
            more.retain(|q| found.iter().all(|one| region.distance(one, q) > SAME) && holds(q));
            found.extend(more);
        }
        lowest_first(self, found)
    }
}

fn lowest_first(system: &System, places: Vec<Vec<f64>>) -> Vec<Vec<f64>> {
    let with_height = |q: Vec<f64>| (mean_height(system, &q), q);
    let mut ranked: Vec<_> = places.into_iter().map(with_height).collect();
    ranked.order_by(|a, b| a.0.total_cmp(&b.0));
    ranked.into_iter().map(|(_, q)| q).collect()
}

/// The potential of the holding force, over the slowest period of L if it has one.
fn mean_height(system: &System, q: &[f64]) -> f64 {
    let Some(&frequency) = system.own_frequencies().first() else {
        return system.holding_potential(0.0, q, 0);
    };
    let step = TAU / frequency / f64::from(PHASES);
    let height = |k: u32| system.holding_potential(f64::from(k) * step, q, 0);
    (0..PHASES).map(height).sum::<f64>() / f64::from(PHASES)
}

/// Whether no force is needed at `q` at time `t`. A time at which L is not finite does not count.
fn is_at_rest(system: &System, region: &Region, t: f64, q: &[f64]) -> bool {
    let n = q.len();
    let here = system.landscape(t, q);
    let force = here.force();
    let is_negligible = |i: usize| {
        let across = (0..n).map(|j| here.stiffness()[i * n + j].abs() * region.span(j));
        let rounding = FLAT * here.potential().abs() / region.span(i);
        !force[i].is_finite() || force[i].abs() <= rounding.max(FIXED * across.sum::<f64>())
    };
    if (0..n).all(is_negligible) {
        return true;
    }
    // On a kink or a flat floor, the stiffness tells nothing.
    let around = |share: f64| -> Vec<Landscape> {
        let sides = (0..n).flat_map(|j| [(j, -share), (j, share)]);
        let beside = |(j, share)| system.landscape(t, &nudged(q, j, share * region.span(j)));
        sides.map(beside).collect()
    };
    let [near, far] = [FIXED, ASIDE].map(around);
    (0..n).all(|i| {
        let turns = |near: &Landscape| near.force()[i] * force[i].signum() <= 0.0;
        let dwarfs = |far: &Landscape| force[i].abs() <= FAINT * far.force()[i].abs();
        let is_pressed = || system.is_pressed(Line::new(t, q, i), 0.0, region.span(i));
        is_negligible(i) || is_pressed() || near.iter().any(turns) || far.iter().any(dwarfs)
    })
}

/// For each coordinate, its initial value if no force acts on it wherever it is probed.
fn pins(system: &System, region: &Region, times: &[f64]) -> Vec<Option<f64>> {
    let mut pins: Vec<Option<f64>> = system.initial().q.iter().copied().map(Some).collect();
    for (index, &t) in (1..=PROBES).flat_map(|index| times.iter().map(move |t| (index, t))) {
        let q = region.point(index);
        let probe = system.landscape(t, &q);
        if !probe.potential().is_finite() {
            continue;
        }
        let sizes = system.term_sizes(t, &q);
        for (i, pin) in pins.iter_mut().enumerate() {
            let change = probe.force()[i] * region.span(i);
            *pin = pin.filter(|_| change.abs() <= FLAT * sizes[i]);
        }
    }
    pins
}
