//! A blob of starts, carried along by the flow.

use super::pace::SLICE;
use super::parts::{gathered, hand_size};
use super::scatter::Blob;
use crate::plane::PhaseSlice;
use crate::query::{Job, Part, Query, Work};
use actio_mechanics::integrate::{BLOCK, Ensemble};
use actio_mechanics::{Inverse, System};
use glam::{DVec2, dvec2};
use serde::{Deserialize, Serialize};

const POINTS: usize = 20_000;
/// Constrained motions take their steps one at a time, and each must be kept on the constraints.
const CONSTRAINED_POINTS: usize = 2000;
/// The relative error allowed in a step: far below a pixel, over the few windows that a blob lasts.
const TOLERANCE: f64 = 1e-6;
/// The first step that a block tries, as a share of a leg.
const FIRST_STRIDE: f64 = 0.25;
/// What finding the states of a block counts as, in convolutions for each coordinate.
const SEEDING_WORK: usize = 60;
/// And this many times that under constraints, where each state takes a search.
const LIFTING: usize = 30;
/// What a leg counts as beside its steps, so that a slice ends even if there are none.
const LEG_WORK: usize = 2;

/// Where the points of a blob have got to. Its job follows the time.
#[derive(Clone, Debug, PartialEq, Serialize, Deserialize)]
pub struct Cloud {
    /// Where they are at time 0.
    pub blob: Blob,
    /// The time that is wanted first.
    pub time: f64,
    /// The longest time that a block is carried in one go.
    pub leg: f64,
}

impl Query for Cloud {
    /// The points that have reached the time, so a slow machine shows fewer rather than stale ones.
    type Answer = Vec<DVec2>;
    const HEAD_START: usize = 4;
    const MOST_PARTS: usize = 8;

    fn start(&self, system: &System) -> Work<Vec<DVec2>> {
        self.start_part(system, Part::WHOLE)
    }

    fn start_part(&self, system: &System, part: Part) -> Work<Vec<DVec2>> {
        let Ok(ensemble) = Ensemble::new(system, TOLERANCE) else {
            return Work::Done(Vec::new());
        };
        Work::by(Drifting {
            cloud: self.clone(),
            part,
            system: system.clone(),
            slice: PhaseSlice::new(system, self.blob.coordinate),
            ensemble,
            blocks: Vec::new(),
            ready: 0,
        })
    }

    fn merge(&self, parts: &[&Vec<DVec2>]) -> Vec<DVec2> {
        let hands: Vec<_> = parts.iter().map(|part| &part[..]).collect();
        gathered(&hands, BLOCK)
    }

    fn is_answered_by(&self, earlier: &Self) -> bool {
        self.blob == earlier.blob
    }
}

/// Points that are integrated together.
struct Block {
    time: f64,
    /// The length of its next step. Another block's would make it depend on its part.
    stride: f64,
    /// The positions and then the velocities of each.
    states: Vec<f64>,
    /// Each as a point of the plane, when it last reached the time wanted.
    points: [DVec2; BLOCK],
}

impl Block {
    fn project(&mut self, legendre: &mut Inverse, coordinate: usize) {
        let states = self.states.chunks(self.states.len() / BLOCK);
        for (state, point) in states.zip(&mut self.points) {
            let (q, v) = state.split_at(state.len() / 2);
            for (j, &position) in q.iter().enumerate() {
                legendre.move_to(j, position);
            }
            *point = dvec2(q[coordinate], legendre.fibre(v).momentum()[coordinate]);
        }
    }
}

struct Drifting {
    cloud: Cloud,
    part: Part,
    system: System,
    slice: PhaseSlice,
    ensemble: Ensemble,
    blocks: Vec<Block>,
    /// How many blocks have reached the time. They come first.
    ready: usize,
}

impl Drifting {
    /// Puts the next block at time 0. A point whose momentum has no velocity is NaN.
    fn seed(&mut self) {
        let first = (self.ready * self.part.count + self.part.index) * BLOCK;
        let points = std::array::from_fn(|k| self.cloud.blob.point(first + k));
        let state = |&point: &DVec2| match self.slice.state(0.0, point) {
            Some(state) => [&state.q[..], &state.v].concat(),
            None => vec![f64::NAN; 2 * self.system.dimension()],
        };
        let block = Block {
            time: 0.0,
            stride: FIRST_STRIDE * self.cloud.leg,
            states: points.iter().flat_map(state).collect(),
            points,
        };
        match self.blocks.get_mut(self.ready) {
            Some(old) => *old = block,
            None => self.blocks.push(block),
        }
    }
}

impl Job for Drifting {
    type Answer = Vec<DVec2>;

    fn work(&mut self) {
        let target = self.cloud.time;
        let system = self.system.clone();
        let mut legendre = system.inverse(target, &system.initial().q);
        let mut spent = 0;
        while spent < SLICE && !self.is_done() {
            let next = self.blocks.get(self.ready);
            if next.is_none_or(|block| block.time > target) {
                self.seed();
                let searches = if system.is_constrained() { LIFTING } else { 1 };
                spent += searches * SEEDING_WORK * system.dimension();
            }
            let block = &mut self.blocks[self.ready];
            let until = target.min(block.time + self.cloud.leg);
            let earlier_work = self.ensemble.work;
            self.ensemble.stride = block.stride;
            self.ensemble.advance(&mut block.states, block.time, until);
            block.stride = self.ensemble.stride;
            block.time = until;
            spent += LEG_WORK + self.ensemble.work - earlier_work;
            if until == target {
                block.project(&mut legendre, self.cloud.blob.coordinate);
                self.ready += 1;
            }
        }
    }

    fn progress(&self) -> f64 {
        let points = if self.system.is_constrained() {
            CONSTRAINED_POINTS
        } else {
            POINTS
        };
        self.ready as f64 / hand_size(points / BLOCK, self.part) as f64
    }

    fn answer(&self) -> Vec<DVec2> {
        let ready = &self.blocks[..self.ready];
        ready.iter().flat_map(|block| block.points).collect()
    }

    fn follows_time(&self) -> bool {
        true
    }

    fn follow(&mut self, time: f64) {
        if time != self.cloud.time {
            self.cloud.time = time;
            self.ready = 0;
        }
    }
}
