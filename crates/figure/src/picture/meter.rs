//! How a constraint's force is read as one number, and what it is called.
//!
//! The whole normal would overstate it: a string that holds two blocks has a normal of length √2.

use super::drawing::{Drawing, Source};
use super::linkage::{AGREEMENT, Linkage, Push};
use crate::stage::Stage;
use crate::tr;
use crate::words::caption;
use actio_mechanics::{State, System};

/// The states of a window in which a reading is tried.
const TRIALS: usize = 4;

/// The components of a normal that make up a constraint's force on one body.
pub(crate) struct Meter {
    coordinates: Vec<usize>,
    /// What it reads.
    pub name: String,
}

/// The comment of a constraint's line, or else its number.
pub(super) fn name_of(system: &System, constraint: usize) -> String {
    match (
        &system.constraints()[constraint].label,
        system.constraints(),
    ) {
        (Some(label), _) => caption(label),
        (None, [_]) => tr!("constraint force"),
        (None, _) => tr!("constraint {0}", constraint + 1),
    }
}

fn length(normal: &[f64], coordinates: &[usize]) -> f64 {
    let squares = coordinates.iter().map(|&i| normal[i] * normal[i]);
    squares.sum::<f64>().sqrt()
}

/// The lengths among the coordinates whose components make up the force on a drawn body, in every
/// trial. Of several bodies it takes the one that gets least, as the free end of a tackle does.
fn on_a_body(linkages: &[Linkage], normals: &[&[f64]], lengths: &[usize]) -> Option<Vec<usize>> {
    let mut found: Option<Vec<usize>> = None;
    for (linkage, normal) in linkages.iter().zip(normals) {
        let weaker = |a: &Push, b: &Push| a.force.length().total_cmp(&b.force.length());
        let push = linkage.pushes(normal).into_iter().min_by(weaker)?;
        let rates = &linkage.sites[push.site].rates;
        let is_unit = |&i: &usize| (rates[i].length() - 1.0).abs() < AGREEMENT;
        let own = found.get_or_insert_with(|| lengths.iter().copied().filter(is_unit).collect());
        if (length(normal, own) / push.force.length() - 1.0).abs() > AGREEMENT {
            return None;
        }
    }
    found
}

/// The only coordinate that it acts on, or else a length on which its force is the multiplier.
fn on_a_coordinate(normals: &[&[f64]], lengths: &[usize]) -> Option<usize> {
    let is_involved = |&i: &usize| normals.iter().any(|normal| normal[i] != 0.0);
    let involved: Vec<usize> = (0..normals[0].len()).filter(is_involved).collect();
    let is_unit = |&i: &usize| normals.iter().all(|normal| normal[i].abs() == 1.0);
    match involved[..] {
        [only] => Some(only),
        _ => lengths.iter().copied().find(is_unit),
    }
}

impl Meter {
    /// One for each constraint of the stage's system.
    pub fn all(stage: &Stage) -> Vec<Self> {
        let (system, run) = (stage.system(), &stage.run);
        // The middles of equal parts, since a start is often a special state.
        let share = |k: usize| (k as f64 + 0.5) / TRIALS as f64;
        let state = |k| stage.state(run.start + share(k) * (run.reach() - run.start));
        let states: Vec<State> = (0..TRIALS).map(state).collect();
        let mut linkages = Vec::new();
        if let Some(source) = Source::of(system) {
            let drawing = Drawing::new(stage, source);
            linkages.extend(states.iter().map(|state| Linkage::of(&drawing, state)));
        }
        let gaps_in = |state: &State| system.gaps(state.t, &state.q, &state.v);
        let gaps: Vec<_> = states.iter().map(gaps_in).collect();
        let all = 0..system.dimension();
        let lengths: Vec<usize> = all.clone().filter(|&i| !stage.is_angle(i)).collect();
        let meter = |constraint: usize| {
            let normals: Vec<&[f64]> = gaps.iter().map(|own| &own[constraint].normal[..]).collect();
            let name = name_of(system, constraint);
            let (coordinates, name) = match on_a_body(&linkages, &normals, &lengths) {
                Some(coordinates) => (coordinates, name),
                None => match on_a_coordinate(&normals, &lengths) {
                    Some(i) => (vec![i], tr!("{0}, on {1}", name, stage.names_of(i).q)),
                    None => (all.clone().collect(), tr!("{0}, on all coordinates", name)),
                },
            };
            Self { coordinates, name }
        };
        (0..system.constraints().len()).map(meter).collect()
    }

    /// The force for a multiplier of 1.
    pub fn read(&self, normal: &[f64]) -> f64 {
        length(normal, &self.coordinates)
    }
}
