//! Where an open gap closes, or the force of a closed one would change sign.
//!
//! Both are a *margin* that must not turn negative. A contact that has just changed has a margin
//! whose first terms vanish, so those are cleared of rounding and divided out. The first term that
//! is left decides at once, however brief the next bounce is.

use super::reading::{empty_basis, gap_size, gaps};
use crate::integrate::expansion::Expansion;
use crate::integrate::polynomial::{Side, first_exit};
use crate::matrix::largest;
use actio_formula::tape::{MAX_ORDER, Series};

/// A gap within this share of its terms is rounding.
pub(super) const GAP_NOISE: f64 = 1e-13;
/// So is a force within this share of the largest. It has been through an elimination.
const FORCE_NOISE: f64 = 1e-12;
/// Times within this share of the time itself are one.
pub(super) const TIME_NOISE: f64 = 16.0 * f64::EPSILON;
/// A term that should vanish is taken to, if it is within this share of the rest.
const VANISHED: f64 = 1e-6;
/// Each window in which a margin is searched is this many times as long as the last.
const WINDOW_GROWTH: f64 = 16.0;

/// A margin running out.
#[derive(Clone, Copy, Debug)]
pub(in crate::integrate) struct Encounter {
    /// When, in the units of the series.
    pub tau: f64,
    pub contact: usize,
    /// The margin falls as this power of the time.
    pub order: usize,
}

/// A series that must not turn negative.
pub(super) struct Margin {
    terms: Series<f64>,
    /// The rounding of each.
    noise: Series<f64>,
    count: usize,
}

impl Margin {
    fn new(count: usize, term: impl Fn(usize) -> [f64; 2]) -> Self {
        let mut margin = Self {
            terms: [0.0; MAX_ORDER + 1],
            noise: [0.0; MAX_ORDER + 1],
            count,
        };
        for k in 0..count {
            [margin.terms[k], margin.noise[k]] = term(k);
        }
        margin
    }

    /// The gap of an open contact, whose first terms are `vanishing` unless something has changed.
    pub fn of_gap(expansion: &Expansion, contact: usize, count: usize, vanishing: usize) -> Self {
        let own = &expansion.equations.restraints[contact];
        let gap = &expansion.series()[own.gap];
        let size = |k: usize| gap_size(expansion, own, k);
        let mut margin = Self::new(count, |k| [own.sense * gap[k], GAP_NOISE * size(k)]);
        for k in 0..vanishing.min(count) {
            let rest = largest(gap[k + 1..count].iter().copied());
            if gap[k].abs() > VANISHED * (size(k) + rest) {
                break;
            }
            margin.terms[k] = 0.0;
        }
        // The error of a step may have left it a little inside.
        margin.terms[0] = margin.terms[0].max(0.0);
        margin
    }

    /// The force of a closed contact. `None` if it is not held.
    pub fn of_force(expansion: &Expansion, contact: usize, forces: &Forces) -> Option<Self> {
        let multiplier = expansion.unknown(expansion.equations.multiplier(contact))?;
        let scale = expansion.equations.restraints[contact].sense * forces.normals[contact];
        let term = |k: usize| [scale * multiplier[k], FORCE_NOISE * forces.largest[k]];
        Some(Self::new(forces.largest.len(), term))
    }

    /// When it runs out within `h`, and as which power. `instant` is the rounding of the time.
    pub fn end(mut self, instant: f64, h: f64) -> Option<(f64, usize)> {
        let first = self.first_term(instant)?;
        self.terms[..first].fill(0.0);
        let raised: Series<f64> = std::array::from_fn(|k| self.terms[k] + self.noise[k]);
        let beyond_noise = first_root(&raised[..self.count], h)?;
        if self.terms[first] < 0.0 {
            return Some((0.0, first));
        }
        let tau = first_root(&self.terms[..self.count], h).unwrap_or(beyond_noise);
        Some((tau, 1))
    }

    /// The order of the first term that is more than rounding.
    fn first_term(&self, instant: f64) -> Option<usize> {
        let blur = |k: usize| instant * (k + 1) as f64 * self.terms[k + 1].abs();
        (0..self.count).find(|&k| self.terms[k].abs() > self.noise[k] + blur(k))
    }
}

/// The sizes by which the force of a contact is judged.
pub(super) struct Forces {
    /// That of each constraint's normal.
    normals: Vec<f64>,
    /// For each order, that of the largest force, driving or constraining.
    largest: Vec<f64>,
}

impl Forces {
    /// By so many orders of the present series.
    pub fn new(expansion: &Expansion, count: usize) -> Self {
        let equations = &expansion.equations;
        let basis = empty_basis(expansion);
        let gaps = gaps(expansion);
        let normals: Vec<f64> = gaps.iter().map(|gap| basis.size(&gap.normal)).collect();
        let of_order = |k: usize| {
            let drives = equations.drive.iter().zip(basis.weights());
            let driving = drives.map(|(&drive, weight)| expansion.series()[drive][k] * weight);
            let constraining = normals.iter().enumerate().filter_map(|(at, normal)| {
                Some(expansion.unknown(equations.multiplier(at))?[k] * normal)
            });
            largest(driving.chain(constraining))
        };
        Self {
            largest: (0..count).map(of_order).collect(),
            normals,
        }
    }
}

/// The first x in [0, `h`] beyond which a polynomial is negative.
///
/// What counts as rounding grows with the interval, and a step of free flight may be very long. So
/// the search starts with the longest window in which the first term outweighs the rest.
fn first_root(terms: &[f64], h: f64) -> Option<f64> {
    let terms = &terms[terms.iter().position(|&term| term != 0.0)?..];
    if terms[0] < 0.0 {
        return Some(0.0);
    }
    let rest = |x: f64| {
        terms[1..]
            .iter()
            .rev()
            .fold(0.0, |sum, c| (sum + c.abs()) * x)
    };
    let mut window = h;
    while rest(window) >= terms[0] && window > f64::MIN_POSITIVE {
        window /= WINDOW_GROWTH;
    }
    while 0.0 < window && window < h {
        window = h.min(window * WINDOW_GROWTH);
        if let Some(root) = first_exit(terms, Side::Above, 0.0, window) {
            return Some(root);
        }
    }
    None
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn a_small_obstacle_is_found_early_in_a_long_step() {
        // (x − 2)² − 1.
        let root = first_root(&[3.0, -4.0, 1.0], 1e12).unwrap();
        assert!((root - 1.0).abs() < 1e-15);
    }

    #[test]
    fn a_bounce_is_found_however_brief() {
        let root = first_root(&[0.0, 1e-30, -1.0], 1.0).unwrap();
        assert!((root / 1e-30 - 1.0).abs() < 1e-15);
    }
}
