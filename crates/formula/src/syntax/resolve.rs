//! Turning each word into names and functions.

use super::foreign::Foreign;
use super::token::{Sign, Symbol, Token, group_length, lone_in_brackets};
use super::vocabulary::{Vocabulary, dotted_name, primed_name};
use super::word::{Letter, Word};
use super::{spelling, split};
use crate::constant::Constant;
use crate::edit::Edit;
use crate::function::Function;
use crate::mistake::Mistake;
use crate::note::Note;
use crate::remark::Remark;

/// `tokens` without any [`Symbol::Word`].
pub(super) fn words(
    tokens: &[Token],
    vocabulary: &Vocabulary,
    notes: &mut Vec<Remark<Note>>,
) -> Result<Vec<Token>, Remark<Mistake>> {
    let mut resolved = Vec::with_capacity(tokens.len());
    let mut rest = tokens;
    while let Some(token) = rest.split_off_first() {
        let Symbol::Word(word) = &token.symbol else {
            resolved.push(token.clone());
            continue;
        };
        let mut pieces = resolve(word, token, rest, vocabulary, notes)?;
        if pieces[0].is(Sign::Degree) {
            resolved.pop_if(|last: &mut Token| last.is(Sign::Times));
        }
        resolved.append(&mut pieces);
    }
    Ok(resolved)
}

/// Makes one name of `k'` wherever the vocabulary has such a constant.
pub(super) fn primed_names(mut tokens: Vec<Token>, vocabulary: &Vocabulary) -> Vec<Token> {
    tokens.dedup_by(|prime, last| {
        let name = last
            .name()
            .filter(|name| prime.is(Sign::Prime) && !vocabulary.variables.contains(name));
        rename(name.map(primed_name), last, prime, vocabulary)
    });
    tokens
}

/// Makes one name of `ẋ` wherever the text gives that velocity a formula.
pub(super) fn dotted_names(mut tokens: Vec<Token>, vocabulary: &Vocabulary) -> Vec<Token> {
    tokens.dedup_by(|mark, last| {
        let name = mark.mark().and(last.name()).map(dotted_name);
        rename(name, last, mark, vocabulary)
    });
    tokens
}

/// Makes `token` and the `mark` after it one `name` if that is defined, and says whether it is.
fn rename(name: Option<String>, token: &mut Token, mark: &Token, vocabulary: &Vocabulary) -> bool {
    let Some(name) = name.filter(|name| vocabulary.defines(name)) else {
        return false;
    };
    token.symbol = Symbol::Name(name);
    token.span = token.span.to(mark.span);
    true
}

/// Whether some word among `tokens` is refused, or gives a name that is no constant or operator.
/// It reads no further than the first such.
pub(super) fn has_unknown(mut tokens: &[Token], vocabulary: &Vocabulary) -> bool {
    let is_unknown = |name: &str| Constant::named(name).is_none() && Foreign::named(name).is_none();
    while let Some(token) = tokens.split_off_first() {
        let Symbol::Word(word) = &token.symbol else {
            continue;
        };
        let Ok(pieces) = resolve(word, token, tokens, vocabulary, &mut Vec::new()) else {
            return true;
        };
        if pieces.iter().filter_map(Token::name).any(is_unknown) {
            return true;
        }
    }
    false
}

/// What the `word` of `token` stands for, given the tokens that follow it. It is never nothing.
fn resolve(
    word: &Word,
    token: &Token,
    following: &[Token],
    vocabulary: &Vocabulary,
    notes: &mut Vec<Remark<Note>>,
) -> Result<Vec<Token>, Remark<Mistake>> {
    let text = word.text();
    if text == "Degree" {
        return Ok(vec![token.replaced_by(Symbol::Sign(Sign::Degree))]);
    }
    let one_name = |name: &str| Ok(vec![token.replaced_by(Symbol::Name(name.to_owned()))]);
    let is_called = following.first().is_some_and(Token::opens);
    let is_typed_out = word.letters().iter().all(Letter::is_plain);
    if is_called && let Some(name) = operator(text, following, vocabulary) {
        return one_name(name);
    }
    if (is_typed_out && vocabulary.defines(text)) || (is_called && Foreign::named(text).is_some()) {
        return one_name(text);
    }
    if is_typed_out && matches!(text, "Pi" | "PI" | "M_PI") {
        return one_name("pi");
    }
    if text == "E" && starts_with_variable_exponent(following) {
        notes.push(Remark::new(token.span, Note::CapitalExponential));
        return one_name("e");
    }
    let pieces = split::tokens(word, token.spaced, vocabulary);
    notes.extend(spelling::note_on_whole(word, vocabulary));
    let mut after = pieces.iter().chain(following.first());
    if after.any(|next| next.mark().is_some()) {
        let note = spelling::note_on_short_form(word, &pieces);
        notes.extend(note.map(|note| Remark::new(token.span, note)));
    }
    if is_called {
        spelling::check_call(text, &pieces, vocabulary)
            .map_err(|mistake| Remark::new(token.span, mistake))?;
    }
    if let [_, _, ..] = pieces[..]
        && let Some(meant) = spelling::synonym(text)
    {
        let note = Note::choice("a product", meant, Edit::new(token.span, meant));
        notes.push(Remark::new(token.span, note));
    }
    if let Some(rest) = text.strip_prefix('a')
        && Function::named(rest).is_some_and(Function::is_trigonometric)
        && vocabulary.defines("a")
    {
        notes.push(Remark::new(
            token.span,
            Note::InverseNotProduct(rest.to_owned()),
        ));
    }
    Ok(pieces)
}

/// The foreign word that the call of a single letter stands for: `D[…, t]` or `S(1)/2`.
/// The brackets start the `following` tokens.
fn operator(word: &str, following: &[Token], vocabulary: &Vocabulary) -> Option<&'static str> {
    match word {
        "D" if is_by_time(following) && !vocabulary.functions.contains(word) => Some("diff"),
        "S" if is_exact_fraction(following) && !vocabulary.defines(word) => Some("sympify"),
        _ => None,
    }
}

/// Whether `tokens` start with arguments of which the last is the time.
fn is_by_time(tokens: &[Token]) -> bool {
    let is_time = |token: &Token| token.word() == Some("t");
    match &tokens[..group_length(tokens)] {
        [.., comma, last, _] if is_time(last) => comma.is(Sign::Comma),
        // With its order, as in {t, 1}.
        [.., comma, open, by, _, _, _, _] => comma.is(Sign::Comma) && open.opens() && is_time(by),
        _ => false,
    }
}

/// Whether `tokens` start like `(1)/2`.
fn is_exact_fraction(tokens: &[Token]) -> bool {
    let (call, after) = tokens.split_at(group_length(tokens));
    lone_in_brackets(call).and_then(Token::number).is_some()
        && after.first().is_some_and(|next| next.is(Sign::Slash))
}

/// `E^x` is Mathematica's exponential, while `E^2` is the square of a parameter.
fn starts_with_variable_exponent(tokens: &[Token]) -> bool {
    let Some((caret, exponent)) = tokens.split_first() else {
        return false;
    };
    let first = lone_in_brackets(exponent).or(exponent.first());
    caret.is(Sign::Caret) && !caret.spaced && first.is_some_and(|token| token.number().is_none())
}
