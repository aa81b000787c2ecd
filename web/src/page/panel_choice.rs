//! The row under a few large panels, which brings back the others.

use crate::app::App;
use crate::widgets::button::{Flag, FlaggedButton, button};
use crate::widgets::field::Item;
use actio_figure::tr;
use actio_scene::setting::PANELS;
use leptos::prelude::*;

/// A button for each panel of the tab, while only some are in sight.
#[component]
pub fn PanelChoice(app: App) -> impl IntoView {
    let selection = app.boards.selection;
    let items = Memo::new(move |_| {
        let items = selection.items();
        (selection.is_narrowed() && items.len() > 1).then_some(items)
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
                {button(tr!("Usual layout"), reset)}
            </div>
        }
    };
    move || items.get().map(row)
}
