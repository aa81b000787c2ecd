//! The panels of the Motion view.

mod constitutive;
mod energy;
mod history;
mod integrators;
mod phase;

mod trajectory;

pub use constitutive::constitutive;
pub use energy::energy;
pub use history::history;
pub use integrators::{area_errors, compared_motions, energy_errors, stride};
pub use phase::{hamiltonian_picture, lagrangian_picture, phase_portrait};

pub use trajectory::{brush, trajectory, triple};
