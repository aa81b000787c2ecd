//! Why a panel has no picture.

use crate::tr;
use actio_mechanics::Error;
use actio_query::Pending;
use std::fmt;

/// What a panel gives in place of a figure.
#[derive(Clone, Debug, PartialEq)]
pub(crate) enum Blank {
    /// It waits for a query.
    Pending,
    /// It does not apply to this scene.
    Refused(Reason),
}

impl From<Pending> for Blank {
    fn from(_: Pending) -> Self {
        Self::Pending
    }
}

impl From<Reason> for Blank {
    fn from(reason: Reason) -> Self {
        Self::Refused(reason)
    }
}

impl From<&Error> for Blank {
    fn from(error: &Error) -> Self {
        Self::Refused(Reason::Engine(error.clone()))
    }
}

/// Why a panel does not apply to a scene. It displays as the sentence that stands in for the
/// picture.
#[derive(Clone, Debug, PartialEq)]
pub enum Reason {
    /// The system cannot start.
    NoMotion,
    /// A computation failed.
    Engine(Error),
    /// The system has constraints, which the panel would ignore.
    Constrained,
    /// A constraint depends on time, or drives a velocity.
    MovingConstraint,
    /// ∂U/∂q is not finite at the configuration.
    NoSlope,
    /// A panel beside this one gives the reason.
    GivenBeside,
    /// The text has no `constraint` line.
    NoConstraints,
    /// The text has no `plot` line.
    NoPlots,
    /// Statics has no plane to show.
    NeedsTwoCoordinates,
    /// The vectors of the affine picture are dependent.
    Collapsed,
    /// The system depends on time, with no period that was found.
    NotPeriodic,
    /// With one coordinate and no drive, a section is a single point.
    TrivialSection,
    /// No orbit crosses the surface of a section.
    NoCrossings,
    /// No orbit keeps crossing it, at any value of the parameter.
    NoRecurrence,
    /// There is nothing to sweep.
    NoParameter,
    /// No slider sets the frequency of a drive.
    NoDrive,
    /// The same, for the phase.
    NoLag,
    /// The chosen coordinate, or the velocity of a turning one, is constant or changes evenly.
    NoSpectrum,
    /// L depends on time, and no equilibrium was found that stays put.
    MovingEquilibrium,
    /// The search for equilibria found none.
    NoEquilibrium,
    /// There are no frequencies, for one of the last two reasons or the engine's.
    NoModes,
    /// No mode follows linear equations.
    NoFrequencies,
}

impl Reason {
    fn sentence(&self) -> String {
        match self {
            Self::NoMotion => tr!("There is no motion to draw."),
            Self::Engine(error) => error.to_string(),
            Self::Constrained => tr!(
                "This picture cannot take constraints into account. It needs a system without constraint lines."
            ),
            Self::MovingConstraint => tr!(
                "A constraint moves, so the system cannot keep it by standing still. This needs constraints that stay put."
            ),
            Self::NoSlope => tr!("The potential or its slope is not defined here."),
            Self::GivenBeside => String::new(),
            Self::NoConstraints => tr!("This system has no constraints."),
            Self::NoPlots => tr!("This system has no “plot” lines."),
            Self::NeedsTwoCoordinates => {
                tr!("This needs two coordinates that the potential depends on.")
            }
            Self::Collapsed => {
                tr!("The grid or the ellipse has collapsed. Undo, or reset the picture.")
            }
            Self::NotPeriodic => tr!(
                "This system depends on time, and no period was found in it, so there is no section."
            ),
            Self::TrivialSection => tr!(
                "With one coordinate and no drive, the phase portrait in Motion already shows everything. Add a sine force, or try the system suggested above."
            ),
            Self::NoCrossings => tr!(
                "No orbit was seen to come back to the cut, so there is no section. Try the system suggested above."
            ),
            Self::NoRecurrence => tr!(
                "The motion was not seen to keep coming round, so there is no diagram. Try the system suggested above."
            ),
            Self::NoParameter => tr!("This system has no parameter to vary."),
            Self::NoDrive => {
                tr!("A resonance curve needs a periodic drive, with a slider for its frequency.")
            }
            Self::NoLag => tr!("There is no drive whose frequency can be swept."),
            Self::NoSpectrum => {
                tr!("This coordinate was not seen to oscillate, so it has no spectrum.")
            }
            Self::MovingEquilibrium => tr!(
                "$L$ depends on time, and no equilibrium that stays put was found near the motion. Try the system suggested above."
            ),
            Self::NoEquilibrium => tr!(
                "No equilibrium was found near the motion, and steady motions such as circular orbits are not looked for. Try the system suggested above."
            ),
            Self::NoModes => tr!("There are no modes to list."),
            Self::NoFrequencies => {
                tr!("No mode is linear here, so none has a frequency of its own.")
            }
        }
    }
}

impl fmt::Display for Reason {
    fn fmt(&self, out: &mut fmt::Formatter) -> fmt::Result {
        out.write_str(&self.sentence())
    }
}

/// Parts a refusal, which may be handled, from a wait, which must be passed on.
pub(crate) fn settled<T>(outcome: Result<T, Blank>) -> Result<Result<T, Reason>, Pending> {
    match outcome {
        Ok(value) => Ok(Ok(value)),
        Err(Blank::Refused(reason)) => Ok(Err(reason)),
        Err(Blank::Pending) => Err(Pending),
    }
}
