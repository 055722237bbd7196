//! A table or a mapping of names and their limits: capacities, and for places also minimums and supervisors.

use super::fields::Marks;
use super::shown::Shown;
use super::side::seats;
use super::{MarketFormat, MarketOptions, as_document, concerns, titles};
use crate::error::Origin;
use crate::read::unused::{Field, Unused};
use crate::text::document::{Document, Kind, Value};
use crate::text::number::{is_missing, is_number};
use crate::text::strings::{did_you_mean, folded};
use crate::text::table::{
    Extent, Fate, MOST_TITLE_ROWS, Row, Sheet, Table, has_word, is_numeric_column, sheet_sample, title_key,
};
use crate::wording::quoted;
use crate::{Error, Notes, Result, Source};

#[derive(Default)]
pub(super) struct Entry {
    pub name: String,
    pub seats: u32,
    pub minimum: u32,
    pub group: Option<String>,
    /// Whether the file says outright that it has none.
    pub is_unsupervised: bool,
    /// For a supervisor, the cell that lists their places.
    pub places: String,
    /// The capacity of that group, where each row repeats it.
    pub group_seats: Option<u32>,
    pub line: u32,
    pub column: Option<usize>,
    /// The side, where the file says.
    pub side: Option<usize>,
}

#[derive(Default)]
pub(super) struct Roster {
    pub origin: Origin,
    pub entries: Vec<Entry>,
    /// The titles of the names, of the minimums and of the supervisors. Each may be blank.
    pub title: String,
    pub minimum_title: String,
    pub group_title: String,
    pub is_table: bool,
    /// Whether it also ranks the people, which a roster has no use for.
    pub has_unused_lists: bool,
    pub marks: Marks,
}

/// Whose limits a roster holds.
#[derive(Clone, Copy, PartialEq)]
pub(super) enum Whose<'a> {
    /// Those of either side of a market, whose sides have these titles.
    Agents([&'a str; 2]),
    Places,
    Supervisors,
}

impl Whose<'_> {
    /// The side that a title such as "hospital_capacities" or "SchoolID" points to.
    pub fn side_titled(self, title: &str) -> Option<usize> {
        let (key, sides) = (title_key(title), self.sides());
        let points_to = |side: usize| {
            let own = title_key(sides[side]);
            let stem = own
                .trim_end_matches("preferences")
                .trim_end_matches("prefs")
                .trim_end_matches("id")
                .trim_end_matches('s');
            key == own || key == ["left", "right"][side] || stem.len() > 2 && key.contains(stem)
        };
        let exact = sides.iter().position(|own| folded(own) == folded(title));
        exact.or(match (points_to(0), points_to(1)) {
            (true, false) => Some(0),
            (false, true) => Some(1),
            _ => None,
        })
    }

    fn sides(&self) -> [&str; 2] {
        if let Self::Agents(titles) = self { *titles } else { ["people", "places"] }
    }

    fn side(self, title: &str) -> Result<usize> {
        let unknown = || {
            Error::about(title, "is not a side of the market")
                .with_remedy(did_you_mean(title, self.sides().into_iter()))
        };
        self.side_titled(title).ok_or_else(unknown)
    }
}

/// The parsed document, if the text is JSON, YAML or lines such as "North: 2".
pub(super) fn document<'a>(text: &'a str, source: &Source) -> Option<Result<Document<'a>>> {
    let is_pair = |line: &str| line.rsplit_once(": ").is_some_and(|(_, value)| is_number(value.trim()));
    let is_pairs = text.lines().all(|line| line.trim().is_empty() || is_pair(line));
    as_document(text, source, is_pairs.then_some(MarketFormat::Yaml))
}

/// Whether a value is a place's limits, such as `{"capacity": 2, "lecturer": 1}`.
pub(super) fn is_record(value: Value<'_>) -> bool {
    let is_limit =
        |title: &str| titles::is_capacity_key(title) || titles::is_minimum(title) || titles::is_group(title);
    value.entries().any(|(key, own)| is_limit(key.text()) && own.kind() != Kind::Map)
}

/// `{"hospitals": {"city": 2}}`, or just `{"city": 2}`. A place may have a record in place of its capacity.
pub(super) fn from_mapping(
    map: Value<'_>,
    title: &str,
    whose: Whose<'_>,
    source: &Source,
    options: &MarketOptions,
) -> Result<Roster> {
    let mut roster = Roster { origin: source.origin(), title: title.into(), ..Roster::default() };
    let has_records = !matches!(whose, Whose::Agents(_));
    for (key, value) in map.expect(Kind::Map, "a mapping of names to capacities")?.entries() {
        // A place may well be called "Workplace".
        let is_side = match whose {
            Whose::Agents(_) => whose.side_titled(key.text()).is_some(),
            _ => ["left", "right", "people", "places"].contains(&key.text()) && !is_record(value),
        };
        if value.kind() == Kind::Map && (is_side || !has_records) {
            let side = whose.side(key.text()).map_err(|error| error.at(key.line()))?;
            for (name, value) in value.entries() {
                roster.add(name, value, Some(side), whose, options)?;
            }
        } else if value.kind() != Kind::Null || !is_side {
            roster.add(key, value, None, whose, options)?;
        }
    }
    Ok(roster)
}

impl Roster {
    fn add(
        &mut self,
        name: Value<'_>,
        value: Value<'_>,
        side: Option<usize>,
        whose: Whose<'_>,
        options: &MarketOptions,
    ) -> Result<()> {
        let number = |value: Value<'_>| seats(value.cell()).map_err(|error| error.at(value.line()));
        let seats = if whose == Whose::Supervisors { u32::MAX } else { 1 };
        let mut entry =
            Entry { name: name.name()?.into(), seats, line: name.line(), side, ..Entry::default() };
        if value.kind() != Kind::Map || matches!(whose, Whose::Agents(_)) {
            self.entries.push(Entry { seats: number(value)?, ..entry });
            return Ok(());
        }
        let (is_seats, mut has_seats) =
            (|title| titles::is_capacity_key(title) || titles::is_maximum(title), false);
        for (key, own) in value.entries() {
            let is_shown = whose == Whose::Places && self.marks.shown.take(&entry.name, key, own, options);
            match key.text() {
                title if options.text.ignores(title) => {}
                _ if self.marks.take(&entry.name, key, own, options)? => {}
                title if titles::is_supervisors_capacity(title) && whose == Whose::Places => {
                    entry.group_seats = Some(number(own)?);
                }
                title if is_seats(title) && !std::mem::replace(&mut has_seats, true) => {
                    entry.seats = number(own)?
                }
                title if titles::is_minimum(title) && whose == Whose::Places => {
                    (entry.minimum, self.minimum_title) = (number(own)?, title.into());
                }
                title if titles::is_group(title) && whose == Whose::Places => {
                    entry.group = (own.kind() != Kind::Null).then(|| own.name()).transpose()?.map(Into::into);
                    (entry.is_unsupervised, self.group_title) = (entry.group.is_none(), title.into());
                }
                "preferences" if whose == Whose::Supervisors => self.has_unused_lists = true,
                title if is_shown && concerns::of(&Field::titled(title)).is_none() => {}
                title => {
                    let known = if whose == Whose::Places {
                        "\"capacity\", \"minimum\" and \"supervisor\""
                    } else {
                        "\"capacity\""
                    };
                    return Err(Error::about(title, "is not a key that is read here")
                        .at(key.line())
                        .with_remedy(format!(
                            "the keys are {known}; to go without this one, pass --ignore {}",
                            quoted(title)
                        )));
                }
            }
        }
        if entry.group_seats.is_some() && entry.group.is_none() {
            let error = Error::about(&entry.name, "has a supervisor's capacity, but no supervisor");
            return Err(error.at(entry.line).with_remedy("add a key \"supervisor\""));
        }
        self.entries.push(entry);
        Ok(())
    }
}

fn header<'a, 'b>(sample: &'b [Row<'a>]) -> Option<&'b Row<'a>> {
    let is_header = |row: &&Row<'_>| {
        let is_limit = |title: &str| titles::is_capacity(title) || titles::is_minimum(title);
        row.filled().count() > 1 && row.iter().any(is_limit) && !row.iter().any(is_number)
    };
    sample.iter().take(MOST_TITLE_ROWS).rfind(is_header)
}

/// Whether a sheet holds limits and no lists.
pub(super) fn fits(sheet: &Sheet) -> bool {
    let sample = sheet_sample(sheet);
    let is_extra = |title: &&str| titles::is_minimum(title) || titles::is_group(title);
    let is_narrow = |row: &Row<'_>| {
        row.filled().filter(|title| !is_extra(title)).count() <= 3 && !row.iter().any(titles::is_choice)
    };
    header(&sample)
        .map_or_else(|| titles::is_capacity(sheet.name()) && sample.iter().all(is_narrow), is_narrow)
}

/// Where a table has what.
struct Columns {
    name: usize,
    capacity: Option<usize>,
    minimum: Option<usize>,
    group: Option<usize>,
    group_capacity: Option<usize>,
    places: Option<usize>,
    side: Option<usize>,
}

impl Columns {
    fn find(
        header: &Row<'_>,
        data: &[Row<'_>],
        whose: Whose<'_>,
        is_known: &dyn Fn(&str) -> bool,
        notes: &mut Notes,
    ) -> Result<Self> {
        let width = data.iter().map(Row::width).max().unwrap_or(0).min(1000);
        let known = |column: usize| data.iter().filter(|row| is_known(row.cell(column))).count();
        let titled = titles::capacity_column(header, |_| true).or_else(|| {
            header
                .position(titles::is_maximum)
                .or_else(|| header.position(titles::is_size))
                .filter(|_| !matches!(whose, Whose::Agents(_)))
        });
        let minimum = header.position(titles::is_minimum).filter(|_| whose != Whose::Supervisors);
        let is_index = |column: usize| header.width() > 0 && width > 2 && header.cell(column).is_empty();
        let may_be_name = |&column: &usize| ![titled, minimum].contains(&Some(column)) && !is_index(column);
        let is_list =
            |column: usize| !matches!(whose, Whose::Agents(_)) && titles::is_choice(header.cell(column));
        let name =
            (0..width).rev().filter(may_be_name).max_by_key(|&column| (!is_list(column), known(column)));

        let about_groups = |is_wanted: &dyn Fn(&str) -> bool| {
            let columns =
                || (0..header.width()).filter(|&column| ![name, titled, minimum].contains(&Some(column)));
            let about = |word| {
                columns().find(|&own| has_word(header.cell(own), &[word]) && is_wanted(header.cell(own)))
            };
            titles::SUPERVISORS.into_iter().find_map(about).filter(|_| whose == Whose::Places)
        };
        let group = about_groups(&titles::is_group);
        let group_capacity = about_groups(&titles::is_supervisors_capacity).filter(|_| group.is_some());
        // If the places name their supervisors, a column "Projects" adds nothing, and may be a count.
        let lists_places = whose == Whose::Supervisors && name.is_some_and(|column| known(column) == 0);
        let places =
            header.position(titles::is_places).filter(|&column| lists_places && Some(column) != name);
        let mut numeric = (0..width).filter(|&column| {
            ![name, minimum, group, places].contains(&Some(column))
                && !is_index(column)
                && concerns::of(&Field::titled(header.cell(column))).is_none()
                && (width == 2 || is_numeric_column(data, column))
        });
        if let Some(title) = titled
            .map(|column| header.cell(column))
            .filter(|title| titles::is_size(title) && !titles::is_capacity(title))
        {
            notes.note(format!("{} is taken as the most that each can take", quoted(title)));
        }
        let (first, second) = (numeric.next(), numeric.next());
        let capacity = titled.or(first.filter(|_| second.is_none()));
        let has_one_seat_each = whose == Whose::Places && first.is_none();
        let Some(name) = name.filter(|_| capacity.is_some() || has_one_seat_each) else {
            return Err(Error::input("it is not clear which columns hold the names and the capacities")
                .with_remedy("give the table the titles name and capacity"));
        };
        match capacity.map(|column| header.cell(column)) {
            None => notes.warn("no column holds capacities, so each place has one seat; if that is wrong, add a column \"capacity\""),
            Some(title) if titled.is_none() && !is_missing(title) && !is_number(title) => {
                let title = quoted(title);
                match whose {
                    Whose::Agents(_) => notes.note(format!("{title} is taken as the capacities")),
                    _ => notes.warn(format!("{title} is taken as the capacities; if it is, title it \"capacity\", and if not, pass --ignore {title}")),
                }
            }
            _ => {}
        }
        Ok(Self { name, capacity, minimum, group, group_capacity, places, side: header.titled(&["side"]) })
    }

    fn entry(&self, row: &Row<'_>, whose: Whose<'_>) -> Result<Entry> {
        let number = |column: usize| seats(row.cell(column)).map_err(|error| error.in_column(column));
        let filled = |column: Option<usize>| column.filter(|&own| !is_missing(row.cell(own)));
        Ok(Entry {
            name: row.cell(self.name).into(),
            side: self.side.map(|column| whose.side(row.cell(column))).transpose()?,
            seats: self.capacity.map_or(Ok(1), number)?,
            minimum: filled(self.minimum).map_or(Ok(0), number)?,
            group: self
                .group
                .map(|column| row.cell(column))
                .filter(|name| !matches!(*name, "" | "-"))
                .map(Into::into),
            is_unsupervised: self.group.is_some_and(|column| row.cell(column) == "-"),
            places: self.places.map_or("", |column| row.cell(column)).into(),
            group_seats: filled(self.group_capacity).map(number).transpose()?,
            line: row.line,
            column: Some(self.name),
        })
    }
}

/// `is_known` says whether a cell of the first rows is a name that the other tables have.
pub(super) fn from_table(
    table: &Table<'_>,
    whose: Whose<'_>,
    is_known: &dyn Fn(&str) -> bool,
    options: &MarketOptions,
    notes: &mut Notes,
) -> Result<Roster> {
    let sample = table.sample()?;
    let start = match header(&sample) {
        Some(header) => sample.partition_point(|row| row.line <= header.line),
        // pandas writes a series without a name under the titles "" and "0".
        None if sample.len() > 1 && sample[0].iter().eq(["", "0"]) => 1,
        None => sample
            .iter()
            .take_while(|row| !row.iter().skip(1).any(is_number) && !row.iter().any(is_known))
            .count(),
    };
    let is_units =
        |row: &&Row<'_>| row.cell(0).is_empty() && !row.iter().any(|cell| is_number(cell) || is_known(cell));
    let (blank, data) =
        (Row::default(), &sample[start + sample[start..].iter().take_while(is_units).count()..]);
    let header = start.checked_sub(1).map_or(&blank, |above| &sample[above]);
    let columns = Columns::find(header, data, whose, is_known, notes)?;
    table.note_rows_above(&sample, (start > 0).then_some(header.line), data, notes);
    table.set_name_columns(&[Some(columns.name)]);
    let Columns { name, capacity, minimum, group, group_capacity, places, side } = columns;
    let is_list =
        |column: &usize| !matches!(whose, Whose::Agents(_)) && titles::is_choice(header.cell(*column));
    let lists: Vec<usize> = (0..header.width()).filter(is_list).collect();
    let used = [Some(name), capacity, minimum, group, group_capacity, places, side].into_iter().flatten();
    let concern = if matches!(whose, Whose::Agents(_)) { concerns::of } else { concerns::beside_limits };
    let shown =
        if whose == Whose::Supervisors { Shown::default() } else { Shown::of(table, header, name, options)? };
    shown.report(Unused::columns(header, data, used.chain(lists.iter().copied())), concern, notes);

    let (extent, mut entries) =
        (Extent { titles: header, first_line: data[0].line, data, starts_with_names: name == 0 }, Vec::new());
    table.for_each_record(&extent, notes, |row| {
        if row.is_footer() && !is_known(row.cell(name)) {
            return Ok(if row.is_total() { Fate::Total } else { Fate::Footer });
        }
        if header.width() > 1 {
            row.check_fits(header)?;
        }
        entries.push(columns.entry(row, whose)?);
        Ok(Fate::Read)
    })?;
    let [title, minimum_title, group_title] =
        [Some(name), minimum, group].map(|column| column.map_or("", |own| header.cell(own)).into());
    let (origin, mut marks) = (table.origin.clone(), Marks::of(table, Some(name), data[0].line)?);
    marks.shown = shown;
    Ok(Roster {
        origin,
        entries,
        title,
        minimum_title,
        group_title,
        is_table: true,
        has_unused_lists: !lists.is_empty(),
        marks,
    })
}
