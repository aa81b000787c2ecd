//! Finding where elements are, and changing them no more than is needed.

use actio_figure::canvas::Rect;
use glam::dvec2;
use leptos::prelude::document;
use web_sys::Element;

/// Sets an attribute, unless it has this value. Even the same value would make the browser restyle.
pub fn update_attribute(element: &Element, name: &str, value: &str) {
    if element.get_attribute(name).as_deref() != Some(value) {
        _ = element.set_attribute(name, value);
    }
}

/// Where an element is, in the window's pixels. Finding that may force a layout.
pub fn bounds(element: &Element) -> Rect {
    let rect = element.get_bounding_client_rect();
    Rect {
        min: dvec2(rect.left(), rect.top()),
        max: dvec2(rect.right(), rect.bottom()),
    }
}

/// A new element at the end of `parent`.
pub fn add_child(parent: &Element, tag: &str) -> Option<Element> {
    let child = document().create_element(tag).ok()?;
    parent.append_child(&child).ok()?;
    Some(child)
}
