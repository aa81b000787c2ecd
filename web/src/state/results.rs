//! What has been computed from the scene. The frame loop writes it, and all else reads it.

use crate::hook::Hook;
use crate::signal::update;
use crate::workers::Workers;
use actio_figure::Stage;
use actio_mechanics::System;
use actio_query::motion::Run;
use actio_query::{Desk, Pending, Query};
use leptos::prelude::*;
use std::rc::Rc;
use std::sync::Arc;

/// The latest stage, which may lag behind the scene, and how far the work on it has come.
#[derive(Clone, Copy)]
pub struct Results {
    /// The desk has work for workers, or answers from them.
    pub stirred: Hook,
    stage: RwSignal<Option<Stage>, LocalStorage>,
    desk: StoredValue<Rc<Desk>, LocalStorage>,
    /// What numbers that people read follow, in place of the stage.
    readings: Trigger,
    /// Whether the stage or its answers have changed since the last reading.
    has_news: StoredValue<bool>,
    /// What those who were left pending follow.
    answered: Trigger,
    progress: RwSignal<Option<f64>>,
    is_outdated: RwSignal<bool>,
}

impl Results {
    /// With nothing computed.
    pub fn new() -> Self {
        let stirred = Hook::new();
        let desk = Desk::with_workers(Workers { stirred });
        Self {
            stirred,
            answered: Trigger::new(),
            stage: RwSignal::new_local(None),
            readings: Trigger::new(),
            has_news: StoredValue::new(false),
            desk: StoredValue::new_local(Rc::new(desk)),
            progress: RwSignal::new(None),
            is_outdated: RwSignal::new(false),
        }
    }

    /// Puts a question to the stage, and follows its readings. `None` until there is a stage.
    pub fn ask<T>(self, question: impl FnOnce(&Stage) -> T) -> Option<T> {
        self.follow_readings();
        self.stage
            .with_untracked(|stage| stage.as_ref().map(question))
    }

    /// As [`ask`](Self::ask), without following anything.
    pub fn ask_once<T>(self, question: impl FnOnce(&Stage) -> T) -> Option<T> {
        untrack(|| self.ask(question))
    }

    /// As [`ask`](Self::ask), for a question that waits on queries. It is also `None` while a
    /// worker has one of them, and then follows that too.
    pub fn resolve<T>(self, question: impl Fn(&Stage) -> Result<T, Pending>) -> Option<T> {
        let outcome = self.ask(|stage| self.desk().attempt(|| question(stage)))?;
        outcome.inspect_err(|_| self.answered.track()).ok()
    }

    /// The answer to a query that needs no stage. While it is pending, this follows it.
    pub fn query<Q: Query>(self, system: &System, query: Q) -> Result<Arc<Q::Answer>, Pending> {
        let outcome = self.desk().ask(system, query);
        outcome.inspect_err(|_| self.answered.track())
    }

    /// What answers the queries of the stage.
    pub fn desk(self) -> Rc<Desk> {
        self.desk.get_value()
    }

    /// The window of the motion that is on screen. It follows the stage.
    pub fn run(self) -> Option<Arc<Run>> {
        self.stage.with(|stage| Some(stage.as_ref()?.run.clone()))
    }

    /// The stage, without following it.
    pub fn peek(self) -> Option<Stage> {
        self.stage.get_untracked()
    }

    /// Follows the stage and its answers as fast as people read: in a drag, a few times a second.
    pub fn follow_readings(self) {
        self.readings.track();
    }

    /// Tells those who follow readings of any news, and says whether there was some.
    pub fn take_reading(self) -> bool {
        let has_news = std::mem::take(&mut *self.has_news.write_value());
        if has_news {
            self.readings.notify();
        }
        has_news
    }

    /// The share that is done of the work in progress, if there is any. It follows that.
    pub fn progress(self) -> Option<f64> {
        self.progress.get()
    }

    /// Whether the page may show an earlier scene's results, as a worker has yet to answer. It
    /// follows that.
    pub fn is_outdated(self) -> bool {
        self.is_outdated.get()
    }

    /// Says whether it may.
    pub fn show_outdated(self, is_outdated: bool) {
        update(self.is_outdated, is_outdated);
    }

    /// Puts a new stage on screen.
    pub fn show(self, stage: Stage) {
        self.stage.set(Some(stage));
        self.has_news.set_value(true);
    }

    /// Notes that background jobs have refined the answers of the stage.
    pub fn show_refinement(self) {
        self.has_news.set_value(true);
    }

    /// Tells those who were left pending to ask again.
    pub fn show_answers(self) {
        self.answered.notify();
    }

    /// Shows the progress, and disturbs nobody if it is as it was.
    pub fn show_progress(self, progress: Option<f64>) {
        update(self.progress, progress);
    }
}
