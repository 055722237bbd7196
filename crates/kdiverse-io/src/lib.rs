//! Files, names and reports for kdiverse.
//!
//! Data flows one way. Bytes become tables and documents (`text`), each table gets a reading (`sniff`), and
//! loading follows that to a named graph, market, poset or lattice (`model`). That becomes a problem
//! (`problems`), a question turns it into an answer (`job`), and the answer becomes a document (`write`).
//! A [`Request`] describes all of that as one value.

mod choices;
mod clashes;
mod error;
mod explain;
mod formats;
mod job;
mod limits;
mod load;
mod model;
mod notes;
mod options;
mod page;
mod problems;
mod read;
mod reading;
mod report;
mod request;
mod sense;
mod sentence;
mod sniff;
mod text;
mod wording;
mod write;

pub use clashes::{contradictory_flags, refuse_clashes};
pub use error::{Error, ErrorKind, Result};
pub use job::inspect::{Doubt, Reading, Remedy};
pub use job::{Answer, Corner, Question, Record};
pub use model::{
    Amounts, DetailParts, GraphParts, LatticeParts, NamedGraph, NamedLattice, NamedMarket, NamedPoset, Names,
    PosetParts, SideParts, Terms,
};
pub use notes::{Level, Note, Notes};
pub use options::market::{Layout, MarketFormat, MarketOptions, ScoreRows, Unlisted};
pub use options::network::{GraphFormat, GraphOptions};
pub use options::poset::PosetOptions;
#[doc(hidden)]
pub use page::{Engine, Host};
pub use problems::{
    Aims, BestFor, Cell, Costs, Cutting, Even, Fairest, GoalName, Hurdle, Member, Plan, Problem, Ties, Why,
};
pub use read::{
    account_for_attributes, attach_attributes, read_graph, read_graphs, read_lattice, read_market,
    read_names, read_poset, read_poset_with, read_round,
};
pub use reading::{Column, Role, TableLayout, TableReading};
pub use request::names::{MeasureName, ProblemName, SolverName};
#[doc(hidden)]
pub use request::options::SETTINGS;
#[doc(hidden)]
pub use request::setting::{Mark, Setting, ValueKind};
pub use request::value::{Request, Sources};
pub use sentence::{Change, Sentence};
pub use text::input::{Cells, Frame, Source, TextOptions};
pub use text::number::DecimalMark;
pub use write::{Detail, Format, is_same_file, refuse_overwriting, write_file};
