//! Reading a link. A bad pair is reported by name and the rest applies.

use super::format::Formats;
use super::lines;
use super::pairs::{self, Pair};
use super::problem::{Cause, Problem};
use crate::controls::controls;
use crate::force::knob;
use crate::lesson::Lesson;
use crate::scene::Scene;
use crate::setting::entry::Entry;
use crate::setting::table::{LESSON, SLICE, SLIDERS, SWEEP};
use crate::setting::types::Names;
use crate::setting::value::Value;
use crate::typing::Draft;
use crate::view::View;
use crate::{gallery, number};
use actio_mechanics::System;

/// What a link came to.
#[derive(Debug, Default)]
pub struct Opened {
    /// `None` if nothing in the link can be trusted. There is then a problem that says why.
    pub scene: Option<Scene>,
    /// What did not apply.
    pub problems: Vec<Problem>,
    /// A system text that could not be read, for the editor.
    pub draft: Option<Draft>,
}

/// Reads a whole address or a bare fragment, as far as it can be read.
pub fn read(link: &str) -> Opened {
    read_in(Formats::KNOWN, link)
}

/// As [`read`], for any table of settings.
pub(super) fn read_in(formats: Formats, link: &str) -> Opened {
    let mut opened = Opened::default();
    let fragment = pairs::fragment(link);
    if pairs::is_too_long(fragment) {
        opened.problems.push(Problem::TooLong);
        return opened;
    }
    let mut pairs = pairs::split(fragment, &mut opened.problems);
    let format = formats.choose(pairs::take(&mut pairs, "format"), &mut opened.problems);
    let mut scene = opened.take_system(&mut pairs).unwrap_or_default();

    let role = |pair: &Pair| Role::of(&pair.key, formats, format);
    let lines: Vec<Pair> = pairs.extract_if(.., |pair| role(pair).is_none()).collect();
    if opened.draft.is_none() {
        scene.system = lines::apply(scene.system, &lines, &mut opened.problems);
    }
    for pair in &pairs {
        if let Some(role) = role(pair)
            && let Err(cause) = role.apply(&mut scene, &pair.value)
        {
            opened.problems.push(pair.left_out(cause));
        }
    }
    opened
        .problems
        .extend(unknown_slider(&scene, SWEEP.entry()));
    opened
        .problems
        .extend(unknown_slider(&scene, SLIDERS.entry()));
    opened.scene = Some(scene);
    opened
}

impl Opened {
    /// Takes out the pairs `text` and `system`, and gives the scene that they stand for.
    fn take_system(&mut self, pairs: &mut Vec<Pair>) -> Option<Scene> {
        let name = pairs::take(pairs, "system");
        match pairs::take(pairs, "text") {
            Some(text) => self.parse(text.value),
            None => self.look_up(&name?),
        }
    }

    fn parse(&mut self, text: String) -> Option<Scene> {
        match System::parse(&text) {
            Ok(system) => Some(Scene::new(system)),
            Err(error) => {
                let mistake = error.clone().into();
                self.problems.push(Problem::BadText(error));
                self.draft = Some(Draft { text, mistake });
                None
            }
        }
    }

    fn look_up(&mut self, name: &Pair) -> Option<Scene> {
        let exhibit = gallery::find(name.value.trim());
        if exhibit.is_none() {
            self.problems.push(name.left_out(Cause::NoSuchSystem));
        }
        exhibit.map(Scene::of)
    }
}

/// What a reserved key sets.
#[derive(Clone, Copy)]
enum Role {
    View,
    Zoom,
    Setting(Entry),
}

impl Role {
    /// `None` if the key names a line of the system text in this format.
    fn of(key: &str, formats: Formats, format: u32) -> Option<Self> {
        match key {
            "view" => Some(Self::View),
            "zoom" => Some(Self::Zoom),
            _ => formats.setting(key, format).map(Self::Setting),
        }
    }

    fn apply(self, scene: &mut Scene, value: &str) -> Result<(), Cause> {
        match self {
            Self::View => scene.view = View::named(value).ok_or(Cause::NoSuchView)?,
            Self::Zoom => {
                let (panel, sides) = value.split_once(',').ok_or(Cause::BadZoom)?;
                let sides = rectangle(sides).ok_or(Cause::BadZoom)?;
                scene.zooms.insert(panel.to_owned(), sides);
            }
            Self::Setting(entry) => {
                check_meaning(scene, entry, value)?;
                *scene = scene.with_written(entry, value)?;
            }
        }
        Ok(())
    }
}

fn rectangle(text: &str) -> Option<[f64; 4]> {
    let sides @ [left, right, bottom, top] = number::read_list(text)?.try_into().ok()?;
    (left < right && bottom < top).then_some(sides)
}

/// Some settings must name something that exists.
fn check_meaning(scene: &Scene, entry: Entry, value: &str) -> Result<(), Cause> {
    if entry == SLICE.entry() && scene.coordinate(value).is_none() {
        return Err(Cause::NoSuchCoordinate);
    }
    if entry == LESSON.entry() {
        Lesson::named(value)?;
    }
    Ok(())
}

/// The first name in a setting that is no slider of the system. The setting stays in the scene.
fn unknown_slider(scene: &Scene, entry: Entry) -> Option<Problem> {
    let names = Names::load(scene.stored(entry)?)?;
    let sliders = controls(scene);
    let is_known = |name: &str| {
        let is_slider = sliders.iter().any(|slider| slider.key.to_string() == name);
        is_slider || knob::parameter(&scene.system, name).is_some()
    };
    let unknown = names
        .iter()
        .find(|name| !name.is_empty() && !is_known(name))?;
    Some(Problem::left_out(entry.word, unknown, Cause::NoSuchSlider))
}
