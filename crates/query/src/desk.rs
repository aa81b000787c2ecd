//! Where queries are answered: on the thread that asks them, and by its workers if it has any.

use crate::answers::{Answers, Pending};
use crate::motion::{Run, Sought};
use crate::player::Player;
use crate::query::Query;
use crate::remote::{Crew, Transport};
use crate::slot::Slot;
use crate::status::{Backlog, News, Round};
use actio_mechanics::System;
use actio_scene::link;
use std::cell::{Cell, RefCell};
use std::rc::Rc;
use std::sync::Arc;

/// The results for the system whose curves are pinned.
pub struct Pinned {
    /// The system in the link.
    pub system: System,
    /// Its motion, over the same window as the scene's own.
    pub run: Arc<Run>,
    /// Its queries, kept apart so that they do not replace the scene's own.
    pub answers: Rc<Answers>,
}

struct Pin {
    link: String,
    duration: f64,
    /// `None` if the link has no system.
    player: Option<Player>,
}

impl Pin {
    fn new(link: &str, duration: f64) -> Self {
        let scene = link::read(link).scene;
        Self {
            link: link.to_owned(),
            duration,
            player: scene.map(|scene| Player::new(&scene.system, Some(duration))),
        }
    }
}

/// The new work that workers are not to be given, because it would be stale before it was done.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq)]
pub enum Restraint {
    /// They get all.
    #[default]
    Nothing,
    /// The rest of jobs that have something to show.
    Refinements,
    /// Pending queries and motions too.
    Everything,
}

/// Does the work that figures ask for: of the scene's system, and of the one that is pinned.
#[derive(Default)]
pub struct Desk {
    answers: Rc<Answers>,
    pinned_answers: Rc<Answers>,
    /// To questions that need no motion.
    lone_answers: Answers,
    pin: RefCell<Option<Pin>>,
    crew: Option<Rc<Crew>>,
    restraint: Cell<Restraint>,
    /// That of the last exchange.
    time: Cell<f64>,
}

impl Desk {
    /// What figures of the scene's own system ask.
    pub fn answers(&self) -> Rc<Answers> {
        self.answers.clone()
    }

    /// Runs `read` until it has all that it asks for, without waiting for workers. A long query is
    /// only given its head start.
    pub fn resolve<T>(&self, mut read: impl FnMut() -> Result<T, Pending>) -> T {
        loop {
            if let Ok(value) = read() {
                self.prune();
                return value;
            }
            self.start(None);
        }
    }

    /// As [`resolve`](Self::resolve), but what is not light is left to workers. It is then pending
    /// until an [exchange](Self::exchange) brings an answer.
    pub fn attempt<T>(&self, mut read: impl FnMut() -> Result<T, Pending>) -> Result<T, Pending> {
        loop {
            let outcome = read();
            if outcome.is_ok() || !self.start(self.crew.as_ref()) {
                self.prune();
                return outcome;
            }
        }
    }

    /// Attempts one query that needs no motion. Its answer outlasts [`clear`](Self::clear).
    pub fn ask<Q: Query>(&self, system: &System, query: Q) -> Result<Arc<Q::Answer>, Pending> {
        self.attempt(|| self.lone_answers.ask(system, query.clone()))
    }

    /// One slice of each of the page's jobs, or `None` if it has none. The pinned system's go last.
    pub fn work(&self, time: f64) -> Option<Round> {
        self.all().into_iter().find_map(|answers| {
            let mut all: Option<Round> = None;
            answers
                .each(&mut |slot| all = all.into_iter().chain(slot.work(time)).reduce(Round::join));
            all
        })
    }

    /// Drops the answers and jobs of figures, as when another view opens.
    pub fn clear(&self) {
        self.answers.clear();
        self.pinned_answers.clear();
    }

    fn all(&self) -> [&Answers; 3] {
        [&self.lone_answers, &self.answers, &self.pinned_answers]
    }

    fn each(&self, act: &mut dyn FnMut(&mut Slot)) {
        for answers in self.all() {
            answers.each(act);
        }
    }

    /// Begins what is pending, and says whether any of that now has an answer.
    fn start(&self, crew: Option<&Rc<Crew>>) -> bool {
        let mut is_answered = false;
        self.each(&mut |slot| is_answered |= slot.start(crew));
        is_answered
    }

    fn prune(&self) {
        self.all().into_iter().for_each(Answers::prune);
    }
}

/// Working with workers.
impl Desk {
    /// One that hires workers when it first has work for them.
    pub fn with_workers(transport: impl Transport + 'static) -> Self {
        Self {
            crew: Some(Rc::new(Crew::new(Box::new(transport)))),
            ..Self::default()
        }
    }

    /// Notes that the scene has changed, and drops the workers' work on any other system.
    pub fn turn_to(&self, system: &System) {
        self.all().into_iter().for_each(Answers::pass_moment);
        self.lone_answers.keep_to(system);
        self.answers.keep_to(system);
    }

    /// Says what is kept from workers from now on.
    pub fn restrain(&self, restraint: Restraint) {
        self.restraint.set(restraint);
    }

    /// As it was last [told](Self::restrain).
    pub fn restraint(&self) -> Restraint {
        self.restraint.get()
    }

    fn crew_for_new_work(&self) -> Option<&Rc<Crew>> {
        self.crew
            .as_ref()
            .filter(|_| self.restraint() != Restraint::Everything)
    }

    /// Sends every unfinished query to workers.
    pub fn hand_over(&self) {
        let is_free = self.restraint() == Restraint::Nothing;
        self.send(&self.all(), |slot| is_free || slot.is_deferred());
    }

    /// Sends only those that the page has not begun.
    pub fn hand_over_pending(&self) {
        self.send(&self.all(), Slot::is_deferred);
    }

    /// Sends only those of [`ask`](Self::ask), as while the figures' motion is still sought.
    pub fn hand_over_lone(&self) {
        self.send(&[&self.lone_answers], Slot::is_deferred);
    }

    fn send(&self, from: &[&Answers], is_chosen: impl Fn(&Slot) -> bool) {
        let Some(crew) = self.crew_for_new_work() else {
            return;
        };
        for answers in from {
            answers.each(&mut |slot| {
                if is_chosen(slot) {
                    slot.hand_over(crew, self.time.get());
                }
            });
        }
    }

    /// Takes in what workers have found, and tells them the time. If they have failed, their work
    /// comes back to the page.
    pub fn exchange(&self, time: f64) -> News {
        if self.time.replace(time) != time {
            self.all().into_iter().for_each(Answers::pass_moment);
        }
        let mut news = News::default();
        if let Some(crew) = &self.crew {
            self.each(&mut |slot| slot.exchange(crew, time, &mut news));
        }
        news
    }

    /// What is still awaited from workers.
    pub fn backlog(&self) -> Backlog {
        let mut backlog = Backlog::default();
        self.each(&mut |slot| slot.add_to(&mut backlog, self.time.get()));
        backlog
    }
}

/// Motions.
impl Desk {
    /// The length of a player's windows, unless a worker has yet to choose it.
    pub fn duration_of(&self, player: &mut Player) -> Option<f64> {
        player.prepare(self.crew.as_ref());
        player.duration()
    }

    /// One slice of work towards a player's window that holds `time`.
    pub fn seek(&self, player: &mut Player, time: f64) -> Sought<Arc<Run>> {
        player.prepare(self.crew.as_ref());
        player.seek(time, self.crew_for_new_work())
    }

    /// One slice of work towards the motion of the system in `link`, over the window of `run`.
    ///
    /// It finds `None` if there is no link, or if its coordinates are not those of `system`.
    pub fn seek_pinned(
        &self,
        link: Option<&str>,
        system: &System,
        run: &Run,
    ) -> Sought<Option<Pinned>> {
        let mut pin = self.pin.borrow_mut();
        let is_stale = |pin: &mut Pin| link != Some(&pin.link) || pin.duration != run.duration;
        if pin.take_if(is_stale).is_some() {
            self.pinned_answers.clear();
        }
        let Some(link) = link else {
            return Sought::Found(None);
        };
        let pin = pin.get_or_insert_with(|| Pin::new(link, run.duration));
        let is_comparable =
            |player: &&mut Player| player.system().coordinates() == system.coordinates();
        let Some(player) = pin.player.as_mut().filter(is_comparable) else {
            return Sought::Found(None);
        };
        match self.seek(player, run.start + 0.5 * run.duration).found() {
            Err(unfinished) => unfinished,
            Ok(run) => Sought::Found(Some(Pinned {
                system: player.system().clone(),
                run,
                answers: self.pinned_answers.clone(),
            })),
        }
    }
}
