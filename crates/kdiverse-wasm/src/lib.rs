//! stub
use wasm_bindgen::prelude::*;
/// stub
#[wasm_bindgen]
pub fn call(message: &str) -> Vec<u8> { message.into() }
