//! Grouping plain glyphs into tokens.

use super::glyph::{Glyph, Reader, SEAM, WIDE, is_letter, is_mark, is_space};
use super::token::{Bracket, MOST_PRIMES, Sign, Symbol, Token};
use super::typeset::variant;
use super::word::{Letter, Role, Word};
use crate::mistake::Mistake;
use crate::name::greek_name;
use std::borrow::Cow;

/// Spellings from other languages that are signs here, or nothing. The first that fits is taken.
const COMPOUNDS: &[(&str, &[Sign])] = &[
    ("**", &[Sign::Caret]),
    (".^", &[Sign::Caret]),
    (".*", &[Sign::Times]),
    ("./", &[Sign::Slash]),
    (":=", &[Sign::Equals]),
    ("=:", &[Sign::Equals]),
    ("==", &[Sign::Equals]),
    ("...", &[Sign::Range]),
    ("..", &[Sign::Range]),
    ("^°", &[Sign::Degree]),
    ("^{°}", &[Sign::Degree]),
    ("{}", &[]),
];

/// A power of ten that makes any number that fits in a text zero or infinite.
const HIGHEST_POWER: &str = "999999";

/// The tokens of a whole text. Its words are not yet split.
pub(super) fn tokens(glyphs: &[Glyph]) -> Vec<Token> {
    let mut input = Reader::new(glyphs);
    let mut tokens = Vec::new();
    let mut symbols = Vec::new();
    while let Some(&first) = input.rest().first() {
        let spaced = input
            .previous()
            .is_some_and(|glyph| glyph.is_space() || glyph.letter == '\n');
        if let Err(fault) = take_symbols(first, &mut input, &mut symbols) {
            symbols.push(Symbol::Fault(fault.into()));
        }
        let span = input.span_since(first.span);
        for symbol in symbols.drain(..) {
            tokens.push(Token::new(symbol, span, spaced));
        }
    }
    tokens
}

/// Takes `first` and all that belongs with it, and adds to `symbols` unless that is a mistake.
fn take_symbols(
    first: Glyph,
    input: &mut Reader,
    symbols: &mut Vec<Symbol>,
) -> Result<(), Mistake> {
    if is_letter(first.letter) {
        return take_word(input, symbols);
    }
    if is_digit(first.letter) || (first.letter == '.' && input.sees(1, is_digit)) {
        symbols.push(Symbol::Number(number(input)));
    } else if let Some(signs) = compound(first, input) {
        symbols.extend(signs.iter().copied().map(Symbol::Sign));
    } else {
        symbols.extend(single(first, input)?);
    }
    Ok(())
}

/// Takes the compound that starts with `first`, if one does.
fn compound(first: Glyph, input: &mut Reader) -> Option<&'static [Sign]> {
    for &(spelling, signs) in COMPOUNDS {
        if first.starts(spelling) && input.eat(spelling) {
            return Some(signs);
        }
    }
    None
}

/// Takes `first` as a sign or a bracket, or as nothing.
fn single(first: Glyph, input: &mut Reader) -> Result<Option<Symbol>, Mistake> {
    input.skip(1);
    let symbol = match first.letter {
        ' ' | WIDE | SEAM => return Ok(None),
        '\\' => return Err(Mistake::UnknownCommand(command(input))),
        // The full stop of the sentence that the formula was copied from.
        '.' if input
            .peek(0)
            .is_none_or(|c| is_space(c) || "\0\n#;}".contains(c)) =>
        {
            return Ok(None);
        }
        // The limits of a sum may hold an `=`, which must not end the line.
        '_' if input.take_group('{').is_some() => return Err(Mistake::UnknownCharacter('_')),
        '(' => Symbol::Open(Bracket::Round),
        '[' => Symbol::Open(Bracket::Square),
        '{' => Symbol::Open(Bracket::Curly),
        ')' => Symbol::Close(Bracket::Round),
        ']' => Symbol::Close(Bracket::Square),
        '}' => Symbol::Close(Bracket::Curly),
        other => match Sign::of(other) {
            Some(sign) => Symbol::Sign(sign),
            None => return Err(Mistake::UnknownCharacter(other)),
        },
    };
    Ok(Some(symbol))
}

fn is_digit(c: char) -> bool {
    c.is_ascii_digit()
}

/// The name of a command that was not rewritten. Its glyphs share a span with the backslash.
fn command(input: &mut Reader) -> String {
    let span = input.previous().map(|backslash| backslash.span);
    let mut name = String::new();
    while let Some(glyph) = input
        .rest()
        .first()
        .filter(|next| Some(next.span) == span && !is_mark(next.letter))
    {
        name.push(glyph.letter);
        input.skip(1);
    }
    name
}

fn number(input: &mut Reader) -> String {
    let mut text = input.take_while(is_digit);
    let starts_range = input.peek(1) == Some('.');
    if !starts_range && input.eat(".") {
        text.push('.');
        text += &input.take_while(is_digit);
    }
    text + &exponent(input).unwrap_or_default()
}

/// Takes `e-3`, `E+3` or Mathematica's `*^3`, and gives it with a plain `e`.
fn exponent(input: &mut Reader) -> Option<String> {
    let mut ahead = *input;
    if !(ahead.eat("*^") || ahead.eat("e") || ahead.eat("E")) {
        return None;
    }
    let sign = match ahead.take_if(|c| c == '+' || c == '-') {
        Some(Glyph { letter: '-', .. }) => "-",
        _ => "",
    };
    let digits = ahead.take_while(is_digit);
    if digits.is_empty() {
        return None;
    }
    *input = ahead;
    let is_huge = digits.trim_start_matches('0').len() > HIGHEST_POWER.len();
    let power = if is_huge { HIGHEST_POWER } else { &digits };
    Some(format!("e{sign}{power}"))
}

/// A word, then any primes that stood between it and its subscript, as in θ̇₁.
fn take_word(input: &mut Reader, symbols: &mut Vec<Symbol>) -> Result<(), Mistake> {
    let mut letters = Vec::new();
    loop {
        if let Some(glyph) = input.take_if(|c| is_letter(c) || is_digit(c)) {
            letters.push(letter(glyph));
        } else if let Some(underscore) = input.take_if(|c| c == '_') {
            let is_braced = input.peek(0) == Some('{');
            letters.extend(subscript(underscore, input)?);
            // The g of m_{A}g is no part of the subscript.
            let is_lettered = letters
                .last()
                .is_some_and(|last| last.text.starts_with('_'));
            if is_braced && is_lettered && input.sees(0, is_letter) {
                break;
            }
        } else {
            break;
        }
    }
    let primes = primed_subscript(input, &mut letters)?;
    symbols.push(Symbol::Word(Word::new(letters)));
    symbols.extend(primes.into_iter().map(Symbol::Sign));
    Ok(())
}

/// If primes and then a subscript come next, adds the subscript to `letters` and gives the primes.
fn primed_subscript(input: &mut Reader, letters: &mut Vec<Letter>) -> Result<Vec<Sign>, Mistake> {
    let mut ahead = *input;
    let marks = ahead.take_while(is_mark);
    let primes: Vec<Sign> = marks.chars().filter_map(Sign::of).collect();
    if primes.len() > MOST_PRIMES {
        return Ok(Vec::new());
    }
    let Some(underscore) = ahead.take_if(|c| c == '_') else {
        return Ok(Vec::new());
    };
    *input = ahead;
    letters.extend(subscript(underscore, input)?);
    if letters.last().is_some_and(Letter::opens_subscript) {
        while let Some(glyph) = input.take_if(char::is_alphanumeric) {
            letters.push(Letter {
                role: Role::Subscript,
                ..letter(glyph)
            });
        }
    }
    Ok(primes)
}

fn letter(glyph: Glyph) -> Letter {
    Letter {
        face: glyph.face,
        ..Letter::new(spelling(glyph.letter), glyph.span, Role::Single)
    }
}

fn spelling(letter: char) -> Cow<'static, str> {
    const FROM_ZERO: &str =
        r"0123456789:;<=>?@ABCDEFGHIJKLMNOPQRSTUVWXYZ[\]^_`abcdefghijklmnopqrstuvwxyz";
    if letter.is_ascii_alphanumeric() {
        let at = letter as usize - '0' as usize;
        return Cow::Borrowed(&FROM_ZERO[at..at + 1]);
    }
    let name = variant::name(letter).or_else(|| greek_name(letter));
    name.map_or_else(|| letter.to_string().into(), Cow::Borrowed)
}

/// What follows an underscore. A braced subscript is one piece, and a numeric one loses its
/// underscore. Before other letters, the underscore stands alone.
fn subscript(underscore: Glyph, input: &mut Reader) -> Result<Option<Letter>, Mistake> {
    let mut text = if input.eat("{") {
        braced_subscript(input)?
    } else if input.sees(0, char::is_alphanumeric) {
        input.take_while(is_digit)
    } else {
        // The pattern in Mathematica's V[x_].
        return Ok(None);
    };
    if !text.starts_with(is_digit) {
        text.insert(0, '_');
    }
    let span = input.span_since(underscore.span);
    Ok(Some(Letter::new(text, span, Role::Subscript)))
}

/// The letters and digits up to the closing brace, which is taken even after a mistake.
fn braced_subscript(input: &mut Reader) -> Result<String, Mistake> {
    let mut text = String::new();
    let mut is_readable = true;
    let mut depth = 1;
    while depth > 0 {
        let glyph = input.take_if(|c| c != '\n').ok_or(Mistake::BadSubscript)?;
        match glyph.letter {
            '{' => depth += 1,
            '}' => depth -= 1,
            ' ' | WIDE | SEAM | '_' | ',' => {}
            '.' if text.ends_with(is_letter) => {}
            '+' if text.is_empty() && input.peek(0) == Some('}') => text += "plus",
            '-' if text.is_empty() && input.peek(0) == Some('}') => text += "minus",
            c if c.is_alphanumeric() => text += &spelling(c),
            _ => is_readable = false,
        }
    }
    is_readable.then_some(text).ok_or(Mistake::BadSubscript)
}
