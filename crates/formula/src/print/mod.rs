//! Writing an [`Expr`](crate::Expr) out.
//!
//! Where brackets go is decided once, in `layout`. Each `notation` supplies only its spelling.

mod abridge;
mod latex;
mod layout;
mod linear;
mod mathml;
mod notation;

pub use abridge::{Abridged, abridged};
pub use latex::latex;
pub use linear::{python, text};
pub use mathml::{Classes, escape, mathml, mathml_terms};
