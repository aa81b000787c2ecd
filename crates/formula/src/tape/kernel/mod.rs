//! Functions that are written as WebAssembly while the program runs.
//!
//! [`Code`] turns statements about [`Value`]s into a [`Program`]. A [`Host`] links that into a
//! [`Kernel`], once a [`Deferred`] has seen that it is worth the wait. Without a host nothing is
//! written, and every tape is interpreted.

mod cache;
mod code;
mod host;
mod memory;
mod term;

pub use cache::{Deferred, Kernel, install};
pub use code::{Code, Program, Variable};
pub use host::{ANSWER, Call, ENTRY, Host, IMPORTS, MEMORY, Routine};
pub use memory::{Area, Buffer, Row, Shape, Stored};
pub use term::{Value, Whole};
