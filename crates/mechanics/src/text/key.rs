//! What a line defines.

use crate::error::{Error, Refusal, TextError};
use actio_formula::syntax::{self, Head, Primed};
use std::fmt::{self, Display, Formatter};

/// What a line defines. A text has at most one line for each key. It displays as it is typed.
#[derive(Clone, Debug, PartialEq, Eq, Hash)]
pub enum Key {
    /// A parameter, a definition, a force or L.
    Name(String),
    /// The initial value of a coordinate with so many primes.
    Initial(String, u8),
}

impl Key {
    /// What a line with this head defines, if anything.
    pub(super) fn of(head: &Head) -> Option<Self> {
        match head {
            Head::None => Some(Key::Name("L".to_owned())),
            Head::Definition { name, .. } => Some(Key::Name(name.clone())),
            Head::Initial(Primed { name, primes }) => Some(Key::Initial(name.clone(), *primes)),
            Head::Keyword(_) => None,
        }
    }

    /// From any spelling of what may stand left of `=`.
    pub fn read(spelling: &str) -> Result<Self, Error> {
        if syntax::is_plain_name(spelling) {
            return Ok(Key::Name(spelling.to_owned()));
        }
        if let Some(name) = spelling.strip_suffix("(0)")
            && syntax::is_plain_name(name)
        {
            return Ok(Key::Initial(name.to_owned(), 0));
        }
        let text = format!("{spelling} = 0");
        let lines = syntax::lines(&text).map_err(|remark| TextError::of(remark, &text))?;
        let key = match lines.as_slice() {
            [line] if line.head != Head::None => Key::of(&line.head),
            _ => None,
        };
        key.ok_or_else(|| Refusal::NotAName.into())
    }

    /// Whether it displays as `spelling`. This is far quicker than reading that.
    pub(crate) fn is_spelt(&self, spelling: &str) -> bool {
        match self {
            Key::Name(name) => name == spelling,
            Key::Initial(name, _) => spelling.starts_with(name) && self.to_string() == spelling,
        }
    }

    /// Whether it is `f` or starts with `f_`.
    pub fn may_be_force(&self) -> bool {
        self.defined().is_some_and(is_force)
    }

    /// The name that it defines, unless it is an initial value.
    pub(super) fn defined(&self) -> Option<&str> {
        match self {
            Key::Name(name) => Some(name),
            Key::Initial(..) => None,
        }
    }
}

impl Display for Key {
    fn fmt(&self, f: &mut Formatter) -> fmt::Result {
        match self {
            Key::Name(name) => f.write_str(name),
            Key::Initial(name, primes) => write!(f, "{name}{}(0)", "'".repeat((*primes).into())),
        }
    }
}

/// Whether `name` is one that a force has.
pub(super) fn is_force(name: &str) -> bool {
    name == "f" || name.starts_with("f_")
}

/// The name that `word` spells if it is not split: `theta1` for `θ_1`.
pub(super) fn whole_name(word: &str) -> Option<String> {
    if word.starts_with(|c: char| c.is_ascii_digit()) || word.is_empty() {
        return None;
    }
    match Key::read(word).ok()? {
        Key::Name(name) => Some(name),
        Key::Initial(..) => None,
    }
}
