//! A node seen as a product, or as a sum.

use super::arena::Graph;
use super::node::{Node, Op};
use crate::sort::Sort;

/// Nothing is taken apart in more steps than this. What is left stays whole.
const MOST_STEPS: usize = 32;

/// ± the product of `above`, over the product of `below`.
#[derive(Clone, Debug, Default, PartialEq)]
pub(super) struct Factors {
    pub is_negative: bool,
    pub above: Vec<Node>,
    pub below: Vec<Node>,
}

impl Graph {
    /// The factors of `node`, oldest first and without ones.
    pub(super) fn factors(&self, node: Node) -> Factors {
        let mut factors = Factors::default();
        let mut open = vec![(self.op(node), node, true)];
        let mut steps = 0;
        while let Some((op, node, is_above)) = open.pop() {
            steps += 1;
            let part = |part: Node, is_above: bool| (self.op(part), part, is_above);
            let may_split = steps <= MOST_STEPS;
            match op {
                Op::Negative(a) if may_split => {
                    factors.is_negative ^= true;
                    open.push(part(a, is_above));
                }
                Op::Multiply(a, b) if may_split => {
                    open.extend([part(a, is_above), part(b, is_above)])
                }
                Op::Divide(a, b) if may_split => {
                    open.extend([part(a, is_above), part(b, !is_above)])
                }
                Op::Power(a, power) if may_split && self.as_number(power) == Some(-1.0) => {
                    open.push(part(a, !is_above));
                }
                _ if node == Node::ONE => {}
                _ if is_above => factors.above.push(node),
                _ => factors.below.push(node),
            }
        }
        factors.above.order_by(Ord::cmp);
        factors.below.order_by(Ord::cmp);
        factors
    }

    /// The node that has these factors.
    pub(super) fn assemble(&mut self, factors: Factors) -> Node {
        let above = self.product(factors.above);
        let below = self.product(factors.below);
        let size = self.divide(above, below);
        if factors.is_negative {
            self.negate(size)
        } else {
            size
        }
    }

    /// The terms of `node`.
    pub(super) fn terms(&self, node: Node) -> Vec<Node> {
        let mut terms = Vec::new();
        let mut open = vec![node];
        while let Some(node) = open.pop() {
            match self.op(node) {
                Op::Add(a, b) if terms.len() + open.len() < MOST_STEPS => open.extend([a, b]),
                _ => terms.push(node),
            }
        }
        terms
    }

    /// The u of a node that is u to this `power`.
    pub(super) fn base_of(&self, node: Node, power: f64) -> Option<Node> {
        match self.op(node) {
            Op::Power(base, exponent) if self.as_number(exponent) == Some(power) => Some(base),
            _ => None,
        }
    }
}

/// Takes one `factor` out of a list, and says whether there was one.
pub(super) fn take(factors: &mut Vec<Node>, factor: Node) -> bool {
    let place = factors.iter().position(|&each| each == factor);
    place.map(|at| factors.remove(at)).is_some()
}
