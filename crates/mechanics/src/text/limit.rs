//! How large a system may be.

use crate::inputs::MAX_COORDINATES;

/// The most parameters, whether defined or not.
pub const MAX_PARAMETERS: usize = 200;

/// The most `draw` lines.
pub(super) const MAX_SHAPES: usize = 200;

/// The most `constraint` lines.
pub(super) const MAX_CONSTRAINTS: usize = 64;

/// The most `plot` lines.
pub(super) const MAX_PLOTS: usize = 12;

/// A bound that a system has passed.
#[derive(Clone, Copy, Debug, PartialEq, Eq, thiserror::Error)]
pub enum Limit {
    #[error("There are more coordinates than the limit of {MAX_COORDINATES}.")]
    Coordinates,
    #[error("There are more parameters than the limit of {MAX_PARAMETERS}.")]
    Parameters,
    #[error("There are more draw lines than the limit of {MAX_SHAPES}.")]
    Shapes,
    #[error("There are more constraints than the limit of {MAX_CONSTRAINTS}.")]
    Constraints,
    #[error("There are more plot lines than the limit of {MAX_PLOTS}.")]
    Plots,
    #[error("The equations grow past the limit of 200,000 operations.")]
    Operations,
}
