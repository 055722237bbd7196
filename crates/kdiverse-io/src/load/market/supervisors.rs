//! The supervisors of a round: their capacities, their lists and their vetoes.

use kdiverse::Preferences;

use super::fields::Fields;
use super::link;
use super::roster::{Entry, Roster};
use super::side::Side;
use crate::error::refused_by_core;
use crate::options::market::MarketOptions;
use crate::sentence::say;
use crate::sniff::market::limits::is_noun;
use crate::text::strings::{Interner, cleaned, folded};
use crate::wording::{listed, quoted};
use crate::{Error, NamedMarket, Names, Notes, Result, SideParts};

pub(crate) enum Supervisors {
    Limits(Box<Roster>),
    Lists(Box<Side>),
}

/// A side whose agents list nobody. Entries that repeat an earlier one are dropped from the roster.
pub(super) fn side_of(roster: &mut Roster) -> Result<Side> {
    let title = Some(roster.title.as_str()).filter(|title| is_noun(title));
    let (mut side, mut kept) = (Side::new(roster.origin.clone(), title), Vec::<Entry>::new());
    side.fields = std::mem::take(&mut roster.fields);
    for entry in roster.entries.drain(..) {
        let placed = |error: Error| error.at(entry.line).in_column(entry.column).within(&roster.origin);
        if entry.name.is_empty() {
            return Err(placed(
                Error::input("the name is missing").with_remedy("fill it in, or delete the row"),
            ));
        } else if side
            .agents
            .find(&cleaned(&entry.name))
            .is_none_or(|at| kept[at as usize].limits() != entry.limits())
        {
            side.agent(&entry.name, entry.line)
                .map_err(|error| placed(error.with_remedy("keep one of them")))?;
            entry.seats.into_iter().for_each(|seats| side.capacity(seats));
            kept.push(entry);
        }
    }
    roster.entries = kept;
    Ok(side)
}

/// The supervisors that the places name, each with the capacity that its rows give, if they do.
fn implied(places: &Roster) -> Result<Vec<Entry>> {
    let (mut seen, mut groups) = (Interner::default(), Vec::<Entry>::new());
    for (place, name) in places.entries.iter().filter_map(|place| Some((place, place.group.as_ref()?))) {
        let (at, is_new) = seen.intern(&folded(name));
        groups.extend(is_new.then(|| Entry { seats: Some(u32::MAX), ..Entry::new(name, place.line) }));
        let group = &mut groups[at as usize];
        if let Some(seats) = place.group_seats {
            if group.group_seats.replace(seats).is_some_and(|earlier| earlier != seats) {
                let error = Error::about(name, "has another capacity in an earlier row")
                    .at(place.line)
                    .within(&places.origin);
                return Err(error.with_remedy("give each supervisor one capacity"));
            }
            group.seats = Some(seats);
        }
    }
    Ok(groups)
}

pub(super) fn supervised(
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
                .with_remedy(say!("name that column of the places with `--column TITLE=supervisor`; or, for `kdiverse assign` or `--priority`, the column that lists each supervisor's places with `--column TITLE=places`"))
                .within(&places.origin));
        }
        Some(Supervisors::Lists(side)) => (*side, true),
        Some(Supervisors::Limits(mut roster)) => {
            if roster.has_unused_lists {
                notes.doubt(say!("the lists that rank the people are not used; `kdiverse match` uses them, if it is given no `--priority`"));
            }
            (side_of(&mut roster)?, false)
        }
        None => {
            if !has_column {
                notes.about(&places.origin, |notes| {
                    notes.assume(say!("{} is only shown, since the supervisors have no capacities; `--groups FILE` gives them",
                        quoted(&places.group_title)
                    ));
                    Ok(())
                })?;
            }
            let mut roster = Roster::new(&places.origin, implied);
            (side_of(&mut roster)?, false)
        }
    };
    let (origin, has_capacities, fields) =
        (side.origin.clone(), side.has_capacities, std::mem::take(&mut side.fields));
    if !side.lists.entries.is_empty() && options.is_assignment {
        notes.doubt(say!("the supervisors' lists are not used; `kdiverse match` uses them"));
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
            return Err(Error::input("the supervisors have no capacities").within(&origin).with_remedy(
                say!("add a column of them, or name it with `--column TITLE=capacity`; inf is no limit"),
            ));
        }
    };
    notes.about(&origin, |notes| add_vetoes(&mut market, &fields, &names, &group_of, options, notes))?;
    let title = Some(places.group_title.as_str()).filter(|title| !title.is_empty()).unwrap_or("supervisor");
    (market.terms.groups, market.terms.group_of) = (Some(SideParts::of(&lists, &names, title)), group_of);
    market.terms.groups_rank = groups_rank;
    Ok(market)
}

/// A blank lifts the supervisor's limit.
fn warn_of_unsupervised(places: &Roster, notes: &mut Notes) {
    let mut blank =
        places.entries.iter().filter(|own| own.group.is_none() && !own.is_unsupervised).peekable();
    if blank.peek().is_none() {
        return;
    }
    let remedy = match (places.group_title.is_empty(), places.is_table) {
        (true, _) => "List each for its supervisor, or for a further one whose capacity is inf",
        (_, false) => "Name each one's supervisor, or write null for none",
        (_, true) => "Name each one's supervisor, or write - for none",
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
            let error = Error::about(
                place.group.as_deref().unwrap_or_default(),
                say!("has another capacity in `--groups`"),
            );
            return Err(error.at(place.line).within(&places.origin).with_remedy("keep one of them"));
        }
    }
    lists.with_capacities(capacities).map_err(refused_by_core)
}

/// A supervisor's veto holds at all their places.
fn add_vetoes(
    market: &mut NamedMarket,
    fields: &Fields,
    names: &Names,
    group_of: &[Option<u32>],
    options: &MarketOptions,
    notes: &mut Notes,
) -> Result<()> {
    let mut vetoes =
        fields.vetoes([names, &market.left_names], &mut market.terms.veto_fields, options, notes)?;
    vetoes.sort_unstable();
    for (place, group) in (0..).zip(group_of).filter_map(|(place, &group)| Some((place, group?))) {
        let own =
            vetoes[vetoes.partition_point(|veto| veto.0 < group)..].iter().take_while(|veto| veto.0 == group);
        market.terms.vetoes.extend(own.map(|&(_, person)| (person, place)));
    }
    Ok(())
}
