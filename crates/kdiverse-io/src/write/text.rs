//! Text: it answers first, shows only what differs, and is short enough to read.

use std::io::Write;

use rayon::prelude::*;

use super::format::{Detail, SolutionStream, is_sent_singly, write_failed};
use super::summary::{self, Shown};
use super::text_table::{bulleted, paragraph, table, wrapped};
use super::{tables, text_grid};
use crate::job::curve::evenly;
use crate::problems::{Reach, Shape, Solution, Subject, Table};
use crate::sentence::say;
use crate::wording::{in_a_row, terminal_safe};
use crate::{Answer, Cell, Result};

const MOST_SOLUTIONS: usize = 24;
const MOST_ROWS: usize = 30;
const MOST_MEMBERS: usize = 16;
const MOST_REASONS: usize = 8;

pub(crate) fn write(answer: &Answer, detail: Detail, out: &mut dyn Write) -> Result<()> {
    let mut page = Page::new(answer, detail, summary::headline(answer));
    if detail != Detail::Summary {
        let mut columns = summary::shown(answer);
        // A listing beyond the best that was not streamed is shown whole, as one that was.
        let most = if answer.question.is_listing && answer.reach() == Reach::Beyond {
            usize::MAX
        } else {
            MOST_SOLUTIONS
        };
        let shared = shared(columns.iter().map(|own| &own.solution));
        let hidden = columns.split_off(page.most(most, columns.len())).len();
        let titled: Vec<Titled> =
            columns.iter().map(|own| (format!("#{}", own.number), &own.solution)).collect();
        page.solutions(&titled, &shared);
        page.block((hidden > 0).then(|| format!("... and {hidden} more")));
        // Repeats of a lone solution go without saying.
        let repeats = columns.iter().filter(|_| columns.len() > 1).filter_map(summary::repeats);
        page.block(repeats.flat_map(|own| paragraph(&own)));
        page.constants(&shared);
        page.rolls(&columns);
        page.unplaced(&columns);
        page.chances();
    }
    page.finish(out)
}

/// A line for each solution, with what it has of its own.
pub(super) fn open_listing(
    answer: &Answer,
    detail: Detail,
    solutions: &mut SolutionStream,
    out: &mut dyn Write,
) -> Result<()> {
    let (subject, common, is_sent_singly) = (answer.subject(), in_all_listed(answer), is_sent_singly(answer));
    let labels = |own: &Solution, other: &Solution| {
        in_a_row(&Vec::from_iter(own.apart_from(other).map(|member| subject.timed_label(member))))
    };
    let mut first = None;
    for (number, solution) in (1u64..).zip(solutions) {
        let solution = solution?;
        if first.is_none() {
            let news = summary::news_of(answer, Some(1), &solution, detail);
            let lines =
                news.iter().flat_map(|line| paragraph(line)).chain(news.first().map(|_| String::new()));
            lines.into_iter().try_for_each(|line| writeln!(out, "{line}")).map_err(write_failed)?;
        }
        let first = first.get_or_insert_with(|| solution.clone());
        if detail == Detail::Summary {
            continue;
        }
        let line = match &common {
            None if number > 1 => match [labels(&solution, first), labels(first, &solution)] {
                [added, dropped] if dropped.is_empty() => format!("as #1, but with {added}"),
                [added, dropped] if added.is_empty() => format!("as #1, but without {dropped}"),
                [added, dropped] => format!("as #1, but with {added} in place of {dropped}"),
            },
            _ => labels(&solution, common.as_ref().unwrap_or(&Solution::default())),
        };
        let line = if line.is_empty() { "nothing of its own" } else { &line };
        let total = subject.announces().filter(|_| answer.reach() == Reach::Beyond);
        let total =
            total.map(|own| own.total(&solution.members)).map(|own| format!("{} {}  ", own.name, own.value));
        writeln!(out, "#{number}  {}{}", total.unwrap_or_default(), terminal_safe(line))
            .map_err(write_failed)?;
        if is_sent_singly {
            out.flush().map_err(write_failed)?;
        }
    }
    if detail == Detail::Summary { Ok(()) } else { writeln!(out).map_err(write_failed) }
}

/// What all the solutions of a listing hold, if that is known at its start. Otherwise they are compared with the first.
fn in_all_listed(answer: &Answer) -> Option<Solution> {
    let is_known = answer.reach() == Reach::Family && answer.subject().period_names().is_empty();
    is_known.then(|| answer.in_all().to_vec().into())
}

pub(super) fn close_listing(
    answer: &Answer,
    count: usize,
    detail: Detail,
    out: &mut dyn Write,
) -> Result<()> {
    let mut page = Page::new(answer, detail, summary::listed(answer, count));
    let common = in_all_listed(answer).filter(|own| !own.members.is_empty());
    if let Some(common) = common.filter(|_| detail != Detail::Summary && answer.extremes.is_none()) {
        let lines = page.members("In all of them: ", 2, common.timed());
        page.block(lines);
    }
    page.finish(out)
}

type Titled<'a> = (String, &'a Solution);

/// A row that starts with a name and ends with a sentence. Any cells between go in brackets.
fn as_sentence(table: &Table<'_>, row: usize) -> String {
    let mut cells: Vec<String> = table.row(row).map(|cell| cell.into_text().into()).collect();
    let (sentence, name) = (cells.pop().unwrap_or_default(), cells.remove(0));
    cells.retain(|cell| !cell.is_empty());
    let details = if cells.is_empty() { String::new() } else { format!(" ({})", in_a_row(&cells)) };
    format!("{name}{details}: {sentence}")
}

/// What all of several solutions hold, in the same period. A lone solution shares nothing, and so is shown whole.
fn shared<'a>(solutions: impl IntoIterator<Item = &'a Solution>) -> Solution {
    let mut solutions = solutions.into_iter().peekable();
    let Some(first) = solutions.next().filter(|_| solutions.peek().is_some()) else {
        return Solution::default();
    };
    solutions
        .fold(first.clone(), |shared, next| shared.apart_from(&shared.apart_from(next).collect()).collect())
}

struct Page<'a> {
    answer: &'a Answer,
    subject: &'a dyn Subject,
    is_full: bool,
    is_shortened: bool,
    blocks: Vec<String>,
}

impl<'a> Page<'a> {
    /// Opens with any news for an organiser, the headline, the figures under it, and any reasons.
    fn new(answer: &'a Answer, detail: Detail, headline: String) -> Self {
        let (subject, is_full) = (answer.subject(), detail == Detail::Full);
        let mut page = Self { answer, subject, is_full, is_shortened: false, blocks: Vec::new() };
        let news = summary::featured_news(answer, detail);
        page.block(news.into_iter().chain(summary::draw(answer)).flat_map(|own| paragraph(&own)));
        let figures = summary::figures(answer).join(" ");
        page.block([headline].into_iter().chain(paragraph(&figures)).filter(|line| !line.is_empty()));
        for why in answer.why() {
            let mut reasons = summary::reasons(why);
            let outcome = reasons.next().into_iter().flat_map(|own| paragraph(&own));
            page.block(outcome.chain(reasons.flat_map(|own| bulleted(&own))));
        }
        page
    }

    fn block(&mut self, lines: impl IntoIterator<Item = String>) {
        let lines: Vec<String> = lines.into_iter().collect();
        self.blocks.extend((!lines.is_empty()).then(|| lines.join("\n")));
    }

    /// How many of `count` things to show.
    fn most(&mut self, limit: usize, count: usize) -> usize {
        self.is_shortened |= !self.is_full && count > limit;
        if self.is_full { count } else { count.min(limit) }
    }

    fn members(
        &mut self,
        lead: &str,
        indent: usize,
        members: impl Iterator<Item = (u32, Option<u32>)>,
    ) -> Vec<String> {
        let members: Vec<_> = members.collect();
        let most = self.most(MOST_MEMBERS, members.len());
        wrapped(lead, indent, members.into_iter().map(|member| self.subject.timed_label(member)), most)
    }

    fn names(&mut self, heading: &str, names: Vec<Cell<'_>>) -> Vec<String> {
        let most = self.most(MOST_MEMBERS, names.len());
        wrapped(&format!("{heading}: "), 2, names.into_iter().map(|name| name.into_text().into_owned()), most)
    }

    fn solutions(&mut self, solutions: &[Titled], shared: &Solution) {
        let Some(grid) = self.subject.grids().into_iter().next() else {
            return self.one_by_one(solutions, shared);
        };
        let mut rows = text_grid::differing(&grid, solutions, shared);
        // Several solutions take a line for each period.
        let lines = if solutions.len() > 1 { self.subject.period_names().len().max(1) } else { 1 };
        let hidden = rows.split_off(self.most(MOST_ROWS.div_ceil(lines), rows.len())).len();
        self.block(table(&text_grid::side_by_side(self.answer, &grid, solutions, &rows, hidden)));
    }

    fn one_by_one(&mut self, solutions: &[Titled], shared: &Solution) {
        let indent = solutions.iter().map(|entry| entry.0.chars().count() + 2).max().unwrap_or(0);
        let (subject, view) = (self.subject, self.answer.view());
        let captions: Vec<_> =
            solutions.par_iter().map(|(_, solution)| subject.caption(&solution.members, view)).collect();
        let mut lines = Vec::new();
        for ((title, solution), caption) in solutions.iter().zip(captions) {
            let title = caption.map_or(title.as_str(), |caption| {
                lines.push(format!("{title:indent$}{caption}"));
                ""
            });
            let lead = format!("{title:indent$}");
            if !shared.members.is_empty() && solution.apart_from(shared).next().is_none() {
                lines.push(lead + "only what all share");
            } else {
                lines.extend(self.members(&lead, indent, solution.apart_from(shared)));
            }
        }
        self.block(lines);
    }

    /// What the chosen solutions have in common.
    fn constants(&mut self, shared: &Solution) {
        let (answer, all, mut lines) = (self.answer, self.answer.figures.distinct, Vec::new());
        let all = if all == 2 { "both".into() } else { format!("all {all}") };
        // A market has too many pairs that do not vary.
        if self.is_full || self.subject.shape() != Shape::List {
            if !shared.members.is_empty() {
                lines = self.members(&format!("In {all}: "), 2, shared.timed());
            }
        } else if answer.drawn().is_none() {
            let (pairs, nouns) = (shared.members.len(), self.subject.nouns());
            let what = match self.subject.rosters().zip(answer.movement()) {
                Some((rosters, own)) => (own.staying > 0).then(|| rosters.some_people(own.staying)),
                None => (pairs > 0).then(|| nouns.counted(pairs)),
            };
            lines.extend(what.map(|what| format!("The same in {all}: {what}.")));
        }
        let used: Vec<u32> = answer.solutions.usage().iter().map(|&(element, _)| element).collect();
        for (heading, names) in self.subject.left_out(&used, answer.reach()) {
            if !names.is_empty() {
                lines.extend(self.names(&heading, names));
            }
        }
        self.block(lines);
    }

    fn rolls(&mut self, solutions: &[Shown]) {
        let mut lines = Vec::new();
        for Shown { number, solution, .. } in solutions {
            for roll in self.answer.rolls(solution, true) {
                lines.extend(self.names(&format!("#{number}, {}", roll.heading), roll.items));
            }
        }
        self.block(lines);
    }

    /// Why people lack places: in the first solution, or with `--full` in each.
    fn unplaced(&mut self, solutions: &[Shown]) {
        let Some(rosters) = self.subject.rosters() else { return };
        for own in solutions.iter().take(if self.is_full { usize::MAX } else { 1 }) {
            let which = if solutions.len() > 1 { format!(" in #{}", own.number) } else { String::new() };
            for table in rosters.unplaced(&own.solution, self.answer.is_narrowed()) {
                let most = self.most(MOST_REASONS, table.len);
                let lines = (0..most).flat_map(|row| bulleted(&as_sentence(&table, row)));
                let rest = (most < table.len).then(|| format!("... and {} more", table.len - most));
                let heading = paragraph(&format!("{}{which}, and why:", table.name));
                self.block(heading.into_iter().chain(lines).chain(rest));
            }
        }
    }

    fn chances(&mut self) {
        let Some(rosters) = self.subject.rosters() else { return };
        let Some(chances) = tables::chances(self.answer, &rosters) else { return };
        // It stops between people, so that the chances shown of each are whole.
        let most = self.most(MOST_ROWS, chances.len);
        let end = chances.runs.iter().copied().find(|&start| start >= most).unwrap_or(chances.len);
        let cells = |own: &Table<'_>, row| own.row(row).map(|cell| cell.into_text().into_owned()).collect();
        let titles = chances.titles().map(String::from).collect();
        let rows: Vec<_> = [titles].into_iter().chain((0..end).map(|row| cells(&chances, row))).collect();
        let rest = (end < chances.len).then(|| format!("... and {} more", chances.len - end));
        self.block(["Each person's chances in the draw:".into()].into_iter().chain(table(&rows)).chain(rest));
    }

    fn trade_off(&mut self) {
        let mut rows: Vec<Vec<String>> = summary::trade_off(self.answer).into_iter().map(Vec::from).collect();
        let Some(corners) = rows.len().checked_sub(1) else { return };
        let kept = evenly(1, corners, self.most(MOST_ROWS, corners).max(2));
        rows = [0].into_iter().chain(kept).map(|row| rows[row].clone()).collect();
        self.block([paragraph(&summary::on_trade_off(self.answer)), table(&rows)].concat());
    }

    fn overview(&mut self, extremes: &[Solution; 2]) {
        let mut lines = Vec::new();
        for (heading, elements) in summary::overview(self.answer) {
            lines.extend(self.members(&format!("{heading}: "), 2, Solution::from(elements).timed()));
        }
        self.block(lines);
        if extremes[0].members != extremes[1].members {
            let named: Vec<Titled> = self.subject.extreme_names().into_iter().zip(extremes).collect();
            self.solutions(&named, &shared(extremes));
        }
    }

    fn finish(mut self, out: &mut dyn Write) -> Result<()> {
        let answer = self.answer;
        answer.extremes.iter().for_each(|extremes| self.overview(extremes));
        if !answer.found.each_k.is_empty() {
            let values =
                (1..).zip(&answer.found.each_k).map(|(k, &own)| (format!("{k}"), answer.digits(own)));
            let titles = ("k".into(), format!("best {}", answer.value_name()));
            self.block(table(&<[_; 2]>::from([titles].into_iter().chain(values).unzip())));
        }
        self.trade_off();
        let shortened =
            self.is_shortened.then(|| say!("This is shortened. `--full` and `-o report.html` show more."));
        let closing = answer
            .advice_lines()
            .chain(summary::assumed_line(&answer.assumptions()).map(Into::into))
            .chain(shortened);
        self.block(closing.flat_map(|sentence| paragraph(&answer.worded(&sentence))));
        writeln!(out, "{}", self.blocks.join("\n\n")).map_err(write_failed)
    }
}
