//! How the inputs of a graph are shown.

/// The rank of what does not change.
pub(super) const CONSTANT_RANK: u8 = 0;

/// Terms from this rank up are ordered as a kinetic energy is.
pub(super) const VELOCITY_RANK: u8 = 3;

/// How to show one input of the graph.
#[derive(Clone, Debug, PartialEq)]
#[cfg_attr(feature = "serde", derive(serde::Serialize, serde::Deserialize))]
pub struct Symbol {
    /// In ASCII.
    pub name: String,
    /// How many time derivatives it carries.
    pub primes: u8,
    /// 0 for a constant, and 3 or more for a velocity. Terms of higher rank come first in a sum,
    /// and factors of higher rank last in a product.
    pub rank: u8,
    /// The place among factors of the same rank.
    pub order: usize,
}
