//! The system text, with its mistakes, notes and help.

use super::files::{self, FilePicker};
use super::formulas::Formulas;
use super::keeper::keeper;
use super::mistake::Mistake;
use super::notes::Notes;
use super::own_systems;
use super::syntax_help::syntax_help;
use crate::app::App;
use crate::browser::script;
use crate::state::editor::Editor;
use crate::widgets::button::button;
use actio_figure::tr;
use actio_scene::typing::is_finished;
use leptos::html;
use leptos::prelude::*;
use std::ops::Range;
use web_sys::Event;

/// The formulas, with the text above them while the editor is open.
#[component]
pub fn EditorSection(app: App) -> impl IntoView {
    let is_open = app.editor.is_open;
    let heading = move || {
        if is_open.get() {
            tr!("System text")
        } else {
            tr!("Lagrangian")
        }
    };
    let label = move || {
        if is_open.get() {
            tr!("Done")
        } else {
            tr!("Edit")
        }
    };
    let toggle = move |_| {
        if is_open.get_untracked() {
            app.editor.close();
        } else {
            is_open.set(true);
        }
    };
    let switch = NodeRef::<html::Button>::new();
    view! {
        <section class="editor">
            <div class="editor-head">
                <h2>{heading}</h2>
                <button
                    node_ref=switch
                    aria-expanded=move || is_open.get().to_string()
                    on:click=toggle
                >
                    {label}
                </button>
            </div>
            <Show when=move || is_open.get()>
                <TextField app />
            </Show>
            <Mistake app heir=switch />
            <Notes app heir=switch />
            <Show when=move || is_open.get()>
                <Tools app />
            </Show>
            <Formulas document=app.document editor=app.editor />
        </section>
    }
}

#[component]
fn Tools(app: App) -> impl IntoView {
    let editor = app.editor;
    let discarded = Memo::new(move |_| editor.discarded());
    let last_draft = move || {
        let text = editor.earlier_text(discarded.get())?;
        Some(button(tr!("Last draft"), move || {
            editor.replace(text.clone())
        }))
    };
    view! {
        <div class="buttons">
            {button(tr!("New"), move || editor.is_choosing.set(true))}
            <FilePicker app label=tr!("Open…") />
            {button(tr!("Save as a file"), move || files::save(app))}
            {keeper(app, tr!("Keep on my shelf"))}
            {last_draft}
        </div>
        {own_systems::outcome(app)}
        {syntax_help()}
    }
}

#[component]
fn TextField(app: App) -> impl IntoView {
    let editor = app.editor;
    let field = NodeRef::<html::Textarea>::new();
    Effect::new(move || {
        let text = editor.text();
        // Writing the same text back would lose the caret.
        if let Some(field) = field.get()
            && field.value() != text
        {
            field.set_value(&text);
        }
    });
    let on_input = move |event: Event| {
        let text = event_target_value(&event);
        let inserted = script::field(&event, "data").as_string();
        let is_meant = inserted.is_some_and(|inserted| is_finished(&inserted, &text));
        editor.type_in(text);
        if is_meant {
            app.document.conclude_typing();
        }
    };
    view! {
        <div class="code">
            <div class="code-inner">
                <pre aria-hidden="true">{move || underlined(editor)}</pre>
                <textarea
                    node_ref=field
                    aria-label=tr!("System text")
                    aria-describedby="text-complaint"
                    aria-invalid=move || editor.draft().is_some().to_string()
                    spellcheck="false"
                    autocapitalize="off"
                    autocomplete="off"
                    on:input=on_input
                    on:blur=move |_| _ = app.document.withdraw_preview()
                />
            </div>
        </div>
    }
}

/// The text once more, unseen behind the field, to carry the underline.
///
/// The `rest` after the mistake's line only gives the field its height, if the browser cannot.
fn underlined(editor: Editor) -> impl IntoView {
    let text = editor.text();
    let mistake = editor.draft().map(|draft| draft.mistake.span);
    let part = |bytes: Range<usize>| text.get(bytes).unwrap_or_default().to_owned();
    let line_end = |at: usize| Some(at + text.get(at..)?.find('\n')?);
    let rest = mistake
        .as_ref()
        .map_or(0, |span| line_end(span.end).unwrap_or(text.len()));
    let span = mistake.unwrap_or_default();
    view! {
        {part(0..span.start)}
        <mark>{part(span.clone())}</mark>
        {part(span.end..rest)}
        <span class="rest">{part(rest..text.len())} "\n"</span>
    }
}
