//! The constraints as typed and written out, and the forces that their multipliers stand for.

use super::deriver::{Deriver, Stated};
use super::equation::{Equation, Relation, Topic};
use super::notation::Block;
use crate::constraint::{Constraint, ConstraintKind};
use crate::inputs::Inputs;
use crate::system::System;
use actio_formula::graph::Node;
use actio_formula::{Expr, Function, Kind};

/// What one constraint asks of the accelerations: `normal` · q̈ + `bias` = 0.
#[derive(Clone)]
pub(super) struct Condition {
    /// The gap, or one that has the same zeros and the same gradient there.
    pub gap: Node,
    /// The gradient of the gap: in the velocities if it has any, and else in the positions.
    pub normal: Vec<Node>,
    pub bias: Node,
    /// Whether the constraint is at rest, so that its force does no work.
    pub is_steady: bool,
}

/// States each constraint, its gap and the gap's derivative.
pub(super) fn state(deriver: &mut Deriver) -> Vec<Condition> {
    let system = deriver.system;
    let mut conditions = Vec::new();
    for (j, name) in system.gap_names().into_iter().enumerate() {
        let constraint = &system.constraints()[j];
        state_as_typed(deriver, j, constraint);
        let (relation, written) = (Some(Relation::of(constraint)), Some(Expr::name(&name, 0)));
        let gap = deriver.bound(Topic::Gap, j, written, constraint.gap, relation);
        let condition = Condition::of(deriver, constraint.kind, gap);

        let accelerations = deriver.block(Block::Acceleration);
        let along = deriver.graph().dot(&condition.normal, &accelerations);
        let derivative = deriver.graph().add(along, condition.bias);
        let primes = if constraint.kind == ConstraintKind::Velocity {
            1
        } else {
            2
        };
        let written = Some(Expr::name(name, primes));
        deriver.bound(
            Topic::Differentiated,
            j,
            written,
            derivative,
            Some(Relation::Equal),
        );
        conditions.push(condition);
    }
    conditions
}

fn state_as_typed(deriver: &mut Deriver, j: usize, constraint: &Constraint) {
    let [left, right] = constraint.sides.clone();
    let equation = Equation {
        constraint: Some(j),
        relation: Relation::of(constraint),
        ..Equation::new(Topic::Constraint, vec![left], right)
    };
    let node = constraint.gap;
    deriver.stated.push(Stated { equation, node });
}

/// A gap as the sum of what varies and of its value where t, q and q̇ are zero.
pub(super) fn varying_and_constant(deriver: &mut Deriver, gap: Node) -> [Node; 2] {
    let varying = deriver.inputs.varying();
    let graph = deriver.graph();
    let constant = graph.substitute(&[gap], &|at| (at < varying).then_some(Node::ZERO))[0];
    let rest = graph.subtract(gap, constant);
    [rest, constant].map(|node| deriver.tidier.tidy(node))
}

/// Whether a formula is a square root, of either sign.
fn is_root(formula: &Expr) -> bool {
    match &formula.kind {
        Kind::Negative(inner) => is_root(inner),
        kind => matches!(kind, Kind::Call(Function::Sqrt, _)),
    }
}

impl Condition {
    /// For a length, √S − c, that of (S − c²)/2c, whose multiplier is the same and has no roots.
    pub fn without_root(&self, deriver: &mut Deriver, kind: ConstraintKind) -> Self {
        let [root, constant] = varying_and_constant(deriver, self.gap);
        if constant == Node::ZERO || !is_root(&deriver.tidier.show(root).0) {
            return self.clone();
        }
        let square = deriver.graph().multiply(root, root);
        let square = deriver.tidier.tidy(square);
        let graph = deriver.graph();
        let ratio = graph.divide(square, constant);
        let difference = graph.subtract(constant, ratio);
        let gap = graph.scale(0.5, difference);
        Self::of(deriver, kind, gap)
    }

    fn of(deriver: &mut Deriver, kind: ConstraintKind, gap: Node) -> Self {
        let inputs = deriver.inputs;
        let (rate, is_steady) = if kind == ConstraintKind::Velocity {
            let at_rest = inputs.at_rest(deriver.graph(), &[gap])[0];
            (gap, deriver.tidier.tidy(at_rest) == Node::ZERO)
        } else {
            let graph = deriver.graph();
            let is_timed = graph.depends_on(gap, |input| input == Inputs::TIME);
            (inputs.drift(graph, &[gap])[0], !is_timed)
        };
        let normal = deriver.graph().gradient(rate, inputs.v());
        let bias = inputs.drift(deriver.graph(), &[rate])[0];
        Self {
            gap,
            normal: deriver.tidy_all(&normal),
            bias,
            is_steady,
        }
    }
}

/// The force of the constraints on each coordinate: the sum of each multiplier times its normal.
pub(super) fn reactions(deriver: &mut Deriver, conditions: &[Condition]) -> Vec<Node> {
    let multipliers = deriver.multipliers();
    let mut reactions = Vec::new();
    for i in 0..deriver.inputs.n {
        let column: Vec<Node> = conditions.iter().map(|own| own.normal[i]).collect();
        reactions.push(deriver.graph().dot(&multipliers, &column));
    }
    reactions
}

impl Constraint {
    /// Whether it is one-sided, or holds only while one that is touches.
    #[doc(hidden)]
    pub fn needs_contact(&self) -> bool {
        self.kind == ConstraintKind::OneSided || self.tie.is_some()
    }
}

impl System {
    /// Whether some constraint can exert a force on this coordinate.
    #[doc(hidden)]
    pub fn is_constrained_on(&self, coordinate: usize) -> bool {
        let inputs = self.model.inputs;
        self.constraints().iter().any(|constraint| {
            let is_rolling = constraint.kind == ConstraintKind::Velocity;
            let own = if is_rolling { inputs.v() } else { inputs.q() };
            let graph = &self.model.graph;
            graph.depends_on(constraint.gap, |input| input == own.start + coordinate)
        })
    }
}
