//! A run of typing, and which system the user means during it.
//!
//! Each text that reads is shown at once, but only as a preview: on the way to `cos(x)`, `co` reads
//! too. A preview becomes the user's system when it is confirmed. Until then, a mistake leads back
//! to the scene from before the run.

use crate::edit::TextMistake;
use crate::merge::merged;
use crate::scene::Scene;
use crate::setting::table::{PANELS, TAB};

/// A typed text that does not run.
#[derive(Clone, Debug, PartialEq)]
pub struct Draft {
    /// As it was typed.
    pub text: String,
    /// Why it does not run.
    pub mistake: TextMistake,
}

/// What typing has left undecided. Its owner keeps the scene on screen.
#[derive(Clone, Debug, Default, PartialEq)]
pub struct Typing {
    run: Option<Run>,
    draft: Option<Draft>,
    /// The text of the last draft that was given up.
    discarded: Option<String>,
}

/// The time for which a preview is on screen.
#[derive(Clone, Debug, PartialEq)]
struct Run {
    /// The scene from before it.
    meant: Scene,
    /// Whether a mistake was typed after the preview.
    has_failed: bool,
}

impl Typing {
    /// The text, if it has a mistake.
    pub fn draft(&self) -> Option<&Draft> {
        self.draft.as_ref()
    }

    /// The last text with a mistake that was given up.
    pub fn discarded(&self) -> Option<&str> {
        self.discarded.as_deref()
    }

    /// The scene that a preview has taken the place of, if one has.
    pub fn meant(&self) -> Option<&Scene> {
        self.run.as_ref().map(|run| &run.meant)
    }

    /// The scene to share instead of the one on screen, if that was only on the way to a mistake.
    pub fn substitute(&self) -> Option<&Scene> {
        let failed = self.run.as_ref().filter(|run| run.has_failed);
        failed.map(|run| &run.meant)
    }

    /// Whether there is anything to give up.
    pub fn has_mistake(&self) -> bool {
        self.draft.is_some() || self.substitute().is_some()
    }

    /// Whether there is a preview or a mistake.
    pub fn is_undecided(&self) -> bool {
        self.run.is_some() || self.draft.is_some()
    }

    /// Takes the text after a key, and gives the scene to show if it runs.
    pub fn type_in(&mut self, shown: &Scene, text: String) -> Option<Scene> {
        match shown.with_text(&text) {
            Ok(typed) => {
                // A text on the way may have had other coordinates, and so have lost the settings.
                let scene = self.meant().unwrap_or(shown).retyped(typed.system);
                self.draft = None;
                Some(self.preview(shown, scene))
            }
            Err(mistake) => {
                self.refuse(Draft { text, mistake });
                None
            }
        }
    }

    /// Takes a text that is known not to run.
    pub fn refuse(&mut self, draft: Draft) {
        self.draft = Some(draft);
        self.fail();
    }

    /// Takes the scene that a key has led to, in any field, and gives it back to be shown.
    pub fn preview(&mut self, shown: &Scene, scene: Scene) -> Scene {
        let meant = self.meant().unwrap_or(shown).clone();
        let has_failed = false;
        self.run = (scene != meant).then_some(Run { meant, has_failed });
        scene
    }

    /// Notes that a key has led to a mistake, in any field.
    pub fn fail(&mut self) {
        if let Some(run) = &mut self.run {
            run.has_failed = true;
        }
    }

    /// Makes the preview the user's system, unless it led to a mistake. Gives the scene to undo to.
    pub fn confirm(&mut self) -> Option<Scene> {
        self.run.take_if(|run| !run.has_failed).map(|run| run.meant)
    }

    /// Drops a preview that led to a mistake, and gives the scene to show again. A draft stays.
    pub fn withdraw(&mut self) -> Option<Scene> {
        self.run.take_if(|run| run.has_failed).map(|run| run.meant)
    }

    /// Gives up a text with a mistake, and gives the scene to show again.
    pub fn give_up(&mut self) -> Option<Scene> {
        let meant = self.withdraw();
        if let Some(draft) = self.draft.take() {
            self.discarded = Some(draft.text);
        }
        meant
    }

    /// Makes an edit of the system in the draft too, so that mending the draft does not undo it.
    pub fn carry(&mut self, before: &Scene, after: &Scene) {
        if let Some(draft) = &mut self.draft
            && let Some(text) = merged(&draft.text, before.system.text(), after.system.text())
            && text != draft.text
            && let Err(mistake) = after.with_text(&text)
        {
            *draft = Draft { text, mistake };
        }
    }

    /// What counts of an edit of the scene on screen. If that has a substitute, only the view does.
    pub fn admitted(&self, edited: Scene) -> Scene {
        match self.substitute() {
            Some(meant) if meant.view == edited.view && meant.get(TAB) == edited.get(TAB) => {
                meant.clone()
            }
            Some(meant) => edited.switched(meant.without(TAB).without(PANELS)),
            None => edited,
        }
    }
}

/// Whether `inserted`, which came into `text` at one stroke, is a finished piece: a definition or
/// the whole text. A pasted letter, or a word that a phone completes, is only a step on the way.
pub fn is_finished(inserted: &str, text: &str) -> bool {
    let is_one_word = !inserted.trim().contains([' ', '=', '+', '-']);
    let is_definition = inserted.trim().trim_matches('=').contains('=');
    is_definition || (inserted.trim() == text.trim() && !is_one_word)
}
