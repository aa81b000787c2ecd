//! A row of buttons that is wider than a phone.

use crate::browser::events::after_next_frame;
use leptos::html;
use leptos::prelude::*;
use web_sys::Element;

/// A reference for such a row. It scrolls to its current button, and again whenever a signal that
/// `follow` reads has changed.
pub fn centring_current(follow: impl Fn() + 'static) -> NodeRef<html::Nav> {
    let row = NodeRef::<html::Nav>::new();
    Effect::new(move || {
        follow();
        if let Some(row) = row.get() {
            // By then the page is laid out, so that measuring costs nothing.
            after_next_frame(move || centre_current(&row));
        }
    });
    row
}

fn centre_current(row: &Element) {
    let middle = |element: &Element| {
        let rect = element.get_bounding_client_rect();
        rect.left() + 0.5 * rect.width()
    };
    if let Ok(Some(current)) = row.query_selector("[aria-current]") {
        let shift = middle(&current) - middle(row);
        row.set_scroll_left(row.scroll_left() + shift as i32);
    }
}
