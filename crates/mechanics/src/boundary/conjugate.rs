//! Conjugate points: the times at which the Jacobi fields J = ∂q/∂v₀ lose rank.

use super::fields::{Fields, Leg, Neighbours};
use super::scales::Scales;
use super::shooter::Shooter;
use crate::crossing::bisect;
use crate::integrate::{Step, step_at};
use crate::matrix::{Inverter, from_fn, largest, largest_gap, magnitude, product};
use actio_formula::Sort;

/// Fine enough for a field to turn by less than a right angle in one cell.
const CELLS_PER_STEP: u32 = 6;
/// A velocity jumps if it changes by this share of its scale from one step to the next.
const JUMP: f64 = 1e-7;
/// Neighbours meet the same jump within so many nudges of the time scale.
const SAME_JUMP: f64 = 300.0;
/// The iteration for the sign of a matrix stops at this change, long before it could move a count.
const SIGN_TOLERANCE: f64 = 1e-3;
const MAX_SIGN_STEPS: usize = 40;

/// What the fields along a motion show.
#[derive(Debug, Default)]
pub(super) struct Foci {
    /// The conjugate times, each as often as its multiplicity.
    pub times: Vec<f64>,
    /// Whether the motion or a neighbour is refracted or reflected.
    pub meets_jump: bool,
}

impl Foci {
    /// As far as `fields` reach, or the work allows.
    pub fn of(shooter: &mut Shooter, fields: &Fields) -> Self {
        let mut foci = Self::default();
        for leg in &fields.legs {
            foci.search(shooter, leg, &fields.scales);
        }
        foci
    }

    fn search(&mut self, shooter: &mut Shooter, leg: &Leg, scales: &Scales) {
        let jumps = if shooter.has_switches() {
            jump_times(leg, scales)
        } else {
            Vec::new()
        };
        self.meets_jump |= !jumps.is_empty();
        let n = leg.neighbours.len();
        for [from, to] in cells(leg, jumps, SAME_JUMP * scales.nudge * scales.time) {
            if shooter.is_exhausted() {
                return;
            }
            let earlier = positions(leg, scales, from);
            let mut lost_by = |t: f64| {
                shooter.work += 1 + n.pow(3) / 4;
                ranks_lost(&earlier, &positions(leg, scales, t), n)
            };
            for passed in 0..lost_by(to) {
                let (_, time) = bisect(from, to, &mut |t| lost_by(t) <= passed);
                self.times.push(time);
            }
        }
    }
}

/// Whether J loses rank within `margin` of the time at which `fields` end.
pub(super) fn ends_at_focus(fields: &Fields, margin: f64) -> bool {
    let frame = fields.frame_before(fields.legs.len());
    let n = frame.len();
    let share = margin / fields.scales.time;
    let after = |share: f64| from_fn(n, |i, j| frame[j][i] + share * frame[j][n + i]);
    ranks_lost(&after(-share), &after(share), n) > 0
}

fn motions(leg: &Leg) -> impl Iterator<Item = &Vec<Step>> {
    leg.neighbours
        .iter()
        .flat_map(|pair| [&pair.ahead, &pair.behind])
}

/// When the velocity of any neighbour jumps.
fn jump_times(leg: &Leg, scales: &Scales) -> Vec<f64> {
    let jump = |steps: &[Step]| {
        let t = steps[1].start;
        let change = scales.shift(&steps[0].state(t), &steps[1].state(t));
        (magnitude(&change[change.len() / 2..]) > JUMP).then_some(t)
    };
    let joints = motions(leg).flat_map(|motion| motion.windows(2));
    joints.filter_map(jump).collect()
}

/// Short spans of time that cover a leg, apart from its jumps.
///
/// J changes sign at a reflection without passing through zero. So the span is left out in which
/// some neighbours have met a jump and others have not, which is shorter than `blur`.
fn cells(leg: &Leg, mut breaks: Vec<f64>, blur: f64) -> Vec<[f64; 2]> {
    let is_smooth = breaks.is_empty();
    breaks.extend([leg.start.t, leg.end]);
    breaks.order_by(f64::total_cmp);
    let finest = motions(leg).max_by_key(|motion| motion.len());
    let divided = |step: &Step| {
        let (start, length) = (step.start, step.end - step.start);
        (0..CELLS_PER_STEP).map(move |k| start + length * f64::from(k) / f64::from(CELLS_PER_STEP))
    };
    let grid: Vec<f64> = finest.into_iter().flatten().flat_map(divided).collect();
    let mut cells = Vec::new();
    for span in breaks.windows(2) {
        if is_smooth || span[1] - span[0] > blur {
            let inside = &grid[grid.partition_point(|&t| t <= span[0])..];
            let inside = &inside[..inside.partition_point(|&t| t < span[1])];
            let times = [&span[..1], inside, &span[1..]].concat();
            cells.extend(times.windows(2).map(|cell| [cell[0], cell[1]]));
        }
    }
    cells
}

/// J at time `t` of a leg, up to a constant matrix on its right.
fn positions(leg: &Leg, scales: &Scales, t: f64) -> Vec<f64> {
    let n = leg.neighbours.len();
    let state = |steps: &[Step]| step_at(steps, t).map(|step| step.state(t));
    let gap = |pair: &Neighbours| match [state(&pair.behind), state(&pair.ahead)] {
        [Some(behind), Some(ahead)] => scales.shift(&behind, &ahead),
        _ => vec![f64::NAN; n],
    };
    let columns: Vec<Vec<f64>> = leg.neighbours.iter().map(gap).collect();
    from_fn(n, |i, j| columns[j][i])
}

/// How many ranks J loses between two near times.
///
/// `later` · `earlier`⁻¹ has an eigenvalue in the left half-plane for each. That needs no mass
/// matrix, and counts the double zeros that a determinant would miss.
fn ranks_lost(earlier: &[f64], later: &[f64], n: usize) -> usize {
    let mut inverter = Inverter::default();
    if !inverter.invert(earlier, n) {
        return 0;
    }
    left_eigenvalues(product(later, &inverter.inverse, n), n)
}

/// How many eigenvalues have a negative real part, from the trace of the matrix's sign.
///
/// This is Roberts's iteration, which takes each eigenvalue to ±1.
fn left_eigenvalues(mut matrix: Vec<f64>, n: usize) -> usize {
    if is_dominated_by_positive_diagonal(&matrix, n) {
        return 0;
    }
    let mut inverter = Inverter::default();
    for _ in 0..MAX_SIGN_STEPS {
        if !inverter.invert(&matrix, n) {
            return 0;
        }
        let inverse = &inverter.inverse;
        let balance = (magnitude(inverse) / magnitude(&matrix)).sqrt();
        let mean = |at: usize| 0.5 * (balance * matrix[at] + inverse[at] / balance);
        let next: Vec<f64> = (0..n * n).map(mean).collect();
        let change = largest_gap(&next, &matrix);
        matrix = next;
        if change < SIGN_TOLERANCE {
            break;
        }
    }
    let trace: f64 = (0..n).map(|i| matrix[i * n + i]).sum();
    ((0.5 * (n as f64 - trace)).round() as usize).min(n)
}

/// If so, Gershgorin's discs all lie in the right half-plane.
fn is_dominated_by_positive_diagonal(matrix: &[f64], n: usize) -> bool {
    let excess = |(i, row): (usize, &[f64])| {
        let total: f64 = row.iter().map(|entry| entry.abs()).sum();
        (total - 2.0 * row[i]).max(0.0)
    };
    largest(matrix.chunks(n).enumerate().map(excess)) == 0.0
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn eigenvalues_are_counted_by_their_real_parts() {
        // 1 and 2, though the symmetric part has a negative one.
        assert_eq!(left_eigenvalues(vec![1.0, 100.0, 0.0, 2.0], 2), 0);
        // −1 ± 3i.
        assert_eq!(left_eigenvalues(vec![-1.0, 3.0, -3.0, -1.0], 2), 2);
        assert_eq!(left_eigenvalues(vec![1e6, 1.0, 0.0, -1e-6], 2), 1);
    }
}
