//! The sentences above a tab's panels: what is shown, and what to try.

use crate::app::App;
use crate::views::tab::Tab;
use crate::widgets::math::prose;
use actio_figure::{Stage, tr};
use actio_scene::Scene;
use actio_scene::force::Force;
use actio_scene::gallery::{self, Exhibit};
use leptos::prelude::*;

/// While an external force spoils the tab's point, it says so in place of the advice.
pub fn caption(app: App, tab: &Tab) -> impl IntoView + use<> {
    let own = tab.advice.clone();
    let advice = Memo::new(move |_| match &own {
        Some(advice) => advice.clone(),
        None => app.document.with_outline(system_advice),
    });
    let example = tab.example.and_then(gallery::find);
    let is_spoilt = follow_spoiling(app, tab.caveat.is_some());
    view! {
        <p class="caption">
            <span inner_html=prose(&tab.shown) />
            " "
            <span hidden=is_spoilt>
                <span class="advice" inner_html=move || prose(&advice.get()) />
                {example.map(|exhibit| suggestion(app, exhibit))}
            </span>
            {tab.caveat.clone().map(|text| caveat(app, text, is_spoilt))}
        </p>
    }
}

/// Whether a force is acting, on a tab that `minds` it.
fn follow_spoiling(app: App, minds: bool) -> Memo<bool> {
    Memo::new(move |before: Option<&bool>| {
        let fresh = || app.results.ask(Stage::is_force_acting);
        minds && fresh().or(before.copied()).unwrap_or(false)
    })
}

fn caveat(app: App, text: String, is_due: Memo<bool>) -> impl IntoView {
    let turn_off = move |_| match Force::none_at_all(&app.document.peek()) {
        Ok(scene) => app.document.commit(scene),
        Err(cause) => app.notices.post(cause),
    };
    view! {
        <span class="caveat" hidden=move || !is_due.get()>
            {text}
            " "
            <button class="inline" on:click=turn_off>
                {tr!("Turn the force off")}
            </button>
        </span>
    }
}

fn system_advice(scene: &Scene) -> String {
    match gallery::remark(scene.system.text(), "Look for") {
        Some(line) => tr!("Look for {0}", line.replace('$', "")),
        None => tr!("Drag the mass, or the dot in the phase portrait, to start it elsewhere."),
    }
}

fn suggestion(app: App, exhibit: &'static Exhibit) -> impl IntoView {
    let is_open = move || {
        app.document
            .with_outline(|scene| scene.origin == Some(exhibit))
    };
    let open = move |_| app.navigator.switch_to(Scene::of(exhibit));
    view! {
        " "
        <button class="inline" hidden=is_open on:click=open>
            {tr!("Try: {0}", exhibit.title())}
        </button>
    }
}
