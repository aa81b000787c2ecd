//! Opening system, lesson and shelf files, and saving system files.

use super::title::title;
use crate::app::App;
use crate::browser::events::{listen, then};
use crate::browser::transfer::{PLAIN_TEXT, download, slug};
use crate::widgets::button::button;
use actio_figure::tr;
use actio_mechanics::System;
use actio_scene::Scene;
use actio_scene::file::{self, Decoded, FileError};
use actio_scene::lesson::Lesson;
use actio_scene::shelf::{self, ShelfError};
use js_sys::Uint8Array;
use leptos::html;
use leptos::prelude::*;
use web_sys::{DataTransfer, DragEvent, File, FileList};

/// Offers the editor's text as a file, whether or not it runs.
pub fn save(app: App) {
    app.document.conclude_typing();
    let name = slug(&title(&app.document.peek()));
    let text = untrack(|| app.editor.text());
    download(&format!("{name}.txt"), PLAIN_TEXT, &text);
}

/// From now on, opens a file that is dropped anywhere on the page.
pub fn accept_drops(app: App) {
    listen(&window(), "dragover", |event: DragEvent| {
        if dragged_files(&event).is_some() {
            event.prevent_default();
        }
    });
    listen(&window(), "drop", move |event: DragEvent| {
        if let Some(data) = dragged_files(&event) {
            event.prevent_default();
            open_first(app, data.files(), None);
        }
    });
}

/// What is being dragged, if it has files.
fn dragged_files(event: &DragEvent) -> Option<DataTransfer> {
    let data = event.data_transfer()?;
    data.types().includes(&"Files".into(), 0).then_some(data)
}

/// A button that asks for a file and opens it.
#[component]
pub fn FilePicker(
    app: App,
    label: String,
    /// Whether the dialog that it is in is open. That makes way for the file.
    #[prop(optional)]
    dialog: Option<RwSignal<bool>>,
) -> impl IntoView {
    let input = NodeRef::<html::Input>::new();
    let ask = move || {
        if let Some(input) = input.get_untracked() {
            input.click();
        }
    };
    let on_change = move |_| {
        if let Some(input) = input.get_untracked() {
            open_first(app, input.files(), dialog);
            // So that the same file can be chosen again.
            input.set_value("");
        }
    };
    view! {
        {button(label, ask)}
        <input type="file" hidden node_ref=input on:change=on_change />
    }
}

fn open_first(app: App, files: Option<FileList>, dialog: Option<RwSignal<bool>>) {
    if let Some(file) = files.and_then(|files| files.get(0)) {
        open(app, &file, dialog);
    }
}

fn open(app: App, file: &File, dialog: Option<RwSignal<bool>>) {
    // One byte over the limit is enough to refuse it by.
    let Ok(start) = file.slice_with_i32_and_i32(0, file::MAX_BYTES as i32 + 1) else {
        return;
    };
    let name = file.name();
    then(start.array_buffer(), move |outcome| {
        let bytes = outcome.map(|buffer| Uint8Array::new(&buffer).to_vec());
        let shown = match bytes {
            Ok(bytes) => {
                show(app, &bytes).map_err(|cause| tr!("{0} was not opened. {1}", name, cause))
            }
            Err(_) => Err(tr!("{0} could not be read.", name)),
        };
        if let Err(message) = &shown {
            app.notices.post(message);
        }
        if let Some(is_open) = dialog
            && shown != Ok(Shown::InGallery)
        {
            is_open.set(false);
        }
    });
}

/// Where what a file holds is to be seen.
#[derive(PartialEq)]
enum Shown {
    OnStage,
    InGallery,
}

/// Why a file was not opened.
#[derive(Debug, thiserror::Error)]
enum Refusal {
    #[error(transparent)]
    File(#[from] FileError),
    #[error(transparent)]
    Shelf(#[from] ShelfError),
}

fn show(app: App, bytes: &[u8]) -> Result<Shown, Refusal> {
    let Decoded { text, guess } = file::decode(bytes)?;
    let shown = if shelf::is_shelf(&text) {
        app.shelf.fill(shelf::read(&text)?);
        Shown::InGallery
    } else if Lesson::is_lesson(&text) {
        app.tour.begin(&text);
        Shown::OnStage
    } else {
        show_system(app, text);
        Shown::OnStage
    };
    if let Some(guess) = guess {
        app.notices.post(guess);
    }
    Ok(shown)
}

/// Starts the system of a text. One with a mistake opens in the editor.
pub fn start(app: App, text: String) {
    match System::parse(&text) {
        Ok(system) => app.navigator.switch_to(Scene::new(system)),
        Err(_) => show_system(app, text),
    }
}

/// Puts a text into the editor, and starts it afresh if it runs.
fn show_system(app: App, text: String) {
    if let Ok(system) = System::parse(&text) {
        app.navigator.switch_to(Scene::new(system));
    }
    app.editor.replace(text);
    app.editor.is_open.set(true);
}
