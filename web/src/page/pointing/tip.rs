//! The one tip, and where it goes.

use super::question::Answer;
use crate::browser::element::{add_child, bounds};
use crate::widgets::math::{formula, prose};
use actio_figure::canvas::{Rect, Theme};
use actio_mechanics::System;
use glam::{DVec2, dvec2};
use leptos::prelude::document;
use wasm_bindgen::JsCast;
use web_sys::HtmlElement;

/// What the tip keeps from its subject and from the edge of the window, in pixels.
const GAP: f64 = 6.0;

/// A sentence over the page, and a dot on the curve that it reads.
pub struct Tip {
    words: HtmlElement,
    dot: HtmlElement,
}

impl Tip {
    /// Empty, and so unseen.
    pub fn new() -> Option<Self> {
        let body = document().body()?;
        let add = |class| -> Option<HtmlElement> {
            let element = add_child(&body, "div")?;
            element.set_class_name(class);
            Some(element.unchecked_into())
        };
        let (dot, words) = (add("tip-dot")?, add("tip")?);
        words.set_attribute("aria-live", "polite").ok()?;
        dot.set_hidden(true);
        Some(Self { words, dot })
    }

    /// Shows an answer about `system`.
    pub fn show(&self, answer: &Answer, system: &System, theme: Theme) {
        let mut markup = prose(answer.explanation.sentence.trim());
        if let Some(expr) = &answer.explanation.formula {
            markup += &format!(" {}", formula(system, expr));
        }
        self.words.set_inner_html(&markup);
        let size = bounds(&self.words).size();
        put(
            &self.words,
            place(size, answer.clear, window_size()).round(),
        );
        self.dot.set_hidden(answer.dot.is_none());
        if let Some((at, ink)) = answer.dot {
            put(&self.dot, at);
            _ = self.dot.style().set_property("color", &ink.css(theme));
        }
    }

    /// Shows nothing.
    pub fn hide(&self) {
        self.words.set_inner_html("");
        self.dot.set_hidden(true);
    }
}

fn put(element: &HtmlElement, at: DVec2) {
    let shift = format!("{:.1}px {:.1}px", at.x, at.y);
    _ = element.style().set_property("translate", &shift);
}

fn window_size() -> DVec2 {
    let root = document().document_element();
    root.map_or(DVec2::ZERO, |root| {
        dvec2(root.client_width().into(), root.client_height().into())
    })
}

/// The corner of a tip of this size: over `clear`, since a hand hides what is below, unless there is
/// no room.
fn place(size: DVec2, clear: Rect, window: DVec2) -> DVec2 {
    let above = clear.min.y - GAP - size.y;
    let top = if above >= GAP {
        above
    } else {
        clear.max.y + GAP
    };
    let wanted = dvec2(clear.centre().x - 0.5 * size.x, top);
    wanted.min(window - size - GAP).max(DVec2::splat(GAP))
}
