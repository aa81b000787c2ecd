//! Letters with two forms, such as `\phi` and `\varphi`, which are one name or two.

use crate::edit::Edit;
use crate::function::Function;
use crate::note::Note;
use crate::remark::Remark;
use crate::span::Span;
use crate::syntax::glyph::{Glyph, SCRIPT_L, SEAM, is_letter, last_letter, text_of};
use crate::syntax::vocabulary::LAGRANGIAN;
use rustc_hash::FxHashSet;

/// A letter and its other form, each with its name.
struct Pair {
    plain: (char, &'static str),
    variant: (char, &'static str),
}

#[rustfmt::skip]
const PAIRS: [Pair; 6] = [
    Pair { plain: ('φ', "phi"), variant: ('ϕ', "varphi") },
    Pair { plain: ('θ', "theta"), variant: ('ϑ', "vartheta") },
    Pair { plain: ('ε', "epsilon"), variant: ('ϵ', "varepsilon") },
    Pair { plain: ('ρ', "rho"), variant: ('ϱ', "varrho") },
    Pair { plain: ('σ', "sigma"), variant: ('ς', "varsigma") },
    Pair { plain: ('l', "l"), variant: ('ℓ', "ell") },
];

/// A run of more Latin letters than this is a word, and no product such as mgl.
const LONGEST_PRODUCT: usize = 3;

/// Whether `glyphs` hold a letter whose name depends on the rest of the text.
pub(in crate::syntax) fn occurs_in(glyphs: &[Glyph]) -> bool {
    let is_variant = |c: char| !c.is_ascii() && name(c).is_some();
    glyphs.iter().any(|glyph| is_variant(glyph.letter))
}

/// The name of such a letter, where it has not been made plain.
pub(in crate::syntax) fn name(letter: char) -> Option<&'static str> {
    let pair = PAIRS.iter().find(|pair| pair.variant.0 == letter);
    let lagrangian = (letter == SCRIPT_L).then_some(LAGRANGIAN);
    pair.map(|pair| pair.variant.1).or(lagrangian)
}

/// The `glyphs` of `text` with each such letter made plain, unless it is a [`name`] of its own.
/// The spans of the right-hand sides are `formulas`.
pub(in crate::syntax) fn settled(
    mut glyphs: Vec<Glyph>,
    text: &str,
    formulas: &[Span],
    notes: &mut Vec<Remark<Note>>,
) -> Vec<Glyph> {
    for pair in &PAIRS {
        if glyphs.iter().all(|glyph| glyph.letter != pair.variant.0) {
            continue;
        }
        let uses = |letter| uses(letter, &glyphs, text, formulas);
        let (plain, variant) = (uses(pair.plain.0), uses(pair.variant.0));
        let settings: FxHashSet<usize> = plain.iter().map(Use::setting).collect();
        let shares_formula = |own: &&Use| settings.contains(&own.setting());
        // Authors do slip between ℓ and l.
        let beside = variant
            .iter()
            .find(shares_formula)
            .filter(|_| pair.plain.0 != 'l');
        let is_named = is_spelt(pair.variant.1, &glyphs);
        if let Some(first) = beside {
            let (plain, variant) = (pair.plain.1, pair.variant.1);
            notes.push(Remark::new(first.span, Note::TwoForms { plain, variant }));
        } else if !is_named && !plain.is_empty() {
            notes.extend(variant.iter().map(|each| pair.doubt(each.span)));
        }
        let is_apart = beside.is_some() || is_named;
        glyphs = made_plain(&glyphs, pair.variant.0, pair.plain.0, &|_| is_apart);
    }
    let has_length =
        (0..glyphs.len()).any(|at| is_bare(&glyphs, at) && is_symbol('L', &glyphs, at));
    let is_apart = |at| has_length && is_bare(&glyphs, at);
    made_plain(&glyphs, SCRIPT_L, 'L', &is_apart)
}

impl Pair {
    fn doubt(&self, span: Span) -> Remark<Note> {
        let (plain, variant) = (self.plain.1, self.variant.1);
        let note = Note::choice(
            format!("one name, {plain}, in both its forms"),
            format!("a second name, {variant}"),
            Edit::new(span, format!("\\mathit{{{variant}}}")),
        );
        Remark::new(span, note)
    }
}

/// A letter in a formula.
struct Use {
    span: Span,
    /// Which formula it is in.
    formula: usize,
    is_command: bool,
}

impl Use {
    /// A number that two uses share if they stand side by side. `\varphi` beside φ is one letter.
    fn setting(&self) -> usize {
        2 * self.formula + usize::from(self.is_command)
    }
}

fn uses(letter: char, glyphs: &[Glyph], text: &str, formulas: &[Span]) -> Vec<Use> {
    let places = (0..glyphs.len()).filter(|&at| is_symbol(letter, glyphs, at));
    let in_formula = |at: usize| {
        let span = glyphs[at].span;
        let formula = formulas.partition_point(|formula| formula.end <= span.start);
        (formulas.get(formula)?.start <= span.start).then(|| Use {
            span,
            formula,
            is_command: span.of(text).starts_with('\\'),
        })
    };
    places.filter_map(in_formula).collect()
}

/// Whether the glyph `at` is `letter`, and no part of a word.
fn is_symbol(letter: char, glyphs: &[Glyph], at: usize) -> bool {
    if glyphs[at].letter != letter || !letter.is_ascii() {
        return glyphs[at].letter == letter;
    }
    let is_latin = |glyph: &&Glyph| glyph.letter.is_ascii_alphabetic();
    let before = glyphs[..at]
        .iter()
        .rev()
        .take(LONGEST_PRODUCT)
        .take_while(is_latin);
    let after = glyphs[at..]
        .iter()
        .take(LONGEST_PRODUCT + 1)
        .take_while(is_latin);
    let run = text_of(&glyphs[at - before.count()..at + after.count()]);
    run.len() <= LONGEST_PRODUCT && Function::named(&run).is_none()
}

/// Whether the glyph `at` has no subscript.
fn is_bare(glyphs: &[Glyph], at: usize) -> bool {
    let next = glyphs.get(at + 1);
    next.is_none_or(|next| next.letter != '_' && !next.letter.is_ascii_digit())
}

/// Whether `name` is typed out as a word.
fn is_spelt(name: &str, glyphs: &[Glyph]) -> bool {
    let text = text_of(glyphs);
    text.split(|c: char| !c.is_ascii_alphabetic())
        .any(|word| word == name)
}

/// `glyphs` with `plain` for each `variant`, or seams round one whose place `is_apart`.
fn made_plain(
    glyphs: &[Glyph],
    variant: char,
    plain: char,
    is_apart: &dyn Fn(usize) -> bool,
) -> Vec<Glyph> {
    let mut output: Vec<Glyph> = Vec::with_capacity(glyphs.len());
    for (at, &glyph) in glyphs.iter().enumerate() {
        if glyph.letter != variant {
            output.push(glyph);
        } else if is_apart(at) {
            let seam = |neighbour: Option<char>| {
                let seam = Glyph::new(SEAM, glyph.span);
                neighbour.is_some_and(is_letter).then_some(seam)
            };
            output.extend(seam(last_letter(&output)));
            output.push(glyph);
            output.extend(seam(glyphs.get(at + 1).map(|next| next.letter)));
        } else {
            output.push(Glyph {
                letter: plain,
                ..glyph
            });
        }
    }
    output
}

#[cfg(test)]
mod tests {
    use super::*;
    use crate::syntax::unicode;

    #[test]
    fn a_letter_with_a_long_name_stays_one_glyph() {
        for (text, letter) in [("L ℒ ℒ", SCRIPT_L), ("ε ϵ ϵ", 'ϵ')] {
            let whole = [Span::new(0, text.len())];
            let glyphs = settled(unicode::glyphs(text), text, &whole, &mut Vec::new());
            assert_eq!(glyphs.len(), 5);
            assert_eq!(glyphs[4].letter, letter);
        }
    }
}
