//! A canvas's drawing context, which is told its scale and its font only when they change.

use crate::browser::script::object;
use actio_figure::canvas::Rect;
use actio_figure::canvas::paint::{Face, Font, SUBPIXELS};
use glam::{DVec2, dvec2};
use leptos::prelude::document;
use std::borrow::Cow;
use std::cell::Cell;
use wasm_bindgen::{JsCast, JsValue};
use web_sys::{CanvasRenderingContext2d, HtmlCanvasElement};

const MATH_FONTS: &str = "'Actio Math', 'STIX Two Math', 'Cambria Math', serif";
const PROSE_FONTS: &str = "system-ui, 'Segoe UI', Roboto, sans-serif";

/// What the numbers in a call to the context count.
#[derive(Clone, Copy, PartialEq, Eq)]
pub(super) enum Units {
    /// For plotters' whole numbers.
    Subpixels,
    /// Those of the sketch. A browser shapes letters for the size that it is told, so text is
    /// not scaled up.
    Pixels,
    /// For lines that must be crisp.
    DevicePixels,
}

/// What a canvas is for, from which the browser decides how to keep it.
#[derive(Clone, Copy)]
pub(super) enum Purpose {
    /// Being drawn on.
    Drawing,
    /// Being drawn on and read back often.
    Reading,
    /// Showing opaque pixels.
    Showing,
}

impl Purpose {
    /// The options of its context.
    fn options(self) -> JsValue {
        let (name, value) = match self {
            Self::Drawing => ("alpha", true),
            Self::Reading => ("willReadFrequently", true),
            Self::Showing => ("alpha", false),
        };
        object([(name, value.into())])
    }
}

/// A canvas element with its context.
pub(super) struct Context {
    pub element: HtmlCanvasElement,
    raw: CanvasRenderingContext2d,
    density: f64,
    units: Cell<Option<Units>>,
    font: Cell<Option<Font>>,
    is_clipped: bool,
}

impl Context {
    /// A new canvas, which is not yet on the page.
    pub fn new(purpose: Purpose) -> Option<Self> {
        let element: HtmlCanvasElement = document().create_element("canvas").ok()?.unchecked_into();
        element.set_attribute("aria-hidden", "true").ok()?;
        let raw = element.get_context_with_context_options("2d", &purpose.options());
        let raw = raw.ok()??.unchecked_into();
        Some(Self {
            element,
            raw,
            density: 1.0,
            units: Cell::new(None),
            font: Cell::new(None),
            is_clipped: false,
        })
    }

    /// Device pixels to one of the sketch's.
    pub fn density(&self) -> f64 {
        self.density
    }

    /// The size of the canvas in device pixels.
    pub fn device_size(&self) -> DVec2 {
        dvec2(self.element.width().into(), self.element.height().into())
    }

    /// The size of the canvas in the sketch's pixels.
    pub fn size(&self) -> DVec2 {
        self.device_size() / self.density
    }

    /// Gives the canvas room for a sketch of this size. What it showed may be lost.
    pub fn resize(&mut self, size: DVec2, density: f64) {
        let wanted = (size * density).round();
        if self.device_size() != wanted {
            self.element.set_width(wanted.x as u32);
            self.element.set_height(wanted.y as u32);
        }
        self.density = density;
        self.forget_state();
    }

    fn forget_state(&self) {
        self.units.set(None);
        self.font.set(None);
    }

    /// Sets the units of the calls that follow, plotters' too, and gives the context for them.
    pub fn scaled(&self, units: Units) -> &CanvasRenderingContext2d {
        if self.units.replace(Some(units)) != Some(units) {
            let scale = match units {
                Units::Subpixels => self.density / SUBPIXELS,
                Units::Pixels => self.density,
                Units::DevicePixels => 1.0,
            };
            let _ = self.raw.set_transform(scale, 0.0, 0.0, scale, 0.0, 0.0);
        }
        &self.raw
    }

    /// Limits what follows to a rectangle, in place of any earlier one, or lifts the limit.
    pub fn clip(&mut self, rect: Option<Rect>) {
        if self.is_clipped {
            self.raw.restore();
            self.forget_state();
        }
        self.is_clipped = rect.is_some();
        if let Some(rect) = rect {
            let raw = self.scaled(Units::Pixels);
            raw.save();
            raw.begin_path();
            raw.rect(rect.min.x, rect.min.y, rect.size().x, rect.size().y);
            raw.clip();
        }
    }

    /// Sets the font, and gives the characters that show `text` in it.
    pub fn spell<'a>(&self, text: &'a str, font: Font) -> Cow<'a, str> {
        if font.face == Face::MathItalic {
            let face = Face::Math;
            self.use_font(Font { face, ..font });
            text.chars().map(italic).collect()
        } else {
            self.use_font(font);
            text.into()
        }
    }

    fn use_font(&self, font: Font) {
        if self.font.replace(Some(font)) != Some(font) {
            let fonts = match font.face {
                Face::Prose => PROSE_FONTS,
                Face::Math | Face::MathItalic => MATH_FONTS,
            };
            self.raw.set_font(&format!("{}px {fonts}", font.size));
        }
    }

    /// The width of a text in the sketch's pixels, found without laying out the page.
    pub fn text_width(&self, text: &str, font: Font) -> f64 {
        let metrics = self.raw.measure_text(&self.spell(text, font));
        metrics.map_or(0.0, |metrics| metrics.width())
    }
}

/// In the mathematical italic of Unicode, which is what a math font draws slanted.
fn italic(letter: char) -> char {
    let shifted = |first: char, first_italic: char| {
        let place = u32::from(letter) - u32::from(first);
        char::from_u32(u32::from(first_italic) + place).unwrap_or(letter)
    };
    match letter {
        'h' => 'ℎ',
        'a'..='z' => shifted('a', '𝑎'),
        'A'..='Z' => shifted('A', '𝐴'),
        'α'..='ω' => shifted('α', '𝛼'),
        _ => letter,
    }
}

#[cfg(test)]
mod tests {
    use super::italic;

    #[test]
    fn letters_slant_and_digits_do_not() {
        let slanted: String = "ghzZθω1".chars().map(italic).collect();
        assert_eq!(slanted, "𝑔ℎ𝑧𝑍𝜃𝜔1");
    }
}
