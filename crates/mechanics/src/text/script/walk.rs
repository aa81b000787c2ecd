//! Taking each simple statement of a program.

use super::assignment::{Sides, Supplied, defined_in, head_with};
use super::declaration::{self, Declaration};
use super::idiom::{calls_solver, is_computation, is_housekeeping, is_prose, preamble};
use super::lexeme::{Lexeme, extent, unbracketed};
use super::mask::Mask;
use super::need::{Clause, Part};
use super::step::Step;
use crate::text::custom::Custom;
use actio_formula::Span;
use rustc_hash::FxHashSet;

/// All that the statements of a text have shown.
pub(super) struct Walk<'a> {
    pub mask: Mask,
    pub clauses: Vec<Clause<'a>>,
    pub declarations: Vec<Declaration<'a>>,
    pub heads: Vec<Supplied>,
    /// Whether some statement could only be a program's.
    pub is_program: bool,
    /// The names that are assigned anywhere.
    defined: FxHashSet<&'a str>,
}

impl<'a> Walk<'a> {
    pub fn new(steps: &[Step<'a>], mask: Mask) -> Self {
        Self {
            mask,
            clauses: Vec::new(),
            declarations: Vec::new(),
            heads: Vec::new(),
            is_program: false,
            defined: defined_in(steps).into_iter().collect(),
        }
    }

    pub fn keep(&mut self, part: Part, targets: Vec<&'a str>, body: &[Lexeme<'a>], span: Span) {
        self.clauses.push(Clause {
            part,
            targets,
            body: body.to_vec(),
            span,
        });
    }

    /// Blanks what only a program has.
    pub fn ignore(&mut self, span: Span) {
        self.mask.blank(span);
        self.is_program = true;
    }

    /// Gives `name` the formula `body`, which the mask leaves between semicolons.
    fn supply(&mut self, name: &Lexeme<'a>, head: String, body: &[Lexeme<'a>], span: Span) {
        self.keep(Part::Assignment, vec![name.text], body, span);
        self.heads.push(Supplied {
            head,
            head_span: name.span,
            body: extent(body),
        });
    }

    /// Masks all from `start` up to `body`, and supplies the head in its place.
    pub fn replace_head(
        &mut self,
        start: usize,
        name: &Lexeme<'a>,
        head: String,
        body: &[Lexeme<'a>],
    ) {
        self.mask.write(Span::new(start, extent(body).start), ";");
        self.supply(name, head, body, Span::new(start, extent(body).end));
    }

    pub fn statement(&mut self, lexemes: &[Lexeme<'a>]) {
        let (label, lexemes) = lexemes.split_at(preamble(lexemes));
        self.mask.blank(extent(label));
        let span = extent(lexemes);
        let is_keyword = ["draw", "coordinates", "coordinate"]
            .iter()
            .any(|keyword| lexemes[0].text.eq_ignore_ascii_case(keyword));
        if is_keyword || is_prefixed(lexemes, "constraint") {
            self.keep(Part::Own, Vec::new(), &lexemes[1..], span);
        } else if is_prefixed(lexemes, "plot")
            && let Some(sides) = Sides::of(&lexemes[1..])
        {
            self.keep(Part::Own, sides.targets(), sides.right, span);
        } else if let Some(listed) = declaration::listed(lexemes) {
            self.declarations.extend(listed);
            self.ignore(span);
        } else if let Some(sides) = Sides::of(lexemes) {
            self.is_program |= is_computation(&sides);
            match sides.pairs(&mut self.mask) {
                Some(pairs) => pairs.iter().for_each(|pair| self.pair(pair)),
                None => self.assignment(&sides, span),
            }
        } else if is_prose(lexemes) || self.shows_lagrangian(lexemes) {
            self.mask.blank(span);
        } else if is_housekeeping(lexemes) {
            self.ignore(span);
        } else if let [name, colon, body @ ..] = lexemes
            && name.word().is_some()
            && colon.is(":")
        {
            // Maxima's assignment, or a caption.
            self.mask.write(colon.span, "=");
            self.keep(Part::Assignment, vec![name.text], body, span);
        } else {
            self.is_program |= calls_solver(lexemes);
            self.keep(Part::Bare, Vec::new(), lexemes, span);
        }
    }

    /// Whether it is the lone `L` with which a notebook shows the result.
    fn shows_lagrangian(&self, lexemes: &[Lexeme]) -> bool {
        let is_assigned = |name| Custom::names_lagrangian(name) && self.defined.contains(name);
        matches!(unbracketed(lexemes), [name] if is_assigned(name.text))
    }

    /// One of the assignments in `a, b = 1, 2`.
    fn pair(&mut self, pair: &Sides<'_, 'a>) {
        let (name, span) = (&pair.left[0], extent(pair.right));
        if !self.declares(pair, span) {
            self.supply(name, name.text.to_owned(), pair.right, span);
        }
    }

    fn assignment(&mut self, sides: &Sides<'_, 'a>, span: Span) {
        let name = &sides.left[0];
        let is_plain = sides.left.len() == 1;
        if self.declares(sides, span) {
            return;
        }
        if sides.changes_nothing() && self.has_target(name.text) {
            self.mask.blank(span);
        } else if is_plain && let Some(operator) = sides.update() {
            self.mask.write(sides.sign.span, operator);
            let body = [sides.left, sides.right].concat();
            self.supply(name, name.text.to_owned(), &body, span);
        } else if is_plain && let Some((formals, body)) = sides.anonymous_function() {
            self.replace_head(span.start, name, head_with(name.text, formals), body);
        } else {
            let part = if is_initial(sides.left) {
                Part::Own
            } else {
                Part::Assignment
            };
            self.keep(part, sides.targets(), sides.right, span);
        }
    }

    fn has_target(&self, name: &str) -> bool {
        self.clauses.iter().any(|each| each.targets.contains(&name))
    }

    /// Takes the statement at `span` if it only declares its names.
    fn declares(&mut self, sides: &Sides<'_, 'a>, span: Span) -> bool {
        let Some(names) = sides.names() else {
            return false;
        };
        if let Some(declared) = declaration::assigned(&names, sides.right) {
            self.declarations.extend(declared);
        } else if let Some(components) = declaration::components(&names, sides.right)
            && !self.defined.contains(sides.right[0].text)
        {
            self.declarations.extend(components);
        } else if !sides.right[0].is("Differential") {
            return false;
        }
        self.ignore(span);
        true
    }
}

/// Whether a statement starts with this word, and neither calls nor assigns it.
fn is_prefixed(lexemes: &[Lexeme], prefix: &str) -> bool {
    let [first, next, ..] = lexemes else {
        return false;
    };
    let is_apart = next.span.start > first.span.end && !next.assigns() && !next.is(":");
    is_apart && first.text.eq_ignore_ascii_case(prefix)
}

fn is_initial(head: &[Lexeme]) -> bool {
    matches!(head, [.., open, zero, _] if open.is("(") && zero.is("0"))
}
