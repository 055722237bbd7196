//! One side's lists, whose entries are still text.

use kdiverse::Preferences;

use super::fields::Fields;
use crate::error::{Origin, refused_by_core};
use crate::options::market::MarketOptions;
use crate::reading::{LISTING, Role};
use crate::sentence::say;
use crate::sniff::lexicon::markets::is_generic;
use crate::sniff::market::rows::Rows;
use crate::sniff::periods::Periods;
use crate::text::number::{Decimal, is_missing, narrowed};
use crate::text::strings::Interner;
use crate::text::table::Row;
use crate::wording::{listed, quoted};
use crate::{Error, ErrorKind, Names, Notes, Result, limits};

const IN_DIGITS: &str = "write a whole number that is 0 or more, in digits alone";

/// Stands for a name that is skipped.
pub(crate) const NOBODY: u32 = u32::MAX;

/// Lists that lie end to end.
#[derive(Default)]
pub(crate) struct Lists {
    pub starts: Vec<u32>,
    pub entries: Vec<u32>,
    /// Whether each entry is tied with the one before. It stops at the last that is.
    pub tied: Vec<bool>,
    pub capacities: Vec<u32>,
    /// Each entry's rank or score, if those are kept. A cost has its sign turned.
    pub scores: Vec<Decimal>,
}

impl Lists {
    pub fn list(&self, agent: usize) -> &[u32] {
        let end = self.starts.get(agent + 1).map_or(self.entries.len(), |&end| end as usize);
        &self.entries[self.starts[agent] as usize..end]
    }

    pub fn begin(&mut self) {
        self.starts.push(self.entries.len() as u32);
        self.capacities.push(1);
    }

    #[inline]
    fn push(&mut self, entry: u32, is_tied: bool) -> Result<()> {
        limits::reserve(&mut self.entries, 1)?;
        if is_tied {
            self.tied.resize(self.entries.len(), false);
            self.tied.push(true);
        }
        self.entries.push(entry);
        Ok(())
    }

    /// Replaces each mention by its agent.
    pub fn replace_mentions(&mut self, agents: &[u32]) -> Result<()> {
        for entry in &mut self.entries {
            *entry = agents[*entry as usize];
        }
        if agents.contains(&NOBODY) {
            *self = self.without_nobody()?;
        }
        Ok(())
    }

    /// Drops skipped names. An entry stays tied only if its whole way back to a kept one was.
    fn without_nobody(&self) -> Result<Self> {
        let mut kept = Self::default();
        for agent in 0..self.starts.len() {
            kept.begin();
            let mut is_tied = true;
            for (place, &entry) in (self.starts[agent] as usize..).zip(self.list(agent)) {
                is_tied &= self.tied.get(place) == Some(&true);
                if entry != NOBODY {
                    kept.push(entry, std::mem::replace(&mut is_tied, true))?;
                    kept.scores.extend(self.scores.get(place));
                }
            }
        }
        Ok(Self { capacities: self.capacities.clone(), ..kept })
    }

    pub fn into_preferences(mut self) -> Result<Preferences> {
        self.starts.push(self.entries.len() as u32);
        if !self.tied.is_empty() {
            self.tied.resize(self.entries.len(), false);
        }
        Preferences::from_arrays(self.starts, self.entries)
            .and_then(|lists| lists.with_capacities(self.capacities))
            .and_then(|lists| if self.tied.is_empty() { Ok(lists) } else { lists.with_ties(self.tied) })
            .map_err(refused_by_core)
    }
}

/// Whose a list is and which period it is for, where agents have one for each.
#[derive(Clone, Copy)]
pub(super) struct Turn {
    pub agent: u32,
    pub period: u32,
    pub line: u32,
}

/// A side as its file describes it. Entries index `mentions`.
#[derive(Default)]
pub(crate) struct Side {
    pub origin: Origin,
    pub title: Option<String>,
    /// What its table calls the other side: in a long table's column of partners, or in a matrix's corner.
    pub partners_title: Option<String>,
    /// A long table has no row for an agent who lists nobody.
    pub omits_empty_lists: bool,
    /// People write 0 for "not ranked" as well as for a first choice.
    pub has_rank_zero: bool,
    pub has_negative_rank: bool,
    /// They write "inf" for "never" as well as for the first or last choice.
    pub has_infinity: bool,
    /// Whether a survey tool wrote it.
    pub is_export: bool,
    /// Whether it holds ranks, scores or costs, and not just lists.
    pub grades: Option<Role>,
    /// Whether the user named the columns of its lists, so that what is odd in them deserves no warning.
    pub is_stated: bool,
    /// Whether its scores look like ranks, and nothing calls them scores. `None` until a list shows it.
    pub may_be_ranks: Option<bool>,
    pub has_capacities: bool,
    /// Whether the file gives a capacity with each list. It stops at the last that has one.
    pub(super) has_capacity: Vec<bool>,
    /// Whether a column of capacities has blanks.
    has_blanks: bool,
    /// The lower quota that comes with each list. It may stop at the last that is above 0.
    pub minimums: Vec<u32>,
    /// The round's periods, as far as they are known.
    pub periods: Periods,
    /// One for each list. Empty if each agent has one list.
    pub(super) turns: Vec<Turn>,
    pub fields: Fields,
    pub agents: Interner,
    agent_lines: Vec<u32>,
    pub lists: Lists,
    pub mentions: Interner,
    /// The line and column of each name's first mention.
    pub mention_places: Vec<(u32, Option<usize>)>,
}

impl Side {
    pub fn new(origin: Origin, title: Option<&str>) -> Self {
        Self { origin, title: title.map(str::to_owned), ..Self::default() }
    }

    /// The side down a table's rows (0), or across a matrix (1).
    pub fn of(rows: &Rows<'_>, edge: usize) -> Self {
        let column = rows
            .reading()
            .all(Role::Place)
            .first()
            .map(|&own| rows.reading().title(own))
            .filter(|own| !is_generic(own));
        Self {
            partners_title: column.map(Into::into).or_else(|| rows.nouns[1 - edge].clone()),
            is_export: rows.is_export,
            is_stated: LISTING
                .iter()
                .chain(&[Role::Rank, Role::Score, Role::Cost])
                .any(|&role| rows.reading().is_stated(role)),
            may_be_ranks: rows.has_sure_scores.then_some(false),
            ..Self::new(rows.origin().clone(), rows.nouns[edge].as_deref())
        }
    }

    pub fn has_amounts(&self) -> bool {
        matches!(self.grades, Some(Role::Score | Role::Cost))
    }

    /// Starts an agent's list.
    pub fn agent(&mut self, name: &str, line: u32) -> Result<()> {
        if let (first, false) = self.agents.intern_name(name) {
            return Err(Error::about(
                name,
                format!("already has a list, on {}", self.origin.place(self.agent_lines[first as usize])),
            )
            .at(line)
            .with_remedy("keep one of the lists, or give the two different names"));
        }
        limits::AGENTS.check(self.agents.len())?;
        self.agent_lines.push(line);
        self.lists.begin();
        Ok(())
    }

    /// The same for one period, or with `None` for all of them.
    pub fn agent_in(&mut self, period: Option<u32>, name: &str, line: u32) -> Result<()> {
        let Some(period) = period else { return self.agent(name, line) };
        limits::AGENTS.check(self.turns.len() + 1)?;
        self.turns.push(Turn { agent: self.agents.intern_name(name).0, period, line });
        self.lists.begin();
        Ok(())
    }

    /// Sets the capacity of the latest agent. `None` is a blank where one was expected.
    pub fn capacity(&mut self, seats: impl Into<Option<u32>>) {
        self.has_capacities = true;
        let (Some(seats), Some(capacity)) = (seats.into(), self.lists.capacities.last_mut()) else {
            self.has_blanks = true;
            return;
        };
        *capacity = seats;
        self.has_capacity.resize(self.lists.starts.len() - 1, false);
        self.has_capacity.push(true);
    }

    /// Sets the lower quota of the latest agent.
    pub fn minimum(&mut self, least: u32) {
        if least > 0 {
            self.minimums.resize(self.lists.starts.len() - 1, 0);
            self.minimums.push(least);
        }
    }

    /// Gives the `usual` capacity to the agents who have none. Blanks draw a warning unless the user `is_aware`.
    pub(super) fn fill_limits(&mut self, usual: u32, is_aware: bool, names: &Names, notes: &mut Notes) {
        let count = self.lists.starts.len();
        self.has_capacity.resize(count, false);
        let lacking = || (0..count).filter(|&agent| !self.has_capacity[agent]);
        lacking().for_each(|agent| self.lists.capacities[agent] = usual);
        if self.has_blanks && !is_aware && lacking().next().is_some() {
            warn_of_blanks(lacking().map(|agent| names.get(agent as u32)), usual, notes);
        }
        self.minimums.resize(if self.minimums.iter().any(|&own| own > 0) { count } else { 0 }, 0);
    }

    /// Appends a name to the latest list.
    #[inline]
    pub fn choice(&mut self, name: &str, is_tied: bool, line: u32, column: Option<usize>) -> Result<()> {
        let mention = self.mention(name, line, column);
        self.mentioned_choice(mention, is_tied)
    }

    /// Registers a name for [`Side::mentioned_choice`].
    #[inline]
    pub fn mention(&mut self, name: &str, line: u32, column: Option<usize>) -> u32 {
        let (mention, is_new) = self.mentions.intern_name(name);
        if is_new {
            self.mention_places.push((line, column));
        }
        mention
    }

    #[inline]
    pub fn mentioned_choice(&mut self, mention: u32, is_tied: bool) -> Result<()> {
        self.lists.push(mention, is_tied)
    }

    pub fn noun(&self) -> String {
        self.title
            .as_ref()
            .map_or_else(|| "on the other side".into(), |title| format!("in {}", quoted(title)))
    }
}

/// Adds the other ways out to the error for a name that repeats in a table.
pub(super) fn repeated(error: Error, rows: &Rows<'_>) -> Error {
    let (reading, name) = (rows.reading(), rows.reading().column(Role::Name));
    let by_period = rows.likely_periods().map_or(say!("if"), |own| {
        say!("if each row is their list for one period, pass {}. If", reading.offer(own, Role::Period))
    });
    // A long table that is taken for another layout has its places right after the names.
    let next =
        (name.unwrap_or(0) + 1..reading.columns.len()).find(|&own| reading.columns[own].role != Role::Ignore);
    let next = next.filter(|_| !rows.is_form && reading.all(Role::Choice).len() < 2);
    let as_place = next.map_or(say!("`--column TITLE=place`"), |own| reading.offer(own, Role::Place));
    match error.kind() {
        ErrorKind::Input => error.in_column(name).with_remedy(say!(
            "{} each row is one choice, pass {}. If they sent the form again, pass [--keep-last]. If these are two people, name the columns that tell them apart with `--column TITLE=name`",
            by_period, as_place
        )),
        _ => error,
    }
}

pub(super) fn warn_of_blanks<T: AsRef<str>>(names: impl Iterator<Item = T>, usual: u32, notes: &mut Notes) {
    notes.warn(format!("these have a blank capacity, which is taken as {usual}: {}", listed(names)));
}

/// The capacity or the minimum in a cell, unless that is blank.
pub(super) fn limit_in(row: &Row<'_>, column: usize, role: Role) -> Result<Option<u32>> {
    let (text, read) = (row.cell(column), if role == Role::Minimum { minimum } else { seats });
    (!is_missing(text)).then(|| read(text).map_err(|error| error.in_column(column))).transpose()
}

/// The fewest seats to fill.
pub(crate) fn minimum(text: &str) -> Result<u32> {
    seats(text).map_err(|_| Error::about(text, "is not a minimum").with_remedy(IN_DIGITS))
}

/// A number of seats, or none for a blank that `--takes` or `--seats` is there to fill.
pub(crate) fn seats_or_usual(text: &str, options: &MarketOptions) -> Result<Option<u32>> {
    match seats(text) {
        Err(_) if is_missing(text) && options.fills_blanks() => Ok(None),
        Err(error) if is_missing(text) && options.is_assignment => Err(error.with_remedy(say!(
            "fill it in, where 0 is allowed; or give every blank one value with `--seats N`"
        ))),
        outcome => outcome.map(Some),
    }
}

/// A number of seats.
pub(crate) fn seats(text: &str) -> Result<u32> {
    if ["inf", "infinity", ".inf", "∞", "unlimited"].iter().any(|word| word.eq_ignore_ascii_case(text)) {
        return Ok(u32::MAX);
    }
    let is_grouped =
        text.len() > 4 && matches!(text.as_bytes()[text.len() - 4], b',' | b'.') && !text.starts_with('0');
    let value =
        Decimal::parse(&narrowed(text).replace(',', ".")).filter(|value| !value.is_negative() && !is_grouped);
    match value.filter(|value| value.scale() == 0) {
        Some(value) => Ok(value.units(0).and_then(|seats| seats.try_into().ok()).unwrap_or(u32::MAX)),
        None if is_missing(text) => {
            Err(Error::input("the capacity is missing").with_remedy("fill it in; 0 is allowed"))
        }
        None => Err(Error::about(text, "is not a capacity").with_remedy(IN_DIGITS)),
    }
}
