//! Where brackets and visible operators go, in any notation.

use super::notation::{Differential, Notation, Operator};
use crate::expr::{Expr, Kind};
use crate::function::Function;
use crate::number;

/// How tightly a printed formula holds together.
#[derive(Clone, Copy, PartialEq, PartialOrd)]
enum Level {
    Sum,
    /// With · or ×.
    Vector,
    Product,
    Power,
    Atom,
}

/// What comes after a factor.
#[derive(Clone, Copy, PartialEq)]
enum Sequel {
    /// Nothing that could be read as more of an argument, so cos θ may go without brackets.
    Clear,
    /// Something that could.
    Factor,
}

/// A call, with the power that goes on the function's name, as in sin²θ.
struct Call<'a> {
    function: Function,
    arguments: &'a [Expr],
    exponent: Option<&'a Expr>,
}

impl<'a> Call<'a> {
    fn of(expr: &'a Expr) -> Option<Self> {
        match &expr.kind {
            Kind::Call(function, arguments) => Some(Self {
                function: *function,
                arguments,
                exponent: None,
            }),
            Kind::Power(base, exponent) if exponent.is_number() => match &base.kind {
                Kind::Call(function, arguments) if function.is_trigonometric() => Some(Self {
                    function: *function,
                    arguments,
                    exponent: Some(exponent),
                }),
                _ => None,
            },
            _ => None,
        }
    }
}

/// Whether `expr` is a trigonometric function, or a numeric power of one.
fn is_trigonometric(expr: &Expr) -> bool {
    Call::of(expr).is_some_and(|call| call.function.is_trigonometric())
}

fn starts_with_number(expr: &Expr) -> bool {
    match &expr.kind {
        Kind::Number(_) => true,
        Kind::Power(first, _) | Kind::Quotient(first, _) => starts_with_number(first),
        Kind::Product(factors) => factors.first().is_some_and(starts_with_number),
        _ => false,
    }
}

/// Writes formulas in one notation.
pub(super) struct Printer<N> {
    notation: N,
}

impl<N: Notation> Printer<N> {
    /// A printer for `notation`.
    pub fn new(notation: N) -> Self {
        Self { notation }
    }

    /// The whole formula, with no brackets round it.
    pub fn show(&self, expr: &Expr) -> String {
        let notation = &self.notation;
        match &expr.kind {
            Kind::Number(value) => notation.number(*value),
            Kind::Name(name, primes) => notation.name(name, *primes),
            Kind::Negative(inner) => self.after(Operator::Negation, inner),
            Kind::Sum(terms) => self.terms(terms).concat(),
            Kind::Product(factors) => self.product(factors),
            Kind::Dot(factors) => self.joined(Operator::Dot, factors),
            Kind::Cross(factors) => self.joined(Operator::Cross, factors),
            Kind::Quotient(above, below) => notation.quotient(
                &self.in_line(Level::Product, above),
                &self.in_line(Level::Power, below),
            ),
            Kind::Power(base, exponent) => match Call::of(expr) {
                Some(call) if N::STACKED => self.call(call, Sequel::Clear),
                _ => self.power(base, exponent),
            },
            Kind::Call(function, arguments) => {
                let call = Call {
                    function: *function,
                    arguments,
                    exponent: None,
                };
                self.call(call, Sequel::Clear)
            }
            Kind::Apply(name, arguments) => {
                notation.name(name, 0) + &self.list(&self.each(arguments))
            }
            Kind::Rate(inner) => self.rate(inner),
            Kind::Partial(of, by) => {
                self.derivative(Differential::Partial, &self.show(of), &self.show(by))
            }
            Kind::Tuple(items) => self.list(&self.each(items)),
        }
    }

    /// The terms of a sum, each with its sign.
    pub fn terms(&self, terms: &[Expr]) -> Vec<String> {
        let signed = |(at, term): (usize, &Expr)| match &term.kind {
            Kind::Negative(inner) if at == 0 => self.after(Operator::Negation, inner),
            Kind::Negative(inner) => self.after(Operator::Minus, inner),
            _ if at == 0 => self.at_least(Level::Vector, term),
            _ => self.after(Operator::Plus, term),
        };
        terms.iter().enumerate().map(signed).collect()
    }

    fn after(&self, sign: Operator, term: &Expr) -> String {
        self.notation.operator(sign).to_owned() + &self.at_least(Level::Vector, term)
    }

    fn joined(&self, sign: Operator, factors: &[Expr]) -> String {
        let show = |factor| self.at_least(Level::Product, factor);
        let shown: Vec<String> = factors.iter().map(show).collect();
        shown.join(self.notation.operator(sign))
    }

    fn level(expr: &Expr) -> Level {
        match &expr.kind {
            Kind::Sum(_) | Kind::Negative(_) => Level::Sum,
            Kind::Dot(_) | Kind::Cross(_) => Level::Vector,
            Kind::Product(_) => Level::Product,
            Kind::Quotient(..) if !N::STACKED => Level::Product,
            Kind::Number(value) if N::STACKED && number::exact(*value).contains('e') => {
                Level::Power
            }
            Kind::Call(Function::Exp, _) | Kind::Rate(_) if N::STACKED => Level::Power,
            Kind::Power(..) | Kind::Quotient(..) | Kind::Partial(..) => Level::Power,
            _ => Level::Atom,
        }
    }

    fn bracketed(&self, expr: &Expr) -> String {
        self.notation.brackets(&self.show(expr))
    }

    /// In brackets if it holds together less tightly than `wanted`.
    fn at_least(&self, wanted: Level, expr: &Expr) -> String {
        if Self::level(expr) < wanted {
            self.bracketed(expr)
        } else {
            self.show(expr)
        }
    }

    /// As `at_least`, for an operand that a stacked notation sets apart anyway.
    fn in_line(&self, wanted: Level, expr: &Expr) -> String {
        if N::STACKED {
            self.show(expr)
        } else {
            self.at_least(wanted, expr)
        }
    }

    fn each(&self, items: &[Expr]) -> Vec<String> {
        items.iter().map(|item| self.show(item)).collect()
    }

    fn list(&self, items: &[String]) -> String {
        let comma = self.notation.operator(Operator::Comma);
        self.notation.brackets(&items.join(comma))
    }

    fn product(&self, factors: &[Expr]) -> String {
        let mut shown = String::new();
        for (at, factor) in factors.iter().enumerate() {
            if at > 0 {
                let operator = if starts_with_number(factor) {
                    Operator::Times
                } else {
                    Operator::Juxtaposition
                };
                shown += self.notation.operator(operator);
            }
            let sequel = match factors.get(at + 1) {
                Some(next) if !is_trigonometric(next) => Sequel::Factor,
                _ => Sequel::Clear,
            };
            shown += &self.factor(factor, sequel);
        }
        shown
    }

    fn factor(&self, factor: &Expr, sequel: Sequel) -> String {
        if N::STACKED {
            if let Some(call) = Call::of(factor) {
                return self.call(call, sequel);
            }
            if let Kind::Product(inner) = &factor.kind
                && sequel == Sequel::Clear
            {
                return self.product(inner);
            }
        }
        self.at_least(Level::Power, factor)
    }

    fn power(&self, base: &Expr, exponent: &Expr) -> String {
        // Without brackets, the exponent would seem to be on the angle.
        let base = if N::STACKED && is_trigonometric(base) {
            self.bracketed(base)
        } else {
            self.at_least(Level::Atom, base)
        };
        self.notation
            .power(&base, &self.in_line(Level::Atom, exponent))
    }

    fn call(&self, call: Call, sequel: Sequel) -> String {
        let Call {
            function,
            arguments,
            exponent,
        } = call;
        let shown = match function {
            // The points of a drawn curve would fill the page.
            Function::Curve if N::STACKED => self.each(&arguments[..1]),
            _ => self.each(arguments),
        };
        if let Some(special) = self.notation.special(function, &shown) {
            return special;
        }
        let exponent = exponent.map(|exponent| self.show(exponent));
        let word = self.notation.function(function, exponent.as_deref());
        let may_be_bare = N::STACKED && sequel == Sequel::Clear && function.is_trigonometric();
        if may_be_bare && matches!(arguments[0].kind, Kind::Name(..)) {
            word + self.notation.operator(Operator::Application) + &shown[0]
        } else {
            word + &self.list(&shown)
        }
    }

    fn rate(&self, of: &Expr) -> String {
        if !N::STACKED {
            return self.bracketed(of) + "'";
        }
        let operand = match of.kind {
            Kind::Partial(..) => self.show(of),
            _ => self.bracketed(of),
        };
        self.derivative(Differential::Total, "", &self.notation.name("t", 0)) + &operand
    }

    fn derivative(&self, differential: Differential, of: &str, by: &str) -> String {
        let above = self.notation.differential(differential, of);
        let below = self.notation.differential(differential, by);
        self.notation.quotient(&above, &below)
    }
}

#[cfg(test)]
mod tests {
    use crate::print::{latex, python, text};
    use crate::syntax::{Vocabulary, formula};

    #[test]
    fn only_a_line_needs_brackets_in_fractions_and_exponents() {
        let expr = formula("(a + b)/(c x') + x^(k y)", &Vocabulary::default()).unwrap();
        assert_eq!(text(&expr), "(a + b)/(c x') + x^(k y)");
        assert_eq!(python(&expr), "(a + b)/(c*x_dot) + x**(k*y)");
        assert_eq!(latex(&expr), r"\frac{a + b}{c \dot{x}} + x^{k y}");
    }

    #[test]
    fn an_angle_keeps_its_brackets_before_a_plain_factor() {
        let expr = formula("sin(x)^2 cos(y) z", &Vocabulary::default()).unwrap();
        assert_eq!(latex(&expr), r"\sin^{2} x \cos\left(y\right) z");
    }
}
