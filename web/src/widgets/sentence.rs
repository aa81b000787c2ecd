//! A sentence whose numbers change. Its mathematics is typeset once, and then left alone.

use super::math::prose;
use actio_figure::words::pieces;
use leptos::prelude::document;
use web_sys::{Element, Node};

/// The whole content of an element, as [`prose`] would give it.
pub struct Sentence {
    element: Element,
    shown: Vec<Piece>,
}

/// A run of words or of mathematics.
struct Piece {
    source: String,
    /// The node of its words. Mathematics has none.
    words: Option<Node>,
}

impl Sentence {
    /// An empty one, in an empty element.
    pub fn new(element: Element) -> Self {
        let shown = Vec::new();
        Self { element, shown }
    }

    /// The element that it fills.
    pub fn element(&self) -> &Element {
        &self.element
    }

    /// Shows a text. If only words have changed, only their nodes do.
    pub fn show(&mut self, text: &str) {
        if !self.has_mathematics_of(text) {
            return self.set_anew(text);
        }
        for (piece, (source, _)) in self.shown.iter_mut().zip(pieces(text)) {
            if let Some(words) = &piece.words
                && piece.source != source
            {
                words.set_node_value(Some(source));
                source.clone_into(&mut piece.source);
            }
        }
    }

    /// Whether `text` has the same mathematics, with words in the same places.
    fn has_mathematics_of(&self, text: &str) -> bool {
        let old = self.shown.iter();
        let old = old.map(|piece| piece.words.is_none().then_some(piece.source.as_str()));
        old.eq(pieces(text).map(|(source, is_math)| is_math.then_some(source)))
    }

    fn set_anew(&mut self, text: &str) {
        self.element.set_text_content(None);
        let add = |(source, is_math)| self.add(source, is_math);
        self.shown = pieces(text).map(add).collect();
    }

    fn add(&self, source: &str, is_math: bool) -> Piece {
        let words = if is_math {
            let markup = prose(&format!("${source}$"));
            _ = self.element.insert_adjacent_html("beforeend", &markup);
            None
        } else {
            let node = document().create_text_node(source);
            self.element.append_child(&node).ok()
        };
        let source = source.to_owned();
        Piece { source, words }
    }
}
