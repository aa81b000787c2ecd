//! The likeliest way to split a run of letters such as `mglcosθ` into names and functions.
//!
//! Each piece has a cost, and dynamic programming finds the split whose total is least.

use super::token::{Sign, Symbol, Token};
use super::vocabulary::Vocabulary;
use super::word::{DOTS, DOTS_SIEVE, Letter, Role, Word};
use crate::function::{FUNCTION_SIEVE, Function};
use crate::name::{GREEK_SIEVE, greek_letter, is_index, parts};
use crate::span::Span;

/// Longer names are only recognised when they are a whole word.
const LONGEST_PIECE: usize = 32;

/// What some letters are read as.
#[derive(Clone, Copy)]
enum Piece {
    /// `dot`, and the index that may follow it, as in `qdot1`.
    Dots {
        primes: u8,
    },
    /// The 2 in `sin2x`.
    Number,
    KnownName,
    Function(Function),
    /// A name that the text does not define, made of a Greek letter.
    NewGreek,
    /// A name that the text does not define, made of another letter.
    NewLetter,
}

impl Piece {
    /// How unlikely it is. No name or function costs as much as two, so that `mu` stays μ even
    /// where m and u are defined.
    fn cost(self) -> u32 {
        match self {
            Piece::Dots { .. } => 5,
            Piece::Number | Piece::KnownName => 10,
            Piece::Function(_) => 11,
            Piece::NewGreek => 12,
            Piece::NewLetter => 19,
        }
    }

    fn is_name(self) -> bool {
        matches!(self, Piece::KnownName | Piece::NewGreek | Piece::NewLetter)
    }
}

/// The last piece of the cheapest split of the letters up to some place.
#[derive(Clone, Copy)]
struct Ending {
    piece: Piece,
    start: usize,
    total_cost: u32,
}

/// The names, functions, numbers and primes of `word`. One that has no split is a single name.
pub(super) fn tokens(word: &Word, spaced: bool, vocabulary: &Vocabulary) -> Vec<Token> {
    if let Some(symbol) = unsplit(word, vocabulary) {
        return vec![Token::new(symbol, extent(word.letters()), spaced)];
    }
    let mut tokens: Vec<Token> = Vec::new();
    let is_latin = |letter: &Letter| letter.is_plain() && !letter.is_subscript();
    let mut follows_latin = false;
    let mut rest = word.text();
    for (piece, letters) in pieces(word, vocabulary) {
        let runs_on = follows_latin && is_latin(&letters[0]);
        follows_latin = letters.last().is_some_and(is_latin);
        let text;
        (text, rest) = rest.split_at(letters.iter().map(|letter| letter.text.len()).sum());
        let span = extent(letters);
        let spaced = spaced && tokens.is_empty();
        let token = |symbol| Token {
            symbol,
            span,
            spaced,
            runs_on,
        };
        match piece {
            Piece::Number => tokens.push(token(Symbol::Number(text.to_owned()))),
            Piece::Function(function) => tokens.push(token(Symbol::Function(function))),
            Piece::Dots { primes } => {
                if let Some(Token {
                    symbol: Symbol::Name(name),
                    ..
                }) = tokens.last_mut()
                {
                    name.push_str(dots(text).map_or("", |(_, subscript)| subscript));
                }
                tokens.extend((0..primes).map(|_| token(Symbol::Sign(Sign::Dot))));
            }
            Piece::KnownName | Piece::NewGreek | Piece::NewLetter => {
                tokens.push(token(Symbol::Name(text.to_owned())));
            }
        }
    }
    tokens
}

fn extent(letters: &[Letter]) -> Span {
    letters[0].span.to(letters[letters.len() - 1].span)
}

/// What the whole of `word` is, if no split can cost less. Most words need no search.
fn unsplit(word: &Word, vocabulary: &Vocabulary) -> Option<Symbol> {
    let (text, letters) = (word.text(), word.letters());
    if letters.len() > LONGEST_PIECE {
        return None;
    }
    // A single letter has no split, and no function is so short.
    if letters.len() > 1 {
        let whole = Candidate {
            text,
            letters,
            previous: None,
            following: &[],
        };
        let cheapest_pair = Piece::KnownName.cost() + Piece::Dots { primes: 1 }.cost();
        let piece = whole.reading(vocabulary)?;
        if piece.cost() >= cheapest_pair {
            return None;
        }
        if let Piece::Function(function) = piece {
            return Some(Symbol::Function(function));
        }
    }
    Some(Symbol::Name(text.to_owned()))
}

/// The cheapest split, in order.
fn pieces<'a>(word: &'a Word, vocabulary: &Vocabulary) -> Vec<(Piece, &'a [Letter])> {
    let letters = word.letters();
    let endings = cheapest_endings(word, vocabulary);
    let mut pieces = Vec::new();
    let mut end = letters.len();
    while let Some(Ending { piece, start, .. }) = endings[end] {
        pieces.push((piece, &letters[start..end]));
        end = start;
    }
    if pieces.is_empty() {
        pieces.push((Piece::NewLetter, letters));
    }
    pieces.reverse();
    pieces
}

/// For each number of letters, how the cheapest split of so many ends, if there is any.
fn cheapest_endings(word: &Word, vocabulary: &Vocabulary) -> Vec<Option<Ending>> {
    let letters = word.letters();
    let mut endings: Vec<Option<Ending>> = vec![None; letters.len() + 1];
    let mut unread = word.text();
    for start in 0..letters.len() {
        let rest = unread;
        unread = &unread[letters[start].text.len()..];
        let before = endings[start];
        if start > 0 && before.is_none() {
            continue;
        }
        let reach = reach(rest, &letters[start], vocabulary);
        let mut bytes = 0;
        for end in start + 1..letters.len().min(start + LONGEST_PIECE) + 1 {
            bytes += letters[end - 1].text.len();
            if bytes > reach {
                break;
            }
            let candidate = Candidate {
                text: &rest[..bytes],
                letters: &letters[start..end],
                previous: before.map(|ending| ending.piece),
                following: &letters[end..],
            };
            let Some(piece) = candidate.reading(vocabulary) else {
                continue;
            };
            let total_cost = piece.cost() + before.map_or(0, |ending| ending.total_cost);
            if endings[end].is_none_or(|known| total_cost < known.total_cost) {
                endings[end] = Some(Ending {
                    piece,
                    start,
                    total_cost,
                });
            }
        }
    }
    endings
}

/// No piece that `text` starts with has more bytes than this. Its letters start with `first`.
fn reach(text: &str, first: &Letter, vocabulary: &Vocabulary) -> usize {
    let base = first
        .text
        .len()
        .max(GREEK_SIEVE.reach(text))
        .max(DOTS_SIEVE.reach(text));
    let mut subscripted = 0;
    for &byte in text.as_bytes() {
        if (byte == b'_' && subscripted <= base) || subscripted > base + LONGEST_PIECE {
            return text.len();
        }
        if subscripted >= base && !byte.is_ascii_digit() {
            break;
        }
        subscripted += 1;
    }
    subscripted
        .max(FUNCTION_SIEVE.reach(text))
        .max(vocabulary.reach(text))
}

/// Some letters that may be a piece, with their neighbours in the word.
struct Candidate<'a> {
    text: &'a str,
    letters: &'a [Letter],
    previous: Option<Piece>,
    following: &'a [Letter],
}

impl Candidate<'_> {
    fn reading(&self, vocabulary: &Vocabulary) -> Option<Piece> {
        let text = self.text;
        if self.previous.is_some_and(Piece::is_name)
            && let Some((primes, subscript)) = dots(text)
            && (is_index(subscript) || self.following.is_empty())
        {
            return Some(Piece::Dots { primes });
        }
        match self.letters {
            [first, ..] if first.is_subscript() => return None,
            [only] if only.role == Role::Whole => return Some(Piece::KnownName),
            _ => {}
        }
        if text.as_bytes()[0].is_ascii_digit() {
            let follows_function = matches!(self.previous, Some(Piece::Function(_)));
            return (follows_function && is_index(text)).then_some(Piece::Number);
        }
        let (base, _) = parts(text);
        if greek_letter(base).is_some() && !self.is_typed_as_one(base) {
            return None;
        }
        if vocabulary.knows(text) {
            return Some(Piece::KnownName);
        }
        match Function::named(text) {
            Some(function) if self.is_typed_as_one(text) => Some(Piece::Function(function)),
            _ => self.new_name(text),
        }
    }

    /// Whether the `start` of the text is one Greek letter or all plain ones: `bη` is not β.
    fn is_typed_as_one(&self, start: &str) -> bool {
        self.letters[0].text.len() == start.len()
            || self.letters.iter().take(start.len()).all(Letter::is_plain)
    }

    /// A new name is one letter, with all of its subscript if it has one.
    fn new_name(&self, text: &str) -> Option<Piece> {
        let (base, subscript) = parts(text);
        let is_whole = self.letters[0].role == Role::Whole && self.letters[0].text == base;
        let is_letter = is_whole
            || base.len() == 1
            || base.chars().count() == 1
            || greek_letter(base).is_some();
        let has_dots = || subscript.contains("dot") || subscript.contains("Dot");
        if !is_letter || (!is_index(subscript) && has_dots()) {
            return None;
        }
        let is_indexed = is_index(subscript) && !text.ends_with('_');
        let has_whole_subscript = text[base.len()..].starts_with('_') && self.ends_subscript();
        let piece = if base.len() > 1 {
            Piece::NewGreek
        } else {
            Piece::NewLetter
        };
        (is_indexed || has_whole_subscript).then_some(piece)
    }

    /// A subscript ends with its brace, with the word, or before a final `dot`.
    fn ends_subscript(&self) -> bool {
        let last = &self.letters[self.letters.len() - 1];
        let is_closed = last.is_subscript() && !last.opens_subscript();
        let following = || self.following.iter().flat_map(|letter| letter.text.chars());
        is_closed
            || self.following.is_empty()
            || DOTS
                .iter()
                .any(|dots| following().eq(dots.spelling.chars()))
    }
}

/// The primes and the subscript of `dot`, `ddot2`, `_dot_c` and the like.
fn dots(text: &str) -> Option<(u8, &str)> {
    if DOTS_SIEVE.reach(text) == 0 {
        return None;
    }
    DOTS.iter().find_map(|dots| {
        let rest = text.strip_prefix(dots.spelling)?;
        let is_lettered = rest.len() > 1 && rest.starts_with('_');
        (is_index(rest) || is_lettered).then_some((dots.primes, rest))
    })
}

#[cfg(test)]
mod tests {
    use super::{Candidate, Letter, Piece, Role, reach};
    use crate::print::text;
    use crate::span::Span;
    use crate::syntax::{Vocabulary, formula};

    fn split(word: &str, defined: &[&str]) -> String {
        let constants = defined.iter().map(|&name| name.to_owned()).collect();
        let vocabulary = Vocabulary {
            constants,
            ..Vocabulary::default()
        };
        text(&formula(word, &vocabulary).unwrap())
    }

    #[test]
    fn defined_names_stay_whole() {
        assert_eq!(split("massx", &[]), "m a s s x");
        assert_eq!(split("massx", &["mass"]), "mass x");
        assert_eq!(split("mu", &["m", "u"]), "mu");
    }

    #[test]
    fn functions_dots_and_greek_letters_are_found_in_a_run() {
        assert_eq!(split("mglcosθ", &[]), "m g l cos(theta)");
        assert_eq!(split("mqdot1", &[]), "m q1'");
        assert_eq!(split("k_Bdot", &[]), "k_B'");
        assert_eq!(split("bη", &[]), "b eta");
    }

    #[test]
    fn a_split_looks_only_as_far_as_a_piece_may_go() {
        let vocabulary = Vocabulary {
            constants: ["mass".to_owned()].into_iter().collect(),
            ..Vocabulary::default()
        };
        let reach = |start: &str| {
            let first = Letter::new(start[..1].to_owned(), Span::default(), Role::Single);
            reach(&format!("{start}{}", "x".repeat(1000)), &first, &vocabulary)
        };
        assert_eq!(["x", "q123", "theta1"].map(reach), [1, 4, 6]);
        assert!(
            ["mass", "arcsinh", "dot"]
                .map(reach)
                .iter()
                .all(|bytes| (3..16).contains(bytes))
        );
    }

    #[test]
    fn no_piece_is_beyond_the_reach() {
        let vocabulary = Vocabulary {
            constants: ["mass".to_owned(), "x1y".to_owned()].into_iter().collect(),
            ..Vocabulary::default()
        };
        let bits = [
            "", "x", "y", "1", "_", "dot", "_ddot", "eta", "mass", "sinh",
        ];
        let pairs: Vec<String> = bits
            .iter()
            .flat_map(|a| bits.map(|b| format!("{a}{b}")))
            .collect();
        let mut pieces = 0;
        for text in pairs[1..]
            .iter()
            .flat_map(|a| bits.map(|b| format!("{a}{b}")))
        {
            let letter = |c: char| Letter::new(c.to_string(), Span::default(), Role::Single);
            let letters: Vec<Letter> = text.chars().map(letter).collect();
            let candidate = Candidate {
                text: &text,
                letters: &letters,
                previous: Some(Piece::KnownName),
                following: &[],
            };
            if candidate.reading(&vocabulary).is_some() {
                pieces += 1;
                assert!(
                    reach(&text, &letters[0], &vocabulary) >= text.len(),
                    "{text}"
                );
            }
        }
        assert!(pieces > 100);
    }
}
