//! Every note on a system text, with the sentence that the user reads.

/// A choice between readings, or a likely slip. A note holds only what it shows, so equal
/// sentences are equal notes.
#[derive(Clone, Debug, PartialEq, Eq, Hash, thiserror::Error)]
pub enum Note {
    #[error("{0}")]
    Formula(actio_formula::Note),

    // Choices.
    #[error("L is a number here, so it is a parameter and the Lagrangian comes from T.")]
    LengthNotLagrangian,
    #[error("T uses L, so L is read as a length and the Lagrangian comes from T.")]
    LengthInKinetic,
    #[error("The L inside the Lagrangian is read as a parameter, such as a length.")]
    LengthInLagrangian,
    #[error("No line is named as the Lagrangian, so it is taken to be {0}.")]
    Guessed(String),
    #[error("{0} is not used. The Lagrangian is T less the potential.")]
    NotTheLagrangian(String),
    #[error("The text does not say all that moves, so it is read as if it ended with: {0}")]
    Assumed(String),
    #[error("{0}' is read as a constant, {0}_prime, since other velocities have dots.")]
    ConstantNotVelocity(String),
    #[error("{0}' is read as a velocity, although others have dots.")]
    VelocityNotConstant(String),
    #[error("Only what L needs is read from a program. Left out: {0}.")]
    LeftOut(String),
    #[error("L holds other velocities, and does not use {0}. It is read on its own.")]
    IdleEnergies(String),
    #[error("L is given twice, and the later formula is taken.")]
    Restated,
    #[error("The {0} inside the formula of {0} is read as a parameter, {0}0.")]
    Amplitude(String),
    #[error("There is no U or V, so the Lagrangian is T alone.")]
    NoPotential,
    #[error("Both U and V are defined. The Lagrangian is T − {chosen}.")]
    TwoPotentials { chosen: String },
    #[error(
        "f is used in a formula, so it is not taken as the force. Write f_{coordinate} for that."
    )]
    DefinitionNotForce { coordinate: String },
    #[error("The initial values break a constraint, so the nearest that do not are taken: {0}.")]
    StartMoved(String),

    // Likely slips.
    #[error(
        "v is read as a coordinate of its own. For an initial velocity, write {coordinate}'(0)."
    )]
    CoordinateNotVelocity { coordinate: String },
    #[error("Angles are in radians. For degrees, write {0}(0) = 30°, for example.")]
    RadiansNotDegrees(String),
    #[error("{name} is not used. {intent}")]
    Unused { name: String, intent: Intent },
    #[error("{name} is not defined as a function, so it is a slider that multiplies the bracket.")]
    SliderNotFunction { name: String, argument: String },
    #[error("{name} is defined without arguments, so {name}({argument}) is {name}·{argument}.")]
    FormulaNotFunction { name: String, argument: String },
    #[error("{name}'({argument}) is read as the velocity {name}' times {argument}.")]
    VelocityNotSlope { name: String, argument: String },
    #[error("{0} is declared as a function, but has no formula or velocity, so it is a slider.")]
    FunctionAsSlider(String),
    #[error("{0} is not defined, so it is a constant and does not affect the motion.")]
    ConstantEnergy(String),
    #[error("e is read as Euler's number, 2.718…. For a charge or another parameter, define it.")]
    EulerNotCharge,
    #[error("{0} is read as a fixed angle with a slider, as it has no velocity or initial value.")]
    FixedAngle(String),
    #[error("{0} is read as a fixed length with a slider, as it has no velocity or initial value.")]
    FixedPosition(String),
    #[error("{0} has no velocity, so it is a slider and not a coordinate. Is a dot missing?")]
    MissingVelocity(String),
    #[error("{0} has an initial value, so it is a coordinate, but L does not hold its velocity.")]
    CoordinateWithoutVelocity(String),
    #[error("{0}' is zero, as {0} depends on no coordinate. Is a coordinates line missing?")]
    ZeroRate(String),
}

impl From<actio_formula::Note> for Note {
    fn from(note: actio_formula::Note) -> Self {
        Note::Formula(note)
    }
}

/// What an unused line may have been meant as, and for which coordinate.
#[derive(Clone, Debug, PartialEq, Eq, Hash, thiserror::Error)]
pub enum Intent {
    #[error("For an initial value, write {0}(0).")]
    InitialValue(String),
    #[error("For an initial velocity, write {0}'(0).")]
    InitialVelocity(String),
    #[error("For an external force, write f_{0}.")]
    Force(String),
    #[error("If it is a dissipation function, write its forces, as in f_{0} = -b {0}'.")]
    Dissipation(String),
    #[error("The Hamiltonian is derived from L.")]
    Hamiltonian,
}
