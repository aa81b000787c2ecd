//! The state of one motion's constraints, and how it changes.

use super::encounter::{Encounter, Forces, GAP_NOISE, Margin, TIME_NOISE};
use super::event::Event;
use super::hold::{close_gaps, hold, is_in_force, redundant_ones_follow};
use super::impact::Impact;
use super::reading::{empty_basis, gaps, reach};
use crate::constraint::{ConstraintKind, Gap};
use crate::error::Ending;
use crate::integrate::expansion::Expansion;
use crate::integrate::friction::{Outlook, reread_slips};
use crate::taylor::Equations;

/// A start within so many tolerances of resting on a contact does rest on it.
const RESTS_WITHIN: f64 = 10.0;
/// Contacts that close within this share of a step of each other close together.
const SIMULTANEOUS: f64 = 1e-12;
/// A gap or a slip that changes by this share of its size at a kink has jumped.
const JUMPED: f64 = 1e-6;
/// The changes that each constraint may make before time moves on.
const CHANGES_EACH: usize = 6;
/// The work of one round of an impact, in expansions.
const ROUND_COST: usize = 4;

/// What is remembered of the constraints from step to step.
#[derive(Clone)]
pub(in crate::integrate) struct Restraints {
    /// ±1.
    direction: f64,
    contacts: Vec<usize>,
    /// The contacts that are closed, the latest first.
    closed: Vec<usize>,
    /// Those that were closed during the last step.
    were_closed: Vec<usize>,
    /// For each contact that has opened at this instant, the terms of its gap that should vanish.
    vanishing: Vec<usize>,
    /// For each constraint, the fastest that it has been approached.
    hardest: Vec<f64>,
    /// The changes at this instant.
    changes: usize,
    /// The impacts at this instant.
    impacts: Vec<Event>,
    /// The length of the last step.
    duration: f64,
    /// The work of the impacts, in expansions.
    pub work: usize,
}

impl Restraints {
    /// Holds what binds at the start of a motion, whose steps have this `tolerance`.
    pub fn new(expansion: &mut Expansion, direction: f64, tolerance: f64) -> Self {
        let all = &expansion.equations.restraints;
        let is_contact = |&at: &usize| all[at].kind == ConstraintKind::OneSided;
        let mut restraints = Self {
            direction,
            contacts: (0..all.len()).filter(is_contact).collect(),
            closed: Vec::new(),
            were_closed: Vec::new(),
            vanishing: vec![0; all.len()],
            hardest: vec![0.0; all.len()],
            changes: 0,
            impacts: Vec::new(),
            duration: 0.0,
            work: 0,
        };
        if !all.is_empty() {
            restraints.close_resting(expansion, RESTS_WITHIN * tolerance);
            restraints.hold(expansion);
        }
        restraints
    }

    fn close_resting(&mut self, expansion: &mut Expansion, share: f64) {
        expansion.evaluate();
        let (gaps, v) = (gaps(expansion), expansion.velocities());
        let is_still = |gap: &Gap| gap.slip(v).abs() <= share * gap.slip_size(v);
        let rests = |&at: &usize| {
            let ties = ties(&expansion.equations, at);
            let touches = gaps[at].value.abs() <= share * gaps[at].size;
            touches && ties.chain([at]).all(|own| is_still(&gaps[own]))
        };
        self.closed = self.contacts.iter().copied().filter(rests).collect();
    }

    /// Before each expansion: see [`hold`].
    pub fn hold(&mut self, expansion: &mut Expansion) {
        hold(expansion, &mut self.closed);
    }

    /// Fails if the present series breaks an equation that was taken for redundant.
    pub fn check(&self, expansion: &Expansion, outlook: Outlook) -> Result<(), Ending> {
        let follow = redundant_ones_follow(expansion, &self.closed, outlook.trusted.min(1.0));
        follow.then_some(()).ok_or(Ending::Conflict)
    }

    /// The earliest encounter within a step of `h`. Of several at once it is the first in the
    /// text, which is Murty's rule, and keeps the changes from going round in a circle.
    pub fn first_encounter(
        &self,
        expansion: &Expansion,
        outlook: Outlook,
        h: f64,
    ) -> Option<Encounter> {
        let Outlook { unit, order, .. } = outlook;
        let instant = TIME_NOISE * (expansion.time() / unit).abs();
        let forces = (!self.closed.is_empty()).then(|| Forces::new(expansion, order));
        let encounter = |&contact: &usize| {
            let margin = if self.closed.contains(&contact) {
                Margin::of_force(expansion, contact, forces.as_ref()?)?
            } else {
                Margin::of_gap(expansion, contact, order, self.vanishing[contact])
            };
            let (tau, order) = margin.end(instant, h)?;
            Some(Encounter {
                tau,
                contact,
                order,
            })
        };
        let all = self.contacts.iter().filter_map(encounter);
        all.min_by(|a, b| a.tau.total_cmp(&b.tau))
    }

    /// Opens or closes the contact of an `encounter`. It says whether the velocity has jumped.
    pub fn meet(
        &mut self,
        expansion: &mut Expansion,
        encounter: Encounter,
    ) -> Result<bool, Ending> {
        let Encounter { contact, order, .. } = encounter;
        self.changes += 1;
        if self.changes > CHANGES_EACH * self.vanishing.len() {
            return Err(Ending::Conflict);
        }
        if self.closed.contains(&contact) {
            self.closed.retain(|&closed| closed != contact);
            // The gap is the force, integrated twice.
            self.vanishing[contact] = order + 2;
            return Ok(false);
        }
        let gaps = drift_free_gaps(expansion);
        let slips = |tie: usize| has_slip(expansion, &gaps[tie]);
        if order > 1 && !ties(&expansion.equations, contact).any(slips) {
            self.closed.insert(0, contact);
            return Ok(false);
        }
        let mut touching = self.touching(expansion, &gaps);
        touching.retain(|&other| other != contact);
        touching.insert(0, contact);
        self.strike(expansion, &touching)?;
        Ok(true)
    }

    /// Lets the motion `cross` a switch, at which a constraint may have a corner or a step. It says
    /// whether that was an impact.
    pub fn pass_switch(
        &mut self,
        expansion: &mut Expansion,
        cross: &mut dyn FnMut(&mut Expansion) -> Result<(), Ending>,
    ) -> Result<bool, Ending> {
        let before = drift_free_gaps(expansion);
        let arrival = expansion.velocities().to_vec();
        cross(expansion)?;
        let is_refracted = arrival != expansion.velocities();
        expansion.evaluate();
        let gaps = gaps(expansion);
        let equations = expansion.equations.clone();
        for (at, own) in equations.restraints.iter().enumerate() {
            let (now, before) = (&gaps[at], &before[at]);
            let slip = before.slip_size(expansion.velocities());
            let size = now.size + before.size + slip * self.duration;
            let has_stepped = (now.value - before.value).abs() > JUMPED * size;
            if own.kind == ConstraintKind::Velocity || !has_stepped {
                continue;
            }
            if own.sense * now.value < 0.0 || own.kind == ConstraintKind::Position {
                return Err(Ending::Discontinuity);
            }
            self.closed.retain(|&closed| closed != at);
        }
        let binds = |at: usize| {
            self.closed.contains(&at) || is_in_force(&equations.restraints[at], &self.closed)
        };
        let is_jolted = (0..gaps.len()).any(|at| binds(at) && has_slip(expansion, &gaps[at]));
        if is_jolted && is_refracted {
            // The law for a jump in L knows nothing of constraints.
            return Err(Ending::Discontinuity);
        }
        if is_jolted {
            let touching = self.touching(expansion, &gaps);
            self.strike(expansion, &touching)?;
        }
        Ok(is_jolted)
    }

    /// The contacts that are closed, or that are within an instant of it.
    fn touching(&self, expansion: &Expansion, gaps: &[Gap]) -> Vec<usize> {
        let instant = TIME_NOISE * expansion.time().abs() + SIMULTANEOUS * self.duration;
        let touches = |&at: &usize| {
            let gap = &gaps[at];
            let blur = GAP_NOISE * gap.size + instant * gap.slip_size(expansion.velocities());
            let sense = expansion.equations.restraints[at].sense;
            self.closed.contains(&at) || sense * gap.value <= blur
        };
        self.contacts.iter().copied().filter(touches).collect()
    }

    fn strike(&mut self, expansion: &mut Expansion, touching: &[usize]) -> Result<(), Ending> {
        place_on(expansion, touching);
        let impact = Impact::new(expansion, self.direction, &mut self.hardest);
        let outcome = impact
            .ok_or(Ending::Conflict)?
            .resolve(expansion.velocities(), touching)?;
        expansion.set_velocities(&outcome.velocities);
        reread_slips(expansion);
        for &contact in touching {
            self.vanishing[contact] = 1;
        }
        self.closed = outcome.resting;
        self.impacts.extend(outcome.events);
        self.work += ROUND_COST * outcome.rounds;
        Ok(())
    }

    /// After a step from `start` to `end`, and before what happens at its end. It gives the events at its start.
    pub fn end_step(&mut self, start: f64, end: f64) -> Vec<Event> {
        let mut events = std::mem::take(&mut self.impacts);
        for &contact in &self.were_closed {
            let is_struck = events.iter().any(|event| event.constraint == contact);
            if !is_struck && !self.closed.contains(&contact) {
                events.push(Event::release(start, contact));
            }
        }
        self.were_closed.clone_from(&self.closed);
        self.vanishing.fill(0);
        self.changes = 0;
        self.duration = (end - start).abs();
        events
    }
}

/// The constraints that end with a `contact`.
fn ties(equations: &Equations, contact: usize) -> impl Iterator<Item = usize> {
    let all = &equations.restraints;
    (0..all.len()).filter(move |&at| all[at].tie == Some(contact))
}

/// The gaps, once the error of the last step is taken off the slips.
fn drift_free_gaps(expansion: &mut Expansion) -> Vec<Gap> {
    expansion.cancel_slip();
    expansion.evaluate();
    gaps(expansion)
}

fn has_slip(expansion: &Expansion, gap: &Gap) -> bool {
    let v = expansion.velocities();
    let possible = reach(&empty_basis(expansion), &gap.normal, v.iter().copied());
    gap.slip(v).abs() > JUMPED * (possible + gap.offset.abs())
}

/// Puts the positions on the equations and on the contacts that are `touching`, and evaluates.
fn place_on(expansion: &mut Expansion, touching: &[usize]) {
    let (mut basis, gaps) = (empty_basis(expansion), gaps(expansion));
    let all = &expansion.equations.restraints;
    let equations = (0..all.len()).filter(|&at| all[at].kind == ConstraintKind::Position);
    let candidates: Vec<usize> = equations.chain(touching.iter().copied()).collect();
    let held = basis.extend(&candidates, &|at| &gaps[at].normal);
    close_gaps(expansion, &basis, &gaps, &held);
    expansion.evaluate();
}
