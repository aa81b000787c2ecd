//! The motion that plays, computed a frame's budget at a time or awaited from a worker.

use actio_query::motion::{Run, Sought};
use actio_query::{Desk, Player};
use actio_scene::Scene;
use std::sync::Arc;

/// Work that does not end in this frame.
#[derive(Clone, Copy, PartialEq)]
pub struct Unfinished {
    /// The share that is done.
    pub progress: f64,
    /// Whether a worker has it, so that further frames would not further it.
    pub is_awaited: bool,
}

/// Does one slice of a search, and more while it has time.
pub fn within_time<T>(
    mut slice: impl FnMut() -> Sought<T>,
    has_time: impl Fn() -> bool,
) -> Result<T, Unfinished> {
    loop {
        let (progress, is_awaited) = match slice() {
            Sought::Found(found) => return Ok(found),
            Sought::Working { .. } if has_time() => continue,
            Sought::Working { progress } => (progress, false),
            Sought::Awaited { progress } => (progress, true),
        };
        return Err(Unfinished {
            progress,
            is_awaited,
        });
    }
}

/// What matters of a motion once an edit has replaced it.
#[derive(Clone, Copy)]
struct Earlier {
    duration: Option<f64>,
    is_far: bool,
}

/// The motion of one system over windows of one length.
pub struct Motion {
    player: Player,
    /// The window that the scene asked for.
    asked: Option<f64>,
    /// The motion before the edit, until the time has been fitted to this one.
    earlier: Option<Earlier>,
}

impl Motion {
    /// The motion of a scene, not yet computed. It is an edit of the one that it `replaces`.
    pub fn of(scene: &Scene, replaces: Option<Motion>) -> Self {
        let earlier = |old: Motion| {
            old.earlier.unwrap_or(Earlier {
                duration: old.player.duration(),
                is_far: old.player.is_far(),
            })
        };
        Self {
            player: Player::new(&scene.system, scene.duration()),
            asked: scene.duration(),
            earlier: replaces.map(earlier),
        }
    }

    /// Whether it is the motion of this scene too.
    pub fn suits(&self, scene: &Scene) -> bool {
        self.player.system().text() == scene.system.text() && self.asked == scene.duration()
    }

    /// The time to go to instead of `time`, if any. Far into a motion, an edit goes back to the
    /// first window, so that it is seen at once.
    pub fn take_rewind(&mut self, desk: &Desk, time: f64) -> Option<f64> {
        let duration = desk.duration_of(&mut self.player)?;
        let earlier = self.earlier.take()?;
        let has_other_windows = earlier.duration.is_some_and(|old| old != duration);
        (earlier.is_far || has_other_windows).then_some(time % duration)
    }

    /// One slice of work towards the window that holds `time`.
    pub fn seek(&mut self, desk: &Desk, time: f64) -> Sought<Arc<Run>> {
        desk.seek(&mut self.player, time)
    }
}
