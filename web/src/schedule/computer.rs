//! Each frame's share of computing: the motion first, then background jobs. Workers do the
//! long part of both, and wake the page when they have something to show.

use super::motion::{Motion, Unfinished, within_time};
use super::pacing::{JOB_BUDGET, MOTION_BUDGET, Refinements, STILL_JOB_BUDGET};
use super::pursuit::{Pursuit, is_same_tab};
use crate::browser::environment::now;
use crate::state::playback::Playback;
use crate::state::results::Results;
use actio_figure::Stage;
use actio_query::{Desk, News, Restraint, Round};
use actio_scene::{Scene, setting};
use leptos::prelude::untrack;
use std::rc::Rc;
use std::sync::Arc;

/// The progress that is shown while only a moment's work is missing.
const NEARLY_DONE: f64 = 0.95;

/// What a frame computed.
#[derive(Clone, Copy, PartialEq)]
pub enum Work {
    /// Nothing: all is up to date, or with workers.
    Idle,
    /// A part of the motion. The stage is behind the scene, and is not to be painted.
    Motion(Unfinished),
    /// A new stage.
    Staged,
    /// Background jobs have come further.
    Jobs {
        /// The last slices on this thread, if it did any.
        round: Option<Round>,
        /// Whether their results are now to be shown.
        has_news: bool,
    },
}

impl Work {
    /// Whether figures must be built again.
    pub fn outdates_figures(self) -> bool {
        matches!(self, Self::Staged | Self::Jobs { has_news: true, .. })
    }
}

/// Brings the results up to the scene and the time, a frame's budget at a time.
pub struct Computer {
    motion: Option<Motion>,
    desk: Rc<Desk>,
    refinements: Refinements,
    pursuit: Pursuit,
    /// What the last frame computed.
    work: Work,
    /// Whether the last frame left a query pending.
    was_pending: bool,
    /// Whether the stage on screen has once had all that its figures asked for.
    has_caught_up: bool,
    playback: Playback,
    results: Results,
}

impl Computer {
    /// With nothing computed.
    pub fn new(playback: Playback, results: Results) -> Self {
        Self {
            motion: None,
            desk: results.desk(),
            refinements: Refinements::default(),
            pursuit: Pursuit::default(),
            work: Work::Idle,
            was_pending: false,
            has_caught_up: false,
            playback,
            results,
        }
    }

    /// Forgets the motion, so that the next scene is not taken for an edit of the last.
    pub fn restart(&mut self) {
        self.motion = None;
        self.pursuit.forget();
        self.refinements.restart();
    }

    /// Does the computing of the frame that began at `begun`.
    pub fn work(&mut self, scene: Scene, begun: f64) -> Work {
        let was_pending = self.was_pending || self.desk.backlog().is_pending;
        let scene = self.pursue(scene, begun);
        let news = self.desk.exchange(self.playback.peek());
        if news.is_refined {
            self.refinements.add();
        }
        self.work = match self.restage(scene, begun) {
            Err(unfinished) => {
                self.desk.hand_over_lone();
                Work::Motion(unfinished)
            }
            // A frame that must build every figure anew has no time to spare for jobs.
            Ok(Some(stage)) => {
                self.desk.turn_to(stage.system());
                self.has_caught_up = false;
                self.results.show(stage);
                Work::Staged
            }
            Ok(None) => self.refine(news, begun),
        };
        // A query may also have been dropped, and must then be asked again.
        self.was_pending = self.desk.backlog().is_pending;
        if news.is_answered || (was_pending && !self.was_pending) {
            self.results.show_answers();
        }
        self.work
    }

    /// Whether something that is to be shown has no answer until a worker gives one. The time then
    /// stands, as the answer would else be stale when it came.
    pub fn is_waiting(&self) -> bool {
        self.is_motion_awaited() || self.desk.backlog().is_pending
    }

    /// Whether what is on screen may be an earlier scene's, until a worker answers.
    pub fn is_outdated(&self) -> bool {
        self.is_motion_awaited() || (self.desk.backlog().is_pending && !self.is_routine())
    }

    fn is_motion_awaited(&self) -> bool {
        matches!(self.work, Work::Motion(motion) if motion.is_awaited)
    }

    /// In play the next time is always being computed, which is nothing to wait for.
    fn is_routine(&self) -> bool {
        self.is_time_running() && self.has_caught_up
    }

    fn is_time_running(&self) -> bool {
        untrack(|| self.playback.is_playing() && self.playback.is_timed())
    }

    /// Whether the next frame would have something to do even if no worker said a word.
    pub fn has_own_work(&self) -> bool {
        let is_unfinished = match self.work {
            Work::Idle => false,
            Work::Motion(motion) => !motion.is_awaited,
            Work::Staged => true,
            Work::Jobs { round, .. } => round.is_some(),
        };
        let is_held_back = self.desk.restraint() == Restraint::Everything && self.is_waiting();
        is_unfinished || is_held_back || self.pursuit.is_behind()
    }

    /// Sends off what the frame's figures have asked for, and gives the share that is done of all
    /// unfinished work.
    pub fn finish_frame(&mut self) -> Option<f64> {
        if !matches!(self.work, Work::Motion(_)) {
            self.desk.hand_over_pending();
        }
        self.progress()
    }

    fn progress(&mut self) -> Option<f64> {
        let own = match self.work {
            Work::Motion(motion) => return Some(motion.progress),
            Work::Jobs { round, .. } => round.map(|round| round.progress),
            Work::Idle | Work::Staged => None,
        };
        let backlog = self.desk.backlog();
        self.has_caught_up |= !backlog.is_pending;
        let is_routine = self.is_routine();
        let is_pending = (backlog.is_pending && !is_routine) || self.pursuit.is_behind();
        let lagging = (backlog.is_lagging && !is_routine).then_some(NEARLY_DONE);
        let shares = [own, backlog.progress, is_pending.then_some(0.0), lagging];
        shares.into_iter().flatten().reduce(f64::min)
    }

    /// Chooses the scene to work on, and keeps workers from any other.
    fn pursue(&mut self, newest: Scene, begun: f64) -> Scene {
        let is_waiting = self.is_waiting();
        let turn = |scene: &Scene| self.desk.turn_to(&scene.system);
        let scene = self.pursuit.follow(newest, is_waiting, begun, turn);
        self.desk.restrain(self.pursuit.restraint(begun));
        scene
    }

    /// The stage for the scene and the time, unless that is on screen already.
    fn restage(&mut self, scene: Scene, begun: f64) -> Result<Option<Stage>, Unfinished> {
        let playback = self.playback;
        let has_time = || now() - begun < MOTION_BUDGET;
        let desk = self.desk.clone();
        let motion = self.motion_of(&scene);
        // A view without time is about the first window, as its link has no time either.
        let is_timed = untrack(|| playback.is_timed());
        let time = if is_timed { playback.peek() } else { 0.0 };
        let run = within_time(|| motion.seek(&desk, time), has_time)?;
        if run.ending.is_some() && playback.peek() > run.reach() {
            playback.correct(run.reach());
        }
        let link = scene.get(setting::GHOST);
        let seek_pinned = || self.desk.seek_pinned(link, &scene.system, &run);
        let pinned = within_time(seek_pinned, has_time)?;
        if let Some(old) = self.results.peek() {
            if Arc::ptr_eq(&old.run, &run) && old.scene == scene {
                return Ok(None);
            }
            if !is_same_tab(&old.scene, &scene) {
                self.desk.clear();
            }
        }
        Ok(Some(Stage::new(scene, run, self.desk.answers(), pinned)))
    }

    fn motion_of(&mut self, scene: &Scene) -> &mut Motion {
        let stale = self.motion.take_if(|motion| !motion.suits(scene));
        let motion = self.motion.get_or_insert_with(|| Motion::of(scene, stale));
        if let Some(time) = motion.take_rewind(&self.desk, self.playback.peek())
            && !self.playback.is_pushed()
        {
            self.playback.correct(time);
        }
        motion
    }

    /// Furthers background jobs, and decides whether what they have found is shown now.
    fn refine(&mut self, news: News, begun: f64) -> Work {
        let round = self.slice_jobs(begun);
        let is_refining = round.is_some_and(|round| round.progress < 1.0 && round.is_refined);
        if !(is_refining && self.refinements.are_young(begun)) {
            self.desk.hand_over();
        }
        let is_more_coming = is_refining || self.desk.backlog().is_refining;
        let has_news = self.refinements.take(begun, is_more_coming);
        if has_news {
            self.results.show_refinement();
        }
        if round.is_some() || has_news || news.has_moved {
            Work::Jobs { round, has_news }
        } else {
            Work::Idle
        }
    }

    /// Gives the jobs that are on this thread what is left of the frame.
    fn slice_jobs(&mut self, begun: f64) -> Option<Round> {
        let time = self.playback.peek();
        let mut latest = None;
        while let Some(round) = self.desk.work(time) {
            latest = Some(round);
            if round.is_refined {
                self.refinements.add();
            }
            if round.progress >= 1.0 || now() - begun >= self.job_budget(round) {
                break;
            }
        }
        latest
    }

    /// A job that refines nothing follows the time, which the user may be scrubbing.
    fn job_budget(&self, round: Round) -> f64 {
        let is_dragged = self.desk.restraint() != Restraint::Nothing;
        if is_dragged || self.is_time_running() || !round.is_refined {
            JOB_BUDGET
        } else {
            STILL_JOB_BUDGET
        }
    }
}
