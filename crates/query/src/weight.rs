//! Which systems are too heavy for the page's own thread.

use actio_mechanics::System;

/// Operations in the equations. Every gallery system has far fewer.
const HEAVY_SIZE: usize = 2000;

/// Whether even a quick query or a head start would hold the page up.
pub(crate) fn is_heavy(system: &System) -> bool {
    system.size() > HEAVY_SIZE
}
