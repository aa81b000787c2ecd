//! Cutting the tokens of a text into statements, with their brackets matched.

use super::head::Keyword;
use super::token::{Bracket, Sign, Symbol, Token, first_fault};
use crate::limit::{Limit, MAX_NESTING};
use crate::mistake::Mistake;
use crate::remark::Remark;
use crate::span::Span;

/// How many tokens ahead to look for the `=` of a new definition.
const LONGEST_HEAD: usize = 24;

/// The tokens of one line, which may run over several lines of the text.
#[derive(Default)]
pub(super) struct Statement {
    /// Without comments and line ends.
    pub tokens: Vec<Token>,
    /// The last comment among or after the tokens.
    pub comment: Option<Span>,
    /// Whether nothing but a line break ends it.
    pub is_open: bool,
}

impl Statement {
    /// What stands before its first `=` and what stands after. A lone formula has nothing before.
    pub fn sides(&self) -> (&[Token], &[Token]) {
        match self.tokens.iter().position(|token| token.is(Sign::Equals)) {
            Some(at) => (&self.tokens[..at], &self.tokens[at + 1..]),
            None => (&[], &self.tokens),
        }
    }
}

/// The statements in `tokens` that are not empty.
pub(super) fn all(tokens: &[Token]) -> Result<Vec<Statement>, Remark<Mistake>> {
    let mut rest = tokens;
    let mut statements = Vec::new();
    while !rest.is_empty() {
        // What cannot be read is the likelier cause of a bracket that does not match.
        let statement = take(&mut rest).map_err(|remark| first_fault(tokens).unwrap_or(remark))?;
        if !statement.tokens.is_empty() {
            statements.push(statement);
        }
    }
    Ok(statements)
}

/// Takes the first statement off `rest`, and the sign that ends it.
fn take(rest: &mut &[Token]) -> Result<Statement, Remark<Mistake>> {
    let mut statement = Statement::default();
    let mut brackets = OpenBrackets::default();
    let mut equals: Option<usize> = None;
    // From the next token that is not blank. A run of blanks is looked through only once.
    let mut ahead = *rest;
    while let Some(token) = rest.split_off_first() {
        if ahead.len() > rest.len() {
            ahead = &rest[rest.iter().take_while(|token| is_blank(token)).count()..];
        }
        let so_far = &statement.tokens;
        let is_inside = !brackets.stack.is_empty();
        match token.symbol {
            Symbol::Sign(Sign::Comment | Sign::LineEnd | Sign::Comma) if so_far.is_empty() => {}
            Symbol::Sign(Sign::Comment) => statement.comment = Some(token.span),
            Symbol::Sign(Sign::LineEnd) if is_inside || continues(so_far, ahead) => {
                let is_doubled = |last: &mut Token| is_doubled(last, ahead, is_inside);
                statement.tokens.pop_if(is_doubled);
                equals.take_if(|at| *at == statement.tokens.len());
            }
            // As in the head L(q, q'; t).
            Symbol::Sign(Sign::Semicolon) if is_inside && equals.is_none_or(|at| at == 0) => {
                statement
                    .tokens
                    .push(token.replaced_by(Symbol::Sign(Sign::Comma)));
            }
            Symbol::Sign(Sign::LineEnd) => {
                statement.is_open = !so_far.last().is_some_and(|last| last.is(Sign::Comma));
                break;
            }
            Symbol::Sign(Sign::Semicolon) => break,
            Symbol::Sign(Sign::Equals) if is_inside => break,
            // As in `a = 1, b = 2`.
            Symbol::Sign(Sign::Comma)
                if !is_inside && equals.is_some() && starts_statement(rest) =>
            {
                break;
            }
            Symbol::Word(_) | Symbol::Fault(_) if !is_inside && is_connective(token, rest) => {
                break;
            }
            _ => {
                brackets.track(token)?;
                equals = equals.or(token.is(Sign::Equals).then_some(so_far.len()));
                statement.tokens.push(token.clone());
            }
        }
    }
    brackets.finish()?;
    // The comma of the sentence that the formula was copied from.
    statement.tokens.pop_if(|last| last.is(Sign::Comma));
    Ok(statement)
}

/// Whether the statement goes on after a line break, with the tokens `ahead`.
fn continues(so_far: &[Token], ahead: &[Token]) -> bool {
    let Some(next) = ahead.first() else {
        return false;
    };
    let is_unfinished = so_far.last().is_some_and(is_operator);
    // A line left unfinished must not swallow the definition below it.
    is_operator(next) || (is_unfinished && !starts_statement(ahead))
}

fn is_blank(token: &Token) -> bool {
    token.is(Sign::LineEnd) || token.is(Sign::Comment)
}

/// Whether the `last` token before a line break is only there for the eye. Many printers repeat
/// the operator after the break, and some put a comma before an `=`.
fn is_doubled(last: &Token, ahead: &[Token], is_inside: bool) -> bool {
    let Some(next) = ahead.first() else {
        return false;
    };
    let is_repeated = is_operator(last) && last.symbol == next.symbol;
    is_repeated || (last.is(Sign::Comma) && !is_inside && next.is(Sign::Equals))
}

/// Whether `token` is an arrow or a word of the sentence between two equations.
fn is_connective(token: &Token, rest: &[Token]) -> bool {
    let is_gap = |token: &&Token| is_blank(token) || token.is(Sign::Semicolon);
    let next = || &rest[rest.iter().take_while(is_gap).count()..];
    let is_word = matches!(token.word(), Some("and" | "where" | "with"));
    (is_word || is_arrow(token)) && starts_statement(next())
}

fn is_arrow(token: &Token) -> bool {
    let Symbol::Fault(fault) = &token.symbol else {
        return false;
    };
    match &**fault {
        Mistake::UnknownCommand(name) => {
            name == "to" || name == "iff" || name.ends_with("ightarrow")
        }
        Mistake::UnknownCharacter(sign) => "→⟶⇒⟹⇔⟺∴".contains(*sign),
        _ => false,
    }
}

fn is_operator(token: &Token) -> bool {
    use Sign::{Caret, Equals, Minus, Plus, Slash, Times};
    matches!(
        token.symbol,
        Symbol::Sign(Plus | Minus | Times | Slash | Caret | Equals)
    )
}

/// Whether `tokens` start with a keyword, or with a word that leads up to `=`.
fn starts_statement(tokens: &[Token]) -> bool {
    if tokens.first().and_then(Token::word).is_none() {
        return false;
    }
    let mut head = tokens
        .iter()
        .take(LONGEST_HEAD)
        .take_while(|token| !token.is(Sign::LineEnd) && !token.is(Sign::Semicolon));
    Keyword::of(tokens).is_some() || head.any(|token| token.is(Sign::Equals))
}

#[derive(Default)]
struct OpenBrackets {
    stack: Vec<(Bracket, Span)>,
}

impl OpenBrackets {
    fn track(&mut self, token: &Token) -> Result<(), Remark<Mistake>> {
        let tracked = match token.symbol {
            Symbol::Open(bracket) => self.open(bracket, token.span),
            Symbol::Close(bracket) => self.close(bracket),
            _ => Ok(()),
        };
        tracked.map_err(|mistake| Remark::new(token.span, mistake))
    }

    fn open(&mut self, bracket: Bracket, span: Span) -> Result<(), Mistake> {
        if self.stack.len() == MAX_NESTING {
            return Err(Limit::Brackets.into());
        }
        self.stack.push((bracket, span));
        Ok(())
    }

    fn close(&mut self, bracket: Bracket) -> Result<(), Mistake> {
        let close = bracket.closing();
        match self.stack.pop() {
            Some((open, _)) if open == bracket => Ok(()),
            Some((open, _)) => Err(Mistake::MismatchedBracket {
                open: open.opening(),
                close,
            }),
            None => Err(Mistake::UnopenedBracket(close)),
        }
    }

    fn finish(self) -> Result<(), Remark<Mistake>> {
        match self.stack.last() {
            Some(&(open, span)) => Err(Remark::new(span, Mistake::UnclosedBracket(open.opening()))),
            None => Ok(()),
        }
    }
}
