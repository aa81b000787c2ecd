//! A list of terms, each with what it means.

use actio_formula::print::escape;

/// The list as HTML, with each term in an element of this `tag`.
pub fn definitions(tag: &str, entries: &[(&str, String)]) -> String {
    let entry = |(term, meaning): &(&str, String)| {
        let (term, meaning) = (escape(term), escape(meaning));
        format!("<dt><{tag}>{term}</{tag}></dt><dd>{meaning}</dd>")
    };
    format!("<dl>{}</dl>", String::from_iter(entries.iter().map(entry)))
}
