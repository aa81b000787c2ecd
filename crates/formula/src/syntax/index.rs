//! Indices, as in `q[1]` and `qdot(1)`, which are subscripts.

use super::foreign::Foreign;
use super::statement::Statement;
use super::token::{Bracket, Sign, Symbol, Token, is_of_time};
use super::word::{Letter, Role, undotted};
use crate::function::Function;
use crate::name::is_index;
use rustc_hash::FxHashSet;
use std::collections::BTreeMap;

/// How an index is set off from its name.
#[derive(Clone, Copy, PartialEq)]
enum Style {
    Square,
    Round,
    /// The 1 of ẋ1, which a PDF has dropped to the line.
    Fallen,
}

/// A word, any primes, and a whole number that touches them.
struct Indexed {
    /// Without any dots that are spelt out.
    name: String,
    is_velocity: bool,
    primes: usize,
    style: Style,
    index: String,
    /// How many tokens it has.
    length: usize,
}

impl Indexed {
    fn at_start_of(tokens: &[Token]) -> Option<Self> {
        let (first, rest) = tokens.split_first()?;
        let word = first.word()?;
        let primes = rest
            .iter()
            .take_while(|token| token.mark().is_some())
            .count();
        let (marks, rest) = rest.split_at(primes);
        let style = match rest.first().filter(|next| !next.spaced)?.symbol {
            Symbol::Open(Bracket::Square) => Style::Square,
            Symbol::Open(Bracket::Round) => Style::Round,
            _ => marks.last()?.is(Sign::Dot).then_some(Style::Fallen)?,
        };
        let depth = rest
            .iter()
            .take(2)
            .take_while(|token| token.opens())
            .count();
        let index = rest
            .get(depth)?
            .number()
            .filter(|number| is_index(number))?;
        let is_closed = rest[depth + 1..].get(..depth)?.iter().all(Token::closes);
        let fits = is_closed && (style != Style::Fallen || (depth == 0 && index.len() == 1));
        let (name, dots) = undotted(word);
        (fits && !is_function(word)).then(|| Self {
            name: name.to_owned(),
            is_velocity: primes > 0 || dots > 0,
            primes,
            style,
            index: index.to_owned(),
            length: 1 + primes + 2 * depth + 1,
        })
    }

    /// Whether it can be nothing else. `x[0]` may be an initial value if x `moves`, `k(2)` a
    /// product and ẋ2 a square.
    fn is_clear(&self, moves: bool) -> bool {
        match self.style {
            Style::Square => self.index != "0" || self.is_velocity || !moves,
            Style::Round => self.index != "0" && self.is_velocity,
            Style::Fallen => self.index == "1",
        }
    }
}

/// SymPy writes a half as `S(1)/2`.
fn is_function(word: &str) -> bool {
    let lower = word.to_ascii_lowercase();
    let is_built_in = Function::spellings().any(|name| lower.ends_with(name));
    is_built_in || word == "S" || Foreign::named(word).is_some()
}

/// The name that `tokens` start with, if it has a derivative or depends on the time.
fn moving_name(tokens: &[Token]) -> Option<&str> {
    let word = tokens.first()?.word()?;
    let (name, dots) = undotted(word);
    let has_mark = tokens.get(1).and_then(Token::mark).is_some();
    (dots > 0 || has_mark || is_of_time(&tokens[1..])).then_some(name)
}

/// The names that are lists: those with a clear index, or with two that differ.
fn lists(statements: &[Statement]) -> FxHashSet<String> {
    let mut functions = FxHashSet::default();
    let mut moving = FxHashSet::default();
    let mut uses: BTreeMap<String, Vec<Indexed>> = BTreeMap::new();
    for (head, body) in statements.iter().map(Statement::sides) {
        if let [name, open, formal, ..] = head
            && open.opens()
            && formal.word().is_some()
        {
            functions.extend(name.word());
        }
        for rest in (0..body.len()).map(|at| &body[at..]) {
            match Indexed::at_start_of(rest) {
                Some(indexed) => uses.entry(indexed.name.clone()).or_default().push(indexed),
                None => moving.extend(moving_name(rest)),
            }
        }
    }
    uses.retain(|name, uses| {
        let differs = |each: &Indexed| each.style != Style::Fallen && each.index != uses[0].index;
        let is_list = uses
            .iter()
            .any(|each| each.is_clear(moving.contains(name.as_str())) || differs(each));
        is_list && !functions.contains(name.as_str())
    });
    uses.into_keys().collect()
}

/// Makes each index a subscript of the word before it.
pub(super) fn attach(statements: &mut [Statement]) {
    let lists = lists(statements);
    if lists.is_empty() {
        return;
    }
    for statement in statements {
        let mut rest = statement.tokens.as_slice();
        let mut tokens = Vec::new();
        while let Some(first) = rest.first() {
            let is_subscript = |indexed: &Indexed| {
                let is_initial = indexed.index == "0" && indexed.style == Style::Round;
                let is_head = rest
                    .get(indexed.length)
                    .is_some_and(|next| next.is(Sign::Equals));
                !(is_initial && is_head) && lists.contains(&indexed.name)
            };
            let Some(indexed) = Indexed::at_start_of(rest).filter(is_subscript) else {
                tokens.push(first.clone());
                rest = &rest[1..];
                continue;
            };
            let mut word = first.clone();
            word.span = first.span.to(rest[indexed.length - 1].span);
            if let Symbol::Word(word_itself) = &mut word.symbol {
                let subscript = Letter::new(indexed.index, word.span, Role::Subscript);
                word_itself.insert_before_dots(subscript);
            }
            tokens.push(word);
            tokens.extend_from_slice(&rest[1..=indexed.primes]);
            rest = &rest[indexed.length..];
        }
        statement.tokens = tokens;
    }
}
