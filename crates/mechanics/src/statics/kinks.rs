//! Equilibria on kinks of the potential, where the force jumps across the one that is applied.
//!
//! On a kink, its sign may take any value from −1 to 1. That is one more unknown, and the vanishing
//! of its guard is one more equation.

use super::landscape::holding_formulas;
use crate::model::Model;
use crate::roots::{Budget, Region, Search, pin, starts};
use crate::system::System;
use actio_formula::Function::Sqrt;
use actio_formula::Sort;
use actio_formula::graph::{Node, Op, SwitchKind};
use actio_formula::tape::Tape;
use std::rc::Rc;

/// With more switches than this, kinks are not searched.
const MOST_SWITCHES: usize = 12;
/// The most sets of kinks whose meeting is searched.
const MOST_MEETINGS: usize = 80;

/// The holding force with a branch for each of its switches.
pub(super) struct Kinks {
    kinds: Vec<SwitchKind>,
    guards: Tape,
    /// The force and the guards, and then their derivatives by each coordinate and each branch.
    equations: Tape,
    /// Whether the potential may have corners that these equations miss: a cone, a cusp,
    /// a kink of `curve` or `mod`, or one of too many.
    pub has_other_corners: bool,
}

impl Kinks {
    /// Those of a model, which is examined once.
    pub fn of(model: &Model) -> Rc<Self> {
        model.cached(|model| Rc::new(Self::new(model)))
    }

    fn new(model: &Model) -> Self {
        let inputs = model.inputs;
        let mut graph = model.graph.fork();
        let (_, force) = holding_formulas(&mut graph, model);
        let is_root = |power: f64| power.abs() < 1.0;
        let radicand = |node: Node| match graph.op(node) {
            Op::Call(Sqrt, base, _) => Some(base),
            Op::Power(base, power) if graph.as_number(power).is_some_and(is_root) => Some(base),
            _ => None,
        };
        let parts = graph.reachable(&force).into_iter();
        let radicands: Vec<Node> = parts.filter_map(radicand).collect();
        let has_radicals = graph.any_depends_on(&radicands, |input| inputs.q().contains(&input));

        let (mut rows, mut switches) = graph.freeze(&force, inputs.varying(), inputs.count());
        let are_too_many = switches.len() > MOST_SWITCHES;
        let are_signs = switches.iter().all(|one| one.kind == SwitchKind::Sign);
        if switches.is_empty() || are_too_many {
            rows.clear();
            switches.clear();
        }
        let guards: Vec<Node> = switches.iter().map(|switch| switch.guard).collect();
        rows.extend(&guards);
        let mut outputs = rows.clone();
        let branches = inputs.count()..inputs.count() + guards.len();
        for input in inputs.q().chain(branches) {
            outputs.extend(graph.partial(&rows, input));
        }
        Self {
            kinds: switches.into_iter().map(|switch| switch.kind).collect(),
            guards: Tape::new(&graph, &guards),
            equations: Tape::new(&graph, &outputs),
            has_other_corners: has_radicals || are_too_many || !are_signs,
        }
    }

    /// The sets of kinks that may meet in `n` coordinates, the smallest first.
    fn meetings(&self, n: usize) -> Vec<Vec<usize>> {
        let count = self.kinds.len();
        let members = |set: usize| (0..count).filter(|k| (set >> k) & 1 == 1).collect();
        let mut meetings: Vec<Vec<usize>> = (1..1 << count).map(members).collect();
        let is_kink = |&k: &usize| self.kinds[k] == SwitchKind::Sign;
        meetings.retain(|meeting| meeting.len() <= n + 1 && meeting.iter().all(is_kink));
        meetings.order_by_key(Vec::len);
        meetings.truncate(MOST_MEETINGS);
        meetings
    }

    /// Appends the branches to `inputs`: `signs` for the `meeting`, and the rest as they fall.
    fn add_branches(&self, inputs: &mut Vec<f64>, meeting: &[usize], signs: &[f64]) {
        let first = inputs.len();
        inputs.resize(first + self.kinds.len(), 0.0);
        for (k, kind) in self.kinds.iter().enumerate() {
            let guard = || self.guards.run(inputs)[k];
            inputs[first + k] = match (meeting.iter().position(|&own| own == k), kind) {
                (Some(place), _) => signs[place],
                (None, SwitchKind::Floor) => guard().floor(),
                (None, SwitchKind::Piece(curve)) => curve.piece(guard()) as f64,
                (None, _) => guard().signum(),
            };
        }
    }
}

/// The equations of equilibrium under `f` at time `t`, for the coordinates that are not pinned.
pub(crate) struct Balance<'a> {
    pub system: &'a System,
    pub t: f64,
    pub f: &'a [f64],
    /// Where a coordinate is kept, in place of its equation.
    pub pins: &'a [Option<f64>],
}

impl Balance<'_> {
    /// Turns the forces among `values` into what is left unbalanced, or into the gap from a pin.
    pub(super) fn equations(
        &self,
        x: &[f64],
        mut values: Vec<f64>,
        jacobian: Vec<f64>,
    ) -> (Vec<f64>, Vec<f64>) {
        for (value, f) in values.iter_mut().zip(self.f) {
            *value -= f;
        }
        let mut equations = (values, jacobian);
        for (i, place) in self.pins.iter().enumerate() {
            if let Some(place) = place {
                equations = pin(equations, i, x[i] - place);
            }
        }
        equations
    }

    /// The solutions on kinks, or `None` if they are not isolated. `cost` is as for `roots`.
    pub(super) fn on_kinks(&self, region: &Region, cost: usize) -> Option<Vec<Vec<f64>>> {
        let n = self.f.len();
        let kinks = Kinks::of(&self.system.model);
        let meetings = kinks.meetings(n);
        let cost = cost + kinks.equations.operations();
        let budget = Budget::full();
        let mut found = Vec::new();
        for meeting in &meetings {
            let size = n + meeting.len();
            let bounds = [region.bounds(), &vec![[-1.0, 1.0]; meeting.len()]].concat();
            let search = Search {
                gradient: &|x| self.at_meeting(&kinks, meeting, x),
                region: &Region::new(&bounds, size).ok()?,
                sought: n,
                cost,
                budget: &budget,
            };
            let zeros = search.zeros(starts(cost, size, meetings.len()))?;
            found.extend(zeros.iter().map(|zero| zero[..n].to_vec()));
        }
        let is_defined = |q: &Vec<f64>| self.system.potential(self.t, q).is_finite();
        Some(found.into_iter().filter(is_defined).collect())
    }

    /// The equations where these kinks meet. `x` is the configuration and then their signs.
    fn at_meeting(&self, kinks: &Kinks, meeting: &[usize], x: &[f64]) -> (Vec<f64>, Vec<f64>) {
        let n = self.f.len();
        let (q, signs) = x.split_at(n);
        let mut inputs = self.system.inputs(self.t, q, q);
        kinks.add_branches(&mut inputs, meeting, signs);
        let all = kinks.equations.run(&inputs);
        let height = n + kinks.kinds.len();
        let used = || (0..n).chain(meeting.iter().map(|k| n + k));
        let all = &all;
        let row = |i: usize| used().map(move |j| all[(j + 1) * height + i]);
        let values = used().map(|i| all[i]).collect();
        self.equations(x, values, used().flat_map(row).collect())
    }
}
