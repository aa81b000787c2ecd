//! The labels of all the panels, which are lettered on a canvas out of sight.

use super::canvas::Canvas;
use super::context::Purpose;
use super::ruler::forget_widths;
use actio_figure::canvas::paint::{Font, Labels, Scribe};
use actio_figure::canvas::{Sketch, Theme};
use glam::{DVec2, dvec2};
use std::cell::RefCell;

/// Device pixels for most labels, so that the canvas seldom has to grow.
const USUAL_ROOM: DVec2 = dvec2(512.0, 64.0);
/// The steps of 255 by which some browsers disturb a pixel that is read, which nobody sees.
const HARMLESS_NOISE: u8 = 16;

thread_local! {
    static LABELS: RefCell<Option<Labels>> =
        RefCell::new(Slate::new().map(|slate| Labels::new(Box::new(slate))));
}

/// Whether there can be labels. Against fingerprinting, some browsers let no canvas be read.
pub(super) fn has_labels() -> bool {
    LABELS.with_borrow(Option::is_some)
}

/// Lends the labels to `paint`, if there can be any.
pub(super) fn with_labels(paint: impl FnOnce(&mut Labels)) {
    LABELS.with_borrow_mut(|labels| labels.as_mut().map(paint));
}

/// Has all text lettered anew, as it must be when a font arrives.
pub fn forget_labels() {
    with_labels(Labels::forget);
    forget_widths();
}

struct Slate {
    canvas: Canvas,
    /// Its size in device pixels.
    room: DVec2,
}

impl Slate {
    /// `None` if what is read from a canvas is not what is on it.
    fn new() -> Option<Self> {
        let mut slate = Self {
            canvas: Canvas::with_purpose(Purpose::Reading)?,
            room: USUAL_ROOM,
        };
        let blank = slate.write(&Sketch::default(), dvec2(8.0, 1.0), 1.0, Theme::default());
        let is_clear = |&[.., opacity]: &[u8; 4]| opacity <= HARMLESS_NOISE;
        let (pixels, _) = blank.as_chunks();
        let is_true = !pixels.is_empty() && pixels.iter().all(is_clear);
        is_true.then_some(slate)
    }
}

impl Scribe for Slate {
    fn width(&self, text: &str, font: Font) -> f64 {
        self.canvas.text_width(text, font)
    }

    fn write(&mut self, sketch: &Sketch, size: DVec2, density: f64, theme: Theme) -> Vec<u8> {
        self.room = self.room.max(size);
        self.canvas.clear(self.room / density, density, theme);
        self.canvas.draw(sketch);
        self.canvas.read(size)
    }
}
