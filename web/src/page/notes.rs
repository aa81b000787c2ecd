//! The notes on how the text was read, each with its edit.

use crate::app::App;
use crate::widgets::button::passing_button;
use crate::widgets::turn::in_turn;
use actio_figure::tr;
use actio_scene::Scene;
use leptos::html;
use leptos::prelude::*;

/// More would push the sliders out of reach, so they wait to be asked for.
const FIRST_NOTES: usize = 8;

/// What a note takes to make and lay out, in parts of a formula.
const WEIGHT: usize = 3;
/// So many notes are made together.
const BATCH: usize = 100;

/// A note as it is shown. It has no places in the text, since those move with the sliders.
#[derive(Clone, PartialEq)]
struct Note {
    sentence: String,
    /// The label of its edit.
    offer: Option<String>,
}

/// The notes, whether or not the editor is open. Empty if there are none.
#[component]
pub fn Notes(app: App, heir: NodeRef<html::Button>) -> impl IntoView {
    // The notes of the system that runs are not about a text with a mistake.
    let notes = Memo::new(move |_| match app.editor.draft() {
        Some(_) => Vec::new(),
        None => app.document.with(notes),
    });
    // The list is made anew, so that one that was folded away opens for new notes.
    move || {
        let notes = notes.get();
        (!notes.is_empty()).then(|| list(app, heir, notes))
    }
}

fn list(app: App, heir: NodeRef<html::Button>, notes: Vec<Note>) -> AnyView {
    let count = notes.len();
    let shown = RwSignal::new(FIRST_NOTES);
    let item = move |(place, Note { sentence, offer })| {
        view! {
            <li>
                <p>{sentence}</p>
                {offer.map(|label| passing_button(label, heir, move || accept(app, place)))}
            </li>
        }
    };
    let notes = StoredValue::new(notes);
    let batch = move |start: usize, end: usize| {
        in_turn(WEIGHT * (end - start), move || {
            let own = notes.read_value()[start..end].to_vec();
            (start..).zip(own).map(item).collect_view().into_any()
        })
    };
    let items = move || {
        let end = shown.get().min(count);
        let starts = (0..end).step_by(BATCH);
        starts
            .map(|start| batch(start, end.min(start + BATCH)))
            .collect_view()
    };
    let show_all =
        move || passing_button(tr!("Show all {0}", count), heir, move || shown.set(count));
    view! {
        <details class="reading" open>
            <summary>{tr!("Check how the text was read")}</summary>
            <ul class="notes">{items}</ul>
            {move || (shown.get() < count).then(show_all)}
        </details>
    }
    .into_any()
}

fn notes(scene: &Scene) -> Vec<Note> {
    let remarks = scene.system.remarks().iter();
    let notes = remarks.map(|advice| Note {
        sentence: advice.sentence.clone(),
        offer: advice.offer.as_ref().map(|offer| offer.label.clone()),
    });
    notes.collect()
}

/// Makes the edit of the note at this place in the list.
fn accept(app: App, place: usize) {
    let system = app.document.peek().system;
    if let Some(advice) = system.remarks().get(place)
        && let Some(offer) = &advice.offer
    {
        app.editor.replace(offer.applied_to(system.text()));
    }
}
