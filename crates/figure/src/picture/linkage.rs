//! Where in a drawing a constraint takes hold, and with which force in space.
//!
//! A force F at a point P(q) is the covector JᵀF, where J = ∂P/∂q. This goes the other way, and
//! gives nothing where the drawing leaves F in doubt.

use super::drawing::Drawing;
use actio_formula::Sort;
use actio_mechanics::State;
use actio_mechanics::sensitivity::nudged;
use actio_mechanics::text::ShapeKind;
use glam::DVec3;

/// The step of the central differences for J, as a share of a coordinate's scale.
const STEP: f64 = 1e-5;
/// A coordinate's scale is at least this share of its value, or rounding would swamp the step.
const LEAST_SCALE: f64 = 1e-2;
/// Values within this share of each other differ by the error of those differences.
pub(super) const AGREEMENT: f64 = 1e-5;

/// A point of a drawing.
pub(super) struct Site {
    pub at: DVec3,
    /// The velocity that each coordinate gives it.
    pub rates: Vec<DVec3>,
    pub is_body: bool,
}

/// A force in space, for a multiplier of 1.
#[derive(Clone, Copy)]
pub(super) struct Push {
    /// A point of its line of action.
    pub at: DVec3,
    pub force: DVec3,
    /// The site that it was found from.
    pub site: usize,
}

/// How the points of a drawing move, in one state.
pub(super) struct Linkage {
    /// The bodies come first, and of them those that the fewest coordinates move.
    pub sites: Vec<Site>,
    is_solid: bool,
}

/// Some sites that share their coordinates with no other body.
struct Group {
    /// The first is a body.
    sites: Vec<usize>,
    coordinates: Vec<usize>,
}

impl Site {
    /// The coordinates that move it.
    pub fn movers(&self) -> Vec<usize> {
        (0..self.rates.len()).filter(|&i| self.moves(i)).collect()
    }

    fn moves(&self, coordinate: usize) -> bool {
        self.rates[coordinate] != DVec3::ZERO
    }

    fn keeps_distance_to(&self, other: &Self) -> bool {
        let arm = self.at - other.at;
        let keeps = |(own, theirs): (&DVec3, &DVec3)| {
            let size = arm.length() * (own.length() + theirs.length());
            arm.dot(*own - *theirs).abs() <= AGREEMENT * size
        };
        self.rates.iter().zip(&other.rates).all(keeps)
    }

    /// The least force here that has the components of `normal` along these coordinates, and the
    /// number of directions that they span. By Gram and Schmidt's method.
    fn force(&self, normal: &[f64], coordinates: &[usize]) -> Option<(DVec3, usize)> {
        let mut force = DVec3::ZERO;
        let mut basis: Vec<DVec3> = Vec::new();
        for &i in coordinates {
            let rate = self.rates[i];
            let new = (basis.iter()).fold(rate, |left, &old| left.reject_from(old));
            if new.length() > AGREEMENT * rate.length() {
                force += new * (normal[i] - force.dot(rate)) / new.length_squared();
                basis.push(new);
            }
        }
        let fits = |&i: &usize| {
            let rate = self.rates[i];
            (normal[i] - force.dot(rate)).abs() <= AGREEMENT * force.length() * rate.length()
        };
        (coordinates.iter().all(fits)).then_some((force, basis.len()))
    }
}

/// The places among a drawing's numbers of the points that may bear a force, and which are bodies.
fn bearing_points(drawing: &Drawing) -> Vec<(usize, bool)> {
    use ShapeKind::*;
    let mut points = Vec::new();
    for shape in &drawing.shapes {
        let first = shape.numbers.start;
        match shape.kind {
            Track | Wall | Arrow => {}
            Rod | Line | Spring => points.extend([(first, false), (first + 3, false)]),
            kind => points.push((first, matches!(kind, Mass | Box))),
        }
    }
    points
}

impl Linkage {
    /// That of a drawing in a state.
    pub fn of(drawing: &Drawing, state: &State) -> Self {
        let numbers = |q: &[f64]| drawing.numbers(state.t, q, &state.v);
        let point = |numbers: &[f64], first: usize| DVec3::from_slice(&numbers[first..]);
        let points = bearing_points(drawing);
        let here = numbers(&state.q);
        let site = |&(first, is_body): &(usize, bool)| Site {
            at: point(&here, first),
            rates: Vec::new(),
            is_body,
        };
        let mut sites: Vec<Site> = points.iter().map(site).collect();
        for (i, &scale) in drawing.scales.iter().enumerate() {
            let step = STEP * scale.max(LEAST_SCALE * state.q[i].abs());
            let [before, after] = [-step, step].map(|step| numbers(&nudged(&state.q, i, step)));
            for (site, &(first, _)) in sites.iter_mut().zip(&points) {
                let shift = point(&after, first) - point(&before, first);
                site.rates.push(shift / (2.0 * step));
            }
        }
        sites.retain(|site| site.rates.iter().all(|rate| rate.is_finite()));
        sites.order_by_key(|site| (!site.is_body, site.movers().len()));
        let is_solid = drawing.is_solid;
        Self { sites, is_solid }
    }

    /// The forces that a constraint with this normal exerts: one on each group that it acts on.
    pub fn pushes(&self, normal: &[f64]) -> Vec<Push> {
        let mut pushes = Vec::new();
        let mut seen = Vec::new();
        for body in (0..self.sites.len()).take_while(|&k| self.sites[k].is_body) {
            if seen.contains(&body) {
                continue;
            }
            let group = self.group(body);
            if group.coordinates.iter().any(|&i| normal[i] != 0.0) {
                let push = self.at_a_site(&group, normal);
                pushes.extend(push.or_else(|| self.on_a_rigid_body(&group, normal)));
            }
            seen.extend(group.sites);
        }
        pushes.retain(|push| push.force != DVec3::ZERO && push.at.is_finite());
        pushes
    }

    /// A body with those that move with it, and the points that it carries.
    fn group(&self, body: usize) -> Group {
        let first = &self.sites[body];
        let mut group = Group {
            sites: vec![body],
            coordinates: first.movers(),
        };
        loop {
            let joins = |k: &usize| {
                let site = &self.sites[*k];
                !group.sites.contains(k)
                    && group.coordinates.iter().any(|&i| site.moves(i))
                    && (site.is_body || site.keeps_distance_to(first))
            };
            let Some(next) = (0..self.sites.len()).find(joins) else {
                return group;
            };
            let mut new = self.sites[next].movers();
            new.retain(|i| !group.coordinates.contains(i));
            group.coordinates.append(&mut new);
            group.sites.push(next);
        }
    }

    /// One force at one of the group's points that does all that the constraint does to it.
    fn at_a_site(&self, group: &Group, normal: &[f64]) -> Option<Push> {
        let bodies = group.sites.iter().filter(|&&k| self.sites[k].is_body);
        let has_one_body = bodies.count() == 1;
        group.sites.iter().find_map(|&site| {
            let own = &self.sites[site];
            let (force, directions) = own.force(normal, &group.coordinates)?;
            // A point with a direction for each coordinate fits any covector, and proves nothing,
            // unless it is the only body or the gap is its distance from something.
            let is_proved = directions < group.coordinates.len()
                || (has_one_body && own.is_body)
                || (force.length() - 1.0).abs() < AGREEMENT;
            let at = own.at;
            is_proved.then_some(Push { at, force, site })
        })
    }

    /// The resultant on a group that only shifts and turns, from the coordinates that shift it.
    fn on_a_rigid_body(&self, group: &Group, normal: &[f64]) -> Option<Push> {
        let site = group.sites[0];
        let centre = &self.sites[site];
        let members = || group.sites.iter().map(|&k| &self.sites[k]);
        let shifts_all = |&i: &usize| {
            let rate = centre.rates[i];
            members().all(|own| own.rates[i].distance(rate) <= AGREEMENT * rate.length())
        };
        let (shifts, turns): (Vec<usize>, Vec<usize>) =
            group.coordinates.iter().copied().partition(shifts_all);
        let (force, directions) = centre.force(normal, &shifts)?;
        let swings = |own: &Site| own.is_body && turns.iter().any(|&i| own.moves(i));
        let is_whole = directions == 2 + usize::from(self.is_solid) || !members().any(swings);
        if !is_whole || !members().all(|own| own.keeps_distance_to(centre)) {
            return None;
        }
        let mut at = centre.at;
        if let (&[turn], false) = (&turns[..], self.is_solid) {
            let spin = |own: &Site| {
                let arm = own.at - centre.at;
                arm.cross(own.rates[turn] - centre.rates[turn]).z / arm.length_squared()
            };
            let spin = members().map(spin).find(|spin| spin.abs() > AGREEMENT)?;
            let torque = (normal[turn] - force.dot(centre.rates[turn])) / spin;
            at += force.cross(DVec3::Z) * torque / force.length_squared();
        }
        Some(Push { at, force, site })
    }
}
