//! The loop over the orders, and the ways in which its body reads, writes and convolves series.

use super::pairs::Pairs;
use crate::tape::kernel::{Area, Code, Program, Row, Shape, Value, Variable, Whole};
use crate::tape::slot::{MAX_ORDER, Slot};

/// So many of a single motion's newest coefficients stay in variables, which spares the next
/// instruction the wait for memory. A larger tape has other work to fill that wait.
const MOST_HELD: usize = 96;

/// The terms of Σ a\[j\] b\[k − j\] that are taken.
#[derive(Clone, Copy, PartialEq, Eq)]
pub enum Reach {
    /// j from 0 to k.
    All,
    /// j from 1 to k.
    FromOne,
    /// j from 0 to (k − 1)/2.
    Half,
}

/// Writes what is done at each order k of a call's range.
pub struct Orders {
    /// The statements for one order.
    pub code: Code,
    /// That of a coefficient.
    pub shape: Shape,
    /// k.
    pub order: Whole,
    /// The bytes from the start of a series to its coefficient k.
    pub here: Whole,
    series: Row,
    /// The series whose coefficient k is in a variable.
    held: Vec<(Row, Variable)>,
    spare: Vec<Variable>,
    whole_pairs: Pairs,
    half_pairs: Pairs,
}

impl Orders {
    /// The kernel whose loop has this `body`, for a tape of so many `slots`.
    pub fn program(shape: Shape, slots: usize, body: impl FnOnce(&mut Self)) -> Option<Program> {
        let mut code = Code::default();
        let (from, to) = Code::range();
        let order = code.counter(from);
        let before = code.cut();
        let here = code.counter(order.get().bytes(shape));
        let held = if shape == Shape::Single { MOST_HELD } else { 0 };
        let mut orders = Self {
            shape,
            order: order.get(),
            here: here.get(),
            series: code.claim(Area::Results, shape, slots * (MAX_ORDER + 1)),
            held: Vec::new(),
            spare: (0..held).map(|_| code.variable(shape)).collect(),
            whole_pairs: Pairs::default(),
            half_pairs: Pairs::default(),
            code,
        };
        body(&mut orders);
        orders.write_pairs();

        let mut code = orders.code;
        let each_order = code.cut();
        code.paste(&before);
        code.repeat(order.get().is_below(to), |code| {
            code.paste(&each_order);
            code.count(order, order.get() + Whole::number(1));
        });
        code.finish()
    }

    /// Puts the loops over inner terms before the body, and the copying of their factors after it.
    fn write_pairs(&mut self) {
        let body = self.code.cut();
        let (code, k) = (&mut self.code, &self.order);
        let last = k.clone() - Whole::number(1);
        let mut packs = Vec::new();
        self.half_pairs
            .write(code, k, &last.clone().half(), &mut packs);
        self.whole_pairs.write(code, k, &last, &mut packs);
        self.code.paste(&body);
        let here = self.order.clone().bytes(Shape::Pair);
        for pack in packs {
            let [left, right] = pack.sources;
            let pair = Value::pair(self.now(left), self.now(right));
            self.code.store(pack.row, Some(&here), pair);
        }
    }

    /// The series of the tape with this index.
    pub fn input(&self, index: usize) -> Row {
        self.series.skip(index * (MAX_ORDER + 1))
    }

    /// The series in a slot of the tape.
    pub fn series(&self, slot: Slot) -> Row {
        self.input(slot.index())
    }

    /// Coefficient k of a series.
    pub fn now(&self, series: Row) -> Value {
        match self.held.iter().find(|(own, _)| *own == series) {
            Some((_, variable)) => variable.get(),
            None => series.at(&self.here),
        }
    }

    /// Writes coefficient k of a series.
    pub fn put(&mut self, series: Row, mut value: Value) {
        if let Some(variable) = self.spare.pop() {
            self.code.set(variable, value);
            self.held.push((series, variable));
            value = variable.get();
        }
        self.code.store(series, Some(&self.here), value);
    }

    /// As [`convolve`](crate::tape::convolve).
    pub fn convolve(&mut self, a: Row, b: Row, reach: Reach) -> Value {
        if self.shape == Shape::Block {
            let sum = self.code.hold(self.shape, Value::number(-0.0));
            self.sweep(reach, &mut |code, j, rest| {
                code.add(sum, a.at(j) * b.at(rest));
            });
            return sum.get();
        }
        let pairs = match reach {
            Reach::All | Reach::FromOne => &mut self.whole_pairs,
            Reach::Half => &mut self.half_pairs,
        };
        let [mut sum, mut other] = pairs.inner_sums(&mut self.code, a, b);
        if reach != Reach::FromOne {
            sum = sum + a.first() * self.now(b);
        }
        if reach != Reach::Half {
            other = other + self.now(a) * b.first();
        }
        sum + other
    }

    /// The convolutions of `a` with each of two series. A block reads `a` only once.
    pub fn convolve_both(&mut self, a: Row, both: [Row; 2], reach: Reach) -> [Value; 2] {
        if self.shape != Shape::Block {
            return both.map(|b| self.convolve(a, b, reach));
        }
        let sums = both.map(|_| self.code.hold(Shape::Block, Value::number(-0.0)));
        self.sweep(reach, &mut |code, j, rest| {
            let shared = code.hold(Shape::Block, a.at(j));
            for (sum, b) in sums.into_iter().zip(both) {
                code.add(sum, shared.get() * b.at(rest));
            }
        });
        sums.map(Variable::get)
    }

    /// Runs `term` for each j in turn. It is given the bytes to coefficients j and k − j.
    pub(super) fn sweep(&mut self, reach: Reach, term: &mut dyn FnMut(&mut Code, &Whole, &Whole)) {
        let item = Whole::number(self.shape.size());
        let first = Whole::number(u32::from(reach == Reach::FromOne) * self.shape.size());
        let scope = self.code.scope();
        let j = self.code.counter(first);
        let rest = self.code.counter(self.here.clone() - j.get());
        let end = match reach {
            Reach::All | Reach::FromOne => self.here.clone() + item.clone(),
            Reach::Half => rest.get(),
        };
        self.code.repeat(j.get().is_below(end), |code| {
            term(code, &j.get(), &rest.get());
            code.count(j, j.get() + item.clone());
            code.count(rest, rest.get() - item);
        });
        self.code.leave(scope);
    }
}
