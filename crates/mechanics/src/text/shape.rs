//! Taking a written formula apart.

use actio_formula::{Expr, Kind};

/// `formula` and all inside it, in reading order.
pub(super) fn pieces(formula: &Expr) -> Vec<&Expr> {
    let mut pieces = Vec::new();
    formula.walk(&mut |piece| pieces.push(piece));
    pieces
}

/// The terms of `formula`, without their signs.
pub(super) fn terms(formula: &Expr) -> impl Iterator<Item = &Expr> {
    let signed = match &formula.kind {
        Kind::Sum(terms) => terms,
        _ => std::slice::from_ref(formula),
    };
    signed.iter().map(|term| match &term.kind {
        Kind::Negative(size) => size,
        _ => term,
    })
}

/// The name that `formula` is, if it is one without a prime.
pub(super) fn plain_name(formula: &Expr) -> Option<&str> {
    match &formula.kind {
        Kind::Name(name, 0) => Some(name),
        _ => None,
    }
}

/// Each name in `formula`, with or without primes or arguments.
pub(super) fn names(formula: &Expr) -> impl Iterator<Item = &str> {
    pieces(formula)
        .into_iter()
        .filter_map(|piece| match &piece.kind {
            Kind::Name(name, _) | Kind::Apply(name, _) => Some(name.as_str()),
            _ => None,
        })
}

/// Whether it is a sum with a negative term.
pub(super) fn is_difference(formula: &Expr) -> bool {
    let is_negative = |term: &Expr| matches!(term.kind, Kind::Negative(_));
    matches!(&formula.kind, Kind::Sum(terms) if terms.iter().any(is_negative))
}

/// The operands of `formula`.
pub(super) fn inside_mut(formula: &mut Expr) -> Vec<&mut Expr> {
    match &mut formula.kind {
        Kind::Name(..) | Kind::Number(_) => Vec::new(),
        Kind::Negative(inner) | Kind::Rate(inner) => vec![inner],
        Kind::Quotient(a, b) | Kind::Power(a, b) | Kind::Partial(a, b) => vec![a, b],
        Kind::Sum(parts)
        | Kind::Product(parts)
        | Kind::Dot(parts)
        | Kind::Cross(parts)
        | Kind::Tuple(parts)
        | Kind::Call(_, parts)
        | Kind::Apply(_, parts) => parts.iter_mut().collect(),
    }
}

/// Puts `new` for each `old` in `formula`, and says whether there was one.
pub(super) fn rename(formula: &mut Expr, old: &str, new: &str) -> bool {
    if let Kind::Name(name, _) = &mut formula.kind
        && name == old
    {
        new.clone_into(name);
        return true;
    }
    let inside = inside_mut(formula).into_iter();
    let renamed = inside.map(|part| rename(part, old, new));
    renamed.filter(|&found| found).count() > 0
}

/// Whether `name` stands for a component of a vector or the square of a length, and so was not typed.
pub(super) fn is_implied(name: &str) -> bool {
    name.ends_with(')')
}
