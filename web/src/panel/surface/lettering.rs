//! The labels of all the panels, which are lettered on a canvas out of sight.

use super::canvas::Canvas;
use super::context::Purpose;
use actio_figure::canvas::paint::{Font, Labels, Scribe};
use actio_figure::canvas::{Sketch, Theme};
use glam::{DVec2, dvec2};
use std::cell::RefCell;

/// Device pixels for most labels, so that the canvas seldom has to grow.
const USUAL_ROOM: DVec2 = dvec2(512.0, 64.0);

thread_local! {
    static LABELS: RefCell<Option<Labels>> = const { RefCell::new(None) };
}

/// Lends the labels to `paint`, unless the browser refuses a canvas.
pub(super) fn with_labels(paint: impl FnOnce(&mut Labels)) {
    LABELS.with_borrow_mut(|labels| {
        if labels.is_none() {
            *labels = Slate::new().map(|slate| Labels::new(Box::new(slate)));
        }
        if let Some(labels) = labels {
            paint(labels);
        }
    });
}

/// Has all text lettered anew, as it must be when a font arrives.
pub fn forget_labels() {
    with_labels(Labels::forget);
}

struct Slate {
    canvas: Canvas,
    /// Its size in device pixels.
    room: DVec2,
}

impl Slate {
    fn new() -> Option<Self> {
        Some(Self {
            canvas: Canvas::with_purpose(Purpose::Reading)?,
            room: USUAL_ROOM,
        })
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
