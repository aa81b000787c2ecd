//! The controls that a tab adds to the rail.

use crate::app::App;
use crate::state::gesture::Source;
use crate::widgets::button::button;
use crate::widgets::dial::{Dial, dial};
use actio_figure::Stage;
use actio_scene::setting::{Entry, PANELS, Setting, SettingError, TAB};
use actio_scene::{Bounds, Scene};
use leptos::prelude::*;

/// A row of buttons.
pub fn buttons(buttons: Vec<AnyView>) -> AnyView {
    view! { <div class="buttons">{buttons}</div> }.into_any()
}

/// A button that commits the scene which `act` makes from the stage.
pub fn command(app: App, label: String, act: impl Fn(&Stage) -> Scene + 'static) -> AnyView {
    button(label, move || {
        let next = app.results.ask_once(|stage| {
            // The stage may be a frame behind.
            act(&stage.with_scene(app.document.peek()))
        });
        if let Some(scene) = next {
            app.document.commit(scene);
        }
    })
}

/// A button that leaves some settings to their defaults.
pub fn reset(app: App, label: String, settings: &[Entry]) -> AnyView {
    let settings = settings.to_vec();
    command(app, label, move |stage| {
        let forget = |scene: Scene, &entry: &Entry| scene.without(entry);
        settings.iter().fold(stage.scene.clone(), forget)
    })
}

/// A button that opens another tab of the view.
pub fn detour(app: App, label: String, word: &'static str) -> AnyView {
    button(label, move || {
        let scene = app.document.peek().without(PANELS);
        app.navigator.go(scene.with(TAB, word));
    })
}

/// What the slider of a setting has that does not depend on the setting.
#[derive(Clone, Copy, PartialEq)]
pub struct Usual {
    /// The value while the scene has none.
    value: f64,
    range: Bounds,
}

impl Usual {
    /// This value, in a range from `low` to `high`.
    pub fn new(value: f64, low: f64, high: f64) -> Self {
        let range = Bounds::new(low, high);
        Self { value, range }
    }
}

/// A slider for a setting. `usual` is asked about the stage without that setting.
pub fn setting_dial(
    app: App,
    label: String,
    setting: Setting<f64>,
    usual: fn(&Stage) -> Usual,
) -> AnyView {
    let document = app.document;
    let unset = move |stage: &Stage| usual(&stage.with_scene(stage.scene.without(setting)));
    let usual = Memo::new(move |_| app.results.ask(unset).unwrap_or(Usual::new(0.0, 0.0, 1.0)));
    let value = move || {
        let own = document.with_outline(|scene| scene.get(setting));
        own.unwrap_or(usual.get().value)
    };
    let look = Dial {
        symbol: String::new(),
        name: String::new(),
        label: Signal::stored(label),
        ink: "r",
        value: Signal::derive(value),
        range: Signal::derive(move || usual.get().range),
        is_hidden: Signal::stored(false),
    };
    dial(look, move |value, axes| -> Result<(), SettingError> {
        let scene = document.peek().try_with(setting, value)?;
        document.adjust(Source::Setting(setting.entry()), axes, scene);
        Ok(())
    })
}

/// A number that is a part of a setting, such as the size of what it holds.
#[derive(Clone, Copy)]
pub struct Aspect {
    /// The setting.
    pub entry: Entry,
    /// What it may be.
    pub range: Bounds,
    /// Finds it in a scene.
    pub read: fn(&Scene) -> f64,
    /// Gives a scene with another.
    pub write: fn(&Scene, f64) -> Scene,
}

/// A slider for an aspect. A typed value outside its range is taken to the nearer end.
pub fn aspect_dial(app: App, label: String, aspect: Aspect) -> AnyView {
    let document = app.document;
    let Aspect { entry, range, .. } = aspect;
    let look = Dial {
        symbol: String::new(),
        name: String::new(),
        label: Signal::stored(label),
        ink: "r",
        value: Signal::derive(move || document.with_outline(aspect.read)),
        range: Signal::stored(range),
        is_hidden: Signal::stored(false),
    };
    dial(look, move |value, axes| -> Result<(), SettingError> {
        let scene = (aspect.write)(&document.peek(), value.clamp(range.low, range.high));
        document.adjust(Source::Setting(entry), axes, scene);
        Ok(())
    })
}
