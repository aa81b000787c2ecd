//! The drive's frequency, swept up and then down, with a closer look at each peak.

use super::linear::{LinearCurve, Linearisation, Stop};
use super::pace::SLICE;
use crate::extent::Extent;
use crate::query::{Ignored, Job, Query, Work};
use crate::statics::Resting;
use actio_mechanics::analysis::{Harmonic, Settling};
use actio_mechanics::{State, System};
use serde::{Deserialize, Serialize};

/// Evenly spaced frequencies in each direction.
const EVEN_STOPS: usize = 90;
/// The most that are then added near peaks.
const ADDED_STOPS: usize = 60;
/// Even cells of the linear response, for one coordinate. The upward pass fills them in.
const LINEAR_CELLS: usize = 200;
/// For one frequency.
const MOST_PERIODS: usize = 1500;
/// For one frequency, in convolutions.
const ALLOWANCE: usize = 60_000;
const PERIODS_IN_A_SLICE: usize = 100;
/// A peak is resolved once its neighbours are within this share of it: the three digits shown.
const RESOLVED_FALL: f64 = 3e-4;
/// Or once they are within this share of the range, as beside a jump, whose fall never shrinks.
const NARROWEST_GAP: f64 = 2e-5;

/// The steady motion at each frequency of the drive.
#[derive(Clone, Debug, PartialEq, Serialize, Deserialize)]
pub struct Sweep {
    /// The coordinate that is measured.
    pub coordinate: usize,
    /// The number of the parameter that sets the frequency. Its present value does not matter.
    pub parameter: usize,
    /// Its values.
    pub range: Extent,
    /// The positions of interest, for each coordinate.
    pub positions: Vec<Extent>,
}

/// Response curves, as far as they are known.
#[derive(Clone, Debug, PartialEq, Serialize, Deserialize)]
pub struct Response {
    /// As the frequency rises.
    pub up: Vec<Stop>,
    /// As it falls again.
    pub down: Vec<Stop>,
    /// With the equations linearised about rest.
    pub linear: Vec<Stop>,
}

impl Query for Sweep {
    type Answer = Response;

    fn start(&self, system: &System) -> Work<Response> {
        let lengths = self.positions.iter().map(|range| range.span()).collect();
        let rest = Resting { lengths }.bottom(system);
        let rest = rest.unwrap_or_else(|| system.initial().q.to_vec());
        let about = Linearisation {
            system: system.clone(),
            parameter: self.parameter,
            coordinate: self.coordinate,
            length: self.positions[self.coordinate].span(),
            rest: rest.clone(),
        };
        let cells = LINEAR_CELLS / system.dimension().pow(2).min(8);
        Work::by(Sweeping {
            sweep: self.clone(),
            system: system.clone(),
            rest,
            settling: None,
            passes: Default::default(),
            linear: LinearCurve::outline(about, self.range, cells),
            is_over: false,
        })
    }

    fn is_answered_by(&self, earlier: &Self) -> bool {
        self.coordinate == earlier.coordinate && self.range == earlier.range
    }

    fn ignored(&self) -> Ignored {
        Ignored::Parameter(self.parameter)
    }
}

#[derive(Clone, Copy)]
enum Direction {
    Up,
    Down,
}

/// A stop that has been computed.
struct Settled {
    stop: Stop,
    /// The next frequency starts from here, which is what keeps a branch.
    state: State,
}

/// Where a new stop goes.
#[derive(Clone, Copy)]
struct Place {
    direction: Direction,
    index: usize,
    value: f64,
}

/// A stop to compute.
struct Plan<'a> {
    place: Place,
    start: &'a State,
}

/// A peak that wants a closer look.
struct Peak<'a> {
    /// How far its lower neighbour is below it.
    fall: f64,
    plan: Plan<'a>,
}

struct Sweeping {
    sweep: Sweep,
    system: System,
    /// Where the drive's phase is taken.
    rest: Vec<f64>,
    /// The stop that is being computed.
    settling: Option<(Place, Settling)>,
    /// By direction.
    passes: [Vec<Settled>; 2],
    linear: LinearCurve,
    is_over: bool,
}

impl Sweeping {
    fn pass(&self, direction: Direction) -> &[Settled] {
        &self.passes[direction as usize]
    }

    fn count(&self) -> usize {
        self.passes.iter().map(Vec::len).sum()
    }

    fn next_even(&self) -> Plan<'_> {
        let index = self.count() % EVEN_STOPS;
        let (direction, rung) = if self.count() < EVEN_STOPS {
            (Direction::Up, index)
        } else {
            (Direction::Down, EVEN_STOPS - 1 - index)
        };
        let value = self.sweep.range.at(rung as f64 / (EVEN_STOPS - 1) as f64);
        let last = self.passes.iter().flatten().last();
        Plan {
            place: Place {
                direction,
                index,
                value,
            },
            start: last.map_or(self.system.initial(), |last| &last.state),
        }
    }

    /// If the stop after `first` is an unresolved peak, a new stop that halves the wider gap beside
    /// it.
    fn peak_after(&self, direction: Direction, first: usize) -> Option<Peak<'_>> {
        let [before, top, after] = self.pass(direction)[first..].first_chunk()?;
        let amplitude = |settled: &Settled| Some(settled.stop.harmonic?.amplitude);
        let gap = |side: &Settled| (side.stop.value - top.stop.value).abs();
        let height = amplitude(top)?;
        let sides = [amplitude(before)?, amplitude(after)?];
        let (index, far) = if gap(before) > gap(after) {
            (first + 1, before)
        } else {
            (first + 2, after)
        };
        let fall = height - sides[0].min(sides[1]);
        let is_sharp = height >= sides[0].max(sides[1]) && fall > RESOLVED_FALL * height;
        let has_room = gap(far) > NARROWEST_GAP * self.sweep.range.span();
        let value = 0.5 * (top.stop.value + far.stop.value);
        let plan = Plan {
            place: Place {
                direction,
                index,
                value,
            },
            start: &top.state,
        };
        (is_sharp && has_room).then_some(Peak { fall, plan })
    }

    fn next(&self) -> Option<Plan<'_>> {
        if self.count() < 2 * EVEN_STOPS {
            return Some(self.next_even());
        }
        if self.count() >= 2 * EVEN_STOPS + ADDED_STOPS {
            return None;
        }
        let peaks_of = |direction| {
            (0..self.pass(direction).len()).filter_map(move |at| self.peak_after(direction, at))
        };
        let peaks = peaks_of(Direction::Up).chain(peaks_of(Direction::Down));
        Some(peaks.max_by(|a, b| a.fall.total_cmp(&b.fall))?.plan)
    }

    fn begin_next(&mut self) {
        let Some(Plan { place, start }) = self.next() else {
            self.is_over = true;
            return;
        };
        let system = self.system.varied(self.sweep.parameter, place.value);
        match Settling::new(&system, start) {
            Some(settling) => self.settling = Some((place, settling)),
            None => self.record_ending(place),
        }
    }

    /// After a motion that ends, the next frequency starts afresh.
    fn record_ending(&mut self, place: Place) {
        self.record(place, None, self.system.initial().clone());
    }

    fn record(&mut self, place: Place, harmonic: Option<Harmonic>, state: State) {
        let value = place.value;
        if self.count() >= 2 * EVEN_STOPS {
            self.linear.add(value);
        }
        self.linear.fill_in(LINEAR_CELLS.div_ceil(EVEN_STOPS));
        let stop = Stop { value, harmonic };
        self.passes[place.direction as usize].insert(place.index, Settled { stop, state });
    }

    fn settle(&mut self, place: Place, mut settling: Settling) {
        let limit = settling.work() + SLICE;
        for _ in 0..PERIODS_IN_A_SLICE {
            if settling.advance().is_none() {
                self.record_ending(place);
                return;
            }
            let is_spent = settling.periods >= MOST_PERIODS || settling.work() > ALLOWANCE;
            if settling.is_steady || is_spent {
                let measured = settling.harmonic(self.sweep.coordinate, &self.rest);
                let harmonic = if settling.is_steady { measured } else { None };
                self.record(place, harmonic, settling.state);
                return;
            }
            if settling.work() >= limit {
                break;
            }
        }
        self.settling = Some((place, settling));
    }
}

impl Job for Sweeping {
    type Answer = Response;

    fn work(&mut self) {
        match self.settling.take() {
            Some((place, settling)) => self.settle(place, settling),
            None => self.begin_next(),
        }
    }

    fn progress(&self) -> f64 {
        if self.is_over {
            1.0
        } else {
            self.count() as f64 / (2 * EVEN_STOPS + ADDED_STOPS + 1) as f64
        }
    }

    fn answer(&self) -> Response {
        let stops = |direction| self.pass(direction).iter().map(|own| own.stop).collect();
        Response {
            up: stops(Direction::Up),
            down: stops(Direction::Down),
            linear: self.linear.stops.clone(),
        }
    }
}
