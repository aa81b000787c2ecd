//! Telling the Lagrangian from a length, where a text calls both of them L.

use super::custom::Custom;
use super::key::Key;
use super::note::Note;
use super::shape::{is_difference, names, plain_name, terms};
use super::vocabulary::{constant, vocabulary};
use actio_formula::syntax::{Head, LAGRANGIAN, Line, Listed, Vocabulary};
use actio_formula::{Expr, Remark};
use rustc_hash::FxHashMap;

/// Drops an `L = T - V` that only announces the next L. If the formula of L then uses L, gives it
/// the name [`LAGRANGIAN`]. The `known` names stay whole.
pub(super) fn set_apart(lines: &mut Vec<Line>, known: &[Listed], text: &str) -> Vec<Remark<Note>> {
    let has_l = |line: &Line| line.body.span.of(text).contains('L');
    let is_repeated = |name: &str| places(lines, name).len() > 1;
    if !lines.iter().any(has_l) && !is_repeated("L") && !is_repeated(LAGRANGIAN) {
        return Vec::new();
    }
    let vocabulary = vocabulary(lines, known, &mut Vec::new());
    let dropped = |name| drop_announcement(name, lines, &vocabulary);
    let mut notes: Vec<_> = ["L", LAGRANGIAN].into_iter().filter_map(dropped).collect();
    if let [only] = formulas_of("L", lines, &vocabulary)[..]
        && places(lines, LAGRANGIAN).is_empty()
        && uses_length(&lines[only], lines, &vocabulary)
    {
        lines[only].head = Head::Definition {
            name: LAGRANGIAN.to_owned(),
            formals: Vec::new(),
        };
        notes.push(Remark::new(lines[only].head_span, Note::LengthInLagrangian));
    }
    notes
}

/// Drops the first of two lines for `name` if it is T − V, and the lines of energies that then are idle.
/// There is a note if they had any.
fn drop_announcement(
    name: &str,
    lines: &mut Vec<Line>,
    vocabulary: &Vocabulary,
) -> Option<Remark<Note>> {
    let [first, second] = formulas_of(name, lines, vocabulary)[..] else {
        return None;
    };
    let announced = parsed(&lines[first], vocabulary)?;
    let energies: Vec<&str> = terms(&announced).map(plain_name).collect::<Option<_>>()?;
    let is_announcement =
        is_difference(&announced) && energies.iter().all(|name| Custom::is_energy(name));
    if !is_announcement || is_step(&parsed(&lines[second], vocabulary)?) {
        return None;
    }
    let is_defined = energies.iter().any(|name| !places(lines, name).is_empty());
    let note = Remark::new(lines[second].head_span, Note::Restated);
    lines.remove(first);
    let formulas: Vec<Expr> = lines
        .iter()
        .filter_map(|line| parsed(line, vocabulary))
        .collect();
    for energy in energies {
        if formulas.iter().flat_map(names).all(|name| name != energy) {
            let key = Some(Key::Name(energy.to_owned()));
            lines.retain(|line| Key::of(&line.head) != key);
        }
    }
    is_defined.then_some(note)
}

/// Where the lines that define `name` are.
fn places(lines: &[Line], name: &str) -> Vec<usize> {
    let key = Some(Key::Name(name.to_owned()));
    let defines = |&at: &usize| Key::of(&lines[at].head) == key;
    (0..lines.len()).filter(defines).collect()
}

fn formulas_of(name: &str, lines: &[Line], vocabulary: &Vocabulary) -> Vec<usize> {
    let mut places = places(lines, name);
    places.retain(|&at| constant(&lines[at].body, vocabulary).is_none());
    places
}

fn parsed(line: &Line, vocabulary: &Vocabulary) -> Option<Expr> {
    line.body.parse(vocabulary, &mut Vec::new()).ok()
}

/// Whether this formula of L is a step of a program, such as `L + …` or `2 L`.
fn is_step(formula: &Expr) -> bool {
    let is_multiple = |term| names(term).eq(["L"]);
    terms(formula).any(is_multiple)
}

/// Whether `line` leads to the name L.
fn uses_length(line: &Line, lines: &[Line], vocabulary: &Vocabulary) -> bool {
    let mut stack = Vec::from_iter(parsed(line, vocabulary));
    if stack.iter().any(is_step) {
        return false;
    }
    let mut unseen: FxHashMap<Key, &Line> = lines
        .iter()
        .filter_map(|line| Some((Key::of(&line.head)?, line)))
        .collect();
    while let Some(formula) = stack.pop() {
        for name in names(&formula) {
            if name == "L" {
                return true;
            }
            let definition = unseen.remove(&Key::Name(name.to_owned()));
            stack.extend(definition.and_then(|line| parsed(line, vocabulary)));
        }
    }
    false
}
