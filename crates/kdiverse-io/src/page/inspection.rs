//! How a request's files are understood, with all that the page shows beside their cells.

use std::cell::OnceCell;
use std::collections::BTreeMap;

use kdiverse::Monitor;
use serde::Serialize;
use serde_json::{Value, json};

use super::cells::Cells;
use super::content::Content;
use super::remark::{Remark, Voice};
use crate::load::market::grades::is_word;
use crate::request::setting::column_role;
use crate::sniff::stated::{targets, titled};
use crate::text::strings::{Interner, folded};
use crate::text::table::{Loaded, is_workbook};
use crate::wording::{is_in, quoted};
use crate::write::reading::about_rows;
use crate::{Error, Notes, ProblemName, Reading, Request, Result, Role, Sentence, Sources, TableReading};

/// With more, the columns hold something other than ratings.
const MOST_WORDS: usize = 50;

/// The usual options that only ask, and so leave the reading as it is. Any other is taken to change it.
const ASKING: &str = "alternatives balance best-for count distinct draw each-k effort even fairest fewest forbid \
    force goal k largest list margin max-share measure overview seed sink source ties trade-off why within";

/// All of a request that its reading depends on. A plan or a table of amounts is read against the whole problem.
pub(super) fn to_read(mut request: Request) -> Request {
    if !request.has("near") && request.amounts_table().is_none() {
        request.options.retain(|option, _| !is_in(option, ASKING));
    }
    request
}

pub(super) struct Inspection {
    pub reading: Reading,
    content: Option<Content>,
    /// For each table, once it is asked for.
    cells: Vec<OnceCell<Result<Cells>>>,
}

#[derive(Serialize)]
pub(super) struct Shown<'a> {
    tables: Vec<Value>,
    remarks: Vec<Remark>,
    sheets: BTreeMap<&'a str, Vec<String>>,
    words: Vec<(String, Option<String>)>,
    content: &'a Option<Content>,
}

impl Inspection {
    pub fn of(request: &Request, sources: &Sources<'_>) -> Result<Self> {
        let mut content = None;
        let reading =
            request.inspect_with(sources, &Monitor::new(), |model| content = Some(Content::of(model)))?;
        Ok(Self { cells: reading.tables().iter().map(|_| OnceCell::new()).collect(), reading, content })
    }

    pub fn table(&self, table: usize) -> Result<&TableReading> {
        self.reading.tables().get(table).ok_or_else(|| Error::input("that table is no longer read"))
    }

    pub fn cells(&self, table: usize, request: &Request, sources: &Sources<'_>) -> Result<&Cells> {
        let reading = self.table(table)?;
        let split = || {
            let mut files = request.files().filter_map(|name| request.source(name, sources).ok());
            let source = files.find(|own| own.name() == reading.file());
            source.map_or(Ok(Cells::default()), |own| Cells::of(&own, reading, request.text_options()))
        };
        self.cells[table].get_or_init(split).as_ref().map_err(Error::clone)
    }

    pub fn shown<'a>(&'a self, voice: Voice<'a>, sources: &Sources<'_>) -> Result<Shown<'a>> {
        let (request, reading) = (voice.request, &self.reading);
        let remark = |level, text, help| {
            voice.remark(level, text, help).about(self.columns_in([text].into_iter().chain(help).collect()))
        };
        let notes = reading.notes().iter().map(|own| remark("note", own, None));
        let warnings = reading.warnings().iter().map(|own| remark("warning", own, None));
        let doubts = reading.doubts().iter();
        let doubts = doubts
            .map(|own| remark(if own.is_refusal() { "error" } else { "doubt" }, own.message(), own.help()));
        let sheets = request.files().filter_map(|name| Some((name, sheet_names(request, name, sources)?)));
        Ok(Shown {
            tables: reading.tables().iter().map(|own| table(own, voice)).collect(),
            remarks: notes.chain(warnings).chain(doubts).collect(),
            sheets: sheets.collect(),
            words: self.words(request, sources)?,
            content: &self.content,
        })
    }

    /// The columns that some sentences quote, or offer to do something with.
    fn columns_in(&self, sentences: Vec<&Sentence>) -> Vec<[usize; 2]> {
        let says = |words: &str| sentences.iter().any(|own| own.as_str().contains(words));
        let is_named = |table: &TableReading| says(&table.origin.to_string());
        let (tables, mut found) = (self.reading.tables(), Vec::new());
        let names_one = tables.iter().any(is_named);
        for (at, table) in tables.iter().enumerate().filter(|(_, own)| !names_one || is_named(own)) {
            let changes = sentences.iter().flat_map(|own| own.offers()).flatten();
            let offered = changes.flat_map(|change| match (change.option(), change.values()) {
                ("column", [value]) => column_role(value).map_or(Vec::new(), |own| targets(table, own.0)),
                (_, [title]) => titled(table, title),
                _ => Vec::new(),
            });
            let is_quoted =
                |&column: &usize| !table.title(column).is_empty() && says(&quoted(table.title(column)));
            found
                .extend((0..table.columns.len()).filter(is_quoted).chain(offered).map(|column| [at, column]));
        }
        found.sort_unstable();
        found.dedup();
        found
    }

    /// The words in the columns of ranks, scores and costs, each with the value that the request gives it.
    fn words(&self, request: &Request, sources: &Sources<'_>) -> Result<Vec<(String, Option<String>)>> {
        let options = request.market_options(sources)?;
        let (mut words, mut seen) = (Vec::new(), Interner::default());
        for (at, table) in self.reading.tables().iter().enumerate() {
            let is_graded = |role| matches!(role, Role::Rank | Role::Score | Role::Cost);
            if request.setting("values").is_err() || !table.columns.iter().any(|own| is_graded(own.role)) {
                continue;
            }
            let rows = self.cells(at, request, sources)?.rows(0).filter(|row| row.0 >= table.first_line);
            for (cell, column) in rows.flat_map(|(_, cells)| cells.zip(&table.columns)) {
                let is_due = words.len() < MOST_WORDS && is_graded(column.role) && is_word(cell, column.role);
                if is_due && seen.intern(&folded(cell)).1 {
                    words.push((cell.into(), options.value_of(cell).map(Into::into)));
                }
            }
        }
        Ok(words)
    }
}

fn sheet_names(request: &Request, file: &str, sources: &Sources<'_>) -> Option<Vec<String>> {
    let source = request.source(file, sources).ok()?;
    let content = source.open().ok().filter(|own| own.head(8).is_ok_and(|head| is_workbook(&head)))?;
    match Loaded::from_content(content, &request.text_options(), &mut Notes::new()).ok()? {
        Loaded::Workbook(sheets) => Some(sheets.iter().map(|sheet| sheet.name().into()).collect()),
        _ => None,
    }
}

fn table(table: &TableReading, voice: Voice<'_>) -> Value {
    let column = |column: &crate::Column| {
        json!({
            "title": column.title(),
            "role": column.role().name(),
            "why": if column.is_stated { "you said so".into() } else { column.why.as_ref().map_or(String::new(), |own| voice.worded(own)) },
            "isStated": column.is_stated,
            "sample": column.sample(),
        })
    };
    let roles = [Role::Ignore].iter().chain(table.roles);
    let ordered = [Role::Choice, Role::Ticks, Role::Name].map(|role| table.all(role));
    let [link, end] =
        if voice.request.problem == ProblemName::Poset { ["need", "thing"] } else { ["link", "junction"] };
    json!({
        "file": table.file(),
        "sheet": table.sheet(),
        "side": table.side(),
        "layout": table.layout().name(),
        "summary": about_rows(table).replace("edge", link).replace("node", end),
        "headerRow": table.header_row,
        "roles": roles.map(|role| role.name()).collect::<Value>(),
        "columns": table.columns().iter().map(column).collect::<Value>(),
        "orders": ordered.iter().filter(|own| own.len() > 1).collect::<Vec<_>>(),
    })
}
