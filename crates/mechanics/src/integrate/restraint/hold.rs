//! Which constraints are held, and keeping the state on them.

use super::reading::{empty_basis, gaps, reach};
use crate::constraint::linear::{Basis, shortest};
use crate::constraint::{ConstraintKind, Gap};
use crate::integrate::expansion::Expansion;
use crate::taylor::Restraint;

/// A gap within this share of its size cannot be made smaller.
const ROUNDING: f64 = f64::EPSILON;
/// A redundant constraint holds if its slip is within this share of what the motion could give it.
const FOLLOWS: f64 = 1e-6;
/// The orders of that slip which are looked at. A later one shows in the steps that follow.
const FOLLOWED_ORDERS: usize = 5;

/// Whether an equation is in force, when these contacts are `closed`.
pub(super) fn is_in_force(own: &Restraint, closed: &[usize]) -> bool {
    own.kind != ConstraintKind::OneSided && own.tie.is_none_or(|contact| closed.contains(&contact))
}

/// Holds as many constraints as are independent, and brings the positions back on to them.
///
/// Equations come first, and then the `closed` contacts in their order. A contact that is not
/// needed opens.
pub(super) fn hold(expansion: &mut Expansion, closed: &mut Vec<usize>) {
    expansion.evaluate();
    let equations = expansion.equations.clone();
    let all = &equations.restraints;
    let gaps = gaps(expansion);
    let normal = |at: usize| &gaps[at].normal[..];
    let in_force = |is_tied: bool, closed: &[usize]| -> Vec<usize> {
        let is_wanted =
            |&at: &usize| all[at].tie.is_some() == is_tied && is_in_force(&all[at], closed);
        (0..all.len()).filter(is_wanted).collect()
    };

    let mut basis = empty_basis(expansion);
    let mut held = basis.extend(&in_force(false, closed), &normal);
    *closed = basis.extend(closed, &normal);
    held.extend(&*closed);
    held.extend(basis.extend(&in_force(true, closed), &normal));

    let branches: Vec<usize> = held.iter().map(|&at| equations.multiplier(at)).collect();
    expansion.hold_constraints(&branches);
    held.retain(|&at| all[at].kind != ConstraintKind::Velocity);
    close_gaps(expansion, &basis, &gaps, &held);
}

/// One step of Newton's method towards the gaps numbered `held`, which must be independent.
pub(super) fn close_gaps(expansion: &mut Expansion, basis: &Basis, gaps: &[Gap], held: &[usize]) {
    let is_rounding = |&at: &usize| gaps[at].value.abs() <= ROUNDING * gaps[at].size;
    if held.iter().all(is_rounding) {
        return;
    }
    let weighted = |&at: &usize| basis.weighted(&gaps[at].normal);
    let normals: Vec<Vec<f64>> = held.iter().map(weighted).collect();
    let misses: Vec<f64> = held.iter().map(|&at| gaps[at].value).collect();
    let Some(shift) = shortest(&normals, &misses) else {
        return;
    };
    let state = expansion.move_to(expansion.time());
    for (position, shift) in state.iter_mut().zip(basis.weighted(&shift)) {
        *position -= shift;
    }
}

/// Whether each equation that is not held follows from those that are, along the present series.
pub(super) fn redundant_ones_follow(expansion: &Expansion, closed: &[usize], h: f64) -> bool {
    let equations = &expansion.equations;
    let series = expansion.series();
    let is_redundant = |&(at, own): &(usize, &Restraint)| {
        is_in_force(own, closed) && !expansion.stuck().contains(&equations.multiplier(at))
    };
    let over_step = |term: &dyn Fn(usize) -> f64| {
        let orders = (0..FOLLOWED_ORDERS).rev();
        orders.fold(0.0, |sum, k| sum * h + term(k))
    };
    let follows = |(at, own): (usize, &Restraint)| {
        let (basis, gaps) = (empty_basis(expansion), gaps(expansion));
        let velocities = |k: usize| series.velocities().iter().map(move |v| v[k]);
        let possible = over_step(&|k| reach(&basis, &gaps[at].normal, velocities(k)));
        over_step(&|k| series[own.sticking.slip][k].abs()) <= FOLLOWS * possible
    };
    let numbered = equations.restraints.iter().enumerate();
    numbered.filter(is_redundant).all(follows)
}
