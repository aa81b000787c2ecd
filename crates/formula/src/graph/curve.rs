//! Straight lines through given points, zero outside them: a force drawn or recorded by hand.

/// Piece `i` lies between knots `i − 1` and `i`; the first and last pieces are unbounded.
#[derive(Clone, Debug, PartialEq)]
#[cfg_attr(feature = "serde", derive(serde::Serialize, serde::Deserialize))]
pub struct Curve {
    /// Strictly increasing.
    pub knots: Vec<f64>,
    /// One for each knot.
    pub heights: Vec<f64>,
}

/// What to look up in a curve.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
#[cfg_attr(feature = "serde", derive(serde::Serialize, serde::Deserialize))]
pub enum Column {
    /// The height at a position.
    Value,
    /// The slope at a position.
    Slope,
    /// The left knot of the piece with a given number.
    PieceStart,
    /// The height at that knot.
    PieceHeight,
    /// The slope of the piece with a given number.
    PieceSlope,
}

impl Curve {
    /// The number of the piece that holds `position`. A knot belongs to the piece on its right.
    pub fn piece(&self, position: f64) -> usize {
        self.knots.partition_point(|&knot| knot <= position)
    }

    /// The `column` at a position or a piece. Every column is zero in the unbounded pieces.
    pub(crate) fn look_up(&self, column: Column, at: f64) -> f64 {
        let piece = match column {
            Column::Value | Column::Slope => self.piece(at),
            Column::PieceStart | Column::PieceHeight | Column::PieceSlope => at as usize,
        };
        if piece == 0 || piece >= self.knots.len() {
            return 0.0;
        }
        let start = self.knots[piece - 1];
        let height = self.heights[piece - 1];
        let slope = (self.heights[piece] - height) / (self.knots[piece] - start);
        match column {
            Column::Value => height + slope * (at - start),
            Column::Slope | Column::PieceSlope => slope,
            Column::PieceStart => start,
            Column::PieceHeight => height,
        }
    }
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn a_curve_includes_its_first_knot_and_not_its_last() {
        let ramp = Curve {
            knots: vec![1.0, 3.0],
            heights: vec![2.0, 8.0],
        };
        let values = [0.5, 1.0, 2.0, 3.0].map(|at| ramp.look_up(Column::Value, at));
        assert_eq!(values, [0.0, 2.0, 5.0, 0.0]);
    }
}
