//! Where comments start and end, in Actio's own text and in the languages that are pasted.

use crate::name::{greek_letter, parts};
use crate::number;
use crate::span::is_line_end;

/// A remark shows itself within so many words.
const WORDS_LOOKED_AT: usize = 8;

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

/// How many bytes at the start of `text` are a comment, if any are. It follows `before`.
pub(super) fn length(before: &str, text: &str, enclosures: Enclosures) -> Option<usize> {
    let line = || &text[..text.find('\n').unwrap_or(text.len())];
    let is_comment = match text.as_bytes() {
        [b'#', ..] => true,
        [b'(' | b'/', b'*', ..] => return enclosures.length(text),
        [b'`', b'`', b'`', ..] => starts_statement(before),
        [b'/', b'/', ..] => starts_statement(before) || is_prose(&line()[2..], before, text),
        [b'%', ..] if before.ends_with('\\') => false,
        [b'%', ..] => {
            let is_latex = last_line(before).contains('\\');
            starts_statement(before) || is_latex || is_prose(&line()[1..], before, text)
        }
        _ => false,
    };
    is_comment.then(|| text.find(is_line_end).unwrap_or(text.len()))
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

/// Whether `words` are a remark, and not the divisor of `t % T` or `1//2`. They are in `text`,
/// which follows `before`.
fn is_prose(words: &str, before: &str, text: &str) -> bool {
    let words = words.trim();
    let is_in_name = |c: char| c.is_alphanumeric() || c == '_';
    let (first, rest) = words.split_at(words.find(|c| !is_in_name(c)).unwrap_or(words.len()));
    let (letter, _) = parts(first);
    let is_sentence = rest.split(' ').take(WORDS_LOOKED_AT).any(is_long_word);
    if !first.starts_with(char::is_alphabetic) {
        let is_empty = words.is_empty() && !before.ends_with(|c: char| c.is_ascii_digit());
        return is_empty || is_sentence || words.starts_with(['[', '%']);
    }
    let is_symbol = letter.chars().count() == 1 || greek_letter(letter).is_some();
    let statement = last_line(before).rsplit(';').next().unwrap_or_default();
    let value = statement.split_once('=').map(|(_, value)| value.trim());
    // A value that runs back to an earlier sign is long, and no number.
    let value = value.filter(|value| value.rfind(['%', '/']).is_none());
    let is_label =
        statement.trim_start().starts_with(first) || value.and_then(number::read).is_some();
    is_sentence || is_label || !(is_symbol || defines(before, first) || defines(text, first))
}

fn is_long_word(word: &str) -> bool {
    word.len() > 2 && word.chars().all(char::is_alphabetic) && greek_letter(word).is_none()
}

fn defines(text: &str, name: &str) -> bool {
    let mut rests = text.split(name).skip(1);
    rests.any(|rest| rest.trim_start().starts_with('='))
}
