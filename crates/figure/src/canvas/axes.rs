//! The grid of a plot, its numbers, and the names of its axes and curves.

use super::chart::{Chart, MarginLabel};
use super::ink::Ink;
use super::mark::{Anchor, Mark, Role};
use super::plot::Plot;
use super::projection::{Mesh, Scale, Scales};
use super::rect::Rect;
use super::sketch::Sketch;
use super::ticks::Ticks;
use actio_formula::Sort;
use glam::{DVec2, dvec2};

/// The least room for one number, along x and along y, in pixels.
const TICK_ROOM: DVec2 = dvec2(44.0, 26.0);
/// A number on the upright axis with more characters than this moves close to it, to fit.
const SHORT_NUMBER: usize = 5;
const NAME_SIZE: f64 = 14.0;
const MARGIN_LABEL_SIZE: f64 = 11.5;
/// From one label in the margin to the next, in pixels.
const MARGIN_LABEL_PITCH: f64 = 15.0;
const REMARK_SIZE: f64 = 12.0;
/// From one remark to the next, in pixels.
const REMARK_PITCH: f64 = 16.0;

impl Plot {
    /// The sketch's record of these axes, which is begun if there is none.
    fn chart<'a>(&self, sketch: &'a mut Sketch) -> &'a mut Chart {
        let charts = &mut sketch.charts;
        let known = charts.iter().position(|chart| chart.rect == self.rect);
        let index = known.unwrap_or_else(|| {
            charts.push(Chart::new(self.rect, self.window));
            charts.len() - 1
        });
        &mut charts[index]
    }

    fn ticks_across(&self, scale: Scale) -> Ticks {
        let room = (self.rect.size().x / TICK_ROOM.x) as usize;
        match scale {
            Scale::Linear => Ticks::of(self.window.x, room.clamp(3, 11)),
            Scale::Logarithmic => Ticks::decades(self.window.x),
        }
    }

    fn ticks_up(&self, scale: Scale) -> Ticks {
        let room = (self.rect.size().y / TICK_ROOM.y) as usize;
        match scale {
            Scale::Linear => Ticks::of(self.window.y, room.clamp(3, 8)),
            Scale::Logarithmic => Ticks::decades(self.window.y),
        }
    }

    /// The grid and the numbers.
    pub fn grid(&self, sketch: &mut Sketch) {
        self.scaled_grid(sketch, Scales::LINEAR);
    }

    /// The grid of a strip above another, which leaves the numbers of x to that one.
    pub fn upper_grid(&self, sketch: &mut Sketch) {
        let mut across = self.ticks_across(Scale::Linear);
        across.labels.clear();
        self.chart(sketch);
        self.draw_grid(sketch, across, self.ticks_up(Scale::Linear));
    }

    /// The grid and the numbers, with whole powers of ten along a logarithmic axis.
    pub(super) fn scaled_grid(&self, sketch: &mut Sketch, scales: Scales) {
        self.chart(sketch).scales = scales;
        self.draw_grid(sketch, self.ticks_across(scales.x), self.ticks_up(scales.y));
    }

    fn draw_grid(&self, sketch: &mut Sketch, across: Ticks, up: Ticks) {
        let Mesh { uprights, levels } = Mesh::new(self.rect, self.window, across.values, up.values);
        let lines = [&uprights[..], &levels[..]].concat();
        sketch.marks.push(Mark::Rules(lines, Ink::Grid));

        let Rect { min, max } = self.rect;
        let corner = dvec2(min.x, max.y);
        let axes = vec![[min, corner], [corner, max]];
        sketch.marks.push(Mark::Rules(axes, Ink::Muted));

        for ([foot, _], label) in uprights.into_iter().zip(across.labels) {
            sketch.numeral(foot + dvec2(0.0, 4.0), Anchor::TOP, label);
        }
        for ([left, _], label) in levels.into_iter().zip(up.labels) {
            let is_long = label.chars().count() > SHORT_NUMBER;
            let gap = if is_long { 1.0 } else { 5.0 };
            sketch.numeral(left - dvec2(gap, 0.0), Anchor::RIGHT, label);
        }
    }

    /// The names of the axes with their units, inside their far ends. Draw them last, to lie over
    /// the curves. An empty name for x leaves out its unit too.
    pub fn names(
        &self,
        sketch: &mut Sketch,
        (x_name, x_ink): (&str, Ink),
        (y_name, y_ink): (&str, Ink),
    ) {
        let chart = self.chart(sketch);
        chart.across = (x_name.to_owned(), x_ink);
        chart.up = (y_name.to_owned(), y_ink);
        if !x_name.is_empty() {
            let text = x_name.to_owned() + &self.ticks_across(Scale::Linear).unit;
            let at = self.rect.max - 3.0;
            sketch.write(Role::Axis, at, Anchor::BOTTOM_RIGHT, text, x_ink, NAME_SIZE);
        }
        let text = y_name.to_owned() + &self.ticks_up(Scale::Linear).unit;
        let at = self.rect.min + dvec2(6.0, 0.0);
        sketch.write(Role::Axis, at, Anchor::TOP_LEFT, text, y_ink, NAME_SIZE);
    }

    /// The names for a strip whose title stands above it, and which gives readings as `y_name`.
    pub fn titled(&self, sketch: &mut Sketch, x_name: &str, (y_name, ink): (&str, Ink)) {
        self.names(sketch, (x_name, Ink::Text), ("", ink));
        self.chart(sketch).up = (y_name.to_owned(), ink);
    }

    /// The names for a low strip, whose curve would run through that of y: it stands left of the
    /// numbers instead.
    pub fn strip_names(&self, sketch: &mut Sketch, x_name: &str, (y_name, ink): (&str, Ink)) {
        self.names(sketch, (x_name, Ink::Text), ("", ink));
        let at = dvec2(self.rect.min.x - 57.0, self.rect.centre().y);
        sketch.write(
            Role::Axis,
            at,
            Anchor::LEFT,
            y_name.to_owned(),
            ink,
            NAME_SIZE,
        );
        self.chart(sketch).up = (y_name.to_owned(), ink);
    }

    /// Names curves in the right margin, each as near the pixel height where it ends as the
    /// others allow.
    pub fn margin_labels(&self, sketch: &mut Sketch, mut labels: Vec<MarginLabel>) {
        let mut charts = sketch.charts.iter_mut();
        if let Some(chart) = charts.find(|chart| chart.rect.overlaps(self.rect)) {
            chart.curves.clone_from(&labels);
        }
        labels.order_by(|one, other| one.y.total_cmp(&other.y));
        let mut top = self.rect.min.y + 6.0;
        let mut still_to_come = labels.len();
        for MarginLabel { y, text, ink } in labels {
            still_to_come -= 1;
            let bottom = self.rect.max.y - 6.0 - MARGIN_LABEL_PITCH * still_to_come as f64;
            let at = dvec2(self.rect.max.x + 5.0, y.min(bottom).max(top));
            sketch.text(at, Anchor::LEFT, text, ink, MARGIN_LABEL_SIZE);
            top = at.y + MARGIN_LABEL_PITCH;
        }
    }

    /// A remark in the top right corner, on the given line.
    pub fn remark(&self, sketch: &mut Sketch, line: usize, text: impl Into<String>, ink: Ink) {
        let top = self.rect.min.y + 1.0 + REMARK_PITCH * line as f64;
        let at = dvec2(self.rect.max.x - 3.0, top);
        sketch.text(at, Anchor::TOP_RIGHT, text, ink, REMARK_SIZE);
    }
}
