//! A derivation as a Python program.

use super::equation::{Equation, Relation, Topic};
use super::notation::Block;
use super::result::Derivation;
use crate::system::System;
use actio_formula::print::{python, text};
use actio_formula::{Expr, number};
use std::ops::Range;

const RATES_DOC: &str = "For scipy.integrate.solve_ivp. \
                         euler_lagrange equals the force and is linear in the accelerations.";

const OMISSIONS: &str = "\
# This program leaves out contacts: it has no impacts, no contact forces, and no rolling that is
# tied to a contact. Its motion is the system's only until one of them touches. Left out are:
";

impl Derivation {
    /// A function for each topic, and `rates` for an ODE solver. It needs only NumPy.
    ///
    /// The parameters and the initial state are those of `system`.
    pub fn python(&self, system: &System) -> String {
        let inputs = self.inputs;
        let q = self.list(inputs.q());
        let v = self.list(inputs.v());
        let state = format!("t, {q}, {v}");
        let jet = format!("{state}, {}", self.list(Block::Acceleration.after(inputs)));
        let phase = format!("t, {q}, {}", self.list(Block::Momentum.after(inputs)));

        let mut sections = vec![
            self.preamble(system),
            self.function("lagrangian", &state, Topic::Lagrangian),
            self.function("external_force", &state, Topic::Force),
            self.function("momenta", &state, Topic::Momenta),
            self.function("euler_lagrange", &jet, Topic::EulerLagrange),
            self.function("energy_function", &state, Topic::Energy),
        ];
        let has_hamiltons_equations = !self.about(Topic::HamiltonVelocity).is_empty();
        if has_hamiltons_equations {
            sections.extend([
                self.function("hamiltonian", &phase, Topic::Hamiltonian),
                self.function("dH_dp", &phase, Topic::HamiltonVelocity),
                self.function("minus_dH_dq", &phase, Topic::HamiltonMomentum),
            ]);
        }
        let lasting = |topic| {
            let mut equations = self.about(topic);
            equations.retain(|equation| !needs_contact(system, equation));
            equations
        };
        let gaps = lasting(Topic::Gap);
        if gaps.is_empty() {
            sections.push(rates(inputs.n));
        } else {
            let derivatives = lasting(Topic::Differentiated);
            sections.extend([
                self.function_of("constraint_gaps", &state, &gaps),
                self.function_of("differentiated_gaps", &jet, &derivatives),
                constrained_rates(inputs.n, gaps.len()),
            ]);
        }
        let start = initial_state(system);
        sections.push(format!("initial_state = [{start}]  # {q}, {v}\n"));
        sections.join("\n\n")
    }

    /// A comment that lists the constraints which the program leaves out, if there are any.
    fn omissions(&self, system: &System) -> String {
        let mut comment = String::new();
        for equation in self.about(Topic::Constraint) {
            if needs_contact(system, equation) {
                let sign = match equation.relation {
                    Relation::Equal => "=",
                    Relation::AtLeast => ">=",
                    Relation::AtMost => "<=",
                };
                let [left, right] = [&equation.before[0], &equation.formula].map(text);
                comment += &format!("#     {left} {sign} {right}\n");
            }
        }
        if comment.is_empty() {
            comment
        } else {
            format!("{OMISSIONS}{comment}\n")
        }
    }

    /// The import, and the value of each parameter.
    fn preamble(&self, system: &System) -> String {
        let mut text = self.omissions(system) + "from numpy import *\n\n";
        let inputs = self.inputs.varying()..self.inputs.count();
        for (input, parameter) in inputs.zip(system.parameters()) {
            text += &format!(
                "{} = {}\n",
                self.name(input),
                number::exact(parameter.value)
            );
        }
        text
    }

    /// A function that gives the formula on a topic, or a list of one for each coordinate.
    fn function(&self, name: &str, arguments: &str, topic: Topic) -> String {
        self.function_of(name, arguments, &self.about(topic))
    }

    /// The same for some equations. Those of constraints are a list too.
    fn function_of(&self, name: &str, arguments: &str, equations: &[&Equation]) -> String {
        let mut text = format!("def {name}({arguments}):\n");
        for part in self.parts_of(equations) {
            text += &format!(
                "    {} = {}\n",
                python(&part.before[0]),
                python(&part.formula)
            );
        }
        let formula = |equation: &&Equation| python(&equation.formula);
        let formulas: Vec<String> = equations.iter().map(formula).collect();
        let result = formulas.join(",\n            ");
        match equations[0].coordinate.or(equations[0].constraint) {
            Some(_) => format!("{text}    return [{result}]\n"),
            None => format!("{text}    return {result}\n"),
        }
    }

    fn name(&self, input: usize) -> String {
        let symbol = &self.symbols[input];
        python(&Expr::name(&symbol.name, symbol.primes))
    }

    fn list(&self, inputs: Range<usize>) -> String {
        let names: Vec<String> = inputs.map(|input| self.name(input)).collect();
        names.join(", ")
    }
}

fn needs_contact(system: &System, equation: &Equation) -> bool {
    let own = equation.constraint.map(|j| &system.constraints()[j]);
    own.is_some_and(|constraint| constraint.needs_contact())
}

/// As [`rates`], for `n` coordinates under `m` equalities.
fn constrained_rates(n: usize, m: usize) -> String {
    format!(
        r#"def accelerations_and_multipliers(t, state):
    """euler_lagrange equals the force plus multipliers @ normals, and differentiated_gaps is zero."""
    rest = array(euler_lagrange(t, *state, *zeros({n})), float)
    mass = array([euler_lagrange(t, *state, *unit) for unit in eye({n})]) - rest
    bias = array(differentiated_gaps(t, *state, *zeros({n})), float)
    normals = (array([differentiated_gaps(t, *state, *unit) for unit in eye({n})]) - bias).T
    # Scaled to like sizes, so that least squares drops only constraints that repeat others.
    inertia = abs(mass).max()
    lengths = linalg.norm(normals, axis=1)
    matrix = zeros(({n} + {m}, {n} + {m}))
    matrix[:{n}, :{n}] = mass.T / inertia
    matrix[{n}:, :{n}] = normals / lengths[:, None]
    matrix[:{n}, {n}:] = -matrix[{n}:, :{n}].T
    right = [*(external_force(t, *state) - rest) / inertia, *-bias / lengths]
    solution = linalg.lstsq(matrix, right, rcond=1e-12)[0]
    return solution[:{n}], solution[{n}:] * inertia / lengths


def rates(t, state):
    """For scipy.integrate.solve_ivp. The gaps drift from zero with its error, so set a small rtol."""
    return [*state[{n}:], *accelerations_and_multipliers(t, state)[0]]
"#
    )
}

fn rates(n: usize) -> String {
    format!(
        r#"def rates(t, state):
    """{RATES_DOC}"""
    rest = array(euler_lagrange(t, *state, *zeros({n})), float)
    mass = array([euler_lagrange(t, *state, *unit) for unit in eye({n})]) - rest
    return [*state[{n}:], *linalg.solve(mass.T, external_force(t, *state) - rest)]
"#
    )
}

fn initial_state(system: &System) -> String {
    let start = system.initial();
    let values = start.q.iter().chain(start.v.iter());
    let numbers: Vec<String> = values.map(|&value| number::exact(value)).collect();
    numbers.join(", ")
}
