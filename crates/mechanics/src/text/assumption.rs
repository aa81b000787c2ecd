//! The lines that a pasted text takes for granted, where it does not say what moves.

use super::angle::{
    differentiated, hidden_angles, hidden_positions, is_named_as_angle, is_named_as_position,
};
use super::mention::{Mention, mentions};
use super::note::Note;
use super::shape::{names, pieces, plain_name};
use super::sheet::Sheet;
use super::splice::appended;
use super::uses::has_derivative;
use super::velocity::named_velocities;
use actio_formula::name::parts;
use actio_formula::{Expr, Kind, Remark, Sort, Span};
use rustc_hash::FxHashSet;

/// These may well multiply the time, as in cos(ω(t)).
const RATES: [&str; 5] = ["omega", "Omega", "w", "v", "u"];

/// Lines that are read as if they followed the text.
pub(super) struct Assumption {
    /// With semicolons between them.
    lines: String,
    /// The first place that calls for them.
    span: Span,
}

impl Assumption {
    /// What `sheet`, with these `notes` on its formulas, needs.
    pub fn of(sheet: &Sheet, notes: &[Remark<Note>]) -> Option<Self> {
        if sheet.declared.is_some() {
            return None;
        }
        // Friction that is added later must not change how L reads.
        let mut energies = sheet.entries.iter().filter(|line| !line.key.may_be_force());
        let found = if energies.any(|line| has_derivative(&line.body)) {
            coordinates(sheet, notes)
        } else {
            let line = |(word, position, span)| (format!("{word} = {position}'"), span);
            named_velocities(sheet).into_iter().map(line).collect()
        };
        let span = found.first()?.1;
        let mut seen = FxHashSet::default();
        let mut lines: Vec<String> = found.into_iter().map(|(line, _)| line).collect();
        lines.retain(|line| seen.insert(line.clone()));
        let lines = lines.join("; ");
        Some(Self { lines, span })
    }

    /// `text` with the lines written out.
    pub fn added_to(&self, text: &str) -> String {
        appended(text, &self.lines)
    }

    /// The note that tells of them.
    pub fn note(self) -> Remark<Note> {
        Remark::new(self.span, Note::Assumed(self.lines))
    }
}

/// `theta(0) = 0` for the θ of `X = l sin(theta)`, if X' is all that moves, or if it is θ(t).
fn coordinates(sheet: &Sheet, notes: &[Remark<Note>]) -> Vec<(String, Span)> {
    let mentions = mentions(sheet);
    let is_undefined = |name: &str| sheet.definition(name).is_none();
    let is_coordinate = |mention: &Mention| mention.moves && is_undefined(mention.name);
    let has_coordinate = mentions.iter().any(is_coordinate);
    let mut found = written_with_time(sheet, notes);
    let may_be_factor = |name: &str| has_coordinate && RATES.contains(&parts(name).0);
    found.retain(|(name, _)| is_undefined(name) && !may_be_factor(name));
    if has_coordinate {
        found.extend(in_still_rates(sheet, &mentions));
    } else if found.is_empty() {
        found = likely_coordinates(sheet);
    }
    let line = |(name, span)| (format!("{name}(0) = 0"), span);
    found.into_iter().map(line).collect()
}

/// The hidden angles and positions. There are none for `s cos(theta)`, where θ may be a slope.
fn likely_coordinates(sheet: &Sheet) -> Vec<(&str, Span)> {
    let mut found = hidden_angles(sheet);
    found.retain(|(name, _)| is_named_as_angle(name));
    let positions = hidden_positions(sheet);
    if !found.is_empty() && positions.iter().any(|(name, _)| *name == "s") {
        return Vec::new();
    }
    found.extend(positions);
    found.order_by_key(|(_, span)| span.start);
    found
}

/// The positions in each `d/dt(…)` that would be zero without them, or else its angles.
fn in_still_rates<'a>(sheet: &'a Sheet, mentions: &[Mention]) -> Vec<(&'a str, Span)> {
    let moving = mentions.iter().filter(|mention| mention.moves);
    let moving: FxHashSet<&str> = moving.map(|mention| mention.name).collect();
    let may_move = |name: &str| {
        let is_formula = sheet
            .definition(name)
            .is_some_and(|line| line.value.is_none());
        name == "t" || is_formula || moving.contains(name)
    };
    let mut found = Vec::new();
    let mut end_of_rate = 0;
    for rate in sheet.entries.iter().flat_map(|line| pieces(&line.body)) {
        if !matches!(rate.kind, Kind::Rate(_)) || rate.span.start < end_of_rate {
            continue;
        }
        end_of_rate = rate.span.end;
        if !names(rate).any(may_move) {
            found.extend(customary_coordinates(rate));
        }
    }
    found.retain(|(name, _)| sheet.definition(name).is_none());
    found
}

/// The names in `formula` that are customary for positions, or else those for angles.
fn customary_coordinates(formula: &Expr) -> Vec<(&str, Span)> {
    let inside = pieces(formula).into_iter();
    let named = inside.filter_map(|piece| Some((plain_name(piece)?, piece.span)));
    let (positions, mut others): (Vec<_>, Vec<_>) =
        named.partition(|(name, _)| is_named_as_position(name));
    others.retain(|(name, _)| is_named_as_angle(name));
    if positions.is_empty() {
        others
    } else {
        positions
    }
}

/// The names that are followed by `(t)` in a formula that is differentiated.
fn written_with_time<'a>(sheet: &'a Sheet, notes: &[Remark<Note>]) -> Vec<(&'a str, Span)> {
    let is_timed = |note: &&Remark<Note>| {
        use actio_formula::Note::ProductWithTime;
        matches!(note.message, Note::Formula(ProductWithTime(_)))
    };
    let timed = notes.iter().filter(is_timed);
    let places: FxHashSet<usize> = timed.map(|note| note.span.start).collect();
    if places.is_empty() {
        return Vec::new();
    }
    let inside = differentiated(sheet).into_iter().flat_map(pieces);
    inside
        .filter(|piece| places.contains(&piece.span.start))
        .filter_map(|piece| Some((plain_name(piece)?, piece.span)))
        .collect()
}
