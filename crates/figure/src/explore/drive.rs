//! A drive that shows a system's resonance.

use crate::stage::Stage;
use actio_formula::number::round;
use actio_query::Pending;
use actio_scene::force::Sine;
use std::f64::consts::TAU;

/// The quality factor that the damping gives: a clear peak, which settles in a few swings.
const QUALITY: f64 = 5.0;
/// The amplitude at resonance, as a share of a typical change of the coordinate.
const SWING: f64 = 0.25;
/// Without a frequency of its own, the system is driven so many times in a window.
const CYCLES: f64 = 5.0;

/// A sine on the chosen coordinate, a little below the frequency of its small swings.
pub fn gentle_drive(stage: &Stage) -> Result<Sine, Pending> {
    let system = stage.system();
    let (i, n) = (stage.coordinate(), system.dimension());
    let rest = stage.rest()?.unwrap_or_else(|| system.initial().q.to_vec());
    let or = |value: f64, usual: f64| if value.is_normal() { value } else { usual };
    let mass = or(
        system.fibre(0.0, &rest, &vec![0.0; n]).mass()[i * n + i].abs(),
        1.0,
    );
    let stiffness = system.landscape(0.0, &rest).stiffness()[i * n + i];
    let natural = or((stiffness / mass).sqrt(), CYCLES * TAU / stage.run.duration);
    let damping = mass * natural / QUALITY;
    Ok(Sine {
        strength: round(damping * natural * SWING * stage.length(i), 2),
        frequency: round(0.8 * natural, 2),
        damping: round(damping, 2),
    })
}
