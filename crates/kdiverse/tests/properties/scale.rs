//! Large inputs: nothing recurses on them, and no answer depends on the number of threads.

use std::sync::Arc;

use kdiverse::{Constraint, CutProblem, Diverse, Market, Measure, Options, Preferences, Ring};
use rayon::ThreadPoolBuilder;

use crate::oracle::Set;
use crate::oracle::graph::{routes, weave};
use crate::oracle::market::Lists;
use crate::oracle::random::Random;

/// The stacks are far too small for a frame for each node.
fn on_threads<T: Send>(count: usize, job: impl FnOnce() -> T + Send) -> T {
    ThreadPoolBuilder::new().num_threads(count).stack_size(256 << 10).build().unwrap().install(job)
}

/// Residents with a few random choices, and hospitals that rank them at random.
fn residency(residents: u32, hospitals: u32, choices: u32) -> Market {
    let mut random = Random::new(0);
    let left: Vec<Set> =
        (0..residents).map(|_| (0..choices).map(|_| random.below(hospitals)).collect()).collect();
    let mut right = vec![Set::new(); hospitals as usize];
    for (resident, list) in (0..).zip(&left) {
        list.iter().for_each(|&hospital| right[hospital as usize].push(resident));
    }
    right.iter_mut().for_each(|list| random.shuffle(list));
    let [left, right] = [left, right].map(|lists| Preferences::from_lists(lists).unwrap());
    Market::new(left, right.with_capacities(vec![residents / hospitals; hospitals as usize]).unwrap())
        .unwrap()
}

#[test]
fn a_path_of_two_million_nodes() {
    on_threads(2, || {
        let cuts = kdiverse::min_cuts(routes(1, 1_999_999), 0, 1).unwrap();
        assert_eq!(cuts.diverse(5).unwrap().value(), 20);
        assert_eq!(cuts.extremes(), Ok([vec![0], vec![1_999_998]]));
        let count = cuts.count();
        assert_eq!((count.to_u128(), count.is_exact()), (Some(1_999_999), true));
    });
}

#[test]
fn every_other_question_about_a_long_path() {
    on_threads(2, || {
        let problem = CutProblem::new(routes(1, 100_000).with_undirected(|_| true), &[0], &[1]).unwrap();
        assert_eq!(problem.cheapest_with_max_share(5, 1, &Options::new()).unwrap().value(), 5);
        let cuts = problem.cutting_vertices().min_cuts(&Options::new()).unwrap();
        assert_eq!(cuts.iter().nth(2), Some(Ok(vec![4])));
        assert!(
            cuts.restrict(&[Constraint::Force(2), Constraint::Force(100_000)]).unwrap_err().is_no_solution()
        );
        let (cheapest, cost) = cuts.cheapest(|node| node.abs_diff(60_000).into(), &Options::new()).unwrap();
        assert_eq!((cheapest.in_all(), cost), (&[60_000][..], 0));
    });
}

#[test]
fn a_long_cycle_of_implications() {
    on_threads(2, || {
        let mut ring = Ring::new(500_000);
        (0..500_000).fold(&mut ring, |ring, point| ring.needs(point, (point + 1) % 500_000));
        ring.element(Some(7), None);
        assert_eq!(ring.family().unwrap().diverse(2).unwrap().value(), 1);
    });
}

#[test]
fn a_market_that_is_one_long_rotation() {
    const SIZE: u32 = 500_000;
    on_threads(2, || {
        let left = Preferences::from_lists((0..SIZE).map(|agent| [agent, (agent + 1) % SIZE])).unwrap();
        let right =
            Preferences::from_lists((0..SIZE).map(|agent| [(agent + SIZE - 1) % SIZE, agent])).unwrap();
        let matchings = kdiverse::stable_matchings(Market::new(left, right).unwrap());
        assert_eq!(matchings.count().to_u128(), Some(2));
        assert_eq!(matchings.diverse(3).unwrap().value(), 4 * i128::from(SIZE));
    });
}

#[test]
fn a_market_of_a_million_residents() {
    on_threads(2, || {
        let answer = kdiverse::stable_matchings(residency(1_000_000, 5000, 12)).diverse(3).unwrap();
        assert!(answer.is_optimal() && answer.solutions().iter().all(|matching| matching.len() > 950_000));
    });
}

#[test]
fn answers_do_not_depend_on_the_number_of_threads() {
    let answers = || {
        let mut random = Random::new(0);
        let problem = CutProblem::new(weave(&mut random, 150, 100), &[0], &[1]).unwrap();
        let cuts = problem.min_cuts(&Options::new()).unwrap();
        let tied = Arc::new(Lists::opposed(&mut random, [8, 8], [&[1], &[1]]).tied(&mut random, 40).market());
        let answers = [
            cuts.diverse(10),
            cuts.diverse_with(150, &Options::new().distinct(true)),
            problem.cheapest_with_max_share(6, 2, &Options::new()),
            kdiverse::stable_matchings(residency(30_000, 300, 8)).diverse(5),
            tied.explore_ties(4, 1, &Options::new()),
        ];
        let contents =
            |answer: Diverse| (answer.solutions().iter().collect::<Vec<_>>(), answer.solutions().figures());
        answers.map(|answer| contents(answer.unwrap()))
    };
    for (index, (one, three)) in on_threads(1, answers).iter().zip(&on_threads(3, answers)).enumerate() {
        assert!(one == three, "answer {index} differs");
    }
}

/// Comparing every two matchings, or searching the host's list for each pair, would not finish.
#[test]
fn exploring_ties_is_linear_in_k_and_in_the_lists() {
    for (guests, k) in [(40, 60_000), (300_000, 2)] {
        let host = Preferences::from_lists([(0..guests).collect::<Set>()]).unwrap();
        let host =
            host.with_ties(vec![true; guests as usize]).unwrap().with_capacities(vec![guests / 2]).unwrap();
        let market = Market::new(host, Preferences::from_lists(vec![[0]; guests as usize]).unwrap()).unwrap();
        let answer = Arc::new(market).explore_ties(k, 0, &Options::new().measure(Measure::Cov)).unwrap();
        assert_eq!((answer.solutions().len(), answer.value()), (k, guests.into()));
    }
}
