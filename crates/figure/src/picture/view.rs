//! A drawing with the way it is looked at.

use super::diagram::Diagram;
use super::drawing::{Drawing, Source};
use super::locus::Locus;
use super::pursuit::{Pursuit, runaway};
use crate::canvas::{Camera, Frame, Pen, Plot, Rect, Sketch, Window};
use crate::figure::Figure;
use crate::stage::Stage;
use actio_mechanics::text::{Shape, ShapeKind};
use actio_mechanics::{Point, Sample, State};
use actio_query::Extent;
use glam::{DVec2, DVec3, dvec2};
use std::rc::Rc;

/// About so many samples of a motion are looked at to fit the picture.
const FITTED_SAMPLES: usize = 240;
/// A point farther than this has left for infinity, and gets no room.
const FARTHEST: f64 = 1e150;
/// In pixels: far enough to be out of sight, near enough for a canvas.
const OUT_OF_SIGHT: f64 = 1e5;
/// From one line of a remark to the next, in pixels.
pub(super) const REMARK_PITCH: f64 = 15.0;
/// The height that the scale takes, in pixels.
const SCALE_ROOM: f64 = 16.0;
/// The room round a drawing, across and upwards, for its masses and arrows. In radii of a mass.
/// Blocks bring their own size, and need less above and below.
const MARGIN: DVec2 = dvec2(2.0, 1.6);

/// The upright cylinder round all that is drawn.
#[derive(Clone, Copy, Default)]
pub(super) struct Bounds {
    /// The middle of its base.
    pub foot: DVec3,
    /// That of the base.
    pub radius: f64,
}

impl Bounds {
    fn around(points: &[DVec3]) -> Self {
        let corner = |extreme| points.iter().copied().reduce(extreme).unwrap_or_default();
        let low = corner(DVec3::min as fn(_, _) -> _);
        let foot = low.midpoint(corner(DVec3::max)).with_z(low.z);
        let distances = points
            .iter()
            .map(|&point| (point - foot).truncate().length());
        let radius = distances.fold(0.0, f64::max);
        Self { foot, radius }
    }

    /// What holds the floor and the points from every side, so that going round does not zoom.
    fn seen(self, camera: Camera, points: &[DVec3]) -> Window {
        let tilt = camera.nearness(DVec3::Z).abs();
        let rim = self.foot + self.radius * DVec3::X;
        Window::around(points.iter().chain([&rim]).flat_map(|&point| {
            let on_axis = self.foot.with_z(point.z);
            let half = point.distance(on_axis) * dvec2(1.0, tilt);
            [-half, half].map(|offset| camera.project(on_axis) + offset)
        }))
    }
}

/// What a picture leaves room for, beside its drawing.
#[derive(Clone, Copy, PartialEq, Eq)]
pub(crate) enum Setting {
    /// Its scale and its remarks.
    Panel,
    /// Nothing, as one of many small ones.
    Cell,
}

impl Setting {
    /// The part of the frame that is left by so many lines of remarks.
    fn room(self, frame: &Frame, remarks: usize) -> Rect {
        let above = dvec2(0.0, REMARK_PITCH * remarks as f64);
        match self {
            Self::Panel => frame.rect().trimmed(above, dvec2(0.0, SCALE_ROOM)),
            Self::Cell => frame.rect(),
        }
    }
}

/// A drawing that is fitted to a frame. It is cheap to clone.
#[derive(Clone)]
pub(crate) struct Picture {
    /// From the camera's view to pixels, with one scale both ways.
    pub plot: Plot,
    /// What there is.
    pub(super) drawing: Rc<Drawing>,
    /// Flat, unless the drawing is solid.
    pub(super) camera: Camera,
    /// The radius of a mass of size 1, in pixels.
    pub(super) ball: f64,
    /// Of all that there is room for.
    pub(super) bounds: Bounds,
    /// Whether the view follows the motion across, and upwards or downwards.
    pub(super) travels: [bool; 2],
    /// How far it has followed it.
    pub(super) shift: DVec2,
}

/// A window of some width and height round `window`, which may be a line or a point.
fn widened(window: Window) -> Window {
    let size = window.x.span().max(window.y.span());
    let margin = if size > 0.0 {
        0.01 * size
    } else {
        window.x.magnitude().max(window.y.magnitude()).max(1.0)
    };
    let widen = |extent: Extent| Extent::of([extent.low - margin, extent.high + margin]);
    Window {
        x: widen(window.x),
        y: widen(window.y),
    }
}

/// The radius of a mass that suits a frame, in pixels.
fn ball(frame: &Frame) -> f64 {
    let by_area = 0.036 * frame.size.element_product().sqrt();
    let by_sides = (frame.size * dvec2(0.04, 0.11)).min_element();
    by_area.min(by_sides).clamp(4.0, 20.0)
}

/// The start, and then some states of the present window.
fn states_of_motion(stage: &Stage) -> Vec<State> {
    let state = |sample: &Sample| State {
        t: sample.t,
        q: sample.q.clone(),
        v: sample.v.clone(),
    };
    let some = stage.run.thinned(stage.run.tame(), FITTED_SAMPLES);
    let start = stage.system().initial().clone();
    [start]
        .into_iter()
        .chain(some.into_iter().map(state))
        .collect()
}

/// With room for the constraints that the text leaves for the picture to draw.
fn with_landmarks(mut drawing: Drawing) -> Drawing {
    let draws_scenery = |shape: &Shape| {
        use ShapeKind::*;
        matches!(shape.kind, Track | Wall | Line | Circle | Disc | Rod)
    };
    if !drawing.shapes.iter().any(draws_scenery) {
        let loci = Locus::all(&drawing);
        let points = loci.iter().flat_map(Locus::landmarks);
        drawing.landmarks = points.map(|point| point.extend(0.0)).collect();
    }
    drawing
}

impl Picture {
    /// With room for the whole motion, and none for words.
    pub(super) fn of_thumbnail(stage: &Stage, frame: &Frame) -> Self {
        Self::around(stage, frame, &states_of_motion(stage), Setting::Cell)
    }

    /// With room for the whole motion, unless that runs away and must be followed.
    pub(super) fn following(stage: &Stage, frame: &Frame) -> (Self, Option<Pursuit>) {
        let all = states_of_motion(stage);
        let (start, states) = (&all[0], &all[1..]);
        let Some(source) = Source::of(stage.system()) else {
            return (Self::of_diagram(stage, frame, &all, Setting::Panel), None);
        };
        let drawing = with_landmarks(Drawing::new(stage, source));
        let Some(body) = runaway(&drawing, start, states) else {
            return (
                Self::holding(stage, frame, drawing, &all, Setting::Panel),
                None,
            );
        };
        let pursuit = Pursuit::of(&drawing, body, start, states).filter(|_| !drawing.is_solid);
        let Some(pursuit) = pursuit else {
            // The start falls ever farther behind, and is given no room.
            return (
                Self::holding(stage, frame, drawing, states, Setting::Panel),
                None,
            );
        };
        let mut picture = Self::showing(frame, drawing, pursuit.home, Setting::Panel);
        picture.travels = pursuit.travels;
        (picture, Some(pursuit))
    }

    /// With room for these configurations.
    pub fn of_configurations(stage: &Stage, frame: &Frame, configurations: &[Vec<f64>]) -> Self {
        Self::set(stage, frame, configurations, Setting::Panel)
    }

    /// The same in any setting.
    pub fn set(
        stage: &Stage,
        frame: &Frame,
        configurations: &[Vec<f64>],
        setting: Setting,
    ) -> Self {
        let state = |q: &Vec<f64>| State {
            q: Point::new(&q[..]),
            ..stage.system().initial().clone()
        };
        let states: Vec<State> = configurations.iter().map(state).collect();
        Self::around(stage, frame, &states, setting)
    }

    fn around(stage: &Stage, frame: &Frame, states: &[State], setting: Setting) -> Self {
        match Source::of(stage.system()) {
            Some(source) => {
                Self::holding(stage, frame, Drawing::new(stage, source), states, setting)
            }
            None => Self::of_diagram(stage, frame, states, setting),
        }
    }

    fn of_diagram(stage: &Stage, frame: &Frame, states: &[State], setting: Setting) -> Self {
        let rect = frame.rect();
        let pixels = Window::around([DVec2::ZERO, frame.size * dvec2(1.0, -1.0)]);
        let window = frame.fixed_window(pixels).square(rect);
        let diagram = Diagram::of(stage, frame, setting.room(frame, 2), states);
        let ball = ball(frame)
            .min(0.14 * diagram.least_room())
            .clamp(3.0, 13.0);
        let drawing = Drawing::new(stage, Source::Diagram(diagram));
        Self::new(Plot { rect, window }, drawing, ball)
    }

    fn holding(
        stage: &Stage,
        frame: &Frame,
        drawing: Drawing,
        states: &[State],
        setting: Setting,
    ) -> Self {
        let start = stage.system().initial();
        let mut points = drawing.tracks(start.t, &start.q, &start.v).concat();
        points.extend(states.iter().flat_map(|state| drawing.outline_in(state)));
        points.retain(|point| point.is_finite() && point.abs().max_element() < FARTHEST);
        if !drawing.is_solid {
            let seen = Window::around(points.iter().map(|point| point.truncate()));
            return Self::showing(frame, drawing, seen, setting);
        }
        let bounds = Bounds::around(&points);
        let camera = Camera::of(&stage.scene);
        Self {
            camera,
            bounds,
            ..Self::showing(frame, drawing, bounds.seen(camera, &points), setting)
        }
    }

    /// As large as it can be with all of `seen` in sight.
    fn showing(frame: &Frame, drawing: Drawing, seen: Window, setting: Setting) -> Self {
        let ball = ball(frame);
        let rect = frame.rect();
        let room = setting.room(frame, drawing.remarks().len());
        let has_masses = drawing.has_bodies_without_size();
        let margin = MARGIN * ball * dvec2(1.0, if has_masses { 1.0 } else { 0.7 });
        let inner = room.trimmed(margin, margin);
        let snug = Plot {
            rect: inner,
            window: widened(seen).sound().square(inner),
        };
        let whole = Window::around([snug.value(rect.min), snug.value(rect.max)]);
        let window = frame.window(whole).square(rect);
        Self::new(Plot { rect, window }, drawing, ball)
    }

    fn new(plot: Plot, drawing: Drawing, ball: f64) -> Self {
        Self {
            plot,
            drawing: Rc::new(drawing),
            camera: Camera::FLAT,
            ball,
            bounds: Bounds::default(),
            travels: [false; 2],
            shift: DVec2::ZERO,
        }
    }

    /// The same, with its view moved by `shift`.
    pub(super) fn moved(&self, shift: DVec2) -> Self {
        let mut moved = self.clone();
        let Window { x, y } = self.plot.window;
        let corners = [dvec2(x.low, y.low), dvec2(x.high, y.high)];
        moved.plot.window = Window::around(corners.map(|corner| corner + shift)).sound();
        moved.shift += shift;
        moved
    }

    /// How large it comes out, to choose between frames by.
    pub fn magnification(&self) -> f64 {
        match &self.drawing.source {
            Source::Diagram(diagram) => diagram
                .least_room()
                .min(self.plot.rect.size().min_element()),
            _ => self.plot.scale().x,
        }
    }

    /// The pixel of a point of space.
    pub(super) fn place(&self, point: DVec3) -> DVec2 {
        let pixel = self.plot.place(self.camera.project(point));
        pixel.map(|own| own.clamp(-OUT_OF_SIGHT, OUT_OF_SIGHT))
    }

    /// A curve through points of space.
    pub(super) fn line(
        &self,
        sketch: &mut Sketch,
        points: impl IntoIterator<Item = DVec3>,
        pen: Pen,
    ) {
        let seen = points.into_iter().map(|point| self.camera.project(point));
        self.plot.curve(sketch, seen, pen);
    }

    /// A figure of it that zooms, and turns if it is solid. A diagram does neither.
    pub fn figure(&self, sketch: Sketch, description: String) -> Figure {
        if matches!(self.drawing.source, Source::Diagram(_)) {
            return Figure::new(sketch, description);
        }
        let figure = Figure::new(sketch, description).zoomable(self.plot);
        if self.drawing.is_solid {
            figure.orbiting()
        } else {
            figure
        }
    }
}
