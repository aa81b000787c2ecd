//! Where comments start and end, in Actio's own text and in the languages that are pasted.

use super::glyph::is_in_name;
use super::vocabulary::NameSet;
use crate::name::{greek_letter, parts};
use crate::number;
use crate::span::is_line_end;

/// A remark shows itself within so many words.
const WORDS_LOOKED_AT: usize = 8;
/// And within so many bytes. A line may hold thousands of signs, so none may search all of it.
const NEAR: usize = 200;

/// Where the last `*)` and the last `*/` of a text are, so that no search for one is in vain.
#[derive(Clone, Copy)]
pub struct Enclosures {
    /// In bytes from the end of the text.
    round: Option<usize>,
    slashed: Option<usize>,
}

impl Enclosures {
    /// Those of a whole text.
    pub fn of(text: &str) -> Self {
        let last = |sign| text.rfind(sign).map(|at| text.len() - at);
        Self {
            round: last("*)"),
            slashed: last("*/"),
        }
    }

    /// The length of the `(* … *)` or `/* … */` that the `rest` of that text starts with, if any.
    pub fn length(self, rest: &str) -> Option<usize> {
        let (last, closing) = match rest.as_bytes() {
            [b'(', b'*', ..] => (self.round?, "*)"),
            [b'/', b'*', ..] => (self.slashed?, "*/"),
            _ => return None,
        };
        let inside = Some(&rest[2..]).filter(|inside| inside.len() >= last)?;
        Some(inside.find(closing)? + "(**)".len())
    }
}

/// Finds the comments of a text, from its start to its end.
pub(super) struct Comments<'a> {
    text: &'a str,
    enclosures: Enclosures,
    /// Where the last sign that may have started a remark is.
    last_sign: usize,
    /// The words before an `=`, once they are needed.
    defined: Option<Box<NameSet>>,
}

impl<'a> Comments<'a> {
    /// Those of a whole text.
    pub fn of(text: &'a str) -> Self {
        Self {
            text,
            enclosures: Enclosures::of(text),
            last_sign: 0,
            defined: None,
        }
    }

    /// How many bytes from `start` on are a comment, if any are.
    pub fn length(&mut self, start: usize) -> Option<usize> {
        let (before, rest) = self.text.split_at(start);
        let is_comment = match rest.as_bytes() {
            [b'#', ..] => true,
            [b'(' | b'/', b'*', ..] => return self.enclosures.length(rest),
            [b'`', b'`', b'`', ..] => starts_statement(before),
            [b'/', b'/', ..] => {
                let (line, words) = self.round_sign(start, 2);
                starts_statement(before) || self.is_prose(line, words)
            }
            [b'%', ..] if before.ends_with('\\') => false,
            [b'%', ..] => {
                let (line, words) = self.round_sign(start, 1);
                let is_latex = line.contains('\\');
                starts_statement(before) || is_latex || self.is_prose(line, words)
            }
            _ => false,
        };
        is_comment.then(|| rest.find(is_line_end).unwrap_or(rest.len()))
    }

    /// Its line before and after a sign of this `length`. The first part goes back only a little
    /// past an earlier sign.
    fn round_sign(&mut self, start: usize, length: usize) -> (&'a str, &'a str) {
        let text = self.text;
        let earlier = std::mem::replace(&mut self.last_sign, start);
        let before = &text[text.floor_char_boundary(earlier.saturating_sub(NEAR))..start];
        let after = &text[start + length..text.floor_char_boundary(start + NEAR)];
        let line_end = after.find('\n').unwrap_or(after.len());
        (last_line(before), &after[..line_end])
    }

    /// Whether `words` are a remark on the `line`, and not the divisor of `t % T` or `1//2`.
    fn is_prose(&mut self, line: &str, words: &str) -> bool {
        let words = words.trim();
        let (first, rest) = words.split_at(words.find(|c| !is_in_name(c)).unwrap_or(words.len()));
        let (letter, _) = parts(first);
        let is_sentence = rest.split(' ').take(WORDS_LOOKED_AT).any(is_long_word);
        if !first.starts_with(char::is_alphabetic) {
            let is_empty = words.is_empty() && !line.ends_with(|c: char| c.is_ascii_digit());
            return is_empty || is_sentence || words.starts_with(['[', '%']);
        }
        let is_symbol = letter.chars().count() == 1 || greek_letter(letter).is_some();
        let statement = line.rsplit(';').next().unwrap_or_default();
        let value = statement.split_once('=').map(|(_, value)| value.trim());
        let is_label =
            statement.trim_start().starts_with(first) || value.and_then(number::read).is_some();
        is_sentence || is_label || !(is_symbol || self.defines(first))
    }

    fn defines(&mut self, name: &str) -> bool {
        let heads = || Box::new(heads(self.text));
        self.defined.get_or_insert_with(heads).contains(name)
    }
}

/// The word before each `=` in `text`.
fn heads(mut text: &str) -> NameSet {
    let mut heads = NameSet::default();
    while let Some((before, after)) = text.split_once('=') {
        let before = before.trim();
        let word = &before[before.trim_end_matches(is_in_name).len()..];
        heads.insert(word.to_owned());
        text = after;
    }
    heads
}

/// What a `comment` says, without the signs that mark it.
pub(super) fn content(comment: &str) -> &str {
    let inside = |open, close| {
        comment
            .strip_prefix::<&str>(open)?
            .strip_suffix::<&str>(close)
    };
    let enclosed = inside("(*", "*)").or_else(|| inside("/*", "*/"));
    let marker = comment.chars().next().unwrap_or('#');
    enclosed
        .unwrap_or(comment.trim_start_matches(marker))
        .trim()
}

fn last_line(text: &str) -> &str {
    text.rsplit('\n').next().unwrap_or_default()
}

fn starts_statement(before: &str) -> bool {
    let is_blank = |c: char| (c.is_whitespace() || c == '\u{feff}') && !is_line_end(c);
    let last = before.chars().rfind(|&c| !is_blank(c));
    last.is_none_or(|c| c == ';' || is_line_end(c))
}

fn is_long_word(word: &str) -> bool {
    word.len() > 2 && word.chars().all(char::is_alphabetic) && greek_letter(word).is_none()
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn the_signs_of_a_line_together_look_at_a_bounded_multiple_of_it() {
        let text = "é % b ".repeat(3000);
        let mut comments = Comments::of(&text);
        for (start, _) in text.match_indices('%') {
            let (line, words) = comments.round_sign(start, 1);
            assert!(line.len() + words.len() < 3 * NEAR);
        }
    }

    #[test]
    fn a_word_is_a_divisor_only_if_the_text_defines_it() {
        let length = |text: &str| Comments::of(text).length(text.find('%').unwrap());
        assert_eq!(length("f = t % period\nperiod = 2"), None);
        assert_eq!(length("f = t % period\nhalfperiod = 2"), Some(8));
    }
}
