//! The JSON document of an answer.

use std::io::Write;

use rayon::prelude::*;

use super::format::{Detail, SolutionStream, is_sent_singly, write_failed};
use super::json_text::Json;
use super::totals::Totals;
use crate::problems::{Role, Shape, Solution, TitledColumn, Value};
use crate::{Answer, Change, Result, Sentence};

/// About how many members are rendered at once, on all threads.
const MEMBERS_AT_ONCE: usize = 100_000;

pub(crate) fn write(
    answer: &Answer,
    detail: Detail,
    solutions: &mut SolutionStream,
    out: &mut dyn Write,
) -> Result<()> {
    let mut json = Json::opened(answer);
    json.facts(answer, Totals::of(answer));
    json.send(out)?;
    if detail != Detail::Summary {
        write_solutions(answer, solutions, out)?;
    }
    Json::default().closed(answer).send(out)
}

/// A streamed listing has its figures after its solutions.
pub(super) fn open_listing(
    answer: &Answer,
    solutions: &mut SolutionStream,
    out: &mut dyn Write,
) -> Result<()> {
    Json::opened(answer).send(out)?;
    write_solutions(answer, solutions, out)
}

pub(super) fn close_listing(
    answer: &Answer,
    detail: Detail,
    totals: Totals,
    out: &mut dyn Write,
) -> Result<()> {
    let mut json = if detail == Detail::Summary { Json::opened(answer) } else { Json::default() };
    json.facts(answer, totals);
    json.closed(answer).send(out)
}

fn write_solutions(answer: &Answer, solutions: &mut SolutionStream, out: &mut dyn Write) -> Result<()> {
    let members = Members::of(answer);
    let at_once = if is_sent_singly(answer) { 1 } else { MEMBERS_AT_ONCE };
    let mut separator = ",\n \"solutions\": [\n  ";
    loop {
        let (mut lot, mut size) = (Vec::new(), 0);
        while size < at_once
            && let Some(solution) = solutions.next().transpose()?
        {
            size += solution.members.len() + 50;
            lot.push(solution);
        }
        if lot.is_empty() {
            return out.write_all(b"\n ]").map_err(write_failed);
        }
        let render = |solution: &Solution| {
            let mut json = Json::default();
            json.bytes.reserve(48 * solution.members.len() + 64);
            json.raw("{").solution(&members, solution).raw("}");
            json
        };
        for json in lot.par_iter().map(render).collect::<Vec<_>>() {
            out.write_all(std::mem::replace(&mut separator, ",\n  ").as_bytes()).map_err(write_failed)?;
            json.send(out)?;
        }
        out.flush().map_err(write_failed)?;
    }
}

/// How the members of solutions are written.
struct Members<'a> {
    shape: Shape,
    /// The columns within a member, each after the text that leads up to it.
    inner: Vec<(String, TitledColumn<'a>)>,
    closing: &'static str,
    /// Labels that the shape has no room for, which become lists beside the list of members.
    beside: Vec<TitledColumn<'a>>,
    /// Shown fields likewise, which become lists in an object of their own.
    shown: Vec<TitledColumn<'a>>,
    answer: &'a Answer,
}

impl<'a> Members<'a> {
    fn of(answer: &'a Answer) -> Self {
        let shape = answer.subject().shape();
        let columns = answer.subject().all_columns().into_iter().filter(|column| column.role != Role::Figure);
        let (inner, others): (Vec<_>, Vec<_>) =
            columns.partition(|column| column.role == Role::Identity || shape == Shape::Object);
        let (shown, beside) = others.into_iter().partition(|column| column.role == Role::Shown);
        let (opening, closing) = match shape {
            Shape::Name => ("", ""),
            Shape::Object => ("{", "}"),
            Shape::List | Shape::Entry => ("[", "]"),
        };
        let led = |(place, column): (usize, TitledColumn<'a>)| {
            let mut lead = Json::default();
            lead.raw(if place == 0 { opening } else { ", " });
            if shape == Shape::Object {
                lead.string(&column.key).raw(": ");
            }
            (String::from_utf8_lossy(&lead.bytes).into_owned(), column)
        };
        Self {
            shape,
            inner: inner.into_iter().enumerate().map(led).collect(),
            closing,
            beside,
            shown,
            answer,
        }
    }
}

impl Json {
    fn opened(answer: &Answer) -> Self {
        let mut json = Self::default();
        json.raw("{\n \"schema\": 1").key("problem").string(answer.subject().nouns().command);
        json
    }

    fn facts(&mut self, answer: &Answer, totals: Totals) {
        let is_listing = answer.question.is_listing;
        self.key("k").printed(if is_listing { totals.len } else { answer.question.k });
        self.key("measure").string(if is_listing { "sum" } else { answer.measure() });
        self.key("value").printed(answer.value().unwrap_or_else(|| totals.sum.to_string()));
        self.key("optimal").printed(answer.is_optimal()).key("bound").nullable(answer.bound());
        self.key("sum").printed(totals.sum).key("cov").printed(totals.cov);
        self.key("distinct").printed(totals.distinct).key("min_distance").nullable(totals.min_distance);
        if let Some(count) = &answer.count {
            self.key("count")
                .printed(format_args!("{{\"value\": \"{count}\", \"exact\": {}}}", count.is_exact()));
        }
        let most = answer.question.max_share.map(|most| ("max_share", Value::number(most)));
        for (key, value) in answer.subject().facts().into_iter().chain(most) {
            self.key(key).value(value);
        }
        self.key("assumptions").list(answer.assumptions(), |json, assumption| json.string(&assumption));
        if !answer.found.each_k.is_empty() {
            self.key("each_k").list(&answer.found.each_k, |json, &value| json.raw(&answer.digits(value)));
        }
        if let Some(extremes) = &answer.extremes {
            let members = Members::of(answer);
            let groups = [
                ("in_all", answer.in_all().to_vec()),
                ("in_some", answer.in_some().collect()),
                ("in_none", answer.in_none()),
            ];
            for (key, elements) in groups {
                self.key(key).members(&members, &elements);
                for column in &members.beside {
                    self.key(&format!("{key}_{}s", column.key)).cells(column, &elements);
                }
                if !members.shown.is_empty() {
                    self.key(&format!("{key}_shown")).shown_fields(&members, &elements);
                }
            }
            let named = answer.subject().extreme_keys().into_iter().zip(extremes);
            self.key("extremes").list(named, |json, (name, solution)| {
                json.raw("{\"name\": ").string(&name).raw(", ").solution(&members, solution).raw("}")
            });
        }
        for (key, value) in answer.late_facts() {
            self.key(key).value(value);
        }
    }

    fn closed(&mut self, answer: &Answer) -> &mut Self {
        self.advice(answer);
        for (key, value) in answer.last_facts() {
            self.key(key).value(value);
        }
        if let Some(cut) = answer.true_minimum() {
            self.key("true_minimum").members(&Members::of(answer), cut);
        }
        self.raw("\n}\n")
    }

    /// Each piece of advice, with the changes to the request that carry it out.
    fn advice(&mut self, answer: &Answer) -> &mut Self {
        let piece = |(sentence, changes): (&Sentence, Vec<Change>)| {
            let changes = Value::List(changes.iter().map(Value::change).collect());
            Value::Object(vec![("sentence", Value::Text(answer.worded(sentence))), ("changes", changes)])
        };
        let pieces: Vec<Value> = answer.advice_sentences().map(piece).collect();
        if pieces.is_empty() { self } else { self.key("advice").list(pieces, Self::value) }
    }

    /// A solution's fields, without braces.
    fn solution(&mut self, members: &Members<'_>, timed: &Solution) -> &mut Self {
        let (subject, solution) = (members.answer.subject(), &timed.members[..]);
        for (key, value) in subject.solution_facts(solution, members.answer.reach()) {
            self.string(key).raw(": ").value(value).raw(", ");
        }
        self.string(subject.nouns().members).raw(": ");
        match (members.shape, &members.inner[..]) {
            (Shape::Entry, [(_, key), (_, value)]) => {
                self.raw("{").joined(solution, |json, &element| {
                    json.cell((key.cell)(element)).raw(": ").cell((value.cell)(element))
                });
                self.raw("}")
            }
            _ => self.members(members, solution),
        };
        for column in &members.beside {
            self.raw(", \"").raw(&column.key).raw("s\": ").cells(column, solution);
        }
        if !members.shown.is_empty() {
            self.raw(", \"shown\": ").shown_fields(members, solution);
        }
        for roll in members.answer.rolls(timed, true) {
            self.raw(", ").string(roll.key).raw(": ").list(roll.items, Self::cell);
        }
        if let names @ [_, ..] = subject.period_names() {
            self.raw(", \"periods\": ").list(&timed.periods, |json, &own| json.string(&names[own as usize]));
        }
        for (key, value) in subject.announces().into_iter().flat_map(|own| own.outcome_facts(timed)) {
            self.raw(", ").string(key).raw(": ").value(value);
        }
        self
    }

    fn members(&mut self, members: &Members<'_>, elements: &[u32]) -> &mut Self {
        self.list(elements, |json, &element| {
            for (lead, column) in &members.inner {
                json.raw(lead).cell((column.cell)(element));
            }
            json.raw(members.closing)
        })
    }

    fn shown_fields(&mut self, members: &Members<'_>, elements: &[u32]) -> &mut Self {
        self.raw("{")
            .joined(&members.shown, |json, column| json.string(&column.key).raw(": ").cells(column, elements))
            .raw("}")
    }

    fn cells(&mut self, column: &TitledColumn<'_>, elements: &[u32]) -> &mut Self {
        self.list(elements, |json, &element| json.cell((column.cell)(element)))
    }
}
