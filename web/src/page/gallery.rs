//! The gallery, browsed by thumbnail and search.

use super::own_systems::shelf;
use crate::app::App;
use crate::browser::environment::prefers;
use crate::browser::events::after_next_frame;
use crate::panel::surface::Canvas;
use crate::panel::viewport::MAX_PIXEL_RATIO;
use crate::signal::update;
use crate::widgets::button::button;
use crate::widgets::dialog::Dialog;
use actio_figure::canvas::Theme;
use actio_figure::panels::THUMBNAIL;
use actio_figure::{Frame, Stage, tr};
use actio_query::Desk;
use actio_scene::Scene;
use actio_scene::gallery::{GALLERY, remark};
use leptos::html;
use leptos::prelude::*;
use std::time::Duration;

/// The wait for the first thumbnail. They are drawn one at a time, so the dialog answers at once.
const FIRST_THUMBNAIL: Duration = Duration::from_millis(20);
/// The wait for each further one.
const NEXT_THUMBNAIL: Duration = Duration::from_millis(12);

/// The dialog that chooses a system.
#[component]
pub fn GalleryDialog(app: App, is_open: RwSignal<bool>) -> impl IntoView {
    app.shelf.filled.connect(move || update(is_open, true));
    view! {
        <Dialog kind="gallery" title=tr!("Choose a system") is_open>
            <Browser app is_open />
        </Dialog>
    }
}

#[component]
fn Browser(app: App, is_open: RwSignal<bool>) -> impl IntoView {
    let search = RwSignal::new(String::new());
    let type_own = move || {
        is_open.set(false);
        app.editor.is_choosing.set(true);
    };
    let card = |place| view! { <Card app place is_open search /> };
    let apology = move || {
        let has_match = GALLERY
            .iter()
            .any(|exhibit| exhibit.matches(&search.read()));
        (!has_match).then(|| tr!("Nothing in the gallery matches. You can type the system in."))
    };
    view! {
        <div class="buttons">
            <input
                type="search"
                node_ref=focused_if_keyboard()
                placeholder=tr!("Search")
                aria-label=tr!("Search the gallery")
                on:input=move |event| search.set(event_target_value(&event))
            />
            {button(tr!("Type your own"), type_own)}
        </div>
        {shelf(app, is_open, search)}
        <h3>{tr!("The gallery")}</h3>
        <div class="cards">{(0..GALLERY.len()).map(card).collect_view()}</div>
        <p class="hint" role="status">{apology}</p>
    }
}

/// A field that takes the focus as its dialog opens, unless that would raise a keyboard over it.
fn focused_if_keyboard() -> NodeRef<html::Input> {
    let field = NodeRef::<html::Input>::new();
    if prefers("(hover: hover) and (pointer: fine)") {
        after_next_frame(move || {
            if let Some(field) = field.try_get_untracked().flatten() {
                _ = field.focus();
            }
        });
    }
    field
}

#[component]
fn Card(
    app: App,
    place: usize,
    is_open: RwSignal<bool>,
    search: RwSignal<String>,
) -> impl IntoView {
    let exhibit = &GALLERY[place];
    let is_hidden = move || !exhibit.matches(&search.read());
    let choose = move |_| {
        is_open.set(false);
        app.navigator.switch_to(Scene::of(exhibit));
    };
    let advice = remark(exhibit.text, "Look for").map(|line| tr!("Look for {0}", line));
    view! {
        <button class="card" hidden=is_hidden on:click=choose>
            {thumbnail(app, place, move || Scene::of(exhibit))}
            <strong>{exhibit.title()}</strong>
            <span>{advice}</span>
        </button>
    }
}

/// A small picture of a scene, for the card at this place in its dialog.
pub fn thumbnail(app: App, place: usize, scene: impl Fn() -> Scene + 'static) -> AnyView {
    let picture = NodeRef::<html::Span>::new();
    let fill = move || {
        // The dialog may have been closed meanwhile.
        if let Some(slot) = picture.try_get_untracked().flatten()
            && let Some(canvas) = painted(scene(), app.appearance.theme())
        {
            _ = slot.append_child(&canvas.element);
        }
    };
    set_timeout(fill, FIRST_THUMBNAIL + NEXT_THUMBNAIL * place as u32);
    view! { <span class="thumbnail" node_ref=picture /> }.into_any()
}

fn painted(scene: Scene, theme: Theme) -> Option<Canvas> {
    let frame = Frame::new(200.0, 112.0);
    let desk = Desk::default();
    let stage = Stage::at_start(scene, &desk);
    let figure = desk.resolve(|| THUMBNAIL.figure(&stage, &frame));
    let density = window().device_pixel_ratio().clamp(1.0, MAX_PIXEL_RATIO);
    let mut canvas = Canvas::new()?;
    canvas.clear(frame.size, density, theme);
    canvas.draw(&figure.backdrop);
    Some(canvas)
}
