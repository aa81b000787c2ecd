//! The panel round a board: its title, numbers, tools and description.

use super::board::{Captions, Subject};
use super::boards::Boards;
use super::input::Input;
use super::steering::Steering;
use super::tools::{Slot, Tools};
use crate::widgets::math::prose;
use crate::widgets::sentence::Sentence;
use actio_figure::panels::Panel;
use actio_figure::tr;
use actio_figure::words::spoken;
use leptos::html;
use leptos::prelude::*;

/// A panel with one kind of figure. `id` names it in links and style sheets.
pub fn panel(boards: Boards, id: &'static str, title: String, kind: Panel) -> AnyView {
    panel_with(boards, id, title, kind, ().into_any())
}

/// As [`panel`], with something below the figure.
pub fn panel_with(
    boards: Boards,
    id: &'static str,
    title: String,
    kind: Panel,
    footer: AnyView,
) -> AnyView {
    let captions = Captions::default();
    let name = spoken(&title);
    let subject = Subject { id, kind };
    let body = NodeRef::new();
    let board = board_in(body, boards, subject, captions);
    let is_hidden = boards.selection.offer(id, name.clone());
    let status = status_line(captions);
    // A reading may come and go in a drag, and its line must not.
    let has_spoken = Memo::new(move |before: Option<&bool>| {
        before == Some(&true) || !captions.status.read().is_empty()
    });
    let is_mute = Memo::new(move |_| {
        let is_drawn = !captions.description.read().is_empty();
        !has_spoken.get() && is_drawn
    });
    let about = format!("about-{id}");
    view! {
        <section class="panel" data-panel=id hidden=is_hidden aria-label=name.clone()>
            <header class:mute=is_mute>
                <h2><span tabindex="0" data-about=kind.name inner_html=prose(&title) /></h2>
                <span class="status" node_ref=status />
                <Tools boards id board can_zoom=captions.can_zoom />
            </header>
            <div
                class="board"
                node_ref=body
                tabindex="0"
                role="group"
                aria-label=tr!("Figure: {0}", name)
                aria-describedby=about.clone()
            >
                <p class="refusal" role="alert">{move || captions.refusal.get()}</p>
            </div>
            <p class="unseen" id=about>{move || captions.description.get()}</p>
            {footer}
        </section>
    }
    .into_any()
}

/// Keeps the figure's numbers in an element, as soon as it exists.
fn status_line(captions: Captions) -> NodeRef<html::Span> {
    let element = NodeRef::<html::Span>::new();
    Effect::new(move |before: Option<Option<Sentence>>| {
        let new = || Some(Sentence::new(element.get()?.into()));
        let mut sentence = before.flatten().or_else(new)?;
        sentence.show(&captions.status.read());
        Some(sentence)
    });
    element
}

/// Makes an element a board that hears input, as soon as it exists.
fn board_in(
    body: NodeRef<html::Div>,
    boards: Boards,
    subject: Subject,
    captions: Captions,
) -> Slot {
    let slot = Slot::new();
    body.on_load(move |element| {
        if let Some(board) = boards.add(subject, element.into(), captions) {
            let steering = Steering::new(board, boards.document, boards.playback);
            slot.fill(Input::attach(steering));
        }
    });
    slot
}
