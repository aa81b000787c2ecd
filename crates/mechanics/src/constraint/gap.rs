//! The value and the gradient of each constraint in a state.

use super::kind::{Constraint, ConstraintKind};
use crate::inputs::Inputs;
use crate::matrix::dot;
use actio_formula::graph::Graph;
use actio_formula::tape::Tape;

/// A gap within this share of its size is closed.
const CLOSED: f64 = 1e-9;
/// The outputs for one constraint that come before its normal.
const SCALARS: usize = 5;

/// One constraint in one state.
#[doc(hidden)]
#[derive(Clone, Debug, PartialEq)]
pub struct Gap {
    /// Its left side less its right.
    pub value: f64,
    /// The size of the numbers that made that, by which its rounding is judged.
    pub size: f64,
    /// Its gradient: in the velocities if it has any, and else in the positions.
    pub normal: Vec<f64>,
    /// What its slip is at zero velocity.
    pub offset: f64,
    /// Its coefficient of restitution.
    pub bounce: f64,
}

impl Gap {
    /// Whether its sides are equal, as far as a typed number can make them.
    pub fn is_closed(&self) -> bool {
        self.value.abs() <= CLOSED * self.size
    }

    /// The rate of a gap in the positions, or the value of one in the velocities.
    pub fn slip(&self, v: &[f64]) -> f64 {
        dot(&self.normal, v) + self.offset
    }

    /// The size of the terms of that.
    pub fn slip_size(&self, v: &[f64]) -> f64 {
        weight(&self.normal, v) + self.offset.abs()
    }
}

/// Σ |aᵢ bᵢ|.
fn weight(a: &[f64], b: &[f64]) -> f64 {
    a.iter().zip(b).map(|(a, b)| (a * b).abs()).sum()
}

/// Measures the gaps of a model.
pub(crate) struct Gauge {
    inputs: Inputs,
    kinds: Vec<ConstraintKind>,
    tape: Tape,
}

impl Gauge {
    /// For `constraints` whose nodes are in `graph`.
    pub fn new(graph: &Graph, inputs: Inputs, constraints: &[Constraint]) -> Self {
        let mut graph = graph.fork();
        let mut outputs = Vec::new();
        for own in constraints {
            let (normal, offset) = if own.kind == ConstraintKind::Velocity {
                let normal = graph.gradient(own.gap, inputs.v());
                (normal, inputs.at_rest(&mut graph, &[own.gap])[0])
            } else {
                let normal = graph.gradient(own.gap, inputs.q());
                (normal, graph.partial(&[own.gap], Inputs::TIME)[0])
            };
            let [left, right] = own.terms;
            outputs.extend([own.gap, left, right, offset, own.bounce]);
            outputs.extend(normal);
        }
        Self {
            inputs,
            kinds: constraints.iter().map(|own| own.kind).collect(),
            tape: Tape::new(&graph, &outputs),
        }
    }

    /// Each gap at the model's `inputs`.
    pub fn read(&self, inputs: &[f64]) -> Vec<Gap> {
        let gap = |(&kind, outputs): (&ConstraintKind, &[f64])| {
            let (&[value, left, right, offset, bounce], normal) =
                outputs.split_first_chunk::<SCALARS>()?;
            let varied = match kind {
                ConstraintKind::Velocity => self.inputs.v(),
                _ => self.inputs.q(),
            };
            Some(Gap {
                value,
                size: left.abs() + right.abs() + weight(normal, &inputs[varied]),
                normal: normal.to_vec(),
                offset,
                bounce,
            })
        };
        let outputs = self.tape.run(inputs);
        let each = outputs.chunks(SCALARS + self.inputs.n);
        self.kinds.iter().zip(each).filter_map(gap).collect()
    }
}
