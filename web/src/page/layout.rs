//! The whole page.

use super::attention;
use super::dialogs::Dialogs;
use super::files;
use super::fold::is_foldable;
use super::header::Header;
use super::help::HelpDialog;
use super::keys;
use super::lessons::{Invitation, LessonsDialog};
use super::pointing;
use super::rail::Rail;
use super::share::ShareDialog;
use super::stage::Stage;
use super::table::TableDialog;
use super::templates::TemplatesDialog;
use super::title::title;
use super::transport::Transport;
use crate::app::App;
use crate::state::notices::Notices;
use crate::widgets::button::icon_button;
use crate::widgets::icons;
use actio_figure::tr;
use actio_scene::walk;
use leptos::prelude::*;

/// The page's markup. From now on, the window also takes keys and dropped files.
pub fn page(app: App) -> impl IntoView {
    let dialogs = Dialogs::default();
    keys::follow(app, dialogs);
    attention::follow(app.document);
    pointing::follow(app);
    files::accept_drops(app);
    let name = Memo::new(move |_| app.document.with_outline(title));
    Effect::new(move || document().set_title(&format!("{} · Actio", name.get())));
    let handle_help = tr!("Drag it, or move it with the arrow keys. Shift takes larger steps.");
    view! {
        <div
            class="page"
            class:editing=move || app.editor.is_open.get()
            class:presenting=move || app.appearance.is_presenting()
            class:foldable=move || is_foldable(app)
            class:folded=app.appearance.is_folded
            class:in-lesson=move || app.tour.page().is_some()
            class:few-controls=move || app.document.with_outline(walk::chooses_sliders)
            class:embedded=move || app.document.is_embedded()
        >
            <Header app dialogs />
            <Stage app />
            <Rail app dialogs />
            <Transport app />
            <NoticeList notices=app.notices />
            <Invitation tour=app.tour />
            <HelpDialog tour=app.tour is_open=dialogs.help />
            <TemplatesDialog app />
            <LessonsDialog app is_open=dialogs.lessons />
            <ShareDialog app is_open=dialogs.share />
            <TableDialog results=app.results is_open=dialogs.table />
            <p hidden id="handle-help">{handle_help}</p>
        </div>
    }
}

#[component]
fn NoticeList(notices: Notices) -> impl IntoView {
    let notice = move |message: String| {
        let own = message.clone();
        let dismiss = move || notices.dismiss(&own);
        view! {
            <div class="notice">
                <p>{message}</p>
                {icon_button(icons::CLOSE, tr!("Dismiss"), dismiss)}
            </div>
        }
    };
    view! {
        <div class="notices" role="alert">
            {move || notices.all().into_iter().map(notice).collect_view()}
        </div>
    }
}
