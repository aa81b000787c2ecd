//! A text that has vectors. Only there do · and × differ, and 𝐫 from r.

use super::census;
use super::glyph::Face;
use super::head::{Head, Keyword};
use super::line::Line;
use super::phrase::Phrase;
use super::statement::Statement;
use super::token::{Bracket, Sign, Symbol, Token, group_length, split_outside};
use super::vocabulary::Vocabulary;
use super::word::{Letter, Word, spell};
use crate::expr::Kind;
use crate::name::arrowed;
use rustc_hash::FxHashSet;

const DOTS: [&str; 6] = ["·", "⋅", "∙", "•", r"\cdot", r"\bullet"];
const CROSSES: [&str; 5] = ["×", "✕", "⨯", r"\times", r"\wedge"];

/// What stands between the formulas of a constraint.
const IN_CONSTRAINTS: [Sign; 5] = [
    Sign::Equals,
    Sign::AtLeast,
    Sign::AtMost,
    Sign::Bounce,
    Sign::While,
];

/// Whether a formula among `lines` lists components, or calls `dot` or `cross` with two arguments.
pub(super) fn has_vectors(lines: &[Line]) -> bool {
    let may_list = |phrase: &&Phrase| phrase.tokens.iter().any(|token| token.is(Sign::Comma));
    let formulas = lines.iter().filter(|line| !is_list(line));
    let listing: Vec<&Phrase> = formulas.map(|line| &line.body).filter(may_list).collect();
    if listing.is_empty() {
        return false;
    }
    let vocabulary = vocabulary(lines);
    listing.into_iter().any(|phrase| {
        let is_call = |at: usize| call(&phrase.tokens[at..], &vocabulary).is_some();
        (0..phrase.tokens.len()).any(is_call) || has_tuple(phrase, &vocabulary)
    })
}

/// The commas of these lines part names, or the components of points.
fn is_list(line: &Line) -> bool {
    matches!(
        line.head,
        Head::Keyword(Keyword::Coordinates | Keyword::Draw)
    )
}

fn vocabulary(lines: &[Line]) -> Vocabulary {
    let mut vocabulary = census::defined(lines);
    for line in lines {
        if let Head::Definition { name, formals } = &line.head
            && !formals.is_empty()
        {
            vocabulary.functions.insert(name.clone());
        }
    }
    vocabulary
}

fn has_tuple(phrase: &Phrase, vocabulary: &Vocabulary) -> bool {
    let mut found = false;
    let parts_constraint = |token: &Token| IN_CONSTRAINTS.iter().any(|&sign| token.is(sign));
    for side in phrase.tokens.split(parts_constraint) {
        if let Ok(formula) = Phrase::new(side, phrase.span).parse(vocabulary, &mut Vec::new()) {
            formula.walk(&mut |part| found |= matches!(part.kind, Kind::Tuple(_)));
        }
    }
    found
}

/// `dot(a, b)` or `cross(a, b)`, with its places counted from the word.
struct Call {
    sign: Sign,
    comma: usize,
    close: usize,
}

fn call(tokens: &[Token], vocabulary: &Vocabulary) -> Option<Call> {
    let (word, rest) = tokens.split_first()?;
    let word = word.word()?;
    let sign = match word {
        "dot" | "Dot" => Sign::Inner,
        "cross" | "Cross" => Sign::Cross,
        _ => return None,
    };
    if vocabulary.defines(word) || !rest.first()?.opens() {
        return None;
    }
    let close = group_length(rest);
    let mut arguments = split_outside(rest.get(1..close - 1)?, |token| token.is(Sign::Comma));
    let comma = 2 + arguments.next()?.len();
    (arguments.count() == 1).then_some(Call { sign, comma, close })
}

/// Writes `dot(a, b)` as `((a)·(b))`, and `cross(a, b)` likewise.
pub(super) fn spell_out_calls(lines: &mut [Line]) {
    let vocabulary = vocabulary(lines);
    for tokens in lines.iter_mut().map(|line| &mut line.body.tokens) {
        // Each call adds tokens, so they are taken from the last.
        for at in (0..tokens.len()).rev() {
            let Some(Call { sign, comma, close }) = call(&tokens[at..], &vocabulary) else {
                continue;
            };
            let (open, shut) = (Symbol::Open(Bracket::Round), Symbol::Close(Bracket::Round));
            let mut write = |place: usize, symbols: &[Symbol]| {
                let old = tokens[place].clone();
                let new = symbols.iter().map(|symbol| old.replaced_by(symbol.clone()));
                tokens.splice(place..=place, new.collect::<Vec<_>>());
            };
            write(at + close, &[shut.clone(), shut.clone()]);
            write(at + comma, &[shut, Symbol::Sign(sign), open.clone()]);
            write(at + 1, std::slice::from_ref(&open));
            write(at, &[open]);
            // The bracket is not that of a call of the name before it.
            tokens[at].spaced = true;
        }
    }
}

/// Gives each sign of a product in `lines` the meaning that it was typed with in `text`, and each
/// bold or arrowed letter a name of its own. The lines were read from these `statements`.
pub(super) fn tell_apart(lines: &mut [Line], statements: &[Statement], text: &str) {
    let heads = statements.iter().filter_map(|each| each.sides().0.first());
    let marked = heads.filter(|head| letters(head).iter().any(is_marked));
    let starts: FxHashSet<usize> = marked.map(|head| head.span.start).collect();
    let mut defined = Defined::default();
    for line in lines.iter_mut() {
        let Head::Definition { name, .. } = &mut line.head else {
            continue;
        };
        if starts.contains(&line.head_span.start) && !is_hatted(name) {
            defined.marked.insert(name.clone());
            *name = arrowed(name);
        } else {
            defined.plain.insert(name.clone());
        }
    }
    let is_formula = |line: &&mut Line| line.head != Head::Keyword(Keyword::Coordinates);
    let formulas = lines.iter_mut().filter(is_formula);
    for phrase in formulas.map(|line| &mut line.body) {
        for token in std::mem::take(&mut phrase.tokens) {
            if letters(&token).iter().any(is_marked) {
                add_names(&token, &defined, &mut phrase.tokens);
            } else {
                phrase.tokens.push(as_typed(token, text));
            }
        }
    }
}

/// The names that heads define, by their plain letters.
#[derive(Default)]
struct Defined {
    marked: FxHashSet<String>,
    plain: FxHashSet<String>,
}

impl Defined {
    /// Whether a bold `name` differs from the plain one. It does not if only that has a line.
    fn is_apart(&self, name: &str) -> bool {
        !is_hatted(name) && (self.marked.contains(name) || !self.plain.contains(name))
    }
}

fn as_typed(token: Token, text: &str) -> Token {
    if !token.is(Sign::Times) {
        return token;
    }
    let sign = match token.span.of(text) {
        typed if DOTS.contains(&typed) => Sign::Inner,
        typed if CROSSES.contains(&typed) => Sign::Cross,
        _ => Sign::Times,
    };
    token.replaced_by(Symbol::Sign(sign))
}

fn letters(token: &Token) -> &[Letter] {
    match &token.symbol {
        Symbol::Word(word) => word.letters(),
        _ => &[],
    }
}

fn is_marked(letter: &Letter) -> bool {
    letter.face != Face::Plain
}

/// A hat is a part of the name, which has no plain form to be told from.
fn is_hatted(name: &str) -> bool {
    name.contains("_hat")
}

/// Adds the pieces of a `word` to `tokens`: a name for each marked letter, and words for the rest.
/// A word that is `defined` stays whole.
fn add_names(word: &Token, defined: &Defined, tokens: &mut Vec<Token>) {
    let mut rest = letters(word);
    let is_whole = defined.marked.contains(&spell(rest));
    let mut spaced = word.spaced;
    while let Some(first) = rest.first() {
        let is_name = is_whole || is_marked(first);
        let length = match is_name {
            true if is_whole => rest.len(),
            true => 1 + subscript_length(&rest[1..]),
            false => rest.iter().take_while(|each| !is_marked(each)).count(),
        };
        let piece;
        (piece, rest) = rest.split_at(length);
        let symbol = match spell(piece) {
            name if is_name && defined.is_apart(&name) => Symbol::Name(arrowed(&name)),
            _ => Symbol::Word(Word::new(piece.to_vec())),
        };
        let span = first.span.to(piece[length - 1].span);
        tokens.push(Token::new(symbol, span, std::mem::take(&mut spaced)));
    }
}

/// How many of `letters` are the subscript of the letter before them.
fn subscript_length(letters: &[Letter]) -> usize {
    let is_digit = |letter: &Letter| letter.text.starts_with(|c: char| c.is_ascii_digit());
    let lowered = |letter: &&Letter| letter.is_subscript() || is_digit(letter);
    let length = letters.iter().take_while(lowered).count();
    if letters[..length].iter().any(Letter::opens_subscript) {
        letters.len()
    } else {
        length
    }
}
