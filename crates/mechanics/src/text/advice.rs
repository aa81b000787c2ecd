//! A note as the page shows it: in words, and with the edit that gives the other reading.

use super::splice::{appended, moved};
use actio_formula::{Edit, Sort, Span};

/// How something ambiguous in the text was read.
#[derive(Clone, Debug, PartialEq)]
pub struct Advice {
    /// The note.
    pub sentence: String,
    /// The first part of the text that it is about.
    pub span: Span,
    /// The way to the other reading, if one is plausible.
    pub offer: Option<Offer>,
}

/// A change to the text that takes one click.
#[derive(Clone, Debug, PartialEq)]
pub struct Offer {
    /// What it does, in a few words for a button.
    pub label: String,
    /// No two overlap.
    edits: Vec<Edit>,
    /// A line to add at the end.
    line: Option<String>,
}

impl Advice {
    /// Takes in the `offer` of the same note at another place.
    pub(super) fn absorb(&mut self, offer: Option<Offer>) {
        if let (Some(own), Some(other)) = (&mut self.offer, offer) {
            own.absorb(other);
        }
    }

    /// Whether it is about some of the text at `place`, or offers to change that.
    pub(crate) fn touches(&self, place: Span) -> bool {
        let mut edits = self.offer.iter().flat_map(|offer| &offer.edits);
        overlap(self.span, place) || edits.any(|edit| overlap(edit.span, place))
    }

    /// Moves its places, as `old` is replaced by so many bytes.
    pub(crate) fn follow_rewriting(&mut self, old: Span, length: usize) {
        self.span = moved(self.span, old, length);
        for edit in self.offer.iter_mut().flat_map(|offer| &mut offer.edits) {
            edit.span = moved(edit.span, old, length);
        }
    }
}

impl Offer {
    /// One that makes `edits`.
    pub(super) fn editing(label: impl Into<String>, edits: impl IntoIterator<Item = Edit>) -> Self {
        Self {
            label: label.into(),
            edits: edits.into_iter().collect(),
            line: None,
        }
    }

    /// One that adds `line` to the text.
    pub(super) fn adding(label: impl Into<String>, line: String) -> Self {
        Self {
            label: label.into(),
            edits: Vec::new(),
            line: Some(line),
        }
    }

    /// Makes the edits of `other` too, unless they collide with its own.
    fn absorb(&mut self, other: Offer) {
        let collide = |a: &Edit, b: &Edit| a.span == b.span || overlap(a.span, b.span);
        let is_free = |new: &Edit| !self.edits.iter().any(|own| collide(own, new));
        if other.edits.iter().all(is_free) {
            self.edits.extend(other.edits);
        }
    }

    /// The whole new text, from the `text` of the system that made the offer.
    pub fn applied_to(&self, text: &str) -> String {
        let mut edits: Vec<&Edit> = self.edits.iter().collect();
        edits.order_by_key(|edit| (edit.span.start, edit.span.end));
        let from_the_end = edits.into_iter().rev();
        let edited = from_the_end.fold(text.to_owned(), |text, edit| edit.applied_to(&text));
        match &self.line {
            Some(line) => appended(&edited, line),
            None => edited,
        }
    }
}

fn overlap(a: Span, b: Span) -> bool {
    a.start < b.end && b.start < a.end
}
