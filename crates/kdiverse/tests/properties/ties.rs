//! Markets with ties: lotteries, and the search over tie-breaks.

use std::sync::Arc;

use kdiverse::{Error, Measure, Options, Side};

use crate::oracle::market::Lists;
use crate::oracle::measure::{Goal, affordable_k, distinct_count};
use crate::oracle::random::Random;
use crate::oracle::{Set, listed, sorted};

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
fn exploring_lies_between_the_lottery_and_a_sound_bound() {
    let (mut gains, mut optima) = (0, 0);
    for (seed, lists, mut random) in tied_markets(200) {
        let (market, all) = (Arc::new(lists.market()), lists.weakly_stable_matchings());
        let k = random.within(1..=affordable_k(all.len(), 4));
        let goal = Goal::plain(Goal::draw(&mut random, k).measure);
        let context = format!("seed {seed}, k = {k}, {goal:?}");
        let best = goal.merit(goal.best(&all, k, true).0);
        let lottery = kdiverse::stable_matchings(lists.market().with_lottery(seed));
        let floor = goal.merit(lottery.best_value(k, &goal.options()).unwrap());

        let distinct = random.percent(30);
        let answer = market.explore_ties(k, seed, &goal.options().distinct(distinct)).expect(&context);
        let sets: Vec<Set> = answer.solutions().iter().collect();
        assert!(sets.iter().all(|set| all.contains(set)), "{context}");
        assert_eq!(answer.value(), goal.value(&sets), "{context}");
        let [value, bound] = [answer.value(), answer.bound()].map(|value| goal.merit(value));
        if distinct {
            let best = goal.merit(goal.best(&all, k.min(all.len()), false).0);
            assert!(distinct_count(&sets) == sets.len() && value.max(best) <= bound, "{context}");
        } else {
            assert!(sets.len() == k && floor <= value && best <= bound, "{context}");
            gains += usize::from(value > floor);
            optima += usize::from(value > floor && value == best);
        }
    }
    assert!(gains > 20 && 2 * optima > gains, "{gains}, {optima}");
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
