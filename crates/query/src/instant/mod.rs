//! §5 to §7: the principle over any distribution, and at one instant.

mod gradient;
mod opening;
mod profiles;
mod sides;

pub use gradient::HamiltonianGradient;
pub use opening::{Opening, Rates, Stretch};
pub use profiles::{Profile, Profiles};
pub use sides::{Sides, TwoSides};
