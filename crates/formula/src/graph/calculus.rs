//! Symbolic derivatives. Jumps have slope zero here; `switch` is how an integrator learns of them.

use super::arena::Graph;
use super::curve::Column;
use super::node::{Images, Node, Op};
use crate::function::Function::{self, *};
use std::ops::Range;

impl Graph {
    /// The derivatives of `roots` along a direction, in one forward sweep. The direction is given
    /// as the `rate` of each input that changes.
    pub fn derivative(
        &mut self,
        roots: &[Node],
        rate: &impl Fn(usize) -> Option<Node>,
    ) -> Vec<Node> {
        let mut rates = Images::under(roots);
        for node in self.walk(roots) {
            let own = self.rate_of(node, &rates, rate);
            rates.set(node, own);
        }
        roots.iter().map(|&root| rates.get(root)).collect()
    }

    /// The derivative of `node`, from the `rates` of its operands or the `rate` of inputs.
    #[inline(always)]
    pub(super) fn rate_of(
        &mut self,
        node: Node,
        rates: &Images,
        rate: &impl Fn(usize) -> Option<Node>,
    ) -> Node {
        let op = self.op(node);
        if let Op::Input(input) = op {
            return rate(input).unwrap_or(Node::ZERO);
        }
        let mut total = Node::ZERO;
        for (which, operand) in op.operands().enumerate() {
            let weight = rates.get(operand);
            if weight != Node::ZERO {
                let term = self.chain(node, which, weight);
                total = self.add(total, term);
            }
        }
        total
    }

    /// The partial derivatives of `roots` with respect to one input.
    pub fn partial(&mut self, roots: &[Node], input: usize) -> Vec<Node> {
        self.derivative(roots, &|other| (other == input).then_some(Node::ONE))
    }

    /// The partial derivatives of `root` in one backward sweep, so that they share their work.
    pub fn gradient(&mut self, root: Node, inputs: Range<usize>) -> Vec<Node> {
        let depends = self.dependence(&[root], &|input| inputs.contains(&input));
        let mut adjoints = vec![Node::ZERO; depends.len()];
        adjoints[root.index()] = Node::ONE;
        let mut gradient = vec![Node::ZERO; inputs.len()];
        for node in self.walk(&[root]).into_iter().rev() {
            if !depends[node.index()] {
                continue;
            }
            let op = self.op(node);
            let adjoint = adjoints[node.index()];
            if let Op::Input(input) = op {
                gradient[input - inputs.start] = adjoint;
            }
            for (which, operand) in op.operands().enumerate() {
                if depends[operand.index()] {
                    let term = self.chain(node, which, adjoint);
                    adjoints[operand.index()] = self.add(adjoints[operand.index()], term);
                }
            }
        }
        gradient
    }

    /// `weight` times the derivative of `node` with respect to an operand. `which` is its position
    /// in [`Op::operands`].
    pub(crate) fn chain(&mut self, node: Node, which: usize, weight: Node) -> Node {
        if weight == Node::ZERO {
            return weight;
        }
        let is_first = which == 0;
        let slope = match self.op(node) {
            Op::Negative(_) => return self.negate(weight),
            Op::Divide(_, divisor) if is_first => return self.divide(weight, divisor),
            Op::Add(..) => return weight,
            Op::Multiply(_, second) if is_first => second,
            Op::Multiply(first, _) => first,
            Op::Divide(_, divisor) => {
                let ratio = self.divide(node, divisor);
                self.negate(ratio)
            }
            Op::Power(base, exponent) if is_first => {
                let lowered = self.subtract(exponent, Node::ONE);
                let power = self.power(base, lowered);
                self.multiply(exponent, power)
            }
            Op::Power(base, _) => {
                let log = self.call(Ln, base);
                self.multiply(node, log)
            }
            Op::Call(function, a, _) if function.takes_one() => self.slope(function, a, node),
            Op::Call(function, a, b) if is_first => self.slope_in_first(function, a, b),
            Op::Call(function, a, b) => self.slope_in_second(function, a, b),
            Op::Curve(curve, Column::Value, a) => self.apply(Op::Curve(curve, Column::Slope, a)),
            Op::Number(_) | Op::Pi | Op::Input(_) | Op::Curve(..) => Node::ZERO,
        };
        self.multiply(slope, weight)
    }

    /// f′(a), where `value` is f(a).
    fn slope(&mut self, function: Function, a: Node, value: Node) -> Node {
        match function {
            Sqrt => {
                let half = self.number(0.5);
                self.divide(half, value)
            }
            Abs => self.call(Sign, a),
            Exp => value,
            Ln => self.divide(Node::ONE, a),
            Sin => self.call(Cos, a),
            Cos => {
                let sin = self.call(Sin, a);
                self.negate(sin)
            }
            Tan => {
                let cos = self.call(Cos, a);
                self.raise(cos, -2.0)
            }
            Sinh => self.call(Cosh, a),
            Cosh => self.call(Sinh, a),
            // Not 1 − tanh², which rounds to zero in the tails.
            Tanh => {
                let cosh = self.call(Cosh, a);
                self.raise(cosh, -2.0)
            }
            Asin => self.quadratic_power(1.0, -1.0, a, -0.5),
            Acos => {
                let of_asin = self.slope(Asin, a, value);
                self.negate(of_asin)
            }
            Atan => self.quadratic_power(1.0, 1.0, a, -1.0),
            Asinh => self.quadratic_power(1.0, 1.0, a, -0.5),
            Acosh => self.quadratic_power(-1.0, 1.0, a, -0.5),
            Atanh => self.quadratic_power(1.0, -1.0, a, -1.0),
            _ => Node::ZERO,
        }
    }

    /// (constant + factor a²)^exponent, the form of the slope of every inverse function.
    fn quadratic_power(&mut self, constant: f64, factor: f64, a: Node, exponent: f64) -> Node {
        let constant = self.number(constant);
        let square = self.raise(a, 2.0);
        let term = self.scale(factor, square);
        let base = self.add(constant, term);
        self.raise(base, exponent)
    }

    /// ∂f(a, b)/∂a.
    fn slope_in_first(&mut self, function: Function, a: Node, b: Node) -> Node {
        match function {
            Atan2 => {
                let square = self.dot(&[a, b], &[a, b]);
                self.divide(b, square)
            }
            Max => self.exceeds(a, b),
            Min => self.exceeds(b, a),
            // mod(a, b) = a − b⌊a/b⌋.
            _ => Node::ONE,
        }
    }

    /// ∂f(a, b)/∂b.
    fn slope_in_second(&mut self, function: Function, a: Node, b: Node) -> Node {
        match function {
            Atan2 => {
                let square = self.dot(&[a, b], &[a, b]);
                let ratio = self.divide(a, square);
                self.scale(-1.0, ratio)
            }
            Max => self.exceeds(b, a),
            Min => self.exceeds(a, b),
            _ => {
                let ratio = self.divide(a, b);
                let whole = self.call(Floor, ratio);
                self.negate(whole)
            }
        }
    }

    /// step(a − b).
    fn exceeds(&mut self, a: Node, b: Node) -> Node {
        let lead = self.subtract(a, b);
        self.call(Step, lead)
    }
}

#[cfg(test)]
mod tests {
    use super::*;
    use crate::tape::Tape;

    #[test]
    fn functions_of_two_arguments_have_both_slopes() {
        let at = [4.0, 3.0];
        let cases = [
            (Atan2, [3.0 / 25.0, -4.0 / 25.0]),
            (Max, [1.0, 0.0]),
            (Min, [0.0, 1.0]),
            (Mod, [1.0, -1.0]),
        ];
        for (function, want) in cases {
            let mut graph = Graph::default();
            let [a, b] = [0, 1].map(|input| graph.input(input));
            let call = graph.call2(function, a, b);
            let gradient = graph.gradient(call, 0..2);
            assert_eq!(Tape::new(&graph, &gradient).run(&at), want, "{function}");
        }
    }
}
