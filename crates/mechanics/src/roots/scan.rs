//! All the zeros of a function of one variable, however close two of them lie.

use super::gradient::Gradient;
use crate::crossing::{Reading, Tie, bisect, crossings};
use actio_formula::Sort;

/// A turning point within this share of its depth from the axis is a double zero. That only
/// touches the axis, and rounding decides on which side.
const TOUCHING: f64 = 1e-9;
/// A value at an end is zero if rounding the argument by this share would explain it.
const ROUNDING: f64 = 1e-15;
/// Values below this are about to underflow.
const FAINT: f64 = 1e-200;
/// So many probes in a row make a stretch rather than a point.
const STRETCH: usize = 4;
/// Zeros within this share of the range are one.
const SAME: f64 = 1e-12;
/// So are zeros within this share, if the function between them is `FLAT`: rounding splits a
/// multiple zero into several.
const CLOSE: f64 = 1e-7;
/// As a share of the function's size `ASIDE`.
const FLAT: f64 = 1e-13;
/// As a share of the range.
const ASIDE: f64 = 1e-2;

#[derive(Clone, Copy)]
struct Probe {
    x: f64,
    value: f64,
    slope: f64,
}

struct Scan<'a> {
    gradient: Gradient<'a>,
    low: f64,
    span: f64,
}

/// The zeros in a range that is cut into so many `cells`, or `None` if they fill a stretch of it.
pub(super) fn zeros(gradient: Gradient, [low, high]: [f64; 2], cells: usize) -> Option<Vec<f64>> {
    let scan = Scan {
        gradient,
        low,
        span: high - low,
    };
    let mut probes = scan.probes(cells);
    round_ends(&mut probes);
    discard_tails(&mut probes);
    let is_zero = |probe: &Probe| probe.value == 0.0;
    if probes.windows(STRETCH).any(|run| run.iter().all(is_zero)) {
        return None;
    }
    let mut zeros = scan.zeros_between(&probes);
    zeros.extend(probes.into_iter().filter(is_zero).map(|probe| probe.x));
    zeros.order_by(f64::total_cmp);
    let clusters = zeros.chunk_by(|&a, &b| scan.are_one(a, b));
    Some(clusters.map(|cluster| cluster[cluster.len() / 2]).collect())
}

impl Scan<'_> {
    fn probe(&self, x: f64) -> Probe {
        let (values, slopes) = (self.gradient)(&[x]);
        Probe {
            x,
            value: values[0],
            slope: slopes[0],
        }
    }

    fn value(&self, x: f64) -> f64 {
        self.probe(x).value
    }

    /// Cuts the cells where the function turns or ends, so that each piece has at most one zero.
    fn probes(&self, cells: usize) -> Vec<Probe> {
        let mut a = self.probe(self.low);
        let mut probes = vec![a];
        for k in 1..=cells {
            let b = self.probe(self.low + self.span * k as f64 / cells as f64);
            if a.value.is_finite() != b.value.is_finite() {
                probes.extend(self.edge_of_domain(a, b));
            } else if a.slope * b.slope < 0.0 {
                probes.push(self.turning_point(a, b));
            }
            probes.push(b);
            a = b;
        }
        probes
    }

    fn edge_of_domain(&self, a: Probe, b: Probe) -> [Probe; 2] {
        let mut is_like_a = |x: f64| self.value(x).is_finite() == a.value.is_finite();
        let (before, after) = bisect(a.x, b.x, &mut is_like_a);
        [self.probe(before), self.probe(after)]
    }

    fn turning_point(&self, a: Probe, b: Probe) -> Probe {
        let (x, _) = bisect(a.x, b.x, &mut |x| self.probe(x).slope * a.slope > 0.0);
        let mut turn = self.probe(x);
        let depth = (a.value - turn.value)
            .abs()
            .max((b.value - turn.value).abs());
        if turn.value.abs() < TOUCHING * depth {
            turn.value = 0.0;
        }
        turn
    }

    fn zeros_between(&self, probes: &[Probe]) -> Vec<f64> {
        let readings = probes.iter().map(|probe| Reading {
            x: probe.x,
            y: probe.value,
        });
        let mut zeros = Vec::new();
        for wide in crossings(readings, 0.0, Tie::Neither) {
            let narrow = wide.narrow(|x| self.value(x));
            // A pole changes sign too, but grows as it is approached.
            if narrow.height() <= 2.0 * wide.height() && narrow.after.y.is_finite() {
                // Rounding may leave a multiple zero a short stretch, whose middle it is.
                let first = narrow.after.x;
                let (last, _) = bisect(first, wide.after.x, &mut |x| self.value(x) == 0.0);
                zeros.push(first.midpoint(last));
            }
        }
        zeros
    }

    /// Whether two successive zeros are the same one.
    fn are_one(&self, a: f64, b: f64) -> bool {
        let is_flat_between = || {
            let size = |offset: f64| self.value(a + offset * self.span).abs();
            self.value(0.5 * (a + b)).abs() < FLAT * size(ASIDE).min(size(-ASIDE))
        };
        b - a < SAME * self.span || (b - a < CLOSE * self.span && is_flat_between())
    }
}

/// A zero at an end has no change of sign to show it.
fn round_ends(probes: &mut [Probe]) {
    for end in [0, probes.len() - 1] {
        let probe = &mut probes[end];
        if probe.value.abs() < ROUNDING * (probe.slope * probe.x).abs() {
            probe.value = 0.0;
        }
    }
}

/// Zeros next to a number that is about to underflow are the far tail of an exponential.
fn discard_tails(probes: &mut [Probe]) {
    let is_faint = |probe: &Probe| probe.value.abs() < FAINT;
    for run in probes.chunk_by_mut(|a, b| is_faint(a) && is_faint(b)) {
        if run.len() >= STRETCH && run.iter().any(|probe| probe.value != 0.0) {
            for probe in run {
                probe.value = f64::NAN;
            }
        }
    }
}
