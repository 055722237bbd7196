//! JSON, written directly so that numbers keep their digits and long lists go out at disk speed.

use std::fmt::Display;
use std::io::Write;

use kdiverse::Side;
use rayon::prelude::*;

use super::listing::Totals;
use super::{Detail, SolutionStream, write_failed};
use crate::job::Subject;
use crate::wording::terminal_safe;
use crate::{Answer, Names, Result};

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
    let mut separator = ",\n \"solutions\": [\n  ";
    loop {
        let (mut lot, mut members) = (Vec::new(), 0);
        while members < MEMBERS_AT_ONCE
            && let Some(solution) = solutions.next().transpose()?
        {
            members += solution.len() + 50;
            lot.push(solution);
        }
        if lot.is_empty() {
            return out.write_all(b"\n ]").map_err(write_failed);
        }
        let render = |solution: &Vec<u32>| {
            let mut json = Json::new(answer);
            json.bytes.reserve(48 * solution.len() + 64);
            json.raw("{").solution(solution).raw("}");
            json
        };
        for json in lot.par_iter().map(render).collect::<Vec<_>>() {
            out.write_all(std::mem::replace(&mut separator, ",\n  ").as_bytes()).map_err(write_failed)?;
            json.send(out)?;
        }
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
        json.raw("{\n \"schema\": 1").key("problem").string(answer.problem.subject.kind());
        json
    }

    fn send(&self, out: &mut dyn Write) -> Result<()> {
        out.write_all(&self.bytes).map_err(write_failed)
    }

    fn facts(&mut self, totals: Totals) {
        let (answer, is_listing) = (self.answer, self.answer.question.is_listing);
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
        match &*answer.problem.subject {
            Subject::Cut(cut) => drop(self.key("min_capacity").raw(&cut.amount(cut.minimum))),
            Subject::Match(market) => {
                self.key("sides").list(&market.titles, |json, title| json.string(title));
                let ties =
                    market.ties.map(|(rule, seed)| format!("{{\"rule\": \"{rule}\", \"seed\": {seed}}}"));
                self.key("ties").nullable(ties);
            }
            _ => {}
        }
        if let Some(most) = answer.question.max_share {
            self.key("max_share").shown(most);
        }
        self.key("assumptions").list(answer.assumptions(), |json, assumption| json.string(&assumption));
        if let Some(worth) = answer.worth.filter(|_| answer.question.each_k) {
            self.key("each_k").list(&answer.each_k, |json, &value| json.raw(&worth.digits(value)));
        }
        if let Some(extremes) = &answer.extremes {
            self.key("in_all").list(answer.family.in_all().iter().copied(), Self::member);
            self.key("in_some").list(answer.family.in_some(), Self::member);
            self.key("in_none").list(answer.in_none(), Self::member);
            let named = answer.problem.subject.extreme_names().into_iter().zip(extremes);
            self.key("extremes").list(named, |json, (name, solution)| {
                json.raw("{\"name\": ").string(&name).raw(", ").solution(solution).raw("}")
            });
        }
    }

    /// A solution's fields, without braces.
    fn solution(&mut self, solution: &[u32]) -> &mut Self {
        let subject = &*self.answer.problem.subject;
        match subject {
            Subject::Cut(cut) => {
                let capacity = cut.capacity(solution);
                self.raw("\"capacity\": ").raw(&cut.amount(capacity)).raw(", ");
                if self.answer.question.max_share.is_some() {
                    self.raw("\"above_minimum\": ").raw(&cut.amount(capacity - cut.minimum)).raw(", ");
                }
            }
            Subject::Match(market) => {
                self.raw("\"size\": ").shown(solution.len()).raw(", ");
                for (key, side) in [("left", Side::Left), ("right", Side::Right)] {
                    let fairness = market.market.fairness(solution, side);
                    self.shown(format_args!(
                        "\"{key}_ranks\": {{\"total\": {}, \"mean\": ",
                        fairness.total_rank
                    ));
                    self.nullable(crate::job::mean_rank(fairness, solution.len(), 4)).raw(", \"worst\": ");
                    self.nullable((!solution.is_empty()).then_some(fairness.worst_rank)).raw("}, ");
                }
            }
            Subject::Poset(_) => {}
            Subject::Lattice(named, lattice) => {
                let choices = solution.iter().map(|&element| lattice.choice(element));
                return self
                    .raw("\"choices\": {")
                    .joined(choices, |json, (order, position)| {
                        json.name(&named.orders, order)
                            .raw(": ")
                            .name(&named.values[order as usize], position)
                    })
                    .raw("}");
            }
        }
        self.string(subject.member_nouns()[1]).raw(": ").list(solution.iter().copied(), Self::member)
    }

    fn member(&mut self, element: u32) -> &mut Self {
        match &*self.answer.problem.subject {
            Subject::Cut(cut) if cut.cuts_vertices => self.name(&cut.graph.names, element),
            Subject::Cut(cut) => {
                let ((tail, head), names) = (cut.problem.network().ends(element as usize), &cut.graph.names);
                self.raw("{\"index\": ").raw(itoa::Buffer::new().format(element));
                self.raw(", \"from\": ").name(names, tail).raw(", \"to\": ").name(names, head).raw("}")
            }
            Subject::Match(market) => {
                let (left, right) = market.market.pair(element);
                self.raw("[").name(&market.names[0], left).raw(", ").name(&market.names[1], right).raw("]")
            }
            Subject::Poset(names) => self.name(names, element),
            Subject::Lattice(named, lattice) => {
                let (order, position) = lattice.choice(element);
                self.raw("[")
                    .name(&named.orders, order)
                    .raw(", ")
                    .name(&named.values[order as usize], position)
                    .raw("]")
            }
        }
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

    #[inline]
    fn name(&mut self, names: &Names, index: u32) -> &mut Self {
        if !names.is_numeric() {
            return self.string(&names.get(index));
        }
        names.append_to(index, &mut self.raw("\"").bytes);
        self.raw("\"")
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
