//! Every reason to refuse a line or a formula, with the sentence that the user reads.

use crate::function::Function;
use crate::limit::Limit;
use crate::remark::Cause;

/// Why a line or a formula cannot be read. The variants follow the stages of reading.
#[derive(Clone, Debug, PartialEq, Eq, thiserror::Error)]
pub enum Mistake {
    #[error(transparent)]
    Limit(#[from] Limit),

    // Characters.
    #[error("The LaTeX command \\{0} is not understood here.")]
    UnknownCommand(String),
    #[error("The character {} has no meaning in a formula.{}", shown(*.0), advice_on(*.0))]
    UnknownCharacter(char),
    #[error("A subscript holds only letters and digits.")]
    BadSubscript,

    // Lines.
    #[error("This bracket “{0}” is never closed.")]
    UnclosedBracket(char),
    #[error("This bracket “{0}” closes nothing.")]
    UnopenedBracket(char),
    #[error("The bracket “{open}” is closed by “{close}”.")]
    MismatchedBracket { open: char, close: char },
    #[error(
        "What stands round this “=” is not one formula written twice. Put each definition on a line of its own."
    )]
    SecondEquals,
    #[error("A range follows “in”, as in m = 1 in 0.1..5.")]
    RangeWithoutIn,
    #[error("Left of “=” stands one name, such as L, m, f_x or x(0).")]
    BadHead,
    #[error("A power cannot be defined. Solve for {0}: for a square, write {0} = sqrt(…).")]
    PowerDefined(String),
    #[error(
        "This looks like a fraction that was copied in several rows, as from a PDF. \
         Write each fraction on one line, as in 1/2."
    )]
    StackedFraction,
    #[error(
        "This looks like a half whose digits a PDF has scattered. Write it as 1/2, and each square as ^2."
    )]
    ScatteredHalf,
    #[error("Initial values are given at time 0, as in {0}(0) = 1.")]
    InitialTimeNotZero(String),
    #[error("A velocity cannot be defined. To set its initial value, write {0}'(0) = …")]
    VelocityDefined(String),
    #[error("A constraint compares two formulas by =, >= or <=, as in constraint y >= 0.")]
    NoRelation,
    #[error("A constraint has one sign of comparison. Give each constraint a line of its own.")]
    SecondRelation,
    #[error("A plotted quantity needs a name, as in plot K = m x'^2/2.")]
    PlotWithoutName,
    #[error("Expected one formula.")]
    ExpectedFormula,
    #[error("Expected a word here.")]
    ExpectedWord,
    #[error("Expected a list of names, such as x, y.")]
    ExpectedNames,

    // Words.
    #[error("{0} is a vector. Give its components in a line such as {0} = (x, y).")]
    Vector(String),
    #[error("{0} is an index here, and sums over indices are not read. Write out the terms.")]
    SummedIndex(String),
    #[error("The function {0} is not available.")]
    UnavailableFunction(String),
    #[error("There is no function {typed}. Did you mean {meant}?")]
    MisspeltFunction { typed: String, meant: &'static str },

    // Grammar.
    #[error("The formula stops short here.")]
    StopsShort,
    #[error("This comma is out of place.")]
    StrayComma,
    #[error("A range is out of place here.")]
    StrayRange,
    #[error("This is out of place.")]
    Stray,
    #[error("Something is missing before “{0}”.")]
    MissingBefore(char),
    #[error("Two numbers stand side by side. Put an operator between them.")]
    AdjacentNumbers,
    #[error("Derivatives beyond the second are not allowed.")]
    ThirdDerivative,
    #[error("This bar “|” is never closed.")]
    UnclosedBar,
    #[error("{0} needs an argument.")]
    MissingArgument(Function),
    #[error("{} takes {}.", .0, .0.arity())]
    ArgumentCount(Function),
    #[error("{0} has the wrong number of arguments.")]
    ForeignArgumentCount(String),
    #[error("Only derivatives with respect to t can be written.")]
    DerivativeNotByTime,
    #[error("{0}(0) cannot be used in a formula. Give that value a name.")]
    InitialValueInFormula(String),

    // Meaning.
    #[error("{name}{} has no meaning here.", "'".repeat(usize::from(*.primes)))]
    Meaningless { name: String, primes: u8 },
    #[error("{0} is not a function.")]
    NotAFunction(String),
    #[error("A time derivative is not allowed here.")]
    RateNotAllowed,
    #[error("A list with commas cannot stand in a formula.")]
    ListInFormula,
    #[error("This divides by zero.")]
    DivisionByZero,
    #[error("The points of a curve must be plain numbers.")]
    CurveNotNumeric,
    #[error("The points of a curve must run from left to right.")]
    CurveOutOfOrder,
}

impl Cause for Mistake {
    fn is_limit(&self) -> bool {
        matches!(self, Mistake::Limit(_))
    }
}

fn shown(character: char) -> String {
    if character.is_control() {
        format!("U+{:04X}", u32::from(character))
    } else {
        format!("“{character}”")
    }
}

fn advice_on(character: char) -> &'static str {
    match character {
        '<' | '>' | '≤' | '≥' => {
            " For a wall, start the line with “constraint”; for a condition, use step(…)."
        }
        '%' => " For a remainder, use mod(a, b); for a comment, use #.",
        '∂' => " Only derivatives with respect to t can be written.",
        '_' => " A subscript must follow a name.",
        _ => "",
    }
}
