//! The lines of a text: `head = body in low..high # label`.

use super::comment;
use super::head::{Head, Keyword, is_prefixed};
use super::phrase::{Derivative, Phrase};
use super::relation;
use super::statement::Statement;
use super::token::{Sign, Token, first_fault, group_length, span_of};
use crate::mistake::Mistake;
use crate::note::Note;
use crate::remark::Remark;
use crate::span::Span;

/// One statement of a text, with its formulas not yet parsed.
#[derive(Clone, Debug)]
pub struct Line {
    /// What kind of line it is.
    pub head: Head,
    /// Where the head is. For a lone formula, that is the whole line.
    pub head_span: Span,
    /// What follows the `=` or the keyword, up to any range.
    pub body: Phrase,
    /// What follows `in`.
    pub range: Option<Bounds>,
    /// The comment on the line, unless it is empty.
    pub label: Option<String>,
    /// Whether `plot` stands before its head.
    pub is_plotted: bool,
    /// From the head to the end of the range.
    pub span: Span,
    /// The velocity that stands as its head, until `velocity` has settled what that means.
    pub(super) velocity: Option<Derivative>,
}

/// The ends of `low..high`.
#[derive(Clone, Debug)]
pub struct Bounds {
    pub low: Phrase,
    pub high: Phrase,
}

fn label(comment: &str) -> Option<String> {
    let label = comment::content(comment);
    (!label.is_empty()).then(|| label.to_owned())
}

/// A line, cut after its head.
struct Cut<'a> {
    head: Head,
    head_span: Span,
    velocity: Option<Derivative>,
    /// Where to report an empty body.
    before_body: Span,
    rest: &'a [Token],
}

impl<'a> Cut<'a> {
    /// Cuts `tokens`, of which there are some, and which cover `span`.
    fn after_head(tokens: &'a [Token], span: Span) -> Result<Self, Remark<Mistake>> {
        let first = &tokens[0];
        if let Some(keyword) = Keyword::of(tokens) {
            return Ok(Self {
                head: Head::Keyword(keyword),
                head_span: first.span,
                velocity: None,
                before_body: first.span,
                rest: &tokens[1..],
            });
        }
        let Some(at) = tokens.iter().position(|token| token.is(Sign::Equals)) else {
            return Ok(Self {
                head: Head::None,
                head_span: span,
                velocity: None,
                before_body: first.span,
                rest: tokens,
            });
        };
        let (head, velocity) = Head::read(&tokens[..at], tokens[at].span)
            .map_err(|remark| first_fault(&tokens[..at]).unwrap_or(remark))?;
        let rest = &tokens[at + 1..];
        Ok(Self {
            head,
            head_span: span_of(&tokens[..at]).unwrap_or(span),
            velocity,
            before_body: tokens[at].span,
            rest,
        })
    }
}

impl Line {
    /// Reads a `statement` of `text` that is not empty. Its body may still be a chain.
    pub(super) fn read(statement: &Statement, text: &str) -> Result<Self, Remark<Mistake>> {
        let span = span_of(&statement.tokens).unwrap_or_default();
        let is_plotted = is_prefixed(&statement.tokens, "plot");
        let mut cut = Cut::after_head(&statement.tokens[usize::from(is_plotted)..], span)?;
        if is_plotted && !matches!(cut.head, Head::Definition { .. }) {
            return Err(Remark::new(span, Mistake::PlotWithoutName));
        }
        let remainder = take_remainder(&mut cut.rest);
        let range = take_range(&mut cut.rest)?;
        let mut body = Phrase::new(cut.rest, cut.before_body);
        if cut.head == Head::Keyword(Keyword::Constraint) {
            if let Some(range) = &range {
                return Err(Remark::new(
                    range.low.span.to(range.high.span),
                    Mistake::StrayRange,
                ));
            }
            body.tokens = relation::marked(&body.tokens);
        }
        if let Some(remainder) = remainder {
            body.span = body.span.to(remainder);
            body.notes
                .push(Remark::new(remainder, Note::RemainderDropped));
        }
        Ok(Self {
            head: cut.head,
            head_span: cut.head_span,
            body,
            range,
            label: statement
                .comment
                .and_then(|comment| label(comment.of(text))),
            is_plotted,
            span,
            velocity: cut.velocity,
        })
    }

    /// Takes `m1 = m2` off `m1 = m2 = 1`. The `alias` is `name`, and the rest starts at `next`.
    pub(super) fn split_off_alias(&mut self, name: String, alias: Phrase, next: Span) -> Self {
        let formals = Vec::new();
        let head_span = std::mem::replace(&mut self.head_span, alias.span);
        self.span.start = alias.span.start;
        self.body.span.start = next.start;
        Self {
            head: std::mem::replace(&mut self.head, Head::Definition { name, formals }),
            head_span,
            range: None,
            label: None,
            is_plotted: std::mem::take(&mut self.is_plotted),
            span: head_span.to(alias.span),
            body: alias,
            velocity: self.velocity.take(),
        }
    }
}

/// Takes the `+ …` or `+ O(x^4)` that ends a series off `tokens`, and says where it was.
fn take_remainder(tokens: &mut &[Token]) -> Option<Span> {
    let sign = tokens
        .iter()
        .rposition(Token::adds)
        .filter(|&sign| sign > 0)?;
    let is_remainder = match &tokens[sign + 1..] {
        [dots] => dots.is(Sign::Range),
        [order, size @ ..] if order.word() == Some("O") => {
            group_length(size) == size.len()
                && size.iter().any(|token| token.is(Sign::Caret))
                && size[0].opens()
        }
        _ => false,
    };
    let remainder = span_of(&tokens[sign..]).filter(|_| is_remainder)?;
    *tokens = &tokens[..sign];
    Some(remainder)
}

/// Takes `in low..high` off the end of `tokens`.
fn take_range(tokens: &mut &[Token]) -> Result<Option<Bounds>, Remark<Mistake>> {
    let Some(dots) = tokens.iter().position(|token| token.is(Sign::Range)) else {
        return Ok(None);
    };
    let is_in = |token: &Token| token.word() == Some("in");
    let Some(start) = tokens[..dots].iter().rposition(is_in) else {
        return Err(Remark::new(tokens[dots].span, Mistake::RangeWithoutIn));
    };
    let bounds = Bounds {
        low: Phrase::new(&tokens[start + 1..dots], tokens[start].span),
        high: Phrase::new(&tokens[dots + 1..], tokens[dots].span),
    };
    *tokens = &tokens[..start];
    Ok(Some(bounds))
}
