//! Queries that are made of many motions. Most are jobs, which refine between frames.

mod area;
mod bifurcation;
mod cloud;
mod linear;
mod modes;
mod pace;
mod parts;
mod portrait;
mod resolution;
mod scatter;
mod section;
mod spectrum;
mod surface;
mod sweep;
mod twins;

pub use area::Area;
pub use bifurcation::{Bifurcation, Column, Diagram};
pub use cloud::Cloud;
pub use linear::Stop;
pub use modes::{NormalModes, Rests, SizedMode};
pub use portrait::{FixedKind, FixedPoint, FixedPoints};
pub use scatter::{Blob, wrapped};
pub use section::{Crossings, Crowd, Launched};
pub use spectrum::{Lines, Spectrum};
pub use surface::{Cutting, NotPeriodic, Surface};
pub use sweep::{Response, Sweep};
pub use twins::{FIRST_GAP, Parting, Stoppage, Twins};
