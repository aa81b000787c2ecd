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
    #[inline(always)]
    pub(crate) const fn at(index: usize) -> Self {
        Self(index as u32)
    }

    /// How many nodes are older.
    #[inline(always)]
    pub fn index(self) -> usize {
        self.0 as usize
    }
}

/// The length of a table with a place for all that `roots` are built from.
pub(super) fn table_size(roots: &[Node]) -> usize {
    roots.iter().max().map_or(0, |newest| newest.index() + 1)
}

/// A node for each node up to some age, at first [`Node::ZERO`]. It holds plain numbers, since
/// memory is cleared far faster than it is filled.
#[derive(Debug, Default)]
pub(super) struct Images(Vec<u32>);

impl Images {
    /// With a place for all that `roots` are built from.
    pub fn under(roots: &[Node]) -> Self {
        Self(vec![0; table_size(roots)])
    }

    /// Makes places for so many nodes.
    pub fn grow(&mut self, size: usize) {
        self.0.resize(size, 0);
    }

    #[inline(always)]
    pub fn get(&self, node: Node) -> Node {
        Node(self.0[node.index()])
    }

    #[inline(always)]
    pub fn set(&mut self, node: Node, image: Node) {
        self.0[node.index()] = image.0;
    }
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

/// The operands that are left. Every walk goes through this, so it must compile to no calls.
struct Operands(Option<Node>, Option<Node>);

impl Iterator for Operands {
    type Item = Node;

    #[inline(always)]
    fn next(&mut self) -> Option<Node> {
        let Self(first, second) = *self;
        *self = Self(second, None);
        first
    }
}

impl Op {
    /// Its operands, in order. A call always has two.
    #[inline(always)]
    pub fn operands(self) -> impl Iterator<Item = Node> {
        match self {
            Op::Number(_) | Op::Pi | Op::Input(_) => Operands(None, None),
            Op::Negative(a) | Op::Curve(_, _, a) => Operands(Some(a), None),
            Op::Add(a, b)
            | Op::Multiply(a, b)
            | Op::Divide(a, b)
            | Op::Power(a, b)
            | Op::Call(_, a, b) => Operands(Some(a), Some(b)),
        }
    }

    /// The same operation on other operands.
    #[inline(always)]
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
