//! What the constraints leave to two coordinates, which is what a picture can show.
//!
//! Each other coordinate is held still, unless that would stop those two. Then it follows them, and
//! no external force acts on it.

use super::span::{Span, add, axis, norm, times};
use super::surface::Surface;
use crate::constraint::ConstraintKind;
use crate::matrix::dot;
use crate::system::System;
use std::ops::Range;

/// A component below this share of a step is rounding.
const STILL: f64 = 1e-7;
/// The longest stride along a path, in lengths of the two coordinates.
const LONGEST_STRIDE: f64 = 0.025;
/// A path turns by at most this angle in a stride, so that it looks smooth.
const SHARPEST_TURN: f64 = 0.08;
/// A stride this short may turn by any angle, since it is at a corner.
const AT_CORNER: f64 = 1e-5;
/// A stride must cover such a multiple of the way that it was meant to.
const TRUE_STRIDES: Range<f64> = 0.5..2.0;
/// How many strides are tried in each direction.
const MOST_TRIES: usize = 300;
/// A path is followed for so many lengths from its start.
const FARTHEST: f64 = 1.5;

/// A displacement that the constraints allow.
#[derive(Clone, Debug, PartialEq)]
pub struct VirtualStep {
    /// Its components in the two coordinates. It is one length long in them, unless it is zero.
    pub shift: [f64; 2],
    /// DU along it, with the coordinates that follow.
    pub rise: f64,
}

/// The steps that are allowed at one configuration.
#[derive(Clone, Debug, PartialEq)]
pub struct Leeway {
    /// A basis of those that can be reversed, each uphill. A holding force does their rise as its work.
    pub steps: Vec<VirtualStep>,
    /// For each closed contact, one that opens it. A holding force does at most their rise.
    pub releases: Vec<VirtualStep>,
    /// The other coordinates that are held still.
    pub held: Vec<usize>,
    /// Whether any of the others moves in the steps.
    pub has_followers: bool,
    /// Whether a constraint on the velocities acts.
    pub rolls: bool,
}

/// Two coordinates of a constrained system. With only one, both are that one.
#[derive(Clone, Copy)]
pub struct Latitude<'a> {
    /// The system.
    pub system: &'a System,
    /// The two.
    pub pair: [usize; 2],
    /// A typical change of each coordinate.
    pub lengths: &'a [f64],
}

impl Latitude<'_> {
    fn surface(&self) -> Surface<'_> {
        Surface::new(self.system, self.lengths)
    }

    fn others(&self) -> Vec<usize> {
        let all = 0..self.lengths.len();
        all.filter(|i| !self.pair.contains(i)).collect()
    }

    /// The length of the part of `step` that is in the two coordinates.
    fn seen(&self, step: &[f64]) -> f64 {
        let [first, second] = self.pair.map(|i| step[i]);
        if self.lengths.len() == 1 {
            first.abs()
        } else {
            first.hypot(second)
        }
    }

    /// The change of the two coordinates `from` one place `to` another, in lengths.
    fn apart(&self, from: &[f64], to: &[f64]) -> [f64; 2] {
        self.pair.map(|i| (to[i] - from[i]) / self.lengths[i])
    }

    /// The normals at `q` with those of the coordinates that are held, and these coordinates.
    fn holding(&self, q: &[f64]) -> (Span, Vec<usize>) {
        let surface = self.surface();
        let n = q.len();
        let mut span = surface.span(&surface.sides(q), &surface.acting(&surface.touching(q)));
        let can_move = |span: &Span| {
            self.pair
                .iter()
                .any(|&i| norm(&span.outside(&axis(i, n))) > STILL)
        };
        let is_stuck = !can_move(&span);
        let mut held = Vec::new();
        for other in self.others() {
            let mut wider = span.clone();
            if wider.take(&axis(other, n), None) && (is_stuck || can_move(&wider)) {
                span = wider;
                held.push(other);
            }
        }
        (span, held)
    }

    /// The steps that are allowed at `q`, which must keep the constraints.
    pub fn leeway(&self, q: &[f64]) -> Leeway {
        let surface = self.surface();
        let (span, held) = self.holding(q);
        let here = self.system.landscape(0.0, q);
        let virtual_step = |way: &[f64]| {
            let is_seen = self.seen(way) > STILL * norm(way);
            let length = if is_seen { self.seen(way) } else { norm(way) };
            let shift = surface.stretched(&times(1.0 / length, way));
            VirtualStep {
                shift: self.pair.map(|i| if is_seen { shift[i] } else { 0.0 }),
                rise: dot(here.force(), &shift),
            }
        };
        let slope = surface.stretched(here.force());
        let uphill = |way: &Vec<f64>| virtual_step(&times(dot(&slope, way).signum(), way));
        let tangents = span.tangents(q.len());
        let follows = |&other: &usize| tangents.iter().any(|way| way[other].abs() > STILL);
        let mut leeway = Leeway {
            steps: tangents.iter().map(uphill).collect(),
            releases: Vec::new(),
            held,
            has_followers: self.others().iter().any(follows),
            rolls: false,
        };
        for (j, opening) in &span.openings {
            let constraint = surface.constraint(*j);
            leeway.rolls |= constraint.kind == ConstraintKind::Velocity;
            if constraint.kind == ConstraintKind::OneSided {
                leeway
                    .releases
                    .push(virtual_step(&times(constraint.sense, opening)));
            }
        }
        leeway
    }

    /// An allowed configuration near `q`. Contacts within `snap` lengths of closing are closed.
    pub fn allowed(&self, q: Vec<f64>, snap: f64) -> Option<Vec<f64>> {
        let free = self.surface();
        let held = &self.others();
        [Surface { held, ..free }, free].iter().find_map(|surface| {
            let near = surface.contacts_within(&q, snap);
            let snapped = surface.within(q.clone(), &near);
            snapped.or_else(|| surface.within(q.clone(), &[]))
        })
    }

    /// `q` if a constraint acts there, or else a place at which the nearest contact is closed.
    pub fn engaged(&self, q: Vec<f64>) -> Vec<f64> {
        let surface = self.surface();
        if !surface.acting(&surface.touching(&q)).is_empty() {
            return q;
        }
        let sides = surface.sides(&q);
        let contacts = surface.of_kind(ConstraintKind::OneSided).into_iter();
        let nearest = contacts.min_by(|&a, &b| sides[a].clearance.total_cmp(&sides[b].clearance));
        let closed = surface.within(q.clone(), nearest.as_slice());
        closed.unwrap_or(q)
    }

    /// How far `q` is from breaking a contact, in lengths. It is negative past one.
    pub fn clearance(&self, q: &[f64]) -> f64 {
        let surface = self.surface();
        let sides = surface.sides(q);
        let contacts = surface.of_kind(ConstraintKind::OneSided).into_iter();
        let least = contacts.map(|j| sides[j].clearance).fold(1.0, f64::min);
        least.max(-1.0)
    }

    /// The configurations along the one step that is allowed at `q`, with its contacts kept closed,
    /// and whether they form a loop. There are none if more steps are allowed, or fewer.
    pub fn path(&self, q: &[f64]) -> (Vec<Vec<f64>>, bool) {
        let (span, held) = self.holding(q);
        let [way] = &span.tangents(q.len())[..] else {
            return (Vec::new(), false);
        };
        let walk = Walk {
            latitude: *self,
            surface: Surface {
                held: &held,
                ..self.surface()
            },
            contacts: self.surface().touching(q),
        };
        let (ahead, is_loop) = walk.from(q, way);
        if is_loop {
            return (ahead, true);
        }
        let (mut path, _) = walk.from(q, &times(-1.0, way));
        path.reverse();
        path.pop();
        path.extend(ahead);
        (path, false)
    }
}

/// Going along a path.
struct Walk<'a> {
    latitude: Latitude<'a>,
    surface: Surface<'a>,
    contacts: Vec<usize>,
}

impl Walk<'_> {
    /// The allowed step at `q` that is nearest to `way`, one length long in the two coordinates.
    fn heading(&self, q: &[f64], way: &[f64]) -> Vec<f64> {
        let surface = self.surface;
        let span = surface.span(&surface.sides(q), &surface.acting(&self.contacts));
        let step = span.outside(way);
        times(1.0 / self.latitude.seen(&step), &step)
    }

    /// The place and the heading a `stride` further, by the midpoint rule.
    fn stride(&self, q: &[f64], way: &[f64], stride: f64) -> Option<(Vec<f64>, Vec<f64>)> {
        let surface = self.surface;
        let middle = surface.onto(surface.moved(q, 0.5 * stride, way), &self.contacts)?;
        let ahead = surface.moved(q, stride, &self.heading(&middle, way));
        let next = surface.onto(ahead, &self.contacts)?;
        let heading = self.heading(&next, way);
        let mut turn = heading.clone();
        add(&mut turn, -1.0, way);
        let is_smooth = self.latitude.seen(&turn) < SHARPEST_TURN || stride < AT_CORNER;
        // A stride that is far too long may land across a small loop, with the same heading.
        let is_near = TRUE_STRIDES.contains(&(norm(&self.latitude.apart(q, &next)) / stride));
        (is_smooth && is_near && surface.allows(&next)).then_some((next, heading))
    }

    /// The places from `start` on, and whether they come round to it.
    fn from(&self, start: &[f64], way: &[f64]) -> (Vec<Vec<f64>>, bool) {
        let first = self.heading(start, way);
        let (mut q, mut way) = (start.to_vec(), first.clone());
        let mut path = vec![q.clone()];
        let mut stride = LONGEST_STRIDE;
        let forwards = self.latitude.pair.map(|i| first[i]);
        for _ in 0..MOST_TRIES {
            let Some((next, heading)) = self.stride(&q, &way, stride) else {
                stride *= 0.5;
                continue;
            };
            let [before, after] = [&q, &next].map(|q| self.latitude.apart(start, q));
            (q, way) = (next, heading);
            path.push(q.clone());
            let passes = dot(&before, &forwards) < 0.0 && dot(&after, &forwards) >= 0.0;
            if passes && norm(&after) < 1.5 * stride {
                return (path, true);
            }
            if norm(&after) > FARTHEST {
                break;
            }
            stride = LONGEST_STRIDE.min(1.2 * stride);
        }
        (path, false)
    }
}
