//! Dials and gauges, for a system whose mechanism is not known.
//!
//! Their space is that of the panel's pixels, with y upwards.

use super::skeleton::Skeleton;
use crate::canvas::{Frame, Rect, Window};
use crate::stage::Stage;
use actio_formula::name::parts;
use actio_mechanics::{State, System};
use actio_query::Extent;
use glam::{DVec2, dvec2};

/// The room for a name, and for the numbers of a scale, in pixels.
const LETTERING: f64 = 20.0;
/// The most that a level gauge takes of the height, or an upright one of the width, in pixels.
const WIDEST_LANE: f64 = 110.0;
/// More gauges than this stand side by side, where they look like a wave.
const MOST_LEVEL: usize = 4;
/// The height of a gauge, as a share of that of a row of dials.
const GAUGE_HEIGHT: f64 = 0.35;

/// How an instrument shows its value.
#[derive(Clone, Copy)]
pub(super) enum Face {
    /// As an angle from straight down, anticlockwise.
    Dial { radius: f64 },
    /// As a place on a straight scale.
    Gauge {
        /// From the middle of the scale to its high end.
        reach: DVec2,
        range: Extent,
    },
}

/// A dial or a gauge.
pub(super) struct Instrument {
    /// That of what it shows, as `$…$` markup.
    pub name: String,
    pub centre: DVec2,
    pub face: Face,
    /// The room that it has across its scale, in pixels.
    pub room: f64,
}

impl Instrument {
    /// Where its knob is for a value.
    pub fn knob(&self, value: f64) -> DVec2 {
        self.centre
            + match self.face {
                Face::Dial { radius } => radius * dvec2(value.sin(), -value.cos()),
                Face::Gauge { reach, range } => {
                    reach * 2.0 * (value - range.middle()) / range.span()
                }
            }
    }
}

/// An instrument for each coordinate, or for each of several bodies on one axis.
pub(super) struct Diagram {
    pub instruments: Vec<Instrument>,
    /// The components of those bodies.
    lanes: Option<Vec<usize>>,
}

/// The middle of one of `count` equal cells that fill `room`, row by row, and their size.
fn cell(room: Rect, index: usize, count: usize, columns: usize) -> (DVec2, DVec2) {
    let size = room.size() / dvec2(columns as f64, count.div_ceil(columns) as f64);
    let row = index / columns;
    let missing = columns - (count - row * columns).min(columns);
    let place = dvec2((index % columns) as f64 + 0.5 * missing as f64, row as f64) + 0.5;
    ((room.min + place * size) * dvec2(1.0, -1.0), size)
}

fn dial(name: String, room: Rect, index: usize, count: usize) -> Instrument {
    let width = |columns: usize| cell(room, 0, count, columns).1.min_element();
    let roomiest = (1..=count).max_by(|&a, &b| width(a).total_cmp(&width(b)));
    let (centre, size) = cell(room, index, count, roomiest.unwrap_or(1));
    let room = size.min_element();
    let radius = (0.41 * room - 4.0).max(1.0);
    let face = Face::Dial { radius };
    Instrument {
        name,
        centre,
        face,
        room,
    }
}

/// The middle of a gauge, the way to its high end, and the room across it.
fn gauge_place(room: Rect, index: usize, count: usize, is_upright: bool) -> (DVec2, DVec2, f64) {
    let (along, columns) = if is_upright {
        (DVec2::Y, count)
    } else {
        (DVec2::X, 1)
    };
    let across = along.perp().abs();
    let spare = (room.size().dot(across) - WIDEST_LANE * count as f64).max(0.0);
    let room = room.trimmed(0.5 * spare * across, 0.5 * spare * across);
    // An upright gauge has its name on top.
    let room = room.trimmed(dvec2(0.0, along.y * LETTERING), DVec2::ZERO);
    let (centre, size) = cell(room, index, count, columns);
    let length = size.dot(along);
    let half = (0.5 * length - 2.0 * LETTERING).max(0.36 * length);
    (centre, along * half, size.dot(across))
}

/// The parts of `room` for so many dials, and below them for so many gauges.
fn share_out(room: Rect, dials: usize, gauges: usize) -> [Rect; 2] {
    let weight = GAUGE_HEIGHT * gauges.min(MOST_LEVEL) as f64;
    let height = room.size().y * weight / (weight + f64::from(dials > 0));
    let above = room.trimmed(DVec2::ZERO, dvec2(0.0, height));
    [
        above,
        room.trimmed(dvec2(0.0, room.size().y - height), DVec2::ZERO),
    ]
}

impl Diagram {
    /// One that fills `room`, with scales that hold these states. The frame holds them in a drag.
    pub fn of(stage: &Stage, frame: &Frame, room: Rect, states: &[State]) -> Self {
        let system = stage.system();
        let skeleton = Skeleton::of(system);
        let mut diagram = Self {
            instruments: Vec::new(),
            lanes: skeleton.as_ref().and_then(|skeleton| skeleton.lanes()),
        };
        let (names, angles): (Vec<&String>, Vec<bool>) = match &diagram.lanes {
            Some(lanes) => (lanes
                .iter()
                .map(|&k| (&system.picture().components[k], false)))
            .unzip(),
            None => (system
                .coordinates()
                .iter()
                .zip(stage.for_coordinates(Stage::is_angle)))
            .unzip(),
        };
        let readings: Vec<Vec<f64>> = (states.iter())
            .map(|state| diagram.readings(system, state.t, &state.q))
            .collect();
        // x₁ and x₂ share a scale, so that they can be compared.
        let range = |own: usize| {
            let is_alike = |&k: &usize| parts(names[k]).0 == parts(names[own]).0;
            let values = |k: usize| readings.iter().map(move |all| all[k]);
            let x = Extent::of((0..names.len()).filter(is_alike).flat_map(values)).padded(0.05);
            frame.window(Window { x, y: x }).x
        };

        let dials = angles.iter().filter(|&&is_angle| is_angle).count();
        let gauges = names.len() - dials;
        let axis = skeleton.and_then(|skeleton| skeleton.only_axis());
        let rise = axis.map_or(0.0, |axis| axis.y);
        let is_upright = gauges > MOST_LEVEL || rise != 0.0;
        let [above, below] = share_out(room, dials, gauges);
        for (k, &is_angle) in angles.iter().enumerate() {
            let name = format!("${}$", names[k]);
            let index = angles[..k]
                .iter()
                .filter(|&&other| other == is_angle)
                .count();
            diagram.instruments.push(if is_angle {
                dial(name, above, index, dials)
            } else {
                let (centre, reach, room) = gauge_place(below, index, gauges, is_upright);
                let reach = if rise < 0.0 { -reach } else { reach };
                let face = Face::Gauge {
                    reach,
                    range: range(k),
                };
                Instrument {
                    name,
                    centre,
                    face,
                    room,
                }
            });
        }
        diagram
    }

    fn readings(&self, system: &System, t: f64, q: &[f64]) -> Vec<f64> {
        let Some(lanes) = &self.lanes else {
            return q.to_vec();
        };
        let components = system.drawn(t, q, &vec![0.0; q.len()]);
        lanes.iter().map(|&k| components[k]).collect()
    }

    /// Where each knob is in a configuration.
    pub fn knobs(&self, system: &System, t: f64, q: &[f64]) -> Vec<DVec2> {
        let shown = self.instruments.iter().zip(self.readings(system, t, q));
        shown
            .map(|(instrument, value)| instrument.knob(value))
            .collect()
    }

    /// The least room that an instrument has across its scale, in pixels.
    pub fn least_room(&self) -> f64 {
        let rooms = self.instruments.iter().map(|instrument| instrument.room);
        rooms.fold(f64::INFINITY, f64::min)
    }
}
