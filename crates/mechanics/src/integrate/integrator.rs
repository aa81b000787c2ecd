//! Taking steps. They depend only on the system and the start, never on the times asked for.

use super::accuracy::Accuracy;
use super::balance::read_start;
use super::bridge::{Bridge, Obstacle};
use super::collapse::{Collapse, Symptoms, refusal_to_start};
use super::control::{GROWTH, before_roots_vanish, hides_its_error, trusted_step};
use super::defect::Check;
use super::event::{Contact, Event, first_event};
use super::expansion::Expansion;
use super::friction::{Grip, Outlook, lacks_direction};
use super::jump::cross;
use super::leap::Touch;
use super::pace::Pace;
use super::restraint::{Encounter, Restraints};
use super::step::Step;
use super::strain::{EXHAUSTED, tolerance_under};
use super::tail::hold_tails;
use super::tip::{is_on_tip, leave_tip};
use crate::error::{Ending, Error, Refusal};
use crate::matrix::magnitude;
use crate::system::{State, System};
use crate::taylor::Equations;

/// The work allowed to one synchronous call, in convolutions of the tape: about two seconds.
pub(crate) const MAX_WORK: usize = 10_000_000;

/// A state beyond this has escaped, since squares would overflow.
const FARTHEST: f64 = 1e150;
/// Branches may change several times before time moves on. One step may take this many attempts,
/// and so many more for each switch.
const ATTEMPTS: usize = 8;
const ATTEMPTS_PER_SWITCH: usize = 6;

/// If the coefficients overflow, the series is found again with its unit shrunk by this.
const SHRINKING: f64 = 1e-8;
/// How many units are tried for a step.
const UNITS: usize = 3;
/// More are tried for the first, as nothing is yet known of the time scale.
const FIRST_UNITS: usize = 7;
/// However much the check shortens a step, the next unit is this share of what was trusted.
const LEAST_UNIT: f64 = 1e-3;

/// A step this short, in time scales, marks the onset of a collapse.
const COLLAPSING: f64 = 1e-5;
/// A step this short that is still shrinking gives way to a bridge, if one can be built.
const COLLAPSED: f64 = 1e-10;
/// A step longer than this ends a run of bridges.
const RECOVERED: f64 = 1e-6;
/// A step within this share of the time itself is a few roundings of it, and cannot be taken.
const RESOLUTION: f64 = 4e-15;
const MAX_BRIDGES_IN_A_ROW: usize = 200;
/// The work of a bridge, in expansions.
const BRIDGE_COST: usize = 4;

/// A step within this share of what was trusted leaves the guards on the levels that they sat on.
const STANDSTILL: f64 = 1e-9;
/// An event within this share of the time itself is as sharp as the time's rounding lets it be.
const NEAR_EVENT: f64 = 1e-3;
/// A step towards a blurred event goes this share of the way.
const APPROACH: f64 = 0.9;

/// What came of one attempt at a step.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
enum Attempt {
    /// Time moved on, and the step is recorded.
    Stepped,
    /// An event came before time could move, so the series must be found again.
    Switched,
    /// The series cannot move time on. Only a bridge could.
    Stalled,
}

/// How far a step is to go.
struct Plan {
    /// In units.
    length: f64,
    stop: Option<Stop>,
}

/// What cuts a step short.
#[derive(Clone, Copy)]
enum Stop {
    Switch(Event),
    Contact(Encounter),
}

/// One motion, forward or backward, taken a step at a time.
#[derive(Clone)]
pub struct Integrator {
    expansion: Expansion,
    step: Step,
    /// Where the check of a step keeps its accelerations.
    room: Vec<f64>,
    /// One for each switch.
    contacts: Vec<Contact>,
    grip: Grip,
    /// `None` without constraints.
    restraints: Option<Restraints>,
    accuracy: Accuracy,
    /// The tolerance that was asked for. That of `accuracy` is finer under strain.
    usual_tolerance: f64,
    /// ±1.
    direction: f64,
    /// The expected length of the next step, with its direction.
    unit: f64,
    pace: Pace,
    /// The symptoms when the steps began to collapse, while they do.
    onset: Option<Symptoms>,
    /// The last kink under a root that came in sight.
    touch: Option<Touch>,
    steps: usize,
    expansions: usize,
    bridges_in_a_row: usize,
    /// Set at the start and after an event. At so special a state, as at rest, the last
    /// coefficients may all but vanish.
    is_special: bool,
    /// Whether the check of the last step has left the accelerations of the next.
    is_accelerated: bool,
    ending: Option<Ending>,
}

impl Integrator {
    /// Fails if `start` is malformed or the system is too large. Whether the motion can start shows
    /// only at the first step. A start that is off the constraints moves to the nearest that is not.
    pub fn new(
        system: &System,
        start: &State,
        forward: bool,
        accuracy: Accuracy,
    ) -> Result<Self, Error> {
        system.check(start)?;
        let kept = system
            .is_constrained()
            .then(|| system.nearest_state(start))
            .transpose()?;
        let start = kept.as_ref().unwrap_or(start);
        let equations = Equations::of(&system.model).ok_or(Refusal::TooLargeToIntegrate)?;
        let inputs = system.inputs(start.t, &start.q, &start.v);
        let direction = if forward { 1.0 } else { -1.0 };
        let mut expansion = Expansion::new(equations.clone(), inputs);
        let restraints = system
            .is_constrained()
            .then(|| Restraints::new(&mut expansion, direction, accuracy.tolerance));
        read_start(&mut expansion);
        let ending = refusal_to_start(&expansion, system.lagrangian(start.t, &start.q, &start.v));
        Ok(Self {
            expansion,
            step: Step::default(),
            room: vec![0.0; equations.inputs.n],
            contacts: vec![Contact::default(); equations.guards.len()],
            grip: Grip::default(),
            restraints,
            accuracy,
            usual_tolerance: accuracy.tolerance,
            direction,
            unit: direction,
            pace: Pace::default(),
            onset: None,
            touch: None,
            steps: 0,
            expansions: 0,
            bridges_in_a_row: 0,
            is_special: true,
            is_accelerated: false,
            ending,
        })
    }

    /// Before any step: whether dry friction has no slip, so that only a step can tell its force.
    pub(super) fn starts_without_slip(&mut self) -> bool {
        lacks_direction(&mut self.expansion)
    }

    /// The time that the motion has reached.
    pub fn time(&self) -> f64 {
        self.expansion.time()
    }

    /// The positions and then the velocities at that time.
    pub(crate) fn state(&self) -> &[f64] {
        self.expansion.state()
    }

    /// Whether a step has reached `time`.
    pub fn has_passed(&self, time: f64) -> bool {
        self.steps > 0 && (self.time() - time) * self.direction >= 0.0
    }

    /// The latest step. It means nothing until one has been taken.
    pub fn last_step(&self) -> &Step {
        &self.step
    }

    /// How many steps it has taken.
    pub fn steps(&self) -> usize {
        self.steps
    }

    /// The work so far, in convolutions of the tape.
    pub fn work(&self) -> usize {
        let impacts = self.restraints.as_ref().map_or(0, |own| own.work);
        (self.expansions + impacts).saturating_mul(self.expansion.equations.cost)
    }

    /// Takes one step of nonzero length. Once the motion has ended, each call gives the same error.
    pub fn advance(&mut self) -> Result<&Step, Error> {
        if let Some(reason) = self.ending.or_else(|| self.take_step().err()) {
            self.ending = Some(reason);
            return Err(self.ended(reason));
        }
        self.steps += 1;
        Ok(&self.step)
    }

    /// Steps until `time` is passed, and gives the last step. It allows a few seconds of work.
    pub fn reach(&mut self, time: f64) -> Result<&Step, Error> {
        self.reach_within(time, MAX_WORK)
    }

    /// As [`Integrator::reach`], with an `allowance` for all its work since the start.
    pub fn reach_within(&mut self, time: f64, allowance: usize) -> Result<&Step, Error> {
        while !self.has_passed(time) {
            self.advance_within(allowance)?;
        }
        Ok(&self.step)
    }

    /// As [`Integrator::reach_within`], but it gives every step that it takes.
    pub fn collect(&mut self, time: f64, allowance: usize) -> Result<Vec<Step>, Error> {
        let mut steps = Vec::new();
        while !self.has_passed(time) {
            steps.push(self.advance_within(allowance)?.clone());
        }
        Ok(steps)
    }

    /// As [`Integrator::advance`], with an `allowance` for all its work since the start.
    pub(super) fn advance_within(&mut self, allowance: usize) -> Result<&Step, Error> {
        if self.work() > allowance {
            return Err(self.ended(Ending::TooManySteps));
        }
        self.advance()
    }

    fn ended(&self, reason: Ending) -> Error {
        Error::Ended {
            time: self.time(),
            reason,
        }
    }

    fn take_step(&mut self) -> Result<(), Ending> {
        if magnitude(self.expansion.state()) > FARTHEST {
            return Err(Ending::Escape);
        }
        self.pace.note_speed(magnitude(self.expansion.velocities()));
        if !self.expansion.equations.inertia.is_empty() {
            self.mind_strain()?;
        }
        if self.grip.end_launch(&mut self.expansion) {
            self.note_switch();
        }
        for _ in 0..ATTEMPTS + ATTEMPTS_PER_SWITCH * self.expansion.branches().len() {
            match self.attempt()? {
                Attempt::Stepped => return Ok(()),
                Attempt::Switched => {}
                Attempt::Stalled => break,
            }
        }
        self.bridge().map_err(|obstacle| self.diagnose(obstacle))
    }

    /// Fits the tolerance to the strain. With no digits left, only a steady motion may go on.
    fn mind_strain(&mut self) -> Result<(), Ending> {
        let magnification = self.expansion.magnification();
        self.accuracy.tolerance = tolerance_under(magnification, self.usual_tolerance);
        let is_lost = magnification > EXHAUSTED
            && self.expansion.accelerate().is_ok()
            && self.expansion.accelerations().any(|a| a != 0.0);
        if is_lost {
            Err(Ending::Precision)
        } else {
            Ok(())
        }
    }

    /// The present series, which are `trusted` for so many units.
    fn outlook(&self, trusted: f64) -> Outlook {
        Outlook {
            unit: self.unit,
            order: self.accuracy.order,
            trusted,
        }
    }

    /// After a branch has changed.
    fn note_switch(&mut self) {
        self.is_special = true;
        self.is_accelerated = false;
    }

    fn attempt(&mut self) -> Result<Attempt, Ending> {
        if let Some(restraints) = &mut self.restraints {
            restraints.hold(&mut self.expansion);
        }
        let Some(trusted) = self.expand() else {
            let is_held = self.grip.hold_resting(&mut self.expansion);
            return Ok(if is_held {
                Attempt::Switched
            } else {
                Attempt::Stalled
            });
        };
        if let Some(restraints) = &self.restraints {
            restraints.check(&self.expansion, self.outlook(trusted))?;
        }
        // Under friction, a root that touches zero is a body that stops, and no kink to leap.
        if !self.expansion.equations.frictions.is_empty() {
            let outlook = self.outlook(trusted);
            if self.grip.update(&mut self.expansion, outlook, self.pace) {
                self.note_switch();
                return Ok(Attempt::Switched);
            }
        } else if let Some(leap) = self.leap() {
            self.land(leap);
            return Ok(Attempt::Stepped);
        }
        let length = (trusted * self.unit).abs();
        if length > COLLAPSING * self.pace.time_scale {
            self.onset = None;
        } else if self.onset.is_none() {
            self.onset = Some(Symptoms::of(&self.expansion));
        }
        if length <= RESOLUTION * self.time().abs() {
            return Ok(Attempt::Stalled);
        }
        if length < COLLAPSED * self.pace.time_scale && trusted < 1.0 {
            if self.bridge().is_ok() {
                return Ok(Attempt::Stepped);
            }
            self.expand();
        }
        self.follow_series(trusted)
    }

    /// Finds the series, and for how many units it can be trusted. `None` if it is not finite.
    fn expand(&mut self) -> Option<f64> {
        if self.expansion.reading().ceiling.is_some() {
            self.is_accelerated = hold_tails(&mut self.expansion);
        }
        if !self.expansion.equations.tape.hazards.exponents.is_empty() {
            // No shorter unit cures an exponential that overflows by itself.
            if let Some(trusted) = self.expand_with(1) {
                return Some(trusted);
            }
            hold_tails(&mut self.expansion);
        }
        self.expand_with(if self.steps == 0 { FIRST_UNITS } else { UNITS })
    }

    /// As `expand`, in so many `tries` with ever shorter units.
    fn expand_with(&mut self, tries: usize) -> Option<f64> {
        let is_stuck = !self.expansion.stuck().is_empty();
        if is_stuck {
            self.expansion.cancel_slip();
        }
        let was_accelerated = std::mem::take(&mut self.is_accelerated);
        if is_stuck || !was_accelerated {
            self.expansion.accelerate().ok()?;
        }
        let mut unit = self.unit;
        for _ in 0..tries {
            self.expansions += 1;
            self.expansion.expand(unit, self.accuracy.order);
            if let Some(trusted) = trusted_step(&self.expansion, self.accuracy) {
                self.unit = unit;
                return Some(trusted);
            }
            unit *= SHRINKING;
        }
        None
    }

    /// Goes as far as the series holds, and deals with the event that ends it, if one does.
    fn follow_series(&mut self, trusted: f64) -> Result<Attempt, Ending> {
        let Plan { length, mut stop } = self.plan(trusted);
        let end = self.time() + self.unit * length;
        if !end.is_finite() {
            return Err(Ending::TooManySteps);
        }
        if end == self.time() {
            let Some(stop) = stop else {
                return Ok(Attempt::Stalled);
            };
            self.meet(stop)?;
            return Ok(Attempt::Switched);
        }
        self.record_and_check(end);
        if self.step.end != end {
            stop = None;
        }
        self.learn_from_step(trusted, stop);
        self.report_events();
        if let Some(stop) = stop {
            // The step stands even if the motion cannot go on from its end.
            self.ending = self.meet(stop).err();
        }
        Ok(Attempt::Stepped)
    }

    fn plan(&self, trusted: f64) -> Plan {
        let plan = self.plan_for_switches(trusted);
        let encounter = self.restraints.as_ref().and_then(|restraints| {
            restraints.first_encounter(&self.expansion, self.outlook(trusted), plan.length)
        });
        encounter.map_or(plan, |encounter| Plan {
            length: encounter.tau,
            stop: Some(Stop::Contact(encounter)),
        })
    }

    fn plan_for_switches(&self, trusted: f64) -> Plan {
        let order = self.accuracy.order;
        let longest = self
            .grip
            .longest_step(&self.expansion, self.outlook(trusted));
        let smooth = before_roots_vanish(&self.expansion, order, longest);
        let Some(event) = first_event(&self.expansion, &self.contacts, order, smooth) else {
            return Plan {
                length: smooth,
                stop: None,
            };
        };
        let is_far = (self.unit * event.tau).abs() > NEAR_EVENT * self.time().abs();
        if is_far && event.is_blurred(&self.expansion, order) {
            return Plan {
                length: APPROACH * event.tau,
                stop: None,
            };
        }
        Plan {
            length: event.tau,
            stop: Some(Stop::Switch(event)),
        }
    }

    /// Moves to `end`, or to where the check shortens the step to.
    fn record_and_check(&mut self, end: f64) {
        let Accuracy { order, tolerance } = self.accuracy;
        let was_special = std::mem::take(&mut self.is_special);
        let is_suspect = was_special || hides_its_error(&self.expansion, order);
        self.step.record(&self.expansion, self.unit, order, end);
        let mut check = Check::new(
            &mut self.step,
            &mut self.expansion,
            &mut self.room,
            tolerance,
        );
        if is_suspect {
            check.halve_to_fit(self.pace.top_speed);
        } else {
            check.trim();
        }
        check.trim_for_slow();
        self.is_accelerated = check.is_accelerated();
    }

    /// Brings the pace and the unit up to date with the recorded step, which may end at a `stop`.
    fn learn_from_step(&mut self, trusted: f64, stop: Option<Stop>) {
        let duration = self.step.end - self.step.start;
        let taken = duration / self.unit;
        if taken > STANDSTILL * trusted.min(1.0) {
            self.contacts.fill(Contact::default());
        }
        self.pace.note_step(duration.abs());
        if trusted < GROWTH && duration.abs() > RECOVERED * self.pace.time_scale {
            self.bridges_in_a_row = 0;
        }
        self.unit *= match stop {
            // An event that comes soon says nothing about how long steps can be.
            Some(_) => trusted.min(taken.max(1.0)),
            None => taken.max(LEAST_UNIT * trusted),
        };
    }

    /// Gives the step that was just taken what happened to the constraints at its start.
    fn report_events(&mut self) {
        if let Some(restraints) = &mut self.restraints {
            self.step.events = restraints.end_step(self.step.start, self.step.end);
        }
    }

    fn meet(&mut self, stop: Stop) -> Result<(), Ending> {
        self.note_switch();
        let (expansion, contacts) = (&mut self.expansion, &mut self.contacts);
        let is_struck = match (stop, &mut self.restraints) {
            (Stop::Switch(event), None) => return cross(expansion, contacts, event),
            (Stop::Switch(event), Some(restraints)) => restraints
                .pass_switch(expansion, &mut |expansion| {
                    cross(expansion, contacts, event)
                })?,
            (Stop::Contact(encounter), Some(restraints)) => {
                restraints.meet(expansion, encounter)?
            }
            (Stop::Contact(_), None) => false,
        };
        if is_struck {
            // A guard on the velocity no longer sits on its level.
            let pairs = contacts.iter_mut().zip(&expansion.equations.guards);
            for (contact, _) in pairs.filter(|(_, guard)| guard.has_velocity) {
                *contact = Contact::default();
            }
        }
        Ok(())
    }

    /// Takes a bridge as the next step.
    fn bridge(&mut self) -> Result<(), Obstacle> {
        self.expansions += BRIDGE_COST;
        if self.bridges_in_a_row > MAX_BRIDGES_IN_A_ROW {
            return Err(Obstacle::Ending(Ending::Discontinuity));
        }
        let accelerations = match self.expansion.accelerate() {
            Ok(()) => self.expansion.accelerations().collect(),
            Err(Ending::Undefined) if self.steps == 0 => return self.start_from_tip(),
            Err(reason) if self.steps == 0 => return Err(Obstacle::Ending(reason)),
            Err(_) => self.step.acceleration(self.step.end),
        };
        let bridge = Bridge::build(
            &self.expansion,
            &accelerations,
            self.direction,
            self.pace,
            self.is_special,
        )?;
        self.land(bridge);
        Ok(())
    }

    /// Takes the first step where the force has no value, if that is for a kink under a root.
    fn start_from_tip(&mut self) -> Result<(), Obstacle> {
        match leave_tip(&self.expansion, self.direction) {
            Some(bridge) => self.land(bridge),
            None if is_on_tip(&self.expansion) => {
                return Err(Obstacle::Ending(Ending::Discontinuity));
            }
            None => return Err(Obstacle::Ending(Ending::Undefined)),
        }
        Ok(())
    }

    /// A leap over the kink of a root, if one is just ahead.
    fn leap(&mut self) -> Option<Bridge> {
        let touch = Touch::ahead(&self.expansion, self.unit, self.pace)?;
        self.touch = Some(touch);
        touch.leap(&self.expansion, self.pace)
    }

    fn land(&mut self, bridge: Bridge) {
        self.unit = bridge.step.end - bridge.step.start;
        self.step = bridge.step;
        self.expansion = bridge.landing;
        self.contacts.fill(Contact::default());
        self.is_accelerated = false;
        self.bridges_in_a_row += 1;
        self.report_events();
    }

    fn diagnose(&self, obstacle: Obstacle) -> Ending {
        let is_at = |touch: Touch| {
            !self.has_passed(touch.end) && !touch.is_of_speed(&self.expansion, self.pace)
        };
        let collapse = Collapse {
            expansion: &self.expansion,
            last_step: (self.steps > 0).then_some(&self.step),
            onset: self.onset.as_ref(),
            is_at_touch: self.touch.is_some_and(is_at),
            pace: self.pace,
            obstacle,
        };
        match collapse.ending() {
            // It is the forces that cannot be told apart, and the mass is not at fault.
            Ending::Singular if self.expansion.sticks_beside_a_constraint() => Ending::Conflict,
            ending => ending,
        }
    }
}
