//! Nodes, and the operations that they stand for.

use super::curve::Column;
use crate::function::Function;

/// An expression in a graph. Older nodes compare as less.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash, PartialOrd, Ord)]
#[cfg_attr(feature = "serde", derive(serde::Serialize, serde::Deserialize))]
pub struct Node(u32);

impl Node {
    /// The number 0, in every graph.
    pub const ZERO: Node = Node(0);
    /// The number 1, in every graph.
    pub const ONE: Node = Node(1);
    /// NaN, in every graph. It also stands for any new node once the graph is full.
    pub const UNDEFINED: Node = Node(2);

    /// The node that has so many before it.
    pub(crate) fn at(index: usize) -> Self {
        Self(index as u32)
    }

    /// How many nodes are older.
    pub fn index(self) -> usize {
        self.0 as usize
    }
}

/// The length of a table with a place for all that `roots` are built from.
pub(super) fn table_size(roots: &[Node]) -> usize {
    roots.iter().max().map_or(0, |newest| newest.index() + 1)
}

/// How a node is made from older ones.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
#[cfg_attr(feature = "serde", derive(serde::Serialize, serde::Deserialize))]
pub enum Op {
    /// The bits of an `f64`.
    Number(u64),
    /// Kept apart from numbers, so that it is shown as π.
    Pi,
    /// A value that is given when the graph is evaluated, by its position.
    Input(usize),
    Negative(Node),
    Add(Node, Node),
    Multiply(Node, Node),
    Divide(Node, Node),
    Power(Node, Node),
    /// The second operand is [`Node::ZERO`] for a function of one argument.
    Call(Function, Node, Node),
    /// A column of one of the graph's curves.
    Curve(usize, Column, Node),
}

impl Op {
    /// Its operands, in order. A call always has two.
    pub fn operands(self) -> impl Iterator<Item = Node> {
        let (operands, count) = match self {
            Op::Number(_) | Op::Pi | Op::Input(_) => ([Node::ZERO; 2], 0),
            Op::Negative(a) | Op::Curve(_, _, a) => ([a, a], 1),
            Op::Add(a, b)
            | Op::Multiply(a, b)
            | Op::Divide(a, b)
            | Op::Power(a, b)
            | Op::Call(_, a, b) => ([a, b], 2),
        };
        operands.into_iter().take(count)
    }

    /// The same operation on other operands.
    pub(crate) fn map(self, f: impl Fn(Node) -> Node) -> Op {
        match self {
            Op::Number(_) | Op::Pi | Op::Input(_) => self,
            Op::Negative(a) => Op::Negative(f(a)),
            Op::Add(a, b) => Op::Add(f(a), f(b)),
            Op::Multiply(a, b) => Op::Multiply(f(a), f(b)),
            Op::Divide(a, b) => Op::Divide(f(a), f(b)),
            Op::Power(a, b) => Op::Power(f(a), f(b)),
            Op::Call(function, a, b) => Op::Call(function, f(a), f(b)),
            Op::Curve(curve, column, a) => Op::Curve(curve, column, f(a)),
        }
    }
}
