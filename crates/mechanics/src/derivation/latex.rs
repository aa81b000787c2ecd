//! A derivation as LaTeX.

use super::equation::{Equation, Relation, Topic};
use super::result::Derivation;
use actio_formula::print::latex;

impl Derivation {
    /// The equations on these topics, with the parts that they use, as an `align*` environment.
    pub fn latex(&self, topics: &[Topic]) -> String {
        let mut equations: Vec<&Equation> = topics
            .iter()
            .filter(|&&topic| topic != Topic::Part)
            .flat_map(|&topic| self.about(topic))
            .collect();
        equations.extend(self.parts_of(&equations));
        let lines: Vec<String> = equations.into_iter().map(aligned).collect();
        let body = lines.join(" \\\\\n");
        format!("\\begin{{align*}}\n{body}\n\\end{{align*}}\n")
    }
}

/// One line, aligned at its first sign.
fn aligned(equation: &Equation) -> String {
    let last = equation.sides().count() - 1;
    let mut line = String::new();
    for (at, side) in equation.sides().enumerate() {
        let sign = match equation.relation {
            Relation::AtLeast if at == last => r"\geq",
            Relation::AtMost if at == last => r"\leq",
            _ => "=",
        };
        line += &match at {
            0 => latex(side),
            1 => format!(" &{sign} {}", latex(side)),
            _ => format!(" {sign} {}", latex(side)),
        };
    }
    line
}
