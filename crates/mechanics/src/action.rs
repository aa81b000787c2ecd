//! §3: the action, its variation with free ends, and the covector (φ, p₀, p₁) that makes any path
//! a motion.

use crate::derivatives::Derivatives;
use crate::distribution::{Bump, Distribution, Shape};
use crate::error::{Error, Refusal};
use crate::matrix::dot;
use crate::model::Model;
use crate::path::{Jet, Path};
use crate::quadrature::{Effort, Integrals, PANELS, integrals};
use crate::space::Covector;
use crate::system::{State, System};
use actio_formula::tape::Tape;
use std::cell::RefCell;

/// About as tight as rounding in the sums of a panel allows.
const TOLERANCE: f64 = 1e-13;
/// The work for one pairing. A halving takes the operations of L's tape, and `HALVING_OVERHEAD`.
const MAX_WORK: usize = 3_000_000;
const HALVING_OVERHEAD: usize = 100;

/// Both sides of the principle.
///
/// For every path and displacement, `variation` = `force` + `momentum`.
#[derive(Clone, Copy, Debug, Default, PartialEq)]
#[cfg_attr(feature = "serde", derive(serde::Serialize, serde::Deserialize))]
#[non_exhaustive]
pub struct Pairing {
    /// W = ∫_c L.
    pub action: f64,
    /// DW = ∫_c (⟨∂L/∂q, δξ⟩ + ⟨∂L/∂q̇, δξ̇⟩).
    pub variation: f64,
    /// −∫_c ⟨φ, δξ⟩, with the force φ that the path needs.
    pub force: f64,
    /// ∫_c d/dt ⟨π, δξ⟩: for an interval, ⟨p₁, δξ(t₁)⟩ − ⟨p₀, δξ(t₀)⟩.
    pub momentum: f64,
}

impl Pairing {
    fn from_array([action, variation, force, momentum]: [f64; 4]) -> Self {
        Self {
            action,
            variation,
            force,
            momentum,
        }
    }

    fn to_array(self) -> [f64; 4] {
        [self.action, self.variation, self.force, self.momentum]
    }

    fn is_finite(self) -> bool {
        self.to_array().iter().all(|term| term.is_finite())
    }

    fn add_weighted(&mut self, weight: f64, other: Self) {
        self.action += weight * other.action;
        self.variation += weight * other.variation;
        self.force += weight * other.force;
        self.momentum += weight * other.momentum;
    }
}

impl System {
    /// The force φ = d/dt ∂L/∂q̇ − ∂L/∂q and the momentum π = ∂L/∂q̇ under which `path` is a motion
    /// at time `t`.
    ///
    /// With π at the two ends, this is the one covector (φ, p₀, p₁) of the path. It is NaN where L
    /// is undefined, or the path breaks a constraint. The force of any constraints is a part of φ.
    pub fn response(&self, path: &dyn Path, t: f64) -> (Covector, Covector) {
        let jet = path.jet(t);
        let state = || State::from_flat(t, &[&jet.value[..], &jet.rate].concat());
        if self.is_constrained() && self.check_constraints(&state()).is_err() {
            let undefined = Covector::new(vec![f64::NAN; self.dimension()]);
            return (undefined.clone(), undefined);
        }
        self.response_to(t, &jet)
    }

    /// As [`System::response`], from the path's `jet` at that time.
    #[doc(hidden)]
    pub fn response_to(&self, t: f64, jet: &Jet) -> (Covector, Covector) {
        let mut balance = Balance::new(self);
        balance.evaluate(self, t, jet);
        (balance.force(), Covector::from_slice(balance.p()))
    }

    /// The four terms of the principle over a distribution, each computed on its own.
    ///
    /// A curve with kinks is refused, since a corner takes an infinite force. So is a system
    /// with constraints.
    ///
    /// ```
    /// # use actio_mechanics::*;
    /// let system = System::parse("L = x'^2/2 + cos x")?;
    /// let path = system.path(&["t^2"])?;
    /// let displacement = system.path(&["1 + t"])?;
    /// let over = Distribution::default().interval(0.0, 2.0, 1.0);
    /// let terms = system.pairing(&path, &displacement, &over)?;
    /// assert!((terms.variation - terms.force - terms.momentum).abs() < 1e-12);
    /// # Ok::<(), Error>(())
    /// ```
    pub fn pairing(
        &self,
        path: &dyn Path,
        displacement: &dyn Path,
        over: &Distribution,
    ) -> Result<Pairing, Error> {
        self.require_free("The variation of the action")?;
        for (name, curve) in [("path", path), ("displacement", displacement)] {
            if curve.has_kinks() {
                return Err(Refusal::Kinked { name }.into());
            }
        }
        let cost = HALVING_OVERHEAD + self.model.fibre().operations();
        let halvings = MAX_WORK / cost / over.parts.len().max(1);
        self.pairing_within(path, displacement, over, TOLERANCE, halvings)
    }

    /// As [`System::pairing`], for pictures, which need fewer digits sooner. Kinks are not refused.
    ///
    /// `tolerance` and `halvings` are the effort for each part of the distribution.
    #[doc(hidden)]
    pub fn pairing_within(
        &self,
        path: &dyn Path,
        displacement: &dyn Path,
        over: &Distribution,
        tolerance: f64,
        halvings: usize,
    ) -> Result<Pairing, Error> {
        let effort = Effort {
            panels: PANELS,
            tolerance,
            halvings,
        };
        let room = RefCell::new((Balance::new(self), Jet::default()));
        let terms = |t| {
            let (balance, jet) = &mut *room.borrow_mut();
            path.write_jet(t, jet);
            balance.evaluate(self, t, jet);
            displacement.write_jet(t, jet);
            Terms::new(balance, jet)
        };
        let mut total = Pairing::default();
        for part in &over.parts {
            let pairing = match part.shape {
                Shape::Dirac(time) => terms(time).density,
                Shape::Interval(ends) => over_interval(terms, ends, &over.cuts, effort)?,
                Shape::Bump(ends) => over_bump(terms, ends, &over.cuts, effort)?,
            };
            total.add_weighted(part.weight, pairing);
        }
        if !total.is_finite() {
            return Err(Refusal::UndefinedPath.into());
        }
        Ok(total)
    }
}

/// The momentum term is taken at the two ends, with no quadrature.
fn over_interval(
    terms: impl Fn(f64) -> Terms,
    [from, to]: [f64; 2],
    cuts: &[f64],
    effort: Effort,
) -> Result<Pairing, Error> {
    let integrand = |t| terms(t).weighted(1.0, 0.0).to_array();
    let found = integrals(integrand, [from, to], cuts, effort);
    let pairing = Pairing {
        momentum: terms(to).boundary - terms(from).boundary,
        ..Pairing::from_array(found.values)
    };
    settled(pairing, &found)
}

fn over_bump(
    terms: impl Fn(f64) -> Terms,
    ends: [f64; 2],
    cuts: &[f64],
    effort: Effort,
) -> Result<Pairing, Error> {
    let integrand = |t| {
        let Bump { height, slope } = Bump::at(ends, t);
        terms(t).weighted(height, slope).to_array()
    };
    let found = integrals(integrand, ends, cuts, effort);
    settled(Pairing::from_array(found.values), &found)
}

/// Refuses a pairing whose integrals did not converge, unless it is undefined in any case.
fn settled(pairing: Pairing, found: &Integrals<4>) -> Result<Pairing, Error> {
    if !found.is_converged && pairing.is_finite() {
        return Err(Refusal::QuadratureWork.into());
    }
    Ok(pairing)
}

/// What a path and a displacement give at one time.
struct Terms {
    /// The pairing over a Dirac delta there.
    density: Pairing,
    /// ⟨π, δξ⟩.
    boundary: f64,
}

impl Terms {
    /// The action is NaN if `shift` has the wrong dimension.
    fn new(balance: &Balance, shift: &Jet) -> Self {
        let fits = shift.value.len() == balance.n && shift.rate.len() == balance.n;
        let carried = dot(balance.p(), &shift.rate);
        let density = Pairing {
            action: if fits { balance.lagrangian() } else { f64::NAN },
            variation: dot(balance.r(), &shift.value) + carried,
            force: -dot(&balance.force(), &shift.value),
            momentum: dot(balance.rate_of_p(), &shift.value) + carried,
        };
        let boundary = dot(balance.p(), &shift.value);
        Self { density, boundary }
    }

    /// The integrands under a weight of this height and slope. The last is integrated by parts.
    fn weighted(&self, height: f64, slope: f64) -> Pairing {
        Pairing {
            action: height * self.density.action,
            variation: height * self.density.variation,
            force: height * self.density.force,
            momentum: -slope * self.boundary,
        }
    }
}

/// L, p, r and ṗ at one point of a path.
struct Balance {
    values: Vec<f64>,
    n: usize,
}

impl Balance {
    /// Room for that of `system`.
    fn new(system: &System) -> Self {
        let n = system.dimension();
        let values = vec![f64::NAN; 1 + 3 * n];
        Self { values, n }
    }

    /// It becomes all NaN if `jet` has the wrong dimension.
    fn evaluate(&mut self, system: &System, t: f64, jet: &Jet) {
        let fits = |list: &[f64]| list.len() == self.n;
        if !(fits(&jet.value) && fits(&jet.rate) && fits(&jet.acceleration)) {
            return self.values.fill(f64::NAN);
        }
        let model = &system.model;
        let tape = model.tapes.balance.get_or_init(|| Self::compile(model));
        let mut inputs = system.lent_inputs(t, &jet.value, &jet.rate);
        inputs.extend(&jet.acceleration);
        tape.run_into(&inputs, &mut self.values);
    }

    fn compile(model: &Model) -> Tape {
        let Derivatives { p, r, .. } = &model.derivatives;
        let mut graph = model.graph.fork();
        let rate_of_p = model.inputs.total_derivative(&mut graph, p);
        Tape::new(
            &graph,
            &[&[model.lagrangian], &p[..], r, &rate_of_p].concat(),
        )
    }

    fn lagrangian(&self) -> f64 {
        self.values[0]
    }

    fn p(&self) -> &[f64] {
        &self.values[1..][..self.n]
    }

    fn r(&self) -> &[f64] {
        &self.values[1 + self.n..][..self.n]
    }

    fn rate_of_p(&self) -> &[f64] {
        &self.values[1 + 2 * self.n..]
    }

    /// φ = ṗ − r.
    fn force(&self) -> Covector {
        &Covector::from_slice(self.rate_of_p()) - &Covector::from_slice(self.r())
    }
}
