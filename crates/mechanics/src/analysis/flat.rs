//! What a system does along a direction in which it has no stiffness, or a kink.

use super::eigenmodes::symmetric_modes;
use super::mode::{Character, Mode, Track};
use crate::matrix::{dot, from_fn, largest, magnitude, solve};
use crate::sensitivity::nudged;
use crate::statics::Landscape;
use crate::system::System;

/// A stiffness is zero if it is this share of what it is a mode's size away on both sides.
/// Rounding leaves a flat equilibrium with a third of its digits, and so with this much stiffness.
const FLAT: f64 = 1e-7;
/// The shares of a mode's size at which the force is probed, the nearest first.
const REACHES: [f64; 3] = [0.0625, 0.25, 1.0];
/// Newton's steps in which the stiff directions settle meanwhile.
const SETTLING_STEPS: usize = 6;
/// A valley has turned away from a straight probe if settling moves that by this share of itself.
const TURNED_AWAY: f64 = 0.1;
/// A force within this share of its terms is rounding.
const ROUNDING: f64 = 1e-13;
/// A jump is sought over this share of a typical displacement, which an equilibrium is found to.
const NEAR: f64 = 1e-11;
/// What changes nearly as much over that distance as over so many times more has a jump.
const FARTHER: f64 = 16.0;
/// A jump within this share of the change over a typical displacement is rounding.
const LEAST_JUMP: f64 = 1e-9;
/// The force along a track is tabulated in so many cells.
const CELLS: usize = 64;
/// The steps of a track in the time that its first acceleration takes to cover its reach.
const STEPS: f64 = 100.0;
const MAX_STEPS: usize = 6000;
/// The share of its reach at which a repelled motion starts.
const SEED: f64 = 0.25;

/// An equilibrium, with a typical displacement of each coordinate.
pub(super) struct Surroundings<'a> {
    pub system: &'a System,
    pub q: &'a [f64],
    pub lengths: &'a [f64],
    pub mass: &'a [f64],
}

fn applied(matrix: &[f64], vector: &[f64]) -> Vec<f64> {
    let rows = matrix.chunks(vector.len());
    rows.map(|row| dot(row, vector)).collect()
}

/// Σ aᵢ bᵢ, in which a bᵢ that is not finite does no harm where aᵢ is zero.
fn sparse_dot(a: &[f64], b: &[f64]) -> f64 {
    let terms = a.iter().zip(b).filter(|(a, _)| **a != 0.0);
    terms.map(|(a, b)| a * b).sum()
}

/// aᵀ · `matrix` · b.
fn form(matrix: &[f64], a: &[f64], b: &[f64]) -> f64 {
    sparse_dot(a, &applied(matrix, b))
}

/// The matrix of that form between the vectors of a basis.
fn restricted(matrix: &[f64], basis: &[Vec<f64>]) -> Vec<f64> {
    let images: Vec<Vec<f64>> = basis.iter().map(|b| applied(matrix, b)).collect();
    from_fn(basis.len(), |i, j| sparse_dot(&basis[i], &images[j]))
}

/// `q` plus a combination of the vectors of a basis.
fn combined(q: &[f64], basis: &[Vec<f64>], amounts: &[f64]) -> Vec<f64> {
    let shift = |i: usize| -> f64 { basis.iter().zip(amounts).map(|(b, a)| a * b[i]).sum() };
    (0..q.len()).map(|i| q[i] + shift(i)).collect()
}

/// Whether the pushes at the `REACHES` on some side vanish, or grow about as the distance does.
fn may_be_linear([_, near, far]: &[[f64; 2]; 3]) -> bool {
    let growth = |side: usize| (far[side] / REACHES[2]) / (near[side] / REACHES[1]);
    (0..2).any(|side| near[side] == 0.0 || (0.5..2.0).contains(&growth(side)))
}

impl Surroundings<'_> {
    fn along(&self, shape: &[f64], amount: f64) -> Vec<f64> {
        let pairs = self.q.iter().zip(shape);
        pairs.map(|(q, x)| q + amount * x).collect()
    }

    fn size(&self, shape: &[f64]) -> f64 {
        Mode::still(shape.to_vec(), Character::Undecided).size(self.lengths)
    }

    /// Whether the stiffness along `shape` is only what an inexact equilibrium leaves.
    pub fn is_flat(&self, shape: &[f64]) -> bool {
        let stiffness = |share: f64| {
            let q = self.along(shape, share * self.size(shape));
            form(self.system.landscape(0.0, &q).stiffness(), shape, shape).abs()
        };
        stiffness(0.0) <= FLAT * stiffness(-1.0).min(stiffness(1.0))
    }

    /// Whether the force on coordinate `j`, or its stiffness, jumps as `j` passes the equilibrium.
    pub fn is_kinked(&self, j: usize) -> bool {
        let n = self.q.len();
        let changes = |distance: f64| {
            let at = |nudge: f64| self.system.landscape(0.0, &nudged(self.q, j, nudge));
            let [a, b] = [at(-distance), at(distance)];
            let stiffness = [&a, &b].map(|side| side.stiffness()[j * n + j]);
            let change = [a.force()[j] - b.force()[j], stiffness[0] - stiffness[1]];
            (change.map(f64::abs), magnitude(&stiffness))
        };
        let near = NEAR * self.lengths[j] + ROUNDING * self.q[j].abs();
        let (close, steepness) = changes(near);
        let (farther, less_steep) = changes(FARTHER * near);
        let (wide, typical) = changes(REACHES[0] * self.lengths[j]);
        let least = [wide[0], typical].map(|size| LEAST_JUMP * size);
        let jumps = |k: usize| close[k] > 0.5 * farther[k] && close[k] > least[k];
        let is_cusp = steepness > 1.5 * less_steep && steepness > typical;
        jumps(0) || jumps(1) || is_cusp
    }

    /// Another basis of these flat directions, which parts those that stiffen from the level ones.
    pub fn parted(&self, flats: Vec<Vec<f64>>) -> Vec<Vec<f64>> {
        let amount = |(k, shape): (usize, &Vec<f64>)| self.size(shape) / (k as f64 + 1.7);
        let amounts: Vec<f64> = flats.iter().enumerate().map(amount).collect();
        let aside = self
            .system
            .landscape(0.0, &combined(self.q, &flats, &amounts));
        let stiffness = restricted(aside.stiffness(), &flats);
        if flats.len() < 2 || !magnitude(&stiffness).is_normal() {
            return flats;
        }
        let origin = vec![0.0; self.q.len()];
        let shape = |mode: &Mode| combined(&origin, &flats, &mode.cosine);
        let modes = symmetric_modes(&restricted(self.mass, &flats), &stiffness, flats.len());
        modes.map_or(flats.clone(), |modes| modes.iter().map(shape).collect())
    }

    /// The place at this `amount` of `shape` once the `stiff` directions have settled, and U there.
    fn settled(&self, shape: &[f64], amount: f64, stiff: &[Vec<f64>]) -> (Vec<f64>, Landscape) {
        let mut q = self.along(shape, amount);
        let mut here = self.system.landscape(0.0, &q);
        for _ in 0..SETTLING_STEPS {
            let pulls: Vec<f64> = stiff.iter().map(|one| -dot(one, here.force())).collect();
            let step = solve(&restricted(here.stiffness(), stiff), &pulls);
            let Some(step) = step.filter(|step| magnitude(step) > 0.0) else {
                break;
            };
            q = combined(&q, stiff, &step);
            here = self.system.landscape(0.0, &q);
        }
        (q, here)
    }

    /// The holding force along `shape` at that place. It is zero if it is only rounding.
    fn force(&self, shape: &[f64], amount: f64, stiff: &[Vec<f64>]) -> f64 {
        let (q, here) = self.settled(shape, amount, stiff);
        let sizes = |values: &[f64]| values.iter().map(|x| x.abs()).collect::<Vec<f64>>();
        let reach = |i: usize| q[i].abs() + self.lengths[i];
        let reach: Vec<f64> = (0..q.len()).map(reach).collect();
        let terms = form(&sizes(here.stiffness()), &sizes(shape), &reach);
        let heights = self.system.term_sizes(0.0, &q).into_iter().zip(shape);
        let height = largest(heights.filter_map(|(height, &x)| (x != 0.0).then_some(height)));
        let rounding = ROUNDING * (terms + REACHES[0] * height / self.size(shape));
        let force = dot(shape, here.force());
        if force.abs() <= rounding { 0.0 } else { force }
    }

    /// Whether the valley along `shape` has curved far aside by this `amount`.
    fn has_turned_away(&self, shape: &[f64], amount: f64, stiff: &[Vec<f64>]) -> bool {
        let probe = self.along(shape, amount);
        let distance =
            |to: &[f64]| largest((0..to.len()).map(|i| (to[i] - probe[i]).abs() / self.lengths[i]));
        distance(&self.settled(shape, amount, stiff).0) > TURNED_AWAY * distance(self.q)
    }

    /// Whether the force at this `amount` of `shape` is the same at all times.
    fn is_unchanging(&self, shape: &[f64], amount: f64) -> bool {
        let bounds: Vec<[f64; 2]> = self.lengths.iter().map(|&length| [0.0, length]).collect();
        let is_steady = |side: f64| {
            let q = self.along(shape, side * amount);
            self.system.is_held_steadily_at(&q, &bounds)
        };
        is_steady(-1.0) && is_steady(1.0)
    }

    /// The mode along a flat or kinked `shape`. `is_turned` if gyroscopic forces act on it.
    pub fn mode(&self, shape: Vec<f64>, stiff: &[Vec<f64>], is_turned: bool) -> Mode {
        let mut mode = Mode::still(shape, Character::Undecided).normalised();
        let shape = &mode.cosine;
        let size = self.size(shape);
        if !self.is_unchanging(shape, size) {
            return mode;
        }
        let inertia = form(self.mass, shape, shape) * size;
        let acceleration = |place: f64| -self.force(shape, place * size, stiff) / inertia;
        // Outwards, on each side, at each reach.
        let mut pushes = REACHES.map(|reach| [-acceleration(-reach), acceleration(reach)]);
        // A level valley may be a ring. A probe that overshoots it is pushed back by its wall.
        if pushes[0] == [0.0; 2] {
            for (push, reach) in pushes.iter_mut().zip(REACHES) {
                if self.has_turned_away(shape, reach * size, stiff) {
                    *push = [0.0; 2];
                }
            }
        }
        let nearest = |side: usize| pushes.iter().map(|push| push[side]).find(|&a| a != 0.0);
        let first = [0, 1].map(|side| nearest(side).unwrap_or(0.0));
        let is_alike = |push: &&[f64; 2]| (0..2).all(|side| push[side] * first[side] >= 0.0);
        let alike = pushes.iter().take_while(is_alike).count();
        let reach = REACHES[alike.saturating_sub(1)];
        let track = |start: f64| Slope::new(&acceleration, reach).track(start);
        let outer = if first[0] > first[1] { -1.0 } else { 1.0 };
        let hides_a_term = |side: f64| {
            let (end, _) = self.settled(shape, side * size, stiff);
            self.system.hides_a_term(self.q, &end)
        };
        mode.character = match first[0].max(first[1]) {
            _ if may_be_linear(&pushes) && [-1.0, 1.0].into_iter().any(hides_a_term) => {
                Character::TooSlow
            }
            _ if first == [0.0; 2] && is_turned => Character::Indifferent,
            _ if first == [0.0; 2] => Character::Free,
            _ if is_turned || alike == 0 => Character::Undecided,
            most if most > 0.0 => Character::Repelled(track(SEED * outer)),
            most if most < 0.0 => Character::Anharmonic(track(outer)),
            _ => Character::OneSided(track(-outer)),
        };
        mode
    }
}

/// The acceleration along a shape, in even cells from −`reach` to `reach`.
struct Slope {
    accelerations: Vec<f64>,
    reach: f64,
}

impl Slope {
    fn new(acceleration: &dyn Fn(f64) -> f64, reach: f64) -> Self {
        let middle = |cell: usize| reach * ((2 * cell + 1) as f64 / CELLS as f64 - 1.0);
        let accelerations = (0..CELLS).map(middle).map(acceleration).collect();
        Self {
            accelerations,
            reach,
        }
    }

    /// At this share of the reach. Beyond it, the last cell goes on.
    fn at(&self, share: f64) -> f64 {
        let cell = (0.5 * (share + 1.0) * CELLS as f64) as usize;
        self.accelerations[cell.min(CELLS - 1)] / self.reach
    }

    /// The motion from rest at a share of the reach, until it has turned twice or has left.
    fn track(&self, start: f64) -> Track {
        let step = self.at(start).abs().sqrt().recip() / STEPS;
        let mut places = vec![start * self.reach];
        let mut share = start;
        let mut speed = 0.5 * step * self.at(start);
        let mut turns = 0;
        while turns < 2 && places.len() < MAX_STEPS && speed.is_finite() {
            share += step * speed;
            let gain = step * self.at(share);
            if share.abs() > 1.0 && gain * share >= 0.0 {
                break;
            }
            turns += usize::from((speed > 0.0) != (speed + gain > 0.0));
            speed += gain;
            places.push(share * self.reach);
        }
        Track { step, places }
    }
}
