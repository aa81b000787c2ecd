//! Keeping labels inside their board and off each other.
//!
//! Labels are placed in the order of their [`Role`]s. A name that is in the way goes to the nearest
//! free place, so it slides along what it meets and does not jitter. A number is left out instead,
//! since it would be wrong anywhere else. The result depends on the present marks alone.

use super::label::{Label, Ruler};
use super::mark::{Mark, Role};
use super::paint::{TEXT_HEIGHT, wrap};
use super::rect::Rect;
use super::sketch::Sketch;
use glam::{DVec2, dvec2};

/// What a label keeps clear beside and over it, in pixels. Its room has space for tall letters.
const CLEARANCE: DVec2 = dvec2(4.0, 0.5);
/// What it keeps from the border, for slanted letters and subscripts.
const BORDER: f64 = 2.0;
/// A name that would have to move further than this, in pixels, takes the place of ticks instead.
const NEARBY: f64 = 36.0;
/// One that would have to move further than this would seem to name something else, and is left out.
const FARTHEST: f64 = 90.0;
/// More than the rounding of a label that is set against another.
const SLACK: f64 = 1e-6;
/// The dots that a moved name keeps off have these diameters: neither specks nor glows.
const DOT_SIZES: std::ops::Range<f64> = 6.0..16.0;

/// The room that the labels of a picture have taken.
#[derive(Clone)]
pub struct Layout {
    board: Rect,
    taken: Vec<Rect>,
}

/// A label that is yet to be placed.
struct Claim {
    /// That of its mark.
    index: usize,
    role: Role,
    rect: Rect,
    /// What it must stay inside.
    bounds: Rect,
}

impl Layout {
    /// For an empty board of this size.
    pub fn new(size: DVec2) -> Self {
        let min = DVec2::ZERO;
        Self {
            board: Rect { min, max: size },
            taken: Vec::new(),
        }
    }

    /// Places the labels of `sketch` round those that are placed already, which stay as they are.
    pub fn with(&self, sketch: &mut Sketch, ruler: Ruler) -> Self {
        break_long_lines(&mut sketch.marks, self.board.inset(BORDER), ruler);
        let claims = self.claims(&sketch.marks, ruler);
        let places = self.places(&claims, &dots(&sketch.marks));
        let mut layout = self.clone();
        for (claim, place) in claims.iter().zip(places).rev() {
            match (place, &mut sketch.marks[claim.index]) {
                (Some(rect), Mark::Text { at, .. }) => *at += rect.min - claim.rect.min,
                _ => _ = sketch.marks.remove(claim.index),
            }
            layout.taken.extend(place);
        }
        layout
    }

    fn claims(&self, marks: &[Mark], ruler: Ruler) -> Vec<Claim> {
        let mut bounds = self.board;
        let mut claims = Vec::new();
        for (index, mark) in marks.iter().enumerate() {
            if let Mark::Clip(clip) = *mark {
                bounds = clip.unwrap_or(self.board);
            } else if let Some(Label { role, rect, .. }) = Label::of(mark, ruler) {
                claims.push(Claim {
                    index,
                    role,
                    rect,
                    bounds,
                });
            }
        }
        claims
    }

    /// Where each claim ends up, unless it is left out.
    fn places(&self, claims: &[Claim], dots: &[Rect]) -> Vec<Option<Rect>> {
        let mut places: Vec<Option<Rect>> = vec![None; claims.len()];
        let mut all = self.taken.clone();
        let mut names = self.taken.clone();
        for role in [Role::Axis, Role::Tick, Role::Name, Role::Level] {
            for (at, claim) in claims
                .iter()
                .enumerate()
                .filter(|(_, own)| own.role == role)
            {
                let is_name = matches!(role, Role::Axis | Role::Name);
                let place = claim.inside().and_then(|rect| match rect {
                    _ if is_free(rect, &all) => Some(rect),
                    _ if is_name => claim.aside(rect, [&all, &names], dots),
                    _ => None,
                });
                if let Some(rect) = place.filter(|_| is_name) {
                    names.push(rect);
                    for covered in &mut places {
                        covered.take_if(|covered| !is_free(rect, &[*covered]));
                    }
                }
                all.extend(place);
                places[at] = place;
            }
        }
        places
    }
}

impl Claim {
    /// Its room, brought within its bounds. `None` if what it labels is out of sight.
    fn inside(&self) -> Option<Rect> {
        let room = self.bounds.inset(BORDER);
        let min = self.rect.min.min(room.max - self.rect.size()).max(room.min);
        let is_in_sight = self.rect.overlaps(self.bounds.inset(-NEARBY));
        is_in_sight.then(|| self.rect.shifted(min - self.rect.min))
    }

    /// A free place for a name that would have stood at `rect`.
    fn aside(&self, rect: Rect, [all, names]: [&[Rect]; 2], dots: &[Rect]) -> Option<Rect> {
        let room = self.bounds.inset(BORDER - SLACK);
        nearest_free(rect, room, &[all, dots].concat(), NEARBY)
            .or_else(|| nearest_free(rect, room, names, FARTHEST))
    }
}

fn with_clearance(rect: Rect) -> Rect {
    rect.trimmed(-CLEARANCE, -CLEARANCE)
}

fn is_free(rect: Rect, taken: &[Rect]) -> bool {
    let wanted = with_clearance(rect).inset(SLACK);
    !taken.iter().any(|other| other.overlaps(wanted))
}

/// The least move within `reach` that frees `rect`. Along each axis such a move is either none, or
/// just enough to clear one of the obstacles.
fn nearest_free(rect: Rect, room: Rect, taken: &[Rect], reach: f64) -> Option<Rect> {
    let wanted = with_clearance(rect);
    let mut near = taken.to_vec();
    near.retain(|other| other.overlaps(wanted.inset(-reach)));
    let mut escapes = vec![DVec2::ZERO];
    for other in &near {
        escapes.extend([other.min - wanted.max, other.max - wanted.min]);
    }
    let mut nearest = None;
    let mut least = reach;
    for across in &escapes {
        for down in &escapes {
            let shift = dvec2(across.x, down.y);
            let moved = rect.shifted(shift);
            let is_inside = room.contains(moved.min) && room.contains(moved.max);
            if shift.length() < least && is_inside && is_free(moved, &near) {
                (nearest, least) = (Some(moved), shift.length());
            }
        }
    }
    nearest
}

/// The room of each dot that marks a point.
fn dots(marks: &[Mark]) -> Vec<Rect> {
    let room = |mark: &Mark| match mark {
        Mark::Dots(centres, pen) if centres.len() == 1 && DOT_SIZES.contains(&pen.width) => {
            Some(Rect::about(centres[0], 0.5 * pen.width))
        }
        _ => None,
    };
    marks.iter().filter_map(room).collect()
}

/// Replaces each text that is wider than `room` by its lines.
fn break_long_lines(marks: &mut Vec<Mark>, room: Rect, ruler: Ruler) {
    for index in (0..marks.len()).rev() {
        let Mark::Text {
            at,
            anchor,
            ref text,
            ink,
            size,
            role,
        } = marks[index]
        else {
            continue;
        };
        if ruler(text, size) <= room.size().x {
            continue;
        }
        let lines = wrap(text, room.size().x, &|line| ruler(line, size));
        let pitch = TEXT_HEIGHT * size + CLEARANCE.y;
        let top = at.y - anchor.down * pitch * (lines.len() - 1) as f64;
        marks.remove(index);
        for (number, text) in lines.into_iter().enumerate() {
            let at = at.with_y(top + pitch * number as f64);
            marks.insert(
                index + number,
                Mark::Text {
                    at,
                    anchor,
                    text,
                    ink,
                    size,
                    role,
                },
            );
        }
    }
}

#[cfg(test)]
mod tests {
    use super::super::ink::Ink;
    use super::super::label::tests::ruler;
    use super::super::mark::Anchor;
    use super::*;

    const SIZE: DVec2 = dvec2(200.0, 100.0);

    /// Each is 12 pixels high, with its top left corner at the point.
    fn sketch(labels: &[(Role, [f64; 2], &str)]) -> Sketch {
        let mut sketch = Sketch::default();
        for &(role, at, text) in labels {
            sketch.write(
                role,
                at.into(),
                Anchor::TOP_LEFT,
                text.into(),
                Ink::Text,
                10.0,
            );
        }
        sketch
    }

    fn corners(layout: &Layout, labels: &[(Role, [f64; 2], &str)]) -> Vec<[f64; 2]> {
        let mut sketch = sketch(labels);
        layout.with(&mut sketch, &ruler);
        let labels = sketch
            .marks
            .iter()
            .filter_map(|mark| Label::of(mark, &ruler));
        labels.map(|label| label.rect.min.into()).collect()
    }

    #[test]
    fn a_label_is_brought_inside_unless_its_subject_is_out_of_sight() {
        let labels = [
            (Role::Name, [190.0, -5.0], "abc"),
            (Role::Name, [900.0, 50.0], "far"),
        ];
        assert_eq!(corners(&Layout::new(SIZE), &labels), [[168.0, 2.0]]);
    }

    #[test]
    fn a_name_moves_for_an_axis_and_a_number_goes_for_a_name() {
        let labels = [
            (Role::Level, [50.0, 65.0], "1"),
            (Role::Name, [50.0, 52.0], "name"),
            (Role::Axis, [50.0, 50.0], "axis"),
            (Role::Tick, [60.0, 45.0], "2"),
        ];
        assert_eq!(
            corners(&Layout::new(SIZE), &labels),
            [[50.0, 62.5], [50.0, 50.0]]
        );
    }

    #[test]
    fn a_name_with_nowhere_to_go_takes_the_place_of_a_tick() {
        let labels = [(Role::Tick, [2.0, 2.0], "1"), (Role::Name, [2.0, 2.0], "a")];
        let mut sketch = sketch(&labels);
        Layout::new(dvec2(20.0, 20.0)).with(&mut sketch, &ruler);
        assert!(matches!(&sketch.marks[..], [Mark::Text { text, .. }] if text == "a"));
    }

    #[test]
    fn a_long_remark_is_broken_into_lines() {
        let labels = [(Role::Name, [2.0, 20.0], "others held as they start")];
        assert_eq!(
            corners(&Layout::new(SIZE), &labels),
            [[2.0, 20.0], [2.0, 32.5]]
        );
    }

    #[test]
    fn a_name_that_passes_through_another_jumps_only_once() {
        let backdrop =
            Layout::new(SIZE).with(&mut sketch(&[(Role::Axis, [50.0, 50.0], "axis")]), &ruler);
        let at = |step: u8| {
            corners(
                &backdrop,
                &[(Role::Name, [55.0, 20.3 + 0.5 * f64::from(step)], "now")],
            )[0]
        };
        let is_jump = |&step: &u8| DVec2::from(at(step)).distance(at(step + 1).into()) > 0.6;
        assert_eq!((0..120).filter(is_jump).count(), 1);
    }
}
