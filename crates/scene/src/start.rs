//! Writing a start that keeps the constraints into a system's text.

use actio_mechanics::text::Key;
use actio_mechanics::{Error, State, System};

/// A solved value within this share of the largest is the one that was meant.
const SOLVED: f64 = 1e-7;

/// The parts of a start that the user has hold of, which give way to the constraints last.
#[derive(Clone, Debug, PartialEq)]
pub struct Held {
    /// For each position.
    pub q: Vec<bool>,
    /// For each velocity.
    pub v: Vec<bool>,
}

impl Held {
    /// Nothing, of so many coordinates.
    pub fn none(dimension: usize) -> Self {
        Self {
            q: vec![false; dimension],
            v: vec![false; dimension],
        }
    }

    /// What differs between two states.
    pub(crate) fn changed(old: &State, new: &State) -> Self {
        let differ = |a: &[f64], b: &[f64]| a.iter().zip(b).map(|(a, b)| a != b).collect();
        Self {
            q: differ(&old.q, &new.q),
            v: differ(&old.v, &new.v),
        }
    }

    fn has(&self, Slot { coordinate, primes }: Slot) -> bool {
        [&self.q, &self.v][usize::from(primes)][coordinate]
    }
}

/// One initial value.
#[derive(Clone, Copy)]
struct Slot {
    coordinate: usize,
    primes: u8,
}

impl Slot {
    /// The positions, and then the velocities.
    fn all(system: &System) -> Vec<Self> {
        let n = system.dimension();
        let slot = |k: usize| Self {
            coordinate: k % n,
            primes: u8::from(k >= n),
        };
        (0..2 * n).map(slot).collect()
    }

    fn key(self, system: &System) -> Key {
        Key::Initial(system.coordinates()[self.coordinate].clone(), self.primes)
    }

    fn among(self, state: &State) -> &[f64] {
        if self.primes == 0 { &state.q } else { &state.v }
    }

    fn of(self, state: &State) -> f64 {
        self.among(state)[self.coordinate]
    }

    fn is_missed(self, system: &System, wanted: &State) -> bool {
        let size = (self.among(wanted).iter()).fold(0.0, |most: f64, own| most.max(own.abs()));
        (self.of(system.initial()) - self.of(wanted)).abs() > SOLVED * size
    }

    fn write(self, system: &System, wanted: &State) -> Result<System, Error> {
        system.with(&self.key(system).to_string(), self.of(wanted))
    }
}

/// With the lines that it has for initial values rewritten to `wanted`. A formula stays if the
/// start that it gave does.
fn with_lines(system: &System, wanted: &State) -> Result<System, Error> {
    let mut new = system.clone();
    for slot in Slot::all(system) {
        let is_stale = match system.statement(&slot.key(system)).map(|line| line.value) {
            None => false,
            Some(Some(number)) => number != slot.of(wanted),
            Some(None) => slot.is_missed(system, wanted),
        };
        if is_stale {
            new = slot.write(&new, wanted)?;
        }
    }
    Ok(new)
}

/// With the start on the constraints that is nearest to `state`. A value that the text leaves out
/// gets a line only if solving for it would miss what is held or written.
pub(crate) fn started(system: &System, state: &State, held: &Held) -> Result<System, Error> {
    let wanted = system.nearest_keeping(state, &held.q, &held.v)?;
    let slots = Slot::all(system);
    let mut new = with_lines(system, &wanted)?;
    for _ in &slots {
        let is_written = |slot: Slot| new.statement(&slot.key(&new)).is_some();
        let missed = || (slots.iter().copied()).filter(|slot| slot.is_missed(&new, &wanted));
        if !missed().any(|slot| held.has(slot) || is_written(slot)) {
            break;
        }
        let left_out = missed().filter(|&slot| !is_written(slot));
        let Some(slot) = left_out.min_by_key(|&slot| (slot.primes, !held.has(slot))) else {
            break;
        };
        new = slot.write(&new, &wanted)?;
    }
    Ok(new)
}

/// `after`, with its numbers for the start rewritten if a changed constraint has moved that.
pub(crate) fn following(before: &System, after: System) -> Result<System, Error> {
    if !after.is_constrained() || after.initial() == before.initial() {
        return Ok(after);
    }
    with_lines(&after, after.initial())
}
