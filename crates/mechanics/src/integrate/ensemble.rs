//! Many motions at once: a block at a time where that works, and one at a time where it does not.

use super::accuracy::Accuracy;
use super::block::{BLOCK, Block};
use super::integrator::Integrator;
use crate::error::{Error, Refusal};
use crate::system::{State, System};
use crate::taylor::Equations;
use actio_formula::tape::{Lane, Lanes};

/// The work that one call may spend on one motion, in convolutions.
const ALLOWANCE: usize = 200_000;
/// The work of setting up an integrator.
const SET_UP: usize = 30;

/// Carries states of one system through time, keeping no steps.
pub struct Ensemble {
    system: System,
    accuracy: Accuracy,
    /// `None` if the system does not suit blocks.
    block: Option<Block>,
    /// The length of the next step of a block, unless it is cut short. It carries over from one
    /// call to the next.
    pub stride: f64,
    /// The work so far, in convolutions of one lane.
    pub work: usize,
}

impl Ensemble {
    /// `tolerance` is the relative error allowed in a step. It fails if the system is too large.
    pub fn new(system: &System, tolerance: f64) -> Result<Self, Error> {
        let start = system.initial();
        system.check(start)?;
        let equations = Equations::of(&system.model).ok_or(Refusal::TooLargeToIntegrate)?;
        let accuracy = Accuracy::within(tolerance);
        let inputs = system.inputs(0.0, &start.q, &start.v);
        Ok(Self {
            system: system.clone(),
            accuracy,
            block: Block::new(&equations, &inputs, accuracy),
            stride: f64::INFINITY,
            work: 0,
        })
    }

    /// Carries up to [`BLOCK`] states, each its positions and then its velocities.
    ///
    /// One whose motion ends becomes NaN, and later calls pass over it.
    pub fn advance(&mut self, states: &mut [f64], from: f64, to: f64) {
        let width = 2 * self.system.dimension();
        let is_finite = |state: &[f64]| state.iter().all(|x| x.is_finite());
        let Some(stand_in) = states.chunks(width).position(is_finite) else {
            return;
        };
        if from == to {
            return;
        }
        if let Some(block) = &mut self.block {
            load(&mut block.state, states, stand_in);
            block.unit = self.stride;
            let outcome = block.run(from, to, &mut self.work, ALLOWANCE / BLOCK);
            self.stride = block.unit;
            if outcome.is_ok() {
                unload(&block.state, states);
                return;
            }
        }
        for state in states.chunks_mut(width) {
            if state[0].is_finite() {
                self.advance_alone(state, from, to);
            }
        }
    }

    fn advance_alone(&mut self, state: &mut [f64], from: f64, to: f64) {
        let start = State::from_flat(from, state);
        state.fill(f64::NAN);
        let Ok(mut integrator) = Integrator::new(&self.system, &start, to > from, self.accuracy)
        else {
            return;
        };
        // A step may begin only while the work is below the allowance.
        if let Ok(step) = integrator.reach_within(to, ALLOWANCE - 1) {
            step.fill(to, state);
        }
        self.work += SET_UP + integrator.work();
    }
}

/// Puts each state in its lane. A lane whose state is missing or lost repeats the `stand_in`.
fn load(lanes: &mut [Lanes], states: &[f64], stand_in: usize) {
    let width = lanes.len();
    let starts: [usize; BLOCK] = std::array::from_fn(|lane| match states.get(lane * width) {
        Some(first) if first.is_finite() => lane * width,
        _ => stand_in * width,
    });
    for (i, component) in lanes.iter_mut().enumerate() {
        component.set(Lanes::from_fn(|lane| states[starts[lane] + i]));
    }
}

/// Takes each state that is not lost from its lane.
fn unload(lanes: &[Lanes], states: &mut [f64]) {
    for (lane, state) in states.chunks_mut(lanes.len()).enumerate() {
        if state[0].is_finite() {
            for (value, component) in state.iter_mut().zip(lanes) {
                *value = component.lane(lane);
            }
        }
    }
}
