//! Data on the screen.

use super::handle::{Gesture, Outcome};
use super::ink::{Ink, Pen, Subject};
use super::mark::Anchor;
use super::projection::{Projection, Scales};
use super::rect::Rect;
use super::sketch::Sketch;
use super::trace::trace;
use super::window::Window;
use actio_query::spread;
use actio_scene::Scene;
use glam::{DVec2, dvec2};

/// A point this many pixels beyond the border is still in sight.
const SIGHT_MARGIN: f64 = 0.5;
/// The height that the name of the upright axis takes, in pixels.
const NAME_ROOM: f64 = 20.0;
/// The height that an annotation needs, in pixels.
const ANNOTATION_ROOM: f64 = 26.0;
const ANNOTATION_SIZE: f64 = 12.0;

/// A window of data, shown in a rectangle on linear axes.
///
/// Curves, clouds and grids are mapped by plotters. [`place`](Self::place) and
/// [`value`](Self::value) are the same map without its rounding and beyond the border too, as
/// drags need it.
#[derive(Clone, Copy, Debug, PartialEq)]
pub struct Plot {
    /// Where it is on the screen.
    pub rect: Rect,
    /// What it shows.
    pub window: Window,
}

/// Where a label goes, from its point.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Side {
    /// Higher on the screen.
    Above,
    /// Lower.
    Below,
}

impl Side {
    /// The side that `value` is on, from zero.
    pub fn of(value: f64) -> Self {
        if value > 0.0 {
            Self::Above
        } else {
            Self::Below
        }
    }
}

impl Plot {
    /// Pixels to a unit along each axis; negative along y.
    pub fn scale(&self) -> DVec2 {
        self.rect.size() / dvec2(self.window.x.span(), -self.window.y.span())
    }

    /// The pixel of a point, in sight or not.
    pub fn place(&self, point: DVec2) -> DVec2 {
        self.rect.min + (point - self.top_left()) * self.scale()
    }

    /// The pixel of the point (x, y).
    pub fn at(&self, x: f64, y: f64) -> DVec2 {
        self.place(dvec2(x, y))
    }

    /// The point at a pixel.
    pub fn value(&self, pixel: DVec2) -> DVec2 {
        self.top_left() + (pixel - self.rect.min) / self.scale()
    }

    fn top_left(&self) -> DVec2 {
        dvec2(self.window.x.low, self.window.y.high)
    }

    /// The pixel of a point, if it is in sight.
    pub fn visible(&self, point: DVec2) -> Option<DVec2> {
        let pixel = self.place(point);
        let sight = self.rect.inset(-SIGHT_MARGIN);
        sight.contains(pixel).then_some(pixel)
    }

    /// The value under a pointer, kept within reach and rounded to what a pointer can mean.
    pub fn pick(&self, pixel: DVec2) -> DVec2 {
        self.window.snap(self.value(self.rect.nearest(pixel)))
    }

    /// The window after the picture is dragged by `shift` and magnified about `centre`.
    pub fn moved(&self, shift: DVec2, centre: DVec2, magnification: f64) -> Window {
        let arriving_at = |corner| self.value(centre + (corner - centre) / magnification - shift);
        Window::around([self.rect.min, self.rect.max].map(arriving_at))
    }

    /// The map from points on these scales to pixels. One that plotters cannot place still gets
    /// its true pixel, which says where a line to it leaves the plot.
    pub(super) fn projector(&self, scales: Scales) -> impl Fn(DVec2) -> DVec2 {
        let projection = Projection::new(self.rect, self.window, scales);
        move |point| {
            let in_sight = projection.as_ref().and_then(|own| own.pixel(point));
            in_sight.unwrap_or_else(|| self.place(scales.reading(point)))
        }
    }

    /// The pixels of a curve: cut at the border rather than bent to it, and thinned where they
    /// crowd. Each part follows a NaN.
    pub fn trace(&self, points: impl IntoIterator<Item = DVec2>) -> Vec<DVec2> {
        let pixels = points.into_iter().map(self.projector(Scales::LINEAR));
        trace(self.rect, pixels)
    }

    /// The part in sight of a line through the points. One that is not finite breaks it.
    pub fn curve(&self, sketch: &mut Sketch, points: impl IntoIterator<Item = DVec2>, pen: Pen) {
        sketch.path(self.trace(points), pen.showing(Subject::Data));
    }

    /// Values of x about two pixels apart.
    pub fn abscissas(&self) -> impl Iterator<Item = f64> + Clone + use<> {
        let steps = (self.rect.size().x / 2.0).clamp(16.0, 400.0);
        spread(self.window.x.low, self.window.x.high, steps as usize)
    }

    /// The graph of a function, broken where it passes through infinity.
    pub fn graph(&self, sketch: &mut Sketch, f: impl Fn(f64) -> f64, pen: Pen) {
        let points = self.abscissas().map(|x| dvec2(x, f(x)));
        self.curve(sketch, self.without_poles(points), pen);
    }

    /// The points, with a break wherever one step leaps over the whole height of the window.
    pub fn without_poles(&self, points: impl IntoIterator<Item = DVec2>) -> Vec<DVec2> {
        let height = self.window.y;
        let leaps = |from: f64, to: f64| from.min(to) < height.low && from.max(to) > height.high;
        let mut broken: Vec<DVec2> = Vec::new();
        for point in points {
            if broken.last().is_some_and(|last| leaps(last.y, point.y)) {
                broken.push(DVec2::NAN);
            }
            broken.push(point);
        }
        broken
    }

    /// Tints the area between a curve and y = 0.
    pub fn area(&self, sketch: &mut Sketch, points: &[DVec2], ink: Ink, opacity: f64) {
        let (Some(first), Some(last)) = (points.first(), points.last()) else {
            return;
        };
        let outline = [&[first.with_y(0.0)], points, &[last.with_y(0.0)]].concat();
        let finite = outline.into_iter().filter(|point| point.is_finite());
        let pixels = finite.map(self.projector(Scales::LINEAR));
        sketch.fill(pixels.map(|pixel| self.rect.nearest(pixel)), ink, opacity);
    }

    /// A straight line that has no values for a pointer to read.
    pub fn guide(&self, sketch: &mut Sketch, ends: [DVec2; 2], pen: Pen) {
        sketch.path(self.trace(ends), pen);
    }

    /// A line across the plot at the height y.
    pub fn level(&self, sketch: &mut Sketch, y: f64, pen: Pen) {
        let across = self.window.x;
        self.guide(sketch, [dvec2(across.low, y), dvec2(across.high, y)], pen);
    }

    /// A line up the plot at x.
    pub fn upright(&self, sketch: &mut Sketch, x: f64, pen: Pen) {
        let up = self.window.y;
        self.guide(sketch, [dvec2(x, up.low), dvec2(x, up.high)], pen);
    }

    /// The upright of a present value, which stops short of the axis's name.
    pub fn cursor(&self, sketch: &mut Sketch, x: f64, pen: Pen) {
        let top = self.value(self.rect.min + NAME_ROOM).y;
        self.guide(sketch, [dvec2(x, self.window.y.low), dvec2(x, top)], pen);
    }

    /// Tints the plot's whole height between two values of x.
    pub fn band(&self, sketch: &mut Sketch, ends: [f64; 2], ink: Ink, opacity: f64) {
        let [from, to] = ends.map(|x| self.rect.nearest(self.at(x, 0.0)).x);
        let Rect { min, max } = self.rect;
        let corners = [
            min.with_x(from),
            min.with_x(to),
            max.with_x(to),
            max.with_x(from),
        ];
        sketch.fill(corners, ink, opacity);
    }

    /// A dot, if its point is in sight.
    pub fn dot(&self, sketch: &mut Sketch, point: DVec2, ink: Ink) {
        if let Some(pixel) = self.visible(point) {
            sketch.dot(pixel, 4.0, ink);
        }
    }

    /// The part in sight of a cloud of small points.
    pub fn specks(&self, sketch: &mut Sketch, points: impl IntoIterator<Item = DVec2>, pen: Pen) {
        let pixels = points.into_iter().map(self.projector(Scales::LINEAR));
        let in_sight = pixels.filter(|&pixel| self.rect.contains(pixel));
        sketch.dots(in_sight, pen.showing(Subject::Data));
    }

    /// A dot that is solid where `is_stable` and hollow where not, if its point is in sight.
    pub fn marker(&self, sketch: &mut Sketch, point: DVec2, ink: Ink, is_stable: bool) {
        match self.visible(point) {
            Some(pixel) if is_stable => sketch.dot(pixel, 4.5, ink),
            _ => self.ring(sketch, point, ink),
        }
    }

    /// A hollow dot, if its point is in sight.
    pub fn ring(&self, sketch: &mut Sketch, point: DVec2, ink: Ink) {
        if let Some(pixel) = self.visible(point) {
            sketch.ring(pixel, 5.0, ink);
        }
    }

    /// A label beside a point in sight, on the side where there is room.
    pub fn annotate(
        &self,
        sketch: &mut Sketch,
        point: DVec2,
        text: impl Into<String>,
        ink: Ink,
        preferred: Side,
    ) {
        let Some(pixel) = self.visible(point) else {
            return;
        };
        let goes_left = pixel.x > self.rect.min.x + 0.6 * self.rect.size().x;
        let goes_above = match preferred {
            Side::Above => pixel.y > self.rect.min.y + ANNOTATION_ROOM,
            Side::Below => pixel.y > self.rect.max.y - ANNOTATION_ROOM,
        };
        let offset = dvec2(
            if goes_left { -8.0 } else { 8.0 },
            if goes_above { -6.0 } else { 6.0 },
        );
        let anchor = Anchor::new(goes_left.into(), goes_above.into());
        sketch.text(pixel + offset, anchor, text, ink, ANNOTATION_SIZE);
    }

    /// A handle that reports where it is dragged to in data. It waits at the border if its point
    /// is out of sight.
    pub fn handle(
        &self,
        sketch: &mut Sketch,
        point: DVec2,
        ink: Ink,
        label: String,
        act: impl Fn(&Scene, DVec2) -> Outcome + 'static,
    ) {
        let plot = *self;
        let act = move |scene: &Scene, gesture: Gesture| act(scene, plot.pick(gesture.to));
        let pixel = self.place(point);
        if self.visible(point).is_some() {
            sketch.handle(pixel, ink, label, act);
        } else if !pixel.is_nan() {
            let at_border = self.rect.nearest(pixel);
            sketch.ring(at_border, 4.0, Ink::Muted);
            sketch.grip(at_border, label, act);
        }
    }
}

#[cfg(test)]
mod tests {
    use super::*;

    fn plot() -> Plot {
        let rect = Rect {
            min: DVec2::ZERO,
            max: DVec2::splat(100.0),
        };
        let window = [-1.0, 1.0, -1.0, 1.0].into();
        Plot { rect, window }
    }

    #[test]
    fn a_line_to_a_far_point_keeps_its_slope() {
        let line = plot().trace([DVec2::ZERO, dvec2(2e12, 1e12)]);
        assert_eq!(line[1], dvec2(50.0, 50.0));
        assert_eq!(line[2].round(), dvec2(100.0, 25.0));
    }

    #[test]
    fn a_leap_over_the_window_is_a_pole() {
        let hyperbola = [-0.2, -0.1, 0.1, 0.2].map(|x| dvec2(x, 1.0 / x));
        let broken = plot().without_poles(hyperbola);
        let breaks: Vec<bool> = broken.iter().map(|point| point.is_nan()).collect();
        assert_eq!(breaks, [false, false, true, false, false]);
    }

    #[test]
    fn magnifying_keeps_its_centre_in_place() {
        let window = plot().moved(DVec2::ZERO, dvec2(100.0, 0.0), 2.0);
        assert_eq!(window, [0.0, 1.0, 0.0, 1.0].into());
    }
}
