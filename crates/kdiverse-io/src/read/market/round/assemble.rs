//! The people, the places and the supervisors, linked by name.

use kdiverse::Preferences;

use super::offers;
use crate::error::refused_by_core;
use crate::read::market::fields::Marks;
use crate::read::market::link::Linked;
use crate::read::market::roster::{Entry, Roster};
use crate::read::market::side::Side;
use crate::read::market::{MarketOptions, capacities, link, titles};
use crate::read::unused::Unused;
use crate::text::number::is_number;
use crate::text::strings::{Interner, folded};
use crate::wording::{counted, listed, quoted};
use crate::{Error, NamedMarket, Names, Notes, Result, SideParts};

pub(super) enum Supervisors {
    Limits(Box<Roster>),
    Lists(Box<Side>),
}

pub(super) struct Parts {
    pub people: Side,
    /// Without them, the places are those that the people name.
    pub places: Option<Roster>,
    pub supervisors: Option<Supervisors>,
}

pub(super) fn assemble(
    Parts { mut people, places, supervisors }: Parts,
    options: &MarketOptions,
    notes: &mut Notes,
) -> Result<Linked> {
    if places.is_none() && people.mentions.len() == 0 {
        return Err(Error::input("nobody lists a place")
            .with_remedy("give each person's choices, or the places as --capacities"));
    }
    let mut places = places.unwrap_or_else(|| named_by(&people, notes));
    let of_people: Vec<Entry> = places.entries.extract_if(.., |entry| entry.side == Some(0)).collect();
    let mut side = side_of(&mut places, notes)?;
    let people_title = people.title.take().unwrap_or_else(|| "people".into());
    let place_title =
        side.title.take().filter(|title| *title != people_title).unwrap_or_else(|| "places".into());
    (people.title, side.title) = (Some(people_title), Some(place_title));

    let Linked { mut market, shown } = link::link([people, side], options, notes)?;
    market.terms.is_one_sided = true;
    if places.entries.iter().any(|entry| entry.minimum > 0) {
        if !options.is_assignment {
            capacities::refuse_minimums(&places)?;
        }
        market.terms.minimums = places.entries.iter().map(|entry| entry.minimum).collect();
    }
    if let Some(Supervisors::Limits(roster)) = &supervisors
        && places.entries.iter().all(|place| place.group.is_none())
    {
        notes
            .about(&roster.origin, |notes| offers::apply(roster, &mut places, &market.right_names, notes))?;
    }
    let market = supervised(market, &places, supervisors, options, notes)?;
    notes.about(&places.origin.clone(), |notes| {
        capacities::apply(
            Linked { market, shown },
            &Roster { entries: of_people, is_table: false, ..places },
            options,
            notes,
        )
    })
}

/// A place for each name in the lists. Names that differ only in letter case are one.
fn named_by(people: &Side, notes: &mut Notes) -> Roster {
    let (mut seen, mut entries) = (Interner::default(), Vec::new());
    for (name, &(line, column)) in people.mentions.texts().iter().zip(&people.mention_places) {
        if seen.intern(&folded(name)).1 {
            entries.push(Entry { name: name.into(), seats: 1, line, column, ..Entry::default() });
        }
    }
    notes.note(format!(
        "the places are the names in the lists, with one seat each unless --capacities says more ({}): {}",
        counted(entries.len(), "place"),
        listed(entries.iter().map(|entry| &entry.name))
    ));
    let is_person = |entry: &&Entry| !is_number(&entry.name) && people.agents.find(&entry.name).is_some();
    if entries.iter().filter(is_person).count() * 2 > entries.len() {
        notes.warn("most places have the name of one of the people; if two sides filled in this form, pass --split-by FIELD");
    }
    Roster { origin: people.origin.clone(), entries, ..Roster::default() }
}

/// A side whose agents list nobody. Rows that repeat an earlier one are dropped from the roster.
fn side_of(roster: &mut Roster, notes: &mut Notes) -> Result<Side> {
    let title = Some(roster.title.as_str())
        .filter(|title| !titles::is_generic(title) && !titles::is_capacity(title) && !titles::is_id(title));
    let (mut side, mut kept) =
        (Side::new(roster.origin.clone(), title, Unused::nothing()), Vec::<Entry>::new());
    side.marks = std::mem::take(&mut roster.marks);
    notes.about(&roster.origin, |notes| {
        for entry in roster.entries.drain(..) {
            let placed = |error: Error| error.at(entry.line).in_column(entry.column);
            let limits = |own: &Entry| (own.seats, own.minimum, own.group.clone(), own.group_seats);
            match side.agents.find(&crate::text::strings::cleaned(&entry.name)).map(|at| &kept[at as usize]) {
                _ if entry.name.is_empty() => return Err(placed(Error::input("the name is missing").with_remedy("fill it in, or delete the row"))),
                Some(earlier) if limits(earlier) == limits(&entry) => continue,
                Some(earlier) => {
                    let error = Error::about(&entry.name, format!("already has other limits, on {}", side.origin.place(earlier.line)));
                    return Err(placed(error.with_remedy("keep one of them; a place can have only one supervisor")));
                }
                None => side.agent(&entry.name, entry.line)?,
            }
            side.capacity(entry.seats);
            kept.push(entry);
        }
        if roster.has_unused_lists {
            notes.warn("the lists that rank the people are not used; kdiverse match uses them, if it is given no --priority");
        }
        Ok(())
    })?;
    roster.entries = kept;
    Ok(side)
}

/// The supervisors that the places name, each with the capacity that its rows give, if they do.
fn implied(places: &Roster) -> Result<Vec<Entry>> {
    let (mut seen, mut groups) = (Interner::default(), Vec::<Entry>::new());
    for (place, name) in places.entries.iter().filter_map(|place| Some((place, place.group.as_ref()?))) {
        let (at, is_new) = seen.intern(&folded(name));
        groups.extend(is_new.then(|| Entry {
            name: name.clone(),
            seats: u32::MAX,
            line: place.line,
            ..Entry::default()
        }));
        let group = &mut groups[at as usize];
        if let Some(seats) = place.group_seats {
            if group.group_seats.replace(seats).is_some_and(|earlier| earlier != seats) {
                let error = Error::about(name, "has another capacity in an earlier row")
                    .at(place.line)
                    .within(&places.origin);
                return Err(error.with_remedy("give each supervisor one capacity"));
            }
            group.seats = seats;
        }
    }
    Ok(groups)
}

fn supervised(
    mut market: NamedMarket,
    places: &Roster,
    given: Option<Supervisors>,
    options: &MarketOptions,
    notes: &mut Notes,
) -> Result<NamedMarket> {
    let (implied, is_given) = (implied(places)?, given.is_some());
    let has_column = implied.iter().any(|group| group.group_seats.is_some());
    let (mut side, has_lists) = match given {
        None if implied.is_empty() => return Ok(market),
        Some(_) if implied.is_empty() => {
            return Err(Error::input("there are supervisors, but nothing says whose each place is")
                .with_remedy("in the table of places for --capacities, title that column \"supervisor\"; or, for kdiverse assign or --priority, list each supervisor's places under \"projects\"")
                .within(&places.origin));
        }
        Some(Supervisors::Lists(side)) => (*side, true),
        Some(Supervisors::Limits(mut roster)) => (side_of(&mut roster, notes)?, false),
        None => {
            if !has_column {
                notes.about(&places.origin, |notes| {
                    notes.note(format!(
                        "{} is only shown, since the supervisors have no capacities; --groups FILE gives them",
                        quoted(&places.group_title)
                    ));
                    Ok(())
                })?;
            }
            let mut roster = Roster { origin: places.origin.clone(), entries: implied, ..Roster::default() };
            (side_of(&mut roster, notes)?, false)
        }
    };
    let (origin, has_capacities, marks) =
        (side.origin.clone(), side.has_capacities, std::mem::take(&mut side.marks));
    if !side.lists.entries.is_empty() && options.is_assignment {
        notes.warn("the supervisors' lists are not used; kdiverse match uses them");
    }
    let (lists, names) = link::link_to(side, &market.left_names, &market.titles[0], options, notes)?;
    let groups_rank = has_lists && !options.is_assignment;
    let group_of = group_of(places, &names, groups_rank)?;
    if is_given || has_column {
        notes.about(&places.origin, |notes| {
            warn_of_unsupervised(places, notes);
            Ok(())
        })?;
    }
    let lists = match is_given && has_column {
        true => with_column(lists, has_capacities, places, &group_of)?,
        false if has_capacities => lists,
        false => {
            return Err(Error::input("the supervisors have no capacities")
                .within(&origin)
                .with_remedy("add a column \"capacity\"; inf is no limit"));
        }
    };
    notes.about(&origin, |notes| add_vetoes(&mut market, &marks, &names, &group_of, options, notes))?;
    let title = Some(places.group_title.as_str()).filter(|title| !title.is_empty()).unwrap_or("supervisor");
    (market.terms.groups, market.terms.group_of) = (Some(SideParts::of(&lists, &names, title)), group_of);
    market.terms.groups_rank = groups_rank;
    Ok(market)
}

/// A blank lifts the supervisor's limit, and a merged cell leaves one in every row but its first.
fn warn_of_unsupervised(places: &Roster, notes: &mut Notes) {
    let mut blank =
        places.entries.iter().filter(|own| own.group.is_none() && !own.is_unsupervised).peekable();
    if blank.peek().is_none() {
        return;
    }
    let remedy = match (places.group_title.is_empty(), places.is_table, &places.origin.sheet) {
        (true, ..) => "List each for its supervisor, or for a further one whose capacity is inf",
        (_, false, _) => "Name each one's supervisor, or write null for none",
        (_, _, None) => "Name each one's supervisor, or write - for none",
        (_, _, Some(_)) => {
            "A merged cell counts only for its first row: name the supervisor in every row, or write - for none"
        }
    };
    notes.warn(format!(
        "these places have no supervisor, so they count towards nobody's capacity: {}. {remedy}",
        listed(blank.map(|place| &place.name))
    ));
}

fn group_of(places: &Roster, names: &Names, is_required: bool) -> Result<Vec<Option<u32>>> {
    let group = |place: &Entry| match &place.group {
        Some(name) => names.lookup(name).map(Some).ok_or_else(|| names.unmatched(name, "supervisor")),
        None if is_required => {
            Err(Error::about(&place.name, "has no supervisor, so nobody ranks the people for it")
                .with_remedy("name one"))
        }
        None => Ok(None),
    };
    places
        .entries
        .iter()
        .map(|place| group(place).map_err(|error| error.at(place.line).within(&places.origin)))
        .collect()
}

/// Takes the capacities that the places' rows give their supervisors. They must agree with any others.
fn with_column(
    lists: Preferences,
    has_capacities: bool,
    places: &Roster,
    group_of: &[Option<u32>],
) -> Result<Preferences> {
    let own = |group| if has_capacities { lists.capacity(group) } else { u32::MAX };
    let mut capacities: Vec<u32> = (0..lists.agent_count() as u32).map(own).collect();
    for (place, group) in places.entries.iter().zip(group_of) {
        let (Some(seats), Some(group)) = (place.group_seats, group) else { continue };
        if std::mem::replace(&mut capacities[*group as usize], seats) != seats && has_capacities {
            let error =
                Error::about(place.group.as_deref().unwrap_or_default(), "has another capacity in --groups");
            return Err(error.at(place.line).within(&places.origin).with_remedy("keep one of them"));
        }
    }
    lists.with_capacities(capacities).map_err(refused_by_core)
}

/// A supervisor's veto holds at all their places.
fn add_vetoes(
    market: &mut NamedMarket,
    marks: &Marks,
    names: &Names,
    group_of: &[Option<u32>],
    options: &MarketOptions,
    notes: &mut Notes,
) -> Result<()> {
    let mut vetoes =
        marks.vetoes([names, &market.left_names], &mut market.terms.veto_fields, options, notes)?;
    vetoes.sort_unstable();
    for (place, group) in (0..).zip(group_of).filter_map(|(place, &group)| Some((place, group?))) {
        let own =
            vetoes[vetoes.partition_point(|veto| veto.0 < group)..].iter().take_while(|veto| veto.0 == group);
        market.terms.vetoes.extend(own.map(|&(_, person)| (person, place)));
    }
    Ok(())
}
