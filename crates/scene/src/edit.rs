//! Edits of a scene's system. None may take away a motion that was there before.

use crate::scene::Scene;
use crate::setting::entry::Entry;
use crate::setting::table::{BLOB, LOAD, ORBITS, PROBE, TANGENT};
use crate::start::{self, Held};
use actio_formula::Span;
use actio_mechanics::integrate::{Accuracy, Integrator};
use actio_mechanics::text::{Key, Statement};
use actio_mechanics::{Ending, Error, Point, State, System, Vector};
use std::collections::HashSet;
use std::ops::Range;

/// The most points of a drawn or recorded force.
pub(crate) const MAX_POINTS: usize = 800;

/// With more operations than this, a trial step would hold the page up.
const MOST_FOR_A_STEP: usize = 10_000;

/// The settings that hold points of one system's own spaces.
const CHOSEN_POINTS: [Entry; 5] = [
    LOAD.entry(),
    PROBE.entry(),
    TANGENT.entry(),
    BLOB.entry(),
    ORBITS.entry(),
];

/// Why an edit of the system is refused.
#[derive(Clone, Debug, PartialEq, thiserror::Error)]
pub enum EditError {
    /// The edited text is no system.
    #[error(transparent)]
    System(#[from] Error),
    /// The mass matrix would have no inverse at the start.
    #[error(
        "This makes the mass matrix singular, as a mass of zero does, so nothing fixes the motion."
    )]
    Singular,
    /// The formulas would have no value at the start.
    #[error("This puts the start outside the domain where L and the force are defined.")]
    Undefined,
    /// The first step would fail for another reason.
    #[error("With this value the motion is too large or too fast to compute.")]
    TooLarge,
    /// A comment in a force would hide the rest of its line.
    #[error("A force cannot hold a comment.")]
    CommentInForce,
    /// The force would add a coordinate.
    #[error("The force may use only the system's own velocities.")]
    ForeignVelocity,
    /// A drawn or recorded force would grow too long.
    #[error("The recorded force has reached the limit of {MAX_POINTS} points.")]
    TooManyPoints,
}

/// Why a typed text is refused, and where.
#[derive(Clone, Debug, PartialEq, thiserror::Error)]
#[error("{cause}")]
pub struct TextMistake {
    /// The bytes to underline.
    pub span: Range<usize>,
    /// What is wrong there.
    pub cause: EditError,
}

impl From<Error> for TextMistake {
    fn from(error: Error) -> Self {
        let span = match &error {
            Error::Text(mistake) => mistake.span.clone(),
            _ => 0..0,
        };
        let cause = error.into();
        Self { span, cause }
    }
}

/// Why a system cannot take its first step, if so.
fn obstacle(system: &System) -> Option<Ending> {
    if system.size() > MOST_FOR_A_STEP {
        return obstacle_at_start(system);
    }
    let start = Integrator::new(system, system.initial(), true, Accuracy::PLOT);
    match start.and_then(|mut start| start.advance().map(drop)) {
        Err(Error::Ended { reason, .. }) => Some(reason),
        _ => None,
    }
}

/// As `obstacle`, as far as L and its mass matrix at the start can tell.
fn obstacle_at_start(system: &System) -> Option<Ending> {
    let State { t, q, v } = system.initial();
    let fibre = system.fibre(*t, q, v);
    if !fibre.lagrangian().is_finite() {
        return Some(Ending::Undefined);
    }
    fibre.is_singular().then_some(Ending::Singular)
}

/// Refuses `after` if it has no motion though `before` had one.
pub(crate) fn keeps_motion(before: &System, after: &System) -> Result<(), EditError> {
    match obstacle(after) {
        None => Ok(()),
        Some(_) if obstacle(before).is_some() => Ok(()),
        Some(Ending::Singular) => Err(EditError::Singular),
        Some(Ending::Undefined) => Err(EditError::Undefined),
        Some(_) => Err(EditError::TooLarge),
    }
}

/// The bytes of the number that `after` changes, if it differs from `before` in no other line.
fn changed_number(before: &System, after: &System) -> Option<Range<usize>> {
    let old: HashSet<_> = lines(before).map(|(_, written)| written).collect();
    let mut changed = lines(after).filter(|(_, written)| !old.contains(written));
    let (Some((statement, _)), None) = (changed.next(), changed.next()) else {
        return None;
    };
    let bytes = statement.body.start..statement.body.end;
    statement.value.is_some().then_some(bytes)
}

/// Each line that defines something, with its key and all from its formula on as it is written.
fn lines(system: &System) -> impl Iterator<Item = (&Statement, (&Key, &str))> {
    system.statements().iter().map(|line| {
        let written = Span::new(line.body.start, line.span.end).of(system.text());
        (line, (&line.key, written))
    })
}

/// The lines that make a system what it is: all but its numbers, its start and its forces.
fn own_formulas(system: &System) -> impl Iterator<Item = (&Key, &str)> {
    let is_own = |line: &&Statement| {
        line.value.is_none() && matches!(line.key, Key::Name(_)) && !line.key.may_be_force()
    };
    let own = system.statements().iter().filter(is_own);
    own.map(|line| (&line.key, line.body.of(system.text())))
}

impl Scene {
    /// Changes a parameter or an initial value. The start follows the constraints.
    pub fn with_value(&self, name: &str, value: f64) -> Result<Self, EditError> {
        let changed = self.system.with(name, value)?;
        self.with_moving(start::following(&self.system, changed)?)
    }

    /// Starts the motion from this state. Only values that change are written into the text.
    pub fn with_start(&self, q: &[f64], v: &[f64]) -> Result<Self, EditError> {
        let (q, v) = (Point::new(q), Vector::new(v));
        let state = State { t: 0.0, q, v };
        self.with_held_start(&state, &Held::changed(self.system.initial(), &state))
    }

    /// The same from the nearest state on the constraints, which moves what is `held` only if it
    /// must.
    pub fn with_held_start(&self, state: &State, held: &Held) -> Result<Self, EditError> {
        if self.system.is_constrained() {
            return self.with_moving(start::started(&self.system, state, held)?);
        }
        let State { q, v, .. } = state;
        let old = self.system.initial();
        let mut system = self.system.clone();
        for (i, name) in self.system.coordinates().iter().enumerate() {
            let key = |primes| Key::Initial(name.clone(), primes).to_string();
            if q[i] != old.q[i] {
                system = system.with(&key(0), q[i])?;
            }
            if v[i] != old.v[i] {
                system = system.with(&key(1), v[i])?;
            }
        }
        self.with_moving(system)
    }

    /// Applies an edited text.
    pub fn with_text(&self, text: &str) -> Result<Self, TextMistake> {
        let system = System::parse(text)?;
        // A singular Lagrangian is worth looking at, but m = 0 on the way to m = 0.5 is not.
        if let Some(span) = changed_number(&self.system, &system) {
            keeps_motion(&self.system, &system).map_err(|cause| TextMistake { span, cause })?;
        }
        Ok(self.retyped(system))
    }

    /// The scene with a system that was typed. Under other formulas it is a new one, which
    /// starts without the pans and the points that were chosen for the old.
    pub(crate) fn retyped(&self, system: System) -> Self {
        let is_new = !own_formulas(&self.system).eq(own_formulas(&system));
        let mut scene = self.with_system(system);
        if is_new {
            scene.zooms.clear();
            for entry in CHOSEN_POINTS {
                scene = scene.without(entry);
            }
        }
        scene
    }

    /// As [`with_system`](Self::with_system), unless that takes the motion away.
    pub(crate) fn with_moving(&self, system: System) -> Result<Self, EditError> {
        keeps_motion(&self.system, &system)?;
        Ok(self.with_system(system))
    }
}
