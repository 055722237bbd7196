//! Notes, doubts, advice and errors in the page's words, each with the remedies that a button can make.

use serde::Serialize;
use serde_json::json;

use super::draft::{DraftChange, changed};
use crate::clashes::with_reasons;
use crate::sentence::Change;
use crate::wording::quoted;
use crate::{Answer, Error, Level, Note, ProblemName, Request, Sentence};

/// What stands before an option on the command line, and on the page. The mark is where the option starts.
const VERBS: [(&str, &str); 6] = [
    ("meets \0", "meets the condition "),
    ("pass \0", "choose "),
    ("Pass \0", "Choose "),
    ("pass it as \0", "give it as "),
    ("pass it to \0", "give it to "),
    ("\0", ""),
];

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
        // The mark keeps users' text from being taken for one of the verbs.
        let marked = sentence.worded(&|changes| format!("\0{}", spell(changes)));
        let marked = self.with_whole_conditions(marked);
        let text = VERBS.iter().fold(marked, |text, (typed, shown)| text.replace(typed, shown));
        // "form.csv:12:" is for editors to jump to, and a riddle to anyone else.
        let in_words = |file: &str| {
            let rest = text.strip_prefix(file)?.strip_prefix(':')?;
            rest.starts_with(|first: char| first.is_ascii_digit()).then(|| format!("{file}, line {rest}"))
        };
        self.request.files().find_map(in_words).unwrap_or(text)
    }

    /// The engine puts the names in a condition after its option, where the page has one phrase for both.
    fn with_whole_conditions(self, mut text: String) -> String {
        let spell = self.host.spelling(self.request.problem);
        for option in ["force", "forbid"] {
            for values in self.request.uses(option) {
                let names: String = values.iter().map(|name| format!(" {}", quoted(name))).collect();
                if text.contains(&names) {
                    let phrase = |values: &[String]| spell(&[Change::new(option, values.into(), false)]);
                    text = text.replace(&(phrase(&[]) + &names), &phrase(values));
                }
            }
        }
        text
    }

    pub fn remark(self, level: &'static str, text: &Sentence, help: Option<&Sentence>) -> Remark {
        let offers = [text].into_iter().chain(help).flat_map(Sentence::offers);
        // Another command has to be typed anew, but another job is only a button away.
        let offers = help.into_iter().flat_map(Sentence::commands).chain(offers);
        Remark {
            level,
            text: self.worded(text),
            help: help.map(|own| self.worded(own)),
            remedies: offers.filter_map(|offer| self.remedy(offer)).collect(),
            columns: Vec::new(),
        }
    }

    /// A line of advice, in which all that one piece offers goes together.
    pub fn advice(self, line: &Sentence, answer: &Answer) -> Remark {
        let pieces = answer.advice_sentences().filter(|(piece, _)| line.as_str().contains(piece.as_str()));
        let remedies: Vec<_> = pieces.filter_map(|(_, changes)| self.remedy(&changes)).collect();
        let remark = self.remark("advice", line, None);
        if remedies.is_empty() { remark } else { Remark { remedies, ..remark } }
    }

    /// `None` if a button would do nothing, as for a change to the output. Ruling a word out is only an
    /// example of giving it a value, for which the page has a control.
    fn remedy(self, offer: &[Change]) -> Option<Vec<DraftChange>> {
        let is_example = |own: &Change| own.option == "values" && own.values.concat().ends_with("=-");
        let changes = DraftChange::all(offer);
        let is_new = changed(self.request.clone(), &changes).is_ok_and(|own| own != *self.request);
        (is_new && !offer.iter().all(is_example)).then_some(changes)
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
        let remark = self.remark("error", &error.complaint(), error.help());
        // Why two options clash is a matter of algorithms, which the page does not speak of.
        let plain = with_reasons().find_map(|(_, why)| remark.text.strip_suffix(why?)?.strip_suffix(": "));
        Remark { text: plain.unwrap_or(&remark.text).into(), ..remark }
    }
}
