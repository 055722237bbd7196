//! From a named market and its terms to the market that is solved.

use kdiverse::{Market, Monitor, Preferences, Side};
use rand_core::{Rng, SeedableRng};

use super::rules::Ties;
use crate::explain::explain;
use crate::problems::pairs::capacities;
use crate::problems::unlisted::{completed, with_last_tie};
use crate::sentence::say;
use crate::{Error, NamedMarket, Result, SideParts, Terms};

/// Up to so many pairs, `--unlisted last` builds them all, so that every tie-break is possible.
const MOST_BUILT_FREELY: usize = 2_000_000;
/// After so many rounds of adding unlisted pairs, all of them are built instead.
const MOST_ROUNDS: usize = 64;

pub(super) struct Built {
    /// Its ties are as written.
    pub market: Market,
    /// Whether it lacks acceptable pairs, which come last in their ties.
    pub is_partial: bool,
}

pub(super) fn build(named: NamedMarket, ties: Ties, seed: u64, monitor: &Monitor) -> Result<Built> {
    let NamedMarket { left, right, terms, .. } = named;
    if terms.minimums.iter().any(|&least| least > 0) {
        return Err(Error::input("a stable matching cannot promise minimums")
            .with_remedy(say!("`kdiverse assign` keeps to them")));
    } else if terms.is_one_sided && !terms.groups_rank && terms.priority.is_none() {
        return Err(Error::input("only one side has preferences here, but a stable matching needs both")
            .with_remedy(say!(
                "use `kdiverse assign`; or pass `--priority FIELD` if the places go by one column"
            )));
    }
    let is_supervised = is_supervised(&terms);
    let is_large = left.agent_count().saturating_mul(right.agent_count()) > MOST_BUILT_FREELY;
    if terms.unlisted_last && is_large && !is_supervised && ties != Ties::Explore {
        let seed = (ties == Ties::Lottery).then_some(seed);
        if let Some(market) = with_enough_unlisted(&left, &right, &terms, seed, monitor)? {
            return Ok(Built { market, is_partial: true });
        }
    }
    let people = left.agent_count();
    let left = if terms.unlisted_last { completed(&left, right.agent_count())? } else { left };
    let complete =
        |lists: Preferences| if terms.unlisted_last { completed(&lists, people) } else { Ok(lists) };
    let market = match terms.groups.as_ref().filter(|_| is_supervised) {
        None => match &terms.priority {
            Some((_, tiers)) => by_priority(&left, tiers, capacities(&right), |place| place)
                .map(|right| Market::new(left, right))?,
            None => Market::new(left, complete(right)?),
        },
        Some(groups) => {
            // The places without a supervisor share one that has no limit.
            let of_place: Vec<u32> =
                terms.group_of.iter().map(|group| group.unwrap_or(groups.names.len() as u32)).collect();
            let limits = [&groups.capacities[..], &[u32::MAX]].concat();
            let supervisors = match &terms.priority {
                Some((_, tiers)) => by_priority(&left, tiers, limits, |place| of_place[place as usize])?,
                None => complete(groups.clone().assembled(people)?.0)?,
            };
            Market::supervised(left, supervisors, of_place, capacities(&right))
        }
    };
    Ok(Built { market: without_vetoes(market.map_err(explain)?, &terms), is_partial: false })
}

/// Whether supervisors limit or rank, and so stand in for their places.
pub(super) fn is_supervised(terms: &Terms) -> bool {
    let is_limited = |groups: &SideParts| groups.capacities.iter().any(|&most| most < u32::MAX);
    terms.groups.as_ref().is_some_and(is_limited) || terms.groups_rank
}

fn without_vetoes(market: Market, terms: &Terms) -> Market {
    if terms.vetoes.is_empty() { market } else { market.without(|left, right| terms.is_vetoed(left, right)) }
}

/// For each holder of a place, those who list it, in the order of the priority.
fn by_priority(
    left: &Preferences,
    tiers: &[u32],
    capacities: Vec<u32>,
    holder: impl Fn(u32) -> u32,
) -> Result<Preferences> {
    let mut order: Vec<u32> = (0..left.agent_count() as u32).collect();
    order.sort_by_key(|&person| tiers[person as usize]);
    let lists = listers(left, order.into_iter(), capacities.len(), holder);
    let is_tied =
        |list: &[u32], at: usize| at > 0 && tiers[list[at - 1] as usize] == tiers[list[at] as usize];
    let tied = lists.iter().flat_map(|list| (0..list.len()).map(|at| is_tied(list, at))).collect();
    Preferences::from_lists(&lists)
        .and_then(|own| own.with_capacities(capacities)?.with_ties(tied))
        .map_err(explain)
}

/// For each of `count` holders, those of the `agents` who list something that it holds.
fn listers(
    lists: &Preferences,
    agents: impl Iterator<Item = u32>,
    count: usize,
    holder: impl Fn(u32) -> u32,
) -> Vec<Vec<u32>> {
    let mut listers = vec![Vec::new(); count];
    for agent in agents {
        for &other in lists.list(agent) {
            let own = &mut listers[holder(other) as usize];
            own.extend((own.last() != Some(&agent)).then_some(agent));
        }
    }
    listers
}

/// The market with every pair that either lists, and only as many of the others as could block.
///
/// A pair that neither lists is last for the left agent, so it can block only if that agent has room. The
/// same agents have room in every stable matching, and the right is easiest to please in the one that is best
/// for the left. Once no missing pair blocks that one, the stable matchings are those of the whole market
/// under a tie-break that puts the missing pairs last.
fn with_enough_unlisted(
    left: &Preferences,
    right: &Preferences,
    terms: &Terms,
    seed: Option<u64>,
    monitor: &Monitor,
) -> Result<Option<Market>> {
    let (people, places) = (left.agent_count(), right.agent_count());
    let mut extra = listers(right, 0..places as u32, people, |person| person);
    let mut random = seed.map(rand_pcg::Pcg64Mcg::seed_from_u64);
    let draws = [people, places]
        .map(|count| (0..count as u64).map(|at| random.as_mut().map_or(at, Rng::next_u64)).collect());
    for _ in 0..MOST_ROUNDS {
        monitor.check().map_err(explain)?;
        let left = with_last_tie(left, places, |person| extra[person as usize].iter().copied())?;
        let right = match &terms.priority {
            Some((_, tiers)) => by_priority(&left, tiers, capacities(right), |place| place)?,
            None => {
                let listers = listers(&left, 0..people as u32, places, |place| place);
                with_last_tie(right, people, |place| listers[place as usize].iter().copied())?
            }
        };
        let rooms = [&left, &right].map(capacities);
        let market = without_vetoes(Market::new(left, right).map_err(explain)?, terms);
        let blocking =
            some_blocking(seed.into_iter().fold(market.clone(), Market::with_lottery), rooms, terms, &draws)?;
        if blocking.is_empty() {
            return Ok(Some(market));
        }
        for (person, place) in blocking {
            extra[person as usize].push(place);
        }
    }
    Ok(None)
}

/// Missing pairs that block, as far as they can all be added at once. Empty only if none blocks.
fn some_blocking(
    market: Market,
    mut rooms: [Vec<u32>; 2],
    terms: &Terms,
    draws: &[Vec<u64>; 2],
) -> Result<Vec<(u32, u32)>> {
    let tier = |person: u32| terms.priority.as_ref().map_or(0, |(_, tiers)| tiers[person as usize]);
    let matchings = kdiverse::stable_matchings(market);
    let (market, [best, _]) = (matchings.market(), matchings.extremes().map_err(explain)?);
    // A seat can be had by anyone of a better tier than its holder's. An empty one is past every tier.
    let mut seats: Vec<Seats> = Vec::new();
    for (person, place) in best.into_iter().map(|pair| market.pair(pair)) {
        rooms[0][person as usize] -= 1;
        rooms[1][place as usize] -= 1;
        seats.push(Seats { tier: tier(person), place, count: 1 });
    }
    let empty = (0..).zip(&rooms[1]).filter(|&(_, &count)| count > 0);
    seats.extend(empty.map(|(place, &count)| Seats { tier: u32::MAX, place, count }));
    seats.sort_by_key(|own| (own.tier, std::cmp::Reverse(draws[1][own.place as usize])));
    let mut waiting: Vec<u32> =
        (0..market.agent_count(Side::Left) as u32).filter(|&own| rooms[0][own as usize] > 0).collect();
    waiting.sort_by_key(|&person| (tier(person), draws[0][person as usize]));

    let mut blocking: Vec<(u32, u32)> = Vec::new();
    for person in waiting {
        let first = blocking.len();
        for own in seats.iter_mut().rev().take_while(|own| own.tier > tier(person)) {
            let pair = (person, own.place);
            let is_missing =
                || market.find_pair(person, own.place).is_none() && !terms.is_vetoed(person, own.place);
            if blocking.len() - first == rooms[0][person as usize] as usize {
                break;
            } else if own.count > 0 && is_missing() && !blocking[first..].contains(&pair) {
                own.count -= 1;
                blocking.push(pair);
            }
        }
        while seats.pop_if(|own| own.count == 0).is_some() {}
    }
    Ok(blocking)
}

struct Seats {
    tier: u32,
    place: u32,
    count: u32,
}
