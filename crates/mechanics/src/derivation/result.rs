//! A finished derivation.

use super::equation::{Equation, Topic};
use crate::constraint::ConstraintKind;
use crate::infinitesimal::Instant;
use crate::inputs::Inputs;
use crate::system::{State, System};
use actio_formula::tape::Listing;
use actio_formula::tidy::Symbol;
use actio_formula::{Expr, Kind};
use std::collections::BTreeSet;

/// How H could be written.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
#[cfg_attr(feature = "serde", derive(serde::Serialize, serde::Deserialize))]
pub enum HamiltonianForm {
    /// L is quadratic in the velocities, and H is written out.
    Quadratic,
    /// L is quadratic, but M is too large to invert. H is written with M⁻¹(p − A), which is q̇.
    WithInverse,
    /// L has the square root of a quadratic in the velocities, and H is written out.
    Relativistic,
    /// The mass matrix has no inverse anywhere.
    Singular,
    /// No closed form is known. Whether there is an H at all is for `usual_regularity` to say.
    Numeric,
    /// The system has constraints, and H is not derived.
    Constrained,
}

/// Whether the multipliers were solved for, or why some were not.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
#[cfg_attr(feature = "serde", derive(serde::Serialize, serde::Deserialize))]
pub enum Solution {
    /// Each has a formula.
    Complete,
    /// The equations do not fix them: constraints repeat each other, or a free motion has no mass.
    Undetermined,
    /// Their formulas would be too long.
    TooLarge,
}

/// The equations of a system, as plain data. They hold whatever values its parameters have.
#[derive(Clone, Debug, PartialEq)]
#[cfg_attr(feature = "serde", derive(serde::Serialize, serde::Deserialize))]
pub struct Derivation {
    /// In the order of their topics.
    pub equations: Vec<Equation>,
    /// How H is written, or why it is not.
    pub hamiltonian: HamiltonianForm,
    /// Whether any multipliers are solved for.
    pub solution: Solution,
    /// The contacts that are solved for together, with the equalities. Each other is solved alone.
    pub touching: Vec<usize>,
    /// Whether a constraint moves, so that its force can do work.
    pub has_moving_constraint: bool,
    /// The coordinates that L does not depend on.
    pub cyclic: Vec<usize>,
    /// Whether L does not depend on t.
    pub is_autonomous: bool,
    /// The model's inputs, then the accelerations, momenta, forces and multipliers.
    pub symbols: Vec<Symbol>,
    pub(super) inputs: Inputs,
    /// The formula of each equation that is not a part.
    pub(super) formulas: Listing,
}

impl Derivation {
    /// The value of each equation's formula, parts aside. `instant` is that of `system` in `state`.
    pub fn values(&self, system: &System, state: &State, instant: &Instant) -> Vec<f64> {
        self.values_with(system, state, instant, &[])
    }

    /// The same with the `multipliers` of the motion. A formula that does not hold there is NaN.
    pub fn values_with(
        &self,
        system: &System,
        state: &State,
        instant: &Instant,
        multipliers: &[f64],
    ) -> Vec<f64> {
        let mut inputs = system.inputs(state.t, &state.q, &state.v);
        match &instant.acceleration {
            Some(acceleration) => inputs.extend_from_slice(acceleration),
            None => inputs.extend(std::iter::repeat_n(f64::NAN, self.inputs.n)),
        }
        inputs.extend_from_slice(&instant.p);
        inputs.extend_from_slice(&instant.f);
        inputs.extend_from_slice(multipliers);
        inputs.resize(self.symbols.len(), f64::NAN);
        let mut values = self.formulas.run(&inputs);
        for (value, equation) in values.iter_mut().zip(&self.equations) {
            if !self.holds(equation, system, multipliers) {
                *value = f64::NAN;
            }
        }
        values
    }

    /// Whether the contacts that push are those which a multiplier was solved for.
    fn holds(&self, equation: &Equation, system: &System, multipliers: &[f64]) -> bool {
        let (Topic::Multiplier, Some(own)) = (equation.topic, equation.constraint) else {
            return true;
        };
        let constraints = system.constraints();
        let contact = constraints[own].tie.unwrap_or(own);
        let is_alone = constraints[own].needs_contact() && !self.touching.contains(&contact);
        let pushing = if is_alone {
            &[contact]
        } else {
            &self.touching[..]
        };
        let mut all = constraints.iter().zip(multipliers).enumerate();
        all.all(|(j, (constraint, &multiplier))| {
            let should_push = pushing.contains(&j);
            constraint.kind != ConstraintKind::OneSided || should_push == (multiplier != 0.0)
        })
    }

    /// The equations on one topic.
    pub(super) fn about(&self, topic: Topic) -> Vec<&Equation> {
        let is_on_topic = |equation: &&Equation| equation.topic == topic;
        self.equations.iter().filter(is_on_topic).collect()
    }

    /// The named parts that `equations` use, directly or not, each after those that it needs.
    pub(super) fn parts_of<'a>(&'a self, equations: &[&'a Equation]) -> Vec<&'a Equation> {
        let mut used = BTreeSet::new();
        for side in equations.iter().flat_map(|equation| equation.sides()) {
            add_names(side, &mut used);
        }
        let mut parts = Vec::new();
        // A part uses only earlier ones, so one pass from the last finds them all.
        for part in self.about(Topic::Part).into_iter().rev() {
            if name_of(&part.before[0]).is_some_and(|name| used.contains(name)) {
                add_names(&part.formula, &mut used);
                parts.push(part);
            }
        }
        parts.reverse();
        parts
    }
}

fn name_of(expr: &Expr) -> Option<&str> {
    match &expr.kind {
        Kind::Name(name, _) => Some(name),
        _ => None,
    }
}

fn add_names<'a>(formula: &'a Expr, names: &mut BTreeSet<&'a str>) {
    formula.walk(&mut |expr| names.extend(name_of(expr)));
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn a_derivation_from_another_thread_is_equal_and_evaluates() {
        let system = || System::parse("L = x'^2 - 3 x^2; x(0) = 1; x'(0) = 2").unwrap();
        let worker = std::thread::spawn(move || system().derive().unwrap());
        let derivation = worker.join().unwrap();
        let system = system();
        assert_eq!(Some(&derivation), system.derive().as_ref());

        let state = system.initial();
        let values = derivation.values(&system, state, &system.at(state).unwrap());
        // L, f, p, the Euler-Lagrange expression, q̈, r, E, H, ∂H/∂p and −∂H/∂q.
        let expected = [1.0, 0.0, 4.0, 0.0, -3.0, -6.0, 7.0, 7.0, 2.0, -6.0];
        assert_eq!(values, expected);
    }
}
