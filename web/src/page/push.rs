//! The offer of a push, to a system that stays where it starts.

use crate::app::App;
use crate::widgets::button::button;
use actio_figure::{Stage, tr};
use actio_query::motion::Quantity;
use actio_scene::push::push;
use actio_scene::{Scene, View};
use leptos::prelude::*;

/// Hidden unless the tab shows the motion, and that is none.
#[component]
pub fn Push(app: App) -> impl IntoView {
    let let_go = Trigger::new();
    app.document.settled.connect(move || let_go.notify());
    let is_offered = Memo::new(move |before: Option<&bool>| {
        let_go.track();
        let is_instant = |scene: &Scene| scene.view == View::Instant;
        let shows_motion = app.playback.is_timed() || app.document.with_outline(is_instant);
        let is_due = shows_motion && app.results.ask(stands_still) == Some(true);
        // Its coming or going would move the figure that is being dragged.
        match before {
            Some(&before) if app.document.is_pressed() => before,
            _ => is_due,
        }
    });
    let give = move || match push(&app.document.peek()) {
        Ok(scene) => {
            app.document.commit(scene);
            app.playback.seek(0.0);
            app.playback.play();
        }
        Err(cause) => app.notices.post(cause),
    };
    view! {
        <p class="push" hidden=move || !is_offered.get()>
            {tr!("Nothing moves: with these numbers it rests in balance.")}
            {button(tr!("Give it a push"), give)}
        </p>
    }
}

fn stands_still(stage: &Stage) -> bool {
    let start = stage.scene.system.initial();
    let stays = |(coordinate, &position): (usize, &f64)| {
        let reached = stage.run.extent(Quantity::Position, coordinate);
        start.v[coordinate] == 0.0 && !reached.with(position).is_sound()
    };
    // Statics plays a motion of its own.
    let is_own = stage.scene.view != View::Statics;
    is_own && stage.run.ending.is_none() && start.q.iter().enumerate().all(stays)
}
