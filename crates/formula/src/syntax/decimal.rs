//! The decimal comma.

use super::token::{Sign, Symbol, Token};
use super::vocabulary::Vocabulary;
use crate::edit::Edit;
use crate::function::Function;
use crate::name::greek_letter;
use crate::note::Note;
use crate::remark::Remark;

/// So many digits after a comma may be thousands.
const THOUSANDS_GROUP: usize = 3;

/// What the outermost brackets of a phrase are.
#[derive(Clone, Copy, PartialEq)]
pub(super) enum Outermost {
    /// They group, so `(1,5)` is a number.
    Groups,
    /// They are points, so `(1,5)` is a pair.
    Points,
}

/// What a comma between digits is, at some depth of brackets.
#[derive(Clone, Copy, PartialEq)]
enum Comma {
    Decimal,
    Separator,
}

/// Makes one number of `0,5` wherever the comma cannot be a separator.
pub(super) fn join(
    tokens: Vec<Token>,
    outermost: Outermost,
    vocabulary: &Vocabulary,
    notes: &mut Vec<Remark<Note>>,
) -> Vec<Token> {
    if !tokens.iter().any(|token| token.is(Sign::Comma)) {
        return tokens;
    }
    let mut joined: Vec<Token> = Vec::with_capacity(tokens.len());
    let mut commas = vec![Comma::Decimal];
    let lists = lists(&tokens);
    for (at, token) in tokens.iter().enumerate() {
        if token.opens() {
            let is_point = outermost == Outermost::Points && commas.len() == 1;
            let may_be_vector = !is_function(joined.last(), vocabulary);
            let is_list = (may_be_vector && lists[at])
                || takes_list(joined.last(), vocabulary).unwrap_or(is_point);
            if may_be_vector && !is_list {
                notes.extend(note_on_pair(&tokens[at..]));
            }
            commas.push(if is_list {
                Comma::Separator
            } else {
                Comma::Decimal
            });
        } else if token.closes() {
            commas.pop();
        } else if commas.last() != Some(&Comma::Separator)
            && let [.., whole, comma] = joined.as_mut_slice()
            && let Some(number) = decimal(whole, comma, token, notes)
        {
            *whole = number;
            joined.pop();
            continue;
        }
        joined.push(token.clone());
    }
    joined
}

/// For each token, whether it opens a bracket with a comma that cannot be a decimal one, as
/// `(0,0,1)` and `(x,0,5)` have. The others in that bracket then separate too.
fn lists(tokens: &[Token]) -> Vec<bool> {
    let mut is_list = vec![false; tokens.len()];
    let mut open = Vec::new();
    for (at, token) in tokens.iter().enumerate() {
        if token.opens() {
            open.push(at);
        } else if token.closes() {
            open.pop();
        } else if token.is(Sign::Comma)
            && let Some(&bracket) = open.last()
        {
            is_list[bracket] |= match &tokens[at - 1..] {
                [whole, comma, decimals, next, ..] => {
                    !is_decimal(whole, comma, decimals) || next.is(Sign::Comma)
                }
                _ => true,
            };
        }
    }
    is_list
}

/// The note on a `(0,5)` that `tokens` start with, which may be meant as a vector.
fn note_on_pair(tokens: &[Token]) -> Option<Remark<Note>> {
    let [open, first, comma, last, close, ..] = tokens else {
        return None;
    };
    let (whole, decimals) = (first.number()?, last.number()?);
    (open.is_seen() && close.closes() && is_decimal(first, comma, last)).then(|| {
        let note = Note::choice(
            format!("the number {whole}.{decimals}"),
            format!("the vector ({whole}, {decimals})"),
            Edit::new(comma.span, ", "),
        );
        Remark::new(open.span.to(close.span), note)
    })
}

/// Whether three tokens are digits, a comma and digits, with no space.
fn is_decimal(first: &Token, comma: &Token, last: &Token) -> bool {
    let is_tight = comma.is(Sign::Comma) && !comma.spaced && !last.spaced;
    is_tight
        && first
            .number()
            .is_some_and(|whole| !whole.contains(['.', 'e']))
        && last
            .number()
            .is_some_and(|decimals| !decimals.contains('.'))
}

fn is_function(token: Option<&Token>, vocabulary: &Vocabulary) -> bool {
    match token.map(|token| &token.symbol) {
        Some(Symbol::Name(name)) => vocabulary.functions.contains(name),
        symbol => matches!(symbol, Some(Symbol::Function(_))),
    }
}

/// Whether a bracket after `before` holds several arguments, if `before` settles that.
fn takes_list(before: Option<&Token>, vocabulary: &Vocabulary) -> Option<bool> {
    match &before?.symbol {
        // Elsewhere these take two arguments, so a comma is more likely a mistake than a decimal.
        Symbol::Function(Function::Ln | Function::Atan) => Some(true),
        Symbol::Function(function) => Some(!function.takes_one()),
        Symbol::Name(name) => {
            let is_unknown_word = name.len() > 2 && !vocabulary.knows(name);
            let may_be_function = is_unknown_word || vocabulary.functions.contains(name);
            may_be_function.then(|| greek_letter(name).is_none())
        }
        _ => None,
    }
}

/// The number that three tokens spell, if they are a decimal.
fn decimal(
    first: &Token,
    comma: &Token,
    last: &Token,
    notes: &mut Vec<Remark<Note>>,
) -> Option<Token> {
    let whole = first.number()?;
    let decimals = last.number()?;
    if !is_decimal(first, comma, last) {
        return None;
    }
    let span = first.span.to(last.span);
    if decimals.len() == THOUSANDS_GROUP && whole != "0" {
        let note = Note::DecimalComma {
            whole: whole.to_owned(),
            decimals: decimals.to_owned(),
        };
        notes.push(Remark::new(span, note));
    }
    let number = Symbol::Number(format!("{whole}.{decimals}"));
    Some(Token::new(number, span, first.spaced))
}
