//! What follows `constraint`: `y >= 0 bounce 0.8`, or `x' = R phi' while y = R`.

use super::phrase::Phrase;
use super::token::{Sign, Symbol, Token};
use super::vocabulary::Vocabulary;
use crate::expr::Expr;
use crate::mistake::Mistake;
use crate::note::Note;
use crate::remark::Remark;
use std::cmp::Ordering;

/// Two formulas, and how the left must compare with the right.
#[derive(Clone, Debug)]
pub struct Relation {
    pub sides: [Expr; 2],
    /// The sides may be equal in any case.
    pub order: Ordering,
}

/// A `constraint` line, parsed.
#[derive(Clone, Debug)]
pub struct Restriction {
    pub relation: Relation,
    /// What follows `bounce`.
    pub bounce: Option<Expr>,
    /// What follows `while`.
    pub condition: Option<Relation>,
}

/// The sign of inequality that a token spells. In a formula it would be a mistake.
fn inequality(token: &Token) -> Option<Sign> {
    let Symbol::Fault(fault) = &token.symbol else {
        return None;
    };
    match &**fault {
        Mistake::UnknownCharacter('>' | '≥' | '⩾' | '≧') => Some(Sign::AtLeast),
        Mistake::UnknownCharacter('<' | '≤' | '⩽' | '≦') => Some(Sign::AtMost),
        Mistake::UnknownCommand(name) => match name.as_str() {
            "ge" | "geq" | "geqslant" | "gt" => Some(Sign::AtLeast),
            "le" | "leq" | "leqslant" | "lt" => Some(Sign::AtMost),
            _ => None,
        },
        _ => None,
    }
}

fn order(token: &Token) -> Option<Ordering> {
    match token.symbol {
        Symbol::Sign(Sign::Equals) => Some(Ordering::Equal),
        Symbol::Sign(Sign::AtLeast) => Some(Ordering::Greater),
        Symbol::Sign(Sign::AtMost) => Some(Ordering::Less),
        _ => None,
    }
}

/// The clause that a word begins, if it comes after the whole formula in `before`.
fn clause(token: &Token, before: &[Token]) -> Option<Sign> {
    let sign = match token.word()? {
        "bounce" => Sign::Bounce,
        "while" => Sign::While,
        _ => return None,
    };
    let ends_formula = |last: &Token| {
        last.ends_factor()
            || [Sign::Comma, Sign::Bar, Sign::Degree]
                .iter()
                .any(|&own| last.is(own))
    };
    let has_relation = before.iter().any(|token| order(token).is_some());
    (has_relation && before.last().is_some_and(ends_formula)).then_some(sign)
}

/// The tokens of a constraint, with one sign for each relation and for each word of a clause.
pub(super) fn marked(tokens: &[Token]) -> Vec<Token> {
    let mut marked: Vec<Token> = Vec::with_capacity(tokens.len());
    for token in tokens {
        let takes_equals = |last: &Token| {
            [Sign::AtLeast, Sign::AtMost, Sign::Bounce]
                .iter()
                .any(|&own| last.is(own))
        };
        if let Some(sign) = inequality(token).or_else(|| clause(token, &marked)) {
            marked.pop_if(|last| last.is(Sign::Comma));
            marked.push(token.replaced_by(Symbol::Sign(sign)));
        } else if !(token.is(Sign::Equals) && marked.last().is_some_and(takes_equals)) {
            marked.push(token.clone());
        }
    }
    marked
}

impl Phrase {
    /// Reads it as a constraint, adding to `notes` where there was a choice.
    pub fn parse_restriction(
        &self,
        vocabulary: &Vocabulary,
        notes: &mut Vec<Remark<Note>>,
    ) -> Result<Restriction, Remark<Mistake>> {
        notes.extend_from_slice(&self.notes);
        let begins_clause = |token: &Token| token.is(Sign::Bounce) || token.is(Sign::While);
        let mut parts = self.tokens.split(begins_clause);
        let first = Phrase::new(parts.next().unwrap_or_default(), self.span);
        let mut restriction = Restriction {
            relation: first.parse_relation(vocabulary, notes)?,
            bounce: None,
            condition: None,
        };
        let words = self.tokens.iter().filter(|token| begins_clause(token));
        for (word, part) in words.zip(parts) {
            let phrase = Phrase::new(part, word.span);
            let is_repeated = if word.is(Sign::Bounce) {
                let bounce = phrase.parse(vocabulary, notes)?;
                restriction.bounce.replace(bounce).is_some()
            } else {
                let condition = phrase.parse_relation(vocabulary, notes)?;
                restriction.condition.replace(condition).is_some()
            };
            if is_repeated {
                return Err(Remark::new(word.span, Mistake::Stray));
            }
        }
        Ok(restriction)
    }

    fn parse_relation(
        &self,
        vocabulary: &Vocabulary,
        notes: &mut Vec<Remark<Note>>,
    ) -> Result<Relation, Remark<Mistake>> {
        let numbered = self.tokens.iter().enumerate();
        let mut signs = numbered.filter_map(|(at, token)| Some((at, token.span, order(token)?)));
        let Some((at, span, order)) = signs.next() else {
            return Err(Remark::new(self.span, Mistake::NoRelation));
        };
        if let Some((_, second, _)) = signs.next() {
            return Err(Remark::new(second, Mistake::SecondRelation));
        }
        let mut side = |tokens| Phrase::new(tokens, span).parse(vocabulary, notes);
        let sides = [side(&self.tokens[..at])?, side(&self.tokens[at + 1..])?];
        Ok(Relation { sides, order })
    }
}
