//! Rewriting lines of a system text and leaving the rest as its author wrote it.

use super::assumption::Assumption;
use super::draft::Draft;
use super::key::{Key, is_force};
use super::sheet::Sheet;
use super::splice::{appended, moved};
use crate::error::{Error, Refusal, TextError};
use actio_formula::Span;
use actio_formula::syntax::{Head, Keyword, Line};

/// `text` after one [`Amendment::assign`].
pub fn assign(text: &str, name: &str, value: &str) -> Result<String, Error> {
    let mut amendment = Amendment::of(text)?;
    amendment.assign(name, value)?;
    Ok(amendment.text)
}

/// A text that takes any number of new lines, and is not cut anew for each.
pub struct Amendment {
    text: String,
    /// In the order of the text.
    places: Vec<Place>,
    /// Whether the lines that it takes for granted have been written out.
    is_complete: bool,
}

/// Where a line is.
struct Place {
    /// `None` for the list of coordinates.
    key: Option<Key>,
    span: Span,
    body: Span,
}

impl Amendment {
    /// Fails if `text` cannot be cut into lines.
    pub fn of(text: &str) -> Result<Self, Error> {
        let mut places = Vec::new();
        for line in lines(text)? {
            if !matches!(
                line.head,
                Head::Keyword(Keyword::Draw | Keyword::Constraint)
            ) {
                let (key, span, body) = (Key::of(&line.head), line.span, line.body.span);
                places.push(Place { key, span, body });
            }
        }
        Ok(Self {
            text: text.to_owned(),
            places,
            is_complete: false,
        })
    }

    /// The text as it now is.
    pub fn text(&self) -> &str {
        &self.text
    }

    /// Gives `name` the right-hand side `value`. An existing line keeps its label, and its range
    /// unless `value` brings one. The name `coordinates` sets that line, and `draw` adds one.
    pub fn assign(&mut self, name: &str, value: &str) -> Result<(), Error> {
        match name {
            "coordinates" => self.set_coordinates(value),
            "draw" => self.text = appended(&self.text, &format!("draw {value}")),
            _ => self.define(name, value)?,
        }
        Ok(())
    }

    fn set_coordinates(&mut self, names: &str) {
        let line = format!("coordinates {names}");
        let span = match self.places.iter().position(|place| place.key.is_none()) {
            Some(at) => self.replace(self.places[at].span, &line),
            None => self.append(&line),
        };
        let (key, body) = (None, span);
        self.add(Place { key, span, body });
    }

    fn define(&mut self, name: &str, value: &str) -> Result<(), Error> {
        let key = Key::read(name)?;
        let alone = format!("{name} = {value}");
        let [new] = &lines(&alone)?[..] else {
            return Err(Refusal::SecondDefinition.into());
        };
        // Such a line for one coordinate would say that the others are none.
        if key.defined().is_none() || key.may_be_force() {
            self.complete()?;
        }
        let (mut span, value_end) = self.write(&key, value, new.range.is_some());
        let in_text = |at: usize| value_end - (alone.len() - at).min(value.len());
        let body = Span::new(in_text(new.body.span.start), in_text(new.body.span.end));
        if span.end == value_end {
            // Without any comment that the value brings.
            span.end = in_text(new.span.end);
        }
        let key = Some(key);
        self.add(Place { key, span, body });
        Ok(())
    }

    /// Gives the span of the line that `value` is then in, and where the value ends.
    fn write(&mut self, key: &Key, value: &str, has_range: bool) -> (Span, usize) {
        let line = format!("{key} = {value}");
        let has_key = |place: &&Place| place.key.as_ref() == Some(key);
        let (old, start, new) = if let Some(old) = self.places.iter().rfind(has_key) {
            (old, old.body.start, value)
        } else if let Some(old) = self.same_force(key) {
            (old, old.span.start, &*line)
        } else {
            let span = self.append(&line);
            return (span, span.end);
        };
        let Place { span, body, .. } = *old;
        let end = if has_range { span.end } else { body.end };
        let value_end = self.replace(Span::new(start, end), new).end;
        let kept = span.end.saturating_sub(end);
        (Span::new(span.start, value_end + kept), value_end)
    }

    /// Writes out the lines that the text takes for granted.
    fn complete(&mut self) -> Result<(), Error> {
        let mut notes = Vec::new();
        if !self.is_complete
            && let Ok(sheet) = Sheet::read(&self.text, &mut notes)
            && let Some(assumption) = Assumption::of(&sheet, &notes)
        {
            *self = Self::of(&assumption.added_to(&self.text))?;
        }
        self.is_complete = true;
        Ok(())
    }

    /// With one force, `f` and `f_x` are the same line.
    fn same_force(&self, key: &Key) -> Option<&Place> {
        let new_name = key.defined().filter(|name| is_force(name))?;
        let mut forces = self.places.iter().filter_map(|place| {
            let name = place.key.as_ref()?.defined()?;
            is_force(name).then_some((name, place))
        });
        let (old_name, place) = forces.next()?;
        let either_is_bare = new_name == "f" || old_name == "f";
        (either_is_bare && forces.next().is_none()).then_some(place)
    }

    /// Puts `new` in the place of `old`, and says where it is. Lines that this touches are forgotten.
    fn replace(&mut self, old: Span, new: &str) -> Span {
        self.text = [&self.text[..old.start], new, &self.text[old.end..]].concat();
        let is_apart = |span: Span| span.end < old.start || span.start > old.end;
        self.places.retain(|place| is_apart(place.span));
        for place in &mut self.places {
            place.span = moved(place.span, old, new.len());
            place.body = moved(place.body, old, new.len());
        }
        Span::new(old.start, old.start + new.len())
    }

    /// Adds a `line`, and says where it is.
    fn append(&mut self, line: &str) -> Span {
        self.text = appended(&self.text, line);
        let end = self.text.len() - "\n".len();
        Span::new(end - line.len(), end)
    }

    fn add(&mut self, new: Place) {
        let is_before = |place: &Place| place.span.start < new.span.start;
        self.places
            .insert(self.places.partition_point(is_before), new);
    }
}

/// A line that gives something a formula, as it is written.
#[derive(Clone, Debug, PartialEq)]
pub struct Assignment<'a> {
    /// What it defines.
    pub key: Key,
    /// Its right-hand side.
    pub body: &'a str,
    /// What follows that, which is its range if it has one.
    pub tail: &'a str,
}

/// Those of a text, in order. There are none if it cannot be cut into lines.
pub fn assignments(text: &str) -> Vec<Assignment<'_>> {
    let mut assignments = Vec::new();
    for line in lines(text).unwrap_or_default() {
        if let Some(key) = Key::of(&line.head) {
            assignments.push(Assignment {
                key,
                body: line.body.span.of(text),
                tail: Span::new(line.body.span.end, line.span.end).of(text),
            });
        }
    }
    assignments
}

/// Those that are written, without any that a declaration implies.
fn lines(text: &str) -> Result<Vec<Line>, TextError> {
    #[cfg(test)]
    tests::BYTES_CUT.set(tests::BYTES_CUT.get() + text.len());
    let draft = Draft::of(text, &mut Vec::new());
    let mut lines = draft.map_err(|remark| TextError::of(remark, text))?.lines;
    lines.retain(|line| line.span.end <= text.len());
    Ok(lines)
}

#[cfg(test)]
mod tests {
    use super::*;
    use std::cell::Cell;

    thread_local! {
        pub static BYTES_CUT: Cell<usize> = const { Cell::new(0) };
    }

    #[test]
    fn a_range_stays_unless_the_value_brings_one() {
        let text = "m = 1 in 0..5 # mass";
        assert_eq!(assign(text, "m", "2").unwrap(), "m = 2 in 0..5 # mass");
        assert_eq!(
            assign(text, "m", "2 in 1..3").unwrap(),
            "m = 2 in 1..3 # mass"
        );
    }

    #[test]
    fn a_bare_force_takes_the_place_of_the_only_one() {
        assert_eq!(assign("f_x = 1", "f", "t").unwrap(), "f = t");
        assert_eq!(assign("f_x = 1", "f_y", "t").unwrap(), "f_x = 1\nf_y = t\n");
    }

    #[test]
    fn many_lines_cut_the_text_once() {
        let text: String = (0..200).map(|i| format!("a{i} = 1 # a weight\n")).collect();
        let mut amendment = Amendment::of(&text).unwrap();
        for i in 100..300 {
            amendment.assign(&format!("a{i}"), "25").unwrap();
        }
        assert_eq!(amendment.text().matches("= 25 # a weight").count(), 100);
        assert_eq!(amendment.text().matches("= 25\n").count(), 100);
        assert!(BYTES_CUT.get() < 2 * text.len());
    }

    #[test]
    fn lines_that_are_assigned_together_are_as_if_assigned_in_turn() {
        let text = "L = m θ̇² - k θ²\nm = 1 in 0..5 # mass\nf_θ = t; k = 2 # spring";
        let edits = [
            ("m", "2½"),
            ("m", "3 in 1..4"),
            ("k", " 10 # stiff"),
            ("ω", "7 in 0..9"),
            ("omega", "8"),
            ("f", "cos t"),
            ("f_theta", "1"),
            ("θ(0)", "1"),
            ("coordinates", "θ"),
            ("coordinates", "theta"),
            ("draw", "mass (θ, 0)"),
        ];
        for number in 0..edits.len().pow(3) {
            let chosen =
                [0, 1, 2].map(|place| edits[number / edits.len().pow(place) % edits.len()]);
            let mut together = Amendment::of(text).unwrap();
            let mut in_turn = text.to_owned();
            for (name, value) in chosen {
                together.assign(name, value).unwrap();
                in_turn = assign(&in_turn, name, value).unwrap();
            }
            assert_eq!(together.text(), in_turn, "{chosen:?}");
        }
    }
}
