//! What is added to Trunk's output.
//!
//! `finish` takes the `files` through `styles`, `pack`, `single_file` and `offline`, and then
//! archives them. `pack` has the module `split` in two, and sets its `operands` apart.

mod files;
mod finish;
mod offline;
mod operands;
mod pack;
mod single_file;
mod split;
mod styles;

pub use finish::finish;
