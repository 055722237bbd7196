//! Capacities that are given apart from the lists, for either side.

use std::collections::HashMap;

use super::link::Linked;
use super::roster::{Entry, Roster, side_called};
use crate::error::refused_by_core;
use crate::options::market::MarketOptions;
use crate::sentence::say;
use crate::sniff::market::concerns::lower_quota;
use crate::wording::{counted, listed, quoted};
use crate::{Error, NamedMarket, Notes, Result};

pub(super) fn refuse_minimums(roster: &Roster) -> Result<()> {
    match roster.entries.iter().find(|entry| entry.minimum > 0) {
        Some(entry) => Err(lower_quota(&roster.minimum_title).at(entry.line).within(&roster.origin)),
        None => Ok(()),
    }
}

/// The side that gets a name which both sides have.
fn favoured_side(market: &NamedMarket, entries: &[Entry], title: &str) -> Option<usize> {
    let evidence = market.names().map(|names| {
        let found = entries.iter().map(|entry| names.find(&entry.name));
        (found.filter(|found| found.index().is_some()).count(), names.len() == entries.len())
    });
    side_called(market.titles(), title)
        .ok()
        .or((evidence[0] != evidence[1]).then_some(usize::from(evidence[1] > evidence[0])))
}

pub(crate) fn apply(
    Linked { mut market, mut shown }: Linked,
    roster: &Roster,
    options: &MarketOptions,
    notes: &mut Notes,
) -> Result<Linked> {
    if !options.is_assignment {
        refuse_minimums(roster)?;
    }
    let (usual, stated) =
        (options.usual_capacities(market.terms.periods.len()), [options.takes, options.seats]);
    let entries = &roster.entries;
    let favoured = favoured_side(&market, entries, &roster.title);
    let mut given = market.names().map(|names| vec![None; names.len()]);
    let (mut skipped, mut shared, mut agent_on_line) = (Vec::new(), None, HashMap::new());
    for entry in entries {
        let placed = |error: Error| error.at(entry.line).in_column(entry.column);
        let on = |side: usize| Some((side, market.names()[side].find(&entry.name).index()?));
        let first = entry.side.or(favoured).unwrap_or(1);
        let second = on(1 - first).filter(|_| entry.side.is_none());
        if second.is_some() && on(first).is_some() && favoured.is_none() {
            shared.get_or_insert(&entry.name);
        }
        match on(first).or(second) {
            Some((side, agent)) => {
                agent_on_line.extend((!options.text.shown.is_empty()).then_some((entry.line, (side, agent))));
                if entry.minimum > 0 {
                    let minimums = if side == 0 {
                        &mut market.terms.people_minimums
                    } else {
                        &mut market.terms.minimums
                    };
                    minimums.resize(given[side].len(), 0);
                    minimums[agent as usize] = entry.minimum;
                }
                let seats = entry.seats.unwrap_or(market.preferences()[side].capacity(agent));
                if let Some((_, line)) =
                    given[side][agent as usize].replace((seats, entry.line)).filter(|old| old.0 != seats)
                {
                    let error =
                        Error::about(&entry.name, format!("already has another capacity, on line {line}"));
                    return Err(placed(error.with_remedy("keep one of them")));
                }
            }
            None if options.skip_unknown => skipped.push(&entry.name),
            None => return Err(placed(market.names()[first].unmatched(&entry.name, "name"))),
        }
    }
    if let Some(name) = shared {
        notes.warn(format!("both sides have names such as {}; the right side gets the capacities, unless a \"side\" column or key says otherwise", quoted(name)));
    }
    if !skipped.is_empty() {
        notes.warn(format!(
            "skipped the capacities of {} belonging to nobody: {}",
            counted(skipped.len(), "name"),
            listed(skipped)
        ));
    }
    for side in (0..2).filter(|&side| given[side].iter().any(Option::is_some)) {
        let agent = |_: &str, line| agent_on_line.get(&line).filter(|own| own.0 == side).map(|own| own.1);
        shown.add(&roster.fields, side, given[side].len(), agent)?;
    }
    let mut updated = |lists: kdiverse::Preferences, side: usize, names: &crate::Names| {
        if given[side].iter().all(Option::is_none) {
            return Ok(lists);
        }
        let agents = (0..).zip(&given[side]);
        let mut unlisted = agents
            .clone()
            .filter(|&(agent, given)| given.is_none() && lists.capacity(agent) == usual[side])
            .peekable();
        if roster.is_table && unlisted.peek().is_some() {
            let otherwise = match side {
                _ if !options.is_assignment || stated[side].is_some() => say!(""),
                0 => say!(", unless `--takes` says otherwise"),
                _ => say!(", unless `--seats` says otherwise"),
            };
            notes.assume(say!(
                "these are not in the table, so their capacity is {}{}: {}",
                usual[side],
                otherwise,
                listed(unlisted.map(|(agent, _)| names.get(agent)))
            ));
        }
        let capacities =
            agents.map(|(agent, given)| given.map_or(lists.capacity(agent), |(seats, _)| seats)).collect();
        lists.with_capacities(capacities).map_err(refused_by_core)
    };
    market.left = updated(market.left, 0, &market.left_names)?;
    market.right = updated(market.right, 1, &market.right_names)?;
    Ok(Linked { market, shown })
}
