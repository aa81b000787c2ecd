//! Going to another view or system, or to wherever a link leads.

use super::address::Address;
use crate::browser::environment::prefers_stillness;
use crate::browser::events::listen;
use crate::hook::Hook;
use crate::schedule::scheduler::Scheduler;
use crate::state::document::Document;
use crate::state::editor::Editor;
use crate::state::notices::Notices;
use crate::state::playback::Playback;
use actio_figure::tr;
use actio_scene::{Scene, View, link, setting, walk};
use leptos::prelude::{untrack, window};
use web_sys::Event;

/// The most notices about one link.
const MAX_PROBLEMS: usize = 8;

/// Gives a notice if a scene names a tab that its view lacks. Only the views know their tabs.
pub type CheckTab = fn(&Scene) -> Option<String>;

/// The changes of scene that concern more than the document.
#[derive(Clone, Copy)]
pub struct Navigator {
    /// A scene from outside is about to replace the present one.
    pub loading: Hook,
    document: Document,
    playback: Playback,
    editor: Editor,
    notices: Notices,
    scheduler: Scheduler,
    address: Address,
    check_tab: CheckTab,
}

impl Navigator {
    /// It does not yet [follow the address](Self::follow_address).
    pub fn new(
        document: Document,
        playback: Playback,
        editor: Editor,
        notices: Notices,
        scheduler: Scheduler,
        address: Address,
        check_tab: CheckTab,
    ) -> Self {
        Self {
            loading: Hook::new(),
            document,
            playback,
            editor,
            notices,
            scheduler,
            address,
            check_tab,
        }
    }

    /// Opens the link in the address bar, now and whenever the user changes it.
    pub fn follow_address(self) {
        self.open_address();
        self.document.forget_history();
        listen(&window(), "hashchange", move |_: Event| {
            if self.address.has_news() {
                self.revisit();
            }
        });
    }

    /// Back and Forward among the views of one system leave a text with a mistake standing.
    fn revisit(self) {
        let before = self.document.vouched().system;
        let draft = untrack(|| self.editor.draft());
        let is_own = self.editor.has_own_draft();
        self.open_address();
        if let Some(draft) = draft
            && untrack(|| self.editor.text()) == before.text()
        {
            self.document.type_in(draft.text);
        } else if is_own {
            self.point_to_last_draft();
        }
    }

    fn point_to_last_draft(self) {
        self.notices.post(tr!(
            "Your unfinished text was set aside. Last draft, in the editor, brings it back."
        ));
    }

    fn open_address(self) {
        self.open(&self.address.read());
        self.address.leave_alone();
    }

    /// Commits a scene, with an entry in the browser's history. The time goes on.
    pub fn go(self, scene: Scene) {
        if !self.document.shows(&scene) {
            self.address.fork();
            self.document.commit(scene);
        }
    }

    /// Goes to the first tab of a view, unless that view is open.
    pub fn show_view(self, view: View) {
        let scene = self.document.peek();
        if scene.view != view {
            let mut scene = scene.without(setting::TAB).without(setting::PANELS);
            scene.view = view;
            self.go(scene);
        }
    }

    /// Starts another system in the present view, with an entry in the browser's history.
    pub fn switch_to(self, other: Scene) {
        self.arrive(self.document.peek().switched(other));
    }

    /// Starts a scene from outside, with an entry in the browser's history.
    pub fn arrive(self, scene: Scene) {
        let has_own_draft = self.editor.has_own_draft();
        self.address.fork();
        self.load(scene);
        if has_own_draft {
            self.point_to_last_draft();
        }
    }

    /// Starts the scene of a link, as far as it can be read, and gives notice of the rest.
    pub fn open(self, text: &str) {
        let opened = link::read(text);
        let mut problems: Vec<String> = opened.problems.iter().map(ToString::to_string).collect();
        if let Some(scene) = opened.scene {
            problems.extend((self.check_tab)(&scene));
            self.load(walk::resolve(scene));
        }
        if let Some(draft) = opened.draft {
            self.editor.open_with(draft);
        }
        // A link with a mistake stays in the address bar, where it can be mended.
        if !problems.is_empty() {
            self.address.leave_alone();
        }
        for problem in problems.iter().take(MAX_PROBLEMS) {
            self.notices.post(problem);
        }
    }

    /// A scene from outside brings its own time.
    fn load(self, scene: Scene) {
        let paused_at = scene.get(setting::TIME);
        self.loading.fire();
        self.document.give_up_draft();
        self.notices.clear();
        self.document.commit(scene.without(setting::TIME));
        self.scheduler.restart();
        self.playback.seek(paused_at.unwrap_or(0.0));
        if paused_at.is_some() || prefers_stillness() {
            self.playback.pause();
        } else {
            self.playback.play();
        }
    }
}
