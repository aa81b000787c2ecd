//! Numbers, words and signs.

use super::glyph::{DOT, FRACTION};
use super::word::Word;
use crate::function::Function;
use crate::mistake::Mistake;
use crate::remark::Remark;
use crate::span::Span;

/// One more than a name may carry, so that the parser can say what is wrong.
pub(super) const MOST_PRIMES: usize = 3;

/// An operator or a mark of punctuation.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(super) enum Sign {
    Plus,
    Minus,
    Times,
    /// The · of a text with vectors. In any other it is `Times`, as × is.
    Inner,
    Cross,
    Slash,
    Caret,
    Prime,
    /// A time derivative that is written in any way but with a prime.
    Dot,
    Bar,
    Degree,
    Root,
    /// `\frac`, before its two operands.
    Fraction,
    Comma,
    Colon,
    Equals,
    /// These four are signs only in a constraint.
    AtLeast,
    AtMost,
    Bounce,
    While,
    /// The dots in `0..1`.
    Range,
    Semicolon,
    LineEnd,
    /// A whole comment.
    Comment,
}

impl Sign {
    const GLYPHS: [(char, Sign); 18] = [
        ('+', Sign::Plus),
        ('-', Sign::Minus),
        ('*', Sign::Times),
        ('/', Sign::Slash),
        ('^', Sign::Caret),
        ('\'', Sign::Prime),
        (DOT, Sign::Dot),
        ('|', Sign::Bar),
        ('°', Sign::Degree),
        ('√', Sign::Root),
        (FRACTION, Sign::Fraction),
        (',', Sign::Comma),
        (':', Sign::Colon),
        ('=', Sign::Equals),
        ('…', Sign::Range),
        (';', Sign::Semicolon),
        ('\n', Sign::LineEnd),
        ('#', Sign::Comment),
    ];

    /// The sign that `glyph` is.
    pub fn of(glyph: char) -> Option<Self> {
        let found = Self::GLYPHS.iter().find(|(known, _)| *known == glyph);
        found.map(|&(_, sign)| sign)
    }

    /// The character that stands for it.
    pub fn glyph(self) -> char {
        match self {
            Sign::Inner => return '·',
            Sign::Cross => return '×',
            _ => {}
        }
        let found = Self::GLYPHS.into_iter().find(|&(_, sign)| sign == self);
        found.map_or(char::REPLACEMENT_CHARACTER, |(glyph, _)| glyph)
    }
}

/// How a time derivative is written.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Mark {
    /// `x'`, which may also be a name of its own.
    Prime,
    /// `ẋ`, `xdot`, `dx/dt` and all else that can only be a derivative.
    Dot,
}

/// The shape of a pair of brackets.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(super) enum Bracket {
    Round,
    Square,
    Curly,
}

impl Bracket {
    /// The character on the left.
    pub fn opening(self) -> char {
        match self {
            Bracket::Round => '(',
            Bracket::Square => '[',
            Bracket::Curly => '{',
        }
    }

    /// The character on the right.
    pub fn closing(self) -> char {
        match self {
            Bracket::Round => ')',
            Bracket::Square => ']',
            Bracket::Curly => '}',
        }
    }
}

/// What a token is, apart from its place.
#[derive(Clone, Debug, PartialEq)]
pub(super) enum Symbol {
    /// Kept as text until decimal commas are settled.
    Number(String),
    /// A run of letters, which later splits into `Name`s and `Function`s.
    Word(Word),
    Name(String),
    Function(Function),
    /// The prefix `d/dt`.
    Rate,
    Open(Bracket),
    Close(Bracket),
    Sign(Sign),
    /// What cannot be read. It is reported only if its formula is needed.
    Fault(Box<Mistake>),
}

/// A symbol at its place in the text.
#[derive(Clone, Debug, PartialEq)]
pub(super) struct Token {
    pub symbol: Symbol,
    pub span: Span,
    /// Whether white space comes before it.
    pub spaced: bool,
    /// Whether nothing but the splitting of a word parts it from the token before.
    pub runs_on: bool,
}

impl Token {
    /// One that was not split off a word.
    pub fn new(symbol: Symbol, span: Span, spaced: bool) -> Self {
        Self {
            symbol,
            span,
            spaced,
            runs_on: false,
        }
    }

    /// Another symbol in the same place.
    pub fn replaced_by(&self, symbol: Symbol) -> Self {
        Self::new(symbol, self.span, self.spaced)
    }

    /// Whether it is a plus or a minus.
    pub fn adds(&self) -> bool {
        self.is(Sign::Plus) || self.is(Sign::Minus)
    }

    /// Whether it is a word or a number.
    pub fn is_operand(&self) -> bool {
        matches!(self.symbol, Symbol::Word(_) | Symbol::Number(_))
    }

    /// Whether a factor can end with it.
    pub fn ends_factor(&self) -> bool {
        self.is_operand() || self.closes() || self.mark().is_some()
    }

    /// 1 for an opening bracket, and −1 for a closing one.
    pub fn nesting(&self) -> i32 {
        i32::from(self.opens()) - i32::from(self.closes())
    }

    /// Whether it is this sign.
    #[inline(always)]
    pub fn is(&self, sign: Sign) -> bool {
        matches!(self.symbol, Symbol::Sign(own) if own == sign)
    }

    /// Which mark of a time derivative it is, if any.
    pub fn mark(&self) -> Option<Mark> {
        match self.symbol {
            Symbol::Sign(Sign::Prime) => Some(Mark::Prime),
            Symbol::Sign(Sign::Dot) => Some(Mark::Dot),
            _ => None,
        }
    }

    /// Whether it is an opening bracket of any shape.
    pub fn opens(&self) -> bool {
        matches!(self.symbol, Symbol::Open(_))
    }

    /// Whether it is a closing bracket of any shape.
    pub fn closes(&self) -> bool {
        matches!(self.symbol, Symbol::Close(_))
    }

    /// Whether it shows in print, which a brace does not.
    pub fn is_seen(&self) -> bool {
        use Bracket::Curly;
        !matches!(self.symbol, Symbol::Open(Curly) | Symbol::Close(Curly))
    }

    /// Its text, if it is a number.
    pub fn number(&self) -> Option<&str> {
        match &self.symbol {
            Symbol::Number(text) => Some(text),
            _ => None,
        }
    }

    /// Its text, if it is a word that is not yet split.
    pub fn word(&self) -> Option<&str> {
        match &self.symbol {
            Symbol::Word(word) => Some(word.text()),
            _ => None,
        }
    }

    /// Its text, if it is a name.
    pub fn name(&self) -> Option<&str> {
        match &self.symbol {
            Symbol::Name(name) => Some(name),
            _ => None,
        }
    }
}

/// From the first token to the last, if there are any.
pub(super) fn span_of(tokens: &[Token]) -> Option<Span> {
    Some(tokens.first()?.span.to(tokens.last()?.span))
}

/// The token in the brackets, if `tokens` start with a pair that holds just one.
pub(super) fn lone_in_brackets(tokens: &[Token]) -> Option<&Token> {
    match tokens {
        [open, inside, close, ..] if open.opens() && close.closes() => Some(inside),
        _ => None,
    }
}

/// How many tokens it takes to close the bracket that `tokens` start with. Without one, it is 1.
pub(super) fn group_length(tokens: &[Token]) -> usize {
    let mut depth = 0;
    let is_closed = |token: &Token| {
        depth += token.nesting();
        depth <= 0
    };
    let last = tokens.iter().position(is_closed);
    last.map_or(tokens.len(), |last| last + 1)
}

/// The parts of `tokens` between the separators that are outside all brackets.
pub(super) fn split_outside(
    tokens: &[Token],
    is_separator: impl Fn(&Token) -> bool,
) -> impl Iterator<Item = &[Token]> {
    let mut depth = 0;
    tokens.split(move |token| {
        depth += token.nesting();
        depth == 0 && is_separator(token)
    })
}

/// The first of `tokens` that cannot be read.
pub(super) fn first_fault(tokens: &[Token]) -> Option<Remark<Mistake>> {
    tokens.iter().find_map(|token| match &token.symbol {
        Symbol::Fault(mistake) => Some(Remark::new(token.span, Mistake::clone(mistake))),
        _ => None,
    })
}

/// Whether `tokens`, whose words are not yet split, start with `(t)`.
pub(super) fn is_of_time(tokens: &[Token]) -> bool {
    lone_in_brackets(tokens).and_then(Token::word) == Some("t")
}
