//! The answer to pointing at something.

use actio_formula::Expr;

/// What is said, and what lights up meanwhile.
#[derive(Clone, Debug, Default, PartialEq)]
pub struct Explanation {
    /// With `$…$` markup.
    pub sentence: String,
    /// It ends the sentence, as the user wrote it.
    pub formula: Option<Expr>,
    /// The symbols that stand for the same thing, each a name with its primes.
    pub symbols: Vec<String>,
}

impl Explanation {
    /// A sentence that lights nothing.
    pub fn saying(sentence: String) -> Self {
        Self {
            sentence,
            ..Self::default()
        }
    }
}
