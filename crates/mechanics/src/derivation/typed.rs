//! L as it was typed, where it has vectors that the derivation writes out.

use crate::model::Model;
use actio_formula::name::ARROW;
use actio_formula::{Expr, Kind};

/// The formula of L, with those of T and U in place of their names. `None` without vectors.
pub(super) fn lagrangian(model: &Model) -> Option<Expr> {
    let formula = definition(model, "Lagrangian").or_else(|| definition(model, "L"))?;
    let typed = match &formula.kind {
        Kind::Sum(terms) => Expr::sum(terms.iter().map(|term| opened(model, term)).collect()),
        _ => opened(model, formula),
    };
    let mut has_vector = false;
    typed.walk(&mut |part| {
        has_vector |= match &part.kind {
            Kind::Name(name, _) | Kind::Apply(name, _) => name.contains(ARROW),
            kind => matches!(kind, Kind::Tuple(_)),
        }
    });
    has_vector.then_some(typed)
}

fn definition<'a>(model: &'a Model, name: &str) -> Option<&'a Expr> {
    let defines =
        |(left, _): &&(Expr, Expr)| matches!(&left.kind, Kind::Name(own, 0) if own == name);
    model.formulas.iter().find(defines).map(|(_, right)| right)
}

/// The formula that a `term` stands for, if it is a name.
fn opened(model: &Model, term: &Expr) -> Expr {
    match &term.kind {
        Kind::Name(name, 0) => definition(model, name).unwrap_or(term).clone(),
        Kind::Negative(size) => opened(model, size).negated(),
        _ => term.clone(),
    }
}
