//! Saying why a motion ends, once its steps have shrunk to nothing.

use super::bridge::Obstacle;
use super::expansion::Expansion;
use super::pace::Pace;
use super::step::Step;
use crate::error::Ending;
use crate::matrix::{largest, magnitude};
use actio_formula::tape::{FAR_EXPONENT, Reading};

/// A first step that fails at a finite acceleration beyond this has overflowed.
const VIOLENT: f64 = 1e30;
/// A motion escapes if its distance grew by this factor while its steps collapsed.
const ESCAPING: f64 = 1.5;
/// The mass matrix turns singular if ln |det M| fell by this while they did.
const SINGULAR_FALL: f64 = 4.0;
/// A force grows without bound if it grew by this while they did.
const FORCED: f64 = 50.0;
/// It is a collision if the kinetic energy grew by this, as even a logarithm makes it.
const ENERGISED: f64 = 1.5;
/// A coordinate keeps its mass if it has this share left.
const KEPT_MASS: f64 = 0.5;
/// A force is infinite if it would give this many top speeds in one time scale.
const COLLIDING: f64 = 1e3;

/// The measures of a state whose trend during a collapse tells its cause.
#[derive(Clone, Debug)]
pub(super) struct Symptoms {
    distance: f64,
    log_determinant: f64,
    /// |q̇ M q̇|.
    kinetic: f64,
    loads: Vec<Load>,
}

/// The sizes of one coordinate, of its own mass and of its drive.
#[derive(Clone, Copy, Debug)]
struct Load {
    distance: f64,
    mass: f64,
    drive: f64,
}

impl Symptoms {
    /// Those of the present state.
    pub fn of(expansion: &Expansion) -> Self {
        let size = |slot| f64::abs(expansion.series()[slot][0]);
        let drives = expansion.equations.drive.iter().zip(expansion.positions());
        let mut loads: Vec<Load> = drives
            .map(|(&slot, position)| Load {
                distance: position.abs(),
                mass: 0.0,
                drive: size(slot),
            })
            .collect();
        let v = expansion.velocities();
        let mut kinetic = 0.0;
        for entry in &expansion.equations.mass {
            kinetic += v[entry.row] * expansion.series()[entry.series][0] * v[entry.column];
            if entry.row == entry.column {
                loads[entry.row].mass = size(entry.series);
            }
        }
        Self {
            kinetic: f64::abs(kinetic),
            loads,
            distance: magnitude(expansion.positions()),
            log_determinant: expansion.log_determinant(),
        }
    }

    /// Whether a force has grown without bound since the `onset`, on a coordinate that has neither
    /// lost its mass nor run away.
    fn is_forced_since(&self, onset: &Self) -> bool {
        self.loads.iter().zip(&onset.loads).any(|(now, then)| {
            now.drive > FORCED * then.drive
                && now.mass >= KEPT_MASS * then.mass
                && now.distance <= ESCAPING * then.distance
        })
    }
}

/// A motion that neither a series nor a bridge can carry on.
pub(super) struct Collapse<'a> {
    pub expansion: &'a Expansion,
    /// `None` if the motion never started.
    pub last_step: Option<&'a Step>,
    /// The symptoms when the steps began to shrink, if they did so gradually.
    pub onset: Option<&'a Symptoms>,
    /// Whether it is at a kink under a root, which no leap has cleared.
    pub is_at_touch: bool,
    pub pace: Pace,
    /// What stopped the bridge.
    pub obstacle: Obstacle,
}

impl Collapse<'_> {
    /// The likeliest reason.
    pub fn ending(&self) -> Ending {
        let is_abrupt = matches!(self.obstacle, Obstacle::Abrupt { .. });
        if self.last_step.is_none() && (is_abrupt || self.is_violent()) {
            return Ending::Overflow;
        }
        let now = Symptoms::of(self.expansion);
        let onset = self.onset.unwrap_or(&now);
        let loses_mass = now.log_determinant < onset.log_determinant - SINGULAR_FALL;
        // In a fall to the centre the mass of the angle vanishes too, but that is not the cause.
        if loses_mass && now.is_forced_since(onset) {
            if now.kinetic > ENERGISED * onset.kinetic {
                return Ending::Collision;
            }
            if self.obstacle == Obstacle::Ending(Ending::Undefined) {
                return Ending::Undefined;
            }
        }
        let is_at_top_speed = magnitude(self.expansion.velocities()) >= self.pace.top_speed;
        if now.distance > ESCAPING * onset.distance && is_at_top_speed {
            return Ending::Escape;
        }
        match self.obstacle {
            _ if loses_mass => Ending::Singular,
            Obstacle::Ending(Ending::Undefined) if self.is_at_touch => Ending::Cancellation,
            Obstacle::Ending(reason) => reason,
            Obstacle::Abrupt { push } if self.is_colliding(push) => Ending::Collision,
            Obstacle::Abrupt { .. } if self.is_at_touch => Ending::Cancellation,
            Obstacle::Abrupt { .. } => Ending::Discontinuity,
        }
    }

    fn is_violent(&self) -> bool {
        let mut unknowns = self.expansion.series().unknowns().iter();
        unknowns.any(|series| (VIOLENT..f64::INFINITY).contains(&series[0].abs()))
    }

    /// By the acceleration on either side of the point. `beyond` is that on the far one.
    fn is_colliding(&self, beyond: f64) -> bool {
        self.last_step.is_some_and(|step| {
            let push = largest(step.acceleration(step.end)).max(beyond);
            push * self.pace.time_scale > COLLIDING * self.pace.top_speed
        })
    }
}

/// Why there is no motion from a state where the `lagrangian` as written has this value, if there
/// is none. The equations alone cannot tell: the derivatives of ln x exist where it does not.
pub(super) fn refusal_to_start(start: &Expansion, lagrangian: f64) -> Option<Ending> {
    let observed = &start.equations.observed;
    if lagrangian.is_finite()
        || observed.run_into_tails(start.inputs(), Reading::PLAIN)[0].is_finite()
    {
        return None;
    }
    let held = observed.run_as(start.inputs(), Reading::PLAIN.under(Some(FAR_EXPONENT)))[0];
    Some(if held.is_finite() {
        Ending::Overflow
    } else {
        Ending::Undefined
    })
}
