//! Vectors, written out as numbers before any name has a role.
//!
//! The line `r = (a, b)` becomes a definition for each component, under a name that cannot be
//! typed, and each use of r refers to those. So a chain of definitions grows only by its length.
//!
//! | Stage | Job |
//! | --- | --- |
//! | `letters` | finds the plain letters that are lengths or components |
//! | `functions` | lets `V(r)` be a function of the vector r |
//! | `algebra`, `expand` | give the components of a formula |
//! | `moving` | finds the components that are coordinates |
//! | `lines` | runs those, and puts the result in the sheet |
//! | `record` | keeps what was typed, the forces on vectors, and the points for the picture |

mod algebra;
mod expand;
mod functions;
mod letters;
mod lines;
mod moving;
mod record;

pub(super) use lines::write_out;
