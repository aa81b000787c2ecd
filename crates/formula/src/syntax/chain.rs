//! Chains such as `L = T - V = …`, of which one member is the formula.

use super::census;
use super::head::Head;
use super::line::Line;
use super::phrase::Phrase;
use super::token::{Sign, Token, first_fault, group_length, split_outside};
use super::vector;
use super::vocabulary::{LAGRANGIAN, Vocabulary};
use crate::edit::Edit;
use crate::mistake::Mistake;
use crate::name::parts;
use crate::note::Note;
use crate::remark::Remark;
use crate::span::Span;
use rustc_hash::FxHashSet;

/// As a whole term and without a line of their own, these stand for an energy that is not given.
const ENERGIES: [&str; 10] = ["T", "U", "V", "K", "W", "E", "L", "KE", "PE", LAGRANGIAN];

/// What a sign in a chain says of the members on its two sides.
#[derive(Clone, Copy, PartialEq)]
enum Relation {
    Equal,
    /// One names the other: ≡ or :=.
    Defining,
    Approximate,
}

impl Relation {
    fn typed_as(sign: &str) -> Self {
        match sign {
            "≈" | "≃" | "≅" | r"\approx" | r"\simeq" | r"\cong" => Relation::Approximate,
            "=" | "==" | "＝" => Relation::Equal,
            _ => Relation::Defining,
        }
    }
}

struct Member {
    /// The sign before it. That of the first member is not looked at.
    sign: Span,
    relation: Relation,
    phrase: Phrase,
}

/// How well a member can serve as the formula. Each field counts for more than all after it.
#[derive(PartialEq, Eq, PartialOrd, Ord)]
struct Merit {
    /// Whether it can be read, and is more than `T - V` with those left open.
    is_usable: bool,
    has_velocity: bool,
    names_no_gap: bool,
    has_no_bold: bool,
    /// Whether it is tied to the rest of the text, as mgl cos θ is and mgh is not.
    is_tied: bool,
}

/// Leaves each of the `lines` of `text` with one formula. Its span still covers the whole chain.
pub(super) fn resolve(lines: Vec<Line>, text: &str) -> Result<Vec<Line>, Remark<Mistake>> {
    if !census::formulas(&lines).any(is_chain) {
        return Ok(lines);
    }
    let mut judge = Judge::of(&lines, text);
    let mut resolved = Vec::new();
    for line in lines {
        if matches!(line.head, Head::Keyword(_)) || !is_chain(&line.body) {
            resolved.push(line);
        } else {
            judge.resolve(line, &mut resolved)?;
        }
    }
    Ok(resolved)
}

fn is_chain(body: &Phrase) -> bool {
    body.tokens.iter().any(|token| token.is(Sign::Equals))
}

fn members(body: &Phrase, text: &str) -> Vec<Member> {
    let signs = body.tokens.iter().filter(|token| token.is(Sign::Equals));
    let signs = std::iter::once(body.span).chain(signs.map(|sign| sign.span));
    let formulas = body.tokens.split(|token| token.is(Sign::Equals));
    let member = |(sign, tokens): (Span, _)| Member {
        sign,
        relation: Relation::typed_as(sign.of(text)),
        phrase: Phrase::new(tokens, sign),
    };
    signs.zip(formulas).map(member).collect()
}

struct Judge<'a> {
    text: &'a str,
    defined: Vocabulary,
    moving: FxHashSet<String>,
}

impl<'a> Judge<'a> {
    fn of(lines: &[Line], text: &'a str) -> Self {
        let defined = census::defined(lines);
        let moving = census::formulas(lines).flat_map(|body| body.differentiated(&defined));
        Self {
            text,
            moving: moving.collect(),
            defined,
        }
    }

    /// Adds `line` to `lines` with one member, after a line for each name that it also defines.
    fn resolve(&mut self, mut line: Line, lines: &mut Vec<Line>) -> Result<(), Remark<Mistake>> {
        let mut members = members(&line.body, self.text);
        self.check(&members)?;
        let ends_in_number = is_number(&members[members.len() - 1].phrase);
        let mut aliases = 0;
        while let [first, next, ..] = &members[aliases..]
            && ends_in_number
            && let Some(name) = self.new_name(&first.phrase)
        {
            self.defined.constants.insert(name.clone());
            lines.push(line.split_off_alias(name, first.phrase.clone(), next.phrase.span));
            aliases += 1;
        }
        members.drain(..aliases);
        let (chosen, note) = self.choose(&members);
        let phrase = members.swap_remove(chosen).phrase;
        let span = line.body.span;
        let is_unused = |at: usize| holds(span, at) && !holds(phrase.span, at);
        line.body.notes.retain(|note| !is_unused(note.span.start));
        line.body.notes.extend(note);
        line.body.tokens = phrase.tokens;
        lines.push(line);
        Ok(())
    }

    /// Refuses an empty member, and `m = 1 k = 2`, which is two lines that have run together.
    fn check(&self, members: &[Member]) -> Result<(), Remark<Mistake>> {
        for pair in members.windows(2) {
            let (left, right) = (&pair[0].phrase, &pair[1]);
            if right.phrase.tokens.is_empty() || left.tokens.is_empty() {
                return Err(Remark::new(right.sign, Mistake::StopsShort));
            }
            let is_value = is_number(&right.phrase) && right.relation != Relation::Approximate;
            let has_no_value = is_number(left) || !left.differentiated(&self.defined).is_empty();
            let runs_into_head = match &left.tokens[..] {
                [.., last, word] if last.ends_factor() && word.spaced => {
                    let name = word.word().unwrap_or_default();
                    (is_value && !name.is_empty()) || ["T", "U", "V", "f"].contains(&name)
                }
                [.., open, zero, _] => open.opens() && zero.number() == Some("0"),
                _ => false,
            };
            if runs_into_head || (is_value && has_no_value) {
                return Err(Remark::new(right.sign, Mistake::SecondEquals));
            }
        }
        Ok(())
    }

    /// The m2 of `m1 = m2 = 1`.
    fn new_name(&self, member: &Phrase) -> Option<String> {
        let [only] = &member.tokens[..] else {
            return None;
        };
        let name = only.word().filter(|name| !self.defined.knows(name));
        name.map(str::to_owned)
    }

    /// The last of the best members, with a note if the one before it may differ.
    fn choose(&self, members: &[Member]) -> (usize, Option<Remark<Note>>) {
        let merits: Vec<Merit> = members
            .iter()
            .map(|each| self.merit(&each.phrase))
            .collect();
        let best = (0..members.len())
            .max_by_key(|&at| &merits[at])
            .unwrap_or(0);
        let start = members[0].phrase.span.start;
        let end = members[members.len() - 1].phrase.span.end;
        let is_rough = |&at: &usize| members[at].relation == Relation::Approximate;
        if let Some(rough) = (best + 1..members.len()).find(is_rough) {
            let span = Span::new(start, members[rough].sign.end);
            return (
                best,
                Some(choice(span, "the exact formula", "the approximation")),
            );
        }
        let follows_exact = |&at: &usize| merits[at - 1].is_usable;
        if let Some(rough) = (1..=best).filter(is_rough).find(follows_exact) {
            let span = Span::new(members[rough].sign.start, end);
            return (
                best,
                Some(choice(span, "the approximation", "the exact formula")),
            );
        }
        if let Some(rival) = (0..best).rfind(|&at| merits[at] == merits[best])
            && self.abbreviates(&members[best], &members[rival])
        {
            let span = Span::new(start, members[best].sign.end);
            let note = choice(
                span,
                "the formula in full",
                "its short form, with new sliders",
            );
            return (rival, Some(note));
        }
        (best, None)
    }

    fn merit(&self, member: &Phrase) -> Merit {
        let tokens = &member.tokens;
        let is_tied = |name: &String| self.moving.contains(name);
        let is_readable = first_fault(tokens).is_none() && vector::refusal(tokens).is_none();
        let has_velocity = !member.differentiated(&self.defined).is_empty();
        let names_no_gap = !split_outside(tokens, Token::adds).any(|term| self.is_gap(term));
        Merit {
            is_usable: is_readable && (has_velocity || names_no_gap),
            has_velocity,
            names_no_gap,
            has_no_bold: vector::notes(tokens).next().is_none(),
            is_tied: census::names(tokens, &self.defined).iter().any(is_tied),
        }
    }

    /// Whether `term` is an energy that the text does not give, such as V or V(x).
    fn is_gap(&self, term: &[Token]) -> bool {
        let Some((name, rest)) = term
            .split_first()
            .and_then(|(first, rest)| Some((first.word()?, rest)))
        else {
            return false;
        };
        let is_call = rest.first().is_none_or(Token::opens) && group_length(rest) == rest.len();
        let is_own = name == "L" || name == LAGRANGIAN;
        is_call && ENERGIES.contains(&parts(name).0) && (is_own || !self.defined.defines(name))
    }

    /// Whether `short` brings in names for parts of `full`, as in `… ≡ M ẋ²/2`.
    fn abbreviates(&self, short: &Member, full: &Member) -> bool {
        let names = |member: &Member| census::names(&member.phrase.tokens, &self.defined);
        let old = names(full);
        let is_new = |name: &String| {
            !old.contains(name) && !self.defined.knows(name) && !self.moving.contains(name)
        };
        let velocities =
            |member: &Member| FxHashSet::from_iter(member.phrase.differentiated(&self.defined));
        short.relation == Relation::Defining
            && velocities(short) == velocities(full)
            && names(short).iter().any(is_new)
    }
}

/// The note whose edit deletes `span`.
fn choice(span: Span, reading: &str, other: &str) -> Remark<Note> {
    Remark::new(span, Note::choice(reading, other, Edit::new(span, "")))
}

fn holds(span: Span, at: usize) -> bool {
    (span.start..span.end).contains(&at)
}

fn is_number(member: &Phrase) -> bool {
    let is_named = |token: &Token| token.word().is_some_and(|word| word != "pi");
    !member.tokens.iter().any(is_named)
}
