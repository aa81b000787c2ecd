//! §2: the constitutive set, a system under a load, and the paper's example in an affine space.

mod affine;
mod characteristic;
mod geometry;
mod load;
mod planes;
mod resting;
mod room;
mod slope;
mod upright;
mod verdict;

pub use affine::{AffineExample, InFrame};
pub use characteristic::{Characteristic, ForceScale, HeldPoint, Pinpoint, Rest, Trace};
pub use geometry::{Geometry, Item, embedded};
pub use load::{Free, Load, Loaded, Loading, partner};
pub use planes::{ConfigurationFields, ConfigurationPlane, ForceImage, ForcePlane};
pub use resting::Resting;
pub use room::{Reachable, Room};
pub use slope::{PotentialSlope, Slope};
pub use verdict::{Judging, Stability};
