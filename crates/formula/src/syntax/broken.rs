//! Formulas in LaTeX that are broken between two factors, where a line break means nothing.

use super::head::Keyword;
use super::statement::Statement;
use super::token::{Token, span_of};
use super::vocabulary::LAGRANGIAN;
use crate::function::Function;
use crate::name::{greek_letter, parts};
use crate::span::Span;

/// Signs that end a display or a sentence, and leave no token.
const CLOSERS: [&str; 7] = ["$", ".", "<", "[/", r"\]", r"\)", r"\end"];

/// Adds each formula without a head to the line above it, unless it may be the Lagrangian itself.
pub(super) fn joined(statements: Vec<Statement>, text: &str) -> Vec<Statement> {
    if !is_latex(text) {
        return statements;
    }
    let mut has_lagrangian = has_named_lagrangian(&statements, text);
    let mut joined: Vec<Statement> = Vec::new();
    for mut below in statements {
        match joined.last_mut() {
            Some(above) if has_lagrangian && runs_on(above, &below, text) => {
                above.tokens.append(&mut below.tokens);
                above.comment = below.comment.or(above.comment);
                above.is_open = below.is_open;
            }
            _ => {
                has_lagrangian |= is_lone(&below);
                joined.push(below);
            }
        }
    }
    joined
}

fn is_latex(text: &str) -> bool {
    let mut commands = text.split('\\').skip(1);
    commands.any(|name| name.starts_with(char::is_alphabetic))
}

fn source<'a>(statement: &Statement, text: &'a str) -> &'a str {
    span_of(&statement.tokens).unwrap_or_default().of(text)
}

fn is_keyword(statement: &Statement) -> bool {
    Keyword::of(&statement.tokens).is_some()
}

fn is_lone(statement: &Statement) -> bool {
    statement.sides().1.len() == statement.tokens.len() && !is_keyword(statement)
}

/// Whether there is a line for L, or one in LaTeX for a T or an L_0 that no lone formula uses.
fn has_named_lagrangian(statements: &[Statement], text: &str) -> bool {
    let lone = statements.iter().filter(|each| is_lone(each));
    let lone: String = lone.map(|each| source(each, text)).collect();
    statements.iter().any(|statement| {
        let head = statement.sides().0.first().and_then(Token::word);
        head.is_some_and(|name| {
            let (letter, _) = parts(name);
            let is_energy =
                ["L", "T", LAGRANGIAN].contains(&letter) && is_latex(source(statement, text));
            name == "L" || name == LAGRANGIAN || (is_energy && !lone.contains(letter))
        })
    })
}

fn runs_on(above: &Statement, below: &Statement, text: &str) -> bool {
    let (Some(last), Some(first)) = (above.tokens.last(), below.tokens.first()) else {
        return false;
    };
    let gap = Span::new(last.span.end, first.span.start.max(last.span.end)).of(text);
    let gap = gap.replace(r"\right.", "").replace(r"\left.", "");
    let is_parted = gap.matches('\n').count() > 1 || CLOSERS.iter().any(|sign| gap.contains(sign));
    above.is_open
        && !is_parted
        && !is_keyword(above)
        && is_lone(below)
        && !is_prose(source(below, text))
}

/// Whether `row` is a sentence, such as “so that”, or a label such as (2a).
fn is_prose(row: &str) -> bool {
    let is_word = |word: &str| {
        let is_name = greek_letter(word).is_some() || Function::named(word).is_some();
        let is_spoken = word.len() > 2 && word.contains(['a', 'e', 'i', 'o', 'u']);
        word.chars().all(char::is_alphabetic)
            && !is_name
            && (is_spoken || ["so", "or", "if"].contains(&word))
    };
    let is_label = |inside: &str| {
        inside.starts_with(char::is_numeric)
            && inside
                .chars()
                .all(|c| c.is_alphanumeric() || ".)".contains(c))
    };
    row.contains('$')
        || row.split([' ', ',']).any(is_word)
        || row.strip_prefix('(').is_some_and(is_label)
}
