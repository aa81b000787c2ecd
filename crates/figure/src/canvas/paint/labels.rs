//! Lines of text as small images, so that each is measured, shaped and haloed only once.

use super::font::Font;
use super::typeset::Line;
use crate::canvas::ink::{Ink, Theme};
use crate::canvas::mark::{Anchor, Mark, Role};
use crate::canvas::sketch::Sketch;
use actio_raster::{Picture, Sprite};
use glam::{DVec2, dvec2};

/// The labels that are kept: several times those of any view.
const MOST_LABELS: usize = 400;
/// The memory of their images.
const MOST_BYTES: usize = 6 << 20;
/// A longer line, in device pixels, is cut off. No canvas would hold the longest that can be typed.
const WIDEST: f64 = 4096.0;

// How far letters reach from their baseline and its ends, as shares of the size of the font.
const OVERHANG: f64 = 0.3;
const ASCENT: f64 = 1.25;
const DESCENT: f64 = 0.6;
/// How far a halo reaches beyond them, in pixels.
const HALO_ROOM: f64 = 2.5;

/// Whatever has the fonts.
pub trait Scribe {
    /// The width of a text in pixels.
    fn width(&self, text: &str, font: Font) -> f64;

    /// The red, green, blue and opacity of each of so many whole device pixels, top row first, when a
    /// sketch is painted on a clear ground.
    fn write(&mut self, sketch: &Sketch, size: DVec2, density: f64, theme: Theme) -> Vec<u8>;
}

/// All that the look of a text depends on, apart from the fonts.
#[derive(Clone, Copy, PartialEq)]
pub(super) struct Style {
    pub size: f64,
    pub ink: Ink,
    pub role: Role,
    pub density: f64,
    pub theme: Theme,
}

struct Label {
    text: String,
    style: Style,
    /// That of the text, in pixels.
    width: f64,
    /// The left end of the baseline in the sprite, in whole device pixels.
    origin: DVec2,
    sprite: Sprite,
}

/// The texts that were used most recently.
pub struct Labels {
    scribe: Box<dyn Scribe>,
    /// The latest used is the last.
    kept: Vec<Label>,
    edition: u32,
}

impl Labels {
    /// None as yet.
    pub fn new(scribe: Box<dyn Scribe>) -> Self {
        Self {
            scribe,
            kept: Vec::new(),
            edition: 0,
        }
    }

    /// Drops them all, as when a font arrives. Each easel then paints its next picture whole.
    pub fn forget(&mut self) {
        self.kept.clear();
        self.edition = self.edition.wrapping_add(1);
    }

    /// It changes when they are forgotten.
    pub(super) fn edition(&self) -> u32 {
        self.edition
    }

    /// The width of a text in one font, in pixels.
    pub(super) fn width(&self, text: &str, font: Font) -> f64 {
        self.scribe.width(text, font)
    }

    /// Paints a text with its anchor within half a device pixel of `at`.
    pub(super) fn stamp(
        &mut self,
        picture: &mut Picture,
        text: &str,
        style: Style,
        at: DVec2,
        anchor: Anchor,
    ) {
        let is_wanted = |label: &Label| label.text == text && label.style == style;
        let label = match self.kept.iter().rposition(is_wanted) {
            Some(index) => self.kept.remove(index),
            None => {
                self.make_room();
                self.letter(text, style)
            }
        };
        let baseline = (at + anchor.to_baseline(label.width, style.size)) * style.density;
        picture.stamp(&label.sprite, baseline.round() - label.origin);
        self.kept.push(label);
    }

    fn make_room(&mut self) {
        let mut bytes: usize = self.kept.iter().map(|label| label.sprite.bytes()).sum();
        while bytes > MOST_BYTES || self.kept.len() >= MOST_LABELS {
            bytes -= self.kept.remove(0).sprite.bytes();
        }
    }

    fn letter(&mut self, text: &str, style: Style) -> Label {
        let Style { size, density, .. } = style;
        let line = Line::set(text, size, &|text, font| self.width(text, font));
        let width = line.width.min(WIDEST / density);
        let origin = ((dvec2(OVERHANG, ASCENT) * size + HALO_ROOM) * density).ceil();
        let beyond = dvec2(width + OVERHANG * size, DESCENT * size) + HALO_ROOM;
        let pixels = (origin + beyond * density).ceil();

        let anchor = Anchor::TOP_LEFT;
        let mut sketch = Sketch::default();
        sketch.marks.push(Mark::Text {
            at: origin / density - anchor.to_baseline(width, size),
            anchor,
            text: text.to_owned(),
            ink: style.ink,
            size,
            role: style.role,
        });
        let rgba = self.scribe.write(&sketch, pixels, density, style.theme);
        Label {
            text: text.to_owned(),
            style,
            width,
            origin,
            sprite: Sprite::new(&rgba, pixels.x as usize),
        }
    }
}
