//! The bound, its check and the search, on networks so small that a listing would otherwise settle them.

use super::check::check_bound;
use super::choose::{choose, first_pool};
use super::hull::{Hull, Proof, Totals};
use super::kernel::Kernel;
use super::pool::Pool;
use super::sharing::Sharing;
use crate::check::testing::is_refused;
use crate::cut::CutProblem;
use crate::flow::Wide;
use crate::random::Random;
use crate::{Measure, Network, Options};

struct Case {
    problem: CutProblem,
    limit: u128,
    kernel: Kernel,
    k: usize,
    /// From the complete listing, which the property tests hold to brute force.
    best: i128,
}

/// Grids of four by five with some edges one-way, cut from corner to corner.
fn cases(count: u64) -> impl Iterator<Item = Case> {
    (0..count).map(|seed| {
        let (mut random, options) = (Random::new(seed), Options::new());
        let across = (0..20).filter(|node| node % 5 < 4).map(|node| (node, node + 1));
        let edges = across.chain((0..15).map(|node| (node, node + 5)));
        let edges: Vec<_> = edges.map(|(from, to)| (from, to, 3 + random.word() % 9)).collect();
        let two_way = random.word() | random.word();
        let network =
            Network::from_edges(20, edges).unwrap().with_undirected(|edge| two_way >> edge & 1 == 1);
        let problem = CutProblem::new(network, &[0, 5, 10], &[9, 14, 19]).unwrap();
        let limit = problem.min_cuts(&options).unwrap().capacity() + 1 + random.below(9) as u128;
        let (k, kernel) =
            (2 + random.below(4), Kernel::new(&problem.given, limit, &options.monitor).unwrap().unwrap());
        let exact = problem.near_cuts().least_overlap(k, limit, &options).unwrap();
        assert!(exact.is_optimal());
        Case { problem, limit, kernel, k, best: exact.value() }
    })
}

impl Case {
    fn sharing(&self) -> Sharing<'static> {
        Sharing::new(self.k, &Measure::Sum, &[], self.problem.element_count(), &[]).unwrap()
    }

    /// A pool of the cheapest cut alone.
    fn bare_pool(&self) -> Pool<'static> {
        let mut pool = Pool::new(&[]);
        pool.insert(first_pool(&self.kernel, 1, &[], &Options::new()).unwrap().cuts.swap_remove(0));
        pool
    }

    fn proof(&self) -> Proof {
        let (sharing, options) = (self.sharing(), Options::new());
        let repeated = self.bare_pool().cuts[0].elements.len() as i128 * sharing.costs[self.k];
        let known = Totals { excess: Wide::ZERO, sharing: repeated.into() };
        Hull::new(&self.kernel, &sharing, &options).bound(known, None, 50, |_| Ok(())).unwrap().unwrap()
    }
}

#[test]
fn the_check_accepts_the_hulls_bound_and_no_false_one() {
    let (mut tight, mut merged) = (0, 0);
    for case in cases(300) {
        let (proof, sharing, merges) = (case.proof(), case.sharing(), &case.kernel.merges);
        let check =
            |merges, proof: &Proof| check_bound(&case.problem.given, case.limit, &sharing, merges, proof);
        assert!(proof.bound <= case.best);
        assert_eq!(check(merges, &proof), Ok(()));
        tight += usize::from(proof.bound == case.best && case.best > 0);
        merged += usize::from(merges.rounds.len() > 2);

        let too_high = Proof { bound: case.best + 1, ..proof.clone() };
        assert!(is_refused(check(merges, &too_high)));
        for (at, more) in (0..proof.flow.len()).zip([1, 1 << 20].into_iter().cycle()) {
            let mut forged = too_high.clone();
            forged.flow[at].1 += more;
            assert!(is_refused(check(merges, &forged)));
        }
        let mut doubled = too_high.clone();
        doubled.flow.extend(too_high.flow);
        assert!(is_refused(check(merges, &doubled)));
    }
    assert!(tight > 80 && merged > 10, "{tight}, {merged}");
}

#[test]
fn the_check_rejects_a_bound_that_holds_only_for_a_lower_limit() {
    let mut tried = 0;
    for case in cases(300) {
        let wider = case.limit + 6;
        let best = case.problem.near_cuts().least_overlap(case.k, wider, &Options::new()).unwrap().value();
        let proof = case.proof();
        if best < proof.bound {
            assert!(is_refused(check_bound(
                &case.problem.given,
                wider,
                &case.sharing(),
                &case.kernel.merges,
                &proof
            )));
            tried += 1;
        }
    }
    assert!(tried > 50, "{tried}");
}

#[test]
fn pricing_alone_nearly_always_finds_the_best_choice() {
    let mut missed = 0;
    for case in cases(100) {
        let (sharing, options) = (case.sharing(), Options::new());
        let chosen = choose(&case.kernel, &sharing, case.bare_pool(), &options).unwrap();
        let mut tally = sharing.tally();
        let price = |cut: &Vec<u32>| (tally.price(cut), tally.add(cut)).0;
        let value: i128 = chosen.cuts.iter().map(price).sum();
        assert!(chosen.bound <= case.best && case.best <= value);
        missed += usize::from(value > case.best);
    }
    assert!(missed <= 5, "{missed}");
}

#[test]
fn the_check_rejects_a_round_that_merges_what_a_cut_could_separate() {
    for case in cases(50).filter(|case| case.kernel.block_count() > 2) {
        let (mut merges, top) = (case.kernel.merges.clone(), case.kernel.top());
        merges.rounds.push((0..=top).map(|block| u32::from(block == top)).collect());
        let empty = Proof { bound: 0, flow: Vec::new(), ..case.proof() };
        let check = |merges| check_bound(&case.problem.given, case.limit, &case.sharing(), merges, &empty);
        assert!(check(&case.kernel.merges).is_ok() && is_refused(check(&merges)));
    }
}
