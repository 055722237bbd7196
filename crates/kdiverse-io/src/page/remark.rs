//! Notes, doubts, advice and errors in the page's words, each with the remedies that a button can make.

use serde::Serialize;
use serde_json::json;

use super::draft::{DraftChange, changed};
use crate::sentence::Change;
use crate::{Error, Level, Note, ProblemName, Request, Sentence};

/// What the engine needs of the page.
#[derive(Debug, Clone, Copy)]
pub struct Host {
    /// Words some changes to a request for a problem. Both come as JSON.
    pub spell: fn(&str, &str) -> String,
    /// Hears of each stage of a long call.
    pub stage: fn(&str),
}

impl Host {
    pub(super) fn spelling(self, problem: ProblemName) -> impl Fn(&[Change]) -> String + Send + Sync {
        move |changes| {
            (self.spell)(&json!(DraftChange::all(changes)).to_string(), &json!(problem.name()).to_string())
        }
    }
}

#[derive(Serialize)]
pub(super) struct Remark {
    level: &'static str,
    text: String,
    help: Option<String>,
    remedies: Vec<Vec<DraftChange>>,
    /// The positions of a table and of one of its columns.
    columns: Vec<[usize; 2]>,
}

impl Remark {
    pub fn about(self, columns: Vec<[usize; 2]>) -> Self {
        Self { columns, ..self }
    }
}

/// Words what is said about one request.
#[derive(Clone, Copy)]
pub(super) struct Voice<'a> {
    pub host: Host,
    pub request: &'a Request,
}

impl Voice<'_> {
    pub fn worded(self, sentence: &Sentence) -> String {
        let spell = self.host.spelling(self.request.problem);
        // An option is passed to a command, but chosen on a page. The mark keeps users' text out of that.
        let marked = sentence.worded(&|changes| format!("\0{}", spell(changes)));
        let text =
            marked.replace("pass \0", "choose ").replace("pass it as \0", "give it as ").replace('\0', "");
        // "form.csv:12:" is for editors to jump to, and a riddle to anyone else.
        let in_words = |file: &str| {
            let rest = text.strip_prefix(file)?.strip_prefix(':')?;
            rest.starts_with(|first: char| first.is_ascii_digit()).then(|| format!("{file}, line {rest}"))
        };
        self.request.files().find_map(in_words).unwrap_or(text)
    }

    pub fn remark(self, level: &'static str, text: &Sentence, help: Option<&Sentence>) -> Remark {
        let offers = [text].into_iter().chain(help).flat_map(Sentence::offers).map(DraftChange::all);
        // An offer may be about the output, such as its format, which is no part of a request.
        let changes_it = |offer: &Vec<DraftChange>| {
            changed(self.request.clone(), offer).is_ok_and(|own| own != *self.request)
        };
        Remark {
            level,
            text: self.worded(text),
            help: help.map(|own| self.worded(own)),
            remedies: offers.filter(changes_it).collect(),
            columns: Vec::new(),
        }
    }

    pub fn note(self, note: &Note) -> Remark {
        let level = match note.level() {
            Level::Note => "note",
            Level::Warning if note.sentence().asks_to_state() => "doubt",
            Level::Warning => "warning",
        };
        self.remark(level, note.sentence(), None)
    }

    pub fn error(self, error: &Error) -> Remark {
        self.remark("error", &error.complaint(), error.help())
    }
}
