//! What can be told of a text's names before its formulas are parsed.

use super::head::{Head, Keyword};
use super::line::Line;
use super::phrase::Phrase;
use super::split;
use super::token::{Symbol, Token};
use super::vocabulary::Vocabulary;

/// The names that the heads of `lines` define, all taken for constants.
pub(super) fn defined(lines: &[Line]) -> Vocabulary {
    let mut vocabulary = Vocabulary::default();
    for line in lines.iter().filter(|line| line.velocity.is_none()) {
        match &line.head {
            Head::Definition { name, .. } => vocabulary.constants.extend([name.clone()]),
            Head::Initial(initial) => vocabulary.constants.extend([initial.name.clone()]),
            Head::Keyword(_) => {
                let listed = line.body.names().unwrap_or_default();
                vocabulary
                    .constants
                    .extend(listed.into_iter().map(|each| each.name));
            }
            Head::None => {}
        }
    }
    vocabulary
}

/// The right-hand sides of `lines` that are formulas.
pub(super) fn formulas(lines: &[Line]) -> impl Iterator<Item = &Phrase> + Clone {
    let is_formula = |line: &&Line| {
        !matches!(
            line.head,
            Head::Keyword(Keyword::Coordinates | Keyword::Draw)
        )
    };
    lines.iter().filter(is_formula).map(|line| &line.body)
}

/// What `token` splits into, which is nothing unless it is a word.
pub(super) fn pieces(token: &Token, vocabulary: &Vocabulary) -> Vec<Token> {
    match &token.symbol {
        Symbol::Word(word) => split::tokens(word, token.spaced, vocabulary),
        _ => Vec::new(),
    }
}

/// The names in the words among `tokens`.
pub(super) fn names(tokens: &[Token], vocabulary: &Vocabulary) -> Vec<String> {
    let pieces = tokens.iter().flat_map(|token| pieces(token, vocabulary));
    pieces
        .filter_map(|piece| piece.name().map(str::to_owned))
        .collect()
}
