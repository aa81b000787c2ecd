//! The sentences of a lesson, whose mathematics is in LaTeX or in the system language.

use super::math::{prose_by, typeset};
use actio_formula::prose;

/// A sentence as HTML. What neither language can read stays text.
pub fn authored(text: &str) -> String {
    prose_by(math, text)
}

fn math(source: &str) -> Option<String> {
    if prose::is_latex(source) {
        prose::typeset(source).or_else(|| typeset(source))
    } else {
        typeset(source).or_else(|| prose::typeset(source))
    }
}
