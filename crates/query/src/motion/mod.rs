//! Motions: the one that plays, short stretches of others, and the same one by other methods.

mod duration;
mod energies;
mod exchange;
mod period;
mod playing;
mod race;
mod run;
mod runner;
pub(crate) mod stretch;
mod triple;

pub use energies::{Energies, Parts};
pub use exchange::Exchange;
pub(crate) use playing::{Played, Playing};
pub use race::{METHODS, Race, Record, Records};
pub use run::{Quantity, Run};
pub use runner::{FirstWindow, Runner, Sought};
pub use stretch::Kicks;
pub use triple::{Triple, TripleTerms};
