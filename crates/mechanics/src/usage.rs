//! Where each parameter takes part. The controls ask at every move of a slider, so it is kept.

use crate::model::Model;
use crate::system::System;
use actio_formula::graph::{Node, Op};
use std::rc::Rc;

/// Each list has one entry for each parameter.
struct Usage {
    /// In L, a constraint, the picture, a plot or an initial value.
    internal: Vec<bool>,
    /// In the force on each coordinate.
    forces: Vec<Vec<bool>>,
}

impl Usage {
    fn of(model: &Model) -> Self {
        let constraints = model.constraints.iter();
        let mut formulas: Vec<Node> = constraints.flat_map(|own| [own.gap, own.bounce]).collect();
        formulas.push(model.lagrangian);
        let mut internal = parameters_in(model, &formulas);
        for (parameter, is_used) in internal.iter_mut().enumerate() {
            let input = model.inputs.parameter(parameter);
            let tapes = [&model.picture.tape, &model.plots.tape, &model.initial];
            *is_used = *is_used || tapes.iter().any(|tape| tape.reads(input));
        }
        let in_force = |&force: &Node| parameters_in(model, &[force]);
        let forces = model.forces.iter().map(in_force).collect();
        Self { internal, forces }
    }
}

/// For each parameter, whether any of the `formulas` is built from it.
fn parameters_in(model: &Model, formulas: &[Node]) -> Vec<bool> {
    let mut is_read = vec![false; model.inputs.count()];
    for node in model.graph.reachable(formulas) {
        // A function that is used bare may leave an argument open, as an input beyond the system's.
        if let Op::Input(input) = model.graph.op(node)
            && input < is_read.len()
        {
            is_read[input] = true;
        }
    }
    is_read.split_off(model.inputs.varying())
}

#[doc(hidden)]
impl System {
    /// Whether a parameter takes part in L, a constraint, the picture, a plot or an initial value.
    pub fn is_internal(&self, parameter: usize) -> bool {
        self.usage().internal[parameter]
    }

    /// Whether a parameter takes part in the potential, the holding force or the picture. In a
    /// large or a constrained system, any internal one is taken to.
    pub fn acts_at_rest(&self, parameter: usize) -> bool {
        let input = self.model.inputs.parameter(parameter);
        if self.is_large() || self.is_constrained() {
            return self.is_internal(parameter);
        }
        self.landscape_tape().reads(input) || self.model.picture.tape.reads(input)
    }

    /// Whether a parameter takes part in the force on a coordinate.
    pub fn force_uses(&self, coordinate: usize, parameter: usize) -> bool {
        self.usage().forces[coordinate][parameter]
    }

    fn usage(&self) -> Rc<Usage> {
        self.model.cached(|model| Rc::new(Usage::of(model)))
    }
}
