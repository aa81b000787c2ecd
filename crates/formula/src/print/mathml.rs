//! MathML Core, which browsers set natively. Every name is escaped on its way in.
//!
//! The element of a name has it, with its primes, as `data-symbol`.

use super::layout::Printer;
use super::notation::{Differential, Notation, Operator};
use crate::expr::{Expr, Kind};
use crate::function::Function;
use crate::name::{ARROW, greek_letter, parts, unicode};
use crate::number;

/// The CSS class of a name with so many primes, which is empty if it has none.
pub type Classes<'a> = &'a dyn Fn(&str, u8) -> &'static str;

/// The content of a `<math>` element.
pub fn mathml(expr: &Expr, classes: Classes) -> String {
    Printer::new(MathMl { classes }).show(expr)
}

/// Term by term, for separate `<math>` elements, since browsers do not break one across lines.
pub fn mathml_terms(expr: &Expr, classes: Classes) -> Vec<String> {
    match &expr.kind {
        Kind::Sum(terms) => Printer::new(MathMl { classes }).terms(terms),
        _ => vec![mathml(expr, classes)],
    }
}

/// `text` made safe as the content of an element, or of a quoted attribute.
pub fn escape(text: &str) -> String {
    text.replace('&', "&amp;")
        .replace('<', "&lt;")
        .replace('>', "&gt;")
        .replace('"', "&quot;")
        .replace('\'', "&#39;")
}

struct MathMl<'a> {
    classes: Classes<'a>,
}

fn identifier(word: &str) -> String {
    if let Some(letter) = word.strip_suffix(ARROW) {
        let shown = escape(&unicode(letter, 0));
        return format!(r#"<mi mathvariant="normal" class="bold">{shown}</mi>"#);
    }
    let escaped = escape(word);
    match greek_letter(word) {
        Some(letter) if letter.is_uppercase() => {
            format!(r#"<mi mathvariant="normal">{letter}</mi>"#)
        }
        Some(letter) => format!("<mi>{letter}</mi>"),
        None if word.starts_with(|c: char| c.is_ascii_digit()) => format!("<mn>{escaped}</mn>"),
        None if word.chars().count() > 1 => format!(r#"<mi class="word">{escaped}</mi>"#),
        None => format!("<mi>{escaped}</mi>"),
    }
}

fn dotted(base: String, primes: u8) -> String {
    let dots = match primes {
        0 => return base,
        1 => '˙',
        _ => '¨',
    };
    format!(r#"<mover accent="true">{base}<mo stretchy="false">{dots}</mo></mover>"#)
}

fn subscripted(base: String, subscript: &str) -> String {
    let index = match parts(subscript) {
        ("", _) => return base,
        (inner, "") => identifier(inner),
        (inner, rest) => format!("<msub>{}{}</msub>", identifier(inner), identifier(rest)),
    };
    format!("<msub>{base}{index}</msub>")
}

/// Brackets grow only round something tall, as a typesetter would have it.
fn fenced(open: char, inside: &str, close: char) -> String {
    let is_tall = has_fraction(inside) || inside.contains("<msqrt");
    let fixed = if is_tall { "" } else { r#" stretchy="false""# };
    let open = format!(r#"<mo{fixed} form="prefix">{open}</mo>"#);
    let close = format!(r#"<mo{fixed} form="postfix">{close}</mo>"#);
    format!("<mrow>{open}<mrow>{inside}</mrow>{close}</mrow>")
}

fn has_fraction(markup: &str) -> bool {
    markup.contains("<mfrac")
}

fn is_lone_number(markup: &str) -> bool {
    markup.starts_with("<mn>") && markup.matches('<').count() == 2
}

/// If `base` has a subscript, sets the exponent right above it, as in θ₁².
fn above_subscript(base: &str, exponent: &str) -> Option<String> {
    if let Some(rest) = base.strip_prefix("<msub ") {
        let inner = rest.strip_suffix("</msub>")?;
        return Some(format!("<msubsup {inner}<mrow>{exponent}</mrow></msubsup>"));
    }
    // The exponent goes inside the row that colours a name, but keeps its own colour.
    let (row, rest) = base.split_once(r#""><msub>"#)?;
    if row.matches('<').count() != 1 || !row.contains("class") {
        return None;
    }
    let inner = rest.strip_suffix("</msub></mrow>").unwrap_or(rest);
    let exponent = format!(r#"<mrow class="plain">{exponent}</mrow>"#);
    Some(format!(
        r#"{row}"><msubsup>{inner}{exponent}</msubsup></mrow>"#
    ))
}

impl Notation for MathMl<'_> {
    const STACKED: bool = true;

    fn number(&self, value: f64) -> String {
        let text = number::exact(value).replace('-', "−");
        match text.split_once('e') {
            Some((mantissa, power)) => {
                format!("<mn>{mantissa}</mn><mo>×</mo><msup><mn>10</mn><mn>{power}</mn></msup>")
            }
            None => format!("<mn>{text}</mn>"),
        }
    }

    fn name(&self, name: &str, primes: u8) -> String {
        let (base, subscript) = parts(name);
        let shown = subscripted(dotted(identifier(base), primes), subscript);
        let symbol = escape(&(name.to_owned() + &"'".repeat(primes.into())));
        match (self.classes)(name, primes) {
            "" => shown.replacen('>', &format!(r#" data-symbol="{symbol}">"#), 1),
            class => format!(r#"<mrow data-symbol="{symbol}" class="{class}">{shown}</mrow>"#),
        }
    }

    fn operator(&self, operator: Operator) -> &'static str {
        match operator {
            Operator::Plus => r#"<mo form="infix">+</mo>"#,
            Operator::Minus => r#"<mo form="infix">−</mo>"#,
            Operator::Negation => r#"<mo form="prefix">−</mo>"#,
            Operator::Comma => "<mo>,</mo>",
            Operator::Times | Operator::Dot => "<mo>⋅</mo>",
            Operator::Cross => "<mo>×</mo>",
            Operator::Juxtaposition => r#"<mspace width="0.08em"></mspace>"#,
            Operator::Application => r#"<mspace width="0.15em"></mspace>"#,
        }
    }

    fn brackets(&self, inside: &str) -> String {
        fenced('(', inside, ')')
    }

    fn quotient(&self, above: &str, below: &str) -> String {
        let is_small = is_lone_number(above) && is_lone_number(below);
        let style = if is_small {
            r#" displaystyle="false""#
        } else {
            ""
        };
        format!("<mfrac{style}><mrow>{above}</mrow><mrow>{below}</mrow></mfrac>")
    }

    fn power(&self, base: &str, exponent: &str) -> String {
        above_subscript(base, exponent)
            .unwrap_or_else(|| format!("<msup><mrow>{base}</mrow><mrow>{exponent}</mrow></msup>"))
    }

    fn differential(&self, differential: Differential, of: &str) -> String {
        match differential {
            Differential::Total => format!("<mi>d</mi>{of}"),
            Differential::Partial => format!("<mi>∂</mi>{of}"),
        }
    }

    fn special(&self, function: Function, arguments: &[String]) -> Option<String> {
        let inside = &arguments[0];
        match function {
            Function::Sqrt => Some(format!("<msqrt>{inside}</msqrt>")),
            Function::Abs => Some(fenced('|', inside, '|')),
            Function::Floor => Some(fenced('⌊', inside, '⌋')),
            Function::Exp if *inside == self.number(1.0) => Some(identifier("e")),
            Function::Exp if !has_fraction(inside) => Some(self.power(&identifier("e"), inside)),
            _ => None,
        }
    }

    fn function(&self, function: Function, exponent: Option<&str>) -> String {
        let mut word = format!("<mi>{function}</mi>");
        if let Some(exponent) = exponent {
            word = self.power(&word, exponent);
        }
        self.operator(Operator::Juxtaposition).to_owned() + &word
    }
}
