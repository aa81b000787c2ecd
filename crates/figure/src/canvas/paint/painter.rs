//! The one painter for all of plotters' back ends.

use super::backend::{Backend, Brush, Painted, SUBPIXELS, subpixel};
use super::font::Font;
use super::typeset::{Line, paragraph};
use crate::canvas::ink::{Ink, Pen, Theme};
use crate::canvas::mark::{Anchor, Mark};
use crate::canvas::rect::Rect;
use crate::canvas::sketch::Sketch;
use crate::canvas::trace::trace;
use glam::DVec2;

/// The pixels whose subpixels fit in plotters' `i32`.
const REACH: Rect = Rect {
    min: DVec2::splat(-2e9 / SUBPIXELS),
    max: DVec2::splat(2e9 / SUBPIXELS),
};

/// Draws every mark of a sketch, up to any error of the back end's, and leaves nothing clipped.
pub fn paint<B: Backend>(sketch: &Sketch, theme: Theme, backend: &mut B) -> Painted<B> {
    backend.ensure_prepared()?;
    let mut painter = Painter { backend, theme };
    let painted = sketch.marks.iter().try_for_each(|mark| painter.mark(mark));
    backend.clip(None);
    painted
}

struct Painter<'a, B> {
    backend: &'a mut B,
    theme: Theme,
}

impl<B: Backend> Painter<'_, B> {
    fn mark(&mut self, mark: &Mark) -> Painted<B> {
        match *mark {
            Mark::Path(ref points, pen) => self.path(points, pen),
            Mark::Fill(ref corners, ink, opacity) => self.fill(corners, ink, opacity),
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
                let line = self.set(text, size, at, anchor);
                if role.has_halo() {
                    self.halo(&line)?;
                }
                self.letters(&line, ink)
            }
            Mark::Paragraph(rect, ref text, ink) => self.paragraph(rect, text, ink),
            Mark::Raster(ref raster) => self.backend.draw_raster(raster, self.theme),
            Mark::Clip(rect) => {
                self.backend.clip(rect);
                Ok(())
            }
        }
    }

    fn path(&mut self, points: &[DVec2], pen: Pen) -> Painted<B> {
        let pen = self.backend.affordable_pen(points, pen);
        let brush = Brush::for_lines(pen, self.theme);
        if pen.is_dashed {
            self.backend.start_dashes(pen);
        }
        let is_far = |point: &DVec2| !REACH.contains(*point) && point.is_finite();
        let painted = if points.iter().any(is_far) {
            self.stroke(&trace(REACH, points.iter().copied()), brush)
        } else {
            self.stroke(points, brush)
        };
        if pen.is_dashed {
            self.backend.end_dashes();
        }
        painted
    }

    fn stroke(&mut self, points: &[DVec2], brush: Brush) -> Painted<B> {
        let parts = points.split(|point| !point.is_finite());
        let mut parts = parts.filter(|part| part.len() > 1);
        match [parts.next(), parts.next()] {
            [None, _] => Ok(()),
            [Some(whole), None] => {
                let nodes = whole.iter().copied().map(subpixel);
                self.backend.draw_path(nodes, &brush)
            }
            [Some(first), Some(second)] => {
                let parts = [first, second].into_iter().chain(parts);
                self.backend.draw_broken_path(parts, brush);
                Ok(())
            }
        }
    }

    fn fill(&mut self, corners: &[DVec2], ink: Ink, opacity: f64) -> Painted<B> {
        if corners.is_empty() {
            return Ok(());
        }
        let nodes = corners.iter().copied().map(subpixel);
        let color = ink.color(opacity, self.theme);
        self.backend.fill_polygon(nodes, &color)
    }

    fn dots(&mut self, centres: &[DVec2], pen: Pen) -> Painted<B> {
        let brush = Brush::plain(pen, self.theme);
        match *centres {
            [] => Ok(()),
            [centre] => {
                let centre = subpixel(centre);
                let radius = (0.5 * pen.width * SUBPIXELS).round() as u32;
                self.backend.draw_circle(centre, radius, &brush.color, true)
            }
            _ => {
                self.backend.draw_dots(centres, brush);
                Ok(())
            }
        }
    }

    fn rules(&mut self, lines: &[[DVec2; 2]], ink: Ink) -> Painted<B> {
        let color = ink.color(1.0, self.theme);
        for &ends in lines {
            self.backend.draw_rule(ends, color)?;
        }
        Ok(())
    }

    fn paragraph(&mut self, rect: Rect, text: &str, ink: Ink) -> Painted<B> {
        let lines = paragraph(rect, text, ink, &|text: &str, font| self.width(text, font));
        lines.iter().try_for_each(|line| self.mark(line))
    }

    /// A text that the back end cannot measure counts as having no width.
    fn width(&self, text: &str, font: Font) -> f64 {
        let style = font.style(Ink::Text.color(1.0, self.theme));
        let size = self.backend.estimate_text_size(text, &style);
        size.map_or(0.0, |(width, _)| f64::from(width) / SUBPIXELS)
    }

    fn set(&self, text: &str, size: f64, at: DVec2, anchor: Anchor) -> PlacedLine {
        let line = Line::set(text, size, &|text: &str, font| self.width(text, font));
        let origin = at + anchor.to_baseline(line.width, size);
        PlacedLine { line, origin }
    }

    fn halo(&mut self, placed: &PlacedLine) -> Painted<B> {
        let paper = Ink::Paper.color(1.0, self.theme);
        for run in &placed.line.runs {
            let at = subpixel(placed.origin + run.offset);
            let style = run.font.style(paper);
            self.backend.draw_halo(&run.text, &style, at)?;
        }
        Ok(())
    }

    fn letters(&mut self, placed: &PlacedLine, ink: Ink) -> Painted<B> {
        let color = ink.color(1.0, self.theme);
        for run in &placed.line.runs {
            let at = subpixel(placed.origin + run.offset);
            let style = run.font.style(color);
            self.backend.draw_text(&run.text, &style, at)?;
        }
        Ok(())
    }
}

struct PlacedLine {
    line: Line,
    /// The left end of its baseline.
    origin: DVec2,
}
