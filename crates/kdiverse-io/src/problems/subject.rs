//! What every problem tells the rest of this crate. Each method has a default that says nothing.

use std::any::Any;
use std::fmt::Debug;

use kdiverse::Figures;

use super::abilities::{Allots, ByCapacity, Comparing, Explains, TwoSided, WithinGap};
use super::{Cell, Drawing, Elements, Fields, Figure, Grid, Reach, Roll, Rosters, Solution, View};
use crate::explain::explain;
use crate::{Error, Sentence};

/// Solutions that an organiser announces. Every document then leads with how the people fare.
pub(crate) trait Announces {
    /// A sentence for each thing that an organiser asks. The first has no capital, so that a phrase can lead up to it.
    /// A group of more than `most_named` people is only counted.
    fn news(&self, solution: &Solution, most_named: usize) -> Vec<String>;

    /// How the people fare, as a solution's last JSON fields.
    fn outcome_facts(&self, solution: &Solution) -> Fields;

    fn total(&self, solution: &[u32]) -> Figure;

    /// What it is called when the total gets worse, such as "rise in total rank".
    fn worsening(&self) -> String;
}

pub(crate) trait Subject: Elements + Any + Debug + Send {
    fn within_gap(&self) -> Option<&dyn WithinGap> {
        None
    }

    fn by_capacity(&self) -> Option<&dyn ByCapacity> {
        None
    }

    fn comparing(&self) -> Option<&dyn Comparing> {
        None
    }

    fn two_sided(&self) -> Option<&dyn TwoSided> {
        None
    }

    fn explains(&self) -> Option<&dyn Explains> {
        None
    }

    fn allots(&self) -> Option<&dyn Allots> {
        None
    }

    fn announces(&self) -> Option<&dyn Announces> {
        None
    }

    /// A sentence without its capital on how the people fare, where solutions are not announced.
    fn outcome_line(&self, _solution: &[u32]) -> Option<String> {
        None
    }

    /// The tables by person and by place, if solutions give people places.
    fn rosters(&self) -> Option<Rosters<'_>> {
        None
    }

    /// The seed of the lot that settles ties, if there is one.
    fn seed(&self) -> Option<u64> {
        None
    }

    /// An error of the core, with its evidence in users' names.
    fn explain(&self, error: kdiverse::Error) -> Error {
        explain(error)
    }

    /// The ways to show solutions side by side, the main one first. Its rows must rise with the
    /// elements. With none, each element is a row.
    fn grids(&self) -> Vec<Grid<'_>> {
        Vec::new()
    }

    fn drawing(&self) -> Option<Drawing<'_>> {
        None
    }

    /// The JSON fields of the whole answer.
    fn facts(&self) -> Fields {
        Fields::new()
    }

    /// The JSON fields of one solution, before its members.
    fn solution_facts(&self, _solution: &[u32], _reach: Reach) -> Fields {
        Fields::new()
    }

    /// The problem's own among the few figures at the top of a report.
    fn key_figures(&self) -> Vec<Figure> {
        Vec::new()
    }

    /// A report's figures of one solution. Every solution has the same names, in the same order.
    fn solution_figures(&self, solution: &[u32], _view: View) -> Vec<Figure> {
        vec![Figure::new(self.nouns().members, solution.len())]
    }

    /// The lists of names that go with a solution.
    fn rolls(&self, _solution: &[u32], _view: View) -> Vec<Roll<'_>> {
        Vec::new()
    }

    /// What text puts above a solution that has lines of its own.
    fn caption(&self, _solution: &[u32], _view: View) -> Option<String> {
        None
    }

    /// What text puts below a solution's column in a grid.
    fn footer(&self, _solution: &[u32], _reach: Reach) -> Vec<Figure> {
        Vec::new()
    }

    /// Headed lists of those whom none of the `used` elements involves.
    fn left_out(&self, _used: &[u32], _reach: Reach) -> Vec<(String, Vec<Cell<'_>>)> {
        Vec::new()
    }

    /// The names of the least and the greatest solution.
    fn extreme_names(&self) -> [String; 2] {
        ["least".into(), "greatest".into()]
    }

    /// The same in JSON, where they never change.
    fn extreme_keys(&self) -> [String; 2] {
        self.extreme_names()
    }

    /// A sentence on what a solution is, for a reader who did not ask the question.
    fn definition(&self, _chosen: Figures, _reach: Reach) -> Option<String> {
        None
    }

    /// The remedy, if the answer says nothing because the input is probably not what was meant.
    /// A terminal has it as a note already, but a document travels without those.
    fn caveat(&self) -> Option<Sentence> {
        None
    }

    /// A sentence to go right under the headline.
    fn remark(&self, _chosen: Figures, _reach: Reach) -> Option<String> {
        None
    }

    /// A sentence for each thing that no solution can achieve, with the reason.
    fn shortfalls(&self) -> Vec<Sentence> {
        Vec::new()
    }

    /// What "the only solution" is limited to, such as "for this tie-break".
    fn proviso(&self) -> Option<&'static str> {
        None
    }

    /// What may give more of a choice when only `available` solutions exist.
    fn way_to_more(&self, _available: usize) -> Option<Sentence> {
        None
    }
}
