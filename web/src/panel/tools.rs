//! A panel's own buttons: fill the stage, zoom, move without dragging, and export.

use super::boards::Boards;
use super::export::{self, Format};
use super::input::Input;
use super::steering::{Steering, Zoom};
use crate::widgets::button::{Flag, FlaggedButton, button, icon_button};
use crate::widgets::icons;
use actio_figure::tr;
use actio_scene::Scene;
use actio_scene::setting::{Names, PANELS};
use glam::dvec2;
use leptos::prelude::*;
use std::rc::Rc;
use web_sys::MediaRecorder;

/// The pixels that an arrow button moves by.
const STRIDE: f64 = 12.0;

/// Where a panel keeps its board. It is empty until the panel's element exists.
#[derive(Clone, Copy)]
pub struct Slot {
    input: StoredValue<Option<Rc<Input>>, LocalStorage>,
}

impl Slot {
    /// Empty. What is put into it goes with the present reactive owner.
    pub fn new() -> Self {
        let input = StoredValue::new_local(None);
        Self { input }
    }

    /// Keeps a board.
    pub fn fill(self, input: Rc<Input>) {
        self.input.set_value(Some(input));
    }

    fn steer(self, act: impl FnOnce(&Steering)) {
        if let Some(input) = self.input.get_value() {
            act(&input.steering);
        }
    }
}

/// Whether a scene shows this panel alone.
fn is_filled_by(scene: &Scene, id: &str) -> bool {
    scene.get(PANELS) == Some(Names::of([id]))
}

fn toggle_filling(scene: &Scene, id: &str) -> Scene {
    if is_filled_by(scene, id) {
        scene.without(PANELS)
    } else {
        scene.with(PANELS, Names::of([id]))
    }
}

/// The buttons in a panel's header, and the tray that one of them opens.
#[component]
pub fn Tools(
    boards: Boards,
    id: &'static str,
    board: Slot,
    can_zoom: RwSignal<bool>,
) -> impl IntoView {
    let document = boards.document;
    let is_open = RwSignal::new(false);
    let is_zoomed = move || document.with_outline(|scene| scene.zooms.contains_key(id));
    let tray = move || {
        is_open.get().then(|| {
            view! { <Tray boards board can_zoom=can_zoom.get() /> }
        })
    };
    view! {
        <span class="tools">
            <FlaggedButton
                outline=icons::FIT
                label=tr!("Fit")
                flag=Flag::Hidden
                is_on=move || is_open.get() || !is_zoomed()
                act=move || board.steer(|steering| steering.zoom(Zoom::Fit))
            />
            <FlaggedButton
                outline=icons::MORE
                label=tr!("Zoom, move and export")
                flag=Flag::Expanded
                is_on=move || is_open.get()
                act=move || is_open.set(!is_open.get_untracked())
            />
            <FlaggedButton
                outline=icons::EXPAND
                label=tr!("Fill the stage")
                flag=Flag::Pressed
                is_on=move || document.with_outline(|scene| is_filled_by(scene, id))
                act=move || document.change(|scene| toggle_filling(scene, id))
            />
        </span>
        {tray}
    }
}

#[component]
fn Tray(boards: Boards, board: Slot, can_zoom: bool) -> impl IntoView {
    let zoom = |zoom| move || board.steer(|steering| steering.zoom(zoom));
    let nudge = |x, y| move || board.steer(|steering| _ = steering.nudge(STRIDE * dvec2(x, y)));
    let save = |format| move || board.steer(|steering| save(boards, steering, format));
    let zooms = can_zoom.then(|| {
        view! {
            {icon_button(icons::MINUS, tr!("Zoom out"), zoom(Zoom::Out))}
            {icon_button(icons::PLUS, tr!("Zoom in"), zoom(Zoom::In))}
            {icon_button(icons::FIT, tr!("Fit"), zoom(Zoom::Fit))}
        }
    });
    let clip = export::can_record().then(|| view! { <ClipButton boards board /> });
    view! {
        <div class="tray">
            <div>
                {zooms}
                {icon_button(icons::LEFT, tr!("Move left"), nudge(-1.0, 0.0))}
                {icon_button(icons::UP, tr!("Move up"), nudge(0.0, -1.0))}
                {icon_button(icons::DOWN, tr!("Move down"), nudge(0.0, 1.0))}
                {icon_button(icons::RIGHT, tr!("Move right"), nudge(1.0, 0.0))}
            </div>
            <div>
                {button("SVG".to_owned(), save(Format::Svg))}
                {button("PNG".to_owned(), save(Format::Png))}
                {clip}
            </div>
        </div>
    }
}

fn save(boards: Boards, steering: &Steering, format: Format) {
    export::save(&steering.board, boards.playback.peek(), format);
}

#[component]
fn ClipButton(boards: Boards, board: Slot) -> impl IntoView {
    let recorder = RwSignal::new_local(None::<MediaRecorder>);
    let start = move |steering: &Steering| {
        // The tray may have been closed by the time that the clip ends.
        let done = move || _ = recorder.try_set(None);
        if let Some(started) = export::record(&steering.board, done) {
            boards.playback.play();
            boards.scheduler.redraw();
            recorder.set(Some(started));
        }
    };
    let toggle = move || match recorder.get_untracked() {
        Some(running) => _ = running.stop(),
        None => board.steer(start),
    };
    view! {
        <FlaggedButton
            label=tr!("Clip")
            flag=Flag::Pressed
            is_on=move || recorder.with(Option::is_some)
            act=toggle
        />
    }
}
