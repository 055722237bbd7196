//! What a problem's elements are: how they are numbered, found by name, and written.
//!
//! The texts may hold users' names, unescaped. Each writer escapes them for its format.

use super::{Cell, Column, Nouns, Role, Shape, TitledColumn, in_period};
use crate::model::members::Finder;
use crate::text::number::Decimal;
use crate::{Notes, Result};

/// The keys that writers put beside a problem's columns.
const RESERVED: [&str; 4] = ["solution", "solutions", "solution_count", "geometry"];

pub(crate) trait Elements: Sync {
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

    /// The names of the periods that members have. Empty if there are none.
    fn period_names(&self) -> &[String] {
        &[]
    }

    /// A member for people to read, with its period if it has one.
    fn timed_label(&self, (element, period): (u32, Option<u32>)) -> String {
        in_period(self.label(element), period, self.period_names())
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
        let period = (!self.period_names().is_empty()).then_some("period");
        for mut shown in self.shown() {
            let is = |key: &str, title: &str| key.eq_ignore_ascii_case(title);
            while RESERVED.iter().chain(&period).any(|key| is(key, &shown.key))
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

    /// The columns at the start of an element's row in a workbook.
    fn row_heads(&self) -> Vec<Column<'_>> {
        vec![Column::new(self.nouns().member, Role::Identity, |element| {
            Cell::Text(self.label(element).into())
        })]
    }
}

/// The key of an element that two indices identify.
pub(super) fn joined_key((high, low): (u32, u32)) -> u64 {
    u64::from(high) << 32 | u64::from(low)
}

pub(super) fn split_key(key: u64) -> (u32, u32) {
    ((key >> 32) as u32, key as u32)
}

/// The numbers below `count` that are not among the `used`, rising.
pub(crate) fn unused(count: usize, used: impl IntoIterator<Item = u32>) -> impl Iterator<Item = u32> {
    let mut is_used = vec![false; count];
    used.into_iter().for_each(|own| is_used[own as usize] = true);
    (0..count as u32).filter(move |&own| !is_used[own as usize])
}
