//! Evaluating formulas to plain numbers.

use super::callee::power;
use super::gate::Gates;
use super::kernel::Deferred;
use super::reading::Reading;
use super::tail::{CEILINGS, limit_in_tail, log_of_overflow};
use super::value_code::{self, inputs_read};
use crate::function::Function::Ln;
use crate::graph::{Curve, Graph, Node, Op};
use std::cell::RefCell;

/// Several formulas that share their common parts, with room to evaluate them without allocating.
#[derive(Clone, Debug)]
pub struct Tape {
    listing: Listing,
    scratch: RefCell<Vec<f64>>,
    /// How many inputs a kernel must be given.
    inputs_read: usize,
    /// A kernel cannot take the logarithm of what has overflowed.
    has_logarithm: bool,
    /// The kernels for [`Reading::PLAIN`] and [`Reading::ROUND`].
    kernels: [Deferred; 2],
}

/// The operations of a [`Tape`] as plain data, which may be compared and sent to another thread.
#[derive(Clone, Debug, PartialEq)]
#[cfg_attr(feature = "serde", derive(serde::Serialize, serde::Deserialize))]
pub struct Listing {
    /// Operands are positions in this list.
    ops: Vec<Op>,
    outputs: Vec<usize>,
    curves: Vec<Curve>,
    /// Whether a step may switch off a part that has no value.
    has_gates: bool,
}

impl Tape {
    /// Flattens the nodes that `outputs` depend on.
    pub fn new(graph: &Graph, outputs: &[Node]) -> Self {
        let order = graph.reachable(outputs);
        let mut positions = vec![0; order.last().map_or(0, |newest| newest.index() + 1)];
        for (position, node) in order.iter().enumerate() {
            positions[node.index()] = position;
        }
        let position = |node: Node| positions[node.index()];
        let renumbered = |&node: &Node| graph.op(node).map(|operand| Node::at(position(operand)));
        let curves = graph.curves.iter();
        let ops: Vec<Op> = order.iter().map(renumbered).collect();
        let listing = Listing {
            has_gates: Gates(&ops).exist(),
            ops,
            outputs: outputs.iter().map(|&node| position(node)).collect(),
            curves: curves.map(|curve| Curve::clone(curve)).collect(),
        };
        let has_logarithm = listing.ops.iter().any(|op| matches!(op, Op::Call(Ln, ..)));
        Self {
            inputs_read: inputs_read(&listing.ops),
            has_logarithm,
            kernels: Default::default(),
            listing,
            scratch: RefCell::new(vec![0.0; order.len()]),
        }
    }

    /// A copy as plain data, which gives the same numbers.
    pub fn listing(&self) -> Listing {
        self.listing.clone()
    }

    /// How many operations one run takes.
    pub fn operations(&self) -> usize {
        self.listing.ops.len()
    }

    /// How many outputs it has.
    pub(super) fn outputs(&self) -> usize {
        self.listing.outputs.len()
    }

    /// The value of an output that is a plain number.
    pub(super) fn literal(&self, output: usize) -> Option<f64> {
        match self.listing.ops[self.listing.outputs[output]] {
            Op::Number(bits) => Some(f64::from_bits(bits)),
            _ => None,
        }
    }

    /// Whether it has a step, which may switch off a part that has no value.
    pub fn has_gates(&self) -> bool {
        self.listing.has_gates
    }

    /// Whether any output depends on this input.
    pub fn reads(&self, input: usize) -> bool {
        self.listing.ops.contains(&Op::Input(input))
    }

    /// The value of each output. An input that is not given counts as NaN.
    #[inline]
    pub fn run(&self, inputs: &[f64]) -> Vec<f64> {
        let mut outputs = vec![0.0; self.listing.outputs.len()];
        self.run_into(inputs, &mut outputs);
        outputs
    }

    /// As [`Tape::run`], filling as many of the outputs as there is room for.
    #[inline]
    pub fn run_into(&self, inputs: &[f64], outputs: &mut [f64]) {
        let mut values = self.scratch.borrow_mut();
        if !self.run_kernel(inputs, false, &mut values) {
            self.listing.fill(inputs, &mut values);
        }
        self.listing.finish(inputs, &mut values, outputs);
    }

    /// Finds the `values` of the outputs by compiled code, and says whether it could.
    #[inline(always)]
    fn run_kernel(&self, inputs: &[f64], round_angles: bool, values: &mut [f64]) -> bool {
        let write = || value_code::write(&self.listing.ops, &self.listing.outputs, round_angles);
        let kernel = self.kernels[usize::from(round_angles)].kernel(1, &write);
        let kernel = kernel.filter(|_| inputs.len() >= self.inputs_read);
        kernel
            .inspect(|kernel| kernel.run_once(inputs, values))
            .is_some()
    }

    /// As [`Tape::run`], under a `reading`.
    #[inline]
    pub fn run_as(&self, inputs: &[f64], reading: Reading) -> Vec<f64> {
        if reading == Reading::PLAIN {
            return self.run(inputs);
        }
        self.run_with_care(inputs, reading)
    }

    fn run_with_care(&self, inputs: &[f64], reading: Reading) -> Vec<f64> {
        let mut values = self.scratch.borrow_mut();
        let suits_kernel = reading == Reading::ROUND && !self.has_logarithm;
        let is_found = suits_kernel && self.run_kernel(inputs, true, &mut values);
        if !is_found || self.listing.lacks_output(&values) {
            self.listing.fill_with_care(inputs, reading, &mut values);
        }
        self.listing.outputs.iter().map(|&at| values[at]).collect()
    }

    /// As [`Tape::run_as`], but an output that is lost to the overflow of an exponential takes its
    /// limit in that tail, if it has one.
    #[inline]
    pub fn run_into_tails(&self, inputs: &[f64], reading: Reading) -> Vec<f64> {
        let outputs = self.run_as(inputs, reading);
        if outputs.iter().all(|output| output.is_finite()) {
            return outputs;
        }
        let mut outputs = self.run_with_care(inputs, reading);
        let held = CEILINGS.map(|ceiling| self.run_as(inputs, reading.under(Some(ceiling))));
        for (at, output) in outputs.iter_mut().enumerate() {
            if output.is_nan() {
                let values = held.each_ref().map(|outputs| outputs[at]);
                *output = limit_in_tail(values).unwrap_or(f64::NAN);
            }
        }
        outputs
    }
}

impl Listing {
    /// As [`Tape::run`].
    pub fn run(&self, inputs: &[f64]) -> Vec<f64> {
        let mut values = vec![0.0; self.ops.len()];
        let mut outputs = vec![0.0; self.outputs.len()];
        self.fill(inputs, &mut values);
        self.finish(inputs, &mut values, &mut outputs);
        outputs
    }

    #[inline(always)]
    fn fill(&self, inputs: &[f64], values: &mut [f64]) {
        for (at, op) in self.ops.iter().enumerate() {
            values[at] = self.result(op, inputs, values);
        }
    }

    /// Takes the `outputs` from the `values`, which are found again if a step may restore one.
    #[inline(always)]
    fn finish(&self, inputs: &[f64], values: &mut [f64], outputs: &mut [f64]) {
        if self.has_gates && self.lacks_output(values) {
            self.fill_with_care(inputs, Reading::PLAIN, values);
        }
        for (output, &at) in outputs.iter_mut().zip(&self.outputs) {
            *output = values[at];
        }
    }

    /// Whether an output is NaN. If none is, shutting parts off would change none.
    #[inline(always)]
    fn lacks_output(&self, values: &[f64]) -> bool {
        self.outputs.iter().any(|&at| values[at].is_nan())
    }

    /// Finds all `values` under a `reading`, and with the parts that a step shuts off as zero.
    #[inline(never)]
    fn fill_with_care(&self, inputs: &[f64], reading: Reading, values: &mut [f64]) {
        for (at, op) in self.ops.iter().enumerate() {
            let result = match *op {
                Op::Call(Ln, a, _) if values[a.index()] == f64::INFINITY => {
                    log_of_overflow(&self.ops, values, a)
                }
                Op::Call(function, a, b) => {
                    reading.value(function, values[a.index()], values[b.index()])
                }
                _ => self.result(op, inputs, values),
            };
            let is_shut = result.is_nan() && Gates(&self.ops).shut(*op, values);
            values[at] = if is_shut { 0.0 } else { result };
        }
    }

    /// The value of `op`, from the `values` of the operations before it.
    #[inline(always)]
    fn result(&self, op: &Op, inputs: &[f64], values: &[f64]) -> f64 {
        let value = |node: Node| values[node.index()];
        match *op {
            Op::Number(bits) => f64::from_bits(bits),
            Op::Pi => std::f64::consts::PI,
            Op::Input(input) => inputs.get(input).copied().unwrap_or(f64::NAN),
            Op::Negative(a) => -value(a),
            Op::Add(a, b) => value(a) + value(b),
            Op::Multiply(a, b) => value(a) * value(b),
            Op::Divide(a, b) => value(a) / value(b),
            Op::Power(a, b) => power(value(a), value(b)),
            Op::Call(function, a, b) => function.value(value(a), value(b)),
            Op::Curve(curve, column, a) => self.curves[curve].look_up(column, value(a)),
        }
    }
}
