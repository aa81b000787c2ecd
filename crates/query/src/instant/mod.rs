//! §5 to §7: the principle over any distribution, and at one instant.

mod gradient;
mod means;
mod opening;
mod sides;

pub use gradient::HamiltonianGradient;
pub use means::{Mean, Means};
pub use opening::{Opening, Rates, Stretch};
pub use sides::{Sides, TwoSides};
