//! A desk whose workers run on the test's own thread, and only when they are told to.

use actio_query::{Backlog, Desk, Event, Listener, Outlet, Transport, Worker, Workshop};
use std::cell::{Cell, RefCell};
use std::rc::Rc;

/// The page's ends of one worker's channels, and the worker's.
#[derive(Default)]
struct Channels {
    orders: RefCell<Vec<Vec<u8>>>,
    reports: RefCell<Vec<Vec<u8>>>,
    is_reminder_due: Cell<bool>,
    is_ended: Cell<bool>,
    clock: Cell<f64>,
}

struct Inner(Rc<Channels>);

impl Outlet for Inner {
    /// A millisecond passes at each look.
    fn now(&self) -> f64 {
        self.0.clock.replace(self.0.clock.get() + 1.0)
    }

    fn post(&self, message: &[u8]) {
        self.0.reports.borrow_mut().push(message.to_vec());
    }
}

struct Outer(Rc<Channels>);

impl Worker for Outer {
    fn post(&self, message: &[u8]) {
        self.0.orders.borrow_mut().push(message.to_vec());
    }

    fn remind(&self, _: u32) {
        self.0.is_reminder_due.set(true);
    }
}

impl Drop for Outer {
    fn drop(&mut self) {
        self.0.is_ended.set(true);
    }
}

/// One worker.
pub struct Thread {
    channels: Rc<Channels>,
    workshop: RefCell<Workshop>,
    listener: Listener,
}

impl Thread {
    /// Reads its orders and works for a turn. Says whether it has more to do.
    pub fn turn(&self) -> bool {
        let mut workshop = self.workshop.borrow_mut();
        for order in self.channels.orders.take() {
            workshop.read(&order);
        }
        let has_more = workshop.work();
        for report in self.channels.reports.take() {
            (self.listener)(Event::Message(report));
        }
        has_more
    }

    /// Lets the delay of its reminder pass.
    pub fn be_late(&self) {
        if self.channels.is_reminder_due.take() {
            (self.listener)(Event::Reminder);
        }
    }

    pub fn crash(&self) {
        (self.listener)(Event::Failure);
    }

    pub fn is_ended(&self) -> bool {
        self.channels.is_ended.get()
    }

    pub fn unread_orders(&self) -> usize {
        self.channels.orders.borrow().len()
    }
}

struct Host {
    /// With none, workers are refused.
    cores: usize,
    threads: Rc<RefCell<Vec<Rc<Thread>>>>,
}

impl Transport for Host {
    fn cores(&self) -> usize {
        self.cores
    }

    fn hire(&self, listener: Listener) -> Option<Box<dyn Worker>> {
        if self.cores == 0 {
            return None;
        }
        let channels = Rc::<Channels>::default();
        self.threads.borrow_mut().push(Rc::new(Thread {
            workshop: Workshop::new(Box::new(Inner(channels.clone()))).into(),
            channels: channels.clone(),
            listener,
        }));
        Some(Box::new(Outer(channels)))
    }

    fn wake(&self) {}
}

pub struct Office {
    pub desk: Desk,
    threads: Rc<RefCell<Vec<Rc<Thread>>>>,
}

impl Office {
    pub fn new(cores: usize) -> Self {
        let threads = Rc::<RefCell<_>>::default();
        let host = Host {
            cores,
            threads: threads.clone(),
        };
        let desk = Desk::with_workers(host);
        Self { desk, threads }
    }

    /// All that were ever hired, in order.
    pub fn threads(&self) -> Vec<Rc<Thread>> {
        self.threads.borrow().clone()
    }

    /// A turn of each living worker. Says whether any has more to do.
    pub fn turn(&self) -> bool {
        let living = self.threads().into_iter().filter(|own| !own.is_ended());
        living.filter(|thread| thread.turn()).count() > 0
    }

    /// A frame of the page and a turn of the workers. Says whether the page did a slice.
    pub fn frame(&self, time: f64) -> bool {
        self.desk.hand_over();
        self.turn();
        self.desk.exchange(time);
        self.desk.work(time).is_some()
    }

    /// Goes on until all is done, with workers that finish between two frames. Gives the slices
    /// that were left to the page.
    pub fn settle(&self, time: f64) -> usize {
        let mut slices = 0;
        for _ in 0..1_000_000 {
            self.desk.hand_over();
            while self.turn() {}
            if self.frame(time) {
                slices += 1;
            } else if self.desk.backlog() == Backlog::default() {
                return slices;
            }
        }
        panic!("it never settles");
    }
}
