//! Constructors, with the simplifications that never lose accuracy.

use super::arena::Graph;
use super::node::{Node, Op};
use crate::function::Function;

/// A node with its leading minus sign split off.
struct Signed {
    is_negative: bool,
    size: Node,
}

impl Graph {
    /// A number. There is one node each for zero and for NaN, whatever their signs.
    pub fn number(&mut self, value: f64) -> Node {
        let value = if value.is_nan() {
            f64::NAN
        } else {
            value + 0.0
        };
        self.intern(Op::Number(value.to_bits()))
    }

    /// π.
    pub fn pi(&mut self) -> Node {
        self.intern(Op::Pi)
    }

    /// The input at this position.
    pub fn input(&mut self, index: usize) -> Node {
        self.intern(Op::Input(index))
    }

    /// The node for `op`, simplified by the constructor of its kind.
    pub(crate) fn apply(&mut self, op: Op) -> Node {
        match op {
            Op::Negative(a) => self.negate(a),
            Op::Add(a, b) => self.add(a, b),
            Op::Multiply(a, b) => self.multiply(a, b),
            Op::Divide(a, b) => self.divide(a, b),
            Op::Power(a, b) => self.power(a, b),
            Op::Call(function, a, b) => self.call2(function, a, b),
            Op::Number(_) | Op::Pi | Op::Input(_) | Op::Curve(..) => self.intern(op),
        }
    }

    /// −a.
    pub fn negate(&mut self, a: Node) -> Node {
        match self.op(a) {
            Op::Number(bits) => self.number(-f64::from_bits(bits)),
            Op::Negative(inner) => inner,
            _ => self.intern(Op::Negative(a)),
        }
    }

    #[inline(always)]
    fn split_sign(&mut self, a: Node) -> Signed {
        let is_negative = match self.op(a) {
            Op::Negative(_) => true,
            Op::Number(bits) => f64::from_bits(bits) < 0.0,
            _ => false,
        };
        Signed {
            is_negative,
            size: self.negate_if(is_negative, a),
        }
    }

    /// −a, with the sign taken into a sum of two.
    pub(super) fn opposite(&mut self, a: Node) -> Node {
        let Op::Add(first, second) = self.op(a) else {
            return self.negate(a);
        };
        let minus_first = self.negate(first);
        self.subtract(minus_first, second)
    }

    #[inline(always)]
    pub(super) fn negate_if(&mut self, is_negative: bool, a: Node) -> Node {
        if is_negative { self.negate(a) } else { a }
    }

    /// a + b, which is the same node as b + a.
    pub fn add(&mut self, a: Node, b: Node) -> Node {
        match (self.as_number(a), self.as_number(b)) {
            _ if a == Node::ZERO => b,
            _ if b == Node::ZERO => a,
            (Some(x), Some(y)) => self.number(x + y),
            _ if self.negates(a, b) || self.negates(b, a) => Node::ZERO,
            _ => self.intern(if a.index() < b.index() {
                Op::Add(a, b)
            } else {
                Op::Add(b, a)
            }),
        }
    }

    /// Whether `a` is made as −b.
    #[inline(always)]
    fn negates(&self, a: Node, b: Node) -> bool {
        matches!(self.op(a), Op::Negative(inner) if inner == b)
    }

    /// a − b.
    pub fn subtract(&mut self, a: Node, b: Node) -> Node {
        let minus = self.negate(b);
        self.add(a, minus)
    }

    /// The terms, added from left to right.
    pub fn sum(&mut self, terms: impl IntoIterator<Item = Node>) -> Node {
        terms
            .into_iter()
            .fold(Node::ZERO, |total, term| self.add(total, term))
    }

    /// The factors, multiplied from left to right.
    pub(super) fn product(&mut self, factors: impl IntoIterator<Item = Node>) -> Node {
        factors
            .into_iter()
            .fold(Node::ONE, |total, factor| self.multiply(total, factor))
    }

    /// Σ aᵢbᵢ.
    pub fn dot(&mut self, a: &[Node], b: &[Node]) -> Node {
        let pairs = a.iter().zip(b);
        let terms: Vec<Node> = pairs.map(|(&a, &b)| self.multiply(a, b)).collect();
        self.sum(terms)
    }

    /// a b, which is the same node as b a. Any minus sign goes outside.
    pub fn multiply(&mut self, a: Node, b: Node) -> Node {
        let a = self.split_sign(a);
        let b = self.split_sign(b);
        let product = self.multiply_sizes(a.size, b.size);
        self.negate_if(a.is_negative != b.is_negative, product)
    }

    fn multiply_sizes(&mut self, a: Node, b: Node) -> Node {
        match (self.as_number(a), self.as_number(b)) {
            _ if a == Node::ONE => b,
            _ if b == Node::ONE => a,
            (Some(x), Some(y)) => self.number(x * y),
            _ if a == Node::ZERO || b == Node::ZERO => Node::ZERO,
            _ => self.intern(if a.index() < b.index() {
                Op::Multiply(a, b)
            } else {
                Op::Multiply(b, a)
            }),
        }
    }

    /// A number times `a`.
    pub fn scale(&mut self, factor: f64, a: Node) -> Node {
        let factor = self.number(factor);
        self.multiply(factor, a)
    }

    /// a/b. Any minus sign goes outside.
    pub fn divide(&mut self, a: Node, b: Node) -> Node {
        let a = self.split_sign(a);
        let b = self.split_sign(b);
        let quotient = self.divide_sizes(a.size, b.size);
        self.negate_if(a.is_negative != b.is_negative, quotient)
    }

    fn divide_sizes(&mut self, a: Node, b: Node) -> Node {
        match (self.as_number(a), self.as_number(b)) {
            (Some(x), Some(y)) => self.number(x / y),
            _ if a == Node::ZERO || b == Node::ONE => a,
            _ if a == b => Node::ONE,
            _ => self
                .quotient_as_sign(a, b)
                .unwrap_or_else(|| self.intern(Op::Divide(a, b))),
        }
    }

    /// Dry friction is often written k v/|v|, which must be k sign(v) to be able to stick.
    fn quotient_as_sign(&mut self, above: Node, below: Node) -> Option<Node> {
        let Op::Call(Function::Abs, inner, _) = self.op(below) else {
            return None;
        };
        let factor = match self.op(above) {
            _ if above == inner => Node::ONE,
            Op::Multiply(a, b) if a == inner => b,
            Op::Multiply(a, b) if b == inner => a,
            _ => return None,
        };
        let sign = self.call(Function::Sign, inner);
        Some(self.multiply(factor, sign))
    }

    /// base^exponent. Powers of e become exponentials, and powers of ½ roots.
    pub fn power(&mut self, base: Node, exponent: Node) -> Node {
        if self.op(base) == Op::Call(Function::Exp, Node::ONE, Node::ZERO) {
            return self.call(Function::Exp, exponent);
        }
        match (self.as_number(base), self.as_number(exponent)) {
            (_, Some(0.0)) => Node::ONE,
            (_, Some(1.0)) => base,
            (_, Some(0.5)) => self.call(Function::Sqrt, base),
            (Some(x), Some(n)) if n.fract() == 0.0 || x == 0.0 => self.number(libm::pow(x, n)),
            (_, Some(n)) if n.fract() == 0.0 => self.whole_power(base, exponent, n % 2.0 != 0.0),
            _ => self.intern(Op::Power(base, exponent)),
        }
    }

    /// A minus sign leaves the base of a whole power, and bars leave that of an even one.
    fn whole_power(&mut self, base: Node, exponent: Node, is_odd: bool) -> Node {
        match self.op(base) {
            Op::Negative(inner) => {
                let power = self.intern(Op::Power(inner, exponent));
                self.negate_if(is_odd, power)
            }
            Op::Call(Function::Abs, inner, _) if !is_odd => self.intern(Op::Power(inner, exponent)),
            _ => self.intern(Op::Power(base, exponent)),
        }
    }

    /// `base` to the power of a number.
    pub fn raise(&mut self, base: Node, exponent: f64) -> Node {
        let exponent = self.number(exponent);
        self.power(base, exponent)
    }

    /// A function of one argument.
    pub fn call(&mut self, function: Function, a: Node) -> Node {
        self.call2(function, a, Node::ZERO)
    }

    /// A function of two arguments, or of one if `b` is zero. Only functions that have a
    /// [`Function::value`] become calls; the others are built from those.
    pub fn call2(&mut self, function: Function, a: Node, b: Node) -> Node {
        use Function::*;
        if let Some(node) = self.by_definition(function, a) {
            return node;
        }
        if let Some(value) = self.folded(function, a, b) {
            return self.number(value);
        }
        match (function, self.op(a)) {
            (Sqrt, Op::Power(inner, two)) if self.as_number(two) == Some(2.0) => {
                self.call(Abs, inner)
            }
            (Cos | Cosh | Abs, Op::Negative(inner)) => self.intern(Op::Call(function, inner, b)),
            (Sin | Tan | Sinh | Tanh | Sign, Op::Negative(inner)) => {
                let opposite = self.intern(Op::Call(function, inner, b));
                self.negate(opposite)
            }
            _ => self.intern(Op::Call(function, a, b)),
        }
    }

    /// A function that is defined by others, in terms of those.
    fn by_definition(&mut self, function: Function, a: Node) -> Option<Node> {
        if let Some(other) = function.reciprocal_of() {
            let value = self.call(other, a);
            return Some(self.divide(Node::ONE, value));
        }
        if let Some(other) = function.at_reciprocal() {
            let reciprocal = self.divide(Node::ONE, a);
            return Some(self.call(other, reciprocal));
        }
        match function {
            Function::Cot => {
                let cos = self.call(Function::Cos, a);
                let sin = self.call(Function::Sin, a);
                Some(self.divide(cos, sin))
            }
            Function::Log10 => {
                let ten = self.number(10.0);
                let log = self.call(Function::Ln, a);
                let log_of_ten = self.call(Function::Ln, ten);
                Some(self.divide(log, log_of_ten))
            }
            _ => None,
        }
    }

    /// The value of a call on numbers, where that is exact. So √2 is still shown as √2.
    fn folded(&self, function: Function, a: Node, b: Node) -> Option<f64> {
        use Function::{Abs, Max, Min, Step};
        let value = function.value(self.as_number(a)?, self.as_number(b)?);
        let is_exact = value.fract() == 0.0 || matches!(function, Abs | Min | Max | Step);
        is_exact.then_some(value)
    }
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn signs_move_outside_so_that_terms_cancel() {
        let mut graph = Graph::default();
        let [x, y] = [0, 1].map(|input| graph.input(input));
        let minus_x = graph.negate(x);
        assert_eq!(graph.dot(&[x, y], &[y, minus_x]), Node::ZERO);
        assert_eq!(graph.raise(minus_x, 2.0), graph.raise(x, 2.0));
    }

    #[test]
    fn a_velocity_over_its_size_is_its_sign() {
        let mut graph = Graph::default();
        let v = graph.input(0);
        let square = graph.raise(v, 2.0);
        let speed = graph.call(Function::Sqrt, square);
        assert_eq!(graph.divide(v, speed), graph.call(Function::Sign, v));
    }

    #[test]
    fn only_whole_roots_become_numbers() {
        let mut graph = Graph::default();
        let [two, four] = [2.0, 4.0].map(|value| graph.number(value));
        assert_eq!(graph.call(Function::Sqrt, four), two);
        let root = graph.call(Function::Sqrt, two);
        assert_eq!(graph.as_number(root), None);
    }
}
