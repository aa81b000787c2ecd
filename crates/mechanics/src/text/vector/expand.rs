//! The components of a formula.

use super::algebra::{self, Checked, Products, Sign, Value, refuse};
use super::letters::{component, square_of};
use crate::text::vector_mistake::VectorMistake;
use actio_formula::syntax::Primed;
use actio_formula::{Expr, Function, Kind, Span};
use rustc_hash::{FxHashMap, FxHashSet};

/// Writes formulas out, each after the definitions that it uses.
#[derive(Default)]
pub(super) struct Expander<'a> {
    /// How many components each vector has.
    pub sizes: FxHashMap<&'a str, usize>,
    /// The names that are lengths, whose squares have lines of their own.
    pub lengths: FxHashSet<&'a str>,
    /// The arguments of the function being defined, which hide other names.
    pub formals: &'a [Primed],
    products: Products,
}

impl Expander<'_> {
    /// A formula without vectors keeps its shape.
    pub fn value(&mut self, expr: &Expr) -> Checked<Value> {
        let span = expr.span;
        match &expr.kind {
            Kind::Number(_) => Ok(Value::number(span, expr.kind.clone())),
            Kind::Name(name, primes) => Ok(self.named(name, span, &|own| Kind::Name(own, *primes))),
            Kind::Negative(inner) => self.each(inner, span, |part| part.negated().kind),
            Kind::Rate(inner) => self.each(inner, span, rate),
            Kind::Sum(terms) => algebra::sum(self.values(terms)?, span),
            Kind::Product(factors) => self.product(factors, Sign::None, span),
            Kind::Dot(factors) => self.product(factors, Sign::Dot, span),
            Kind::Cross(factors) => self.product(factors, Sign::Cross, span),
            Kind::Quotient(above, below) => self.quotient(above, below, span),
            Kind::Power(base, exponent) => self.power(base, exponent, span),
            Kind::Call(Function::Abs, inside) => self.length(&inside[0], span),
            Kind::Call(function, arguments) => self.call(*function, arguments, span),
            Kind::Apply(name, arguments) => self.apply(name, arguments, span),
            Kind::Tuple(components) => self.tuple(components, span),
            Kind::Partial(of, by) => {
                let of = self.value(of)?;
                Ok(of.map(span, &mut |part| Kind::Partial(part.into(), by.clone())))
            }
        }
    }

    /// The formula of what must be a number.
    fn number(&mut self, expr: &Expr) -> Checked<Expr> {
        self.value(expr)?.into_number(VectorMistake::NumberNeeded)
    }

    fn values(&mut self, exprs: &[Expr]) -> Checked<Vec<Value>> {
        let mut values = Vec::new();
        for expr in exprs {
            values.push(self.value(expr)?);
        }
        Ok(values)
    }

    fn numbers(&mut self, exprs: &[Expr], mistake: &VectorMistake) -> Checked<Vec<Expr>> {
        let mut numbers = Vec::new();
        for expr in exprs {
            numbers.push(self.value(expr)?.into_number(mistake.clone())?);
        }
        Ok(numbers)
    }

    fn is_formal(&self, name: &str) -> bool {
        self.formals.iter().any(|formal| formal.name == name)
    }

    /// The `usage` of a name, or of each of its components.
    fn named(&self, name: &str, span: Span, usage: &dyn Fn(String) -> Kind) -> Value {
        let Some(&size) = self.sizes.get(name).filter(|_| !self.is_formal(name)) else {
            return Value::number(span, usage(name.to_owned()));
        };
        let part = |axis| Expr::at(span, usage(component(name, axis)));
        let parts = (0..size).map(part).collect();
        Value { parts, span }
    }

    fn each(&mut self, inner: &Expr, span: Span, mut with: fn(Expr) -> Kind) -> Checked<Value> {
        Ok(self.value(inner)?.map(span, &mut with))
    }

    fn product(&mut self, factors: &[Expr], sign: Sign, span: Span) -> Checked<Value> {
        let factors = self.values(factors)?;
        self.products.of(factors, sign, span)
    }

    fn quotient(&mut self, above: &Expr, below: &Expr, span: Span) -> Checked<Value> {
        let above = self.value(above)?;
        let below = [self.value(below)?.into_number(VectorMistake::Divisor)?];
        self.products.count(&below, above.parts.len() - 1, span)?;
        Ok(above.map(span, &mut |part| part.over(below[0].clone()).kind))
    }

    /// An even power of a length has no root in it, and so is smooth where the vector is zero.
    fn power(&mut self, base: &Expr, exponent: &Expr, span: Span) -> Checked<Value> {
        let exponent = self.number(exponent)?;
        let half = match exponent.kind {
            Kind::Number(power) if power % 2.0 == 0.0 => Expr::at(span, Kind::Number(power / 2.0)),
            _ => {
                let base = self.value(base)?.into_number(VectorMistake::Power)?;
                return Ok(Value::number(span, base.raised(exponent).kind));
            }
        };
        let (inside, has_bars) = match &base.kind {
            Kind::Name(name, 0) if self.lengths.contains(&**name) && !self.is_formal(name) => {
                let square = Expr::at(base.span, Kind::Name(square_of(name), 0));
                return Ok(Value::number(span, square.raised(half).kind));
            }
            Kind::Call(Function::Abs, inside) => (&inside[0], true),
            _ => (base, false),
        };
        let Value { mut parts, .. } = self.value(inside)?;
        let power = match parts.len() {
            1 if has_bars => Expr::at(base.span, Kind::Call(Function::Abs, parts)).raised(exponent),
            1 => parts.remove(0).raised(exponent),
            _ => algebra::square(parts, span).raised(half),
        };
        Ok(Value::number(span, power.kind))
    }

    fn length(&mut self, inside: &Expr, span: Span) -> Checked<Value> {
        let inside = self.value(inside)?;
        let length = if inside.is_vector() {
            Kind::Call(Function::Sqrt, vec![algebra::square(inside.parts, span)])
        } else {
            Kind::Call(Function::Abs, inside.parts)
        };
        Ok(Value::number(span, length))
    }

    fn call(&mut self, function: Function, arguments: &[Expr], span: Span) -> Checked<Value> {
        let arguments = self.numbers(arguments, &VectorMistake::NumberNeeded)?;
        Ok(Value::number(span, Kind::Call(function, arguments)))
    }

    fn apply(&mut self, name: &str, arguments: &[Expr], span: Span) -> Checked<Value> {
        let arguments = self.numbers(arguments, &VectorMistake::Argument)?;
        let copies = self.sizes.get(name).map_or(0, |size| size - 1);
        self.products.count(&arguments, copies, span)?;
        Ok(self.named(name, span, &|own| Kind::Apply(own, arguments.clone())))
    }

    fn tuple(&mut self, components: &[Expr], span: Span) -> Checked<Value> {
        if components.len() > 3 {
            return refuse(span, VectorMistake::Count(components.len()));
        }
        let alone = |part: Expr| Expr::at(part.span, Kind::Sum(vec![part]));
        let parts = self.numbers(components, &VectorMistake::Nested)?;
        // As a sum of one term, the h of (x, h)' is not taken for a name that must move.
        let parts = parts.into_iter().map(alone).collect();
        Ok(Value { parts, span })
    }
}

fn rate(part: Expr) -> Kind {
    Kind::Rate(part.into())
}
