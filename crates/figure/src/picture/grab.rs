//! Taking hold of a drawn mass: to move it, which solves for the coordinates, or to push it.

use super::covector::{LONGEST, Lever};
use super::view::Picture;
use crate::canvas::{Edit, Gesture, Ink, Outcome, Sketch};
use crate::tr;
use actio_mechanics::sensitivity::{Difference, partial};
use actio_mechanics::{State, Vector};
use actio_query::Extent;
use actio_scene::{Held, Scene};
use glam::{DMat2, DVec2, dvec2};
use std::cell::RefCell;

const MOST_ROUNDS: usize = 40;
/// The share of its scale that a coordinate is moved by, to see how the mass follows.
const NUDGE: f64 = 1e-6;
/// A coordinate whose whole scale moves the mass by fewer pixels than this has no part in the drag.
const LEAST_EFFECT: f64 = 1e-3;
/// As a share of the whole sensitivity. It keeps a stretched chain from flailing.
const DAMPING: f64 = 1e-3;
/// The farthest that one round aims, in pixels, so that the linearisation holds.
const LONGEST_PULL: f64 = 40.0;
/// A round that gains fewer pixels than this is the last.
const LEAST_GAIN: f64 = 1e-6;
/// With more bodies than this, grips would clutter the picture.
const MOST_GRIPS: usize = 6;

/// A coordinate that a drag has moved.
#[derive(Clone, Copy)]
pub(crate) struct Moved {
    /// Which one.
    pub coordinate: usize,
    /// Where to, with the digits that a pointer can mean.
    pub position: f64,
}

/// One body in the user's hand.
struct Grab {
    picture: Picture,
    body: usize,
    /// Each move goes on from the last, so that a chain keeps its bend.
    q: Vec<f64>,
    v: Vector,
}

impl Grab {
    fn pixel(&self, q: &[f64]) -> DVec2 {
        let bodies = self.picture.drawing.bodies(0.0, q, &self.v);
        self.picture.place(bodies[self.body])
    }

    /// For each coordinate, how the body moves on the screen over its whole scale.
    fn sensitivities(&self) -> Vec<DVec2> {
        let here = self.pixel(&self.q).to_array();
        let pixel = |q: &[f64]| Some(self.pixel(q).to_array().to_vec());
        let column = |(i, &scale): (usize, &f64)| {
            let slopes = partial(pixel, &self.q, i, NUDGE * scale, Difference::Forward(&here));
            slopes.map_or(DVec2::NAN, |slopes| DVec2::from_slice(&slopes) * scale)
        };
        let scales = &self.picture.drawing.scales;
        scales.iter().enumerate().map(column).collect()
    }

    /// A configuration nearer `target`, by one round of damped least squares.
    fn nearer(&self, columns: &[DVec2], target: DVec2) -> Option<Vec<f64>> {
        let outer = |column: &DVec2| DMat2::from_cols(*column * column.x, *column * column.y);
        let normal: DMat2 = columns.iter().map(outer).sum();
        let damping = DAMPING * (normal.x_axis.x + normal.y_axis.y);
        let damped = normal + DMat2::from_diagonal(DVec2::splat(damping));
        let miss = target - self.pixel(&self.q);
        let pull = damped.inverse() * miss.clamp_length_max(LONGEST_PULL);

        let scales = &self.picture.drawing.scales;
        let moved = |share: f64| -> Vec<f64> {
            let position = |i: usize| self.q[i] + share * scales[i] * columns[i].dot(pull);
            (0..self.q.len()).map(position).collect()
        };
        let gains = |q: &Vec<f64>| self.pixel(q).distance(target) < miss.length() - LEAST_GAIN;
        [1.0, 0.3, 0.05].into_iter().map(moved).find(gains)
    }

    /// Brings the body as near `target` as it can be. Gives the coordinates that have a part in
    /// that.
    fn reach(&mut self, target: DVec2) -> Vec<Moved> {
        let mut is_involved = vec![false; self.q.len()];
        for _ in 0..MOST_ROUNDS {
            let columns = self.sensitivities();
            for (flag, column) in is_involved.iter_mut().zip(&columns) {
                *flag |= column.length() > LEAST_EFFECT;
            }
            match self.nearer(&columns, target) {
                Some(q) => self.q = q,
                None => break,
            }
        }
        let moved = |coordinate: usize| {
            let scale = Extent::new(0.0, self.picture.drawing.scales[coordinate]);
            let position = scale.snap(self.q[coordinate]);
            Moved {
                coordinate,
                position,
            }
        };
        (0..self.q.len())
            .filter(|&i| is_involved[i])
            .map(moved)
            .collect()
    }
}

/// Three ridges, which say that a body can be taken hold of.
fn draw_ridges(sketch: &mut Sketch, at: DVec2) {
    let ridge = |x: f64| [at + dvec2(x, -3.5), at + dvec2(x, 3.5), DVec2::NAN];
    let ridges = [-3.0, 0.0, 3.0].into_iter().flat_map(ridge);
    sketch.path(ridges, Ink::Paper.pen(1.2).faded(0.85));
}

impl Picture {
    /// A handle on each body. `act` is told the coordinates that dragging it moves.
    pub fn add_handles(
        &self,
        sketch: &mut Sketch,
        state: &State,
        act: impl Fn(&Scene, &[Moved]) -> Outcome + Clone + 'static,
    ) {
        let rect = self.plot.rect;
        let bodies = self.drawing.bodies_in(state);
        // A body that was followed far away is brought back to the view that it started in.
        let (home, from) = match self.shift {
            DVec2::ZERO => (self.clone(), state),
            shift => (self.moved(-shift), self.drawing.system.initial()),
        };
        for (body, &point) in bodies.iter().enumerate() {
            let at = self.place(point);
            if bodies.len() <= MOST_GRIPS {
                draw_ridges(sketch, at);
            }
            let label = match bodies.len() {
                1 => tr!("The mass"),
                _ => tr!("Mass {0}", body + 1),
            };
            let grab = RefCell::new(Grab {
                picture: home.clone(),
                body,
                q: from.q.to_vec(),
                v: from.v.clone(),
            });
            let act = act.clone();
            sketch.grip(rect.nearest(at), label, move |scene, gesture| {
                let moved = grab.borrow_mut().reach(rect.nearest(gesture.to));
                act(scene, &moved)
            });
        }
    }

    /// Handles that start the motion from where a body is dragged to.
    pub(super) fn add_start_handles(&self, sketch: &mut Sketch, state: &State) {
        self.add_handles(sketch, state, |scene, moves| {
            let mut start = scene.system.initial().clone();
            let mut held = Held::none(start.q.len());
            for moved in moves {
                start.q[moved.coordinate] = moved.position;
                held.q[moved.coordinate] = true;
            }
            Ok(Edit::Start(scene.with_held_start(&start, &held)?))
        });
    }

    /// A handle whose force follows the length of the drag.
    /// A spring from the mass to the pointer would lag, and so pump energy in.
    pub(super) fn add_push_handle(
        &self,
        sketch: &mut Sketch,
        state: &State,
        coordinate: usize,
        strength: f64,
    ) {
        let Some(Lever { at, along }) = self.lever(state, coordinate) else {
            return;
        };
        draw_ridges(sketch, at);
        let full = self.full_arrow();
        let push = move |_: &Scene, gesture: Gesture| {
            let share = (gesture.to - gesture.from).dot(along) / full;
            Ok(Edit::Push(strength * share.clamp(-LONGEST, LONGEST)))
        };
        sketch.grip(self.plot.rect.nearest(at), tr!("Push the mass"), push);
    }
}
