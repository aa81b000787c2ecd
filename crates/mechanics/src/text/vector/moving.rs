//! The whole components of vectors whose derivatives are taken.

use super::expand::Expander;
use crate::text::shape::{pieces, plain_name};
use crate::text::sheet::Sheet;
use actio_formula::syntax::Listed;
use actio_formula::{Expr, Kind};
use rustc_hash::FxHashSet;

/// Names that have a meaning without a line.
const BUILT_IN: [&str; 3] = ["t", "pi", "e"];

/// The undefined names among them, which are coordinates. A sum or a multiple passes its
/// derivative on to the vectors in it.
pub(super) fn components(sheet: &Sheet, expander: &Expander) -> Vec<Listed> {
    let is_differentiated =
        |piece: &&Expr| matches!(piece.kind, Kind::Name(_, 1..) | Kind::Rate(_));
    let all = sheet.formulas().flat_map(pieces);
    let mut stack: Vec<&Expr> = all.filter(is_differentiated).collect();
    let mut seen = FxHashSet::default();
    let mut found = Vec::new();
    let mut formals = Vec::new();
    while let Some(expr) = stack.pop() {
        match &expr.kind {
            Kind::Name(name, _) | Kind::Apply(name, _)
                if expander.sizes.contains_key(&**name) && seen.insert(name) =>
            {
                stack.extend(sheet.definition(name).map(|entry| &entry.body));
                formals.extend(sheet.formals_of(name));
            }
            Kind::Negative(inner) | Kind::Quotient(inner, _) => stack.push(inner),
            // One within another is on the stack already.
            Kind::Rate(inner) if !matches!(inner.kind, Kind::Rate(_)) => stack.push(inner),
            Kind::Sum(parts) | Kind::Product(parts) => stack.extend(parts),
            Kind::Tuple(parts) => found.extend(parts),
            _ => {}
        }
    }
    let listed = |part: &Expr| {
        let name = plain_name(part).filter(|name| !BUILT_IN.contains(name))?;
        let is_formal = formals.iter().any(|formal| formal.name == name);
        (!is_formal && sheet.definition(name).is_none()).then(|| Listed {
            name: name.to_owned(),
            span: part.span,
        })
    };
    found.into_iter().filter_map(listed).collect()
}
