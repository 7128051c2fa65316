//! The JavaScript functions that the game calls, for what WebAssembly cannot do by itself.
//!
//! They belong to the global object `catstarHost`, which the scripts in `web/page` make before they
//! start the game. `wasm_bindgen` generates the code that calls them and converts their arguments.
//! Where it says `catch`, an exception becomes an `Err`.

use js_sys::{Array, Function, Promise};
use wasm_bindgen::prelude::*;

#[wasm_bindgen(js_namespace = catstarHost)]
extern "C" {
    // Local storage, from `storage.js`.

    /// Returns the entry with this key, if there is one.
    #[wasm_bindgen(catch)]
    pub fn read(key: &str) -> Result<Option<String>, JsValue>;
    /// Fails if the storage is full or forbidden.
    #[wasm_bindgen(catch)]
    pub fn write(key: &str, text: &str) -> Result<(), JsValue>;
    pub fn remove(key: &str);
    /// Returns the keys that start with `prefix`, oldest first.
    pub fn list(prefix: &str) -> Vec<String>;
    /// Takes a new lock until the tab closes, and returns its name.
    pub fn lock(prefix: &str) -> String;
    /// Whether another tab held this lock when this tab started.
    #[wasm_bindgen(js_name = isLocked)]
    pub fn is_locked(name: &str) -> bool;

    // The page, from `host.js` and `loader.js`.

    /// Whether the device's main pointer is a finger.
    #[wasm_bindgen(js_name = isHandheld)]
    pub fn is_handheld() -> bool;
    /// Resolves once the browser has had a chance to do other work.
    #[wasm_bindgen(js_name = nextTurn)]
    pub fn next_turn() -> Promise;
    /// Opens the file picker. The chosen files come later, from `next_arrival`.
    pub fn pick();
    pub fn download(name: &str, bytes: &[u8]);
    pub fn copy(text: &str);
    /// Asks for the clipboard's text. It comes later, from `next_arrival`.
    pub fn paste();
    /// Takes the oldest event that the game has not yet seen.
    #[wasm_bindgen(js_name = nextArrival)]
    pub fn next_arrival() -> Option<HostEvent>;
    /// Puts `fragment`, which may be empty, in the address bar, and returns the whole address.
    #[wasm_bindgen(js_name = showAddress)]
    pub fn show_address(fragment: &str) -> String;
    /// Draws a GIF in a worker, and resolves to its bytes. `progress` is called with percentages.
    #[wasm_bindgen(js_name = recordGif)]
    pub fn record_gif(map: &str, settings: &str, progress: &Function) -> Promise;
    /// Whether a test has asked for the game's state.
    #[wasm_bindgen(js_name = isProbed)]
    pub fn is_probed() -> bool;
    /// Puts the game's state where that test can read it.
    pub fn probe(state: &str);
    /// Hides the loading screen.
    pub fn started();
    /// Reports that the game cannot go on, and why.
    pub fn stopped(cause: &str);

    // The worker that draws a GIF, from `recorder.js`.

    /// In the worker, returns the map and the settings to draw. On the page, returns nothing.
    pub fn order() -> Vec<String>;
    pub fn canvas() -> wgpu::web_sys::OffscreenCanvas;
    pub fn progress(percent: u32);
    /// Sends the finished GIF to the page.
    pub fn deliver(gif: &[u8]);
}

#[wasm_bindgen]
extern "C" {
    /// Something that the page has received for the game, or the news that it could not.
    pub type HostEvent;
    /// One of `files`, `paste`, `address` and `problem`.
    #[wasm_bindgen(method, getter)]
    pub fn kind(this: &HostEvent) -> String;
    /// The pasted text, the address's fragment, or a sentence about the problem.
    #[wasm_bindgen(method, getter)]
    pub fn text(this: &HostEvent) -> String;
    /// The name of each file.
    #[wasm_bindgen(method, getter)]
    pub fn names(this: &HostEvent) -> Vec<String>;
    /// The bytes of each file, as a `Uint8Array`.
    #[wasm_bindgen(method, getter)]
    pub fn contents(this: &HostEvent) -> Array;
}

/// The text of an exception. The page's own scripts throw strings that are fit to show.
pub fn error_message(thrown: &JsValue) -> String {
    thrown.as_string().unwrap_or_else(|| format!("{thrown:?}"))
}
