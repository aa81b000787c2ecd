//! A text with all but its formulas masked, and what the masked statements said.

use super::assignment::Supplied;
use super::declaration::{self, Declaration, Declared, Nature};
use super::lexeme::{Lexeme, lexemes};
use super::mask::Mask;
use super::need::{Clause, Part, needed};
use super::walk::Walk;
use super::{block, obstacle, step, wrapper};
use crate::text::key::Key;
use crate::text::mistake::Mistake;
use crate::text::note::Note;
use crate::text::splice::appended;
use actio_formula::syntax::{self, Head, Line};
use actio_formula::{MAX_CHARACTERS, Remark, Span, is_line_end};
use rustc_hash::FxHashSet;

/// The most line numbers that a note lists.
const MOST_LINES_SHOWN: usize = 8;

/// A text that is no program comes through unchanged.
#[derive(Default)]
pub(in crate::text) struct Script {
    /// As long as the original, and then the lines that its declarations imply.
    pub text: String,
    pub declared: Vec<Declared>,
    /// Whether a name may be given a new value.
    pub is_program: bool,
    /// On the statements that were left out.
    pub note: Option<Remark<Note>>,
    /// The likely cause, should the text be refused.
    pub obstacle: Option<Remark<Mistake>>,
    heads: Vec<Supplied>,
}

impl Script {
    pub fn of(text: &str) -> Result<Self, Remark<Mistake>> {
        if text.chars().count() > MAX_CHARACTERS {
            let text = text.to_owned();
            return Ok(Self {
                text,
                ..Self::default()
            });
        }
        let mut mask = Mask::of(text);
        let mut lexemes = lexemes(text);
        wrapper::shorten_time(&mut lexemes, &mut mask);
        wrapper::join_initials(&lexemes, &mut mask);
        let mut steps = step::steps(&lexemes, &mut mask);
        wrapper::unwrap(&mut steps, &mut mask);
        let mut walk = block::walk(&steps, mask);
        declaration::pair_components(&mut walk.declarations);
        find_functions_of_time(&mut walk.declarations, &lexemes);
        let left_out = leave_out(&mut walk)?;
        let implied = implied_lines(&walk);
        let masked = walk.mask.into_text();
        Ok(Self {
            text: implied
                .iter()
                .fold(masked, |text, line| appended(&text, line)),
            declared: walk.declarations.iter().filter_map(declared).collect(),
            is_program: walk.is_program,
            note: note_on(&left_out, text),
            obstacle: obstacle::among(&walk.clauses),
            heads: walk.heads,
        })
    }

    /// The lines of the masked text, each with its head.
    pub fn lines(&self) -> Result<Vec<Line>, Remark<Mistake>> {
        let mut lines = syntax::lines(&self.text).map_err(Remark::widen)?;
        for line in lines.iter_mut().filter(|line| line.head == Head::None) {
            let before = self
                .heads
                .partition_point(|own| own.body.start <= line.span.start);
            if let Some(supplied) = self.heads[..before].last()
                && line.span.start < supplied.body.end
            {
                line.head = head(supplied)?;
                line.head_span = supplied.head_span;
            }
        }
        Ok(lines)
    }
}

fn head(supplied: &Supplied) -> Result<Head, Remark<Mistake>> {
    if syntax::is_plain_name(&supplied.head) {
        let (name, formals) = (supplied.head.clone(), Vec::new());
        return Ok(Head::Definition { name, formals });
    }
    let lines = syntax::lines(&format!("{} = 0", supplied.head)).ok();
    let line = lines.and_then(|mut lines| lines.pop());
    let unreadable = || Remark::new(supplied.head_span, actio_formula::Mistake::BadHead);
    line.map(|line| line.head).ok_or_else(unreadable)
}

/// `x = Function('x')` is one of time if the text has `x(t)`.
fn find_functions_of_time(declarations: &mut [Declaration], lexemes: &[Lexeme]) {
    let is_timed = |four: &&[Lexeme]| four[1].opens() && four[2].is("t") && four[3].closes();
    let calls = lexemes.windows(4).filter(is_timed);
    let timed: FxHashSet<&str> = calls.map(|four| four[0].text).collect();
    for declaration in declarations {
        if declaration.nature == Nature::Function && timed.contains(declaration.name.text) {
            declaration.nature = Nature::FunctionOfTime;
        }
    }
}

/// Blanks and drops the clauses of a program that are not needed, and says where they were.
fn leave_out(walk: &mut Walk) -> Result<Vec<Span>, Remark<Mistake>> {
    if !walk.is_program {
        return Ok(Vec::new());
    }
    let declared = walk.declarations.iter().map(|each| each.name.text);
    let mut needed = needed(&walk.clauses, &declared.collect()).into_iter();
    let is_idle = |_: &mut Clause| needed.next() == Some(false);
    let idle: Vec<Clause> = walk.clauses.extract_if(.., is_idle).collect();
    if let Some(block) = walk.clauses.iter().find(|each| each.part == Part::Block) {
        return Err(Remark::new(block.span, Mistake::Block));
    }
    for clause in &idle {
        walk.mask.blank(clause.span);
    }
    // A name alone only shows its value.
    let says_more = |clause: &&Clause| clause.part != Part::Bare || clause.body.len() > 1;
    Ok(idle
        .iter()
        .filter(says_more)
        .map(|each| each.span)
        .collect())
}

fn note_on(left_out: &[Span], text: &str) -> Option<Remark<Note>> {
    let first = *left_out.first()?;
    let mut lines = vec![first.place(text).line];
    for pair in left_out.windows(2) {
        let is_on_new_line = Span::new(pair[0].start, pair[1].start)
            .of(text)
            .contains(is_line_end);
        if is_on_new_line && lines.len() <= MOST_LINES_SHOWN {
            lines.push(pair[1].place(text).line);
        }
    }
    let mut shown: Vec<String> = lines
        .iter()
        .take(MOST_LINES_SHOWN)
        .map(usize::to_string)
        .collect();
    shown.extend((lines.len() > MOST_LINES_SHOWN).then(|| "…".to_owned()));
    let noun = if lines.len() == 1 { "line" } else { "lines" };
    Some(Remark::new(
        first,
        Note::LeftOut(format!("{noun} {}", shown.join(", "))),
    ))
}

/// `qd = diff(q, t)` for a declared velocity, and `m = 2` for a default, where the name is used.
fn implied_lines(walk: &Walk) -> Vec<String> {
    let bodies = walk.clauses.iter().flat_map(|clause| &clause.body);
    let used: FxHashSet<&str> = bodies.filter_map(Lexeme::word).collect();
    let mut open = used.clone();
    for name in walk.clauses.iter().flat_map(|clause| &clause.targets) {
        open.remove(name);
    }
    let declared = walk.declarations.iter();
    let values = declared.filter_map(|each| Some((each.name.text, value(each, walk, &used)?)));
    values
        .filter(|(name, _)| open.remove(name) && Key::read(name).is_ok())
        .map(|(name, value)| format!("{name} = {value}"))
        .collect()
}

fn value(declaration: &Declaration, walk: &Walk, used: &FxHashSet<&str>) -> Option<String> {
    // Where L takes components by number too, the name is only another for one of them.
    if let Some((vector, index)) = declaration.component
        && used.contains(vector)
    {
        return Some(format!("{vector}[{index}]"));
    }
    match (declaration.order, declaration.nature) {
        (1, Nature::FunctionOfTime) => {
            let mut all = walk.declarations.iter();
            let position = all.find(|each| each.order == 0 && each.label == declaration.label);
            let name = position.map(|each| each.name.text);
            Some(format!(
                "diff({}, t)",
                name.or(declaration.label.as_deref())?
            ))
        }
        // A symbol e is not Euler's number.
        (0, Nature::Symbol) => {
            let is_e = declaration.name.is("e");
            declaration.default.clone().or(is_e.then(|| "1".to_owned()))
        }
        _ => None,
    }
}

/// The name that `declaration` makes known. For `x_dot` that is x.
fn declared(declaration: &Declaration) -> Option<Declared> {
    let Key::Initial(name, primes) = Key::read(&format!("{}(0)", declaration.name.text)).ok()?
    else {
        return None;
    };
    let is_velocity = primes > 0 || declaration.order > 0;
    (name != "t" && name != "pi").then_some(Declared {
        name,
        nature: if is_velocity {
            Nature::Symbol
        } else {
            declaration.nature
        },
        span: declaration.name.span,
    })
}
