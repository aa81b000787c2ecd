//! Answering queries on other threads, which share nothing with the page but messages.
//!
//! ```text
//! Errand ── Crew ── Hand ──orders──▶ Transport ──▶ Workshop
//!                        ◀─reports──           ◀──
//! ```
//!
//! | Module | Holds |
//! | --- | --- |
//! | [`wire`], [`recipe`] | The messages, and a system within one |
//! | [`transport`] | What the host must supply |
//! | [`crew`], [`hand`] | The page's side: all the workers, and one of them |
//! | [`workshop`] | A worker's side |

mod crew;
mod hand;
mod recipe;
mod transport;
mod wire;
mod workshop;

pub(crate) use crew::{Crew, Errand};
pub use transport::{Event, Listener, Outlet, Transport, Worker};
pub(crate) use wire::Standing;
pub use workshop::Workshop;
