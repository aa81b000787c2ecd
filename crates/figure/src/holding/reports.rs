//! The equations over the two tabs.

use super::stance::Stance;
use crate::blank::Blank;
use crate::canvas::Ink;
use crate::names::letter;
use crate::report::{NEGLIGIBLE, Report, amount, tuple};
use crate::stage::Stage;
use crate::tr;
use actio_mechanics::VirtualStep;
use glam::DVec2;

/// The step that the works are given for, as a share of a length.
const STEP: f64 = 0.1;

fn why_several(stance: &Stance) -> String {
    let leeway = &stance.set.leeway;
    match stance.set.corners().len() {
        0 => tr!("No force on these two coordinates alone holds the system here."),
        1 => tr!("No constraint takes any force here, so just one force holds the system."),
        _ if leeway.releases.is_empty() => tr!(
            "The constraint takes up any force that does no work in an allowed step. So many forces hold this one position."
        ),
        _ => tr!(
            "A one-sided constraint acts in one direction only. So the forces that hold this position end where its own force is zero."
        ),
    }
}

/// The force and that of the constraints together match the slope of the potential.
pub(crate) fn reaction_report(stage: &Stage) -> Result<Report, Blank> {
    let stance = Stance::of(stage)?;
    let Stance { view, set, .. } = &stance;
    let mut report = Report::saying(why_several(&stance));
    let force = stance.force();
    let written = |force: DVec2| {
        let is_rounding = force.abs().cmplt(NEGLIGIBLE * set.scale());
        let force = DVec2::select(is_rounding, DVec2::ZERO, force);
        tuple(&force.to_array()[..view.lengths.len().min(2)])
    };
    let system = stage.system();
    let slope = format!(
        "∂{}/∂{}",
        stage.letters().potential,
        view.position_name(stage)
    );
    let (sign, reaction) = if set.holds(force) {
        ("=", set.unaided - force)
    } else {
        ("≠", DVec2::ZERO)
    };
    report
        .term("", Ink::Force, letter(system, "f F"))
        .saying(tr!("your force"), written(force));
    report
        .term("+", Ink::Reaction, letter(system, "R N Z"))
        .saying(tr!("constraint force"), written(reaction));
    report
        .term(sign, Ink::Energy, slope)
        .saying(tr!("slope of the potential"), written(set.unaided));
    Ok(report)
}

/// The step that tells most about the force, with the sign between its work and its rise, and why.
fn telling_step(stance: &Stance) -> Option<(&VirtualStep, &'static str, String)> {
    let Stance { view, set, .. } = stance;
    let work = |step: &VirtualStep| stance.force().dot(view.flattened(step.shift));
    let differs = |step: &&VirtualStep| set.tells_apart(work(step), step.rise);
    let gains = |step: &&VirtualStep| differs(step) && work(step) > step.rise;
    let (steps, releases) = (&set.leeway.steps, &set.leeway.releases);
    Some(if let Some(step) = steps.iter().find(differs) {
        let why =
            tr!("They differ for an allowed step, so this force does not hold the system here.");
        (step, "≠", why)
    } else if let Some(step) = releases.iter().find(gains) {
        let why = tr!(
            "In the step that goes one way only, the work exceeds the rise. So the system leaves the constraint."
        );
        (step, ">", why)
    } else if let Some(step) = steps.first() {
        let why = if releases.is_empty() {
            tr!("They are equal for every allowed step, so this force holds the system.")
        } else {
            tr!(
                "They are equal along the constraint, and no step off it gains. So this force holds the system."
            )
        };
        (step, "=", why)
    } else {
        let why = tr!(
            "The step goes one way only, and its work does not exceed the rise. So this force holds the system."
        );
        (releases.first()?, "≤", why)
    })
}

/// The work of the force and the rise of the potential, in a step that the constraints allow.
pub(crate) fn allowed_work_report(stage: &Stage) -> Result<Report, Blank> {
    let stance = Stance::of(stage)?;
    let Some((step, sign, why)) = telling_step(&stance) else {
        return Ok(Report::saying(tr!(
            "The constraints allow no step here, so every force holds the system."
        )));
    };
    let Stance { view, set, .. } = &stance;
    let product = |&i: &usize| {
        let names = stage.names_of(i);
        format!("{} {}", names.f, stage.shift_of(&names))
    };
    let products: Vec<String> = view.pair[..view.lengths.len().min(2)]
        .iter()
        .map(product)
        .collect();
    let written = |work: f64| amount(STEP * work, set.work);
    let work = stance.force().dot(view.flattened(step.shift));
    let letters = stage.letters();
    let mut report = Report::saying(why);
    report
        .term("", Ink::Force, products.join(" + "))
        .saying(tr!("work of the force"), written(work));
    report
        .term(sign, Ink::Energy, letters.variation + &letters.potential)
        .saying(tr!("rise of the potential"), written(step.rise));
    Ok(report)
}
