//! The room that a text takes on a sketch, and where the symbols in it are.

use super::ink::Ink;
use super::mark::{Mark, Role};
use super::paint::TEXT_HEIGHT;
use super::rect::Rect;
use super::sketch::Sketch;
use glam::{DVec2, dvec2};

/// Gives the width in pixels of a line of text at a size, which only whatever has the fonts knows.
pub type Ruler<'a> = &'a dyn Fn(&str, f64) -> f64;

/// A text mark that has been measured.
pub(super) struct Label<'a> {
    pub text: &'a str,
    pub ink: Ink,
    pub role: Role,
    pub rect: Rect,
    size: f64,
}

impl<'a> Label<'a> {
    /// `None` unless the mark is a text with something in it.
    pub fn of(mark: &'a Mark, ruler: Ruler) -> Option<Self> {
        let Mark::Text {
            at,
            anchor,
            ref text,
            ink,
            size,
            role,
        } = *mark
        else {
            return None;
        };
        let extent = dvec2(ruler(text, size), TEXT_HEIGHT * size);
        let min = at - extent * dvec2(anchor.across, anchor.down);
        let rect = Rect {
            min,
            max: min + extent,
        };
        (extent.x > 0.0).then_some(Self {
            text,
            ink,
            role,
            rect,
            size,
        })
    }

    /// Every label of a backdrop and its overlay.
    pub fn all(sketches: [&'a Sketch; 2], ruler: Ruler) -> Vec<Self> {
        let marks = sketches.into_iter().flat_map(|sketch| &sketch.marks);
        marks.filter_map(|mark| Self::of(mark, ruler)).collect()
    }

    /// Each name between dollar signs, with its room.
    pub fn symbols(&self, ruler: Ruler) -> Vec<(&'a str, Rect)> {
        let edge = |end: usize| self.rect.min.x + ruler(&self.text[..end], self.size);
        let mut symbols = Vec::new();
        let mut start = 0;
        for (piece, is_math) in self.text.split('$').zip([false, true].into_iter().cycle()) {
            let end = start + piece.len();
            if is_math {
                let min = self.rect.min.with_x(edge(start));
                let max = self.rect.max.with_x(edge(end));
                symbols.push((piece, Rect { min, max }));
            }
            start = end + 1;
        }
        symbols
    }
}

/// The symbol that is nearest to a point, with its room, if one is within `reach`.
pub fn symbol_near(
    sketches: [&Sketch; 2],
    point: DVec2,
    reach: f64,
    ruler: Ruler,
) -> Option<(String, Rect)> {
    let mut nearest = None;
    let mut least = reach;
    for label in Label::all(sketches, ruler) {
        for (symbol, rect) in label.symbols(ruler) {
            let distance = rect.nearest(point).distance(point);
            if distance < least {
                (nearest, least) = (Some((symbol.to_owned(), rect)), distance);
            }
        }
    }
    nearest
}

#[cfg(test)]
pub(super) mod tests {
    use super::*;
    use crate::canvas::mark::Anchor;

    /// Ten pixels to a character, without the dollar signs.
    pub fn ruler(text: &str, _: f64) -> f64 {
        10.0 * text.chars().filter(|&c| c != '$').count() as f64
    }

    #[test]
    fn each_symbol_of_a_label_is_found_where_it_stands() {
        let mut sketch = Sketch::default();
        sketch.label(dvec2(100.0, 0.0), Anchor::RIGHT, "$x$ by $p'$", Ink::Text);
        let found = |x| symbol_near([&sketch, &Sketch::default()], dvec2(x, 0.0), 4.0, &ruler);
        let names = [35.0, 60.0, 103.0].map(|x| found(x).map(|(name, _)| name));
        assert_eq!(names, [Some("x".to_owned()), None, Some("p'".to_owned())]);
    }
}
