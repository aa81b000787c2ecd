//! Plain characters that remember what was typed for them.

use crate::limit::MAX_NESTING;
use crate::name::greek_name;
use crate::span::Span;

/// One plain character. Several may share a span, as the five of `(1/2)` do for `½`.
#[derive(Clone, Copy, Debug, PartialEq)]
pub(super) struct Glyph {
    pub letter: char,
    pub span: Span,
    pub face: Face,
}

/// What the look of a letter says about it.
#[derive(Clone, Copy, Debug, PartialEq)]
pub(super) enum Face {
    Plain,
    /// It may be a vector.
    Bold,
    /// It is a vector.
    Arrow,
}

impl Glyph {
    /// In the plain face.
    pub fn new(letter: char, span: Span) -> Self {
        let face = Face::Plain;
        Self { letter, span, face }
    }

    /// Whether it is a gap within a line.
    pub fn is_space(&self) -> bool {
        is_space(self.letter)
    }

    /// Whether it is the first letter of a `spelling` in ASCII. Few spellings get past this.
    #[inline(always)]
    pub fn starts(self, spelling: &str) -> bool {
        matches!(spelling.as_bytes(), [first, ..] if char::from(*first) == self.letter)
    }
}

/// Stands for `\frac`. The private-use area cannot be confused with a sign that has a meaning.
pub(super) const FRACTION: char = '\u{e000}';

/// Ends a word without a space, as between the letters of `m\dot{u}`.
pub(super) const SEAM: char = '\u{e001}';

/// Stands for `\over`.
pub(super) const OVER: char = '\u{e002}';

/// A gap that is wider than one space.
pub(super) const WIDE: char = '\t';

/// An L in any script or black-letter face.
pub(super) const SCRIPT_L: char = 'ℒ';

/// Follows a letter for each dot above it.
pub(super) const DOT: char = '˙';

/// The glyphs of `plain`, all from `span`.
pub(super) fn glyphs_of(plain: &str, span: Span) -> impl Iterator<Item = Glyph> {
    plain.chars().map(move |letter| Glyph::new(letter, span))
}

/// The letters of `glyphs`.
pub(super) fn text_of(glyphs: &[Glyph]) -> String {
    glyphs.iter().map(|glyph| glyph.letter).collect()
}

/// From the first glyph to the last.
pub(super) fn extent(glyphs: &[Glyph]) -> Span {
    let spans = glyphs.iter().map(|glyph| glyph.span);
    spans.reduce(Span::to).unwrap_or_default()
}

/// Whether `c` is a gap within a line.
pub(super) fn is_space(c: char) -> bool {
    c == ' ' || c == WIDE
}

/// Whether `c` can start a name.
pub(super) fn is_letter(c: char) -> bool {
    c.is_alphabetic() || greek_name(c).is_some()
}

/// Whether `c` can be within a name of a program.
pub(super) fn is_in_name(c: char) -> bool {
    c.is_alphanumeric() || c == '_'
}

/// Whether `c` is a prime or a dot.
pub(super) fn is_mark(c: char) -> bool {
    c == '\'' || c == DOT
}

/// Whether `c` can be the last character of a factor.
pub(super) fn ends_factor(c: char) -> bool {
    c.is_alphanumeric() || is_mark(c) || matches!(c, ')' | ']' | '}' | '|' | '°')
}

/// 1 for an opening bracket, and −1 for a closing one.
#[inline(always)]
pub(super) fn nesting(c: char) -> i32 {
    match c {
        '(' | '[' | '{' => 1,
        ')' | ']' | '}' => -1,
        _ => 0,
    }
}

/// `glyphs` without the spaces at their end.
pub(super) fn trim_end(glyphs: &[Glyph]) -> &[Glyph] {
    let spaces = glyphs.iter().rev().take_while(|glyph| glyph.is_space());
    &glyphs[..glyphs.len() - spaces.count()]
}

/// The letter of the last glyph.
pub(super) fn last_letter(glyphs: &[Glyph]) -> Option<char> {
    glyphs.last().map(|glyph| glyph.letter)
}

/// Whether the last line of `glyphs` is blank.
pub(super) fn at_line_start(glyphs: &[Glyph]) -> bool {
    matches!(last_letter(trim_end(glyphs)), None | Some('\n'))
}

/// Each line, with its line end.
pub(super) fn rows(glyphs: &[Glyph]) -> impl Iterator<Item = &[Glyph]> {
    glyphs.split_inclusive(|glyph| glyph.letter == '\n')
}

/// How many glyphs it takes to close the bracket that `glyphs` start with. They may run backwards.
///
/// The search ends past the limit on nesting, so that brackets which are never closed do not each
/// search the whole text.
pub(super) fn group_length<'a>(glyphs: impl IntoIterator<Item = &'a Glyph>) -> Option<usize> {
    let mut depth = 0;
    for (at, glyph) in glyphs.into_iter().enumerate() {
        depth += nesting(glyph.letter);
        if depth == 0 {
            return (at > 0).then_some(at + 1);
        }
        if depth.unsigned_abs() as usize > MAX_NESTING {
            break;
        }
    }
    None
}

/// A position among glyphs, which only moves on.
#[derive(Clone, Copy)]
pub(super) struct Reader<'a> {
    glyphs: &'a [Glyph],
    at: usize,
}

impl<'a> Reader<'a> {
    /// At the first glyph.
    pub fn new(glyphs: &'a [Glyph]) -> Self {
        Self { glyphs, at: 0 }
    }

    /// The glyphs not yet taken.
    pub fn rest(&self) -> &'a [Glyph] {
        self.glyphs.split_at(self.at).1
    }

    /// The letter so many places on.
    pub fn peek(&self, ahead: usize) -> Option<char> {
        self.glyphs.get(self.at + ahead).map(|glyph| glyph.letter)
    }

    /// Whether there is a letter so many places on, and it is `wanted`.
    pub fn sees(&self, ahead: usize, wanted: impl Fn(char) -> bool) -> bool {
        self.peek(ahead).is_some_and(wanted)
    }

    /// The glyph taken last.
    pub fn previous(&self) -> Option<Glyph> {
        self.glyphs[..self.at].last().copied()
    }

    /// From `start` to the glyph taken last.
    pub fn span_since(&self, start: Span) -> Span {
        self.previous().map_or(start, |last| start.to(last.span))
    }

    /// Takes `count` glyphs, of which there must be as many.
    pub fn skip(&mut self, count: usize) {
        self.at += count;
    }

    /// Takes the next glyph.
    pub fn take(&mut self) -> Option<Glyph> {
        self.take_if(|_| true)
    }

    /// Takes the next glyph if it is `wanted`.
    pub fn take_if(&mut self, wanted: impl Fn(char) -> bool) -> Option<Glyph> {
        if self.at == self.glyphs.len() || !wanted(self.glyphs[self.at].letter) {
            return None;
        }
        self.at += 1;
        Some(self.glyphs[self.at - 1])
    }

    /// Takes letters as long as they are `wanted`.
    pub fn take_while(&mut self, wanted: impl Fn(char) -> bool) -> String {
        let mut text = String::new();
        while let Some(glyph) = self.take_if(&wanted) {
            text.push(glyph.letter);
        }
        text
    }

    /// Takes any spaces.
    pub fn skip_spaces(&mut self) {
        while self.take_if(is_space).is_some() {}
    }

    /// Takes the group that `opening` starts, if it comes next and is closed, and gives its inside.
    pub fn take_group(&mut self, opening: char) -> Option<&'a [Glyph]> {
        let rest = self.rest();
        self.peek(0).filter(|&next| next == opening)?;
        let length = group_length(rest)?;
        self.skip(length);
        Some(&rest[1..length - 1])
    }

    /// Takes `text` if it comes next, and says whether it did.
    pub fn eat(&mut self, text: &str) -> bool {
        let mut end = self.at;
        for letter in text.chars() {
            match self.glyphs.get(end) {
                Some(glyph) if glyph.letter == letter => end += 1,
                _ => return false,
            }
        }
        self.at = end;
        true
    }
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn the_search_for_a_closing_bracket_ends_at_the_limit_on_nesting() {
        let glyphs = |text: String| Vec::from_iter(glyphs_of(&text, Span::default()));
        let deepest = glyphs("{".repeat(MAX_NESTING) + &"}".repeat(MAX_NESTING));
        assert_eq!(group_length(&deepest), Some(2 * MAX_NESTING));

        let unclosed = glyphs("{".repeat(10_000));
        let mut seen = 0;
        assert_eq!(group_length(unclosed.iter().inspect(|_| seen += 1)), None);
        assert_eq!(seen, MAX_NESTING + 1);
    }
}
