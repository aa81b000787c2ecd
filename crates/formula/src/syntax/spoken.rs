//! The word "dot" on its own: `dot q` as in AsciiMath, `dot(q)` as in Typst, or `q dot` as it is said.

use super::token::{Sign, Symbol, Token, lone_in_brackets};
use super::vocabulary::Vocabulary;
use std::borrow::Cow;

/// `tokens` with a dot after each name that such a word belongs to.
pub(super) fn dots<'a>(tokens: &'a [Token], vocabulary: &Vocabulary) -> Cow<'a, [Token]> {
    let is_dot = |token: &Token| token.word() == Some("dot");
    let mut places = (0..tokens.len())
        .filter(|&at| is_dot(&tokens[at]))
        .peekable();
    if places.peek().is_none() || vocabulary.defines("dot") {
        return Cow::Borrowed(tokens);
    }
    let comes_first = places.all(|at| subject(&tokens[at + 1..]).is_some());
    let mut output: Vec<Token> = Vec::new();
    let mut rest = tokens;
    while let Some(token) = rest.split_off_first() {
        let dot = token.replaced_by(Symbol::Sign(Sign::Dot));
        if is_dot(token)
            && comes_first
            && let Some((name, length)) = subject(rest)
        {
            output.extend([
                name.clone(),
                Token {
                    span: dot.span.to(rest[length - 1].span),
                    ..dot
                },
            ]);
            rest = &rest[length..];
        } else if is_dot(token) && output.last().and_then(Token::word).is_some() {
            output.push(dot);
        } else {
            output.push(token.clone());
        }
    }
    Cow::Owned(output)
}

/// The word that `tokens` start with, perhaps in brackets, and how many tokens that takes.
fn subject(tokens: &[Token]) -> Option<(&Token, usize)> {
    let bracketed = lone_in_brackets(tokens).map(|inside| (inside, 3));
    let (word, length) = bracketed.or(Some((tokens.first()?, 1)))?;
    word.word().map(|_| (word, length))
}
