//! The picture of a system: shapes whose points are formulas.

use actio_formula::tape::Tape;
use std::ops::Range;

/// What a `draw` line draws. Shapes are painted in this order.
#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord)]
pub enum ShapeKind {
    /// The curve that a point traces as the first coordinate runs through its range.
    Track,
    /// A line that is hatched on its right.
    Wall,
    Line,
    Circle,
    /// The curve that a point traces during the motion.
    Trail,
    Disc,
    Spring,
    Rod,
    Arrow,
    /// A block that can be dragged.
    Box,
    /// A small ring.
    Pivot,
    /// A ball that can be dragged.
    Mass,
}

/// One `draw` line.
#[derive(Clone, Debug)]
pub struct Shape {
    /// What it draws.
    pub kind: ShapeKind,
    /// Its outputs of the tape: three for each point, one for each number.
    pub numbers: Range<usize>,
}

/// A vector of the text, which may be the place of a body.
#[derive(Clone, Debug)]
pub struct Arrowed {
    /// As formulas show it.
    pub name: String,
    /// Its two or three among the picture's components.
    pub components: Range<usize>,
}

/// All the `draw` lines of a text.
#[derive(Clone, Debug)]
pub struct Picture {
    /// In the order of painting.
    pub shapes: Vec<Shape>,
    /// Whether any point has three components.
    pub is_solid: bool,
    /// Without shapes, the names that look like Cartesian components, such as `X` and `y_2`, in
    /// alphabetical order. Those of the `vectors` follow.
    pub components: Vec<String>,
    /// Without shapes, the vectors that the text defines.
    pub vectors: Vec<Arrowed>,
    /// The numbers of all shapes, or the values of the components, from the inputs of the system.
    pub(crate) tape: Tape,
}
