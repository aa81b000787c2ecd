//! Which names are coordinates.

use crate::inputs::MAX_COORDINATES;
use crate::text::key::Key;
use crate::text::limit::Limit;
use crate::text::mention::Mention;
use crate::text::mistake::Mistake;
use crate::text::sheet::Sheet;
use actio_formula::Remark;
use actio_formula::syntax::Listed;
use rustc_hash::FxHashSet;

/// The names on the `coordinates` line, or else the undefined names that move. There may be none.
pub(super) fn coordinates(
    sheet: &Sheet,
    mentions: &[Mention],
) -> Result<Vec<String>, Remark<Mistake>> {
    let candidates = sheet
        .declared
        .clone()
        .unwrap_or_else(|| undefined_and_moving(sheet, mentions));
    let mut names = Vec::new();
    for candidate in candidates {
        check_candidate(&candidate, &names, sheet)?;
        names.push(candidate.name);
    }
    for mention in mentions {
        if mention.moves && !names.iter().any(|name| name == mention.name) {
            check_may_move(mention, sheet)?;
        }
    }
    for entry in &sheet.entries {
        if let Key::Initial(_, 2..) = entry.key {
            return Err(entry.remark(Mistake::InitialAcceleration));
        }
    }
    Ok(names)
}

/// Each at its first use, whether or not it moves there.
fn undefined_and_moving(sheet: &Sheet, mentions: &[Mention]) -> Vec<Listed> {
    let mut unlisted: FxHashSet<&str> = mentions
        .iter()
        .filter(|mention| mention.moves && sheet.definition(mention.name).is_none())
        .map(|mention| mention.name)
        .collect();
    let mut listed = Vec::new();
    for mention in mentions {
        if unlisted.remove(mention.name) {
            listed.push(Listed {
                name: mention.name.to_owned(),
                span: mention.span,
            });
        }
    }
    listed
}

/// Whether `candidate` can be a coordinate after those `accepted`.
fn check_candidate(
    candidate: &Listed,
    accepted: &[String],
    sheet: &Sheet,
) -> Result<(), Remark<Mistake>> {
    let Listed { name, span } = candidate;
    if let Some(entry) = sheet.definition(name) {
        Err(entry.remark(Mistake::CoordinateDefined(name.clone())))
    } else if name == "t" {
        Err(Remark::new(*span, Mistake::TimeAsCoordinate))
    } else if accepted.contains(name) {
        Err(Remark::new(*span, Mistake::ListedTwice(name.clone())))
    } else if accepted.len() == MAX_COORDINATES {
        Err(Remark::new(*span, Limit::Coordinates))
    } else {
        Ok(())
    }
}

/// Apart from a coordinate, only a formula has a derivative, and nothing has an initial value.
fn check_may_move(mention: &Mention, sheet: &Sheet) -> Result<(), Remark<Mistake>> {
    let name = mention.name.to_owned();
    let is_initial = |primes| {
        let entry = sheet.initial(mention.name, primes);
        entry.is_some_and(|entry| entry.line.head_span == mention.span)
    };
    let mistake = match sheet.definition(mention.name) {
        None => Mistake::NotListed(name),
        Some(entry) if entry.value.is_some() => Mistake::NumberMoves(name),
        Some(_) if is_initial(0) || is_initial(1) => Mistake::InitialValueOfDefinition(name),
        Some(_) => return Ok(()),
    };
    Err(Remark::new(mention.span, mistake))
}
