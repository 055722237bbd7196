//! The page's engine, as `web/src/page/engine/worker.ts` calls it. `kdiverse_io::Desk` does the work.

use std::cell::RefCell;

use kdiverse_io::{Desk, Host};
use wasm_bindgen::prelude::*;

#[wasm_bindgen(js_namespace = host)]
extern "C" {
    fn spell(changes: &str, problem: &str) -> String;
    fn stage(name: &str);
    fn panicked(message: &str);
}

thread_local! {
    static DESK: RefCell<Desk> = {
        // A panic ends in a bare trap, which the page could not tell from a lack of memory.
        std::panic::set_hook(Box::new(|panic| panicked(&panic.to_string())));
        RefCell::new(Desk::new(Host { spell, stage }))
    };
}

/// Holds a file for the calls that name it.
#[wasm_bindgen]
pub fn put(name: &str, content: Vec<u8>) {
    DESK.with_borrow_mut(|desk| desk.put(name, content));
}

/// Lets go of one.
#[wasm_bindgen]
pub fn forget(name: &str) {
    DESK.with_borrow_mut(|desk| desk.forget(name));
}

/// Answers a message in JSON.
///
/// # Errors
/// A remark in JSON.
#[wasm_bindgen]
pub fn call(message: &str) -> Result<Vec<u8>, String> {
    DESK.with_borrow_mut(|desk| desk.call(message))
}
