//! The page's engine, as `web/src/page/engine/worker.ts` calls it. `kdiverse_io::Engine` does the work.

use std::cell::RefCell;

use kdiverse_io::{Engine, Host};
use wasm_bindgen::prelude::*;

#[wasm_bindgen(js_namespace = host)]
extern "C" {
    fn spell(changes: &str, problem: &str) -> String;
    fn stage(name: &str);
    fn panicked(message: &str);
}

thread_local! {
    static ENGINE: RefCell<Engine> = {
        // A panic ends in a bare trap, which the page could not tell from a lack of memory.
        std::panic::set_hook(Box::new(|panic| panicked(&panic.to_string())));
        RefCell::new(Engine::new(Host { spell, stage }))
    };
}

/// Holds a file for the calls that name it.
#[wasm_bindgen]
pub fn put(name: &str, content: Vec<u8>) {
    ENGINE.with_borrow_mut(|engine| engine.put(name, content));
}

/// Lets go of one.
#[wasm_bindgen]
pub fn forget(name: &str) {
    ENGINE.with_borrow_mut(|engine| engine.forget(name));
}

/// Answers a message in JSON.
///
/// # Errors
/// A remark in JSON.
#[wasm_bindgen]
pub fn call(message: &str) -> Result<Vec<u8>, String> {
    ENGINE.with_borrow_mut(|engine| engine.call(message))
}
