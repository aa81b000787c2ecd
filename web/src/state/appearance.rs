//! Light and dark, and Present: the whole screen, large type and strong lines.

use crate::browser::environment::{media, prefers};
use crate::browser::events::{listen, then};
use crate::browser::storage::{forget, recall, store};
use crate::hook::Hook;
use actio_figure::canvas::{Ink, Theme};
use leptos::prelude::*;
use wasm_bindgen::JsCast;
use web_sys::{Event, HtmlElement};

const SYSTEM_IS_DARK: &str = "(prefers-color-scheme: dark)";
/// The key under which the browser keeps a scheme that differs from the system's.
const CHOICE: &str = "actio.theme";

/// How the page looks.
#[derive(Clone, Copy)]
pub struct Appearance {
    /// Colours or fonts have changed, which a canvas does not notice.
    pub restyled: Hook,
    /// Whether the sliders are folded away, where the screen is upright.
    pub is_folded: RwSignal<bool>,
    theme: RwSignal<Theme>,
}

impl Appearance {
    /// Light, and not presenting.
    pub fn new() -> Self {
        Self {
            restyled: Hook::new(),
            is_folded: RwSignal::new(false),
            theme: RwSignal::new(Theme::default()),
        }
    }

    /// The theme for figures, without following it.
    pub fn theme(self) -> Theme {
        self.theme.get_untracked()
    }

    /// Whether Present is on, which it follows.
    pub fn is_presenting(self) -> bool {
        self.theme.get().is_bold
    }

    /// From now on, styles the page, and follows the system's scheme, fonts and the full screen.
    pub fn follow_browser(self) {
        self.read_scheme();
        if let Some(scheme) = media(SYSTEM_IS_DARK) {
            listen(&scheme, "change", move |_: Event| self.read_scheme());
        }
        Effect::new(move || {
            hand_to_style_sheets(self.theme.get());
            self.restyled.fire();
        });
        let font = document().fonts().load("1em 'Actio Math'");
        then(font, move |_| self.restyled.fire());
        // Leaving the full screen by the browser's own means ends the presentation too.
        listen(&document(), "fullscreenchange", move |_: Event| {
            if document().fullscreen_element().is_none() {
                self.theme.write().is_bold = false;
            }
        });
    }

    fn read_scheme(self) {
        self.theme.write().is_dark = match recall(CHOICE) {
            Some(choice) => choice == "dark",
            None => prefers(SYSTEM_IS_DARK),
        };
    }

    /// Switches between light and dark. Choosing what the system has goes back to following it.
    pub fn toggle_scheme(self) {
        let is_dark = !self.theme().is_dark;
        self.theme.write().is_dark = is_dark;
        if is_dark == prefers(SYSTEM_IS_DARK) {
            forget(CHOICE);
        } else {
            store(CHOICE, scheme(self.theme()));
        }
    }

    /// Begins or ends Present. A phone has no full screen to give, and presents without it.
    pub fn toggle_presenting(self) {
        let is_presenting = !self.theme().is_bold;
        self.theme.write().is_bold = is_presenting;
        let is_full = document().fullscreen_element().is_some();
        if is_presenting && !is_full && document().fullscreen_enabled() {
            if let Some(page) = document().document_element() {
                _ = page.request_fullscreen();
            }
        } else if !is_presenting && is_full {
            document().exit_fullscreen();
        }
    }
}

fn scheme(theme: Theme) -> &'static str {
    if theme.is_dark { "dark" } else { "light" }
}

/// Gives the style sheets the figures' palette, so that both use the same colours.
fn hand_to_style_sheets(theme: Theme) {
    let Some(root) = document().document_element() else {
        return;
    };
    let style = root.unchecked_into::<HtmlElement>().style();
    _ = style.set_property("color-scheme", scheme(theme));
    for (name, ink) in Ink::NAMED {
        _ = style.set_property(&format!("--{name}"), &ink.css(theme));
    }
}
