//! Folding the sliders away, where they lie under the figures and take room from them.

use crate::app::App;
use crate::browser::events::after_next_frame;
use crate::widgets::button::icon;
use crate::widgets::icons;
use actio_figure::tr;
use actio_scene::walk;
use leptos::prelude::*;
use wasm_bindgen::JsCast;
use web_sys::{Element, HtmlElement};

/// A lesson and an embedded page have few sliders anyway, and the editor needs its room.
pub fn is_foldable(app: App) -> bool {
    let has_few = app.document.with_outline(walk::chooses_sliders) || app.document.is_embedded();
    !has_few && !app.editor.is_open.get()
}

/// The style sheet shows it only on an upright screen.
#[component]
pub fn FoldButton(app: App) -> impl IntoView {
    let is_folded = app.appearance.is_folded;
    let outline = move || {
        if is_folded.get() {
            icons::UP
        } else {
            icons::DOWN
        }
    };
    view! {
        <button
            class="fold"
            aria-expanded=move || (!is_folded.get()).to_string()
            on:click=move |_| is_folded.update(|is_folded| *is_folded = !*is_folded)
        >
            <span>{tr!("Sliders")}</span>
            {icon(outline)}
        </button>
    }
}

/// Brings the slider with this key into sight, and gives it the focus.
pub fn reveal_slider(app: App, key: String) {
    app.appearance.is_folded.set(false);
    after_next_frame(move || {
        if let Some(dial) = find_dial(&key)
            && let Ok(Some(slider)) = dial.query_selector("input[type=range]")
        {
            dial.scroll_into_view_with_bool(false);
            _ = slider.unchecked_into::<HtmlElement>().focus();
        }
    });
}

fn find_dial(key: &str) -> Option<Element> {
    // A key has no quotes or backslashes.
    let selector = format!(r#".dial:has(.symbol > [data-symbol="{key}"])"#);
    document().query_selector(&selector).ok()?
}
