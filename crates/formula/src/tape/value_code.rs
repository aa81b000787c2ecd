//! A kernel that evaluates a tape to plain numbers.
//!
//! Each call of a function remembers its last arguments and value. Over a grid, or in a search for
//! a velocity, most arguments do not change from one point to the next.

use super::callee::{POWER, callee};
use super::kernel::{Area, Code, Program, Row, Shape, Value};
use crate::function::Function::{Abs, Sqrt};
use crate::graph::{Node, Op};
use std::ops::Range;

/// A shorter tape is interpreted in the time that a call takes. A longer one has too many locals
/// to compile quickly.
const OPERATIONS: Range<usize> = 12..2_000;

/// The kernel that is given the inputs, and writes each of the `outputs` at its position among the
/// `ops`. `None` if the tape is better interpreted, or looks up a curve.
pub(super) fn write(ops: &[Op], outputs: &[usize], round_angles: bool) -> Option<Program> {
    if !OPERATIONS.contains(&ops.len()) {
        return None;
    }
    let mut code = Code::default();
    let results = code.claim(Area::Results, Shape::Single, ops.len());
    let mut writer = Writer {
        inputs: code.claim(Area::Given, Shape::Single, inputs_read(ops)),
        code,
        ops,
        values: Vec::new(),
        round_angles,
    };
    for &op in ops {
        let value = writer.value(op)?;
        writer.values.push(value);
    }
    for &at in outputs {
        let value = writer.values[at].clone();
        writer.code.store(results.skip(at), None, value);
    }
    writer.code.finish()
}

/// How many inputs there are, up to the last that is read.
pub(super) fn inputs_read(ops: &[Op]) -> usize {
    let count = |op: &Op| match *op {
        Op::Input(input) => input + 1,
        _ => 0,
    };
    ops.iter().map(count).max().unwrap_or(0)
}

struct Writer<'a> {
    code: Code,
    ops: &'a [Op],
    inputs: Row,
    /// One for each operation so far.
    values: Vec<Value>,
    round_angles: bool,
}

impl Writer<'_> {
    fn value(&mut self, op: Op) -> Option<Value> {
        let result = match op {
            Op::Number(bits) => return Some(Value::number(f64::from_bits(bits))),
            Op::Pi => return Some(Value::number(std::f64::consts::PI)),
            Op::Input(input) => return Some(self.inputs.skip(input).first()),
            Op::Negative(a) => -self.of(a),
            Op::Add(a, b) => self.of(a) + self.of(b),
            Op::Multiply(a, b) => self.of(a) * self.of(b),
            Op::Divide(a, b) => self.of(a) / self.of(b),
            Op::Power(a, b) => self.power(a, b),
            Op::Call(Sqrt, a, _) => self.of(a).sqrt(),
            Op::Call(Abs, a, _) => self.of(a).abs(),
            Op::Call(function, a, b) => self.call(callee(function, self.round_angles)?, a, b),
            Op::Curve(..) => return None,
        };
        Some(self.code.hold(Shape::Single, result).get())
    }

    fn of(&self, node: Node) -> Value {
        self.values[node.index()].clone()
    }

    /// It has the short cuts of [`power`](super::callee::power).
    fn power(&mut self, base: Node, exponent: Node) -> Value {
        let is = |number: f64| self.ops[exponent.index()] == Op::Number(number.to_bits());
        if is(2.0) {
            self.of(base) * self.of(base)
        } else if is(3.0) {
            self.of(base) * self.of(base) * self.of(base)
        } else if is(-1.0) {
            Value::number(1.0) / self.of(base)
        } else {
            self.call(POWER, base, exponent)
        }
    }

    /// What is remembered begins as NaN, which is the value of every function at NaN and NaN.
    fn call(&mut self, callee: u32, a: Node, b: Node) -> Value {
        let (a, b) = (self.of(a), self.of(b));
        let arguments = Value::pair(a.clone(), b.clone());
        let last = self.code.claim(Area::Scratch, Shape::Pair, 2);
        let result = last.skip(1).singly();
        let is_new = arguments.clone().differs(last.first());
        self.code.when(is_new, |code| {
            code.store(last, None, arguments);
            code.store(result, None, Value::call(callee, a, b));
        });
        result.first()
    }
}
