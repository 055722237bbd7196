//! `--show`: columns or keys that are carried into results. They are read apart, so that showing one
//! changes nothing else.

use super::MarketOptions;
use crate::model::Attribute;
use crate::read::unused::{Field, Unused};
use crate::text::document::{Kind, Value};
use crate::text::strings::did_you_mean;
use crate::text::table::{Row, Table};
use crate::wording::quoted;
use crate::{Error, Notes, Result};

struct Cell {
    owner: String,
    text: String,
    line: u32,
}

/// One field that `--show` names.
struct Column {
    /// As the flag gives it.
    field: String,
    title: String,
    /// Its place in a table.
    place: Option<usize>,
    cells: Vec<Cell>,
}

/// What one table or mapping has in those fields.
#[derive(Default)]
pub(super) struct Shown {
    columns: Vec<Column>,
    /// All its titles, to suggest one for a field that nothing has.
    titles: Vec<String>,
}

impl Shown {
    /// `names` is the column that says whose each row is.
    pub fn of(table: &Table<'_>, titles: &Row<'_>, names: usize, options: &MarketOptions) -> Result<Self> {
        if options.text.shown.is_empty() {
            return Ok(Self::default());
        }
        let whole = table.whole();
        let all = whole.sample()?.into_iter().find(|row| row.line == titles.line).unwrap_or_default();
        let column = |field: &String| {
            let place = table.column_titled(titles, field).or_else(|| table.column_titled(&all, field))?;
            let title =
                Some(all.cell(place)).filter(|own| folded_eq(own, field) || table.heading().is_none());
            let (field, title) = (field.clone(), title.unwrap_or(field.trim()).into());
            Some(Column { field, title, place: Some(place), cells: Vec::new() })
        };
        let mut columns: Vec<_> = options.text.shown.iter().filter_map(column).collect();
        whole.for_each_row(titles.line + 1, |row| {
            for Column { place, cells, .. } in &mut columns {
                let text = place.map_or("", |own| row.cell(own));
                let cell = || Cell { owner: row.cell(names).into(), text: text.into(), line: row.line };
                cells.extend((!text.is_empty()).then(cell));
            }
            Ok(())
        })?;
        Ok(Self { columns, titles: all.filled().map(Into::into).collect() })
    }

    /// Takes a key of an agent's record, if it is one of the fields. Returns whether it is.
    pub fn take(&mut self, owner: &str, key: Value<'_>, value: Value<'_>, options: &MarketOptions) -> bool {
        let Some(field) = options.text.shown.iter().find(|field| folded_eq(field, key.cell())) else {
            let is_new = !options.text.shown.is_empty() && self.titles.len() < 100;
            self.titles.extend(
                (is_new && !self.titles.iter().any(|own| own == key.cell())).then(|| key.cell().into()),
            );
            return false;
        };
        let at = self.columns.iter().position(|own| own.field == *field).unwrap_or_else(|| {
            self.columns.push(Column {
                field: field.clone(),
                title: key.cell().into(),
                place: None,
                cells: Vec::new(),
            });
            self.columns.len() - 1
        });
        let values: Vec<_> = if value.kind() == Kind::List { value.items().collect() } else { vec![value] };
        let texts: Vec<_> =
            values.iter().filter(|own| own.kind() == Kind::Scalar).map(|own| own.cell()).collect();
        self.columns[at].cells.push(Cell { owner: owner.into(), text: texts.join("; "), line: key.line() });
        true
    }

    /// Reports the unused fields. One that is shown is no longer idle, but may still matter.
    pub fn report(&self, mut unused: Unused, concern: impl Fn(&Field) -> Option<String>, notes: &mut Notes) {
        unused.fields.retain(|field| !self.has_column(field.column) || concern(field).is_some());
        unused.report(concern, notes);
    }

    pub fn has_column(&self, column: usize) -> bool {
        self.columns.iter().any(|own| own.place == Some(column))
    }
}

/// One side's text for each agent in one field.
struct Found {
    /// As the flag gives it.
    field: String,
    texts: Vec<String>,
}

/// What all the files have in the fields, by side and agent.
#[derive(Default)]
pub(super) struct Gathered {
    sides: [Vec<Found>; 2],
    /// The titles of the files, which spell a field as results show it.
    titles: Vec<String>,
}

impl Gathered {
    /// Adds what one file has for a side of `count` agents. `agent` gives the agent of a name on a line.
    pub fn add(
        &mut self,
        shown: &Shown,
        side: usize,
        count: usize,
        agent: impl Fn(&str, u32) -> Option<u32>,
    ) -> Result<()> {
        for column in &shown.columns {
            let mut texts = vec![String::new(); count];
            for Cell { owner, text, line } in &column.cells {
                let Some(agent) = agent(owner, *line) else { continue };
                let earlier = std::mem::replace(&mut texts[agent as usize], text.clone());
                if !earlier.is_empty() && earlier != *text {
                    let error = Error::about(
                        owner,
                        format!("has another {} in an earlier row", quoted(&column.title)),
                    );
                    return Err(error
                        .at(*line)
                        .with_remedy("--show takes a column that has one value for each agent"));
                }
            }
            match self.sides[side].iter_mut().find(|own| own.field == column.field) {
                // The side's own table goes before the capacities, which fill its gaps.
                Some(earlier) => {
                    for (gap, text) in earlier.texts.iter_mut().zip(texts).filter(|(own, _)| own.is_empty()) {
                        *gap = text;
                    }
                }
                None => self.sides[side].push(Found { field: column.field.clone(), texts }),
            }
        }
        self.titles.extend(shown.columns.iter().map(|own| &own.title).chain(&shown.titles).cloned());
        Ok(())
    }

    /// Each side's columns in the flag's order. Refuses a field that nothing had.
    pub fn finish(self, options: &MarketOptions) -> Result<[Vec<Attribute>; 2]> {
        let (fields, mut sides) = (&options.text.shown, [Vec::new(), Vec::new()]);
        let titles = || self.titles.iter().map(String::as_str);
        for (at, field) in fields.iter().enumerate() {
            if fields[..at].iter().any(|own| folded_eq(own, field)) {
                continue;
            }
            let found = self.sides.each_ref().map(|side| side.iter().find(|own| own.field == *field));
            if found.iter().all(Option::is_none) {
                let remedy = match titles().next() {
                    Some(_) => did_you_mean(field, titles()),
                    None => "give the people or the places as a table with titles, and a row for each".into(),
                };
                return Err(Error::about(field, "in --show is not a column of either side's table")
                    .with_remedy(remedy));
            }
            // In one form for both sides, each has the other's columns too, and leaves them blank.
            let is_filled = |own: &Found| own.texts.iter().any(|text| !text.is_empty());
            let is_wanted = |own: &&Found| is_filled(own) || !found.into_iter().flatten().any(is_filled);
            let title = titles().find(|title| folded_eq(title, field)).unwrap_or(field.trim());
            for (side, own) in sides.iter_mut().zip(found) {
                side.extend(
                    own.filter(is_wanted)
                        .map(|own| Attribute { title: title.into(), values: own.texts.iter().collect() }),
                );
            }
        }
        Ok(sides)
    }
}

fn folded_eq(a: &str, b: &str) -> bool {
    a.trim().to_lowercase() == b.trim().to_lowercase()
}
