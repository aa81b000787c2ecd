//! The widths of labels, which the browser is asked for only once.

use super::canvas::Canvas;
use actio_figure::canvas::paint::line_width;
use std::cell::RefCell;

/// The widths that are kept: several times those of any view.
const MOST_WIDTHS: usize = 400;

struct Width {
    text: String,
    size: f64,
    pixels: f64,
}

thread_local! {
    static CANVAS: Option<Canvas> = Canvas::new();
    static KNOWN: RefCell<Vec<Width>> = const { RefCell::new(Vec::new()) };
}

/// The width in pixels of a line of text at a size.
pub fn ruler(text: &str, size: f64) -> f64 {
    KNOWN.with_borrow_mut(|known| {
        if let Some(width) = known
            .iter()
            .rfind(|own| own.size == size && own.text == text)
        {
            return width.pixels;
        }
        if known.len() >= MOST_WIDTHS {
            known.clear();
        }
        let pixels = measure(text, size);
        let text = text.to_owned();
        known.push(Width { text, size, pixels });
        pixels
    })
}

fn measure(text: &str, size: f64) -> f64 {
    let on = |canvas: &Canvas| line_width(text, size, &|text, font| canvas.text_width(text, font));
    CANVAS.with(|canvas| canvas.as_ref().map_or(0.0, on))
}

/// Has every width measured anew.
pub(super) fn forget_widths() {
    KNOWN.with_borrow_mut(Vec::clear);
}
