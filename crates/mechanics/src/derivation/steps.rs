//! The steps of a derivation, in their order.

use super::deriver::Deriver;
use super::equation::{Equation, Topic};
use super::notation::function_name;
use super::result::{Derivation, HamiltonianForm, Solution};
use super::{constraints, force_inside, hamiltonian, lagrangian, multipliers, solved, typed};
use crate::inputs::Inputs;
use crate::system::System;
use actio_formula::graph::Node;
use actio_formula::tape::Tape;
use actio_formula::{Expr, Sort};

impl System {
    /// The equations in textbook form. `None` if they grow past the limit of the graph.
    #[doc(hidden)]
    pub fn derive(&self) -> Option<Derivation> {
        let mut deriver = Deriver::new(self);
        let name = function_name(&self.model, "L");
        let tidy = deriver.define(Topic::Lagrangian, name, self.model.lagrangian);
        let before = &mut deriver.stated[0].equation.before;
        before.extend(typed::lagrangian(&self.model));
        if self.is_constrained() {
            return under_constraints(deriver, tidy);
        }
        let derived = lagrangian::state(&mut deriver, tidy, None);
        let form = hamiltonian::state(&mut deriver, tidy, &derived);
        force_inside::state(&mut deriver, tidy);
        if self.is_small() && form != HamiltonianForm::Singular {
            solved::state(&mut deriver, &derived);
        }
        finish(deriver, tidy, form)
    }
}

/// The Lagrangian side, with multipliers.
fn under_constraints(mut deriver: Deriver, tidy: Node) -> Option<Derivation> {
    let conditions = constraints::state(&mut deriver);
    let reactions = constraints::reactions(&mut deriver, &conditions);
    let derived = lagrangian::state(&mut deriver, tidy, Some(&reactions));
    let touching = multipliers::touching(deriver.system);
    let solution = multipliers::state(&mut deriver, &derived, &conditions, &reactions, &touching);
    Some(Derivation {
        solution,
        touching,
        has_moving_constraint: conditions.iter().any(|own| !own.is_steady),
        ..finish(deriver, tidy, HamiltonianForm::Constrained)?
    })
}

fn finish(deriver: Deriver, lagrangian: Node, hamiltonian: HamiltonianForm) -> Option<Derivation> {
    let Deriver {
        inputs,
        mut tidier,
        mut stated,
        ..
    } = deriver;
    stated.order_by_key(|stated| stated.equation.topic);
    let nodes: Vec<Node> = stated.iter().map(|stated| stated.node).collect();
    let mut equations: Vec<Equation> = stated.into_iter().map(|stated| stated.equation).collect();
    for (name, formula) in tidier.take_parts() {
        equations.push(part(name, formula));
    }
    let graph = &tidier.graph;
    if graph.is_full() {
        return None;
    }
    // Not by derivatives: a step in t or q has none, yet breaks the symmetry.
    let is_free_of = |wanted: usize| !graph.depends_on(lagrangian, |input| input == wanted);
    let is_cyclic = |&i: &usize| is_free_of(inputs.q().start + i);
    Some(Derivation {
        equations,
        hamiltonian,
        solution: Solution::Complete,
        touching: Vec::new(),
        has_moving_constraint: false,
        cyclic: (0..inputs.n).filter(is_cyclic).collect(),
        is_autonomous: is_free_of(Inputs::TIME),
        inputs,
        formulas: Tape::new(graph, &nodes).listing(),
        symbols: tidier.symbols,
    })
}

fn part(name: String, formula: Expr) -> Equation {
    Equation::new(Topic::Part, vec![Expr::name(name, 0)], formula)
}
