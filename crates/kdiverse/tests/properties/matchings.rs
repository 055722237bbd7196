//! What only markets have: pairs, ranks, and the fairest matchings.

use kdiverse::{Market, Options, Preferences, Side};

use crate::oracle::market::Lists;
use crate::oracle::random::Random;
use crate::oracle::{SOLVERS, Set, cheapest, listed};

const SIDES: [Side; 2] = [Side::Left, Side::Right];

#[test]
fn pairs_ranks_and_dropped_entries_follow_the_lists() {
    let mut repeats = 0;
    for (_, mut random) in Random::streams(500) {
        let lists = Lists::draw(&mut random);
        let (market, pairs) = (lists.market(), lists.pairs());
        assert_eq!(market.pair_count(), pairs.len(), "{lists:?}");
        for (pair, &(a, b)) in (0..).zip(&pairs) {
            assert_eq!((market.pair(pair), market.find_pair(a, b)), ((a, b), Some(pair)), "{lists:?}");
            assert_eq!(SIDES.map(|side| market.rank(pair, side)), [lists.rank(0, a, b), lists.rank(1, b, a)]);
        }
        let mut expected = Vec::new();
        for (side, agents) in lists.lists.iter().enumerate() {
            for (agent, list) in (0..).zip(agents) {
                for (at, &(partner, _)) in list.iter().enumerate() {
                    let is_repeat = lists.place(side, agent, partner) != Some(at);
                    if is_repeat || lists.place(1 - side, partner, agent).is_none() {
                        expected.push((SIDES[side], agent, partner, is_repeat));
                    }
                    repeats += usize::from(is_repeat);
                }
            }
        }
        let dropped: Vec<_> =
            market.dropped().iter().map(|d| (d.side, d.agent, d.partner, d.is_repeat)).collect();
        assert_eq!(dropped, expected, "{lists:?}");
    }
    assert!(repeats > 100);
}

#[test]
fn the_fairest_and_the_extreme_matchings_match_brute_force() {
    for (_, mut random) in Random::streams(800) {
        let lists = Lists::draw(&mut random);
        let (pairs, all) = (lists.pairs(), lists.stable_matchings());
        let ranks = |matching: &Set, side: usize| -> Vec<u32> {
            let pairs = matching.iter().map(|&pair| pairs[pair as usize]);
            pairs.map(|(a, b)| if side == 0 { lists.rank(0, a, b) } else { lists.rank(1, b, a) }).collect()
        };
        let total = |matching: &Set, side| u64::from(ranks(matching, side).iter().sum::<u32>());
        let worst = |matching: &Set, side| ranks(matching, side).into_iter().max().unwrap_or(0);

        let matchings = kdiverse::stable_matchings(lists.market());
        let options = Options::new().solver(random.pick(&SOLVERS));
        let egalitarian = cheapest(&all, |set| total(set, 0) + total(set, 1)).unwrap().1;
        assert_eq!(listed(&matchings.egalitarian(&options).unwrap()), egalitarian, "{lists:?}");
        let least_regret = cheapest(&all, |set| worst(set, 0).max(worst(set, 1))).unwrap().1;
        assert_eq!(listed(&matchings.minimum_regret(&options).unwrap()), least_regret, "{lists:?}");

        // Pairs are numbered down the left side's lists, so it likes the lowest numbers best.
        let extremes = matchings.extremes().unwrap();
        assert_eq!([&extremes[0], &extremes[1]], [&all[0], &all[all.len() - 1]], "{lists:?}");
        for (side, best) in extremes.iter().enumerate() {
            let fairness = matchings.market().fairness(best, SIDES[side]);
            assert_eq!((fairness.total_rank, fairness.worst_rank), (total(best, side), worst(best, side)));
            assert!(all.iter().all(|other| total(other, side) >= fairness.total_rank), "{lists:?}");
        }
    }
}

/// Larger than the common cases, since rotations that share an agent need room to interleave.
#[test]
fn many_to_many_markets_match_brute_force() {
    let mut most = 0;
    for (_, mut random) in Random::streams(40) {
        let lists = Lists::opposed(&mut random, [5, 5], [&[2, 2, 2, 2, 2, 1], &[2, 2, 2, 2, 2, 3]]);
        let all = lists.stable_matchings();
        assert_eq!(listed(&kdiverse::stable_matchings(lists.market())), all, "{lists:?}");
        most = most.max(all.len());
    }
    assert!(most >= 4);
}

/// Rotations are found from the left, so a lost or invented one shows when the sides are swapped.
#[test]
fn swapping_the_sides_keeps_the_count() {
    for (seed, mut random) in Random::streams(200) {
        let (sizes, seats) = random.pick(&[
            ([12, 12], [&[1][..], &[1]]),
            ([24, 8], [&[1], &[3]]),
            ([12, 12], [&[3], &[3]]),
            ([16, 16], [&[1, 2, 3, 4], &[1, 2, 3, 4]]),
        ]);
        let mut lists = Lists::opposed(&mut random, sizes, seats);
        let before = kdiverse::stable_matchings(lists.market());
        lists.lists.reverse();
        lists.capacities.reverse();
        let after = kdiverse::stable_matchings(lists.market());
        assert_eq!(
            (before.count(), before.in_some().len()),
            (after.count(), after.in_some().len()),
            "seed {seed}"
        );
        assert_eq!(before.diverse(4).unwrap().value(), after.diverse(4).unwrap().value(), "seed {seed}");
    }
}

#[test]
fn a_market_without_pairs_has_the_empty_matching() {
    for sizes in [[0, 0], [0, 3], [3, 0], [2, 2]] {
        let [left, right] = sizes.map(|size| Preferences::from_lists(vec![Set::new(); size]).unwrap());
        let matchings = kdiverse::stable_matchings(Market::new(left, right).unwrap());
        assert_eq!(listed(&matchings.minimum_regret(&Options::new()).unwrap()), [Set::new()]);
        assert_eq!(matchings.diverse(3).unwrap().solutions().iter().collect::<Vec<_>>(), vec![Set::new(); 3]);
    }
}
