//! Whether an element can be seen, or is scrolled away.

use super::script::field;
use js_sys::Array;
use std::cell::Cell;
use std::rc::Rc;
use wasm_bindgen::prelude::*;
use web_sys::Element;

#[wasm_bindgen]
extern "C" {
    type IntersectionObserver;

    #[wasm_bindgen(constructor)]
    fn new(callback: &JsValue) -> IntersectionObserver;

    #[wasm_bindgen(method)]
    fn observe(this: &IntersectionObserver, element: &Element);

    #[wasm_bindgen(method)]
    fn disconnect(this: &IntersectionObserver);
}

/// A watch on one element, which lasts until it is dropped.
pub struct Sight {
    is_seen: Rc<Cell<bool>>,
    observer: IntersectionObserver,
}

impl Sight {
    /// The element counts as seen until the browser says otherwise.
    pub fn of(element: &Element, on_change: impl Fn() + 'static) -> Self {
        let is_seen = Rc::new(Cell::new(true));
        let shared = is_seen.clone();
        let hear = move |entries: JsValue| {
            let latest = entries.unchecked_into::<Array>().pop();
            shared.set(field(&latest, "isIntersecting").is_truthy());
            on_change();
        };
        let hear = Closure::<dyn Fn(JsValue)>::new(hear).into_js_value();
        let observer = IntersectionObserver::new(&hear);
        observer.observe(element);
        Self { is_seen, observer }
    }

    /// Whether some of the element was on screen at the end of the last frame.
    pub fn is_seen(&self) -> bool {
        self.is_seen.get()
    }
}

impl Drop for Sight {
    fn drop(&mut self) {
        self.observer.disconnect();
    }
}
