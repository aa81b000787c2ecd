//! The body of a line, and the ways to read it once the vocabulary is known.

use super::decimal::{self, Outermost};
use super::parser::Parser;
use super::token::{Mark, Sign, Symbol, Token, span_of};
use super::vocabulary::Vocabulary;
use super::{leibniz, resolve, spelling, spoken};
use crate::expr::Expr;
use crate::mistake::Mistake;
use crate::note::Note;
use crate::remark::Remark;
use crate::span::Span;

/// A formula that is not yet parsed.
#[derive(Clone, Debug)]
pub struct Phrase {
    pub(super) tokens: Vec<Token>,
    /// On the choices that were made before it is parsed.
    pub(super) notes: Vec<Remark<Note>>,
    /// Where it is, or what comes before it if it is empty.
    pub span: Span,
}

/// A word, then points and numbers side by side: `rod (0, 0) (X, Y)`.
#[derive(Clone, Debug)]
pub struct Command {
    pub word: String,
    pub arguments: Vec<Expr>,
}

/// A name in a list.
#[derive(Clone, Debug)]
pub struct Listed {
    pub name: String,
    pub span: Span,
}

/// A name with a time derivative, as it is written.
#[derive(Clone, Debug)]
pub struct Derivative {
    pub name: String,
    pub span: Span,
    pub mark: Mark,
}

impl Phrase {
    /// The phrase of `tokens`, which come after the span `before`.
    pub(super) fn new(tokens: &[Token], before: Span) -> Self {
        Self {
            tokens: tokens.to_vec(),
            notes: Vec::new(),
            span: span_of(tokens).unwrap_or(before),
        }
    }

    /// Reads it as one formula, adding to `notes` where there was a choice.
    pub fn parse(
        &self,
        vocabulary: &Vocabulary,
        notes: &mut Vec<Remark<Note>>,
    ) -> Result<Expr, Remark<Mistake>> {
        notes.extend_from_slice(&self.notes);
        let tokens = prepare(&self.tokens, Outermost::Groups, vocabulary, notes)?;
        Parser::new(&tokens, self.span, vocabulary, notes).formula()
    }

    /// Whether it may hold no name but pi and e. That is quicker to rule out than to parse it.
    pub fn may_be_constant(&self, vocabulary: &Vocabulary) -> bool {
        self.tokens.iter().all(|token| token.mark().is_none())
            && !resolve::has_unknown(&self.tokens, vocabulary)
    }

    /// Reads it as a command, adding to `notes` where there was a choice.
    pub fn parse_command(
        &self,
        vocabulary: &Vocabulary,
        notes: &mut Vec<Remark<Note>>,
    ) -> Result<Command, Remark<Mistake>> {
        let Some(word) = self.tokens.first().and_then(Token::word) else {
            return Err(Remark::new(self.span, Mistake::ExpectedWord));
        };
        let tokens = prepare(&self.tokens[1..], Outermost::Points, vocabulary, notes)?;
        let arguments = Parser::new(&tokens, self.span, vocabulary, notes).arguments()?;
        let word = word.to_owned();
        Ok(Command { word, arguments })
    }

    /// Reads it as a list of whole words, with or without punctuation.
    pub fn names(&self) -> Result<Vec<Listed>, Remark<Mistake>> {
        let mut names = Vec::new();
        for token in &self.tokens {
            match &token.symbol {
                Symbol::Word(word) => names.push(Listed {
                    name: word.text().to_owned(),
                    span: token.span,
                }),
                Symbol::Sign(Sign::Comma | Sign::Colon | Sign::Equals) => {}
                Symbol::Open(_) | Symbol::Close(_) => {}
                _ => return Err(Remark::new(token.span, Mistake::ExpectedNames)),
            }
        }
        Ok(names)
    }

    /// The names that carry a time derivative. There are none if a word is refused.
    pub fn differentiated(&self, vocabulary: &Vocabulary) -> Vec<String> {
        let derivatives = self.derivatives(vocabulary).into_iter();
        derivatives.map(|derivative| derivative.name).collect()
    }

    /// Each time derivative of a name, in order. There are none if a word is refused.
    pub fn derivatives(&self, vocabulary: &Vocabulary) -> Vec<Derivative> {
        let resolved = resolved(&self.tokens, vocabulary, &mut Vec::new());
        let derivative = |pair: &[Token]| {
            Some(Derivative {
                mark: pair[1].mark()?,
                name: pair[0].name()?.to_owned(),
                span: pair[0].span.to(pair[1].span),
            })
        };
        let tokens = resolved.unwrap_or_default();
        tokens.windows(2).filter_map(derivative).collect()
    }
}

/// The passes over tokens that come before the parser, in order.
fn prepare(
    tokens: &[Token],
    outermost: Outermost,
    vocabulary: &Vocabulary,
    notes: &mut Vec<Remark<Note>>,
) -> Result<Vec<Token>, Remark<Mistake>> {
    let tokens = resolved(tokens, vocabulary, notes)?;
    spelling::note_new_names(&tokens, vocabulary, notes);
    Ok(decimal::join(tokens, outermost, vocabulary, notes))
}

/// The first of those passes, which settle the names and their derivatives.
fn resolved(
    tokens: &[Token],
    vocabulary: &Vocabulary,
    notes: &mut Vec<Remark<Note>>,
) -> Result<Vec<Token>, Remark<Mistake>> {
    let tokens = spoken::dots(tokens, vocabulary);
    let tokens = resolve::words(&tokens, vocabulary, notes)?;
    let tokens = resolve::primed_names(tokens, vocabulary);
    let tokens = leibniz::rewrite(tokens, vocabulary);
    Ok(resolve::dotted_names(tokens, vocabulary))
}
