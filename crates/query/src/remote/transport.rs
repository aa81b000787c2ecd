//! What a host supplies so that there are workers. Times are in milliseconds.

use std::rc::Rc;

/// What the page hears of a worker.
pub enum Event {
    /// It has posted this.
    Message(Vec<u8>),
    /// It could not start, or it has crashed.
    Failure,
    /// The delay of [`Worker::remind`] has passed.
    Reminder,
}

/// Takes the events of one worker. It must not be called from within a method of these traits.
pub type Listener = Rc<dyn Fn(Event)>;

/// The page's means of having workers.
pub trait Transport {
    /// How many threads can run at once.
    fn cores(&self) -> usize;

    /// Starts a thread with a `Workshop`. `None` if that is refused.
    fn hire(&self, listener: Listener) -> Option<Box<dyn Worker>>;

    /// Asks the page to attend to its desk soon.
    fn wake(&self);
}

/// A thread with a `Workshop`. Dropping it ends the thread, whatever that is doing.
pub trait Worker {
    /// Sends it a message. Those sent before it is ready wait for it.
    fn post(&self, message: &[u8]);

    /// Has its listener reminded after a delay.
    fn remind(&self, delay: u32);
}

/// A worker's means of reaching the page.
pub trait Outlet {
    /// The time since any fixed instant.
    fn now(&self) -> f64;

    /// Sends the page a message.
    fn post(&self, message: &[u8]);
}
