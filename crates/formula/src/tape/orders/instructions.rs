//! The code of each instruction. It mirrors [`SeriesTape::advance`] and `recurrence`, function by
//! function.

use super::writer::{Orders, Reach};
use crate::tape::instruction::{Constant, Instruction, Link, Operation, Terms};
use crate::tape::kernel::{Area, Row, Shape, Value, Whole};
use crate::tape::recurrence::{VANISHING, is_multiplied_out};
use crate::tape::series::{Constants, SeriesTape};
use crate::tape::slot::Slot;

impl SeriesTape {
    /// Writes the code of [`SeriesTape::advance`], for a reading without a ceiling. The kernel is
    /// to be given the [`Constants::values`].
    pub fn write_advance(&self, orders: &mut Orders) {
        let code = &mut orders.code;
        let order = orders.order.clone().value();
        let reciprocal = code.hold(Shape::Single, Value::number(1.0) / order.clone());
        let mut writer = Writer {
            tape: self,
            constants: code.claim(Area::Given, Shape::Single, self.constants.outputs()),
            order,
            reciprocal: reciprocal.get(),
            orders,
        };
        let mut instructions = self.varying.iter().copied().peekable();
        while let Some(instruction) = instructions.next() {
            let scope = writer.orders.code.scope();
            let next = instructions.peek();
            if next.is_some_and(|&next| writer.twin_products(instruction, next)) {
                instructions.next();
            } else {
                writer.instruction(instruction);
            }
            writer.orders.code.leave(scope);
            if writer.orders.code.is_too_long() {
                return;
            }
        }
    }

    /// Whether that code serves for these constants. It has no way to multiply a power out.
    pub fn suits_kernel(&self, constants: &Constants) -> bool {
        !self.varying.iter().any(|each| match each.operation {
            Operation::Power(_, exponent) => is_multiplied_out(exponent.among(constants.values())),
            _ => false,
        })
    }
}

struct Writer<'a> {
    tape: &'a SeriesTape,
    orders: &'a mut Orders,
    constants: Row,
    /// k.
    order: Value,
    /// 1/k.
    reciprocal: Value,
}

impl Writer<'_> {
    fn instruction(&mut self, Instruction { target, operation }: Instruction) {
        let w = self.of(target);
        let result = match operation {
            Operation::Linear(_, terms) => self.sum(terms),
            Operation::Product(a, b) => self.orders.convolve(self.of(a), self.of(b), Reach::All),
            Operation::Square(a) => self.square(self.of(a)),
            Operation::Quotient(a, b) => self.quotient(self.now(a), self.of(b), w),
            Operation::Power(a, exponent) => self.raised(self.of(a), w, self.constant(exponent)),
            Operation::SinCos(a) => self.sine(self.now(a), target),
            Operation::Chain(_, link) => self.chain(link),
            Operation::Angle { y, x } => self.chain(y) + self.chain(x),
        };
        self.orders.put(w, result);
    }

    /// Writes both instructions in one loop if they are a block's products with the same first
    /// factor, and says whether they were. Loads are what limits a block.
    fn twin_products(&mut self, first: Instruction, second: Instruction) -> bool {
        let (Operation::Product(a, b), Operation::Product(c, d)) =
            (first.operation, second.operation)
        else {
            return false;
        };
        if self.orders.shape != Shape::Block || a != c || d == first.target {
            return false;
        }
        let both = [self.of(b), self.of(d)];
        let [left, right] = self.orders.convolve_both(self.of(a), both, Reach::All);
        self.orders.put(self.of(first.target), left);
        self.orders.put(self.of(second.target), right);
        true
    }

    fn of(&self, slot: Slot) -> Row {
        self.orders.series(slot)
    }

    fn now(&self, slot: Slot) -> Value {
        self.orders.now(self.of(slot))
    }

    fn constant(&self, constant: Constant) -> Value {
        self.constants.skip(constant.0 as usize).first()
    }

    /// A constant that is read once, however many registers it multiplies.
    fn factor(&mut self, constant: Constant) -> Value {
        let value = self.constant(constant);
        self.orders.code.hold(Shape::Single, value).get()
    }

    /// The sum begins at +0 and so is never −0. A term that is switched off adds nothing to it.
    fn sum(&mut self, terms: Terms) -> Value {
        let mut sum = Value::number(0.0);
        for term in &self.tape.terms[terms.start as usize..terms.end as usize] {
            let series = self.now(term.series);
            sum = match self.tape.constants.literal(term.factor.0 as usize) {
                Some(1.0) => sum + series,
                Some(-1.0) => sum - series,
                Some(0.0) | None => sum + self.factor(term.factor).gating(series),
                Some(_) => sum + self.factor(term.factor) * series,
            };
        }
        sum
    }

    fn square(&mut self, u: Row) -> Value {
        let half = self.orders.convolve(u, u, Reach::Half);
        let Orders {
            code, shape, order, ..
        } = self.orders;
        let square = code.hold(*shape, half);
        code.add(square, square.get());
        code.when((order.clone() + Whole::number(1)).is_odd(), |code| {
            let middle = u.at(&order.clone().half().bytes(*shape));
            code.add(square, middle.clone() * middle);
        });
        square.get()
    }

    /// Writes the rate and the cosine, which follow the `sine`.
    fn sine(&mut self, angle: Value, sine: Slot) -> Value {
        let [sin, cos, rate] = [sine, sine.next(), sine.next().next()].map(|slot| self.of(slot));
        self.orders.put(rate, angle * self.order.clone());
        let [rising, falling] = self.orders.convolve_both(rate, [cos, sin], Reach::FromOne);
        self.orders.put(cos, falling * -self.reciprocal.clone());
        rising * self.reciprocal.clone()
    }

    fn chain(&mut self, link: Link) -> Value {
        let (u, slope) = (self.of(link.argument), self.of(link.slope));
        let orders = &mut *self.orders;
        let sum = orders.code.hold(orders.shape, Value::number(0.0));
        let weight = orders.code.hold(Shape::Single, Value::number(0.0));
        orders.sweep(Reach::FromOne, &mut |code, j, rest| {
            code.add(weight, Value::number(1.0));
            code.add(sum, weight.get() * u.at(j) * slope.at(rest));
        });
        sum.get() * self.reciprocal.clone()
    }

    fn quotient(&mut self, above: Value, below: Row, w: Row) -> Value {
        let orders = &mut *self.orders;
        let left = orders.code.hold(orders.shape, above);
        orders.sweep(Reach::FromOne, &mut |code, j, rest| {
            code.set(left, left.get() - below.at(j) * w.at(rest));
        });
        orders.code.set(left, left.get() / below.first());
        left.get().unless(is_in_tail(left.get(), w.first()))
    }

    fn raised(&mut self, u: Row, w: Row, exponent: Value) -> Value {
        let orders = &mut *self.orders;
        let sum = orders.code.hold(orders.shape, Value::number(0.0));
        let is_base_zero = orders.code.hold(orders.shape, u.first().is_zero());
        let j = orders.code.hold(Shape::Single, Value::number(0.0));
        let item = Whole::number(orders.shape.size());
        // The sweep is one ahead of j, which runs from 0 to k − 1.
        orders.sweep(Reach::FromOne, &mut |code, next, rest| {
            let weight = exponent.clone() * (self.order.clone() - j.get()) - j.get();
            let base = u.skip(1).at(rest);
            let power = w.at(&(next.clone() - item.clone()));
            code.add(sum, weight * base.clone() * power);
            code.set(is_base_zero, is_base_zero.get() & base.is_zero());
            code.add(j, Value::number(1.0));
        });
        let coefficient = sum.get() / (self.order.clone() * u.first());
        orders.code.set(sum, coefficient);
        let is_negative = exponent.is_below(0.0);
        sum.get()
            .unless(is_in_tail(sum.get(), w.first()) & is_negative.clone())
            .unless(is_base_zero.get().unless(is_negative))
    }
}

/// The mask of where `recurrence` takes a `coefficient` that has overflowed as zero.
fn is_in_tail(coefficient: Value, value: Value) -> Value {
    let is_finite = coefficient.abs().is_below(f64::INFINITY);
    value.abs().is_at_most(VANISHING).unless(is_finite)
}
