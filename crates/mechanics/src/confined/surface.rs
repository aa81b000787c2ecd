//! The configurations that the constraints allow.
//!
//! Steps and normals are measured in each coordinate's typical length, so that units do not matter.

use super::span::{Span, add, axis, norm};
use crate::constraint::{Constraint, ConstraintKind};
use crate::inputs::Inputs;
use crate::matrix::{largest, magnitude};
use crate::model::Model;
use crate::system::System;
use actio_formula::graph::Node;

/// A gap this narrow is closed.
const CLOSED: f64 = 1e-9;
/// After a step this short, Newton's method has nothing but rounding left to mend.
const ARRIVED: f64 = 1e-13;
/// It halves a distance at worst, so this many steps come from far away.
const MAX_STEPS: usize = 60;

/// One constraint at a configuration.
pub(super) struct Side {
    /// Left less right. It is zero for a constraint on the velocities.
    pub gap: f64,
    pub normal: Vec<f64>,
    /// About how far the gap is from closing. It is negative where the constraint is broken.
    pub clearance: f64,
}

/// A system's constraints at time 0.
#[derive(Clone, Copy)]
pub(crate) struct Surface<'a> {
    pub system: &'a System,
    /// A typical change of each coordinate.
    pub lengths: &'a [f64],
    /// The coordinates that are kept as they are.
    pub held: &'a [usize],
}

impl<'a> Surface<'a> {
    /// With no coordinate held.
    pub fn new(system: &'a System, lengths: &'a [f64]) -> Self {
        Self {
            system,
            lengths,
            held: &[],
        }
    }

    /// Each component times its length: a step becomes a change of q, and a force a work.
    pub fn stretched(&self, components: &[f64]) -> Vec<f64> {
        let pairs = components.iter().zip(self.lengths);
        pairs.map(|(part, length)| part * length).collect()
    }

    /// `q` after `amount` times `step`.
    pub(super) fn moved(&self, q: &[f64], amount: f64, step: &[f64]) -> Vec<f64> {
        let mut q = q.to_vec();
        add(&mut q, amount, &self.stretched(step));
        q
    }

    /// The largest difference, in lengths.
    pub fn distance(&self, a: &[f64], b: &[f64]) -> f64 {
        largest((0..a.len()).map(|i| (a[i] - b[i]) / self.lengths[i]))
    }

    /// How many times coarser the rounding of `q` is than that of the lengths.
    pub(super) fn coarseness(&self, q: &[f64]) -> f64 {
        1.0 + self.distance(q, &vec![0.0; q.len()])
    }

    pub(super) fn constraint(&self, j: usize) -> &Constraint {
        &self.system.constraints()[j]
    }

    /// The numbers of the constraints of one kind.
    pub(super) fn of_kind(&self, kind: ConstraintKind) -> Vec<usize> {
        let all = 0..self.system.constraints().len();
        all.filter(|&j| self.constraint(j).kind == kind).collect()
    }

    pub(super) fn sides(&self, q: &[f64]) -> Vec<Side> {
        let gaps = self.system.gaps(0.0, q, &vec![0.0; q.len()]);
        let mut sides = Vec::new();
        for (gap, constraint) in gaps.iter().zip(self.system.constraints()) {
            let normal = self.stretched(&gap.normal);
            let (gap, room) = match constraint.kind {
                ConstraintKind::Velocity => (0.0, 0.0),
                ConstraintKind::OneSided => (gap.value, constraint.sense * gap.value),
                _ => (gap.value, -gap.value.abs()),
            };
            let clearance = if room == 0.0 {
                0.0
            } else {
                room / norm(&normal)
            };
            sides.push(Side {
                gap,
                normal,
                clearance,
            });
        }
        sides
    }

    /// Whether `q` keeps every constraint.
    pub(super) fn allows(&self, q: &[f64]) -> bool {
        self.sides(q).iter().all(|side| side.clearance >= -CLOSED)
    }

    /// The contacts whose clearance is at most `reach`.
    pub(super) fn contacts_within(&self, q: &[f64], reach: f64) -> Vec<usize> {
        let sides = self.sides(q);
        let mut contacts = self.of_kind(ConstraintKind::OneSided);
        contacts.retain(|&j| sides[j].clearance <= reach);
        contacts
    }

    /// The contacts that are closed.
    pub fn touching(&self, q: &[f64]) -> Vec<usize> {
        self.contacts_within(q, CLOSED)
    }

    /// The constraints that act while these `contacts` are closed. Where some are redundant, the
    /// earlier ones take the force, so those that can also pull come first.
    pub(super) fn acting(&self, contacts: &[usize]) -> Vec<usize> {
        let mut acting = self.of_kind(ConstraintKind::Position);
        let mut tied = Vec::new();
        for j in self.of_kind(ConstraintKind::Velocity) {
            match self.constraint(j).tie {
                None => acting.push(j),
                Some(contact) if contacts.contains(&contact) => tied.push(j),
                Some(_) => {}
            }
        }
        [&acting, contacts, &tied].concat()
    }

    /// That of the held coordinates and of these `constraints`.
    pub(super) fn span(&self, sides: &[Side], constraints: &[usize]) -> Span {
        let mut span = Span::default();
        for &coordinate in self.held {
            span.take(&axis(coordinate, self.lengths.len()), None);
        }
        for &j in constraints {
            span.take(&sides[j].normal, Some(j));
        }
        span
    }

    /// A configuration near `q` at which the equations hold and these `contacts` are closed.
    pub(super) fn onto(&self, mut q: Vec<f64>, contacts: &[usize]) -> Option<Vec<f64>> {
        let closing = [&self.of_kind(ConstraintKind::Position), contacts].concat();
        for _ in 0..MAX_STEPS {
            let sides = self.sides(&q);
            let mut step = vec![0.0; q.len()];
            for (j, opening) in &self.span(&sides, &closing).openings {
                add(&mut step, -sides[*j].gap, opening);
            }
            let length = magnitude(&step);
            if !length.is_finite() {
                return None;
            }
            q = self.moved(&q, 1.0 / length.max(1.0), &step);
            if length < ARRIVED * self.coarseness(&q) {
                let is_closed = |&j: &usize| sides[j].clearance.abs() <= CLOSED;
                return closing.iter().all(is_closed).then_some(q);
            }
        }
        None
    }

    /// The same, which also closes any contact that would be broken.
    pub fn within(&self, mut q: Vec<f64>, contacts: &[usize]) -> Option<Vec<f64>> {
        let mut contacts = contacts.to_vec();
        for _ in 0..=self.system.constraints().len() {
            q = self.onto(q, &contacts)?;
            let Some(&broken) = self.contacts_within(&q, -CLOSED).first() else {
                return self.allows(&q).then_some(q);
            };
            contacts.push(broken);
        }
        None
    }
}

/// Whether a constraint has t in it, or is broken by a velocity of zero.
#[derive(Clone)]
struct Moving(bool);

impl Moving {
    fn new(model: &Model) -> Self {
        let mut graph = model.graph.fork();
        Self(model.constraints.iter().any(|constraint| {
            let gap = constraint.gap;
            let is_rolling = constraint.kind == ConstraintKind::Velocity;
            graph.depends_on(gap, |input| input == Inputs::TIME)
                || is_rolling && model.inputs.at_rest(&mut graph, &[gap])[0] != Node::ZERO
        }))
    }
}

#[doc(hidden)]
impl System {
    /// Whether a constraint moves, so that keeping it is not standing still.
    pub fn is_carried(&self) -> bool {
        self.model.cached(Moving::new).0
    }

    /// A configuration near `q` that keeps the constraints, and the contacts that `rest` has.
    pub fn kept_as_at(&self, rest: &[f64], q: Vec<f64>, lengths: &[f64]) -> Option<Vec<f64>> {
        let surface = Surface::new(self, lengths);
        surface.within(q, &surface.touching(rest))
    }
}
