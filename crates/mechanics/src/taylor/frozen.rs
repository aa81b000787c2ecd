//! L, the forces and the constraints with each kink frozen into a switch.

use crate::model::Model;
use actio_formula::graph::{Graph, MAX_SWITCHES, Node, Slip, Switch};

/// The formulas of a model as they are along one step.
pub(super) struct Frozen {
    /// A fork of the model's. The branches of the switches and the slips are further inputs.
    pub graph: Graph,
    pub lagrangian: Node,
    pub forces: Vec<Node>,
    /// For each constraint, its gap and its two sides.
    pub gaps: Vec<[Node; 3]>,
    pub switches: Vec<Switch>,
    pub slips: Vec<Slip>,
}

impl Frozen {
    /// `None` past the limit on switches.
    pub fn of(model: &Model) -> Option<Self> {
        let inputs = model.inputs;
        let mut graph = model.graph.fork();
        let mut formulas = [&[model.lagrangian], &model.forces[..]].concat();
        for own in &model.constraints {
            formulas.push(own.gap);
            formulas.extend(own.terms);
        }
        let formulas = graph.expose_kinks(&formulas);
        let (frozen, switches) = graph.freeze(&formulas, inputs.varying(), inputs.count());
        if switches.len() > MAX_SWITCHES {
            return None;
        }
        let (&lagrangian, rest) = frozen.split_first()?;
        let (forces, gaps) = rest.split_at(inputs.n);
        let is_velocity = |input| inputs.v().contains(&input);
        let first_free = inputs.count() + switches.len();
        let (forces, slips) = graph.free_slips(forces, &is_velocity, first_free);
        Some(Self {
            graph,
            lagrangian,
            forces,
            gaps: gaps.as_chunks().0.to_vec(),
            switches,
            slips,
        })
    }
}
