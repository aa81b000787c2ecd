//! What `boot.js`, which started the page, offers to it.
//!
//! The site has this module in two parts, and the page may start on the first alone. The build's
//! side of that is in `crates/xtask/src/site/split`.

use leptos::prelude::document;
use wasm_bindgen::prelude::*;
use web_sys::Element;

#[wasm_bindgen]
extern "C" {
    /// The element of that script.
    #[wasm_bindgen(extends = Element)]
    pub type Boot;

    #[wasm_bindgen(method, structural, js_name = linkRest, catch)]
    fn link_rest(this: &Boot, exports: JsValue) -> Result<JsValue, JsValue>;
}

impl Boot {
    /// `None` if something has taken it off the page.
    pub fn find() -> Option<Self> {
        let script = document().query_selector("script[data-helper]").ok()??;
        Some(script.unchecked_into())
    }

    /// The second part, or `undefined` if the module is whole. It blocks until that part is here
    /// and linked, and gives `None` if it cannot be had.
    pub fn rest(&self) -> Option<JsValue> {
        self.link_rest(wasm_bindgen::exports()).ok()
    }
}

/// The build has the first part call this before any function that it still lacks.
#[wasm_bindgen]
pub fn wait_for_rest() {
    let rest = Boot::find().and_then(|boot| boot.rest());
    rest.expect("the second part of the module can be downloaded");
}
