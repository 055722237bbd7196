//! The one path from a named input to a named answer, for the command line and Python alike.

mod answer;
mod cut;
pub(crate) mod explain;
mod matching;
mod member;
mod problem;
mod question;
mod record;
mod subject;

pub use answer::Answer;
pub use cut::Cutting;
pub use matching::Ties;
pub use member::Member;
pub use problem::Problem;
pub use question::{Fairest, MeasureName, Question, SolverName};
pub use record::Record;
pub(crate) use subject::{CutSubject, MatchSubject, Subject, mean_rank};
