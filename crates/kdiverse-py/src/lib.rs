//! `kdiverse._native`: the job layer of `kdiverse-io`, for the Python package.
//!
//! Only numbers, texts and packed little-endian arrays cross. Recognising a caller's objects, and
//! giving them back, is the work of `python/kdiverse`.

mod amounts;
mod answer;
mod column;
mod errors;
mod frame;
mod input;
mod parts;
mod plain;
mod problem;
mod request;
mod running;
mod steering;

use pyo3::prelude::*;

#[pymodule]
mod _native {
    use std::ffi::OsString;

    use pyo3::prelude::*;

    #[pymodule_export]
    use crate::{
        amounts::{amounts_of_array, amounts_of_objects},
        answer::{Answer, Listing},
        frame::Frame,
        input::Input,
        problem::Problem,
        request::{Request, saved_request, settings},
    };

    #[pymodule_export]
    const VERSION: &str = env!("CARGO_PKG_VERSION");

    /// Runs the command line, and returns its exit status.
    #[pyfunction]
    fn run(py: Python<'_>, arguments: Vec<OsString>) -> u8 {
        py.detach(|| kdiverse_cli::run(arguments))
    }
}
