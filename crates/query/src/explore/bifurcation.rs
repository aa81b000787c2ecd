//! Where a motion comes round to in the long run, against a parameter.
//!
//! Under damping, each column starts from where one to its left settled, so that it stays on the
//! same branch. A first pass crosses the range by the first column of each strip, and each strip is
//! then filled in from there.

use super::pace::SLICE;
use super::parts::is_dealt;
use super::surface::Surface;
use crate::extent::Extent;
use crate::query::{Ignored, Job, Part, Query, Work};
use actio_formula::Sort;
use actio_mechanics::analysis::{Cut, LongRun, Patience};
use actio_mechanics::{State, System};
use glam::{DVec2, dvec2};
use serde::{Deserialize, Serialize};
use std::f64::consts::TAU;

const STRIPS: usize = 64;
const COLUMNS_IN_A_STRIP: usize = 8;
const COLUMNS: usize = STRIPS * COLUMNS_IN_A_STRIP;
/// Crossings that are passed over while the start wears off.
const TRANSIENT: usize = 120;
/// Crossings that are shown in a column.
const SHOWN: usize = 64;
/// For one motion, in convolutions.
const ALLOWANCE: usize = 70_000;
/// What beginning a motion counts as, in convolutions.
const SET_UP: usize = 100;

/// The long run of the system's motion, for each value of a parameter.
#[derive(Clone, Debug, PartialEq, Serialize, Deserialize)]
pub struct Bifurcation {
    /// What the orbit crosses.
    pub surface: Surface,
    /// Whether each coordinate is an angle.
    pub angles: Vec<bool>,
    /// The number of the parameter. Its present value does not matter.
    pub parameter: usize,
    /// The values to try.
    pub range: Extent,
}

impl Bifurcation {
    /// The crossings that are left out of each column. Without a force, no start wears off.
    pub fn skipped(system: &System) -> usize {
        if system.is_forced() { TRANSIENT } else { 0 }
    }

    /// The cut, unless it is a drive's, whose period each column finds for itself.
    fn fixed_cut(&self) -> Option<Cut> {
        Some(self.surface.cut).filter(|cut| !matches!(cut, Cut::Strobe(_)))
    }
}

/// The long run at one value of the parameter.
#[derive(Clone, Debug, PartialEq, Serialize, Deserialize)]
pub struct Column {
    /// That value.
    pub value: f64,
    /// The position at each crossing. Of a cycle, there is one round.
    pub positions: Vec<f64>,
    /// Whether they make a cycle.
    pub is_closed: bool,
}

impl Column {
    /// A cycle goes round for as long as any other motion, so that ink shows how often a place is
    /// visited.
    fn points(&self) -> impl Iterator<Item = DVec2> {
        let known = self.positions.len();
        let count = if self.is_closed { SHOWN } else { known };
        (0..count).map(move |k| dvec2(self.value, self.positions[k % known]))
    }
}

/// A bifurcation diagram. The first eighth of its columns already spans the range.
#[derive(Clone, Debug, PartialEq, Serialize, Deserialize)]
pub struct Diagram {
    /// Those so far that have a crossing, from left to right.
    pub columns: Vec<Column>,
    /// Whether no more will come.
    pub is_complete: bool,
}

impl Diagram {
    fn new(mut columns: Vec<Column>, is_complete: bool) -> Self {
        columns.order_by(|a, b| a.value.total_cmp(&b.value));
        Self {
            columns,
            is_complete,
        }
    }

    /// The parameter and the position, at each crossing.
    pub fn points(&self) -> impl Iterator<Item = DVec2> {
        self.columns.iter().flat_map(Column::points)
    }
}

impl Query for Bifurcation {
    type Answer = Diagram;
    /// Each part of a forced system repeats the first pass, so more would gain little.
    const MOST_PARTS: usize = 8;

    fn start(&self, system: &System) -> Work<Diagram> {
        self.start_part(system, Part::WHOLE)
    }

    fn start_part(&self, system: &System, part: Part) -> Work<Diagram> {
        let is_needed =
            |place: &Place| place.is_in(part) || (system.is_forced() && place.begins_strip());
        Work::by(Sweeping {
            query: self.clone(),
            part,
            places: (0..COLUMNS).map(Place::after).filter(is_needed).collect(),
            system: system.clone(),
            trial: None,
            done: 0,
            starts: vec![None; COLUMNS],
            columns: Vec::new(),
        })
    }

    fn merge(&self, parts: &[&Diagram]) -> Diagram {
        let columns = parts.iter().flat_map(|part| &part.columns).cloned();
        Diagram::new(columns.collect(), parts.iter().all(|part| part.is_complete))
    }

    fn is_answered_by(&self, earlier: &Self) -> bool {
        self.surface.coordinate == earlier.surface.coordinate
            && self.fixed_cut() == earlier.fixed_cut()
            && self.angles == earlier.angles
            && self.parameter == earlier.parameter
            && self.range == earlier.range
    }

    fn ignored(&self) -> Ignored {
        Ignored::Parameter(self.parameter)
    }
}

/// A column's number from the left.
#[derive(Clone, Copy)]
struct Place(usize);

impl Place {
    /// The one that is computed after so many others.
    fn after(done: usize) -> Self {
        Self(done % STRIPS * COLUMNS_IN_A_STRIP + done / STRIPS)
    }

    fn begins_strip(self) -> bool {
        self.0.is_multiple_of(COLUMNS_IN_A_STRIP)
    }

    /// Parts are dealt whole strips.
    fn is_in(self, part: Part) -> bool {
        is_dealt(self.0 / COLUMNS_IN_A_STRIP, part)
    }

    /// Those that start from where this one settles.
    fn heirs(self) -> impl Iterator<Item = Self> {
        let in_strip = Some(Self(self.0 + 1)).filter(|next| !next.begins_strip());
        let next_strip = Some(Self(self.0 + COLUMNS_IN_A_STRIP)).filter(|next| next.begins_strip());
        let heirs = in_strip.into_iter().chain(next_strip);
        heirs.filter(|heir| heir.0 < COLUMNS)
    }
}

/// The motion of the column that is being computed.
struct Trial {
    run: LongRun,
    /// Whether it started from a neighbour, and not from the system's own start.
    is_continued: bool,
}

struct Sweeping {
    query: Bifurcation,
    system: System,
    part: Part,
    /// The columns that the part needs, in turn.
    places: Vec<Place>,
    trial: Option<Trial>,
    done: usize,
    /// By place, the starts that neighbours have handed on.
    starts: Vec<Option<State>>,
    columns: Vec<Column>,
}

impl Sweeping {
    fn value_at(&self, place: Place) -> f64 {
        self.query.range.at((place.0 as f64 + 0.5) / COLUMNS as f64)
    }

    fn system_at(&self, place: Place) -> System {
        self.system
            .varied(self.query.parameter, self.value_at(place))
    }

    /// It uses up the start that was handed on. `None` if the motion cannot start.
    fn begin(&mut self, place: Place) -> Option<Trial> {
        let system = self.system_at(place);
        let cut = match system.drive_frequency() {
            Some(omega) => Cut::Strobe(TAU / omega),
            None => self.query.surface.cut,
        };
        let patience = Patience {
            skipped: Bifurcation::skipped(&system),
            kept: SHOWN,
        };
        let handed = self.starts[place.0].take();
        let start = handed.as_ref().unwrap_or(system.initial());
        Some(Trial {
            run: LongRun::new(&system, start, cut, &self.query.angles, patience)?,
            is_continued: handed.is_some(),
        })
    }

    fn finish(&mut self, place: Place, run: &LongRun) {
        for heir in place.heirs() {
            self.starts[heir.0] = run.continuation(&self.system_at(heir));
        }
        let position = |sample| self.query.surface.point(sample).x;
        if place.is_in(self.part) && !run.crossings().is_empty() {
            self.columns.push(Column {
                value: self.value_at(place),
                positions: run.crossings().iter().map(position).collect(),
                is_closed: run.is_closed(),
            });
        }
        self.done += 1;
    }

    /// Goes on with the present column for about so much `work` at most, and gives what it spent.
    fn advance(&mut self, work: usize) -> usize {
        let place = self.places[self.done];
        let Some(mut trial) = self.trial.take() else {
            self.trial = self.begin(place);
            self.done += usize::from(self.trial.is_none());
            return SET_UP;
        };
        let earlier = trial.run.work();
        trial.run.extend(ALLOWANCE.min(earlier + work));
        let spent = trial.run.work() - earlier;
        // Where a branch is lost to an escape, the column begins again from the system's own start.
        let is_lost = trial.is_continued && trial.run.has_ended();
        if !trial.run.is_over() && trial.run.work() < ALLOWANCE {
            self.trial = Some(trial);
        } else if !is_lost {
            self.finish(place, &trial.run);
        }
        spent
    }
}

impl Job for Sweeping {
    type Answer = Diagram;

    fn work(&mut self) {
        let mut spent = 0;
        while spent < SLICE && !self.is_done() {
            spent += self.advance(SLICE - spent);
        }
    }

    /// Only its own columns count, so that parts are no further on than what they have to show.
    fn progress(&self) -> f64 {
        let own = |places: &[Place]| places.iter().filter(|place| place.is_in(self.part)).count();
        own(&self.places[..self.done]) as f64 / own(&self.places) as f64
    }

    fn is_done(&self) -> bool {
        self.done == self.places.len()
    }

    fn answer(&self) -> Diagram {
        Diagram::new(self.columns.clone(), self.is_done())
    }
}
