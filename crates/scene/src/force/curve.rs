//! A drive that is given by points: `curve(t, t₀, f₀, t₁, f₁, …)`.

use crate::number;
use actio_formula::Sort;
use actio_formula::number::{exact, round};

/// The significant digits that a stroke keeps of its times. Rounding keeps the link short.
const TIME_DIGITS: usize = 6;
/// Those that it keeps of its forces.
const FORCE_DIGITS: usize = 3;
/// A point within this share of the pitch counts as being at the same time.
const SAME_TIME: f64 = 0.9;

/// A point of a drawn or recorded force.
#[derive(Clone, Copy, Debug, PartialEq)]
pub struct Knot {
    /// Its time.
    pub t: f64,
    /// The force then.
    pub f: f64,
}

impl Knot {
    /// The force `f` at the time `t`.
    pub const fn new(t: f64, f: f64) -> Self {
        Self { t, f }
    }

    fn rounded(self) -> Self {
        Self::new(round(self.t, TIME_DIGITS), round(self.f, FORCE_DIGITS))
    }
}

/// The points of a drive, if it is a curve of plain numbers.
pub(super) fn read(drive: &str) -> Option<Vec<Knot>> {
    let list = drive.strip_prefix("curve(t,")?.strip_suffix(')')?;
    let numbers = number::read_list(list)?;
    let (pairs, _) = numbers.as_chunks();
    Some(pairs.iter().map(|&[t, f]| Knot::new(t, f)).collect())
}

/// The drive through these points. With fewer than two it is zero.
pub(super) fn write(knots: &[Knot]) -> String {
    const FLAT: &[Knot] = &[Knot::new(0.0, 0.0), Knot::new(1.0, 0.0)];
    let knots = if knots.len() < 2 { FLAT } else { knots };
    let written = |knot: &Knot| format!(",{},{}", exact(knot.t), exact(knot.f));
    let list: String = knots.iter().map(written).collect();
    format!("curve(t{list})")
}

/// Puts `stroke`, whose points are `pitch` apart, in place of what the curve had over its times.
pub(super) fn overdraw(mut knots: Vec<Knot>, stroke: &[Knot], pitch: f64) -> Vec<Knot> {
    if knots.iter().all(|knot| knot.f == 0.0) {
        knots.clear();
    }
    let stroke: Vec<Knot> = stroke.iter().copied().map(Knot::rounded).collect();
    let times = || stroke.iter().map(|knot| knot.t);
    let first = times().fold(f64::INFINITY, f64::min);
    let last = times().fold(f64::NEG_INFINITY, f64::max);

    // A stroke on its own rises from zero and returns to it, and is not joined to a distant one.
    let is_free = |t: f64| {
        knots
            .iter()
            .all(|knot| (knot.t - t).abs() > SAME_TIME * pitch)
    };
    let feet: Vec<Knot> = [first - pitch, last + pitch]
        .into_iter()
        .filter(|&t| is_free(t))
        .map(|t| Knot::new(t, 0.0).rounded())
        .collect();

    knots.retain(|knot| !(first..=last).contains(&knot.t));
    knots.extend(stroke);
    knots.extend(feet);
    knots.order_by(|a, b| a.t.total_cmp(&b.t));
    knots.dedup_by_key(|knot| knot.t);
    knots
}

#[cfg(test)]
mod tests {
    use super::*;

    fn overdrawn(drive: &str, stroke: &[Knot]) -> String {
        write(&overdraw(read(drive).unwrap(), stroke, 1.0))
    }

    #[test]
    fn a_lone_stroke_stands_on_zero() {
        let stroke = [Knot::new(5.0, 2.0), Knot::new(6.0, 3.0)];
        let drive = overdrawn(&write(&[]), &stroke);
        assert_eq!(drive, "curve(t,4,0,5,2,6,3,7,0)");
    }

    #[test]
    fn a_stroke_replaces_its_own_times_and_joins_its_neighbours() {
        let drive = overdrawn("curve(t,4,0,5,2,6,3,7,0)", &[Knot::new(5.0, -1.23456)]);
        assert_eq!(drive, "curve(t,4,0,5,-1.23,6,3,7,0)");
    }
}
