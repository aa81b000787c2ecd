//! The present value of each derived equation.

use crate::stage::Stage;
use actio_formula::number::beside;
use actio_mechanics::derivation::{Derivation, Equation, Relation, Topic};
use actio_mechanics::{Instant, State, Vector};
use actio_query::Extent;

/// The size beside which a value of this topic may be rounding error.
fn scale(topic: Topic, state: &State, instant: &Instant) -> f64 {
    let size = |values: &[f64]| Extent::of(values.iter().copied()).magnitude();
    match topic {
        Topic::Lagrangian | Topic::Energy | Topic::Hamiltonian => {
            size(&[instant.lagrangian, instant.energy])
        }
        Topic::Momenta => size(&instant.p),
        Topic::HamiltonVelocity => size(&state.v),
        Topic::Acceleration => instant.acceleration.as_deref().map_or(0.0, size),
        Topic::MassMatrix | Topic::Multiplier => 0.0,
        _ => size(&instant.r).max(size(&instant.f)),
    }
}

/// How far a contact is open. An equality is always zero, and says so itself.
fn gap_reading(stage: &Stage, state: &State, line: &Equation) -> String {
    let Some(j) = line.constraint.filter(|_| line.relation != Relation::Equal) else {
        return String::new();
    };
    let gap = &stage.system().gaps(state.t, &state.q, &state.v)[j];
    beside(if gap.is_closed() { 0.0 } else { gap.value }, gap.size)
}

/// One text for each equation, empty where its value is undefined. `None` if L itself is.
pub fn readings(stage: &Stage, derivation: &Derivation, time: f64) -> Option<Vec<String>> {
    let state = stage.state(time);
    let mut instant = stage.system().at(&state).ok()?;
    let mut multipliers = Vec::new();
    // While friction holds, only the motion knows the force and the acceleration.
    if let Some(now) = stage.sample(time)
        && let Some(step) = stage.run.step(time)
    {
        instant.f = now.f;
        multipliers = now.multipliers;
        instant.acceleration = Some(Vector::new(step.acceleration(state.t)));
    }
    let reading = |(formula_value, line): (f64, &Equation)| {
        let value = match (line.topic, line.coordinate) {
            (Topic::Force, Some(i)) => instant.f[i],
            (Topic::Gap, _) => return gap_reading(stage, &state, line),
            (Topic::Constraint | Topic::Differentiated, _) => f64::NAN,
            _ => formula_value,
        };
        if value.is_finite() {
            beside(value, scale(line.topic, &state, &instant))
        } else {
            String::new()
        }
    };
    let values = derivation.values_with(stage.system(), &state, &instant, &multipliers);
    let lines = values.into_iter().zip(&derivation.equations);
    Some(lines.map(reading).collect())
}
