//! Bringing the initial values of a text on to its constraints.

use crate::constraint::{Constraint, Gap, Search, Wish};
use crate::matrix::magnitude;
use crate::text::{Key, Mistake, Note, Statement};
use actio_formula::number::brief;
use actio_formula::{Remark, Span};

/// A given value that moves by no more than this share of the largest was only rounded.
const ROUNDED: f64 = 1e-9;
/// The moved values that a note lists.
const MOST_LISTED: usize = 4;

/// What a text says of its start.
pub(crate) struct Start<'a> {
    pub text: &'a str,
    pub coordinates: &'a [String],
    pub statements: &'a [Statement],
    pub constraints: &'a [Constraint],
    /// Where each of those is in the text.
    pub spans: &'a [Span],
    /// At time 0, and at some positions.
    pub gaps: &'a dyn Fn(&[f64]) -> Vec<Gap>,
    pub potential: &'a dyn Fn(&[f64]) -> f64,
}

/// A start that keeps the constraints.
pub(crate) struct Settled {
    /// The positions and the velocities.
    pub values: [Vec<f64>; 2],
    /// It lists the given values that had to move.
    pub note: Option<Remark<Note>>,
}

impl Start<'_> {
    fn line(&self, coordinate: usize, primes: u8) -> Option<&Statement> {
        let key = Key::Initial(self.coordinates[coordinate].clone(), primes);
        self.statements.iter().find(|line| line.key == key)
    }

    /// `written` has the positions and the velocities, with 0 for those that are left out.
    pub fn settle(&self, written: [&[f64]; 2]) -> Result<Settled, Remark<Mistake>> {
        self.check_bounces(written[0])?;
        let all = 0..self.coordinates.len();
        let are_given: [Vec<bool>; 2] = [0, 1].map(|primes| {
            all.clone()
                .map(|i| self.line(i, primes).is_some())
                .collect()
        });
        let [q, v] = [0, 1].map(|primes| Wish {
            values: written[primes],
            is_kept: &are_given[primes],
        });
        let under_first = |count: usize| {
            Search::new(&self.constraints[..count], self.gaps, self.potential)
                .blind()
                .state(q, v)
        };
        let count = self.constraints.len();
        let Some(values) = under_first(count) else {
            let counts: Vec<usize> = (1..count).collect();
            let culprit = counts.partition_point(|&count| under_first(count).is_some());
            let mistake = Mistake::ConstraintFails {
                constraint: self.spans[culprit].of(self.text).to_owned(),
                is_first: culprit == 0,
            };
            return Err(Remark::new(self.spans[culprit], mistake));
        };
        let note = self.note(written, &values);
        Ok(Settled { values, note })
    }

    fn check_bounces(&self, q: &[f64]) -> Result<(), Remark<Mistake>> {
        let is_bad = |gap: &Gap| !(0.0..f64::INFINITY).contains(&gap.bounce);
        match (self.gaps)(q).iter().position(is_bad) {
            Some(at) => Err(Remark::new(self.spans[at], Mistake::BadBounce)),
            None => Ok(()),
        }
    }

    fn note(&self, written: [&[f64]; 2], settled: &[Vec<f64>; 2]) -> Option<Remark<Note>> {
        let mut moved = Vec::new();
        for (primes, (before, after)) in (0..).zip(written.into_iter().zip(settled)) {
            let rounding = ROUNDED * magnitude(before).max(magnitude(after));
            let has_moved = |&i: &usize| (before[i] - after[i]).abs() > rounding;
            let listed = |i: usize| Some((self.line(i, primes)?, after[i]));
            moved.extend((0..before.len()).filter(has_moved).filter_map(listed));
        }
        let span = moved.first()?.0.span;
        let written =
            |(line, value): &(&Statement, f64)| format!("{} = {}", line.key, brief(*value, 4));
        let mut values: Vec<String> = moved.iter().take(MOST_LISTED).map(written).collect();
        if moved.len() > MOST_LISTED {
            values.push("…".to_owned());
        }
        Some(Remark::new(span, Note::StartMoved(values.join(", "))))
    }
}
