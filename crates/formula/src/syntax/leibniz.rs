//! Time derivatives that span several tokens, such as Leibniz's `dx/dt`.

use super::foreign::Foreign;
use super::token::{Sign, Symbol, Token};
use super::vocabulary::Vocabulary;
use crate::mistake::Mistake;

/// What one token of a pattern must be.
#[derive(Clone, Copy, PartialEq)]
enum Part {
    /// Any name: the one that is differentiated.
    Subject,
    Name(&'static str),
    Is(Sign),
    /// The order of the derivative.
    Order(&'static str),
    /// `D`, or a foreign word for a derivative.
    Operator,
    /// A foreign word that can only mean a derivative, even with one argument.
    Verb,
    Open,
    Close,
}

use Part::{Close, Open, Operator, Subject, Verb};
const ONE: Part = Part::Order("1");
const TWO: Part = Part::Order("2");
const D: Part = Part::Name("d");
const T: Part = Part::Name("t");
const OVER: Part = Part::Is(Sign::Slash);
const FRAC: Part = Part::Is(Sign::Fraction);
const POWER: Part = Part::Is(Sign::Caret);
const COMMA: Part = Part::Is(Sign::Comma);

/// Each pattern, after the order of its derivative. One without a subject is the prefix d/dt.
#[rustfmt::skip]
const PATTERNS: &[(usize, &[Part])] = &[
    (1, &[D, Subject, OVER, D, T]),
    (1, &[D, Subject, Open, T, Close, OVER, D, T]),
    (1, &[D, Open, Subject, Close, OVER, D, T]),
    (1, &[FRAC, Open, D, Subject, Close, Open, D, T, Close]),
    (1, &[Operator, Open, Subject, COMMA, T, Close]),
    (1, &[Operator, Open, Subject, Open, T, Close, COMMA, T, Close]),
    (1, &[Operator, Open, Subject, COMMA, Open, T, COMMA, ONE, Close, Close]),
    (1, &[Operator, Open, Subject, Open, T, Close, COMMA, Open, T, COMMA, ONE, Close, Close]),
    (1, &[FRAC, Open, D, Subject, Open, T, Close, Close, Open, D, T, Close]),
    (1, &[Verb, Open, ONE, Close, Open, Subject, Close]),
    (1, &[Operator, Open, Subject, Close, Open, T, Close]),
    (1, &[Verb, Open, Subject, Close]),
    (1, &[Verb, Open, Subject, Open, T, Close, Close]),
    (2, &[D, POWER, TWO, Subject, OVER, D, T, POWER, TWO]),
    (2, &[D, POWER, Open, TWO, Close, Subject, OVER, D, T, POWER, Open, TWO, Close]),
    (2, &[FRAC, Open, D, POWER, TWO, Subject, Close, Open, D, T, POWER, TWO, Close]),
    (1, &[Subject, Open, T, Close, Part::Is(Sign::Dot)]),
    (1, &[D, OVER, D, T]),
    (1, &[FRAC, Open, D, Close, Open, D, T, Close]),
];

impl Part {
    fn fits(self, token: &Token) -> bool {
        match self {
            Subject => token.name().is_some(),
            Part::Name(name) => token.name() == Some(name),
            Part::Is(sign) => token.is(sign),
            Part::Order(order) => token.number() == Some(order),
            Verb => token.name().and_then(Foreign::named) == Some(Foreign::Derivative),
            Operator => token.name().is_some_and(Foreign::differentiates),
            Open => token.opens(),
            Close => token.closes(),
        }
    }
}

/// Writes each derivative with primes or [`Symbol::Rate`], unless the text defines `dt`.
pub(super) fn rewrite(tokens: Vec<Token>, vocabulary: &Vocabulary) -> Vec<Token> {
    if vocabulary.defines("dt") {
        return tokens;
    }
    let mut rewritten = Vec::with_capacity(tokens.len());
    let mut input = tokens.into_iter();
    while let rest @ [first, ..] = input.as_slice() {
        if !may_start_derivative(rest) {
            rewritten.extend(input.next());
        } else if let Some(&(order, pattern)) =
            PATTERNS.iter().find(|(_, parts)| starts_with(rest, parts))
        {
            let matched = &rest[..pattern.len()];
            let span = first.span.to(matched[matched.len() - 1].span);
            for symbol in derivative(order, pattern, matched) {
                rewritten.push(Token::new(symbol, span, true));
            }
            input.nth(pattern.len() - 1);
        } else if is_slope(rest, vocabulary) {
            rewritten.push(first.replaced_by(Symbol::Fault(Mistake::DerivativeNotByTime.into())));
            input.next();
        } else {
            rewritten.extend(input.next());
        }
    }
    settle_rates(rewritten)
}

/// Whether `tokens` start as some pattern or slope does, which most do not.
fn may_start_derivative(tokens: &[Token]) -> bool {
    match tokens {
        [first, second, ..] if let Symbol::Name(name) = &first.symbol => {
            name == "d" || second.opens()
        }
        [first, _, third, ..] => first.is(Sign::Fraction) && D.fits(third),
        _ => false,
    }
}

/// Makes a prime of each d/dt before a lone `x(t)`, so that x is seen to move.
fn settle_rates(mut tokens: Vec<Token>) -> Vec<Token> {
    const RATE_OF_NAME: [Part; 4] = [Subject, Open, T, Close];
    for at in 0..tokens.len() {
        if !matches!(tokens[at].symbol, Symbol::Rate) {
            continue;
        }
        let rest = &tokens[at + 1..];
        let is_raised = rest
            .get(RATE_OF_NAME.len())
            .is_some_and(|next| next.is(Sign::Caret));
        if starts_with(rest, &RATE_OF_NAME) && !is_raised {
            let span = tokens[at].span.to(rest[0].span);
            tokens[at] = Token::new(rest[0].symbol.clone(), span, true);
            tokens[at + 1] = Token::new(Symbol::Sign(Sign::Dot), span, false);
        }
    }
    tokens
}

/// Whether `tokens` start with dy/dx, where d is no parameter.
fn is_slope(tokens: &[Token], vocabulary: &Vocabulary) -> bool {
    const SLOPES: [&[Part]; 2] = [
        &[D, Subject, OVER, D, Subject],
        &[FRAC, Open, D, Subject, Close, Open, D, Subject, Close],
    ];
    let is_tight = tokens.get(4).is_some_and(|last| !last.spaced) || tokens[0].is(Sign::Fraction);
    SLOPES.iter().any(|slope| starts_with(tokens, slope)) && is_tight && !vocabulary.defines("d")
}

fn starts_with(tokens: &[Token], pattern: &[Part]) -> bool {
    pattern.len() <= tokens.len()
        && pattern
            .iter()
            .zip(tokens)
            .all(|(part, token)| part.fits(token))
}

fn derivative(order: usize, pattern: &[Part], matched: &[Token]) -> Vec<Symbol> {
    let Some(subject) = pattern.iter().position(|&part| part == Subject) else {
        return vec![Symbol::Rate; order];
    };
    let mut symbols = vec![matched[subject].symbol.clone()];
    symbols.extend(std::iter::repeat_n(Symbol::Sign(Sign::Dot), order));
    symbols
}
