//! A runner as a job, which is how a worker computes the motion that plays.

use super::run::Run;
use super::runner::{Runner, Sought};
use crate::query::{Job, Query, Work};
use actio_mechanics::System;
use serde::{Deserialize, Serialize};
use std::sync::Arc;

/// The progress of a window that is integrated, but not yet sampled.
const NEARLY_DONE: f64 = 0.99;

/// The window of the system's motion that holds the present time. Its job follows the time.
#[derive(Clone, Copy, Debug, PartialEq, Serialize, Deserialize)]
pub(crate) struct Playing {
    /// That of a window. Without one, the runner chooses.
    pub duration: Option<f64>,
}

/// What a runner has come to.
#[derive(Clone, Debug, PartialEq, Serialize, Deserialize)]
pub(crate) struct Played {
    /// As [`Runner::duration`].
    pub duration: f64,
    /// As [`Runner::is_far`].
    pub is_far: bool,
    /// `None` while it is sought.
    pub run: Option<Arc<Run>>,
}

impl Query for Playing {
    type Answer = Played;

    fn start(&self, system: &System) -> Work<Played> {
        Work::by(Seeking {
            runner: Runner::new(system, self.duration),
            time: 0.0,
            sought: Sought::Working { progress: 0.0 },
        })
    }
}

struct Seeking {
    runner: Runner,
    time: f64,
    sought: Sought<Arc<Run>>,
}

impl Job for Seeking {
    type Answer = Played;

    fn work(&mut self) {
        self.sought = self.runner.seek(self.time);
    }

    fn progress(&self) -> f64 {
        match self.sought {
            Sought::Found(_) => 1.0,
            Sought::Working { progress } | Sought::Awaited { progress } => {
                progress.min(NEARLY_DONE)
            }
        }
    }

    fn answer(&self) -> Played {
        Played {
            duration: self.runner.duration(),
            is_far: self.runner.is_far(),
            run: self.sought.clone().found::<()>().ok(),
        }
    }

    fn follows_time(&self) -> bool {
        true
    }

    fn follow(&mut self, time: f64) {
        if time != self.time {
            self.time = time;
            self.sought = Sought::Working { progress: 0.0 };
        }
    }
}
