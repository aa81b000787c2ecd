//! All the roles together.

use super::coordinates::coordinates;
use super::forces::Forces;
use super::lagrangian::Lagrangian;
use super::parameters::{Parameter, parameters};
use crate::text::limit::{Limit, MAX_PARAMETERS};
use crate::text::mention::Mentions;
use crate::text::mistake::Mistake;
use crate::text::note::Note;
use crate::text::sheet::Sheet;
use actio_formula::Remark;

/// The part that each name and line plays in the system.
pub(in crate::text) struct Roles<'a> {
    pub lagrangian: Lagrangian,
    /// There is at least one.
    pub coordinates: Vec<String>,
    pub forces: Forces<'a>,
    pub parameters: Vec<Parameter>,
}

impl<'a> Roles<'a> {
    /// The roles in `sheet`, whose names are used as in `mentions`. Choices go to `notes`.
    pub fn assign(
        sheet: &'a Sheet,
        mentions: &Mentions,
        notes: &mut Vec<Remark<Note>>,
    ) -> Result<Self, Remark<Mistake>> {
        if let Some(time) = sheet.definition("t") {
            return Err(time.remark(Mistake::TimeDefined));
        }
        let lagrangian = Lagrangian::find(sheet, mentions, notes)?;
        let coordinates = coordinates(sheet, &mentions.all)?;
        if coordinates.is_empty() {
            return Err(Remark::new(lagrangian.formula.span, Mistake::NoCoordinate));
        }
        let forces = Forces::find(sheet, &coordinates, mentions, notes)?;
        let parameters = parameters(sheet, &coordinates, &forces, &mentions.all);
        if parameters.len() > MAX_PARAMETERS {
            return Err(Remark::new(lagrangian.formula.span, Limit::Parameters));
        }
        Ok(Self {
            lagrangian,
            coordinates,
            forces,
            parameters,
        })
    }

    /// The sliders that have no line.
    pub fn undefined_sliders(&self, sheet: &Sheet) -> impl Iterator<Item = &str> {
        let sliders = self.parameters.iter().map(|slider| slider.name.as_str());
        sliders.filter(|name| sheet.definition(name).is_none())
    }
}
