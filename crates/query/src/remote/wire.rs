//! The messages between the page and a worker. Both run one program, so there are no versions.
//!
//! A message is an order or a report, followed by the bytes of any query or answer.

use super::recipe::Recipe;
use crate::kinds::Kind;
use crate::query::Part;
use serde::{Deserialize, Serialize};

/// Names one piece of work for as long as the page lasts.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Serialize, Deserialize)]
pub(super) struct Ticket(pub usize);

/// From the page to a worker.
#[derive(Serialize, Deserialize)]
pub(super) enum Order {
    /// Work on the query that follows.
    Begin(Brief),
    /// This is the time now, for a job that follows it.
    Follow(Ticket, f64),
    /// Drop this work, and say so.
    Withdraw(Ticket),
}

/// All that a worker needs beside the query.
#[derive(Serialize, Deserialize)]
pub(super) struct Brief {
    pub ticket: Ticket,
    pub kind: Kind,
    pub part: Part,
    pub recipe: Recipe,
    pub time: f64,
    /// Whether its work comes in short slices, from the start.
    pub is_light: bool,
}

/// From a worker to the page.
#[derive(Serialize, Deserialize)]
pub(super) enum Report {
    /// It has started, and reads its orders.
    Ready,
    /// It turns to work that may keep it from its orders for long, or with `None` to light work.
    Busy(Option<Ticket>),
    /// It has heeded one more withdrawal.
    Withdrawn,
    /// The answer so far follows.
    Answer(Ticket, Standing),
    /// It could not make sense of an order.
    Failed,
}

/// How far a piece of work has come.
#[derive(Clone, Copy, Debug, Serialize, Deserialize)]
pub(crate) struct Standing {
    /// From 0 to 1, when it is done.
    pub progress: f64,
    /// The time that the answer is for, if the job follows the time.
    pub time: Option<f64>,
}

impl Standing {
    /// Whether there is nothing to do for now.
    pub fn is_done(self) -> bool {
        self.progress >= 1.0
    }

    /// Whether the answer is the last.
    pub fn is_final(self) -> bool {
        self.is_done() && self.time.is_none()
    }
}
