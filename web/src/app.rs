//! The handles that the views and the page work with.

use crate::panel::boards::Boards;
use crate::schedule::scheduler::Scheduler;
use crate::session::address::Address;
use crate::session::navigator::{CheckTab, Navigator};
use crate::session::tour::Tour;
use crate::state::appearance::Appearance;
use crate::state::document::Document;
use crate::state::editor::Editor;
use crate::state::notices::Notices;
use crate::state::playback::Playback;
use crate::state::results::Results;
use crate::state::shelf::Shelf;

/// A handle to each part of the page. It has no state or behaviour of its own.
#[derive(Clone, Copy)]
pub struct App {
    /// The scene, with its undo.
    pub document: Document,
    /// The time.
    pub playback: Playback,
    /// What has been computed from the scene.
    pub results: Results,
    /// The typed text.
    pub editor: Editor,
    /// The user's own systems.
    pub shelf: Shelf,
    /// Messages for the user.
    pub notices: Notices,
    /// Light or dark, and Present.
    pub appearance: Appearance,
    /// The frame loop.
    pub scheduler: Scheduler,
    /// The address bar.
    pub address: Address,
    /// Going to other scenes.
    pub navigator: Navigator,
    /// The lesson that is open.
    pub tour: Tour,
    /// The figures on screen.
    pub boards: Boards,
}

impl App {
    /// Makes each part from those below it. No hook is connected yet.
    pub fn new(check_tab: CheckTab) -> Self {
        let document = Document::new();
        let results = Results::new();
        let notices = Notices::new();
        let appearance = Appearance::new();
        let editor = Editor::new(document);
        let playback = Playback::new(document, results, notices);
        let scheduler = Scheduler::new(document, playback, results);
        let address = Address::new(document, playback);
        let navigator = Navigator::new(
            document, playback, editor, notices, scheduler, address, check_tab,
        );
        Self {
            document,
            playback,
            results,
            editor,
            shelf: Shelf::new(),
            notices,
            appearance,
            scheduler,
            address,
            navigator,
            tour: Tour::new(document, notices, navigator),
            boards: Boards::new(document, playback, results, appearance, scheduler),
        }
    }
}
