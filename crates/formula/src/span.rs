//! Places in the user's text.

/// A range of bytes in the text.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq, Hash)]
#[cfg_attr(feature = "serde", derive(serde::Serialize, serde::Deserialize))]
pub struct Span {
    /// The first byte.
    pub start: usize,
    /// One past the last byte.
    pub end: usize,
}

/// A position as an editor shows it.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub struct Place {
    /// From 1.
    pub line: usize,
    /// From 1, in characters.
    pub column: usize,
}

/// Some editors put this before the first line. It takes up no column.
pub(crate) const BYTE_ORDER_MARK: char = '\u{feff}';

impl Span {
    /// The bytes `start..end`.
    pub fn new(start: usize, end: usize) -> Self {
        Self { start, end }
    }

    /// The smallest span that holds both.
    pub fn to(self, other: Span) -> Self {
        Self::new(self.start.min(other.start), self.end.max(other.end))
    }

    /// The part of `text` that it covers, which is empty if the span does not fit.
    pub fn of(self, text: &str) -> &str {
        text.get(self.start..self.end).unwrap_or_default()
    }

    /// Where it starts in `text`, or the end of `text` if the span does not fit.
    pub fn place(self, text: &str) -> Place {
        let before = text.get(..self.start).unwrap_or(text);
        let before = before
            .trim_start_matches(BYTE_ORDER_MARK)
            .replace("\r\n", "\n");
        let last_line = before.rsplit(is_line_end).next().unwrap_or_default();
        Place {
            line: 1 + before.matches(is_line_end).count(),
            column: 1 + last_line.chars().count(),
        }
    }
}

/// Whether Unicode makes `c` a mandatory line break.
pub fn is_line_end(c: char) -> bool {
    matches!(
        c,
        '\n' | '\r' | '\u{b}' | '\u{c}' | '\u{85}' | '\u{2028}' | '\u{2029}'
    )
}

#[cfg(test)]
mod tests {
    use super::*;

    fn place_of_x(text: &str) -> Place {
        let start = text.find('x').unwrap();
        Span::new(start, start + 1).place(text)
    }

    #[test]
    fn columns_count_characters_after_a_byte_order_mark() {
        assert_eq!(place_of_x("\u{feff}θ x"), Place { line: 1, column: 3 });
    }

    #[test]
    fn each_kind_of_line_end_counts_once() {
        assert_eq!(
            place_of_x("a\r\nb\rc\u{2028}x"),
            Place { line: 4, column: 1 }
        );
    }
}
