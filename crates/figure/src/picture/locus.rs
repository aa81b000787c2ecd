//! The places in a flat drawing at which one body closes a constraint's gap.

use super::drawing::Drawing;
use super::linkage::{AGREEMENT, Linkage, Site};
use crate::canvas::Window;
use actio_mechanics::{ConstraintKind, Gap, System};
use actio_query::plane::{ZERO_SET_SAMPLES, zero_set};
use glam::{DMat2, DVec2};

/// Shifts of no special kind, as shares of the scales of a body's coordinates.
const SOME_SHIFTS: [f64; 2] = [0.37, -0.23];
/// A time of no special kind.
const SOME_TIME: f64 = 0.61;
/// Newton's method for the nearest point has settled by then, if it ever does.
const ROUNDS: usize = 24;
/// A root is within a cell of the grid from its contour, which is this share of the window.
const FARTHEST_ROOT: f64 = 0.04;
/// Each takes a grid of all the gaps, so more would hold the page up.
const MOST_LOCI: usize = 8;
/// A circle of more than so many times the motion's size would dwarf it, and gets no room.
const WIDEST_CIRCLE: f64 = 12.0;

/// A constraint on the place of one body, whose coordinates are affine in that place.
pub(super) struct Locus {
    /// Its number.
    pub constraint: usize,
    /// Where the body starts.
    pub origin: DVec2,
    /// Whether the gap holds the time.
    pub is_moving: bool,
    system: System,
    /// Each of the body's coordinates, with its gradient in the plane.
    gradients: Vec<(usize, DVec2)>,
    /// The other fixed, one-sided constraints on that body alone, behind which it cannot be reached.
    walls: Vec<usize>,
    /// A typical move of the body.
    reach: f64,
}

/// A point of a locus, and the gradient of the gap there.
#[derive(Clone, Copy)]
pub(super) struct Foot {
    pub at: DVec2,
    pub normal: DVec2,
}

/// Those of a body's coordinates, if it has one or two and they move it evenly, at any time.
fn gradients(drawing: &Drawing, body: &Site) -> Option<Vec<(usize, DVec2)>> {
    let rate = |i: usize| body.rates[i].truncate();
    let gradients = match body.movers()[..] {
        [i] => vec![(i, rate(i) / rate(i).length_squared())],
        [i, k] => {
            let inverse = DMat2::from_cols(rate(i), rate(k)).inverse();
            vec![(i, inverse.row(0)), (k, inverse.row(1))]
        }
        _ => return None,
    };
    let start = drawing.system.initial();
    let mut q = start.q.clone();
    let mut expected = body.at;
    for (&(i, _), share) in gradients.iter().zip(SOME_SHIFTS) {
        q[i] += share * drawing.scales[i];
        expected += share * drawing.scales[i] * body.rates[i];
    }
    let tolerance = AGREEMENT * expected.distance(body.at);
    let bodies = drawing.bodies(SOME_TIME, &q, &start.v);
    let is_even = bodies.iter().any(|at| at.distance(expected) < tolerance);
    is_even.then_some(gradients)
}

impl Locus {
    /// Those of the first few constraints that have one.
    pub fn all(drawing: &Drawing) -> Vec<Self> {
        let system = &drawing.system;
        let is_affordable = system.affordable(ZERO_SET_SAMPLES) == ZERO_SET_SAMPLES;
        if !system.is_constrained() || drawing.is_solid || !is_affordable {
            return Vec::new();
        }
        let linkage = Linkage::of(drawing, system.initial());
        let of_constraint = |constraint| {
            let mut bodies = linkage.sites.iter().filter(|site| site.is_body);
            bodies.find_map(|body| Self::of(drawing, constraint, body))
        };
        (0..system.constraints().len())
            .filter_map(of_constraint)
            .take(MOST_LOCI)
            .collect()
    }

    fn of(drawing: &Drawing, constraint: usize, body: &Site) -> Option<Self> {
        let system = &drawing.system;
        let movers = body.movers();
        let has_curve = match system.constraints()[constraint].kind {
            ConstraintKind::OneSided => true,
            ConstraintKind::Position => movers.len() == 2,
            _ => false,
        };
        let is_on_body = |constraint: usize| {
            (0..system.dimension()).all(|i| movers.contains(&i) || !system.gap_holds(constraint, i))
        };
        if !has_curve || !is_on_body(constraint) {
            return None;
        }
        let is_wall = |&other: &usize| {
            let is_fixed = !system.gap_holds_time(other);
            other != constraint
                && system.constraints()[other].sense != 0.0
                && is_fixed
                && is_on_body(other)
        };
        let reaches = movers
            .iter()
            .map(|&i| body.rates[i].length() * drawing.scales[i]);
        Some(Self {
            constraint,
            origin: body.at.truncate(),
            is_moving: system.gap_holds_time(constraint),
            system: system.clone(),
            gradients: gradients(drawing, body)?,
            walls: (0..system.constraints().len()).filter(is_wall).collect(),
            reach: reaches.fold(0.0, f64::max),
        })
    }

    /// All the gaps, with the body at a point.
    fn gaps(&self, t: f64, point: DVec2) -> Vec<Gap> {
        let start = self.system.initial();
        let mut q = start.q.clone();
        for &(i, gradient) in &self.gradients {
            q[i] += gradient.dot(point - self.origin);
        }
        self.system.gaps(t, &q, &start.v)
    }

    fn is_behind_a_wall(&self, point: DVec2) -> bool {
        if self.walls.is_empty() {
            return false;
        }
        let gaps = self.gaps(0.0, point);
        self.walls.iter().any(|&wall| {
            let gap = &gaps[wall];
            self.system.constraints()[wall].sense * gap.value < -AGREEMENT * gap.size
        })
    }

    /// Its own gap and the gradient of that, with the body at a point.
    fn gap(&self, t: f64, point: DVec2) -> (f64, DVec2) {
        let gap = &self.gaps(t, point)[self.constraint];
        let terms = self.gradients.iter().map(|&(i, own)| own * gap.normal[i]);
        (gap.value, terms.sum())
    }

    /// One round of Newton's method: the step from `point` towards the locus, and the gradient.
    fn approach(&self, t: f64, point: DVec2) -> (DVec2, DVec2) {
        let (value, normal) = self.gap(t, point);
        (-value * normal / normal.length_squared(), normal)
    }

    /// Its point that is about the nearest to `point`, at the start.
    pub fn foot(&self, point: DVec2) -> Option<Foot> {
        // The middle of a circle has no nearest point.
        let aside = DVec2::from(SOME_SHIFTS) * self.reach;
        [point, point + aside].into_iter().find_map(|mut at| {
            for _ in 0..ROUNDS {
                let (step, normal) = self.approach(0.0, at);
                at += step;
                if step.length() < AGREEMENT.powi(2) * self.reach {
                    return Some(Foot { at, normal });
                }
            }
            None
        })
    }

    /// Its part in a window, as lines with a point that is not finite before each.
    pub fn trace(&self, t: f64, window: Window) -> Vec<Foot> {
        let rough = zero_set(window.x, window.y, &mut |point| self.gap(t, point).0);
        let settled = AGREEMENT * window.x.span();
        let polish = |point: DVec2| {
            let (first, _) = self.approach(t, point);
            let (second, normal) = self.approach(t, point + first);
            // A gap also changes sign at a pole or a jump, from which Newton's method runs away.
            let is_root = second.length() < settled.max(0.5 * first.length())
                && first.length() < FARTHEST_ROOT * window.x.span();
            let is_seen = is_root && !self.is_behind_a_wall(point + first);
            let at = if is_seen { point + first } else { DVec2::NAN };
            Foot { at, normal }
        };
        rough.into_iter().map(polish).collect()
    }

    /// The centre and the radius, if it is a circle that holds still.
    fn circle(&self) -> Option<(DVec2, f64)> {
        let first = self.foot(self.origin).filter(|_| !self.is_moving)?;
        let along = first.normal.perp().normalize();
        let second = self.foot(first.at + SOME_SHIFTS[0] * self.reach * along)?;
        let depth = (second.at - first.at).perp_dot(second.normal);
        let centre = first.at + first.normal * depth / first.normal.perp_dot(second.normal);
        let arm = first.at - centre;
        let is_on_it = |turn: f64| {
            let point = centre + DVec2::from_angle(turn).rotate(arm);
            self.approach(0.0, point).0.length() < AGREEMENT * arm.length()
        };
        ([1.0, 2.5, 4.0].into_iter().all(is_on_it)).then_some((centre, arm.length()))
    }

    /// What must be in sight for a circle to be seen as one: its centre, or all of it if it is a
    /// wall.
    pub fn landmarks(&self) -> Vec<DVec2> {
        let fits = |&(_, radius): &(DVec2, f64)| radius < WIDEST_CIRCLE * self.reach;
        let Some((centre, radius)) = self.circle().filter(fits) else {
            return Vec::new();
        };
        let mut points = vec![centre];
        if self.system.constraints()[self.constraint].kind == ConstraintKind::OneSided {
            let sides = DVec2::AXES.into_iter().flat_map(|axis| [axis, -axis]);
            points.extend(sides.map(|side| centre + radius * side));
        }
        points.retain(|&point| !self.is_behind_a_wall(point));
        points
    }
}
