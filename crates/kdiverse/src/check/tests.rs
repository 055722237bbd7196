//! Each check accepts exactly the valid solutions, among all sets of elements of small instances.

use std::sync::Arc;

use super::*;
use crate::family::Position;
use crate::random::Random;
use crate::{Constraint, CutProblem, Error, Market, Measure, Network, Options, Preferences};

fn subsets(size: usize) -> impl Iterator<Item = Vec<u32>> {
    (0..1u32 << size).map(move |bits| (0..size as u32).filter(|element| bits >> element & 1 == 1).collect())
}

fn is_refused<T>(outcome: Result<T>) -> bool {
    matches!(outcome, Err(Error::Internal(_)))
}

/// Tries each set alone, and hidden among valid ones that share its word. Returns how many are valid.
fn assert_exact(check: &dyn Check, size: usize, is_valid: impl Fn(&[u32]) -> bool) -> usize {
    let (valid, invalid): (Vec<_>, Vec<_>) = subsets(size).partition(|set| is_valid(set));
    assert_eq!(check.all(&valid.iter().collect()), Ok(()));
    valid.iter().for_each(|set| assert_eq!(check.all(&Solutions::from_iter([set])), Ok(()), "{set:?}"));
    let unknown = [valid.first().map_or(&[][..], Vec::as_slice), &[size as u32]].concat();
    for (index, set) in invalid.iter().chain([&unknown]).enumerate() {
        assert!(is_refused(check.all(&Solutions::from_iter([set]))), "{set:?}");
        let mut crowd: Vec<_> = valid.iter().cycle().take(if index % 16 == 0 { 70 } else { 3 }).collect();
        crowd.insert(index % (crowd.len() + 1), set);
        assert!(is_refused(check.all(&crowd.into_iter().collect())), "{set:?} in a crowd");
    }
    valid.len()
}

const NODES: usize = 6;

fn draw_network(random: &mut Random) -> Network {
    let mut edges = vec![(0, 2, 2), (2, 3, 2), (3, 1, 2), (0, 4, 1), (4, 5, 1), (5, 1, 1)];
    edges.extend(
        (0..2).map(|_| (random.below(NODES) as u32, 2 + random.below(4) as u32, 1 + random.word() % 2)),
    );
    let undirected = random.word() & random.word();
    Network::from_edges(NODES, edges).unwrap().with_undirected(|edge| undirected >> edge & 1 == 1)
}

/// Whether node 0 no longer reaches node 1, when a step over an edge to a node may be closed.
fn separates(network: &Network, is_closed: impl Fn(u32, u32) -> bool) -> bool {
    let mut reached = vec![0];
    for edge in (0..network.edge_count()).cycle().take(NODES * network.edge_count()) {
        let (tail, head) = network.ends(edge);
        for (from, to) in
            [(tail, head), (head, tail)].into_iter().take(1 + usize::from(network.is_undirected(edge)))
        {
            if reached.contains(&from) && !reached.contains(&to) && !is_closed(edge as u32, to) {
                reached.push(to);
            }
        }
    }
    !reached.contains(&1)
}

#[test]
fn the_cut_check_accepts_exactly_the_cuts_of_its_capacity() {
    let (mut random, mut valid) = (Random::new(0), 0);
    for round in 0..60 {
        let network = draw_network(&mut random);
        let (mut problem, cuts_vertices) =
            (CutProblem::new(network.clone(), &[0], &[1]).unwrap(), round % 2 == 1);
        if cuts_vertices {
            problem = problem.cutting_vertices();
        }
        let price = |&element: &u32| {
            if cuts_vertices { 1 } else { network.capacity(element as usize).value().unwrap() }
        };
        for capacity in [None, Some(2), Some(3), Some(4)] {
            let is_valid = |cut: &[u32]| {
                separates(&network, |edge, to| cut.contains(if cuts_vertices { &to } else { &edge }))
                    && !(cuts_vertices && cut.iter().any(|&node| node < 2))
                    && capacity.is_none_or(|capacity| capacity == cut.iter().map(price).sum::<u128>())
            };
            let check = CutCheck::new(problem.clone(), &[0, 1, 2, 3, 4, 5], capacity);
            valid += assert_exact(&check, if cuts_vertices { NODES } else { network.edge_count() }, is_valid);
        }
    }
    assert!(valid > 1000);
}

#[test]
fn no_choice_of_blocks_makes_the_cut_check_accept_a_leak() {
    let (mut random, mut accepted) = (Random::new(1), 0);
    for _ in 0..60 {
        let network = draw_network(&mut random);
        let blocks = [0; NODES].map(|_| random.below(4) as u32);
        let check = CutCheck::new(CutProblem::new(network.clone(), &[0], &[1]).unwrap(), &blocks, None);
        for cut in subsets(network.edge_count()).filter(|cut| check.all(&Solutions::from_iter([cut])).is_ok())
        {
            assert!(separates(&network, |edge, _| cut.contains(&edge)), "{network:?}, {blocks:?}, {cut:?}");
            accepted += 1;
        }
    }
    assert!(accepted > 1000);
}

fn path() -> CutProblem {
    CutProblem::new(Network::from_edges(4, [(0, 1, 3), (1, 2, 2), (2, 3, 4)]).unwrap(), &[0], &[3]).unwrap()
}

#[test]
fn shared_cuts_are_held_to_their_limit_and_their_total() {
    let check = CutCheck::new(path(), &[0, 1, 2, 3], None);
    let outcome = |cuts: [&[u32]; 2], value, share| {
        let solutions = cuts.into_iter().collect();
        check.shared(&crate::Diverse { solutions, value, bound: value, certificate: None }, share)
    };
    assert_eq!([outcome([&[0], &[1]], 5, 1), outcome([&[1], &[1]], 4, 2)], [Ok(()), Ok(())]);
    assert!(is_refused(outcome([&[1], &[1]], 4, 1)), "shared too often");
    assert!(is_refused(outcome([&[0], &[1]], 4, 1)), "dearer than stated");
    assert!(is_refused(outcome([&[], &[1]], 2, 1)), "not a cut");
}

#[test]
fn a_damaged_flow_is_refused_or_proves_less() {
    let bound = |flows: [i64; 3]| least_cut_capacity(&path().given, |edge| flows[edge.id as usize]);
    assert_eq!([bound([2, 2, 2]), bound([3, 2, 2]), bound([2, 1, 2])], [Ok(2), Ok(2), Ok(1)]);
    assert!(is_refused(bound([3, 3, 3])) && is_refused(bound([2, 2, -1])));

    let (mut random, mut tight) = (Random::new(2), 0);
    for _ in 0..40 {
        let network = draw_network(&mut random);
        let problem = CutProblem::new(network.clone(), &[0], &[1]).unwrap();
        let cuts =
            subsets(network.edge_count()).filter(|cut| separates(&network, |edge, _| cut.contains(&edge)));
        let least = cuts.filter_map(|cut| problem.capacity_of(&cut)).min().unwrap();
        for _ in 0..300 {
            let damaged = |flow: i32| flow + [-2, -1, 1, 0, 0, 0, 0, 0][random.below(8)];
            let flows = [2, 2, 2, 1, 1, 1, 0, 0].map(damaged);
            let mut in_turn = flows.into_iter();
            if let Ok(bound) = least_cut_capacity(&problem.given, |_| in_turn.next().unwrap()) {
                assert!(bound <= least, "{network:?}, {flows:?}");
                tight += usize::from(bound == least);
            }
        }
    }
    assert!(tight > 100);
}

#[test]
fn the_matching_check_accepts_exactly_the_stable_matchings() {
    let (mut random, mut valid) = (Random::new(3), [0; 2]);
    for _ in 0..150 {
        let mut side = || {
            let lists = [0; 3].map(|_| random.permutation(3)[random.below(5) / 4..].to_vec());
            let tied = lists.iter().flatten().map(|_| random.below(3) == 0).collect();
            let capacities = (0..3).map(|_| [0, 1, 1, 1, 1, 2, 2, 3][random.below(8)]).collect();
            Preferences::from_lists(lists)
                .unwrap()
                .with_ties(tied)
                .unwrap()
                .with_capacities(capacities)
                .unwrap()
        };
        let sides = [side(), side()];
        let market = Arc::new(Market::new(sides[0].clone(), sides[1].clone()).unwrap());
        let ends = |pair: u32| <[u32; 2]>::from(market.pair(pair));
        for (stability, valid) in [Stability::AsWritten, Stability::Weak].into_iter().zip(&mut valid) {
            let rank = |pair: u32, side: usize| {
                let (agent, partner) = (ends(pair)[side], ends(pair)[1 - side]);
                match stability {
                    Stability::AsWritten => {
                        sides[side].list(agent).iter().position(|&other| other == partner)
                    }
                    Stability::Weak => sides[side].tiers(agent).position(|tier| tier.contains(&partner)),
                }
            };
            let is_stable = |matching: &[u32]| {
                let held = |pair, side: usize| {
                    matching.iter().filter(move |&&own| ends(own)[side] == ends(pair)[side])
                };
                let room = |pair, side: usize| {
                    i64::from(sides[side].capacity(ends(pair)[side])) - held(pair, side).count() as i64
                };
                let wants = |pair, side| {
                    room(pair, side) > 0 || held(pair, side).any(|&own| rank(own, side) > rank(pair, side))
                };
                (0..market.pair_count() as u32).all(|pair| match matching.contains(&pair) {
                    true => room(pair, 0) >= 0 && room(pair, 1) >= 0,
                    false => !(wants(pair, 0) && wants(pair, 1)),
                })
            };
            *valid +=
                assert_exact(&MatchingCheck::new(market.clone(), stability), market.pair_count(), is_stable);
        }
    }
    assert!(150 < valid[0] && valid[0] < valid[1]);
}

/// Closes sets of bits under union and intersection.
fn closure(generators: &[u32]) -> Vec<u32> {
    let mut sets = generators.to_vec();
    loop {
        let mut made = sets.iter().flat_map(|a| sets.iter().flat_map(move |b| [a & b, a | b]));
        let Some(new) = made.find(|set| !sets.contains(set)) else { return sets };
        sets.push(new);
    }
}

#[test]
fn the_ring_check_accepts_exactly_the_solutions_of_some_set() {
    const POINTS: usize = 7;
    let (mut random, mut valid) = (Random::new(4), 0);
    for round in 0..200 {
        // The first point is in every set, and the last in none.
        let mut sets: Vec<u32> = (0..1 << (POINTS - 2)).map(|inner| inner << 1 | 1).collect();
        let holds = |set: u32, point: u32| set >> point & 1 == 1;
        let mut memberships = None;
        if round % 2 == 1 {
            let generators = [0; 4].map(|_| sets[random.below(sets.len())]);
            let rows = memberships.insert(crate::bits::BitMatrix::new(POINTS, generators.len()));
            for (index, &set) in generators.iter().enumerate() {
                crate::bits::ones(set.into()).for_each(|point| rows.flip(point, index));
            }
            sets = closure(&generators);
        }
        let mut pairs = std::iter::repeat_with(|| [0; 2].map(|_| random.below(POINTS) as u32));
        let obeys = |set: u32, [low, high]: [u32; 2]| holds(set, low) || !holds(set, high);
        let needs: Vec<_> = pairs.by_ref().take(round % 5).collect();
        sets.retain(|&set| needs.iter().all(|&need| obeys(set, need)));
        let spans: Vec<_> = pairs
            .filter(|&span| span[0] != span[1] && sets.iter().all(|&set| obeys(set, span)))
            .take(7)
            .collect();
        let is_solution = |chosen: &[u32]| {
            let is_in =
                |set, element: u32| !obeys(set, [spans[element as usize][1], spans[element as usize][0]]);
            sets.iter().any(|&set| (0..7).all(|element| chosen.contains(&element) == is_in(set, element)))
        };
        valid += assert_exact(&RingCheck::new(POINTS, &needs, spans.clone(), memberships), 7, is_solution);
    }
    assert!(valid > 600);
}

#[test]
fn the_product_check_accepts_exactly_the_sublattice() {
    let (mut random, mut beyond_generators) = (Random::new(5), 0);
    let choices: Arc<[Position]> =
        (0..9).map(|element| Position { order: element / 3, rank: element % 3 }).collect();
    // In unary, the lower and the higher choice are the intersection and the union.
    let unary = |elements: &[u32]| elements.iter().map(|e| ((2 << (e % 3)) - 1) << (e / 3 * 3)).sum::<u32>();
    for _ in 0..60 {
        let generators = [0; 3].map(|_| [0; 3].map(|_| random.below(3) as u32));
        let lattice = closure(&generators.map(|[a, b, c]| unary(&[a, 3 + b, 6 + c])));
        let check = ProductCheck::new(&generators.each_ref().map(|ranks| &ranks[..]), choices.clone());
        let is_member =
            |set: &[u32]| set.iter().map(|element| element / 3).eq(0..3) && lattice.contains(&unary(set));
        beyond_generators += assert_exact(&check, 9, is_member).saturating_sub(3);
    }
    assert!(beyond_generators > 60);
}

#[test]
fn constraints_are_checked_in_every_solution() {
    // The unknown element that `assert_exact` tries must be forbidden too.
    let constraints = vec![Constraint::Force(1), Constraint::Forbid(2), Constraint::Forbid(4)];
    assert_eq!(assert_exact(&constraints, 4, |set| set.contains(&1) && !set.contains(&2)), 4);
}

/// A diamond with a rung, in which each arc costs the square of its drop.
fn proof(random: &mut Random) -> Certificate {
    let arcs = [(0, 1), (0, 2), (1, 2), (1, 3), (2, 3)].map(|(low, high)| (low, high, 1 + random.word() % 9));
    let squares = Options::new().measure(Measure::Penalty((1..=6).map(|drop| drop * drop).collect()));
    crate::minimum_potential(4, &arcs, 6, &squares).unwrap()
}

#[test]
fn a_certificate_refuses_every_potential_that_is_not_optimal() {
    let mut random = Random::new(6);
    for _ in 0..20 {
        let proof = proof(&mut random);
        for code in 0..8u32.pow(4) {
            let levels: Vec<u32> = (0..4).map(|node| code >> (3 * node) & 7).collect();
            let cost_of = |arc: CertifiedArc| {
                let drop = levels[arc.low as usize].checked_sub(levels[arc.high as usize])?;
                Some(arc.weight as i128 * i128::from(drop * drop))
            };
            let cost: Option<i128> = proof.arcs().map(cost_of).sum();
            let is_optimal = [levels[0], levels[3]] == [6, 0] && cost == Some(proof.cost());
            let outcome = Certificate::checked(proof.problem.clone(), levels, proof.flow.clone());
            assert_eq!(is_refused(outcome), !is_optimal, "{code:o}");
        }
    }
}

fn amounts(proof: &mut Certificate) -> &mut Vec<i32> {
    let crate::potential::Flow::Narrow(amounts) = &mut proof.flow else { panic!("these flows are small") };
    amounts
}

#[test]
fn a_certificate_refuses_a_damaged_flow_or_problem() {
    let sound = proof(&mut Random::new(7));
    let is_caught = |damage: &dyn Fn(&mut Certificate)| {
        let mut proof = sound.clone();
        damage(&mut proof);
        is_refused(proof.verify())
    };
    assert!(!is_caught(&|_| ()));
    for (arc, change) in (0..5).flat_map(|arc| [(arc, -1), (arc, 1)]) {
        assert!(is_caught(&|proof| amounts(proof)[arc] += change), "out of balance at arc {arc}");
    }
    for change in [-1000, 1000] {
        let along_a_path =
            |proof: &mut Certificate| [0, 3].iter().for_each(|&arc| amounts(proof)[arc] += change);
        assert!(is_caught(&along_a_path), "balanced, but outside the slopes");
    }
    assert!(
        is_caught(&|proof| amounts(proof).truncate(4)) && is_caught(&|proof| proof.potential.truncate(3))
    );
    assert!(is_caught(&|proof| proof.problem.curves[0].costs[6] = 0), "not convex");
    assert!(
        is_caught(&|proof| proof.problem.curves[0].costs.iter_mut().for_each(|cost| *cost += 1)),
        "misstated"
    );
}
