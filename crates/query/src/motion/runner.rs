//! Computing a motion one window of time at a time, so that play can go on for ever in bounded
//! memory.

use super::duration::{USUAL_DURATION, natural_duration};
use super::run::Run;
use crate::query::{Query, Work};
use crate::weight::is_heavy;
use actio_mechanics::integrate::{Accuracy, Integrator, Step};
use actio_mechanics::{Ending, Error, System};
use serde::{Deserialize, Serialize};
use std::collections::VecDeque;
use std::sync::Arc;

/// Numbers kept for one window: 16 MB.
const MAX_STORED: usize = 2_000_000;
const MAX_STEPS: usize = 12_000;
/// Steps times the size of the system, which bounds the time that sampling a window takes.
const MAX_SAMPLED: usize = 40_000_000;
/// In convolutions: about a millisecond.
const SLICE: usize = 4_000;
/// The work that a link's `time` may ask for: about half a minute, in slices.
const MAX_CATCHING_UP: usize = 150_000_000;
/// The share of the window before that is kept, for trails.
const MEMORY: f64 = 0.4;

/// The outcome of one slice of a search.
#[derive(Clone, Debug, PartialEq)]
pub enum Sought<T> {
    /// It is over.
    Found(T),
    /// It needs more slices.
    Working {
        /// From 0 to 1.
        progress: f64,
    },
    /// A worker has it, so there is nothing to do but wait.
    Awaited {
        /// From 0 to 1.
        progress: f64,
    },
}

impl<T> Sought<T> {
    /// What was found, or else the same outcome for a search that needs it.
    pub fn found<U>(self) -> Result<T, Sought<U>> {
        match self {
            Self::Found(found) => Ok(found),
            Self::Working { progress } => Err(Sought::Working { progress }),
            Self::Awaited { progress } => Err(Sought::Awaited { progress }),
        }
    }

    /// Takes slices for as long as it takes.
    pub fn wait(mut slice: impl FnMut() -> Self) -> T {
        loop {
            if let Self::Found(found) = slice() {
                return found;
            }
        }
    }
}

/// The latest steps of a motion.
struct Tail {
    steps: VecDeque<Step>,
    /// The numbers in them.
    stored: usize,
    most_steps: usize,
}

impl Tail {
    fn push(&mut self, step: &Step) {
        self.stored += step.size();
        self.steps.push_back(step.clone());
    }

    fn is_full(&self) -> bool {
        self.steps.len() > self.most_steps || self.stored > MAX_STORED
    }

    /// Drops the steps before `oldest`, and while there is no room, those before `start`.
    fn forget(&mut self, oldest: f64, start: f64) {
        while self.steps.len() > 1 {
            let first = &self.steps[0];
            let is_spare = first.end < oldest || (first.end < start && self.is_full());
            if !is_spare {
                break;
            }
            self.stored -= first.size();
            self.steps.pop_front();
        }
    }
}

/// The window that is being computed.
#[derive(Default)]
struct Target {
    start: f64,
    /// The work done before it was asked for.
    earlier_work: usize,
}

/// The motion of one system from its initial state, in windows of one length.
pub struct Runner {
    system: System,
    duration: f64,
    integrator: Result<Integrator, Error>,
    tail: Tail,
    target: Target,
    latest: Option<Arc<Run>>,
}

impl Runner {
    /// Without a `duration`, it chooses one that suits the system.
    pub fn new(system: &System, duration: Option<f64>) -> Self {
        let mut integrator = Integrator::new(system, system.initial(), true, Accuracy::FULL);
        let mut tail = Tail {
            steps: VecDeque::new(),
            stored: 0,
            most_steps: MAX_STEPS.min(MAX_SAMPLED / system.size()),
        };
        let duration = duration.unwrap_or_else(|| match &mut integrator {
            Ok(integrator) => natural_duration(integrator, |step| tail.push(step)),
            Err(_) => USUAL_DURATION,
        });
        Self {
            system: system.clone(),
            duration,
            integrator,
            tail,
            target: Target::default(),
            latest: None,
        }
    }

    /// The system that moves.
    pub fn system(&self) -> &System {
        &self.system
    }

    /// The length of each window.
    pub fn duration(&self) -> f64 {
        self.duration
    }

    /// Whether computing up to the present window again would be felt.
    pub fn is_far(&self) -> bool {
        let work = self.integrator.as_ref().map_or(0, Integrator::work);
        self.target.start > 0.0 && work > 10 * SLICE
    }

    /// One slice of work towards the window that holds `time`, or the last window if the motion
    /// ends sooner.
    pub fn seek(&mut self, time: f64) -> Sought<Arc<Run>> {
        if let Some(run) = &self.latest
            && run.serves(time)
        {
            return Sought::Found(run.clone());
        }
        let start = self.window_of(time.max(0.0));
        if start < self.target.start {
            *self = Self::new(&self.system, Some(self.duration));
        }
        let ending = match self.integrate(start).found() {
            Ok(ending) => ending,
            Err(unfinished) => return unfinished,
        };
        let reached = self.integrator.as_ref().map_or(0.0, Integrator::time);
        let last_window = self.window_of(reached);
        if last_window < start && ending.as_ref().is_some_and(is_final) {
            return self.seek(reached);
        }
        let start = start.min(last_window);
        // The steps that chose the duration may reach beyond the window.
        let is_begun = |step: &&Step| step.start < start + self.duration;
        let begun = self.tail.steps.iter().take_while(is_begun);
        let steps = begun.cloned().collect();
        let run = Run::new(&self.system, start, self.duration, steps, ending);
        Sought::Found(self.latest.insert(run.into()).clone())
    }

    /// The start of the window that holds `time`.
    fn window_of(&self, time: f64) -> f64 {
        (time / self.duration).floor() * self.duration
    }

    /// One slice of steps through the window from `start`. It finds why they stop short, if they
    /// do.
    fn integrate(&mut self, start: f64) -> Sought<Option<Error>> {
        let integrator = match &mut self.integrator {
            Ok(integrator) => integrator,
            Err(error) => return Sought::Found(Some(error.clone())),
        };
        if start != self.target.start {
            let earlier_work = integrator.work();
            self.target = Target {
                start,
                earlier_work,
            };
        }
        let end = start + self.duration;
        let limit = integrator.work() + SLICE;
        let mut ending = None;
        self.tail.forget(start - MEMORY * self.duration, start);
        while ending.is_none() && !integrator.has_passed(end) {
            if integrator.work() > limit {
                let progress = integrator.time() / end;
                return Sought::Working { progress };
            }
            match integrator.advance() {
                Ok(step) => self.tail.push(step),
                Err(error) => ending = Some(error),
            }
            self.tail.forget(start - MEMORY * self.duration, start);
            let spent = integrator.work() - self.target.earlier_work;
            if self.tail.is_full() || spent > MAX_CATCHING_UP {
                ending = Some(Error::Ended {
                    time: integrator.time(),
                    reason: Ending::TooManySteps,
                });
            }
        }
        Sought::Found(ending)
    }
}

/// Whether the motion itself ends there, rather than the work that it is allowed.
fn is_final(ending: &Error) -> bool {
    !matches!(
        ending,
        Error::Ended {
            reason: Ending::TooManySteps,
            ..
        }
    )
}

/// The window from time 0 of the motion that `present` is a window of.
#[derive(Clone, Debug, PartialEq, Serialize, Deserialize)]
pub struct FirstWindow {
    /// Any window. If it is the first, nothing is computed.
    pub present: Arc<Run>,
}

impl Query for FirstWindow {
    type Answer = Arc<Run>;

    fn start(&self, system: &System) -> Work<Arc<Run>> {
        if self.present.start == 0.0 {
            return Work::Done(self.present.clone());
        }
        let mut runner = Runner::new(system, Some(self.present.duration));
        Work::Done(Sought::wait(|| runner.seek(0.0)))
    }

    fn is_answered_by(&self, earlier: &Self) -> bool {
        self.present.duration == earlier.present.duration
    }

    fn is_light(&self, system: &System) -> bool {
        self.present.start == 0.0 || !is_heavy(system)
    }
}
