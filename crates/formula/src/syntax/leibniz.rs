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
    D,
    T,
    Over,
    Frac,
    Power,
    Comma,
    Dot,
    /// The order of the derivative, as is the next.
    One,
    Two,
    /// `D`, or a foreign word for a derivative.
    Operator,
    /// A foreign word that can only mean a derivative, even with one argument.
    Verb,
    Open,
    Close,
}

use Part::{Close, Comma, D, Dot, Frac, One, Open, Operator, Over, Power, Subject, T, Two, Verb};

/// Each pattern, after the order of its derivative. One without a subject is the prefix d/dt.
#[rustfmt::skip]
const PATTERNS: &[(usize, &[Part])] = &[
    (1, &[D, Subject, Over, D, T]),
    (1, &[D, Subject, Open, T, Close, Over, D, T]),
    (1, &[D, Open, Subject, Close, Over, D, T]),
    (1, &[Frac, Open, D, Subject, Close, Open, D, T, Close]),
    (1, &[Operator, Open, Subject, Comma, T, Close]),
    (1, &[Operator, Open, Subject, Open, T, Close, Comma, T, Close]),
    (1, &[Operator, Open, Subject, Comma, Open, T, Comma, One, Close, Close]),
    (1, &[Operator, Open, Subject, Open, T, Close, Comma, Open, T, Comma, One, Close, Close]),
    (1, &[Frac, Open, D, Subject, Open, T, Close, Close, Open, D, T, Close]),
    (1, &[Verb, Open, One, Close, Open, Subject, Close]),
    (1, &[Operator, Open, Subject, Close, Open, T, Close]),
    (1, &[Verb, Open, Subject, Close]),
    (1, &[Verb, Open, Subject, Open, T, Close, Close]),
    (2, &[D, Power, Two, Subject, Over, D, T, Power, Two]),
    (2, &[D, Power, Open, Two, Close, Subject, Over, D, T, Power, Open, Two, Close]),
    (2, &[Frac, Open, D, Power, Two, Subject, Close, Open, D, T, Power, Two, Close]),
    (1, &[Subject, Open, T, Close, Dot]),
    (1, &[D, Over, D, T]),
    (1, &[Frac, Open, D, Close, Open, D, T, Close]),
];

/// dy/dx.
const SLOPES: [&[Part]; 2] = [
    &[D, Subject, Over, D, Subject],
    &[Frac, Open, D, Subject, Close, Open, D, Subject, Close],
];

/// A set of parts, with a bit for each.
#[derive(Clone, Copy)]
struct Parts(u16);

impl Parts {
    const NONE: Self = Self(0);

    /// Those that `token` can be.
    fn of(token: &Token) -> Self {
        Self::NONE.with(match &token.symbol {
            Symbol::Name(name) => return Self::of_name(name),
            Symbol::Number(digits) if digits == "1" => One,
            Symbol::Number(digits) if digits == "2" => Two,
            Symbol::Sign(Sign::Slash) => Over,
            Symbol::Sign(Sign::Fraction) => Frac,
            Symbol::Sign(Sign::Caret) => Power,
            Symbol::Sign(Sign::Comma) => Comma,
            Symbol::Sign(Sign::Dot) => Dot,
            Symbol::Open(_) => Open,
            Symbol::Close(_) => Close,
            _ => return Self::NONE,
        })
    }

    fn of_name(name: &str) -> Self {
        let subject = Self::NONE.with(Subject);
        match name.as_bytes() {
            b"d" => subject.with(D),
            b"t" => subject.with(T),
            _ if !Foreign::differentiates(name) => subject,
            _ if Foreign::named(name).is_none() => subject.with(Operator),
            _ => subject.with(Operator).with(Verb),
        }
    }

    fn with(self, part: Part) -> Self {
        Self(self.0 | 1 << part as u16)
    }

    #[inline(always)]
    fn has(self, part: Part) -> bool {
        self.0 & 1 << part as u16 != 0
    }
}

/// Writes each derivative with primes or [`Symbol::Rate`], unless the text defines `dt`.
pub(super) fn rewrite(tokens: Vec<Token>, vocabulary: &Vocabulary) -> Vec<Token> {
    let parts: Vec<Parts> = tokens.iter().map(Parts::of).collect();
    // Most formulas lack some part of every pattern.
    let present = Parts(parts.iter().fold(0, |all, own| all | own.0));
    let may_occur = |pattern: &[Part]| pattern.iter().all(|&part| present.has(part));
    let patterns: Vec<_> = PATTERNS.iter().filter(|(_, own)| may_occur(own)).collect();
    let may_have_slope = SLOPES.into_iter().any(may_occur) && !vocabulary.defines("d");
    if (patterns.is_empty() && !may_have_slope) || vocabulary.defines("dt") {
        return tokens;
    }
    let mut rewritten = Vec::with_capacity(tokens.len());
    let mut input = tokens.into_iter();
    while let rest @ [first, ..] = input.as_slice() {
        let ahead = &parts[parts.len() - rest.len()..];
        if let Some(&&(order, pattern)) = patterns.iter().find(|(_, own)| starts_with(ahead, own)) {
            let matched = &rest[..pattern.len()];
            let span = first.span.to(matched[matched.len() - 1].span);
            for symbol in derivative(order, pattern, matched) {
                rewritten.push(Token::new(symbol, span, true));
            }
            input.nth(pattern.len() - 1);
        } else if may_have_slope && is_slope(rest, ahead) {
            rewritten.push(first.replaced_by(Symbol::Fault(Mistake::DerivativeNotByTime.into())));
            input.next();
        } else {
            rewritten.extend(input.next());
        }
    }
    settle_rates(rewritten)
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
        let ahead = rest.iter().take(RATE_OF_NAME.len()).map(Parts::of);
        if starts_with(&Vec::from_iter(ahead), &RATE_OF_NAME) && !is_raised {
            let span = tokens[at].span.to(rest[0].span);
            tokens[at] = Token::new(rest[0].symbol.clone(), span, true);
            tokens[at + 1] = Token::new(Symbol::Sign(Sign::Dot), span, false);
        }
    }
    tokens
}

/// Whether `tokens`, which can be these `parts`, start with a slope.
fn is_slope(tokens: &[Token], parts: &[Parts]) -> bool {
    let is_tight = tokens.get(4).is_some_and(|last| !last.spaced) || tokens[0].is(Sign::Fraction);
    is_tight && SLOPES.iter().any(|slope| starts_with(parts, slope))
}

fn starts_with(parts: &[Parts], pattern: &[Part]) -> bool {
    let mut at = 0;
    while at < pattern.len() && at < parts.len() && parts[at].has(pattern[at]) {
        at += 1;
    }
    at == pattern.len()
}

fn derivative(order: usize, pattern: &[Part], matched: &[Token]) -> Vec<Symbol> {
    let Some(subject) = pattern.iter().position(|&part| part == Subject) else {
        return vec![Symbol::Rate; order];
    };
    let mut symbols = vec![matched[subject].symbol.clone()];
    symbols.extend(std::iter::repeat_n(Symbol::Sign(Sign::Dot), order));
    symbols
}
