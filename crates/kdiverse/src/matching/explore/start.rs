//! Weakly stable matchings to start from, which meet the constraints.
//!
//! Without constraints any tie-break gives one. With them it is NP-hard to say whether one exists (Manlove and
//! others, 2002). A small market is then searched completely. In a large one, tie-breaks favour a matching
//! that pruning allows, and flows [around](Holders::around) the result meet ever more of the constraints.
//!
//! Cost: one tie-break without constraints, and a budget of steps with them.

use foldhash::HashSet;

use super::holders::{Holders, LEFT, PASSES, RIGHT};
use super::prune::Pruned;
use crate::budget::{Steps, times};
use crate::random::Random;
use crate::{Constraint, Error, Market, Options, Result, Side, stable_matchings};

const LISTING_STEPS: Steps = 40_000_000;
const STEPS: Steps = 200_000_000;
/// The moves from one tie-break, and the fewest tie-breaks that the budget allows.
const MOVES: usize = 6;
const FEWEST_TRIES: u64 = 4;

/// The best k of one lottery, unless the constraints leave it none.
pub(super) fn lottery_optimum(
    market: &Market,
    k: usize,
    seed: u64,
    holders: &Holders,
    options: &Options,
) -> Result<Option<Vec<Vec<u32>>>> {
    let drawn = stable_matchings(market.clone().with_lottery(seed));
    let theirs = |&pair: &u32| drawn.market().find_pair(market.pair(pair).0, market.pair(pair).1);
    let forced = holders.forced.iter().filter_map(theirs).map(Constraint::Force);
    let constraints: Vec<_> =
        forced.chain(holders.forbidden.iter().filter_map(theirs).map(Constraint::Forbid)).collect();
    let allowed = match constraints.is_empty() {
        true => drawn.clone(),
        false => match drawn.restrict(&constraints) {
            Err(Error::Contradiction { .. }) => return Ok(None),
            allowed => allowed?,
        },
    };
    let (best, own) =
        (allowed.diverse_with(k, &options.clone().distinct(false))?, renumbered(market, drawn.market()));
    Ok(Some(best.solutions().iter().map(|matching| own(&matching)).collect()))
}

/// One that meets the constraints. `None` if it is proved that none does.
pub(super) fn any_admitted(
    market: &Market,
    holders: &Holders,
    pruned: &Pruned,
    seed: u64,
    options: &Options,
) -> Result<Option<Vec<u32>>> {
    let monitor = &options.monitor;
    let mut listed = pruned.list(0, 1, &mut options.budget(LISTING_STEPS));
    let relaxed = match pruned.relaxed(0, monitor)? {
        Some(relaxed) if listed.matchings.is_empty() && !listed.is_complete => relaxed,
        _ => return Ok(listed.matchings.pop()),
    };
    let steps = times(MOVES + 2, PASSES * holders.size() + 3000);
    let (mut random, mut budget) = (Random::new(seed), options.budget(STEPS.max(FEWEST_TRIES * steps)));
    while !budget.is_spent() {
        budget.spend(steps);
        let (side, salt) = ([LEFT, RIGHT][random.below(2)], random.word());
        let blur = |pair: u32| Random::new(salt ^ u64::from(pair)).below(4) as i128;
        let cost = |pair: u32| 2 * i128::from(holders.levels[side].rank[pair as usize]) + blur(pair);
        let plan = relaxed.with_least(&|_| -1, monitor)?.0.with_least(&cost, monitor)?.0.solution();
        let mut matching = favouring(market, &plan, side, random.word())?;
        for _ in 0..MOVES {
            let salt = random.word();
            let left_covers = |agent: u32| Random::new(salt ^ u64::from(agent)).word() & 1 == 0;
            let around = holders.around(&matching, left_covers, 0, monitor)?;
            matching = around.with_least(&|pair| holders.breach(pair), monitor)?.0.solution();
            if holders.admits(&matching) {
                return Ok(Some(matching));
            }
        }
    }
    monitor.check().and(Err(Error::OutOfWork))
}

/// The best stable matching for a side, once ties favour a plan and otherwise fall by a lottery.
pub(super) fn favouring(market: &Market, plan: &[u32], side: usize, seed: u64) -> Result<Vec<u32>> {
    let plan: HashSet<_> = plan.iter().map(|&pair| market.pair(pair)).collect();
    let favoured = market.clone().with_lottery(seed).preferring(|left, right| plan.contains(&(left, right)));
    let matchings = stable_matchings(favoured);
    Ok(renumbered(market, matchings.market())(&matchings.extremes()?[side]))
}

/// Gives a matching of `reordered`, which is the market with its ties in another order, its own numbers.
fn renumbered(market: &Market, reordered: &Market) -> impl Fn(&[u32]) -> Vec<u32> + use<> {
    let (left, mut own_pair) = (&market.sides[0], Vec::with_capacity(market.pair_count()));
    let mut pair_with = vec![0; market.agent_count(Side::Right)];
    for agent in 0..left.agent_count() as u32 {
        for pair in left.entries(agent) {
            pair_with[left.partners[pair] as usize] = pair as u32;
        }
        own_pair.extend(reordered.sides[0].list(agent).iter().map(|&host| pair_with[host as usize]));
    }
    move |matching| {
        let mut pairs: Vec<u32> = matching.iter().map(|&pair| own_pair[pair as usize]).collect();
        pairs.sort_unstable();
        pairs
    }
}
