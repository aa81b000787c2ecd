//! Reading text, in stages that each keep the place in the source.
//!
//! [`lines`] needs nothing but the text. `text` runs its stages:
//!
//! | Stage | Gives | Add here |
//! | --- | --- | --- |
//! | `unicode` | plain glyphs | a character that stands for others |
//! | `comment` | one glyph for each comment | another language's comments |
//! | `typeset` | glyphs without markup | a LaTeX command, or a habit of print |
//! | `code` | glyphs without prefixes | a habit of a programming language |
//! | `scan` | tokens, with whole words | a sign, or another language's spelling of one |
//! | `statement` | the tokens of each line | a way to end or continue a line |
//! | `stacked` | remarks only | |
//! | `broken` | one statement for a formula in several rows of LaTeX | |
//! | `index` | subscripts for `q[1]` | |
//! | `head`, `line` | `head = body in low..high # label` | a kind of line |
//! | `relation` | signs for the `>=`, `bounce` and `while` of a constraint | a clause |
//! | `chain` | one member of `L = T - V = …` | |
//! | `vector` | remarks only, on bold letters in a text without vectors | |
//! | `whole` | one name for `th` | a short form of a name |
//! | `velocity` | lines without `xdot = diff(x, t)` | |
//! | `arrows` | ·, × and names for bold letters, in a text with vectors | a spelling of a product |
//!
//! A body is a [`Phrase`], which is parsed once the heads have given a [`Vocabulary`]:
//!
//! | Stage | Gives | Add here |
//! | --- | --- | --- |
//! | `spoken` | dots for `dot q` | |
//! | `resolve`, `split` | names and functions for words | a word with a meaning of its own |
//! | `leibniz` | primes for `dx/dt` | a spelling of a derivative |
//! | `spelling` | remarks only | a hint on a word that was split |
//! | `decimal` | one number for `0,5` | |
//! | `parser` | an [`Expr`](crate::Expr) | an operator, or a foreign function |
//!
//! A stage refuses with a [`Mistake`](crate::Mistake), and gives a [`Note`](crate::Note) where it
//! chose between readings.

mod arrows;
mod broken;
mod census;
mod chain;
mod code;
mod comment;
mod decimal;
mod foreign;
mod glyph;
mod head;
mod index;
mod leibniz;
mod line;
mod parser;
mod phrase;
mod relation;
mod resolve;
mod scan;
mod spelling;
mod split;
mod spoken;
mod stacked;
mod statement;
mod text;
mod title;
mod token;
mod typeset;
mod unicode;
mod vector;
mod velocity;
mod vocabulary;
mod whole;
mod word;

pub use comment::Enclosures;
pub use head::{Head, Keyword, Primed};
pub use line::{Bounds, Line};
pub use phrase::{Command, Derivative, Listed, Phrase};
pub use relation::{Relation, Restriction};
pub use text::{formula, is_plain_name, lines};
pub use title::title;
pub use token::Mark;
pub use vocabulary::{LAGRANGIAN, NameSet, Vocabulary, primed_name};
