//! Statements that declare names.

use super::lexeme::{Class, Lexeme, closing, items, unqualified};
use crate::text::key::whole_name;
use actio_formula::{Function, Span};

/// What programs put before and after the name of a vector, to name its velocity.
const VECTOR_AFFIXES: [(&str, &str); 6] = [
    ("", "_dot"),
    ("", "dot"),
    ("", "d"),
    ("", "_t"),
    ("d", ""),
    ("", "\u{307}"),
];

/// What may follow the names after `syms`.
const FLAGS: [&str; 5] = ["real", "positive", "integer", "rational", "clear"];

/// What a name is declared as.
#[derive(Clone, Copy, Debug, PartialEq)]
pub(in crate::text) enum Nature {
    Symbol,
    FunctionOfTime,
    /// A function of something else, or of what is not yet said.
    Function,
}

/// A name that stays whole, although no line defines it.
#[derive(Clone, Debug)]
pub(in crate::text) struct Declared {
    pub name: String,
    pub nature: Nature,
    pub span: Span,
}

/// A name as a program declares it.
pub(super) struct Declaration<'a> {
    pub name: Lexeme<'a>,
    pub nature: Nature,
    /// What SymPy calls it, which ties a velocity to its coordinate.
    pub label: Option<String>,
    /// The vector that it is taken from, and its index there.
    pub component: Option<(&'a str, usize)>,
    /// How often it is differentiated, as in `dynamicsymbols('q', 1)`.
    pub order: u8,
    /// The number that it stands for unless another is given.
    pub default: Option<String>,
}

impl<'a> Declaration<'a> {
    pub fn new(name: Lexeme<'a>, nature: Nature) -> Self {
        Self {
            name,
            nature,
            label: None,
            component: None,
            order: 0,
            default: None,
        }
    }
}

/// `syms m x(t)`, `@variables x(t)` or `var('m g')`.
pub(super) fn listed<'a>(lexemes: &[Lexeme<'a>]) -> Option<Vec<Declaration<'a>>> {
    let macros = [
        "variables",
        "parameters",
        "syms",
        "vars",
        "constants",
        "independent_variables",
    ];
    match unqualified(lexemes) {
        [at, word, rest @ ..] if at.is("@") && word.is_any(&macros) => in_a_row(rest),
        [word, first, ..] if word.is("syms") && first.word().is_some() => in_a_row(&lexemes[1..]),
        [word, _, string, ..] if word.is_any(&["var", "syms"]) && string.class == Class::Quoted => {
            let declare = |text| {
                let name = Lexeme {
                    class: Class::Word,
                    text,
                    ..*string
                };
                Declaration::new(name, Nature::Symbol)
            };
            Some(labels(string.text).map(declare).collect())
        }
        _ => None,
    }
}

fn in_a_row<'a>(mut rest: &[Lexeme<'a>]) -> Option<Vec<Declaration<'a>>> {
    let mut all: Vec<Declaration> = Vec::new();
    while let Some(first) = rest.first() {
        let mut length = 1;
        if let Some(end) = closing(rest) {
            length += end;
            if first.is("(") {
                all.last_mut()?.nature = nature_with(&rest[..length]);
            }
        } else if first.is("=") {
            let digits = rest.iter().position(|each| each.class == Class::Number)?;
            length += digits;
            all.last_mut()?.default = Some(number(&rest[1..length])?);
        } else if first.is("::") {
            length = rest.len().min(2);
        } else if first.word().is_some() && !first.is_any(&FLAGS) {
            all.push(Declaration::new(*first, Nature::Symbol));
        } else if !first.is_any(&FLAGS) && !first.is_any(&[",", "..."]) {
            return None;
        }
        rest = &rest[length..];
    }
    Some(all)
}

/// `m, g = symbols('m g')`, `x = Function('x')(t)` or `x = x(t)`, from its two sides.
pub(super) fn assigned<'a>(names: &[Lexeme<'a>], value: &[Lexeme]) -> Option<Vec<Declaration<'a>>> {
    if let [name] = names
        && is_itself_in_time(name, value)
    {
        return Some(vec![Declaration::new(*name, Nature::FunctionOfTime)]);
    }
    let (callee, call) = unqualified(value).split_first()?;
    let (arguments, after) = call.split_at(closing(call)? + 1);
    let string = arguments.get(1).filter(|first| first.class != Class::Word);
    let string = string
        .or(arguments.get(2))
        .filter(|each| each.class == Class::Quoted)?;
    let makes_function = callee.is("function") || value.iter().any(|each| each.is("Function"));
    let nature = if callee.is("dynamicsymbols") {
        Nature::FunctionOfTime
    } else if makes_function {
        nature_with(after)
    } else if callee.is_any(&["symbols", "Symbol", "var", "sym"]) && after.is_empty() {
        Nature::Symbol
    } else {
        return None;
    };
    let order = arguments.iter().find_map(|each| each.text.parse().ok());
    let labels: Vec<&str> = labels(string.text).collect();
    let declare = |(at, name): (usize, &Lexeme<'a>)| Declaration {
        // A range such as q1:3 is one label for several names.
        label: Some(match labels.len() == names.len() {
            true => labels[at].to_owned(),
            false => format!("{}{at}", string.text),
        }),
        order: order.unwrap_or(0),
        ..Declaration::new(*name, nature)
    };
    Some(names.iter().enumerate().map(declare).collect())
}

/// Whether `value` is `name(t)`, in any spelling of the name.
fn is_itself_in_time(name: &Lexeme, value: &[Lexeme]) -> bool {
    let (function, arguments) = value.split_at(value.len().saturating_sub(3));
    let is_same = || {
        let spelling: String = function.iter().map(|each| each.text).collect();
        whole_name(&spelling).is_some_and(|own| Some(own) == whole_name(name.text))
    };
    nature_with(arguments) == Nature::FunctionOfTime && arguments[0].opens() && is_same()
}

/// `a, b = q`, `a, b = q[1:2]`, `a = q[0]` or `a = q(1)`, from its two sides.
pub(super) fn components<'a>(
    names: &[Lexeme<'a>],
    value: &[Lexeme<'a>],
) -> Option<Vec<Declaration<'a>>> {
    let vector = value[0]
        .word()
        .filter(|word| Function::named(word).is_none())?;
    let first = match (names, value) {
        ([_, _, ..], [_]) => 0,
        ([_, _, ..], [_, open, slice @ .., _]) if open.is_any(&["[", "("]) => slice_start(slice)?,
        // An energy is a formula, and no name for a component.
        ([name], _) if name.is_any(&["T", "U", "V"]) => return None,
        ([_], [name, open, index, _])
            if open.is_any(&["[", "("]) && name.span.end == open.span.start =>
        {
            index.text.parse::<u8>().ok()?
        }
        _ => return None,
    };
    let declare = |(name, index): (&Lexeme<'a>, usize)| Declaration {
        component: Some((vector, index)),
        ..Declaration::new(*name, Nature::Symbol)
    };
    Some(
        names
            .iter()
            .zip(usize::from(first)..)
            .map(declare)
            .collect(),
    )
}

/// The first index of `1:2`, `2:` or `:2`.
fn slice_start(slice: &[Lexeme]) -> Option<u8> {
    match slice {
        [colon] | [colon, _] if colon.is(":") => Some(0),
        [start, colon] | [start, colon, _] if colon.is(":") => start.text.parse().ok(),
        _ => None,
    }
}

/// Makes a velocity of each component of `q_dot`, and a function of time of its like in `q`.
pub(super) fn pair_components(declarations: &mut [Declaration]) {
    for velocity in 0..declarations.len() {
        let Some((rate, index)) = declarations[velocity].component else {
            continue;
        };
        let stem = |(before, after): &(&str, &str)| rate.strip_prefix(before)?.strip_suffix(after);
        let places: Vec<_> = VECTOR_AFFIXES
            .iter()
            .filter_map(stem)
            .map(|stem| Some((stem, index)))
            .collect();
        if !places.is_empty()
            && let Some(position) = declarations
                .iter()
                .position(|each| places.contains(&each.component))
        {
            declarations[velocity].order = 1;
            let label = declarations[position].name.text;
            for at in [position, velocity] {
                declarations[at].nature = Nature::FunctionOfTime;
                declarations[at].label = Some(label.to_owned());
            }
        }
    }
}

/// The formal arguments `q, v, m=2`.
pub(super) fn formals<'a>(list: &[Lexeme<'a>]) -> Vec<Declaration<'a>> {
    let declare = |item: &[Lexeme<'a>]| {
        let value = item.iter().position(|each| each.is("="));
        item[0].word().map(|_| Declaration {
            default: value.and_then(|at| number(&item[at + 1..])),
            ..Declaration::new(item[0], Nature::Symbol)
        })
    };
    items(list).into_iter().filter_map(declare).collect()
}

/// The text of `lexemes`, if they are a number or arithmetic on numbers, with any range.
pub(super) fn number(lexemes: &[Lexeme]) -> Option<String> {
    let is_exponent = |word: &str| matches!(word.trim_end_matches(char::is_numeric), "e" | "E");
    let fits = |(at, each): (usize, &Lexeme)| {
        let ends_number = at > 0 && lexemes[at - 1].class == Class::Number;
        let is_module = lexemes.get(at + 1).is_some_and(|next| next.is("."));
        each.class == Class::Number
            || each.is_any(&[
                "+", "-", "*", "/", "^", "**", "(", ")", ".", "°", "in", "pi", "Pi", "π",
            ])
            || each
                .word()
                .is_some_and(|word| is_module || (ends_number && is_exponent(word)))
    };
    let is_number = !lexemes.is_empty() && lexemes.iter().enumerate().all(fits);
    is_number.then(|| lexemes.iter().map(|each| each.text).collect())
}

/// Of a function that is followed by these bracketed `arguments`.
fn nature_with(arguments: &[Lexeme]) -> Nature {
    match arguments {
        [_, time, _] if time.is("t") => Nature::FunctionOfTime,
        _ => Nature::Function,
    }
}

fn labels(string: &str) -> impl Iterator<Item = &str> {
    string.split([' ', ',']).filter(|label| !label.is_empty())
}
