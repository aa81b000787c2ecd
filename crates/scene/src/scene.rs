//! The one piece of state that every view is drawn from.

use crate::gallery::{self, Exhibit, GALLERY};
use crate::number;
use crate::setting::entry::{Entry, Setting};
use crate::setting::form::{LARGEST, SMALLEST, SettingError, Stored};
use crate::setting::table::{DURATION, EMBED, PANELS, SLICE, TAB};
use crate::setting::types::Names;
use crate::setting::value::Value;
use crate::view::View;
use actio_mechanics::System;
use actio_mechanics::text::Key;
use std::collections::BTreeMap;

/// A system and how it is shown. Its settings hold only what a link can, so it can be shared.
#[derive(Clone, Debug)]
pub struct Scene {
    /// The system, with its text.
    pub system: System,
    /// The gallery system that the text began as, which keeps links short.
    pub origin: Option<&'static Exhibit>,
    /// The view that is open.
    pub view: View,
    /// For each panel that was panned or zoomed: left, right, bottom and top.
    pub zooms: BTreeMap<String, [f64; 4]>,
    /// By their words.
    settings: BTreeMap<&'static str, Stored>,
}

/// Scenes are equal if they show the same, wherever their texts came from.
impl PartialEq for Scene {
    fn eq(&self, other: &Self) -> bool {
        self.system.text() == other.system.text() && self.is_shown_as(other)
    }
}

impl Default for Scene {
    fn default() -> Self {
        Self::of(&GALLERY[0])
    }
}

impl Scene {
    /// The system in the first view, with nothing set.
    pub fn new(system: System) -> Self {
        Self {
            system,
            origin: None,
            view: View::default(),
            zooms: BTreeMap::new(),
            settings: BTreeMap::new(),
        }
    }

    /// A gallery system in the first view, with nothing set.
    pub fn of(exhibit: &'static Exhibit) -> Self {
        let system = System::parse(exhibit.text).expect("a test parses every gallery file");
        Self {
            origin: Some(exhibit),
            ..Self::new(system)
        }
    }

    /// The value of a setting, if the scene has one.
    pub fn get<'a, T: Value<'a>>(&'a self, setting: Setting<T>) -> Option<T> {
        T::load(self.stored(setting.entry())?)
    }

    /// Whether the scene's link has this setting.
    pub fn has(&self, setting: impl Into<Entry>) -> bool {
        self.stored(setting.into()).is_some()
    }

    /// The scene with this value, or as it is if the setting cannot take the value.
    #[must_use]
    pub fn with<'a, T: Value<'a>>(&self, setting: Setting<T>, value: T) -> Self {
        self.try_with(setting, value)
            .unwrap_or_else(|_| self.clone())
    }

    /// The scene with this value, or why the setting cannot take it.
    pub fn try_with<'a, T: Value<'a>>(
        &self,
        setting: Setting<T>,
        value: T,
    ) -> Result<Self, SettingError> {
        // By way of the text, so that the scene holds just what its link would give.
        self.with_written(setting.entry(), &value.store().written())
    }

    /// The scene with a value that is written as in a link.
    pub fn with_written(&self, entry: Entry, text: &str) -> Result<Self, SettingError> {
        let stored = entry.form.read(text)?;
        let mut scene = self.clone();
        scene.settings.insert(entry.word, stored);
        Ok(scene)
    }

    /// The scene with this setting left to its default.
    #[must_use]
    pub fn without(&self, setting: impl Into<Entry>) -> Self {
        let mut scene = self.clone();
        scene.settings.remove(setting.into().word);
        scene
    }

    /// The scene with this setting as `old` has it, unless it has a value of its own.
    #[must_use]
    pub fn keeping(mut self, setting: impl Into<Entry>, old: &Scene) -> Self {
        let entry = setting.into();
        if let Some(stored) = old.stored(entry) {
            let own = self.settings.entry(entry.word);
            own.or_insert_with(|| stored.clone());
        }
        self
    }

    /// Whether a list of names has this one. An absent list has them all.
    pub fn lists(&self, setting: Setting<Names>, name: &str) -> bool {
        self.get(setting).is_none_or(|names| names.contains(name))
    }

    /// Another system in the same view. Other settings belong to the old system and are dropped.
    #[must_use]
    pub fn switched(&self, mut other: Scene) -> Self {
        other.view = self.view;
        other
            .keeping(TAB, self)
            .keeping(PANELS, self)
            .keeping(EMBED, self)
    }

    /// The scene with an edited system. With other coordinates, it is [`switched`](Self::switched).
    #[must_use]
    pub fn with_system(&self, system: System) -> Self {
        if system.coordinates() == self.system.coordinates() {
            return Self {
                system,
                ..self.clone()
            };
        }
        self.switched(Self {
            origin: self.origin,
            ..Self::new(system)
        })
    }

    /// Whether the two are alike but for the numbers that the system's sliders set.
    pub fn shares_outline(&self, other: &Self) -> bool {
        self.system.shares_formulas(&other.system)
            && self.origin == other.origin
            && self.is_shown_as(other)
    }

    fn is_shown_as(&self, other: &Self) -> bool {
        self.view == other.view && self.settings == other.settings && self.zooms == other.zooms
    }

    /// The coordinate that plots show: that of the link, of a `# Slice:` comment, or the first.
    pub fn slice(&self) -> usize {
        let remark = || gallery::remark(self.system.text(), "Slice");
        let spelling = self.get(SLICE).or_else(remark);
        let named = spelling.and_then(|spelling| self.coordinate(spelling));
        named.unwrap_or(0)
    }

    /// The window of time that the link or a `# Duration:` comment asks for.
    pub fn duration(&self) -> Option<f64> {
        self.get(DURATION).or_else(|| {
            let remark = gallery::remark(self.system.text(), "Duration")?;
            number::read(remark).filter(|length| (SMALLEST..LARGEST).contains(length))
        })
    }

    /// Whether the text asks for play to start again at the end of the window.
    pub fn replays(&self) -> bool {
        gallery::remark(self.system.text(), "Replay") == Some("yes")
    }

    /// The place of the coordinate that has this name, in any spelling.
    pub(crate) fn coordinate(&self, spelling: &str) -> Option<usize> {
        let names = self.system.coordinates();
        let place = |wanted: &str| names.iter().position(|name| name == wanted);
        // Most spellings are the plain one, which needs no reading.
        place(spelling).or_else(|| match Key::read(spelling) {
            Ok(Key::Name(wanted)) => place(&wanted),
            _ => None,
        })
    }

    /// The value of a setting as its link has it.
    pub(crate) fn stored(&self, entry: Entry) -> Option<&Stored> {
        self.settings.get(entry.word)
    }
}
