//! Which of a tab's panels are in sight.

use crate::state::appearance::Appearance;
use crate::state::document::Document;
use crate::widgets::field::Item;
use actio_scene::setting::{Names, PANELS};
use leptos::prelude::*;

/// The panels that Present shows, where a tab features none.
const PRESENTED: usize = 2;
/// The name of every report in links and style sheets. A tab has at most one.
pub const REPORT: &str = "report";

/// What a tab shows while the link names no panels.
#[derive(Clone, Copy, Debug, Default, PartialEq)]
pub struct Billing {
    /// The panels for Present. If there are none, it shows the first figures.
    pub featured: &'static [&'static str],
    /// Those that count as the first, where the system has them.
    pub preferred: &'static [&'static str],
    /// Those that are shown only when they are named.
    pub spare: &'static [&'static str],
}

/// The panels of the tab on screen, and the choice among them.
#[derive(Clone, Copy)]
pub struct Selection {
    document: Document,
    appearance: Appearance,
    billing: RwSignal<Billing>,
    offered: RwSignal<Vec<Item>>,
}

impl Selection {
    /// Without any panel.
    pub fn new(document: Document, appearance: Appearance) -> Self {
        Self {
            document,
            appearance,
            billing: RwSignal::default(),
            offered: RwSignal::default(),
        }
    }

    /// Follows the billing of another tab.
    pub fn bill(self, billing: Billing) {
        self.billing.set(billing);
    }

    /// Lists a panel for as long as the present reactive owner lasts. Tells whether it is hidden.
    pub fn offer(self, id: &'static str, title: String) -> Memo<bool> {
        self.offered.write().push(Item::new(id, title));
        on_cleanup(move || {
            self.offered
                .try_update(|all| all.retain(|item| item.value != id));
        });
        Memo::new(move |_| !self.shows(id))
    }

    /// The id and the title of each panel.
    pub fn items(self) -> Vec<Item> {
        self.offered.get()
    }

    /// Whether some panels fill the stage in place of the tab's own layout.
    pub fn is_narrowed(self) -> bool {
        let is_presented = self.appearance.is_presenting() && !self.offered.read().is_empty();
        is_presented || self.named().is_some()
    }

    /// Whether the panel with this id is in sight.
    pub fn shows(self, id: &str) -> bool {
        if let Some(names) = self.named() {
            return names.contains(id);
        }
        let Billing {
            featured,
            preferred,
            spare,
        } = self.billing.get();
        if !self.appearance.is_presenting() {
            return !spare.contains(&id);
        }
        let offered = self.offered.read();
        if featured.is_empty() {
            let ids = || offered.iter().map(|item| item.value.as_str());
            let first = preferred
                .iter()
                .copied()
                .filter(|&own| ids().any(|id| id == own));
            let others = ids().filter(|id| *id != REPORT && !preferred.contains(id));
            first.chain(others).take(PRESENTED).any(|own| own == id)
        } else {
            featured.contains(&id)
        }
    }

    /// Shows a hidden panel, or hides one that is not the last in sight.
    pub fn toggle(self, id: &str) {
        let offered = self.offered.get_untracked();
        let ids = offered.iter().map(|item| item.value.as_str());
        let is_wanted = |&other: &&str| untrack(|| self.shows(other)) != (other == id);
        let wanted: Vec<&str> = ids.filter(is_wanted).collect();
        if !wanted.is_empty() {
            let names = Names::of(wanted);
            self.document.change(|scene| scene.with(PANELS, names));
        }
    }

    fn named(self) -> Option<Names> {
        self.document.with_outline(|scene| scene.get(PANELS))
    }
}
