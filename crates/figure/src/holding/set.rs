//! The forces on two coordinates that hold one configuration.

use super::view::View;
use actio_mechanics::{Leeway, System, VirtualStep};
use glam::{DMat2, DVec2, dvec2};

/// A set without end is cut off at so many times the typical work, far out of sight.
const FAR: f64 = 1e3;
/// Works within this share of the typical one are equal.
const EQUAL: f64 = 1e-8;

/// A convex set: a point, a piece of a line or a polygon. It may be empty.
#[derive(Clone)]
pub(super) struct ForceSet {
    /// The steps that it answers to.
    pub leeway: Leeway,
    /// ∂U/∂q.
    pub unaided: DVec2,
    /// A typical work over one length.
    pub work: f64,
    /// Each as its work over `unit`, so that distances do not depend on units.
    corners: Vec<DVec2>,
    unit: DVec2,
}

/// The part of a convex set with `normal`·x ≤ `limit`, but for `slack`.
fn clipped(corners: &[DVec2], normal: DVec2, limit: f64, slack: f64) -> Vec<DVec2> {
    let excess = |corner: DVec2| normal.dot(corner) - limit;
    let mut kept = Vec::new();
    for (at, &from) in corners.iter().enumerate() {
        let to = corners[(at + 1) % corners.len()];
        if excess(from) <= slack {
            kept.push(from);
        }
        let is_way_back = corners.len() == 2 && at == 1;
        if (excess(from) <= slack) != (excess(to) <= slack) && !is_way_back {
            kept.push(from.lerp(to, excess(from) / (excess(from) - excess(to))));
        }
    }
    kept
}

impl ForceSet {
    /// At `q`, which keeps the constraints.
    pub fn at(system: &System, view: &View, q: &[f64]) -> Self {
        let leeway = view.latitude(system).leeway(q);
        let unit = view.unit();
        let here = system.landscape(0.0, q);
        let unaided = view.point(here.force());
        let rises = leeway
            .steps
            .iter()
            .chain(&leeway.releases)
            .map(|step| step.rise.abs());
        let slope = rises.fold((unaided * unit).length(), f64::max);
        let springs = view.pair.map(|i| here.stiffness()[i * (q.len() + 1)]);
        let stiff = 0.1 * (DVec2::from(springs) * unit * unit).length();
        let work = Some(slope.max(stiff)).filter(|work| work.is_normal());
        let work = work.unwrap_or(unit.x);

        let condition = |step: &VirtualStep| (view.flattened(step.shift) / unit, step.rise);
        let mut equations: Vec<(DVec2, f64)> = leeway.steps.iter().map(condition).collect();
        if view.is_line() {
            equations.push((DVec2::Y, 0.0));
        }
        let far = FAR * work;
        let mut corners = match equations[..] {
            [] => vec![
                dvec2(far, far),
                dvec2(-far, far),
                dvec2(-far, -far),
                dvec2(far, -far),
            ],
            [(way, rise)] => vec![rise * way - far * way.perp(), rise * way + far * way.perp()],
            [(a, first), (b, second), ..] => {
                vec![DMat2::from_cols(a, b).transpose().inverse() * dvec2(first, second)]
            }
        };
        for (way, rise) in leeway.releases.iter().map(condition) {
            corners = clipped(&corners, way, rise, EQUAL * work);
        }
        corners.retain(|corner| corner.is_finite());
        Self {
            leeway,
            unaided,
            work,
            corners,
            unit,
        }
    }

    /// Its corners in order, as forces.
    pub fn corners(&self) -> Vec<DVec2> {
        self.corners.iter().map(|&work| work / self.unit).collect()
    }

    /// Those of them at which it truly ends.
    pub fn ends(&self) -> Vec<DVec2> {
        let mut ends = self.corners();
        ends.retain(|&end| (end * self.unit).length() < 0.5 * FAR * self.work);
        ends
    }

    /// A typical force along each axis.
    pub fn scale(&self) -> DVec2 {
        self.work / self.unit
    }

    /// The nearest of its forces to `force`, if it has any.
    pub fn nearest(&self, force: DVec2) -> Option<DVec2> {
        let (point, count) = (force * self.unit, self.corners.len());
        let mut is_inside = count > 2;
        let mut best = *self.corners.first()?;
        for (at, &from) in self.corners.iter().enumerate() {
            let edge = self.corners[(at + 1) % count] - from;
            is_inside &= edge.perp_dot(point - from) >= 0.0;
            let share = edge.dot(point - from) / edge.length_squared();
            let foot = from + share.clamp(0.0, 1.0) * edge;
            if foot.distance(point) < best.distance(point) {
                best = foot;
            }
        }
        Some(if is_inside { force } else { best / self.unit })
    }

    /// Whether two works over one length differ by more than rounding.
    pub fn tells_apart(&self, one: f64, other: f64) -> bool {
        (one - other).abs() > EQUAL * self.work
    }

    /// Whether `force` is one of them.
    pub fn holds(&self, force: DVec2) -> bool {
        let miss = |nearest: DVec2| ((nearest - force) * self.unit).length();
        self.nearest(force)
            .is_some_and(|one| !self.tells_apart(miss(one), 0.0))
    }
}
