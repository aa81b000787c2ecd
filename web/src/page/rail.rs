//! The column of controls: the Lagrangian, its parameters, the force and the initial state.

use super::dialogs::Dialogs;
use super::editor::EditorSection;
use super::fold::FoldButton;
use super::force::ForceMenu;
use super::sliders::{SliderChoice, Sliders};
use super::stage::{TabControls, follow_needs};
use crate::app::App;
use crate::browser::events::after_next_frame;
use crate::state::document::Document;
use crate::widgets::button::{Flag, FlaggedButton, button};
use crate::widgets::field::{Choice, Item};
use actio_figure::tr;
use actio_formula::name::unicode;
use actio_scene::controls::{self, Group, Needs};
use actio_scene::{Scene, ghost, setting};
use leptos::prelude::*;

/// The column of controls. It fills after the first frame, so that the picture does not wait.
#[component]
pub fn Rail(app: App, dialogs: Dialogs) -> impl IntoView {
    // In an embedded page its height decides the stage's.
    let is_due = RwSignal::new(untrack(|| app.document.is_embedded()));
    if !is_due.get_untracked() {
        after_next_frame(move || is_due.set(true));
    }
    let content = move || is_due.get().then(|| view! { <Sections app dialogs /> });
    view! { <aside class="rail" aria-label=tr!("Controls")>{content}</aside> }
}

#[component]
fn Sections(app: App, dialogs: Dialogs) -> impl IntoView {
    let all = Memo::new(move |_| app.document.with(controls::controls));
    let needs = follow_needs(app.document);
    // Such a tab shows an example of its own, so it has no coordinates, curves or values of the system.
    let is_apart = Memo::new(move |_| matches!(needs.get(), Needs::Only(_)));
    view! {
        <EditorSection app />
        <FoldButton app />
        <TabControls app />
        <SliceMenu document=app.document is_apart />
        <section class="dials">
            <Sliders app all needs group=Group::System />
        </section>
        <section class="dials">
            <Sliders app all needs group=Group::Start />
        </section>
        <section class="dials" hidden=move || needs.get() != Needs::Motion>
            <ForceMenu document=app.document />
            <Sliders app all needs group=Group::Force />
        </section>
        <Extras app dialogs is_apart />
    }
}

/// The choice of the coordinate that plots show, where there are several.
#[component]
fn SliceMenu(document: Document, is_apart: Memo<bool>) -> impl IntoView {
    let item = |name: &String| Item::new(name, unicode(name, 0));
    let coordinates = move |scene: &Scene| scene.system.coordinates().iter().map(item).collect();
    let items = move || document.with_outline(coordinates);
    let chosen =
        move || document.with_outline(|scene| scene.system.coordinates()[scene.slice()].clone());
    let choose = move |name: String| document.change(|scene| scene.with(setting::SLICE, &name));
    let has_several =
        Memo::new(move |_| document.with_outline(|scene| scene.system.dimension() > 1));
    view! {
        <Show when=move || has_several.get() && !is_apart.get()>
            <section>
                <Choice label=tr!("Coordinate shown") items chosen choose />
            </section>
        </Show>
    }
}

#[component]
fn Extras(app: App, dialogs: Dialogs, is_apart: Memo<bool>) -> impl IntoView {
    let document = app.document;
    view! {
        <section class="extras">
            <div class="buttons" hidden=is_apart>
                <FlaggedButton
                    label=tr!("Pin curves")
                    flag=Flag::Pressed
                    is_on=move || document.with_outline(|scene| scene.has(setting::GHOST))
                    act=move || document.change(ghost::toggle)
                />
                {button(tr!("Table of values"), move || dialogs.table.set(true))}
            </div>
            <Show when=move || app.appearance.is_presenting()>
                <SliderChoice document />
            </Show>
        </section>
    }
}
