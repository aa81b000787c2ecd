//! The top bar: the system, the views, and what applies to the whole scene.

use super::dialogs::Dialogs;
use super::gallery::GalleryDialog;
use super::share::with_warning;
use super::title::title;
use crate::app::App;
use crate::state::direction::Direction;
use crate::state::document::Document;
use crate::views::catalogue;
use crate::widgets::button::{CopyButton, Flag, FlaggedButton, button, icon, icon_button};
use crate::widgets::icons;
use crate::widgets::row::centring_current;
use actio_figure::tr;
use actio_scene::View;
use leptos::prelude::*;

/// The top bar.
#[component]
pub fn Header(app: App, dialogs: Dialogs) -> impl IntoView {
    let is_browsing = RwSignal::new(false);
    view! {
        <header class="bar">
            <h1>"Actio"</h1>
            <button
                class="system"
                aria-haspopup="dialog"
                title=tr!("Choose a system")
                on:click=move |_| is_browsing.set(true)
            >
                <span>{move || app.document.with_outline(title)}</span>
                {icon(|| icons::DOWN)}
            </button>
            <ViewButtons app />
            <Actions app dialogs />
            <GalleryDialog app is_open=is_browsing />
        </header>
    }
}

#[component]
fn ViewButtons(app: App) -> impl IntoView {
    let shown = Memo::new(move |_| app.document.with_outline(|scene| scene.view));
    let row = centring_current(move || shown.track());
    let view_button = move |view: View| {
        let current = move || (shown.get() == view).then_some("page");
        view! {
            <button aria-current=current on:click=move |_| app.navigator.show_view(view)>
                {catalogue::title(view)}
            </button>
        }
    };
    let group = move |name: String, views: &[View]| {
        view! {
            <div role="group" aria-label=name>
                {views.iter().copied().map(view_button).collect_view()}
            </div>
        }
    };
    let (theory, tools) = View::ALL.split_at(View::FIRST_TOOL.place());
    view! {
        <nav node_ref=row aria-label=tr!("Views")>
            {group(tr!("The theory, step by step"), theory)}
            {group(tr!("Tools beyond it"), tools)}
        </nav>
    }
}

#[component]
fn Actions(app: App, dialogs: Dialogs) -> impl IntoView {
    let appearance = app.appearance;
    let link = move || with_warning(app.notices, app.address.link());
    let present = move |_| {
        app.document.conclude_typing();
        appearance.toggle_presenting();
    };
    let share = move || {
        app.document.conclude_typing();
        dialogs.share.set(true);
    };
    view! {
        <div class="actions">
            {history_button(app.document, Direction::Back, icons::UNDO, tr!("Undo"))}
            {history_button(app.document, Direction::Forward, icons::REDO, tr!("Redo"))}
            {icon_button(icons::THEME, tr!("Light or dark"), move || appearance.toggle_scheme())}
            {icon_button(icons::HELP, tr!("Help"), move || dialogs.help.set(true))}
            {button(tr!("Lessons"), move || dialogs.lessons.set(true))}
            <button
                class="wide"
                aria-pressed=move || appearance.is_presenting().to_string()
                on:click=present
            >
                {tr!("Present")}
            </button>
            {button(tr!("Share"), share)}
            <CopyButton notices=app.notices outline=icons::LINK label=tr!("Copy link") text=link />
        </div>
    }
}

fn history_button(
    document: Document,
    direction: Direction,
    outline: &'static str,
    label: String,
) -> impl IntoView {
    view! {
        <FlaggedButton
            outline
            label
            flag=Flag::Disabled
            is_on=move || !document.can_travel(direction)
            act=move || document.travel(direction)
        />
    }
}
