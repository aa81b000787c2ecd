//! What starts a line: a keyword, or whatever stands left of `=`.

use super::phrase::Derivative;
use super::token::{MOST_PRIMES, Mark, Sign, Token, span_of};
use super::word::undotted;
use crate::mistake::Mistake;
use crate::number;
use crate::remark::Remark;
use crate::span::Span;

/// A word that starts a line of its own kind, without `=`.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Keyword {
    Coordinates,
    Draw,
    Constraint,
}

impl Keyword {
    /// The one that a statement with these `tokens` starts with.
    pub(super) fn of(tokens: &[Token]) -> Option<Self> {
        let named = tokens.first()?.word().and_then(Self::named);
        named.or(is_prefixed(tokens, "constraint").then_some(Keyword::Constraint))
    }

    /// The keyword that `word` spells, in any case, among those that are never names.
    pub(super) fn named(word: &str) -> Option<Self> {
        let is = |spelling: &str| word.eq_ignore_ascii_case(spelling);
        if is("coordinates") || is("coordinate") {
            return Some(Keyword::Coordinates);
        }
        is("draw").then_some(Keyword::Draw)
    }
}

/// Whether `tokens` start with this word, and not as the head `plot = 2` or `plot(x) = x` does.
pub(super) fn is_prefixed(tokens: &[Token], prefix: &str) -> bool {
    let [first, next, ..] = tokens else {
        return false;
    };
    let is_apart = next.spaced && !next.is(Sign::Equals) && !next.is(Sign::Colon);
    is_apart
        && first
            .word()
            .is_some_and(|word| word.eq_ignore_ascii_case(prefix))
}

/// A name and how many time derivatives it carries.
#[derive(Clone, Debug, PartialEq)]
pub struct Primed {
    pub name: String,
    pub primes: u8,
}

/// What kind of line it is, and what it defines.
#[derive(Clone, Debug, PartialEq)]
pub enum Head {
    /// A lone formula.
    None,
    /// `coordinates …`, `draw …` or `constraint …`.
    Keyword(Keyword),
    /// `name =`, or `name(a, b') =` with formal arguments.
    Definition { name: String, formals: Vec<Primed> },
    /// `name(0) =` or `name'(0) =`.
    Initial(Primed),
}

impl Head {
    /// Reads the tokens left of the sign at `equals`. If they are a velocity, that is given too.
    pub(super) fn read(
        tokens: &[Token],
        equals: Span,
    ) -> Result<(Self, Option<Derivative>), Remark<Mistake>> {
        let span = span_of(tokens).unwrap_or(equals);
        let unreadable = || Remark::new(span, Mistake::BadHead);
        let mut rest = tokens;
        let mut defined = take_primed(&mut rest).ok_or_else(unreadable)?;
        take_leibniz(&mut defined, &mut rest);
        let inside = match rest {
            [] => rest,
            [open, inside @ .., close] if open.opens() && close.closes() => inside,
            [caret, ..] if caret.is(Sign::Caret) && defined.primes == 0 => {
                return Err(Remark::new(span, Mistake::PowerDefined(defined.name)));
            }
            _ => return Err(unreadable()),
        };
        if let [time] = inside
            && let Some(text) = time.number()
        {
            if number::read(text) != Some(0.0) {
                return Err(Remark::new(
                    time.span,
                    Mistake::InitialTimeNotZero(defined.name),
                ));
            }
            return Ok((Head::Initial(defined), None));
        }
        if defined.primes > 1 {
            return Err(Remark::new(span, Mistake::VelocityDefined(defined.name)));
        }
        let velocity = (defined.primes == 1).then(|| Derivative {
            name: defined.name.clone(),
            span,
            mark: tokens.iter().find_map(Token::mark).unwrap_or(Mark::Dot),
        });
        let head = Head::Definition {
            name: defined.name,
            formals: formals(inside).ok_or_else(unreadable)?,
        };
        Ok((head, velocity))
    }
}

/// Takes a whole word as one name, and the primes after it.
fn take_primed(rest: &mut &[Token]) -> Option<Primed> {
    let word = rest.split_off_first()?.word()?;
    let (name, dots) = undotted(word);
    let primes = rest
        .iter()
        .take(MOST_PRIMES)
        .take_while(|token| token.mark().is_some())
        .count();
    *rest = &rest[primes..];
    Some(Primed {
        name: name.to_owned(),
        primes: dots + primes as u8,
    })
}

/// If `/dt` follows `dx`, takes it and makes the name `x'`.
fn take_leibniz(primed: &mut Primed, rest: &mut &[Token]) {
    if let [slash, below, after @ ..] = *rest
        && slash.is(Sign::Slash)
        && below.word() == Some("dt")
        && let Some(name) = primed.name.strip_prefix('d')
        && !name.is_empty()
    {
        primed.name = name.to_owned();
        primed.primes += 1;
        *rest = after;
    }
}

/// The names between commas, if there is nothing else.
fn formals(tokens: &[Token]) -> Option<Vec<Primed>> {
    let mut formals = Vec::new();
    let seen: Vec<Token> = tokens
        .iter()
        .filter(|token| token.is_seen())
        .cloned()
        .collect();
    for mut rest in seen.split(|token| token.is(Sign::Comma)) {
        if !rest.is_empty() {
            formals.push(take_primed(&mut rest)?);
        }
        if !rest.is_empty() {
            return None;
        }
    }
    Some(formals)
}
