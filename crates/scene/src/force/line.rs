//! Reading and rewriting the line that gives the force on one coordinate.

use super::curve::{self, Knot};
use super::knob::{self, DAMPING, KNOBS, Knob};
use super::shape::Shape;
use crate::edit::{EditError, MAX_POINTS};
use crate::scene::Scene;
use crate::setting::table::RECORDER;
use crate::setting::types::Recorder;
use actio_formula::number::{exact, round};
use actio_mechanics::System;
use actio_mechanics::text::{Statement, assign};

/// The force on the scene's chosen coordinate, as a drive and a damping term.
#[derive(Clone, Debug, PartialEq)]
pub struct Force {
    /// The choice of the menu that the drive is.
    pub shape: Shape,
    /// The force without its damping term. It is empty if that leaves nothing.
    pub drive: String,
    /// The name of the damping coefficient.
    pub damping: String,
    /// Whether the force ends in a damping term.
    pub is_damped: bool,
    /// The left side of its line.
    key: String,
    velocity: String,
    knobs: Vec<NamedKnob>,
}

/// The numbers of a damped harmonic drive.
#[derive(Clone, Copy, Debug, PartialEq)]
pub struct Sine {
    /// Its amplitude.
    pub strength: f64,
    /// Its angular frequency.
    pub frequency: f64,
    /// The coefficient of the velocity.
    pub damping: f64,
}

/// The slider of a [`Sine`] reaches so many times its first value.
const SINE_REACH: f64 = 3.0;

/// A knob with the name that it has in this force.
#[derive(Clone, Debug, PartialEq)]
struct NamedKnob {
    knob: &'static Knob,
    name: String,
}

/// Without the signs that a product may or may not be written with.
fn squeezed(text: &str) -> String {
    text.replace([' ', '*'], "")
}

/// What is left of a formula that ends by subtracting `term`.
fn without_last<'a>(formula: &'a str, term: &str) -> Option<&'a str> {
    let (before, last) = formula.rsplit_once('-')?;
    let is_sign = before.trim_end().ends_with(['*', '/', '^', '+', '-']);
    (squeezed(last) == term && !is_sign).then_some(before)
}

/// Whether what stands between these parts of a formula without spaces is one term of its sum.
fn is_whole_term(before: &str, after: &str) -> bool {
    let count = |signs: &[char]| before.matches(signs).count();
    let is_outside = count(&['(', '[', '{']) == count(&[')', ']', '}']) && count(&['|']) % 2 == 0;
    let is_sign = before.ends_with(['*', '/', '^', '+', '-']);
    is_outside && !is_sign && (after.is_empty() || after.starts_with(['+', '-']))
}

/// The line of the text that gives the force on a coordinate.
fn line_on(system: &System, coordinate: usize) -> Option<&Statement> {
    let mut statements = system.statements().iter();
    statements.find(|line| line.force_on == Some(coordinate))
}

/// The right side of that line.
fn body_on(system: &System, coordinate: usize) -> &str {
    line_on(system, coordinate).map_or("", |line| line.body.of(system.text()))
}

impl Force {
    /// The force as the scene's text has it.
    pub fn of(scene: &Scene) -> Self {
        let mut force = Self::read(&scene.system, scene.slice());
        force.shape = force.recognise(scene.get(RECORDER));
        force
    }

    /// The force on a coordinate, taken as a formula.
    fn read(system: &System, coordinate: usize) -> Self {
        let name = &system.coordinates()[coordinate];
        let line = line_on(system, coordinate);
        let body = body_on(system, coordinate);

        let damping = DAMPING.name_in(system, coordinate);
        let velocity = format!("{name}'");
        let undamped = without_last(body, &format!("{damping}{velocity}"));
        let drive = match undamped.unwrap_or(body).trim() {
            "0" => "",
            drive => drive,
        };
        let named = |knob: &'static Knob| NamedKnob {
            knob,
            name: knob.name_in(system, coordinate),
        };
        Self {
            shape: Shape::Formula,
            drive: drive.to_owned(),
            damping,
            is_damped: undamped.is_some(),
            key: line.map_or(format!("f_{name}"), |line| line.key.to_string()),
            velocity,
            knobs: KNOBS.iter().map(named).collect(),
        }
    }

    /// The value of b, where the force on a coordinate has a term −b q̇ and b is any parameter.
    pub fn damping_coefficient(system: &System, coordinate: usize) -> Option<f64> {
        let body = body_on(system, coordinate).replace(' ', "");
        let velocity = &system.coordinates()[coordinate];
        let has_term = |term: String| {
            let mut places = body.match_indices(&term).map(|(at, _)| at);
            places.any(|at| is_whole_term(&body[..at], &body[at + term.len()..]))
        };
        let is_coefficient = |name: &str| {
            has_term(format!("-{name}{velocity}'")) || has_term(format!("-{name}*{velocity}'"))
        };
        let mut parameters = system.parameters().iter();
        let coefficient = parameters.find(|parameter| is_coefficient(&parameter.name))?;
        Some(coefficient.value)
    }

    fn recognise(&self, recorder: Option<Recorder>) -> Shape {
        let drive = squeezed(&self.drive);
        let fits = |&shape: &Shape| {
            self.formula(shape)
                .is_some_and(|own| squeezed(&own) == drive)
        };
        if let Some(shape) = Shape::ALL.into_iter().find(fits) {
            return shape;
        }
        match recorder {
            _ if self.points().is_none() => Shape::Formula,
            Some(Recorder::Hand) => Shape::Hand,
            Some(Recorder::Drawing) | None => Shape::Drawn,
        }
    }

    /// The drive of a shape, if it has a fixed one, in this force's names.
    fn formula(&self, shape: Shape) -> Option<String> {
        let mut text = shape.template()?.to_owned();
        for NamedKnob { knob, name } in &self.knobs {
            text = text.replace(&format!("{{{}}}", knob.usual_name), name);
        }
        Some(text)
    }

    /// The points of a drawn or recorded force.
    pub fn points(&self) -> Option<Vec<Knot>> {
        curve::read(&self.drive)
    }

    /// The scene with this drive, keeping the damping. Knobs that are new get a line each.
    pub fn with_drive(&self, scene: &Scene, drive: &str) -> Result<Scene, EditError> {
        scene.with_moving(self.driven(&scene.system, drive)?)
    }

    /// `system` with no drive on a coordinate, but with its damping. No slider's value decides
    /// whether there is one, or what its formulas are.
    pub fn undriven(system: &System, coordinate: usize) -> Option<System> {
        Self::read(system, coordinate).driven(system, "").ok()
    }

    /// The scene with neither drive nor damping, on any coordinate.
    pub fn none_at_all(scene: &Scene) -> Result<Scene, EditError> {
        let system = &scene.system;
        let mut text = system.text().to_owned();
        for line in (0..system.dimension()).filter_map(|i| line_on(system, i)) {
            text = assign(&text, &line.key.to_string(), "0")?;
        }
        scene.without(RECORDER).with_moving(System::parse(&text)?)
    }

    fn driven(&self, system: &System, drive: &str) -> Result<System, EditError> {
        if drive.contains('#') {
            return Err(EditError::CommentInForce);
        }
        let body = self.body(drive.trim());
        let mut text = assign(system.text(), &self.key, &body)?;
        for NamedKnob { knob, name } in &self.knobs {
            if mentions(&body, name) && knob::parameter(system, name).is_none() {
                text = assign(&text, name, &exact(knob.value))?;
            }
        }
        let driven = System::parse(&text)?;
        if driven.coordinates() != system.coordinates() {
            return Err(EditError::ForeignVelocity);
        }
        Ok(driven)
    }

    /// The right side of the line, with this drive.
    fn body(&self, drive: &str) -> String {
        let term = format!("{} {}", self.damping, self.velocity);
        match drive {
            "" if self.is_damped => format!("-{term}"),
            "" => "0".to_owned(),
            _ if self.is_damped => format!("{drive} - {term}"),
            _ => drive.to_owned(),
        }
    }

    /// The scene with this choice of the menu. Points are kept between drawing and pushing.
    pub fn with_shape(&self, scene: &Scene, shape: Shape) -> Result<Scene, EditError> {
        let scene = match shape {
            Shape::Hand => scene.with(RECORDER, Recorder::Hand),
            _ => scene.without(RECORDER),
        };
        match self.formula(shape) {
            Some(drive) => self.with_drive(&scene, &drive),
            None if shape == Shape::Formula || self.points().is_some() => Ok(scene),
            None => self.with_points(&scene, &[]),
        }
    }

    /// The scene with this drive and damping. Each slider gets a range that suits its number.
    pub fn with_sine(&self, scene: &Scene, sine: Sine) -> Result<Scene, EditError> {
        let damped = Self {
            is_damped: true,
            ..self.clone()
        };
        let drive = self.formula(Shape::Sine).unwrap_or_default();
        let mut text = damped.driven(&scene.system, &drive)?.text().to_owned();
        for NamedKnob { knob, name } in &self.knobs {
            let value = match knob.usual_name {
                "F" => sine.strength,
                "omega" => sine.frequency,
                "b" => sine.damping,
                _ => continue,
            };
            let top = exact(round(SINE_REACH * value, 2));
            text = assign(&text, name, &format!("{} in 0..{top}", exact(value)))?;
        }
        scene.without(RECORDER).with_moving(System::parse(&text)?)
    }

    /// The scene with a damping term after the drive.
    pub fn with_damping(&self, scene: &Scene) -> Result<Scene, EditError> {
        let damped = Self {
            is_damped: true,
            ..self.clone()
        };
        damped.with_drive(scene, &self.drive)
    }

    /// The scene with `stroke`, whose points are `pitch` apart, drawn over the force.
    pub fn with_stroke(
        &self,
        scene: &Scene,
        stroke: &[Knot],
        pitch: f64,
    ) -> Result<Scene, EditError> {
        let knots = curve::overdraw(self.points().unwrap_or_default(), stroke, pitch);
        if knots.len() > MAX_POINTS {
            return Err(EditError::TooManyPoints);
        }
        self.with_points(scene, &knots)
    }

    /// The scene with a drive through these points. With fewer than two it is zero.
    pub fn with_points(&self, scene: &Scene, knots: &[Knot]) -> Result<Scene, EditError> {
        self.with_drive(scene, &curve::write(knots))
    }
}

/// Whether a formula has this name as a word of its own.
fn mentions(formula: &str, name: &str) -> bool {
    let mut words = formula.split(|c: char| !c.is_alphanumeric() && c != '_');
    words.any(|word| word == name)
}
