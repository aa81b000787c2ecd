//! The parts of the equations while they are nodes, and where a tape then puts their series.

use super::equations::{Component, Entry, Friction, FrictionPart, Guard, Restraint, Sticking};
use crate::constraint::Constraint;
use actio_formula::graph::{Node, Slip, Switch};
use actio_formula::tape::{SeriesTape, Slot, Tape};
use std::collections::BTreeMap;

/// All that has branches.
#[derive(Default)]
pub(super) struct Drafts {
    pub guards: Vec<GuardDraft>,
    pub frictions: Vec<FrictionDraft>,
    pub restraints: Vec<RestraintDraft>,
}

impl Drafts {
    /// Adds each node that needs a series.
    pub fn list_outputs(&self, outputs: &mut Vec<Node>) {
        for guard in &self.guards {
            guard.list_outputs(outputs);
        }
        for friction in &self.frictions {
            friction.list_outputs(outputs);
        }
        for restraint in &self.restraints {
            restraint.list_outputs(outputs);
        }
    }
}

/// A [`Guard`] before its nodes have series.
pub(super) struct GuardDraft {
    pub switch: Switch,
    pub sticking: Option<StickingDraft>,
    pub is_nested: bool,
    pub jump: Option<Tape>,
    pub has_velocity: bool,
}

/// A [`Sticking`] before its nodes have series.
pub(super) struct StickingDraft {
    pub push: Vec<Node>,
    pub normal: Vec<Node>,
    pub demand: Node,
    pub slip: Node,
}

impl StickingDraft {
    fn list_outputs(&self, outputs: &mut Vec<Node>) {
        let components = nonzero(&self.push).chain(nonzero(&self.normal));
        outputs.extend(components.map(|(_, node)| node));
        outputs.extend([self.demand, self.slip]);
    }

    fn place(&self, places: &Places) -> Sticking {
        Sticking {
            push: places.components(&self.push),
            normal: places.components(&self.normal),
            demand: places.series(self.demand),
            slip: places.series(self.slip),
        }
    }
}

/// A [`Friction`] before its nodes have series.
pub(super) struct FrictionDraft {
    pub slip: Slip,
    pub hold: usize,
    /// One for each part of the slip.
    pub stickings: Vec<StickingDraft>,
}

impl FrictionDraft {
    fn list_outputs(&self, outputs: &mut Vec<Node>) {
        outputs.push(self.slip.square);
        for (part, sticking) in self.slip.parts.iter().zip(&self.stickings) {
            outputs.push(part.weight);
            sticking.list_outputs(outputs);
        }
    }

    pub fn place(&self, places: &Places) -> Friction {
        let pairs = self.slip.parts.iter().zip(&self.stickings);
        let parts = pairs.map(|(part, sticking)| FrictionPart {
            weight: places.series(part.weight),
            sticking: sticking.place(places),
        });
        Friction {
            hold: self.hold,
            square: places.series(self.slip.square),
            parts: parts.collect(),
        }
    }
}

impl GuardDraft {
    fn list_outputs(&self, outputs: &mut Vec<Node>) {
        outputs.push(self.switch.guard);
        if let Some(sticking) = &self.sticking {
            sticking.list_outputs(outputs);
        }
    }

    pub fn place(self, places: &Places) -> Guard {
        let sticking = self.sticking.map(|draft| draft.place(places));
        Guard {
            kind: self.switch.kind,
            series: places.series(self.switch.guard),
            sticking,
            is_nested: self.is_nested,
            jump: self.jump,
            has_velocity: self.has_velocity,
        }
    }
}

/// A [`Restraint`] before its nodes have series.
pub(super) struct RestraintDraft {
    pub constraint: Constraint,
    pub gap: Node,
    pub sides: [Node; 2],
    pub sticking: StickingDraft,
}

impl RestraintDraft {
    fn list_outputs(&self, outputs: &mut Vec<Node>) {
        outputs.extend([self.gap, self.constraint.bounce]);
        outputs.extend(self.sides);
        self.sticking.list_outputs(outputs);
    }

    pub fn place(&self, places: &Places) -> Restraint {
        Restraint {
            kind: self.constraint.kind,
            sense: self.constraint.sense,
            tie: self.constraint.tie,
            gap: places.series(self.gap),
            sides: self.sides.map(|side| places.series(side)),
            bounce: places.series(self.constraint.bounce),
            sticking: self.sticking.place(places),
        }
    }
}

/// The nodes that are not zero, each after its position.
pub(super) fn nonzero(nodes: &[Node]) -> impl Iterator<Item = (usize, Node)> {
    let numbered = nodes.iter().copied().enumerate();
    numbered.filter(|&(_, node)| node != Node::ZERO)
}

/// Where a tape has put the nodes that were its outputs.
pub(super) struct Places<'a> {
    tape: &'a SeriesTape,
    positions: BTreeMap<Node, usize>,
}

impl<'a> Places<'a> {
    pub fn new(outputs: &[Node], tape: &'a SeriesTape) -> Self {
        let positions = outputs.iter().copied().zip(0..).collect();
        Self { tape, positions }
    }

    pub fn series(&self, node: Node) -> Slot {
        self.tape.outputs[self.positions[&node]]
    }

    fn varies(&self, node: Node) -> bool {
        self.tape.varies[self.positions[&node]]
    }

    pub fn entries(&self, matrix: &[Node], n: usize) -> Vec<Entry> {
        let entry = |(at, node): (usize, Node)| Entry {
            row: at / n,
            column: at % n,
            series: self.series(node),
            varies: self.varies(node),
        };
        nonzero(matrix).map(entry).collect()
    }

    fn components(&self, nodes: &[Node]) -> Vec<Component> {
        let component = |(coordinate, node): (usize, Node)| Component {
            coordinate,
            series: self.series(node),
            varies: self.varies(node),
        };
        nonzero(nodes).map(component).collect()
    }
}
