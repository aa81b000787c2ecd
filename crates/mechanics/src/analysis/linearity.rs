//! Whether the equations of motion are linear, by the form of the formulas.

use crate::inputs::Inputs;
use crate::model::Model;
use crate::system::System;
use actio_formula::graph::{Node, Op};

/// The answer of [`System::is_linear`], as the model keeps it.
#[derive(Clone, Copy)]
struct Linearity(bool);

#[doc(hidden)]
impl System {
    /// Whether L is written as a quadratic in the positions and velocities, and each force as
    /// linear in them, and there are no constraints. Their coefficients may depend on time.
    pub fn is_linear(&self) -> bool {
        let judge = |model: &Model| {
            let is_quadratic = degree(model, &[model.lagrangian]) <= 2.0;
            Linearity(
                is_quadratic && model.constraints.is_empty() && degree(model, &model.forces) <= 1.0,
            )
        };
        self.model.cached(judge).0
    }
}

/// The highest degree of some formulas in the positions and velocities. It is infinite for one that
/// is no polynomial.
fn degree(model: &Model, formulas: &[Node]) -> f64 {
    let graph = &model.graph;
    let mut degrees = vec![0.0; graph.size()];
    for node in graph.reachable(formulas) {
        let of = |operand: Node| -> f64 { degrees[operand.index()] };
        let op = graph.op(node);
        degrees[node.index()] = match op {
            Op::Input(input) => f64::from(input != Inputs::TIME && input < model.inputs.varying()),
            _ if op.operands().all(|operand| of(operand) == 0.0) => 0.0,
            Op::Negative(a) => of(a),
            Op::Add(a, b) => of(a).max(of(b)),
            Op::Multiply(a, b) => of(a) + of(b),
            Op::Divide(a, b) if of(b) == 0.0 => of(a),
            Op::Power(a, b) if graph.as_number(b) == Some(2.0) => 2.0 * of(a),
            _ => f64::INFINITY,
        };
    }
    let own = formulas.iter().map(|formula| degrees[formula.index()]);
    own.fold(0.0, f64::max)
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn only_a_quadratic_lagrangian_under_linear_forces_is_linear() {
        let is_linear = |text: &str| System::parse(text).unwrap().is_linear();
        for linear in [
            "L = m/2 x'^2 - k/2 (x - a)^2; f = F cos(w t) - b x'",
            "L = x'^2 + y'^2 + x y' - (x - y)^2/k - sqrt(g) y",
            "L = x'^2 - (2 + cos(t)) x^2",
        ] {
            assert!(is_linear(linear), "{linear}");
        }
        for other in [
            "L = x'^2 + cos(x)",
            "L = x'^2 - x^4",
            "L = x'^2 + y'^2 - x^2 y",
            "L = x'^2 - 1/x; x(0) = 1",
            "L = x'^2 - x - 100 step(-x)",
            "L = x'^2 - x^2; f = -sign(x')",
            "L = x'^2 - x^2; f = x x'",
        ] {
            assert!(!is_linear(other), "{other}");
        }
    }
}
