//! The search with one coordinate: shots across the whole range of velocities, and then more
//! wherever the miss may hide a zero.
//!
//! A miss is judged by how the motion arrives, never by where the origin is or how it set out.

use super::bracket::Bracket;
use super::found::{Doubt, Finds};
use super::shooter::{Fate, Shooter};
use super::shot::{Sequel, Shot};
use crate::crossing::Reading;
use actio_formula::Sort;

/// The first cells.
const CELLS: usize = 160;
/// A family is sampled at the ends of so many parts.
const PARTS_OF_FAMILY: usize = 8;
/// A cell that crosses zero does so once if its middle is off the chord by this share of the rise.
const STRAIGHT_CROSSING: f64 = 0.05;
/// Any other hides no zero if its middle is off by this share of the smaller miss.
const STRAIGHT_MISS: f64 = 0.2;
/// How often a cell may be halved towards the edge of the motions that last.
const DEEPEST_AT_EDGE: usize = 22;
/// After so many halvings, a cell that takes too much work is a sliver and casts no doubt.
const SLIVER: usize = 4;
/// After so many halvings, a cell is near the limit of what the motions resolve.
const DEEP: usize = 30;
/// In one first cell, so many deep ones are halved with no sign of a zero. More than that is error
/// in the motions, which bends every cell.
const MOST_DEEP_CELLS: usize = 300;

/// A shot hits if it passes the second end within this share of the duration from its time.
const HIT: f64 = 1e-12;
/// False position goes on to this share, which is rounding.
const EXACT: f64 = 1e-15;
/// A family needs only this share, as the time of a conjugate point is typed or found less exactly.
const CONJUGATE: f64 = 1e-9;
/// Arrivals differ if their velocities would part them by so many roundings in the whole duration.
const DISTINCT: f64 = 1e4;
/// Where there are kinks, so many shots in a row make a family.
const SHORTEST_FAMILY: usize = 3;
/// A family must also hold at this share of a cell, since round velocities may all hit by chance.
const OFF_GRID: f64 = 0.381_966;
/// Rounding in the force may move the arrival by this share of how far the top speed would go.
const NOISE: f64 = 1e-14;
/// It has, if shots beside each other differ by that and by this share of the rise of a first cell.
const NOISY_RISE: f64 = 1e-3;
/// The scan stops after so many such pairs.
const MOST_NOISY_PAIRS: usize = 16;

/// What is left to do between two shots, or with one.
enum Task {
    /// Look for zeros in a cell that so many halvings have made.
    Examine([Shot; 2], usize),
    /// Close in on the one zero.
    Narrow(Bracket),
    /// Take note of a shot, now that all before it is done.
    Note(Shot),
}

/// Hits with no clear miss between them. At a flat zero there are many, for one solution.
struct Streak {
    first: Shot,
    best: Shot,
    last: Shot,
}

/// The scan, which works from the lowest velocity to the highest.
#[derive(Default)]
pub(super) struct Scan {
    /// Every initial velocity tried, and its miss. That is NaN if the motion ends on the way.
    pub readings: Vec<Reading>,
    /// The ends of the first cells.
    row: Vec<Shot>,
    /// The next is last.
    tasks: Vec<Task>,
    /// Samples of a family that await their description.
    samples: Vec<Shot>,
    streak: Option<Streak>,
    /// A miss that rounding in the force may cause, even in a motion that hardly moves.
    slack: f64,
    /// The median change of the miss over a first cell.
    usual_rise: f64,
    /// In the present first cell.
    deep_cells: usize,
    noisy_pairs: usize,
}

impl Scan {
    /// The share of the work that is done, which is 1 only when all is.
    pub fn progress(&self) -> f64 {
        // Each shot of the row leaves two tasks: a cell to examine, and itself to note.
        let shots = CELLS + 1;
        let left = match shots - self.row.len() {
            0 => self.tasks.len() + self.samples.len() + usize::from(self.streak.is_some()),
            unfired => unfired + 2 * shots,
        };
        (1.0 - left as f64 / (3 * shots) as f64).max(0.0)
    }

    /// Fires a shot or two, or describes one solution.
    pub fn step(&mut self, shooter: &mut Shooter, finds: &mut Finds) {
        if self.row.len() <= CELLS {
            return self.extend_row(shooter, finds);
        }
        if let Some(sample) = self.samples.pop() {
            let motion = sample.motion(shooter);
            return finds.add(shooter, motion);
        }
        match self.tasks.pop() {
            Some(Task::Examine(cell, depth)) => self.examine(cell, depth, shooter, finds),
            Some(Task::Narrow(bracket)) => self.narrow(bracket, shooter, finds),
            Some(Task::Note(shot)) if self.hits(&shot, HIT, shooter) => self.note_hit(shot),
            Some(Task::Note(_)) | None => self.end_streak(shooter, finds),
        }
    }

    fn record(&mut self, shot: Shot) -> Shot {
        if shot.is_direct() {
            self.readings.push(Reading {
                x: shot.initial_velocity(),
                y: if shot.lasts() { shot.miss } else { f64::NAN },
            });
        }
        shot
    }

    /// Whether `shot` passes the second end within `share` of the duration from its time.
    fn hits(&self, shot: &Shot, share: f64, shooter: &Shooter) -> bool {
        shot.arrives(share * shooter.problem.duration(), self.slack)
    }

    fn extend_row(&mut self, shooter: &mut Shooter, finds: &mut Finds) {
        let share = 2.0 * self.row.len() as f64 / CELLS as f64 - 1.0;
        let velocity = shooter.problem.speed * share;
        let shot = self.record(Shot::new(shooter, velocity));
        self.row.push(shot);
        if self.row.len() <= CELLS {
            return;
        }
        let slow = self
            .usual_change(|shot| shot.arrival)
            .min(cell_width(shooter));
        self.slack = HIT * shooter.problem.duration() * slow;
        self.usual_rise = self.usual_change(|shot| shot.miss);
        if let Some(family) = self.family(shooter) {
            finds.is_family = true;
            let stride = (family.len() - 1).div_ceil(PARTS_OF_FAMILY);
            self.samples = family.into_iter().step_by(stride).collect();
            return;
        }
        self.tasks.push(Task::Note(self.row[CELLS].clone()));
        for cell in self.row.windows(2).rev() {
            let [low, high] = [&cell[0], &cell[1]].map(Shot::clone);
            self.tasks.push(Task::Examine([low.clone(), high], 0));
            self.tasks.push(Task::Note(low));
        }
    }

    /// The median over the first cells.
    fn usual_change(&self, of: impl Fn(&Shot) -> f64) -> f64 {
        let cells = self.row.windows(2);
        let lasting = cells.filter(|cell| cell.iter().all(Shot::lasts));
        let mut changes: Vec<f64> = lasting
            .map(|cell| (of(&cell[1]) - of(&cell[0])).abs())
            .collect();
        changes.order_by(f64::total_cmp);
        changes.get(changes.len() / 2).copied().unwrap_or(0.0)
    }

    /// The shots of the row that form a family, if some do.
    ///
    /// Without kinks the miss is analytic, so it vanishes over the whole row or only at points.
    fn family(&self, shooter: &mut Shooter) -> Option<Vec<Shot>> {
        let lasting: Vec<&Shot> = self.row.iter().filter(|shot| shot.lasts()).collect();
        let is_member = |shot: &Shot| self.hits(shot, CONJUGATE, shooter);
        let members = if lasting.iter().copied().all(is_member) {
            lasting
        } else if shooter.has_switches() {
            let runs = self.row.split(|shot| !is_member(shot));
            runs.max_by_key(|run| run.len())?.iter().collect()
        } else {
            return None;
        };
        let differs = |shot: &&Shot| are_distinct(members[0], shot, shooter);
        let is_family = members.len() >= SHORTEST_FAMILY && members.iter().any(differs);
        let between = is_family.then(|| members[0].towards(members[1], OFF_GRID, shooter))?;
        let holds = self.hits(&between, CONJUGATE, shooter);
        holds.then(|| members.into_iter().cloned().collect())
    }

    /// Halves a cell until the miss is too straight to hide a zero, or has one for certain.
    fn examine(&mut self, cell: [Shot; 2], depth: usize, shooter: &mut Shooter, finds: &mut Finds) {
        let [low, high] = cell;
        if low.fate == Fate::Abandoned || high.fate == Fate::Abandoned {
            if depth < SLIVER {
                finds.doubt(Doubt::Work);
            }
            return;
        }
        // Between motions that escape in opposite directions there are some that last.
        let is_worth_halving = match [low.lasts(), high.lasts()] {
            [true, true] => true,
            [false, false] => low.straddles(&high),
            _ => low.straddles(&high) || depth < DEEPEST_AT_EDGE,
        };
        if !(is_worth_halving && self.may_go_deeper([&low, &high], depth, finds)) {
            return;
        }
        if low.is_beside(&high, shooter) {
            if let Some(cell) = self.relaunch([low, high], shooter, finds) {
                self.tasks.push(Task::Examine(cell, depth));
            }
            return;
        }
        let middle = self.record(low.towards(&high, 0.5, shooter));
        let is_plain = self.is_plain([&low, &middle, &high], shooter);
        let task = |half: [Shot; 2]| match is_plain {
            true if half[0].straddles(&half[1]) => Some(Task::Narrow(Bracket::new(half))),
            true => None,
            false => Some(Task::Examine(half, depth + 1)),
        };
        self.tasks.extend(task([middle.clone(), high]));
        self.tasks.push(Task::Note(middle.clone()));
        self.tasks.extend(task([low, middle]));
    }

    fn may_go_deeper(&mut self, [low, high]: [&Shot; 2], depth: usize, finds: &mut Finds) -> bool {
        if depth == 0 {
            self.deep_cells = 0;
        }
        if depth < DEEP || low.straddles(high) {
            return true;
        }
        self.deep_cells += 1;
        if self.deep_cells == MOST_DEEP_CELLS {
            finds.distrust(low.initial_velocity());
        }
        self.deep_cells < MOST_DEEP_CELLS
    }

    /// Whether three evenly spaced shots show all the zeros that there are between them.
    fn is_plain(&self, shots: [&Shot; 3], shooter: &Shooter) -> bool {
        let [low, middle, high] = shots;
        let hits = |shot: &Shot| self.hits(shot, HIT, shooter);
        let allowed = if low.straddles(high) || hits(low) || hits(high) {
            STRAIGHT_CROSSING * (low.miss - high.miss).abs()
        } else {
            STRAIGHT_MISS * low.miss.abs().min(high.miss.abs())
        };
        let bend = (middle.miss - 0.5 * (low.miss + high.miss)).abs();
        let is_straight = shots.into_iter().all(Shot::lasts) && bend <= allowed + middle.rounding;
        is_straight || shots.into_iter().all(hits)
    }

    fn narrow(&mut self, bracket: Bracket, shooter: &mut Shooter, finds: &mut Finds) {
        let Bracket { far, latest, .. } = &bracket;
        if latest.is_beside(far, shooter) {
            let pair = self.relaunch([bracket.far, bracket.latest], shooter, finds);
            self.tasks.extend(pair.map(Bracket::new).map(Task::Narrow));
            return;
        }
        let new = self.record(latest.towards(far, bracket.share(), shooter));
        if new.arrives(EXACT * shooter.problem.duration(), 0.0) {
            self.note_hit(new);
        } else if new.lasts() {
            self.tasks.push(Task::Narrow(bracket.with(new)));
        } else {
            let halves = [[new.clone(), bracket.latest], [bracket.far, new]];
            self.tasks.extend(halves.map(|half| Task::Examine(half, 0)));
        }
    }

    /// Makes room between two shots that have none, or else decides what lies between them.
    fn relaunch(
        &mut self,
        [one, other]: [Shot; 2],
        shooter: &mut Shooter,
        finds: &mut Finds,
    ) -> Option<[Shot; 2]> {
        let rise = (one.miss - other.miss).abs();
        let noise = NOISE * shooter.problem.speed * shooter.problem.duration();
        let is_noise = NOISY_RISE * self.usual_rise + one.rounding < rise && rise < noise;
        if is_noise && one.is_direct() && one.lasts() {
            self.note_noise(finds);
            return None;
        }
        let has_zero = one.lasts() && other.lasts() && one.straddles(&other);
        match one.sequel(&other, shooter) {
            Sequel::Relaunched(pair) => return Some(*pair),
            Sequel::Together if has_zero => self.note_hit(one),
            Sequel::Torn if has_zero && self.hits(&one, CONJUGATE, shooter) => self.note_hit(one),
            // Without a jump to explain it, the miss does pass through zero somewhere.
            Sequel::Torn if has_zero && !shooter.has_switches() => finds.doubt(Doubt::Unstable),
            Sequel::Together | Sequel::Torn => {}
        }
        None
    }

    /// Where damping leaves only the rounding of the force, the miss has zeros without end.
    fn note_noise(&mut self, finds: &mut Finds) {
        finds.doubt(Doubt::Merged);
        self.noisy_pairs += 1;
        if self.noisy_pairs >= MOST_NOISY_PAIRS {
            self.tasks.clear();
            self.streak = None;
        }
    }

    fn note_hit(&mut self, shot: Shot) {
        let streak = self.streak.get_or_insert_with(|| Streak {
            first: shot.clone(),
            best: shot.clone(),
            last: shot.clone(),
        });
        if shot.miss.abs() < streak.best.miss.abs() {
            streak.best = shot.clone();
        }
        streak.last = shot;
    }

    fn end_streak(&mut self, shooter: &mut Shooter, finds: &mut Finds) {
        let Some(Streak { first, best, last }) = self.streak.take() else {
            return;
        };
        let width = last.initial_velocity() - first.initial_velocity();
        if width > cell_width(shooter) && !are_distinct(&first, &last, shooter) {
            return finds.doubt(Doubt::Merged);
        }
        let motion = best.motion(shooter);
        finds.add(shooter, motion);
    }
}

fn cell_width(shooter: &Shooter) -> f64 {
    2.0 * shooter.problem.speed / CELLS as f64
}

/// Whether two shots that hit are still two motions when they arrive. Damping can make them one.
fn are_distinct(one: &Shot, other: &Shot, shooter: &Shooter) -> bool {
    (one.arrival - other.arrival).abs() * shooter.problem.duration() > DISTINCT * one.rounding
}
