//! The row under a few large panels, which brings back the others.

use crate::app::App;
use crate::widgets::button::{Flag, FlaggedButton, button};
use crate::widgets::field::Item;
use actio_figure::tr;
use actio_scene::setting::PANELS;
use leptos::prelude::*;

/// A button for each panel of the tab, while some have been chosen.
#[component]
pub fn PanelChoice(app: App) -> impl IntoView {
    let selection = app.boards.selection;
    let is_named = move || app.document.with_outline(|scene| scene.has(PANELS));
    let items = Memo::new(move |_| {
        let items = selection.items();
        let hides_some = items.iter().any(|item| !selection.shows(&item.value));
        let is_wanted = is_named() || selection.is_narrowed() && hides_some;
        (is_wanted && items.len() > 1).then_some(items)
    });
    let toggle = move |item: Item| {
        let id = item.value.clone();
        view! {
            <FlaggedButton
                label=item.label
                flag=Flag::Pressed
                is_on=move || selection.shows(&id)
                act=move || selection.toggle(&item.value)
            />
        }
    };
    let reset = move || app.document.change(|scene| scene.without(PANELS));
    let row = move |items: Vec<Item>| {
        view! {
            <div class="panel-choice" role="group" aria-label=tr!("Panels in sight")>
                {items.into_iter().map(toggle).collect_view()}
                <span hidden=move || !is_named()>{button(tr!("Usual layout"), reset)}</span>
            </div>
        }
    };
    move || items.get().map(row)
}
