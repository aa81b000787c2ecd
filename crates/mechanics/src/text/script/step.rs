//! Cutting a program into statements.

use super::lexeme::{Class, Lexeme, extent};
use super::mask::Mask;

/// What a console shows before a statement. `0` stands for any number.
const PROMPTS: [&[&str]; 8] = [
    &[">", ">", ">"],
    &[">", ">"],
    &[">"],
    &["julia", ">"],
    &["sage", ":"],
    &["In", "[", "0", "]", ":"],
    &["In", "[", "0", "]", ":="],
    &["`", "`", "`"],
];

const OPERATORS: [&str; 8] = ["+", "-", "*", "/", "^", "**", "=", ":="];

/// How many lexemes to search for the `=` of a statement.
const LONGEST_HEAD: usize = 100;

/// One statement, which may run over several lines.
pub(super) struct Step<'a> {
    /// There are some, and none is a line end.
    pub lexemes: Vec<Lexeme<'a>>,
    /// The bytes before it on its line.
    pub indent: usize,
    /// Whether its brackets are all closed.
    pub is_whole: bool,
}

/// The statements among `lexemes`. Prompts are blanked, and a colon or a comma that ends one becomes a semicolon.
pub(super) fn steps<'a>(lexemes: &[Lexeme<'a>], mask: &mut Mask) -> Vec<Step<'a>> {
    let lexemes = without_prompts(lexemes, mask);
    let mut steps = Vec::new();
    let mut line_start = 0;
    let mut current: Option<Step> = None;
    let mut depth = 0;
    // The next lexeme that is no line end. A run of those is looked through only once.
    let mut next = 0;
    for (at, lexeme) in lexemes.iter().enumerate() {
        if next <= at {
            let blank = lexemes[at + 1..]
                .iter()
                .take_while(|each| each.class == Class::LineEnd);
            next = at + 1 + blank.count();
        }
        let rest = if lexeme.class == Class::LineEnd {
            &lexemes[next..]
        } else {
            &lexemes[at + 1..]
        };
        let so_far = current.as_ref().map_or(&[][..], |step| &step.lexemes);
        if depth <= 0 && ends(so_far, lexeme, rest) {
            if lexeme.is_any(&[":", ","]) {
                mask.write(lexeme.span, ";");
            }
            steps.extend(current.take());
            depth = 0;
        } else if lexeme.class != Class::LineEnd {
            depth += i32::from(lexeme.opens()) - i32::from(lexeme.closes());
            let step = current.get_or_insert_with(|| Step {
                lexemes: Vec::new(),
                indent: lexeme.span.start - line_start,
                is_whole: true,
            });
            step.lexemes.push(*lexeme);
            step.is_whole = depth == 0;
        }
        if lexeme.class == Class::LineEnd {
            line_start = lexeme.span.end;
        }
    }
    steps.extend(current);
    steps
}

fn without_prompts<'a>(lexemes: &[Lexeme<'a>], mask: &mut Mask) -> Vec<Lexeme<'a>> {
    let mut kept = Vec::new();
    for line in lexemes.split_inclusive(|lexeme| lexeme.class == Class::LineEnd) {
        let (prompt, rest) = line.split_at(prompt_length(line));
        mask.blank(extent(prompt));
        kept.extend(rest);
    }
    kept
}

fn prompt_length(line: &[Lexeme]) -> usize {
    let fits = |(part, lexeme): (&&str, &Lexeme)| {
        lexeme.is(part) || (*part == "0" && lexeme.class == Class::Number)
    };
    let starts = |prompt: &&[&str]| prompt.len() <= line.len() && prompt.iter().zip(line).all(fits);
    match (PROMPTS.into_iter().find(starts), line) {
        // A fence may name its language.
        (Some(["`", ..]), [_, _, _, language, end]) if end.class == Class::LineEnd => {
            3 + usize::from(language.word().is_some())
        }
        (prompt, _) => prompt.map_or(0, <[_]>::len),
    }
}

/// Whether `sign`, outside brackets, ends the statement that has come `so_far`.
fn ends(so_far: &[Lexeme], sign: &Lexeme, rest: &[Lexeme]) -> bool {
    let starts_with = |words: &[&str]| so_far.first().is_some_and(|first| first.is_any(words));
    let has = |sign| {
        so_far
            .iter()
            .take(LONGEST_HEAD)
            .any(|lexeme| lexeme.is(sign))
    };
    if sign.class == Class::LineEnd {
        starts_with(&["from", "import", "close", "clear"]) || !continues(so_far, rest)
    } else if sign.is(":") {
        let is_maple = has(":=") || starts_with(&["restart", "with"]);
        is_maple || starts_with(&["def"])
    } else if sign.is(",") {
        starts_assignment(rest) && has("=") && !starts_with(&["@"])
    } else {
        sign.is(";")
    }
}

/// Whether a statement goes on after its line, with the lexemes that come `next` but for line ends.
fn continues(so_far: &[Lexeme], next: &[Lexeme]) -> bool {
    let Some(last) = so_far.last() else {
        return false;
    };

    let is_unfinished = last.is_any(&OPERATORS) || last.is_any(&["\\", "...", "->"]);
    let starts_with_operator = next.first().is_some_and(|first| first.is_any(&OPERATORS));
    starts_with_operator || (is_unfinished && !starts_assignment(next))
}

fn starts_assignment(lexemes: &[Lexeme]) -> bool {
    matches!(lexemes, [name, sign, ..] if name.word().is_some() && sign.assigns())
}
