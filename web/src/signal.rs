//! Setting a signal without disturbing its followers for nothing.

use leptos::prelude::*;

/// Sets a signal, unless it has this value already or its owner is gone.
pub fn update<T: PartialEq + Send + Sync + 'static>(signal: RwSignal<T>, value: T) {
    if signal.try_with_untracked(|old| *old != value) == Some(true) {
        signal.set(value);
    }
}
