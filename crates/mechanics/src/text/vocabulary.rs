//! The names that a text defines, found before its formulas are parsed.

use super::note::Note;
use super::primes;
use actio_formula::graph::{Graph, Timeless};
use actio_formula::syntax::{Head, Line, Listed, Mark, Phrase, Primed, Vocabulary, primed_name};
use actio_formula::tape::Tape;
use actio_formula::{Expr, Remark};

/// The vocabulary of a text with these lines and `declared` coordinates. Choices go to `notes`.
pub(super) fn vocabulary(
    lines: &[Line],
    declared: &[Listed],
    notes: &mut Vec<Remark<Note>>,
) -> Vocabulary {
    let mut vocabulary = Vocabulary::default();
    vocabulary
        .variables
        .extend(declared.iter().map(|listed| listed.name.clone()));
    let none = Vocabulary::default();
    for line in lines {
        add_head(line, &none, &mut vocabulary);
    }
    let derivatives: Vec<_> = lines
        .iter()
        .flat_map(|line| line.body.derivatives(&vocabulary))
        .collect();
    notes.extend(primes::settle(lines, &derivatives, &mut vocabulary));
    for derivative in derivatives {
        let is_constant = vocabulary
            .constants
            .contains(&primed_name(&derivative.name));
        if derivative.mark == Mark::Dot || !is_constant {
            vocabulary.variables.insert(derivative.name);
        }
    }
    vocabulary
}

/// Whether a line is a number is judged with `none` of the names.
fn add_head(line: &Line, none: &Vocabulary, vocabulary: &mut Vocabulary) {
    let is_number = || constant(&line.body, none).is_some();
    match &line.head {
        Head::Definition { name, formals } if !formals.is_empty() => {
            vocabulary.functions.insert(name.clone());
            vocabulary
                .constants
                .extend(formals.iter().map(|formal| formal.name.clone()));
        }
        Head::Definition { name, .. } if is_number() => {
            vocabulary.constants.insert(name.clone());
        }
        Head::Definition { name, .. } | Head::Initial(Primed { name, .. }) => {
            vocabulary.variables.insert(name.clone());
        }
        Head::None | Head::Keyword(_) => {}
    }
}

/// The value of a phrase that is just a number, such as 2 or π/4. It may not be finite.
pub(super) fn constant(phrase: &Phrase, vocabulary: &Vocabulary) -> Option<f64> {
    if !phrase.may_be_constant(vocabulary) {
        return None;
    }
    value(&phrase.parse(vocabulary, &mut Vec::new()).ok()?, vocabulary)
}

/// As [`constant`], for a phrase that is parsed.
pub(super) fn value(expr: &Expr, vocabulary: &Vocabulary) -> Option<f64> {
    let built_in = |graph: &mut Graph, name: &str| {
        let is_redefined =
            vocabulary.constants.contains(name) || vocabulary.variables.contains(name);
        if is_redefined {
            None
        } else {
            graph.constant(name)
        }
    };
    let mut graph = Graph::default();
    let node = graph.lower(expr, &mut Timeless(&built_in)).ok()?;
    Some(Tape::new(&graph, &[node]).run(&[])[0])
}
