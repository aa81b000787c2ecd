//! Conventions of print that turn on formulas already parsed, or on a look ahead.

use crate::expr::{Expr, Kind};
use crate::function::Function;
use crate::note::{Ambiguity, Note};
use crate::print;
use crate::remark::Remark;
use crate::syntax::token::{Bracket, Symbol, Token, lone_in_brackets};
use crate::syntax::vocabulary::Vocabulary;

/// A reading with so many parts is too long to quote in a note.
const TOO_LONG_TO_QUOTE: usize = 40;

/// How a name stands to what comes before it.
#[derive(Clone, Copy, PartialEq)]
pub(super) enum Gap {
    Touching,
    Spaced,
}

/// If `tokens` start with a name that has no prime and is no function, the gap before it. Only
/// such names join a divisor or an argument without brackets.
pub(super) fn plain_name(tokens: &[Token], vocabulary: &Vocabulary) -> Option<Gap> {
    let first = tokens.first()?;
    let is_primed = tokens.get(1).is_some_and(|next| next.mark().is_some());
    if is_primed || vocabulary.functions.contains(first.name()?) {
        return None;
    }
    Some(if first.spaced {
        Gap::Spaced
    } else {
        Gap::Touching
    })
}

/// Whether the tokens after a root sign start with an index, as in `√[3]x`.
pub(super) fn starts_with_index(tokens: &[Token]) -> bool {
    lone_in_brackets(tokens).is_some() && tokens[0].symbol == Symbol::Open(Bracket::Square)
}

/// Whether `expr` holds the time or a variable.
pub(super) fn varies(expr: &Expr, vocabulary: &Vocabulary) -> bool {
    let mut varies = false;
    expr.walk(&mut |part| {
        if let Kind::Name(name, _) = &part.kind {
            varies |= name == "t" || vocabulary.variables.contains(name);
        }
    });
    varies
}

/// Whether `expr` is Euler's number.
pub(super) fn is_e(expr: &Expr, vocabulary: &Vocabulary) -> bool {
    matches!(&expr.kind, Kind::Name(name, 0) if name == "e") && !vocabulary.defines("e")
}

/// The function that `function^exponent` names, as sin⁻¹ names arcsin.
pub(super) fn inverse(function: Function, exponent: &Expr) -> Option<Function> {
    match &exponent.kind {
        Kind::Negative(size) if size.kind == Kind::Number(1.0) => function.inverse(),
        _ => None,
    }
}

/// `reading` as text, unless it is too long for a note.
pub(super) fn quoted(reading: &Expr) -> Option<String> {
    (reading.size() < TOO_LONG_TO_QUOTE).then(|| print::text(reading))
}

/// The note that `reading` was chosen among others.
pub(super) fn grouping(reading: &Expr, ambiguity: Ambiguity) -> Remark<Note> {
    let note = Note::Grouping {
        reading: quoted(reading),
        ambiguity,
    };
    Remark::new(reading.span, note)
}
