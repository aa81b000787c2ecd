//! Letters that are set as vectors in a text that gives no components, or with indices.

use super::glyph::Face;
use super::token::{Sign, Symbol, Token};
use super::word::{Letter, spell};
use crate::mistake::Mistake;
use crate::name::{parts, unicode};
use crate::note::Note;
use crate::remark::Remark;
use rustc_hash::FxHashSet;

/// Letters that are hardly ever the exponent of a velocity.
const INDICES: [&str; 4] = ["i", "j", "mu", "nu"];

fn marked(token: &Token) -> Option<&Letter> {
    let Symbol::Word(word) = &token.symbol else {
        return None;
    };
    word.letters()
        .iter()
        .find(|letter| letter.face != Face::Plain)
}

/// Refuses a letter with an arrow, and bold ones in a product, a length or a transpose. The square
/// of one bold letter is let through in each of its spellings.
pub(super) fn refusal(tokens: &[Token]) -> Option<Remark<Mistake>> {
    let first = tokens.iter().find_map(marked)?;
    let arrowed = tokens
        .iter()
        .filter_map(marked)
        .find(|letter| letter.face == Face::Arrow);
    let multiplied = || {
        let is_product = |&at: &usize| tokens[at].is(Sign::Times) && !is_square(tokens, at);
        let mut signs = (0..tokens.len()).filter(is_product);
        signs.find_map(|at| {
            in_term(tokens[at..].iter(), 1).and(in_term(tokens[..at].iter().rev(), -1))
        })
    };
    let is_transposed = |pair: &[Token]| pair[0].is(Sign::Caret) && is_capital_t(&pair[1..]);
    let transposed = || {
        (1..tokens.len())
            .any(|at| is_transposed(&tokens[at - 1..]))
            .then_some(first)
    };
    let measured = || {
        let pieces: Vec<&[Token]> = tokens.split(|token| token.is(Sign::Bar)).collect();
        let lengths = pieces[1..]
            .chunks(2)
            .filter(|pair| !is_squared_length(pair));
        lengths.flat_map(|pair| pair[0]).find_map(marked)
    };
    let letter = arrowed
        .or_else(multiplied)
        .or_else(measured)
        .or_else(transposed)?;
    Some(Remark::new(
        letter.span,
        Mistake::Vector(unicode(&letter.text, 0)),
    ))
}

/// The word of `token` from its bold letter on.
fn bold_name(token: &Token) -> Option<String> {
    let Symbol::Word(word) = &token.symbol else {
        return None;
    };
    let start = word
        .letters()
        .iter()
        .position(|letter| letter.face == Face::Bold)?;
    Some(spell(&word.letters()[start..]))
}

/// Whether one bold name, with as many dots, stands on each side of the sign `at`.
fn is_square(tokens: &[Token], at: usize) -> bool {
    let is_mark = |token: &&Token| token.mark().is_some();
    let mut before = tokens[..at].iter().rev().filter(|token| token.is_seen());
    let mut after = tokens[at + 1..].iter().filter(|token| token.is_seen());
    let dots = before.clone().take_while(is_mark).count();
    let name = before.nth(dots).and_then(bold_name);
    name.is_some()
        && after.next().and_then(bold_name) == name
        && after.take_while(is_mark).count() == dots
}

/// Whether what is between two bars is one name, and what is after them starts with a power.
fn is_squared_length(inside_and_after: &[&[Token]]) -> bool {
    let [inside, [next, rest @ ..]] = inside_and_after else {
        return false;
    };
    let names = inside
        .iter()
        .filter(|token| token.is_seen())
        .filter(|token| token.mark().is_none());
    let exponent = rest.iter().find(|token| token.is_seen());
    names.count() == 1 && next.is(Sign::Caret) && exponent.and_then(Token::number) == Some("2")
}

/// Refuses the upper index of `q̇^i q̇_i` or `g_ij q̇^i q̇^j`, which is no exponent.
pub(super) fn summed_index(tokens: &[Token]) -> Option<Remark<Mistake>> {
    if tokens.iter().all(|token| token.mark().is_none()) {
        return None;
    }
    let seen: Vec<&Token> = tokens.iter().filter(|token| token.is_seen()).collect();
    let is_raised_velocity = |four: &&[&Token]| four[1].mark().is_some() && four[2].is(Sign::Caret);
    let subscripted: FxHashSet<&str> = tokens
        .iter()
        .filter_map(Token::word)
        .filter(|word| word.contains('_'))
        .collect();
    seen.windows(4).filter(is_raised_velocity).find_map(|four| {
        let (base, index) = (four[0].word()?, four[3].word()?);
        let holds_index = |word: &&str| parts(word).1.contains(index);
        let is_summed = subscripted.contains(&*format!("{base}_{index}"))
            || (INDICES.contains(&index) && subscripted.iter().any(holds_index));
        is_summed.then(|| Remark::new(four[3].span, Mistake::SummedIndex(unicode(index, 0))))
    })
}

fn is_capital_t(exponent: &[Token]) -> bool {
    let first = exponent.iter().find(|token| !token.opens());
    first
        .and_then(Token::word)
        .is_some_and(|word| word.starts_with('T'))
}

/// The first vector in the term that `tokens` run through, in `direction` 1 or −1.
fn in_term<'a>(tokens: impl Iterator<Item = &'a Token>, direction: i32) -> Option<&'a Letter> {
    let mut depth = 0;
    let is_in_term = |token: &&Token| {
        depth += direction * token.nesting();
        depth > 0 || (depth == 0 && !token.adds())
    };
    tokens.take_while(is_in_term).find_map(marked)
}

/// Says of each bold letter that it is read as a number.
pub(super) fn notes(tokens: &[Token]) -> impl Iterator<Item = Remark<Note>> {
    let note =
        |letter: &Letter| Remark::new(letter.span, Note::BoldAsNumber(unicode(&letter.text, 0)));
    tokens.iter().filter_map(marked).map(note)
}
