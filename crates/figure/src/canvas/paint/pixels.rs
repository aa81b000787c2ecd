//! Painting marks into the pixels of a picture.

use super::backend::Brush;
use super::labels::{Labels, Style};
use super::rendering::{SMALLEST_DISC, affordable_pen, dashes, rule_pixels};
use super::typeset::paragraph;
use crate::canvas::ink::{Ink, Pen, Theme};
use crate::canvas::mark::{Mark, Raster};
use crate::canvas::rect::Rect;
use crate::canvas::trace::trace;
use actio_raster::{Ends, Paint, Picture, Stroke, Wash};
use glam::DVec2;
use std::borrow::Cow;

/// A line is cut this many pixels beyond the border, where the end of the widest cannot be seen.
const MARGIN: f64 = 16.0;
/// A solid line under this width, in pixels, has round ends, so that the parts of a contour join
/// without a seam. The ends of a wider one would be seen to overshoot.
const NARROWEST_BAR: f64 = 3.0;

/// Paints on one picture.
pub(super) struct Hand<'a> {
    pub picture: &'a mut Picture,
    pub labels: &'a mut Labels,
    /// That of the sketches.
    pub size: DVec2,
    /// Device pixels to one of theirs.
    pub density: f64,
    pub theme: Theme,
}

impl Hand<'_> {
    /// Paints the marks from the one numbered `first` on, under any clip that comes before it.
    pub fn paint_from(&mut self, marks: &[Mark], first: usize) {
        let (done, rest) = marks.split_at(first);
        let clip = done.iter().rfind(|mark| matches!(mark, Mark::Clip(_)));
        for mark in clip.into_iter().chain(rest) {
            self.mark(mark);
        }
        self.picture.clip(None);
    }

    fn mark(&mut self, mark: &Mark) {
        match *mark {
            Mark::Path(ref points, pen) => self.path(points, pen),
            Mark::Fill(ref corners, ink, opacity) => {
                self.picture.fill(corners, self.paint(ink, opacity));
            }
            Mark::Dots(ref centres, pen) => self.dots(centres, pen),
            Mark::Rules(ref lines, ink) => self.rules(lines, ink),
            Mark::Text {
                at,
                anchor,
                ref text,
                ink,
                size,
                role,
            } => {
                let style = Style {
                    size,
                    ink,
                    role,
                    density: self.density,
                    theme: self.theme,
                };
                self.labels.stamp(self.picture, text, style, at, anchor);
            }
            Mark::Paragraph(rect, ref text, ink) => {
                for line in paragraph(rect, text, ink, &|text, font| self.labels.width(text, font))
                {
                    self.mark(&line);
                }
            }
            Mark::Raster(ref raster) => self.wash(raster),
            Mark::Clip(rect) => self.picture.clip(rect.map(|rect| [rect.min, rect.max])),
        }
    }

    fn paint(&self, ink: Ink, opacity: f64) -> Paint {
        Paint {
            rgb: ink.rgb(self.theme),
            opacity: opacity.clamp(0.0, 1.0) as f32,
        }
    }

    fn path(&mut self, points: &[DVec2], pen: Pen) {
        let points = self.in_sight(points);
        let pen = affordable_pen(&points, pen, self.density);
        let brush = Brush::for_lines(pen, self.theme);
        let is_flat = pen.is_dashed || pen.width >= NARROWEST_BAR;
        let stroke = Stroke {
            width: brush.width,
            ends: if is_flat { Ends::Flat } else { Ends::Round },
            dashes: pen.is_dashed.then(|| dashes(pen)),
        };
        let paint = self.paint(pen.ink, brush.color.alpha);
        self.picture.stroke(&points, stroke, paint);
    }

    fn in_sight<'a>(&self, points: &'a [DVec2]) -> Cow<'a, [DVec2]> {
        let sight = Rect {
            min: DVec2::splat(-MARGIN),
            max: self.size + MARGIN,
        };
        let is_beyond = |point: &DVec2| !sight.contains(*point) && point.is_finite();
        if points.iter().any(is_beyond) {
            trace(sight, points.iter().copied()).into()
        } else {
            points.into()
        }
    }

    fn dots(&mut self, centres: &[DVec2], pen: Pen) {
        let paint = self.paint(pen.ink, pen.opacity);
        if pen.width < SMALLEST_DISC && centres.len() > 1 {
            self.picture.squares(centres, pen.width, paint);
        } else {
            self.picture.discs(centres, pen.width, paint);
        }
    }

    fn rules(&mut self, lines: &[[DVec2; 2]], ink: Ink) {
        let paint = self.paint(ink, 1.0);
        for &ends in lines {
            let [min, max] = rule_pixels(ends, self.density);
            self.picture.fill_pixels(min, max, paint);
        }
    }

    fn wash(&mut self, raster: &Raster) {
        self.picture.wash(&Wash {
            corners: [raster.rect.min, raster.rect.max],
            columns: raster.columns,
            values: &raster.values,
            colours: raster.inks.map(|ink| ink.rgb(self.theme)),
        });
    }
}
