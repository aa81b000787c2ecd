//! Unicode as PDFs, word processors and phones produce it, reduced to plain characters.

use super::comment::Comments;
use super::glyph::{DOT, Face, Glyph, SCRIPT_L, SEAM, WIDE, glyphs_of, is_letter};
use crate::name::{greek_name, greek_names};
use crate::span::{Span, is_line_end};
use rustc_hash::FxHashMap;

/// Characters beyond ASCII, each above the plain one that it is a form of.
struct Alphabet {
    typed: &'static str,
    plain: &'static str,
}

impl Alphabet {
    fn has(&self, c: char) -> bool {
        !c.is_ascii() && self.typed.contains(c)
    }

    fn translate(&self, c: char) -> Option<char> {
        if !self.has(c) {
            return None;
        }
        let position = self.typed.chars().position(|known| known == c)?;
        self.plain.chars().nth(position)
    }

    /// The plain form of as much of the start of `text` as is in this alphabet.
    fn run(&self, text: &str) -> String {
        text.chars().map_while(|c| self.translate(c)).collect()
    }
}

const SUPERSCRIPTS: Alphabet = Alphabet {
    typed: "⁰¹²³⁴⁵⁶⁷⁸⁹⁺⁻⁽⁾ⁿⁱˣʸᵗᵏᵃᵇ",
    plain: "0123456789+-()nixytkab",
};
const SUBSCRIPTS: Alphabet = Alphabet {
    typed: "₀₁₂₃₄₅₆₇₈₉ₐₑₒₓₕₖₗₘₙₚₛₜᵢⱼᵣᵤᵥ",
    plain: "0123456789aeoxhklmnpstijruv",
};
const DOTTED: Alphabet = Alphabet {
    typed: "ȧḃċḋėḟġḣṁṅȯṗṙṡṫẇẋẏżȦḂĊḊĖḞĠḢİṀṄȮṖṘṠṪẆẊẎŻ",
    plain: "abcdefghmnoprstwxyzABCDEFGHIMNOPRSTWXYZ",
};
const TWICE_DOTTED: Alphabet = Alphabet {
    typed: "ẍÿẅḧẌŸẄ",
    plain: "xywhXYW",
};

/// Any one of the characters on the left becomes the text on the right.
#[rustfmt::skip]
const REWRITES: &[(&str, &str)] = &[
    // Operators.
    ("−–—‐‑‒﹣", "-"), ("·⋅×∗∙•✕⨯\u{2062}", "*"), ("÷⁄∕", "/"), ("ˆ", "^"), ("≡≔≈≃≅≜≝", "="),
    ("…⋯", ".."), ("º", "°"), ("∛", "√[3]"), ("⇒⟹∴", ";"),
    // Derivatives.
    ("’′‘ʹʼ´`", "'"), ("″”“\"", "''"), ("\u{307}", "˙"), ("\u{308}¨", "˙˙"),
    // Letters and ligatures.
    ("𝓛𝔏𝕷", "ℒ"), ("𝓁", "ℓ"), ("ℎ", "h"), ("ℯⅇ", "e"), ("ⅆ", "d"),
    ("ﬂ", "fl"), ("ﬁ", "fi"), ("ﬀ", "ff"),
    // Brackets.
    ("∣│‖∥", "|"), ("⌊", " floor("), ("⌋", ")"),
    ("\u{27e8}\u{3008}\u{3016}", "("), ("\u{27e9}\u{3009}\u{3017}", ")"),
    // Wide spaces, and invisible characters.
    ("\t\u{2001}\u{2003}&", "\t"),
    ("\u{feff}\u{200b}\u{200c}\u{200d}\u{200e}\u{200f}\u{2060}\u{2061}\u{ad}\u{1a}", ""),
    // Fractions.
    ("½", "(1/2)"), ("⅓", "(1/3)"), ("⅔", "(2/3)"), ("¼", "(1/4)"), ("¾", "(3/4)"),
    ("⅕", "(1/5)"), ("⅖", "(2/5)"), ("⅗", "(3/5)"), ("⅘", "(4/5)"), ("⅙", "(1/6)"),
    ("⅚", "(5/6)"), ("⅐", "(1/7)"), ("⅛", "(1/8)"), ("⅜", "(3/8)"), ("⅝", "(5/8)"),
    ("⅞", "(7/8)"), ("⅑", "(1/9)"), ("⅒", "(1/10)"),
];

/// The combining arrows that mark a vector.
const ARROWS: [char; 2] = ['\u{20d7}', '\u{20d1}'];

/// The plain glyphs of `text`. A comment shrinks to a single `#` that spans it.
pub(super) fn glyphs(text: &str) -> Vec<Glyph> {
    let is_all_bold = text.contains(['𝐋', '𝑳', '𝟐']);
    let mut glyphs = Vec::with_capacity(text.len());
    let mut start = 0;
    let mut meanings: FxHashMap<char, String> = FxHashMap::default();
    let mut comments = Comments::of(text);
    while let Some(first) = text[start..].chars().next() {
        if first.is_ascii_alphanumeric() {
            glyphs.push(Glyph::new(first, Span::new(start, start + 1)));
            start += 1;
            continue;
        }
        let rewrite = rewrite(text.split_at(start), &mut comments);
        let (plain, bytes) = match &rewrite {
            Some(Rewrite { plain, bytes }) => (plain, *bytes),
            None => (
                &*meanings.entry(first).or_insert_with(|| plain(first)),
                first.len_utf8(),
            ),
        };
        for mut glyph in glyphs_of(plain, Span::new(start, start + bytes)) {
            if is_bold(first) && !is_all_bold {
                glyph.face = Face::Bold;
            }
            push(&mut glyphs, glyph);
        }
        start += bytes;
    }
    glyphs
}

/// Adds `glyph`, or gives its meaning to the letter that it stands over.
fn push(glyphs: &mut Vec<Glyph>, glyph: Glyph) {
    if ARROWS.contains(&glyph.letter)
        && let Some(under) = glyphs.iter_mut().rfind(|under| under.letter != DOT)
    {
        under.face = Face::Arrow;
        return;
    }
    // The dot of mu̇ is over the u alone.
    if glyph.letter == DOT
        && let [.., under] = glyphs[..]
        && is_letter(under.letter)
        && !ends_in_long_greek_name(glyphs)
    {
        glyphs.insert(glyphs.len() - 1, Glyph::new(SEAM, under.span));
    }
    glyphs.push(glyph);
}

fn ends_in_long_greek_name(glyphs: &[Glyph]) -> bool {
    if !matches!(glyphs, [.., a, b] if a.letter.is_ascii_alphabetic() && b.letter.is_ascii()) {
        return false;
    }
    greek_names().filter(|name| name.len() > 2).any(|name| {
        let letters = glyphs.iter().rev().map(|glyph| glyph.letter);
        letters.take(name.len()).eq(name.chars().rev())
    })
}

/// What stands for so many bytes of the text.
struct Rewrite {
    plain: String,
    bytes: usize,
}

/// Rewrites the start of `text`, which follows `before`, unless it is a character on its own.
fn rewrite((before, text): (&str, &str), comments: &mut Comments) -> Option<Rewrite> {
    if let Some(bytes) = comments.length(before.len()) {
        let plain = "#".to_owned();
        return Some(Rewrite { plain, bytes });
    }
    wide_gap(text)
        .or_else(|| dot_before_letter(before, text))
        .or_else(|| script(text))
}

/// A run of superscripts or of subscripts.
fn script(text: &str) -> Option<Rewrite> {
    let first = text.chars().next()?;
    let scripts = &[(SUPERSCRIPTS, '^'), (SUBSCRIPTS, '_')];
    let (script, mark) = scripts.iter().find(|(script, _)| script.has(first))?;
    let run = script.run(text);
    Some(Rewrite {
        plain: format!("{mark}{{{run}}}"),
        bytes: text.chars().take(run.len()).map(char::len_utf8).sum(),
    })
}

fn wide_gap(text: &str) -> Option<Rewrite> {
    let bytes = text.len() - text.trim_start_matches([' ', '\u{a0}']).len();
    (text[..bytes].chars().count() > 1).then(|| Rewrite {
        plain: WIDE.into(),
        bytes,
    })
}

/// A PDF often gives ẋ as `˙x`.
fn dot_before_letter(before: &str, text: &str) -> Option<Rewrite> {
    let letter = text.strip_prefix(DOT)?.chars().next()?;
    let has_owner =
        before.ends_with(|c: char| is_letter(c) || c.is_numeric() || ")]}˙".contains(c));
    (is_letter(letter) && !has_owner).then(|| Rewrite {
        plain: format!("{}{DOT}", plain(letter)),
        bytes: DOT.len_utf8() + letter.len_utf8(),
    })
}

/// What a character means on its own.
fn plain(c: char) -> String {
    if is_line_end(c) {
        "\n".to_owned()
    } else if c == ' ' || c == SCRIPT_L || greek_name(c).is_some() {
        c.to_string()
    } else if let Some(letter) = DOTTED.translate(c) {
        format!("{letter}˙")
    } else if let Some(letter) = TWICE_DOTTED.translate(c) {
        format!("{letter}˙˙")
    } else if let Some(&(_, plain)) = REWRITES.iter().find(|(typed, _)| typed.contains(c)) {
        plain.to_owned()
    } else if c.is_whitespace() {
        " ".to_owned()
    } else {
        unstyled(c).unwrap_or(c).to_string()
    }
}

/// Whether `c` is a letter of the bold or the bold italic mathematical alphabets.
fn is_bold(c: char) -> bool {
    matches!(c, '𝐀'..='𝐳' | '𝑨'..='𝒛' | '𝚨'..='𝛡' | '𝜜'..='𝝕')
}

/// Mathematical italic, bold and full-width forms as ordinary characters.
fn unstyled(c: char) -> Option<char> {
    // Each block of Unicode repeats its row once for every style.
    const LATIN: &str = "ABCDEFGHIJKLMNOPQRSTUVWXYZabcdefghijklmnopqrstuvwxyz";
    const GREEK: &str = "ΑΒΓΔΕΖΗΘΙΚΛΜΝΞΟΠΡΘΣΤΥΦΧΨΩ∇αβγδεζηθικλμνξοπρςστυφχψω∂ϵϑϰϕϱϖ";
    const DIGITS: &str = "0123456789";
    let from_row = |row: &str, offset: u32| row.chars().nth(offset as usize % row.chars().count());
    match u32::from(c) {
        code @ 0x1d400..=0x1d6a3 => from_row(LATIN, code - 0x1d400),
        code @ 0x1d6a8..=0x1d7c9 => from_row(GREEK, code - 0x1d6a8),
        code @ 0x1d7ce..=0x1d7ff => from_row(DIGITS, code - 0x1d7ce),
        code @ 0xff01..=0xff5e => char::from_u32(code - 0xff01 + u32::from('!')),
        _ => None,
    }
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn alphabets_pair_every_letter() {
        for Alphabet { typed, plain } in [SUPERSCRIPTS, SUBSCRIPTS, DOTTED, TWICE_DOTTED] {
            assert_eq!(typed.chars().count(), plain.len(), "{typed}");
        }
    }

    #[test]
    fn a_run_of_superscripts_is_one_exponent() {
        let text = "𝜃⁻¹² # ²";
        let glyphs = glyphs(text);
        let plain: String = glyphs.iter().map(|glyph| glyph.letter).collect();
        assert_eq!(plain, "θ^{-12} #");
        assert_eq!(glyphs[3].span.of(text), "⁻¹²");
        assert_eq!(glyphs[8].span.of(text), "# ²");
    }
}
