//! Adaptive Gauss-Legendre quadrature of several functions at once.

use actio_formula::Sort;
use std::array;
use std::collections::VecDeque;

/// A positive node of a rule on [−1, 1]. Its mirror image has the same weight.
struct Abscissa {
    position: f64,
    weight: f64,
}

/// The six-point rule, which is exact up to degree 11.
const RULE: [Abscissa; 3] = [
    Abscissa {
        position: 0.238_619_186_083_196_9,
        weight: 0.467_913_934_572_691,
    },
    Abscissa {
        position: 0.661_209_386_466_264_5,
        weight: 0.360_761_573_048_138_6,
    },
    Abscissa {
        position: 0.932_469_514_203_152,
        weight: 0.171_324_492_379_170_4,
    },
];
/// A multiple of the pieces that splines have, so that their knots fall between panels.
pub(crate) const PANELS: usize = 12;

/// How hard to work on an integral.
#[derive(Clone, Copy, Debug, PartialEq)]
pub(crate) struct Effort {
    /// How many even panels it begins with.
    pub panels: usize,
    /// The error allowed in a panel, relative to the largest integral of a function's magnitude.
    pub tolerance: f64,
    /// How many panels may be halved in all. With none, the first panels are taken as they are.
    pub halvings: usize,
}

/// The integrals of `N` functions over one interval.
pub(crate) struct Integrals<const N: usize> {
    pub values: [f64; N],
    /// Whether every panel was checked before the halvings ran out.
    pub is_converged: bool,
}

/// The rule's estimates over a part of the interval.
struct Panel<const N: usize> {
    from: f64,
    to: f64,
    values: [f64; N],
    /// The integrals of the absolute values.
    magnitudes: [f64; N],
}

impl<const N: usize> Panel<N> {
    fn new(f: &impl Fn(f64) -> [f64; N], from: f64, to: f64) -> Self {
        let middle = 0.5 * (from + to);
        let radius = 0.5 * (to - from);
        let mut values = [0.0; N];
        let mut magnitudes = [0.0; N];
        for Abscissa { position, weight } in RULE {
            for position in [-position, position] {
                for (k, value) in f(middle + radius * position).into_iter().enumerate() {
                    let term = radius * weight * value;
                    values[k] += term;
                    magnitudes[k] += term.abs();
                }
            }
        }
        Self {
            from,
            to,
            values,
            magnitudes,
        }
    }

    fn halves(&self, f: &impl Fn(f64) -> [f64; N]) -> [Self; 2] {
        let middle = 0.5 * (self.from + self.to);
        [
            Self::new(f, self.from, middle),
            Self::new(f, middle, self.to),
        ]
    }
}

/// The times and weights of the rule on even panels over `interval`. With no check of its error, a
/// sum over them is quick, and varies smoothly with what is summed.
pub fn rough_rule(interval: [f64; 2]) -> Vec<(f64, f64)> {
    let mut nodes = Vec::new();
    for ends in edges(interval, PANELS, &[]).windows(2) {
        let middle = 0.5 * (ends[0] + ends[1]);
        let radius = 0.5 * (ends[1] - ends[0]);
        for Abscissa { position, weight } in RULE {
            nodes.push((middle - radius * position, radius * weight));
            nodes.push((middle + radius * position, radius * weight));
        }
    }
    nodes
}

/// The integrals of functions that are evaluated together, from the first end of `interval` to the
/// second, as well as `effort` allows.
///
/// A panel is halved until its halves agree with it, the widest panels first. No panel spans any
/// of `cuts`, and each of those brings a halving of its own.
pub(crate) fn integrals<const N: usize>(
    f: impl Fn(f64) -> [f64; N],
    interval: [f64; 2],
    cuts: &[f64],
    effort: Effort,
) -> Integrals<N> {
    let panel = |ends: &[f64]| Panel::new(&f, ends[0], ends[1]);
    let edges = edges(interval, effort.panels, cuts);
    let mut waiting: VecDeque<Panel<N>> = edges.windows(2).map(panel).collect();
    let magnitude = |k: usize| waiting.iter().map(|panel| panel.magnitudes[k]).sum::<f64>();
    let allowed = effort.tolerance * (0..N).map(magnitude).fold(0.0, f64::max);

    let mut values = [0.0; N];
    for _ in 0..effort.halvings + waiting.len() - effort.panels {
        let Some(whole) = waiting.pop_front() else {
            break;
        };
        let [left, right] = whole.halves(&f);
        let refined = add(left.values, right.values);
        if (0..N).any(|k| (refined[k] - whole.values[k]).abs() > allowed) {
            waiting.extend([left, right]);
        } else {
            values = add(values, refined);
        }
    }
    Integrals {
        values: waiting.iter().map(|panel| panel.values).fold(values, add),
        is_converged: waiting.is_empty(),
    }
}

/// Those of the first panels, in order from the first end.
fn edges([from, to]: [f64; 2], panels: usize, cuts: &[f64]) -> Vec<f64> {
    let even = (0..=panels).map(|k| from + (to - from) * k as f64 / panels as f64);
    let inside = cuts
        .iter()
        .filter(|&&cut| from.min(to) < cut && cut < from.max(to));
    let mut edges: Vec<f64> = even.chain(inside.copied()).collect();
    edges.order_by(f64::total_cmp);
    if to < from {
        edges.reverse();
    }
    edges
}

fn add<const N: usize>(a: [f64; N], b: [f64; N]) -> [f64; N] {
    array::from_fn(|k| a[k] + b[k])
}

#[cfg(test)]
mod tests {
    use super::*;

    fn effort(halvings: usize) -> Effort {
        Effort {
            panels: PANELS,
            tolerance: 1e-13,
            halvings,
        }
    }

    #[test]
    fn degree_eleven_needs_no_halving_in_either_direction() {
        let integral = |interval| -> f64 {
            let nodes = rough_rule(interval).into_iter();
            nodes.map(|(t, weight)| weight * t.powi(11)).sum()
        };
        assert!((integral([0.0, 12.0]) / 12_f64.powi(11) - 1.0).abs() < 1e-14);
        assert!((integral([1.0, 0.0]) + 1.0 / 12.0).abs() < 1e-15);
    }

    #[test]
    fn a_pulse_between_two_cuts_is_not_passed_over() {
        let pulse = |t: f64| [f64::from((0.3..0.300_001).contains(&t))];
        let found = integrals(pulse, [1.0, 0.0], &[0.3, 0.300_001, 7.0], effort(PANELS));
        assert!(found.is_converged && (found.values[0] + 1e-6).abs() < 1e-15);
    }

    #[test]
    fn a_kink_in_one_function_takes_halvings() {
        let f = |t: f64| [1.0, (t - 0.3).abs()];
        assert!(!integrals(f, [0.0, 1.0], &[], effort(PANELS)).is_converged);

        let found = integrals(f, [0.0, 1.0], &[], effort(100));
        assert!(found.is_converged);
        assert!((found.values[0] - 1.0).abs() < 1e-14);
        assert!((found.values[1] - 0.29).abs() < 1e-12);
    }
}
