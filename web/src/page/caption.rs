//! The sentences above a tab's panels: what is shown, and what to try.

use super::fold::reveal_slider;
use super::sliders::name;
use crate::app::App;
use crate::views::tab::Tab;
use crate::widgets::button::button;
use crate::widgets::math::prose;
use actio_figure::words::pieces;
use actio_figure::{Stage, tr};
use actio_formula::print::escape;
use actio_scene::Scene;
use actio_scene::controls::{Control, Group, controls};
use actio_scene::force::Force;
use actio_scene::gallery::{self, Exhibit};
use leptos::prelude::*;
use web_sys::{Element, MouseEvent};

/// The attribute of a word in the advice that holds the key of the slider which it names.
const SLIDER: &str = "data-slider";
/// Letters that are also words.
const WORDS: [&str; 3] = ["a", "A", "I"];

/// While the system or an external force spoils the tab's point, it says so in place of the advice.
pub fn caption(app: App, tab: &Tab) -> impl IntoView + use<> {
    let own = tab.advice.clone();
    let needs = tab.needs;
    let markup = move |scene: &Scene| {
        let mut sliders = controls(scene);
        sliders.retain(|control| needs.include(scene, &control.key, control.group));
        let advice = own.clone().unwrap_or_else(|| system_advice(scene));
        linking_sliders(&advice, &sliders)
    };
    let advice = Memo::new(move |_| app.document.with_outline(&markup));
    let reveal = move |event: MouseEvent| {
        if let Some(key) = event_target::<Element>(&event).get_attribute(SLIDER) {
            reveal_slider(app, key);
        }
    };
    let example = tab.example.and_then(gallery::find);
    let applies = tab.shortfall.as_ref().map(|shortfall| shortfall.applies);
    let falls_short = Memo::new(move |_| {
        applies.is_some_and(|applies| app.document.with_outline(|scene| applies(&scene.system)))
    });
    let is_spoilt = follow_spoiling(app, tab.caveat.is_some(), falls_short);
    let is_replaced = Memo::new(move |_| is_spoilt.get() || falls_short.get());
    let urged = tab.shortfall.clone().zip(example);
    view! {
        <p class="caption">
            <span inner_html=prose(&tab.shown) />
            " "
            <span hidden=is_replaced>
                <span class="advice" inner_html=advice on:click=reveal />
                {example.map(|exhibit| suggestion(app, exhibit))}
            </span>
            {tab.caveat.clone().map(|text| caveat(app, text, is_spoilt))}
            {urged.map(|(own, exhibit)| shortfall(app, own.reason, exhibit, falls_short))}
        </p>
    }
}

/// As [`prose`], with a button for each word that names one of `sliders`.
fn linking_sliders(text: &str, sliders: &[Control]) -> String {
    let mut markup = String::new();
    for (piece, is_math) in pieces(text) {
        if is_math {
            markup += &prose(&format!("${piece}$"));
            continue;
        }
        for token in piece.split_inclusive(' ') {
            let word = token.trim_end_matches([' ', ',', '.']);
            match sliders.iter().find(|slider| is_named(slider, word)) {
                Some(slider) => {
                    let (key, own) = (escape(&slider.key.to_string()), escape(word));
                    markup += &format!(r#"<button class="inline" {SLIDER}="{key}">{own}</button>"#);
                    markup += &token[word.len()..];
                }
                None => markup += &escape(token),
            }
        }
    }
    markup
}

/// The force's sliders lie far down, and so go by their labels too. A "mass" is mostly the body.
fn is_named(slider: &Control, word: &str) -> bool {
    let by_label = slider.group == Group::Force && !word.is_empty() && slider.label == word;
    by_label || (name(&slider.key) == word && !WORDS.contains(&word))
}

/// Whether a force is acting, on a tab that `minds` it and has no worse to say.
fn follow_spoiling(app: App, minds: bool, falls_short: Memo<bool>) -> Memo<bool> {
    Memo::new(move |before: Option<&bool>| {
        let fresh = || app.results.ask(Stage::is_force_acting);
        minds && !falls_short.get() && fresh().or(before.copied()).unwrap_or(false)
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

fn shortfall(
    app: App,
    text: String,
    exhibit: &'static Exhibit,
    is_due: Memo<bool>,
) -> impl IntoView {
    let open = move || app.navigator.switch_to(Scene::of(exhibit));
    view! {
        <span class="shortfall" hidden=move || !is_due.get()>
            {text}
            " "
            {button(tr!("Try: {0}", exhibit.title()), open)}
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
