//! What is said of a system's constraints and their multipliers, among its equations.

use crate::tr;
use actio_mechanics::derivation::Solution;
use actio_mechanics::{Constraint, ConstraintKind, System};

/// The general equation has a term for each of so many constraints, and then an ellipsis.
const MOST_TERMS: usize = 3;

/// Whether any constraint is one-sided.
pub fn has_contacts(system: &System) -> bool {
    system.constraints().iter().any(Constraint::needs_contact)
}

/// Each constraint's force in general form, for a coordinate `q` with the velocity `v`.
pub(crate) fn force_terms(system: &System, q: &str, v: &str) -> Vec<String> {
    let (multipliers, gaps) = (system.multiplier_names(), system.gap_names());
    let term = |(j, constraint): (usize, &Constraint)| {
        let by = if constraint.kind == ConstraintKind::Velocity {
            v
        } else {
            q
        };
        format!("${}$ ∂${}$/∂{by}", multipliers[j], gaps[j])
    };
    let constraints = system.constraints().iter().enumerate();
    let mut terms: Vec<String> = constraints.take(MOST_TERMS).map(term).collect();
    if gaps.len() > MOST_TERMS {
        terms.push("…".to_owned());
    }
    terms
}

/// What stands beside the constraints and their gaps.
pub fn about_constraints(system: &System) -> String {
    let gaps = system.gap_names();
    let mut sentences = vec![tr!(
        "As typed, and then as a gap: the left side less the right."
    )];
    for (gap, constraint) in gaps.iter().zip(system.constraints()) {
        if let Some(contact) = constraint.tie {
            sentences.push(tr!(
                "${0}$ is held at zero only while ${1}$ is zero.",
                gap,
                gaps[contact]
            ));
        }
    }
    sentences.join(" ")
}

/// What stands beside the Euler-Lagrange equations.
pub fn about_constraint_forces() -> String {
    tr!(
        "Each constraint adds a force: the slope of its gap, times an unknown multiplier that makes it just strong enough."
    )
}

/// What stands beside the differentiated gaps and the multipliers that follow from them.
pub fn about_multipliers(system: &System, solution: Solution) -> String {
    let method =
        tr!("Differentiate each gap until accelerations appear, and put in the equations above.");
    let outcome = match solution {
        Solution::Together if has_contacts(system) => tr!(
            "The results hold while every contact touches. A contact acts one way only: it lets go when its multiplier would change sign, and that is then zero."
        ),
        Solution::Together => return method,
        Solution::EachContactAlone => tr!(
            "Each result holds while that contact alone touches. It lets go when its multiplier would change sign, and that is then zero."
        ),
        Solution::Undetermined => tr!(
            "Here that gives no single formula: some constraints repeat others, or a free motion has no mass."
        ),
        Solution::TooLarge => {
            tr!("Here the formulas would be too long to read, so the motion solves for numbers.")
        }
    };
    format!("{method} {outcome}")
}

/// What the Python program leaves out, if anything.
pub fn about_python(system: &System) -> Option<String> {
    has_contacts(system).then(|| {
        tr!("The Python leaves out contacts and impacts, so it gives this motion only until one touches.")
    })
}

/// What `symbol` means, if it is a multiplier, a gap or a gap's derivative.
pub(crate) fn explain(system: &System, symbol: &str) -> Option<String> {
    let gaps = system.gap_names();
    if system.multiplier_names().iter().any(|own| own == symbol) {
        return Some(tr!(
            "${0}$ is a multiplier: the force of its constraint is ${0}$ times the slope of that constraint's gap.",
            symbol
        ));
    }
    let gap = gaps
        .iter()
        .find(|gap| *gap == symbol.trim_end_matches('\''))?;
    Some(tr!(
        "${0}$ is the gap of a constraint: its left side less its right. A dot over it marks a rate of change.",
        gap
    ))
}
