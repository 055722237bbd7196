//! Text: it answers first, shows only what differs, and is short enough to read.

use std::collections::BTreeMap;
use std::io::Write;

use rayon::prelude::*;

use super::format::{Detail, SolutionStream, write_failed};
use super::summary::{self, Distinct};
use super::text_table::{paragraph, table, wrapped};
use crate::job::curve::evenly;
use crate::problems::{Grid, Reach, Shape, Subject};
use crate::sentence::say;
use crate::wording::terminal_safe;
use crate::{Answer, Cell, Result};

const MOST_SOLUTIONS: usize = 24;
const MOST_ROWS: usize = 30;
const MOST_MEMBERS: usize = 16;

pub(crate) fn write(answer: &Answer, detail: Detail, out: &mut dyn Write) -> Result<()> {
    let mut page = Page::new(answer, detail, summary::headline(answer));
    if detail != Detail::Summary {
        let mut columns = summary::distinct(answer);
        // A listing above the minimum cannot be streamed, but is shown whole as one that is.
        let most = if answer.question.is_listing && answer.reach() == Reach::Beyond {
            usize::MAX
        } else {
            MOST_SOLUTIONS
        };
        let hidden = columns.split_off(page.most(most, columns.len())).len();
        let mut titled: Vec<Titled> = columns.iter().enumerate().map(title).collect();
        // Repeats of the only solution go without saying.
        if answer.found.available == Some(1) {
            titled.iter_mut().for_each(|entry| entry.0 = "#1".into());
        }
        page.solutions(&titled, &summary::shared(answer));
        page.block((hidden > 0).then(|| format!("... and {hidden} more")));
        page.constants();
        page.rolls(&titled);
    }
    page.finish(out)
}

/// One line for each solution, with what not all the family's solutions hold.
pub(super) fn listed(answer: &Answer, solutions: &mut SolutionStream, out: &mut dyn Write) -> Result<()> {
    let (subject, in_all) = (answer.subject(), answer.in_all());
    for (number, solution) in (1u64..).zip(solutions) {
        let own: Vec<String> =
            apart_from(&solution?, in_all).into_iter().map(|element| subject.label(element)).collect();
        let line = if own.is_empty() { "nothing of its own".into() } else { own.join(", ") };
        writeln!(out, "#{number}  {}", terminal_safe(&line)).map_err(write_failed)?;
    }
    writeln!(out).map_err(write_failed)
}

pub(super) fn close_listing(
    answer: &Answer,
    count: usize,
    detail: Detail,
    out: &mut dyn Write,
) -> Result<()> {
    let mut page = Page::new(answer, detail, summary::listed(answer, count));
    if detail != Detail::Summary && answer.extremes.is_none() && !answer.in_all().is_empty() {
        let lines = page.members("In all of them: ", 2, answer.in_all());
        page.block(lines);
    }
    page.finish(out)
}

type Titled<'a> = (String, &'a [u32]);

fn title((index, column): (usize, &Distinct)) -> Titled<'_> {
    let times = if column.times > 1 { format!(" ({} times)", column.times) } else { String::new() };
    (format!("#{}{times}", index + 1), &column.solution)
}

fn apart_from(solution: &[u32], shared: &[u32]) -> Vec<u32> {
    solution.iter().copied().filter(|element| shared.binary_search(element).is_err()).collect()
}

struct Page<'a> {
    answer: &'a Answer,
    subject: &'a dyn Subject,
    is_full: bool,
    is_shortened: bool,
    blocks: Vec<String>,
}

impl<'a> Page<'a> {
    /// Opens with the headline and the figures under it.
    fn new(answer: &'a Answer, detail: Detail, headline: String) -> Self {
        let figures = summary::figures(answer).join(" ");
        let lines = [headline].into_iter().chain(paragraph(&figures)).filter(|line| !line.is_empty());
        let blocks = vec![lines.collect::<Vec<_>>().join("\n")];
        Self {
            answer,
            subject: answer.subject(),
            is_full: detail == Detail::Full,
            is_shortened: false,
            blocks,
        }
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

    fn members(&mut self, lead: &str, indent: usize, elements: &[u32]) -> Vec<String> {
        let most = self.most(MOST_MEMBERS, elements.len());
        wrapped(lead, indent, elements.iter().map(|&element| self.subject.label(element)), most)
    }

    fn names(&mut self, heading: &str, names: Vec<Cell<'_>>) -> Vec<String> {
        let most = self.most(MOST_MEMBERS, names.len());
        wrapped(&format!("{heading}: "), 2, names.into_iter().map(|name| name.into_text().into_owned()), most)
    }

    /// A lone solution is shown whole.
    fn solutions(&mut self, solutions: &[Titled], shared: &[u32]) {
        let shared = if solutions.len() > 1 { shared } else { &[] };
        match self.subject.grids().first() {
            Some(grid) => self.side_by_side(grid, solutions, shared),
            None => self.one_by_one(solutions, shared),
        }
    }

    fn one_by_one(&mut self, solutions: &[Titled], shared: &[u32]) {
        let indent = solutions.iter().map(|entry| entry.0.chars().count() + 2).max().unwrap_or(0);
        let (subject, view) = (self.subject, self.answer.view());
        let captions: Vec<_> =
            solutions.par_iter().map(|(_, solution)| subject.caption(solution, view)).collect();
        let mut lines = Vec::new();
        for ((title, solution), caption) in solutions.iter().zip(captions) {
            let title = caption.map_or(title.as_str(), |caption| {
                lines.push(format!("{title:indent$}{caption}"));
                ""
            });
            lines.extend(self.members(&format!("{title:indent$}"), indent, &apart_from(solution, shared)));
        }
        self.block(lines);
    }

    fn side_by_side(&mut self, grid: &Grid<'_>, solutions: &[Titled], shared: &[u32]) {
        let mut differing: Vec<u32> =
            solutions.iter().flat_map(|entry| apart_from(entry.1, shared)).collect();
        differing.sort_unstable();
        differing.dedup();
        let mut differing: Vec<u32> = differing.into_iter().map(&grid.row_of).collect();
        differing.dedup();
        let hidden = differing.split_off(self.most(MOST_ROWS, differing.len())).len();

        let mut cells: BTreeMap<u32, Vec<Vec<String>>> =
            differing.iter().map(|&row| (row, vec![Vec::new(); solutions.len()])).collect();
        for (column, (_, solution)) in solutions.iter().enumerate() {
            let held = solution.iter().map(|&element| ((grid.row_of)(element), element));
            for (row, element) in held.take_while(|(row, _)| Some(row) <= differing.last()) {
                cells.entry(row).and_modify(|cells| cells[column].push((grid.entry)(element).into_owned()));
            }
        }
        let row = |name: String, cells: &mut dyn Iterator<Item = String>| {
            [name].into_iter().chain(cells).collect::<Vec<_>>()
        };
        let titles = grid.shown.iter().map(|column| column.key.clone());
        let mut rows =
            vec![row(String::new(), &mut titles.chain(solutions.iter().map(|entry| entry.0.clone())))];
        for (index, cells) in cells {
            let shown = grid.shown.iter().map(|column| (column.cell)(index).into_text().into_owned());
            let texts =
                cells.into_iter().map(|held| if held.is_empty() { "-".into() } else { held.join(" + ") });
            rows.push(row(grid.rows.get(index).into_owned(), &mut shown.chain(texts)));
        }
        let blanks = || std::iter::repeat_n(String::new(), grid.shown.len() + solutions.len());
        rows.extend((hidden > 0).then(|| row(format!("... and {hidden} more"), &mut blanks())));
        let reach = self.answer.reach();
        let footers: Vec<_> = solutions.iter().map(|(_, own)| self.subject.footer(own, reach)).collect();
        for (place, figure) in footers.first().into_iter().flatten().enumerate() {
            rows.extend((place == 0).then(|| row(String::new(), &mut blanks())));
            let values = footers.iter().map(|footer| footer[place].value.clone());
            rows.push(row(figure.name.clone(), &mut blanks().take(grid.shown.len()).chain(values)));
        }
        self.block(table(&rows));
    }

    /// What the chosen solutions have in common.
    fn constants(&mut self) {
        let (answer, shared) = (self.answer, summary::shared(self.answer));
        let (all, mut lines) = (answer.figures.distinct, Vec::new());
        if all > 1 && !shared.is_empty() {
            let all = if all == 2 { "both".into() } else { format!("all {all}") };
            // A market has too many pairs that do not vary.
            lines = match self.is_full || self.subject.shape() != Shape::List {
                true => self.members(&format!("In {all}: "), 2, &shared),
                false => vec![format!("The same in {all}: {}.", self.subject.nouns().counted(shared.len()))],
            };
        }
        let used: Vec<u32> = answer.solutions.usage().iter().map(|&(element, _)| element).collect();
        for (heading, names) in self.subject.left_out(&used, answer.reach()) {
            if !names.is_empty() {
                lines.extend(self.names(&heading, names));
            }
        }
        self.block(lines);
    }

    fn rolls(&mut self, solutions: &[Titled]) {
        let mut lines = Vec::new();
        for (number, (_, solution)) in (1..).zip(solutions) {
            for roll in self.answer.rolls(solution) {
                lines.extend(self.names(&format!("#{number}, {}", roll.heading), roll.items));
            }
        }
        self.block(lines);
    }

    fn trade_off(&mut self) {
        let mut rows: Vec<Vec<String>> = summary::trade_off(self.answer).into_iter().map(Vec::from).collect();
        let Some(corners) = rows.len().checked_sub(1) else { return };
        let kept = evenly(1, corners, self.most(MOST_ROWS, corners).max(2));
        rows = [0].into_iter().chain(kept).map(|row| rows[row].clone()).collect();
        self.block([paragraph(&summary::on_trade_off(self.answer)), table(&rows)].concat());
    }

    fn overview(&mut self, extremes: &[Vec<u32>; 2]) {
        let mut lines = Vec::new();
        for (heading, elements) in summary::overview(self.answer) {
            lines.extend(self.members(&format!("{heading}: "), 2, &elements));
        }
        self.block(lines);
        if extremes[0] != extremes[1] {
            let named: Vec<Titled> =
                self.subject.extreme_names().into_iter().zip(extremes.iter().map(Vec::as_slice)).collect();
            self.solutions(&named, self.answer.in_all());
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
        let closing = answer.advice_lines().chain(summary::assumed(answer).map(Into::into)).chain(shortened);
        self.block(closing.flat_map(|sentence| paragraph(&answer.worded(&sentence))));
        writeln!(out, "{}", self.blocks.join("\n\n")).map_err(write_failed)
    }
}
