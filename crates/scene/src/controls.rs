//! The sliders that a scene has.

use crate::bounds::Bounds;
use crate::edit::EditError;
use crate::force::knob::{self, DAMPING, Knob};
use crate::force::line::Force;
use crate::number;
use crate::scene::Scene;
use crate::start::Held;
use actio_formula::number::round;
use actio_mechanics::System;
use actio_mechanics::text::Key;

/// The sizes whose ranges have ends that neither underflow nor overflow.
const SIZES: Bounds = Bounds::new(1e-300, 1e300);

/// The part of the rail that a slider is in.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
pub enum Group {
    /// A parameter of the system itself.
    System,
    /// A parameter of the external force alone.
    Force,
    /// An initial value.
    Start,
}

/// A slider.
#[derive(Clone, Debug, PartialEq)]
pub struct Control {
    /// The line of the text that it sets.
    pub key: Key,
    /// What it belongs to.
    pub group: Group,
    /// Empty if it has none.
    pub label: String,
    /// Its present value.
    pub value: f64,
    /// The range that the text or the force menu gives, if either does.
    pub range: Option<Bounds>,
}

impl Control {
    /// With the label and the range that the text gives.
    fn new(system: &System, key: Key, group: Group, value: f64) -> Self {
        let label = system.statement(&key).and_then(|line| line.label.clone());
        Self {
            label: label.unwrap_or_default(),
            range: stated_range(system, &key),
            key,
            group,
            value,
        }
    }

    /// A slider of the force, with the label and the range of `knob` unless the text gives any.
    fn of_knob(system: &System, key: Key, value: f64, knob: &Knob) -> Self {
        let label = system.statement(&key).and_then(|line| line.label.clone());
        Self {
            label: label.unwrap_or_else(|| knob.label.to_owned()),
            range: stated_range(system, &key).or(Some(knob.range)),
            key,
            group: Group::Force,
            value,
        }
    }
}

/// Which sliders a picture depends on.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Needs {
    /// All of them.
    Motion,
    /// The parameters of L, and the initial positions.
    Configuration,
    /// The parameters that act on a system at rest.
    Rest,
    /// Those, and the initial positions of the coordinates that are not shown.
    RestBesideOthers,
    /// The parameters with these names.
    Only(&'static [&'static str]),
}

impl Needs {
    /// Whether the slider of this key and group is among them.
    pub fn include(self, scene: &Scene, key: &Key, group: Group) -> bool {
        let system = &scene.system;
        match (self, key) {
            (Self::Motion, _) => true,
            (Self::Only(names), Key::Name(name)) => names.contains(&name.as_str()),
            (Self::Configuration, Key::Name(_)) => group == Group::System,
            (Self::Rest | Self::RestBesideOthers, Key::Name(name)) => {
                knob::parameter(system, name).is_some_and(|at| system.acts_at_rest(at))
            }
            (Self::Configuration, Key::Initial(_, 0)) => true,
            (Self::RestBesideOthers, Key::Initial(name, 0)) => {
                *name != system.coordinates()[scene.slice()]
            }
            (_, Key::Initial(..)) => false,
        }
    }
}

fn stated_range(system: &System, key: &Key) -> Option<Bounds> {
    let (low, high) = system.statement(key)?.range?;
    Some(Bounds { low, high })
}

/// A range for a value that was given none. A positive parameter stays positive: it may be a mass.
pub fn natural_range(value: f64, group: Group) -> Bounds {
    let size = if value == 0.0 {
        1.0
    } else {
        round(value.abs(), 1).clamp(SIZES.low, SIZES.high)
    };
    if group == Group::System && value > 0.0 {
        Bounds::new(round(size / 10.0, 1), round(4.0 * size, 1))
    } else {
        Bounds::new(round(-3.0 * size, 1), round(3.0 * size, 1))
    }
}

/// The range that the text gives a coordinate (`primes` = 0) or its velocity (1).
pub fn start_range(system: &System, coordinate: usize, primes: u8) -> Option<Bounds> {
    let name = system.coordinates()[coordinate].clone();
    stated_range(system, &Key::Initial(name, primes))
}

/// Every slider: the parameters that are in use, the damping, and then the initial values.
pub fn controls(scene: &Scene) -> Vec<Control> {
    let system = &scene.system;
    let places = 0..system.parameters().len();
    let mut all: Vec<Control> = places.filter_map(|at| of_parameter(system, at)).collect();

    let key = Key::Name(DAMPING.name_in(system, scene.slice()));
    let damping = match all.iter().position(|control| control.key == key) {
        Some(at) => all.remove(at),
        None => Control::of_knob(system, key, DAMPING.value, &DAMPING),
    };
    all.push(damping);

    let start = system.initial();
    for (i, name) in system.coordinates().iter().enumerate() {
        let key = |primes| Key::Initial(name.clone(), primes);
        all.push(Control::new(system, key(0), Group::Start, start.q[i]));
        all.push(Control::new(system, key(1), Group::Start, start.v[i]));
    }
    all
}

/// The slider of a parameter, unless nothing uses it.
fn of_parameter(system: &System, at: usize) -> Option<Control> {
    let parameter = &system.parameters()[at];
    let key = Key::Name(parameter.name.clone());
    let value = parameter.value;
    if system.is_internal(at) {
        return Some(Control::new(system, key, Group::System, value));
    }
    if !knob::is_in_a_force(system, at) {
        return None;
    }
    Some(match Knob::named(&parameter.name) {
        Some(knob) if knob.range.contains(value) => Control::of_knob(system, key, value, knob),
        _ => Control::new(system, key, Group::Force, value),
    })
}

/// Moves a slider. The damping slider is there before the text has a damping term, and adds it.
pub fn set(scene: &Scene, key: &Key, value: f64) -> Result<Scene, EditError> {
    if let Key::Initial(name, primes) = key
        && scene.system.is_constrained()
        && let Some(coordinate) = scene
            .system
            .coordinates()
            .iter()
            .position(|own| own == name)
    {
        return set_constrained_start(scene, coordinate, *primes, value);
    }
    let name = key.to_string();
    if is_idle_damping(scene, &name) {
        let damped = Force::of(scene).with_damping(scene)?;
        damped.with_value(&name, value)
    } else {
        scene.with_value(&name, value)
    }
}

/// Sets one initial value as nearly as the constraints allow, and lets the others give way.
fn set_constrained_start(
    scene: &Scene,
    coordinate: usize,
    primes: u8,
    value: f64,
) -> Result<Scene, EditError> {
    let mut start = scene.system.initial().clone();
    let mut held = Held::none(start.q.len());
    if primes == 0 {
        (start.q[coordinate], held.q[coordinate]) = (value, true);
    } else {
        (start.v[coordinate], held.v[coordinate]) = (value, true);
    }
    scene.with_held_start(&start, &held)
}

/// Whether this is the name of the damping, which the force does not have yet.
fn is_idle_damping(scene: &Scene, name: &str) -> bool {
    if Knob::named(name) != Some(&DAMPING) {
        return false;
    }
    let (system, slice) = (&scene.system, scene.slice());
    let place = knob::parameter(system, name);
    let is_in_force = place.is_some_and(|at| system.force_uses(slice, at));
    name == DAMPING.name_in(system, slice) && !is_in_force
}

/// What was typed into a number field is not a number.
#[derive(Clone, Copy, Debug, PartialEq, Eq, thiserror::Error)]
#[error("Type a number, such as 1.5 or 2e-3.")]
pub struct NotANumber;

/// What was typed into a number field: `1,5`, `2e-3` and `pi/4` are all numbers.
pub fn read_number(text: &str) -> Result<f64, NotANumber> {
    let value = number::read(text).or_else(|| constant(text));
    value.ok_or(NotANumber)
}

/// The value of a formula without variables, as a line of a system text would have it.
fn constant(formula: &str) -> Option<f64> {
    let one_line = formula.replace(['\n', ';', '#'], "?");
    let system = System::parse(&format!("L = x'^2\nvalue = {one_line}")).ok()?;
    system.statement(&Key::Name("value".to_owned()))?.value
}
