//! Tables with a member of a solution in each row, and which of their columns hold the names.

use super::by_person::{Heading, compared};
use super::header::{Clues, Study, Verdict};
use super::lexicon::markets::is_name;
use super::lexicon::members::{COUNTERS, RESULTS, TICKS};
use super::lexicon::periods::{PERIOD, is_noun};
use super::lexicon::{BY_TITLE, is_in, is_plain_capacity, is_titled, says};
use super::periods::Periods;
use super::unused;
use crate::model::members::Scheme;
use crate::reading::{Role, TableLayout, TableReading};
use crate::sentence::{Sentence, say};
use crate::sniff::network::fields::called;
use crate::sniff::network::titles::{end_columns, field_among, naming_column};
use crate::text::lists::names_any;
use crate::text::number::whole;
use crate::text::table::{FORMULA_STARTS, Row, Table};
use crate::wording::{listed, quoted};
use crate::{Error, Notes, Result, TextOptions};

/// Columns past this many are not tried as names.
const TRIED_COLUMNS: usize = 40;

/// For each of a member's one or two names, the columns that are joined to make it.
type Slots = Vec<Vec<usize>>;

/// Where a table's members are.
pub(crate) struct Members<'a> {
    pub study: Study<'a>,
    pub names: Slots,
    /// The columns that number the solutions and the edges, as the CSV output has them.
    pub solutions: Option<usize>,
    pub indices: Option<usize>,
    /// The column of the edges' own ids or names.
    pub ids: Option<usize>,
    /// The column of the pairs' periods.
    pub periods: Option<usize>,
    /// If each row is a person's, the columns of their places. `names` then has just the person's.
    pub places: Vec<(usize, Heading)>,
}

/// What a table of members is searched for.
struct Sought<'s> {
    scheme: &'s Scheme<'s>,
    /// The title of the amounts, if there are any.
    field: Option<&'s str>,
    /// Whether it is the table of a market's right side, whose own names come second in a pair.
    is_right: bool,
    periods: Periods,
}

impl<'a> Members<'a> {
    pub fn of_plan(
        table: &Table<'a>,
        scheme: &Scheme<'_>,
        options: &TextOptions,
        notes: &mut Notes,
    ) -> Result<Self> {
        let sought =
            Sought { scheme, field: None, is_right: false, periods: Periods::new(scheme.periods.into()) };
        let study = Study::new(table, false, &sought, options, notes)?;
        let top = if study.has_header() { Some(&study.titles) } else { study.data.first() };
        let has = |title: &&str| top.is_some_and(|top| field_among(top.iter(), title).is_some());
        if has(&"solution") && RESULTS.iter().any(|two| two.iter().all(has)) && !scheme.titles.iter().all(has)
        {
            return Err(scheme.another_kind());
        }
        let members = sought.settle(study, notes)?;
        members.warn_of_ticks(notes);
        notes.record(&members.study.reading);
        Ok(members)
    }

    /// Also gives the column of the amounts, if there is one. `input` is as for `read_amounts`.
    pub fn of_amounts(
        table: &Table<'a>,
        input: Option<usize>,
        field: &str,
        scheme: &Scheme<'_>,
        options: &TextOptions,
        notes: &mut Notes,
    ) -> Result<Option<(Self, usize)>> {
        let sought =
            Sought { scheme, field: Some(field), is_right: input == Some(1), periods: Periods::default() };
        let mut unheard = Notes::new();
        let heard = if input.is_some() { &mut unheard } else { &mut *notes };
        let mut study = Study::new(table, input == Some(0), &sought, options, heard)?;
        let stated = study.reading.column(Role::Cost).filter(|_| input.is_none());
        let Some(column) = stated.or_else(|| titled_amounts(&study.titles, field)) else { return Ok(None) };
        study.reading.assign(column, Role::Cost, say!("`--least` names it"));
        let members = sought.settle(study, notes)?;
        if input.is_none() {
            notes.record(&members.study.reading);
        }
        Ok(Some((members, column)))
    }

    /// Every row of a plan counts, so a column that ticks only some of them would be misread.
    fn warn_of_ticks(&self, notes: &mut Notes) {
        let Study { reading, data, .. } = &self.study;
        // A table by person has figures beside its places, and a blank cell for each that is not meant.
        for column in
            reading.free().filter(|&own| self.places.is_empty() && !is_plain_capacity(reading.title(own)))
        {
            let own = &reading.columns[column];
            let varies = || own.values().count() > 1 || data.iter().any(|row| row.cell(column).is_empty());
            let is_tick = own.is_switch() || own.holds_only(|value| is_in(value, TICKS));
            if is_tick && !own.sample.is_empty() && varies() {
                notes.doubt(say!(
                    "{} is not used, so every row counts as part of the plan; delete any rows that are not, or pass {}",
                    quoted(&unused::name(reading, column)),
                    reading.offer(column, Role::Ignore)
                ));
            }
        }
    }
}

/// The column of amounts in a row of titles. A number is no title here.
pub(crate) fn titled_amounts(titles: &Row<'_>, field: &str) -> Option<usize> {
    field_among(titles.iter(), field).filter(|_| whole(field).is_none())
}

/// A row's names, without the apostrophe that the CSV output puts before what looks like a formula.
pub(crate) fn names_in(row: &Row<'_>, slots: &[Vec<usize>]) -> Vec<String> {
    let part = |&column: &usize| {
        let cell = row.cell(column);
        cell.strip_prefix('\'').filter(|rest| rest.starts_with(FORMULA_STARTS)).unwrap_or(cell)
    };
    slots.iter().map(|columns| columns.iter().map(part).collect::<Vec<_>>().join(" ").trim().into()).collect()
}

/// Each way to take one candidate for each of one or two names, from the left.
fn combinations(candidates: &[Slots]) -> Vec<Slots> {
    let mut all: Vec<Slots> = match candidates {
        [first, second] => first
            .iter()
            .flat_map(|a| second.iter().filter(move |&b| a != b).map(|b| vec![a.clone(), b.clone()]))
            .collect(),
        _ => candidates.concat().into_iter().map(|own| vec![own]).collect(),
    };
    all.sort_by_cached_key(|own| (own.concat().into_iter().max(), own.concat().into_iter().min()));
    all
}

impl Sought<'_> {
    /// The role of each of a member's names.
    fn name_roles(&self) -> &'static [Role] {
        if self.scheme.is_of_edges() {
            &[Role::From, Role::To]
        } else if self.is_right && self.scheme.titles.len() == 2 {
            &[Role::Place, Role::Name]
        } else {
            &[Role::Name, Role::Place][..self.scheme.titles.len()]
        }
    }

    fn found(&self, row: &Row<'_>, slots: &[Vec<usize>]) -> Vec<u32> {
        (self.scheme.find)(&names_in(row, slots).iter().map(String::as_str).collect::<Vec<_>>())
    }

    fn hits(&self, rows: &[Row<'_>], slots: &[Vec<usize>]) -> usize {
        rows.iter().filter(|row| !self.found(row, slots).is_empty()).count()
    }

    /// The columns that are titled as in the CSV output, or as an edge's ends.
    fn titled(&self, row: &Row<'_>) -> Option<Vec<usize>> {
        let own: Option<_> = self.scheme.titles.iter().map(|title| field_among(row.iter(), title)).collect();
        own.or_else(|| end_columns(row).filter(|_| self.scheme.is_of_edges()).map(Vec::from))
    }

    /// Whether a column names edges by their ids or names.
    fn holds_ids(&self, rows: &[Row<'_>], column: usize) -> bool {
        self.scheme.is_of_edges() && self.hits(rows, &[vec![column]]) > 0
    }

    /// Gives the columns the roles that the user did not state.
    fn settle<'a>(&self, mut study: Study<'a>, notes: &mut Notes) -> Result<Members<'a>> {
        if study.data.is_empty() {
            return Err(Error::input("the table has no rows below its titles")
                .with_remedy("write one member in each row"));
        }
        let Study { reading, titles, data, .. } = &mut study;
        reading.layout = TableLayout::Members;
        for (column, &role) in self.titled(titles).into_iter().flatten().zip(self.name_roles()) {
            reading.guess(column, role, BY_TITLE);
        }
        let stated_ids = reading.all(Role::Id);
        let [solutions, indices] = ["solution", "index"].map(|title| {
            let column = field_among(titles.iter(), title)
                .filter(|own| reading.is_free(*own) || stated_ids.contains(own))?;
            reading.assign(column, Role::Id, "it is titled as in the CSV output");
            Some(column)
        });
        let stated = stated_ids.into_iter().find(|&column| ![solutions, indices].contains(&Some(column)));
        let stated = stated.or(reading.column(Role::Name)).filter(|_| self.scheme.is_of_edges());
        let named = naming_column(titles).filter(|_| stated.is_none() && self.scheme.is_of_edges());
        let ids = stated.or(named.filter(|&column| reading.is_free(column)));
        let given: Slots = self.name_roles().iter().map(|&role| reading.all(role)).collect();
        let places = self.by_person(reading, data);
        let names = match ids {
            _ if !places.is_empty() => vec![reading.all(Role::Name)],
            Some(column)
                if given.concat().is_empty() && (stated.is_some() || self.holds_ids(data, column)) =>
            {
                vec![vec![column]]
            }
            _ if given.iter().any(Vec::is_empty) => self.search(&mut study, given, notes)?,
            _ => given,
        };
        study.reading.guess(ids, Role::Id, BY_TITLE);
        let reading = &mut study.reading;
        if reading.roles.contains(&Role::Period) {
            let titled = reading.free().filter(|&own| is_noun(reading.title(own)));
            reading.guess(
                titled.min_by_key(|&own| !is_titled(reading.title(own), PERIOD)).filter(|&own| {
                    is_titled(reading.title(own), PERIOD)
                        || reading.columns[own].values().any(|name| self.periods.find(name).is_some())
                }),
                Role::Period,
                BY_TITLE,
            );
        }
        let periods = reading.column(Role::Period);
        Ok(Members { study, names, solutions, indices, ids, periods, places })
    }

    /// The columns of places, if a plan has a row for each person. It then also settles whose each row is.
    fn by_person(&self, reading: &mut TableReading, data: &[Row<'_>]) -> Vec<(usize, Heading)> {
        if !reading.roles.contains(&Role::Places) || reading.column(Role::Place).is_some() {
            return Vec::new();
        }
        let heading = |column: usize| Heading::of(reading.title(column), &self.periods);
        let mut places = reading.all(Role::Places);
        if places.is_empty() {
            places = reading.free().filter(|&own| heading(own).is_some()).collect();
            // With one column "Place", the other titles may well have others' names, unless the sheet is our own.
            let is_plain = |&own: &usize| {
                is_titled(reading.title(own), "place") && !is_titled(reading.title(own + 1), "rank")
            };
            if matches!(&places[..], [only] if is_plain(only)) {
                return Vec::new();
            }
        }
        let hits = |person: usize| {
            let is_hit = |row: &&Row<'_>| {
                let name = &names_in(row, &[vec![person]])[0];
                let is_known = |place: &str| !(self.scheme.find)(&[name, place]).is_empty();
                let names_place = |cell: &String| names_any(cell, &is_known) || compared(cell).any(is_known);
                places
                    .iter()
                    .take(TRIED_COLUMNS)
                    .any(|&own| names_in(row, &[vec![own]]).iter().any(names_place))
            };
            data.iter().filter(is_hit).count()
        };
        let is_spare = |own: &usize| !places.contains(own) && !says(reading.title(*own), "rank");
        let spare: Vec<_> =
            reading.free().filter(is_spare).take(TRIED_COLUMNS).chain(reading.column(Role::Name)).collect();
        // The first is the likeliest, since numbers further right may pass for numbered people.
        let person = spare.iter().copied().find(|&own| hits(own) * 2 > data.len()).or_else(|| {
            spare.iter().rev().copied().max_by_key(|&own| hits(own)).filter(|&own| hits(own) > 0)
        });
        if person.is_none() && !(reading.is_stated(Role::Places) && reading.is_stated(Role::Name)) {
            return Vec::new();
        }
        let places: Vec<_> = places.into_iter().map(|own| (own, heading(own).unwrap_or_default())).collect();
        reading.guess(person, Role::Name, "its cells name people");
        places.iter().for_each(|own| _ = reading.guess(own.0, Role::Places, BY_TITLE));
        places
    }

    /// Finds the names that are not `given`, in the columns whose cells name the most members.
    fn search(&self, study: &mut Study<'_>, given: Slots, notes: &mut Notes) -> Result<Slots> {
        let has_header = study.has_header();
        let Study { reading, data, .. } = study;
        let free =
            reading.free().take(TRIED_COLUMNS).filter(|&column| !is_titled(reading.title(column), COUNTERS));
        let spare: Slots = free.map(|column| vec![column]).collect();
        let candidates = given.into_iter().map(|own| if own.is_empty() { spare.clone() } else { vec![own] });
        let counted = |slots: Slots| (self.hits(data, &slots), slots);
        let all: Vec<_> = combinations(&candidates.collect::<Vec<_>>()).into_iter().map(counted).collect();
        let Some((most, best)) = all.iter().rev().filter(|own| own.0 > 0).max_by_key(|own| own.0) else {
            let error =
                Error::input(format!("no row here names any of this problem's {}", self.scheme.members));
            return Err(error.with_remedy(say!(
                "give an earlier result, or a table with the columns {}; or pass `--column FILE:TITLE={}`",
                listed(&self.scheme.titles),
                self.name_roles()[0]
            )));
        };
        let with_roles =
            |slots: &Slots| slots.iter().map(|own| own[0]).zip(self.name_roles()).collect::<Vec<_>>();
        let offer = |slots: &Slots| {
            Sentence::offer_of(
                with_roles(slots).into_iter().map(|(column, &role)| reading.offer(column, role)),
            )
        };
        let taken = best.concat().iter().map(|&own| called(reading, own)).collect::<Vec<_>>().join(" and ");
        let is_turned = |other: &Slots| other.iter().rev().eq(best);
        // Numbered agents, and two-way streets, can be read either way round. Without titles, the order stands.
        let is_rival = |(count, other): &&(usize, Slots)| {
            let is_close = if is_turned(other) { has_header && count == most } else { 2 * count >= *most };
            is_close && data.iter().any(|row| self.found(row, other) != self.found(row, best))
        };
        match all.iter().filter(is_rival).map(|own| &own.1).min_by_key(|other| is_turned(other)) {
            Some(other) if self.field.is_some() && !is_turned(other) => {
                let doubt = format!(
                    "it is not clear which of the {} in a row its amount is for",
                    self.scheme.members
                );
                let remedy =
                    say!("give `--least-from` a table with one in each row, or pass {}", offer(best));
                return Err(Error::input(doubt).with_remedy(remedy));
            }
            Some(other) => notes.doubt(say!(
                "the names are taken from {}, but could be read otherwise; pass {} or {}",
                taken,
                offer(best),
                offer(other)
            )),
            None if has_header || spare.len() > best.len() => {
                notes.note(format!("the names are taken from {taken}"))
            }
            None => {}
        }
        for (column, &role) in with_roles(best) {
            reading.guess(column, role, "its cells name members");
        }
        Ok(best.clone())
    }
}

impl Clues for Sought<'_> {
    fn roles(&self) -> &'static [Role] {
        use Role::{Cost, From, Id, Name, Period, Place, Places, To};
        let all: &[_] = match self.name_roles() {
            [From, _] => &[Cost, From, To, Id, Name],
            [_, _] if self.field.is_none() && self.scheme.is_of_pairs() => {
                return &[Name, Place, Places, Period, Id];
            }
            [_, _] => &[Cost, Name, Place, Id],
            _ => &[Cost, Name, Id],
        };
        &all[usize::from(self.field.is_none())..]
    }

    fn titles(&self, row: &Row<'_>, below: &[Row<'_>]) -> usize {
        usize::from(match self.field {
            Some(field) => titled_amounts(row, field).is_some(),
            None => {
                let is_heading =
                    |title: &str| self.scheme.is_of_pairs() && Heading::of(title, &self.periods).is_some();
                self.titled(row).is_some()
                    || naming_column(row).is_some_and(|own| self.holds_ids(below, own))
                    || row.filled().skip(1).any(is_heading)
                        && !is_heading(row.cell(0))
                        && !self.is_data(row, below)
                        && row.filled().any(|own| is_name(own) || own == "Differs")
            }
        })
    }

    fn is_data(&self, row: &Row<'_>, _: &[Row<'_>]) -> bool {
        let columns: Slots = (0..row.width().min(TRIED_COLUMNS)).map(|column| vec![column]).collect();
        let candidates = vec![columns; self.scheme.titles.len()];
        combinations(&candidates).iter().any(|slots| !self.found(row, slots).is_empty())
    }

    fn judge(&self, row: &Row<'_>, below: &[Row<'_>]) -> Verdict {
        match self.is_data(row, below) || below.is_empty() {
            true => Verdict::Data,
            false if below.iter().any(|row| self.is_data(row, &[])) => Verdict::Titles,
            false => Verdict::LikelyTitles,
        }
    }
}
