//! The number of an equation, which looks like a factor in brackets.

use crate::edit::Edit;
use crate::function::Function;
use crate::name::is_index;
use crate::note::Note;
use crate::remark::Remark;
use crate::syntax::glyph::{
    Glyph, Reader, WIDE, ends_factor, extent, last_letter, rows, text_of, trim_end,
};
use crate::syntax::head::Keyword;

/// What may come between a formula and its number, besides spaces and a row of dots or dashes.
const TITLES: [&str; 6] = ["Eq.", "eq.", "Eqn.", "Eqn", "Equation", "equation"];

/// So many dots or dashes lead the eye to a number.
const SHORTEST_LEADER: usize = 3;

const ROMAN: [&str; 6] = ["i", "ii", "iii", "iv", "I", "II"];

/// What a bracket at the end of a row is.
enum Verdict {
    Label,
    LikelyLabel,
    LikelyFactor,
    Factor,
}

/// What is in a bracket that may be a label.
#[derive(Clone, Copy, PartialEq)]
enum Form {
    /// 1.2.3 or A.1, which is no formula.
    Section,
    /// 12, 3.7 or 3.7b.
    Number,
    /// 2a, 2-4, ii, or anything in square brackets, which is as likely a formula.
    Formula,
}

/// A row that ends in what may be a label.
struct Labelled<'a> {
    formula: &'a [Glyph],
    bracket: &'a [Glyph],
    /// Any punctuation and comment, and the line end.
    end: &'a [Glyph],
    form: Form,
}

/// The `glyphs` of `text` without the numbers of its equations.
pub(super) fn unnumbered(
    glyphs: &[Glyph],
    text: &str,
    notes: &mut Vec<Remark<Note>>,
) -> Vec<Glyph> {
    let mut output: Vec<Glyph> = Vec::with_capacity(glyphs.len());
    for row in rows(glyphs).map(after_leading_label) {
        let Some(labelled) = Labelled::of(row) else {
            output.extend(row);
            continue;
        };
        let unled = before_leader(labelled.formula);
        output.extend(unled.unwrap_or(labelled.formula));
        let is_typeset = extent(row)
            .of(text)
            .contains(|c: char| c == '\\' || !c.is_ascii());
        let verdict = unled.map_or_else(
            || verdict(&output, labelled.form, is_typeset),
            |_| Verdict::Label,
        );
        if matches!(verdict, Verdict::Factor | Verdict::LikelyFactor) {
            output.extend(labelled.bracket);
        }
        output.extend(labelled.end);
        notes.extend(note(verdict, labelled.bracket));
    }
    output
}

fn note(verdict: Verdict, bracket: &[Glyph]) -> Option<Remark<Note>> {
    let (shown, span) = (text_of(bracket), extent(bracket));
    let (label, factor) = (
        format!("equation number {shown}"),
        format!("the factor {shown}"),
    );
    let note = match verdict {
        Verdict::LikelyLabel => Note::choice(label, factor, Edit::new(span, format!("* {shown}"))),
        Verdict::LikelyFactor => Note::choice(factor, label, Edit::new(span, "")),
        Verdict::Label | Verdict::Factor => return None,
    };
    Some(Remark::new(span, note))
}

impl Form {
    fn of(text: &str) -> Option<Self> {
        if ROMAN.contains(&text) {
            return Some(Form::Formula);
        }
        let numbered = text.strip_suffix(['a', 'b', 'c', 'd']).unwrap_or(text);
        let appendix = numbered.strip_prefix(|c: char| c.is_ascii_uppercase());
        let section = appendix.and_then(|rest| rest.strip_prefix('.'));
        let digits = section.or(appendix).unwrap_or(numbered);
        let is_count = |part: &str| !part.is_empty() && is_index(part);
        if digits.starts_with('0') || !digits.split(['.', '-']).all(is_count) {
            return None;
        }
        let stops = digits.matches('.').count();
        let is_plain = appendix.is_none() && !digits.contains('-');
        Some(if section.is_some() || (is_plain && stops > 1) {
            Form::Section
        } else if is_plain && (stops == 1 || numbered == text) {
            Form::Number
        } else {
            Form::Formula
        })
    }
}

impl<'a> Labelled<'a> {
    fn of(row: &'a [Glyph]) -> Option<Self> {
        let is_trailing = |glyph: &Glyph| glyph.is_space() || "\n#.,".contains(glyph.letter);
        let close = row.iter().rposition(|glyph| !is_trailing(glyph))?;
        let open = row[..close]
            .iter()
            .rposition(|glyph| "([".contains(glyph.letter))?;
        let form = Form::of(&text_of(&row[open + 1..close]))?;
        let mut start = Reader::new(row);
        start.skip_spaces();
        let form = match (row[open].letter, row[close].letter) {
            _ if Keyword::named(&start.take_while(char::is_alphabetic)).is_some() => return None,
            ('(', ')') => form,
            ('[', ']') => Form::Formula,
            _ => return None,
        };
        Some(Self {
            formula: &row[..open],
            bracket: &row[open..=close],
            end: &row[close + 1..],
            form,
        })
    }
}

/// Some journals number on the left.
fn after_leading_label(row: &[Glyph]) -> &[Glyph] {
    let mut input = Reader::new(row);
    input.skip_spaces();
    let label = input
        .take_group('(')
        .and_then(|inside| Form::of(&text_of(inside)));
    input.skip_spaces();
    let has_sign = row.iter().any(|glyph| glyph.letter == '=');
    if label.is_some() && has_sign && input.sees(0, char::is_alphabetic) {
        input.rest()
    } else {
        row
    }
}

/// `formula` without the `Eq.` or the row of dots at its end, if it has one.
fn before_leader(formula: &[Glyph]) -> Option<&[Glyph]> {
    let formula = trim_end(formula);
    let text = text_of(formula);
    let title = TITLES.into_iter().find(|title| text.ends_with(title));
    let dots = text.chars().rev().take_while(|c| ".-".contains(*c)).count();
    let is_range = text.contains(" in ");
    let length = title
        .map(str::len)
        .or((dots >= SHORTEST_LEADER && !is_range).then_some(dots))?;
    Some(&formula[..formula.len() - length])
}

/// On a bracket of this `form` that follows all the glyphs `before`.
fn verdict(before: &[Glyph], form: Form, is_typeset: bool) -> Verdict {
    let is_seen = |glyph: &Glyph| !glyph.is_space() && glyph.letter != '\n';
    let Some(last) = before.iter().rposition(is_seen) else {
        return Verdict::Factor;
    };
    let (formula, gap) = (&before[..=last], &before[last + 1..]);
    let has = |letter| gap.iter().rev().any(|glyph| glyph.letter == letter);
    let ending = formula[last].letter;
    let inner = last_letter(trim_end(&formula[..last]));
    let is_punctuated = ".,;".contains(ending) && inner.is_some_and(ends_factor);
    if is_punctuated && (!gap.is_empty() || ending != '.' || is_typeset) {
        return Verdict::Label;
    }
    if gap.is_empty() || !ends_factor(ending) || ends_in_function(formula) {
        return Verdict::Factor;
    }
    if has('\n') {
        return Verdict::Label;
    }
    match (form, has(WIDE), is_typeset) {
        (Form::Section, ..) | (Form::Number, true, true) => Verdict::Label,
        (_, true, _) | (Form::Number, _, true) => Verdict::LikelyLabel,
        (Form::Number, ..) => Verdict::LikelyFactor,
        (Form::Formula, ..) => Verdict::Factor,
    }
}

/// Whether the formula ends in `sin` or `sin^2`, which the bracket would be the argument of.
fn ends_in_function(formula: &[Glyph]) -> bool {
    let is_in_call =
        |glyph: &&Glyph| glyph.letter.is_alphanumeric() || "^{} ".contains(glyph.letter);
    let length = formula.iter().rev().take_while(is_in_call).count();
    let tail = text_of(&formula[formula.len() - length..]).to_ascii_lowercase();
    let base = tail.trim_end_matches(|c: char| !c.is_alphabetic());
    let is_bare = base.len() == tail.len() || tail[base.len()..].trim_start().starts_with('^');
    let ends_in = |word: &str| Function::spellings().any(|name| word.ends_with(name));
    ends_in(&tail) || (is_bare && ends_in(base))
}
