//! The search with several coordinates: Newton's method from many starts.

use super::aim::Aim;
use super::chain::{BLURS, Chain, Outcome};
use super::correction::Correction;
use super::found::{Doubt, Finds};
use super::shooter::Shooter;
use crate::matrix::{largest, largest_gap, magnitude};
use crate::roots::Region;

/// The initial velocities that are tried.
const STARTS: usize = 150;
/// The shares of the duration in which a straight line between the ends is travelled. An unstable
/// motion lingers at one end or both.
const LINES: [[f64; 2]; 4] = [[0.0, 1.0], [0.0, 0.15], [0.85, 1.0], [0.4, 0.6]];
/// After so many chains that found nothing new, only an aim that arrives gets one.
const MOST_FRUITLESS: usize = 6;
/// A solution may be one of a family if a field moves its end by less than this share of its size.
const SLACK: f64 = 1e-5;
/// A chain beside it starts at the first of these shares of the speed that gives one that lasts.
const OFFSETS: [f64; 2] = [1e-2, 1e-3];
/// If that settles this share of its offset away, or more, there is a family.
const APART: f64 = 0.3;

/// What is in hand.
enum Task {
    Aim(Aim),
    Settle(Chain),
    /// To see whether a chain beside the solution with this initial velocity stays beside it.
    Compare {
        chain: Chain,
        velocity: Vec<f64>,
        offset: f64,
    },
}

/// The starts, and the work on the latest.
pub(super) struct Starts {
    /// How many have been tried.
    pub tried: usize,
    /// The first of them, if a likely one is known.
    pub guess: Option<Vec<f64>>,
    velocities: Region,
    task: Option<Task>,
    /// How many of the lines have been.
    lines: usize,
    fruitless: usize,
}

impl Starts {
    /// They fill the box of `velocities`.
    pub fn new(velocities: Region) -> Self {
        Self {
            tried: 0,
            guess: None,
            velocities,
            task: None,
            lines: 0,
            fruitless: 0,
        }
    }

    /// The share of the work that is done, which is 1 only when all is.
    pub fn progress(&self) -> f64 {
        (self.tried - usize::from(self.task.is_some())) as f64 / STARTS as f64
    }

    /// Takes one step of Newton's method, or begins the next start.
    pub fn step(&mut self, shooter: &mut Shooter, finds: &mut Finds) {
        self.task = match self.task.take() {
            None => self.begin(shooter, finds),
            Some(Task::Aim(aim)) => self.aim(aim, shooter, finds),
            Some(Task::Settle(mut chain)) => match chain.step(shooter) {
                Some(outcome) => self.conclude(outcome, shooter, finds),
                None => Some(Task::Settle(chain)),
            },
            Some(Task::Compare {
                mut chain,
                velocity,
                offset,
            }) => match chain.step(shooter) {
                Some(Outcome::Joined(other)) => {
                    let distance = largest_gap(initial_velocity(&other), &velocity);
                    finds.is_family |= distance > APART * offset;
                    None
                }
                Some(_) => None,
                None => Some(Task::Compare {
                    chain,
                    velocity,
                    offset,
                }),
            },
        };
    }

    /// The first line comes early if the first aim fails, as it does where motions are unstable. The
    /// others are a last resort.
    fn is_time_for_line(&self, finds: &Finds) -> bool {
        let is_last_start = self.tried + 1 == STARTS;
        let is_empty = finds.found.is_empty();
        match self.lines {
            0 => is_last_start || (self.tried > 0 && is_empty),
            lines => is_last_start && is_empty && lines < LINES.len(),
        }
    }

    fn begin(&mut self, shooter: &mut Shooter, finds: &mut Finds) -> Option<Task> {
        if self.is_time_for_line(finds) {
            self.lines += 1;
            return Some(Task::Settle(Chain::straight(
                shooter,
                LINES[self.lines - 1],
            )));
        }
        let (velocity, is_guess) = match &self.guess {
            Some(guess) if self.tried == 0 => (guess.clone(), true),
            Some(_) => (self.velocities.point(self.tried - 1), false),
            None => (self.velocities.point(self.tried), false),
        };
        self.tried += 1;
        if finds.is_full() {
            return None;
        }
        let abandoned = shooter.abandoned;
        let aim = Aim::new(shooter, velocity);
        if shooter.abandoned > abandoned {
            finds.doubt_if_none(Doubt::Work);
        }
        match aim? {
            aim if is_guess && aim.arrives(shooter) => settling(&aim, shooter),
            aim => Some(Task::Aim(aim)),
        }
    }

    fn aim(&mut self, mut aim: Aim, shooter: &mut Shooter, finds: &Finds) -> Option<Task> {
        let goes_on = aim.step(shooter);
        if finds.has_velocity(&aim.v) {
            return None;
        }
        if goes_on {
            return Some(Task::Aim(aim));
        }
        let is_worth_it = if self.fruitless < MOST_FRUITLESS {
            aim.is_promising(shooter)
        } else {
            aim.arrives(shooter) && !finds.doubts.contains(&Doubt::Merged)
        };
        if !(is_worth_it && self.velocities.contains(&aim.v)) {
            return None;
        }
        settling(&aim, shooter)
    }

    fn conclude(
        &mut self,
        outcome: Outcome,
        shooter: &mut Shooter,
        finds: &mut Finds,
    ) -> Option<Task> {
        match outcome {
            Outcome::Joined(solution) if self.is_new(&solution, finds) => {
                let comparison = (!finds.is_family).then(|| comparison(&solution, shooter));
                let error = BLURS * solution.blur() * magnitude(solution.fields.scales.speeds());
                finds.add_with(shooter, solution.motion, &solution.fields, error);
                return comparison.flatten();
            }
            Outcome::Merged => finds.doubt(Doubt::Merged),
            Outcome::Lost => finds.doubt_if_none(Doubt::Unstable),
            Outcome::Joined(_) | Outcome::Missed => {}
        }
        self.fruitless += 1;
        None
    }

    fn is_new(&self, solution: &Correction, finds: &Finds) -> bool {
        let velocity = initial_velocity(solution);
        self.velocities.contains(velocity) && !finds.has_velocity(velocity) && !finds.is_full()
    }
}

fn settling(aim: &Aim, shooter: &mut Shooter) -> Option<Task> {
    let motion = shooter.launch(&aim.v).whole()?;
    Some(Task::Settle(Chain::along(shooter, motion)))
}

fn initial_velocity(solution: &Correction) -> &[f64] {
    &solution.fields.legs[0].start.v
}

/// The test for a family, unless the solution is plainly isolated.
fn comparison(solution: &Correction, shooter: &mut Shooter) -> Option<Task> {
    let shifts = solution.slackest_field(SLACK)?;
    let speeds = solution.fields.scales.speeds();
    let changes = shifts[0][speeds.len()..].iter().zip(speeds);
    let change = largest(changes.map(|(shift, speed)| shift * speed));
    OFFSETS.into_iter().find_map(|share| {
        let offset = share * shooter.problem.speed;
        Some(Task::Compare {
            chain: Chain::moved(shooter, &solution.fields, &shifts, offset / change)?,
            velocity: initial_velocity(solution).to_vec(),
            offset,
        })
    })
}
