//! The things that polynomials are in, and what is known of each.

use super::monomial::AtomId;
use super::polynomial::Polynomial;
use super::symbol::CONSTANT_RANK;
use crate::function::Function;
use crate::graph::Node;
use rustc_hash::FxHashMap;
use std::ops::Index;

/// Something that is not multiplied out.
#[derive(Clone, Debug, PartialEq, Eq, Hash)]
pub(super) enum Atom {
    /// An input of the graph.
    Symbol(usize),
    Pi,
    /// Something in brackets or under a root.
    Group(Polynomial),
    /// A power whose exponent is not a small number of sixtieths.
    Power(Polynomial, Polynomial),
    Call(Function, Vec<Polynomial>),
    /// One of the graph's curves, at a position.
    Curve(usize, Polynomial),
}

impl Atom {
    /// The polynomials directly inside it.
    pub fn contents(&self) -> Vec<&Polynomial> {
        match self {
            Atom::Symbol(_) | Atom::Pi => Vec::new(),
            Atom::Group(inside) | Atom::Curve(_, inside) => vec![inside],
            Atom::Power(base, exponent) => vec![base, exponent],
            Atom::Call(_, arguments) => arguments.iter().collect(),
        }
    }
}

/// An atom, with what is worked out when it is made.
pub(super) struct Entry {
    pub atom: Atom,
    /// A node that equals it.
    pub node: Node,
    /// The highest rank of a symbol in it.
    pub rank: u8,
    /// For a symbol, its place among those of its rank.
    pub order: Option<usize>,
    /// The symbols that it prints as; 1 if it is folded.
    pub size: usize,
    /// Whether it is so large that it prints as the name of a part.
    pub is_folded: bool,
    /// Whether it is a bracket that is never multiplied out.
    pub is_kept: bool,
}

/// Every atom made so far, each once.
#[derive(Default)]
pub(super) struct Atoms {
    entries: Vec<Entry>,
    ids: FxHashMap<Atom, AtomId>,
}

impl Index<AtomId> for Atoms {
    type Output = Entry;

    fn index(&self, id: AtomId) -> &Entry {
        &self.entries[id.index]
    }
}

impl Atoms {
    /// The id of `atom`, if it has been made.
    pub fn find(&self, atom: &Atom) -> Option<AtomId> {
        self.ids.get(atom).copied()
    }

    /// Adds an atom that is new.
    pub fn insert(&mut self, entry: Entry) -> AtomId {
        let id = AtomId {
            index: self.entries.len(),
        };
        self.ids.insert(entry.atom.clone(), id);
        self.entries.push(entry);
        id
    }

    /// From now on, this bracket is not multiplied out.
    pub fn keep(&mut self, id: AtomId) {
        self.entries[id.index].is_kept = true;
    }

    /// What is in the brackets, if the atom is a group.
    pub fn inside(&self, id: AtomId) -> Option<&Polynomial> {
        match &self[id].atom {
            Atom::Group(inside) => Some(inside),
            _ => None,
        }
    }

    /// Whether it holds only constants.
    pub fn is_constant(&self, id: AtomId) -> bool {
        self[id].rank == CONSTANT_RANK
    }

    /// Whether `polynomial` holds a folded atom, at any depth.
    pub fn has_folded(&self, polynomial: &Polynomial) -> bool {
        polynomial.factors().any(|factor| {
            let entry = &self[factor.atom];
            let has_one = |inside| self.has_folded(inside);
            entry.is_folded || entry.atom.contents().into_iter().any(has_one)
        })
    }

    /// The highest rank in `polynomial`.
    pub fn rank_of(&self, polynomial: &Polynomial) -> u8 {
        let ranks = polynomial.factors().map(|factor| self[factor.atom].rank);
        ranks.max().unwrap_or(CONSTANT_RANK)
    }
}
