//! A derivation in progress.

use super::equation::{Equation, Relation, Topic};
use super::notation::{Block, multiplier_inputs, symbols};
use crate::derivatives::Derivatives;
use crate::inputs::Inputs;
use crate::system::System;
use actio_formula::Expr;
use actio_formula::graph::{Graph, Node};
use actio_formula::tidy::Tidier;
use std::ops::Range;

/// Term operations for one derivation: a few tenths of a second at most.
const ALLOWANCE: usize = 400_000;

/// An equation, with the node that evaluates its formula.
pub(super) struct Stated {
    pub equation: Equation,
    pub node: Node,
}

/// A copy of a system's graph to work in, and the equations so far.
pub(super) struct Deriver<'a> {
    pub system: &'a System,
    pub inputs: Inputs,
    pub tidier: Tidier,
    pub stated: Vec<Stated>,
}

impl<'a> Deriver<'a> {
    /// With nothing stated yet.
    pub fn new(system: &'a System) -> Self {
        Self {
            system,
            inputs: system.model.inputs,
            tidier: Tidier::new(system.model.graph.fork(), symbols(system), ALLOWANCE),
            stated: Vec::new(),
        }
    }

    /// The graph that all its nodes belong to.
    pub fn graph(&mut self) -> &mut Graph {
        &mut self.tidier.graph
    }

    /// The node of each of these inputs.
    pub fn nodes(&mut self, inputs: Range<usize>) -> Vec<Node> {
        inputs.map(|input| self.graph().input(input)).collect()
    }

    /// The node of each input of a block.
    pub fn block(&mut self, block: Block) -> Vec<Node> {
        self.nodes(block.after(self.inputs))
    }

    /// The node of each constraint's multiplier.
    pub fn multipliers(&mut self) -> Vec<Node> {
        self.nodes(multiplier_inputs(self.system))
    }

    /// The input of a block that belongs to a coordinate.
    pub fn input(&self, block: Block, coordinate: usize) -> usize {
        block.after(self.inputs).start + coordinate
    }

    /// Whether any of these formulas reads a velocity.
    pub fn reads_velocity(&self, nodes: &[Node]) -> bool {
        self.inputs.reads_velocity(&self.tidier.graph, nodes)
    }

    /// The tidy node of each formula.
    pub fn tidy_all(&mut self, nodes: &[Node]) -> Vec<Node> {
        nodes.iter().map(|&node| self.tidier.tidy(node)).collect()
    }

    /// The derivatives of `lagrangian` under no force.
    pub fn unforced(&mut self, lagrangian: Node) -> Derivatives {
        let inputs = self.inputs;
        Derivatives::new(
            self.graph(),
            inputs,
            lagrangian,
            &vec![Node::ZERO; inputs.n],
        )
    }

    /// An input as it is written.
    pub fn symbol(&self, input: usize) -> Expr {
        let symbol = &self.tidier.symbols[input];
        Expr::name(&symbol.name, symbol.primes)
    }

    /// ṗ − f of a coordinate, as it is written.
    pub fn rate_of_momentum(&self, coordinate: usize) -> Expr {
        let momentum = &self.tidier.symbols[self.input(Block::Momentum, coordinate)];
        let force = self.symbol(self.input(Block::Force, coordinate));
        Expr::sum(vec![Expr::name(&momentum.name, 1), force.negated()])
    }

    /// States that `name` is the tidy form of `node`, and gives the node of that form.
    pub fn define(&mut self, topic: Topic, name: Expr, node: Node) -> Node {
        self.state(topic, None, vec![name], node, None)
    }

    /// As [`Deriver::define`], for a formula that belongs to a coordinate and has several names.
    pub fn define_for(&mut self, topic: Topic, i: usize, names: Vec<Expr>, node: Node) -> Node {
        self.state(topic, Some(i), names, node, None)
    }

    /// States an equation of motion for coordinate `i`: the tidy form of `node` equals `force`.
    pub fn equate(&mut self, topic: Topic, i: usize, node: Node, force: Expr) {
        self.state(topic, Some(i), Vec::new(), node, Some(force));
    }

    /// States the tidy form of `node` for constraint `j`, after any `name`.
    /// With a `relation`, it is compared with zero.
    pub fn bound(
        &mut self,
        topic: Topic,
        j: usize,
        name: Option<Expr>,
        node: Node,
        relation: Option<Relation>,
    ) -> Node {
        let (formula, node) = self.tidier.show(node);
        let equation = Equation {
            constraint: Some(j),
            after: relation.map(|_| Expr::number(0.0)),
            relation: relation.unwrap_or(Relation::Equal),
            ..Equation::new(topic, Vec::from_iter(name), formula)
        };
        self.stated.push(Stated { equation, node });
        node
    }

    fn state(
        &mut self,
        topic: Topic,
        coordinate: Option<usize>,
        before: Vec<Expr>,
        node: Node,
        after: Option<Expr>,
    ) -> Node {
        let (formula, node) = self.tidier.show(node);
        let equation = Equation {
            coordinate,
            after,
            ..Equation::new(topic, before, formula)
        };
        self.stated.push(Stated { equation, node });
        node
    }
}
