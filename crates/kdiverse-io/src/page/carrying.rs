//! What was said of one file's columns and titles, when another file takes its place or none does.

use serde::Serialize;

use super::draft::Draft;
use crate::error::Origin;
use crate::request::setting::column_role;
use crate::sniff::stated::targets;
use crate::{Request, Result, TableReading};

#[derive(Serialize)]
pub(super) struct Carried {
    draft: Draft,
    /// The title and the role of each stated column that the new file lacks.
    lost: Vec<(String, &'static str)>,
}

/// A file that a request reads.
pub(super) struct Leaving<'a> {
    origin: Origin,
    is_first: bool,
    tables: Vec<&'a TableReading>,
}

impl<'a> Leaving<'a> {
    pub fn new(file: &str, is_first: bool, tables: &'a [TableReading]) -> Self {
        let tables = tables.iter().filter(|own| own.file() == file).collect();
        Self { origin: Origin { file: file.into(), ..Origin::default() }, is_first, tables }
    }

    /// The request with those statements about `heir`, or without them. `titles` are those of each of its tables,
    /// if they are known, so that a statement follows a column that has moved.
    pub fn carried(
        &self,
        mut request: Request,
        heir: Option<&str>,
        titles: &[Vec<String>],
    ) -> Result<Carried> {
        let mut lost = Vec::new();
        for values in request.options.remove("header-row").unwrap_or_default() {
            let text = &values[0];
            let is_own = text.rsplit_once(':').map_or(self.is_first, |(file, _)| {
                self.origin.is_called(file) || self.tables.iter().any(|own| own.origin.is_called(file))
            });
            if heir.is_some() || !is_own {
                request.set("header-row", &[self.renamed(text, heir.unwrap_or_default())])?;
            }
        }
        for values in request.options.remove("column").unwrap_or_default() {
            let Ok((target, role)) = column_role(&values[0]) else { continue };
            let tables = self.tables.iter().enumerate();
            let columns =
                tables.flat_map(|(at, own)| targets(own, target).into_iter().map(move |own| (at, own)));
            let columns: Vec<_> = columns.collect();
            let is_own = !columns.is_empty() || self.after_file(target).is_some();
            let moved = |&(at, column): &(usize, usize)| match titles.get(at) {
                Some(titles) => position(self.tables[at], column, titles),
                None => Some(column),
            };
            match heir {
                None if is_own => {}
                Some(heir) if columns.iter().any(|own| moved(own) != Some(own.1)) => {
                    for own @ &(at, column) in &columns {
                        let (table, title) = (self.tables[at], self.tables[at].title(column));
                        let Some(now) = moved(own) else {
                            lost.push((title.into(), role.name()));
                            continue;
                        };
                        let sheet = table.sheet().filter(|_| self.tables.len() > 1);
                        let file = sheet.map_or(heir.into(), |sheet| format!("{heir}:{sheet}"));
                        let (file, column) = (table.side().unwrap_or(&file), reference(&titles[at], now));
                        request.set("column", &[format!("{file}:{column}={role}")])?;
                    }
                }
                _ => request
                    .set("column", &[format!("{}={role}", self.renamed(target, heir.unwrap_or_default()))])?,
            }
        }
        Ok(Carried { draft: Draft::of(request), lost })
    }

    /// What follows `FILE:`, if that is this file. Its only sheet goes too, since the next file may have another.
    fn after_file<'t>(&self, text: &'t str) -> Option<&'t str> {
        let rest = |(at, _): (usize, &str)| self.origin.is_called(&text[..at]).then(|| &text[at + 1..]);
        let rest = text.match_indices(':').find_map(rest)?;
        let sheet = if let [only] = self.tables[..] { only.sheet() } else { None };
        Some(sheet.and_then(|own| rest.strip_prefix(own)?.strip_prefix(':')).unwrap_or(rest))
    }

    fn renamed(&self, text: &str, heir: &str) -> String {
        self.after_file(text).map_or(text.into(), |rest| format!("{heir}:{rest}"))
    }
}

/// Where a column is among other titles. Those that share a title, or have none, count in turn.
fn position(table: &TableReading, column: usize, titles: &[String]) -> Option<usize> {
    let title = table.title(column);
    let turn = (0..column).filter(|&own| table.title(own) == title).count();
    (0..titles.len()).filter(|&own| titles[own] == title).nth(turn)
}

/// A column's title, or else its number, with a zero in front that keeps it from being a title.
fn reference(titles: &[String], column: usize) -> String {
    let title = &titles[column];
    let is_telling = !title.is_empty() && titles.iter().filter(|&own| own == title).count() == 1;
    if is_telling { title.clone() } else { format!("0{}", column + 1) }
}
