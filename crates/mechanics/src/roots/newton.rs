//! The zeros in several variables, from many starts. Lengths are in spans of the box.

use super::budget::Budget;
use super::descent::{Iterate, ZERO, descend};
use super::gradient::Gradient;
use super::region::Region;
use crate::crossing::bisect;
use crate::matrix::{dot, solve};
use actio_formula::Sort;
use std::cmp::Ordering;

/// Zeros within this distance are one.
const SAME: f64 = 1e-7;
/// A zero is simple if its Jacobian undoes a step of `SAME` to within this share.
const LINEAR: f64 = 0.1;
/// A line of zeros is followed for this distance, where even a flat minimum has a force.
const ALONG: f64 = 0.05;
/// A zero that is flatter still is followed in so many steps, each longer by this factor.
const WIDENINGS: i32 = 9;
const WIDENING: f64 = 1.25;
/// Its value then rises out of rounding by less than this factor in a step, as x⁴⁰ does. At the end
/// of a line of zeros it leaps.
pub(crate) const GRADUAL: f64 = 1e4;
/// The copies of one zero lie within this distance.
const SPREAD: f64 = 4.0 * ALONG;
/// The search for a line starts aside by these shares of its length, as symmetry may hide it.
const ASKEW: [f64; 2] = [0.0, 0.8];
/// Rounding scatters a multiple zero. Between its copies, each value is within this share of what
/// it is `ALONG` away.
const SCATTERED: f64 = 1e-8;
/// So many multiple zeros within `ALONG` of one another are points of a small closed line.
const CROWD: usize = 5;
/// A value below the first has all but underflowed. If it rises from there without passing the
/// second at once, it is the tail of an exponential.
const FAINT: [f64; 2] = [1e-200, 1e-100];
/// At so many points, a value is sought that has not underflowed.
const TAIL_PROBES: usize = 64;

/// A search for the zeros of a function.
pub(crate) struct Search<'a> {
    pub gradient: Gradient<'a>,
    pub region: &'a Region,
    /// How many of the variables, from the first, tell zeros apart. The others only help.
    pub sought: usize,
    /// The operations in one evaluation.
    pub cost: usize,
    /// Once this is spent, the zeros that are known are taken to be all, and isolated.
    pub budget: &'a Budget,
}

impl Search<'_> {
    /// The zeros that so many `starts` lead to, ascending, or `None` if one is not isolated.
    pub fn zeros(&self, starts: usize) -> Option<Vec<Vec<f64>>> {
        let mut simple: Vec<Vec<f64>> = Vec::new();
        let mut multiple: Vec<Vec<Vec<f64>>> = Vec::new();
        for index in 0..starts {
            let Some(zero) = self.descend(self.gradient, self.region.point(index)) else {
                continue;
            };
            let mut known = simple.iter().chain(multiple.iter().flatten());
            let is_known = known.any(|known| self.distance(known, &zero.x) <= SAME);
            if is_known || !self.region.contains(&zero.x) {
                continue;
            }
            if self.is_simple(&zero) {
                simple.push(zero.x);
            } else if !self.is_tail(&zero) {
                self.gather(&mut multiple, zero.x)?;
            }
        }
        let centres = multiple.iter().map(|copies| self.centre(copies));
        let mut found: Vec<Vec<f64>> = centres.chain(simple).collect();
        found.order_by(|a, b| a.partial_cmp(b).unwrap_or(Ordering::Equal));
        Some(found)
    }

    fn descend(&self, gradient: Gradient, start: Vec<f64>) -> Option<Iterate> {
        if self.budget.is_spent() {
            return None;
        }
        descend(&|x| self.counted(gradient, x), self.region, start)
    }

    fn counted(&self, gradient: Gradient, x: &[f64]) -> (Vec<f64>, Vec<f64>) {
        self.budget.spend(self.cost, x.len());
        gradient(x)
    }

    fn distance(&self, a: &[f64], b: &[f64]) -> f64 {
        self.region.distance(&a[..self.sought], b)
    }

    /// `x` moved by this distance at most, in a direction that no symmetry favours.
    fn askew(&self, x: &[f64], distance: f64) -> Vec<f64> {
        let moved = |i: usize| x[i] + distance * askew(i) * self.region.span(i);
        (0..x.len()).map(moved).collect()
    }

    fn is_simple(&self, zero: &Iterate) -> bool {
        let beside = self.askew(&zero.x, SAME);
        let (values, _) = (self.gradient)(&beside);
        let leads_back = |step: Vec<f64>| {
            let back: Vec<f64> = beside.iter().zip(step).map(|(x, step)| x - step).collect();
            self.region.distance(&back, &zero.x) < LINEAR * SAME
        };
        !zero.is_unfinished && solve(&zero.jacobian, &values).is_some_and(leads_back)
    }

    /// Whether one of the values is zero only because it underflows, as far from a narrow well.
    fn is_tail(&self, zero: &Iterate) -> bool {
        let scales = zero.scales(self.region);
        let Some(i) = (0..self.sought).find(|&i| scales[i] < FAINT[0]) else {
            return false;
        };
        let size = |x: &[f64]| self.counted(self.gradient, x).0[i].abs();
        let mut probes = (0..TAIL_PROBES).map(|index| self.region.point(index));
        probes.find(|x| size(x) > FAINT[0]).is_some_and(|far| {
            let size_at = |share: f64| size(&between(&zero.x, &far, share));
            let (_, edge) = bisect(SAME, 1.0, &mut |share| size_at(share) < FAINT[0]);
            size_at(SAME) < FAINT[0] && size_at(edge) < FAINT[1]
        })
    }

    /// Puts a multiple zero with its copies. `None` if it is not isolated.
    fn gather(&self, groups: &mut Vec<Vec<Vec<f64>>>, zero: Vec<f64>) -> Option<()> {
        let mut neighbours = 0;
        for copies in groups.iter_mut() {
            let distance = self.distance(&copies[0], &zero);
            if distance <= SPREAD && self.are_copies(&copies[0], &zero) {
                let is_stretch = self.is_level(&zero) && copies.iter().any(|x| self.is_level(x));
                copies.push(zero);
                return (!is_stretch).then_some(());
            }
            neighbours += usize::from(distance <= ALONG);
        }
        let is_isolated = neighbours + 1 < CROWD && !self.is_on_a_line(&zero);
        groups.push(vec![zero]);
        is_isolated.then_some(())
    }

    fn are_copies(&self, a: &[f64], b: &[f64]) -> bool {
        // Not the middle, which symmetry may make a third zero.
        let between = between(a, b, 0.4);
        let (values, _) = (self.gradient)(&between);
        let (aside, _) = (self.gradient)(&self.askew(&between, ALONG));
        let mut pairs = values.iter().zip(aside);
        pairs.all(|(value, aside)| value.abs() <= SCATTERED * aside.abs())
    }

    /// Whether one of the values is exactly zero all round `x`, as on the floor of a box.
    fn is_level(&self, x: &[f64]) -> bool {
        let here = Iterate::at(self.gradient, self.askew(x, SAME));
        let scales = here.scales(self.region);
        (0..self.sought).any(|i| here.values[i] == 0.0 && scales[i] == 0.0)
    }

    /// Where the other equations hold, with variable `i` kept as it is in `start`.
    fn settled(&self, start: Vec<f64>, i: usize) -> Option<Iterate> {
        let kept = start[i];
        let pinned = |x: &[f64]| pin((self.gradient)(x), i, x[i] - kept);
        let rest = self.descend(&pinned, start)?;
        // The last step is a few roundings long, but a flat force is smaller than what it removes.
        let step = solve(&rest.jacobian, &rest.values).unwrap_or_default();
        let mut x = rest.x;
        x.iter_mut().zip(step).for_each(|(x, step)| *x -= step);
        Some(Iterate::at(self.gradient, x))
    }

    /// The least that value `i` can be made with variable `i` this far from that of `zero`, as a
    /// multiple of its rounding. It is infinite if the other equations hold nowhere near.
    fn miss(&self, zero: &[f64], i: usize, distance: f64) -> f64 {
        let from = |askew: &f64| {
            let mut start = self.askew(zero, askew * distance);
            start[i] = zero[i] + distance * self.region.span(i);
            let rest = self.settled(start, i)?;
            let is_near = self.distance(&rest.x, zero) <= 2.0 * distance.abs();
            let rounding = (ZERO * rest.scales(self.region)[i]).max(f64::MIN_POSITIVE);
            (is_near && self.region.contains(&rest.x)).then(|| rest.values[i].abs() / rounding)
        };
        ASKEW.iter().filter_map(from).fold(f64::INFINITY, f64::min)
    }

    fn is_on_a_line(&self, zero: &[f64]) -> bool {
        let leaves = |i: usize, side: f64| {
            let miss = |distance: f64| self.miss(zero, i, side * distance);
            let is_only_flat = || {
                let first = widening(ALONG).map(miss).find(|&miss| miss > 1.0);
                first.is_some_and(|miss| miss < GRADUAL)
            };
            miss(ALONG) <= 1.0 && miss(0.4 * ALONG) <= 1.0 && !is_only_flat()
        };
        (0..self.sought).any(|i| leaves(i, 1.0) || leaves(i, -1.0))
    }

    /// The zero that these are copies of: where the force along their valley changes sign.
    fn centre(&self, copies: &[Vec<f64>]) -> Vec<f64> {
        let first = &copies[0];
        let ends = |i: usize| {
            let positions = copies.iter().map(|copy| copy[i]);
            positions.fold([first[i]; 2], |[low, high], x| [low.min(x), high.max(x)])
        };
        let width = |i: usize| (ends(i)[1] - ends(i)[0]) / self.region.span(i);
        let widest = (0..self.sought).max_by(|&a, &b| width(a).total_cmp(&width(b)));
        let i = widest.unwrap_or(0);
        let at = |position: f64| {
            let mut start = first.clone();
            start[i] = position;
            self.settled(start, i)
        };
        let value = |position: f64| at(position).map_or(f64::NAN, |rest| unbalanced(&rest, i));
        let [low, high] = ends(i);
        let crossing = |margin: f64| {
            let margin = margin * self.region.span(i);
            let below = value(low - margin);
            if below.signum() != -value(high + margin).signum() || below == 0.0 {
                return None;
            }
            let (_, position) =
                bisect(low - margin, high + margin, &mut |x| value(x) / below > 0.0);
            at(position).filter(|rest| margin == 0.0 || self.are_copies(first, &rest.x))
        };
        // All the copies of a very flat zero may lie to one side of it.
        let centre = [0.0, ALONG, SPREAD].into_iter().find_map(crossing);
        let middle = || at(0.5 * (low + high)).filter(|_| copies.len() > 1);
        centre
            .or_else(middle)
            .map_or_else(|| first.clone(), |rest| rest.x)
    }
}

/// A component, from −1 to 1, of a direction that no symmetry favours.
pub(crate) fn askew(i: usize) -> f64 {
    libm::cos(2.0 * i as f64 + 0.5)
}

/// The distances beyond `first` at which a very flat zero is probed.
pub(crate) fn widening(first: f64) -> impl Iterator<Item = f64> {
    (1..=WIDENINGS).map(move |step| first * WIDENING.powi(step))
}

fn between(a: &[f64], b: &[f64], share: f64) -> Vec<f64> {
    a.iter().zip(b).map(|(a, b)| a + share * (b - a)).collect()
}

/// Replaces equation `i` by one that holds variable `i`, which is this `gap` from its place.
pub(crate) fn pin(
    (mut values, mut jacobian): (Vec<f64>, Vec<f64>),
    i: usize,
    gap: f64,
) -> (Vec<f64>, Vec<f64>) {
    let n = values.len();
    values[i] = gap;
    jacobian[i * n..][..n].fill(0.0);
    jacobian[i * n + i] = 1.0;
    (values, jacobian)
}

/// Value `i` as it would be if rounding let the other variables settle exactly.
fn unbalanced(rest: &Iterate, i: usize) -> f64 {
    let n = rest.x.len();
    let (values, jacobian) = pin((rest.values.clone(), rest.jacobian.clone()), i, 0.0);
    let step = solve(&jacobian, &values).unwrap_or_default();
    rest.values[i] - dot(&rest.jacobian[i * n..][..n], &step)
}
