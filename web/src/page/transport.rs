//! Play, step, scrub, speed and the length of the window.

use crate::app::App;
use crate::state::direction::Direction::{Back, Forward};
use crate::state::document::Document;
use crate::state::playback::{Playback, SOUGHT_DIGITS};
use crate::widgets::button::{icon, icon_button};
use crate::widgets::field::{Choice, Item};
use crate::widgets::icons;
use crate::widgets::math::prose;
use crate::widgets::track::on_track;
use actio_figure::tr;
use actio_formula::Sort;
use actio_formula::number::{brief, exact, read, readable, round};
use actio_scene::Scene;
use actio_scene::setting::{DURATION, SPEED, Setting};
use leptos::prelude::*;

const SPEEDS: [f64; 7] = [0.1, 0.25, 0.5, 1.0, 2.0, 4.0, 10.0];
/// The lengths of window that are offered, as multiples of the present one.
const STRETCHES: [f64; 6] = [0.1, 0.2, 0.5, 2.0, 5.0, 10.0];

/// The window of time that is on screen.
#[derive(Clone, Copy, PartialEq)]
struct Window {
    start: f64,
    duration: f64,
}

impl Window {
    /// What is shown until a motion has been computed.
    const USUAL: Self = Self {
        start: 0.0,
        duration: 20.0,
    };

    /// A time as the clock shows it: in hundredths, unless they are too coarse or too fine.
    fn reading(self, time: f64) -> String {
        if (1.0..1e4).contains(&self.duration) {
            format!("{time:.2}")
        } else {
            readable(time, 3)
        }
    }
}

/// The bottom bar, which is hidden in a tab without time.
#[component]
pub fn Transport(app: App) -> impl IntoView {
    let playback = app.playback;
    let document = app.document;
    let window = Memo::new(move |_| {
        app.results.run().map_or(Window::USUAL, |run| Window {
            start: run.start,
            duration: run.duration,
        })
    });
    let speed = Memo::new(move |_| document.with_outline(|scene| scene.get(SPEED).unwrap_or(1.0)));
    // A heavy system's motion comes long after its window has been chosen.
    let asked = Memo::new(move |_| document.with_outline(Scene::duration));
    let duration = Memo::new(move |_| asked.get().unwrap_or(window.get().duration));
    view! {
        <section class="transport" hidden=move || !playback.is_timed() aria-label=tr!("Time")>
            <PlayButton playback />
            {icon_button(icons::STEP_BACK, tr!("Step back"), move || playback.step(Back))}
            {icon_button(icons::STEP, tr!("Step forward"), move || playback.step(Forward))}
            {icon_button(icons::RESET, tr!("Reset to the start"), move || playback.seek(0.0))}
            <Scrubber playback window />
            <NumberMenu
                document
                label=tr!("Speed")
                setting=SPEED
                value=speed
                offers=|_| SPEEDS.to_vec()
                suffix="×"
            />
            <NumberMenu
                document
                label=tr!("Window")
                setting=DURATION
                value=duration
                offers=|now| STRETCHES.map(|factor| round(now * factor, 1)).to_vec()
            />
        </section>
    }
}

#[component]
fn PlayButton(playback: Playback) -> impl IntoView {
    let label = move || {
        if playback.is_playing() {
            tr!("Pause")
        } else {
            tr!("Play")
        }
    };
    let outline = move || {
        if playback.is_playing() {
            icons::PAUSE
        } else {
            icons::PLAY
        }
    };
    view! {
        <button class="play" aria-label=label title=label on:click=move |_| playback.toggle()>
            {icon(outline)}
        </button>
    }
}

/// The slider for the time within the window, and the clock.
#[component]
fn Scrubber(playback: Playback, window: Memo<Window>) -> impl IntoView {
    let share = move || {
        let Window { start, duration } = window.get();
        ((playback.time() - start) / duration).clamp(0.0, 1.0)
    };
    let scrub = move |event| {
        let Window { start, duration } = window.get_untracked();
        let share = read(&event_target_value(&event)).unwrap_or(0.0);
        playback.hold_at(round(start + duration * share, SOUGHT_DIGITS));
    };
    let clock = move || window.get().reading(playback.reading_time());
    let input = view! {
        <input
            type="range"
            min="0"
            max="1"
            step="0.001"
            aria-label=tr!("Time")
            aria-valuetext=clock
            prop:value=share
            on:input=scrub
        />
    };
    view! {
        {on_track(input.into_any(), Signal::derive(share))}
        <span class="clock">
            <span inner_html=prose("$t$") />
            " = "
            {clock}
        </span>
    }
}

/// A menu for a numeric setting, which also lists whatever a link has set it to.
#[component]
fn NumberMenu(
    document: Document,
    label: String,
    setting: Setting<f64>,
    value: Memo<f64>,
    /// Gives the values to offer beside the present one.
    offers: fn(f64) -> Vec<f64>,
    #[prop(optional)] suffix: &'static str,
) -> impl IntoView {
    let item = move |value| Item::new(exact(value), brief(value, 4) + suffix);
    let items = move || {
        let mut values = offers(value.get());
        values.push(value.get());
        values.order_by(f64::total_cmp);
        values.dedup();
        values.into_iter().map(item).collect()
    };
    let choose = move |text: String| {
        if let Ok(scene) = document.peek().with_written(setting.entry(), &text) {
            document.commit(scene);
        }
    };
    view! { <Choice label items chosen=move || exact(value.get()) choose /> }
}
