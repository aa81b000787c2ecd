//! Setting text with names in it: italic letters, subscripts, and dots for time derivatives.

use super::font::{Face, Font};
use crate::canvas::ink::Ink;
use crate::canvas::mark::{Anchor, Mark, Role};
use crate::canvas::rect::Rect;
use crate::words::{pieces, primed};
use actio_formula::name::{greek_letter, parts};
use glam::{DVec2, dvec2};

// Each of these is a share of the size of the prose.
pub(in crate::canvas) const TEXT_HEIGHT: f64 = 1.2;
const BASELINE: f64 = 0.95;
const LINE_PITCH: f64 = 1.45;
const NAME_SIZE: f64 = 1.16;
const SPACE_AFTER_NAME: f64 = 0.06;
const SUBSCRIPT_SIZE: f64 = 0.84;
const SUBSCRIPT_DROP: f64 = 0.26;

// Each of these is a share of the size of the name.
const DOTS_OVER_SHORT_LETTER: f64 = 0.58;
const DOTS_OVER_TALL_LETTER: f64 = 0.8;

/// How far across a letter its dots are centred: past the middle, as it leans.
const DOTS_ACROSS: f64 = 0.6;

/// What follows the name of an initial value. Its digit is no subscript.
const AT_THE_START: &str = "(0)";

const PARAGRAPH_SIZE: f64 = 13.5;
const WIDEST_PARAGRAPH: f64 = 420.0;

/// Gives the width of a text in pixels.
pub(super) type Measure<'a> = &'a dyn Fn(&str, Font) -> f64;

/// Text in one font.
pub(super) struct Run {
    pub text: String,
    pub font: Font,
    /// From the left end of the line's baseline to that of its own.
    pub offset: DVec2,
}

/// A line of text, ready to draw.
#[derive(Default)]
pub(super) struct Line {
    pub runs: Vec<Run>,
    pub width: f64,
}

impl Line {
    /// Sets `text`, in which names stand between dollar signs.
    pub fn set(text: &str, size: f64, measure: Measure) -> Self {
        let mut line = Self::default();
        for (piece, is_math) in pieces(text) {
            if is_math {
                line.add_name(piece, size, measure);
            } else {
                line.add_prose(piece, size, measure);
            }
        }
        line
    }

    fn add_prose(&mut self, text: &str, size: f64, measure: Measure) {
        let face = Face::Prose;
        let font = Font { face, size };
        self.runs.push(Run {
            text: text.to_owned(),
            font,
            offset: dvec2(self.width, 0.0),
        });
        self.width += measure(text, font);
    }

    fn add_name(&mut self, name: &str, size: f64, measure: Measure) {
        if let Some(name) = name.strip_suffix(AT_THE_START) {
            self.add_name(name, size, measure);
            return self.add_prose(AT_THE_START, size, measure);
        }
        let (bare, primes) = primed(name);
        let (base, subscript) = parts(bare);
        let letter = symbol(base, size * NAME_SIZE, dvec2(self.width, 0.0));
        let width = measure(&letter.text, letter.font);
        if primes > 0 {
            let top = dvec2(
                self.width + DOTS_ACROSS * width,
                -dots_height(base, &letter),
            );
            self.runs.push(dots(primes, letter.font, top, measure));
        }
        self.runs.push(letter);
        self.width += width;
        if !subscript.is_empty() {
            self.add_subscript(subscript, size, measure);
        }
        self.width += SPACE_AFTER_NAME * size;
    }

    fn add_subscript(&mut self, subscript: &str, size: f64, measure: Measure) {
        let (word, index) = parts(subscript);
        let offset = dvec2(self.width, SUBSCRIPT_DROP * size);
        let mut run = symbol(word, size * SUBSCRIPT_SIZE, offset);
        run.text += index;
        self.width += measure(&run.text, run.font);
        self.runs.push(run);
    }
}

/// The width in pixels of a line of text, in which names stand between dollar signs.
pub fn line_width(text: &str, size: f64, measure: &dyn Fn(&str, Font) -> f64) -> f64 {
    Line::set(text, size, measure).width
}

impl Anchor {
    /// From this point of a line of text to the left end of its baseline.
    pub(super) fn to_baseline(self, width: f64, size: f64) -> DVec2 {
        dvec2(
            -self.across * width,
            size * (BASELINE - TEXT_HEIGHT * self.down),
        )
    }
}

/// A single letter is italic, and a word is upright.
fn symbol(word: &str, size: f64, offset: DVec2) -> Run {
    let text = greek_letter(word).map_or_else(|| word.to_owned(), String::from);
    let is_letter = text.chars().count() == 1 && text.chars().all(char::is_alphabetic);
    let face = if is_letter {
        Face::MathItalic
    } else {
        Face::Math
    };
    let font = Font { face, size };
    Run { text, font, offset }
}

/// How far over the baseline the dots of `letter` go, which was written as `base`.
fn dots_height(base: &str, letter: &Run) -> f64 {
    let is_tall = letter.text.chars().count() > 1
        || "bdfhiklt".contains(base)
        || base.starts_with(char::is_uppercase)
        || ["theta", "beta", "delta", "lambda", "xi", "zeta"].contains(&base);
    let share = if is_tall {
        DOTS_OVER_TALL_LETTER
    } else {
        DOTS_OVER_SHORT_LETTER
    };
    letter.font.size * share
}

fn dots(count: u8, font: Font, middle: DVec2, measure: Measure) -> Run {
    let text = ".".repeat(count.into());
    let offset = middle - dvec2(0.5 * measure(&text, font), 0.0);
    Run { text, font, offset }
}

/// The lines of a text in the middle of `rect`.
pub(super) fn paragraph(rect: Rect, text: &str, ink: Ink, measure: Measure) -> Vec<Mark> {
    let width = rect.size().x.min(WIDEST_PARAGRAPH);
    let lines = wrap(text, width, &|line| {
        line_width(line, PARAGRAPH_SIZE, measure)
    });
    let middle = 0.5 * (lines.len() - 1) as f64;
    let place = |(number, text): (usize, String)| {
        let drop = LINE_PITCH * PARAGRAPH_SIZE * (number as f64 - middle);
        Mark::Text {
            at: rect.centre() + dvec2(0.0, drop),
            anchor: Anchor::CENTRE,
            text,
            ink,
            size: PARAGRAPH_SIZE,
            role: Role::Name,
        }
    };
    lines.into_iter().enumerate().map(place).collect()
}

/// Breaks `text` at spaces into lines no wider than `width`, but for a word that is wider alone.
pub(in crate::canvas) fn wrap(
    text: &str,
    width: f64,
    width_of: &dyn Fn(&str) -> f64,
) -> Vec<String> {
    let mut lines: Vec<String> = Vec::new();
    for word in text.split(' ') {
        if let Some(line) = lines.last_mut() {
            let longer = format!("{line} {word}");
            if width_of(&longer) <= width {
                *line = longer;
                continue;
            }
        }
        lines.push(word.to_owned());
    }
    lines
}

#[cfg(test)]
mod tests {
    use super::*;

    fn ten_a_letter(text: &str, _: Font) -> f64 {
        10.0 * text.chars().count() as f64
    }

    #[test]
    fn a_name_has_its_dots_above_and_its_subscript_below() {
        let line = Line::set("at $theta1'$", 100.0, &ten_a_letter);
        let texts: Vec<&str> = line.runs.iter().map(|run| run.text.as_str()).collect();
        assert_eq!(texts, ["at ", ".", "θ", "1"]);
        let offsets: Vec<DVec2> = line.runs.iter().map(|run| run.offset.round()).collect();
        let expected = [[0.0, 0.0], [31.0, -93.0], [30.0, 0.0], [40.0, 26.0]];
        assert_eq!(offsets, expected.map(DVec2::from));
        assert_eq!(line.runs[2].font.face, Face::MathItalic);
        assert_eq!(line.runs[3].font.face, Face::Math);
        assert_eq!(line.width, 56.0);
    }

    #[test]
    fn lines_take_the_words_that_fit() {
        let lines = wrap("a bc de unbreakable f", 50.0, &|line| {
            line_width(line, 10.0, &ten_a_letter)
        });
        assert_eq!(lines, ["a bc", "de", "unbreakable", "f"]);
    }
}
