//! What the page's scripts do for the game. `host.js` and `recorder.js`, in `web/page`, say more of each.

use js_sys::{Array, Function, Promise};
use wasm_bindgen::prelude::*;

#[wasm_bindgen(js_namespace = catstarHost)]
extern "C" {
    #[wasm_bindgen(catch)]
    pub fn read(key: &str) -> Result<Option<String>, JsValue>;
    #[wasm_bindgen(catch)]
    pub fn write(key: &str, text: &str) -> Result<(), JsValue>;
    pub fn remove(key: &str);
    pub fn list(prefix: &str) -> Vec<String>;
    pub fn lock(prefix: &str) -> String;
    #[wasm_bindgen(js_name = isLocked)]
    pub fn is_locked(name: &str) -> bool;

    #[wasm_bindgen(js_name = isHandheld)]
    pub fn is_handheld() -> bool;
    #[wasm_bindgen(js_name = nextTurn)]
    pub fn next_turn() -> Promise;
    pub fn pick();
    pub fn download(name: &str, bytes: &[u8]);
    pub fn copy(text: &str);
    pub fn paste();
    #[wasm_bindgen(js_name = nextArrival)]
    pub fn next_arrival() -> Option<Arrival>;
    #[wasm_bindgen(js_name = showAddress)]
    pub fn show_address(fragment: &str) -> String;
    #[wasm_bindgen(js_name = recordGif)]
    pub fn record_gif(map: &str, settings: &str, progress: &Function) -> Promise;
    #[wasm_bindgen(js_name = isProbed)]
    pub fn is_probed() -> bool;
    pub fn probe(state: &str);
    pub fn started();
    pub fn stopped(cause: &str);

    /// In the recorder's worker, the map and the settings to draw; on the page, nothing.
    pub fn order() -> Vec<String>;
    pub fn canvas() -> wgpu::web_sys::OffscreenCanvas;
    pub fn progress(percent: u32);
    pub fn deliver(gif: &[u8]);
}

#[wasm_bindgen]
extern "C" {
    pub type Arrival;
    #[wasm_bindgen(method, getter)]
    pub fn kind(this: &Arrival) -> String;
    #[wasm_bindgen(method, getter)]
    pub fn text(this: &Arrival) -> String;
    #[wasm_bindgen(method, getter)]
    pub fn names(this: &Arrival) -> Vec<String>;
    #[wasm_bindgen(method, getter)]
    pub fn contents(this: &Arrival) -> Array;
}

/// The scripts throw sentences.
pub fn cause(thrown: &JsValue) -> String {
    thrown.as_string().unwrap_or_else(|| format!("{thrown:?}"))
}
