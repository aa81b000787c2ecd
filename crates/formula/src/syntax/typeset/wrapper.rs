//! What wikis and forums put round a formula.

use crate::syntax::glyph::{Glyph, Reader, at_line_start, rows, text_of};

/// The tags that mark mathematics, in angle or square brackets.
const TAGS: [&str; 4] = ["math", "tex", "itex", "latex"];

/// More than any tag needs for its attributes.
const LONGEST_TAG: usize = 60;

/// `glyphs` without tags, and without the rendered copy that comes before a formula's source.
pub(super) fn unwrapped(glyphs: &[Glyph]) -> Vec<Glyph> {
    let mut output: Vec<Glyph> = Vec::with_capacity(glyphs.len());
    for row in rows(glyphs) {
        let mut input = Reader::new(&row[rendered_copy(row)..]);
        loop {
            if matches!(input.peek(0), Some('<' | '[')) && take_tag(&mut input) {
                // A wiki indents with a colon.
                if let [before @ .., last] = &output[..]
                    && last.letter == ':'
                    && at_line_start(before)
                {
                    output.pop();
                }
            } else if let Some(glyph) = input.take() {
                output.push(glyph);
            } else {
                break;
            }
        }
    }
    output
}

/// Wikipedia copies an equation twice: as `L = 1 2 m`, and then as `{\displaystyle L=…}`.
fn rendered_copy(row: &[Glyph]) -> usize {
    let Some(backslash @ 1..) = row.iter().position(|glyph| glyph.letter == '\\') else {
        return 0;
    };
    let source = text_of(&row[backslash - 1..]);
    let is_styled = source.starts_with(r"{\displaystyle") || source.starts_with(r"{\textstyle");
    let group = Reader::new(&row[backslash - 1..]).take_group('{');
    let is_equation = group.is_some_and(|group| text_of(group).contains('='));
    if is_styled && is_equation {
        backslash - 1
    } else {
        0
    }
}

fn take_tag(input: &mut Reader) -> bool {
    let mut ahead = *input;
    let Some(opening) = ahead.take_if(|c| c == '<' || c == '[') else {
        return false;
    };
    ahead.eat("/");
    let name = ahead.take_while(|c| c.is_ascii_alphabetic());
    let (closing, reach) = match opening.letter {
        '<' => ('>', LONGEST_TAG),
        _ => (']', 1),
    };
    let end = (0..reach).find(|&at| ahead.peek(at) == Some(closing));
    let Some(end) = end.filter(|_| TAGS.contains(&&*name.to_ascii_lowercase())) else {
        return false;
    };
    ahead.skip(end + 1);
    *input = ahead;
    true
}
