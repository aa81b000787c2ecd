//! The surface that the scene's sections cut.

use crate::blank::{Blank, Reason};
use crate::report::Report;
use crate::stage::Stage;
use crate::tr;
use actio_formula::number::brief;
use actio_mechanics::System;
use actio_mechanics::analysis::Cut;
use actio_query::explore::{Cutting, NotPeriodic, Surface};

/// The one that suits the system.
pub(super) fn surface(stage: &Stage) -> Result<Surface, Blank> {
    stage.require_motion()?;
    let answer = stage.ask(Cutting {
        coordinate: stage.coordinate(),
        ranges: stage.for_coordinates(Stage::configurations),
        angles: stage.for_coordinates(Stage::is_angle),
        bottom: stage.rest()?,
    })?;
    Ok((*answer).map_err(|NotPeriodic| Reason::NotPeriodic)?)
}

fn level_in_words(stage: &Stage, coordinate: usize, level: f64, energy: f64) -> String {
    let start = tr!(
        "A dot each time {0} rises through {1}. All these motions start with the energy {2}.",
        stage.names_of(coordinate).q,
        brief(level, 3),
        brief(energy, 4)
    );
    if stage.system().is_forced() {
        format!("{start} {}", tr!("The force may then change the energy."))
    } else if may_lose_energy(stage.system()) {
        format!("{start} {}", tr!("Impacts may then change the energy."))
    } else {
        start
    }
}

/// Whether it has a contact that is not elastic, or that grips.
fn may_lose_energy(system: &System) -> bool {
    let start = system.initial();
    let gaps = system.gaps(0.0, &start.q, &start.v);
    let mut pairs = system.constraints().iter().zip(gaps);
    pairs.any(|(own, gap)| own.tie.is_some() || (own.sense != 0.0 && gap.bounce != 1.0))
}

/// The same in a few words.
pub(super) fn flashes(stage: &Stage, cut: Cut) -> String {
    match cut {
        Cut::Level {
            coordinate, level, ..
        } => tr!(
            "a flash each time {0} rises through {1}",
            stage.names_of(coordinate).q,
            brief(level, 3)
        ),
        _ => tr!("a flash in each period of the drive"),
    }
}

/// Dust means chaos only if a point of the plane fixes the whole state.
fn how_to_read(system: &System, surface: Surface) -> String {
    let is_energy_fixed = surface.is_level() && !system.is_forced() && !may_lose_energy(system);
    if system.dimension() == 1 + usize::from(is_energy_fixed) {
        tr!(
            "Curves and lone dots are order, and so are dots that close in on one. Only dust that never settles is chaos."
        )
    } else {
        tr!(
            "The plane shows only part of the state, so curves may cross, and dust need not be chaos."
        )
    }
}

/// When a dot is made, and what the dots mean.
pub(crate) fn section_report(stage: &Stage) -> Result<Report, Blank> {
    let surface = surface(stage)?;
    let when = match surface.cut {
        Cut::Strobe(period) => tr!(
            "One dot at each multiple of the time {0}, after which the drive repeats.",
            brief(period, 4)
        ),
        Cut::Level {
            coordinate, level, ..
        } => level_in_words(stage, coordinate, level, surface.energy),
        Cut::Peak(_) => return Err(Reason::TrivialSection.into()),
    };
    let meaning = how_to_read(stage.system(), surface);
    Ok(Report::saying(format!("{when} {meaning}")))
}
