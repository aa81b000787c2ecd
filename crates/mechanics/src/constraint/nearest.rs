//! The nearest state that keeps the constraints.
//!
//! The positions come first. Newton's method takes a few seeds on to the constraints, each then
//! slides along them towards what was wished for, and the nearest wins. The velocities are linear.

use super::gap::Gap;
use super::kind::{Constraint, ConstraintKind};
use super::linear::{Row, least};
use crate::matrix::{from_fn, largest_gap, magnitude};
use std::cell::Cell;

/// A gap within this share of its size is rounding.
const ROUNDING: f64 = 4.0 * f64::EPSILON;
/// One within this share holds, where no step brings it nearer.
const HOLDS: f64 = 1e-12;
/// Once given values must move, a change of one that was left out counts this much beside theirs.
const SLIGHT: f64 = 1e-6;
/// Enough to halve a seed of 1 down to the size of a nucleus.
const NEWTON_STEPS: usize = 120;
const SLIDING_STEPS: usize = 40;
const HALVINGS: i32 = 12;
/// A slide within this share of the distance has arrived, and distances within it are equal.
const ARRIVED: f64 = 1e-9;
/// Two results within this share of their size are one.
const SAME_PLACE: f64 = 1e-3;
/// So many coordinates get a seed along their own axis.
const SEEDED_AXES: usize = 4;
/// The work of one search, in operations of elimination: some tens of milliseconds.
const WORK: usize = 30_000_000;
/// That of a small system's step, which is mostly not elimination.
const LEAST_STEP_WORK: usize = 4000;

/// Positions or velocities to come near.
#[derive(Clone, Copy)]
pub(crate) struct Wish<'a> {
    pub values: &'a [f64],
    /// Those that move only if the others cannot keep the constraints alone.
    pub is_kept: &'a [bool],
}

impl Wish<'_> {
    /// What a change of each value costs. Those that may not change cost infinitely much.
    fn weights(self, may_move_all: bool) -> Vec<f64> {
        let weight = |&is_kept: &bool| match (is_kept, may_move_all) {
            (true, false) => f64::INFINITY,
            (false, true) => SLIGHT,
            _ => 1.0,
        };
        self.is_kept.iter().map(weight).collect()
    }

    fn distance(self, to: &[f64], weights: &[f64]) -> f64 {
        let moved = (0..to.len()).filter(|&i| weights[i].is_finite());
        let squares = moved.map(|i| weights[i] * (to[i] - self.values[i]).powi(2));
        squares.sum::<f64>().sqrt()
    }

    /// Points round it, for where its own gradients vanish or lead to a farther solution.
    fn seeds(self, weights: &[f64]) -> Vec<Vec<f64>> {
        let reach = Some(magnitude(self.values)).filter(|&size| size > 0.0);
        let mut seeds = vec![self.values.to_vec()];
        let mut add = |direction: &dyn Fn(usize) -> f64| {
            for sign in [1.0, -1.0] {
                let shift = |i: usize| sign * reach.unwrap_or(1.0) * direction(i);
                let moved =
                    |i: usize| self.values[i] + f64::from(weights[i].is_finite()) * shift(i);
                seeds.push((0..weights.len()).map(moved).collect());
            }
        };
        let free = (0..weights.len()).filter(|&i| weights[i].is_finite());
        if free.clone().count() <= SEEDED_AXES {
            free.for_each(|axis| add(&|i| f64::from(i == axis)));
        }
        // No two of its components are alike, so that no two bodies coincide.
        add(&|i| (i as f64 + 0.5).sqrt());
        seeds
    }
}

/// A search at one time.
pub(crate) struct Search<'a> {
    constraints: &'a [Constraint],
    /// At some positions.
    gaps: &'a dyn Fn(&[f64]) -> Vec<Gap>,
    /// Of two equally near solutions, that with less of this is taken.
    potential: &'a dyn Fn(&[f64]) -> f64,
    /// Whether the wish is so poor a guess that every seed must be tried.
    is_blind: bool,
    work: Cell<usize>,
}

impl<'a> Search<'a> {
    /// It heeds only as many gaps as there are `constraints`.
    pub fn new(
        constraints: &'a [Constraint],
        gaps: &'a dyn Fn(&[f64]) -> Vec<Gap>,
        potential: &'a dyn Fn(&[f64]) -> f64,
    ) -> Self {
        let work = Cell::new(0);
        Self {
            constraints,
            gaps,
            potential,
            is_blind: false,
            work,
        }
    }

    /// For a wish whose values that are not kept are mere zeros.
    pub fn blind(self) -> Self {
        Self {
            is_blind: true,
            ..self
        }
    }

    /// The positions and the velocities. `None` if none are found.
    pub fn state(&self, q: Wish, v: Wish) -> Option<[Vec<f64>; 2]> {
        let positions = self.positions(q)?;
        let velocities = self.velocities(&(self.gaps)(&positions), v)?;
        Some([positions, velocities])
    }

    fn positions(&self, wish: Wish) -> Option<Vec<f64>> {
        if self.hold(&(self.gaps)(wish.values), HOLDS) {
            return Some(wish.values.to_vec());
        }
        let has_choice = wish.is_kept.contains(&false);
        let keeping = || self.nearest(wish, &wish.weights(false), self.is_blind);
        let found = has_choice.then(keeping).flatten();
        found.or_else(|| {
            self.work.set(0);
            self.nearest(wish, &wish.weights(true), self.is_blind && has_choice)
        })
    }

    /// From every seed if it `is_thorough`, and else from the first that leads to a solution.
    fn nearest(&self, wish: Wish, weights: &[f64], is_thorough: bool) -> Option<Vec<f64>> {
        let solve = |seed| Some(self.slide(self.restore(seed, weights)?, wish, weights));
        let mut solutions = wish.seeds(weights).into_iter().filter_map(solve);
        if !is_thorough {
            return solutions.next();
        }
        solutions.reduce(|best, other| {
            let [own, others] = [&best, &other].map(|q| wish.distance(q, weights));
            let is_another = largest_gap(&best, &other) > SAME_PLACE * magnitude(&best);
            let is_better = if (own - others).abs() > ARRIVED * own {
                others < own
            } else {
                is_another && (self.potential)(&other) < (self.potential)(&best)
            };
            if is_better { other } else { best }
        })
    }

    fn on_positions<'g>(
        &'g self,
        gaps: &'g [Gap],
    ) -> impl Iterator<Item = (&'g Constraint, &'g Gap)> {
        let pairs = self.constraints.iter().zip(gaps);
        pairs.filter(|(own, _)| own.kind != ConstraintKind::Velocity)
    }

    /// Whether each constraint on the positions holds, within a `share` of its size.
    fn hold(&self, gaps: &[Gap], share: f64) -> bool {
        let mut all = self.on_positions(gaps);
        all.all(|(own, gap)| miss(own, gap) <= share * gap.size)
    }

    /// The change of the positions that keeps the linearised constraints, and is nearest to `aim`.
    fn step(&self, gaps: &[Gap], aim: &[f64], weights: &[f64]) -> Option<Vec<f64>> {
        let linearised = |(own, gap): (&Constraint, &Gap)| row(own, gap, gap.value);
        let rows: Vec<Row> = self.on_positions(gaps).map(linearised).collect();
        let work = (aim.len() + rows.len()).pow(3).max(LEAST_STEP_WORK);
        self.work.set(self.work.get() + work);
        (self.work.get() <= WORK).then(|| change(rows, aim, weights))?
    }

    /// Newton's method, with each step halved until it helps.
    fn restore(&self, mut q: Vec<f64>, weights: &[f64]) -> Option<Vec<f64>> {
        let mut gaps = (self.gaps)(&q);
        for _ in 0..NEWTON_STEPS {
            if self.hold(&gaps, ROUNDING) {
                break;
            }
            // About how far off each constraint is, by the present gradients.
            let distance = |there: &[Gap]| -> f64 {
                let pairs = self.on_positions(there).zip(self.on_positions(&gaps));
                let scaled = pairs.map(|((own, gap), (_, now))| match miss(own, gap) {
                    0.0 => 0.0,
                    miss => miss / magnitude(&now.normal),
                });
                scaled.sum()
            };
            let better = self
                .step(&gaps, &vec![0.0; q.len()], weights)
                .and_then(|step| {
                    let mut trials = shortened(&q, &step).map(|q| ((self.gaps)(&q), q));
                    trials.find(|(there, _)| distance(there) < distance(&gaps))
                });
            match better {
                Some(next) => (gaps, q) = next,
                None => break,
            }
        }
        self.hold(&gaps, HOLDS).then_some(q)
    }

    /// Along the constraints from `q`, for as long as that comes nearer to the `wish`.
    fn slide(&self, mut q: Vec<f64>, wish: Wish, weights: &[f64]) -> Vec<f64> {
        for _ in 0..SLIDING_STEPS {
            let aim: Vec<f64> = wish.values.iter().zip(&q).map(|(a, b)| a - b).collect();
            let step = self.step(&(self.gaps)(&q), &aim, weights);
            let Some(step) = step.filter(|step| magnitude(step) > ARRIVED * magnitude(&aim)) else {
                break;
            };
            let distance = wish.distance(&q, weights);
            let nearer = shortened(&q, &step)
                .filter_map(|trial| self.restore(trial, weights))
                .find(|trial| wish.distance(trial, weights) < (1.0 - ROUNDING) * distance);
            match nearer {
                Some(next) => q = next,
                None => break,
            }
        }
        q
    }

    /// A body may start into a wall, and then has an impact at once. So contacts are kept only if
    /// the velocities that were left out can do that.
    fn velocities(&self, gaps: &[Gap], wish: Wish) -> Option<Vec<f64>> {
        let v = wish.values;
        let rests_on = |contact: usize| {
            let (own, gap) = (self.constraints.get(contact)?, &gaps[contact]);
            Some(gap.is_closed() && own.sense * gap.slip(v) <= HOLDS * gap.slip_size(v))
        };
        let solve = |has_contacts: bool, may_move_all: bool| {
            let binds = |(own, gap): &(&Constraint, &Gap)| match own.kind {
                ConstraintKind::OneSided => has_contacts && gap.is_closed(),
                _ => own
                    .tie
                    .is_none_or(|contact| rests_on(contact) == Some(true)),
            };
            let binding = || self.constraints.iter().zip(gaps).filter(binds);
            let hold = |new: &[f64]| {
                binding().all(|(own, gap)| {
                    let size = gap.slip_size(new).max(gap.slip_size(v));
                    shortfall(own, gap.slip(new)) <= HOLDS * size
                })
            };
            if hold(v) {
                return Some(v.to_vec());
            }
            let rows = binding().map(|(own, gap)| row(own, gap, gap.slip(v)));
            let step = change(
                rows.collect(),
                &vec![0.0; v.len()],
                &wish.weights(may_move_all),
            )?;
            shortened(v, &step).next().filter(|new| hold(new))
        };
        solve(true, false)
            .or_else(|| solve(false, false))
            .or_else(|| solve(false, true))
    }
}

/// By how much a `value` of a gap or of its slip breaks the constraint. NaN stays NaN.
fn shortfall(constraint: &Constraint, value: f64) -> f64 {
    if constraint.sense * value > 0.0 {
        0.0
    } else {
        value.abs()
    }
}

fn miss(constraint: &Constraint, gap: &Gap) -> f64 {
    shortfall(constraint, gap.value)
}

/// What a change must do to bring the `value` of a gap, or of its slip, within the constraint.
fn row(constraint: &Constraint, gap: &Gap, value: f64) -> Row {
    let sign = if constraint.sense < 0.0 { -1.0 } else { 1.0 };
    Row {
        normal: gap.normal.iter().map(|part| sign * part).collect(),
        target: -sign * value,
        is_one_sided: constraint.kind == ConstraintKind::OneSided,
    }
}

/// The change under the `rows` that is nearest to `aim`.
fn change(mut rows: Vec<Row>, aim: &[f64], weights: &[f64]) -> Option<Vec<f64>> {
    let is_free = |i: usize| weights[i].is_finite();
    for row in &mut rows {
        (0..aim.len())
            .filter(|&i| !is_free(i))
            .for_each(|i| row.normal[i] = 0.0);
    }
    let weight = |i: usize| if is_free(i) { weights[i] } else { 1.0 };
    let matrix = from_fn(aim.len(), |i, j| f64::from(i == j) * weight(i));
    let pull = |i: usize| f64::from(is_free(i)) * weight(i) * aim[i];
    let right: Vec<f64> = (0..aim.len()).map(pull).collect();
    Some(least(&matrix, &right, &rows)?.x)
}

/// `from` + `step`, and then with half the step, a quarter and so on.
fn shortened(from: &[f64], step: &[f64]) -> impl Iterator<Item = Vec<f64>> {
    (0..HALVINGS).map(move |halvings| {
        let share = 0.5_f64.powi(halvings);
        from.iter().zip(step).map(|(a, b)| a + share * b).collect()
    })
}
