//! Functions of a vector, as in `V(r) = -k/|r|`.

use crate::text::shape::{inside_mut, pieces};
use crate::text::sheet::Sheet;
use actio_formula::name::{arrowed, unarrowed};
use actio_formula::syntax::{Head, Primed, primed_name};
use actio_formula::{Expr, Kind};
use rustc_hash::FxHashMap;

/// Makes a plain definition of each function that is only called with the names of its own
/// arguments, if one of those has a formula. That is its meaning anyway, and it lets r be a vector.
pub(super) fn drop_arguments(sheet: &mut Sheet) {
    let has_formula = |name: &str| {
        sheet
            .definition(name)
            .is_some_and(|own| own.value.is_none())
    };
    let may_be_vector =
        |formal: &Primed| has_formula(&formal.name) || has_formula(&arrowed(&formal.name));
    let mut is_plain: FxHashMap<String, bool> = FxHashMap::default();
    for piece in sheet.formulas().flat_map(pieces) {
        if let Kind::Apply(name, arguments) = &piece.kind {
            let formals = sheet.formals_of(name);
            *is_plain.entry(name.clone()).or_insert(true) &= formals.iter().any(may_be_vector)
                && formals.len() == arguments.len()
                && formals.iter().zip(arguments).all(is_own)
                && sheet.definition(&primed_name(name)).is_none();
        }
    }
    let is_plain = |name: &str| is_plain.get(name) == Some(&true);
    for entry in &mut sheet.entries {
        if let Head::Definition { name, formals } = &mut entry.line.head
            && is_plain(name)
        {
            formals.clear();
        }
    }
    for formula in sheet.formulas_mut() {
        drop_in(formula, &is_plain);
    }
}

fn is_own((formal, argument): (&Primed, &Expr)) -> bool {
    matches!(&argument.kind, Kind::Name(name, primes)
        if unarrowed(name) == formal.name && *primes == formal.primes)
}

fn drop_in(formula: &mut Expr, is_plain: &dyn Fn(&str) -> bool) {
    if let Kind::Apply(name, _) = &formula.kind
        && is_plain(name)
    {
        formula.kind = Kind::Name(name.clone(), 0);
    }
    for part in inside_mut(formula) {
        drop_in(part, is_plain);
    }
}
