//! What is pointed at, and the answer to that.

use crate::app::App;
use crate::browser::element::bounds;
use crate::panel::surface::ruler;
use actio_figure::canvas::{Ink, Rect, reading_near, symbol_near};
use actio_figure::explain::{Explanation, explain_symbol, explain_title};
use glam::DVec2;
use leptos::prelude::document;
use std::f64::consts::TAU;
use web_sys::Element;

/// The attribute that holds a name with its primes.
pub const SYMBOL: &str = "data-symbol";
/// What has a use of its own for a pointer. A dialog may speak of another system, too.
const MUTE: &str = "button, a, input, select, textarea, dialog";
/// The distances from a finger at which a symbol is looked for, in pixels.
const FINGER_RINGS: [f64; 2] = [7.0, 14.0];
const POINTS_ON_A_RING: u8 = 8;
/// Beyond a taller block of formulas, in pixels, the tip would be too far from its symbol.
const TALLEST_BLOCK: f64 = 220.0;

/// What the user points with.
#[derive(Clone, Copy, PartialEq)]
pub enum Means {
    /// A mouse or a pen.
    Mouse,
    /// A finger.
    Finger,
    /// The keyboard's focus.
    Focus,
}

impl Means {
    /// How far from a canvas's symbol, and from a curve, it still means that, in pixels.
    fn reaches(self) -> [f64; 2] {
        match self {
            Self::Finger => [14.0, 32.0],
            Self::Mouse | Self::Focus => [4.0, 20.0],
        }
    }

    /// How far it hides the screen round its point, in pixels.
    fn radius(self) -> f64 {
        match self {
            Self::Finger => 26.0,
            Self::Mouse => 10.0,
            Self::Focus => 0.0,
        }
    }
}

/// A place on the page that the user asks about.
#[derive(Clone)]
pub struct Question {
    /// The element there.
    pub target: Element,
    /// In the window's pixels.
    pub at: DVec2,
    /// What asks.
    pub means: Means,
}

/// What the page shows in return. Its places are in the window's pixels.
#[derive(Clone, PartialEq)]
pub struct Answer {
    /// What is said and lit.
    pub explanation: Explanation,
    /// The subject and the pointer, which must stay in sight.
    pub clear: Rect,
    /// The point of a curve that is read, and the curve's ink.
    pub dot: Option<(DVec2, Ink)>,
}

impl Question {
    /// `None` if there is nothing to say.
    pub fn answer(&self, app: App) -> Option<Answer> {
        if !self.target.is_connected() || self.within(MUTE).is_some() {
            return None;
        }
        if let Some(board) = self.within(".board") {
            return self.on_board(app, &board);
        }
        if let Some(title) = self.within("[data-about]") {
            let name = title.get_attribute("data-about")?;
            let explanation = explain_title(&app.results.peek()?, &name)?;
            return Some(self.beside(bounds(&title), explanation));
        }
        let Some(term) = self.within("[data-says]") else {
            return self.on_symbol(app);
        };
        let mut explanation = self
            .on_symbol(app)
            .map(|own| own.explanation)
            .unwrap_or_default();
        explanation.sentence = format!(
            "{} {}",
            term.get_attribute("data-says")?,
            explanation.sentence
        );
        Some(self.beside(bounds(&term), explanation))
    }

    fn within(&self, selector: &str) -> Option<Element> {
        self.target.closest(selector).ok()?
    }

    fn beside(&self, subject: Rect, explanation: Explanation) -> Answer {
        Answer {
            explanation,
            clear: subject.join(Rect::about(self.at, self.means.radius())),
            dot: None,
        }
    }

    fn on_symbol(&self, app: App) -> Option<Answer> {
        let element = symbol_of(&self.target).or_else(|| self.symbol_under_finger())?;
        let explanation = explain_symbol(&app.document.peek(), &element.get_attribute(SYMBOL)?)?;
        // The rest of a formula is where the symbol lights up, so the tip keeps off that too.
        let blocks = [".formulas", ".equation"].map(|block| element.closest(block).ok().flatten());
        let mut rooms = blocks.iter().flatten().map(bounds);
        let own = bounds(&element);
        let block = rooms
            .find(|room| room.size().y < TALLEST_BLOCK)
            .unwrap_or(own);
        let (min, max) = (own.min.with_y(block.min.y), own.max.with_y(block.max.y));
        Some(self.beside(own.join(Rect { min, max }), explanation))
    }

    /// A letter is much smaller than a finger.
    fn symbol_under_finger(&self) -> Option<Element> {
        if self.means != Means::Finger {
            return None;
        }
        for radius in FINGER_RINGS {
            for number in 0..POINTS_ON_A_RING {
                let angle = TAU * f64::from(number) / f64::from(POINTS_ON_A_RING);
                let point = self.at + radius * DVec2::from_angle(angle);
                let element = document().element_from_point(point.x as f32, point.y as f32);
                if let Some(symbol) = element.as_ref().and_then(symbol_of) {
                    return Some(symbol);
                }
            }
        }
        None
    }

    /// A symbol among a figure's labels, or else the nearest curve.
    fn on_board(&self, app: App, element: &Element) -> Option<Answer> {
        let board = app.boards.in_element(element)?;
        let corner = bounds(element).min;
        let scale = board.magnification();
        let on_page = |point: DVec2| corner + point * scale;
        let point = (self.at - corner) / scale;
        let [to_symbol, to_curve] = self.means.reaches().map(|reach| reach / scale);
        board.look(&|sketches| {
            if let Some((symbol, room)) = symbol_near(sketches, point, to_symbol, &ruler)
                && let Some(explanation) = explain_symbol(&app.document.peek(), &symbol)
            {
                let [min, max] = [room.min, room.max].map(on_page);
                return Some(self.beside(Rect { min, max }, explanation));
            }
            let reading = reading_near(sketches, point, to_curve)?;
            let at = on_page(reading.at);
            let room = Rect::about(at, Means::Mouse.radius());
            Some(Answer {
                dot: Some((at, reading.ink)),
                ..self.beside(room, Explanation::saying(reading.text))
            })
        })
    }
}

/// The symbol that an element is a part of. A slider's words count as a part of its symbol.
fn symbol_of(element: &Element) -> Option<Element> {
    match element.closest(".dial-name").ok()? {
        Some(name) => name.query_selector("[data-symbol]").ok()?,
        None => element.closest("[data-symbol]").ok()?,
    }
}
