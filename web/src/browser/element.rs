//! Changing elements no more than is needed.

use leptos::prelude::document;
use web_sys::Element;

/// Sets an attribute, unless it has this value. Even the same value would make the browser restyle.
pub fn update_attribute(element: &Element, name: &str, value: &str) {
    if element.get_attribute(name).as_deref() != Some(value) {
        _ = element.set_attribute(name, value);
    }
}

/// A new element at the end of `parent`.
pub fn add_child(parent: &Element, tag: &str) -> Option<Element> {
    let child = document().create_element(tag).ok()?;
    parent.append_child(&child).ok()?;
    Some(child)
}
