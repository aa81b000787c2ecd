//! The panels of the Motion view.

mod brush;
mod constitutive;
mod ending;
mod energy;
mod flow;
mod history;
mod integrators;
mod period;
mod phase;
mod plotted;
mod reactions;
mod series;
mod timeline;
mod trajectory;

pub(crate) use brush::{brush, triple};
pub(crate) use constitutive::constitutive;
pub use ending::why_it_ends;
pub(crate) use energy::energy;
pub(crate) use history::history;
pub use integrators::stride;
pub(crate) use integrators::{area_errors, compared_motions, energy_errors};
pub(crate) use phase::{hamiltonian_picture, lagrangian_picture, phase_portrait};
pub(crate) use plotted::plotted;
pub(crate) use reactions::reactions;
pub(crate) use trajectory::trajectory;
