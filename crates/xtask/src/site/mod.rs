//! What is added to Trunk's output.
//!
//! The `manual` is written before Trunk runs, so that `serve` has it too. A release
//! goes through `minify` first.
//! `finish` takes the `files` through `styles`, `pack`, `single_file` and `offline`, and then
//! archives them. `pack` has the module `split` in two, and sets its `operands` apart.

mod files;
mod finish;
mod manual;
mod minify;
mod offline;
mod operands;
mod pack;
mod single_file;
mod split;
mod styles;

pub use finish::finish;
pub use manual::write_manual;
pub use minify::minify;
