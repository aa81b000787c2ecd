//! The sentences of a lesson, whose mathematics is in LaTeX or in the system language.

use super::math::typeset;
use actio_figure::words::pieces;
use actio_formula::print::escape;
use actio_formula::prose;

/// A sentence as HTML. What neither language can read stays text.
pub fn authored(text: &str) -> String {
    let markup = |(piece, is_math): (&str, bool)| match is_math.then(|| math(piece)).flatten() {
        Some(math) => format!("<math>{math}</math>"),
        None => escape(piece),
    };
    pieces(text).map(markup).collect()
}

fn math(source: &str) -> Option<String> {
    if prose::is_latex(source) {
        prose::typeset(source).or_else(|| typeset(source))
    } else {
        typeset(source).or_else(|| prose::typeset(source))
    }
}
