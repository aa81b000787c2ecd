//! Every way to misuse a vector, with the sentence that the user reads.

/// Why a formula with vectors has no meaning.
#[derive(Clone, Debug, PartialEq, Eq, thiserror::Error)]
pub enum VectorMistake {
    #[error("A vector has two or three components, and this has {0}.")]
    Count(usize),
    #[error("This is a vector, and a component must be a number.")]
    Nested,
    #[error("This is a vector, and cannot be added to a number. Its length is written |…|.")]
    AddedToNumber,
    #[error("This is a number, and cannot be added to a vector.")]
    AddedToVector,
    #[error("One of these vectors has two components and the other three. Add a third, such as 0.")]
    Sizes,
    #[error("Two vectors are multiplied here. Put · or × between them, and brackets round that.")]
    NoSign,
    #[error("This is a number, and × needs a vector on each side. For a multiple, leave × out.")]
    CrossWithNumber,
    #[error("A cross product of three vectors needs brackets, as in a × (b × c).")]
    CrossOfThree,
    #[error("This is a vector, and nothing can be divided by it. Its length is written |…|.")]
    Divisor,
    #[error("A vector has only even powers, such as its square. Its length is written |…|.")]
    Power,
    #[error("This is a vector, and a number is needed here. Its length is written |…|.")]
    NumberNeeded,
    #[error("A function takes a vector only under its own name, as in V(r) = k/|r| with V(r).")]
    Argument,
    #[error("{0} must be a number, and this is a vector. Use a dot product, a square or a length.")]
    NotANumber(String),
    #[error("{0} is a vector, and this is a number. Write its components with a space: (0, 5).")]
    NotAVector(String),
    #[error(
        "The components of {0} are not all coordinates, so it has no initial value of its own. \
         Give those of the coordinates."
    )]
    InitialValue(String),
    #[error("A force that is a vector acts on a vector, as f_r does on r = (x, y).")]
    ForceOnNumber,
    #[error(
        "This is a vector, and a constraint compares numbers. \
         Use a length or a dot product, or give each component a line."
    )]
    InConstraint,
    #[error(
        "Written out, these vectors pass the limit of 100,000 parts. Name some of the products."
    )]
    TooLarge,
}
