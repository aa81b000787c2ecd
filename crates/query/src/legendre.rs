//! §8: the Legendre map at the initial configuration.
//!
//! Along one velocity the others are zero, so that ⟨p, v⟩ has one term and the intercept of the
//! tangent is exactly −H.

use crate::displacement::along;
use crate::extent::Extent;
use crate::plane::mesh;
use crate::query::{Query, Work};
use actio_formula::Sort;
use actio_formula::number::round;
use actio_mechanics::crossing::{Reading, Tie, crossings};
use actio_mechanics::{Error, Regularity, System, Verdict};
use actio_scene::setting::Tangent;
use glam::{DVec2, dvec2};
use serde::{Deserialize, Serialize};

const CELLS: usize = 300;
/// The point of the curve that the tangent starts at: off centre, so that it has a slope.
const USUAL_TOUCH: usize = 232;
const MOST_CRITICAL_POINTS: usize = 12;

/// L and its derivatives at one velocity.
#[derive(Clone, Copy, Debug, PartialEq, Serialize, Deserialize)]
pub struct Touch {
    /// The velocity.
    pub v: f64,
    /// L.
    pub lagrangian: f64,
    /// ∂L/∂v, or NaN where L is undefined.
    pub p: f64,
    /// ∂²L/∂v².
    pub mass: f64,
}

impl Touch {
    /// With `coordinate` moving at `v`.
    pub fn at(system: &System, coordinate: usize, v: f64) -> Self {
        let n = system.dimension();
        let fibre = system.fibre(0.0, &system.initial().q, &along(n, coordinate, v));
        let lagrangian = fibre.lagrangian();
        let momentum = fibre.momentum()[coordinate];
        Self {
            v,
            lagrangian,
            p: if lagrangian.is_finite() {
                momentum
            } else {
                f64::NAN
            },
            mass: fibre.mass()[coordinate * n + coordinate],
        }
    }

    /// p v − L.
    pub fn hamiltonian(&self) -> f64 {
        self.p * self.v - self.lagrangian
    }
}

/// A velocity, and how far it is of interest.
#[derive(Clone, Copy, Debug, PartialEq, Serialize, Deserialize)]
pub struct Speed {
    /// Whose velocity it is.
    pub coordinate: usize,
    /// The fastest that its slider or its motion goes.
    pub fastest: f64,
}

impl Speed {
    /// The velocities to show. Where λ folds, the fold is what there is to see.
    fn range(self, system: &System) -> Extent {
        let whole = Extent::within(self.fastest).sound();
        let masses = whole.spread(40).map(|v| Reading {
            x: v,
            y: Touch::at(system, self.coordinate, v).mass,
        });
        let folds = crossings(masses, 0.0, Tie::Neither);
        let farthest = Extent::of(folds.flat_map(|fold| [fold.before.x, fold.after.x])).magnitude();
        let reach = if farthest > 0.0 {
            (2.2 * farthest).min(whole.high)
        } else {
            whole.high
        };
        Extent::within(reach).padded(0.0)
    }
}

/// L along one velocity, and the velocities that go with one momentum.
#[derive(Clone, Debug, PartialEq, Serialize, Deserialize)]
pub struct Tangents {
    /// The velocity.
    pub speed: Speed,
    /// Without one, a momentum is chosen that shows well.
    pub choice: Option<Tangent>,
}

/// The Legendre transform along one velocity.
#[derive(Clone, Debug, PartialEq, Serialize, Deserialize)]
pub struct Transform {
    /// The velocities that it covers.
    pub velocities: Extent,
    /// At evenly spaced velocities.
    pub curve: Vec<Touch>,
    /// The chosen momentum.
    pub p: f64,
    /// The first few critical points of E(q, p, ·), by their distance from the chosen one.
    pub critical: Vec<Touch>,
    /// How many there are among these velocities.
    pub count: usize,
    /// Whether a whole stretch of velocities is critical. Then none is listed.
    pub is_continuum: bool,
}

fn usual_choice(curve: &[Touch]) -> Tangent {
    let candidates = &curve[..=USUAL_TOUCH];
    match candidates.iter().rfind(|touch| touch.p.is_finite()) {
        Some(touch) => Tangent {
            p: round(touch.p, 2),
            near: touch.v,
        },
        None => Tangent { p: 0.0, near: 0.0 },
    }
}

impl Query for Tangents {
    type Answer = Transform;

    fn start(&self, system: &System) -> Work<Transform> {
        let i = self.speed.coordinate;
        let touch = |v| Touch::at(system, i, v);
        let velocities = self.speed.range(system);
        let curve: Vec<Touch> = velocities.spread(CELLS).map(touch).collect();
        let Tangent { p, near } = self.choice.unwrap_or_else(|| usual_choice(&curve));

        let found = system.critical_velocities(&system.initial().q, i, p, velocities.ends());
        let is_continuum = found.is_none();
        let mut critical: Vec<Touch> = found.into_iter().flatten().map(touch).collect();
        let distance = |touch: &Touch| (touch.v - near).abs();
        critical.order_by(|a, b| distance(a).total_cmp(&distance(b)));
        let count = critical.len();
        critical.truncate(MOST_CRITICAL_POINTS);
        Work::Done(Transform {
            velocities,
            curve,
            p,
            critical,
            count,
            is_continuum,
        })
    }
}

/// What kind of map the Legendre map is.
#[derive(Clone, Debug, PartialEq, Serialize, Deserialize)]
pub struct Classification {
    /// Every velocity, in order.
    pub speeds: Vec<Speed>,
}

impl Query for Classification {
    type Answer = Result<Verdict, Error>;

    fn start(&self, system: &System) -> Work<Self::Answer> {
        let bound = |speed: &Speed| speed.range(system).ends();
        let bounds: Vec<[f64; 2]> = self.speeds.iter().map(bound).collect();
        Work::Done(system.regularity(&system.initial().q, &bounds))
    }
}

/// What kind of map the Legendre map is away from special places, which says whether there is an H.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Serialize, Deserialize)]
pub struct UsualRegularity;

impl Query for UsualRegularity {
    /// `None` if L is undefined wherever it was tried.
    type Answer = Option<Regularity>;

    fn start(&self, system: &System) -> Work<Self::Answer> {
        Work::Done(system.usual_regularity())
    }
}

/// Where λ takes a grid of two velocities: lines of momenta, with NaN between them.
#[derive(Clone, Debug, PartialEq, Serialize, Deserialize)]
pub struct MomentumGrid {
    /// The two velocities.
    pub speeds: [Speed; 2],
}

impl MomentumGrid {
    /// The two momenta at these two velocities, or NaN where L is undefined.
    pub fn image(&self, system: &System, velocities: DVec2) -> DVec2 {
        let [i, j] = self.speeds.map(|speed| speed.coordinate);
        let mut v = along(system.dimension(), j, velocities.y);
        v[i] = velocities.x;
        let fibre = system.fibre(0.0, &system.initial().q, &v);
        if fibre.lagrangian().is_finite() {
            dvec2(fibre.momentum()[i], fibre.momentum()[j])
        } else {
            DVec2::NAN
        }
    }
}

impl Query for MomentumGrid {
    type Answer = Vec<DVec2>;

    fn start(&self, system: &System) -> Work<Vec<DVec2>> {
        let [across, up] = self.speeds.map(|speed| speed.range(system));
        Work::Done(mesh(across, up, 16, |point| self.image(system, point)))
    }
}
