//! The scene with the results that are computed from it.

use crate::blank::Reason;
use actio_mechanics::{Sample, State, System};
use actio_query::motion::{Quantity, Run, Runner, Sought};
use actio_query::{Answers, Desk, Extent, Pending, Pinned, Query};
use actio_scene::{Scene, setting};
use std::rc::Rc;
use std::sync::Arc;

/// All that a panel draws from. It is cheap to clone.
#[derive(Clone)]
pub struct Stage {
    /// The system and the settings.
    pub scene: Scene,
    /// The present window of the system's motion.
    pub run: Arc<Run>,
    answers: Rc<Answers>,
    /// The scene's slice, which is looked for in its text.
    coordinate: usize,
    /// The pinned system in the same scene.
    ghost: Option<Rc<Stage>>,
}

impl Stage {
    /// From the results for a scene's own system, and those for the one that it has pinned.
    pub fn new(scene: Scene, run: Arc<Run>, answers: Rc<Answers>, pinned: Option<Pinned>) -> Self {
        let ghost = pinned.map(|pinned| {
            let scene = scene.with_system(pinned.system);
            Rc::new(Self::new(scene, pinned.run, pinned.answers, None))
        });
        Self {
            coordinate: scene.slice(),
            scene,
            run,
            answers,
            ghost,
        }
    }

    /// Has `desk` compute the first window in one go, for a still or a test.
    pub fn at_start(scene: Scene, desk: &Desk) -> Self {
        let mut runner = Runner::new(&scene.system, scene.duration());
        let run = Sought::wait(|| runner.seek(0.0));
        let link = scene.get(setting::GHOST);
        let pinned = Sought::wait(|| desk.seek_pinned(link, &scene.system, &run));
        Self::new(scene, run, desk.answers(), pinned)
    }

    /// The same results under other settings.
    pub fn with_scene(&self, scene: Scene) -> Self {
        Self {
            coordinate: scene.slice(),
            scene,
            ..self.clone()
        }
    }

    /// The scene's system.
    pub fn system(&self) -> &System {
        &self.scene.system
    }

    /// The stage of the pinned system, if there is one.
    pub(crate) fn ghost(&self) -> Option<&Stage> {
        self.ghost.as_deref()
    }

    /// The answer so far to a query about the system. Ask before drawing: if it is pending, the
    /// panel is run again from its start.
    pub(crate) fn ask<Q: Query>(&self, query: Q) -> Result<Arc<Q::Answer>, Pending> {
        self.answers.ask(self.system(), query)
    }

    /// The coordinate that plots are drawn for.
    pub(crate) fn coordinate(&self) -> usize {
        self.coordinate
    }

    /// Refuses a system that cannot start.
    pub(crate) fn require_motion(&self) -> Result<(), Reason> {
        if self.run.samples.is_empty() {
            Err(Reason::NoMotion)
        } else {
            Ok(())
        }
    }

    /// The motion at the nearest time that it reaches, if there is one.
    pub(crate) fn sample(&self, time: f64) -> Option<Sample> {
        self.run.sample(self.system(), time)
    }

    /// The configuration and velocity, which a system has even if it cannot move.
    pub(crate) fn state(&self, time: f64) -> State {
        self.run.state(self.system(), time)
    }

    /// What the chosen coordinate's component of a quantity ranges over in this window.
    pub(crate) fn extent(&self, quantity: Quantity) -> Extent {
        self.run.extent(quantity, self.coordinate())
    }
}
