//! §7: the dynamics at an instant, D_δ = {(q, p, q̇, r) : p = ∂L/∂q̇, r = ∂L/∂q} with r = ṗ − f.

use crate::derivatives::Derivatives;
use crate::error::{Error, Refusal};
use crate::matrix::dot;
use crate::model::Model;
use crate::space::{Covector, Vector};
use crate::system::{State, System};
use crate::taylor::Equations;
use actio_formula::tape::{Reading, Tape};

/// The point of D_δ over a state, and what follows from it.
#[derive(Clone, Debug, PartialEq)]
#[non_exhaustive]
pub struct Instant {
    /// L(q, q̇).
    pub lagrangian: f64,
    /// The momentum ∂L/∂q̇.
    pub p: Covector,
    /// ∂L/∂q, which equals ṗ − f.
    pub r: Covector,
    /// The system's external force.
    pub f: Covector,
    /// The acceleration under that force and the constraints, unless L is singular here.
    pub acceleration: Option<Vector>,
    /// E = ⟨p, q̇⟩ − L.
    pub energy: f64,
}

/// The part of an [`Instant`] that needs no mass matrix to be inverted.
#[doc(hidden)]
pub struct Covectors {
    /// The momentum ∂L/∂q̇.
    pub p: Covector,
    /// ∂L/∂q.
    pub r: Covector,
    /// The system's external force.
    pub f: Covector,
}

/// What the formulas give in a state.
struct Evaluated {
    /// L, p, r, f, the drive and the mass matrix.
    values: Vec<f64>,
    covectors: Covectors,
    /// The acceleration, if dry friction settles it.
    held: Option<Vector>,
}

impl System {
    /// The momentum, r, acceleration and energy in a state.
    ///
    /// Dry friction on a body at rest is what the motion from there feels. It fails where L or the
    /// force is undefined, and in a state that breaks a constraint.
    ///
    /// ```
    /// # use actio_mechanics::*;
    /// let system = System::parse("L = x'^2 - 3 x^2")?;
    /// let state = State { t: 0.0, q: Point::new([1.0]), v: Vector::new([2.0]) };
    /// let now = system.at(&state)?;
    /// assert_eq!([now.p[0], now.r[0], now.energy], [4.0, -6.0, 7.0]);
    /// # Ok::<(), Error>(())
    /// ```
    pub fn at(&self, state: &State) -> Result<Instant, Error> {
        let Evaluated {
            values,
            covectors: Covectors { p, r, f },
            held,
        } = self.evaluate(state)?;
        let n = self.dimension();
        let (drive, mass) = values[1 + 3 * n..].split_at(n);
        let acceleration = if self.is_constrained() {
            self.check_constraints(state)?;
            self.first_acceleration(state).map(Vector::new)
        } else {
            held.or_else(|| self.acceleration(mass, drive))
        };
        Ok(Instant {
            lagrangian: values[0],
            energy: dot(&p, &state.v) - values[0],
            acceleration,
            p,
            r,
            f,
        })
    }

    /// As [`System::at`], for those who need no acceleration. It takes any state, on the constraints or off them, and is `None` where L or the force is undefined.
    #[doc(hidden)]
    pub fn covectors(&self, state: &State) -> Option<Covectors> {
        Some(self.evaluate(state).ok()?.covectors)
    }

    fn evaluate(&self, state: &State) -> Result<Evaluated, Error> {
        self.check(state)?;
        let model = &self.model;
        let tape = model.tapes.instant.get_or_init(|| compile(model));
        let inputs = self.lent_inputs(state.t, &state.q, &state.v);
        let mut values = tape.run_into_tails(&inputs, Reading::ROUND);
        drop(inputs);

        let n = self.dimension();
        let held = self.held_force(state).map(|(f, acceleration)| {
            values[1 + 2 * n..][..n].copy_from_slice(&f);
            Vector::new(acceleration)
        });
        if !values[..=3 * n].iter().all(|value| value.is_finite()) {
            return Err(Refusal::UndefinedState.into());
        }
        let covector = |number: usize| Covector::from_slice(&values[1 + number * n..][..n]);
        let covectors = Covectors {
            p: covector(0),
            r: covector(1),
            f: covector(2),
        };
        Ok(Evaluated {
            values,
            covectors,
            held,
        })
    }

    fn acceleration(&self, mass: &[f64], drive: &[f64]) -> Option<Vector> {
        let mut acceleration = Vector::zeros(drive.len());
        let mut inverter = self.model.tapes.inverter.borrow_mut();
        let is_solved = inverter.solve(mass, drive, &mut acceleration);
        is_solved.then_some(acceleration)
    }

    /// The force and the acceleration, if dry friction has no slip to give it a direction.
    fn held_force(&self, state: &State) -> Option<(Covector, Vec<f64>)> {
        let MayStick(true) = self.model.cached(MayStick::of) else {
            return None;
        };
        let step = self.step_from_rest(state)?;
        Some((step.sample(self, state.t).f, step.acceleration(state.t)))
    }
}

/// Whether the force depends on a velocity, and the equations have a kink.
#[derive(Clone, Copy)]
struct MayStick(bool);

impl MayStick {
    fn of(model: &Model) -> Self {
        let formulas = [&[model.lagrangian], &model.forces[..]].concat();
        let has_drag = model.inputs.reads_velocity(&model.graph, &model.forces);
        // The equations are slow to compile, so they are asked last.
        let has_kinks = || Equations::of(model).is_some_and(|own| own.branches() > 0);
        Self(has_drag && model.graph.may_have_kinks(&formulas) && has_kinks())
    }
}

/// With the hidden kinks exposed, as they are for a motion.
fn compile(model: &Model) -> Tape {
    let written = [&[model.lagrangian], &model.forces[..]].concat();
    let mut graph = model.graph.fork();
    let exposed = graph.expose_kinks(&written);
    let (lagrangian, forces) = (exposed[0], &exposed[1..]);
    let derived = (exposed != written)
        .then(|| Derivatives::new(&mut graph, model.inputs, lagrangian, forces));
    let Derivatives { p, r, mass, drive } = derived.as_ref().unwrap_or(&model.derivatives);
    let outputs = [&[lagrangian], &p[..], r, forces, drive, mass];
    Tape::new(&graph, &outputs.concat())
}
