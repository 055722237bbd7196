//! Files, names and reports for kdiverse.
//!
//! Data flows one way: bytes become text, text becomes a table or a document, and those become
//! a named graph, market, poset or lattice. Each kind of mess is handled in one layer, for all formats.

mod choices;
mod document;
mod error;
mod graph;
mod input;
mod job;
mod lattice;
mod limits;
mod market;
mod names;
mod notes;
mod number;
mod parts;
mod poset;
#[cfg(test)]
mod reading_tests;
mod scan;
mod table;
mod wording;
mod write;

pub use error::{Error, ErrorKind, Result};
pub use graph::{GraphFormat, GraphOptions, NamedGraph, read_graph};
pub use input::{Source, TextOptions};
pub use job::{Answer, Cutting, Fairest, MeasureName, Member, Problem, Question, Record, SolverName, Ties};
pub use lattice::{NamedLattice, read_lattice};
pub use market::{Layout, MarketFormat, MarketOptions, NamedMarket, ScoreRows, read_market};
pub use names::{Names, read_names};
pub use notes::{Level, Note, Notes};
pub use number::DecimalMark;
pub use parts::{Amounts, GraphParts, LatticeParts, PosetParts, SideParts};
pub use poset::{NamedPoset, read_poset};
pub use write::{Detail, Format, refuse_overwriting, write_file};
