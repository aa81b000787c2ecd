//! The dialog that starts a system of one's own.

use super::gallery::thumbnail;
use super::title::title_of;
use crate::app::App;
use crate::widgets::dialog::Dialog;
use actio_figure::tr;
use actio_mechanics::System;
use actio_scene::Scene;
use actio_scene::template::TEMPLATES;
use leptos::prelude::*;

/// It offers a few short texts, and opens the editor on the chosen one.
#[component]
pub fn TemplatesDialog(app: App) -> impl IntoView {
    let card = move |(place, text)| card(app, place, text);
    view! {
        <Dialog kind="templates" title=tr!("Type your own") is_open=app.editor.is_choosing>
            <p>{tr!("Start from the nearest one, and change its text. Each new name becomes a slider.")}</p>
            <div class="cards">{TEMPLATES.into_iter().enumerate().map(card).collect_view()}</div>
        </Dialog>
    }
}

fn card(app: App, place: usize, text: &'static str) -> AnyView {
    let scene = move || Scene::new(System::parse(text).expect("a test parses every template"));
    let choose = move |_| {
        app.editor.is_choosing.set(false);
        app.navigator.arrive(scene());
        app.editor.is_open.set(true);
    };
    // They come between the title and the first blank line.
    let formulas = text.lines().skip(1).take_while(|line| !line.is_empty());
    view! {
        <button class="card" on:click=choose>
            {thumbnail(app, place, scene)}
            <strong>{title_of(text)}</strong>
            <code>{Vec::from_iter(formulas).join("\n")}</code>
        </button>
    }
    .into_any()
}
