//! What a frame does, and whether another follows.

use super::animation::Animation;
use super::computer::{Computer, Work};
use super::pacing::{self, Flux, Frames};
use crate::browser::environment::{now, prefers_stillness};
use crate::browser::events::listen;
use crate::state::document::Document;
use crate::state::gesture::{Axes, Source};
use crate::state::playback::Playback;
use crate::state::results::Results;
use actio_figure::Stage;
use actio_scene::Scene;
use leptos::prelude::*;
use std::rc::Rc;
use web_sys::Event;

/// What a frame asks to have painted.
pub struct Pass<'a> {
    /// The scene and its motion.
    pub stage: &'a Stage,
    /// It differs from that of the last pass if figures must be built again.
    pub edition: u64,
    /// The time to show.
    pub time: f64,
    /// Whether jobs have worked, so that overlays may differ even at the same time.
    pub has_worked: bool,
    /// Whether numbers that people read are to be updated.
    pub is_reading_due: bool,
    /// Whether the picture is likely to stand, so that even figures out of sight should have it.
    pub is_at_rest: bool,
}

/// What a pass did.
#[derive(Clone, Copy, PartialEq, Eq)]
pub enum Painted {
    /// It kept the figures that there were.
    Kept,
    /// It built a figure, which may have started a job.
    Rebuilt,
}

type Painter = Rc<dyn Fn(&Pass) -> Painted>;

/// The frame loop.
#[derive(Clone, Copy)]
pub struct Scheduler {
    /// Whether a frame has been asked for.
    is_awake: StoredValue<bool>,
    edition: StoredValue<u64>,
    /// The edition of the last pass.
    shown_edition: StoredValue<u64>,
    frames: StoredValue<Frames>,
    computer: StoredValue<Computer, LocalStorage>,
    animation: StoredValue<Option<Animation>, LocalStorage>,
    painter: StoredValue<Painter, LocalStorage>,
    document: Document,
    playback: Playback,
    results: Results,
}

impl Scheduler {
    /// Asleep, and with nothing to paint on.
    pub fn new(document: Document, playback: Playback, results: Results) -> Self {
        let painter: Painter = Rc::new(|_| Painted::Kept);
        Self {
            is_awake: StoredValue::new(false),
            edition: StoredValue::new(0),
            shown_edition: StoredValue::new(0),
            frames: StoredValue::default(),
            computer: StoredValue::new_local(Computer::new(playback, results)),
            animation: StoredValue::new_local(None),
            painter: StoredValue::new_local(painter),
            document,
            playback,
            results,
        }
    }

    /// Says what paints. It is called at most once a frame, with a stage that is up to date.
    pub fn paint_with(self, painter: impl Fn(&Pass) -> Painted + 'static) {
        self.painter.set_value(Rc::new(painter));
    }

    /// From now on, brings every figure up to date before the page is printed.
    pub fn follow_printing(self) {
        listen(&window(), "beforeprint", move |_: Event| {
            self.paint(Work::Idle, true, true);
        });
    }

    /// Makes sure that there is a next frame.
    pub fn wake(self) {
        if !self.is_awake.get_value() {
            self.is_awake.set_value(true);
            request_animation_frame(move || self.frame());
        }
    }

    /// Has every figure built again in the next frame.
    pub fn redraw(self) {
        self.outdate_figures();
        self.wake();
    }

    /// Computes the next scene from its start, and leaves the time as it is set.
    pub fn restart(self) {
        self.computer.write_value().restart();
    }

    /// Changes the scene gradually, or at once for those who prefer stillness.
    /// `way` gives the scene at each share of the way, from the scene as it then is.
    pub fn animate(self, way: impl Fn(&Scene, f64) -> Scene + 'static) {
        let mut animation = Animation::new(way);
        if prefers_stillness() {
            animation.skip();
        }
        self.animation.set_value(Some(animation));
        self.wake();
    }

    /// Leaves the scene where the animation has brought it.
    pub fn stop_animation(self) {
        self.animation.set_value(None);
    }

    fn outdate_figures(self) {
        *self.edition.write_value() += 1;
    }

    fn frame(self) {
        let begun = now();
        self.is_awake.set_value(false);
        let was_waiting = self.computer.read_value().is_waiting();
        let is_moving = !was_waiting && self.advance(begun);

        let work = self.compute(begun);
        let has_more = if let Work::Motion(_) = work {
            self.playback.take_reading();
            false
        } else {
            self.show(work, self.flux(is_moving), begun)
        };
        let progress = self.computer.write_value().finish_frame();
        self.results.show_progress(progress.and_then(pacing::bar));
        let is_outdated = self.computer.read_value().is_outdated();
        self.results.show_outdated(is_outdated);

        self.go_on(is_moving || was_waiting, has_more);
    }

    /// Moves the time and any animation on, and says whether either is running.
    fn advance(self, now: f64) -> bool {
        let elapsed = self.frames.write_value().begin(now);
        let is_playing = self.playback.advance(elapsed);
        self.advance_animation(elapsed) || is_playing
    }

    /// Asks for another frame, unless there is nothing to do but wait for the user or a worker.
    fn go_on(self, may_move: bool, has_more: bool) {
        let is_waiting = self.computer.read_value().is_waiting();
        let has_work = self.computer.read_value().has_own_work();
        if has_work || has_more || (may_move && !is_waiting) {
            self.wake();
        } else if !is_waiting {
            self.frames.write_value().sleep();
        }
    }

    /// How this frame's picture differs from the last. Its edition then counts as shown.
    fn flux(self, is_moving: bool) -> Flux {
        let edition = self.edition.get_value();
        let is_new = self.shown_edition.get_value() != edition;
        self.shown_edition.set_value(edition);
        match self.document.axes() {
            Axes::Hold if is_new => Flux::Dragged,
            _ if is_moving && !is_new => Flux::Playing,
            _ => Flux::Still,
        }
    }

    /// Updates the figures and the numbers, and says whether that leaves work for another frame:
    /// numbers that lag, or a job that a figure or a report may have started.
    fn show(self, work: Work, flux: Flux, begun: f64) -> bool {
        let is_reading_due = self.frames.write_value().take_reading(begun, flux);
        let mut has_news = false;
        if is_reading_due {
            self.playback.take_reading();
            has_news = self.results.take_reading();
        }
        let is_held = self.document.is_pressed() || self.document.axes() == Axes::Hold;
        let is_at_rest = flux == Flux::Still && !is_held;
        let painted = self.paint(work, is_reading_due, is_at_rest);
        flux == Flux::Dragged || has_news || painted == Painted::Rebuilt
    }

    /// Says whether an animation is running.
    fn advance_animation(self, elapsed: f64) -> bool {
        // It is taken out meanwhile, since any change of the scene stops the one that is stored.
        let Some(mut animation) = self.animation.write_value().take() else {
            return false;
        };
        let scene = animation.advance(&self.document.peek(), elapsed);
        self.document.adjust(Source::Animation, Axes::Hold, scene);
        if !animation.is_over() {
            self.animation.set_value(Some(animation));
        }
        true
    }

    fn compute(self, begun: f64) -> Work {
        let scene = self.document.peek();
        let work = self.computer.write_value().work(scene, begun);
        if work.outdates_figures() {
            self.outdate_figures();
        }
        work
    }

    fn paint(self, work: Work, is_reading_due: bool, is_at_rest: bool) -> Painted {
        let Some(stage) = self.results.peek() else {
            return Painted::Kept;
        };
        let painter = self.painter.get_value();
        painter(&Pass {
            stage: &stage,
            edition: self.edition.get_value(),
            time: self.playback.peek(),
            has_worked: matches!(work, Work::Jobs { .. }),
            is_reading_due,
            is_at_rest,
        })
    }
}
