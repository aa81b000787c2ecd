//! What is added to Trunk's output.
//!
//! `finish` takes the `files` through `styles`, `pack`, `single_file` and `offline`, and then
//! archives them.

mod files;
mod finish;
mod offline;
mod pack;
mod single_file;
mod styles;

pub use finish::finish;
