//! Interface text. Every sentence passes through [`tr!`](crate::tr), and `$…$` in it is
//! mathematics.
//! `locale/catalogue.tsv` lists them all.

use actio_formula::name::unicode;
use std::fmt::Display;

/// From the catalogue that `ACTIO_LOCALE` names at build time. English has none.
const TRANSLATIONS: &[(&str, &str)] = include!(concat!(env!("OUT_DIR"), "/translations.rs"));

/// The characters of a comment that fit beside an arrow on a phone.
const LONGEST_CAPTION: usize = 32;

/// The text in the reader's language, with `{0}`, `{1}`, … filled in.
#[macro_export]
macro_rules! tr {
    ($text:literal $(, $argument:expr)* $(,)?) => {
        $crate::words::translate($text, &[$(&$argument),*])
    };
}

/// What `tr!` calls. A brace that names no argument stays as it is.
pub fn translate(text: &str, arguments: &[&dyn Display]) -> String {
    let translation = TRANSLATIONS.iter().find(|(english, _)| *english == text);
    let text = translation.map_or(text, |(_, translated)| translated);
    let filled = |piece: &str| {
        let (number, rest) = piece.split_once('}')?;
        let argument = arguments.get(number.parse::<usize>().ok()?)?;
        Some(format!("{argument}{rest}"))
    };
    let mut pieces = text.split('{');
    let mut out = pieces.next().unwrap_or_default().to_owned();
    for piece in pieces {
        out += &filled(piece).unwrap_or_else(|| format!("{{{piece}"));
    }
    out
}

/// The pieces of a text, each with whether it is mathematics.
pub fn pieces(text: &str) -> impl Iterator<Item = (&str, bool)> {
    let is_math = [false, true].into_iter().cycle();
    let pieces = text.split('$').zip(is_math);
    pieces.filter(|(piece, _)| !piece.is_empty())
}

/// A comment of the text as a label: short, and with no dollar sign to be taken for markup.
pub(crate) fn caption(comment: &str) -> String {
    let plain = comment.replace('$', "");
    match plain.char_indices().nth(LONGEST_CAPTION) {
        Some((end, _)) => format!("{}…", plain[..end].trim_end()),
        None => plain,
    }
}

/// A name and its primes.
pub(crate) fn primed(name: &str) -> (&str, u8) {
    let bare = name.trim_end_matches('\'');
    (bare, (name.len() - bare.len()) as u8)
}

/// Without markup, for a screen reader. The mathematics must be single names.
pub fn spoken(text: &str) -> String {
    let mut out = String::new();
    for (piece, is_math) in pieces(text) {
        if is_math {
            let (name, primes) = primed(piece);
            out += &unicode(name, primes);
        } else {
            out += piece;
        }
    }
    out
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn arguments_go_in_any_order_and_are_not_read_again() {
        assert_eq!(translate("{1} {0} {2} {", &[&"{1}", &7]), "7 {1} {2} {");
    }
}
