//! Every reason to refuse a system text, with the sentence that the user reads.

use super::key::Key;
use super::limit::Limit;
use super::vector_mistake::VectorMistake;
use actio_formula::Cause;

/// Why a text is not a system. The variants follow the stages of reading.
#[derive(Clone, Debug, PartialEq, Eq, thiserror::Error)]
pub enum Mistake {
    #[error(transparent)]
    Formula(#[from] actio_formula::Mistake),
    #[error(transparent)]
    Limit(#[from] Limit),
    #[error(transparent)]
    Vector(#[from] VectorMistake),

    // Lines.
    #[error(
        "A loop, a branch or a function of several lines cannot be read. Write out its formula."
    )]
    Block,
    #[error(
        "L needs this matrix or list, and a formula holds only numbers. Write out the components."
    )]
    Matrix,
    #[error(
        "L is built from frames and bodies, which cannot be read. Have the program print L, and paste that."
    )]
    Bodies,
    #[error(
        "L needs names from a call that cannot be read. Remove this line, and write each velocity as x'."
    )]
    Unpacked,
    #[error(
        "Derivatives are by {0} here, and only those by t can be read. Rename any t, and write t for {0}."
    )]
    OtherParameter(String),
    #[error("The coordinates are already listed.")]
    SecondCoordinatesLine,
    #[error("{key} is already defined on line {line}.")]
    Redefined { key: Key, line: usize },
    #[error("A formula without “=” is L, and L is already defined on line {line}.")]
    SecondLagrangian { line: usize },
    #[error("{0} is not a finite number.")]
    NotFinite(Key),
    #[error("A range is two numbers, the smaller first, as in 0.1..5.")]
    BadRange,

    // The time and the Lagrangian.
    #[error("t is the time and cannot be defined.")]
    TimeDefined,
    #[error("There is no Lagrangian. Write a line such as L = 1/2 m x'^2 - 1/2 k x^2.")]
    NoLagrangian,

    // Coordinates.
    #[error("{0} is a coordinate. To set its initial value, write {0}(0) = …")]
    CoordinateDefined(String),
    #[error("t is the time and cannot be a coordinate.")]
    TimeAsCoordinate,
    #[error("{0} is listed twice.")]
    ListedTwice(String),
    #[error("{0} is not among the coordinates. Add it to the coordinates line.")]
    NotListed(String),
    #[error(
        "{0} is defined as a number, so it cannot move. For an initial value, write {0}(0) = …"
    )]
    NumberMoves(String),
    #[error("{0} is a definition, not a coordinate, so it has no initial value of its own.")]
    InitialValueOfDefinition(String),
    #[error("The initial acceleration follows from L and cannot be set.")]
    InitialAcceleration,
    #[error(
        "The Lagrangian has no coordinate. \
         Use a velocity such as x', or add a line “coordinates x”."
    )]
    NoCoordinate,

    // Forces.
    #[error("f_{0} would be a force on {0}, which is not a coordinate.")]
    ForceOnNonCoordinate(String),
    #[error("With several coordinates, say which the force acts on, as in f_{coordinate}.")]
    ForceWithoutCoordinate { coordinate: String },
    #[error("The force is given twice, as f and as f_{coordinate}.")]
    ForceGivenTwice { coordinate: String },

    // Definitions.
    #[error("{} is defined in terms of itself, which is circular.{}", .0, advice_on_circle(.0))]
    Circular(String),
    #[error("The function {0} is not defined. Add a line such as {0}(x, y) = x^2 + y^2.")]
    UndefinedFunction(String),
    #[error("{0} has no value.")]
    NoValue(String),
    #[error(
        "{name} is defined with {defined} argument(s) and used with {used}. Give both the same arguments."
    )]
    ArgumentCount {
        name: String,
        defined: usize,
        used: usize,
    },
    #[error(
        "A bare {name} means {name}({argument}), and {argument} is no coordinate or parameter. \
         Say where to take it, as in {name}(x)."
    )]
    BareFunction { name: String, argument: String },
    #[error("The argument of a function has no time derivative unless it is a coordinate.")]
    RateOfArgument,
    #[error(
        "This is an acceleration. \
         L and forces may depend on positions and velocities, but not on second derivatives."
    )]
    Acceleration,
    #[error("An initial value may depend on parameters, but not on coordinates.")]
    InitialValueMoves,

    // Constraints.
    #[error("This constraint holds no coordinate. Is a coordinates line missing?")]
    ConstraintWithoutCoordinate,
    #[error("A constraint must be linear in the velocities, as x' = R phi' is.")]
    ConstraintNotLinear,
    #[error("A one-sided constraint restricts positions, and cannot hold a velocity.")]
    OneSidedVelocity,
    #[error("Only a one-sided constraint can bounce, as in constraint y >= 0 bounce 0.8.")]
    BounceWithoutContact,
    #[error("e is Euler's number until it is defined. Add a line such as e = 0.8.")]
    BounceOfEuler,
    #[error("A coefficient of restitution may depend on parameters, but not on the motion or t.")]
    BounceVaries,
    #[error("The coefficient of restitution of this constraint must be a number from 0 up.")]
    BadBounce,
    #[error("Only a constraint on velocities can be tied to a contact by “while”.")]
    TieWithoutVelocity,
    #[error("“while” repeats the two sides of a one-sided constraint, and none has these.")]
    NoSuchContact,
    #[error(
        "No start was found at which the constraint {constraint} holds{}.",
        if *.is_first { "" } else { " together with those above it" }
    )]
    ConstraintFails { constraint: String, is_first: bool },

    // Pictures.
    #[error("There is no shape “{word}”. The shapes are {}.", .known.join(", "))]
    UnknownShape {
        word: String,
        known: Vec<&'static str>,
    },
    #[error("Write this shape as draw {example}.")]
    ShapeArguments { example: &'static str },
}

impl Cause for Mistake {
    fn is_limit(&self) -> bool {
        match self {
            Mistake::Formula(mistake) => mistake.is_limit(),
            Mistake::Limit(_) | Mistake::Vector(VectorMistake::TooLarge) => true,
            _ => false,
        }
    }
}

/// An L inside the Lagrangian is usually a length.
fn advice_on_circle(name: &str) -> &'static str {
    if name == "L" {
        " Use l for a length."
    } else {
        ""
    }
}
