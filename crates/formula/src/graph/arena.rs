//! Storing nodes once each, within limits, and finding what they are built from.

use super::curve::Curve;
use super::node::{Node, Op, table_size};
use super::table::Table;
use std::rc::Rc;

/// The most nodes in a graph.
pub const MAX_NODES: usize = 200_000;

/// Nodes visited by all walks together, which bounds the time that any text can take.
const MAX_WORK: usize = 12_000_000;

/// A walk is charged one visit for so many nodes that it only looks past.
const SKIPS_PER_VISIT: usize = 16;

/// A set of expressions that share their parts. Nodes are only ever added.
#[derive(Clone, Debug)]
pub struct Graph {
    ops: Vec<Op>,
    known: Table,
    /// What [`Op::Curve`] counts in.
    pub(crate) curves: Vec<Rc<Curve>>,
    work: usize,
}

impl Default for Graph {
    /// A graph of [`Node::ZERO`], [`Node::ONE`] and [`Node::UNDEFINED`].
    fn default() -> Self {
        let mut graph = Self {
            ops: Vec::new(),
            known: Table::of(&[]),
            curves: Vec::new(),
            work: 0,
        };
        for value in [0.0, 1.0, f64::NAN] {
            graph.intern(Op::Number(value.to_bits()));
        }
        graph
    }
}

impl Graph {
    /// A copy with a fresh allowance of work.
    pub fn fork(&self) -> Self {
        Self {
            work: 0,
            ..self.clone()
        }
    }

    /// The operation of every node, in their order.
    pub(crate) fn ops(&self) -> &[Op] {
        &self.ops
    }

    /// Whether a limit was passed, after which nothing built is meaningful.
    #[inline(always)]
    pub fn is_full(&self) -> bool {
        self.ops.len() >= MAX_NODES || self.work >= MAX_WORK
    }

    /// How many nodes all walks have visited.
    pub fn work(&self) -> usize {
        self.work
    }

    /// The number of nodes.
    pub fn size(&self) -> usize {
        self.ops.len()
    }

    /// How `node` is made. It must be of this graph, or of the one that this was forked from.
    #[inline(always)]
    pub fn op(&self, node: Node) -> Op {
        self.ops[node.index()]
    }

    /// The value of `node`, if it is a plain number.
    #[inline(always)]
    pub fn as_number(&self, node: Node) -> Option<f64> {
        match self.op(node) {
            Op::Number(bits) => Some(f64::from_bits(bits)),
            _ => None,
        }
    }

    /// The one node for exactly `op`, with no simplification.
    pub(super) fn intern(&mut self, op: Op) -> Node {
        let vacancy = match self.known.find(op, &self.ops) {
            Ok(node) => return node,
            Err(vacancy) => vacancy,
        };
        if self.is_full() {
            return Node::UNDEFINED;
        }
        let node = Node::at(self.ops.len());
        self.ops.push(op);
        self.known.fill(vacancy, &self.ops);
        node
    }

    /// The one number for a curve with these points.
    pub(super) fn intern_curve(&mut self, curve: Curve) -> usize {
        if let Some(index) = self.curves.iter().position(|known| **known == curve) {
            return index;
        }
        self.curves.push(Rc::new(curve));
        self.curves.len() - 1
    }

    /// `roots` and all that they are built from, oldest first. It keeps a bit for each node, so
    /// that it passes quickly over those that are not needed.
    pub fn reachable(&self, roots: &[Node]) -> Vec<Node> {
        let mut needed = vec![0_u64; table_size(roots).div_ceil(64)];
        let (needed, ops) = (&mut needed[..], &self.ops[..]);
        for root in roots {
            needed[root.index() / 64] |= 1 << (root.index() % 64);
        }
        let mut order = Vec::new();
        for word in (0..needed.len()).rev() {
            while needed[word] != 0 {
                let bit = 63 - needed[word].leading_zeros() as usize;
                needed[word] ^= 1 << bit;
                order.push(Node::at(64 * word + bit));
                for operand in ops[64 * word + bit].operands() {
                    needed[operand.index() / 64] |= 1 << (operand.index() % 64);
                }
            }
        }
        order.reverse();
        order
    }

    /// As `reachable`, charged against the allowance of work. A full graph gives nothing.
    pub(super) fn walk(&mut self, roots: &[Node]) -> Vec<Node> {
        if self.is_full() {
            return Vec::new();
        }
        let order = self.reachable(roots);
        self.charge(order.len() + table_size(roots) / SKIPS_PER_VISIT);
        order
    }

    /// Counts so many `visits` against the allowance of work.
    pub(super) fn charge(&mut self, visits: usize) {
        self.work += visits;
    }

    /// By index, which nodes under `roots` depend on an input that `varies`.
    pub(crate) fn dependence(&self, roots: &[Node], varies: &impl Fn(usize) -> bool) -> Vec<bool> {
        let mut depends = vec![false; table_size(roots)];
        for node in self.reachable(roots) {
            let op = self.op(node);
            let mut is_dependent = matches!(op, Op::Input(input) if varies(input));
            for operand in op.operands() {
                is_dependent |= depends[operand.index()];
            }
            depends[node.index()] = is_dependent;
        }
        depends
    }

    /// Whether `node` is built from a `wanted` input.
    pub fn depends_on(&self, node: Node, wanted: impl Fn(usize) -> bool) -> bool {
        self.any_depends_on(&[node], wanted)
    }

    /// Whether any of `roots` is built from a `wanted` input.
    pub fn any_depends_on(&self, roots: &[Node], wanted: impl Fn(usize) -> bool) -> bool {
        let is_wanted = |node| matches!(self.op(node), Op::Input(input) if wanted(input));
        self.reachable(roots).into_iter().any(is_wanted)
    }
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn a_full_graph_finds_old_nodes_and_makes_no_new_ones() {
        let mut graph = Graph::default();
        let first = graph.input(0);
        for input in 1..MAX_NODES {
            graph.input(input);
        }
        assert_eq!(graph.size(), MAX_NODES);
        assert_eq!(graph.input(0), first);
        assert_eq!(graph.negate(first), Node::UNDEFINED);
    }
}
