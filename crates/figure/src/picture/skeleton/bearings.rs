//! How the text's axes lie on the screen. Many books measure y, or x, downwards.

use super::masses::{Body, dot};
use super::points::Pose;
use super::trials::{Trials, constant};
use glam::{DMat3, DVec3};

/// The weight follows the height at least this closely. A rigid body's turning hides some of its
/// mass, so the two need not be in proportion.
const LEAST_CORRELATION: f64 = 0.9;
/// What is left of an exact relation between values that were found by differences.
const EXACT: f64 = 1e-6;

/// The axes that a drawing uses, and the one that is upright.
pub(super) struct Bearings {
    /// Those along which the bodies differ or move.
    pub used: Vec<usize>,
    /// The upright one, which may be unused.
    pub upright: usize,
    /// Whether it points down.
    pub is_downwards: bool,
}

fn about_mean(mut values: Vec<f64>) -> Vec<f64> {
    let mean = values.iter().sum::<f64>() / values.len() as f64;
    values.iter_mut().for_each(|value| *value -= mean);
    values
}

/// The axis that the weight acts along, and whether it acts the way that the axis points.
fn gravity(trials: &Trials, bodies: &[Body], used: &[usize], hangs: bool) -> Option<(usize, bool)> {
    let system = &trials.system;
    let parameters = system.parameters();
    // ∂U/∂g is Σ m h. A pendulum without a g is taken to have nothing else in its U.
    let g = parameters.iter().position(|one| one.name == "g");
    let weights = about_mean(match g {
        Some(g) => {
            let heavier = system.varied(g, parameters[g].value + 1.0);
            trials.values(&|t, q| heavier.potential(t, q) - system.potential(t, q))
        }
        None if hangs => trials.values(&|t, q| system.potential(t, q)),
        None => return None,
    });
    let mut best = (
        if g.is_some() {
            LEAST_CORRELATION
        } else {
            1.0 - EXACT
        },
        None,
    );
    for &axis in used {
        let moments = about_mean(trials.values(&|t, q| {
            let pose = Pose::new(system, t, q);
            let moment = |body: &Body| body.mass.unwrap_or(0.0) * pose.place(body.point)[axis];
            bodies.iter().map(moment).sum()
        }));
        let slope = dot(&weights, &moments) / dot(&moments, &moments);
        let correlation = slope.abs() * (dot(&moments, &moments) / dot(&weights, &weights)).sqrt();
        // Without a rod, a lesser slope is that of an incline or of a counterweight.
        let is_upright = hangs || (slope.abs() - 1.0).abs() < EXACT;
        if is_upright && correlation > best.0 {
            best = (correlation, Some((axis, slope < 0.0)));
        }
    }
    best.1
}

impl Bearings {
    /// `hangs` says whether there is a rod.
    pub fn of(trials: &Trials, bodies: &[Body], hangs: bool) -> Self {
        let is_used = |&axis: &usize| {
            let along = |body: &Body| {
                trials.values(&|t, q| Pose::new(&trials.system, t, q).place(body.point)[axis])
            };
            constant(&bodies.iter().flat_map(along).collect::<Vec<f64>>()).is_none()
        };
        let used: Vec<usize> = (0..3).filter(is_used).collect();
        let usual = if used.contains(&2) { 2 } else { 1 };
        let (upright, is_downwards) =
            gravity(trials, bodies, &used, hangs).unwrap_or((usual, false));
        Self {
            used,
            upright,
            is_downwards,
        }
    }

    /// From the text's axes to those of a drawing: y upwards in a plane, and z in space.
    pub fn matrix(&self) -> DMat3 {
        let sign = if self.is_downwards { -1.0 } else { 1.0 };
        let mut images = [DVec3::ZERO; 3];
        if self.used.len() == 3 {
            images = [DVec3::Z * sign, DVec3::X, DVec3::Y * sign];
            images.rotate_right(self.upright);
        } else {
            for &axis in &self.used {
                images[axis] = if axis == self.upright {
                    DVec3::Y * sign
                } else {
                    DVec3::X
                };
            }
        }
        DMat3::from_cols(images[0], images[1], images[2])
    }
}
