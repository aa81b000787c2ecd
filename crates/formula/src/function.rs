//! The built-in functions: their spellings, their relations and their values.

use crate::sieve::Sieve;
use Function::*;
use std::fmt::{self, Display, Formatter};

/// A built-in function. A tidy product lists functions of one argument in this order.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash, PartialOrd, Ord)]
#[cfg_attr(feature = "serde", derive(serde::Serialize, serde::Deserialize))]
pub enum Function {
    Sqrt,
    Abs,
    Exp,
    Ln,
    Log10,
    Sin,
    Cos,
    Tan,
    Cot,
    Sec,
    Csc,
    Asin,
    Acos,
    Atan,
    Acot,
    Asec,
    Acsc,
    Sinh,
    Cosh,
    Tanh,
    Coth,
    Sech,
    Csch,
    Asinh,
    Acosh,
    Atanh,
    Acoth,
    Asech,
    Acsch,
    /// −1, 0 or 1.
    Sign,
    /// Heaviside's step, with step(0) = ½.
    Step,
    Floor,
    /// `atan2(y, x)`.
    Atan2,
    Min,
    Max,
    /// mod(a, b) = a − b⌊a/b⌋.
    Mod,
    /// `curve(u, u₀, y₀, u₁, y₁, …)`: straight lines through the points, and zero outside them.
    Curve,
}

/// The first spelling of each function is the one printed. Of several that are near a misspelt
/// word, the first is suggested.
#[rustfmt::skip]
const SPELLINGS: &[(&str, Function)] = &[
    ("sqrt", Sqrt), ("abs", Abs), ("exp", Exp), ("ln", Ln), ("log", Ln), ("log10", Log10),
    ("sin", Sin), ("cos", Cos), ("tan", Tan),
    ("cot", Cot), ("sec", Sec), ("csc", Csc), ("cosec", Csc),
    ("arcsin", Asin), ("arccos", Acos), ("arctan", Atan),
    ("arccot", Acot), ("arcsec", Asec), ("arccsc", Acsc),
    ("asin", Asin), ("acos", Acos), ("atan", Atan),
    ("acot", Acot), ("asec", Asec), ("acsc", Acsc),
    ("sinh", Sinh), ("cosh", Cosh), ("tanh", Tanh),
    ("coth", Coth), ("sech", Sech), ("csch", Csch),
    ("arsinh", Asinh), ("arcosh", Acosh), ("artanh", Atanh),
    ("arcoth", Acoth), ("arsech", Asech), ("arcsch", Acsch),
    ("asinh", Asinh), ("acosh", Acosh), ("atanh", Atanh),
    ("acoth", Acoth), ("asech", Asech), ("acsch", Acsch),
    ("arcsinh", Asinh), ("arccosh", Acosh), ("arctanh", Atanh),
    ("arccoth", Acoth), ("arcsech", Asech), ("arccsch", Acsch),
    ("sign", Sign), ("sgn", Sign),
    ("step", Step), ("heaviside", Step), ("unitstep", Step), ("heavisidetheta", Step),
    ("floor", Floor), ("atan2", Atan2), ("arctan2", Atan2), ("fabs", Abs),
    ("min", Min), ("minimum", Min), ("max", Max), ("maximum", Max),
    ("mod", Mod), ("curve", Curve),
];

/// Lets the spellings of functions through.
pub(crate) static FUNCTION_SIEVE: Sieve = Sieve::of(SPELLINGS);

/// How many arguments a function takes.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Arity {
    One,
    Two,
    TwoOrMore,
    /// A variable, then two or more pairs.
    Points,
}

impl Arity {
    /// Whether a call may have `count` arguments.
    pub(crate) fn allows(self, count: usize) -> bool {
        match self {
            Arity::One => count == 1,
            Arity::Two => count == 2,
            Arity::TwoOrMore => count >= 2,
            Arity::Points => count >= 5 && count % 2 == 1,
        }
    }
}

impl Display for Arity {
    fn fmt(&self, f: &mut Formatter) -> fmt::Result {
        f.write_str(match self {
            Arity::One => "one argument",
            Arity::Two => "two arguments",
            Arity::TwoOrMore => "two or more arguments",
            Arity::Points => "a variable and then at least two pairs of numbers",
        })
    }
}

impl Display for Function {
    fn fmt(&self, f: &mut Formatter) -> fmt::Result {
        f.write_str(self.name())
    }
}

impl Function {
    /// The function that `word` spells, in any case.
    pub fn named(word: &str) -> Option<Self> {
        if !FUNCTION_SIEVE.passes(word) {
            return None;
        }
        let found = SPELLINGS
            .iter()
            .find(|(name, _)| name.eq_ignore_ascii_case(word));
        found.map(|&(_, function)| function)
    }

    /// The spelling that is printed.
    pub fn name(self) -> &'static str {
        let found = SPELLINGS.iter().find(|(_, function)| *function == self);
        found.map_or("", |(name, _)| name)
    }

    /// Every spelling of every function, in lower case.
    pub(crate) fn spellings() -> impl Iterator<Item = &'static str> {
        SPELLINGS.iter().map(|(name, _)| *name)
    }

    /// How many arguments it takes.
    pub(crate) fn arity(self) -> Arity {
        match self {
            Atan2 | Mod => Arity::Two,
            Min | Max => Arity::TwoOrMore,
            Curve => Arity::Points,
            _ => Arity::One,
        }
    }

    /// Whether it takes exactly one argument.
    pub(crate) fn takes_one(self) -> bool {
        self.arity() == Arity::One
    }

    /// What `f^-1` means in a textbook.
    pub(crate) fn inverse(self) -> Option<Self> {
        match self {
            Sin => Some(Asin),
            Cos => Some(Acos),
            Tan => Some(Atan),
            Cot => Some(Acot),
            Sec => Some(Asec),
            Csc => Some(Acsc),
            Sinh => Some(Asinh),
            Cosh => Some(Acosh),
            Tanh => Some(Atanh),
            Coth => Some(Acoth),
            Sech => Some(Asech),
            Csch => Some(Acsch),
            _ => None,
        }
    }

    /// Whether it is circular or hyperbolic. These are the functions written as in sin²θ.
    pub(crate) fn is_trigonometric(self) -> bool {
        self.inverse().is_some()
    }

    /// `Some(f)` if the graph builds this function as 1/f(u).
    pub(crate) fn reciprocal_of(self) -> Option<Self> {
        match self {
            Sec => Some(Cos),
            Csc => Some(Sin),
            Coth => Some(Tanh),
            Sech => Some(Cosh),
            Csch => Some(Sinh),
            _ => None,
        }
    }

    /// `Some(f)` if the graph builds this function as f(1/u).
    pub(crate) fn at_reciprocal(self) -> Option<Self> {
        match self {
            Acot => Some(Atan),
            Asec => Some(Acos),
            Acsc => Some(Asin),
            Acoth => Some(Atanh),
            Asech => Some(Acosh),
            Acsch => Some(Asinh),
            _ => None,
        }
    }

    /// The value of a function that the graph keeps; `b` is the second argument, if there is one.
    /// All come from `libm`, so that a chaotic orbit is the same on every machine.
    #[inline]
    pub fn value(self, a: f64, b: f64) -> f64 {
        match self {
            Sqrt => a.sqrt(),
            Abs => a.abs(),
            Exp => libm::exp(a),
            Ln => libm::log(a),
            Sin => libm::sin(a),
            Cos => libm::cos(a),
            Tan => libm::tan(a),
            Asin => libm::asin(a),
            Acos => libm::acos(a),
            Atan => libm::atan(a),
            Sinh => libm::sinh(a),
            Cosh => libm::cosh(a),
            Tanh => libm::tanh(a),
            Asinh => libm::asinh(a),
            Acosh => libm::acosh(a),
            Atanh => libm::atanh(a),
            Sign if a == 0.0 => 0.0,
            Sign => a.signum(),
            Step => 0.5 + 0.5 * Sign.value(a, b),
            Floor => a.floor(),
            Atan2 => libm::atan2(a, b),
            Min | Max if a.is_nan() || b.is_nan() => f64::NAN,
            Min => a.min(b),
            Max => a.max(b),
            Mod => a - b * (a / b).floor(),
            // The graph rewrites the rest in terms of those above.
            _ => f64::NAN,
        }
    }
}
