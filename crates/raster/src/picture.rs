//! The picture, and all that can be done to it.

use crate::colour::Paint;
use crate::image::{self, Sprite, Wash};
use crate::mask::Mask;
use crate::segment::Segment;
use crate::sheet::{Damage, Sheet};
use crate::stroke::{self, Stroke};
use crate::tile::{Grid, unit};
use crate::{dots, fill};
use glam::DVec2;

/// Opaque pixels to paint on.
///
/// Places and lengths count units of `density` pixels, unless they are said to be pixels, from the
/// top left corner with y downwards. What lies beyond the border is left out.
pub struct Picture {
    density: f64,
    sheet: Sheet,
    mask: Mask,
    /// Room for the line that is being drawn.
    segments: Vec<Segment>,
}

impl Picture {
    /// One at least so many pixels wide and high, all of one colour.
    pub fn new(size: [usize; 2], density: f64, rgb: [u8; 3]) -> Self {
        let grid = Grid::covering(size);
        let mut sheet = Sheet::new(grid);
        sheet.clear(rgb);
        Self {
            density,
            sheet,
            mask: Mask::new(grid),
            segments: Vec::new(),
        }
    }

    /// The number of pixels in a row of [`rgba`](Self::rgba), which may be more than was asked for.
    pub fn width(&self) -> usize {
        self.sheet.grid.width()
    }

    /// Red, green, blue and 255 for each pixel, top row first.
    pub fn rgba(&self) -> &[u8] {
        self.sheet.rgba()
    }

    /// Where it has changed since the last call, if anywhere.
    pub fn take_damage(&mut self) -> Option<Damage> {
        self.sheet.take_damage()
    }

    /// Gives every pixel one colour, and forgets all that was saved.
    pub fn clear(&mut self, rgb: [u8; 3]) {
        self.sheet.clear(rgb);
    }

    /// Notes the present pixels, to [`restore`](Self::restore) them. It copies nothing until that
    /// is painted over, and then each part once.
    pub fn save(&mut self) {
        self.sheet.save();
    }

    /// Goes back to the pixels of the latest [`save`](Self::save), and forgets that one.
    pub fn restore(&mut self) {
        self.sheet.restore();
    }

    /// Limits what follows to the rectangle between two corners, or lifts that limit.
    pub fn clip(&mut self, corners: Option<[DVec2; 2]>) {
        self.sheet.clip = corners.map(|both| both.map(|at| (at * self.density).as_vec2()));
    }

    /// A line through the points. One that is not finite, or lies over 100,000 pixels away, lifts
    /// the pen.
    ///
    /// A line that is wider than a pixel is no darker where it crosses itself. A thinner one is.
    pub fn stroke(&mut self, points: &[DVec2], stroke: Stroke, paint: Paint) {
        stroke.cut(points, self.density, &mut self.segments);
        let width = (stroke.width * self.density) as f32;
        let (mask, sheet) = (&mut self.mask, &mut self.sheet);
        if width > 1.0 {
            stroke::broad(&self.segments, width, stroke.ends, paint, mask, sheet);
        } else {
            stroke::hairline(&self.segments, width, paint, mask, sheet);
        }
    }

    /// What a polygon winds round, in either sense.
    pub fn fill(&mut self, corners: &[DVec2], paint: Paint) {
        fill::polygon(
            corners,
            self.density,
            paint,
            &mut self.mask,
            &mut self.sheet,
        );
    }

    /// The rectangle between two corners, given in whole pixels.
    pub fn fill_pixels(&mut self, min: DVec2, max: DVec2, paint: Paint) {
        fill::rectangle(min.as_vec2(), max.as_vec2(), paint, &mut self.sheet);
    }

    /// A disc about each centre. They darken where they overlap.
    pub fn discs(&mut self, centres: &[DVec2], diameter: f64, paint: Paint) {
        dots::discs(
            centres,
            diameter,
            self.density,
            paint.opacity,
            &mut self.mask,
        );
        self.print_opacities(paint);
    }

    /// An upright square about each centre. They darken where they overlap.
    pub fn squares(&mut self, centres: &[DVec2], side: f64, paint: Paint) {
        dots::squares(centres, side, self.density, paint.opacity, &mut self.mask);
        self.print_opacities(paint);
    }

    /// A wash, stretched smoothly over its rectangle.
    pub fn wash(&mut self, wash: &Wash) {
        image::wash(wash, self.density, &mut self.sheet);
    }

    /// A sprite, with its top left corner at a whole number of pixels each way.
    pub fn stamp(&mut self, sprite: &Sprite, corner: DVec2) {
        image::stamp(sprite, corner.round().as_vec2(), &mut self.sheet);
    }

    fn print_opacities(&mut self, paint: Paint) {
        self.mask.print(&mut self.sheet, paint.rgb, unit);
    }
}
