//! The shelf, as the gallery's dialog shows it.

use super::files::{self, FilePicker};
use super::keeper::keeper;
use super::title::title_of;
use crate::app::App;
use crate::browser::transfer::{PLAIN_TEXT, download};
use crate::state::shelf::Kept;
use crate::widgets::button::button;
use actio_figure::tr;
use js_sys::Date;
use leptos::prelude::*;
use wasm_bindgen::JsValue;

/// What came of the last thing that was asked of the shelf, since this appeared.
pub fn outcome(app: App) -> AnyView {
    let outcome = app.shelf.outcome;
    on_cleanup(move || _ = outcome.try_set(String::new()));
    view! { <p class="outcome" role="status">{move || outcome.get()}</p> }.into_any()
}

/// The kept systems that match the `search`, in the dialog that `is_open`.
pub fn shelf(app: App, is_open: RwSignal<bool>, search: RwSignal<String>) -> AnyView {
    let cards = move || {
        let search = search.get().to_ascii_lowercase();
        let matches = |kept: &Kept| {
            let text = kept.text.to_ascii_lowercase();
            search.split_whitespace().all(|word| text.contains(word))
        };
        let systems = app.shelf.systems().into_iter().filter(matches);
        systems.map(|kept| card(app, is_open, kept)).collect_view()
    };
    let save = move || download("my-systems.shelf.txt", PLAIN_TEXT, &app.shelf.file());
    view! {
        <section class="shelf">
            <div class="buttons">
                <h3>{tr!("Your shelf")}</h3>
                {keeper(app, tr!("Keep the present system"))}
                <span class="when-filled">{button(tr!("Save all as a file"), save)}</span>
                <FilePicker app label=tr!("Open a file…") dialog=is_open />
            </div>
            {outcome(app)}
            <div class="cards">{cards}</div>
        </section>
    }
    .into_any()
}

/// A removed system keeps its card for the while, as the way back.
fn card(app: App, is_open: RwSignal<bool>, kept: Kept) -> AnyView {
    let title = title_of(&kept.text);
    let when = Date::new(&JsValue::from_f64(kept.time as f64));
    let when = String::from(when.to_locale_string("default", &JsValue::UNDEFINED));
    let text = kept.text.clone();
    let open = move |_| {
        is_open.set(false);
        files::start(app, text.clone());
    };
    let is_removed = RwSignal::new(false);
    let toggle = move |_| {
        if is_removed.get_untracked() {
            is_removed.set(!app.shelf.put_back(&kept));
        } else {
            app.shelf.remove(&kept);
            is_removed.set(true);
        }
    };
    let label = move || {
        if is_removed.get() {
            tr!("Put back")
        } else {
            tr!("Remove")
        }
    };
    view! {
        <div class="kept" class:removed=move || is_removed.get()>
            <button on:click=open>
                <strong>{title}</strong>
                <span>{when}</span>
            </button>
            <button on:click=toggle>{label}</button>
        </div>
    }
    .into_any()
}
