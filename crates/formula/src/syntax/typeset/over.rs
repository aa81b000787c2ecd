//! TeX's `{a \over b}`, which divides all of its group before it by all after it.

use crate::syntax::glyph::{FRACTION, Glyph, OVER, glyphs_of, nesting};

/// A group that is still open, or else the side of an equation.
#[derive(Default)]
struct Group {
    /// Where its inside starts in the output.
    start: usize,
    /// How many denominators end with it.
    denominators: usize,
}

/// `glyphs` with `\frac` for each `\over`.
pub(super) fn as_fractions(glyphs: &[Glyph]) -> Vec<Glyph> {
    if glyphs.iter().all(|glyph| glyph.letter != OVER) {
        return glyphs.to_vec();
    }
    let mut output: Vec<Glyph> = Vec::with_capacity(glyphs.len());
    let mut outer: Vec<Group> = Vec::new();
    let mut group = Group::default();
    for &glyph in glyphs {
        let ends_side = outer.is_empty() && matches!(glyph.letter, '=' | ';' | '\n' | '#');
        if glyph.letter == OVER {
            let opening = [FRACTION, '{'].map(|letter| Glyph::new(letter, glyph.span));
            output.splice(group.start..group.start, opening);
            output.extend(glyphs_of("}{", glyph.span));
            group.denominators += 1;
            continue;
        }
        let closes = nesting(glyph.letter) < 0;
        if ends_side || closes {
            close(&mut output, &mut group);
        }
        output.push(glyph);
        let next = Group {
            start: output.len(),
            denominators: 0,
        };
        if nesting(glyph.letter) > 0 {
            outer.push(std::mem::replace(&mut group, next));
        } else if ends_side || closes {
            group = outer.pop().unwrap_or(next);
        }
    }
    close(&mut output, &mut group);
    output
}

fn close(output: &mut Vec<Glyph>, group: &mut Group) {
    if let Some(&last) = output.last() {
        let braces = "}".repeat(std::mem::take(&mut group.denominators));
        output.extend(glyphs_of(&braces, last.span));
    }
}
