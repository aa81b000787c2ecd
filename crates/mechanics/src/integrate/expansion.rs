//! One motion at one time: its state, the branches of its switches, and its series.

use super::branch::{UNDECIDED, branch_at};
use super::residue::residues;
use super::strain::magnification;
use crate::error::Ending;
use crate::inputs::Inputs;
use crate::matrix::{dot, solve};
use crate::taylor::{Coefficients, Equations, Evaluator, Interpreter};
use actio_formula::tape::{Reading, Series};
use std::rc::Rc;

/// What is left of a velocity is rounding if it is within this share of what it was.
const CANCELLED: f64 = 1e-10;

/// A state, with an evaluator that is always configured for its branches.
#[derive(Clone)]
pub(super) struct Expansion {
    pub equations: Rc<Equations>,
    /// t, q, q̇, the parameters and the branches.
    inputs: Vec<f64>,
    /// The switches whose branches are unknowns.
    stuck: Vec<usize>,
    reading: Reading,
    evaluator: Interpreter<f64>,
}

impl Expansion {
    /// Starts from the `inputs` of the model, on the branches that they lie on.
    pub fn new(equations: Rc<Equations>, mut inputs: Vec<f64>) -> Self {
        inputs.resize(inputs.len() + equations.branches(), UNDECIDED);
        let mut expansion = Self {
            evaluator: Interpreter::new(equations.clone()),
            equations,
            inputs,
            stuck: Vec::new(),
            reading: Reading::PLAIN,
        };
        expansion.configure();
        expansion.read_branches();
        expansion
    }

    /// All the inputs of the equations.
    pub fn inputs(&self) -> &[f64] {
        &self.inputs
    }

    /// t.
    pub fn time(&self) -> f64 {
        self.inputs[Inputs::TIME]
    }

    /// The positions and then the velocities.
    pub fn state(&self) -> &[f64] {
        &self.inputs[state_range(&self.equations)]
    }

    /// q.
    pub fn positions(&self) -> &[f64] {
        &self.inputs[self.equations.inputs.q()]
    }

    /// q̇.
    pub fn velocities(&self) -> &[f64] {
        &self.inputs[self.equations.inputs.v()]
    }

    /// Changes q̇, as a jump does.
    pub fn set_velocities(&mut self, velocities: &[f64]) {
        self.inputs[self.equations.inputs.v()].copy_from_slice(velocities);
    }

    /// Changes the time, and lends the state to be written.
    pub fn move_to(&mut self, time: f64) -> &mut [f64] {
        self.inputs[Inputs::TIME] = time;
        &mut self.inputs[state_range(&self.equations)]
    }

    /// The branch of each switch. That of a stuck one is [`UNDECIDED`].
    pub fn branches(&self) -> &[f64] {
        &self.inputs[self.equations.inputs.count()..]
    }

    /// The stuck switches, in the order of their unknowns.
    pub fn stuck(&self) -> &[usize] {
        &self.stuck
    }

    /// Puts a switch on a branch, and frees it if it was stuck.
    pub fn set_branch(&mut self, switch: usize, branch: f64) {
        self.write_branch(switch, branch);
        self.configure();
    }

    /// Makes the branch of a switch an unknown.
    pub fn stick(&mut self, switch: usize) {
        self.write_branch(switch, UNDECIDED);
        self.stuck.push(switch);
        self.configure();
    }

    /// Makes these multipliers the only ones that are unknowns.
    pub fn hold_constraints(&mut self, branches: &[usize]) {
        let first = self.equations.multiplier(0);
        let held = self.stuck.iter().filter(|&&branch| branch >= first);
        if !held.eq(branches) {
            self.stuck.retain(|&branch| branch < first);
            self.stuck.extend(branches);
            self.configure();
        }
    }

    /// Whether the system has constraints, and a switch or a friction is stuck.
    pub fn sticks_beside_a_constraint(&self) -> bool {
        let first = self.equations.multiplier(0);
        !self.equations.restraints.is_empty() && self.stuck.iter().any(|&branch| branch < first)
    }

    /// The series of a branch, if it is stuck.
    pub fn unknown(&self, branch: usize) -> Option<&Series<f64>> {
        let at = self.stuck.iter().position(|&stuck| stuck == branch)?;
        Some(&self.series().stuck_branches()[at])
    }

    /// The series of the gap of each contact that is open.
    pub fn open_gaps(&self) -> impl Iterator<Item = &Series<f64>> {
        let numbered = self.equations.restraints.iter().enumerate();
        let open = numbered.filter(|&(at, own)| {
            own.sense != 0.0 && !self.stuck.contains(&self.equations.multiplier(at))
        });
        open.map(|(_, own)| &self.series()[own.gap])
    }

    fn write_branch(&mut self, switch: usize, branch: f64) {
        self.inputs[self.equations.inputs.count() + switch] = branch;
        self.stuck.retain(|&stuck| stuck != switch);
    }

    /// How round angles and far exponentials are read.
    pub fn reading(&self) -> Reading {
        self.reading
    }

    /// Changes that, for all that is found from now on.
    pub fn read_as(&mut self, reading: Reading) {
        self.reading = reading;
        self.configure();
    }

    fn configure(&mut self) {
        self.evaluator
            .configure(&self.inputs, &self.stuck, self.reading);
    }

    /// Takes the branch of every switch that is not stuck from the present value of its guard.
    pub fn read_branches(&mut self) {
        let equations = self.equations.clone();
        // A guard depends only on earlier switches, so each round settles at least one more.
        for _ in 0..equations.guards.len() {
            self.evaluate();
            let before = self.branches().to_vec();
            for (switch, guard) in equations.guards.iter().enumerate() {
                let branch = branch_at(&guard.kind, self.series()[guard.series][0]);
                if branch.is_finite() && !self.stuck.contains(&switch) {
                    self.write_branch(switch, branch);
                }
            }
            if before == self.branches() {
                return;
            }
            self.configure();
        }
    }

    /// Removes the rounding error from the slip of each stuck switch, so that a stuck mass is
    /// exactly at rest.
    pub fn cancel_slip(&mut self) {
        self.evaluate();
        let series = self.evaluator.coefficients();
        let mut slips = Vec::new();
        let mut normals = Vec::new();
        for sticking in self
            .stuck
            .iter()
            .filter_map(|&switch| self.equations.sticking(switch))
        {
            let mut normal = vec![0.0; self.equations.inputs.n];
            for each in &sticking.normal {
                normal[each.coordinate] = series[each.series][0];
            }
            normals.push(normal);
            slips.push(series[sticking.slip][0]);
        }
        let products = normals
            .iter()
            .flat_map(|a| normals.iter().map(|b| dot(a, b)));
        let Some(shares) = solve(&products.collect::<Vec<_>>(), &slips) else {
            return;
        };
        for (i, velocity) in self.inputs[self.equations.inputs.v()]
            .iter_mut()
            .enumerate()
        {
            let pairs = shares.iter().zip(&normals);
            let rest = *velocity - pairs.map(|(share, normal)| share * normal[i]).sum::<f64>();
            let is_cancelled = rest.abs() <= CANCELLED * velocity.abs();
            *velocity = if is_cancelled { 0.0 } else { rest };
        }
    }

    /// Finds order zero of every series but the unknowns.
    pub fn evaluate(&mut self) {
        let state = &self.inputs[state_range(&self.equations)];
        self.evaluator.evaluate(self.time(), state);
    }

    /// See [`magnification`]. It leaves order zero as [`Expansion::evaluate`] does.
    pub fn magnification(&mut self) -> f64 {
        let time = self.time();
        let state = &self.inputs[state_range(&self.equations)];
        magnification(&mut self.evaluator, &self.equations, time, state)
    }

    /// See [`residues`]. It must have been evaluated.
    pub fn residues(&mut self) -> Option<Vec<f64>> {
        let time = self.time();
        let state = &self.inputs[state_range(&self.equations)];
        residues(&mut self.evaluator, &self.equations, time, state)
    }

    /// Takes `residues` off the drive, for all that is found from now on.
    pub fn discount(&mut self, residues: &[f64]) {
        self.evaluator.discount(residues);
    }

    /// Finds order zero of the unknowns, or says why they have no finite value.
    pub fn accelerate(&mut self) -> Result<(), Ending> {
        let state = &self.inputs[state_range(&self.equations)];
        self.evaluator.accelerate(self.time(), state)?;
        let unknowns = self.series().unknowns();
        if unknowns.iter().all(|unknown| unknown[0].is_finite()) {
            Ok(())
        } else {
            Err(Ending::Undefined)
        }
    }

    /// q̈, as [`Expansion::accelerate`] last found it.
    pub fn accelerations(&self) -> impl Iterator<Item = f64> {
        self.series().accelerations().iter().map(|series| series[0])
    }

    /// After [`Expansion::accelerate`], finds the series in τ = (t − t₀)/`unit`.
    pub fn expand(&mut self, unit: f64, order: usize) {
        self.evaluator.expand(unit, order);
    }

    /// The series, as they were last found.
    pub fn series(&self) -> &Coefficients<f64> {
        self.evaluator.coefficients()
    }

    /// ln |det M|, as it was last found.
    pub fn log_determinant(&self) -> f64 {
        self.evaluator.log_determinant()
    }
}

fn state_range(equations: &Equations) -> std::ops::Range<usize> {
    equations.inputs.q().start..equations.inputs.v().end
}
