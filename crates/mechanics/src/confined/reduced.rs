//! The force that the constraints leave unbalanced, and the stiffness along them.

use super::span::{add, norm, times};
use super::surface::Surface;
use crate::constraint::ConstraintKind;
use crate::derivatives::jacobian;
use crate::matrix::{dot, from_fn, inverse, magnitude, solve};
use crate::model::Model;
use crate::roots::{askew, least_squares};
use actio_formula::tape::Tape;
use std::rc::Rc;

/// A pull below this share of the forces at work is their rounding.
const ROUNDING: f64 = 1e-15;
/// One below this share counts as none, where a search can do no better.
const BALANCED: f64 = 1e-11;
/// A contact that bears less than this share only touches.
const PRESSED: f64 = 1e-9;
/// Rounding leaves a flat equilibrium with half of its digits, and with less stiffness than this.
const SOFT: f64 = 1e-5;
/// That is also less than this share of the stiffness nearby, unlike that of a soft spring.
const FLAT: f64 = 1e-4;
/// A stiffness is compared with the forces this far away, since they may all vanish together.
const ASIDE: f64 = 0.05;
/// The stiff directions have settled once they ask for a step this short.
const SETTLED: f64 = 1e-9;
/// No constraint is taken to be straight for longer than this.
const LONGEST_REACH: f64 = 0.2;

/// The derivatives of each constraint's normal, row by row.
#[derive(Clone)]
struct Curvatures(Rc<Tape>);

impl Curvatures {
    fn new(model: &Model) -> Self {
        let inputs = model.inputs;
        let mut graph = model.graph.fork();
        let mut entries = Vec::new();
        for constraint in &model.constraints {
            let is_rolling = constraint.kind == ConstraintKind::Velocity;
            let along = if is_rolling { inputs.v() } else { inputs.q() };
            let normal = graph.gradient(constraint.gap, along);
            entries.extend(jacobian(&mut graph, &normal, inputs.q()));
        }
        Self(Rc::new(Tape::new(&graph, &entries)))
    }
}

/// A constrained system under an external force.
#[derive(Clone, Copy)]
pub(crate) struct Loaded<'a> {
    pub surface: Surface<'a>,
    pub f: &'a [f64],
}

/// The forces at one configuration, as shares of `size`, in the basis of the `tangents`.
pub(crate) struct Reduced {
    /// An orthonormal basis of the allowed steps.
    pub tangents: Vec<Vec<f64>>,
    /// f − ∂U/∂q.
    pub pull: Vec<f64>,
    /// Row by row, with what the constraints add by turning.
    pub stiffness: Vec<f64>,
    /// The work that the forces and their changes do over a length.
    pub size: f64,
    /// How hard each contact that is not redundant pushes. It is negative if it would have to pull.
    pushes: Vec<(usize, f64)>,
    /// How far the constraints are about straight.
    pub(super) reach: f64,
    /// Whether a constraint on the velocities forbids a step that the others allow.
    pub(super) rolls: bool,
}

impl Reduced {
    /// An n × n matrix as a form on the tangents, for coordinates of these `lengths`.
    pub fn restricted(&self, matrix: &[f64], lengths: &[f64]) -> Vec<f64> {
        let n = lengths.len();
        let stretched = from_fn(n, |i, j| matrix[i * n + j] * lengths[i] * lengths[j]);
        let image = |tangent: &Vec<f64>| -> Vec<f64> {
            stretched.chunks(n).map(|row| dot(row, tangent)).collect()
        };
        let images: Vec<Vec<f64>> = self.tangents.iter().map(image).collect();
        from_fn(images.len(), |a, b| dot(&self.tangents[a], &images[b]))
    }

    /// The step with these components along the tangents, of which there must be one.
    pub fn embedded(&self, components: &[f64]) -> Vec<f64> {
        let mut step = vec![0.0; self.tangents[0].len()];
        for (&amount, tangent) in components.iter().zip(&self.tangents) {
            add(&mut step, amount, tangent);
        }
        step
    }

    /// Whether nothing but rounding is left of the pull.
    pub(super) fn has_arrived(&self) -> bool {
        magnitude(&self.pull) <= ROUNDING
    }

    /// Whether the constraints take all of the force, if they may also pull.
    pub fn is_balanced(&self) -> bool {
        magnitude(&self.pull) <= BALANCED
    }

    /// A contact that would have to pull: the one that would pull hardest.
    pub(super) fn pulling(&self) -> Option<usize> {
        let pulling = self.pushes.iter().filter(|(_, push)| *push < -PRESSED);
        pulling.min_by(|a, b| a.1.total_cmp(&b.1)).map(|one| one.0)
    }

    /// The contacts that bear a force.
    pub(super) fn bearing(&self) -> Vec<usize> {
        let bearing = self.pushes.iter().filter(|(_, push)| *push > PRESSED);
        bearing.map(|one| one.0).collect()
    }

    /// Newton's step. The stiff directions settle first, lest a level one be sent far by their pull.
    pub(super) fn newton(&self) -> Option<Vec<f64>> {
        let settling = least_squares(&self.pull, &self.stiffness)?;
        let rows = self.stiffness.chunks(self.pull.len()).zip(&self.pull);
        let mut left = rows.map(|(row, pull)| pull - dot(row, &settling));
        if magnitude(&settling) > SETTLED || left.all(|left| left.abs() <= ROUNDING) {
            return Some(settling);
        }
        solve(&self.stiffness, &self.pull)
    }
}

impl Loaded<'_> {
    /// The forces at `q`, with these `contacts` closed. `None` where they are not finite.
    pub fn reduced(&self, q: &[f64], contacts: &[usize]) -> Option<Reduced> {
        let Self { surface, f } = *self;
        let Surface {
            system, lengths, ..
        } = surface;
        let n = q.len();
        let sides = surface.sides(q);
        let span = surface.span(&sides, &surface.acting(contacts));
        let here = system.landscape(0.0, q);
        let Curvatures(tape) = system.model.cached(Curvatures::new);
        let curvatures = tape.run(&system.inputs(0.0, q, q));

        let [needed, applied] = [here.force(), f].map(|force| surface.stretched(force));
        let mut excess = needed.clone();
        add(&mut excess, -1.0, &applied);
        let mut own = Reduced {
            tangents: span.tangents(n),
            pull: Vec::new(),
            stiffness: Vec::new(),
            size: magnitude(&needed) + magnitude(&applied),
            pushes: Vec::new(),
            reach: LONGEST_REACH,
            rolls: false,
        };
        own.stiffness = own.restricted(here.stiffness(), lengths);
        own.size += magnitude(&own.stiffness) * surface.coarseness(q);
        for (j, opening) in &span.openings {
            let multiplier = dot(opening, &excess);
            let steepness = norm(&sides[*j].normal);
            let curvature = own.restricted(&curvatures[j * n * n..][..n * n], lengths);
            add(&mut own.stiffness, -multiplier, &curvature);
            own.size += multiplier.abs() * magnitude(&curvature) * surface.coarseness(q);
            own.reach = own.reach.min(steepness / magnitude(&curvature));
            let constraint = surface.constraint(*j);
            own.rolls |= constraint.kind == ConstraintKind::Velocity;
            if constraint.kind == ConstraintKind::OneSided {
                own.pushes
                    .push((*j, constraint.sense * multiplier * steepness));
            }
        }

        let share = if own.size > 0.0 { 1.0 / own.size } else { 0.0 };
        let pull = |tangent: &Vec<f64>| -share * dot(tangent, &excess);
        own.pull = own.tangents.iter().map(pull).collect();
        own.stiffness = times(share, &own.stiffness);
        own.pushes.iter_mut().for_each(|(_, push)| *push *= share);
        own.size.is_finite().then_some(own)
    }

    /// The closed contacts that the force presses on, and the forces with just those closed.
    pub fn pressed(&self, q: &[f64]) -> Option<(Vec<usize>, Reduced)> {
        let touching = self.surface.touching(q);
        let mut contacts = Vec::new();
        let mut here = self.reduced(q, &contacts)?;
        // Each contact may be taken up and let go again, as others join it.
        for _ in 0..4 * touching.len() {
            if let Some(pulling) = here.pulling() {
                contacts.retain(|&j| j != pulling);
            } else if let Some(entered) = self.entered(q, &here, &touching) {
                contacts.push(entered);
            } else {
                break;
            }
            here = self.reduced(q, &contacts)?;
        }
        Some((contacts, here))
    }

    /// One of the `touching` contacts that the pull would break.
    fn entered(&self, q: &[f64], here: &Reduced, touching: &[usize]) -> Option<usize> {
        if here.is_balanced() {
            return None;
        }
        let sides = self.surface.sides(q);
        let pull = here.embedded(&here.pull);
        touching.iter().copied().find(|&j| {
            let normal = &sides[j].normal;
            self.surface.constraint(j).sense * dot(normal, &pull) < -BALANCED * norm(normal)
        })
    }

    /// The forces a little aside from `q`.
    fn aside(&self, q: &[f64], contacts: &[usize], here: &Reduced) -> Option<Reduced> {
        let direction: Vec<f64> = (0..q.len()).map(askew).collect();
        let place = self.surface.moved(q, ASIDE * here.reach, &direction);
        self.reduced(&place, contacts)
    }

    /// The stiffness at `q` in units of work, with zeros where it is only the error of a flat
    /// equilibrium.
    pub fn true_stiffness(&self, q: &[f64], contacts: &[usize], here: &Reduced) -> Vec<f64> {
        let there = self.aside(q, contacts, here);
        let there = there.as_ref().unwrap_or(here);
        let size = here.size.max(there.size);
        let entry = |(at, share): (usize, &f64)| {
            let own = share * here.size;
            let beside = there
                .stiffness
                .get(at)
                .map_or(0.0, |share| share * there.size);
            let error = (FLAT * beside.abs()).min(SOFT * size).max(BALANCED * size);
            if own.abs() > error { own } else { 0.0 }
        };
        here.stiffness.iter().enumerate().map(entry).collect()
    }

    /// Whether the stiffness at `q` is too small to go by, in some direction.
    pub(super) fn is_soft(&self, q: &[f64], contacts: &[usize], here: &Reduced) -> bool {
        let there = self.aside(q, contacts, here);
        let least = SOFT * there.map_or(1.0, |there| (there.size / here.size).max(1.0));
        let is_stiff = |compliance: Vec<f64>| magnitude(&compliance) * least < 1.0;
        !here.pull.is_empty() && !inverse(&here.stiffness, here.pull.len()).is_some_and(is_stiff)
    }
}
