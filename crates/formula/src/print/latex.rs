//! LaTeX, for notes and slides.

use super::layout::Printer;
use super::notation::{Differential, Notation, Operator};
use crate::expr::Expr;
use crate::function::Function;
use crate::name::{ARROW, greek_letter, parts};
use crate::number;

/// The formula for LaTeX's mathematics mode, with amsmath.
pub fn latex(expr: &Expr) -> String {
    Printer::new(Latex).show(expr)
}

struct Latex;

/// A Greek letter, an italic letter or an upright word. That of a vector is bold.
fn identifier(word: &str) -> String {
    if let Some(letter) = word.strip_suffix(ARROW) {
        return format!("\\boldsymbol{{{}}}", identifier(letter));
    }
    match greek_letter(word) {
        Some(_) => format!("\\{word}"),
        None if word.chars().count() <= 1 => word.to_owned(),
        None => format!("\\mathrm{{{word}}}"),
    }
}

/// A subscript, which may have one of its own.
fn index(subscript: &str) -> String {
    if subscript.starts_with(|c: char| c.is_ascii_digit()) {
        return subscript.replace('_', "");
    }
    match parts(subscript) {
        (base, "") => identifier(base),
        (base, rest) => format!("{}_{{{}}}", identifier(base), rest.replace('_', "")),
    }
}

/// Whether LaTeX has a command of the function's name.
fn is_built_in(function: Function) -> bool {
    use Function::*;
    let is_circular = matches!(
        function,
        Sin | Cos | Tan | Cot | Sec | Csc | Asin | Acos | Atan
    );
    is_circular || matches!(function, Sinh | Cosh | Tanh | Coth | Ln | Min | Max)
}

impl Notation for Latex {
    const STACKED: bool = true;

    fn number(&self, value: f64) -> String {
        let text = number::exact(value);
        match text.split_once('e') {
            Some((mantissa, power)) => format!("{mantissa} \\times 10^{{{power}}}"),
            None => text,
        }
    }

    fn name(&self, name: &str, primes: u8) -> String {
        let (base, subscript) = parts(name);
        let mut shown = identifier(base);
        if primes > 0 {
            shown = format!("\\{}ot{{{shown}}}", "d".repeat(primes.into()));
        }
        if !subscript.is_empty() {
            shown = format!("{shown}_{{{}}}", index(subscript));
        }
        shown
    }

    fn operator(&self, operator: Operator) -> &'static str {
        match operator {
            Operator::Plus => " + ",
            Operator::Minus => " - ",
            Operator::Negation => "-",
            Operator::Comma => ", ",
            Operator::Times | Operator::Dot => " \\cdot ",
            Operator::Cross => " \\times ",
            Operator::Juxtaposition | Operator::Application => " ",
        }
    }

    fn brackets(&self, inside: &str) -> String {
        format!("\\left({inside}\\right)")
    }

    fn quotient(&self, above: &str, below: &str) -> String {
        format!("\\frac{{{above}}}{{{below}}}")
    }

    fn power(&self, base: &str, exponent: &str) -> String {
        format!("{base}^{{{exponent}}}")
    }

    fn differential(&self, differential: Differential, of: &str) -> String {
        match differential {
            Differential::Total => format!("d{of}"),
            Differential::Partial => format!("\\partial {of}"),
        }
    }

    fn special(&self, function: Function, arguments: &[String]) -> Option<String> {
        let inside = &arguments[0];
        match function {
            Function::Sqrt => Some(format!("\\sqrt{{{inside}}}")),
            Function::Abs => Some(format!("\\left|{inside}\\right|")),
            Function::Exp if inside == "1" => Some("e".to_owned()),
            Function::Exp => Some(self.power("e", inside)),
            _ => None,
        }
    }

    fn function(&self, function: Function, exponent: Option<&str>) -> String {
        let word = if is_built_in(function) {
            format!("\\{function}")
        } else {
            format!("\\operatorname{{{function}}}")
        };
        match exponent {
            Some(exponent) => self.power(&word, exponent),
            None => word,
        }
    }
}
