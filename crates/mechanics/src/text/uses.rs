//! What a formula holds, directly and through the definitions that it uses.

use super::order::{by_dependence, names_used};
use super::shape::pieces;
use super::sheet::Sheet;
use actio_formula::{Expr, Kind};
use rustc_hash::FxHashSet;

/// The names `starts`, and all that their definitions use.
pub(super) fn reached<'a>(
    sheet: &'a Sheet,
    starts: impl IntoIterator<Item = &'a str>,
) -> FxHashSet<&'a str> {
    let mut reached = FxHashSet::default();
    let mut stack: Vec<&str> = starts.into_iter().collect();
    while let Some(name) = stack.pop() {
        if reached.insert(name)
            && let Some(entry) = sheet.definition(name)
        {
            stack.extend(names_used(entry, sheet));
        }
    }
    reached
}

/// The definitions that hold a velocity. There are none if some are circular.
pub(super) fn with_velocity(sheet: &Sheet) -> FxHashSet<&str> {
    let mut found = FxHashSet::default();
    for (name, entry) in by_dependence(sheet).unwrap_or_default() {
        let uses_one = names_used(entry, sheet).iter().any(|n| found.contains(n));
        if uses_one || has_derivative(&entry.body) {
            found.insert(name);
        }
    }
    found
}

/// Whether a time derivative is written in `formula` itself.
pub(super) fn has_derivative(formula: &Expr) -> bool {
    let is_derivative = |part: &&Expr| matches!(part.kind, Kind::Name(_, 1..) | Kind::Rate(_));
    pieces(formula).iter().any(is_derivative)
}
