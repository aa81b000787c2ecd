//! What is said of a system's constraints and their multipliers, among its equations.

use crate::tr;
use actio_mechanics::derivation::{Derivation, Equation, Solution, Topic};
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
pub fn about_multipliers(system: &System, derivation: &Derivation) -> String {
    let mut sentences = vec![tr!(
        "Differentiate each gap until accelerations appear, and put in the equations above."
    )];
    let is_solved = |line: &Equation| line.topic == Topic::Multiplier;
    if has_contacts(system) && derivation.equations.iter().any(is_solved) {
        sentences.push(when_results_hold(system, &derivation.touching));
        sentences.push(tr!(
            "A contact lets go when its multiplier would change sign, and that is then zero."
        ));
    }
    sentences.extend(match derivation.solution {
        Solution::Complete => None,
        Solution::Undetermined => Some(tr!(
            "Here that does not fix every multiplier: some constraints repeat others, or a free motion has no mass."
        )),
        Solution::TooLarge => Some(tr!(
            "A multiplier with no formula here has one too long to read, and is found numerically."
        )),
    });
    sentences.join(" ")
}

/// Which contacts touch in each result. Those that are `touching` were solved for together.
fn when_results_hold(system: &System, touching: &[usize]) -> String {
    let constraints = system.constraints();
    let is_contact = |own: &&Constraint| own.kind == ConstraintKind::OneSided;
    let contacts = constraints.iter().filter(is_contact).count();
    let gaps = system.gap_names();
    let names: Vec<String> = touching.iter().map(|&j| format!("${}$", gaps[j])).collect();
    let has_lasting = !constraints.iter().all(Constraint::needs_contact);
    match touching.len() {
        1 if contacts == 1 => tr!("This holds while the contact touches."),
        count if count == contacts => tr!("This holds while every contact touches."),
        0 | 1 if !has_lasting => tr!("Each result holds while its contact alone touches."),
        0 => {
            tr!("A contact's result holds while it alone touches, and the others while none does.")
        }
        _ => tr!(
            "This holds while the only closed contacts are {0}. Any other contact's result holds while it alone touches.",
            names.join(", ")
        ),
    }
}

/// What a strip says of the multipliers in a coordinate's equation, if it has any.
pub fn legend(system: &System, coordinate: usize) -> Option<String> {
    system
        .is_constrained_on(coordinate)
        .then(|| match &system.multiplier_names()[..] {
            [only] => tr!("${0}$ sets the constraint's force", only),
            _ => tr!("each multiplier sets a constraint's force"),
        })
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
