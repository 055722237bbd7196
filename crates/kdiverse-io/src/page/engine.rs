//! The files that a page has brought, and its calls about them.

use std::collections::HashMap;

use serde::{Deserialize, Serialize};
use serde_json::{Value, json};

use super::carrying::Leaving;
use super::catalogue::catalogue;
use super::draft::{Draft, DraftChange, changed};
use super::inspection::{Inspection, to_read};
use super::remark::{Host, Voice};
use super::saving;
use super::solved::Solved;
use super::stating::{Stating, with_words};
use crate::{Error, ErrorKind, ProblemName, Request, Result, Source};

/// It keeps the last reading and the last answer, each with its request, since most calls are about those again.
pub struct Engine {
    host: Host,
    files: HashMap<String, Source>,
    inspection: Option<(Request, Inspection)>,
    solved: Option<(Request, Solved)>,
}

#[derive(Deserialize)]
struct Message {
    draft: Draft,
    #[serde(flatten)]
    call: Call,
}

#[derive(Deserialize)]
#[serde(tag = "call", rename_all = "camelCase", rename_all_fields = "camelCase")]
enum Call {
    Catalogue,
    Inspect,
    ReadsAlike { other: Draft },
    Rows { table: usize, from: usize, count: usize },
    SetRole { table: usize, column: usize, role: Option<String>, turn: Option<usize> },
    SetHeaderRow { table: usize, row: Option<u32> },
    SetSameRole { table: usize, column: usize, last: usize },
    SetWords { words: Vec<(String, String)> },
    Carry { file: String, heir: Option<String>, titles: Vec<Vec<String>> },
    Apply { changes: Vec<DraftChange> },
    Solve,
    Identify { member: usize },
    Choices { person: u32 },
    Reasons { solution: usize },
    Write { format: String, solution: Option<usize> },
    Command,
    Save { with_files: bool, view: Option<Value> },
    Open { file: String },
    Unpack { file: String, input: String },
}

impl Engine {
    /// One without files.
    pub fn new(host: Host) -> Self {
        Self { host, files: HashMap::new(), inspection: None, solved: None }
    }

    /// Holds a file, in place of any of that name.
    pub fn put(&mut self, name: &str, content: Vec<u8>) {
        self.forget(name);
        self.files.insert(name.into(), Source::bytes(name, content));
    }

    /// Lets go of a file, and of all that came of it.
    pub fn forget(&mut self, name: &str) {
        let reads = |request: &Request| request.files().any(|own| own == name);
        self.inspection.take_if(|own| reads(&own.0));
        self.solved.take_if(|own| reads(&own.0));
        self.files.remove(name);
    }

    /// Answers a message in JSON, with JSON or a document.
    ///
    /// # Errors
    /// A remark in JSON.
    pub fn call(&mut self, message: &str) -> std::result::Result<Vec<u8>, String> {
        let (host, mut request) = (self.host, Request::new(ProblemName::Assign));
        let message = serde_json::from_str(message).map_err(fault);
        let outcome = message.and_then(|Message { draft, call }| {
            request = draft.request()?;
            self.answer(call, Voice { host, request: &request })
        });
        outcome.map_err(|error| json!(Voice { host, request: &request }.error(&error)).to_string())
    }

    fn answer(&mut self, call: Call, voice: Voice<'_>) -> Result<Vec<u8>> {
        let (request, sources) = (voice.request, &|name: &str| self.files.get(name).cloned());
        let read = &to_read(request.clone());
        let inspection = || Inspection::of(read, sources);
        let solved = || Solved::of(voice, sources);
        let file = |name: &str| Request::new(request.problem).source(name, sources);
        match call {
            Call::Catalogue => as_json(catalogue()),
            Call::Inspect => as_json(kept(&mut self.inspection, read, inspection)?.shown(voice, sources)?),
            Call::ReadsAlike { other } => as_json(to_read(other.request()?) == *read),
            Call::Rows { table, from, count } => {
                let inspection = kept(&mut self.inspection, read, inspection)?;
                as_json(inspection.cells(table, request, sources)?.shown(from, count))
            }
            Call::SetRole { table, column, role, turn } => {
                let stating = stating(kept(&mut self.inspection, read, inspection)?, table, request)?;
                as_json(Draft::of(stating.role(column, role.map(|own| own.parse()).transpose()?, turn)?))
            }
            Call::SetHeaderRow { table, row } => {
                let stating = stating(kept(&mut self.inspection, read, inspection)?, table, request)?;
                as_json(Draft::of(stating.header_row(row)?))
            }
            Call::SetSameRole { table, column, last } => {
                let stating = stating(kept(&mut self.inspection, read, inspection)?, table, request)?;
                as_json(Draft::of(stating.same_role(column, last)?))
            }
            Call::SetWords { words } => as_json(Draft::of(with_words(request.clone(), &words)?)),
            Call::Carry { file, heir, titles } => {
                let found = kept(&mut self.inspection, read, inspection);
                let tables = found.map(|own| own.reading.tables()).unwrap_or_default();
                let called = request.names.get(&file).unwrap_or(&file);
                let leaving = Leaving::new(called, request.inputs.first() == Some(&file), tables);
                as_json(leaving.carried(request.clone(), heir.as_deref(), &titles)?)
            }
            Call::Apply { changes } => as_json(Draft::of(changed(request.clone(), &changes)?)),
            Call::Solve => kept(&mut self.solved, request, solved)?.shown(voice),
            Call::Identify { member } => {
                as_json(kept(&mut self.solved, request, solved)?.identify(member, voice)?)
            }
            Call::Choices { person } => as_json(kept(&mut self.solved, request, solved)?.choices(person)),
            Call::Reasons { solution } => {
                as_json(kept(&mut self.solved, request, solved)?.reasons(solution)?)
            }
            Call::Write { format, solution } => {
                kept(&mut self.solved, request, solved)?.document(format.parse()?, solution, voice)
            }
            Call::Command => as_json(saving::command(request)?),
            Call::Save { with_files: true, view } => request.packed(sources, view),
            Call::Save { with_files: false, .. } => Ok(request.in_one_folder()?.to_json().into_bytes()),
            Call::Open { file: name } => as_json(saving::opened(&file(&name)?)?),
            Call::Unpack { file: name, input } => saving::unpacked(&file(&name)?, &input),
        }
    }
}

/// What was made for this request last time, or else what `make` gives. The old one goes first, to make room.
fn kept<'a, T>(
    last: &'a mut Option<(Request, T)>,
    request: &Request,
    make: impl FnOnce() -> Result<T>,
) -> Result<&'a T> {
    let same = last.take().filter(|own| own.0 == *request);
    Ok(&last.insert(same.map_or_else(|| Result::Ok((request.clone(), make()?)), Ok)?).1)
}

fn stating<'a>(inspection: &'a Inspection, table: usize, request: &Request) -> Result<Stating<'a>> {
    Ok(Stating {
        request: request.clone(),
        table: inspection.table(table)?,
        tables: inspection.reading.tables(),
    })
}

fn as_json(value: impl Serialize) -> Result<Vec<u8>> {
    serde_json::to_vec(&value).map_err(fault)
}

fn fault(error: serde_json::Error) -> Error {
    Error::new(ErrorKind::Internal, format!("the page and its engine do not agree: {error}"))
}
