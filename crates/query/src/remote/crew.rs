//! The page's workers: hiring them, dealing work out, and doing without them.

use super::hand::{Assignment, Hand, Health};
use super::recipe::Recipe;
use super::transport::{Event, Transport};
use super::wire::{Brief, Order, Report, Standing, Ticket};
use crate::bytes;
use crate::erased::{AnyAnswer, AnyQuery};
use crate::kinds::Kind;
use crate::query::Part;
use crate::weight::is_heavy;
use actio_mechanics::System;
use std::cell::{Cell, RefCell};
use std::rc::Rc;

/// Beyond this, starting workers and merging their answers costs what they gain.
const MOST_HANDS: usize = 8;
/// For a heavy system, of which each worker keeps a copy that may pass 100 MB.
const MOST_HEAVY_HANDS: usize = 3;

/// Workers, each hired when the others are all occupied.
pub(crate) struct Crew {
    transport: Box<dyn Transport>,
    hands: RefCell<Vec<Hand>>,
    /// The last number given to a ticket or a worker.
    serial: Cell<usize>,
    /// Set for good by the first failure, since the next worker would fail likewise.
    is_disbanded: Cell<bool>,
}

impl Crew {
    /// With nobody hired.
    pub fn new(transport: Box<dyn Transport>) -> Self {
        Self {
            transport,
            hands: RefCell::default(),
            serial: Cell::default(),
            is_disbanded: Cell::default(),
        }
    }

    /// Whether workers have failed, so that no errand will be answered.
    pub fn is_disbanded(&self) -> bool {
        self.is_disbanded.get()
    }

    /// Whether it can take this query.
    pub fn takes(&self, query: &dyn AnyQuery) -> bool {
        !self.is_disbanded() && Kind::of(query).is_some()
    }

    /// How many workers may work on a system.
    pub fn width(&self, system: &System) -> usize {
        let most = if is_heavy(system) {
            MOST_HEAVY_HANDS
        } else {
            MOST_HANDS
        };
        self.transport.cores().clamp(1, most)
    }

    /// Asks the page to attend to its desk.
    pub fn wake(&self) {
        self.transport.wake();
    }

    /// Gives a part of a query to the worker with the least to do. If none can be had, the crew
    /// disbands.
    pub fn send(
        self: &Rc<Self>,
        query: &dyn AnyQuery,
        system: &System,
        part: Part,
        time: f64,
    ) -> Errand {
        let ticket = Ticket(self.next_serial());
        let is_placed = Kind::of(query).is_some_and(|kind| {
            let order = Order::Begin(Brief {
                ticket,
                kind,
                part,
                recipe: Recipe::of(system),
                time,
                is_light: query.is_light(system),
            });
            let begin = [bytes::encode(&order), query.encode()].concat();
            self.place(Assignment::new(ticket, begin), self.width(system))
                .is_some()
        });
        if !is_placed {
            self.disband();
        }
        let crew = self.clone();
        Errand { crew, ticket }
    }

    fn next_serial(&self) -> usize {
        self.serial.update(|last| last + 1);
        self.serial.get()
    }

    /// Among the first `width` workers. Of equals the first is taken, which knows the system best.
    fn place(self: &Rc<Self>, assignment: Assignment, width: usize) -> Option<()> {
        let mut hands = self.hands.borrow_mut();
        if hands.len() < width && hands.iter().all(|hand| hand.load() > 0) {
            hands.push(self.hire()?);
        }
        let hand = hands
            .iter_mut()
            .take(width)
            .min_by_key(|hand| hand.load())?;
        hand.assign(assignment);
        Some(())
    }

    fn hire(self: &Rc<Self>) -> Option<Hand> {
        if self.is_disbanded() {
            return None;
        }
        let id = self.next_serial();
        let crew = Rc::downgrade(self);
        let listener = move |event| {
            if let Some(crew) = crew.upgrade()
                && crew.hear(id, event).is_none()
            {
                crew.disband();
            }
        };
        Some(Hand::new(id, self.transport.hire(Rc::new(listener))?))
    }

    /// `None` if the event shows that workers cannot be relied on.
    fn hear(self: &Rc<Self>, id: usize, event: Event) -> Option<()> {
        let mut hands = self.hands.borrow_mut();
        let Some(hand) = hands.iter_mut().find(|hand| hand.id == id) else {
            // These are the last words of one that has been replaced.
            return Some(());
        };
        match event {
            Event::Failure => return None,
            Event::Message(message) => self.read(hand, &message)?,
            Event::Reminder => match hand.examine() {
                Health::Sound => {}
                Health::Stillborn => return None,
                Health::Stuck => std::mem::replace(hand, self.hire()?).pass_to(hand),
            },
        }
        Some(())
    }

    fn read(&self, hand: &mut Hand, message: &[u8]) -> Option<()> {
        let (report, answer) = bytes::decode(message)?;
        match report {
            Report::Ready => hand.note_ready(),
            Report::Busy(ticket) => hand.busy_with = ticket,
            Report::Withdrawn => hand.heeded += 1,
            Report::Answer(ticket, standing) => {
                if hand.note_answer(ticket, standing, answer) {
                    self.wake();
                }
            }
            Report::Failed => return None,
        }
        Some(())
    }

    /// Ends every worker, and has the page take their work back.
    fn disband(&self) {
        self.is_disbanded.set(true);
        self.hands.take();
        self.wake();
    }
}

/// A part of a query in a worker. Dropping it withdraws the work.
pub(crate) struct Errand {
    crew: Rc<Crew>,
    ticket: Ticket,
}

impl Errand {
    /// Tells a job that follows the time of another. It is sure to report for that one.
    pub fn follow(&self, time: f64) {
        for hand in self.crew.hands.borrow_mut().iter_mut() {
            hand.follow(self.ticket, time);
        }
    }

    /// The latest answer to its query, if one has come since the last call. Earlier ones are never
    /// decoded.
    pub fn take(&self, query: &dyn AnyQuery) -> Option<(Standing, AnyAnswer)> {
        let take = |hand: &mut Hand| hand.assignment(self.ticket)?.answer.take();
        let (standing, encoded) = self.crew.hands.borrow_mut().iter_mut().find_map(take)?;
        let answer = query.decode_answer(&encoded);
        if answer.is_none() {
            self.crew.disband();
        }
        Some((standing, answer?))
    }
}

impl Drop for Errand {
    fn drop(&mut self) {
        for hand in self.crew.hands.borrow_mut().iter_mut() {
            hand.withdraw(self.ticket);
        }
    }
}
