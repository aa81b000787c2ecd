//! How terms are gathered, and the order of terms and of factors.

use super::atom::{Atom, Atoms};
use super::monomial::{AtomId, Factor, Monomial, WHOLE};
use super::polynomial::Polynomial;
use super::symbol::VELOCITY_RANK;
use crate::sort::Sort;
use std::cmp::Reverse;
use std::collections::BTreeMap;

/// A printed term: coefficient × (a sum of constants) × factors, as in ½(m₁ + m₂)l².
pub(super) struct Term {
    pub coefficient: f64,
    pub constants: Option<Polynomial>,
    pub monomial: Monomial,
}

/// A sum as a product.
pub(super) struct Factored {
    /// One term.
    pub content: Polynomial,
    /// A sum that does not print with a leading minus.
    pub rest: Polynomial,
}

/// Where an atom goes in a product. Less comes first, and the fields count in order.
#[derive(PartialEq, Eq, PartialOrd, Ord)]
pub(super) enum Place {
    Pi,
    ConstantGroup(AtomId),
    Algebraic {
        rank: u8,
        is_compound: bool,
        order: usize,
        atom: AtomId,
    },
    /// `index` is that of the function, or of the atom for a curve.
    Call {
        is_trigonometric: bool,
        first_symbol: usize,
        index: usize,
    },
}

/// Where a term goes in a sum. Less comes first, and the fields count in order.
#[derive(PartialEq, Eq, PartialOrd, Ord)]
struct Precedence {
    rank: Reverse<Option<u8>>,
    degree: i64,
    /// The factors of the highest rank, with their exponents.
    leading: Vec<(Place, Reverse<i64>)>,
    factors: usize,
}

/// Where `id` goes in a product, as in 2π(m₁ + m₂) l ẋ cos θ.
pub(super) fn place(atoms: &Atoms, id: AtomId) -> Place {
    let entry = &atoms[id];
    match &entry.atom {
        Atom::Pi => Place::Pi,
        Atom::Group(_) if atoms.is_constant(id) => Place::ConstantGroup(id),
        Atom::Symbol(_) | Atom::Group(_) | Atom::Power(..) => Place::Algebraic {
            rank: entry.rank,
            is_compound: !matches!(entry.atom, Atom::Symbol(_)),
            order: entry.order.unwrap_or(0),
            atom: id,
        },
        Atom::Call(function, arguments) => {
            let orders = arguments[0]
                .factors()
                .filter_map(|factor| atoms[factor.atom].order);
            Place::Call {
                is_trigonometric: function.is_trigonometric(),
                first_symbol: orders.min().unwrap_or(0),
                index: *function as usize,
            }
        }
        Atom::Curve(..) => Place::Call {
            is_trigonometric: false,
            first_symbol: 0,
            index: id.index,
        },
    }
}

fn precedence(atoms: &Atoms, monomial: &Monomial) -> Precedence {
    let factors = monomial.factors();
    let rank = factors.iter().map(|factor| atoms[factor.atom].rank).max();
    let leading = || {
        factors
            .iter()
            .filter(|factor| Some(atoms[factor.atom].rank) == rank)
    };
    // Kinetic energy leads, while a potential runs from low powers to high.
    let degree = if rank >= Some(VELOCITY_RANK) {
        let degree: i64 = leading().map(|factor| kinetic_degree(atoms, factor)).sum();
        -degree.min(2 * WHOLE)
    } else {
        leading().map(|factor| factor.exponent.abs()).sum()
    };
    let mut leading: Vec<_> = leading()
        .map(|factor| (place(atoms, factor.atom), Reverse(factor.exponent)))
        .collect();
    leading.order_by(|(a, _), (b, _)| a.cmp(b));
    Precedence {
        rank: Reverse(rank),
        degree,
        leading,
        factors: factors.len(),
    }
}

/// A bracket of velocities counts as quadratic.
fn kinetic_degree(atoms: &Atoms, factor: &Factor) -> i64 {
    match atoms.inside(factor.atom) {
        Some(_) => 2 * factor.exponent.abs(),
        None => factor.exponent.abs(),
    }
}

/// The terms as they are printed, in order.
pub(super) fn arranged(atoms: &Atoms, polynomial: &Polynomial) -> Vec<Term> {
    let mut terms = gathered(atoms, polynomial);
    terms.sort_by_cached_key(|term| precedence(atoms, &term.monomial));
    if let [first, second] = terms.as_slice()
        && second.coefficient > 0.0
        && (first.coefficient < 0.0 || starts_with_number(atoms, polynomial))
    {
        terms.swap(0, 1);
    }
    terms
}

/// Whether 1 leads, as in 1 − cos θ and 1 − v²/c², unlike x − 1.
fn starts_with_number(atoms: &Atoms, polynomial: &Polynomial) -> bool {
    let is_symbol = |monomial: &Monomial| match monomial.factors() {
        [only] => only.exponent == WHOLE && atoms[only.atom].order.is_some(),
        _ => false,
    };
    polynomial.len() == 2
        && polynomial.coefficient(&Monomial::ONE).abs() == 1.0
        && !polynomial.monomials().any(is_symbol)
}

/// Whether the term that should lead is negative.
pub(super) fn leads_with_minus(atoms: &Atoms, polynomial: &Polynomial) -> bool {
    if starts_with_number(atoms, polynomial) {
        return polynomial.coefficient(&Monomial::ONE) < 0.0;
    }
    let terms = gathered(atoms, polynomial);
    let first = terms
        .iter()
        .min_by_key(|term| precedence(atoms, &term.monomial));
    first.is_some_and(|term| term.coefficient < 0.0)
}

/// Takes out what all terms share, and any leading minus.
pub(super) fn factored(atoms: &Atoms, polynomial: &Polynomial) -> Factored {
    let content = polynomial.content();
    let rest = polynomial.times(&content.raised(-WHOLE));
    if leads_with_minus(atoms, &rest) {
        Factored {
            content: content.scaled(-1.0),
            rest: rest.scaled(-1.0),
        }
    } else {
        Factored { content, rest }
    }
}

/// The terms, with those that differ only in constants made one. Wholly constant terms stay apart.
pub(super) fn gathered(atoms: &Atoms, polynomial: &Polynomial) -> Vec<Term> {
    let mut multiples: BTreeMap<Monomial, Polynomial> = BTreeMap::new();
    for (monomial, coefficient) in polynomial.terms() {
        let (constants, variables) = monomial.partition(|atom| atoms.is_constant(atom));
        if variables == Monomial::ONE {
            multiples
                .entry(constants)
                .or_default()
                .add(Monomial::ONE, coefficient);
        } else {
            multiples
                .entry(variables)
                .or_default()
                .add(constants, coefficient);
        }
    }
    multiples
        .into_iter()
        .filter_map(|(shared, multiple)| term(atoms, shared, multiple))
        .collect()
}

/// `shared` times a `multiple` that is constant, unless that is zero.
fn term(atoms: &Atoms, shared: Monomial, multiple: Polynomial) -> Option<Term> {
    let Factored { content, rest } = if multiple.len() > 1 {
        factored(atoms, &multiple)
    } else {
        Factored {
            content: multiple,
            rest: Polynomial::default(),
        }
    };
    let product = content.times(&Polynomial::term(shared, 1.0));
    let (monomial, coefficient) = product.terms().next()?;
    Some(Term {
        coefficient,
        constants: (!rest.is_zero()).then_some(rest),
        monomial: monomial.clone(),
    })
}
