//! The people, the places and the supervisors of a round, linked by name.

use super::link::{self, Linked};
use super::roster::{Entry, Roster};
use super::side::{Side, warn_of_blanks};
pub(crate) use super::supervisors::Supervisors;
use super::supervisors::{side_of, supervised};
use super::{capacities, offers, periods};
use crate::options::market::MarketOptions;
use crate::sentence::say;
use crate::text::number::is_number;
use crate::text::strings::{Interner, cleaned, folded, slips};
use crate::wording::{MOST_EXAMPLES, counted, listed, quoted};
use crate::{Error, Notes, Result};

/// Without `places`, they are those that the people name.
pub(crate) fn assemble(
    mut people: Side,
    places: Option<Roster>,
    supervisors: Option<Supervisors>,
    options: &MarketOptions,
    notes: &mut Notes,
) -> Result<Linked> {
    if places.is_none() && people.mentions.len() == 0 {
        return Err(Error::input("nobody lists a place")
            .with_remedy(say!("give each person's choices, or the places as `--capacities`; `--inspect` shows which columns are read")));
    }
    let mut places = places.unwrap_or_else(|| named_by(&people, options, notes));
    mark_people(&mut places, &people, notes)?;
    let of_people: Vec<Entry> = places.entries.extract_if(.., |entry| entry.side == Some(0)).collect();
    let offers = notes.about(&places.origin.clone(), |notes| {
        fill_seats(&mut places, options, notes);
        periods::offers(&mut places, &people.periods, notes)
    })?;
    let mut side = side_of(&mut places)?;
    let people_title = people.title.take().unwrap_or_else(|| "people".into());
    let place_title =
        side.title.take().filter(|title| *title != people_title).unwrap_or_else(|| "places".into());
    (people.title, side.title) = (Some(people_title), Some(place_title));

    let Linked { mut market, shown } = link::link([people, side], options, notes)?;
    (market.terms.is_one_sided, market.terms.offers) = (true, offers);
    periods::refuse_idle_pins(&market)?;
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

/// Gives the usual number of seats to the places that have none.
fn fill_seats(places: &mut Roster, options: &MarketOptions, notes: &mut Notes) {
    let blank: Vec<_> = places.entries.iter_mut().filter(|own| own.seats.is_none()).collect();
    if places.has_capacities && options.seats.is_none() && !blank.is_empty() {
        warn_of_blanks(blank.iter().map(|own| &own.name), 1, notes);
    }
    blank.into_iter().for_each(|own| own.seats = Some(options.seats.unwrap_or(1)));
}

/// A place for each name in the lists. Names that differ only in letter case are one.
fn named_by(people: &Side, options: &MarketOptions, notes: &mut Notes) -> Roster {
    let (mut seen, mut entries) = (Interner::default(), Vec::new());
    let mut place_of = Vec::new();
    for (name, &(line, column)) in people.mentions.texts().iter().zip(&people.mention_places) {
        let (place, is_new) = seen.intern(&folded(name));
        entries.extend(is_new.then(|| Entry { column, ..Entry::new(name, line) }));
        place_of.push(place as usize);
    }
    let mut counts = vec![0; entries.len()];
    people.lists.entries.iter().for_each(|&mention| counts[place_of[mention as usize]] += 1);
    notes.assume(say!(
        "the places are the names in the lists, with {} ({}): {}",
        options.on_seats(),
        counted(entries.len(), "place"),
        listed(entries.iter().map(|entry| &entry.name))
    ));
    let is_person = |entry: &&Entry| !is_number(&entry.name) && people.agents.find(&entry.name).is_some();
    if entries.iter().filter(is_person).count() * 2 > entries.len() && !people.is_stated {
        notes.doubt(say!("most places have the name of one of the people; if two sides filled in this form, pass `--split-by FIELD`"));
    }
    warn_of_slips(&entries, &counts, notes);
    Roster::new(&people.origin, entries)
}

/// Warns of each place that hardly anyone lists, and that is spelled almost as one that many do.
fn warn_of_slips(places: &[Entry], counts: &[usize], notes: &mut Notes) {
    const MOST_FOR_A_SLIP: usize = 2;
    let named = |is_rare: bool| {
        let fits = move |count: usize| match is_rare {
            true => (1..=MOST_FOR_A_SLIP).contains(&count),
            false => count > 2 * MOST_FOR_A_SLIP,
        };
        places.iter().zip(counts).filter(move |own| fits(*own.1)).map(|own| own.0.name.as_str())
    };
    for (rare, usual) in slips(named(true), named(false)).into_iter().take(MOST_EXAMPLES) {
        let (rare, usual) = (quoted(rare), quoted(usual));
        notes.warn(format!(
            "{rare}, which hardly anyone lists, counts as a place of its own; if it means {usual}, correct it in the file"
        ));
    }
}

/// Marks the entries that are people, as in one table of capacities for both sides.
fn mark_people(places: &mut Roster, people: &Side, notes: &mut Notes) -> Result<()> {
    let mentioned: std::collections::HashSet<_> = people.mentions.texts().iter().map(folded).collect();
    let is_person = |own: &&mut Entry| {
        own.side.is_none()
            && !is_number(&own.name)
            && people.agents.find(&cleaned(&own.name)).is_some()
            && !mentioned.contains(&folded(&own.name))
    };
    let marked: Vec<_> = places.entries.iter_mut().filter(is_person).collect();
    notes.about(&places.origin, |notes| {
        if !marked.is_empty() {
            let names = listed(marked.iter().map(|own| &own.name));
            notes.assume(say!("these are people whom nobody lists, so their capacities are how many places they take: {}; a column such as `--column TITLE=side` says otherwise", names));
        }
        marked.into_iter().for_each(|own| own.side = Some(0));
        Ok(())
    })
}
