//! Buttons.

use crate::browser::element::update_attribute;
use crate::browser::transfer::copy;
use crate::state::notices::Notices;
use actio_figure::tr;
use leptos::html;
use leptos::prelude::*;
use std::time::Duration;

/// How long a button says that it has copied.
const CONFIRMATION: Duration = Duration::from_millis(1500);

/// One of the [`icons`](super::icons), which may change.
pub fn icon(outline: impl Fn() -> &'static str + Send + 'static) -> impl IntoView {
    view! {
        <svg class="icon" viewBox="0 0 24 24" aria-hidden="true">
            <path d=outline />
        </svg>
    }
}

/// A button with a text.
pub fn button(label: String, act: impl Fn() + 'static) -> AnyView {
    view! { <button on:click=move |_| act()>{label}</button> }.into_any()
}

/// A button that its own action takes off the page. It leaves the focus to `heir`.
pub fn passing_button(
    label: String,
    heir: NodeRef<html::Button>,
    act: impl Fn() + 'static,
) -> AnyView {
    button(label, move || {
        if let Some(heir) = heir.get_untracked() {
            _ = heir.focus();
        }
        act();
    })
}

/// A button with an icon. Its label is for tooltips and screen readers.
pub fn icon_button(outline: &'static str, label: String, act: impl Fn() + 'static) -> AnyView {
    view! {
        <button class="plain" aria-label=label.clone() title=label on:click=move |_| act()>
            {icon(move || outline)}
        </button>
    }
    .into_any()
}

/// A state of a button that is on or off.
#[derive(Clone, Copy)]
pub enum Flag {
    /// `disabled`
    Disabled,
    /// `hidden`
    Hidden,
    /// `aria-expanded`
    Expanded,
    /// `aria-pressed`
    Pressed,
}

impl Flag {
    fn show(self, button: &web_sys::Element, is_on: bool) {
        match self {
            Self::Disabled => _ = button.toggle_attribute_with_force("disabled", is_on),
            Self::Hidden => _ = button.toggle_attribute_with_force("hidden", is_on),
            Self::Expanded => update_attribute(button, "aria-expanded", &is_on.to_string()),
            Self::Pressed => update_attribute(button, "aria-pressed", &is_on.to_string()),
        }
    }
}

/// A button that keeps a flag up to date.
///
/// It does so by an effect of its own. Leptos's `attr` on an `AnyView` would outlive the button,
/// and then read signals that are gone.
#[component]
pub fn FlaggedButton(
    /// An icon to show in place of the label.
    #[prop(optional)]
    outline: Option<&'static str>,
    label: String,
    flag: Flag,
    is_on: impl Fn() -> bool + 'static,
    act: impl Fn() + 'static,
) -> impl IntoView {
    let element = NodeRef::<html::Button>::new();
    Effect::new(move || {
        if let Some(button) = element.get() {
            flag.show(&button, is_on());
        }
    });
    let name = outline.map(|_| label.clone());
    let face = match outline {
        Some(outline) => icon(move || outline).into_any(),
        None => label.into_any(),
    };
    view! {
        <button
            node_ref=element
            class:plain=outline.is_some()
            aria-label=name.clone()
            title=name
            on:click=move |_| act()
        >
            {face}
        </button>
    }
}

/// A button that says for a moment that it has copied.
#[component]
pub fn CopyButton(
    /// Where the text is shown if the clipboard is closed.
    notices: Notices,
    outline: &'static str,
    label: String,
    /// A fuller label, for tooltips and screen readers.
    #[prop(optional)]
    name: Option<String>,
    /// Gives the text, at each press.
    text: impl Fn() -> String + 'static,
) -> impl IntoView {
    let is_done = RwSignal::new(false);
    let name = name.unwrap_or_else(|| label.clone());
    let caption = move || {
        if is_done.get() {
            tr!("Copied")
        } else {
            label.clone()
        }
    };
    view! {
        <button
            class="copy"
            title=name.clone()
            aria-label=name
            class:done=is_done
            on:click=move |_| copy_and_confirm(text(), is_done, notices)
        >
            {icon(move || outline)}
            <span aria-live="polite">{caption}</span>
        </button>
    }
}

/// The button may be gone by the time that the clipboard answers.
fn copy_and_confirm(text: String, is_done: RwSignal<bool>, notices: Notices) {
    copy(&text.clone(), move |has_worked| {
        if has_worked {
            is_done.try_set(true);
            set_timeout(move || _ = is_done.try_set(false), CONFIRMATION);
        } else {
            notices.post(tr!(
                "The browser would not copy. Select and copy this: {0}",
                text
            ));
        }
    });
}
