//! From a polynomial to a written formula, in which large atoms are named parts.

use super::atom::{Atom, Atoms};
use super::fraction::Fraction;
use super::monomial::{AtomId, Monomial, WHOLE, exponent_value};
use super::order::{self, Term};
use super::polynomial::Polynomial;
use super::symbol::Symbol;
use crate::expr::{Expr, Kind};
use crate::function::Function;
use crate::graph::Graph;
use crate::name;
use crate::sort::Sort;

/// Parts are named by the first of these that the text does not use.
const PART_LETTERS: [&str; 5] = ["A", "B", "C", "S", "Z"];

/// The folded atoms that have been given a name.
#[derive(Default)]
pub(super) struct Parts {
    /// In the order of their numbers.
    named: Vec<AtomId>,
    /// How many have had their definitions taken.
    taken: usize,
}

/// Writes polynomials, and names the parts that it meets.
pub(super) struct Writer<'a> {
    pub graph: &'a Graph,
    pub symbols: &'a [Symbol],
    pub atoms: &'a Atoms,
    pub parts: &'a mut Parts,
}

impl Writer<'_> {
    /// The formula of `polynomial`.
    pub fn sum(&mut self, polynomial: &Polynomial) -> Expr {
        let terms = order::arranged(self.atoms, polynomial);
        Expr::sum(terms.iter().map(|term| self.term(term)).collect())
    }

    /// The parts named since the last call, with their formulas, each after those that it uses.
    pub fn take_parts(&mut self) -> Vec<(String, Expr)> {
        let mut parts = Vec::new();
        // Writing out one part may name more.
        while let Some(&id) = self.parts.named.get(self.parts.taken) {
            let name = self.part_name(self.parts.taken);
            parts.push((id, (name, self.unfolded(id))));
            self.parts.taken += 1;
        }
        parts.order_by_key(|&(id, _)| id);
        parts.into_iter().map(|(_, part)| part).collect()
    }

    fn term(&mut self, term: &Term) -> Expr {
        let mut above = Vec::new();
        let mut below = Vec::new();
        if let Some(constants) = &term.constants {
            above.push(self.sum(constants));
        }
        let mut factors = term.monomial.factors().to_vec();
        factors.sort_by_cached_key(|factor| order::place(self.atoms, factor.atom));
        for factor in factors {
            let side = if factor.exponent > 0 {
                &mut above
            } else {
                &mut below
            };
            side.push(raised(self.atom(factor.atom), factor.exponent.abs()));
        }
        let size = quotient(Fraction::of(term.coefficient.abs()), above, below);
        if term.coefficient < 0.0 {
            size.negated()
        } else {
            size
        }
    }

    fn atom(&mut self, id: AtomId) -> Expr {
        if !self.atoms[id].is_folded {
            return self.unfolded(id);
        }
        let named = &mut self.parts.named;
        let index = named
            .iter()
            .position(|&part| part == id)
            .unwrap_or(named.len());
        if index == named.len() {
            named.push(id);
        }
        Expr::name(self.part_name(index), 0)
    }

    fn part_name(&self, index: usize) -> String {
        let is_used = |letter: &str| {
            let mut names = self.symbols.iter().map(|symbol| name::parts(&symbol.name));
            names.any(|(base, _)| base == letter)
        };
        let letter = PART_LETTERS.into_iter().find(|letter| !is_used(letter));
        format!("{}{}", letter.unwrap_or("part"), index + 1)
    }

    fn unfolded(&mut self, id: AtomId) -> Expr {
        match &self.atoms[id].atom {
            Atom::Symbol(input) => match self.symbols.get(*input) {
                Some(symbol) => Expr::name(&symbol.name, symbol.primes),
                None => Expr::name("unknown", 0),
            },
            Atom::Pi => Expr::name("pi", 0),
            Atom::Group(inside) => self.group(inside),
            Atom::Power(base, exponent) => self.sum(base).raised(self.sum(exponent)),
            Atom::Call(function, arguments) => {
                let arguments = arguments.iter().map(|argument| self.sum(argument));
                Kind::Call(*function, arguments.collect()).into()
            }
            Atom::Curve(index, position) => self.curve(*index, position),
        }
    }

    /// In brackets a lone constant leads, so that m₁ + m₂ sin²θ reads as 1 + x² does.
    fn group(&mut self, inside: &Polynomial) -> Expr {
        let is_constant = |monomial: &&Monomial| {
            let factors = monomial.factors();
            !factors.is_empty()
                && factors
                    .iter()
                    .all(|factor| self.atoms.is_constant(factor.atom))
        };
        let constant_leads = !inside.is_simple()
            && inside.monomials().filter(is_constant).count() == 1
            && inside.coefficients().all(|coefficient| coefficient > 0.0);
        let mut sum = self.sum(inside);
        if let Kind::Sum(terms) = &mut sum.kind
            && terms.len() == 2
            && constant_leads
        {
            terms.swap(0, 1);
        }
        sum
    }

    fn curve(&mut self, index: usize, position: &Polynomial) -> Expr {
        let mut arguments = vec![self.sum(position)];
        let curve = &self.graph.curves[index];
        for (&knot, &height) in curve.knots.iter().zip(&curve.heights) {
            arguments.extend([Expr::number(knot), Expr::number(height)]);
        }
        Kind::Call(Function::Curve, arguments).into()
    }
}

/// `base` to a positive power, in sixtieths.
fn raised(base: Expr, exponent: i64) -> Expr {
    if exponent == WHOLE {
        base
    } else if exponent == WHOLE / 2 {
        Kind::Call(Function::Sqrt, vec![base]).into()
    } else {
        base.raised(Fraction::of(exponent_value(exponent)).written())
    }
}

/// The coefficient stands in front, as in ½mv², or joins a fraction that is there, as in p²/2m.
fn quotient(coefficient: Fraction, mut above: Vec<Expr>, mut below: Vec<Expr>) -> Expr {
    let Fraction {
        numerator,
        denominator,
    } = coefficient;
    if below.is_empty() {
        if numerator != 1.0 || denominator != 1.0 {
            above.insert(0, coefficient.written());
        }
        return Expr::product(above);
    }
    if numerator != 1.0 {
        above.insert(0, Expr::number(numerator));
    }
    if denominator != 1.0 {
        below.insert(0, Expr::number(denominator));
    }
    Expr::product(above).over(Expr::product(below))
}
