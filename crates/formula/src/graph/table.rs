//! Finding a node by its operation.

use super::node::{Node, Op};

/// No node has this number.
const VACANT: Node = Node::at(u32::MAX as usize);
/// The slots of a new table. Like every size, it is a power of two.
const FIRST_SIZE: usize = 16;

/// A hash table with linear probing, at most half full. It holds only nodes, so that it is small
/// enough for the processor's cache and quick to copy. Their operations are in the graph's list.
#[derive(Clone, Debug)]
pub(super) struct Table {
    slots: Vec<Node>,
}

/// Where a node that is not in the table belongs.
pub(super) struct Vacancy(usize);

impl Table {
    /// The table of the nodes with these `ops`.
    pub fn of(ops: &[Op]) -> Self {
        let size = (2 * ops.len() + 1).next_power_of_two().max(FIRST_SIZE);
        let mut slots = vec![VACANT; size];
        let mut index = 0;
        while index < ops.len() {
            let mut at = home(key(ops[index]), size);
            while slots[at] != VACANT {
                at = (at + 1) & (size - 1);
            }
            slots[at] = Node::at(index);
            index += 1;
        }
        Self { slots }
    }

    /// The node of `op` among `ops`.
    #[inline(always)]
    pub fn find(&self, op: Op, ops: &[Op]) -> Result<Node, Vacancy> {
        let (wanted, size) = (key(op), self.slots.len());
        let mut at = home(wanted, size);
        loop {
            match self.slots[at] {
                VACANT => return Err(Vacancy(at)),
                node if key(ops[node.index()]) == wanted => return Ok(node),
                _ => at = (at + 1) & (size - 1),
            }
        }
    }

    /// Enters the last of `ops`, for which the `vacancy` was found.
    #[inline(always)]
    pub fn fill(&mut self, vacancy: Vacancy, ops: &[Op]) {
        self.slots[vacancy.0] = Node::at(ops.len() - 1);
        if 2 * ops.len() >= self.slots.len() {
            *self = Self::of(ops);
        }
    }
}

/// An operation as plain numbers, which differ if the operations do.
#[derive(Clone, Copy, PartialEq)]
struct Key {
    kind: u32,
    content: u64,
}

#[inline(always)]
fn key(op: Op) -> Key {
    let (kind, content) = match op {
        Op::Number(bits) => (0, bits),
        Op::Pi => (1, 0),
        Op::Input(input) => (2, input as u64),
        Op::Negative(a) => (3, pair(0, a)),
        Op::Add(a, b) => (4, pair(a.index(), b)),
        Op::Multiply(a, b) => (5, pair(a.index(), b)),
        Op::Divide(a, b) => (6, pair(a.index(), b)),
        Op::Power(a, b) => (7, pair(a.index(), b)),
        Op::Call(function, a, b) => (8 | (function as u32) << 8, pair(a.index(), b)),
        Op::Curve(curve, column, a) => (9 | (column as u32) << 8, pair(curve, a)),
    };
    Key { kind, content }
}

#[inline(always)]
fn pair(first: usize, second: Node) -> u64 {
    (first as u64) << 32 | second.index() as u64
}

/// The slot at which the search for `key` starts, by Fibonacci hashing.
#[inline(always)]
fn home(key: Key, size: usize) -> usize {
    const GOLDEN: u64 = 0x9e37_79b9_7f4a_7c15;
    let mixed = key.content.wrapping_mul(GOLDEN);
    let hash = (mixed ^ mixed >> 32 ^ u64::from(key.kind)).wrapping_mul(GOLDEN);
    (hash >> (u64::BITS - size.trailing_zeros())) as usize
}
