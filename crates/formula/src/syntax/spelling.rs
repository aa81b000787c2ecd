//! Words that split into new names, and so may not be what their author meant.

use super::token::{Symbol, Token};
use super::vocabulary::Vocabulary;
use super::word::{Role, Word};
use crate::edit::Edit;
use crate::function::Function;
use crate::mistake::Mistake;
use crate::name::{greek_letter, greek_names, unicode};
use crate::note::{Note, SplitHint};
use crate::remark::Remark;
use crate::span::Span;
use std::ops::Range;

/// Functions of other languages that Actio lacks.
const UNAVAILABLE: [&str; 12] = [
    "erf",
    "erfc",
    "ceil",
    "ceiling",
    "round",
    "sinc",
    "cbrt",
    "log2",
    "hypot",
    "sum",
    "piecewise",
    "diracdelta",
];

/// Other words for a function, each with the spelling to suggest.
const SYNONYMS: [(&str, &str); 7] = [
    ("cosine", "cos"),
    ("tangent", "tan"),
    ("signum", "sign"),
    ("root", "sqrt"),
    ("tg", "tan"),
    ("ctg", "cot"),
    ("arctg", "arctan"),
];

/// Short forms that are common for a coordinate.
pub(super) const SHORT_FORMS: [&str; 14] = [
    "th", "the", "tht", "thet", "teta", "tet", "ph", "ps", "al", "alp", "pos", "ang", "angle",
    "rad",
];

const UNITS: [&str; 7] = ["kg", "cm", "mm", "km", "Hz", "rad", "deg"];

/// The lengths of a word that may be taken for a misspelt function.
const FUNCTION_LENGTHS: Range<usize> = 3..12;

/// The least length of a word that may be taken for a misspelt Greek letter.
const SHORTEST_GREEK: usize = 4;

/// A longer word of a program is not taken for a product.
const LONGEST_PRODUCT: usize = 3;

/// The most factors that a note lists.
const MOST_FACTORS_SHOWN: usize = 12;

/// Refuses `coss(x)` and `erf(x)`, which would otherwise pass as products of new sliders.
/// `word` stands before a bracket, and was split into `pieces`.
pub(super) fn check_call(
    word: &str,
    pieces: &[Token],
    vocabulary: &Vocabulary,
) -> Result<(), Mistake> {
    let is_new_letter = |name: &str| name.len() == 1 && !vocabulary.knows(name);
    if !pieces.iter().filter_map(Token::name).any(is_new_letter) {
        return Ok(());
    }
    let lower = word.to_ascii_lowercase();
    if UNAVAILABLE.contains(&lower.as_str()) {
        return Err(Mistake::UnavailableFunction(word.to_owned()));
    }
    // The μx of μx(x + a) is no slip for max.
    let has_greek = pieces
        .iter()
        .filter_map(Token::name)
        .any(|name| greek_letter(name).is_some());
    if let [_, .., last] = pieces
        && !has_greek
        && !matches!(last.symbol, Symbol::Function(_))
        && let Some(meant) = function_meant(&lower)
    {
        return Err(Mistake::MisspeltFunction {
            typed: word.to_owned(),
            meant,
        });
    }
    Ok(())
}

/// The function that `word` names elsewhere.
pub(super) fn synonym(word: &str) -> Option<&'static str> {
    let found = SYNONYMS.into_iter().find(|&(synonym, _)| synonym == word);
    found.map(|(_, name)| name)
}

fn function_meant(word: &str) -> Option<&'static str> {
    let has_inner_index = word
        .trim_end_matches(char::is_numeric)
        .contains(char::is_numeric);
    let is_product = has_inner_index || word.starts_with("mg");
    match synonym(word) {
        Some(name) => Some(name),
        None if FUNCTION_LENGTHS.contains(&word.len()) && !is_product => {
            Function::spellings().find(|name| is_one_slip_apart(name, word))
        }
        None => None,
    }
}

/// Whether one letter is added, dropped or changed, or two neighbours are swapped.
fn is_one_slip_apart(a: &str, b: &str) -> bool {
    // From three letters on, a slip leaves the first or the last one in place.
    let ends = |word: &str| (word.bytes().next(), word.bytes().next_back());
    let ((a_first, a_last), (b_first, b_last)) = (ends(a), ends(b));
    let is_near = (a_first == b_first || a_last == b_last)
        && a.chars().count().abs_diff(b.chars().count()) <= 1;
    (is_near || a.len().max(b.len()) < 3) && strsim::osa_distance(a, b) == 1
}

/// Says that a short `word` of a program is one new name, as it might be a product.
pub(super) fn note_on_whole(word: &Word, vocabulary: &Vocabulary) -> Option<Remark<Note>> {
    let [only] = word.letters() else {
        return None;
    };
    let is_short = only.role == Role::Whole && only.text.len() <= LONGEST_PRODUCT;
    (is_short && !vocabulary.knows(&only.text)).then(|| {
        let factors: Vec<String> = only.text.chars().map(String::from).collect();
        let edit = Edit::new(only.span, format!("({})", factors.join("*")));
        let reading = format!("one name, {}", only.text);
        Remark::new(only.span, Note::choice(reading, factors.join("·"), edit))
    })
}

/// Says that the `pieces` of a differentiated `word` such as `th` are not one coordinate.
pub(super) fn note_on_short_form(word: &Word, pieces: &[Token]) -> Option<Note> {
    let stem = word.stem();
    let names: Vec<&str> = pieces.iter().filter_map(Token::name).collect();
    (names.len() > 1 && SHORT_FORMS.contains(&stem)).then(|| {
        let name = names.concat();
        let line = Edit::new(Span::default(), format!("{name}(0) = 0\n"));
        let reading = format!("the product {}'", names.join("·"));
        Note::choice(reading, format!("one coordinate, {name}"), line)
    })
}

/// Says how each run of names was read, wherever that made up a new name.
pub(super) fn note_new_names(
    tokens: &[Token],
    vocabulary: &Vocabulary,
    notes: &mut Vec<Remark<Note>>,
) {
    let touch = |a: &Token, b: &Token| a.name().is_some() && b.name().is_some() && b.runs_on;
    let mut names = Vec::new();
    for run in tokens.chunk_by(touch) {
        names.clear();
        names.extend(run.iter().filter_map(Token::name));
        if let Some(note) = note_on(&names, vocabulary) {
            notes.push(Remark::new(run[0].span.to(run[run.len() - 1].span), note));
        }
    }
}

fn note_on(names: &[&str], vocabulary: &Vocabulary) -> Option<Note> {
    if names.iter().all(|name| vocabulary.knows(name)) {
        return None;
    }
    if let [name] = *names {
        let base = name.strip_suffix('2')?;
        let may_be_square = vocabulary.variables.contains(base);
        return may_be_square.then(|| Note::IndexNotSquare(name.to_owned()));
    }
    let shown = names.iter().take(MOST_FACTORS_SHOWN);
    Some(Note::Split {
        factors: shown.map(|name| unicode(name, 0)).collect(),
        hint: hint_on(names),
    })
}

fn hint_on(names: &[&str]) -> Option<SplitHint> {
    let run = &*names.concat();
    // In btheta, the Greek name is spelt right.
    let is_spelt_right = names
        .iter()
        .any(|name| greek_letter(name).is_some() && is_one_slip_apart(name, run));
    if run.len() >= SHORTEST_GREEK
        && !is_spelt_right
        && let Some(name) =
            greek_names().find(|name| name != &"ell" && is_one_slip_apart(name, run))
    {
        return Some(SplitHint::Greek(name));
    }
    UNITS.contains(&run).then_some(SplitHint::Unit)
}
