//! All the boards on screen.

use super::board::{Board, Captions, Subject};
use super::selection::Selection;
use crate::browser::environment::prefers;
use crate::browser::sight::Sight;
use crate::hook::Hook;
use crate::schedule::scheduler::{Painted, Pass, Scheduler};
use crate::state::appearance::Appearance;
use crate::state::document::Document;
use crate::state::gesture::Axes;
use crate::state::playback::Playback;
use crate::state::results::Results;
use actio_figure::canvas::Theme;
use leptos::prelude::*;
use std::cell::Cell;
use std::rc::{Rc, Weak};
use web_sys::{Element, HtmlElement};

/// A board in the list.
struct Place {
    /// Held weakly, so that it goes with its panel.
    board: Weak<Board>,
    /// That of its whole panel, whose header has its numbers and exports.
    sight: Sight,
    /// Whether it sat out the last pass.
    is_behind: Cell<bool>,
}

impl Place {
    /// A board that nobody sees waits for the scene to rest. It is painted then, since its
    /// description and its handles are within reach of screen readers.
    fn paint(&self, pass: &Pass, theme: Theme, axes: Axes) -> Painted {
        let Some(board) = self.board.upgrade() else {
            return Painted::Kept;
        };
        let is_wanted = pass.is_at_rest || self.sight.is_seen() || board.film.borrow().is_some();
        let was_behind = self.is_behind.replace(!is_wanted);
        if !is_wanted {
            return Painted::Kept;
        }
        let pass = Pass {
            has_worked: pass.has_worked || was_behind,
            is_reading_due: pass.is_reading_due || was_behind,
            ..*pass
        };
        board.paint(&pass, theme, axes)
    }

    /// Under the pointer or with the focus, a board's buttons follow its handles at once.
    fn move_buttons(&self, are_due: bool) {
        if let Some(board) = self.board.upgrade()
            && (are_due || board.element.matches(":hover, :focus-within") == Ok(true))
        {
            let mut handles = board.handles.borrow_mut();
            handles.place(&board.element, board.magnification());
        }
    }
}

/// The boards, and the parts of the page that their panels act on.
#[derive(Clone, Copy)]
pub struct Boards {
    /// They have been painted, and the numbers that people read are due.
    pub read: Hook,
    /// What their drags change.
    pub(super) document: Document,
    /// The time that they show.
    pub(super) playback: Playback,
    /// The loop that paints them.
    pub(super) scheduler: Scheduler,
    /// Which of them are in sight.
    pub selection: Selection,
    results: Results,
    appearance: Appearance,
    has_touch: bool,
    list: StoredValue<Vec<Rc<Place>>, LocalStorage>,
    /// Whether one has been added since they were last measured.
    has_new: StoredValue<bool>,
    /// The symbols that stand out.
    light: StoredValue<Vec<String>>,
}

impl Boards {
    /// None as yet.
    pub fn new(
        document: Document,
        playback: Playback,
        results: Results,
        appearance: Appearance,
        scheduler: Scheduler,
    ) -> Self {
        Self {
            document,
            playback,
            scheduler,
            selection: Selection::new(document, appearance),
            results,
            appearance,
            has_touch: prefers("(any-pointer: coarse)"),
            list: StoredValue::new_local(Vec::new()),
            has_new: StoredValue::new(false),
            light: StoredValue::default(),
            read: Hook::new(),
        }
    }

    /// Paints those that the pass concerns.
    pub fn paint(self, pass: &Pass) -> Painted {
        // The browser would tell their sizes only after this frame, which would stay blank.
        if self.has_new.get_value() {
            self.measure();
        }
        let theme = self.appearance.theme();
        let axes = self.document.axes();
        let mut painted = Painted::Kept;
        let are_buttons_due = self.are_buttons_due(pass);
        for place in self.places() {
            if place.paint(pass, theme, axes) == Painted::Rebuilt {
                painted = Painted::Rebuilt;
            }
            place.move_buttons(are_buttons_due);
        }
        if pass.is_reading_due {
            self.read.fire();
        }
        painted
    }

    /// Has these symbols stand out in every figure, and says whether they did not already.
    pub fn light(self, symbols: &[String]) -> bool {
        if *self.light.read_value() == symbols {
            return false;
        }
        self.light.set_value(symbols.to_vec());
        for board in self.living() {
            board.light(symbols);
        }
        self.scheduler.wake();
        true
    }

    /// The board that is this element.
    pub fn in_element(self, element: &Element) -> Option<Rc<Board>> {
        let mut all = self.living().into_iter();
        all.find(|board| *board.element == *element)
    }

    /// Moving the unseen buttons over handles costs a browser more than all else on the page. So
    /// they wait while the pointer is busy elsewhere, and else keep up only as the numbers do.
    /// A finger comes without warning.
    fn are_buttons_due(self, pass: &Pass) -> bool {
        let is_busy = self.document.is_pressed() && self.document.axes() == Axes::Hold;
        !is_busy && (pass.is_reading_due || self.has_touch)
    }

    /// Makes an element a board, which is painted for as long as the caller keeps it.
    pub(super) fn add(
        self,
        subject: Subject,
        element: HtmlElement,
        captions: Captions,
    ) -> Option<Rc<Board>> {
        let desk = self.results.desk();
        let panel = element.parent_element()?;
        let on_resize = move || self.follow_sizes();
        let on_wipe = move || self.scheduler.redraw();
        let board = Board::new(subject, element, captions, desk, on_resize, on_wipe)?;
        board.light(&self.light.read_value());
        let board = Rc::new(board);
        self.list.write_value().push(Rc::new(Place {
            board: Rc::downgrade(&board),
            sight: Sight::of(&panel, move || self.scheduler.wake()),
            is_behind: Cell::default(),
        }));
        self.has_new.set_value(true);
        Some(board)
    }

    fn follow_sizes(self) {
        if self.measure() {
            self.scheduler.redraw();
        }
    }

    /// Says whether any has a new size.
    fn measure(self) -> bool {
        self.has_new.set_value(false);
        let mut is_resized = false;
        for board in self.living() {
            is_resized |= board.measure();
        }
        is_resized
    }

    fn places(self) -> Vec<Rc<Place>> {
        let mut list = self.list.write_value();
        list.retain(|place| place.board.strong_count() > 0);
        list.clone()
    }

    fn living(self) -> Vec<Rc<Board>> {
        let board = |place: &Rc<Place>| place.board.upgrade();
        self.places().iter().filter_map(board).collect()
    }
}
