//! Notations on one line: Actio's own text, and Python.

use super::layout::Printer;
use super::notation::{Differential, Notation, Operator};
use crate::expr::Expr;
use crate::function::Function;
use crate::number;

/// Text that parses back to the same formula.
pub fn text(expr: &Expr) -> String {
    Printer::new(Linear::Text).show(expr)
}

/// Python that runs after `from numpy import *`.
pub fn python(expr: &Expr) -> String {
    Printer::new(Linear::Python).show(expr)
}

/// Python's keywords, and the names that an exported program needs.
const TAKEN_IN_PYTHON: &[&str] = &[
    "lambda", "in", "is", "if", "or", "as", "and", "not", "for", "def", "del", "try", "else",
    "elif", "from", "with", "pass", "class", "while", "break", "raise", "yield", "async", "await",
    "global", "import", "return", "assert", "except", "finally", "continue", "nonlocal", "None",
    "True", "False", "interp", "linalg", "array", "zeros", "eye", "float",
];

enum Linear {
    Text,
    Python,
}

fn python_name(name: &str, primes: u8) -> String {
    if primes > 0 {
        format!("{name}_{}ot", "d".repeat(primes.into()))
    } else if TAKEN_IN_PYTHON.contains(&name) || Function::named(name).is_some() {
        format!("{name}_")
    } else {
        name.to_owned()
    }
}

fn numpy_function(function: Function) -> &'static str {
    match function {
        Function::Ln => "log",
        Function::Atan2 => "arctan2",
        Function::Min => "minimum",
        Function::Max => "maximum",
        Function::Asinh => "arcsinh",
        Function::Acosh => "arccosh",
        Function::Atanh => "arctanh",
        _ => function.name(),
    }
}

/// A curve, from its position and then its knots and heights in turn.
fn numpy_curve(arguments: &[String]) -> String {
    let column = |first: usize| {
        let numbers: Vec<String> = arguments[first..].iter().step_by(2).cloned().collect();
        numbers.join(", ")
    };
    format!(
        "interp({}, [{}], [{}], 0, 0)",
        arguments[0],
        column(1),
        column(2)
    )
}

impl Notation for Linear {
    const STACKED: bool = false;

    fn number(&self, value: f64) -> String {
        number::exact(value)
    }

    fn name(&self, name: &str, primes: u8) -> String {
        match self {
            Linear::Text => name.to_owned() + &"'".repeat(primes.into()),
            Linear::Python => python_name(name, primes),
        }
    }

    fn operator(&self, operator: Operator) -> &'static str {
        match operator {
            Operator::Plus => " + ",
            Operator::Minus => " - ",
            Operator::Negation => "-",
            Operator::Comma => ", ",
            Operator::Times => "*",
            Operator::Dot => "·",
            Operator::Cross => " × ",
            Operator::Juxtaposition | Operator::Application => match self {
                Linear::Text => " ",
                Linear::Python => "*",
            },
        }
    }

    fn brackets(&self, inside: &str) -> String {
        format!("({inside})")
    }

    fn quotient(&self, above: &str, below: &str) -> String {
        format!("{above}/{below}")
    }

    fn power(&self, base: &str, exponent: &str) -> String {
        match self {
            Linear::Text => format!("{base}^{exponent}"),
            Linear::Python => format!("{base}**{exponent}"),
        }
    }

    fn differential(&self, _: Differential, of: &str) -> String {
        format!("d{of}")
    }

    fn special(&self, function: Function, arguments: &[String]) -> Option<String> {
        match (self, function) {
            (Linear::Python, Function::Step) => Some(format!("heaviside({}, 0.5)", arguments[0])),
            (Linear::Python, Function::Curve) => Some(numpy_curve(arguments)),
            _ => None,
        }
    }

    fn function(&self, function: Function, _: Option<&str>) -> String {
        match self {
            Linear::Text => function.name().to_owned(),
            Linear::Python => numpy_function(function).to_owned(),
        }
    }
}
