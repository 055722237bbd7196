//! Rows of trimmed cells, from delimited text or from a workbook's sheet.

mod dialect;
mod split;
mod workbook;

use std::borrow::Cow;

pub(crate) use dialect::Delimiter;
pub(crate) use workbook::{Sheet, is_workbook, sheet_named};

use crate::error::Origin;
use crate::input::{Content, decode};
use crate::names::did_you_mean;
use crate::number::{Habit, is_missing, is_number, whole};
use crate::wording::{listed, quoted};
use crate::{Error, Notes, Result, Source, TextOptions};

/// How many rows decide a table's delimiter, header and layout.
pub(crate) const SAMPLE_ROWS: usize = 200;
/// How far down a header is looked for.
pub(crate) const MOST_TITLE_ROWS: usize = 30;

/// A whole file in memory.
pub(crate) enum Loaded<'a> {
    Text(Cow<'a, str>),
    /// The visible sheets that hold anything; never none.
    Workbook(Vec<Sheet>),
}

impl<'a> Loaded<'a> {
    pub(crate) fn from(source: &'a Source, options: &TextOptions, notes: &mut Notes) -> Result<Self> {
        Self::from_content(source.open()?, options, notes)
    }

    pub(crate) fn from_content(
        content: Content<'a>,
        options: &TextOptions,
        notes: &mut Notes,
    ) -> Result<Self> {
        match content.into_bytes()? {
            bytes if is_workbook(&bytes) => Ok(Self::Workbook(workbook::read(&bytes)?)),
            bytes => Ok(Self::Text(decode(bytes, options, notes)?)),
        }
    }

    /// The file as one table. Of several sheets it takes the named one, else the one with most known titles.
    pub(crate) fn table(
        &self,
        source: &Source,
        sheet: Option<&str>,
        options: &TextOptions,
        is_title: fn(&str) -> bool,
        notes: &mut Notes,
    ) -> Result<Table<'_>> {
        let sheets = match self {
            Self::Text(text) => return Table::of_text(text, source, options, is_title),
            Self::Workbook(sheets) => sheets,
        };
        let chosen = match (sheet, &sheets[..]) {
            (Some(name), _) => sheet_named(sheets, name)?,
            (None, [only]) => only,
            (None, _) => {
                let titles = |sheet: &Sheet| {
                    known_titles(&Table::of_sheet(sheet, source).sample().unwrap_or_default(), is_title)
                };
                let most = sheets.iter().map(titles).max();
                let mut best = sheets.iter().filter(|sheet| Some(titles(sheet)) == most);
                let (Some(best), None) = (best.next(), best.next()) else {
                    return Err(Error::input(format!(
                        "it is not clear which sheet to read: {}",
                        listed(sheets.iter().map(Sheet::name))
                    ))
                    .with_remedy("name one with --sheet, or save it as a file of its own"));
                };
                notes.note(format!("reading the sheet {}", quoted(best.name())));
                best
            }
        };
        Ok(Table::of_sheet(chosen, source))
    }
}

/// The most known column titles in any one of the top rows.
fn known_titles(sample: &[Row<'_>], is_title: fn(&str) -> bool) -> usize {
    let count = |row: &Row<'_>| row.filled().filter(|cell| is_title(cell)).count();
    sample.iter().take(MOST_TITLE_ROWS).map(count).max().unwrap_or(0)
}

/// Rows that can be read many times over, without being stored.
pub(crate) struct Table<'a> {
    pub(crate) origin: Origin,
    body: Body<'a>,
}

enum Body<'a> {
    Text(&'a str, Delimiter),
    Sheet(&'a Sheet),
}

impl<'a> Table<'a> {
    /// `is_title` knows the usual column titles, which are the best evidence for a delimiter.
    pub(crate) fn of_text(
        text: &'a str,
        source: &Source,
        options: &TextOptions,
        is_title: fn(&str) -> bool,
    ) -> Result<Self> {
        let delimiter = dialect::choose(text, options.delimiter.as_deref(), is_title)?;
        Ok(Self { origin: source.origin(), body: Body::Text(text, delimiter) })
    }

    pub(crate) fn of_sheet(sheet: &'a Sheet, source: &Source) -> Self {
        Self {
            origin: Origin { sheet: Some(sheet.name().into()), ..source.origin() },
            body: Body::Sheet(sheet),
        }
    }

    pub(crate) fn delimiter(&self) -> Option<Delimiter> {
        match self.body {
            Body::Text(_, delimiter) => Some(delimiter),
            Body::Sheet(_) => None,
        }
    }

    pub(crate) fn habit(&self) -> Habit {
        if self.delimiter() == Some(Delimiter::Byte(b';')) { Habit::Unknown } else { Habit::LikelyPoint }
    }

    /// The comments above the first row, without their marks.
    pub(crate) fn preamble(&self) -> Vec<(u32, &'a str)> {
        match self.body {
            Body::Text(text, delimiter) => split::preamble(text, delimiter),
            Body::Sheet(_) => Vec::new(),
        }
    }

    /// The first rows.
    pub(crate) fn sample(&self) -> Result<Vec<Row<'a>>> {
        let mut rows = Vec::new();
        self.visit(|row| {
            rows.push(row.clone());
            Ok(rows.len() < SAMPLE_ROWS)
        })?;
        Ok(rows)
    }

    /// Visits every row from `first_line` on, except blank ones and comments. Errors get the row's line.
    pub(crate) fn for_each_row(
        &self,
        first_line: u32,
        mut step: impl FnMut(&Row<'a>) -> Result<()>,
    ) -> Result<()> {
        self.visit(|row| if row.line < first_line { Ok(true) } else { step(row).map(|()| true) })
    }

    fn visit(&self, mut step: impl FnMut(&Row<'a>) -> Result<bool>) -> Result<()> {
        let (mut row, mut index) = (Row::default(), 0);
        let mut splitter = match self.body {
            Body::Text(text, delimiter) => split::Splitter::new(text, delimiter),
            Body::Sheet(_) => split::Splitter::new("", Delimiter::Blanks),
        };
        let mut run = || loop {
            let found = match self.body {
                Body::Text(..) => splitter.next_row(&mut row)?,
                Body::Sheet(sheet) => sheet.fill(index, &mut row),
            };
            index += 1;
            if !found || !step(&row).map_err(|error| error.at(row.line))? {
                return Ok(());
            }
        };
        run().map_err(|error: Error| error.within(&self.origin))
    }
}

/// A row with at least one filled cell, and no blank cells at its end.
#[derive(Debug, Clone, Default)]
pub(crate) struct Row<'a> {
    pub(crate) line: u32,
    pub(crate) cells: Vec<Cow<'a, str>>,
}

impl<'a> Row<'a> {
    /// One line of text as a row.
    pub(crate) fn split(text: &'a str, delimiter: Delimiter, line: u32) -> Option<Self> {
        let mut row = Self::default();
        split::Splitter::new(text, delimiter).next_row(&mut row).ok()?.then_some(Self { line, ..row })
    }

    pub(crate) fn width(&self) -> usize {
        self.cells.len()
    }

    /// A cell, which is blank past the end of the row.
    #[inline]
    pub(crate) fn cell(&self, column: usize) -> &str {
        self.cells.get(column).map_or("", |cell| cell)
    }

    pub(crate) fn iter(&self) -> impl Iterator<Item = &str> + Clone {
        self.cells.iter().map(|cell| &**cell)
    }

    pub(crate) fn filled(&self) -> impl Iterator<Item = &str> + Clone {
        self.iter().filter(|cell| !cell.is_empty())
    }

    pub(crate) fn position(&self, accepts: impl Fn(&str) -> bool) -> Option<usize> {
        self.iter().position(accepts)
    }

    /// The first column whose title has one of the keys, trying the keys in order.
    pub(crate) fn titled(&self, keys: &[&str]) -> Option<usize> {
        keys.iter().find_map(|key| self.position(|title| title_key(title) == *key))
    }

    /// The column that a flag names, by its title or by its number from 1.
    pub(crate) fn column_for(&self, flag: &str, name: &str) -> Result<usize> {
        let key = title_key(name);
        self.position(|title| title == name.trim())
            .or_else(|| self.position(|title| title.to_lowercase() == name.trim().to_lowercase()))
            .or_else(|| self.titled(&[&key]).filter(|_| !key.is_empty()))
            .or_else(|| {
                usize::try_from(whole(name.trim())?).ok()?.checked_sub(1).filter(|&at| at < self.width())
            })
            .ok_or_else(|| {
                let remedy = match self.filled().next() {
                    Some(_) => did_you_mean(name, self.iter()),
                    None => format!("the table has no header, so give a number from 1 to {}", self.width()),
                };
                Error::about(name, format!("in {flag} is not a column")).with_remedy(remedy).at(self.line)
            })
    }

    /// Whether this could be a total or a remark below a table.
    pub(crate) fn is_footer(&self) -> bool {
        let first = self.filled().next().unwrap_or_default();
        ["total", "totals", "grandtotal", "sum", "summe"].contains(&title_key(first).as_str())
            || self.filled().count() == 1
                && (first.contains(": ") || first.split(' ').count() > 2 || first.starts_with('('))
    }

    /// The row as a message shows it.
    pub(crate) fn shown(&self) -> String {
        self.iter().take(40).collect::<Vec<_>>().join(" | ")
    }
}

/// A title in lower case, without punctuation, blanks or a unit in brackets.
pub(crate) fn title_key(title: &str) -> String {
    let before_unit = title.split(['(', '[']).next().filter(|start| !start.is_empty()).unwrap_or(title);
    let composed = crate::names::cleaned(before_unit);
    composed.chars().filter(|c| c.is_alphanumeric()).flat_map(char::to_lowercase).collect()
}

/// Whether a column holds numbers, and otherwise only blanks.
pub(crate) fn is_numeric_column(rows: &[Row<'_>], column: usize) -> bool {
    let mut cells = rows.iter().map(|row| row.cell(column)).filter(|cell| !is_missing(cell)).peekable();
    cells.peek().is_some() && cells.all(is_number)
}

/// Whether a column counts the rows from 0 or 1, as pandas and R write it.
pub(crate) fn is_row_counter(rows: &[Row<'_>], column: usize) -> bool {
    [0, 1].iter().any(|&first| (first..).zip(rows).all(|(count, row)| whole(row.cell(column)) == Some(count)))
}

/// The most common width, the larger if two are as common.
pub(crate) fn usual_width(rows: &[Row<'_>]) -> usize {
    let count = |width: usize| rows.iter().filter(|row| row.width() == width).count();
    rows.iter().map(Row::width).max_by_key(|&width| (count(width), width)).unwrap_or(0)
}
