//! The equation of the transformation, and what kind of map the Legendre map is.

use super::graphs::{critical_value, rise};
use super::transform::{speed, transform};
use crate::blank::Blank;
use crate::canvas::Ink;
use crate::report::{Report, amount};
use crate::stage::Stage;
use crate::tr;
use actio_formula::number::brief;
use actio_mechanics::{Regularity, Verdict};
use actio_query::legendre::{Classification, Touch, UsualRegularity};

fn meaning(regularity: Regularity) -> String {
    match regularity {
        Regularity::Hyperregular => tr!(
            "Each momentum has just one velocity, so the energy can be written in terms of the momentum. That is the Hamiltonian."
        ),
        Regularity::NotOneToOne => {
            tr!("Some momenta have several velocities, so the Hamiltonian has several branches.")
        }
        Regularity::NotOnto => {
            tr!("Some momenta have no velocity, so the Hamiltonian exists only for the others.")
        }
        _ => tr!(
            "The momenta do not fix the velocities, so there is no Hamiltonian: the Lagrangian is singular."
        ),
    }
}

/// What limits a verdict, unless it is proved everywhere.
fn reservation(verdict: &Verdict, fastest: f64) -> Option<String> {
    if verdict.is_proved {
        (!verdict.is_everywhere)
            .then(|| tr!("This holds at the initial position, and may not elsewhere."))
    } else {
        Some(tr!(
            "This was only checked at sampled velocities, up to {0} and along the axes beyond.",
            brief(fastest, 2)
        ))
    }
}

/// The start may be a special place, such as a pole, so it is set against the `usual` kind.
fn conclusion(verdict: &Verdict, usual: Option<Regularity>, fastest: f64) -> String {
    let is_singular = |kind| kind == Regularity::Singular;
    if is_singular(verdict.regularity) && usual.is_some_and(|usual| !is_singular(usual)) {
        tr!(
            "The momenta do not fix the velocities at the start, but the Lagrangian is not singular beside it."
        )
    } else {
        let meaning = meaning(verdict.regularity);
        match reservation(verdict, fastest) {
            Some(reservation) => format!("{meaning} {reservation}"),
            None => meaning,
        }
    }
}

/// H = p v − L at the chosen velocity, with the kind of map and how sure that is.
pub(crate) fn verdict(stage: &Stage) -> Result<Report, Blank> {
    let transform = transform(stage)?;
    let speeds = stage.for_coordinates(speed);
    let answer = stage.ask(Classification { speeds })?;
    let verdict = match answer.as_ref() {
        Ok(verdict) => verdict,
        Err(cause) => return Ok(Report::saying(cause)),
    };
    let usual = *stage.ask(UsualRegularity)?;
    let mut report = Report::saying(conclusion(verdict, usual, transform.velocities.high));
    let written = |touch: &Touch| {
        let scale = touch.lagrangian.abs();
        let rise = transform.p * touch.v;
        [touch.hamiltonian(), rise, touch.lagrangian].map(|value| amount(value, scale))
    };
    let values = transform.critical.first().map(written);
    let [energy, product, lagrangian] = values.unwrap_or_default();
    report
        .term("", Ink::Energy, critical_value(stage)?)
        .saying(tr!("energy"), energy);
    report
        .term("=", Ink::Momentum, rise(stage))
        .saying(tr!("momentum × velocity"), product);
    report
        .term("−", Ink::Text, stage.letters().lagrangian)
        .saying(tr!("Lagrangian"), lagrangian);
    Ok(report)
}
