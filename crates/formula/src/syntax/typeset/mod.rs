//! Mathematics as it is set for print, in LaTeX or in Unicode, reduced to what would be typed.

mod command;
mod latex;
mod layout;
mod numbering;
mod over;
mod scripts;
mod subscript;
pub(super) mod variant;
mod wrapper;

use super::glyph::{Glyph, text_of};
use crate::note::Note;
use crate::remark::Remark;

/// The `glyphs` of `text` without markup. A command that is not known stays as it is.
pub(super) fn plain(glyphs: &[Glyph], text: &str, notes: &mut Vec<Remark<Note>>) -> Vec<Glyph> {
    let is_latex = latex::has_commands(glyphs);
    let glyphs = latex::plain(&wrapper::unwrapped(glyphs));
    let glyphs = over::as_fractions(&glyphs);
    let glyphs = scripts::in_order(&glyphs, notes);
    let glyphs = subscript::ended(&glyphs, is_latex, notes);
    let glyphs = numbering::unnumbered(&glyphs, text, notes);
    layout::parted(total_derivatives(glyphs))
}

/// Writes d for ∂, if all derivatives are with respect to the time.
fn total_derivatives(mut glyphs: Vec<Glyph>) -> Vec<Glyph> {
    if glyphs.iter().all(|glyph| glyph.letter != '∂') {
        return glyphs;
    }
    let text = text_of(&glyphs).replace(' ', "");
    if text.matches('∂').count() == 2 * text.matches("∂t").count() && !text.contains("∂L") {
        for glyph in glyphs.iter_mut().filter(|glyph| glyph.letter == '∂') {
            glyph.letter = 'd';
        }
    }
    glyphs
}
