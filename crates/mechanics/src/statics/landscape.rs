//! The potential U, the force that holds a system still, and its stiffness.

use crate::derivatives::{hessian, jacobian};
use crate::inputs::Inputs;
use crate::matrix::dot;
use crate::model::Model;
use crate::system::System;
use actio_formula::graph::{Graph, Node};
use actio_formula::tape::Tape;
use std::rc::Rc;

/// The inertial force is integrated over so many panels, which gives nine digits over a turn.
const PANELS: usize = 16;
/// A long formula gets fewer, so that they come to about this many operations.
const PANEL_WORK: usize = 8000;
/// A total within this share of its inertial part is what rounding leaves of a balance.
const CANCELLED: f64 = 4.0 * f64::EPSILON;
/// Gauss's rule of three points on a panel from 0 to 1: the places and their weights.
const GAUSS: [(f64, f64); 3] = [
    (0.112_701_665_379_258_3, 5.0 / 18.0),
    (0.5, 8.0 / 18.0),
    (0.887_298_334_620_741_7, 5.0 / 18.0),
];

/// U at one configuration, to second order. All of it is NaN where U is not finite.
#[derive(Clone, Debug, PartialEq)]
pub struct Landscape {
    /// U, then the force, then the stiffness.
    values: Vec<f64>,
    n: usize,
}

impl Landscape {
    /// U(q) = −L(q, 0).
    pub fn potential(&self) -> f64 {
        self.values[0]
    }

    /// ∂U/∂q + ∂p/∂t: the force that holds the system here.
    pub fn force(&self) -> &[f64] {
        &self.values[1..=self.n]
    }

    /// The derivatives of the force, row by row. A magnetic field that changes makes it asymmetric.
    pub fn stiffness(&self) -> &[f64] {
        &self.values[1 + self.n..]
    }
}

impl System {
    /// U and its derivatives at this time and configuration.
    #[doc(hidden)]
    pub fn landscape(&self, t: f64, q: &[f64]) -> Landscape {
        // The tape reads no velocities, so any will do.
        let mut values = self.landscape_tape().run(&self.lent_inputs(t, q, q));
        // The slope of ln x exists where ln x does not.
        if !values[0].is_finite() {
            values.fill(f64::NAN);
        }
        let n = self.dimension();
        let inertial = values.split_off(1 + n + n * n);
        for (total, part) in values[1..].iter_mut().zip(inertial) {
            if total.abs() < CANCELLED * part.abs() {
                *total = 0.0;
            }
        }
        Landscape { values, n }
    }

    /// The operations that one landscape takes.
    pub(crate) fn landscape_cost(&self) -> usize {
        self.landscape_tape().operations()
    }

    pub(crate) fn landscape_tape(&self) -> &Tape {
        let model = &self.model;
        model.tapes.potential.get_or_init(|| compile(model))
    }

    /// The potential whose slope along coordinate `i` is the holding force.
    ///
    /// It is U, plus the work against the inertial force on a way from the start that ends along
    /// `i`. The way matters only where a magnetic field changes.
    #[doc(hidden)]
    pub fn holding_potential(&self, t: f64, q: &[f64], i: usize) -> f64 {
        let start = &self.initial().q;
        let mut corner = q.to_vec();
        corner[i] = start[i];
        let work = self.inertial_work(t, start, &corner) + self.inertial_work(t, &corner, q);
        self.potential(t, q) + work
    }

    /// Whether the momentum at rest changes with time, so that the holding force is not ∂U/∂q.
    #[doc(hidden)]
    pub fn has_inertial_force(&self) -> bool {
        self.model.cached(Inertia::new).0.is_some()
    }

    /// ∫ ⟨∂p/∂t, dq⟩ along a straight line, at rest and at time `t`.
    pub(super) fn inertial_work(&self, t: f64, from: &[f64], to: &[f64]) -> f64 {
        let Inertia(Some(tape)) = self.model.cached(Inertia::new) else {
            return 0.0;
        };
        if from == to {
            return 0.0;
        }
        let shift: Vec<f64> = to.iter().zip(from).map(|(to, from)| to - from).collect();
        let panels = (PANEL_WORK / (1 + tape.operations())).clamp(2, PANELS);
        let mut work = 0.0;
        for panel in 0..panels {
            for (place, weight) in GAUSS {
                let share = (panel as f64 + place) / panels as f64;
                let q: Vec<f64> = (0..to.len()).map(|i| from[i] + share * shift[i]).collect();
                work += weight * dot(&tape.run(&self.inputs(t, &q, &q)), &shift);
            }
        }
        work / panels as f64
    }
}

/// The tape of ∂p/∂t at rest, unless that is zero.
#[derive(Clone)]
struct Inertia(Option<Rc<Tape>>);

impl Inertia {
    fn new(model: &Model) -> Self {
        let mut graph = model.graph.fork();
        let force = inertial_force(&mut graph, model);
        Self(force.map(|force| Rc::new(Tape::new(&graph, &force))))
    }
}

fn inertial_force(graph: &mut Graph, model: &Model) -> Option<Vec<Node>> {
    let momentum = model.inputs.at_rest(graph, &model.derivatives.p);
    let force = graph.partial(&momentum, Inputs::TIME);
    let is_zero = force.iter().all(|&part| part == Node::ZERO);
    (!is_zero).then_some(force)
}

/// U, and the force that holds the system still.
pub(super) fn holding_formulas(graph: &mut Graph, model: &Model) -> (Node, Vec<Node>) {
    let at_rest = model.inputs.at_rest(graph, &[model.lagrangian])[0];
    let potential = graph.negate(at_rest);
    let mut force = graph.gradient(potential, model.inputs.q());
    let inertial = inertial_force(graph, model).unwrap_or_default();
    for (total, part) in force.iter_mut().zip(inertial) {
        *total = graph.add(*total, part);
    }
    (potential, force)
}

/// U, the force and the stiffness, and then the inertial parts of those two, if there are any.
fn compile(model: &Model) -> Tape {
    let inputs = model.inputs;
    let mut graph = model.graph.fork();
    let (potential, force) = holding_formulas(&mut graph, model);
    let rest = match inertial_force(&mut graph, model) {
        None => hessian(&mut graph, &force, inputs.q()),
        Some(part) => {
            let [stiffness, its_part] =
                [&force, &part].map(|f| jacobian(&mut graph, f, inputs.q()));
            [stiffness, part, its_part].concat()
        }
    };
    Tape::new(&graph, &[vec![potential], force, rest].concat())
}
