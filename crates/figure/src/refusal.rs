//! Why a drag or a button changes nothing.

use crate::blank::Reason;
use crate::tr;
use actio_mechanics::Error;
use actio_scene::EditError;
use std::fmt;

/// Why an edit is not made. It displays as the sentence that the user is told.
#[derive(Clone, Debug, PartialEq)]
pub enum Refusal {
    /// The scene does not take it.
    Scene(EditError),
    /// A computation failed.
    Engine(Error),
    /// There is no picture to act on.
    Blank(Reason),
    /// The point is outside the image of the present branch of the Legendre map.
    NoVelocity,
    /// The velocity is outside the domain of L.
    UndefinedVelocity,
    /// The load has no equilibrium.
    RunsAway,
    /// None was found, but there may be one against a wall that is not followed.
    SlantedWall,
    /// The basis or the ellipse of the affine picture would collapse.
    DependentVectors,
    /// The point of a section is outside what the energy reaches.
    NoOrbit,
    /// It is below the bottom of the well, or beyond what any speed gives.
    NoSuchEnergy,
    /// Nothing was found for a path to relax to.
    NoTrueMotion,
}

impl From<EditError> for Refusal {
    fn from(error: EditError) -> Self {
        Self::Scene(error)
    }
}

impl From<Error> for Refusal {
    fn from(error: Error) -> Self {
        Self::Engine(error)
    }
}

impl fmt::Display for Refusal {
    fn fmt(&self, out: &mut fmt::Formatter) -> fmt::Result {
        let sentence = match self {
            Self::Scene(error) => error.to_string(),
            Self::Engine(error) => error.to_string(),
            Self::Blank(reason) => reason.to_string(),
            Self::NoVelocity => tr!(
                "No velocity with this momentum was found on the branch that the motion starts on."
            ),
            Self::UndefinedVelocity => tr!("L is not defined at this velocity."),
            Self::RunsAway => tr!("Nothing nearby balances this force: the system would run away."),
            Self::SlantedWall => tr!(
                "No balance was found, but a load is not followed along a slanting or curved wall."
            ),
            Self::DependentVectors => tr!("The vectors must stay independent."),
            Self::NoOrbit => tr!("No orbit of this energy was found to pass here."),
            Self::NoSuchEnergy => tr!("No start with this energy was found."),
            Self::NoTrueMotion => tr!(
                "No true motion was found near this path that joins its ends. The Two ends tab searches further."
            ),
        };
        out.write_str(&sentence)
    }
}

impl std::error::Error for Refusal {}
