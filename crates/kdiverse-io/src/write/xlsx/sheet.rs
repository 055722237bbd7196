//! One worksheet, written a row at a time. No cell is ever a formula.

use std::fmt::Display;

use super::package::Package;
use crate::write::markup::escaped;
use crate::{Error, ErrorKind, Result};

const MOST_ROWS: usize = 1 << 20;
const MOST_COLUMNS: usize = 1 << 14;
const MOST_CHARACTERS: usize = 32_767;
/// Not a limit of Excel's, but a sheet past it unpacks to more than a gigabyte.
const MOST_CELLS: usize = 20_000_000;
/// Excel rounds a number with more.
const MOST_DIGITS: usize = 15;

/// A paragraph spans the columns up to this one, which hold about so many characters.
const PARAGRAPH_END: char = 'F';
const PARAGRAPH_WIDTH: usize = 120;

/// Each is a place in the `cellXfs` of `styles.xml`.
#[derive(Clone, Copy, PartialEq)]
pub(super) enum Style {
    Plain,
    Title,
    Heading,
    Changed,
    Wrapped,
}

pub(super) struct Cell {
    content: String,
    is_number: bool,
    style: Style,
}

impl Cell {
    pub fn text(text: impl Into<String>) -> Self {
        Self { content: text.into(), is_number: false, style: Style::Plain }
    }

    /// Stays text if it would lose digits.
    pub fn number(digits: impl Display) -> Self {
        let content = digits.to_string();
        Self {
            is_number: content.bytes().filter(u8::is_ascii_digit).count() <= MOST_DIGITS,
            ..Self::text(content)
        }
    }

    pub fn styled(self, style: Style) -> Self {
        Self { style, ..self }
    }

    fn xml(&self, column: usize, row: usize) -> Result<String> {
        let open = format!(r#"<c r="{}{row}" s="{}""#, column_name(column), self.style as u8);
        Ok(match self.content.as_str() {
            "" if self.style == Style::Plain => String::new(),
            "" => format!("{open}/>"),
            digits if self.is_number => format!("{open}><v>{digits}</v></c>"),
            text => {
                within(text.encode_utf16().count(), MOST_CHARACTERS, "characters in a cell")?;
                // Excel would read _x0041_ as the letter A.
                let text = escaped(text).replace("_x", "_x005F_x");
                format!(r#"{open} t="inlineStr"><is><t xml:space="preserve">{text}</t></is></c>"#)
            }
        })
    }
}

pub(super) struct Sheet<'a> {
    book: &'a mut Package,
    rows: usize,
    paragraph_rows: Vec<usize>,
    /// The range of a table's cells.
    filtered: Option<String>,
}

impl<'a> Sheet<'a> {
    /// A sheet for paragraphs and small tables.
    pub fn document(book: &'a mut Package, name: &'static str) -> Result<Self> {
        let view = r#"<sheetView workbookViewId="0" showGridLines="0"/>"#;
        Self::begin(book, name, view, &[36, 20, 20, 22, 22, 22, 22])
    }

    /// A sheet whose titles, and first `fixed` columns, stay in view.
    pub fn table(
        book: &'a mut Package,
        name: &'static str,
        titles: Vec<Cell>,
        fixed: usize,
        rows: usize,
    ) -> Result<Self> {
        within(rows + 1, MOST_ROWS, "rows in a sheet")?;
        within(titles.len(), MOST_COLUMNS, "columns in a sheet")?;
        within(rows.saturating_mul(titles.len()), MOST_CELLS, "cells in a sheet")?;
        let pane = if fixed > 0 {
            format!(r#"xSplit="{fixed}" activePane="bottomRight""#)
        } else {
            r#"activePane="bottomLeft""#.into()
        };
        let view = format!(
            r#"<sheetView workbookViewId="0"><pane {pane} ySplit="1" topLeftCell="{}2" state="frozen"/></sheetView>"#,
            column_name(fixed)
        );
        let widths: Vec<usize> = titles.iter().map(|title| (title.content.len() + 4).clamp(18, 60)).collect();
        let mut sheet = Self::begin(book, name, &view, &widths)?;
        sheet.filtered = Some(format!("A1:{}{}", column_name(titles.len() - 1), rows + 1));
        sheet.row(titles)?;
        Ok(sheet)
    }

    fn begin(book: &'a mut Package, name: &'static str, view: &str, widths: &[usize]) -> Result<Self> {
        let column = |(at, width)| format!(r#"<col min="{at}" max="{at}" width="{width}" customWidth="1"/>"#);
        let columns: String = (1..).zip(widths).map(column).collect();
        book.begin_sheet(name)?;
        book.append(&format!("<sheetViews>{view}</sheetViews><cols>{columns}</cols><sheetData>"))?;
        Ok(Self { book, rows: 0, paragraph_rows: Vec::new(), filtered: None })
    }

    pub fn row(&mut self, cells: impl IntoIterator<Item = Cell>) -> Result<()> {
        self.row_with("", cells)
    }

    /// Excel does not fit a row's height to merged cells, so the height is estimated here.
    pub fn paragraph(&mut self, text: String) -> Result<()> {
        let lines = (text.chars().count() / PARAGRAPH_WIDTH + 1).min(25);
        self.paragraph_rows.push(self.rows + 1);
        self.row_with(
            &format!(r#" ht="{}" customHeight="1""#, 15 * lines + 5),
            [Cell::text(text).styled(Style::Wrapped)],
        )
    }

    fn row_with(&mut self, attributes: &str, cells: impl IntoIterator<Item = Cell>) -> Result<()> {
        self.rows += 1;
        within(self.rows, MOST_ROWS, "rows in a sheet")?;
        let cells: Result<String> =
            cells.into_iter().enumerate().map(|(column, cell)| cell.xml(column, self.rows)).collect();
        self.book.append(&format!(r#"<row r="{}"{attributes}>{}</row>"#, self.rows, cells?))
    }

    pub fn finish(self) -> Result<()> {
        let filter = self.filtered.map_or(String::new(), |range| format!(r#"<autoFilter ref="{range}"/>"#));
        let merge = |row| format!(r#"<mergeCell ref="A{row}:{PARAGRAPH_END}{row}"/>"#);
        let merges: String = self.paragraph_rows.iter().map(merge).collect();
        let merges = if merges.is_empty() { merges } else { format!("<mergeCells>{merges}</mergeCells>") };
        self.book.append(&format!("</sheetData>{filter}{merges}</worksheet>"))
    }
}

/// A, B, ... Z, AA, ... for the columns from 0.
fn column_name(column: usize) -> String {
    let letters: Vec<usize> =
        std::iter::successors(Some(column), |rest| (rest / 26).checked_sub(1)).collect();
    letters.iter().rev().map(|rest| char::from(b'A' + (rest % 26) as u8)).collect()
}

fn within(count: usize, most: usize, what: &str) -> Result<()> {
    if count <= most {
        return Ok(());
    }
    Err(Error::new(ErrorKind::Limit, format!("the workbook needs {count} {what}, past the limit of {most}"))
        .with_remedy("write it as CSV or JSON, or ask for fewer solutions"))
}
