//! Crossing a jump in L itself, such as a step in the potential or a sudden change of mass.
//!
//! The Weierstrass-Erdmann conditions hold on the surface u(t, q) = 0: Δp = λ ∂u/∂q and
//! ΔE = −λ ∂u/∂t for one λ. If no λ lets the motion through, it is reflected.

use super::branch::UNDECIDED;
use super::event::{Contact, Event};
use super::expansion::Expansion;
use super::surface::{Surface, coinciding, duration_to_side};
use crate::error::Ending;
use crate::inputs::Inputs;
use crate::legendre::{Fibre, Inverse};
use crate::matrix::{dot, largest, largest_gap, magnitude, solve};
use actio_formula::graph::SwitchKind;
use actio_formula::tape::Tape;

/// A relative change in p or L that is no larger than this is rounding, and no jump.
const ROUNDING: f64 = 1e-13;
/// The same for p at a guard on the velocity, which the event leaves only nearly at zero.
const VELOCITY_ROUNDING: f64 = 1e-9;
/// The energy condition is met to within a few roundings of its terms.
const ENERGY_TOLERANCE: f64 = 4e-15;
const MAX_NEWTON_STEPS: usize = 80;

/// What a motion does at an event.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
enum Passage {
    /// It goes on to the next branch.
    Through,
    /// It turns back, and keeps its branch.
    Reflected,
}

/// Takes a motion across `event` and all that are on the same surface, or back from them.
pub(super) fn cross(
    expansion: &mut Expansion,
    contacts: &mut [Contact],
    event: Event,
) -> Result<(), Ending> {
    let events = coinciding(expansion, event);
    let passage = pass(expansion, &events)?;
    for event in events {
        let contact = &mut contacts[event.switch];
        match passage {
            Passage::Through => event.cross(expansion, contact),
            Passage::Reflected => *contact = Contact::reflected(event),
        }
    }
    Ok(())
}

/// Sets the velocity after `events` on one surface. It fails if no velocity meets the conditions.
fn pass(expansion: &mut Expansion, events: &[Event]) -> Result<Passage, Ending> {
    let event = events[0];
    let equations = expansion.equations.clone();
    let guard = &equations.guards[event.switch];
    let (Some(slopes), Some(fibre)) = (&guard.jump, &equations.fibre) else {
        return Ok(Passage::Through);
    };
    // A motion that starts on the surface keeps its velocity, unless it heads into a wall that it
    // could not climb.
    let starts_on_it = starts_on(expansion, event);
    let jump = Jump::new(expansion, fibre, events);
    let is_downhill = jump.after.lagrangian() >= jump.before.lagrangian();
    if starts_on_it && (guard.has_velocity || is_downhill) {
        return Ok(Passage::Through);
    }
    if guard.has_velocity {
        return jump.at_velocity_guard();
    }
    if jump.is_rounding() {
        return Ok(Passage::Through);
    }
    let slopes = slopes.run(expansion.inputs());
    let surface = Surface::new(&slopes);
    if let Some(velocity) = jump.refracted(&surface) {
        if !starts_on_it {
            expansion.set_velocities(&velocity);
        }
        return Ok(Passage::Through);
    }
    let velocity = jump.reflected(&surface).ok_or(Ending::Discontinuity)?;
    expansion.set_velocities(&velocity);
    for &event in events {
        if starts_on(expansion, event) {
            expansion.set_branch(event.switch, -event.branch);
        }
    }
    Ok(Passage::Reflected)
}

/// Whether the motion starts on the surface of `event`, and so comes from neither side.
fn starts_on(expansion: &Expansion, event: Event) -> bool {
    let is_sign = expansion.equations.guards[event.switch].kind == SwitchKind::Sign;
    is_sign && expansion.branches()[event.switch] == UNDECIDED
}

/// L on both sides of a switch, at the state in which the motion arrives.
struct Jump<'a> {
    expansion: &'a Expansion,
    tape: &'a Tape,
    /// The inputs on the side that the motion comes from, and on the one that it heads for.
    origin: Vec<f64>,
    beyond: Vec<f64>,
    before: Fibre,
    after: Fibre,
}

/// The inputs on `branches`, at the surface of `event` and on a `side` of it: 1 beyond, −1 before.
///
/// The motion arrives a rounding to one side, where a root on the other may have no value. The
/// place is then moved along the motion until it has one.
fn inputs_on(
    expansion: &Expansion,
    tape: &Tape,
    branches: &[f64],
    event: Event,
    side: f64,
) -> Vec<f64> {
    let layout = expansion.equations.inputs;
    let mut inputs = expansion.inputs().to_vec();
    inputs[layout.count()..].copy_from_slice(branches);
    if tape.run(&inputs)[0].is_nan()
        && let Some(duration) = duration_to_side(expansion, event, side)
    {
        inputs[Inputs::TIME] += duration;
        for (position, velocity) in inputs[layout.q()].iter_mut().zip(expansion.velocities()) {
            *position += duration * velocity;
        }
    }
    inputs
}

impl<'a> Jump<'a> {
    fn new(expansion: &'a Expansion, tape: &'a Tape, events: &[Event]) -> Self {
        let mut origin = expansion.branches().to_vec();
        let mut beyond = origin.clone();
        for &event in events {
            beyond[event.switch] = event.branch;
            if starts_on(expansion, event) {
                origin[event.switch] = -event.branch;
            }
        }
        let origin = inputs_on(expansion, tape, &origin, events[0], -1.0);
        let beyond = inputs_on(expansion, tape, &beyond, events[0], 1.0);
        let fibre = |inputs: &[f64]| {
            let mut map = Inverse::new(tape, inputs.to_vec(), expansion.equations.inputs.n);
            map.fibre(expansion.velocities()).clone()
        };
        Self {
            expansion,
            tape,
            before: fibre(&origin),
            after: fibre(&beyond),
            origin,
            beyond,
        }
    }

    /// By how much p would change if the velocity did not.
    fn kick(&self) -> f64 {
        largest_gap(self.before.momentum(), self.after.momentum())
    }

    /// ⟨p, q̇⟩ on arrival.
    fn pairing(&self) -> f64 {
        dot(self.before.momentum(), self.expansion.velocities())
    }

    fn energy_scale(&self) -> f64 {
        self.pairing().abs() + self.before.lagrangian().abs()
    }

    fn is_rounding(&self) -> bool {
        let rise = self.before.lagrangian() - self.after.lagrangian();
        self.kick() <= ROUNDING * magnitude(self.before.momentum())
            && rise.abs() <= ROUNDING * self.energy_scale()
    }

    /// A guard on the velocity is no surface in t and q, so passing it needs p to be continuous.
    fn at_velocity_guard(&self) -> Result<Passage, Ending> {
        // The velocity itself is no measure here, as it may be what is passing through zero.
        let velocities = self.expansion.series().velocities().iter();
        let speed = largest(velocities.flat_map(|series| [series[0], series[1]]));
        let scale = magnitude(self.before.momentum()) + magnitude(self.before.mass()) * speed;
        if self.kick() <= VELOCITY_ROUNDING * scale {
            Ok(Passage::Through)
        } else {
            Err(Ending::Discontinuity)
        }
    }

    /// The velocity beyond the surface, if the motion gets there.
    fn refracted(&self, surface: &Surface) -> Option<Vec<f64>> {
        let approach = surface.rate(self.expansion.velocities());
        self.departure(surface, &self.beyond, 0.0, approach)
    }

    /// The velocity back from the surface. The search starts from the λ that mirrors a quadratic L.
    fn reflected(&self, surface: &Surface) -> Option<Vec<f64>> {
        let approach = surface.rate(self.expansion.velocities());
        let response = solve(self.before.mass(), surface.normal)?;
        let mirroring = -2.0 * approach / dot(surface.normal, &response);
        self.departure(surface, &self.origin, mirroring, -approach)
    }

    /// The velocity at `inputs` that meets the conditions and leaves with the sign of `heading`.
    ///
    /// This is Newton's method from `lambda`. The energy condition is convex in λ, and its slope is
    /// the rate at which the surface is crossed.
    fn departure(
        &self,
        surface: &Surface,
        inputs: &[f64],
        mut lambda: f64,
        heading: f64,
    ) -> Option<Vec<f64>> {
        let energy = self.pairing() - self.before.lagrangian();
        for _ in 0..MAX_NEWTON_STEPS {
            let pairs = self.before.momentum().iter().zip(surface.normal);
            let momentum: Vec<f64> = pairs.map(|(p, normal)| p + lambda * normal).collect();
            let mut velocity = self.expansion.velocities().to_vec();
            let mut map = Inverse::new(self.tape, inputs.to_vec(), velocity.len());
            let reached = map.solve(&momentum, &mut velocity)?;
            let rate = surface.rate(&velocity);
            if rate * heading <= 0.0 {
                return None;
            }
            let work = lambda * surface.in_time;
            let excess = reached - energy + work;
            let scale =
                self.energy_scale() + reached.abs() + dot(&momentum, &velocity).abs() + work.abs();
            if excess.abs() <= ENERGY_TOLERANCE * scale {
                return Some(velocity);
            }
            lambda -= excess / rate;
        }
        None
    }
}
