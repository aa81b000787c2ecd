//! Tidying the formulas of one graph.

use super::algebra::Algebra;
use super::allowance::Allowance;
use super::atom::Atoms;
use super::convert::{Converted, Converter};
use super::size;
use super::symbol::Symbol;
use super::write::{Parts, Writer};
use crate::expr::Expr;
use crate::graph::{Graph, Node};

/// Tidies the nodes of a graph. Its formulas share their named parts and one allowance, so a
/// result may depend on what was asked before.
pub struct Tidier {
    /// Nodes may be added at any time.
    pub graph: Graph,
    /// How to show each input. They must not change.
    pub symbols: Vec<Symbol>,
    atoms: Atoms,
    converted: Converted,
    allowance: Allowance,
    parts: Parts,
}

impl Tidier {
    /// `allowance` is how many operations on terms may go to trying other forms, in all.
    pub fn new(graph: Graph, symbols: Vec<Symbol>, allowance: usize) -> Self {
        Self {
            graph,
            symbols,
            atoms: Atoms::default(),
            converted: Converted::default(),
            allowance: Allowance(allowance),
            parts: Parts::default(),
        }
    }

    /// An equal node that is built from the tidy form, so that its derivatives are tidy too.
    pub fn tidy(&mut self, node: Node) -> Node {
        let polynomial = self.converter().simplest(node);
        self.converter().algebra.node_of(&polynomial)
    }

    /// The tidy form, and the node that `tidy` gives.
    pub fn show(&mut self, node: Node) -> (Expr, Node) {
        let polynomial = self.converter().simplest(node);
        let formula = self.writer().sum(&polynomial);
        (formula, self.converter().algebra.node_of(&polynomial))
    }

    /// As `tidy`, and from now on the sum stays in its brackets, as a numerator should.
    pub fn keep(&mut self, node: Node) -> Node {
        let node = self.tidy(node);
        let mut converter = self.converter();
        converter.simplest(node);
        if let Some(&outermost) = converter.term(node).atoms().last() {
            self.atoms.keep(outermost);
        }
        node
    }

    /// Roughly how many symbols `show` would print.
    pub fn size(&mut self, node: Node) -> usize {
        let polynomial = self.converter().simplest(node);
        size::printed(&self.atoms, &polynomial)
    }

    /// Whether `show` would name a part of it, which `size` counts as one symbol.
    pub fn has_parts(&mut self, node: Node) -> bool {
        let polynomial = self.converter().simplest(node);
        self.atoms.has_folded(&polynomial)
    }

    /// The parts named since the last call, with their formulas, each after those that it uses.
    pub fn take_parts(&mut self) -> Vec<(String, Expr)> {
        self.writer().take_parts()
    }

    fn converter(&mut self) -> Converter<'_> {
        let algebra = Algebra {
            graph: &mut self.graph,
            symbols: &self.symbols,
            atoms: &mut self.atoms,
            allowance: &mut self.allowance,
        };
        Converter {
            algebra,
            converted: &mut self.converted,
        }
    }

    fn writer(&mut self) -> Writer<'_> {
        Writer {
            graph: &self.graph,
            symbols: &self.symbols,
            atoms: &self.atoms,
            parts: &mut self.parts,
        }
    }
}

#[cfg(test)]
mod tests {
    use super::*;
    use crate::graph::Timeless;
    use crate::print::text;
    use crate::syntax::{Vocabulary, formula};

    /// Two constants, two positions and a velocity, with their ranks.
    const NAMES: [(&str, u8); 5] = [("m", 0), ("k", 0), ("x", 2), ("y", 2), ("v", 3)];

    fn tidied(typed: &str, allowance: usize) -> String {
        let input = |graph: &mut Graph, name: &str| {
            let index = NAMES.iter().position(|&(known, _)| known == name)?;
            Some(graph.input(index))
        };
        let expr = formula(typed, &Vocabulary::default()).unwrap();
        let mut graph = Graph::default();
        let node = graph.lower(&expr, &mut Timeless(&input)).unwrap();
        let symbol = |(order, (name, rank)): (usize, (&str, u8))| Symbol {
            name: name.to_owned(),
            primes: 0,
            rank,
            order,
        };
        let symbols = NAMES.into_iter().enumerate().map(symbol).collect();
        let (shown, _) = Tidier::new(graph, symbols, allowance).show(node);
        text(&shown)
    }

    #[test]
    fn identities_are_used_where_they_shorten() {
        let cases = [
            ("(v cos x)^2 + (v sin x)^2", "v^2"),
            ("cosh(x)^2 - sinh(x)^2", "1"),
            ("cos(y) cos(x) + sin(x) sin(y)", "cos(x - y)"),
            ("v^2/sqrt(1 - v^2) + sqrt(1 - v^2)", "1/sqrt(1 - v^2)"),
        ];
        for (typed, want) in cases {
            assert_eq!(tidied(typed, 10_000), want);
        }
    }

    #[test]
    fn velocities_lead_and_constants_gather() {
        assert_eq!(tidied("x k + v v m + m x", 10_000), "m v^2 + (m + k) x");
    }

    #[test]
    fn without_an_allowance_no_identity_is_tried() {
        assert_eq!(tidied("sin(x)^2 + cos(x)^2", 0), "sin(x)^2 + cos(x)^2");
    }
}
