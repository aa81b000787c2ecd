//! What to do where a view cannot take a system's constraints into account.

use crate::tr;
use actio_mechanics::{ConstraintKind, System};

/// How to rewrite `system` without its constraint lines, as far as their kinds allow.
pub fn remedy(system: &System) -> String {
    let has = |kind| system.constraints().iter().any(|own| own.kind == kind);
    if has(ConstraintKind::Velocity) {
        tr!("Take out the constraint lines to see the system without them.")
    } else if has(ConstraintKind::OneSided) {
        tr!("Take out the constraint lines to see the free flight between contacts.")
    } else {
        tr!(
            "Write the system in coordinates that keep the constraint by themselves, as a pendulum's angle does."
        )
    }
}
