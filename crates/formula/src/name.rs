//! Names are stored in ASCII (`theta1`, `k_B`) and shown as a letter with a subscript (θ₁).

use crate::sieve::Sieve;

/// The first form of each letter is the one shown.
#[rustfmt::skip]
const GREEK: &[(&str, char)] = &[
    ("alpha", 'α'), ("beta", 'β'), ("gamma", 'γ'), ("delta", 'δ'), ("epsilon", 'ε'),
    ("zeta", 'ζ'), ("eta", 'η'), ("theta", 'θ'), ("iota", 'ι'), ("kappa", 'κ'), ("lambda", 'λ'),
    ("mu", 'μ'), ("nu", 'ν'), ("xi", 'ξ'), ("pi", 'π'), ("rho", 'ρ'), ("sigma", 'σ'),
    ("tau", 'τ'), ("upsilon", 'υ'), ("phi", 'φ'), ("chi", 'χ'), ("psi", 'ψ'), ("omega", 'ω'),
    ("Gamma", 'Γ'), ("Delta", 'Δ'), ("Theta", 'Θ'), ("Lambda", 'Λ'), ("Xi", 'Ξ'), ("Pi", 'Π'),
    ("Sigma", 'Σ'), ("Phi", 'Φ'), ("Psi", 'Ψ'), ("Omega", 'Ω'), ("hbar", 'ℏ'),
    // Other forms of the same letters.
    ("epsilon", 'ϵ'), ("theta", 'ϑ'), ("phi", 'ϕ'), ("rho", 'ϱ'), ("kappa", 'ϰ'), ("sigma", 'ς'),
    ("mu", '\u{b5}'), ("Omega", '\u{2126}'), ("Delta", '\u{2206}'), ("hbar", 'ħ'),
    // The names of those forms where they are told apart, and letters that have no other name.
    ("varepsilon", 'ϵ'), ("vartheta", 'ϑ'), ("varphi", 'ϕ'), ("varrho", 'ϱ'), ("varsigma", 'ς'),
    ("varpi", 'ϖ'), ("ell", 'ℓ'),
];

/// Lets the names of Greek letters through.
pub(crate) static GREEK_SIEVE: Sieve = Sieve::of(GREEK);

const SUBSCRIPT_DIGITS: [char; 10] = ['₀', '₁', '₂', '₃', '₄', '₅', '₆', '₇', '₈', '₉'];

/// The ASCII name of a Greek letter in any of its forms.
pub(crate) fn greek_name(letter: char) -> Option<&'static str> {
    if letter.is_ascii() {
        return None;
    }
    let found = GREEK.iter().find(|(_, form)| *form == letter);
    found.map(|&(name, _)| name)
}

/// The names of all Greek letters, lower case first.
pub(crate) fn greek_names() -> impl Iterator<Item = &'static str> {
    GREEK.iter().map(|(name, _)| *name)
}

/// The Greek letter that `name` spells out.
pub fn greek_letter(name: &str) -> Option<char> {
    if !GREEK_SIEVE.passes(name) {
        return None;
    }
    let found = GREEK.iter().find(|(known, _)| *known == name);
    found.map(|&(_, letter)| letter)
}

/// The base and the subscript: `theta1` is (`theta`, `1`) and `p_theta1` is (`p`, `theta1`).
pub fn parts(name: &str) -> (&str, &str) {
    let mut cut = 0;
    while cut < name.len() && !matches!(name.as_bytes()[cut], b'_' | b'0'..=b'9') {
        cut += 1;
    }
    if cut == 0 || cut == name.len() {
        return (name, "");
    }
    (&name[..cut], name[cut..].trim_start_matches('_'))
}

/// Follows the base in the name of a vector that is written in bold or with an arrow. It is the
/// only part of a name that is not spelt out.
pub const ARROW: char = '\u{20d7}';

/// The name of the vector whose plain letter is `name`.
pub fn arrowed(name: &str) -> String {
    let plain = unarrowed(name);
    let (base, subscript) = plain.split_at(parts(&plain).0.len());
    format!("{base}{ARROW}{subscript}")
}

/// The plain letter of `name`.
pub fn unarrowed(name: &str) -> String {
    name.replace(ARROW, "")
}

/// Whether `text` holds nothing but digits, if anything.
pub(crate) fn is_index(text: &str) -> bool {
    text.bytes().all(|byte| byte.is_ascii_digit())
}

/// The name in plain Unicode, for labels that cannot hold markup: θ̇₁. Letters in a subscript
/// follow `_`.
pub fn unicode(name: &str, primes: u8) -> String {
    let (base, subscript) = parts(name);
    let mut text = in_greek(base);
    let is_letter = text.chars().count() == 1;
    text += match primes {
        0 => "",
        1 if is_letter => "\u{307}",
        _ if is_letter => "\u{308}",
        1 => "′",
        _ => "″",
    };
    if is_index(subscript) {
        let lowered = |digit: u8| SUBSCRIPT_DIGITS[usize::from(digit - b'0')];
        text.extend(subscript.bytes().map(lowered));
    } else {
        let (inner, rest) = parts(subscript);
        text += &format!("_{}{rest}", in_greek(inner));
    }
    text
}

fn in_greek(word: &str) -> String {
    if let Some(letter) = word.strip_suffix(ARROW) {
        return format!("{}{ARROW}", in_greek(letter));
    }
    greek_letter(word).map_or_else(|| word.to_owned(), String::from)
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn letters_take_dots_and_words_take_primes() {
        assert_eq!(unicode("theta12", 1), "θ\u{307}₁₂");
        assert_eq!(unicode("pos", 2), "pos″");
        assert_eq!(unicode("p_theta1", 0), "p_θ1");
    }
}
