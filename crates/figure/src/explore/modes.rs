//! The normal modes about the scene's equilibrium, and their frequencies.

use super::menu::{Menu, MenuItem};
use crate::blank::{Blank, Reason, settled};
use crate::canvas::{Frame, Ink};
use crate::figure::Figure;
use crate::report::tuple;
use crate::stage::Stage;
use crate::tr;
use actio_formula::number::round;
use actio_query::explore::{NormalModes, Rests, SizedMode};
use actio_query::{Extent, Pending};
use actio_scene::setting;
use glam::dvec2;
use std::f64::consts::TAU;
use std::sync::Arc;

/// A typical displacement of an angle.
const ANGLE_LENGTH: f64 = 3.0;
/// Forces within this share of each other differ only by the rounding of a turn.
const SAME_FORCE: f64 = 1e-9;

/// Whether equilibria repeat after a full turn. A total derivative may keep L from doing so.
fn is_turned(stage: &Stage, coordinate: usize) -> bool {
    let system = stage.system();
    let force = |shift: f64| {
        // A place and a time of no special kind.
        let mut q: Vec<f64> = system.initial().q.iter().map(|q| q + 0.37).collect();
        q[coordinate] += shift;
        system.landscape(0.3, &q).force().to_vec()
    };
    let here = force(0.0);
    let repeats = |shift: f64| {
        let mut pairs = here.iter().zip(force(shift));
        pairs.all(|(here, there)| (there - here).abs() <= SAME_FORCE * here.abs())
    };
    stage.is_angle(coordinate) || (repeats(TAU) && repeats(-TAU) && !repeats(1.0))
}

fn rests(stage: &Stage) -> Result<Arc<Vec<Vec<f64>>>, Pending> {
    stage.ask(Rests {
        ranges: stage.for_coordinates(Stage::configurations),
        angles: stage.for_coordinates(is_turned),
    })
}

/// The number of the scene's equilibrium, or of the last if there are fewer.
fn chosen(stage: &Stage, count: usize) -> usize {
    let asked = stage.scene.get(setting::EQUILIBRIUM).unwrap_or(0);
    asked.min(count.saturating_sub(1))
}

/// The equilibria that the modes can be taken about.
pub fn equilibrium_menu(stage: &Stage) -> Result<Menu, Pending> {
    let rests = rests(stage)?;
    let item = |(number, q): (usize, &Vec<f64>)| MenuItem {
        value: number.to_string(),
        label: tuple(q),
    };
    Ok(Menu {
        items: rests.iter().enumerate().map(item).collect(),
        chosen: chosen(stage, rests.len()).to_string(),
    })
}

/// A typical displacement of each coordinate: its slider's, or else one for all.
fn lengths(stage: &Stage) -> Vec<f64> {
    if stage.system().is_constrained() {
        // A bob hardly rises, so by its own range its circle would seem sharply bent.
        let straight = (0..stage.system().dimension()).filter(|&i| !is_turned(stage, i));
        let spans = straight.map(|i| stage.configurations(i).span());
        let shared = 2.0 * spans.fold(0.0, f64::max);
        let length = |stage: &Stage, i: usize| {
            if is_turned(stage, i) {
                ANGLE_LENGTH
            } else {
                shared
            }
        };
        return stage.for_coordinates(length);
    }
    let spans = stage.for_coordinates(|stage, i| stage.positions(i).span());
    let shared = round(3.0 * spans.into_iter().fold(0.0, f64::max), 1);
    stage.for_coordinates(|stage, i| {
        if is_turned(stage, i) {
            ANGLE_LENGTH
        } else {
            stage.slider_positions(i).map_or(shared, Extent::span)
        }
    })
}

/// An equilibrium with its modes.
pub(super) struct Modes {
    /// The equilibrium.
    pub rest: Vec<f64>,
    /// A typical displacement of each coordinate.
    pub lengths: Vec<f64>,
    /// One for each freedom, slowest first.
    pub modes: Vec<SizedMode>,
}

impl Modes {
    /// About the scene's equilibrium.
    pub fn of(stage: &Stage) -> Result<Self, Blank> {
        if stage.system().is_carried() {
            return Err(Reason::MovingConstraint.into());
        }
        let missing = if stage.system().lagrangian_depends_on_time() {
            Reason::MovingEquilibrium
        } else {
            Reason::NoEquilibrium
        };
        let rests = rests(stage)?;
        let rest = rests.get(chosen(stage, rests.len())).ok_or(missing)?;
        let lengths = lengths(stage);
        let answer = stage.ask(NormalModes {
            rest: rest.clone(),
            lengths: lengths.clone(),
        })?;
        Ok(Self {
            rest: rest.clone(),
            lengths,
            modes: answer.as_ref().as_ref()?.clone(),
        })
    }
}

/// The frequency of a mode, or below zero the rate of one that only grows.
fn height(SizedMode { mode, .. }: &SizedMode) -> f64 {
    if mode.frequency > 0.0 {
        mode.frequency
    } else {
        -mode.growth
    }
}

/// A stem for each mode.
pub(crate) fn frequencies(stage: &Stage, frame: &Frame) -> Result<Figure, Blank> {
    let Modes { modes, .. } = settled(Modes::of(stage))?.map_err(|_| Reason::NoModes)?;
    let numbers = Extent::of([0.0, (modes.len() + 1).max(6) as f64]);
    let heights = Extent::of(modes.iter().map(height)).with(0.0);
    let is_linear = |sized: &SizedMode| sized.mode.character.track().is_none();
    if !modes.iter().any(is_linear) {
        return Err(Reason::NoFrequencies.into());
    }
    let are_all_linear = modes.iter().all(is_linear);
    // With room for a second remark.
    let margin = if are_all_linear { 0.25 } else { 0.4 };
    let mut room = heights.padded(margin);
    if heights.low == 0.0 {
        room.low = 0.0;
    }
    let (plot, mut sketch) = frame.graph(numbers, room);
    for (number, sized) in (1..).zip(&modes).filter(|(_, sized)| is_linear(sized)) {
        let top = dvec2(f64::from(number), height(sized));
        let is_steady = sized.mode.growth == 0.0;
        let ink = if is_steady { Ink::Position } else { Ink::Alert };
        plot.curve(&mut sketch, [top.with_y(0.0), top], ink.pen(1.4));
        plot.marker(&mut sketch, top, ink, is_steady);
    }
    plot.names(
        &mut sketch,
        (&tr!("mode"), Ink::Text),
        (&tr!("angular frequency"), Ink::Position),
    );
    if heights.low < 0.0 {
        plot.remark(
            &mut sketch,
            0,
            tr!("below zero: a rate of growth"),
            Ink::Alert,
        );
    }
    if !are_all_linear {
        let remark = tr!("modes that are not linear are left out");
        plot.remark(&mut sketch, (heights.low < 0.0).into(), remark, Ink::Muted);
    }
    Ok(Figure::new(
        sketch,
        tr!("The angular frequency of each mode."),
    ))
}
