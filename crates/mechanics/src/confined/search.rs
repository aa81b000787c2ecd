//! All the equilibria in a box: for each set of closed contacts, by Newton's method along the
//! constraints from many starts.

use super::reduced::{Loaded, Reduced};
use crate::constraint::ConstraintKind;
use crate::error::Refusal;
use crate::matrix::{magnitude, negative_eigenvalues};
use crate::roots::{Region, askew, starts};
use actio_formula::Sort;
use std::cmp::Ordering;

/// The most sets of contacts that are searched.
const MOST_SETS: usize = 300;
/// Enough to close in on a flat equilibrium, which gains only a share of its distance in each.
const MAX_STEPS: usize = 120;
/// A shorter step is rounding.
const SHORTEST_STEP: f64 = 1e-14;
/// How far outside the box the iteration may stray.
const STRAYING: f64 = 0.5;
/// Equilibria within this share of the reach are one.
const SAME: f64 = 1e-6;
/// The same for soft ones, which rounding scatters.
const SAME_IF_SOFT: f64 = 1e-2;
/// The shares of the reach at which a line of equilibria must go on. A soft one is pushed by the last.
const PROBES: [f64; 2] = [0.25, 0.1];
/// From how many starts the system creeps, which also finds the bottom of a corner.
const CREEPS: usize = 4;
/// A smooth pull is below the share `JUMP` of the forces, this share of the reach from an equilibrium.
const BESIDE: f64 = 1e-9;
const JUMP: f64 = 1e-6;

/// Every set of the `contacts` with at most `most` members, the smallest first.
fn sets(contacts: &[usize], most: usize) -> Option<Vec<Vec<usize>>> {
    let mut sets = vec![Vec::new()];
    let mut next = 0;
    while let Some(set) = sets.get(next).filter(|set| set.len() < most).cloned() {
        for &contact in contacts.iter().filter(|&j| set.last() < Some(j)) {
            sets.push([&set[..], &[contact]].concat());
        }
        if sets.len() > MOST_SETS {
            return None;
        }
        next += 1;
    }
    Some(sets)
}

impl Loaded<'_> {
    /// The equilibria in `region`, ascending. `cost` sets how hard it looks, as for `roots`.
    pub fn equilibria(
        &self,
        region: &Region,
        cost: usize,
    ) -> Result<Vec<Vec<f64>>, Refusal<'static>> {
        let n = self.f.len();
        let contacts = self.surface.of_kind(ConstraintKind::OneSided);
        let sets = sets(&contacts, n).ok_or(Refusal::TooManyContacts { most: MOST_SETS })?;
        let mut found = Vec::new();
        for contacts in &sets {
            for index in 0..starts(cost, n, sets.len()) {
                if let Some(q) = self.balanced(region.point(index), contacts, region) {
                    self.gather(&mut found, q, contacts, region)?;
                }
            }
        }
        for index in 1..=CREEPS {
            if let Some(q) = self
                .creep(&region.point(index))
                .filter(|q| region.contains(q))
                && let Some((contacts, _)) = self.pressed(&q)
            {
                self.gather(&mut found, q, &contacts, region)?;
            }
        }
        found.order_by(|a, b| a.partial_cmp(b).unwrap_or(Ordering::Equal));
        Ok(found)
    }

    /// Adds an equilibrium to those `found`, if it is new. Fails if it is not isolated.
    fn gather(
        &self,
        found: &mut Vec<Vec<f64>>,
        q: Vec<f64>,
        contacts: &[usize],
        region: &Region,
    ) -> Result<(), Refusal<'static>> {
        let Some(here) = self.reduced(&q, contacts) else {
            return Ok(());
        };
        let is_soft = self.is_soft(&q, contacts, &here);
        let same = here.reach * if is_soft { SAME_IF_SOFT } else { SAME };
        if found
            .iter()
            .any(|known| self.surface.distance(known, &q) <= same)
        {
            return Ok(());
        }
        let goes_on = |tangent: &Vec<f64>| self.goes_on(&q, contacts, tangent, region);
        // Rolling brings an unknown force but no equation for q, which leaves a line of solutions.
        if here.rolls || is_soft && here.tangents.iter().any(goes_on) {
            return Err(Refusal::EquilibriaNotIsolated);
        }
        found.push(q);
        Ok(())
    }

    /// The equilibrium in `region` that `start` leads to, with these `contacts` closed.
    fn balanced(&self, start: Vec<f64>, contacts: &[usize], region: &Region) -> Option<Vec<f64>> {
        let surface = self.surface;
        let mut q = surface.onto(start, contacts)?;
        let mut here = self.reduced(&q, contacts)?;
        for _ in 0..MAX_STEPS {
            if here.has_arrived() || !region.holds(&q, STRAYING) {
                break;
            }
            let Some(step) = here
                .newton()
                .filter(|step| magnitude(step) >= SHORTEST_STEP)
            else {
                break;
            };
            let share = (here.reach / magnitude(&step)).min(1.0);
            q = surface.onto(surface.moved(&q, share, &here.embedded(&step)), contacts)?;
            here = self.reduced(&q, contacts)?;
        }
        let is_held = here.is_balanced() && here.pulling().is_none();
        (is_held && region.contains(&q) && surface.allows(&q)).then_some(q)
    }

    /// Whether a line of equilibria leaves `q`, about along the unit step `way` or against it.
    pub fn goes_on(&self, q: &[f64], contacts: &[usize], way: &[f64], region: &Region) -> bool {
        let reach = self.reduced(q, contacts).map_or(0.0, |here| here.reach);
        let stays = |aside: f64| {
            let start = self.surface.moved(q, aside, way);
            let share = |rest: Vec<f64>| self.surface.distance(&rest, q) / aside.abs();
            // Only a part of `way` need be along the line.
            let is_as_far = |rest| (0.1..2.0).contains(&share(rest));
            self.balanced(start, contacts, region)
                .is_some_and(is_as_far)
        };
        let leaves = |side: &f64| PROBES.iter().all(|share| stays(side * share * reach));
        [-1.0, 1.0].iter().any(leaves)
    }

    /// Whether U − ⟨f, q⟩ has a strict minimum at the equilibrium `q`, among the allowed places.
    pub fn is_minimum(&self, q: &[f64]) -> bool {
        let bearing = self.pressed(q).map(|(_, here)| here.bearing());
        let bearing = bearing.unwrap_or_default();
        let Some(here) = self.reduced(q, &bearing) else {
            return false;
        };
        if here.tangents.is_empty() {
            return true;
        }
        if here.is_balanced() && !self.is_soft(q, &bearing, &here) {
            let rises = negative_eigenvalues(&here.stiffness, here.pull.len()) == 0;
            // A contact that only touches may yet bar the way down.
            if rises || bearing.len() == self.surface.touching(q).len() {
                return rises;
            }
        }
        self.attracts(q, &here)
    }

    /// Whether a closed contact that bears no force bars a step, on one side only.
    pub fn grazes(&self, q: &[f64], here: &Reduced) -> bool {
        let freedoms = |contacts: Vec<usize>| Some(self.reduced(q, &contacts)?.tangents.len());
        freedoms(here.bearing()) != freedoms(self.surface.touching(q))
    }

    /// Whether the pull jumps at `q`.
    pub fn is_cornered(&self, q: &[f64], contacts: &[usize], here: &Reduced) -> bool {
        let jumps = |tangent: &Vec<f64>| {
            let beside = self.surface.moved(q, BESIDE * here.reach, tangent);
            let there = self.reduced(&beside, contacts);
            there.is_none_or(|there| magnitude(&there.pull) > JUMP)
        };
        !here.is_balanced() || here.tangents.iter().any(jumps)
    }

    /// Whether the system creeps back to `q` after a push along each tangent, and one askew.
    fn attracts(&self, q: &[f64], here: &Reduced) -> bool {
        let push = PROBES[1] * here.reach;
        let returns = |way: &[f64], side: f64| {
            let rest = self.creep(&self.surface.moved(q, side * push, way));
            rest.is_some_and(|rest| self.surface.distance(&rest, q) < SAME_IF_SOFT * here.reach)
        };
        let mixture: Vec<f64> = (0..here.pull.len()).map(askew).collect();
        let slanting = here.embedded(&mixture);
        let mut ways = here.tangents.iter().chain([&slanting]);
        ways.all(|way| returns(way, -1.0) && returns(way, 1.0))
    }
}
