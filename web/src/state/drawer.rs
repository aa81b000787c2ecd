//! A text that the browser keeps, with the address at which a reload brings it back.

use crate::browser::environment::fragment;
use crate::browser::storage::{forget, recall, store};

/// The keys under which one text is kept.
#[derive(Clone, Copy, PartialEq)]
pub struct Drawer {
    text: &'static str,
    /// For the fragment that was in the address bar while the text was on screen.
    place: &'static str,
    /// For the fragment of the scene that a preview stood in for. The address bar may lag.
    meant: &'static str,
}

/// A text that was on screen when the page was left.
pub struct Left {
    /// Whether or not it runs.
    pub text: String,
    /// The fragment of the scene to go back to, if it was not that of the address.
    pub meant: Option<String>,
}

impl Drawer {
    /// The text that was last typed.
    pub const TYPED: Self = Self {
        text: "actio.draft",
        place: "actio.draft.place",
        meant: "actio.draft.meant",
    };
    /// A text with a mistake from a link. It must not push out the user's own.
    pub const LINKED: Self = Self {
        text: "actio.linked",
        place: "actio.linked.place",
        meant: "actio.linked.meant",
    };
    /// The user's own comes first.
    pub const ALL: [Self; 2] = [Self::TYPED, Self::LINKED];

    /// The text, wherever it was left.
    pub fn text(self) -> Option<String> {
        recall(self.text)
    }

    /// Keeps a text in place of the last one.
    pub fn put(self, text: &str) {
        store(self.text, text);
    }

    /// Has a reload at the present address bring the text back.
    pub fn pin(self, meant: Option<&str>) {
        store(self.place, &fragment());
        match meant {
            Some(meant) => _ = store(self.meant, meant),
            None => forget(self.meant),
        }
    }

    /// Keeps the text, but no reload brings it back.
    pub fn unpin(self) {
        forget(self.place);
        forget(self.meant);
    }

    /// The text, if it is pinned to the present address.
    pub fn left_here(self) -> Option<Left> {
        let text = self.text()?;
        let meant = recall(self.meant);
        (recall(self.place)? == fragment()).then_some(Left { text, meant })
    }
}
