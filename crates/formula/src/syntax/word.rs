//! A run of letters, digits and subscripts, before it is split into names.

use super::glyph::Face;
use crate::sieve::Sieve;
use crate::span::Span;
use std::borrow::Cow;
use std::rc::Rc;

/// A time derivative that is spelt out, as in `x_dot`.
pub(super) struct Dots {
    pub spelling: &'static str,
    pub primes: u8,
}

const fn dots(spelling: &'static str, primes: u8) -> Dots {
    Dots { spelling, primes }
}

/// Each comes before those that it ends with.
pub(super) const DOTS: [Dots; 8] = [
    dots("_ddot", 2),
    dots("ddot", 2),
    dots("DDot", 2),
    dots("Ddot", 2),
    dots("_dot", 1),
    dots("dot", 1),
    dots("_Dot", 1),
    dots("Dot", 1),
];

/// Lets the spellings of dots through.
pub(super) static DOTS_SIEVE: Sieve = {
    let mut sieve = Sieve::EMPTY;
    let mut at = 0;
    while at < DOTS.len() {
        sieve.add(DOTS[at].spelling);
        at += 1;
    }
    sieve
};

/// `word` without the dots that are spelt out at its end, and how many there are.
pub(super) fn undotted(word: &str) -> (&str, u8) {
    for Dots { spelling, primes } in &DOTS {
        if word.len() > spelling.len()
            && word.as_bytes()[word.len() - 1] == spelling.as_bytes()[spelling.len() - 1]
            && let Some(stem) = word.strip_suffix(spelling)
        {
            return (stem, *primes);
        }
    }
    (word, 0)
}

/// A part of a word that is never split: one character, or a subscript.
#[derive(Clone, Debug, PartialEq)]
pub(super) struct Letter {
    /// A Greek letter is spelt out.
    pub text: Cow<'static, str>,
    pub span: Span,
    pub role: Role,
    pub face: Face,
}

/// The part that a letter can play in a name.
#[derive(Clone, Copy, Debug, PartialEq)]
pub(super) enum Role {
    Single,
    /// It cannot start a name.
    Subscript,
    /// Several characters that were found to be one name, as in `th`.
    Whole,
}

impl Letter {
    /// In the plain face.
    pub fn new(text: impl Into<Cow<'static, str>>, span: Span, role: Role) -> Self {
        Self {
            text: text.into(),
            span,
            role,
            face: Face::Plain,
        }
    }

    /// Whether it is a subscript, or the underscore before one.
    pub fn is_subscript(&self) -> bool {
        self.role == Role::Subscript
    }

    /// Whether it is one ASCII character, as it was typed.
    pub fn is_plain(&self) -> bool {
        self.text.len() == 1
    }

    /// Whether it is an underscore whose subscript is in the letters after it.
    pub fn opens_subscript(&self) -> bool {
        self.text == "_"
    }
}

/// The text of some letters.
pub(super) fn spell(letters: &[Letter]) -> String {
    letters.iter().map(|letter| &*letter.text).collect()
}

/// Letters with nothing between them. There is at least one. Cloning it is cheap.
#[derive(Clone, Debug, PartialEq)]
pub(super) struct Word(Rc<(String, Vec<Letter>)>);

impl Word {
    /// The word that `letters` spell.
    pub fn new(letters: Vec<Letter>) -> Self {
        Self(Rc::new((spell(&letters), letters)))
    }

    /// The whole word, with Greek letters spelt out.
    pub fn text(&self) -> &str {
        &self.0.0
    }

    /// Its letters, whose texts make up its own.
    pub fn letters(&self) -> &[Letter] {
        &self.0.1
    }

    /// The Latin letters that it starts with, without any dots that are spelt out.
    pub fn stem(&self) -> &str {
        let is_latin = |letter: &&Letter| {
            let is_single = letter.is_plain() && letter.role == Role::Single;
            is_single && letter.text.starts_with(char::is_alphabetic)
        };
        let length = self.letters().iter().take_while(is_latin).count();
        undotted(&self.text()[..length]).0
    }

    /// Makes one letter of its stem, if it has one.
    pub fn join_stem(&mut self) {
        let stem = self.stem();

        let (joined, rest) = self.letters().split_at(stem.len());
        if let [first, .., last] = joined {
            let whole = Letter::new(stem.to_owned(), first.span.to(last.span), Role::Whole);
            *self = Self::new([&[whole], rest].concat());
        }
    }

    /// Adds `letter` at the end of the name, so that `q_dot` becomes `q1_dot`.
    pub fn insert_before_dots(&mut self, letter: Letter) {
        let text = self.text();
        let dots = text.len() - undotted(text).0.len();
        let mut letters = self.letters().to_vec();
        let at = letters.len().checked_sub(dots).filter(|&at| at > 0);
        letters.insert(at.unwrap_or(letters.len()), letter);
        *self = Self::new(letters);
    }
}
