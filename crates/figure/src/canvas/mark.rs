//! What pictures are made of. Places and sizes are in pixels, with fractions.

use super::ink::{Ink, Pen};
use super::rect::Rect;
use glam::DVec2;

/// One thing to paint.
#[derive(Clone, Debug, PartialEq)]
pub enum Mark {
    /// A line through the points. One that is not finite lifts the pen.
    Path(Vec<DVec2>, Pen),
    /// A polygon, with its opacity.
    Fill(Vec<DVec2>, Ink, f64),
    /// Discs about these centres. The pen's width is their diameter.
    Dots(Vec<DVec2>, Pen),
    /// Upright and level hairlines, on whole device pixels.
    Rules(Vec<[DVec2; 2]>, Ink),
    /// One line of text.
    Text {
        /// Where its anchor goes.
        at: DVec2,
        /// The point of the text that goes there.
        anchor: Anchor,
        /// What stands between dollar signs is a name in mathematics.
        text: String,
        /// Its colour.
        ink: Ink,
        /// The size of its font.
        size: f64,
        /// What it is for.
        role: Role,
    },
    /// Text that is broken into lines, in the middle of a rectangle.
    Paragraph(Rect, String, Ink),
    /// A wash of colour.
    Raster(Raster),
    /// Limits the marks that follow to a rectangle, or lifts that limit.
    Clip(Option<Rect>),
}

impl Mark {
    /// Whether they paint the same. Unlike `==`, it takes one break in a line to equal another.
    pub fn is_same(&self, other: &Self) -> bool {
        let (Self::Path(points, pen), Self::Path(others, other_pen)) = (self, other) else {
            return self == other;
        };
        let agree = |(one, other): (&DVec2, &DVec2)| one == other || one.is_nan() && other.is_nan();
        pen == other_pen && points.len() == others.len() && points.iter().zip(others).all(agree)
    }
}

/// What a text is for. Where two would overlap, the one whose role comes later gives way.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Role {
    /// The name of an axis.
    Axis,
    /// A number on an axis. It is left out rather than moved.
    Tick,
    /// The name of a curve or a point, or a remark. It moves aside.
    Name,
    /// The number on a contour. It is left out rather than moved.
    Level,
}

impl Role {
    /// Whether the text clears the lines behind it. A tick has none.
    pub fn has_halo(self) -> bool {
        self != Self::Tick
    }
}

/// A point of a text's box.
#[derive(Clone, Copy, Debug, PartialEq)]
pub struct Anchor {
    /// From 0 at the left to 1 at the right.
    pub across: f64,
    /// From 0 at the top to 1 at the bottom.
    pub down: f64,
}

impl Anchor {
    /// The top left corner.
    pub const TOP_LEFT: Self = Self::new(0.0, 0.0);
    /// The middle of the top.
    pub const TOP: Self = Self::new(0.5, 0.0);
    /// The top right corner.
    pub const TOP_RIGHT: Self = Self::new(1.0, 0.0);
    /// The middle of the left side.
    pub const LEFT: Self = Self::new(0.0, 0.5);
    /// The centre.
    pub const CENTRE: Self = Self::new(0.5, 0.5);
    /// The middle of the right side.
    pub const RIGHT: Self = Self::new(1.0, 0.5);
    /// The bottom left corner.
    pub const BOTTOM_LEFT: Self = Self::new(0.0, 1.0);
    /// The middle of the bottom.
    pub const BOTTOM: Self = Self::new(0.5, 1.0);
    /// The bottom right corner.
    pub const BOTTOM_RIGHT: Self = Self::new(1.0, 1.0);

    /// The point at these shares of the width and the height.
    pub const fn new(across: f64, down: f64) -> Self {
        Self { across, down }
    }
}

/// A wash of colour over a grid of cells.
#[derive(Clone, Debug, PartialEq)]
pub struct Raster {
    /// What the cells cover.
    pub rect: Rect,
    /// The number of cells in a row.
    pub columns: usize,
    /// Opacities with a sign, top row first.
    pub values: Vec<f32>,
    /// The ink of positive values, and that of negative ones.
    pub inks: [Ink; 2],
}

impl Raster {
    /// The ink of a cell that holds `value`.
    pub fn ink(&self, value: f32) -> Ink {
        let [positive, negative] = self.inks;
        if value < 0.0 { negative } else { positive }
    }
}
