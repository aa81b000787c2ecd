//! What can go wrong, in words for the person who typed the system.

use actio_formula::graph::MAX_SWITCHES;
use actio_formula::{Cause, Place, Remark, number};
use std::fmt;
use std::ops::Range;

/// Any failure of this crate.
#[derive(Clone, Debug, PartialEq, thiserror::Error)]
#[cfg_attr(feature = "serde", derive(serde::Serialize, serde::Deserialize))]
#[non_exhaustive]
pub enum Error {
    /// A text could not be read.
    #[error(transparent)]
    Text(#[from] TextError),
    /// A motion does not reach the time asked for.
    #[error("The motion {} at t = {}: {reason}.", how_it_ends(*time), number::brief(*time, 6))]
    Ended {
        /// The last time that it reaches.
        time: f64,
        /// Why it goes no further.
        reason: Ending,
    },
    /// The question has no answer as asked.
    #[error("{0}")]
    Argument(String),
}

fn how_it_ends(time: f64) -> &'static str {
    if time == 0.0 { "cannot start" } else { "stops" }
}

/// A mistake in a text, and where it is.
#[derive(Clone, PartialEq, thiserror::Error)]
#[cfg_attr(feature = "serde", derive(serde::Serialize, serde::Deserialize))]
#[error("{message}")]
#[non_exhaustive]
pub struct TextError {
    /// From 1.
    pub line: usize,
    /// From 1, in characters.
    pub column: usize,
    /// In bytes.
    pub span: Range<usize>,
    /// A sentence that names the cause.
    pub message: String,
    is_limit: bool,
}

impl TextError {
    /// The error that `remark` reports in `text`.
    pub(crate) fn of(remark: Remark<impl Cause>, text: &str) -> Self {
        let Remark { span, message } = remark;
        let Place { line, column } = span.place(text);
        Self {
            line,
            column,
            span: span.start..span.end,
            message: message.to_string(),
            is_limit: message.is_limit(),
        }
    }

    /// Whether the text is past a limit on its size, rather than mistaken.
    #[doc(hidden)]
    pub fn is_limit(&self) -> bool {
        self.is_limit
    }
}

/// Shows the documented fields only.
impl fmt::Debug for TextError {
    fn fmt(&self, formatter: &mut fmt::Formatter) -> fmt::Result {
        formatter
            .debug_struct("TextError")
            .field("line", &self.line)
            .field("column", &self.column)
            .field("span", &self.span)
            .field("message", &self.message)
            .finish()
    }
}

/// Why a motion ends.
#[derive(Clone, Copy, Debug, PartialEq, Eq, thiserror::Error)]
#[cfg_attr(feature = "serde", derive(serde::Serialize, serde::Deserialize))]
#[non_exhaustive]
pub enum Ending {
    /// A coordinate grows without bound.
    #[error("it escapes to infinity")]
    Escape,
    /// The acceleration grows without bound at a finite point.
    #[error("the force becomes infinite, as in a collision")]
    Collision,
    /// The formulas have no real value.
    #[error("it is outside the domain where L and the force are defined")]
    Undefined,
    /// ∂²L/∂q̇² has no inverse.
    #[error(
        "the mass matrix ∂²L/∂q̇² is singular (as with a mass of zero, or at a pole of the \
         coordinates), so L does not fix the acceleration"
    )]
    Singular,
    /// A kink or jump that has no unique continuation.
    #[error("it meets a kink or jump that it has no unique way through")]
    Discontinuity,
    /// The limit on work was reached.
    #[error("it has used up the limit on steps, because something in it changes very fast")]
    TooManySteps,
    /// Not even a first step fits in floating point.
    #[error("its numbers are too large, or change too fast, to compute with")]
    Overflow,
    /// The velocity has too few digits left to fix the momentum.
    #[error(
        "its speed is so near a limit, such as that of light, that rounding loses the momentum"
    )]
    Precision,
    /// The base of a root touches zero, and has too few digits left to pass the kink.
    #[error(
        "it meets a kink under a root, where rounding loses a difference of nearly equal terms"
    )]
    Cancellation,
    /// The constraints jam, or reach a position at which they no longer fix their forces.
    #[error("its constraints cannot all hold beyond this point, or no longer fix their forces")]
    Conflict,
    /// Backwards in time, an impact does not say what came before it.
    #[error("going back in time, it meets an impact that cannot be undone")]
    Irreversible,
}

/// Why a question has no answer as asked. Callers get its sentence, as [`Error::Argument`].
#[derive(Clone, Copy, Debug, PartialEq, Eq, thiserror::Error)]
pub(crate) enum Refusal<'a> {
    // Arguments in general.
    #[error("{name} needs {count} number{}, one for each coordinate.", plural(*count))]
    Count { name: &'a str, count: usize },
    #[error("{name} must be finite.")]
    NotFinite { name: &'a str },
    #[error("The box needs {dimension} finite range(s) [low, high], one for each coordinate.")]
    Bounds { dimension: usize },

    #[error(
        "{question} cannot take constraints into account. \
         Write the system in coordinates that keep them, or take out its constraint lines."
    )]
    Constrained { question: &'a str },

    // Editing a text.
    #[error("This is not a name such as m, f_x or x(0).")]
    NotAName,
    #[error("A value cannot hold a second definition.")]
    SecondDefinition,

    // Geometry.
    #[error("A metric must be symmetric and positive definite.")]
    NotAMetric,
    #[error("The vectors of a frame must be independent, one for each dimension.")]
    NotABasis,

    // Statics, the instant and the Legendre map.
    #[error("U is not defined at this configuration.")]
    UndefinedPotential,
    #[error("The equilibria are not isolated: they form a whole line or surface.")]
    EquilibriaNotIsolated,
    #[error("This configuration breaks the constraint on line {line}, so no force holds it.")]
    ForbiddenPlace { line: usize },
    #[error("A constraint acts here, so many forces hold this configuration. Ask for all of them.")]
    ManyHoldingForces,
    #[error("A constraint moves, so the system cannot keep it by standing still.")]
    MovingConstraint,
    #[error("The one-sided constraints can close in more than {most} ways, too many to search.")]
    TooManyContacts { most: usize },
    #[error("This state is outside the domain where L and the force are defined.")]
    UndefinedState,
    #[error("L is singular here, so the critical points form a whole line or surface.")]
    CriticalPointsNotIsolated,
    #[error("L is not defined at this configuration for the velocities searched.")]
    UndefinedFibre,

    // Constraints.
    #[error("This state breaks the constraint on line {line}.")]
    BreaksConstraint { line: usize },
    #[error("No state near this one was found that keeps the constraints.")]
    NoNearestState,
    #[error("Events are listed from time 0 onwards, so the time must not be negative.")]
    EventsBeforeStart,

    // Curves and the action.
    #[error("A curve needs {dimension} formula(s), one for each coordinate.")]
    FormulaCount { dimension: usize },
    #[error("The curve is past the limit of 200,000 operations.")]
    CurveTooLarge,
    #[error("A spline needs an interval and 3 to 100 finite values.")]
    SplineArguments,
    #[error("{name} must be smooth, without abs, step or the like.")]
    Kinked { name: &'a str },
    #[error("The path leaves the domain where L is defined.")]
    UndefinedPath,
    #[error(
        "The integrals do not settle within the limit on work: \
         the path changes too fast, or L is infinite on it."
    )]
    QuadratureWork,

    // Motions.
    #[error(
        "The system is past the limit of {MAX_SWITCHES} kinks and jumps, or of 200,000 operations."
    )]
    TooLargeToIntegrate,
    #[error(
        "Each state needs its positions and velocities, \
         and the tolerance must be from 1e-16 to 1e-2."
    )]
    FlowArguments,
    #[error("The flow reached the limit on work. Take fewer states or a shorter time.")]
    FlowWork,
    #[error("t1 must be later than t0, and speed must be positive.")]
    BoundaryArguments,
    #[error("The search reached the limit on work. Shorten the interval or lower the speed.")]
    SearchWork,
    #[error(
        "Many motions arrive within rounding of each other, \
         so the search cannot tell which of them join the ends."
    )]
    MotionsMerge,
    #[error(
        "Neighbouring motions part so fast that the search cannot tell whether one joins the ends."
    )]
    MotionsPart,
    #[error(
        "The mass matrix is singular or undefined at this equilibrium, \
         as polar angles are on their axis, so there are no modes in these coordinates."
    )]
    NoModes,
    #[error("The eigenvalues of the linearised equations did not converge.")]
    Eigenvalues,
    #[error(
        "The force has a kink or a jump at this equilibrium, \
         so the equations cannot be linearised, and there are no normal modes."
    )]
    KinkedEquilibrium,
    #[error(
        "This equilibrium stays put, but the equations about it change with time, \
         and no period was found in them, so its modes are not computed."
    )]
    AperiodicModes,
    #[error(
        "This equilibrium stays put, but one period of L holds too many oscillations, \
         too much growth or too many coordinates to find its modes by Floquet's theory."
    )]
    FloquetWork,
    #[error(
        "The constraints hold the system fast at this equilibrium, so nothing is left to swing."
    )]
    NoFreedom,
    #[error(
        "A one-sided constraint is touched here but not pressed. \
         A small swing would hit it, so there are no normal modes."
    )]
    IdleContact,
    #[error(
        "The equations about this equilibrium change with time, \
         and such modes are not computed under constraints."
    )]
    ChangingUnderConstraints,
    #[error(
        "The force of a constraint on the velocities turns as the system moves, \
         so small swings have no potential, and their modes are not computed."
    )]
    CirculatoryRolling,
}

fn plural(count: usize) -> &'static str {
    if count == 1 { "" } else { "s" }
}

impl From<Refusal<'_>> for Error {
    fn from(refusal: Refusal) -> Self {
        Error::Argument(refusal.to_string())
    }
}

/// Refuses `values` unless there are `count` of them and all are finite.
pub(crate) fn check(name: &str, values: &[f64], count: usize) -> Result<(), Error> {
    if values.len() != count {
        return Err(Refusal::Count { name, count }.into());
    }
    if !values.iter().all(|value| value.is_finite()) {
        return Err(Refusal::NotFinite { name }.into());
    }
    Ok(())
}

#[cfg(test)]
mod tests {
    use super::*;

    fn refused(sentence: &str) -> Result<(), Error> {
        Err(Error::Argument(sentence.to_owned()))
    }

    #[test]
    fn a_check_names_the_argument_and_its_fault() {
        assert_eq!(check("q", &[1.0, 2.0], 2), Ok(()));
        assert_eq!(
            check("q", &[], 1),
            refused("q needs 1 number, one for each coordinate.")
        );
        assert_eq!(
            check("v", &[f64::NAN], 2),
            refused("v needs 2 numbers, one for each coordinate.")
        );
        assert_eq!(check("t", &[f64::NAN], 1), refused("t must be finite."));
    }

    #[test]
    fn a_motion_that_ends_at_once_cannot_start() {
        let reason = Ending::Escape;
        let sentence = |time| Error::Ended { time, reason }.to_string();
        assert_eq!(
            sentence(0.0),
            "The motion cannot start at t = 0: it escapes to infinity."
        );
        assert_eq!(
            sentence(1.5),
            "The motion stops at t = 1.5: it escapes to infinity."
        );
    }
}
