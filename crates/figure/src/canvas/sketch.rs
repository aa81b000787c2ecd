//! A picture as a list of marks, with the handles on it.

use super::chart::Chart;
use super::handle::{Gesture, Handle, Outcome};
use super::ink::{Ink, Pen};
use super::mark::{Anchor, Mark, Role};
use super::rect::Rect;
use actio_query::spread;
use actio_scene::Scene;
use glam::DVec2;
use std::f64::consts::TAU;
use std::ops::Range;
use std::rc::Rc;

/// The lengths of the arrows that are drawn, in pixels.
const ARROW_LENGTHS: Range<f64> = 1.0..1e5;
/// Half the width of an arrow's head, as a share of its length.
const ARROW_BARB: f64 = 0.42;
const CIRCLE_SIDES: usize = 48;
const LABEL_SIZE: f64 = 13.0;
const NUMERAL_SIZE: f64 = 11.0;

/// A picture in pixels, which any back end can paint.
#[derive(Clone, Default)]
pub struct Sketch {
    /// From back to front.
    pub marks: Vec<Mark>,
    /// What can be taken hold of.
    pub handles: Vec<Handle>,
    /// The axes that its curves are read on.
    pub charts: Vec<Chart>,
    /// The live values, in words.
    pub status: String,
}

impl Sketch {
    /// A line through the points. One that is not finite lifts the pen.
    pub fn path(&mut self, points: impl IntoIterator<Item = DVec2>, pen: Pen) {
        let points = points.into_iter().collect();
        self.marks.push(Mark::Path(points, pen));
    }

    /// The polygon with those of the corners that are finite.
    pub fn fill(&mut self, corners: impl IntoIterator<Item = DVec2>, ink: Ink, opacity: f64) {
        self.marks.push(Mark::Fill(finite(corners), ink, opacity));
    }

    /// A disc as wide as the pen about each centre that is finite.
    pub fn dots(&mut self, centres: impl IntoIterator<Item = DVec2>, pen: Pen) {
        self.marks.push(Mark::Dots(finite(centres), pen));
    }

    /// A dot with a rim of paper, which sets it off from a curve of the same ink.
    pub fn dot(&mut self, at: DVec2, radius: f64, ink: Ink) {
        self.dots([at], Ink::Paper.pen(2.0 * radius + 3.0));
        self.dots([at], ink.pen(2.0 * radius));
    }

    /// A hollow dot.
    pub fn ring(&mut self, at: DVec2, radius: f64, ink: Ink) {
        self.dots([at], ink.pen(2.0 * radius));
        self.dots([at], Ink::Paper.pen(2.0 * radius - 3.5));
    }

    /// Points round a circle, from its right and back to there.
    pub fn circle(centre: DVec2, radius: f64) -> impl Iterator<Item = DVec2> + Clone {
        spread(0.0, TAU, CIRCLE_SIDES).map(move |angle| centre + radius * DVec2::from_angle(angle))
    }

    /// An arrow with its tip at `to`, unless it is under a pixel long or far longer than a screen.
    pub fn arrow(&mut self, from: DVec2, to: DVec2, pen: Pen) {
        let length = from.distance(to);
        if !ARROW_LENGTHS.contains(&length) {
            return;
        }
        let along = (to - from) / length;
        let head = (4.0 + 2.4 * pen.width).min(length);
        let base = to - along * head;
        let barb = along.perp() * head * ARROW_BARB;
        self.path([from, base], pen);
        self.fill([to, base + barb, base - barb], pen.ink, pen.opacity);
    }

    /// A line of text with its anchor at `at`, if that is finite. It clears the lines behind it.
    pub fn text(
        &mut self,
        at: DVec2,
        anchor: Anchor,
        text: impl Into<String>,
        ink: Ink,
        size: f64,
    ) {
        self.write(Role::Name, at, anchor, text.into(), ink, size);
    }

    /// A number on an axis, which has nothing behind it to clear.
    pub fn numeral(&mut self, at: DVec2, anchor: Anchor, text: String) {
        self.write(Role::Tick, at, anchor, text, Ink::Muted, NUMERAL_SIZE);
    }

    /// As [`text`](Self::text), in any role.
    pub fn write(
        &mut self,
        role: Role,
        at: DVec2,
        anchor: Anchor,
        text: String,
        ink: Ink,
        size: f64,
    ) {
        if at.is_finite() {
            self.marks.push(Mark::Text {
                at,
                anchor,
                text,
                ink,
                size,
                role,
            });
        }
    }

    /// Text of the usual size.
    pub fn label(&mut self, at: DVec2, anchor: Anchor, text: impl Into<String>, ink: Ink) {
        self.text(at, anchor, text, ink, LABEL_SIZE);
    }

    /// A label beyond the tip of an arrow that points along `direction`.
    pub fn tip_label(&mut self, tip: DVec2, direction: DVec2, text: impl Into<String>, ink: Ink) {
        let along = direction.normalize_or(DVec2::X);
        let facing_the_tip = Anchor::new(0.5 - 0.55 * along.x, 0.5 - 0.55 * along.y);
        self.label(tip + along * 4.0, facing_the_tip, text, ink);
    }

    /// Text that is broken into lines, in the middle of `rect`.
    pub fn paragraph(&mut self, rect: Rect, text: &str, ink: Ink) {
        self.marks.push(Mark::Paragraph(rect, text.to_owned(), ink));
    }

    /// Adds the paths, fills, dots and texts of a smaller sketch at `offset`, cut to `size`.
    pub fn inset(&mut self, other: Sketch, offset: DVec2, size: DVec2) {
        self.clip(Some(Rect {
            min: offset,
            max: offset + size,
        }));
        for mut mark in other.marks {
            match &mut mark {
                Mark::Path(points, _) | Mark::Fill(points, ..) | Mark::Dots(points, _) => {
                    for point in points {
                        *point += offset;
                    }
                }
                Mark::Text { at, .. } => *at += offset,
                _ => continue,
            }
            self.marks.push(mark);
        }
        self.clip(None);
    }

    /// Limits the marks that follow to a rectangle, or lifts that limit.
    pub fn clip(&mut self, rect: Option<Rect>) {
        self.marks.push(Mark::Clip(rect));
    }

    /// A hit target on something already drawn, if `at` is finite.
    pub fn grip(
        &mut self,
        at: DVec2,
        label: String,
        act: impl Fn(&Scene, Gesture) -> Outcome + 'static,
    ) {
        if at.is_finite() {
            self.handles.push(Handle {
                at,
                label,
                act: Rc::new(act),
                is_button: false,
            });
        }
    }

    /// A hit target that acts when it is pressed.
    pub fn button(
        &mut self,
        at: DVec2,
        label: String,
        act: impl Fn(&Scene, Gesture) -> Outcome + 'static,
    ) {
        self.handles.push(Handle {
            at,
            label,
            act: Rc::new(act),
            is_button: true,
        });
    }

    /// What marks all that can be dragged.
    pub fn glow(&mut self, at: DVec2, ink: Ink) {
        self.dots([at], ink.pen(22.0).faded(0.2));
    }

    /// A grip on a dot that glows.
    pub fn handle(
        &mut self,
        at: DVec2,
        ink: Ink,
        label: String,
        act: impl Fn(&Scene, Gesture) -> Outcome + 'static,
    ) {
        self.glow(at, ink);
        self.dot(at, 5.0, ink);
        self.grip(at, label, act);
    }
}

fn finite(points: impl IntoIterator<Item = DVec2>) -> Vec<DVec2> {
    let points = points.into_iter();
    points.filter(|point| point.is_finite()).collect()
}
