//! The normal modes side by side, each animated and each a click from being the initial state.

use super::modes::Modes;
use crate::blank::Blank;
use crate::canvas::{Anchor, Edit, Frame, Ink, Outcome, Sketch};
use crate::figure::Figure;
use crate::picture::{Picture, Setting};
use crate::stage::Stage;
use crate::tr;
use actio_formula::number::{readable, round};
use actio_mechanics::analysis::{Character, Mode};
use actio_mechanics::{Point, State, System, Vector};
use actio_query::explore::SizedMode;
use actio_scene::Scene;
use glam::{DVec2, dvec2};

const MOST_COLUMNS: usize = 4;
/// Rows are added until the labels fit, but no more than this.
const MOST_ROWS: usize = 4;
/// The room for the button before a label, and for a typical character of it, in pixels.
const INDENT: f64 = 28.0;
const CHARACTER: f64 = 6.3;
/// The room for the label above each picture, in pixels.
const HEADING: DVec2 = DVec2::new(0.0, 18.0);
/// How often in a window a mode without a rate of its own drifts across its cell.
const DRIFTS: f64 = 5.0;
/// A growing mode is shown over so many e-folds, and then again.
const E_FOLDS: f64 = 3.5;
/// The share of its size that a growing mode starts at.
const SEED: f64 = 0.02;
/// A part of a mode's shape that is out of phase by less than this is error.
const IN_PHASE: f64 = 1e-4;
/// A start below this share of the mode's size is a node, and is written as 0.
const NODE: f64 = 1e-9;
/// A start within this share of a mode is in it, as far as a picture can show.
const SAME_MODE: f64 = 0.01;
/// Constraints bend a mode, so its size is fitted to a start in so many rounds.
const FITTINGS: usize = 3;
/// Up to so many modes have room for their numbers, their rest marks and their velocities.
const FEW: usize = 4;
/// The change of phase over which a velocity is taken, and the one that its arrow stands for.
const MOMENT: f64 = 1e-3;
const ARROW_PHASE: f64 = 1.2;

/// One mode about its equilibrium.
#[derive(Clone)]
struct Shown {
    system: System,
    /// A typical displacement of each coordinate.
    lengths: Vec<f64>,
    rest: Vec<f64>,
    mode: Mode,
    size: f64,
    /// Crossings of its cell in a unit of time, if it drifts.
    drift_rate: f64,
}

impl Shown {
    fn drifts(&self) -> bool {
        self.mode.character == Character::Free
    }

    /// The equilibrium moved by the mode's size times `shape` of each coordinate, along any
    /// constraints.
    fn displaced(&self, shape: impl Fn(usize) -> f64) -> Vec<f64> {
        let position = |i: usize| self.rest[i] + self.size * shape(i);
        let straight: Vec<f64> = (0..self.rest.len()).map(position).collect();
        if !self.system.is_constrained() {
            return straight;
        }
        let kept = self.system.kept_as_at(&self.rest, straight, &self.lengths);
        kept.unwrap_or_else(|| self.rest.clone())
    }

    /// Every coordinate at one end of its swing, in the middle, where a bob is lowest, and at the
    /// other end.
    fn extremes(&self) -> [Vec<f64>; 3] {
        let swing = |i: usize| self.mode.cosine[i].hypot(self.mode.sine[i]);
        [-1.0, 0.0, 1.0].map(|side| self.displaced(|i| side * swing(i)))
    }

    /// A growing or drifting mode is shown over and over.
    fn state(&self, time: f64) -> State {
        let mode = &self.mode;
        let envelope = if let Some(track) = mode.character.track() {
            track.at(time)
        } else if self.drifts() {
            2.0 * (self.drift_rate * time).fract() - 1.0
        } else if mode.growth == 0.0 {
            1.0
        } else {
            let from_middle = (mode.growth.abs() * time) % E_FOLDS - 0.5 * E_FOLDS;
            (mode.growth.signum() * from_middle - 0.5 * E_FOLDS).exp()
        };
        let (sin, cos) = (mode.frequency * time).sin_cos();
        let q = self.displaced(|i| envelope * (mode.cosine[i] * cos + mode.sine[i] * sin));
        State {
            t: 0.0,
            v: Vector::new(vec![0.0; q.len()]),
            q: Point::new(q),
        }
    }

    fn label(&self) -> String {
        match self.mode.character {
            Character::Linear => self.rates(),
            Character::Floquet => tr!("{0} (Floquet)", self.rates()),
            Character::Free => tr!("drifts freely"),
            Character::Indifferent => tr!("rests anywhere"),
            Character::Anharmonic(_) => tr!("oscillates, not linear"),
            Character::Repelled(_) => tr!("unstable, not linear"),
            Character::OneSided(_) => tr!("held on one side only"),
            Character::Undecided => tr!("flat to first order"),
            Character::TooSlow => tr!("too slow to tell"),
        }
    }

    /// The label over its cell, as one of `count`.
    fn heading(&self, number: usize, count: usize) -> String {
        if count <= FEW {
            tr!("mode {0}: {1}", number + 1, self.label())
        } else {
            self.label()
        }
    }

    /// The bodies at a time. With `has_marks`, a still shows the shape of the mode at any phase.
    fn draw(&self, sketch: &mut Sketch, picture: &Picture, time: f64, has_marks: bool) {
        let now = self.state(time);
        if has_marks {
            let q = Point::new(&self.rest[..]);
            picture.draw_rest(sketch, &State { q, ..now.clone() });
        }
        picture.draw_shapes(sketch, &now);
        if has_marks && self.is_steady_swing() {
            let soon = self.state(time + MOMENT / self.mode.frequency);
            picture.draw_velocities(sketch, &now, &soon, ARROW_PHASE / MOMENT);
        }
    }

    fn is_steady_swing(&self) -> bool {
        self.mode.frequency > 0.0 && self.mode.growth == 0.0
    }

    fn rates(&self) -> String {
        let Mode {
            growth, frequency, ..
        } = self.mode;
        let is_out_of_phase = self.mode.sine.iter().any(|part| part.abs() > IN_PHASE);
        let is_gyroscopic = is_out_of_phase && self.mode.character == Character::Linear;
        match (growth, frequency) {
            (0.0, _) if is_gyroscopic => tr!("frequency {0}, gyroscopic", readable(frequency, 4)),
            (0.0, _) => tr!("frequency {0}", readable(frequency, 4)),
            (_, 0.0) => tr!("unstable, rate {0}", readable(growth, 3)),
            _ => tr!(
                "frequency {0}, rate {1}",
                readable(frequency, 3),
                readable(growth, 3)
            ),
        }
    }

    fn ink(&self) -> Ink {
        match self.mode.character {
            Character::Free
            | Character::Indifferent
            | Character::Undecided
            | Character::TooSlow => Ink::Muted,
            Character::Repelled(_) => Ink::Alert,
            _ if self.mode.growth == 0.0 => Ink::Text,
            _ => Ink::Alert,
        }
    }

    /// The displacement and the velocity that it starts with, up to a common factor.
    fn direction(&self) -> (Vector, Vector) {
        let (shift, rate) = self.mode.start();
        if self.drifts() {
            let rate = &shift * self.drift_rate;
            return (shift, rate);
        }
        (shift, rate)
    }

    /// The velocity nearest to `v` that the constraints allow at `q`.
    fn along_constraints(&self, q: &[f64], v: Vector) -> Vector {
        let q = Point::new(q);
        let state = State { t: 0.0, q, v };
        self.system.nearest_state(&state).unwrap_or(state).v
    }

    /// Whether a motion from `start` is in this mode, at whatever size.
    fn holds(&self, start: &State) -> bool {
        let (shift, rate) = self.direction();
        let coordinates = 0..self.rest.len();
        let square: f64 = shift.iter().map(|part| part * part).sum();
        let (mut size, mut q) = (0.0, self.rest.clone());
        for _ in 0..FITTINGS {
            let overlap: f64 = coordinates
                .clone()
                .map(|i| (start.q[i] - q[i]) * shift[i])
                .sum();
            size += overlap / square;
            q = self.displaced(|i| size / self.size * shift[i]);
        }
        let v = self.along_constraints(&q, &rate * size);
        let pace = self
            .mode
            .frequency
            .max(self.mode.growth.abs())
            .max(self.drift_rate);
        let slack = SAME_MODE * size.abs();
        let agrees = |i: usize| {
            (start.q[i] - q[i]).abs() < slack && (start.v[i] - v[i]).abs() < slack * pace
        };
        coordinates.into_iter().all(agrees)
    }

    /// Starts the system in this mode.
    fn start(&self, scene: &Scene) -> Outcome {
        let (shift, rate) = self.direction();
        let linear = if self.mode.growth > 0.0 { SEED } else { 1.0 };
        let track = self.mode.character.track();
        let size = self.size * track.map_or(linear, |track| track.at(0.0));
        // Fewer digits would break a constraint, or open a contact.
        let digits = if self.system.is_constrained() { 13 } else { 6 };
        let tidy = |&value: &f64| {
            if value.abs() < NODE * size.abs() {
                0.0
            } else {
                round(value, digits)
            }
        };
        let q = self.displaced(|i| size / self.size * shift[i]);
        let v = self.along_constraints(&q, &rate * size);
        let [q, v] = [&q[..], &v[..]].map(|exact| Vec::from_iter(exact.iter().map(tidy)));
        Ok(Edit::Start(scene.with_start(&q, &v)?))
    }

    /// The border of its cell, its label, and the button that starts it.
    fn draw_cell(&self, sketch: &mut Sketch, number: usize, grid: Grid, is_chosen: bool) {
        let corner = grid.corner(number);
        let min = corner + 4.0;
        let max = corner + grid.cell - 4.0;
        let border = [min, dvec2(max.x, min.y), max, dvec2(min.x, max.y), min];
        if is_chosen {
            sketch.fill(border, Ink::Position, 0.06);
            sketch.path(border, Ink::Position.pen(2.4));
        } else {
            sketch.path(border, Ink::Muted.pen(1.0).faded(0.25));
        }
        sketch.text(
            corner + dvec2(INDENT, 15.0),
            Anchor::LEFT,
            self.heading(number, grid.count),
            self.ink(),
            12.0,
        );
        let play = [dvec2(12.0, 10.0), dvec2(21.0, 15.0), dvec2(12.0, 20.0)];
        sketch.fill(play.map(|point| corner + point), Ink::Position, 1.0);
        let label = tr!("Start in mode {0}: {1}", number + 1, self.label());
        let shown = self.clone();
        sketch.button(corner + 15.0, label, move |scene, _| shown.start(scene));
    }
}

/// Equal cells that fill a frame, row by row.
#[derive(Clone, Copy)]
struct Grid {
    count: usize,
    columns: usize,
    /// The size of each, in pixels.
    cell: DVec2,
}

impl Grid {
    fn new(frame: &Frame, count: usize, columns: usize) -> Self {
        let cell = frame.size / dvec2(columns as f64, count.div_ceil(columns) as f64);
        Self {
            count,
            columns,
            cell,
        }
    }

    fn corner(&self, number: usize) -> DVec2 {
        self.cell
            * dvec2(
                (number % self.columns) as f64,
                (number / self.columns) as f64,
            )
    }

    /// The cell under a pixel, or the nearest.
    fn under(&self, pixel: DVec2) -> usize {
        let row = (pixel.y / self.cell.y) as usize;
        let column = ((pixel.x / self.cell.x) as usize).min(self.columns - 1);
        (row * self.columns + column).min(self.count - 1)
    }
}

fn most_columns(frame: &Frame, shown: &[Shown]) -> usize {
    let length = |one: &Shown| one.heading(0, shown.len()).chars().count();
    let longest = shown.iter().map(length).max().unwrap_or(0);
    let fitting = (frame.size.x / (INDENT + CHARACTER * longest as f64)) as usize;
    let needed = shown.len().div_ceil(MOST_ROWS);
    fitting.max(needed).min(shown.len()).min(MOST_COLUMNS)
}

/// The grid in which the pictures are largest, and the picture that fits its cells.
fn layout(stage: &Stage, frame: &Frame, shown: &[Shown]) -> (Grid, Picture) {
    let extremes: Vec<Vec<f64>> = shown.iter().flat_map(Shown::extremes).collect();
    let fitted = |columns: usize| {
        let grid = Grid::new(frame, shown.len(), columns);
        let room = grid.cell - HEADING;
        let cell = Frame::new(room.x, room.y.max(8.0));
        (grid, Picture::set(stage, &cell, &extremes, Setting::Cell))
    };
    let scale = |(_, picture): &(Grid, Picture)| picture.magnification();
    let wider = (2..=most_columns(frame, shown)).map(fitted);
    wider.fold(fitted(1), |best, other| {
        std::cmp::max_by(best, other, |a, b| scale(a).total_cmp(&scale(b)))
    })
}

/// One moving picture for each mode.
pub(crate) fn shapes(stage: &Stage, frame: &Frame) -> Result<Figure, Blank> {
    let Modes {
        rest,
        lengths,
        modes,
    } = Modes::of(stage)?;
    let show = |SizedMode { mode, size }| Shown {
        system: stage.system().clone(),
        lengths: lengths.clone(),
        rest: rest.clone(),
        mode,
        size,
        drift_rate: DRIFTS / stage.run.duration,
    };
    let shown: Vec<Shown> = modes.into_iter().map(show).collect();
    let (grid, picture) = layout(stage, frame, &shown);
    let mut sketch = Sketch::default();
    let start = stage.system().initial();
    let chosen = shown.iter().position(|mode| mode.holds(start));
    for (number, mode) in shown.iter().enumerate() {
        mode.draw_cell(&mut sketch, number, grid, chosen == Some(number));
    }
    let has_marks = shown.len() <= FEW;
    if let Some(number) = chosen {
        sketch.status = tr!("started in mode {0}", number + 1);
    } else if has_marks && shown.iter().any(Shown::is_steady_swing) {
        sketch.status = tr!("arrows: velocity");
    }

    let labels: Vec<String> = shown.iter().map(Shown::label).collect();
    let clicked = shown.clone();
    let figure = Figure::new(sketch, tr!("The modes: {0}.", labels.join("; ")))
        .with_ground(move |scene, gesture| clicked[grid.under(gesture.from)].start(scene));
    Ok(figure.with_overlay(move |sketch, time| {
        for (number, mode) in shown.iter().enumerate() {
            let mut own = Sketch::default();
            mode.draw(&mut own, &picture, time, has_marks);
            sketch.inset(own, grid.corner(number) + HEADING, grid.cell - HEADING);
        }
        Ok(())
    }))
}
