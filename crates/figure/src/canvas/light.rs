//! Making a quantity stand out in a picture.
//!
//! An ink is shared by many things, so only a name says what a mark is. Marks stay strong if the
//! upright axis that they are drawn on is named by the symbol, or if a label in their ink is.

use super::ink::{Ink, Subject};
use super::label::{Label, Ruler};
use super::mark::{Mark, Role};
use super::rect::Rect;
use super::sketch::Sketch;
use glam::{DVec2, dvec2};

/// What is left of the opacity of everything else.
const FADE: f64 = 0.28;
/// The opacity of the patch over a symbol, and how far it reaches beyond that, in pixels.
const PATCH_OPACITY: f64 = 0.24;
const PATCH_RADIUS: f64 = 4.0;
const AXIS_WIDTH: f64 = 3.0;

/// Marks that show a lit quantity.
struct Spot {
    ink: Ink,
    /// On a plot, every curve has the quantity as its height. Without one, only the ink counts.
    plot: Option<Rect>,
}

impl Spot {
    fn holds(&self, points: &[DVec2], ink: Ink, subject: Subject) -> bool {
        let Some(plot) = self.plot else {
            return ink == self.ink;
        };
        let first = points.iter().find(|point| point.is_finite());
        let is_inside = first.is_some_and(|&first| plot.inset(-1.0).contains(first));
        is_inside && (ink == self.ink || subject != Subject::Guide)
    }
}

/// A backdrop and an overlay in which `symbols` stand out, or `None` if they have none of them.
pub fn lit(sketches: [&Sketch; 2], symbols: &[String], ruler: Ruler) -> Option<[Sketch; 2]> {
    if symbols.is_empty() {
        return None;
    }
    let is_lit = |symbol: &str| symbols.iter().any(|own| own == symbol);
    let labels = Label::all(sketches, ruler);
    let mut glow = Sketch::default();
    let mut spots = named_inks(&labels, &is_lit);
    for chart in sketches.iter().flat_map(|sketch| &sketch.charts) {
        let Rect { min, max } = chart.rect;
        let corner = dvec2(min.x, max.y);
        for ((name, ink), end) in [(&chart.across, max), (&chart.up, min)] {
            if sole_symbol(name).is_some_and(is_lit) {
                glow.path([corner, end], ink.pen(AXIS_WIDTH));
            }
        }
        if sole_symbol(&chart.up.0).is_some_and(is_lit) {
            let (ink, plot) = (chart.up.1, Some(chart.rect));
            spots.push(Spot { ink, plot });
        }
    }
    for label in &labels {
        for (_, rect) in label
            .symbols(ruler)
            .into_iter()
            .filter(|(own, _)| is_lit(own))
        {
            glow.fill(patch(rect), label.ink, PATCH_OPACITY);
        }
    }
    if glow.marks.is_empty() {
        return None;
    }
    let [backdrop, mut overlay] = sketches.map(|sketch| faded_around(sketch, &spots));
    overlay.clip(None);
    overlay.marks.append(&mut glow.marks);
    Some([backdrop, overlay])
}

/// The symbol that a text is, alone or after one word: “momentum p”, but not “work by f”.
fn sole_symbol(text: &str) -> Option<&str> {
    let (before, symbol) = text.trim().strip_suffix('$')?.split_once('$')?;
    let is_word = |word: &str| word.chars().all(char::is_alphabetic);
    let is_named = before.is_empty() || before.strip_suffix(' ').is_some_and(is_word);
    (is_named && !symbol.contains('$')).then_some(symbol)
}

/// The inks of the curves and arrows that a lit symbol names, unless another symbol has that ink too.
fn named_inks(labels: &[Label], is_lit: &dyn Fn(&str) -> bool) -> Vec<Spot> {
    let is_rival = |label: &Label| sole_symbol(label.text).is_some_and(|own| !is_lit(own));
    let names_its_ink = |label: &&Label| {
        label.role == Role::Name
            && !matches!(label.ink, Ink::Text | Ink::Muted)
            && sole_symbol(label.text).is_some_and(is_lit)
            && !labels
                .iter()
                .any(|other| other.ink == label.ink && is_rival(other))
    };
    let spot = |label: &Label| Spot {
        ink: label.ink,
        plot: None,
    };
    labels.iter().filter(names_its_ink).map(spot).collect()
}

/// The outline of a patch with round corners.
fn patch(rect: Rect) -> impl Iterator<Item = DVec2> {
    let half = 0.5 * rect.size() - dvec2(1.0, 2.0);
    let rim = Sketch::circle(DVec2::ZERO, PATCH_RADIUS);
    rim.map(move |point| rect.centre() + point + half * point.signum())
}

/// The marks of a sketch, with those outside the spots faded, if there is any spot.
fn faded_around(sketch: &Sketch, spots: &[Spot]) -> Sketch {
    let share = |points: &[DVec2], ink, subject| {
        let is_held = spots.iter().any(|spot| spot.holds(points, ink, subject));
        if is_held || spots.is_empty() || ink == Ink::Paper {
            1.0
        } else {
            FADE
        }
    };
    let mut marks = sketch.marks.clone();
    for mark in &mut marks {
        match mark {
            Mark::Path(points, pen) | Mark::Dots(points, pen) => {
                pen.opacity *= share(points, pen.ink, pen.subject)
            }
            Mark::Fill(points, ink, opacity) => *opacity *= share(points, *ink, Subject::Guide),
            _ => {}
        }
    }
    Sketch {
        marks,
        ..Sketch::default()
    }
}

#[cfg(test)]
mod tests {
    use super::super::label::tests::ruler;
    use super::super::mark::Anchor;
    use super::*;

    /// Which of some labelled lines stay strong, if the symbol is there at all.
    fn strong(lines: &[(&str, Ink)], symbol: &str) -> Option<Vec<bool>> {
        let mut sketch = Sketch::default();
        for &(name, ink) in lines {
            sketch.path([DVec2::ZERO, DVec2::ONE], ink.pen(1.0));
            sketch.label(DVec2::ZERO, Anchor::LEFT, name, ink);
        }
        let [backdrop, _] = lit([&sketch, &Sketch::default()], &[symbol.to_owned()], &ruler)?;
        let is_strong = |mark: &Mark| match mark {
            Mark::Path(_, pen) => Some(pen.opacity == 1.0),
            _ => None,
        };
        Some(backdrop.marks.iter().filter_map(is_strong).collect())
    }

    #[test]
    fn a_line_stands_out_only_if_the_symbol_is_its_own_name() {
        let lines = [
            ("momentum $p$", Ink::Momentum),
            ("work by $f$", Ink::Force),
            ("−$H$", Ink::Energy),
        ];
        assert_eq!(strong(&lines, "p").unwrap(), [true, false, false]);
        assert_eq!(strong(&lines, "H").unwrap(), [true; 3]);
        assert_eq!(strong(&lines, "f").unwrap(), [true; 3]);
        assert_eq!(strong(&lines, "x"), None);
    }

    #[test]
    fn an_axis_may_have_a_word_before_its_symbol() {
        let names = ["$p$", "momentum $p$", "error in $E$", "$p$ $x'$"];
        assert_eq!(names.map(sole_symbol), [Some("p"), Some("p"), None, None]);
    }

    #[test]
    fn an_ink_that_two_symbols_share_stands_for_neither() {
        let lines = [
            ("$f_x$", Ink::Force),
            ("$f_y$", Ink::Force),
            ("$p$", Ink::Momentum),
        ];
        assert_eq!(strong(&lines, "f_x").unwrap(), [true; 3]);
    }
}
