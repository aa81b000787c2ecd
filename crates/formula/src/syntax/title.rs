//! The comment that names a text.

use crate::span::{BYTE_ORDER_MARK, is_line_end};

/// Comments that start so have another meaning to the page.
const DIRECTIVES: [&str; 4] = ["Look for:", "Duration:", "Replay:", "Slice:"];

/// The first comment that has a line to itself, and is neither empty nor a directive.
pub fn title(text: &str) -> Option<&str> {
    let is_directive = |comment: &str| DIRECTIVES.iter().any(|start| comment.starts_with(start));
    text.split(is_line_end)
        .filter_map(comment)
        .find(|comment| !comment.is_empty() && !is_directive(comment))
}

fn comment(line: &str) -> Option<&str> {
    let line = line.trim_start_matches(BYTE_ORDER_MARK).trim();
    let rest = line.strip_prefix('#')?;
    // A forum's `##L = x^2##` is a formula.
    let is_formula = rest.starts_with('#')
        && rest.contains("##")
        && rest.contains('=')
        && rest.contains(['^', '\\']);
    (!is_formula).then(|| rest.trim_start_matches('#').trim())
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn labels_and_directives_are_not_titles() {
        assert_eq!(
            title("m = 1 # mass\n#\n# Duration: 3\n ## Swing \n# Later"),
            Some("Swing")
        );
        assert_eq!(title("m = 1 # mass"), None);
        assert_eq!(title("##L = x'^2##"), None);
    }
}
