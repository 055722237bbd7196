//! From a named market and its terms to the round that is solved.

use kdiverse::{Preferences, Round};

use super::lot::tickets;
use crate::explain::explain;
use crate::problems::pairs::{capacities, on_dropped};
use crate::problems::unlisted::{completed, completed_ranks, extended, last_ranks, with_last_tie};
use crate::sentence::say;
use crate::wording::{counted, listed, quoted};
use crate::{Error, ErrorKind, NamedMarket, Names, Notes, Result};

/// A person, a place and a rank.
pub(super) type Choice = (u32, u32, u32);

/// A person, a place, a period, a rank and a score.
pub(super) type Wish = (u32, u32, u32, u32, i128);

/// Whether the round has pairs that are on nobody's list.
pub(super) fn has_unlisted(named: &NamedMarket) -> bool {
    named.terms.unlisted_last || named.terms.pins.iter().any(|pin| !named.left.list(pin.0).contains(&pin.1))
}

/// The worst rank that anyone wrote.
pub(super) fn last_rank(lists: &Preferences, named: &NamedMarket) -> u32 {
    let by_tiers = || last_ranks(lists, named.right.agent_count()).into_iter().max();
    named.terms.ranks.iter().copied().max().or_else(by_tiers).unwrap_or(0)
}

/// Also gives the choices that a veto takes out.
pub(super) fn build(named: &NamedMarket, seed: Option<u64>) -> Result<(Round, Vec<Choice>)> {
    let NamedMarket { left, right, terms, .. } = named;
    if let Some(&(person, place, _)) = terms.pins.iter().find(|pin| terms.is_vetoed(pin.0, pin.1)) {
        let [person, place] =
            [named.left_names.get(person), named.right_names.get(place)].map(|own| quoted(&own));
        let message = format!("{person} is pinned to {place}, but a veto rules that pair out");
        return Err(Error::new(ErrorKind::NoSolution, message).with_remedy("drop the pin or the veto"));
    }
    let pins = &terms.pins;
    let pins_of = |person: u32| {
        pins[pins.partition_point(|pin| pin.0 < person)..].iter().take_while(move |pin| pin.0 == person)
    };
    let lists = match terms.unlisted_last {
        true => completed(left, right.agent_count())?,
        false if has_unlisted(named) => {
            with_last_tie(left, right.agent_count(), |own| pins_of(own).map(|pin| pin.1))?
        }
        false => left.clone(),
    };
    let ranks = (!terms.ranks.is_empty()).then(|| completed_ranks(&terms.ranks, left, &lists)).transpose()?;
    let lowest = |own: &[i128]| Ok(own.iter().copied().min().unwrap_or(0));
    let scores =
        terms.scores.as_ref().map(|(scores, _)| extended(scores, left, &lists, lowest)).transpose()?;
    let wishes = (!terms.entry_periods.is_empty()).then(|| {
        let by_person = (0..).zip(written_wishes(named));
        by_person
            .flat_map(|(person, own)| with_unlisted(own, person, &lists, pins_of(person), named))
            .collect()
    });
    let round = assembled(named, lists, ranks, scores, wishes, seed).map_err(explain)?;
    if terms.vetoes.is_empty() {
        return Ok((round, Vec::new()));
    }
    let chosen = terms.vetoes.iter().filter(|own| left.list(own.0).contains(&own.1));
    let vetoed = chosen
        .filter_map(|&(person, place)| Some((person, place, round.rank(round.find_pair(person, place)?))));
    let vetoed = vetoed.collect();
    Ok((round.without(|person, place| terms.is_vetoed(person, place)), vetoed))
}

fn assembled(
    named: &NamedMarket,
    lists: Preferences,
    ranks: Option<Vec<u32>>,
    scores: Option<Vec<i128>>,
    wishes: Option<Vec<Wish>>,
    seed: Option<u64>,
) -> kdiverse::Result<Round> {
    let terms = &named.terms;
    let filled = |values: &Vec<u32>| (!values.is_empty()).then(|| values.clone());
    let mut round = Round::new(lists, capacities(&named.right))?;
    round = ranks.into_iter().try_fold(round, Round::with_ranks)?;
    round = scores.into_iter().try_fold(round, Round::with_scores)?;
    round = filled(&terms.minimums).into_iter().try_fold(round, Round::with_minimums)?;
    round = filled(&terms.people_minimums).into_iter().try_fold(round, Round::with_people_minimums)?;
    if let Some(groups) = &terms.groups {
        round = round.with_groups(terms.group_of.clone(), groups.capacities.clone())?;
    }
    if !terms.periods.is_empty() {
        round = round.with_periods(terms.periods.len() as u32, terms.offers.clone())?;
    }
    round = wishes.into_iter().try_fold(round, Round::with_wishes_by_period)?;
    round = round.with_pins(terms.pins.clone())?.with_plan(terms.plan.clone())?;
    if let Some(seed) = seed {
        let is_blank = |person: u32| terms.unlisted_last && named.left.list(person).is_empty();
        round =
            round.with_blank_forms((0..named.left.agent_count() as u32).map(is_blank).collect())?.with_lot(
                tickets(seed, "person", &named.left_names),
                tickets(seed, "place", &named.right_names),
                tickets(seed, "period", &Names::verbatim(&terms.periods)),
            )?;
    }
    Ok(round)
}

/// Each person's lists by period, as they were written.
pub(super) fn written_wishes(named: &NamedMarket) -> impl Iterator<Item = Vec<Wish>> {
    let (terms, mut entry) = (&named.terms, 0);
    (0..named.left.agent_count() as u32).map(move |person| {
        let wish = |&place: &u32| {
            let score = terms.scores.as_ref().map_or(0, |(scores, _)| scores[entry]);
            entry += 1;
            (person, place, terms.entry_periods[entry - 1], terms.ranks[entry - 1], score)
        };
        named.left.list(person).iter().map(wish).collect()
    })
}

/// One person's wishes, and those for what is acceptable or pinned without being on the list for its period.
fn with_unlisted<'a>(
    mut wishes: Vec<Wish>,
    person: u32,
    lists: &Preferences,
    pins: impl Iterator<Item = &'a (u32, u32, Option<u32>)> + Clone,
    named: &NamedMarket,
) -> Vec<Wish> {
    let written = wishes.clone();
    for period in 0..named.terms.periods.len() as u32 {
        let list = || written.iter().filter(|own| own.2 == period);
        let rank = list().map(|own| own.3).max().unwrap_or(0).saturating_add(1);
        let score = list().map(|own| own.4).min().unwrap_or(0);
        let is_pinned = |place: u32| {
            let is_unlisted = || !named.left.list(person).contains(&place);
            pins.clone().any(|pin| pin.1 == place && pin.2.map_or_else(is_unlisted, |own| own == period))
        };
        let acceptable =
            lists.list(person).iter().filter(|&&place| named.terms.unlisted_last || is_pinned(place));
        let lacking = acceptable.filter(|&&place| list().all(|own| own.1 != place));
        wishes.extend(lacking.map(|&place| (person, place, period, rank, score)));
    }
    wishes
}

pub(super) fn warn_of_repeats(named: &NamedMarket, notes: &mut Notes) {
    let (mut listed_by, mut periods) =
        (vec![None; named.right.agent_count()], named.terms.entry_periods.iter());
    let entries = (0..named.left.agent_count() as u32)
        .flat_map(|person| named.left.list(person).iter().map(move |&place| (person, place)));
    let repeats = entries.filter(|&(person, place)| {
        let list = (person, periods.next());
        listed_by[place as usize].replace(list) == Some(list)
    });
    let names = repeats.map(|(person, place)| [named.left_names.get(person), named.right_names.get(place)]);
    on_dropped(names, true).into_iter().for_each(|warning| notes.warn(warning));
}

/// Says which pairs of the plan cannot be kept, since their people would not take them.
pub(super) fn note_unlisted_plan(named: &NamedMarket, round: &Round, notes: &mut Notes) {
    let plan = named.terms.plan.iter().filter(|own| round.find_pair(own.0, own.1).is_none());
    let pairs: Vec<_> = plan.map(|own| [named.left_names.get(own.0), named.right_names.get(own.1)]).collect();
    if let Some([person, place]) = pairs.first() {
        let (count, labels) = (counted(pairs.len(), "pair"), listed(pairs.iter().map(|own| own.join(": "))));
        notes.assume(say!(
            "the lists do not allow {} of the plan: {}; a pin such as [--pin {} {}] keeps one all the same",
            count,
            labels,
            person,
            place
        ));
    }
}
