//! Energies that were written in other coordinates, on the way to a Lagrangian that lacks them.

use super::custom::Custom;
use super::key::Key;
use super::note::Note;
use super::shape::{names, pieces};
use super::sheet::{Entry, Sheet};
use super::uses::{reached, with_velocity};
use actio_formula::{Kind, Remark, Span};
use rustc_hash::FxHashSet;

/// Drops the unused energies if one has a velocity of a name that L does not hold, as that would
/// be a coordinate without inertia.
pub(super) fn drop_energies(sheet: &mut Sheet, notes: &mut Vec<Remark<Note>>) {
    let idle = idle_energies(sheet).unwrap_or_default();
    let Some(first) = idle.first() else {
        return;
    };
    let is_in_idle = |span: Span| {
        let before = &idle[..idle.partition_point(|entry| entry.line.span.start <= span.start)];
        before
            .last()
            .is_some_and(|entry| span.end <= entry.line.span.end)
    };
    notes.retain(|note| !is_in_idle(note.span));
    let keys: Vec<Key> = idle.iter().map(|entry| entry.key.clone()).collect();
    let listed: Vec<String> = keys.iter().map(Key::to_string).collect();
    notes.push(first.remark(Note::IdleEnergies(listed.join(" and "))));
    sheet.remove(&keys);
}

fn idle_energies(sheet: &Sheet) -> Option<Vec<&Entry>> {
    let mut lagrangians = sheet.definitions().filter(|(_, line)| line.value.is_none());
    let (lagrangian, _) = lagrangians.rfind(|(name, _)| Custom::names_lagrangian(name))?;
    let mut idle: Vec<_> = sheet.definitions().collect();
    idle.retain(|(name, line)| line.value.is_none() && Custom::is_energy(name));
    if idle.is_empty() {
        return None;
    }
    let held = reached(sheet, [lagrangian]);
    let used: FxHashSet<&str> = sheet.formulas().flat_map(names).collect();
    idle.retain(|(name, _)| !used.contains(name));
    let is_foreign = |kind: &Kind| match kind {
        Kind::Name(name, 1..) => !held.contains(&**name) && sheet.definition(name).is_none(),
        _ => false,
    };
    let inside = idle.iter().flat_map(|(_, line)| pieces(&line.body));
    let has_foreign = inside.map(|piece| &piece.kind).any(is_foreign);
    if !has_foreign || !with_velocity(sheet).contains(lagrangian) {
        return None;
    }
    Some(idle.into_iter().map(|(_, line)| line).collect())
}
