//! All that the page's components are given. `web/src/data.ts` describes it to them.

use serde::Serialize;

use super::charts::{self, Curve, TradeOff};
use super::columns::Table;
use super::drawing;
use super::members::{Catalogue, Grid, Members};
use super::words::Words;
use crate::explain::explain;
use crate::job::curve::evenly;
use crate::problems::{Solution, period_title};
use crate::sentence::say;
use crate::wording::capitalised;
use crate::write::summary::{self, Shown};
use crate::write::{Detail, narrative, tables};
use crate::{Answer, Cell, Result};

/// Short of `--full`, a page holds an even sample of the solutions. Each is whole, however large, so it is their
/// number that gives way to keep within so many members and cells.
const SOLUTIONS: [usize; 2] = [10, 2000];
const MOST_CELLS: usize = 2_000_000;
/// The most members named in each list of the overview, short of `--full`.
const MOST_IN_OVERVIEW: usize = 50_000;

#[derive(Serialize)]
#[serde(rename_all = "camelCase")]
pub(super) struct Report {
    pub words: Words,
    /// How people fare, if the page has no solution to say so.
    news: Vec<String>,
    /// That the page has only some of the solutions, if so.
    sample: Option<String>,
    nouns: [&'static str; 2],
    figure_names: Vec<String>,
    period_names: Vec<String>,
    members: Catalogue,
    common: Vec<u32>,
    unused: Option<Catalogue>,
    grids: Vec<Grid>,
    solutions: Vec<Entry>,
    /// The number of the one that the page opens with.
    featured: usize,
    extremes: Vec<Entry>,
    why: Option<Table>,
    chances: Option<Table>,
    overview: Vec<Table>,
    curve: Option<Curve>,
    trade_off: Option<TradeOff>,
    network: Option<drawing::Network>,
    full_option: String,
}

/// One solution.
#[derive(Serialize)]
struct Entry {
    /// As in JSON and CSV, or 0 for an extreme.
    number: usize,
    title: String,
    repeats: Option<String>,
    news: Vec<String>,
    figures: Vec<String>,
    own: Vec<u32>,
    periods: Vec<u32>,
    tables: Vec<Table>,
}

impl Report {
    pub fn of(answer: &Answer, curve: &[(usize, i128)], detail: Detail) -> Result<Self> {
        let (subject, is_full) = (answer.subject(), detail == Detail::Full);
        let all = to_show(answer, detail);
        let shown = sample(answer, &all, is_full);
        let solutions: Vec<&[u32]> = shown.iter().map(|own| &own.solution.members[..]).collect();
        let extremes = answer.extremes.iter().flatten();
        let members = members_of(answer, &shown);

        let chosen = shown.iter().map(|own| {
            answer.question.monitor.check().map_err(explain)?;
            Ok(Entry {
                number: own.number,
                repeats: summary::repeats(own).filter(|_| all.len() > 1),
                news: summary::outcome_of(answer, (all.len() > 1).then_some(own.number), &own.solution),
                tables: tables_of(answer, &own.solution),
                ..Entry::new(answer, &members, format!("#{}", own.number), &own.solution)
            })
        });
        let named = subject.extreme_names().into_iter().zip(extremes);
        let network = subject.drawing().filter(|_| !solutions.is_empty());
        let (minimum, monitor) = (minimum_to_mark(answer, &solutions), &answer.question.monitor);
        let network = network.map(|own| drawing::of(&own, &members.elements, &solutions, minimum, monitor));
        let figures = narrative::solution_figures(answer, &answer.solutions.get(0).unwrap_or_default());
        let sampled = say!(
            "This page holds an even sample of {} of the {} solutions. The figures at the top describe them all, and `--full` includes them all.",
            shown.len(),
            all.len()
        );
        let rosters = subject.rosters().filter(|_| detail != Detail::Summary);
        Ok(Self {
            words: Words::of(answer),
            news: if shown.is_empty() { summary::outcome(answer) } else { Vec::new() },
            sample: (shown.len() < all.len()).then(|| answer.worded(&sampled)),
            nouns: [subject.nouns().member, subject.nouns().members],
            figure_names: figures.into_iter().map(|figure| figure.name).collect(),
            period_names: subject.period_names().iter().map(|name| period_title(name)).collect(),
            members: members.catalogue(),
            common: members.common(),
            unused: members.unused(is_full).filter(|_| !solutions.is_empty()),
            grids: if members.elements.is_empty() && solutions.is_empty() {
                Vec::new()
            } else {
                members.grids()
            },
            solutions: chosen.collect::<Result<_>>()?,
            featured: answer.featured_number(),
            extremes: named
                .map(|(name, own)| Entry::new(answer, &members, capitalised(&name), own))
                .collect(),
            why: reasons(answer),
            chances: rosters.as_ref().and_then(|own| tables::chances(answer, own)).as_ref().map(Table::of),
            overview: overview(answer, is_full),
            curve: charts::curve(answer, curve),
            trade_off: charts::trade_off(answer),
            network: network.transpose()?,
            full_option: answer.worded(&say!("`--full`")),
        })
    }

    /// What a reader without scripts is told.
    pub fn sentences(&self) -> impl Iterator<Item = &String> {
        self.solutions.first().map_or(&self.news, |own| &own.news).iter().chain(self.words.sentences())
    }
}

impl Entry {
    fn new(answer: &Answer, members: &Members<'_>, title: String, solution: &Solution) -> Self {
        let figures = narrative::solution_figures(answer, &solution.members);
        Self {
            number: 0,
            title,
            repeats: None,
            news: Vec::new(),
            figures: figures.into_iter().map(|figure| figure.value).collect(),
            own: members.own(&solution.members),
            periods: solution.periods.clone(),
            tables: Vec::new(),
        }
    }
}

/// The true minimum, unless a cut that is shown is as weak. Its mark would make that one look second best.
fn minimum_to_mark<'a>(answer: &'a Answer, shown: &[&[u32]]) -> &'a [u32] {
    let Some((minimum, cuts)) = answer.true_minimum().zip(answer.subject().by_capacity()) else { return &[] };
    let least = cuts.capacity_of(minimum);
    if shown.iter().any(|cut| cuts.capacity_of(cut) == least) { &[] } else { minimum }
}

/// What `--why` found. Its name says in which solution, if there are others.
pub(crate) fn reasons(answer: &Answer) -> Option<Table> {
    let is_one_of_several = answer.figures.distinct > 1 && answer.drawn().is_none();
    let which = if is_one_of_several { format!(", in #{}", answer.featured_number()) } else { String::new() };
    tables::reasons(answer).map(|own| Table::of(&own).with_ending(&which))
}

/// The element that each of the page's members is.
pub(crate) fn elements(answer: &Answer, detail: Detail) -> Vec<u32> {
    members_of(answer, &sample(answer, &to_show(answer, detail), detail == Detail::Full)).elements
}

fn to_show(answer: &Answer, detail: Detail) -> Vec<Shown> {
    if detail == Detail::Summary { Vec::new() } else { summary::shown(answer) }
}

fn members_of<'a>(answer: &'a Answer, shown: &[&Shown]) -> Members<'a> {
    let solutions = shown.iter().map(|own| &own.solution).chain(answer.extremes.iter().flatten());
    Members::of(answer, solutions.map(|own| &own.members[..]))
}

/// What goes with a solution beyond its members.
fn tables_of(answer: &Answer, solution: &Solution) -> Vec<Table> {
    let (mut tables, mut rolls) = (Vec::new(), answer.rolls(solution, false));
    if let Some(rosters) = answer.subject().rosters() {
        let (moves, loads) =
            (rosters.moves(solution), rosters.are_telling().then(|| rosters.loads(solution)));
        // The tables have the same people as these lists, and say more of them.
        rolls.retain(|roll| roll.key != "unplaced" && moves.is_none());
        tables.extend(rosters.unplaced(solution, answer.is_narrowed()).iter().map(Table::of_reasons));
        tables.extend(moves.iter().chain(loads.iter().flatten()).map(Table::of));
    }
    tables.extend(rolls.into_iter().map(|roll| Table::list(roll.heading, roll.items)));
    tables
}

/// The solutions that the page has room for.
fn sample<'a>(answer: &Answer, all: &'a [Shown], is_full: bool) -> Vec<&'a Shown> {
    let [fewest, most] = SOLUTIONS;
    if is_full || all.len() <= fewest {
        return all.iter().collect();
    }
    // Each solution has its own periods, even for the members that all share.
    let shared = if answer.subject().period_names().is_empty() { summary::shared(answer).len() } else { 0 };
    let largest = all.iter().map(|own| own.solution.members.len() - shared).max().unwrap_or(0);
    let cells: usize = tables_of(answer, &all[0].solution).iter().map(Table::cells).sum();
    let room = (MOST_CELLS / (largest + cells).max(1)).clamp(fewest, most);
    evenly(0, all.len() - 1, room).into_iter().map(|index| &all[index]).collect()
}

fn overview(answer: &Answer, is_full: bool) -> Vec<Table> {
    let list = |(heading, elements): (String, Vec<u32>)| {
        let label = |&element: &u32| Cell::Text(answer.subject().typeset_label(element).into());
        if is_full || elements.len() <= MOST_IN_OVERVIEW {
            return Table::list(&heading, elements.iter().map(label).collect());
        }
        let instead = answer.worded(&say!("These are too many to list without `--full`."));
        Table::list(&heading, vec![Cell::Text(instead.into())])
    };
    answer.extremes.iter().flat_map(|_| summary::overview(answer)).map(list).collect()
}
