//! A canvas that shows sketches, sized in device pixels and drawn in fractions of one.

use super::backend::PageBackend;
use super::context::{Context, Purpose, Units};
use actio_figure::canvas::paint::{Font, paint};
use actio_figure::canvas::{Ink, Sketch, Theme};
use glam::DVec2;
use web_sys::HtmlCanvasElement;

/// A canvas element, and the means to draw sketches on it.
pub struct Canvas {
    /// Hidden from screen readers, which are given a description instead.
    pub element: HtmlCanvasElement,
    backend: PageBackend,
}

impl Canvas {
    /// A canvas that is not yet on the page, unless the browser refuses one.
    pub fn new() -> Option<Self> {
        Self::with_purpose(Purpose::Drawing)
    }

    pub(super) fn with_purpose(purpose: Purpose) -> Option<Self> {
        let backend = PageBackend::new(purpose)?;
        let element = backend.context.element.clone();
        Some(Self { element, backend })
    }

    pub(super) fn context(&mut self) -> &mut Context {
        &mut self.backend.context
    }

    /// Makes it blank and ready for sketches of this size, with `density` device pixels to one
    /// of theirs.
    pub fn clear(&mut self, size: DVec2, density: f64, theme: Theme) {
        self.backend.theme = theme;
        self.backend.context.resize(size, density);
        let raw = self.backend.context.scaled(Units::Pixels);
        raw.clear_rect(0.0, 0.0, size.x + 1.0, size.y + 1.0);
        // Round joins look no different on a curve, and take twice as long to draw.
        raw.set_line_join("bevel");
    }

    /// Makes it an opaque picture of a backdrop and an overlay.
    pub fn show(&mut self, sketches: [&Sketch; 2], size: DVec2, density: f64, theme: Theme) {
        self.clear(size, density, theme);
        self.whiten();
        for sketch in sketches {
            self.draw(sketch);
        }
    }

    /// Covers it with paper, for a picture that must be opaque.
    pub fn whiten(&mut self) {
        let paper = Ink::Paper.color(1.0, self.backend.theme);
        let far_corner = self.backend.context.device_size();
        let _ = self
            .backend
            .fill_device_pixels(DVec2::ZERO, far_corner, paper);
    }

    /// Draws a sketch over what is there.
    pub fn draw(&mut self, sketch: &Sketch) {
        // A picture that fails to draw leaves nothing to repair.
        let _ = paint(sketch, self.backend.theme, &mut self.backend);
    }

    /// Red, green, blue and opacity of so many device pixels from the top left, or none if the
    /// browser refuses.
    pub(super) fn read(&self, size: DVec2) -> Vec<u8> {
        let raw = self.backend.context.scaled(Units::Pixels);
        let image = raw.get_image_data(0.0, 0.0, size.x, size.y);
        image.map(|image| image.data().0).unwrap_or_default()
    }

    /// The width in pixels of a text in the page's fonts.
    pub fn text_width(&self, text: &str, font: Font) -> f64 {
        self.backend.context.text_width(text, font)
    }
}
