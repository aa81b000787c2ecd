//! The words and signs of a program, without its comments.

use actio_formula::syntax::Enclosures;
use actio_formula::{Span, is_line_end};

/// Signs of several characters. The first that fits is taken.
const COMPOUNDS: [&str; 12] = [
    "...", ":=", "==", "+=", "-=", "<=", ">=", "!=", "->", "//", "**", "::",
];

/// Each sign that opens a string, with the one that closes it.
const QUOTES: [(&str, &str); 6] = [
    ("\"\"\"", "\"\"\""),
    ("'''", "'''"),
    ("\"", "\""),
    ("'", "'"),
    ("‘", "’"),
    ("“", "”"),
];

#[derive(Clone, Copy, Debug, PartialEq)]
pub(super) enum Class {
    Word,
    Number,
    /// A string. Its text is without the quotes.
    Quoted,
    Sign,
    LineEnd,
}

#[derive(Clone, Copy, Debug)]
pub(super) struct Lexeme<'a> {
    pub class: Class,
    pub text: &'a str,
    pub span: Span,
}

impl<'a> Lexeme<'a> {
    /// Whether it is this word, number or sign.
    pub fn is(&self, text: &str) -> bool {
        // Most are told apart without a call.
        let starts_alike = self.text.as_bytes().first() == text.as_bytes().first();
        self.text.len() == text.len()
            && starts_alike
            && self.class != Class::Quoted
            && self.text == text
    }

    pub fn is_any(&self, texts: &[&str]) -> bool {
        texts.iter().any(|text| self.is(text))
    }

    pub fn word(&self) -> Option<&'a str> {
        (self.class == Class::Word).then_some(self.text)
    }

    pub fn opens(&self) -> bool {
        self.class == Class::Sign && matches!(self.text.as_bytes(), b"(" | b"[" | b"{")
    }

    pub fn closes(&self) -> bool {
        self.class == Class::Sign && matches!(self.text.as_bytes(), b")" | b"]" | b"}")
    }

    pub fn assigns(&self) -> bool {
        self.class == Class::Sign
            && matches!(self.text.as_bytes(), b"=" | b":=" | b"==" | b"+=" | b"-=")
    }
}

pub(super) fn lexemes(text: &str) -> Vec<Lexeme<'_>> {
    let mut all: Vec<Lexeme> = Vec::new();
    let mut at = 0;
    let enclosures = Enclosures::of(text);
    while let Some(first) = text[at..].chars().next() {
        let rest = &text[at..];
        let is_plain = first.is_ascii_alphanumeric();
        if !is_plain
            && let Some(length) = enclosures
                .length(rest)
                .or_else(|| ignored(first, rest, &all))
        {
            at += length;
            continue;
        }
        let string = matches!(first, '"' | '\'' | '‘' | '“')
            .then(|| quoted(rest, &all))
            .flatten();
        let (class, inner, length) = string.unwrap_or_else(|| {
            let (class, length) = unquoted(first, rest);
            (class, &rest[..length], length)
        });
        all.push(Lexeme {
            class,
            text: inner,
            span: Span::new(at, at + length),
        });
        at += length;
    }
    all
}

/// The length of the blank or line comment that starts `rest`. In `"%d" % n`, no comment starts.
fn ignored(first: char, rest: &str, before: &[Lexeme]) -> Option<usize> {
    let formats = || {
        before
            .last()
            .is_some_and(|last| last.class == Class::Quoted)
    };
    let is_fraction = |below: &str| below.starts_with(|c: char| c.is_ascii_digit());
    let has_slashes = rest
        .strip_prefix("//")
        .is_some_and(|after| !is_fraction(after));
    if first == '#' || (first == '%' && !formats()) || has_slashes {
        Some(rest.find(is_line_end).unwrap_or(rest.len()))
    } else {
        let is_blank = first.is_whitespace() || first == '\u{feff}';
        (is_blank && !is_line_end(first)).then_some(first.len_utf8())
    }
}

/// A quote opens a string only where it cannot be a prime.
fn quoted<'a>(rest: &'a str, before: &[Lexeme]) -> Option<(Class, &'a str, usize)> {
    let (open, close) = QUOTES.iter().find(|(open, _)| rest.starts_with(open))?;
    let mut earlier = before.iter().rev().peekable();
    let has_prefix = earlier.next_if(|last| last.is_any(&["r", "f"])).is_some();
    let starts_operand =
        |last: &Lexeme| last.class == Class::LineEnd || last.is_any(&["(", "[", ",", "="]);
    // `(r'^2 + s'^2)` has no raw string, and `symbols(r'\theta')` has one.
    let may_be_prime = has_prefix && !earlier.clone().nth(1).is_some_and(takes_strings);
    if may_be_prime || !earlier.next().is_none_or(starts_operand) {
        return None;
    }
    let inside = &rest[open.len()..];
    let inside = &inside[..inside.find(close)?];
    let is_long = open.len() == 3 && open.is_ascii();
    let is_string = is_long || !inside.contains(is_line_end);
    is_string.then_some((
        Class::Quoted,
        inside,
        open.len() + inside.len() + close.len(),
    ))
}

fn takes_strings(callee: &Lexeme) -> bool {
    let is_declaration = callee.is_any(&["symbols", "Symbol", "dynamicsymbols", "Function", "var"]);
    is_declaration || callee.is("print")
}

fn unquoted(first: char, rest: &str) -> (Class, usize) {
    let run = |fits: fn(char) -> bool| rest.find(|c| !fits(c)).unwrap_or(rest.len());
    if is_line_end(first) {
        (Class::LineEnd, first.len_utf8())
    } else if first.is_ascii_digit() {
        (Class::Number, run(|c| c.is_ascii_digit() || c == '.'))
    } else if first.is_alphabetic() || first == '_' {
        (Class::Word, run(is_in_word))
    } else {
        let compound = COMPOUNDS
            .iter()
            .find(|sign| sign.as_bytes()[0] == rest.as_bytes()[0] && rest.starts_with(**sign));
        (
            Class::Sign,
            compound.map_or(first.len_utf8(), |sign| sign.len()),
        )
    }
}

fn is_in_word(c: char) -> bool {
    let is_accent = matches!(c, '\u{300}'..='\u{36f}');
    let is_exponent = matches!(c, '²' | '³' | '¹' | '⁰' | '⁴'..='⁹');
    (c.is_alphanumeric() || c == '_' || is_accent) && !is_exponent
}

/// From the first to the last.
pub(super) fn extent(lexemes: &[Lexeme]) -> Span {
    let ends = lexemes.first().zip(lexemes.last());
    ends.map_or(Span::default(), |(first, last)| first.span.to(last.span))
}

/// The places of those that no bracket holds.
pub(super) fn outermost<'a>(lexemes: &'a [Lexeme]) -> impl Iterator<Item = usize> + 'a {
    let mut depth = 0;
    (0..lexemes.len()).filter(move |&at| {
        depth -= i32::from(lexemes[at].closes());
        let is_outside = depth == 0;
        depth += i32::from(lexemes[at].opens());
        is_outside
    })
}

/// The place of the bracket that closes the one which `lexemes` start with.
pub(super) fn closing(lexemes: &[Lexeme]) -> Option<usize> {
    lexemes.first().filter(|first| first.opens())?;
    outermost(lexemes).nth(1)
}

/// The parts between the commas that no bracket holds.
pub(super) fn items<'s, 'a>(lexemes: &'s [Lexeme<'a>]) -> Vec<&'s [Lexeme<'a>]> {
    let commas = outermost(lexemes).filter(|&at| lexemes[at].is(","));
    let mut items = Vec::new();
    let mut start = 0;
    for end in commas.chain([lexemes.len()]) {
        items.push(&lexemes[start..end]);
        start = end + 1;
    }
    items.retain(|item| !item.is_empty());
    items
}

/// Without a pair of brackets round them all.
pub(super) fn unbracketed<'s, 'a>(lexemes: &'s [Lexeme<'a>]) -> &'s [Lexeme<'a>] {
    match closing(lexemes) {
        Some(end) if end + 1 == lexemes.len() => &lexemes[1..end],
        _ => lexemes,
    }
}

/// Without the `sp.` of `sp.symbols(…)`.
pub(super) fn unqualified<'s, 'a>(mut lexemes: &'s [Lexeme<'a>]) -> &'s [Lexeme<'a>] {
    while let [module, dot, rest @ ..] = lexemes
        && module.word().is_some()
        && dot.is(".")
    {
        lexemes = rest;
    }
    lexemes
}
