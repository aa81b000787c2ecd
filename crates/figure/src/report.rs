//! An equation, numbers and a conclusion that go with a view's figures.

use crate::canvas::Ink;
use crate::tr;
use actio_formula::number::{beside, readable};

/// Below this share of its scale, an integral is its own error, and reads as 0.
pub(crate) const NEGLIGIBLE: f64 = 1e-9;
/// Two sides within this share of their scale agree in the five digits that are shown.
const AGREEMENT: f64 = 1e-6;
const MOST_COMPONENTS: usize = 4;
/// The name of the sentence on ∫ f δq.
pub(crate) const APPLIED_WORK: &str = "APPLIED_WORK";

/// One quantity of a report. Its texts may hold `$…$` markup.
#[derive(Clone, Debug, PartialEq)]
pub struct Row {
    /// What it is.
    pub label: String,
    /// What it comes to.
    pub value: String,
    /// The colour that it has in the figures.
    pub ink: Ink,
}

/// One term of the equation that a tab is about.
#[derive(Clone, Debug, PartialEq)]
pub struct Term {
    /// What joins it to the term before, such as `=` or `+`.
    pub sign: &'static str,
    /// The colour that it has in the figures.
    pub ink: Ink,
    /// Factors between spaces, with names in `$…$`. One that holds a `/` is a fraction.
    pub formula: String,
    /// What it is, in a word or two.
    pub words: String,
    /// What it comes to, without its sign. It may be empty.
    pub value: String,
    /// The name of its own sentence, if that of the whole equation does not explain it.
    pub about: Option<&'static str>,
}

impl Term {
    /// Gives it its words and its value.
    pub(crate) fn saying(&mut self, words: String, value: String) {
        self.words = words;
        self.value = value;
    }
}

/// An equation or a few quantities, and what they show.
#[derive(Clone, Debug, Default, PartialEq)]
pub struct Report {
    /// From left to right.
    pub terms: Vec<Term>,
    /// In the order to show them.
    pub rows: Vec<Row>,
    /// A sentence or two.
    pub conclusion: String,
}

impl Report {
    /// With no terms or rows yet.
    pub(crate) fn saying(conclusion: impl ToString) -> Self {
        Self {
            conclusion: conclusion.to_string(),
            ..Self::default()
        }
    }

    /// One that says whether two sides of an identity, which were computed apart, agree.
    pub(crate) fn comparing(one: f64, other: f64, scale: f64) -> Self {
        let gap = (one - other).abs();
        Self::saying(if gap <= AGREEMENT * scale.abs().max(one.abs()) {
            tr!("The two sides, computed separately, agree.")
        } else {
            tr!("The two sides differ by {0}.", readable(gap, 3))
        })
    }

    /// Adds a row.
    pub(crate) fn row(&mut self, ink: Ink, label: impl Into<String>, value: String) {
        let label = label.into();
        self.rows.push(Row { label, value, ink });
    }

    /// Adds a term to the equation.
    pub(crate) fn term(&mut self, sign: &'static str, ink: Ink, formula: String) -> &mut Term {
        let at = self.terms.len();
        self.terms.push(Term {
            sign,
            ink,
            formula,
            words: String::new(),
            value: String::new(),
            about: None,
        });
        &mut self.terms[at]
    }

    /// Adds the work of the applied `force` across a `shift` of the path.
    pub(crate) fn add_applied_work(&mut self, force: &str, shift: &str, value: String) {
        let term = self.term("+", Ink::Force, format!("∫ {force} {shift} d$t$"));
        term.saying(tr!("applied work"), value);
        term.about = Some(APPLIED_WORK);
    }
}

/// A number with enough digits to see two sides agree. What is error beside `scale` reads as 0.
pub(crate) fn amount(value: f64, scale: f64) -> String {
    let is_zero = value.abs() <= NEGLIGIBLE * scale.abs();
    readable(if is_zero { 0.0 } else { value }, 5)
}

/// The first few components, in brackets if there are several.
pub(crate) fn tuple(values: &[f64]) -> String {
    let largest = values
        .iter()
        .fold(0.0, |most: f64, value| most.max(value.abs()));
    let written = |&value: &f64| beside(value, 1e3 * largest);
    if let [value] = values {
        return written(value);
    }
    let mut shown: Vec<String> = values.iter().take(MOST_COMPONENTS).map(written).collect();
    if values.len() > MOST_COMPONENTS {
        shown.push("…".to_owned());
    }
    format!("({})", shown.join(", "))
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn a_tuple_hides_rounding_error_and_is_cut_short() {
        assert_eq!(tuple(&[2.0]), "2.00");
        assert_eq!(tuple(&[1.0, 3e-17]), "(1.00, 0)");
        assert_eq!(tuple(&[1.0; 5]), "(1.00, 1.00, 1.00, 1.00, …)");
    }
}
