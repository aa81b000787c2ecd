//! Which systems are too heavy for the page's own thread.

use actio_mechanics::System;

/// Operations in the equations. A chain of eight pendulums has more, and its queries add up to a tenth
/// of a second. The largest gallery system has under half as many.
const HEAVY_SIZE: usize = 600;

/// Whether even a quick query or a head start would hold the page up.
pub(crate) fn is_heavy(system: &System) -> bool {
    system.size() > HEAVY_SIZE
}
