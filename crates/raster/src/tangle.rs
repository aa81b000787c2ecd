//! A bound on the work for a line that covers the picture many times over.
//!
//! Where enough of it has been drawn, more would not show, and is left out. The segments come in a
//! scrambled order, so that what is drawn in each place is a fair sample of all that passes there.

use crate::segment::Segment;
use crate::tile::Grid;

/// A hairline up to this length, in pixels, is drawn whole.
pub const LONGEST_WHOLE_LINE: f32 = 500_000.0;
/// The side of the squares in which ink is counted, in pixels.
const BLOCK: usize = 8;
/// The length of line, in pixels, that covers a block twenty times. At an opacity of a quarter,
/// that leaves less of the ground than one step in 255.
const ENOUGH: f32 = 20.0 * (BLOCK * BLOCK) as f32;
/// A prime above any number of segments, so that its multiples reach each of them once.
const STRIDE: u64 = 2_654_435_761;

/// The pieces, no longer than `longest`, that are worth drawing on a grid.
pub fn sample(segments: &[Segment], longest: f32, grid: Grid, mut draw: impl FnMut(Segment)) {
    let (columns, rows) = (grid.width().div_ceil(BLOCK), grid.height().div_ceil(BLOCK));
    let mut inked = vec![0.0_f32; columns * rows];
    let count = segments.len() as u64;
    for number in 0..count {
        let segment = segments[(number * STRIDE % count) as usize];
        segment.each_piece(longest, |piece| {
            let block = piece.middle() / BLOCK as f32;
            let column = (block.x as usize).min(columns - 1);
            let row = (block.y as usize).min(rows - 1);
            let ink = &mut inked[row * columns + column];
            if *ink < ENOUGH {
                *ink += piece.length;
                draw(piece);
            }
        });
    }
}

#[cfg(test)]
mod tests {
    use super::*;
    use glam::{Vec2, vec2};

    #[test]
    fn the_ink_that_is_drawn_is_bounded_by_the_area() {
        let level = |number: u32| Segment {
            start: vec2(0.0, (number % 64) as f32 + 0.5),
            along: Vec2::X,
            length: 64.0,
            before: 0.0,
            after: 0.0,
        };
        let segments: Vec<Segment> = (0..100_000).map(level).collect();
        let mut drawn = 0.0;
        sample(&segments, 16.0, Grid::covering([64, 64]), |piece| {
            drawn += piece.length
        });
        let times_over = drawn / (64.0 * 64.0);
        assert!((10.0..21.0).contains(&times_over), "{times_over}");
    }
}
