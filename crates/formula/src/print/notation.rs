//! What a way of writing formulas must supply.

use crate::function::Function;

/// What stands between or before operands.
#[derive(Clone, Copy)]
pub(super) enum Operator {
    Plus,
    Minus,
    /// A minus with nothing before it.
    Negation,
    Comma,
    /// A product that must be seen, because a number follows.
    Times,
    Dot,
    Cross,
    /// A product of factors side by side.
    Juxtaposition,
    /// The gap in sin θ.
    Application,
}

/// The d of a derivative.
#[derive(Clone, Copy)]
pub(super) enum Differential {
    Total,
    Partial,
}

/// The spelling of each construct, given its parts already written and bracketed.
pub(super) trait Notation {
    /// Whether fractions and exponents are set above the line, where they need no brackets.
    const STACKED: bool;

    /// A number that is not negative, with all its digits.
    fn number(&self, value: f64) -> String;

    /// A name with so many time derivatives.
    fn name(&self, name: &str, primes: u8) -> String;

    /// An operator, with any space round it.
    fn operator(&self, operator: Operator) -> &'static str;

    /// Round brackets.
    fn brackets(&self, inside: &str) -> String;

    /// A fraction.
    fn quotient(&self, above: &str, below: &str) -> String;

    /// A power.
    fn power(&self, base: &str, exponent: &str) -> String;

    /// `d` or `∂` before a formula, which may be empty.
    fn differential(&self, differential: Differential, of: &str) -> String;

    /// A whole call, if the function has a form of its own, as a root has.
    fn special(&self, function: Function, arguments: &[String]) -> Option<String>;

    /// The name of a function before its argument. Only a stacked notation gets an exponent.
    fn function(&self, function: Function, exponent: Option<&str>) -> String;
}
