//! Walking through a lesson.

use super::navigator::Navigator;
use crate::state::direction::Direction;
use crate::state::document::Document;
use crate::state::notices::Notices;
use actio_scene::lesson::{Lesson, Step};
use actio_scene::walk::{self, Phase};
use actio_scene::{Scene, link, setting};
use leptos::prelude::*;

/// The most notices about the link of one step.
const MAX_PROBLEMS: usize = 4;

/// Where a lesson is open.
#[derive(Clone, PartialEq)]
pub struct Page {
    /// The lesson's title.
    pub title: String,
    /// The place of the step, from 0.
    pub index: usize,
    /// The number of steps.
    pub count: usize,
    /// The step.
    pub step: Step,
}

/// The lesson that the scene is in, and how much of its step has been revealed.
#[derive(Clone, Copy)]
pub struct Tour {
    /// Read once for each text.
    lesson: Memo<Option<Lesson>>,
    page: Memo<Option<Page>>,
    /// The step whose answer is showing.
    revealed: RwSignal<Option<usize>>,
    document: Document,
    notices: Notices,
    navigator: Navigator,
}

impl Tour {
    /// It follows the document's scene.
    pub fn new(document: Document, notices: Notices, navigator: Navigator) -> Self {
        let named = |scene: &Scene| scene.get(setting::LESSON).map(str::to_owned);
        let name = Memo::new(move |_| document.with_outline(named));
        let lesson = Memo::new(move |_| Lesson::named(name.read().as_deref()?).ok());
        let page = Memo::new(move |_| {
            let lesson = lesson.read();
            let lesson: &Lesson = lesson.as_ref()?;
            let index = document.with_outline(|scene| walk::page(scene, lesson));
            Some(Page {
                title: lesson.title.clone(),
                index,
                count: lesson.steps.len(),
                step: lesson.steps[index].clone(),
            })
        });
        Self {
            lesson,
            page,
            revealed: RwSignal::new(None),
            document,
            notices,
            navigator,
        }
    }

    /// Where the lesson is open, if one is. It follows that.
    pub fn page(self) -> Option<Page> {
        self.page.get()
    }

    /// Whether the step holds something back, which it follows.
    pub fn is_waiting(self) -> bool {
        let is_hidden = |page: &Page| self.revealed.get() != Some(page.index);
        let page = self.page();
        page.is_some_and(|page| page.step.has_reveal() && is_hidden(&page))
    }

    /// Whether all of the last step is showing, which it follows.
    pub fn is_over(self) -> bool {
        let is_last = |page: Page| page.index + 1 == page.count;
        !self.is_waiting() && self.page().is_some_and(is_last)
    }

    /// Hides the answer again.
    pub fn conceal(self) {
        self.revealed.set(None);
    }

    /// Starts a built-in lesson by its name, or any other by its text. A bad one gets a notice.
    pub fn begin(self, name: &str) {
        if let Err(cause) = self.try_begin(name) {
            self.notices.post(cause);
        }
    }

    fn try_begin(self, name: &str) -> Result<(), link::Cause> {
        let lesson = Lesson::named(name)?;
        let scene = self.document.vouched().try_with(setting::LESSON, name)?;
        self.show(&scene, &lesson, 0, Phase::Asking);
        Ok(())
    }

    /// Reveals the answer, or goes to the next or the previous step. Says whether a lesson is open.
    pub fn advance(self, direction: Direction) -> bool {
        let Some(lesson) = self.lesson.get_untracked() else {
            return false;
        };
        let scene = self.document.peek();
        let index = walk::page(&scene, &lesson);
        let (index, phase) = match direction {
            Direction::Forward if untrack(|| self.is_waiting()) => (index, Phase::Revealed),
            Direction::Forward => (index + 1, Phase::Asking),
            Direction::Back => (index.saturating_sub(1), Phase::Asking),
        };
        self.show(&scene, &lesson, index, phase);
        true
    }

    /// Closes the lesson, and keeps its scene with all the panels and sliders.
    pub fn leave(self) {
        let scene = walk::leave(&self.document.peek());
        self.navigator
            .go(scene.without(setting::PANELS).without(setting::SLIDERS));
    }

    fn show(self, scene: &Scene, lesson: &Lesson, index: usize, phase: Phase) {
        let Some(turned) = walk::turn(scene, lesson, index, phase) else {
            return;
        };
        self.navigator.arrive(turned.scene);
        self.revealed
            .set((phase == Phase::Revealed).then_some(index));
        for problem in turned.problems.iter().take(MAX_PROBLEMS) {
            self.notices.post(problem);
        }
    }
}
