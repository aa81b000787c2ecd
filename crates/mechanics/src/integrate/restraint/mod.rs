//! Keeping a motion to its constraints.
//!
//! A constraint that is *held* is a stuck branch, whose unknown is its multiplier. A one-sided
//! constraint is a *contact*, which is held while it is *closed*.
//!
//! | Module | Does |
//! | --- | --- |
//! | `reading` | Reads a constraint from an expansion |
//! | `hold` | Chooses what is held, and takes the drift off it |
//! | `encounter` | Finds where a gap closes, or a force would change sign |
//! | `impact` | Finds the velocity after an impact |
//! | `restraints` | Keeps the state of each contact, and calls the others |
//! | `event` | What is reported of all that |

mod encounter;
mod event;
mod hold;
mod impact;
mod reading;
mod restraints;

pub(super) use encounter::Encounter;
pub use event::{Event, EventKind};
pub(super) use restraints::Restraints;
