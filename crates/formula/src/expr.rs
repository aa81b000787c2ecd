//! A formula as it is written: what the parser reads and what the printers show.

use crate::function::Function;
use crate::span::Span;

/// A formula, and where it was read from.
#[derive(Clone, Debug, PartialEq)]
#[cfg_attr(feature = "serde", derive(serde::Serialize, serde::Deserialize))]
pub struct Expr {
    /// The outermost operation, with its operands.
    pub kind: Kind,
    /// Empty for a formula that was derived.
    pub span: Span,
}

/// The forms that a formula can take.
#[derive(Clone, Debug, PartialEq)]
#[cfg_attr(feature = "serde", derive(serde::Serialize, serde::Deserialize))]
pub enum Kind {
    /// Never negative.
    Number(f64),
    /// A name and how many time derivatives it carries.
    Name(String, u8),
    /// −a. A difference is a sum with a negative term.
    Negative(Box<Expr>),
    /// a + b + …
    Sum(Vec<Expr>),
    /// a b …
    Product(Vec<Expr>),
    /// a·b·…, in a text with vectors.
    Dot(Vec<Expr>),
    /// a × b × …, in a text with vectors.
    Cross(Vec<Expr>),
    /// a/b.
    Quotient(Box<Expr>, Box<Expr>),
    /// aᵇ.
    Power(Box<Expr>, Box<Expr>),
    /// A call of a built-in function, with as many arguments as it takes.
    Call(Function, Vec<Expr>),
    /// A call of a function that the text defines.
    Apply(String, Vec<Expr>),
    /// The total time derivative.
    Rate(Box<Expr>),
    /// (a, b, …).
    Tuple(Vec<Expr>),
    /// ∂a/∂b. Only ever printed.
    Partial(Box<Expr>, Box<Expr>),
}

impl From<Kind> for Expr {
    fn from(kind: Kind) -> Self {
        Self::at(Span::default(), kind)
    }
}

impl Expr {
    /// A formula that was read from `span`.
    pub fn at(span: Span, kind: Kind) -> Self {
        Self { kind, span }
    }

    /// A number of either sign.
    pub fn number(value: f64) -> Self {
        let size = Expr::from(Kind::Number(value.abs()));
        if value < 0.0 { size.negated() } else { size }
    }

    /// A name with so many time derivatives.
    pub fn name(name: impl Into<String>, primes: u8) -> Self {
        Kind::Name(name.into(), primes).into()
    }

    /// −self.
    pub fn negated(self) -> Self {
        Self::at(self.span, Kind::Negative(Box::new(self)))
    }

    /// self/divisor.
    pub fn over(self, divisor: Expr) -> Self {
        let span = self.span.to(divisor.span);
        Self::at(span, Kind::Quotient(Box::new(self), Box::new(divisor)))
    }

    /// self^exponent.
    pub fn raised(self, exponent: Expr) -> Self {
        let span = self.span.to(exponent.span);
        Self::at(span, Kind::Power(Box::new(self), Box::new(exponent)))
    }

    /// The sum: 0 for no terms, and the term itself for one.
    pub fn sum(terms: Vec<Expr>) -> Self {
        Self::joined(terms, 0.0, Kind::Sum)
    }

    /// The product: 1 for no factors, and the factor itself for one.
    pub fn product(factors: Vec<Expr>) -> Self {
        Self::joined(factors, 1.0, Kind::Product)
    }

    /// The `kind` of several parts, the part itself for one, and the `identity` for none.
    pub(crate) fn joined(mut parts: Vec<Expr>, identity: f64, kind: fn(Vec<Expr>) -> Kind) -> Self {
        match &parts[..] {
            [] => Self::number(identity),
            [_] => parts.remove(0),
            [first, .., last] => Self::at(first.span.to(last.span), kind(parts)),
        }
    }

    /// Whether it is a number as written, without a sign.
    pub(crate) fn is_number(&self) -> bool {
        matches!(self.kind, Kind::Number(_))
    }

    /// How many parts it has, with itself.
    pub fn size(&self) -> usize {
        let mut size = 0;
        self.walk(&mut |_| size += 1);
        size
    }

    /// Visits this formula and all inside it, in reading order.
    pub fn walk<'a>(&'a self, visit: &mut impl FnMut(&'a Expr)) {
        visit(self);
        match &self.kind {
            Kind::Number(_) | Kind::Name(..) => {}
            Kind::Negative(inner) | Kind::Rate(inner) => inner.walk(visit),
            Kind::Quotient(a, b) | Kind::Power(a, b) | Kind::Partial(a, b) => {
                a.walk(visit);
                b.walk(visit);
            }
            Kind::Sum(parts)
            | Kind::Product(parts)
            | Kind::Dot(parts)
            | Kind::Cross(parts)
            | Kind::Tuple(parts)
            | Kind::Call(_, parts)
            | Kind::Apply(_, parts) => {
                for part in parts {
                    part.walk(visit);
                }
            }
        }
    }
}
