//! The names that authors give to the Lagrangian and to the energies.

use actio_formula::name::parts;

// All but the single letters are in small letters, and without underscores.
const LAGRANGIAN: [&str; 10] = [
    "lagrangian",
    "lagrangean",
    "lagrangien",
    "lagrangiano",
    "lagrangiana",
    "lagrange",
    "lagr",
    "lag",
    "lg",
    "ll",
];
const KINETIC: [&str; 10] = [
    "T",
    "K",
    "ke",
    "ek",
    "ec",
    "ekin",
    "kin",
    "kinetic",
    "ekinetic",
    "kineticenergy",
];
const POTENTIAL: [&str; 11] = [
    "U",
    "V",
    "P",
    "Pi",
    "pe",
    "ep",
    "epot",
    "pot",
    "potential",
    "epotential",
    "potentialenergy",
];
const OTHER: [&str; 11] = [
    "H",
    "E",
    "Q",
    "f",
    "p",
    "v",
    "ham",
    "hamiltonian",
    "energy",
    "etot",
    "totalenergy",
];

/// What a name is customarily used for.
#[derive(Clone, Copy, PartialEq)]
pub(super) enum Custom {
    Lagrangian,
    /// The kinetic energy, or a part of it such as `T_rot`.
    Kinetic,
    /// The potential energy, or a part of it.
    Potential,
    /// Something else that holds velocities: a total energy, a force, a momentum or a speed.
    Other,
}

impl Custom {
    /// The custom for the whole `name`, or else for the name without its subscript.
    pub fn of(name: &str) -> Option<Self> {
        Self::of_word(name)
            .or_else(|| Self::of_word(parts(name).0).filter(|&custom| custom != Custom::Lagrangian))
    }

    /// Whether `name` is L in any type, or a word for it.
    pub fn names_lagrangian(name: &str) -> bool {
        matches!(name, "L" | "ℒ" | "𝓛") || Self::of(name) == Some(Custom::Lagrangian)
    }

    /// Whether `name` is one for a kinetic or a potential energy.
    pub fn is_energy(name: &str) -> bool {
        matches!(Self::of(name), Some(Custom::Kinetic | Custom::Potential))
    }

    fn of_word(word: &str) -> Option<Self> {
        // Most names have a subscript of digits, which no custom does.
        if word.ends_with(|c: char| c.is_ascii_digit()) {
            return None;
        }
        let plain = word.replace('_', "").to_ascii_lowercase();
        // k_e and p_e are a constant and a momentum, and not KE and PE.
        let is_letter = plain.len() <= 2 && parts(word).0.len() == 1 && !word.starts_with("E_");
        let has =
            |names: &[&str]| names.contains(&word) || (!is_letter && names.contains(&&*plain));
        let lists: [(&[&str], Self); 4] = [
            (&LAGRANGIAN, Custom::Lagrangian),
            (&KINETIC, Custom::Kinetic),
            (&POTENTIAL, Custom::Potential),
            (&OTHER, Custom::Other),
        ];
        let found = lists.into_iter().find(|(names, _)| has(names));
        found.map(|(_, custom)| custom)
    }
}
