//! The configuration and the force that the scene has, on the constraints.

use super::set::ForceSet;
use super::view::View;
use crate::blank::{Blank, Reason};
use crate::canvas::{Outcome, Window, set};
use crate::stage::Stage;
use actio_query::statics::Room;
use actio_scene::{Scene, setting};
use glam::{DVec2, dvec2};

/// A hand cannot land on a line, so within so many pixels it snaps. A key's step is longer.
pub(super) const SNAP: f64 = 5.0;
/// A contact within this share of a length is closed, but for the error of a motion or a link.
pub(super) const TOUCHING: f64 = 1e-6;
/// The first force tried misses by this share of a typical one.
const MISS: f64 = 0.3;

/// What the panels and the equation of a tab share.
#[derive(Clone)]
pub(super) struct Stance {
    pub view: View,
    /// Two opposite corners of the positions that are worth showing.
    pub sight: [DVec2; 2],
    /// The configuration.
    pub q: Vec<f64>,
    /// The forces that hold it.
    pub set: ForceSet,
    /// The force that the user asked for.
    pub wanted: DVec2,
    /// Whether any force may be tried. If not, the nearest that holds is shown.
    pub is_trial: bool,
}

/// The whole of a constraint that closes on itself, or else where the motion goes.
fn sight(stage: &Stage, view: &mut View, opening: &[f64]) -> Result<[DVec2; 2], Blank> {
    let [x, y] = view.pair.map(|i| stage.configurations(i).with(opening[i]));
    let mut window = Window { x, y };
    if !view.is_line() {
        let reachable = stage.ask(Room {
            q: opening.to_vec(),
            pair: view.pair,
            lengths: view.lengths.clone(),
            sight: None,
        })?;
        if reachable.is_loop {
            window = Window::around(reachable.path.iter().map(|q| view.point(q)));
            let share = (dvec2(window.x.span(), window.y.span()) / view.unit()).max_element();
            view.pair.iter().for_each(|&i| view.lengths[i] *= share);
        }
    }
    let Window { x, y } = window;
    Ok([dvec2(x.low, y.low), dvec2(x.high, y.high)])
}

/// A force that plainly does not hold, if there is one.
fn first_try(view: &View, set: &ForceSet) -> DVec2 {
    let step = set.leeway.steps.iter().chain(&set.leeway.releases).next();
    let way = step.map_or(DVec2::X, |step| view.flattened(step.shift) / view.unit());
    let is_line = set.leeway.steps.len() == 1;
    let holding = set
        .nearest(DVec2::ZERO)
        .filter(|_| is_line)
        .unwrap_or(set.unaided);
    // Away from zero, so that its arrow shows.
    let side = if is_line {
        way.dot(holding).signum()
    } else {
        1.0
    };
    holding + side * MISS * way * set.scale()
}

impl Stance {
    /// The scene's load. Without one, the start, put against a contact if it has none.
    pub fn of(stage: &Stage) -> Result<Self, Blank> {
        let system = stage.system();
        let mut view = View::of(stage)?;
        let opening = view.latitude(system).engaged(system.initial().q.to_vec());
        let sight = sight(stage, &mut view, &opening)?;
        let stored = stage.scene.get(setting::LOAD);
        let stored = stored.filter(|load| load.len() == 2 * opening.len());
        let stored = stored.map(|load| load.split_at(opening.len()));
        let allowed = |q: &[f64]| view.latitude(system).allowed(q.to_vec(), TOUCHING);
        let q = stored.and_then(|(q, _)| allowed(q)).unwrap_or(opening);

        let set = ForceSet::at(system, &view, &q);
        if !set.unaided.is_finite() {
            return Err(Reason::NoSlope.into());
        }
        let is_trial = stage.scene.get(setting::TAB) == Some("work");
        let wanted = match stored {
            Some((_, f)) => view.point(f),
            None if is_trial => first_try(&view, &set),
            None => DVec2::ZERO,
        };
        Ok(Self {
            view,
            sight,
            q,
            set,
            wanted,
            is_trial,
        })
    }

    /// The force that is shown.
    pub fn force(&self) -> DVec2 {
        let holding = self.set.nearest(self.wanted).filter(|_| !self.is_trial);
        holding.unwrap_or(self.wanted)
    }

    /// Makes `q` and `force` the scene's load.
    pub fn store(&self, scene: &Scene, q: &[f64], force: DVec2) -> Outcome {
        let f = self.view.with(&vec![0.0; q.len()], force);
        set(scene, setting::LOAD, &[q, &f].concat()[..])
    }

    /// Stores the allowed configuration near `q`, on axes with so many pixels to a unit across.
    pub fn go_near(&self, scene: &Scene, q: Vec<f64>, pixels: f64) -> Outcome {
        let snap = SNAP / (pixels * self.view.unit().x);
        let allowed = self.view.latitude(&scene.system).allowed(q, snap);
        self.store(scene, allowed.as_ref().unwrap_or(&self.q), self.wanted)
    }

    /// Stores the force `to`, or one that holds, on axes with so many pixels to a unit.
    pub fn push(&self, scene: &Scene, to: DVec2, pixels: DVec2) -> Outcome {
        let is_near = |&one: &DVec2| !self.is_trial || ((one - to) * pixels).length() < SNAP;
        let force = self.set.nearest(to).filter(is_near).unwrap_or(to);
        self.store(scene, &self.q, force)
    }
}
