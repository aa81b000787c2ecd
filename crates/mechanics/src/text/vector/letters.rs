//! The names that go with a vector: its bold letter, its length and its components.

use super::algebra::Checked;
use crate::text::key::Key;
use crate::text::shape::{inside_mut, names, pieces};
use crate::text::sheet::{Entry, Sheet};
use crate::text::uses::reached;
use actio_formula::name::{ARROW, arrowed, unarrowed, unicode};
use actio_formula::{Expr, Function, Kind, Remark};
use rustc_hash::FxHashSet;

pub(super) const AXES: [char; 3] = ['x', 'y', 'z'];

/// The name of a component of `vector`.
pub(super) fn component(vector: &str, axis: usize) -> String {
    format!("{}({vector})", AXES[axis])
}

/// The name of the square of `length`.
pub(super) fn square_of(length: &str) -> String {
    format!("square({length})")
}

/// A line that follows from `source`, and has its place.
pub(super) fn implied(source: &Entry, key: Key, body: Expr) -> Entry {
    let mut line = source.line.clone();
    line.is_plotted = false;
    Entry {
        key,
        line,
        body,
        value: None,
        range: None,
    }
}

/// Refuses a bold letter that has no line.
pub(super) fn check_defined(sheet: &Sheet) -> Checked<()> {
    for piece in sheet.formulas().flat_map(pieces) {
        if let Kind::Name(name, _) = &piece.kind
            && name.contains(ARROW)
            && sheet.definition(name).is_none()
        {
            let mistake = actio_formula::Mistake::Vector(unicode(&unarrowed(name), 0));
            return Err(Remark::new(piece.span, mistake));
        }
    }
    Ok(())
}

/// Sets each vector in `formula` in bold.
pub(super) fn embolden(formula: &mut Expr, is_vector: &dyn Fn(&str) -> bool) {
    if let Kind::Name(name, _) | Kind::Apply(name, _) = &mut formula.kind
        && is_vector(name)
    {
        *name = arrowed(name);
    }
    for part in inside_mut(formula) {
        embolden(part, is_vector);
    }
}

/// The names that formulas use, and to which no line gives a meaning.
fn open_names(sheet: &Sheet) -> FxHashSet<&str> {
    let mut open: FxHashSet<&str> = sheet.formulas().flat_map(names).collect();
    for (name, _) in sheet.definitions() {
        open.remove(name);
    }
    for listed in sheet.declared.iter().flatten() {
        open.remove(listed.name.as_str());
    }
    open.remove("t");
    open
}

/// A line `r = |𝐫|` for each plain letter that is a length. The r of `𝐫 = r (cos φ, sin φ)` is
/// none, nor is the g of `𝐠 = (0, -g)`.
pub(super) fn lengths(sheet: &Sheet) -> Vec<Entry> {
    let open = open_names(sheet);
    let mut lengths = Vec::new();
    for (name, entry) in sheet.definitions() {
        let plain = unarrowed(name);
        if open.contains(&*plain) && !reached(sheet, [name]).contains(&*plain) {
            let placed = |kind| Expr::at(entry.line.head_span, kind);
            let vector = placed(Kind::Name(name.to_owned(), 0));
            let length = placed(Kind::Call(Function::Abs, vec![vector]));
            lengths.push(implied(entry, Key::Name(plain), length));
        }
    }
    lengths
}

/// A line for each `r_x` that is a component of one of these `vectors`, which are written out.
/// The v_x of `v = (v_x, v_y)` needs none.
pub(super) fn subscripted(sheet: &Sheet, vectors: &[Entry]) -> Vec<Entry> {
    let mut open = open_names(sheet);
    let mut found = Vec::new();
    for vector in vectors.iter().filter_map(|entry| entry.key.defined()) {
        let owns = [0, 1, 2].map(|axis| component(vector, axis));
        for (own, axis) in owns.iter().zip(AXES) {
            let typed = format!("{}_{axis}", unarrowed(vector));
            if let Some(entry) = sheet.definition(own)
                && !typed.starts_with("f_")
                && open.remove(&*typed)
                && !reached(sheet, owns.iter().map(String::as_str)).contains(&*typed)
            {
                let body = Expr::at(entry.line.head_span, Kind::Name(own.clone(), 0));
                found.push(implied(entry, Key::Name(typed), body));
            }
        }
    }
    found
}
