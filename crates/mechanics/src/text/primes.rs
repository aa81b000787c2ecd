//! Whether a prime among dotted velocities is a derivative, or a part of a name such as k′.

use super::note::Note;
use super::shape::pieces;
use actio_formula::name::parts;
use actio_formula::syntax::{Derivative, Line, Mark, Vocabulary, primed_name};
use actio_formula::{Expr, Kind, Remark};
use rustc_hash::FxHashSet;

const COORDINATE_LETTERS: [&str; 13] = [
    "x", "y", "z", "q", "r", "s", "u", "theta", "phi", "varphi", "psi", "xi", "eta",
];
const CONSTANT_LETTERS: [&str; 8] = ["k", "K", "m", "M", "g", "c", "omega", "Omega"];

/// Adds the primed constants to a `vocabulary` that knows only the heads of the `lines`, which
/// hold these `derivatives`. Each doubtful choice gives a note.
pub(super) fn settle(
    lines: &[Line],
    derivatives: &[Derivative],
    vocabulary: &mut Vocabulary,
) -> Vec<Remark<Note>> {
    let marked = |mark| derivatives.iter().filter(move |each| each.mark == mark);
    let dotted: FxHashSet<&str> = marked(Mark::Dot).map(|each| each.name.as_str()).collect();
    let marks_are_alike = marked(Mark::Prime).any(|each| dotted.contains(each.name.as_str()));
    let is_open = |each: &&Derivative| !is_known_to_move(&each.name, vocabulary);
    let open: Vec<&Derivative> = marked(Mark::Prime).filter(is_open).collect();
    if dotted.is_empty() || marks_are_alike || open.is_empty() {
        return Vec::new();
    }
    let evidence = Evidence::of(lines, &dotted, vocabulary);
    let mut notes = Vec::new();
    for Derivative { name, span, .. } in open {
        let is_number = vocabulary.constants.contains(name);
        if evidence.twice_primed.contains(name) {
            continue;
        } else if is_number || evidence.is_constant(name) {
            vocabulary.constants.insert(primed_name(name));
            let note = Note::ConstantNotVelocity(name.clone());
            notes.extend((!is_number).then(|| Remark::new(*span, note)));
        } else if !evidence.is_velocity(name) {
            notes.push(Remark::new(*span, Note::VelocityNotConstant(name.clone())));
        }
    }
    notes
}

fn is_known_to_move(name: &str, vocabulary: &Vocabulary) -> bool {
    let force = format!("f_{name}");
    vocabulary.variables.contains(name)
        || vocabulary.functions.contains(name)
        || vocabulary.variables.contains(&force)
        || vocabulary.constants.contains(&force)
}

/// The ways in which primed names are used.
#[derive(Default)]
struct Evidence {
    /// Raised to a power, as a velocity is in a kinetic energy.
    squared: FxHashSet<String>,
    /// Raised to a power, but as a factor of a dotted velocity's.
    coefficients: FxHashSet<String>,
    twice_primed: FxHashSet<String>,
}

impl Evidence {
    fn of(lines: &[Line], dotted: &FxHashSet<&str>, vocabulary: &Vocabulary) -> Self {
        let mut evidence = Self::default();
        let parsed = |line: &Line| line.body.parse(vocabulary, &mut Vec::new()).ok();
        for formula in lines.iter().filter_map(parsed) {
            for piece in pieces(&formula) {
                evidence.add(piece, dotted);
            }
        }
        evidence
    }

    fn add(&mut self, piece: &Expr, dotted: &FxHashSet<&str>) {
        self.squared.extend(raised(piece).map(str::to_owned));
        match &piece.kind {
            Kind::Name(name, 2..) => self.twice_primed.extend([name.clone()]),
            Kind::Product(factors) => {
                let names = || factors.iter().filter_map(raised);
                if names().any(|name| dotted.contains(name)) {
                    self.coefficients.extend(names().map(str::to_owned));
                }
            }
            _ => {}
        }
    }

    fn is_constant(&self, name: &str) -> bool {
        let (letter, _) = parts(name);
        let is_kinetic = self.squared.contains(name) && !self.coefficients.contains(name);
        CONSTANT_LETTERS.contains(&letter) || !(is_kinetic || COORDINATE_LETTERS.contains(&letter))
    }

    fn is_velocity(&self, name: &str) -> bool {
        self.squared.contains(name) && COORDINATE_LETTERS.contains(&parts(name).0)
    }
}

/// The name whose first derivative `formula` is a power of.
fn raised(formula: &Expr) -> Option<&str> {
    match &formula.kind {
        Kind::Power(base, _) if let Kind::Name(name, 1) = &base.kind => Some(name),
        _ => None,
    }
}
