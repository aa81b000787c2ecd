//! What this module is in a worker. `helper.js` calls it.

use actio_query::{Outlet, Workshop};
use js_sys::{Function, Uint8Array};
use wasm_bindgen::prelude::*;

#[wasm_bindgen]
extern "C" {
    /// A worker has no window to ask.
    #[wasm_bindgen(js_namespace = performance, js_name = now)]
    fn performance_now() -> f64;
}

struct Port(Function);

impl Outlet for Port {
    fn now(&self) -> f64 {
        performance_now()
    }

    fn post(&self, message: &[u8]) {
        let posted = self.0.call1(&JsValue::NULL, &Uint8Array::from(message));
        // The page must not wait for ever. It hears of this as a crash.
        posted.unwrap_throw();
    }
}

/// A workshop for JavaScript.
#[wasm_bindgen]
pub struct Helper(Workshop);

#[wasm_bindgen]
impl Helper {
    /// `post` sends bytes to the page.
    #[wasm_bindgen(constructor)]
    pub fn new(post: Function) -> Self {
        Self(Workshop::new(Box::new(Port(post))))
    }

    /// Takes note of a message from the page.
    pub fn read(&mut self, message: &[u8]) {
        self.0.read(message);
    }

    /// Works for a turn, and says whether there is more to do.
    pub fn work(&mut self) -> bool {
        self.0.work()
    }
}
