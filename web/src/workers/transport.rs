//! The page's side: starting a worker, and passing bytes to it and from it.

use crate::browser::boot::Boot;
use crate::browser::events::listen;
use crate::browser::script::object;
use crate::hook::Hook;
use actio_query::{Event, Listener, Transport, Worker};
use js_sys::Uint8Array;
use leptos::prelude::{set_timeout, window};
use std::time::Duration;
use wasm_bindgen::prelude::*;
use web_sys::{EventTarget, MessageEvent};

#[wasm_bindgen]
extern "C" {
    #[wasm_bindgen(js_name = Worker, extends = EventTarget)]
    type Thread;

    #[wasm_bindgen(constructor, js_class = "Worker", catch)]
    fn new(address: &str) -> Result<Thread, JsValue>;

    #[wasm_bindgen(method, js_class = "Worker", js_name = postMessage, catch)]
    fn post_message(this: &Thread, message: &JsValue) -> Result<(), JsValue>;

    #[wasm_bindgen(method, js_class = "Worker")]
    fn terminate(this: &Thread);
}

/// Starts workers on the module that the page has compiled.
pub struct Workers {
    /// Fired when the desk has something for the page.
    pub stirred: Hook,
}

impl Transport for Workers {
    fn cores(&self) -> usize {
        window().navigator().hardware_concurrency() as usize
    }

    fn hire(&self, listener: Listener) -> Option<Box<dyn Worker>> {
        // The script that started the page has both addresses. In the single file they are data.
        let boot = Boot::find()?;
        let rest = boot.rest()?;
        let bindings = boot.get_attribute("data-js")?;
        let thread = Thread::new(&boot.get_attribute("data-helper")?).ok()?;
        let hired = Hired { thread, listener };
        hired.pass_events_on();
        let program = object([
            ("bindings", bindings.into()),
            ("module", wasm_bindgen::module()),
            ("rest", rest),
        ]);
        hired.thread.post_message(&program).ok()?;
        Some(Box::new(hired))
    }

    fn wake(&self) {
        self.stirred.fire();
    }
}

struct Hired {
    thread: Thread,
    listener: Listener,
}

impl Hired {
    fn pass_events_on(&self) {
        let listener = self.listener.clone();
        listen(&self.thread, "message", move |event: MessageEvent| {
            listener(match event.data().dyn_into::<Uint8Array>() {
                Ok(bytes) => Event::Message(bytes.to_vec()),
                Err(_) => Event::Failure,
            });
        });
        for failure in ["error", "messageerror"] {
            let listener = self.listener.clone();
            listen(&self.thread, failure, move |event: web_sys::Event| {
                // It is dealt with, so it is no error of the page's.
                event.prevent_default();
                listener(Event::Failure);
            });
        }
    }

    fn tell_later(&self, event: Event, delay: Duration) {
        let listener = self.listener.clone();
        set_timeout(move || listener(event), delay);
    }
}

impl Worker for Hired {
    fn post(&self, message: &[u8]) {
        if self
            .thread
            .post_message(&Uint8Array::from(message))
            .is_err()
        {
            self.tell_later(Event::Failure, Duration::ZERO);
        }
    }

    fn remind(&self, delay: u32) {
        self.tell_later(Event::Reminder, Duration::from_millis(delay.into()));
    }
}

impl Drop for Hired {
    fn drop(&mut self) {
        self.thread.terminate();
    }
}
