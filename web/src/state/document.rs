//! The scene, and the only ways to change it.

use super::direction::Direction;
use super::gesture::{Axes, Gestures, Source};
use super::history::History;
use crate::browser::events::{Timer, listen};
use crate::hook::Hook;
use actio_scene::typing::{Draft, Typing};
use actio_scene::{Scene, setting};
use leptos::prelude::*;
use std::time::Duration;
use web_sys::{Event, PointerEvent};

/// How long after a key press a run of edits counts as over.
const SETTLING: Duration = Duration::from_millis(600);

/// The scene with its undo history, and the gesture or the typing in progress.
#[derive(Clone, Copy)]
pub struct Document {
    /// The scene has changed.
    pub changed: Hook,
    /// A preview or a mistake has come, changed or gone.
    pub retyped: Hook,
    /// A run of typing has shown its first preview.
    pub previewing: Hook,
    /// A preview that led to a mistake has been taken back.
    pub reverted: Hook,
    /// A gesture that changed the scene has ended.
    pub gesture_ended: Hook,
    /// The user has let go, whether or not the scene was changed.
    pub settled: Hook,
    scene: RwSignal<Scene, LocalStorage>,
    /// Tells of every change of the scene but those of its sliders' numbers.
    outline: Trigger,
    history: RwSignal<History<Scene>, LocalStorage>,
    typing: RwSignal<Typing, LocalStorage>,
    gestures: StoredValue<Gestures>,
    is_pressed: StoredValue<bool>,
    settling: Timer,
}

impl Document {
    /// The default scene, with no history.
    pub fn new() -> Self {
        Self {
            changed: Hook::new(),
            retyped: Hook::new(),
            previewing: Hook::new(),
            reverted: Hook::new(),
            gesture_ended: Hook::new(),
            settled: Hook::new(),
            scene: RwSignal::new_local(Scene::default()),
            outline: Trigger::new(),
            history: RwSignal::new_local(History::new()),
            typing: RwSignal::new_local(Typing::default()),
            gestures: StoredValue::default(),
            is_pressed: StoredValue::new(false),
            settling: Timer::new(),
        }
    }

    /// From now on, ends the gesture when the pointer is let go or the window is left.
    pub fn follow_pointer(self) {
        let let_go = move || {
            self.is_pressed.set_value(false);
            self.settle();
        };
        let press = move |_: Event| self.is_pressed.set_value(true);
        let lift = move |event: PointerEvent| {
            if event.is_primary() {
                let_go();
            }
        };
        listen(&window(), "pointerdown", press);
        listen(&window(), "pointerup", lift);
        listen(&window(), "pointercancel", lift);
        listen(&window(), "blur", move |_: Event| let_go());
    }

    /// Reads the scene, and follows it.
    pub fn with<T>(self, read: impl FnOnce(&Scene) -> T) -> T {
        self.scene.with(read)
    }

    /// Reads what the system's sliders cannot change, and follows the scene in all but those.
    pub fn with_outline<T>(self, read: impl FnOnce(&Scene) -> T) -> T {
        self.outline.track();
        self.scene.with_untracked(read)
    }

    /// The scene, without following it.
    pub fn peek(self) -> Scene {
        self.scene.get_untracked()
    }

    /// The scene to share and to keep: never a preview that led to a mistake. It is not followed.
    pub fn vouched(self) -> Scene {
        let substitute = self.typing.read_untracked().substitute().cloned();
        substitute.unwrap_or_else(|| self.peek())
    }

    /// Reads what typing has left undecided, and follows it.
    pub fn with_typing<T>(self, read: impl FnOnce(&Typing) -> T) -> T {
        self.typing.with(read)
    }

    /// Whether this is the present scene. It does not follow the scene.
    pub fn shows(self, scene: &Scene) -> bool {
        self.scene.with_untracked(|present| present == scene)
    }

    /// Whether the scene asks for the bare page. It follows the scene.
    pub fn is_embedded(self) -> bool {
        self.with_outline(|scene| scene.get(setting::EMBED) == Some(true))
    }

    /// Whether a pointer is down anywhere on the page.
    pub fn is_pressed(self) -> bool {
        self.is_pressed.get_value()
    }

    /// What axes should do at present.
    pub fn axes(self) -> Axes {
        self.gestures.read_value().axes()
    }

    /// Makes one of a run of small changes, which together are one step to undo.
    pub fn adjust(self, source: Source, axes: Axes, scene: Scene) {
        let scene = self.admit(scene);
        if self.shows(&scene) {
            return;
        }
        if source.prolongs() {
            self.settle_soon();
        }
        let is_new = self.gestures.write_value().edit(source, axes);
        if is_new {
            self.remember();
        }
        self.edit(scene);
    }

    /// Makes a change that is whole in itself.
    pub fn commit(self, scene: Scene) {
        self.settle();
        let scene = self.admit(scene);
        if !self.shows(&scene) {
            self.remember();
            self.edit(scene);
        }
    }

    /// Commits what `edit` makes of the present scene.
    pub fn change(self, edit: impl FnOnce(&Scene) -> Scene) {
        self.commit(edit(&self.peek()));
    }

    /// Previews a text if it runs, and otherwise keeps it as a draft.
    pub fn type_in(self, text: String) {
        self.retype(|typing| typing.type_in(&self.peek(), text));
    }

    /// Shows a text whose mistake has been found, without reading it again.
    pub fn refuse(self, draft: Draft) {
        self.retype(|typing| {
            typing.refuse(draft);
            None
        });
    }

    /// Previews what a key in another field has led to, or notes that it has led to a mistake.
    pub fn preview(self, scene: Option<Scene>) {
        self.retype(|typing| {
            let Some(scene) = scene else {
                typing.fail();
                return None;
            };
            Some(typing.preview(&self.peek(), scene))
        });
    }

    /// Ends a run of typing. It becomes one step to undo, or is withdrawn if it led to a mistake.
    pub fn conclude_typing(self) {
        self.withdraw_preview();
        self.retype(|typing| {
            let before = typing.confirm()?;
            typing.carry(&before, &self.peek());
            self.history.write().remember(before);
            None
        });
    }

    /// Takes back a preview that led to a mistake, and says whether there was one.
    pub fn withdraw_preview(self) -> bool {
        self.retype(Typing::withdraw)
    }

    /// Gives up a text with a mistake, for the system that was last meant.
    pub fn give_up_draft(self) {
        self.retype(Typing::give_up);
    }

    /// Ends the gesture.
    pub fn settle(self) {
        let had_gesture = self.gestures.write_value().end();
        if had_gesture {
            self.gesture_ended.fire();
        }
        self.settled.fire();
    }

    /// Ends the gesture after a pause, unless a pointer is then down. Keys have no release.
    pub fn settle_soon(self) {
        // A pointer that is down ends the gesture by its release.
        if self.is_pressed() {
            return;
        }
        self.settling.start(SETTLING, move || {
            if !self.is_pressed() {
                self.settle();
            }
        });
    }

    /// Whether there is a step to undo, or to redo. It follows the history.
    pub fn can_travel(self, direction: Direction) -> bool {
        if self.with_typing(Typing::is_undecided) {
            return direction == Direction::Back;
        }
        self.history.read().can_travel(direction)
    }

    /// Undoes or redoes a step, if there is one. To undo a text with a mistake is to give it up.
    pub fn travel(self, direction: Direction) {
        self.settle();
        if !untrack(|| self.can_travel(direction)) {
            return;
        }
        if self.typing.read_untracked().has_mistake() {
            self.give_up_draft();
            return;
        }
        self.conclude_typing();
        let next = self.history.write().travel(direction, self.peek());
        if let Some(scene) = next {
            self.replace(scene);
        }
    }

    /// Leaves nothing to undo or redo.
    pub fn forget_history(self) {
        self.history.set(History::new());
    }

    /// Any other edit ends a run of typing. Gives what counts of the edit.
    fn admit(self, edited: Scene) -> Scene {
        let scene = self.typing.read_untracked().admitted(edited);
        self.conclude_typing();
        scene
    }

    /// Takes a step of typing, shows the scene that it gives, and says whether that is a new one.
    fn retype(self, step: impl FnOnce(&mut Typing) -> Option<Scene>) -> bool {
        let before = self.typing.get_untracked();
        let mut typing = before.clone();
        let scene = step(&mut typing).filter(|scene| !self.shows(scene));
        let has_scene = scene.is_some();
        if !has_scene && typing == before {
            return false;
        }
        let is_previewed = typing.meant().is_some();
        self.typing.set(typing);
        if let Some(scene) = scene {
            self.settle();
            self.replace(scene);
        }
        if is_previewed && before.meant().is_none() {
            self.previewing.fire();
        } else if !is_previewed && before.substitute().is_some() {
            self.reverted.fire();
        }
        self.retyped.fire();
        has_scene
    }

    fn remember(self) {
        self.history.write().remember(self.peek());
    }

    /// Replaces the scene, and has a text with a mistake follow.
    fn edit(self, scene: Scene) {
        self.retype(|typing| {
            typing.carry(&self.peek(), &scene);
            None
        });
        self.replace(scene);
    }

    fn replace(self, scene: Scene) {
        if !self.scene.read_untracked().shares_outline(&scene) {
            self.outline.notify();
        }
        self.scene.set(scene);
        self.changed.fire();
    }
}
