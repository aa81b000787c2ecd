//! Sums and products of numbers and vectors, as formulas of numbers.

use crate::text::mistake::Mistake;
use crate::text::shape::names;
use crate::text::vector_mistake::VectorMistake;
use actio_formula::{Expr, Kind, Remark, Span};

/// The parts that products may copy in one text. Each product that is nested in another doubles
/// them, unless it has a name.
const MOST_COPIED: usize = 100_000;

pub(super) type Checked<T> = Result<T, Remark<Mistake>>;

/// The refusal of what is at `span`.
pub(super) fn refuse<T>(span: Span, mistake: VectorMistake) -> Checked<T> {
    Err(Remark::new(span, mistake))
}

/// A number or a vector, and where it is written.
pub(super) struct Value {
    /// One for a number, and two or three for a vector.
    pub parts: Vec<Expr>,
    pub span: Span,
}

impl Value {
    pub fn number(span: Span, kind: Kind) -> Self {
        let parts = vec![Expr::at(span, kind)];
        Self { parts, span }
    }

    pub fn is_vector(&self) -> bool {
        self.parts.len() > 1
    }

    /// Its formula if it is a number, or else the `mistake`.
    pub fn into_number(mut self, mistake: VectorMistake) -> Checked<Expr> {
        if self.is_vector() {
            return refuse(self.span, mistake);
        }
        Ok(self.parts.remove(0))
    }

    /// The same `operation` on each part, written at `span`.
    pub fn map(self, span: Span, operation: &mut dyn FnMut(Expr) -> Kind) -> Self {
        let each = |part| Expr::at(span, operation(part));
        let parts = self.parts.into_iter().map(each).collect();
        Self { parts, span }
    }
}

/// The sum at `span` of some `terms`, of which there is at least one.
pub(super) fn sum(terms: Vec<Value>, span: Span) -> Checked<Value> {
    let size = terms[0].parts.len();
    let mut sums = vec![Vec::new(); size];
    for term in terms {
        match (size, term.parts.len()) {
            (first, own) if first == own => {}
            (1, _) => return refuse(term.span, VectorMistake::AddedToNumber),
            (_, 1) => return refuse(term.span, VectorMistake::AddedToVector),
            _ => return refuse(span.to(term.span), VectorMistake::Sizes),
        }
        for (sum, part) in sums.iter_mut().zip(term.parts) {
            sum.push(part);
        }
    }
    let added = |terms| Expr::at(span, Kind::Sum(terms));
    let parts = sums.into_iter().map(added).collect();
    Ok(Value { parts, span })
}

/// The square of a vector with these `components`.
pub(super) fn square(components: Vec<Expr>, span: Span) -> Expr {
    let squared = |part: Expr| part.raised(Expr::at(span, Kind::Number(2.0)));
    let squares = components.into_iter().map(squared).collect();
    Expr::at(span, Kind::Sum(squares))
}

/// What stands between the factors of a product.
#[derive(Clone, Copy, PartialEq)]
pub(super) enum Sign {
    None,
    Dot,
    Cross,
}

/// Multiplies, and counts what that copies.
#[derive(Default)]
pub(super) struct Products {
    copied: usize,
}

impl Products {
    /// Counts so many `copies` of each of `parts`, for the product at `span`.
    pub fn count(&mut self, parts: &[Expr], copies: usize, span: Span) -> Checked<()> {
        self.copied += copies * parts.iter().map(Expr::size).sum::<usize>();
        if self.copied > MOST_COPIED {
            return refuse(span, VectorMistake::TooLarge);
        }
        Ok(())
    }

    /// The product at `span`. Its vectors are taken in pairs from the left.
    pub fn of(&mut self, factors: Vec<Value>, sign: Sign, span: Span) -> Checked<Value> {
        if sign == Sign::Cross {
            check_cross(&factors, span)?;
        }
        let mut numbers = Vec::new();
        let mut vector: Option<Value> = None;
        for mut factor in factors {
            if factor.is_vector()
                && let Some(before) = vector.take()
            {
                factor = self.of_two(before, factor, sign)?;
            }
            if factor.is_vector() {
                vector = Some(factor);
            } else {
                numbers.append(&mut factor.parts);
            }
        }
        let Some(vector) = vector else {
            return Ok(Value::number(span, Expr::product(numbers).kind));
        };
        self.count(&numbers, vector.parts.len() - 1, span)?;
        let multiple = |part| numbers.iter().cloned().chain([part]).collect();
        Ok(vector.map(span, &mut |part| Expr::product(multiple(part)).kind))
    }

    fn of_two(&mut self, a: Value, b: Value, sign: Sign) -> Checked<Value> {
        let span = a.span.to(b.span);
        let product = |a: Expr, b: Expr| Expr::at(span, Kind::Product(vec![a, b]));
        match sign {
            Sign::None => refuse(span, VectorMistake::NoSign),
            _ if a.parts.len() != b.parts.len() => refuse(span, VectorMistake::Sizes),
            Sign::Dot => {
                let pairs = a.parts.into_iter().zip(b.parts);
                let terms = pairs.map(|(a, b)| product(a, b)).collect();
                Ok(Value::number(span, Kind::Sum(terms)))
            }
            Sign::Cross => {
                self.count(&a.parts, 1, span)?;
                self.count(&b.parts, 1, span)?;
                let term = |i: usize, j: usize| product(a.parts[i].clone(), b.parts[j].clone());
                let area = |&(i, j): &(usize, usize)| {
                    Expr::at(span, Kind::Sum(vec![term(i, j), term(j, i).negated()]))
                };
                // In the plane it is a number: the component out of the plane.
                let planes = [(1, 2), (2, 0), (0, 1)];
                let first = if a.parts.len() == 2 { 2 } else { 0 };
                let parts = planes[first..].iter().map(area).collect();
                Ok(Value { parts, span })
            }
        }
    }
}

/// Refuses `ω × r` where ω is a number, and `ω × ω × r`, which would be 0 from the left.
fn check_cross(factors: &[Value], span: Span) -> Checked<()> {
    let is_named =
        |factor: &&Value| !factor.is_vector() && names(&factor.parts[0]).next().is_some();
    let vectors = factors.iter().filter(|factor| factor.is_vector()).count();
    match (vectors, factors.iter().find(is_named)) {
        (1, Some(number)) => refuse(number.span, VectorMistake::CrossWithNumber),
        (3.., _) => refuse(span, VectorMistake::CrossOfThree),
        _ => Ok(()),
    }
}
