//! What to do where a view cannot take a system's constraints into account.

use crate::tr;
use actio_mechanics::{ConstraintKind, System};

/// How to rewrite `system` without its constraint lines, as far as their kinds allow.
pub fn remedy(system: &System) -> String {
    let has = |kind| system.constraints().iter().any(|own| own.kind == kind);
    if has(ConstraintKind::Velocity) {
        tr!("To see the system unconstrained, press Edit and delete each “constraint” line.")
    } else if has(ConstraintKind::OneSided) {
        tr!(
            "To see the free flight between contacts, press Edit and delete each “constraint” line."
        )
    } else {
        tr!(
            "Write the system in coordinates that keep the constraint by themselves, as a pendulum's angle does."
        )
    }
}
