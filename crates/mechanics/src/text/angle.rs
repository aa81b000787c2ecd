//! Undefined names inside a formula that is differentiated, which may be meant to move.

use super::shape::{names, pieces, plain_name, terms};
use super::sheet::Sheet;
use super::uses::{has_derivative, reached};
use actio_formula::name::parts;
use actio_formula::{Expr, Function, Kind, Sort, Span};
use rustc_hash::FxHashSet;

/// Whether `name` has a letter that is customary for an angle that moves.
pub(super) fn is_named_as_angle(name: &str) -> bool {
    let (letter, subscript) = parts(name);
    matches!(letter, "theta" | "phi" | "varphi" | "psi" | "th") && subscript != "0"
}

/// Whether `name` has a letter that is customary for a length that moves. x₀ and x_eq are fixed.
pub(super) fn is_named_as_position(name: &str) -> bool {
    let (letter, subscript) = parts(name);
    let is_fixed = matches!(subscript, "0" | "o" | "e" | "eq" | "max" | "min" | "ref");
    matches!(letter, "x" | "y" | "z" | "q" | "s") && !is_fixed
}

/// Each formula whose time derivative is taken, and each definition that those use.
pub(super) fn differentiated(sheet: &Sheet) -> Vec<&Expr> {
    let mut formulas = Vec::new();
    let mut primed = Vec::new();
    for entry in &sheet.entries {
        let mut end_of_rate = 0;
        for piece in pieces(&entry.body) {
            match &piece.kind {
                Kind::Name(name, 1..) => primed.push(name.as_str()),
                Kind::Rate(inner) if piece.span.start >= end_of_rate => {
                    end_of_rate = piece.span.end;
                    primed.extend(names(inner));
                    formulas.push(&**inner);
                }
                _ => {}
            }
        }
    }
    let used = reached(sheet, primed).into_iter();
    formulas.extend(used.filter_map(|name| Some(&sheet.definition(name)?.body)));
    formulas.order_by_key(|formula| formula.span.start);
    formulas
}

/// The names in `formula` that are a whole term in the argument of a sine, cosine or tangent. The
/// phase in cos(ωt + φ) is none.
pub(super) fn angles(formula: &Expr) -> Vec<(&str, Span)> {
    let mut angles = Vec::new();
    for piece in pieces(formula) {
        if let Kind::Call(Function::Sin | Function::Cos | Function::Tan, inside) = &piece.kind
            && names(&inside[0]).all(|name| name != "t")
        {
            let named = |term| Some((plain_name(term)?, term.span));
            angles.extend(terms(&inside[0]).filter_map(named));
        }
    }
    angles
}

/// Each use of an undefined angle in a formula that is differentiated. An angle that occurs
/// elsewhere too is more likely a fixed slope, and counts only if it is named like one that moves.
pub(super) fn hidden_angles(sheet: &Sheet) -> Vec<(&str, Span)> {
    let formulas = differentiated(sheet);
    let inside = formulas.iter().flat_map(|formula| pieces(formula));
    let places: FxHashSet<usize> = inside.map(|piece| piece.span.start).collect();
    let all = sheet.entries.iter().flat_map(|entry| pieces(&entry.body));
    let outside = all.filter(|piece| !places.contains(&piece.span.start));
    let elsewhere: FxHashSet<&str> = outside.filter_map(plain_name).collect();
    let is_hidden = |(name, _): &(&str, Span)| {
        let is_defined = *name == "pi" || sheet.definition(name).is_some();
        !is_defined && (is_named_as_angle(name) || !elsewhere.contains(name))
    };
    let all_angles = formulas.into_iter().flat_map(angles);
    all_angles.filter(is_hidden).collect()
}

/// Each use of an undefined position in a formula that is differentiated.
pub(super) fn hidden_positions(sheet: &Sheet) -> Vec<(&str, Span)> {
    let has_radius = has_radial_term(sheet);
    let is_hidden = |(name, _): &(&str, Span)| {
        let may_move = is_named_as_position(name) || (*name == "r" && has_radius);
        may_move && sheet.definition(name).is_none()
    };
    let inside = differentiated(sheet).into_iter().flat_map(pieces);
    let named = inside.filter_map(|piece| Some((plain_name(piece)?, piece.span)));
    named.filter(is_hidden).collect()
}

/// Whether there is a term such as k/r, which would be idle if r were a fixed radius.
fn has_radial_term(sheet: &Sheet) -> bool {
    let is_formula = |name: &str| {
        sheet
            .definition(name)
            .is_some_and(|line| line.value.is_none())
    };
    let varies =
        |name: &str| is_formula(name) || is_named_as_angle(name) || is_named_as_position(name);
    let is_radial = |term: &Expr| {
        !has_derivative(term) && names(term).any(|name| name == "r") && !names(term).any(varies)
    };
    let energies = ["L", "U", "V"].map(|name| sheet.definition(name));
    let mut all = energies.iter().flatten().flat_map(|line| terms(&line.body));
    all.any(is_radial)
}
