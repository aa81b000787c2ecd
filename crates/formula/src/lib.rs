//! Formulas as physicists type them. This crate knows no physics.
//!
//! ```text
//! text ─syntax→ Expr ─lower→ Graph ─derivative→ Graph ─tape→ numbers and Taylor series
//!                 └─print→ MathML, LaTeX, Python  ←─ Expr ←─tidy─┘
//! ```
//!
//! It is the inside of `actio-mechanics`, which is the library to program against. Nothing here
//! is a stable interface.
#![doc(hidden)]

mod constant;
mod edit;
mod expr;
mod function;
pub mod graph;
mod limit;
mod mistake;
pub mod name;
mod note;
pub mod number;
pub mod print;
pub mod prose;
mod remark;
mod sieve;
mod sort;
mod span;
pub mod syntax;
pub mod tape;
pub mod tidy;

pub use edit::Edit;
pub use expr::{Expr, Kind};
pub use function::{Arity, Function};
pub use limit::{Limit, MAX_CHARACTERS};
pub use mistake::Mistake;
pub use note::{Ambiguity, Note, SplitHint};
pub use remark::{Cause, Remark};
pub use sort::Sort;
pub use span::{Place, Span, is_line_end};
