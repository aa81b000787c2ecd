//! What a query is, and how it is worked on.

use crate::weight::is_heavy;
use actio_mechanics::System;
use serde::de::DeserializeOwned;
use serde::{Deserialize, Serialize};
use std::fmt::Debug;

/// Data that holds nothing of its thread, and so can go to another. A `System` is not plain.
pub trait Plain:
    Clone + Debug + PartialEq + Serialize + DeserializeOwned + Send + Sync + 'static
{
}

impl<T> Plain for T where
    T: Clone + Debug + PartialEq + Serialize + DeserializeOwned + Send + Sync + 'static
{
}

/// A question about a system.
pub trait Query: Plain {
    /// What it comes to. A long query's is partial until its job is done.
    type Answer: Plain;

    /// How many answers of this kind one view needs at once. Older ones are dropped with their
    /// jobs.
    const KEPT: usize = 1;

    /// Slices that its job gets at once, so that during a drag there is always something to show.
    const HEAD_START: usize = 3;

    /// How many workers can share its work. With more than one, it has [`Query::start_part`] and
    /// [`Query::merge`] of its own.
    const MOST_PARTS: usize = 1;

    /// Begins the work.
    fn start(&self, system: &System) -> Work<Self::Answer>;

    /// Begins one of several independent parts of the work, which cost about the same.
    fn start_part(&self, system: &System, _part: Part) -> Work<Self::Answer> {
        self.start(system)
    }

    /// Joins the answers so far of all the parts, which come by index. Once they are finished,
    /// this must equal the whole answer, however many they are.
    fn merge(&self, parts: &[&Self::Answer]) -> Self::Answer {
        parts[0].clone()
    }

    /// Whether the answer to `earlier` will do. A query whose other fields only set the scale of
    /// the work leaves them out here, so that it does not begin again when the window of time
    /// turns.
    fn is_answered_by(&self, earlier: &Self) -> bool {
        self == earlier
    }

    /// The lines of the system's text that may change without changing the answer.
    fn ignored(&self) -> Ignored {
        Ignored::Nothing
    }

    /// Whether the page can afford to begin it, head start and all. If not, it is left to workers.
    fn is_light(&self, system: &System) -> bool {
        !is_heavy(system)
    }

    /// The whole answer, however long it takes.
    fn answer(&self, system: &System) -> Self::Answer {
        match self.start(system) {
            Work::Done(answer) => answer,
            Work::Begun(mut job) => {
                while !job.is_done() {
                    job.work();
                }
                job.answer()
            }
        }
    }
}

/// One share of the work of a query.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Serialize, Deserialize)]
pub struct Part {
    /// From 0.
    pub index: usize,
    /// How many there are.
    pub count: usize,
}

impl Part {
    /// All of the work.
    pub const WHOLE: Self = Self { index: 0, count: 1 };
}

/// How far the start of a query got.
pub enum Work<A> {
    /// It was quick.
    Done(A),
    /// It goes on in slices.
    Begun(Box<dyn Job<Answer = A>>),
}

impl<A> Work<A> {
    /// Work that `job` will do.
    pub fn by(job: impl Job<Answer = A> + 'static) -> Self {
        Self::Begun(Box::new(job))
    }
}

/// Long work, cut into slices so that input is never blocked.
pub trait Job {
    /// That of its query.
    type Answer;

    /// Does about a millisecond of work at most. It is called only while the job is not done.
    fn work(&mut self);

    /// From 0 to 1, when it is done.
    fn progress(&self) -> f64;

    /// What it has found so far.
    fn answer(&self) -> Self::Answer;

    /// Whether there is nothing left to do.
    fn is_done(&self) -> bool {
        self.progress() >= 1.0
    }

    /// Whether its answer is for the present time, and so shows in overlays rather than backdrops.
    fn follows_time(&self) -> bool {
        false
    }

    /// Tells it the present time, which may give it more to do.
    fn follow(&mut self, _time: f64) {}
}

/// Lines of a system's text that a query does not depend on.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Serialize, Deserialize)]
pub enum Ignored {
    /// It depends on the whole text.
    Nothing,
    /// The initial values.
    Start,
    /// The value of the parameter with this number.
    Parameter(usize),
    /// The values of all sliders.
    Values,
}
