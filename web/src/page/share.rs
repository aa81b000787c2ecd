//! The Share dialog: the link, its QR code, and a snippet that embeds the scene.

use super::sliders::slider_items;
use super::title::title;
use crate::app::App;
use crate::session::address::link_to;
use crate::state::notices::Notices;
use crate::widgets::button::CopyButton;
use crate::widgets::dialog::Dialog;
use crate::widgets::field::{Checklist, TextArea};
use crate::widgets::icons;
use actio_figure::tr;
use actio_formula::print::escape;
use actio_scene::link::{MAX_CHARACTERS, SAFE_CHARACTERS};
use actio_scene::setting::{EMBED, Names, PANELS, SLIDERS, Setting};
use actio_scene::{Scene, walk};
use leptos::prelude::*;
use qrcodegen::{QrCode, QrCodeEcc};

/// The white margin that cameras need round a QR code, in its modules.
const QUIET_ZONE: i32 = 4;

/// Why a link may not travel.
fn warning(link: &str) -> Option<String> {
    let warning = if link.starts_with("file:") {
        tr!(
            "This copy of Actio is a file on this computer, so the link works only here. Others can add the part from # on to their own copy's address, or open a saved system file."
        )
    } else if link.len() > MAX_CHARACTERS {
        tr!(
            "This link is past the limit of 100,000 characters, so it will not open. Save a file instead."
        )
    } else if link.len() > SAFE_CHARACTERS {
        tr!(
            "This link is {0} characters long, and some programs cut links past 2,000. A saved file is safer.",
            link.len()
        )
    } else {
        return None;
    };
    Some(warning)
}

/// Gives a link back, after posting a notice if it may not travel.
pub fn with_warning(notices: Notices, link: String) -> String {
    if let Some(warning) = warning(&link) {
        notices.post(warning);
    }
    link
}

/// The dialog that shares the scene as it was when the dialog opened.
#[component]
pub fn ShareDialog(app: App, is_open: RwSignal<bool>) -> impl IntoView {
    view! {
        <Dialog title=tr!("Share") is_open>
            <Sharing app />
        </Dialog>
    }
}

#[component]
fn Sharing(app: App) -> impl IntoView {
    let link = app.address.link();
    let text = Signal::stored(link.clone());
    let has_mistake = untrack(|| app.editor.draft()).is_some();
    let label = if has_mistake {
        tr!("Your text has a mistake, so this link is to the system from before it")
    } else {
        tr!("The link restores all that is on screen")
    };
    view! {
        <div class="share">
            {qr_code(&link)}
            <div>
                <TextArea label rows=3 text />
                <p class="complaint">{warning(&link)}</p>
                <CopyButton
                    notices=app.notices
                    outline=icons::LINK
                    label=tr!("Copy the link")
                    text=move || text.get_untracked()
                />
                <Embedding app />
            </div>
        </div>
    }
}

#[component]
fn Embedding(app: App) -> impl IntoView {
    let scene = walk::leave(&app.playback.shareable()).with(EMBED, true);
    let embedded = RwSignal::new_local(scene.clone());
    let text = Signal::derive(move || embedded.with(snippet));
    let checklist = |title, setting: Setting<Names>, items| {
        let change = move |names| embedded.set(embedded.get_untracked().with(setting, names));
        view! { <Checklist title items checked=scene.get(setting) change /> }
    };
    view! {
        <h3>{tr!("Embed in a page")}</h3>
        {checklist(tr!("Panels"), PANELS, untrack(|| app.boards.selection.items()))}
        {checklist(tr!("Sliders"), SLIDERS, slider_items(&scene))}
        <TextArea label=tr!("HTML to paste") rows=4 text />
        <CopyButton
            notices=app.notices
            outline=icons::COPY
            label=tr!("Copy the HTML")
            text=move || text.get_untracked()
        />
    }
}

fn snippet(scene: &Scene) -> String {
    let address = escape(&link_to(scene));
    let title = escape(&title(scene));
    let layout = r#"width="100%" height="560" allow="fullscreen""#;
    format!(r#"<iframe src="{address}" title="Actio: {title}" {layout}></iframe>"#)
}

/// Black on white in either theme.
fn qr_code(link: &str) -> AnyView {
    let Ok(code) = QrCode::encode_binary(link.as_bytes(), QrCodeEcc::Low) else {
        let reason = tr!("This link is too long for a QR code.");
        return view! { <p class="hint">{reason}</p> }.into_any();
    };
    let side = code.size() + 2 * QUIET_ZONE;
    let bounds = format!("-{QUIET_ZONE} -{QUIET_ZONE} {side} {side}");
    view! {
        <svg class="qr" role="img" aria-label=tr!("QR code of the link") viewBox=bounds>
            <path d=dark_modules(&code) />
        </svg>
    }
    .into_any()
}

/// As an SVG path of unit squares.
fn dark_modules(code: &QrCode) -> String {
    let mut path = String::new();
    for y in 0..code.size() {
        for x in (0..code.size()).filter(|&x| code.get_module(x, y)) {
            path += &format!("M{x} {y}h1v1h-1z");
        }
    }
    path
}
