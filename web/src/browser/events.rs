//! Being called back: by events, promises and timers.

use js_sys::{Function, Promise};
use leptos::prelude::*;
use std::time::Duration;
use wasm_bindgen::prelude::*;
use wasm_bindgen_futures::{JsFuture, spawn_local};
use web_sys::{Element, Event, EventTarget};

/// Hears an event for as long as the target lives. `E` is trusted to be the event's type.
pub fn listen<E: JsCast>(target: &EventTarget, event: &str, handler: impl Fn(E) + 'static) {
    _ = target.add_event_listener_with_callback(event, &callback(handler));
}

/// As [`listen`], but before the elements within the target hear the event.
pub fn intercept<E: JsCast>(target: &EventTarget, event: &str, handler: impl Fn(E) + 'static) {
    _ = target.add_event_listener_with_callback_and_bool(event, &callback(handler), true);
}

fn callback<E: JsCast>(handler: impl Fn(E) + 'static) -> Function {
    let untyped = move |event: JsValue| handler(event.unchecked_into());
    let closure = Closure::<dyn Fn(JsValue)>::new(untyped);
    closure.into_js_value().unchecked_into()
}

/// Whether an event is aimed at an element of this selector, or at one within it.
pub fn is_in(event: &Event, selector: &str) -> bool {
    let target = event
        .target()
        .and_then(|target| target.dyn_into::<Element>().ok());
    target.is_some_and(|target| matches!(target.closest(selector), Ok(Some(_))))
}

/// Gives `done` the outcome of a promise.
pub fn then(promise: Promise, done: impl FnOnce(Result<JsValue, JsValue>) + 'static) {
    spawn_local(async move { done(JsFuture::from(promise).await) });
}

/// Calls `act` once the next frame has been drawn.
pub fn after_next_frame(act: impl FnOnce() + 'static) {
    request_animation_frame(|| set_timeout(act, Duration::ZERO));
}

/// At most one call that waits for its time.
#[derive(Clone, Copy)]
pub struct Timer {
    waiting: StoredValue<Option<TimeoutHandle>>,
}

impl Timer {
    /// A timer with nothing waiting.
    pub fn new() -> Self {
        let waiting = StoredValue::new(None);
        Self { waiting }
    }

    /// Calls `act` after a delay, in place of any call that is waiting.
    pub fn start(self, delay: Duration, act: impl FnOnce() + 'static) {
        self.cancel();
        let ring = move || {
            self.waiting.set_value(None);
            act();
        };
        let handle = set_timeout_with_handle(ring, delay);
        self.waiting.set_value(handle.ok());
    }

    /// Drops the call that is waiting, if one is.
    pub fn cancel(self) {
        if let Some(handle) = self.waiting.write_value().take() {
            handle.clear();
        }
    }

    /// Whether a call is waiting.
    pub fn is_running(self) -> bool {
        self.waiting.read_value().is_some()
    }
}
