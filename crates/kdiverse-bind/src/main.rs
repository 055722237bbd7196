//! Writes the JavaScript that calls a module: `kdiverse-bind MODULE FOLDER`.
//!
//! This is what the `wasm-bindgen` command does. As a library it builds in a fraction of the time, and
//! `Cargo.lock` keeps it at the module's own version, which it must have.

use wasm_bindgen_cli_support::Bindgen;

fn main() -> Result<(), Box<dyn std::error::Error>> {
    let [_, module, folder] = &std::env::args().collect::<Vec<_>>()[..] else {
        return Err("usage: kdiverse-bind MODULE FOLDER".into());
    };
    let mut bindgen = Bindgen::new();
    bindgen.input_path(module).out_name("engine").web(true)?.omit_default_module_path(true);
    Ok(bindgen.demangle(false).remove_name_section(true).generate(folder)?)
}
