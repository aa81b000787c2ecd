//! From a written formula to the graph.

use super::arena::Graph;
use super::curve::{Column, Curve};
use super::node::{Node, Op};
use crate::constant::Constant;
use crate::expr::{Expr, Kind};
use crate::function::Function;
use crate::mistake::Mistake;
use crate::remark::Remark;
use crate::span::Span;

/// A node, or why the scope `S` has none for a formula.
pub type Lowered<S> = Result<Node, Remark<<S as Scope>::Mistake>>;

/// What names mean, which this crate leaves to its caller.
pub trait Scope {
    /// Why a formula has no meaning here: this crate's reasons, and the scope's own.
    type Mistake: From<Mistake>;

    /// The value of a name with so many time derivatives.
    fn name(&mut self, graph: &mut Graph, name: &str, primes: u8, span: Span) -> Lowered<Self>;

    /// The value of a function that the text defines. By default there are none.
    fn apply(&mut self, _: &mut Graph, name: &str, _values: &[Node], span: Span) -> Lowered<Self> {
        Err(Remark::new(span, Mistake::NotAFunction(name.to_owned())))
    }

    /// The total time derivative. By default it is refused.
    fn rate(&mut self, _: &mut Graph, _of: Node, span: Span) -> Lowered<Self> {
        Err(Remark::new(span, Mistake::RateNotAllowed))
    }
}

/// A scope of plain names, in which nothing has a time derivative.
pub struct Timeless<'a>(pub &'a dyn Fn(&mut Graph, &str) -> Option<Node>);

impl Scope for Timeless<'_> {
    type Mistake = Mistake;

    fn name(&mut self, graph: &mut Graph, name: &str, primes: u8, span: Span) -> Lowered<Self> {
        let Timeless(meaning) = self;
        match meaning(graph, name) {
            Some(node) if primes == 0 => Ok(node),
            _ => {
                let name = name.to_owned();
                Err(Remark::new(span, Mistake::Meaningless { name, primes }))
            }
        }
    }
}

impl Graph {
    /// The node of `pi` or `e`.
    pub fn constant(&mut self, name: &str) -> Option<Node> {
        Some(match Constant::named(name)? {
            Constant::Pi => self.pi(),
            Constant::E => self.call(Function::Exp, Node::ONE),
        })
    }

    /// The node of a written formula. Operands are built from left to right, and then combined.
    pub fn lower<S: Scope>(&mut self, expr: &Expr, scope: &mut S) -> Lowered<S> {
        let span = expr.span;
        match &expr.kind {
            Kind::Number(value) => Ok(self.number(*value)),
            Kind::Name(name, primes) => scope.name(self, name, *primes, span),
            Kind::Negative(inner) => {
                let inner = self.lower(inner, scope)?;
                Ok(self.negate(inner))
            }
            Kind::Sum(terms) => {
                let terms = self.lower_all(terms, scope)?;
                Ok(self.sum(terms))
            }
            Kind::Product(factors) | Kind::Dot(factors) | Kind::Cross(factors) => {
                let factors = self.lower_all(factors, scope)?;
                Ok(self.product(factors))
            }
            Kind::Quotient(above, below) => self.lower_quotient(above, below, scope),
            Kind::Power(base, exponent) => {
                let base = self.lower(base, scope)?;
                let exponent = self.lower(exponent, scope)?;
                Ok(self.power(base, exponent))
            }
            Kind::Call(function, arguments) => {
                let values = self.lower_all(arguments, scope)?;
                let call = self.call_with_all(*function, &values);
                call.map_err(|mistake| Remark::new(span, mistake))
            }
            Kind::Apply(name, arguments) => {
                let values = self.lower_all(arguments, scope)?;
                scope.apply(self, name, &values, span)
            }
            Kind::Rate(inner) => {
                let inner = self.lower(inner, scope)?;
                scope.rate(self, inner, span)
            }
            Kind::Tuple(_) | Kind::Partial(..) => Err(Remark::new(span, Mistake::ListInFormula)),
        }
    }

    /// The nodes of several formulas, in order.
    pub fn lower_all<S: Scope>(
        &mut self,
        exprs: &[Expr],
        scope: &mut S,
    ) -> Result<Vec<Node>, Remark<S::Mistake>> {
        let mut nodes = Vec::with_capacity(exprs.len());
        for expr in exprs {
            nodes.push(self.lower(expr, scope)?);
        }
        Ok(nodes)
    }

    fn lower_quotient<S: Scope>(
        &mut self,
        above: &Expr,
        below: &Expr,
        scope: &mut S,
    ) -> Lowered<S> {
        let dividend = self.lower(above, scope)?;
        let divisor = self.lower(below, scope)?;
        if divisor == Node::ZERO {
            return Err(Remark::new(below.span, Mistake::DivisionByZero));
        }
        Ok(self.divide(dividend, divisor))
    }

    /// A call with as many `values` as the function takes. min(a, b, c) is min(min(a, b), c).
    fn call_with_all(&mut self, function: Function, values: &[Node]) -> Result<Node, Mistake> {
        let first = values[0];
        let others = &values[1..];
        match function {
            Function::Curve => self.curve_through(others, first),
            _ if function.takes_one() => Ok(self.call(function, first)),
            _ => Ok(others
                .iter()
                .fold(first, |a, &b| self.call2(function, a, b))),
        }
    }

    /// The height at `position` of the curve through the points u₀, y₀, u₁, y₁, ….
    fn curve_through(&mut self, points: &[Node], position: Node) -> Result<Node, Mistake> {
        let number = |node| self.as_number(node).ok_or(Mistake::CurveNotNumeric);
        let mut curve = Curve {
            knots: Vec::new(),
            heights: Vec::new(),
        };
        for point in points.chunks_exact(2) {
            curve.knots.push(number(point[0])?);
            curve.heights.push(number(point[1])?);
        }
        if !curve.knots.is_sorted_by(|a, b| a < b) {
            return Err(Mistake::CurveOutOfOrder);
        }
        let index = self.intern_curve(curve);
        Ok(self.apply(Op::Curve(index, Column::Value, position)))
    }
}
