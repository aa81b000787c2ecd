//! Every note on how an ambiguous formula was read, with the sentence that the user reads.

use crate::edit::Edit;
use crate::function::Function;
use crate::name::unicode;
use std::fmt::{self, Display, Formatter};

/// A choice between readings. A note holds only what it shows, so equal sentences are equal notes.
#[derive(Clone, Debug, PartialEq, Eq, Hash)]
pub enum Note {
    /// `E^x` is eˣ.
    CapitalExponential,
    /// `asin` is not a·sin, although `a` is defined. This holds what follows the `a`.
    InverseNotProduct(String),
    /// A run of letters is several names, some of them new. The factors are in Unicode.
    Split {
        factors: Vec<String>,
        hint: Option<SplitHint>,
    },
    /// `x2` is not x².
    IndexNotSquare(String),
    /// `1,000` is not a thousand.
    DecimalComma { whole: String, decimals: String },
    /// `F(t)` is not a call.
    ProductWithTime(String),
    /// `sin^-1` is not 1/sin.
    InverseNotReciprocal {
        function: Function,
        inverse: Function,
    },
    /// Without brackets, an operand may end in several places. A long `reading` is left out.
    Grouping {
        reading: Option<String>,
        ambiguity: Ambiguity,
    },
    /// `\phi` and `\varphi` are two names.
    TwoForms {
        plain: &'static str,
        variant: &'static str,
    },
    /// A bold letter is no vector.
    BoldAsNumber(String),
    /// `\dot{x^2}` is ẋ².
    DotOverPower,
    /// The `+ …` of a series is left out.
    RemainderDropped,
    /// The line `ẋ = …` is left out, as x has a formula.
    VelocityDerived(String),
    /// Two readings are plausible. Both are shown, and `edit` writes the `other`.
    Choice {
        reading: String,
        other: String,
        edit: Edit,
    },
}

impl Note {
    /// The text was given one `reading`, and `edit` gives it the `other`.
    pub(crate) fn choice(reading: impl Into<String>, other: impl Into<String>, edit: Edit) -> Self {
        Note::Choice {
            reading: reading.into(),
            other: other.into(),
            edit,
        }
    }

    /// The change to the text that gives the other reading, if one is offered.
    pub fn edit(&self) -> Option<&Edit> {
        match self {
            Note::Choice { edit, .. } => Some(edit),
            _ => None,
        }
    }
}

/// What a run of letters that was split may have been meant as.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
pub enum SplitHint {
    /// The name of this Greek letter, misspelt.
    Greek(&'static str),
    /// A unit of measure.
    Unit,
}

/// Which operand has no clear end.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
pub enum Ambiguity {
    /// `p^2/2m` divides by both factors.
    LongDivisor,
    /// `m/k x` divides by `k` alone.
    ShortDivisor,
    /// `x^1/2` and `e^kx` raise to the first symbol alone.
    Exponent,
    /// `cos k t` and `sin x/2`.
    Argument,
}

impl Ambiguity {
    /// How to get the other reading.
    fn advice(self) -> &'static str {
        match self {
            Self::LongDivisor => "To divide by the first factor only, put a space after it.",
            Self::ShortDivisor => "What follows multiplies it; use brackets to divide by more.",
            Self::Exponent => "Put brackets round a longer exponent.",
            Self::Argument => "Use brackets for another argument.",
        }
    }
}

impl Display for Note {
    fn fmt(&self, f: &mut Formatter) -> fmt::Result {
        match self {
            Note::CapitalExponential => f.write_str(
                "E^ is read as the exponential function. Define E if you mean a parameter.",
            ),
            Note::InverseNotProduct(word) => write!(
                f,
                "a{word} is read as the inverse of {word}. For a product, write a {word}."
            ),
            Note::Split { factors, hint } => {
                write!(
                    f,
                    "{} is read as the product {}.",
                    factors.concat(),
                    factors.join("·")
                )?;
                match hint {
                    Some(SplitHint::Greek(name)) => write!(f, " Did you mean {name}?"),
                    Some(SplitHint::Unit) => {
                        write!(f, " Leave units out, or put them in a comment.")
                    }
                    None => Ok(()),
                }
            }
            Note::IndexNotSquare(name) => {
                write!(
                    f,
                    "{name} is read as a new parameter. For a square, write ^2."
                )
            }
            Note::DecimalComma { whole, decimals } => {
                write!(
                    f,
                    "{whole},{decimals} is read as the decimal {whole}.{decimals}."
                )
            }
            Note::ProductWithTime(name) => write!(f, "{name}(t) is read as the product {name}·t."),
            Note::InverseNotReciprocal { function, inverse } => {
                write!(f, "{function}^-1 is read as {inverse}.")
            }
            Note::TwoForms { plain, variant } => write!(
                f,
                "The two forms of {plain} are read as two names, {plain} and {variant}, \
                 and shown as {} and {}.",
                unicode(plain, 0),
                unicode(variant, 0)
            ),
            Note::BoldAsNumber(name) => write!(
                f,
                "{name} is read as one number. For a vector, add a line such as {name} = (x, y)."
            ),
            Note::DotOverPower => f.write_str(
                "A dot over a power is read as the power of a velocity. \
                 For the rate of a power, write (x^2)'.",
            ),
            Note::RemainderDropped => f.write_str("The higher terms of the series are left out."),
            Note::VelocityDerived(name) => write!(
                f,
                "{name}' is derived from the formula of {name}, so its own line is not used."
            ),
            Note::Choice { reading, other, .. } => {
                write!(f, "Read as {reading}. Did you mean {other}?")
            }
            Note::Grouping { reading, ambiguity } => {
                let reading = reading.as_deref().unwrap_or("typeset");
                write!(f, "Read as {reading}. {}", ambiguity.advice())
            }
        }
    }
}
