//! JSON, written directly so that numbers keep their digits and long lists go out at disk speed.

use std::fmt::Display;
use std::io::Write;

use rayon::prelude::*;

use super::listing::Totals;
use super::{Detail, SolutionStream, write_failed};
use crate::problems::{Column, Fields, Role, Shape, Value};
use crate::wording::terminal_safe;
use crate::{Answer, Cell, Result};

/// About how many members are rendered at once, on all threads.
const MEMBERS_AT_ONCE: usize = 100_000;

pub(super) fn write(
    answer: &Answer,
    detail: Detail,
    solutions: &mut SolutionStream,
    out: &mut dyn Write,
) -> Result<()> {
    let mut json = Json::opened(answer);
    json.facts(Totals::of(answer));
    json.send(out)?;
    if detail != Detail::Summary {
        write_solutions(answer, solutions, out)?;
    }
    out.write_all(b"\n}\n").map_err(write_failed)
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
    let mut json = if detail == Detail::Summary { Json::opened(answer) } else { Json::new(answer) };
    json.facts(totals);
    json.raw("\n}\n").send(out)
}

fn write_solutions(answer: &Answer, solutions: &mut SolutionStream, out: &mut dyn Write) -> Result<()> {
    let members = Members::of(answer);
    let mut separator = ",\n \"solutions\": [\n  ";
    loop {
        let (mut lot, mut size) = (Vec::new(), 0);
        while size < MEMBERS_AT_ONCE
            && let Some(solution) = solutions.next().transpose()?
        {
            size += solution.len() + 50;
            lot.push(solution);
        }
        if lot.is_empty() {
            return out.write_all(b"\n ]").map_err(write_failed);
        }
        let render = |solution: &Vec<u32>| {
            let mut json = Json::new(answer);
            json.bytes.reserve(48 * solution.len() + 64);
            json.raw("{").solution(&members, solution).raw("}");
            json
        };
        for json in lot.par_iter().map(render).collect::<Vec<_>>() {
            out.write_all(std::mem::replace(&mut separator, ",\n  ").as_bytes()).map_err(write_failed)?;
            json.send(out)?;
        }
    }
}

/// How the members of solutions are written.
struct Members<'a> {
    shape: Shape,
    /// The columns within a member, each after the text that leads up to it.
    inner: Vec<(String, Column<'a>)>,
    closing: &'static str,
    /// Labels that the shape has no room for, which become lists beside the list of members.
    beside: Vec<Column<'a>>,
}

impl<'a> Members<'a> {
    fn of(answer: &'a Answer) -> Self {
        let shape = answer.subject().shape();
        let columns = answer.subject().columns().into_iter().filter(|column| column.role != Role::Figure);
        let (inner, beside): (Vec<_>, _) =
            columns.partition(|column| column.role == Role::Identity || shape == Shape::Object);
        let (opening, closing) = match shape {
            Shape::Name => ("", ""),
            Shape::Object => ("{", "}"),
            Shape::List | Shape::Entry => ("[", "]"),
        };
        let led = |(place, column): (usize, Column<'a>)| {
            let before = if place == 0 { opening } else { ", " };
            (
                if shape == Shape::Object { format!("{before}\"{}\": ", column.key) } else { before.into() },
                column,
            )
        };
        Self { shape, inner: inner.into_iter().enumerate().map(led).collect(), closing, beside }
    }
}

struct Json<'a> {
    answer: &'a Answer,
    bytes: Vec<u8>,
}

impl<'a> Json<'a> {
    fn new(answer: &'a Answer) -> Self {
        Self { answer, bytes: Vec::new() }
    }

    fn opened(answer: &'a Answer) -> Self {
        let mut json = Self::new(answer);
        json.raw("{\n \"schema\": 1").key("problem").string(answer.subject().nouns().command);
        json
    }

    fn send(&self, out: &mut dyn Write) -> Result<()> {
        out.write_all(&self.bytes).map_err(write_failed)
    }

    fn facts(&mut self, totals: Totals) {
        let (answer, is_listing) = (self.answer, self.answer.is_listing());
        self.key("k").shown(if is_listing { totals.len } else { answer.question.k });
        self.key("measure").string(if is_listing { "sum" } else { answer.measure() });
        self.key("value").shown(answer.value().unwrap_or_else(|| totals.sum.to_string()));
        self.key("optimal").shown(answer.is_optimal()).key("bound").nullable(answer.bound());
        self.key("sum").shown(totals.sum).key("cov").shown(totals.cov);
        self.key("distinct").shown(totals.distinct).key("min_distance").nullable(totals.min_distance);
        if let Some(count) = &answer.count {
            self.key("count")
                .shown(format_args!("{{\"value\": \"{count}\", \"exact\": {}}}", count.is_exact()));
        }
        for (key, value) in answer.subject().facts().into_iter().chain(answer.mode.facts()) {
            self.key(key).value(value);
        }
        self.key("assumptions").list(answer.assumptions(), |json, assumption| json.string(&assumption));
        if let Some(worth) = answer.worth.filter(|_| answer.question.each_k) {
            self.key("each_k").list(&answer.each_k, |json, &value| json.raw(&worth.digits(value)));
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
            }
            let named = answer.subject().extreme_names().into_iter().zip(extremes);
            self.key("extremes").list(named, |json, (name, solution)| {
                json.raw("{\"name\": ").string(&name).raw(", ").solution(&members, solution).raw("}")
            });
        }
        for (key, value) in answer.late_facts() {
            self.key(key).value(value);
        }
    }

    /// A solution's fields, without braces.
    fn solution(&mut self, members: &Members<'_>, solution: &[u32]) -> &mut Self {
        let subject = self.answer.subject();
        for (key, value) in subject.solution_facts(solution, self.answer.reach()) {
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
            self.raw(", \"").raw(column.key).raw("s\": ").cells(column, solution);
        }
        for roll in self.answer.rolls(solution) {
            self.raw(", ").string(roll.key).raw(": ").list(roll.items, Self::cell);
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

    fn cells(&mut self, column: &Column<'_>, elements: &[u32]) -> &mut Self {
        self.list(elements, |json, &element| json.cell((column.cell)(element)))
    }

    #[inline]
    fn cell(&mut self, cell: Cell<'_>) -> &mut Self {
        match cell {
            Cell::Name { names, index, .. } if names.is_numeric() => {
                names.append_to(index, &mut self.raw("\"").bytes);
                self.raw("\"")
            }
            Cell::Whole(number) => self.raw(itoa::Buffer::new().format(number)),
            Cell::Amount(digits) => self.raw(&digits),
            text => self.string(&text.into_text()),
        }
    }

    fn value(&mut self, value: Value) -> &mut Self {
        match value {
            Value::Null => self.raw("null"),
            Value::Truth(truth) => self.shown(truth),
            Value::Number(digits) => self.raw(&digits),
            Value::Text(text) => self.string(&text),
            Value::List(items) => self.list(items, Self::value),
            Value::Object(fields) => self.object(fields),
        }
    }

    fn object(&mut self, fields: Fields) -> &mut Self {
        self.raw("{").joined(fields, |json, (key, value)| json.string(key).raw(": ").value(value)).raw("}")
    }

    #[inline]
    fn raw(&mut self, text: &str) -> &mut Self {
        self.bytes.extend_from_slice(text.as_bytes());
        self
    }

    fn shown(&mut self, value: impl Display) -> &mut Self {
        self.raw(&value.to_string())
    }

    fn nullable(&mut self, value: Option<impl Display>) -> &mut Self {
        self.raw(&value.map_or("null".into(), |value| value.to_string()))
    }

    fn key(&mut self, key: &str) -> &mut Self {
        self.raw(",\n ").string(key).raw(": ")
    }

    fn list<T>(
        &mut self,
        items: impl IntoIterator<Item = T>,
        item: impl Fn(&mut Self, T) -> &mut Self,
    ) -> &mut Self {
        self.raw("[").joined(items, item).raw("]")
    }

    fn joined<T>(
        &mut self,
        items: impl IntoIterator<Item = T>,
        item: impl Fn(&mut Self, T) -> &mut Self,
    ) -> &mut Self {
        for (index, value) in items.into_iter().enumerate() {
            item(if index > 0 { self.raw(", ") } else { self }, value);
        }
        self
    }

    /// Escapes what could act on a terminal too, which is more than JSON asks.
    fn string(&mut self, text: &str) -> &mut Self {
        self.raw("\"");
        if text.bytes().all(|byte| matches!(byte, b' '..=b'~') && byte != b'"' && byte != b'\\') {
            return self.raw(text).raw("\"");
        }
        for character in text.chars() {
            let mut buffer = [0; 4];
            match &*character.encode_utf8(&mut buffer) {
                plain @ ("\"" | "\\") => self.raw("\\").raw(plain),
                plain if terminal_safe(plain) == plain => self.raw(plain),
                _ => self.shown(format_args!("\\u{:04x}", u32::from(character))),
            };
        }
        self.raw("\"")
    }
}
