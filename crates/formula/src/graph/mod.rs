//! One arena of expressions. Equal expressions are one node, and trivial ones simplify as they
//! are built.
//!
//! A node's operands are always older than it, so every walk is a loop and no formula can exhaust
//! the stack. Sums and products order their operands by age, and tapes follow that order. So the
//! order in which nodes are made decides the last bits of every result.
//!
//! `arena` stores the nodes, `table` finds them and `build` makes them. On these stand `lower` (from
//! a written formula), `calculus` and `rates` (derivatives), `rewrite` (substitution) and `switch`
//! (kinks and jumps). `expose` and `slip` find kinks and friction that are written otherwise, by
//! way of `factors`.

mod arena;
mod build;
mod calculus;
mod curve;
mod expose;
mod factors;
mod lower;
mod node;
mod rates;
mod rewrite;
mod slip;
mod switch;
mod table;

pub use arena::{Graph, MAX_NODES};
pub use curve::{Column, Curve};
pub use lower::{Lowered, Scope, Timeless};
pub use node::{Node, Op};
pub use rates::Rates;
pub use slip::{Slip, SlipPart};
pub use switch::{MAX_SWITCHES, Switch, SwitchKind};
