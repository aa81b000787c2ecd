//! Which lines are external forces.

use crate::text::mention::Mentions;
use crate::text::mistake::Mistake;
use crate::text::note::Note;
use crate::text::sheet::{Entry, Sheet};
use actio_formula::Remark;

/// The lines that are forces.
pub(in crate::text) struct Forces<'a> {
    /// For each coordinate, the line of the force on it.
    pub lines: Vec<Option<&'a Entry>>,
}

impl<'a> Forces<'a> {
    /// The lines `f_x`, or a lone `f` that no formula uses. There must be a coordinate.
    pub(super) fn find(
        sheet: &'a Sheet,
        coordinates: &[String],
        mentions: &Mentions,
        notes: &mut Vec<Remark<Note>>,
    ) -> Result<Self, Remark<Mistake>> {
        let line_for = |coordinate| sheet.definition(&format!("f_{coordinate}"));
        let mut forces = Self {
            lines: coordinates.iter().map(line_for).collect(),
        };
        for (name, entry) in sheet.definitions() {
            let is_used = || mentions.count(name) > 0;
            if name == "f" && is_used() {
                let coordinate = coordinates[0].clone();
                notes.push(entry.remark(Note::DefinitionNotForce { coordinate }));
            } else if name == "f" {
                forces.add_bare(entry, coordinates)?;
            } else if let Some(target) = name.strip_prefix("f_")
                && !coordinates.iter().any(|coordinate| coordinate == target)
                && !is_used()
            {
                return Err(entry.remark(Mistake::ForceOnNonCoordinate(target.to_owned())));
            }
        }
        Ok(forces)
    }

    /// Takes the line `f = …` as the force on the only coordinate.
    fn add_bare(
        &mut self,
        entry: &'a Entry,
        coordinates: &[String],
    ) -> Result<(), Remark<Mistake>> {
        let coordinate = coordinates[0].clone();
        match self.lines.as_mut_slice() {
            [only @ None] => {
                *only = Some(entry);
                Ok(())
            }
            [Some(_)] => Err(entry.remark(Mistake::ForceGivenTwice { coordinate })),
            _ => Err(entry.remark(Mistake::ForceWithoutCoordinate { coordinate })),
        }
    }

    /// The coordinate that `entry` is the force on.
    pub fn target_of(&self, entry: &Entry) -> Option<usize> {
        self.lines
            .iter()
            .position(|line| line.is_some_and(|line| line.key == entry.key))
    }
}
