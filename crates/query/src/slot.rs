//! One query on its way from being asked to being answered.
//!
//! Light work begins on the page, and what is left of it may go to workers. They start afresh, so
//! the page goes on until they have overtaken it or it has a rough picture. Work that is not light
//! goes to them at once.

use crate::away::Away;
use crate::bytes;
use crate::erased::{AnyAnswer, AnyJob, AnyQuery};
use crate::query::{Part, Query, Work};
use crate::remote::{Crew, Standing};
use crate::status::{Backlog, News, Round};
use crate::subject::Subject;
use actio_mechanics::System;
use std::rc::Rc;

/// The share of a job that gives a rough picture. Beyond it, the page would only take a core from
/// workers that must do the same again.
const ROUGH: f64 = 0.25;

/// A job on the page's thread.
struct Here {
    job: AnyJob,
    /// Whether the page can afford its slices when it has a choice.
    is_light: bool,
    /// Whether it has more to show than was last read.
    has_news: bool,
    /// The time that it was last told of.
    time: Option<f64>,
    /// Whether it follows a time that has been seen to run.
    is_playing: bool,
}

impl Here {
    /// Whether it goes on while workers start and catch up. A picture that moves cannot stand still.
    fn is_urgent(&self) -> bool {
        self.job.follows_time() || (self.is_light && self.job.progress() < ROUGH)
    }

    /// Whether the workers' answer can take the place of its own without a step back.
    fn is_matched_by(&self, theirs: Standing) -> bool {
        let is_as_recent = theirs.time.is_none() || theirs.time == self.time;
        is_as_recent && theirs.progress >= self.job.progress()
    }
}

/// A query about one system, with the work on it.
pub(crate) struct Slot {
    query: Box<dyn AnyQuery>,
    subject: Subject,
    /// `None` once the answer is final.
    system: Option<System>,
    here: Option<Here>,
    away: Option<Away>,
    /// That of the workers' answer, while it is the one shown.
    lead: Option<Standing>,
    latest: Option<AnyAnswer>,
    /// Whether it was left to workers from the start.
    is_deferred: bool,
}

impl Slot {
    /// With no work done.
    pub fn new(query: Box<dyn AnyQuery>, system: &System) -> Self {
        Self {
            subject: Subject::new(query.ignored(), system),
            query,
            system: Some(system.clone()),
            here: None,
            away: None,
            lead: None,
            latest: None,
            is_deferred: false,
        }
    }

    pub fn query(&self) -> &dyn AnyQuery {
        self.query.as_ref()
    }

    /// Whether asking it again would mean waiting for a worker.
    pub fn is_deferred(&self) -> bool {
        self.is_deferred
    }

    /// Whether this is the slot of `query`, asked about `system`.
    pub fn serves<Q: Query>(&self, query: &Q, system: &System) -> bool {
        let Some(own) = self.query.as_kind::<Q>() else {
            return false;
        };
        // A query that holds NaN equals nothing, and would be asked anew for ever.
        let is_same_with_nan =
            || !query.is_answered_by(query) && bytes::encode(query) == bytes::encode(own);
        (query.is_answered_by(own) || is_same_with_nan())
            && Query::ignored(query) == Query::ignored(own)
            && self.subject.is_that_of(system)
    }

    /// Whether it has work for workers that is of no use for `system`.
    pub fn is_wasted_on(&self, system: &System) -> bool {
        (self.is_deferred || self.away.is_some()) && !self.subject.is_that_of(system)
    }

    /// The answer so far, if there is one.
    pub fn answer(&mut self) -> Option<AnyAnswer> {
        if let Some(here) = self.here.as_mut().filter(|here| here.has_news) {
            here.has_news = false;
            self.latest = Some(here.job.answer());
        }
        self.latest.clone()
    }

    fn is_pending(&self) -> bool {
        self.latest.is_none() && self.here.is_none()
    }

    /// If it is pending, begins it here or leaves it to `crew`. Says whether that gave an answer.
    pub fn start(&mut self, crew: Option<&Rc<Crew>>) -> bool {
        let Some(system) = self.system.as_ref().filter(|_| self.is_pending()) else {
            return false;
        };
        let Some(crew) =
            crew.filter(|crew| !self.query.is_light(system) && crew.takes(self.query()))
        else {
            self.begin_here();
            return true;
        };
        if !self.is_deferred {
            self.is_deferred = true;
            crew.wake();
        }
        false
    }

    fn begin_here(&mut self) {
        let Some(system) = &self.system else { return };
        match self.query.start(system, Part::WHOLE) {
            Work::Done(answer) => self.finish(answer),
            Work::Begun(mut job) => {
                for _ in 0..self.query.habits().head_start {
                    if !job.is_done() {
                        job.work();
                    }
                }
                self.here = Some(Here {
                    job,
                    is_light: self.query.is_light(system),
                    has_news: false,
                    time: None,
                    is_playing: false,
                });
                self.outdo_lead();
            }
        }
    }

    fn finish(&mut self, answer: AnyAnswer) {
        self.latest = Some(answer);
        self.system = None;
        self.here = None;
        self.away = None;
        self.lead = None;
    }

    /// Shows the page's job, unless it is still behind what workers had found before they failed.
    fn outdo_lead(&mut self) {
        let Some(here) = &mut self.here else { return };
        let is_outdone =
            |lead: &mut Standing| lead.time.is_some() || here.job.progress() >= lead.progress;
        self.lead.take_if(is_outdone);
        here.has_news = self.lead.is_none();
    }

    /// One slice at this time, or `None` if the page has nothing to do.
    pub fn work(&mut self, time: f64) -> Option<Round> {
        let here = self.here.as_mut()?;
        let follows_time = here.job.follows_time();
        if self.away.is_some() && (self.lead.is_some() || !here.is_urgent()) {
            return None;
        }
        here.is_playing |= follows_time && here.time.is_some_and(|last| last != time);
        here.time = Some(time);
        here.job.follow(time);
        if here.job.is_done() {
            return None;
        }
        here.job.work();
        let progress = here.job.progress();
        if here.job.is_done() && !here.is_playing {
            self.away = None;
        }
        self.outdo_lead();
        Some(Round {
            progress,
            is_refined: !follows_time && self.lead.is_none(),
        })
    }

    /// Sends what is left to do to workers, unless they have it already.
    pub fn hand_over(&mut self, crew: &Rc<Crew>, time: f64) {
        let has_work = match &self.here {
            Some(here) => here.is_playing || !here.job.is_done(),
            None => self.is_deferred,
        };
        let Some(system) = &self.system else { return };
        if has_work && self.away.is_none() && crew.takes(self.query()) {
            // While a picture moves, the page needs a core to draw it.
            let is_drawn_meanwhile = self
                .here
                .as_ref()
                .is_some_and(|here| here.job.follows_time());
            let width = crew.width(system) - usize::from(is_drawn_meanwhile);
            self.away = Some(Away::new(crew, self.query(), system, width, time));
        }
    }

    /// Takes in what workers have found, and tells them the time.
    pub fn exchange(&mut self, crew: &Crew, time: f64, news: &mut News) {
        let was_pending = self.is_pending();
        self.collect(news);
        if let Some(away) = &mut self.away {
            away.follow(time);
        }
        if crew.is_disbanded() {
            self.take_back(news);
        }
        news.is_answered |= was_pending && !self.is_pending();
    }

    /// Goes on with the page's own job, or begins one.
    fn take_back(&mut self, news: &mut News) {
        let is_unsent = self.is_deferred && self.is_pending();
        if self.away.take().is_none() && !is_unsent {
            return;
        }
        if self.here.is_some() {
            self.outdo_lead();
        } else {
            self.begin_here();
        }
        news.is_refined = true;
    }

    fn collect(&mut self, news: &mut News) {
        let Some(away) = &mut self.away else { return };
        let Some(theirs) = away.collect(self.query.as_ref()) else {
            return;
        };
        if let Some(here) = &mut self.here {
            if self.lead.is_none() && !here.is_matched_by(theirs) {
                return;
            }
            here.has_news = false;
        }
        if theirs.time.is_some() {
            news.has_moved = true;
        } else if self.here.is_some() || self.latest.is_some() {
            news.is_refined = true;
        }
        let answer = away.answer(self.query.as_ref());
        if theirs.is_final() {
            self.finish(answer);
        } else {
            self.latest = Some(answer);
            self.lead = Some(theirs);
        }
    }

    /// Adds what is still awaited from workers at this time.
    pub fn add_to(&self, backlog: &mut Backlog, time: f64) {
        if self.is_pending() {
            backlog.is_pending |= self.is_deferred;
            return;
        }
        let (progress, follows_time) = match (&self.away, self.lead, &self.here) {
            (Some(_), Some(lead), _) => {
                backlog.is_lagging |= lead.time.is_some_and(|shown| shown != time);
                (lead.progress, lead.time.is_some())
            }
            (Some(_), None, Some(here)) => (here.job.progress(), here.job.follows_time()),
            _ => return,
        };
        if progress < 1.0 {
            backlog.progress = Some(
                backlog
                    .progress
                    .map_or(progress, |least| least.min(progress)),
            );
            backlog.is_refining |= !follows_time;
        }
    }
}
