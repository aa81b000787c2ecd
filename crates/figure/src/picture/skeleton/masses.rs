//! Which points are bodies.
//!
//! Bodies of masses m at the places P(q) give the mass matrix Σ m JᵀJ, where J = ∂P/∂q. If some
//! constant masses make that sum the system's own matrix in every trial, the points are its bodies.

use super::points::{Evidence, Point, Pose};
use super::trials::{Trial, Trials};
use actio_mechanics::sensitivity::nudged;
use glam::DVec3;

/// The step of the central differences for J, which then has about ten digits.
const STEP: f64 = 1e-5;
/// What is left of a matrix, as a share of it, counts as the error of those differences below this.
const NEGLIGIBLE: f64 = 1e-8;

/// A point that has mass.
#[derive(Clone)]
pub(super) struct Body {
    pub point: Point,
    /// In the trials. It is `None` where the matrix gives only a sum with that of another body.
    pub mass: Option<f64>,
    /// The coordinates that move it.
    pub movers: Vec<usize>,
}

pub(super) fn dot(a: &[f64], b: &[f64]) -> f64 {
    a.iter().zip(b).map(|(a, b)| a * b).sum()
}

/// A matrix in every trial, and the multiples of some terms that have been taken from it.
struct Remainder {
    entries: Vec<f64>,
    taken: Vec<f64>,
}

impl Remainder {
    /// What is left of `entries` beside an orthogonal `basis`, by Gram and Schmidt's method.
    fn of(entries: &[f64], basis: &[Self], terms: usize) -> Self {
        let mut left = Self {
            entries: entries.to_vec(),
            taken: vec![0.0; terms],
        };
        for other in basis {
            let share = dot(&left.entries, &other.entries) / dot(&other.entries, &other.entries);
            let own = left.entries.iter_mut().chain(&mut left.taken);
            for (own, theirs) in own.zip(other.entries.iter().chain(&other.taken)) {
                *own -= share * theirs;
            }
        }
        left
    }

    fn is_nothing_of(&self, whole: &[f64]) -> bool {
        dot(&self.entries, &self.entries) <= NEGLIGIBLE.powi(2) * dot(whole, whole)
    }
}

/// The multiples of `terms` that add up to `sum`, with `None` for a term that earlier ones make up,
/// and 0 for one that adds nothing to speak of.
fn multiples(terms: &[Vec<f64>], sum: &[f64]) -> Option<Vec<Option<f64>>> {
    let mut basis = Vec::new();
    let mut is_new = Vec::new();
    for (k, term) in terms.iter().enumerate() {
        let mut left = Remainder::of(term, &basis, terms.len());
        left.taken[k] = -1.0;
        is_new.push(!left.is_nothing_of(term));
        if is_new[k] {
            basis.push(left);
        }
    }
    let left = Remainder::of(sum, &basis, terms.len());
    let multiple = |k: usize| {
        let share = left.taken[k] * (dot(&terms[k], &terms[k]) / dot(sum, sum)).sqrt();
        let counts = share.abs() > NEGLIGIBLE;
        is_new[k].then_some(if counts { left.taken[k] } else { 0.0 })
    };
    left.is_nothing_of(sum)
        .then(|| (0..terms.len()).map(multiple).collect())
}

/// For each coordinate, the velocity that it gives to each point.
fn jacobian(trials: &Trials, trial: &Trial, points: &[(Point, Evidence)]) -> Vec<Vec<DVec3>> {
    let column = |i: usize| {
        let sides = [-STEP, STEP].map(|step| nudged(&trial.q, i, step));
        let [before, after] = [0, 1].map(|side| Pose::new(&trials.system, trial.t, &sides[side]));
        let rate = |&(point, _): &_| (after.place(point) - before.place(point)) / (2.0 * STEP);
        points.iter().map(rate).collect()
    };
    (0..trial.q.len()).map(column).collect()
}

/// Those of `points` that are bodies, if they account for the kinetic energy and show every
/// coordinate. A rigid body's turning may add a constant for a coordinate that is not Cartesian.
pub(super) fn bodies(trials: &Trials, points: &[(Point, Evidence)]) -> Option<Vec<Body>> {
    let system = &trials.system;
    let n = system.dimension();
    let may_turn = |&i: &usize| {
        !system
            .picture()
            .components
            .contains(&system.coordinates()[i])
    };
    let turning: Vec<usize> = (0..n).filter(may_turn).collect();
    let mut terms = vec![Vec::new(); points.len() + turning.len()];
    let mut whole = Vec::new();
    let mut moves = vec![vec![false; n]; points.len()];
    for trial in &trials.states {
        let rates = jacobian(trials, trial, points);
        let fibre = system.fibre(trial.t, &trial.q, &vec![0.0; n]);
        for (i, j) in (0..n).flat_map(|i| (0..=i).map(move |j| (i, j))) {
            whole.push(fibre.mass()[i * n + j]);
            for k in 0..points.len() {
                terms[k].push(rates[i][k].dot(rates[j][k]));
                moves[k][i] |= rates[i][k] != DVec3::ZERO;
            }
            for (term, &own) in terms[points.len()..].iter_mut().zip(&turning) {
                term.push(f64::from(i == own && j == own));
            }
        }
    }
    let masses = multiples(&terms, &whole)?;
    if masses.iter().flatten().any(|&mass| mass < 0.0) {
        return None;
    }
    let mut found = Vec::new();
    for (k, &(point, evidence)) in points.iter().enumerate() {
        let movers: Vec<usize> = (0..n).filter(|&i| moves[k][i]).collect();
        let mass = masses[k];
        let has_mass = mass.map_or(evidence == Evidence::Velocity, |mass| mass > 0.0);
        if has_mass && !movers.is_empty() {
            found.push(Body {
                point,
                mass,
                movers,
            });
        }
    }
    let is_shown = |i: usize| found.iter().any(|body| body.movers.contains(&i));
    (0..n).all(is_shown).then_some(found)
}
