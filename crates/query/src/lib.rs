//! The work behind the views, apart from their drawing.
//!
//! Whatever integrates, searches, solves or samples a grid is a [`Query`]: plain data that, with
//! the text of a system, fixes a plain-data answer. So any thread that can read the text can answer
//! it.
//!
//! ```text
//! figure ──ask──▶ Answers ◀──start, work── Desk ◀── the page's scheduler
//!                                            │
//!                                        Transport ──▶ a Workshop in each worker
//! ```
//!
//! A figure holds only [`Answers`], which looks a query up and notes it if it is new. The [`Desk`]
//! does the work, a long query in slices with partial answers on the way. It hands long work
//! over to workers, if its [`Transport`] gives it any.
//!
//! This crate is a part of the page, and its Rust items are not a stable interface.
#![doc(hidden)]

pub mod action;
mod answers;
mod away;
mod bytes;
mod derive;
mod desk;
mod displacement;
mod erased;
pub mod explore;
mod extent;
mod force_size;
pub mod instant;
mod kinds;
pub mod legendre;
pub mod motion;
pub mod plane;
mod player;
mod query;
mod remote;
mod slot;
pub mod statics;
mod status;
mod subject;
mod weight;

pub use answers::{Answers, Pending};
pub use derive::Derive;
pub use desk::{Desk, Pinned, Restraint};
pub use displacement::{Displacement, along};
pub use extent::{Extent, spread};
pub use player::Player;
pub use query::{Ignored, Job, Part, Plain, Query, Work};
pub use remote::{Event, Listener, Outlet, Transport, Worker, Workshop};
pub use status::{Backlog, News, Round};
