//! Notes on lines that are valid, but seldom what their author meant.

use super::key::Key;
use super::mention::Mentions;
use super::note::{Intent, Note};
use super::roles::Roles;
use super::sheet::Entry;
use super::uses::has_derivative;
use actio_formula::name::parts;
use actio_formula::{Kind, Remark};

/// An initial angle from here up is more than a turn and a half, and so likely to be in degrees.
const LIKELY_DEGREES: f64 = 10.0;

/// The note on `entry`, if it looks like a slip.
pub(super) fn suspect(entry: &Entry, roles: &Roles, mentions: &Mentions) -> Option<Remark<Note>> {
    match &entry.key {
        Key::Name(name) => Some(entry.remark(unused(name, entry, roles, mentions)?)),
        Key::Initial(name, _) => match initial_velocity(name, roles, mentions) {
            Some(note) => Some(entry.remark(note)),
            None => Some(Remark::new(entry.body.span, degrees(name, entry)?)),
        },
    }
}

/// `v(0) = 1` for `x'(0) = 1`.
fn initial_velocity(name: &str, roles: &Roles, mentions: &Mentions) -> Option<Note> {
    let is_stray = name == "v" && roles.coordinates.len() > 1 && mentions.count(name) == 1;
    is_stray.then(|| Note::CoordinateNotVelocity {
        coordinate: other_coordinate(name, roles),
    })
}

/// `theta(0) = 30` for 30°.
fn degrees(name: &str, entry: &Entry) -> Option<Note> {
    let is_slip =
        matches!(entry.body.kind, Kind::Number(value) if may_be_degrees(&entry.key, value));
    is_slip.then(|| Note::RadiansNotDegrees(name.to_owned()))
}

/// Whether this is a large initial angle. No other note depends on the value of a slider.
pub(crate) fn may_be_degrees(key: &Key, value: f64) -> bool {
    let is_angle = matches!(key, Key::Initial(name, 0) if matches!(parts(name).0, "theta" | "phi"));
    is_angle && value >= LIKELY_DEGREES
}

/// A line that nothing uses, with a name that textbooks give a meaning.
fn unused(name: &str, entry: &Entry, roles: &Roles, mentions: &Mentions) -> Option<Note> {
    let is_formula = entry.value.is_none();
    let is_coordinate = |name| roles.coordinates.iter().any(|own| own == name);
    let intent = match parts(name) {
        (base, "0") if is_coordinate(base) => Intent::InitialValue(base.to_owned()),
        ("v", "0") => Intent::InitialVelocity(other_coordinate(name, roles)),
        ("F" | "Q", target) if is_formula && is_coordinate(target) => {
            Intent::Force(target.to_owned())
        }
        ("F" | "Q", _) if is_formula => Intent::Force(other_coordinate(name, roles)),
        ("D" | "R", "") if has_derivative(&entry.body) => {
            Intent::Dissipation(other_coordinate(name, roles))
        }
        ("H", "") if is_formula => Intent::Hamiltonian,
        _ => return None,
    };
    let is_used = mentions.count(name) > 0
        || entry.line.is_plotted
        || roles.lagrangian.name.as_deref() == Some(name)
        || roles.forces.target_of(entry).is_some();
    (!is_used).then(|| Note::Unused {
        name: name.to_owned(),
        intent,
    })
}

/// The coordinate to use in advice about `name`.
fn other_coordinate(name: &str, roles: &Roles) -> String {
    let other = roles.coordinates.iter().find(|&other| other != name);
    other.map_or("x", String::as_str).to_owned()
}
