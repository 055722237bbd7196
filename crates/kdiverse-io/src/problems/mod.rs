//! A file for each problem. It builds the problem, and says what its members, columns and nouns are.

pub(crate) mod abilities;
mod assignment;
mod cut;
mod elements;
mod lattice;
mod matching;
mod member;
mod obstacles;
mod pairs;
mod poset;
mod problem;
mod reasons;
mod rosters;
mod steering;
mod subject;
mod table;
mod unlisted;
mod vocabulary;

pub use assignment::{Aims, Even, GoalName};
pub use cut::Cutting;
pub(crate) use elements::{Elements, unused};
pub use matching::rules::{BestFor, Fairest, Ties};
pub use member::Member;
pub(crate) use pairs::mean;
pub use problem::Problem;
pub use reasons::{Hurdle, Why};
pub(crate) use rosters::{Movement, Rosters};
pub use steering::{Costs, Plan};
pub(crate) use subject::{Announces, Subject};
pub(crate) use table::{Rows, Table};
pub use vocabulary::Cell;
pub(crate) use vocabulary::{
    Column, Drawing, Fields, Figure, Grid, Nouns, Reach, Role, Roll, Shape, Solution, TitledColumn, UNLISTED,
    UNPLACED, Value, View, in_period, period_title, slots,
};
