//! Which dialogs are open.

use leptos::prelude::*;

/// For each dialog that another part of the page opens, whether it is open.
#[derive(Clone, Copy, Default)]
pub struct Dialogs {
    /// Help, with the list of keys.
    pub help: RwSignal<bool>,
    /// Choosing and building lessons.
    pub lessons: RwSignal<bool>,
    /// Share.
    pub share: RwSignal<bool>,
    /// The table of values.
    pub table: RwSignal<bool>,
}
