//! Putting the present system on the shelf, under a name.

use crate::app::App;
use crate::browser::events::after_next_frame;
use crate::widgets::button::button;
use actio_figure::tr;
use actio_formula::syntax::title;
use actio_scene::shelf::named;
use leptos::html;
use leptos::prelude::*;
use web_sys::SubmitEvent;

/// A button with this label, which asks for the name.
pub fn keeper(app: App, label: String) -> AnyView {
    let is_asking = RwSignal::new(false);
    let opener = NodeRef::<html::Button>::new();
    let close = move || {
        if let Some(opener) = opener.get_untracked() {
            _ = opener.focus();
        }
        is_asking.set(false);
    };
    let form = move || is_asking.get().then(|| untrack(|| name_form(app, close)));
    view! {
        <button node_ref=opener on:click=move |_| is_asking.set(true)>{label}</button>
        {form}
    }
    .into_any()
}

/// It offers the text's own title.
fn name_form(app: App, close: impl Fn() + Copy + 'static) -> AnyView {
    let field = NodeRef::<html::Input>::new();
    let offered = title(&app.editor.text()).unwrap_or_default().to_owned();
    after_next_frame(move || {
        if let Some(field) = field.try_get_untracked().flatten() {
            _ = field.focus();
            field.select();
        }
    });
    let submit = move |event: SubmitEvent| {
        event.prevent_default();
        let name = field.get_untracked().map(|field| field.value());
        keep(app, &name.unwrap_or_default());
        close();
    };
    view! {
        <div class="naming">
            <form on:submit=submit>
                <label>{tr!("Name")} <input type="text" node_ref=field value=offered /></label>
                <button>{tr!("Keep")}</button>
            </form>
            {button(tr!("Cancel"), close)}
        </div>
    }
    .into_any()
}

/// Gives the editor's text this title, and puts it on the shelf whether or not it runs.
fn keep(app: App, name: &str) {
    app.document.conclude_typing();
    let before = untrack(|| app.editor.text());
    let text = named(&before, name);
    app.shelf.keep(&text);
    if text != before {
        app.editor.replace(text);
    }
}
