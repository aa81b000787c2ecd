//! Real buttons over a figure's handles, which give each of them focus, a name and a touch target.

use crate::browser::element::{add_child, update_attribute};
use actio_figure::Handle;
use actio_figure::words::spoken;
use glam::DVec2;
use wasm_bindgen::JsCast;
use web_sys::{Element, Event, HtmlElement};

/// The attribute that holds the place of a button's handle.
const INDEX: &str = "data-handle";

/// The handles that are on screen, each with its button.
#[derive(Default)]
pub struct Handles {
    handles: Vec<Handle>,
    /// They may lag behind the handles.
    buttons: Vec<HtmlElement>,
    has_changed: bool,
}

impl Handles {
    /// The handle at this place.
    pub fn get(&self, index: usize) -> Option<Handle> {
        self.handles.get(index).cloned()
    }

    /// The handle nearest to a point of the sketch.
    pub fn nearest(&self, point: DVec2) -> Option<Handle> {
        let distance = |handle: &Handle| handle.at.distance(point);
        let handles = self.handles.iter();
        handles
            .min_by(|a, b| distance(a).total_cmp(&distance(b)))
            .cloned()
    }

    /// Takes the handles of a new picture. The buttons stay where they are.
    pub fn replace(&mut self, handles: Vec<Handle>) {
        self.handles = handles;
        self.has_changed = true;
    }

    /// Brings the buttons on a board to the handles. They are kept, so that focus stays with them.
    pub fn place(&mut self, board: &HtmlElement, magnification: f64) {
        if !std::mem::take(&mut self.has_changed) {
            return;
        }
        let kept = self.handles.len().min(self.buttons.len());
        for button in self.buttons.drain(kept..) {
            button.remove();
        }
        let added = (kept..self.handles.len()).map_while(|index| add_button(board, index));
        self.buttons.extend(added);
        for (handle, button) in self.handles.iter().zip(&self.buttons) {
            update_attribute(button, "aria-label", &spoken(&handle.label));
            let at = handle.at * magnification;
            let shift = format!("{:.1}px {:.1}px", at.x, at.y);
            _ = button.style().set_property("translate", &shift);
        }
    }
}

fn add_button(board: &HtmlElement, index: usize) -> Option<HtmlElement> {
    let button = add_child(board, "button")?;
    button.set_class_name("handle");
    button.set_attribute(INDEX, &index.to_string()).ok()?;
    button
        .set_attribute("aria-describedby", "handle-help")
        .ok()?;
    Some(button.unchecked_into())
}

/// The place of the handle whose button an event is aimed at.
pub fn target_of(event: &Event) -> Option<usize> {
    let target: Element = event.target()?.dyn_into().ok()?;
    target.get_attribute(INDEX)?.parse().ok()
}
