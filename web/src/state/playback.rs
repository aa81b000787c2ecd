//! Playing, pausing and moving through time.

use super::direction::Direction;
use super::document::Document;
use super::gesture::{Axes, Source};
use super::notices::Notices;
use super::pace::{Hand, Lingering, pace};
use super::results::Results;
use crate::hook::Hook;
use crate::signal::update;
use actio_formula::number::round;
use actio_query::motion::Run;
use actio_scene::force::Force;
use actio_scene::{Scene, setting};
use leptos::prelude::*;

/// The steps that cross a window.
const STEPS_PER_WINDOW: f64 = 200.0;
/// The points in a window at which a push is recorded.
const KNOTS_PER_WINDOW: f64 = 250.0;
/// A motion that replays stops this share of its window short of the next.
const LAST_MOMENT: f64 = 1e-4;
/// The significant digits of the time at a pause. A round time keeps the link readable.
const PAUSED_DIGITS: usize = 6;
/// Those of a time that is stepped or scrubbed to.
pub const SOUGHT_DIGITS: usize = 9;

/// The one time that all panels share.
#[derive(Clone, Copy)]
pub struct Playback {
    /// There may be something to do in the next frame.
    pub stirred: Hook,
    /// The [shareable](Self::shareable) scene may have another time.
    pub link_changed: Hook,
    time: RwSignal<f64>,
    reading_time: RwSignal<f64>,
    is_playing: RwSignal<bool>,
    is_timed: RwSignal<bool>,
    /// Set while the start is being dragged or the time scrubbed.
    is_held: StoredValue<bool>,
    /// The time from before a run of typing. A preview whose motion ends early cuts the time short.
    marked: StoredValue<f64>,
    hand: StoredValue<Option<Hand>>,
    lingering: StoredValue<Lingering>,
    document: Document,
    results: Results,
    notices: Notices,
}

impl Playback {
    /// Paused at time zero.
    pub fn new(document: Document, results: Results, notices: Notices) -> Self {
        Self {
            stirred: Hook::new(),
            link_changed: Hook::new(),
            time: RwSignal::new(0.0),
            reading_time: RwSignal::new(0.0),
            is_playing: RwSignal::new(false),
            is_timed: RwSignal::new(true),
            is_held: StoredValue::new(false),
            marked: StoredValue::new(0.0),
            hand: StoredValue::new(None),
            lingering: StoredValue::default(),
            document,
            results,
            notices,
        }
    }

    /// The time, which it follows from frame to frame.
    pub fn time(self) -> f64 {
        self.time.get()
    }

    /// The time, without following it.
    pub fn peek(self) -> f64 {
        self.time.get_untracked()
    }

    /// The time for numbers that people read, which it follows a few times a second.
    pub fn reading_time(self) -> f64 {
        self.reading_time.get()
    }

    /// Whether play is on, which it follows.
    pub fn is_playing(self) -> bool {
        self.is_playing.get()
    }

    /// Whether the tab on screen shows the time, which it follows. If not, the time rests.
    pub fn is_timed(self) -> bool {
        self.is_timed.get()
    }

    /// Whether the user's hand is on the system.
    pub fn is_pushed(self) -> bool {
        self.hand.read_value().is_some()
    }

    /// The scene as a link should restore it: with the time, if that is paused.
    pub fn shareable(self) -> Scene {
        let scene = self.document.vouched();
        if self.is_playing.get_untracked() {
            scene
        } else if self.document.shows(&scene) {
            scene.with(setting::TIME, self.peek())
        } else {
            scene.with(setting::TIME, self.marked.get_value())
        }
    }

    /// Notes the time, as a preview takes the place of the scene.
    pub fn mark(self) {
        self.marked.set_value(self.peek());
    }

    /// Goes back to the time that was noted, if it is paused.
    pub fn return_to_mark(self) {
        if !self.is_playing.get_untracked() {
            self.seek(self.marked.get_value());
        }
    }

    /// Says whether the tab on screen shows the time.
    pub fn set_timed(self, is_timed: bool) {
        self.is_timed.set(is_timed);
        self.stirred.fire();
    }

    /// Lets the time run.
    pub fn play(self) {
        self.set_playing(true);
    }

    /// Stops the time, at a round value.
    pub fn pause(self) {
        self.time.set(round(self.peek(), PAUSED_DIGITS));
        self.set_playing(false);
    }

    /// Pauses if it plays, and plays if not.
    pub fn toggle(self) {
        if self.is_playing.get_untracked() {
            self.pause();
        } else {
            self.play();
        }
    }

    fn set_playing(self, is_playing: bool) {
        self.is_playing.set(is_playing);
        self.link_changed.fire();
        self.stirred.fire();
    }

    /// Goes to a time, or to zero if it is earlier.
    pub fn seek(self, time: f64) {
        self.time.set(time.max(0.0));
        if !self.is_playing.get_untracked() {
            self.link_changed.fire();
        }
        self.stirred.fire();
    }

    /// Pauses, and moves by a small share of the window.
    pub fn step(self, direction: Direction) {
        let run = untrack(|| self.results.run());
        let stride = run.map_or(0.0, |run| run.duration / STEPS_PER_WINDOW);
        self.pause();
        let time = match direction {
            Direction::Back => self.peek() - stride,
            Direction::Forward => self.peek() + stride,
        };
        self.seek(round(time, SOUGHT_DIGITS));
    }

    /// Keeps the time at this value until it is [released](Self::release).
    pub fn hold_at(self, time: f64) {
        self.is_held.set_value(true);
        self.seek(time);
        self.document.settle_soon();
    }

    /// Plays, and records this force until it is [released](Self::release).
    pub fn push(self, force: f64) {
        self.hand.write_value().get_or_insert_default().force = force;
        self.play();
        self.document.settle_soon();
    }

    /// Ends a hold or a push.
    pub fn release(self) {
        self.is_held.set_value(false);
        self.hand.set_value(None);
    }

    /// Moves the time within a frame, to where the motion has been computed. No hook is fired.
    pub fn correct(self, time: f64) {
        self.time.set(time);
    }

    /// Brings the [reading time](Self::reading_time) up to the time.
    pub fn take_reading(self) {
        update(self.reading_time, self.peek());
    }

    /// Moves the time on by so many seconds of the wall clock, and says whether it is running.
    pub fn advance(self, elapsed: f64) -> bool {
        let Some(stage) = self.results.peek() else {
            return false;
        };
        let run = &stage.run;
        let is_free = self.is_timed.get_untracked() && !self.is_held.get_value();
        if !self.is_playing.get_untracked() || !is_free || run.samples.is_empty() {
            return false;
        }
        let time = self.peek();
        let last = if stage.scene.replays() {
            run.end() - LAST_MOMENT * run.duration
        } else {
            f64::INFINITY
        };
        if time >= last || (run.ending.is_some() && time >= run.reach()) {
            if self.lingering.write_value().wait(elapsed) {
                self.time.set(0.0);
            }
        } else if time <= run.end() {
            let speed = stage.scene.get(setting::SPEED).unwrap_or(1.0);
            let next = time + elapsed * pace(run.duration) * speed;
            self.time.set(next.min(last));
        }
        self.record_hand(run);
        true
    }

    /// Writes the hand's force into the system.
    fn record_hand(self, run: &Run) {
        let pitch = run.duration / KNOTS_PER_WINDOW;
        let next_stroke = |hand: &mut Hand| hand.stroke(self.peek(), pitch);
        let Some(stroke) = self.hand.write_value().as_mut().and_then(next_stroke) else {
            return;
        };
        let scene = self.document.peek();
        match Force::of(&scene).with_stroke(&scene, &stroke, pitch) {
            Ok(scene) => self.document.adjust(Source::Hand, Axes::Hold, scene),
            Err(refusal) => self.notices.post(refusal),
        }
    }
}
