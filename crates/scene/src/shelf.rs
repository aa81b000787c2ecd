//! The shelf file: several system texts in one. `docs/teaching.md` describes it.

use actio_formula::syntax::title;

const HEADER: &str = "actio shelf";
/// The line before each system.
const DIVIDER: &str = "--- system ---";
/// It goes before a system's own line that would else be read as a divider.
const ESCAPE: char = '\\';

/// Why a text is no shelf.
#[derive(Clone, Copy, Debug, PartialEq, Eq, thiserror::Error)]
pub enum ShelfError {
    /// It does not start as a shelf does.
    #[error("A shelf file starts with “{HEADER} 1”.")]
    NoHeader,
    /// Its header names another format.
    #[error("The shelf file is in a newer format than this copy of Actio reads.")]
    Newer,
    /// This line, counted from 1, belongs to no system.
    #[error("Line {0} of the shelf file must be “{DIVIDER}”.")]
    Stray(usize),
}

/// Whether a text claims to be a shelf, in any format.
pub fn is_shelf(text: &str) -> bool {
    let opening: Vec<&str> = text.split_whitespace().take(2).collect();
    opening.join(" ").eq_ignore_ascii_case(HEADER)
}

/// A system's text as a shelf holds it: without blank lines round it, and with one line end.
pub fn tidy(text: &str) -> String {
    let lines: Vec<&str> = text.trim().lines().collect();
    lines.join("\n") + "\n"
}

/// The text with this title in place of its own. A name that would not read as one changes nothing.
pub fn named(text: &str, name: &str) -> String {
    let name = name.trim_start_matches(['#', ' ']).trim();
    let renamed = match title(text) {
        Some(old) => {
            let start = old.as_ptr().addr() - text.as_ptr().addr();
            [&text[..start], name, &text[start + old.len()..]].concat()
        }
        None => format!("# {name}\n{text}"),
    };
    if title(&renamed) == Some(name) {
        renamed
    } else {
        text.to_owned()
    }
}

/// The file that holds these texts.
pub fn write<'a>(texts: impl IntoIterator<Item = &'a str>) -> String {
    let mut file = format!("{HEADER} 1\n");
    for text in texts {
        file += &format!("\n{DIVIDER}\n");
        for line in text.lines() {
            if needs_escape(line) {
                file.push(ESCAPE);
            }
            file += line;
            file.push('\n');
        }
    }
    file
}

/// The texts of a file, each [`tidy`]. They need not run.
pub fn read(file: &str) -> Result<Vec<String>, ShelfError> {
    let is_blank = |line: &str| line.trim().is_empty();
    let mut lines = file.lines().zip(1..).skip_while(|(line, _)| is_blank(line));
    check_header(lines.next().unwrap_or_default().0)?;
    let mut texts: Vec<String> = Vec::new();
    for (line, number) in lines {
        if is_divider(line) {
            texts.push(String::new());
        } else if let Some(text) = texts.last_mut() {
            let unescaped = line.strip_prefix(ESCAPE).filter(|_| needs_escape(line));
            *text += unescaped.unwrap_or(line);
            text.push('\n');
        } else if !is_blank(line) {
            return Err(ShelfError::Stray(number));
        }
    }
    let filled = texts.iter().filter(|text| !is_blank(text));
    Ok(filled.map(|text| tidy(text)).collect())
}

fn check_header(line: &str) -> Result<(), ShelfError> {
    match line.split_whitespace().nth(2).filter(|_| is_shelf(line)) {
        Some("1") => Ok(()),
        Some(_) => Err(ShelfError::Newer),
        None => Err(ShelfError::NoHeader),
    }
}

/// A word processor may have changed its hyphens into dashes, or its case.
fn is_divider(line: &str) -> bool {
    const DASHES: [char; 3] = ['-', '–', '—'];
    let line = line.trim();
    let word = line.trim_matches(DASHES).trim();
    line.starts_with(DASHES) && line.ends_with(DASHES) && word.eq_ignore_ascii_case("system")
}

fn needs_escape(line: &str) -> bool {
    is_divider(line.trim_start_matches(ESCAPE))
}
