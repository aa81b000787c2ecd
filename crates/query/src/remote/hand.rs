//! What the page knows of one worker.

use super::transport::Worker;
use super::wire::{Order, Standing, Ticket};
use crate::bytes;

/// Milliseconds that a worker has to heed a withdrawal. A new worker must read and compile the
/// system again, so it is worth waiting a little.
const PATIENCE: u32 = 400;
/// How many times that long it may take to start: ten seconds.
const PATIENCES_TO_START: usize = 25;

/// A piece of work that a worker has been given.
pub(super) struct Assignment {
    pub ticket: Ticket,
    /// The message that began it, for a worker that takes this one's place.
    begin: Vec<u8>,
    /// Whether the present worker has been sent that.
    is_posted: bool,
    /// The time that it was last told to follow.
    time: Option<f64>,
    /// `None` until it has reported since its last order.
    standing: Option<Standing>,
    /// The latest answer, until it is taken.
    pub answer: Option<(Standing, Vec<u8>)>,
}

impl Assignment {
    pub fn new(ticket: Ticket, begin: Vec<u8>) -> Self {
        Self {
            ticket,
            begin,
            is_posted: false,
            time: None,
            standing: None,
            answer: None,
        }
    }

    /// Sends what the worker lacks.
    fn post(&mut self, worker: &dyn Worker) {
        if !self.is_posted {
            self.is_posted = true;
            worker.post(&self.begin);
        }
        if let Some(time) = self.time {
            worker.post(&bytes::encode(&Order::Follow(self.ticket, time)));
        }
    }

    fn is_active(&self) -> bool {
        !self.standing.is_some_and(Standing::is_done)
    }

    /// Whether the worker has finished with it, and forgotten it.
    fn is_over(&self) -> bool {
        self.standing.is_some_and(Standing::is_final)
    }
}

/// What a reminder finds.
#[derive(PartialEq)]
pub(super) enum Health {
    Sound,
    /// It is in one long piece of work that nobody wants.
    Stuck,
    /// It has never said a word.
    Stillborn,
}

/// A worker with its assignments.
pub(super) struct Hand {
    /// No other worker of the page has had it.
    pub id: usize,
    worker: Box<dyn Worker>,
    assignments: Vec<Assignment>,
    /// The reminders that have passed while it starts. `None` once it is ready.
    starting_for: Option<usize>,
    /// The long work that it last turned to.
    pub busy_with: Option<Ticket>,
    /// How many withdrawals it has been sent.
    withdrawn: usize,
    /// How many it has heeded.
    pub heeded: usize,
    /// The number of the last one whose work it may have been in the middle of.
    last_urgent: usize,
    /// While a reminder is on its way: how many it should have heeded by then.
    watch: Option<usize>,
}

impl Hand {
    /// A worker that is starting.
    pub fn new(id: usize, worker: Box<dyn Worker>) -> Self {
        let mut hand = Self {
            id,
            worker,
            assignments: Vec::new(),
            starting_for: Some(0),
            busy_with: None,
            withdrawn: 0,
            heeded: 0,
            last_urgent: 0,
            watch: None,
        };
        hand.keep_watch();
        hand
    }

    /// How many pieces of work a new one would share it with, stale ones included.
    pub fn load(&self) -> usize {
        let active = self.assignments.iter().filter(|own| own.is_active());
        active.count() + usize::from(self.may_be_stale())
    }

    fn may_be_stale(&self) -> bool {
        self.heeded < self.last_urgent
    }

    pub fn assignment(&mut self, ticket: Ticket) -> Option<&mut Assignment> {
        self.assignments.iter_mut().find(|own| own.ticket == ticket)
    }

    /// Work that is at rest is only sent once the time moves it.
    pub fn assign(&mut self, mut assignment: Assignment) {
        assignment.is_posted = false;
        if assignment.is_active() {
            assignment.post(self.worker.as_ref());
        }
        self.assignments.push(assignment);
    }

    /// Gives all its work to another, and ends.
    pub fn pass_to(self, successor: &mut Self) {
        for assignment in self.assignments {
            successor.assign(assignment);
        }
    }

    /// Passes the time on, if the ticket is one of its own.
    pub fn follow(&mut self, ticket: Ticket, time: f64) {
        let is_meant = |own: &&mut Assignment| own.ticket == ticket && !own.is_over();
        if let Some(assignment) = self.assignments.iter_mut().find(is_meant) {
            assignment.time = Some(time);
            assignment.standing = None;
            assignment.post(self.worker.as_ref());
        }
    }

    /// Takes the work back, if the ticket is one of its own.
    pub fn withdraw(&mut self, ticket: Ticket) {
        let Some(at) = self.assignments.iter().position(|own| own.ticket == ticket) else {
            return;
        };
        let assignment = self.assignments.remove(at);
        if assignment.is_over() {
            return;
        }
        self.worker.post(&bytes::encode(&Order::Withdraw(ticket)));
        self.withdrawn += 1;
        if assignment.is_active() {
            self.last_urgent = self.withdrawn;
            self.keep_watch();
        }
    }

    pub fn note_ready(&mut self) {
        self.starting_for = None;
    }

    /// Keeps an answer, and says whether it is still wanted.
    pub fn note_answer(&mut self, ticket: Ticket, standing: Standing, answer: &[u8]) -> bool {
        let Some(assignment) = self.assignment(ticket) else {
            return false;
        };
        let times = standing.time.zip(assignment.time);
        if times.is_none_or(|(answered, asked)| answered == asked) {
            assignment.standing = Some(standing);
        }
        assignment.answer = Some((standing, answer.to_vec()));
        if standing.is_final() {
            assignment.begin = Vec::new();
        }
        true
    }

    /// Asks for a reminder, unless one is on its way.
    fn keep_watch(&mut self) {
        if self.watch.is_none() {
            let is_ready = self.starting_for.is_none();
            self.watch = Some(if is_ready { self.last_urgent } else { 0 });
            self.worker.remind(PATIENCE);
        }
    }

    /// Judges it when a reminder comes.
    pub fn examine(&mut self) -> Health {
        let expected = self.watch.take().unwrap_or(0);
        if let Some(reminders) = &mut self.starting_for {
            *reminders += 1;
            if *reminders >= PATIENCES_TO_START {
                return Health::Stillborn;
            }
        }
        let is_wanted = |own: &Assignment| own.is_active() && Some(own.ticket) == self.busy_with;
        if self.heeded < expected && !self.assignments.iter().any(is_wanted) {
            return Health::Stuck;
        }
        if self.starting_for.is_some() || self.may_be_stale() {
            self.keep_watch();
        }
        Health::Sound
    }
}
