//! A person's correction of a table's reading, as a change to the request.

use crate::request::setting::{column_role, header_row, word_values};
use crate::sniff::stated::{REPEATABLE, targets, titled};
use crate::text::strings::folded;
use crate::{Error, Request, Result, Role, TableReading};

const GRADES: [Role; 3] = [Role::Rank, Role::Score, Role::Cost];

/// One table among those that a request reads.
pub(super) struct Stating<'a> {
    pub request: Request,
    pub table: &'a TableReading,
    pub tables: &'a [TableReading],
}

impl Stating<'_> {
    /// With no role, the column is guessed again. `turn` is its position among the columns that have the role.
    pub fn role(mut self, column: usize, role: Option<Role>, turn: Option<usize>) -> Result<Request> {
        let table = self.table;
        table.columns.get(column).ok_or_else(|| Error::input("that column is no longer read"))?;
        let columns = role.map_or(vec![column], |role| self.sharing(column, role, turn));
        let is_displaced = |own: Role| Some(own) == role && !REPEATABLE.contains(&own);
        self.unstate(|column, own| columns.contains(&column) || is_displaced(own))?;
        self.drop_uses("ignore", |title| titled(table, title) == [column]);
        role.into_iter().try_for_each(|role| self.state(&columns, role))?;
        Ok(self.request)
    }

    /// Gives the columns after one its role too, as far as `last`.
    pub fn same_role(mut self, column: usize, last: usize) -> Result<Request> {
        let role = self.table.columns.get(last).and(self.table.columns.get(column)).map(|own| own.role);
        let role = role.ok_or_else(|| Error::input("that column is no longer read"))?;
        self.state(&(column + 1..=last).collect::<Vec<_>>(), role)?;
        Ok(self.request)
    }

    /// With no row, it is found again. What was said of the columns goes, since their titles change.
    pub fn header_row(mut self, row: Option<u32>) -> Result<Request> {
        let table = self.table;
        self.unstate(|_, _| true)?;
        self.request.unset("header");
        self.drop_uses("header-row", |value| {
            header_row(value)
                .is_ok_and(|(file, _)| file.map_or(table.is_first, |own| table.origin.is_called(own)))
        });
        let file = if table.is_first { String::new() } else { format!("{}:", table.label) };
        row.into_iter().try_for_each(|row| self.request.set("header-row", &[format!("{file}{row}")]))?;
        Ok(self.request)
    }

    /// The columns that have to be stated for one to get a role. A stated role is guessed for no other column, so
    /// one more choice would otherwise become the only one. A guessed name is meant to give way.
    fn sharing(&self, column: usize, role: Role, turn: Option<usize>) -> Vec<usize> {
        let table = self.table;
        let mut columns = match role {
            Role::Ignore => Vec::new(),
            Role::Name | Role::Id if !table.is_stated(role) && turn.is_none() => Vec::new(),
            // The numbers of one table are all of one kind.
            _ if GRADES.contains(&role) => table.having(&GRADES).into_iter().map(|own| own.0).collect(),
            _ if REPEATABLE.contains(&role) => table.all(role),
            _ => Vec::new(),
        };
        columns.retain(|&own| own != column);
        let place =
            if columns.is_sorted() { columns.partition_point(|&own| own < column) } else { columns.len() };
        columns.insert(turn.unwrap_or(place).min(columns.len()), column);
        columns
    }

    /// Takes back what was said of some columns, and says the rest of each range again.
    fn unstate(&mut self, is_meant: impl Fn(usize, Role) -> bool) -> Result<()> {
        for values in self.request.options.remove("column").unwrap_or_default() {
            let is_possible =
                |&(_, role): &(&str, Role)| role == Role::Ignore || self.table.roles.contains(&role);
            let (target, role) =
                column_role(&values[0]).ok().filter(is_possible).unwrap_or(("", Role::Ignore));
            let (meant, rest): (Vec<_>, Vec<_>) =
                targets(self.table, target).into_iter().partition(|&column| is_meant(column, role));
            if meant.is_empty() { self.request.set("column", &values)? } else { self.state(&rest, role)? }
        }
        Ok(())
    }

    fn state(&mut self, columns: &[usize], role: Role) -> Result<()> {
        for change in self.table.offer_all(columns, role).offers().flatten() {
            let value = &change.values()[0];
            // A title without a file is about every table that has it.
            let is_in = |other: &TableReading| {
                other.origin != self.table.origin
                    && column_role(value).is_ok_and(|(target, _)| !targets(other, target).is_empty())
            };
            let file =
                if self.tables.iter().any(is_in) { format!("{}:", self.table.label) } else { String::new() };
            self.request.set("column", &[file + value])?;
        }
        Ok(())
    }

    fn drop_uses(&mut self, option: &str, is_meant: impl Fn(&str) -> bool) {
        self.request.options.retain(|&own, uses| {
            uses.retain(|values| own != option || !is_meant(&values[0]));
            !uses.is_empty()
        });
    }
}

/// The request with these values for some words. A blank one takes a word's value back.
pub(super) fn with_words(mut request: Request, words: &[(String, String)]) -> Result<Request> {
    let uses = request.options.remove("values").unwrap_or_default();
    let said = uses.iter().flat_map(|values| word_values(&values[0]).unwrap_or_default());
    let others = said.filter(|(word, _)| words.iter().all(|own| folded(&own.0) != folded(word)));
    let given = words.iter().filter(|own| !own.1.is_empty()).map(|(word, value)| (&word[..], &value[..]));
    others.chain(given).try_for_each(|(word, value)| request.set("values", &[format!("{word}={value}")]))?;
    Ok(request)
}
