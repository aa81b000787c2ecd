//! Typed text: previewed as it comes, and kept across a reload whether or not it runs.

use super::document::Document;
use super::drawer::{Drawer, Left};
use actio_scene::link;
use actio_scene::typing::{Draft, Typing};
use leptos::prelude::*;

/// The text that the user works on.
#[derive(Clone, Copy)]
pub struct Editor {
    /// Whether the text is on screen.
    pub is_open: RwSignal<bool>,
    /// Whether the templates for a new text are on offer.
    pub is_choosing: RwSignal<bool>,
    /// Where the text in the editor is kept.
    drawer: StoredValue<Drawer>,
    document: Document,
}

impl Editor {
    /// Closed, with the text of the scene.
    pub fn new(document: Document) -> Self {
        Self {
            is_open: RwSignal::new(false),
            is_choosing: RwSignal::new(false),
            drawer: StoredValue::new(Drawer::TYPED),
            document,
        }
    }

    /// The text, if it has a mistake. It follows that.
    pub fn draft(self) -> Option<Draft> {
        self.document.with_typing(|typing| typing.draft().cloned())
    }

    /// Whether there is a mistake in a text of the user's own, rather than in that of a link.
    pub fn has_own_draft(self) -> bool {
        untrack(|| self.draft()).is_some() && self.drawer.get_value() == Drawer::TYPED
    }

    /// The text, whether or not it runs. It follows that.
    pub fn text(self) -> String {
        match self.draft() {
            Some(draft) => draft.text,
            None => self.document.with(|scene| scene.system.text().to_owned()),
        }
    }

    /// The last text with a mistake that was given up. It follows that.
    pub fn discarded(self) -> Option<String> {
        let text = |typing: &Typing| typing.discarded().map(str::to_owned);
        self.document.with_typing(text)
    }

    /// The text that was last typed in this browser, or else `discarded`, but not the present one.
    pub fn earlier_text(self, discarded: Option<String>) -> Option<String> {
        let present = untrack(|| self.text());
        let mut texts = Drawer::TYPED.text().into_iter().chain(discarded);
        texts.find(|text| *text != present)
    }

    /// Opens the editor on a text from a link, which is not the user's latest.
    pub fn open_with(self, draft: Draft) {
        self.put_away(Drawer::LINKED, &draft.text);
        self.document.refuse(draft);
        self.pin();
        self.is_open.set(true);
    }

    /// Closes the editor. A text that runs is confirmed, and a mistake stays.
    pub fn close(self) {
        self.document.conclude_typing();
        self.is_open.set(false);
    }

    /// Takes a text as the user's latest, and keeps it for the next visit.
    pub fn type_in(self, text: String) {
        Drawer::LINKED.unpin();
        self.take(Drawer::TYPED, text);
    }

    fn take(self, drawer: Drawer, text: String) {
        self.put_away(drawer, &text);
        self.document.type_in(text);
        self.pin();
    }

    fn put_away(self, drawer: Drawer, text: &str) {
        self.drawer.set_value(drawer);
        drawer.put(text);
    }

    /// Takes a whole text in place of the present one, as one step to undo.
    pub fn replace(self, text: String) {
        self.document.give_up_draft();
        self.document.conclude_typing();
        self.type_in(text);
        self.document.conclude_typing();
    }

    /// Keeps a text with a mistake as it now is. Sliders change it too.
    pub fn keep_draft(self) {
        if let Some(draft) = untrack(|| self.draft()) {
            self.drawer.get_value().put(&draft.text);
        }
    }

    /// Has a reload bring back the kept text that is on screen, and none that was given up.
    pub fn pin(self) {
        let (text, discarded) = untrack(|| (self.text(), self.discarded()));
        let written = |typing: &Typing| typing.meant().map(link::write);
        let meant = untrack(|| self.document.with_typing(written));
        for drawer in Drawer::ALL {
            match drawer.text() {
                Some(kept) if kept == text => drawer.pin(meant.as_deref()),
                kept if kept == discarded => drawer.unpin(),
                _ => {}
            }
        }
    }

    /// Brings a kept text back, if the page was loaded at the address where it was left.
    pub fn restore(self) {
        let left = |drawer: Drawer| Some((drawer, drawer.left_here()?));
        let Some((drawer, Left { text, meant })) = Drawer::ALL.into_iter().find_map(left) else {
            return;
        };
        if let Some(scene) = meant.and_then(|meant| link::read(&meant).scene) {
            self.document.commit(scene);
            self.document.forget_history();
        }
        self.take(drawer, text);
        self.is_open.set(true);
    }
}
