//! Rectangles on the screen.

use glam::{DVec2, dvec2};

/// An upright rectangle in pixels, with y downwards.
#[derive(Clone, Copy, Debug, PartialEq)]
pub struct Rect {
    /// The top left corner.
    pub min: DVec2,
    /// The bottom right corner.
    pub max: DVec2,
}

impl Rect {
    /// The width and the height.
    pub fn size(self) -> DVec2 {
        self.max - self.min
    }

    /// The point where the diagonals meet.
    pub fn centre(self) -> DVec2 {
        self.min.midpoint(self.max)
    }

    /// Less the same margin on every side.
    pub fn inset(self, by: f64) -> Self {
        self.trimmed(DVec2::splat(by), DVec2::splat(by))
    }

    /// Less a margin at each corner, but at least a pixel each way.
    pub fn trimmed(self, top_left: DVec2, bottom_right: DVec2) -> Self {
        let min = self.min + top_left;
        let max = (self.max - bottom_right).max(min + 1.0);
        Self { min, max }
    }

    /// What is left for a plot when the numbers on its axes have their room.
    pub fn for_axes(self) -> Self {
        self.trimmed(dvec2(40.0, 5.0), dvec2(13.0, 22.0))
    }

    /// Whether the point is inside or on the border.
    pub fn contains(self, point: DVec2) -> bool {
        point.cmpge(self.min).all() && point.cmple(self.max).all()
    }

    /// Whether they share more than a border.
    pub fn overlaps(self, other: Self) -> bool {
        self.min.cmplt(other.max).all() && other.min.cmplt(self.max).all()
    }

    /// The square that reaches so far from a point each way.
    pub fn about(centre: DVec2, reach: f64) -> Self {
        Self {
            min: centre - reach,
            max: centre + reach,
        }
    }

    /// The same size, elsewhere.
    pub fn shifted(self, by: DVec2) -> Self {
        Self {
            min: self.min + by,
            max: self.max + by,
        }
    }

    /// The least rectangle that holds both.
    pub fn join(self, other: Self) -> Self {
        Self {
            min: self.min.min(other.min),
            max: self.max.max(other.max),
        }
    }

    /// The point of the rectangle that is nearest to `point`.
    pub fn nearest(self, point: DVec2) -> DVec2 {
        point.max(self.min).min(self.max)
    }

    /// One of `count` strips that lie `gap` apart, top first.
    pub fn row(self, index: usize, count: usize, gap: f64) -> Self {
        let pitch = (self.size().y + gap) / count as f64;
        let top = self.min.y + pitch * index as f64;
        Self {
            min: dvec2(self.min.x, top),
            max: dvec2(self.max.x, top + (pitch - gap).max(1.0)),
        }
    }

    /// The ends of the part of a segment that is inside, by Liang and Barsky's method.
    /// A segment with an end that is not finite has no such part.
    pub fn clip(self, from: DVec2, to: DVec2) -> Option<[DVec2; 2]> {
        let along = to - from;
        if !along.is_finite() {
            return None;
        }
        let mut enter = 0.0_f64;
        let mut leave = 1.0_f64;
        for axis in 0..2 {
            let at_min = (self.min[axis] - from[axis]) / along[axis];
            let at_max = (self.max[axis] - from[axis]) / along[axis];
            enter = enter.max(at_min.min(at_max));
            leave = leave.min(at_min.max(at_max));
        }
        if enter > leave {
            return None;
        }
        Some([enter, leave].map(|share| self.nearest(from + along * share)))
    }
}

#[cfg(test)]
mod tests {
    use super::*;

    const SQUARE: Rect = Rect {
        min: DVec2::ZERO,
        max: DVec2::splat(8.0),
    };

    #[test]
    fn a_segment_is_cut_where_it_meets_the_border() {
        let inside = SQUARE.clip(dvec2(-4.0, 0.0), dvec2(12.0, 8.0));
        assert_eq!(inside, Some([dvec2(0.0, 2.0), dvec2(8.0, 6.0)]));
    }

    #[test]
    fn a_segment_that_passes_by_has_no_part_inside() {
        assert_eq!(SQUARE.clip(dvec2(-4.0, 2.0), dvec2(2.0, -4.0)), None);
        assert_eq!(SQUARE.clip(dvec2(9.0, 0.0), dvec2(9.0, 8.0)), None);
        assert_eq!(SQUARE.clip(DVec2::NAN, DVec2::ONE), None);
    }
}
