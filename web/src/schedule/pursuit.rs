//! Which scene is worked on while the scene keeps changing. Instants are in milliseconds.

use actio_query::Restraint;
use actio_scene::{Scene, setting};

/// Two changes within so many milliseconds are taken for a drag.
const DRAG_GAP: f64 = 250.0;
/// Milliseconds that a drag must rest before workers are given its long work.
const DRAG_REST: f64 = 120.0;
/// Milliseconds that a drag waits for workers to finish its last picture. If each move dropped
/// their work, a heavy system would show nothing until the drag ended.
const PATIENCE: f64 = 300.0;

/// The scene that is worked on, which is the newest or a little behind it.
#[derive(Default)]
pub struct Pursuit {
    scene: Option<Scene>,
    /// When a newer one was first passed over.
    behind_since: Option<f64>,
    last_change: Option<f64>,
    /// Until then, another change is to be expected.
    restless_until: f64,
    /// Whether workers have had to drop a picture, and have not finished one since.
    is_outpaced: bool,
}

impl Pursuit {
    /// The scene to work on. `is_waiting` says whether the last one still awaits workers.
    /// `on_turn` is called if it is another than before.
    pub fn follow(
        &mut self,
        newest: Scene,
        is_waiting: bool,
        now: f64,
        on_turn: impl FnOnce(&Scene),
    ) -> Scene {
        self.is_outpaced &= is_waiting;
        let behind_since = self.behind_since.take().unwrap_or(now);
        if self.scene.as_ref() == Some(&newest) {
            return newest;
        }
        self.note_change(now);
        let may_wait = is_waiting && !self.is_outpaced && now - behind_since < PATIENCE;
        if let Some(scene) = &self.scene
            && may_wait
            && scene.system.shares_formulas(&newest.system)
            && is_same_tab(scene, &newest)
        {
            self.behind_since = Some(behind_since);
            return scene.clone();
        }
        self.is_outpaced = is_waiting;
        on_turn(&newest);
        self.scene.insert(newest).clone()
    }

    fn note_change(&mut self, now: f64) {
        let last = self.last_change.replace(now);
        if last.is_some_and(|last| now - last < DRAG_GAP) {
            self.restless_until = now + DRAG_REST;
        }
    }

    /// Has it turn to the next scene at once.
    pub fn forget(&mut self) {
        self.scene = None;
    }

    /// Whether a newer scene awaits its turn.
    pub fn is_behind(&self) -> bool {
        self.behind_since.is_some()
    }

    /// The work that would be stale before workers had done it.
    pub fn restraint(&self, now: f64) -> Restraint {
        if now >= self.restless_until {
            Restraint::Nothing
        } else if self.is_outpaced {
            Restraint::Everything
        } else {
            Restraint::Refinements
        }
    }
}

/// Whether two scenes show the same panels.
pub fn is_same_tab(a: &Scene, b: &Scene) -> bool {
    a.view == b.view && a.get(setting::TAB) == b.get(setting::TAB)
}

#[cfg(test)]
mod tests {
    use super::*;

    /// Follows a drag of the mass, and gives the mass that is worked on.
    fn dragger() -> impl FnMut(f64, bool, f64) -> (f64, Restraint) {
        let scene = Scene::default();
        let mut pursuit = Pursuit::default();
        move |mass, is_waiting, now| {
            let newest = scene.with_system(scene.system.with("m", mass).unwrap());
            let system = pursuit.follow(newest, is_waiting, now, |_| {}).system;
            let mass = system.parameters().iter().find(|own| own.name == "m");
            (mass.unwrap().value, pursuit.restraint(now))
        }
    }

    #[test]
    fn one_change_holds_nothing_back_and_a_drag_does_until_it_rests() {
        let mut drag = dragger();
        assert_eq!(drag(1.0, false, 10.0), (1.0, Restraint::Nothing));
        assert_eq!(drag(2.0, false, 26.0), (2.0, Restraint::Refinements));
        assert_eq!(drag(2.0, false, 140.0), (2.0, Restraint::Refinements));
        assert_eq!(drag(2.0, false, 150.0), (2.0, Restraint::Nothing));
        assert_eq!(drag(3.0, false, 1000.0), (3.0, Restraint::Nothing));
    }

    #[test]
    fn a_drag_lets_workers_finish_a_picture_unless_they_are_too_slow() {
        let mut drag = dragger();
        drag(1.0, false, 0.0);
        assert_eq!(drag(2.0, true, 16.0), (1.0, Restraint::Refinements));
        assert_eq!(drag(3.0, false, 100.0), (3.0, Restraint::Refinements));
        assert_eq!(drag(4.0, true, 200.0), (3.0, Restraint::Refinements));
        assert_eq!(drag(4.0, true, 400.0), (3.0, Restraint::Refinements));
        assert_eq!(drag(4.0, true, 500.0), (4.0, Restraint::Everything));
        assert_eq!(drag(5.0, true, 516.0), (5.0, Restraint::Everything));
        assert_eq!(drag(5.0, true, 700.0), (5.0, Restraint::Nothing));
    }
}
