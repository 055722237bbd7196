//! A file for each problem. It builds the problem, and says what its members, columns and nouns are.

mod assignment;
mod cut;
mod lattice;
mod matching;
mod member;
mod pairs;
mod poset;
mod problem;
mod steering;
mod subject;
mod unlisted;
mod vocabulary;

pub(crate) use assignment::Allocation;
pub use assignment::GoalName;
pub use cut::Cutting;
pub(crate) use cut::{Cuts, Outlook};
pub(crate) use matching::Matchings;
pub use matching::{BestFor, Fairest, Ties};
pub use member::Member;
pub use problem::Problem;
pub use steering::{Costs, Plan};
pub(crate) use subject::Subject;
pub use vocabulary::Cell;
pub(crate) use vocabulary::{
    Column, Drawing, Fields, Figure, Grid, Nouns, Reach, Role, Roll, Shape, TitledColumn, Value, View,
};
