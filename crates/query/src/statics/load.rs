//! A system at rest under a load.

use crate::extent::{Extent, spread};
use crate::query::{Query, Work};
use actio_mechanics::{Freedom, Point, System};
use serde::{Deserialize, Serialize};

/// A force below this share of the potential is rounding error.
const NEGLIGIBLE_FORCE: f64 = 1e-12;
/// How nearly a stored force must balance, as a share of itself. Links round positions to 13
/// digits.
const BALANCE: f64 = 1e-9;
/// The share of a position that its own rounding can move it by.
const POSITION_ROUNDING: f64 = 1e-15;

/// A configuration and a force.
#[derive(Clone, Debug, PartialEq, Serialize, Deserialize)]
pub struct Loaded {
    /// Every coordinate.
    pub q: Vec<f64>,
    /// Every component.
    pub f: Vec<f64>,
}

/// Where the system rests under a load.
#[derive(Clone, Debug, PartialEq, Serialize, Deserialize)]
pub struct Loading {
    /// The coordinate that is chosen.
    pub coordinate: usize,
    /// The force, and where the system was. Without them it starts from its initial values,
    /// unloaded.
    pub stored: Option<Loaded>,
    /// The positions of interest, for each coordinate.
    pub ranges: Vec<Extent>,
}

/// A coordinate that gives way to the load.
#[derive(Clone, Copy, Debug, PartialEq, Serialize, Deserialize)]
pub struct Free {
    /// Which one.
    pub coordinate: usize,
    /// The positions of interest.
    pub range: Extent,
}

impl Free {
    fn freedom(&self) -> Freedom {
        Freedom {
            coordinate: self.coordinate,
            length: self.range.span(),
        }
    }
}

/// A point of the constitutive set. Up to two coordinates move; any others are held.
#[derive(Clone, Debug, PartialEq, Serialize, Deserialize)]
pub struct Load {
    /// The configuration.
    pub q: Vec<f64>,
    /// The force.
    pub f: Vec<f64>,
    /// The chosen coordinate, then its [`partner`] if it has one.
    pub free: Vec<Free>,
    /// The lowest and the highest position of interest, for each coordinate.
    pub bounds: Vec<[f64; 2]>,
    /// Set where a slider has taken the equilibrium away.
    pub is_lost: bool,
}

/// The invariants of ∂²U/∂q² over the free coordinates.
#[derive(Clone, Copy)]
pub(super) struct Curvature {
    /// Zero on a fold.
    pub determinant: f64,
    /// The sum of its eigenvalues.
    pub trace: f64,
}

/// The next coordinate that U depends on, if it depends on `coordinate` too.
pub fn partner(system: &System, coordinate: usize) -> Option<usize> {
    let n = system.dimension();
    let mut others = (1..n).map(|offset| (coordinate + offset) % n);
    let other = others.find(|&other| potential_depends_on(system, other))?;
    potential_depends_on(system, coordinate).then_some(other)
}

/// Judged at three points off the start, since a symmetry may hide a force at the start itself.
fn potential_depends_on(system: &System, coordinate: usize) -> bool {
    spread(0.1, 0.7, 2).any(|shift| {
        let moved = |(q, k): (&f64, u32)| q * (1.0 + shift) + shift / f64::from(k);
        let q: Vec<f64> = system.initial().q.iter().zip(1..).map(moved).collect();
        let force = system.landscape(0.0, &q).force()[coordinate];
        force.abs() > NEGLIGIBLE_FORCE * system.potential(0.0, &q).abs()
    })
}

impl Query for Loading {
    type Answer = Load;

    fn start(&self, system: &System) -> Work<Load> {
        let q = match &self.stored {
            Some(stored) => stored.q.clone(),
            None => system.initial().q.to_vec(),
        };
        let free = |coordinate: usize| Free {
            coordinate,
            range: self.ranges[coordinate].with(q[coordinate]),
        };
        let coordinates = [Some(self.coordinate), partner(system, self.coordinate)];
        let held = Load {
            free: coordinates.into_iter().flatten().map(free).collect(),
            bounds: (0..q.len()).map(|i| free(i).range.ends()).collect(),
            f: system.landscape(0.0, &q).force().to_vec(),
            q,
            is_lost: false,
        };
        Work::Done(match &self.stored {
            Some(stored) => held.under(system, &stored.f).unwrap_or(Load {
                is_lost: true,
                ..held
            }),
            // It opens unloaded if it can rest so.
            None => held.under(system, &vec![0.0; held.q.len()]).unwrap_or(held),
        })
    }
}

impl Load {
    /// The chosen coordinate.
    pub fn chosen(&self) -> Free {
        self.free[0]
    }

    /// The two free coordinates, if there are two.
    pub fn plane(&self) -> Option<[Free; 2]> {
        self.free.first_chunk().copied()
    }

    /// The configuration with the first free coordinates at these positions.
    pub fn with(&self, positions: &[f64]) -> Point {
        let mut q = Point::from_slice(&self.q);
        for (free, &position) in self.free.iter().zip(positions) {
            q[free.coordinate] = position;
        }
        q
    }

    /// The potential of the holding force, with the chosen coordinate at `position`.
    pub fn potential_at(&self, system: &System, position: f64) -> f64 {
        self.height(system, &[position])
    }

    /// The same, with the first free coordinates at these positions.
    pub(super) fn height(&self, system: &System, positions: &[f64]) -> f64 {
        system.holding_potential(0.0, &self.with(positions), self.chosen().coordinate)
    }

    /// The load on the free coordinates, and on the others whatever holds them.
    pub fn forces(&self, system: &System) -> Vec<f64> {
        let mut f = system.landscape(0.0, &self.q).force().to_vec();
        for free in &self.free {
            f[free.coordinate] = self.f[free.coordinate];
        }
        f
    }

    /// The force that holds the chosen coordinate at `position`.
    pub fn force_at(&self, system: &System, position: f64) -> f64 {
        system.landscape(0.0, &self.with(&[position])).force()[self.chosen().coordinate]
    }

    /// Where it creeps to under `f`, or `None` if it runs away.
    /// An unstable equilibrium stays for as long as nothing changes.
    pub fn under(&self, system: &System, f: &[f64]) -> Option<Self> {
        let q = if self.is_balanced_by(system, f) {
            self.q.clone()
        } else {
            let freedoms: Vec<Freedom> = self.free.iter().map(Free::freedom).collect();
            system.creep_along(&self.q, f, &freedoms)?
        };
        Some(Self {
            q,
            f: f.to_vec(),
            ..self.clone()
        })
    }

    fn is_balanced_by(&self, system: &System, f: &[f64]) -> bool {
        let needed = system.landscape(0.0, &self.q);
        self.free.iter().map(|free| free.coordinate).all(|i| {
            let stiffness = needed.stiffness()[i * f.len() + i];
            let slack = BALANCE * f[i].abs() + POSITION_ROUNDING * (stiffness * self.q[i]).abs();
            (needed.force()[i] - f[i]).abs() <= slack
        })
    }

    /// At these positions of the free coordinates.
    pub(super) fn curvature(&self, system: &System, positions: &[f64]) -> Curvature {
        let landscape = system.landscape(0.0, &self.with(positions));
        let entry =
            |a: Free, b: Free| landscape.stiffness()[a.coordinate * self.q.len() + b.coordinate];
        match self.plane() {
            Some([a, b]) => Curvature {
                determinant: entry(a, a) * entry(b, b) - entry(a, b) * entry(b, a),
                trace: entry(a, a) + entry(b, b),
            },
            None => {
                let stiffness = entry(self.chosen(), self.chosen());
                Curvature {
                    determinant: stiffness,
                    trace: stiffness,
                }
            }
        }
    }
}
