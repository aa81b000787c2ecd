//! The LaTeX of a sentence, as MathML. It is set as it was written, and nothing is understood.
//!
//! The crates that do this in full are too large for the page: see `docs/architecture.md`.

mod reader;
mod signs;

use crate::function::Function;
use crate::name::greek_letter;
use reader::Reader;

/// Commands that mean the same in the system language, where a prime beside them is a velocity.
const SHARED: [&str; 8] = [
    "frac", "tfrac", "sqrt", "sin", "cos", "cdot", "left", "right",
];

/// The names that a sentence in the system language may apply to arguments.
pub const APPLIED: [&str; 2] = ["U", "xi"];

/// The content of a `<math>` element, unless `source` is bad LaTeX or has an unknown command.
pub fn typeset(source: &str) -> Option<String> {
    Reader::new(source).formula()
}

/// Whether `source` is meant as LaTeX, though the system language may also make something of it.
/// That would turn `\approx` into `=`, for instance.
pub fn is_latex(source: &str) -> bool {
    let has_velocity = source.contains('\'');
    let is_shared = |after_backslash: &str| {
        let mut words = after_backslash.split(|c: char| !c.is_ascii_alphabetic());
        let name = words.next().unwrap_or_default();
        greek_letter(name).is_some() || (has_velocity && SHARED.contains(&name))
    };
    let has_own_command = !source.split('\\').skip(1).all(is_shared);
    let has_interval = source.contains('[') && source.contains(',');
    let has_index = source.contains("_{") && !has_velocity;
    has_own_command || has_interval || has_index || has_argument(source)
}

/// Whether it has the likes of `x(0)`, which the system language would read as a product.
fn has_argument(source: &str) -> bool {
    let pieces: Vec<&str> = source.split('(').collect();
    pieces.windows(2).any(|pair| {
        let before = pair[0].trim_end_matches('\'');
        let name = before
            .rsplit(|c: char| !c.is_alphanumeric())
            .next()
            .unwrap_or_default();
        let is_known = Function::named(name).is_some() || APPLIED.contains(&name);
        let inside = pair[1].split(')').next().unwrap_or_default();
        let is_plain = inside
            .chars()
            .all(|c| c.is_alphanumeric() || " ,_\\".contains(c));
        name.contains(char::is_alphabetic) && !is_known && is_plain
    })
}
