//! Notes on names that are valid where they stand, but may be meant as something else.

use super::note::Note;
use super::roles::Roles;
use super::shape::{is_implied, names, pieces, plain_name, terms};
use super::sheet::Sheet;
use actio_formula::name::parts;
use actio_formula::{Expr, Kind, Remark, Span};
use rustc_hash::FxHashSet;
use std::collections::BTreeMap;

/// Before a bracket, these are functions even of a longer argument, as in V(x − a).
const POTENTIAL_NAMES: [&str; 4] = ["U", "V", "W", "Phi"];

/// A word of so many small letters is no product, so that an e in it is no charge.
const SHORTEST_WORD: usize = 4;

/// No command of LaTeX's has more letters.
const LONGEST_COMMAND: usize = 32;

/// The notes on the names in `sheet`.
pub(super) fn notes(sheet: &Sheet, roles: &Roles) -> Vec<Remark<Note>> {
    let doubts = Doubts {
        sheet,
        roles,
        undefined: roles.undefined_sliders(sheet).collect(),
    };
    let mut notes: Vec<_> = doubts.constant_energies().collect();
    for entry in sheet.entries.iter().filter(|entry| entry.value.is_none()) {
        let is_argument = entry.formals().iter().any(|formal| formal.name == "e");
        if !is_argument {
            notes.extend(doubts.charges(&entry.body));
        }
        for call in calls(&entry.body, &sheet.text) {
            notes.extend(doubts.on_call(&call));
        }
    }
    notes
}

struct Doubts<'a> {
    sheet: &'a Sheet,
    roles: &'a Roles<'a>,
    /// The sliders that have no line.
    undefined: FxHashSet<&'a str>,
}

impl Doubts<'_> {
    /// The V of `L = T - V`, where it has no line.
    fn constant_energies(&self) -> impl Iterator<Item = Remark<Note>> {
        terms(&self.roles.lagrangian.formula).filter_map(|term| {
            let name = plain_name(term)?;
            let is_energy = matches!(name, "T" | "U" | "V") && self.undefined.contains(name);
            is_energy.then(|| Remark::new(term.span, Note::ConstantEnergy(name.to_owned())))
        })
    }

    /// Each e that is not the base of an exponential.
    fn charges(&self, formula: &Expr) -> Vec<Remark<Note>> {
        let is_coordinate = self.roles.coordinates.iter().any(|name| name == "e");
        if is_coordinate || self.sheet.definition("e").is_some() {
            return Vec::new();
        }
        let bases: FxHashSet<usize> = exponentials(formula).map(|base| base.start).collect();
        let mut all = pieces(formula);
        all.retain(|piece| plain_name(piece) == Some("e") && !bases.contains(&piece.span.start));
        all.retain(|piece| !is_in_word(piece.span, &self.sheet.text));
        let note = |piece: &Expr| Remark::new(piece.span, Note::EulerNotCharge);
        all.into_iter().map(note).collect()
    }

    fn on_call(&self, call: &Call) -> Option<Remark<Note>> {
        if is_implied(call.name) || plain_name(call.inside).is_some_and(is_implied) {
            return None;
        }
        let name = call.name.to_owned();
        let lone = plain_name(call.inside).filter(|inside| self.varies(inside));
        let note = if call.is_primed {
            let argument =
                plain_name(call.inside).filter(|inside| ![call.name, "t"].contains(inside));
            let is_coordinate = self.roles.coordinates.contains(&name);
            argument
                .filter(|_| is_coordinate)
                .map(|argument| Note::VelocityNotSlope {
                    name,
                    argument: argument.to_owned(),
                })
        } else if !self.undefined.contains(call.name) {
            let definition = self.sheet.definition(call.name);
            let is_of = |inside: &&str| {
                definition.is_some_and(|entry| names(&entry.body).any(|own| own == *inside))
            };
            lone.filter(is_of).map(|inside| Note::FormulaNotFunction {
                name,
                argument: inside.to_owned(),
            })
        } else if (lone.is_some() && !self.is_weight(call)) || self.is_potential(call) {
            let argument = lone.unwrap_or("u").to_owned();
            Some(Note::SliderNotFunction { name, argument })
        } else {
            None
        };
        note.map(|note| Remark::new(call.span, note))
    }

    /// Whether it is the g of `m g (y)`.
    fn is_weight(&self, call: &Call) -> bool {
        let before = Span::new(0, call.span.start).of(&self.sheet.text);
        let factor = before.trim_end_matches(|c: char| c.is_numeric() || " _{}".contains(c));
        call.name == "g" && factor.ends_with(['m', 'M'])
    }

    /// V(x − a) and V₀(x²) are like calls, but V(x − a)², V(1 − cos x) and V₀(x⁴ − x²) are like
    /// products.
    fn is_potential(&self, call: &Call) -> bool {
        let has_number = terms(call.inside).any(|term| matches!(term.kind, Kind::Number(_)));
        let (letter, subscript) = parts(call.name);
        let is_depth = subscript == "0" && terms(call.inside).count() > 1;
        POTENTIAL_NAMES.contains(&letter)
            && !is_depth
            && !call.is_raised
            && !has_number
            && names(call.inside).any(|name| self.varies(name))
    }

    fn varies(&self, name: &str) -> bool {
        let definition = self.sheet.definition(name);
        self.roles.coordinates.iter().any(|own| own == name)
            || definition.is_some_and(|entry| entry.value.is_none())
    }
}

/// Where each e is that has an exponent, other than the 2 or 4 that a charge may have.
pub(super) fn exponentials(formula: &Expr) -> impl Iterator<Item = Span> {
    pieces(formula).into_iter().filter_map(|piece| {
        let Kind::Power(base, exponent) = &piece.kind else {
            return None;
        };
        let is_even = matches!(exponent.kind, Kind::Number(2.0 | 4.0));
        (plain_name(base) == Some("e") && !is_even).then_some(base.span)
    })
}

/// Whether `letter` lies in a word, or is qualified as in `math.e` and `\mathrm{e}`.
fn is_in_word(letter: Span, text: &str) -> bool {
    let before = Span::new(0, letter.start).of(text);
    let after = Span::new(letter.end, text.len()).of(text);
    let leading = before.chars().rev().take_while(char::is_ascii_lowercase);
    let trailing = after.chars().take_while(char::is_ascii_lowercase);
    let leading = leading.take(LONGEST_COMMAND).count();
    let trailing = trailing.take(SHORTEST_WORD).count();
    let follows_command = before[..before.len() - leading].ends_with('\\');
    let is_long = !follows_command && leading + 1 + trailing >= SHORTEST_WORD;
    is_long || letter.of(text).contains('.') || before.ends_with('.')
}

/// A name and the bracket after it, which were read as two factors.
struct Call<'a> {
    name: &'a str,
    inside: &'a Expr,
    is_primed: bool,
    is_raised: bool,
    span: Span,
}

fn calls<'a>(formula: &'a Expr, text: &str) -> Vec<Call<'a>> {
    let pieces = pieces(formula);
    let is_called = |piece: &&Expr| {
        matches!(piece.kind, Kind::Name(..)) && next_bracket(piece.span.end, text).is_some()
    };
    if !pieces.iter().any(is_called) {
        return Vec::new();
    }
    // Of all that starts at a bracket, the bracket itself comes last.
    let by_start: BTreeMap<usize, &Expr> = pieces.iter().map(|&p| (p.span.start, p)).collect();
    let base_start = |piece: &&Expr| match &piece.kind {
        Kind::Power(base, _) => Some(base.span.start),
        _ => None,
    };
    let raised: FxHashSet<usize> = pieces.iter().filter_map(base_start).collect();
    let call = |piece: &&'a Expr| {
        let Kind::Name(name, primes @ (0 | 1)) = &piece.kind else {
            return None;
        };
        let bracket = next_bracket(piece.span.end, text)?;
        let (start, inside) = by_start.range(piece.span.end..=bracket).next()?;
        Some(Call {
            name,
            inside,
            is_primed: *primes == 1,
            is_raised: raised.contains(start),
            span: piece.span.to(inside.span),
        })
    };
    pieces.iter().filter_map(call).collect()
}

/// Where a round or square bracket opens, if only layout comes between `from` and it.
fn next_bracket(from: usize, text: &str) -> Option<usize> {
    let mut rest = text.get(from..)?;
    if !rest.trim_start_matches(' ').starts_with(['(', '[', '\\']) {
        return None;
    }
    for layout in [
        " ", r"\!", r"\left", r"\bigl", r"\big", r"\Bigl", r"\Big", " ",
    ] {
        rest = rest.trim_start_matches(layout);
    }
    rest.starts_with(['(', '['])
        .then(|| text.len() - rest.len())
}
