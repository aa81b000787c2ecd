//! The system text: from its lines to the graph of L, the forces and the picture.
//!
//! `reading` runs these stages in order:
//!
//! | Stage | Job | Add here |
//! | --- | --- | --- |
//! | `script` | masks all in a pasted program that is no formula | a statement of another language |
//! | `draft`, `length` | cut the text into lines, and settle those that are called L | |
//! | `vocabulary`, `primes` | find the names that the text defines | |
//! | `sheet`, `slope` | parse each line | a kind of line |
//! | `vector` | writes vectors out as their components | an operation on vectors |
//! | `idle` | drops energies that L has replaced | |
//! | `assumption`, `velocity` | add the lines that say what moves, if none does | a name for a velocity |
//! | `mention` | lists where each name is used | |
//! | `roles` | picks L, the coordinates, the forces and the parameters | a name with a meaning |
//! | `slip`, `doubt`, `stillness` | note lines and names that are seldom meant as written | a hint |
//! | `needless` | drops the notes that the text settles | |
//! | `order`, `scope` | give each name a node | |
//! | `drawing` | builds the `picture` from the `draw` lines | a shape |
//! | `constraint`, `plot` | build the lines of those names | |
//! | `offers` | finds the edit that goes with a note, to make `advice` | a note's other reading |
//!
//! A stage refuses with a [`Mistake`], and gives a [`Note`] where it chose between readings.
//! `edit` rewrites lines of a text. `shape`, `uses`, `angle` and `custom` answer questions
//! about formulas and names.

mod advice;
mod angle;
mod assumption;
mod constraint;
mod custom;
mod doubt;
mod draft;
mod drawing;
mod edit;
mod forum;
mod idle;
mod key;
mod length;
mod limit;
mod mention;
mod mistake;
mod needless;
mod note;
mod offers;
mod order;
mod picture;
mod plot;
mod primes;
mod reading;
mod roles;
mod scope;
mod script;
mod shape;
mod sheet;
mod slip;
mod slope;
mod splice;
mod statement;
mod stillness;
mod uses;
mod vector;
mod vector_mistake;
mod velocity;
mod vocabulary;

pub use advice::{Advice, Offer};
pub use edit::{Amendment, Assignment, assign, assignments};
pub use key::Key;
pub use limit::{Limit, MAX_PARAMETERS};
pub use mistake::Mistake;
pub use note::{Intent, Note};
pub use picture::{Arrowed, Picture, Shape, ShapeKind};
pub(crate) use plot::Plots;
pub use plot::Plotted;
pub(crate) use reading::Reading;
pub(crate) use slip::may_be_degrees;
pub(crate) use splice::moved;
pub use statement::Statement;
pub use vector_mistake::VectorMistake;
