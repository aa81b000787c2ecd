//! The motion that plays, wherever it is computed.

use crate::erased;
use crate::motion::{Played, Playing, Run, Runner, Sought};
use crate::query::Part;
use crate::remote::{Crew, Errand};
use crate::weight::is_heavy;
use actio_mechanics::System;
use std::rc::Rc;
use std::sync::Arc;

/// A runner in a worker.
struct Distant {
    errand: Errand,
    /// The time that it was last told of.
    time: f64,
    progress: f64,
}

/// The motion of one system, from a runner on the page, or in a worker if the system is heavy.
pub struct Player {
    system: System,
    query: Playing,
    runner: Option<Runner>,
    distant: Option<Distant>,
    /// What the worker last said.
    played: Option<Arc<Played>>,
    /// The last window from the worker, and the time that it was found for.
    window: Option<(Arc<Run>, f64)>,
}

impl Player {
    /// With nothing computed. Without a `duration`, one is chosen that suits the system.
    pub fn new(system: &System, duration: Option<f64>) -> Self {
        Self {
            system: system.clone(),
            query: Playing { duration },
            runner: None,
            distant: None,
            played: None,
            window: None,
        }
    }

    /// The system that moves.
    pub fn system(&self) -> &System {
        &self.system
    }

    /// The length of each window, once that has been chosen.
    pub fn duration(&self) -> Option<f64> {
        let here = self.runner.as_ref().map(Runner::duration);
        let away = self.played.as_ref().map(|played| played.duration);
        self.query.duration.or(here).or(away)
    }

    /// Whether computing up to the present window again would be felt.
    pub fn is_far(&self) -> bool {
        match &self.runner {
            Some(runner) => runner.is_far(),
            None => self.played.as_ref().is_some_and(|played| played.is_far),
        }
    }

    /// Makes the runner if it belongs on the page, and else takes in what the worker has found.
    pub(crate) fn prepare(&mut self, crew: Option<&Rc<Crew>>) {
        self.collect();
        let is_for_crew = is_heavy(&self.system) && crew.is_some_and(|crew| !crew.is_disbanded());
        if !is_for_crew && self.runner.is_none() {
            self.distant = None;
            self.runner = Some(Runner::new(&self.system, self.duration()));
        }
    }

    fn collect(&mut self) {
        let Some(distant) = &mut self.distant else {
            return;
        };
        let Some((standing, answer)) = distant.errand.take(&self.query) else {
            return;
        };
        let played: Arc<Played> = erased::owned(answer);
        match played.run.clone().zip(standing.time) {
            Some(window) => self.window = Some(window),
            None => distant.progress = standing.progress,
        }
        self.played = Some(played);
    }

    /// One slice of work towards the window that holds `time`, once it is prepared. A worker is
    /// only begun on it if there is a `crew`.
    pub(crate) fn seek(&mut self, time: f64, crew: Option<&Rc<Crew>>) -> Sought<Arc<Run>> {
        if let Some((run, found_for)) = &self.window
            && (run.serves(time) || time == *found_for)
        {
            return Sought::Found(run.clone());
        }
        if let Some(runner) = &mut self.runner {
            return runner.seek(time);
        }
        match (&mut self.distant, crew) {
            (Some(distant), _) => distant.turn_to(time),
            (None, Some(crew)) => {
                self.distant = Some(Distant {
                    errand: crew.send(&self.query, &self.system, Part::WHOLE, time),
                    time,
                    progress: 0.0,
                });
            }
            (None, None) => {}
        }
        let progress = self.distant.as_ref().map_or(0.0, |own| own.progress);
        Sought::Awaited { progress }
    }
}

impl Distant {
    fn turn_to(&mut self, time: f64) {
        if time != self.time {
            self.time = time;
            self.progress = 0.0;
            self.errand.follow(time);
        }
    }
}
