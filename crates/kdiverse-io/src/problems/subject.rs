//! What every problem tells the rest of this crate. Most methods have a default that says nothing.
//!
//! The texts may hold users' names, unescaped. Each writer escapes them for its format.

use std::any::Any;
use std::fmt::Debug;

use kdiverse::Figures;

use super::{
    Cell, Column, Drawing, Fields, Figure, Grid, Nouns, Reach, Role, Roll, Shape, TitledColumn, View,
};
use crate::model::members::Finder;
use crate::text::number::Decimal;
use crate::{Notes, Result};

/// The keys that writers put beside a problem's columns.
const RESERVED: [&str; 4] = ["solution", "solutions", "solution_count", "geometry"];

pub(crate) trait Subject: Any + Debug + Send + Sync {
    fn nouns(&self) -> Nouns;

    /// Elements are numbered from 0 up to this, whether or not any solution holds them.
    fn element_count(&self) -> usize;

    /// What identifies an element in the input. Pickles store it, so it must never change.
    fn key(&self, element: u32) -> u64 {
        element.into()
    }

    fn element(&self, key: u64) -> Option<u32> {
        (key < self.element_count() as u64).then_some(key as u32)
    }

    /// What results give as an element's `index`.
    fn index(&self, element: u32) -> u32 {
        element
    }

    /// False for an element that the input lists but leaves out, such as an edge of capacity zero.
    fn is_present(&self, _element: u32) -> bool {
        true
    }

    /// The elements that a user's names stand for, or `None` if no member has that many names.
    fn find(&self, names: &[&str], notes: &mut Notes) -> Result<Option<Vec<u32>>>;

    /// The same for many members at once, quickly and in silence.
    fn finder(&self) -> Box<Finder<'_>>;

    /// Each element's value of the field that the reader was asked to keep.
    fn kept(&self) -> Option<&[Option<Decimal>]> {
        None
    }

    /// An element for people to read.
    fn label(&self, element: u32) -> String;

    /// The same for a page, where characters beyond ASCII are safe and shown fields have their own columns.
    fn typeset_label(&self, element: u32) -> String {
        self.label(element)
    }

    /// The facts about each element, in the order of the CSV columns.
    fn columns(&self) -> Vec<Column<'_>>;

    /// The fields that `--show` names.
    fn shown(&self) -> Vec<TitledColumn<'_>> {
        Vec::new()
    }

    /// Both kinds of column. A shown field gets "input_" before a title that is taken.
    fn all_columns(&self) -> Vec<TitledColumn<'_>> {
        let mut columns: Vec<_> = self.columns().into_iter().map(Column::titled).collect();
        for mut shown in self.shown() {
            let is = |key: &str, title: &str| key.eq_ignore_ascii_case(title);
            while RESERVED.iter().any(|key| is(key, &shown.key))
                || columns.iter().any(|own| is(&own.key, &shown.key))
            {
                shown.key.insert_str(0, "input_");
            }
            columns.push(shown);
        }
        columns
    }

    fn shape(&self) -> Shape {
        Shape::Name
    }

    /// The ways to show solutions side by side, the main one first. Its rows must rise with the
    /// elements. With none, each element is a row.
    fn grids(&self) -> Vec<Grid<'_>> {
        Vec::new()
    }

    /// The columns at the start of an element's row in a workbook.
    fn row_heads(&self) -> Vec<Column<'_>> {
        vec![Column::new(self.nouns().member, Role::Identity, |element| {
            Cell::Text(self.label(element).into())
        })]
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

    /// The lists that go with a solution. Every solution has the same ones.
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

    /// Whether short text lists the members that all solutions share, rather than counting them.
    fn lists_shared_members(&self) -> bool {
        true
    }

    /// Headed lists of those whom none of the `used` elements involves.
    fn left_out(&self, _used: &mut dyn Iterator<Item = u32>, _reach: Reach) -> Vec<(String, Vec<Cell<'_>>)> {
        Vec::new()
    }

    /// The names of the least and the greatest solution.
    fn extreme_names(&self) -> [String; 2] {
        ["least".into(), "greatest".into()]
    }

    /// A sentence on what a solution is, for a reader who did not ask the question.
    fn definition(&self, _chosen: Figures, _reach: Reach) -> Option<String> {
        None
    }

    /// A sentence to go right under the headline.
    fn remark(&self, _chosen: Figures, _reach: Reach) -> Option<String> {
        None
    }

    /// A sentence for each thing that no solution can achieve, with the reason.
    fn shortfalls(&self) -> Vec<String> {
        Vec::new()
    }

    /// What "the only solution" is limited to, such as "for this tie-break".
    fn proviso(&self) -> Option<&'static str> {
        None
    }

    /// The flag that gives more of a choice when only `available` solutions exist, and the words after it.
    fn way_to_more(&self, _available: usize) -> Option<(&'static str, &'static str)> {
        None
    }
}

/// The key of an element that two indices identify.
pub(super) fn joined_key((high, low): (u32, u32)) -> u64 {
    u64::from(high) << 32 | u64::from(low)
}

pub(super) fn split_key(key: u64) -> (u32, u32) {
    ((key >> 32) as u32, key as u32)
}
