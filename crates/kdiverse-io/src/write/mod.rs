//! Answers as documents. Nothing here solves, or names a problem or a kind of question: each describes itself.

pub(crate) mod csv;
mod extent;
mod file;
mod format;
pub(crate) mod geojson;
pub(crate) mod html;
pub(crate) mod json;
mod json_text;
pub(crate) mod listing;
pub(crate) mod narrative;
pub(crate) mod reading;
mod request;
pub(crate) mod summary;
mod tables;
pub(crate) mod text;
mod text_grid;
mod text_table;
mod totals;
pub(crate) mod xlsx;

pub use file::{is_same_file, refuse_overwriting, write_file};
pub(crate) use format::SolutionStream;
pub use format::{Detail, Format};
