//! Fractions that a PDF gives in several rows, and that cannot be put together again.

use super::statement::Statement;
use super::token::{Sign, Token, span_of};
use crate::mistake::Mistake;
use crate::remark::Remark;
use crate::span::Span;

/// Refuses a row of numerators or denominators, and a line that breaks within ½.
pub(super) fn check(statements: &[Statement], text: &str) -> Result<(), Remark<Mistake>> {
    if let Some(span) = statements.iter().find_map(scattered_half) {
        return Err(Remark::new(span, Mistake::ScatteredHalf));
    }
    // A semicolon is typed, or stands for a head as in `m, k = 1, 2`.
    let is_own_row = |row: &&Statement| {
        let before = Span::new(0, row.tokens[0].span.start).of(text);
        !before.trim_end().ends_with(';')
    };
    let found = statements.windows(2).find_map(|pair| {
        let numbers = pair.iter().find(|row| is_numbers(row));
        let rest = is_broken(&pair[0], &pair[1]).then_some(&pair[1]);
        numbers.or(rest).filter(is_own_row)
    });
    match found.and_then(|row| span_of(&row.tokens)) {
        Some(span) => Err(Remark::new(span, Mistake::StackedFraction)),
        None => Ok(()),
    }
}

/// The `1 2` that starts a term, or the `12` or `21` that does so beside the fallen square ẋ2.
fn scattered_half(row: &Statement) -> Option<Span> {
    let tokens = &row.tokens;
    let has_fallen = |digit| {
        let fits = |pair: &[Token]| pair[0].is(Sign::Dot) && pair[1].number() == Some(digit);
        tokens.windows(2).any(fits)
    };
    let is_flat =
        has_fallen("2") && !has_fallen("1") && !tokens.iter().any(|token| token.is(Sign::Caret));
    let has_head = !row.sides().0.is_empty();
    tokens.windows(4).find_map(|four| {
        let starts_term = has_head && (four[0].is(Sign::Equals) || four[0].adds());
        let digits = match (four[1].number()?, four[2].number()) {
            ("1", Some("2")) => &four[1..3],
            ("12" | "21", None) if is_flat => &four[1..2],
            _ => return None,
        };
        span_of(digits).filter(|_| starts_term)
    })
}

fn is_numbers(row: &Statement) -> bool {
    row.tokens.iter().all(|token| token.number().is_some())
}

/// Whether an energy ends with the 1 of `L = 1`, and a formula without a head starts with the 2.
fn is_broken(above: &Statement, below: &Statement) -> bool {
    let is_energy = match above.sides().0 {
        [] => true,
        [name] => matches!(name.word(), Some("L" | "T")),
        _ => false,
    };
    is_energy
        && above.tokens.last().and_then(Token::number) == Some("1")
        && below.tokens.first().and_then(Token::number) == Some("2")
}
