//! What each constraint's gap is built from, for those who draw it.

use crate::constraint::{Constraint, ConstraintKind};
use crate::inputs::Inputs;
use crate::model::Model;
use crate::system::System;
use actio_formula::graph::{Node, Op};
use std::rc::Rc;

/// That of one gap.
struct GapUsage {
    /// The inputs that it reads.
    inputs: Vec<usize>,
    has_offset: bool,
}

impl GapUsage {
    fn of(model: &Model, constraint: &Constraint) -> Self {
        let input = |node: Node| match model.graph.op(node) {
            Op::Input(input) => Some(input),
            _ => None,
        };
        let nodes = model.graph.reachable(&[constraint.gap]).into_iter();
        let inputs: Vec<usize> = nodes.filter_map(input).collect();
        let has_offset = if constraint.kind == ConstraintKind::Velocity {
            model
                .inputs
                .at_rest(&mut model.graph.fork(), &[constraint.gap])[0]
                != Node::ZERO
        } else {
            inputs.contains(&Inputs::TIME)
        };
        Self { inputs, has_offset }
    }
}

#[doc(hidden)]
impl System {
    /// Whether a constraint's gap holds a coordinate.
    pub fn gap_holds(&self, constraint: usize, coordinate: usize) -> bool {
        let input = self.model.inputs.q().start + coordinate;
        self.gap_usage()[constraint].inputs.contains(&input)
    }

    /// Whether it holds the time.
    pub fn gap_holds_time(&self, constraint: usize) -> bool {
        self.gap_usage()[constraint].inputs.contains(&Inputs::TIME)
    }

    /// Whether it may slip while the system rests, so that its force may do work.
    pub fn gap_has_offset(&self, constraint: usize) -> bool {
        self.gap_usage()[constraint].has_offset
    }

    fn gap_usage(&self) -> Rc<[GapUsage]> {
        self.model.cached(|model| {
            let of_one = |constraint| GapUsage::of(model, constraint);
            model.constraints.iter().map(of_one).collect()
        })
    }
}
