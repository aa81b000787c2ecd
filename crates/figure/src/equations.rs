//! What is said of a system's equations: whether there is an H, and what is conserved.

use crate::multipliers::{force_terms, has_contacts};
use crate::names::{Letters, letter};
use crate::tr;
use actio_mechanics::derivation::{Derivation, HamiltonianForm};
use actio_mechanics::{Regularity, System};

/// How H comes about, or why it does not. `regularity` is that at the present values.
pub fn about_hamiltonian(form: HamiltonianForm, regularity: Option<Regularity>) -> String {
    use HamiltonianForm::*;
    match (form, regularity) {
        (Constrained, _) => {
            tr!("Hamilton's equations are derived only for a system without constraint lines.")
        }
        (Singular, _) | (Numeric, Some(Regularity::Singular)) => no_hamiltonian(),
        (_, Some(Regularity::Singular)) => tr!(
            "With these values of the parameters $L$ is singular, and there is no Hamiltonian. The formulas hold for other values."
        ),
        (Quadratic, _) => {
            tr!("The momenta are linear in the velocities. Solving for those turns $E$ into $H$.")
        }
        (Relativistic, Some(Regularity::NotOnto)) => tr!(
            "Some momenta have no velocity. The others can be solved for it, which turns $E$ into $H$."
        ),
        (Relativistic, _) => {
            tr!("The momenta can be solved for the velocities, which turns $E$ into $H$.")
        }
        (WithInverse, _) => tr!(
            "The momenta are $p = M q' + A$, with $A$ their value at rest and $M$ the symmetric matrix below. In $H$, each velocity stands for $q' = M^(-1) (p - A)$."
        ),
        (Numeric, Some(Regularity::Hyperregular)) => tr!(
            "Actio finds no closed form for the velocities in terms of the momenta, so $H$ is computed numerically."
        ),
        (Numeric, _) => in_place_of_hamiltonian(regularity),
    }
}

/// What stands over Hamilton's equations. `None` if the derivation has none.
pub fn about_hamiltons_equations(form: HamiltonianForm) -> Option<String> {
    match form {
        HamiltonianForm::Quadratic | HamiltonianForm::Relativistic => Some(tr!(
            "The same dynamics, with momenta in place of velocities."
        )),
        HamiltonianForm::WithInverse => Some(tr!(
            "They are $q' = M^(-1) (p - A)$ and the first-order equations above, with those velocities put in."
        )),
        HamiltonianForm::Singular | HamiltonianForm::Numeric | HamiltonianForm::Constrained => None,
    }
}

/// Whether formulas for H mean nothing at the present values, though they may at others.
pub fn is_hamiltonian_void(regularity: Option<Regularity>) -> bool {
    regularity == Some(Regularity::Singular)
}

/// What a strip of Hamilton's equations says when it has none to show.
pub fn in_place_of_hamiltonian(regularity: Option<Regularity>) -> String {
    match regularity {
        Some(Regularity::Hyperregular) => tr!(
            "$H$ has no short formula here, so it is found numerically. The Equations view says more."
        ),
        Some(Regularity::NotOneToOne) => tr!(
            "Some momenta have several velocities, so there is no single Hamiltonian. The Legendre view shows its branches."
        ),
        Some(Regularity::NotOnto) => tr!(
            "Some momenta have no velocity, so $H$ exists only on part of phase space. There it is found numerically."
        ),
        Some(_) => no_hamiltonian(),
        None => tr!("$L$ is undefined at every velocity that was tried, so no $H$ was found."),
    }
}

fn no_hamiltonian() -> String {
    tr!("The momenta do not fix the velocities: $L$ is singular, and there is no Hamiltonian.")
}

/// A sentence for each cyclic coordinate, one for the energy, and one for what is not looked for.
pub fn about_conservation(system: &System, derivation: &Derivation) -> Vec<String> {
    let cyclic = derivation.cyclic.iter();
    let mut facts: Vec<String> = cyclic.map(|&i| about_cyclic(system, i)).collect();
    if facts.is_empty() {
        facts.push(tr!("Every coordinate appears in $L$, so none is cyclic."));
    }
    facts.push(about_energy(system, derivation));
    facts.push(tr!(
        "Other quantities may be conserved too. Only these two kinds are looked for."
    ));
    facts
}

fn about_cyclic(system: &System, i: usize) -> String {
    let q = &system.coordinates()[i];
    let p = system.covector_name("p", i);
    let f = system.covector_name("f", i);
    if system.is_constrained_on(i) {
        tr!(
            "${0}$ is missing from $L$, but a constraint pushes along it. So ${1}$ need not be conserved.",
            q,
            p
        )
    } else if system.is_forced_on(i) {
        tr!(
            "${0}$ is cyclic: it is missing from $L$. Only the force ${2}$ changes ${1}$.",
            q,
            p,
            f
        )
    } else {
        tr!(
            "${0}$ is cyclic: it is missing from $L$, and no force acts on it. So ${1}$ is conserved.",
            q,
            p
        )
    }
}

fn about_energy(system: &System, derivation: &Derivation) -> String {
    if !derivation.is_autonomous {
        tr!("$L$ depends on $t$, so $E$ need not be conserved.")
    } else if derivation.has_moving_constraint {
        tr!("A constraint moves, so its force can do work, and $E$ need not be conserved.")
    } else if system.is_constrained() {
        about_constrained_energy(system)
    } else if system.is_forced() {
        tr!("$L$ does not depend on $t$, so $E$ changes only by the work of the external force.")
    } else {
        tr!(
            "$L$ does not depend on $t$ and there is no external force, so the energy function $E$ is conserved."
        )
    }
}

/// Where neither L nor a constraint depends on time.
fn about_constrained_energy(system: &System) -> String {
    let change = match (system.is_forced(), has_contacts(system)) {
        (false, false) => tr!("So the energy function $E$ is conserved."),
        (false, true) => tr!("So $E$ is conserved between impacts, which can take some away."),
        (true, false) => tr!("So $E$ changes only by the work of the external force."),
        (true, true) => {
            tr!("So $E$ changes only by the work of the external force, and at impacts.")
        }
    };
    let cause = tr!("$L$ does not depend on $t$, and constraints that stay still do no work.");
    format!("{cause} {change}")
}

/// The general form of the Euler-Lagrange equation, as the formula of a [`Term`](crate::Term).
pub fn euler_lagrange(system: &System) -> String {
    let lagrangian = Letters::of(system).lagrangian;
    let (q, f) = match system.coordinates() {
        [only] => (
            format!("${only}$"),
            format!("${}$", system.covector_name("f", 0)),
        ),
        _ => (letter(system, "q q_i"), letter(system, "f f_i")),
    };
    let v = format!("${}'$", q.trim_matches('$'));
    let mut forces = force_terms(system, &q, &v);
    if forces.is_empty() || system.is_forced() {
        forces.insert(0, f);
    }
    let total = forces.join(" + ");
    format!("d/d$t$ ∂{lagrangian}/∂{v} − ∂{lagrangian}/∂{q} = {total}")
}
