//! Notes on names that look like coordinates, but have no velocity.

use super::angle::{
    differentiated, hidden_angles, hidden_positions, is_named_as_angle, is_named_as_position,
};
use super::mention::Mentions;
use super::note::Note;
use super::roles::Roles;
use super::script::Nature;
use super::shape::{names, pieces, plain_name};
use super::sheet::Sheet;
use actio_formula::name::parts;
use actio_formula::{Kind, Remark, Span};
use rustc_hash::FxHashSet;

/// There are none if a line lists the coordinates.
pub(super) fn notes(sheet: &Sheet, roles: &Roles, mentions: &Mentions) -> Vec<Remark<Note>> {
    if sheet.declared.is_some() {
        return Vec::new();
    }
    let mut open: FxHashSet<&str> = roles.undefined_sliders(sheet).collect();
    // A program that declares its functions of time has said what is constant.
    if roles
        .coordinates
        .iter()
        .any(|name| sheet.is_function_of_time(name))
    {
        let timed = sheet
            .symbols
            .iter()
            .filter(|each| each.nature == Nature::FunctionOfTime);
        let timed: FxHashSet<&str> = timed.map(|each| each.name.as_str()).collect();
        let constants = sheet
            .symbols
            .iter()
            .filter(|each| each.nature == Nature::Symbol);
        for constant in constants {
            let name = constant.name.as_str();
            if !timed.contains(name) {
                open.remove(name);
            }
        }
    }
    let mut notes = Vec::new();
    let mut add = |places: Vec<(&str, Span)>, note: fn(String) -> Note| {
        for (name, span) in places {
            if open.remove(name) {
                notes.push(Remark::new(span, note(name.to_owned())));
            }
        }
    };
    let functions = sheet
        .symbols
        .iter()
        .filter(|each| each.nature != Nature::Symbol);
    let functions = functions.map(|each| (each.name.as_str(), each.span));
    add(functions.collect(), Note::FunctionAsSlider);
    add(hidden_angles(sheet), Note::FixedAngle);
    add(hidden_positions(sheet), Note::FixedPosition);
    add(lookalikes(sheet, roles), Note::MissingVelocity);
    notes.extend(without_velocity(sheet, roles, mentions));
    notes
}

/// Each x, y and z in the Lagrangian or a potential, and each θ₂ beside a coordinate θ₁.
fn lookalikes<'a>(sheet: &'a Sheet, roles: &'a Roles) -> Vec<(&'a str, Span)> {
    let is_numbered = |name: &str| parts(name).1.parse::<u8>().is_ok_and(|index| index > 0);
    let has_sibling = |name: &str| {
        let is_sibling = |other: &String| parts(other).0 == parts(name).0 && is_numbered(other);
        let is_customary = is_named_as_angle(name) || is_named_as_position(name);
        is_customary && is_numbered(name) && roles.coordinates.iter().any(is_sibling)
    };
    let energies = ["T", "U", "V"].map(|name| sheet.definition(name));
    let plain = energies.into_iter().flatten();
    let bodies = plain
        .filter(|entry| entry.formals().is_empty())
        .map(|entry| &entry.body);
    bodies
        .chain([&roles.lagrangian.formula])
        .flat_map(pieces)
        .filter_map(|piece| Some((plain_name(piece)?, piece.span)))
        .filter(|(name, _)| matches!(*name, "x" | "y" | "z") || has_sibling(name))
        .collect()
}

/// The `k(0) = 2` that makes a coordinate of what L uses as a constant.
fn without_velocity(sheet: &Sheet, roles: &Roles, mentions: &Mentions) -> Vec<Remark<Note>> {
    let mut moving: FxHashSet<&str> = differentiated(sheet).into_iter().flat_map(names).collect();
    for piece in sheet.formulas().flat_map(pieces) {
        if let Kind::Name(name, 1..) = &piece.kind {
            moving.insert(name);
        }
    }
    // Without any velocity, the text is one for statics.
    if moving.is_empty() {
        return Vec::new();
    }
    let is_still = |name: &&String| {
        let is_in_formula = mentions.count(name) > 1;
        is_in_formula && !moving.contains(name.as_str())
    };
    let note = |name: &String| {
        let line = sheet.initial(name, 0)?;
        Some(line.remark(Note::CoordinateWithoutVelocity(name.clone())))
    };
    let still = roles.coordinates.iter().filter(is_still);
    still.filter_map(note).collect()
}
