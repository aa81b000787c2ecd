//! Which names are sliders.

use super::forces::Forces;
use crate::text::mention::Mention;
use crate::text::sheet::Sheet;
use rustc_hash::FxHashSet;

/// Names that have a meaning without a line.
const BUILT_IN: [&str; 3] = ["t", "pi", "e"];

/// Where an undefined `g` starts, in m/s².
const GRAVITY: f64 = 9.81;

/// A name that stands for a number.
pub(in crate::text) struct Parameter {
    pub name: String,
    pub value: f64,
}

/// The names defined as numbers, other than forces, and then those left undefined.
pub(super) fn parameters(
    sheet: &Sheet,
    coordinates: &[String],
    forces: &Forces,
    mentions: &[Mention],
) -> Vec<Parameter> {
    let mut parameters = Vec::new();
    let mut add = |name: &str, value| {
        parameters.push(Parameter {
            name: name.to_owned(),
            value,
        })
    };
    for (name, entry) in sheet.definitions() {
        if let Some(value) = entry.value
            && forces.target_of(entry).is_none()
        {
            add(name, value);
        }
    }
    let mut taken = FxHashSet::from_iter(BUILT_IN);
    taken.extend(coordinates.iter().map(String::as_str));
    for &Mention { name, .. } in mentions {
        if sheet.definition(name).is_none() && taken.insert(name) {
            add(name, if name == "g" { GRAVITY } else { 1.0 });
        }
    }
    parameters
}
