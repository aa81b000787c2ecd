//! A tiny parallelogram carried by a flow, which measures how areas and distances grow.
//!
//! After each leg its edges are made short and perpendicular again (Benettin's method), so chaos
//! cannot smear it out.

use crate::matrix::dot;
use crate::space::{Covector, Vector};
use crate::system::{State, System};

/// Half the length of an edge, in scales. Central differences make the error its square.
const EDGE: f64 = 1e-5;
/// The same for a fine patch. Over many legs, the error of the wider one would pass for chaos.
const FINE_EDGE: f64 = 1e-6;
/// Once the symplectic form on the edges is below this share of what it was, rounding swamps it.
const LEAST_FORM: f64 = 1e-3;
/// How far a tilted edge leans into each direction, at most.
const TILT: f64 = 0.4;

/// A parallelogram about a state.
#[derive(Clone, Debug)]
pub struct Patch {
    /// The state at its middle.
    pub centre: State,
    /// A typical size of each position and then each velocity.
    scales: Vec<f64>,
    /// Half the length of an edge, in scales.
    reach: f64,
    /// The direction of each edge, in scales.
    edges: [Vec<f64>; 2],
    /// Σ dp ∧ dq over the patch, as a share of what it was at first. NaN once rounding swamps it.
    pub area: f64,
    /// The logarithm of the growth of the first edge.
    pub stretch: f64,
    /// The first symplectic form on the edges that was not zero.
    first_form: f64,
}

/// The states on either side of the centre, along one edge.
struct Ends {
    ahead: State,
    behind: State,
}

impl Ends {
    fn carried(&self, flow: &dyn Fn(&State) -> Option<State>) -> Option<Self> {
        Some(Self {
            ahead: flow(&self.ahead)?,
            behind: flow(&self.behind)?,
        })
    }

    fn dq(&self) -> Vector {
        &self.ahead.q - &self.behind.q
    }

    fn dp(&self, system: &System) -> Covector {
        let momentum = |state: &State| {
            Covector::from_slice(system.fibre(state.t, &state.q, &state.v).momentum())
        };
        &momentum(&self.ahead) - &momentum(&self.behind)
    }

    /// The edge between them, in units of the length that it had, which was twice `reach`.
    fn edge(&self, scales: &[f64], reach: f64) -> Vec<f64> {
        let dv = &self.ahead.v - &self.behind.v;
        let gaps = [&self.dq()[..], &dv[..]].concat();
        let scaled = gaps.iter().zip(scales);
        scaled
            .map(|(gap, scale)| gap / (2.0 * reach * scale))
            .collect()
    }
}

fn symplectic_form(system: &System, [first, second]: &[Ends; 2]) -> f64 {
    second.dp(system).pair(&first.dq()) - first.dp(system).pair(&second.dq())
}

impl Patch {
    /// It starts in the plane of coordinate `i` and its velocity. `scales` are a typical size of
    /// each position and then each velocity.
    pub fn new(centre: State, i: usize, scales: Vec<f64>) -> Self {
        let axis = |at: usize| (0..scales.len()).map(|k| f64::from(k == at)).collect();
        Self {
            edges: [axis(i), axis(centre.q.len() + i)],
            centre,
            scales,
            reach: EDGE,
            area: 1.0,
            stretch: 0.0,
            first_form: 0.0,
        }
    }

    /// Smaller, for its stretch over a long time. Its area then has a digit less.
    pub fn fine(mut self) -> Self {
        self.reach = FINE_EDGE;
        self
    }

    /// Turned out of its plane. In a plane with a symmetry, even Euler's method may keep the area.
    pub fn tilted(mut self) -> Self {
        if self.centre.q.len() == 1 {
            return self;
        }
        for (which, edge) in self.edges.iter_mut().enumerate() {
            for (k, component) in edge.iter_mut().enumerate() {
                *component += TILT * libm::cos((1 + k * (2 + which)) as f64);
            }
        }
        self
    }

    /// Tilted if `system` has constraints, as its plane may lie across them.
    pub fn fitted(self, system: &System) -> Self {
        if system.is_constrained() {
            self.tilted()
        } else {
            self
        }
    }

    /// Carries it over one leg of `flow`. If a state is lost, it gives `None` and stays as it is.
    pub fn carry(&mut self, system: &System, flow: &dyn Fn(&State) -> Option<State>) -> Option<()> {
        let ends = |edge: &[f64]| {
            Some(Ends {
                ahead: self.beside(system, edge, self.reach)?,
                behind: self.beside(system, edge, -self.reach)?,
            })
        };
        let before = [ends(&self.edges[0])?, ends(&self.edges[1])?];
        let after = [before[0].carried(flow)?, before[1].carried(flow)?];
        self.centre = flow(&self.centre)?;

        let form = symplectic_form(system, &before);
        if self.first_form == 0.0 {
            self.first_form = form;
        }
        if (form / self.first_form).abs() > LEAST_FORM {
            self.area *= symplectic_form(system, &after) / form;
        } else {
            self.area = f64::NAN;
        }
        self.renew_edges(&after);
        Some(())
    }

    /// The state at a `distance` from the centre along an edge, or the nearest that the constraints allow.
    fn beside(&self, system: &System, edge: &[f64], distance: f64) -> Option<State> {
        let mut state = self.centre.clone();
        let values = state.q.iter_mut().chain(state.v.iter_mut());
        for ((value, along), scale) in values.zip(edge).zip(&self.scales) {
            *value += distance * along * scale;
        }
        if system.is_constrained() {
            system.nearest_state(&state).ok()
        } else {
            Some(state)
        }
    }

    /// Gram-Schmidt on the edges that the flow has left.
    fn renew_edges(&mut self, ends: &[Ends; 2]) {
        let [first, mut second] = ends
            .each_ref()
            .map(|ends| ends.edge(&self.scales, self.reach));
        let growth = normalise(&first, &mut self.edges[0]);
        self.stretch += libm::log(growth);

        let shared = dot(&second, &self.edges[0]);
        for (component, along_first) in second.iter_mut().zip(&self.edges[0]) {
            *component -= shared * along_first;
        }
        normalise(&second, &mut self.edges[1]);
    }
}

/// Gives the length of `edge`, and writes its direction if it has one. Friction can bring
/// neighbours to the very same rest.
fn normalise(edge: &[f64], direction: &mut Vec<f64>) -> f64 {
    let length = dot(edge, edge).sqrt();
    if length.is_normal() {
        *direction = edge.iter().map(|x| x / length).collect();
    }
    length
}
