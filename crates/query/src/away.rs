//! A query whose parts are with workers.

use crate::erased::{AnyAnswer, AnyQuery};
use crate::query::Part;
use crate::remote::{Crew, Errand, Standing};
use actio_mechanics::System;
use std::rc::Rc;

struct Share {
    errand: Errand,
    latest: Option<(Standing, AnyAnswer)>,
}

impl Share {
    /// Takes any new answer, and says whether there was one.
    fn collect(&mut self, query: &dyn AnyQuery) -> bool {
        // A worker that takes another's place begins again.
        let is_setback = |new: &Standing| {
            let old = self.latest.as_ref();
            new.time.is_none() && old.is_some_and(|(old, _)| new.progress < old.progress)
        };
        let new = self.errand.take(query).filter(|(new, _)| !is_setback(new));
        let is_new = new.is_some();
        self.latest = new.or(self.latest.take());
        is_new
    }
}

/// The parts of a query, each with its latest answer.
pub(crate) struct Away {
    shares: Vec<Share>,
    /// The time that they were last told of.
    time: f64,
}

impl Away {
    /// Sends a query in as many parts as it allows, up to `width`.
    pub fn new(
        crew: &Rc<Crew>,
        query: &dyn AnyQuery,
        system: &System,
        width: usize,
        time: f64,
    ) -> Self {
        let count = query.habits().most_parts.min(width).max(1);
        let share = |index| Share {
            errand: crew.send(query, system, Part { index, count }, time),
            latest: None,
        };
        let shares = (0..count).map(share).collect();
        Self { shares, time }
    }

    /// That of the whole, once every part has answered, and for the same time if they follow it.
    fn standing(&self) -> Option<Standing> {
        let mut whole = Standing {
            progress: 0.0,
            time: None,
        };
        for share in &self.shares {
            let (own, _) = share.latest.as_ref()?;
            if own.time.is_some_and(|time| time != self.time) {
                return None;
            }
            whole.progress += own.progress;
            whole.time = whole.time.or(own.time);
        }
        whole.progress /= self.shares.len() as f64;
        Some(whole)
    }

    /// Takes in what has come, and gives the standing of the whole if that has a new answer.
    pub fn collect(&mut self, query: &dyn AnyQuery) -> Option<Standing> {
        let mut is_new = false;
        for share in &mut self.shares {
            is_new |= share.collect(query);
        }
        self.standing().filter(|_| is_new)
    }

    /// The answer of the whole, after [`collect`](Self::collect) has found one.
    pub fn answer(&self, query: &dyn AnyQuery) -> AnyAnswer {
        let latest = self.shares.iter().flat_map(|share| &share.latest);
        let parts: Vec<&AnyAnswer> = latest.map(|(_, answer)| answer).collect();
        query.merge(&parts)
    }

    /// Tells parts that follow the time of a new one, once they have all answered for the last. So
    /// they keep in step, and no orders pile up.
    pub fn follow(&mut self, time: f64) {
        let is_ready = self.standing().is_some_and(|whole| whole.time.is_some());
        if is_ready && time != self.time {
            self.time = time;
            for share in &self.shares {
                share.errand.follow(time);
            }
        }
    }
}
