//! The velocity after an impact, by Newton's law in Moreau's form.
//!
//! The contacts that touch and are not parting take their impulses together. Each either leaves at
//! its coefficient times its speed of approach, or leaves faster and takes no impulse. If that
//! drives the body into a contact that was parting, another round follows at the same instant.

use super::event::{Event, EventKind};
use super::hold::is_in_force;
use super::reading::{empty_basis, gaps, reach};
use crate::constraint::linear::{Basis, Least, Row, least};
use crate::constraint::{ConstraintKind, Gap};
use crate::error::Ending;
use crate::integrate::expansion::Expansion;
use crate::legendre::Inverse;
use crate::matrix::{dot, largest, magnitude};
use crate::taylor::Restraint;

/// A bounce slower than this share of the contact's hardest impact is rest. Its height would be
/// the square of that, which is rounding.
const RESTING: f64 = 1e-8;
/// A slip within this share of what the velocities could give is rounding.
const SLIP_NOISE: f64 = 1e-12;
/// A body that rattles for so many rounds at one instant is taken to do so for ever.
const MOST_ROUNDS: usize = 1000;
/// If some bounce is below this, such a rattle dies away. Otherwise nothing says how it ends.
const DYING: f64 = 0.99;
/// The momenta balance if they miss by this share.
const BALANCED: f64 = 1e-12;
const NEWTON_STEPS: usize = 60;
/// How often a step may be halved to stay where L is defined.
const HALVINGS: i32 = 40;

/// What an impact leaves.
pub(super) struct Outcome {
    pub velocities: Vec<f64>,
    /// The contacts that stay closed.
    pub resting: Vec<usize>,
    pub events: Vec<Event>,
    pub rounds: usize,
}

/// The constraints at the place of an impact.
pub(super) struct Impact<'a> {
    restraints: &'a [Restraint],
    gaps: Vec<Gap>,
    basis: Basis,
    map: Inverse<'a>,
    time: f64,
    /// ±1.
    direction: f64,
    /// For each constraint, the fastest that it has been approached.
    hardest: &'a mut [f64],
    /// For each, the slip below which it is at rest.
    stillness: Vec<f64>,
}

impl<'a> Impact<'a> {
    /// The expansion must have been evaluated.
    pub fn new(expansion: &'a Expansion, direction: f64, hardest: &'a mut [f64]) -> Option<Self> {
        let equations = &*expansion.equations;
        let inputs = expansion.inputs().to_vec();
        Some(Self {
            restraints: &equations.restraints,
            gaps: gaps(expansion),
            basis: empty_basis(expansion),
            map: Inverse::new(equations.fibre.as_ref()?, inputs, equations.inputs.n),
            time: expansion.time(),
            direction,
            stillness: vec![0.0; hardest.len()],
            hardest,
        })
    }

    /// From the `velocities` of arrival, with these contacts `touching`.
    pub fn resolve(mut self, velocities: &[f64], touching: &[usize]) -> Result<Outcome, Ending> {
        let mut v = velocities.to_vec();
        let mut events = Vec::new();
        for rounds in 0..MOST_ROUNDS + touching.len() + 2 {
            if rounds == MOST_ROUNDS {
                self.deaden(&events[events.len() / 2..])?;
            }
            self.learn_scales(&v);
            let is_pressed = |&at: &usize| self.parting(at, &v) <= self.stillness[at];
            let pressed: Vec<usize> = touching.iter().copied().filter(is_pressed).collect();
            let struck = self.struck(&pressed, &v);
            if struck.is_empty() {
                return Ok(Outcome {
                    velocities: v,
                    resting: pressed,
                    events,
                    rounds,
                });
            }
            let after = self.round(&pressed, &v)?;
            events.extend(self.events(&struck, &v, &after));
            v = after.x;
        }
        Err(Ending::Conflict)
    }

    /// Takes the bounce from the contacts of an endless `rattle`, which gives its limit at once.
    fn deaden(&mut self, rattle: &[Event]) -> Result<(), Ending> {
        let dies_away = rattle
            .iter()
            .any(|event| self.gaps[event.constraint].bounce < DYING);
        for event in rattle {
            self.gaps[event.constraint].bounce = 0.0;
        }
        dies_away.then_some(()).ok_or(Ending::Conflict)
    }

    /// The sign that turns a slip into the rate at which its gap opens, as the steps go.
    fn sign(&self, at: usize) -> f64 {
        match self.restraints[at].kind {
            ConstraintKind::OneSided => self.direction * self.restraints[at].sense,
            _ => 1.0,
        }
    }

    fn parting(&self, at: usize, v: &[f64]) -> f64 {
        self.sign(at) * self.gaps[at].slip(v)
    }

    fn learn_scales(&mut self, v: &[f64]) {
        for (at, gap) in self.gaps.iter().enumerate() {
            let possible = reach(&self.basis, &gap.normal, v.iter().copied()) + gap.offset.abs();
            let stillness = (SLIP_NOISE * possible).max(RESTING * self.hardest[at]);
            self.stillness[at] = self.stillness[at].max(stillness);
        }
    }

    fn equations(&self, closed: &[usize]) -> Vec<usize> {
        let all = 0..self.restraints.len();
        all.filter(|&at| is_in_force(&self.restraints[at], closed))
            .collect()
    }

    /// The `pressed` contacts that are approached, or else the equations that slip.
    fn struck(&self, pressed: &[usize], v: &[f64]) -> Vec<usize> {
        let slips = |&at: &usize| self.gaps[at].slip(v).abs() > self.stillness[at];
        let contacts: Vec<usize> = pressed.iter().copied().filter(slips).collect();
        if contacts.is_empty() {
            self.equations(pressed).into_iter().filter(slips).collect()
        } else {
            contacts
        }
    }

    /// The new velocities, and the impulse of each constraint's multiplier.
    fn round(&mut self, pressed: &[usize], v: &[f64]) -> Result<Least, Ending> {
        let mut gripping = pressed.to_vec();
        loop {
            let taking_part = [self.equations(&gripping), pressed.to_vec()].concat();
            let goal = |&at: &usize| Ok((at, self.departure(at, v)?));
            let goals = taking_part
                .iter()
                .map(goal)
                .collect::<Result<Vec<_>, Ending>>()?;
            let after = self.balance(&goals, v).ok_or(Ending::Conflict)?;
            // A contact that is lifted off takes no impulse, and so has no grip.
            let is_lifted = |&at: &usize| {
                let is_tied = self.restraints.iter().any(|own| own.tie == Some(at));
                let is_parting = self.parting(at, &after.x) > self.stillness[at];
                is_tied && is_parting && after.multipliers[at] == 0.0
            };
            match gripping.iter().position(is_lifted) {
                Some(lifted) => gripping.remove(lifted),
                None => return Ok(after),
            };
        }
    }

    /// The rate at which a constraint must part, or for a contact the least.
    fn departure(&self, at: usize, v: &[f64]) -> Result<f64, Ending> {
        let is_contact = self.restraints[at].kind == ConstraintKind::OneSided;
        let approach = -self.parting(at, v);
        let bounce = self.gaps[at].bounce;
        if approach.abs() <= self.stillness[at] {
            Ok(0.0)
        } else if self.direction > 0.0 {
            Ok(if is_contact { bounce * approach } else { 0.0 })
        } else if is_contact && bounce > 0.0 {
            Ok(approach / bounce)
        } else {
            Err(Ending::Irreversible)
        }
    }

    /// Solves Δp = Σ impulse × normal, with each constraint's rate at its goal. One step of
    /// Newton's method does, unless the mass depends on the velocity.
    fn balance(&mut self, goals: &[(usize, f64)], arrival: &[f64]) -> Option<Least> {
        let before = self.map.fibre(arrival).momentum().to_vec();
        let mut v = arrival.to_vec();
        for _ in 0..NEWTON_STEPS {
            let rows: Vec<Row> = goals
                .iter()
                .map(|&(at, goal)| self.row(at, goal, &v))
                .collect();
            let fibre = self.map.fibre(&v);
            let pairs = before.iter().zip(fibre.momentum());
            let owed: Vec<f64> = pairs.map(|(before, now)| before - now).collect();
            let step = least(fibre.mass(), &owed, &rows)?;
            let is_whole = self.advance(&mut v, &step.x)?;

            let mut multipliers = vec![0.0; self.restraints.len()];
            for (&(at, _), multiplier) in goals.iter().zip(step.multipliers) {
                multipliers[at] = self.sign(at) * multiplier;
            }
            if is_whole && self.is_balanced(&before, &v, &multipliers) {
                return Some(Least { x: v, multipliers });
            }
        }
        None
    }

    fn row(&self, at: usize, goal: f64, v: &[f64]) -> Row {
        let sign = self.sign(at);
        Row {
            normal: self.gaps[at]
                .normal
                .iter()
                .map(|part| sign * part)
                .collect(),
            target: goal - self.parting(at, v),
            is_one_sided: self.restraints[at].kind == ConstraintKind::OneSided,
        }
    }

    /// Adds as much of `step` as leaves L defined, and says whether that was all of it.
    fn advance(&mut self, v: &mut Vec<f64>, step: &[f64]) -> Option<bool> {
        for halvings in 0..HALVINGS {
            let share = 0.5_f64.powi(halvings);
            let trial: Vec<f64> = v
                .iter()
                .zip(step)
                .map(|(v, step)| v + share * step)
                .collect();
            if magnitude(self.map.fibre(&trial).momentum()).is_finite() {
                *v = trial;
                return Some(halvings == 0);
            }
        }
        None
    }

    fn is_balanced(&mut self, before: &[f64], v: &[f64], impulses: &[f64]) -> bool {
        let after = self.map.fibre(v).momentum();
        let mut size = self.basis.size(before).max(self.basis.size(after));
        let mut misses: Vec<f64> = after.iter().zip(before).map(|(a, b)| a - b).collect();
        for (gap, impulse) in self.gaps.iter().zip(impulses) {
            size = largest([size, impulse * self.basis.size(&gap.normal)]);
            for (miss, part) in misses.iter_mut().zip(&gap.normal) {
                *miss -= impulse * part;
            }
        }
        self.basis.size(&misses) <= BALANCED * size
    }

    fn energy(&mut self, v: &[f64]) -> f64 {
        let fibre = self.map.fibre(v);
        dot(fibre.momentum(), v) - fibre.lagrangian()
    }

    /// One for each constraint that was `struck`. They share the jump in energy by their blows.
    fn events(&mut self, struck: &[usize], v: &[f64], after: &Least) -> Vec<Event> {
        let jump = self.energy(&after.x) - self.energy(v);
        for &at in struck {
            self.hardest[at] = self.hardest[at].max(self.gaps[at].slip(v).abs());
        }
        let blow = |at: usize| (after.multipliers[at] * self.gaps[at].slip(v)).abs();
        let total: f64 = struck.iter().map(|&at| blow(at)).sum();
        let event = |&at: &usize| Event {
            t: self.time,
            kind: EventKind::Impact,
            constraint: at,
            impulse: after.multipliers[at],
            energy: jump * (blow(at) / total),
        };
        struck
            .iter()
            .filter(|&&at| blow(at) > 0.0)
            .map(event)
            .collect()
    }
}
