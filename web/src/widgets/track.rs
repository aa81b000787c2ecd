//! The track of a slider.
//!
//! A browser's own slider jumps to any finger that lands on it, even one that scrolls. So where
//! there is a touch screen the style sheet keeps pointers from the input, and the track moves it.

use super::swipe::Swipe;
use crate::browser::events::is_in;
use actio_formula::number::{exact, read};
use glam::{DVec2, dvec2};
use leptos::prelude::*;
use wasm_bindgen::JsCast;
use web_sys::{Element, Event, HtmlInputElement, PointerEvent};

/// The thumb's centre stops this many pixels short of each end.
const THUMB_RADIUS: f64 = 8.0;

/// An `input` of the type `range` on its track, of which a share is coloured.
///
/// The colour is an element of its own. As a property of the input, it would restyle all its parts.
pub fn on_track(input: AnyView, share: Signal<f64>) -> AnyView {
    let width = move || format!("{:.1}%", 100.0 * share.get().clamp(0.0, 1.0));
    let grip = Grip::default();
    view! {
        <div
            class="slider"
            on:pointerdown=move |event| grip.press(&event)
            on:pointermove=move |event| grip.slide(&event)
            on:pointerup=move |event| grip.lift(&event)
            on:pointercancel=move |_| grip.let_go()
        >
            <div class="cell">
                <div class="filled" style:width=width />
                {input}
            </div>
        </div>
    }
    .into_any()
}

/// What the pointer on a track is doing, if there is one.
#[derive(Clone, Copy, Default)]
struct Grip(StoredValue<Option<Swipe>>);

impl Grip {
    fn press(self, event: &PointerEvent) {
        if event.button() != 0 || is_in(event, "input") {
            return;
        }
        let swipe = match event.pointer_type().as_str() {
            "touch" => Swipe::Undecided(position(event)),
            _ => Swipe::Drags,
        };
        if let Some(track) = track_of(event) {
            _ = track.set_pointer_capture(event.pointer_id());
        }
        // A mouse would select text, and take the focus from the input.
        event.prevent_default();
        self.0.set_value(Some(swipe));
        self.slide(event);
    }

    fn slide(self, event: &PointerEvent) {
        let follow = |swipe: &mut Swipe| swipe.follow(position(event));
        let drags = self.0.write_value().as_mut().is_some_and(follow);
        if drags {
            move_thumb(event);
        }
    }

    fn lift(self, event: &PointerEvent) {
        let is_tap = self.0.get_value().is_some_and(Swipe::is_tap);
        self.let_go();
        if is_tap {
            move_thumb(event);
        }
    }

    fn let_go(self) {
        self.0.set_value(None);
    }
}

fn position(event: &PointerEvent) -> DVec2 {
    dvec2(event.client_x().into(), event.client_y().into())
}

fn track_of(event: &PointerEvent) -> Option<Element> {
    event.current_target()?.dyn_into().ok()
}

/// Brings the thumb to the pointer, and tells of that as the browser would.
fn move_thumb(event: &PointerEvent) -> Option<()> {
    let input = track_of(event)?.query_selector("input").ok()??;
    let input: HtmlInputElement = input.unchecked_into();
    let bounds = input.get_bounding_client_rect();
    let along = position(event).x - bounds.left() - THUMB_RADIUS;
    let share = along / (bounds.width() - 2.0 * THUMB_RADIUS);
    let (low, high) = (read(&input.min())?, read(&input.max())?);
    let before = input.value();
    // The input keeps the value within its range, and on a stop.
    input.set_value(&exact(low + share * (high - low)));
    _ = input.focus();
    if input.value() != before {
        input.dispatch_event(&Event::new("input").ok()?).ok()?;
    }
    Some(())
}
