//! The search for every solution, in slices.

use super::aim::Aim;
use super::conjugate::Foci;
use super::fields::Fields;
use super::found::{Doubt, Finds, Found};
use super::problem::{BoundaryProblem, Multiplicity};
use super::scan::Scan;
use super::shooter::Shooter;
use super::starts::Starts;
use crate::crossing::Reading;
use crate::error::{Error, Refusal, check};
use crate::integrate::Step;
use crate::roots::Region;
use crate::system::System;

/// The problem is refused if no motion can start with any of so many velocities.
const FIRST_TRIES: usize = 8;

enum Method {
    Scan(Box<Scan>),
    Starts(Box<Starts>),
}

/// The search: call [`BoundarySearch::step`] until the progress is 1.
#[doc(hidden)]
pub struct BoundarySearch {
    shooter: Shooter,
    method: Method,
    finds: Finds,
}

#[doc(hidden)]
impl BoundarySearch {
    /// A search with an `allowance` of work. It fails if the problem is malformed, or if no motion
    /// can start.
    pub fn new(system: &System, problem: BoundaryProblem, allowance: usize) -> Result<Self, Error> {
        system.require_free("The search between two ends")?;
        let n = system.dimension();
        let BoundaryProblem { t0, t1, speed, .. } = problem;
        check("q0", &problem.q0, n)?;
        check("q1", &problem.q1, n)?;
        if !(t0 < t1 && speed > 0.0 && (speed * (t1 - t0)).is_finite()) {
            return Err(Refusal::BoundaryArguments.into());
        }
        let velocities = Region::new(&vec![[-speed, speed]; n], n)?;
        let shooter = Shooter::new(system, problem, allowance);
        let start = |index: usize| shooter.check_start(&velocities.point(index));
        if let Err(error) = start(0)
            && (1..FIRST_TRIES).all(|index| start(index).is_err())
        {
            return Err(error);
        }
        let method = match n {
            1 => Method::Scan(Box::default()),
            _ => Method::Starts(Box::new(Starts::new(velocities))),
        };
        Ok(Self {
            shooter,
            method,
            finds: Finds::default(),
        })
    }

    /// With several coordinates, has it begin with this initial velocity. A scan needs none.
    pub fn beginning_with(mut self, guess: &[f64]) -> Self {
        if let Method::Starts(starts) = &mut self.method {
            starts.guess = Some(guess.to_vec());
        }
        self
    }

    /// Takes the next small part of the work.
    pub fn step(&mut self) {
        match &mut self.method {
            Method::Scan(scan) => scan.step(&mut self.shooter, &mut self.finds),
            Method::Starts(starts) => starts.step(&mut self.shooter, &mut self.finds),
        }
        self.finds.revise(&self.shooter);
    }

    /// The work so far, in convolutions.
    pub fn work(&self) -> usize {
        self.shooter.work
    }

    /// Whether it has used up its allowance.
    pub fn is_spent(&self) -> bool {
        self.shooter.is_spent()
    }

    /// From 0 to 1, which it reaches only when there is no more to do.
    pub fn progress(&self) -> f64 {
        let by_work = self.work() as f64 / self.shooter.allowance as f64;
        by_work.min(1.0).max(match &self.method {
            Method::Scan(scan) => scan.progress(),
            Method::Starts(starts) => starts.progress(),
        })
    }

    /// The solutions so far, in order of initial velocity.
    pub fn found(&self) -> &[Found] {
        &self.finds.found
    }

    /// How many motions there are, by what has been found so far.
    pub fn kind(&self) -> Multiplicity {
        if self.found().is_empty() {
            Multiplicity::None
        } else if self.finds.is_family {
            Multiplicity::Family
        } else {
            Multiplicity::Isolated
        }
    }

    /// Why it could not decide everywhere that it meant to, if that is so.
    pub fn doubt(&self) -> Option<Doubt> {
        let of_none = self.finds.doubt_of_none.filter(|_| self.found().is_empty());
        let of_work = self.is_spent().then_some(Doubt::Work);
        self.finds.doubts.first().copied().or(of_work).or(of_none)
    }

    /// With one coordinate, every initial velocity tried, and by how much it missed.
    pub fn shots(&self) -> &[Reading] {
        match &self.method {
            Method::Scan(scan) => &scan.readings,
            Method::Starts(_) => &[],
        }
    }

    /// With several, from how many initial velocities Newton's method has run.
    pub fn starts(&self) -> usize {
        match &self.method {
            Method::Scan(_) => 0,
            Method::Starts(starts) => starts.tried,
        }
    }

    /// An initial velocity whose own motion arrives, by Newton's method from `v`.
    pub fn refine(&mut self, v: Vec<f64>) -> Option<Vec<f64>> {
        let mut aim = Aim::new(&mut self.shooter, v)?;
        while !self.is_spent() && aim.step(&mut self.shooter) {}
        aim.arrives(&self.shooter).then_some(aim.v)
    }

    /// The times before `until` that are conjugate to the start of a `motion` from the first end.
    /// Each comes as often as its multiplicity.
    pub fn conjugate_times(&mut self, motion: &Vec<Step>, until: f64) -> Vec<f64> {
        let fields = Fields::along(&mut self.shooter, motion, &[until]);
        Foci::of(&mut self.shooter, &fields).times
    }
}
