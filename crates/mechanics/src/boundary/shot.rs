//! A trial motion of the only coordinate.
//!
//! An unstable motion may need more digits in its initial velocity than a number has. Two shots on
//! either side of it stay together for a while, though. They are then launched anew from the end of
//! that while, where there is room between them again.

use super::shooter::{Fate, Shooter, closing_speed, last_state, rounding};
use crate::integrate::{Step, step_at};
use crate::system::State;
use actio_formula::Sort;
use std::rc::Rc;

/// Launches within this share of their size are a hundred roundings apart, and leave no room.
const NARROW: f64 = 3e-14;
/// Motions within this share of their size are together. It bounds the error at a new launch.
const TOGETHER: f64 = 1e-10;
/// A state at rest at the origin has this share of the top speed for its size.
const LEAST_SIZE: f64 = 1e-16;

/// A launch, and how it arrives.
#[derive(Clone, Debug)]
pub(super) struct Shot {
    /// The motion from the first end to the launch, if that is later.
    stem: Rc<[Step]>,
    launch: State,
    pub fate: Fate,
    /// From the second end to where the motion is at that time, or to where it ends before.
    pub miss: f64,
    /// The velocity there.
    pub arrival: f64,
    /// The speed about then.
    pub closing_speed: f64,
    /// The error that rounding alone leaves in the miss.
    pub rounding: f64,
    /// The mean length of its steps, which makes a velocity of a position.
    pace: f64,
}

/// What becomes of two shots that have no room between them.
pub(super) enum Sequel {
    /// They stay together for as long as they last.
    Together,
    /// They part gradually. These are the same two in either order, launched later.
    Relaunched(Box<[Shot; 2]>),
    /// They part at once, as on either side of the top of a wall.
    Torn,
}

impl Shot {
    /// From the first end, with velocity `v`.
    pub fn new(shooter: &mut Shooter, v: f64) -> Self {
        let launch = shooter.problem.start(&[v]);
        Self::fired(shooter, Rc::default(), launch)
    }

    fn fired(shooter: &mut Shooter, stem: Rc<[Step]>, launch: State) -> Self {
        let flight = shooter.fly(&launch, shooter.problem.t1);
        let last = last_state(&flight.steps).unwrap_or_else(|| launch.clone());
        let target = shooter.problem.q1[0];
        let steps = flight.steps.len();
        Self {
            fate: flight.fate,
            miss: last.q[0] - target,
            arrival: last.v[0],
            closing_speed: closing_speed(&flight.steps, 0),
            rounding: rounding(target, steps),
            pace: (shooter.problem.t1 - launch.t) / steps.max(1) as f64,
            stem,
            launch,
        }
    }

    /// The shot that is launched `share` of the way from this one to `other`.
    pub fn towards(&self, other: &Self, share: f64, shooter: &mut Shooter) -> Self {
        let mut launch = self.launch.clone();
        launch.q[0] += share * (other.launch.q[0] - launch.q[0]);
        launch.v[0] += share * (other.launch.v[0] - launch.v[0]);
        Self::fired(shooter, self.stem.clone(), launch)
    }

    /// Whether it reaches the time of the second end.
    pub fn lasts(&self) -> bool {
        self.fate == Fate::Lasted
    }

    /// Whether it passes within `slack` of the second end, at most `delay` from its time.
    pub fn arrives(&self, delay: f64, slack: f64) -> bool {
        self.lasts() && self.miss.abs() <= self.rounding + slack + delay * self.closing_speed
    }

    /// Whether it was launched from the first end itself.
    pub fn is_direct(&self) -> bool {
        self.stem.is_empty()
    }

    /// The velocity at the first end.
    pub fn initial_velocity(&self) -> f64 {
        let first = self.stem.first();
        first.map_or(self.launch.v[0], |step| step.state(step.start).v[0])
    }

    /// Whether the two finish on opposite sides of the second end.
    pub fn straddles(&self, other: &Self) -> bool {
        self.miss.min(other.miss) < 0.0 && self.miss.max(other.miss) > 0.0
    }

    /// The whole motion from the first end, as far as it goes.
    pub fn motion(&self, shooter: &mut Shooter) -> Vec<Step> {
        [&self.stem[..], &self.onward(shooter)].concat()
    }

    fn onward(&self, shooter: &mut Shooter) -> Vec<Step> {
        shooter.fly(&self.launch, shooter.problem.t1).steps
    }

    /// Whether rounding would blur the shots between the two.
    pub fn is_beside(&self, other: &Self, shooter: &Shooter) -> bool {
        self.gap(&self.launch, &other.launch, shooter) <= NARROW
    }

    /// The distance between two states, as a share of their size.
    fn gap(&self, a: &State, b: &State, shooter: &Shooter) -> f64 {
        let length = |q: f64, v: f64| q.abs() / self.pace + v.abs();
        let size = length(a.q[0], a.v[0]) + LEAST_SIZE * shooter.problem.speed;
        length(a.q[0] - b.q[0], a.v[0] - b.v[0]) / size
    }

    /// Follows this shot and one beside it until they part.
    pub fn sequel(&self, other: &Self, shooter: &mut Shooter) -> Sequel {
        let mut motions = [other, self].map(|shot| shot.onward(shooter));
        // A motion at rest has steps too long to show when the other leaves it.
        motions.order_by_key(Vec::len);
        let [others, mut own] = motions;
        // Steps end at jumps, which the two meet at different times. So they are compared between.
        let states = |step: &Step| {
            let t = 0.5 * (step.start + step.end);
            Some([step.state(t), step_at(&others, t)?.state(t)])
        };
        let are_together = |[a, b]: &[State; 2]| self.gap(a, b, shooter) <= TOGETHER;
        let shared = own.iter().map_while(states).take_while(are_together);
        let Some((at, [first, second])) = shared.enumerate().last() else {
            return Sequel::Torn;
        };
        if at + 1 == own.len() {
            return Sequel::Together;
        }
        own.truncate(at + 1);
        own[at].end = first.t;
        let stem: Rc<[Step]> = [&self.stem[..], &own].concat().into();
        let pair = [first, second].map(|launch| Self::fired(shooter, stem.clone(), launch));
        if at == 0 && pair[0].is_beside(&pair[1], shooter) {
            return Sequel::Torn;
        }
        Sequel::Relaunched(Box::new(pair))
    }
}
