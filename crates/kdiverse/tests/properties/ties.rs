//! Markets with ties: lotteries, and the search over tie-breaks.

use std::sync::Arc;

use kdiverse::{Constraint, Error, Market, Measure, Options, Side};

use crate::oracle::market::Lists;
use crate::oracle::measure::{Goal, affordable_k, distinct_count};
use crate::oracle::random::Random;
use crate::oracle::{Set, draw_constraints, listed, sorted};

fn tied_markets(count: u64) -> impl Iterator<Item = (u64, Lists, Random)> {
    Random::streams(count).map(|(seed, mut random)| {
        let chance = random.pick(&[15, 40, 100]);
        (seed, Lists::draw(&mut random).tied(&mut random, chance), random)
    })
}

#[test]
fn a_lottery_breaks_ties_and_nothing_else() {
    let mut changed = 0;
    for (seed, lists, _) in tied_markets(200) {
        let (market, weakly_stable) = (lists.market(), lists.weakly_stable_matchings());
        let drawn = market.clone().with_lottery(seed);
        let own_pair = |pair| market.find_pair(drawn.pair(pair).0, drawn.pair(pair).1).unwrap();
        let renumbered: Set = (0..drawn.pair_count() as u32).map(own_pair).collect();
        assert_eq!(sorted(&renumbered).len(), market.pair_count());
        for (pair, &own) in (0..).zip(&renumbered) {
            assert!(
                [Side::Left, Side::Right]
                    .iter()
                    .all(|&side| drawn.rank(pair, side) == market.rank(own, side))
            );
        }
        let found = listed(&kdiverse::stable_matchings(drawn));
        assert_eq!(found, listed(&kdiverse::stable_matchings(market.with_lottery(seed))));
        for matching in found {
            let matching = sorted(matching.iter().map(|&pair| renumbered[pair as usize]));
            assert!(weakly_stable.contains(&matching), "{lists:?}");
        }
        changed += usize::from(!renumbered.is_sorted());
    }
    assert!(changed > 100);
}

#[test]
fn preferring_a_weakly_stable_matching_makes_it_stable() {
    for (seed, lists, mut random) in tied_markets(200) {
        let (market, all) = (lists.market(), lists.weakly_stable_matchings());
        let plan = &all[random.below(all.len() as u32) as usize];
        let is_planned = |left, right| plan.contains(&market.find_pair(left, right).unwrap());
        let preferring = market.clone().with_lottery(seed).preferring(is_planned);
        let own_pair =
            |&pair: &u32| market.find_pair(preferring.pair(pair).0, preferring.pair(pair).1).unwrap();
        let found = listed(&kdiverse::stable_matchings(preferring.clone()));
        let found: Vec<Set> = found.iter().map(|matching| sorted(matching.iter().map(own_pair))).collect();
        assert!(found.contains(plan) && found.iter().all(|matching| all.contains(matching)), "{lists:?}");
    }
}

#[test]
fn exploring_is_exact_on_small_markets() {
    let (mut gains, mut listed_whole) = (0, 0);
    for (seed, lists, mut random) in tied_markets(200) {
        let (market, all) = (Arc::new(lists.market()), lists.weakly_stable_matchings());
        let k = random.within(1..=affordable_k(all.len(), 4));
        let measure = if random.percent(20) { Measure::Min } else { Goal::draw(&mut random, k).measure };
        let (goal, distinct, only_largest) = (Goal::plain(measure), random.percent(30), random.percent(40));
        let (context, most) =
            (format!("seed {seed}, k = {k}, {goal:?}"), all.iter().map(Vec::len).max().unwrap());
        let all: Vec<Set> = all.into_iter().filter(|set| !only_largest || set.len() == most).collect();
        let count = if distinct { k.min(all.len()) } else { k };
        let best = goal.merit(goal.best(&all, count, !distinct).0);

        let explore = if only_largest { Market::explore_largest } else { Market::explore };
        let found = explore(&market, k, seed, &goal.options().distinct(distinct)).expect(&context);
        let sets: Vec<Set> = found.chosen.solutions().iter().collect();
        assert!(sets.len() == count && sets.iter().all(|set| all.contains(set)), "{context}");
        assert!(!distinct || distinct_count(&sets) == count, "{context}");
        assert_eq!(
            (found.chosen.value(), found.largest, found.size_bound),
            (goal.value(&sets), most, most),
            "{context}"
        );
        let [value, bound] = [found.chosen.value(), found.chosen.bound()].map(|value| goal.merit(value));
        assert_eq!((value, bound), (best, best), "{context}");
        assert!(found.count.is_none_or(|count| count == all.len()));
        let lottery = kdiverse::stable_matchings(lists.market().with_lottery(seed));
        gains += usize::from(value > goal.merit(lottery.diverse_with(k, &goal.options()).unwrap().value()));
        listed_whole += usize::from(found.count.is_some());
    }
    assert!(gains > 20 && listed_whole > 150, "{gains}, {listed_whole}");
}

#[test]
fn exploring_under_constraints_is_exact_on_small_markets() {
    let (mut clashes, mut past_the_lottery) = (0, 0);
    for (seed, lists, mut random) in tied_markets(400) {
        let market = Arc::new(lists.market());
        let (constraints, mut all) =
            draw_constraints(market.pair_count(), &mut random, &lists.weakly_stable_matchings());
        let (most, only_largest) = (all.iter().map(Vec::len).max(), random.percent(40));
        all.retain(|set| !only_largest || Some(set.len()) == most);
        let (k, distinct) = (random.within(1..=affordable_k(all.len().max(1), 4)), random.percent(30));
        let goal =
            Goal::plain(if random.percent(20) { Measure::Min } else { Goal::draw(&mut random, k).measure });
        let context = format!("seed {seed}, k = {k}, {goal:?}, {constraints:?}");
        let found = market.explore_restricted(
            k,
            seed,
            only_largest,
            &constraints,
            &goal.options().distinct(distinct),
        );
        let Some(most) = most else {
            assert!(matches!(found, Err(Error::Contradiction { .. })), "{context}");
            clashes += 1;
            continue;
        };
        let (found, count) = (found.expect(&context), if distinct { k.min(all.len()) } else { k });
        let (sets, best): (Vec<Set>, _) =
            (found.chosen.solutions().iter().collect(), goal.best(&all, count, !distinct).0);
        assert!(sets.len() == count && sets.iter().all(|set| all.contains(set)), "{context}");
        assert_eq!([goal.value(&sets), found.chosen.value(), found.chosen.bound()], [best; 3], "{context}");
        assert_eq!([found.largest, found.size_bound], [most; 2], "{context}");
        past_the_lottery += usize::from(kdiverse::stable_matchings(market).restrict(&constraints).is_err());
    }
    assert!(clashes > 30 && past_the_lottery > 30, "{clashes}, {past_the_lottery}");
}

/// The constraints come from one tie-break's matching, so they can be met, though not under the seed's.
#[test]
fn exploring_a_large_market_finds_matchings_that_meet_the_constraints() {
    for (seed, mut random) in Random::streams(4) {
        let mut lists = |count: u32, others: u32, length: usize| {
            let list = |_| random.permutation(others)[..length].iter().map(|&other| (other, false)).collect();
            (0..count).map(list).collect()
        };
        let lists = Lists {
            lists: [lists(600, 100, 6), lists(100, 600, 600)],
            capacities: [vec![1; 600], vec![6; 100]],
        };
        let market = Arc::new(lists.tied(&mut random, 97).market());
        let [known, own] = [seed + 100, seed].map(|seed| {
            let drawn = kdiverse::stable_matchings(Market::clone(&market).with_lottery(seed));
            let ends = drawn.extremes().unwrap()[0]
                .iter()
                .map(|&pair| drawn.market().pair(pair))
                .collect::<Vec<_>>();
            sorted(ends.into_iter().map(|(left, right)| market.find_pair(left, right).unwrap()))
        });
        let only_in = |a: &Set, b: &Set| {
            a.iter().copied().filter(|pair| !b.contains(pair)).step_by(9).take(5).collect::<Set>()
        };
        let (forced, forbidden) = (only_in(&known, &own), only_in(&own, &known));
        let constraints: Vec<_> = forced
            .iter()
            .copied()
            .map(Constraint::Force)
            .chain(forbidden.iter().copied().map(Constraint::Forbid))
            .collect();
        let found = market.explore_restricted(3, seed, seed % 2 == 0, &constraints, &Options::new()).unwrap();
        assert!(constraints.len() == 10 && found.count.is_none() && found.size_bound >= known.len());
        assert_eq!(found.chosen.solutions().figures().distinct, 3);
        for set in found.chosen.solutions().iter() {
            assert!(
                forced.iter().all(|pair| set.contains(pair))
                    && !forbidden.iter().any(|pair| set.contains(pair))
            );
        }
    }
}

/// Copies of small markets side by side are too many to list, but their optimum is the sum of the parts'.
#[test]
fn exploring_a_large_market_keeps_a_sound_bound_and_comes_close() {
    let (goal, mut totals) = (Goal::plain(Measure::Sum), [0; 2]);
    for round in 0..4 {
        let mut whole = Lists { lists: Default::default(), capacities: Default::default() };
        let (mut best, mut most) = ([0; 2], 0);
        for (_, mut part, mut random) in tied_markets(25 * round + 25).skip(25 * round as usize) {
            for list in &mut part.lists[0] {
                list.truncate(random.within(1..=3));
            }
            let all = part.weakly_stable_matchings();
            let size = all.iter().map(Vec::len).max().unwrap();
            let largest: Vec<Set> = all.iter().filter(|set| set.len() == size).cloned().collect();
            (best, most) = (
                [best[0] + goal.best(&all, 2, true).0, best[1] + goal.best(&largest, 2, true).0],
                most + size,
            );
            let offsets = [1, 0].map(|other| whole.lists[other].len() as u32);
            for (side, offset) in offsets.into_iter().enumerate() {
                let moved = |list: &Vec<(u32, bool)>| {
                    list.iter().map(|&(partner, is_tied)| (partner + offset, is_tied)).collect()
                };
                whole.lists[side].extend(part.lists[side].iter().map(moved));
                whole.capacities[side].extend(&part.capacities[side]);
            }
        }
        let market = Arc::new(whole.market());
        let found = [Market::explore, Market::explore_largest]
            .map(|explore| explore(&market, 2, 0, &Options::new()).unwrap());
        assert!(found[1].largest == most && found[1].chosen.solutions().iter().all(|set| set.len() == most));
        for (found, best) in found.iter().zip(best) {
            assert!(found.count.is_none() && found.largest <= most && most <= found.size_bound);
            assert!(found.chosen.value() <= best && best <= found.chosen.bound());
            totals = [totals[0] + found.chosen.value(), totals[1] + best];
        }
    }
    assert!(100 * totals[0] >= 97 * totals[1], "{totals:?}");
}

#[test]
fn exploring_refuses_the_abs_measure() {
    let mut random = Random::new(0);
    let market = Arc::new(Lists::draw(&mut random).tied(&mut random, 100).market());
    assert!(matches!(
        market.explore_ties(2, 0, &Options::new().measure(Measure::Abs)),
        Err(Error::Invalid(_))
    ));
}
