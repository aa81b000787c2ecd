//! The panels that show the system in motion.

use super::covector::{Arrow, Lane};
use super::drawing::Source;
use super::pursuit::Pursuit;
use super::reactions::Reactions;
use super::trails::Trails;
use super::view::Picture;
use crate::blank::Blank;
use crate::canvas::{Frame, Ink, Sketch, Window};
use crate::figure::Figure;
use crate::forces::ForceSplit;
use crate::stage::Stage;
use crate::tr;
use actio_formula::number::beside;
use actio_mechanics::{Point, State};
use actio_query::motion::Quantity;
use actio_query::{Extent, Pending};
use actio_scene::force::{Force, Shape};

/// The share of the window for which a trail stays bright.
const FRESH: f64 = 0.06;
/// The share of the window for which a trail is drawn behind a body that is followed.
const WAKE: f64 = 0.3;

/// What moves in the picture.
struct Moving {
    picture: Picture,
    /// How its view follows a motion that runs away.
    pursuit: Option<Pursuit>,
    /// Where the system rests.
    rest: Option<Point>,
    /// Trails that are drawn only as far as the motion has come.
    growing: Option<Trails>,
    reactions: Option<Reactions>,
    stage: Stage,
    /// What a full arrow stands for.
    full_momentum: f64,
    full_force: f64,
    full_reaction: f64,
    /// How the force parts into a drive and a damping, if it has both.
    split: Option<ForceSplit>,
    /// Whether a drag pushes the mass, in place of moving its start.
    is_pushed: bool,
}

impl Moving {
    fn draw_arrows(&self, sketch: &mut Sketch, picture: &Picture, state: &State) {
        let Some(now) = self.stage.sample(state.t) else {
            return;
        };
        let coordinate = self.stage.coordinate();
        let names = self.stage.names();
        let momentum = Arrow {
            coordinate,
            share: now.p[coordinate] / self.full_momentum,
            lane: Lane::Left,
            label: &names.p,
            ink: Ink::Momentum,
        };
        let force = Arrow {
            coordinate,
            share: now.f[coordinate] / self.full_force,
            lane: Lane::Right,
            label: &names.f,
            ink: Ink::Force,
        };
        // One component of the momentum would only distract from a whole force.
        match self.reactions {
            Some(_) => Reactions::draw_arrows(sketch, picture, &now, self.full_reaction),
            None => picture.draw_covector(sketch, state, momentum),
        }
        let Some(parts) = self.split.map(|split| split.of(&now)) else {
            return picture.draw_covector(sketch, state, force);
        };
        for (size, lane, label, ink) in [
            (parts.drive, Lane::Right, &tr!("drive"), Ink::Force),
            (parts.damping, Lane::Outer, &tr!("damping"), Ink::Muted),
        ] {
            let share = size / self.full_force;
            picture.draw_covector(
                sketch,
                state,
                Arrow {
                    coordinate,
                    share,
                    lane,
                    label,
                    ink,
                },
            );
        }
    }

    /// The picture at this instant. One that follows the motion has its ground drawn anew.
    fn view(&self, sketch: &mut Sketch, state: &State) -> Picture {
        let Some(pursuit) = &self.pursuit else {
            return self.picture.clone();
        };
        let picture = self
            .picture
            .moved(pursuit.shift(&self.picture.drawing, state));
        picture.draw_ground(sketch);
        if let Some(reactions) = &self.reactions {
            reactions.draw_loci(sketch, &picture, state.t, false);
        }
        let wake = state.t - WAKE * self.stage.run.duration..state.t;
        picture.draw_trails(sketch, &self.stage, wake, Ink::Position.pen(1.0).faded(0.3));
        picture
    }

    fn draw(&self, sketch: &mut Sketch, time: f64) {
        let stage = &self.stage;
        let state = stage.state(time);
        let picture = &self.view(sketch, &state);
        if let Some(trails) = &self.growing {
            trails.draw(sketch, picture, state.t, Ink::Position.pen(1.0).faded(0.18));
        }
        if let Some(q) = self.rest.clone()
            && picture.draw_rest(sketch, &State { q, ..state.clone() })
        {
            picture.name_rest(sketch);
        }
        let lately = state.t - FRESH * stage.run.duration..state.t;
        picture.draw_trails(sketch, stage, lately, Ink::Position.pen(1.8).faded(0.8));
        if let Some(reactions) = &self.reactions {
            reactions.draw_behind(sketch, picture, stage, &state);
        }
        picture.draw_shapes(sketch, &state);
        self.draw_arrows(sketch, picture, &state);
        let i = stage.coordinate();
        if self.is_pushed {
            picture.add_push_handle(sketch, &state, i, self.full_force);
        } else {
            picture.add_start_handles(sketch, &state);
        }
        let position = beside(state.q[i], picture.drawing.scales[i]);
        sketch.status = format!("{} = {position}", stage.names().q);
    }
}

/// The trails of the whole window. Those that would make a tangle are given back undrawn.
fn draw_course(sketch: &mut Sketch, picture: &Picture, stage: &Stage) -> Option<Trails> {
    let trails = Trails::whole(picture, stage);
    let period = || stage.run.period(&stage.for_coordinates(Stage::is_angle));
    let pen = if !trails.are_long() {
        Ink::Position.pen(1.4).faded(0.45)
    } else if period().is_some() {
        Ink::Position.pen(1.0).faded(0.25)
    } else {
        return Some(trails);
    };
    trails.draw(sketch, picture, f64::INFINITY, pen);
    None
}

/// Where the system rests, unless the marks would clutter many bodies or a diagram's scales.
fn rest(stage: &Stage) -> Result<Option<Point>, Pending> {
    if stage.system().is_large() || Source::of(stage.system()).is_none() {
        return Ok(None);
    }
    Ok(stage.rest()?.map(Point::new))
}

/// What the arrows of force range over.
fn forces(stage: &Stage, split: Option<ForceSplit>) -> Extent {
    let Some(split) = split else {
        return stage.extent(Quantity::Force);
    };
    let parts = stage.run.tame().iter().map(|sample| split.of(sample));
    Extent::of(parts.flat_map(|parts| [parts.drive, parts.damping]))
}

/// The system in motion, with the momentum and the force on the chosen coordinate.
pub(crate) fn picture(stage: &Stage, frame: &Frame) -> Result<Figure, Blank> {
    let is_pushed = Force::of(&stage.scene).shape == Shape::Hand;
    let hand = is_pushed.then(|| stage.force_scale()).transpose()?;
    let rest = rest(stage)?;
    let (picture, pursuit) = Picture::following(stage, frame);
    let mut sketch = Sketch::default();
    let mut growing = None;
    let reactions = Reactions::of(&picture, stage);
    if pursuit.is_none() {
        picture.draw_ground(&mut sketch);
        if let Some(reactions) = &reactions {
            reactions.draw_loci(&mut sketch, &picture, 0.0, false);
        }
        growing = draw_course(&mut sketch, &picture, stage);
    }

    let names = stage.names();
    let title = stage.system().title().unwrap_or_default().replace('$', "");
    let description = match reactions {
        Some(_) => tr!(
            "A picture of the system, with arrows for the forces of its constraints and for {0}. {1}",
            names.f,
            title
        ),
        None => tr!(
            "A picture of the system, with arrows for {0} and {1}. {2}",
            names.p,
            names.f,
            title
        ),
    };
    let figure = picture.figure(sketch, description);
    // Through the frame, so that the scale of an arrow holds still during a drag as axes do.
    let full = |sizes: Extent| {
        let x = Extent::of([0.0, sizes.magnitude()]);
        frame
            .window(Window {
                x,
                y: Extent::EMPTY,
            })
            .x
            .high
    };
    let split = stage.force_split();
    let full_reaction = match reactions {
        Some(_) => full(Reactions::sizes(&picture, stage)),
        None => 0.0,
    };
    let moving = Moving {
        picture,
        reactions,
        full_reaction,
        pursuit,
        rest,
        growing,
        stage: stage.clone(),
        full_momentum: full(stage.extent(Quantity::Momentum)),
        full_force: hand.unwrap_or_else(|| full(forces(stage, split))),
        split,
        is_pushed,
    };
    Ok(figure.with_overlay(move |sketch, time| {
        moving.draw(sketch, time);
        Ok(())
    }))
}

/// A still for the gallery.
pub(crate) fn thumbnail(stage: &Stage, frame: &Frame) -> Result<Figure, Blank> {
    let picture = Picture::of_thumbnail(stage, frame);
    let mut sketch = Sketch::default();
    for locus in picture.unshown_loci() {
        picture.draw_locus(&mut sketch, &locus, 0.0);
    }
    let pen = Ink::Position.pen(1.0).faded(0.4);
    Trails::whole(&picture, stage).draw(&mut sketch, &picture, f64::INFINITY, pen);
    picture.draw_shapes(&mut sketch, &stage.state(0.0));
    Ok(Figure::new(sketch, String::new()))
}
