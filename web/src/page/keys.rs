//! Keys that work anywhere on the page, and the list of them.

use super::dialogs::Dialogs;
use crate::app::App;
use crate::browser::events::{is_in, listen};
use crate::browser::storage::{forget, recall, store};
use crate::state::direction::Direction::{self, Back, Forward};
use crate::widgets::definitions::definitions;
use crate::widgets::field::Checkbox;
use actio_figure::tr;
use actio_scene::{View, ghost};
use leptos::prelude::*;
use web_sys::KeyboardEvent;

/// Set by those for whom single letters get in the way, such as users of speech input.
const LETTERS_OFF: &str = "actio.letters-off";
/// The elements that keep every key for themselves.
const TAKES_ALL: &str = "textarea, input[type=text], input[type=search], dialog";
/// Those that keep the space bar.
const TAKES_SPACE: &str = "button:not(.handle), select, summary, input[type=checkbox]";
/// Those that keep PageUp and PageDown.
const TAKES_PAGES: &str = "input, select";
/// Those that keep letters and digits.
const TAKES_LETTERS: &str = "select";

/// What a key asks for.
#[derive(Clone, Copy)]
enum Command {
    /// Undo or redo.
    Travel(Direction),
    /// A clicker turns the steps of a lesson, or else the views.
    Turn(Direction),
    PlayOrPause,
    Step(Direction),
    Rewind,
    Pin,
    Present,
    Help,
    Show(View),
}

/// From now on, the window takes the keys that no element has a use for.
pub fn follow(app: App, dialogs: Dialogs) {
    listen(&window(), "keydown", move |event: KeyboardEvent| {
        if let Some(command) = untrack(|| command(app, &event)) {
            command.run(app, dialogs);
            event.prevent_default();
        }
    });
}

fn are_letters_on() -> bool {
    recall(LETTERS_OFF).is_none()
}

fn command(app: App, event: &KeyboardEvent) -> Option<Command> {
    if is_in(event, TAKES_ALL) || event.alt_key() || event.default_prevented() {
        return None;
    }
    let key = event.key().to_ascii_lowercase();
    if event.ctrl_key() || event.meta_key() {
        return match key.as_str() {
            "z" if !event.shift_key() => Some(Command::Travel(Back)),
            "z" | "y" => Some(Command::Travel(Forward)),
            _ => None,
        };
    }
    let is_embedded = app.document.is_embedded();
    let is_presenting = app.appearance.is_presenting();
    // While presenting, a slider that was just moved must not swallow the clicker.
    let can_turn = !is_embedded && (is_presenting || !is_in(event, TAKES_PAGES));
    match key.as_str() {
        "pagedown" if can_turn => Some(Command::Turn(Forward)),
        "pageup" if can_turn => Some(Command::Turn(Back)),
        " " if !is_in(event, TAKES_SPACE) => Some(Command::PlayOrPause),
        "escape" if is_presenting => Some(Command::Present),
        _ if !are_letters_on() || is_in(event, TAKES_LETTERS) => None,
        key if is_embedded => time_letter(key),
        key => time_letter(key).or_else(|| page_letter(key)),
    }
}

fn time_letter(key: &str) -> Option<Command> {
    match key {
        "." => Some(Command::Step(Forward)),
        "," => Some(Command::Step(Back)),
        "r" => Some(Command::Rewind),
        _ => None,
    }
}

fn page_letter(key: &str) -> Option<Command> {
    const DIGITS: [&str; 10] = ["1", "2", "3", "4", "5", "6", "7", "8", "9", "0"];
    match key {
        "g" => Some(Command::Pin),
        "p" => Some(Command::Present),
        "?" => Some(Command::Help),
        _ => {
            let place = DIGITS.iter().position(|&digit| digit == key)?;
            Some(Command::Show(View::ALL[place]))
        }
    }
}

impl Command {
    fn run(self, app: App, dialogs: Dialogs) {
        if !matches!(self, Self::Travel(_) | Self::Help) {
            app.document.conclude_typing();
        }
        match self {
            Self::Travel(direction) => app.document.travel(direction),
            Self::Turn(direction) => turn(app, direction),
            Self::PlayOrPause => app.playback.toggle(),
            Self::Step(direction) => app.playback.step(direction),
            Self::Rewind => app.playback.seek(0.0),
            Self::Pin => app.document.change(ghost::toggle),
            Self::Present => app.appearance.toggle_presenting(),
            Self::Help => dialogs.help.set(true),
            Self::Show(view) => app.navigator.show_view(view),
        }
    }
}

fn turn(app: App, direction: Direction) {
    if app.tour.advance(direction) {
        return;
    }
    let count = View::ALL.len();
    let place = app.document.peek().view.place();
    let next = match direction {
        Back => place + count - 1,
        Forward => place + 1,
    };
    app.navigator.show_view(View::ALL[next % count]);
}

/// The list of keys, for Help.
pub fn key_list() -> AnyView {
    let switch_letters = |are_on: bool| {
        if are_on {
            forget(LETTERS_OFF);
        } else {
            store(LETTERS_OFF, "1");
        }
    };
    view! {
        <section>
            <h3>{tr!("Keys")}</h3>
            <div class="keys" inner_html=entries() />
            <Checkbox
                label=tr!("Use single letters, digits and signs as keys")
                is_checked=are_letters_on()
                change=switch_letters
            />
        </section>
    }
    .into_any()
}

#[rustfmt::skip]
fn entries() -> String {
    definitions("kbd", &[
        (&tr!("Space"), tr!("Play or pause")),
        (", .", tr!("Step back or forward")),
        ("R", tr!("Reset to the start")),
        ("1 … 9, 0", tr!("The ten views")),
        ("PageDown, PageUp", tr!("The next or previous step of a lesson, or else view")),
        ("P", tr!("Present")),
        ("G", tr!("Pin the curves as ghosts, or let them go")),
        ("Ctrl Z, Ctrl Y", tr!("Undo and redo")),
        (&tr!("Arrows"), tr!("Move the handle that has focus, or pan or turn a figure")),
        ("+ − 0", tr!("Zoom and fit the figure that has focus")),
        ("?", tr!("Help")),
    ])
}
