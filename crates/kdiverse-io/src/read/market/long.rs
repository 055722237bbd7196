//! A row for each agent and choice, with a rank or a score.

use super::legend::is_higher_better;
use super::ranked::Scale;
use super::shape::Shape;
use super::shared::SEPARATORS;
use super::side::{Side, seats};
use super::{Layout, MarketOptions, titles, written};
use crate::text::number::{Decimal, Spelling, is_missing, is_number, whole};
use crate::text::strings::{Interner, folded};
use crate::text::table::{Row, is_numeric_column, title_key};
use crate::wording::quoted;
use crate::{Error, Notes, Result, limits};

pub(super) struct Plan {
    pub(super) agent: usize,
    choice: usize,
    /// Without one, each agent's rows are in order of preference.
    rank: Option<usize>,
    /// Whether a title marks the ranks or the choices, as no matrix's does.
    pub(super) is_titled: bool,
    is_score: bool,
    capacity: Option<usize>,
}

impl Plan {
    /// `None` unless the table is long, or is said to be and has the columns for it.
    pub(super) fn new(shape: &Shape<'_>, options: &MarketOptions) -> Option<Self> {
        let header = &shape.titles;
        let width = Some(shape.width()).filter(|&width| width <= 30)?;
        let holds_ranks = |column: usize| {
            let is_rank = |cell: &str| is_number(cell) || titles::ordinal(cell).is_some();
            shape.column(column).filter(|cell| is_rank(cell)).count() * 2 > shape.column(column).count()
        };
        // "Choice" and "preference" may title the names or the ranks, so any surer title goes first.
        let is_vague = |column: usize| {
            ["choice", "preference", "pref"].contains(&title_key(header.cell(column)).as_str())
        };
        let titled = (0..width)
            .filter(|&column| titles::is_score(header.cell(column)).is_some() && holds_ranks(column));
        let mut titled = titled.rev().min_by_key(|&column| {
            (is_vague(column), options.scores != (titles::is_score(header.cell(column)) == Some(true)))
        });
        let capacity = titles::capacity_column(header, |_| true);
        let is_spare = |&column: &usize| {
            let title = header.cell(column);
            let is_index =
                title.is_empty() && header.width() > 0 && column == 0 && is_numeric_column(&shape.data, 0);
            ![titled, capacity].contains(&Some(column))
                && !is_index
                && !titles::is_capacity(title)
                && !titles::is_contrary(title)
                && !titles::is_timestamp(title)
                && shape.column(column).next().is_some()
        };
        let mut spare: Vec<_> = (0..width).filter(is_spare).collect();
        if spare.len() < 2 {
            spare.extend(titled.take());
            spare.sort_unstable();
        }
        if titled.is_some() && spare.len() > 2 {
            spare.retain(|&column| shape.column(column).any(|cell| shape.is_shared(cell)));
        }
        let (agent, choice, rank) = match spare[..] {
            [agent, choice] => (agent, choice, titled),
            [agent, choice, rank] if titled.is_none() && is_numeric_column(&shape.data, rank) => {
                (agent, choice, Some(rank))
            }
            [agent, rank, choice]
                if titled.is_none() && (is_numeric_column(&shape.data, rank) || holds_ranks(rank)) =>
            {
                (agent, choice, Some(rank))
            }
            _ => return None,
        };
        let is_reversed = titles::is_choice(header.cell(agent)) && !titles::is_choice(header.cell(choice));
        let (agent, choice) = if is_reversed { (choice, agent) } else { (agent, choice) };
        let mut agents = Interner::default();
        let repeats = shape.column(agent).filter(|name| !agents.intern(name).1).count();
        let is_numbered = header.iter().skip(1).any(|title| {
            whole(title).is_some()
                || titles::is_choice(title)
                    && titles::number_in(title).is_some()
                    && is_higher_better(title).is_none()
        });
        let rank_title = rank.map_or("", |rank| header.cell(rank));
        let is_score = titles::says_score(rank_title) || options.scores && !titles::says_rank(rank_title);
        let is_titled = titled.is_some() || titles::is_choice(header.cell(choice));
        // Two columns of scores repeat their values too.
        let is_scores_alone =
            options.scores && !is_titled && rank.is_none() && is_numeric_column(&shape.data, choice);
        let is_grid = header
            .iter()
            .any(|title| titles::bracketed(title) != title && shape.is_shared(titles::bracketed(title)));
        let holds_lists = shape.column(choice).all(written::is_list);
        let looks_long = !is_numbered
            && !is_grid
            && !is_scores_alone
            && (titled.is_some() || repeats * 4 >= shape.data.len() && !holds_lists);
        (looks_long || options.layout == Some(Layout::Long)).then_some(Self {
            agent,
            choice,
            rank,
            is_titled,
            is_score,
            capacity,
        })
    }

    /// Whether a name that repeats is more likely to have sent a form again.
    pub(super) fn may_be_form(&self, shape: &Shape<'_>) -> bool {
        let is_scale = |title| {
            titles::is_score(title).is_some() || titles::says_rank(title) || titles::says_score(title)
        };
        match self.rank {
            Some(column) => !is_scale(shape.titles.cell(column)),
            None => {
                shape.titles.iter().any(titles::is_timestamp)
                    || shape
                        .column(self.choice)
                        .any(|cell| cell.contains(SEPARATORS) && !shape.is_shared(cell))
            }
        }
    }

    /// Both tables may list "student, school" in that order, though the second holds the schools' ranks.
    pub(super) fn turn_to_face(&mut self, shape: &Shape<'_>, left: &Self, left_shape: &Shape<'_>) {
        let same_title = |own: usize, other: usize| {
            let title = shape.titles.cell(own);
            !titles::is_generic(title) && title_key(title) == title_key(left_shape.titles.cell(other))
        };
        let overlap = |own: usize, other: usize| {
            let names: Vec<_> = left_shape.column(other).map(folded).collect();
            shape.column(own).any(|cell| names.contains(&folded(cell)))
        };
        let by_names = overlap(self.agent, left.agent)
            && !overlap(self.agent, left.choice)
            && !overlap(self.choice, left.agent);
        let is_named = !is_numeric_column(&shape.data, self.agent);
        if same_title(self.agent, left.agent) && same_title(self.choice, left.choice) || by_names && is_named
        {
            std::mem::swap(&mut self.agent, &mut self.choice);
        }
    }

    /// The same beside a side that is no table, whose agents are known.
    pub(super) fn turn_from(&mut self, shape: &Shape<'_>, is_other: impl Fn(&str) -> bool) {
        if shape.column(self.agent).all(&is_other) && !shape.column(self.choice).any(&is_other) {
            std::mem::swap(&mut self.agent, &mut self.choice);
        }
    }

    /// Says which end of the scale is best, unless the title or the flag has said so.
    fn note_direction(&self, shape: &Shape<'_>, options: &MarketOptions, notes: &mut Notes) {
        let Some(column) = self.rank else {
            return notes.note("there is no rank column, so each agent's rows are taken as best first");
        };
        let title = shape.titles.cell(column);
        let named = if title.is_empty() { format!("column {}", column + 1) } else { quoted(title) };
        let has_a_first =
            shape.column(column).any(|cell| titles::ordinal(cell.trim_end_matches(".0")) == Some(1));
        let is_unsaid = !title.is_empty()
            && titles::is_score(title).is_none()
            && !titles::is_choice(title)
            && options.layout.is_none()
            && shape.column(column).all(is_number);
        match (self.is_score, options.scores) {
            (true, true) => {}
            (true, false) => notes.note(format!("in {named}, higher is better")),
            (false, true) => notes
                .note(format!("in {named}, lower is better even with --scores; title it \"score\" if not")),
            (false, false) if titles::says_rank(title) => {}
            (false, false) if is_unsaid && has_a_first => notes.warn(format!(
                "{named} is read as ranks, with 1 best; if so, title it \"rank\", and if higher is better, \"score\""
            )),
            (false, false) if has_a_first => {
                notes.note(format!("in {named}, lower is better; --scores says otherwise"))
            }
            (false, false) => notes.warn(format!(
                "{named} is read as ranks, but the first rows have no 1; pass --scores if higher is better"
            )),
        }
    }

    pub(super) fn read(&self, shape: &Shape<'_>, options: &MarketOptions, notes: &mut Notes) -> Result<Side> {
        let ranks: Vec<_> = self
            .rank
            .iter()
            .flat_map(|&column| shape.data.iter().map(move |row| row.amount(column)))
            .collect();
        let scale = Scale::new(
            Spelling::of(ranks.iter().map(|rank| &**rank), options.text.decimal, shape.table.habit(), notes),
            self.is_score,
            options,
        );
        self.note_direction(shape, options, notes);
        shape.note_capacities(self.capacity, notes);
        // The problem reads the column that `--least` names, once it knows the pairs.
        let kept = options.text.kept.as_ref().and_then(|field| shape.titles.column_for("", field).ok());
        let used = [Some(self.agent), Some(self.choice), self.rank, self.capacity, kept];
        let mut side = shape.side(self.agent, shape.unused(used.into_iter().flatten()));
        side.omits_empty_lists = true;
        side.may_be_ranks =
            self.rank.is_some_and(|rank| titles::says_score(shape.titles.cell(rank))).then_some(false);
        let (mut agents, mut firsts, mut values, mut value_texts) =
            (Interner::default(), Vec::new(), Vec::new(), Interner::default());
        // The agent, the index of the value and the mention: a quarter of the size of the value itself.
        let mut rows: Vec<[u32; 3]> = Vec::new();
        let untitled = Row::untitled(1, shape.width());
        shape.for_each_row(self.agent.min(self.choice), notes, |row| {
            row.check_fits(if shape.titles.width() > 0 { &shape.titles } else { &untitled })?;
            let (agent, is_new) = agents.intern_name(row.required(self.agent, "the name")?);
            if is_new {
                firsts.push((row.line, None));
            }
            if let Some(column) = self.capacity.filter(|&column| !is_missing(row.cell(column))) {
                let seats = seats(row.cell(column)).map_err(|error| error.in_column(column))?;
                if firsts[agent as usize].1.replace(seats).is_some_and(|earlier| earlier != seats) {
                    let error = Error::about(agents.get(agent), "has another capacity in an earlier row")
                        .in_column(column);
                    return Err(error.with_remedy(
                        "this column is read as the agent's own; give the other side's with --capacities",
                    ));
                }
            }
            let rank = &*self.rank.map_or("1".into(), |column| row.amount(column));
            if row.cell(self.choice).is_empty() {
                return Ok(());
            }
            if is_missing(rank) && !self.is_score && options.unacceptable.is_none() {
                let error = Error::input("the rank is missing").with_text(&row.shown()).in_column(self.rank);
                return Err(
                    error.with_remedy("fill it in, or pass --unacceptable \"\" to leave such pairs out")
                );
            }
            let (value, is_new) = value_texts.intern(rank);
            if is_new {
                values.push(scale.read(rank).map_err(|error| error.in_column(self.rank))?);
            }
            if values[value as usize].is_some() {
                limits::reserve(&mut rows, 1)?;
                rows.push([agent, value, side.mention(row.cell(self.choice), row.line, Some(self.choice))]);
            }
            Ok(())
        })?;
        rows.sort_by_key(|&[agent, ..]| agent);
        let (mut rest, mut choices) = (&rows[..], Vec::<(Decimal, u32)>::new());
        for (agent, (line, capacity)) in (0..).zip(firsts) {
            side.agent(agents.get(agent), line)?;
            if let Some(seats) = capacity {
                side.capacity(seats);
            }
            let own;
            (own, rest) = rest.split_at(rest.iter().take_while(|row| row[0] == agent).count());
            if self.rank.is_none() {
                own.iter().try_for_each(|&[_, _, mention]| side.mentioned_choice(mention, false))?;
                continue;
            }
            choices.clear();
            choices.extend(
                own.iter().filter_map(|&[_, value, mention]| Some((values[value as usize]?, mention))),
            );
            scale.append(&mut choices, &mut side)?;
        }
        Ok(side)
    }
}
