//! The parameters that the force menu adds to a system.

use crate::bounds::Bounds;
use actio_mechanics::System;
use actio_mechanics::text::Key;

/// A slider that the menu adds.
#[derive(Debug, PartialEq)]
pub(crate) struct Knob {
    /// The name that it has unless the system uses that for something else.
    pub usual_name: &'static str,
    /// The value that it starts with.
    pub value: f64,
    /// The range of its slider.
    pub range: Bounds,
    /// The label of its slider.
    pub label: &'static str,
}

/// The coefficient of the velocity.
pub(crate) const DAMPING: Knob = Knob::new("b", 0.0, Bounds::new(0.0, 3.0), "damping");

/// In the order in which their lines are added.
pub(super) const KNOBS: &[Knob] = &[
    Knob::new("F", 1.0, Bounds::new(-5.0, 5.0), "strength"),
    Knob::new("omega", 1.0, Bounds::new(0.0, 6.0), "frequency"),
    Knob::new("t1", 4.0, Bounds::new(0.0, 20.0), "switched on at"),
    Knob::new("tau", 1.0, Bounds::new(0.01, 10.0), "lasting"),
    Knob::new("alpha", 0.1, Bounds::new(-0.5, 0.5), "rate of the sweep"),
    DAMPING,
];

impl Knob {
    const fn new(usual_name: &'static str, value: f64, range: Bounds, label: &'static str) -> Self {
        Self {
            usual_name,
            value,
            range,
            label,
        }
    }

    /// The knob that a parameter is, under its usual name or with a subscript.
    pub(crate) fn named(name: &str) -> Option<&'static Self> {
        KNOBS.iter().find(|knob| {
            let rest = name.strip_prefix(knob.usual_name);
            rest.is_some_and(|rest| rest.is_empty() || rest.starts_with('_'))
        })
    }

    /// Its name in the force on a coordinate: the usual one, or that with the coordinate below it.
    pub(crate) fn name_in(&self, system: &System, coordinate: usize) -> String {
        let own = format!("{}_{}", self.usual_name, system.coordinates()[coordinate]);
        if is_taken(system, coordinate, self.usual_name) || parameter(system, &own).is_some() {
            own
        } else {
            self.usual_name.to_owned()
        }
    }
}

/// The place of the parameter with this name.
pub(crate) fn parameter(system: &System, name: &str) -> Option<usize> {
    let parameters = system.parameters();
    parameters.iter().position(|known| known.name == name)
}

/// Whether the force on any coordinate has the parameter at this place.
pub(crate) fn is_in_a_force(system: &System, at: usize) -> bool {
    (0..system.dimension()).any(|coordinate| system.force_uses(coordinate, at))
}

/// Whether a name means something outside the force on this coordinate.
fn is_taken(system: &System, coordinate: usize, name: &str) -> bool {
    let Some(at) = parameter(system, name) else {
        let is_coordinate = system.coordinates().iter().any(|known| known == name);
        return is_coordinate || system.statement(&Key::Name(name.to_owned())).is_some();
    };
    let mut others = (0..system.dimension()).filter(|&other| other != coordinate);
    system.is_internal(at) || others.any(|other| system.force_uses(other, at))
}
