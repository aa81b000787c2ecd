//! Running the stages that turn a text into lines.

use super::glyph::Glyph;
use super::head::{Head, Keyword};
use super::line::Line;
use super::statement::{self, Statement};
use super::token::{first_fault, span_of};
use super::typeset::{self, variant};
use super::vocabulary::Vocabulary;
use super::word::undotted;
use super::{arrows, broken, chain, code, index, scan, stacked, unicode, vector, velocity, whole};
use crate::expr::Expr;
use crate::limit::{Limit, MAX_CHARACTERS};
use crate::mistake::Mistake;
use crate::note::Note;
use crate::remark::Remark;
use crate::span::Span;

/// The lines of `text`, in order, without the empty ones.
pub fn lines(text: &str) -> Result<Vec<Line>, Remark<Mistake>> {
    if let Some((excess, _)) = text.char_indices().nth(MAX_CHARACTERS) {
        return Err(Remark::new(
            Span::new(excess, text.len()),
            Limit::Characters,
        ));
    }
    let mut notes = Vec::new();
    let statements = statements(text, &mut notes)?;
    stacked::check(&statements, text)?;
    let mut statements = broken::joined(statements, text);
    index::attach(&mut statements);
    let read = statements
        .iter()
        .map(|statement| Line::read(statement, text));
    let mut lines = read.collect::<Result<Vec<Line>, _>>()?;
    hand_out(&mut notes, &mut lines);
    let mut lines = chain::resolve(lines, text)?;
    let has_vectors = arrows::has_vectors(&lines);
    for line in &mut lines {
        check(line, has_vectors)?;
    }
    if has_vectors {
        arrows::spell_out_calls(&mut lines);
    }
    velocity::spell_out_operator(&mut lines);
    whole::join(&mut lines);
    let mut lines = velocity::resolve(lines, text, &mut notes)?;
    hand_out(&mut notes, &mut lines);
    if has_vectors {
        arrows::tell_apart(&mut lines, &statements, text);
    }
    Ok(lines)
}

/// Parses a text that is one formula and nothing else. Notes are dropped.
pub fn formula(text: &str, vocabulary: &Vocabulary) -> Result<Expr, Remark<Mistake>> {
    match lines(text)?.as_slice() {
        [line] if line.head == Head::None && line.range.is_none() => {
            line.body.parse(vocabulary, &mut Vec::new())
        }
        _ => Err(Remark::new(
            Span::new(0, text.len()),
            Mistake::ExpectedFormula,
        )),
    }
}

/// Whether no stage changes `word`, so that it is the name that a line with this head defines.
pub fn is_plain_name(word: &str) -> bool {
    word.starts_with(|c: char| c.is_ascii_alphabetic())
        && word.bytes().all(|byte| byte.is_ascii_alphanumeric())
        && word.len() <= MAX_CHARACTERS
        && undotted(word).0 == word
        && !code::may_rewrite(word)
        && Keyword::named(word).is_none()
}

fn statements(
    text: &str,
    notes: &mut Vec<Remark<Note>>,
) -> Result<Vec<Statement>, Remark<Mistake>> {
    let cut = |glyphs: &[Glyph]| statement::all(&scan::tokens(glyphs));
    let glyphs = code::plain(&typeset::plain(&unicode::glyphs(text), text, notes));
    let statements = cut(&glyphs)?;
    if !variant::occurs_in(&glyphs) {
        return Ok(statements);
    }
    let formula = |statement: &Statement| span_of(statement.sides().1);
    let formulas: Vec<Span> = statements.iter().filter_map(formula).collect();
    cut(&variant::settled(glyphs, text, &formulas, notes))
}

/// Gives each note to the formula that it is in or after, to be told when that is parsed.
fn hand_out(notes: &mut Vec<Remark<Note>>, lines: &mut [Line]) {
    for note in notes.drain(..) {
        let after = lines.partition_point(|line| line.span.start <= note.span.start);
        if let Some(line) = lines.get_mut(after.saturating_sub(1)) {
            line.body.notes.push(note);
        }
    }
}

/// Refuses what cannot be read in the formulas that are left.
fn check(line: &mut Line, has_vectors: bool) -> Result<(), Remark<Mistake>> {
    let bounds = line
        .range
        .iter()
        .flat_map(|range| [&range.low, &range.high]);
    let phrases = std::iter::once(&line.body).chain(bounds);
    let fault = phrases
        .map(|phrase| &phrase.tokens[..])
        .find_map(first_fault);
    let body = &mut line.body;
    let mut refusal = None;
    if !has_vectors {
        body.notes.extend(vector::notes(&body.tokens));
        refusal = vector::refusal(&body.tokens);
    }
    refusal
        .or(fault)
        .or_else(|| vector::summed_index(&body.tokens))
        .map_or(Ok(()), Err)
}

#[cfg(test)]
mod tests {
    use super::*;
    use crate::syntax::head::Primed;

    #[test]
    fn a_line_has_a_head_a_body_a_range_and_a_label() {
        let text = "dx/dt(0) = 1 + a in -2..3  # speed";
        let line = lines(text).unwrap().remove(0);
        let velocity = Primed {
            name: "x".to_owned(),
            primes: 1,
        };
        assert_eq!(line.head, Head::Initial(velocity));
        assert_eq!(line.body.span.of(text), "1 + a");
        let bounds = line.range.unwrap();
        assert_eq!(bounds.low.span.of(text), "-2");
        assert_eq!(bounds.high.span.of(text), "3");
        assert_eq!(line.label.as_deref(), Some("speed"));
    }

    #[test]
    fn a_line_runs_on_past_operators_but_not_into_a_definition() {
        let text = "a = 1\n+ (2\n3) -\n4 *\nb = 0,5, c = 6; DRAW x";
        let lines = lines(text).unwrap();
        let bodies: Vec<&str> = lines.iter().map(|line| line.body.span.of(text)).collect();
        assert_eq!(bodies, ["1\n+ (2\n3) -\n4 *", "0,5", "6", "x"]);
    }

    #[test]
    fn a_plain_name_is_the_head_of_its_line() {
        let parts = [
            "", "x", "e", "d", "t", "1", "sin", "dot", "Dot", "draw", "and", "in", "lamda", "S",
        ];
        let words = parts.iter().flat_map(|a| parts.map(|b| format!("{a}{b}")));
        let plain: Vec<String> = words.filter(|word| is_plain_name(word)).collect();
        assert!(plain.len() > 100);
        for name in plain {
            let head = |spelling: &str| lines(&format!("{spelling} = 0")).unwrap().remove(0).head;
            let initial = head(&format!("{name}(0)"));
            assert!(matches!(initial, Head::Initial(own) if own.name == name && own.primes == 0));
            let formals = Vec::new();
            assert_eq!(head(&name), Head::Definition { name, formals });
        }
    }
}
