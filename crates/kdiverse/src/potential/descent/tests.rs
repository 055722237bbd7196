//! Problems that are large enough to be swept and divided. Each answer is held to its certificate.

use super::*;
use crate::potential::{Certificate, estimate, solve_next};
use crate::random::Random;
use crate::{Measure, Solver};

const LAYERS: usize = 12;

/// Routes from the bottom to the top, each of which strays at most `reach` lanes in a step.
fn routes(random: &mut Random, lanes: usize, reach: usize, curve: Curve, weight: u128) -> Tension {
    let mut problem = Tension::new(lanes * LAYERS + 2, curve.most(), vec![curve]);
    let mut arcs = Vec::new();
    for _ in 0..4 * lanes {
        let (mut node, mut lane, mut layer) = (0, random.below(lanes), random.below(3));
        while layer < LAYERS {
            let next = (1 + layer * lanes + lane) as u32;
            arcs.push([next, std::mem::replace(&mut node, next)]);
            (lane, layer) = ((lane + random.below(reach)) % lanes, layer + 1 + random.below(4));
        }
        arcs.push([problem.top, node]);
    }
    arcs.sort_unstable();
    for [high, low] in arcs {
        problem.add_arc(low, high, weight * random.below(4) as u128, 0);
    }
    problem.add_bounds();
    problem
}

fn solved(problem: &Tension) -> Certificate {
    crate::potential::solve(problem.clone(), estimate(problem), Solver::Auto, &Monitor::new()).unwrap()
}

#[test]
fn parts_share_no_arc_and_only_a_local_problem_has_them() {
    let (mut random, curve) = (Random::new(1), Measure::Sum.curve(5).unwrap());
    assert!(Division::into_parts(&routes(&mut random, 3000, 3000, curve.clone(), 1)).is_none());
    let problem = routes(&mut random, 3000, 3, curve, 1);
    let (division, mut owners) = (Division::into_parts(&problem).unwrap(), vec![None; problem.node_count]);
    for (number, part) in division.parts.iter().enumerate() {
        part.nodes.iter().for_each(|&node| owners[node as usize] = Some(number));
    }
    for (arc, ends) in (0..).zip(&problem.ends) {
        for owner in ends.iter().filter_map(|&node| owners[node as usize]) {
            let holds = |part: &parts::Part| part.arcs.binary_search(&arc).is_ok();
            assert!(division.parts.iter().enumerate().all(|(number, part)| holds(part) == (number == owner)));
        }
    }
    assert!(division.parts.len() > 1 && 8 * owners.iter().flatten().count() >= 7 * owners.len());
}

#[test]
fn a_divided_problem_has_one_proved_answer_at_every_width_and_on_any_number_of_threads() {
    let mut random = Random::new(2);
    for (measure, k, weight) in
        [(Measure::Sum, 7, 1), (Measure::Cov, 5, 1 << 30), (Measure::Sum, 70, 1 << 60)]
    {
        let problem = routes(&mut random, 1700, 3, measure.curve(k).unwrap(), weight);
        assert!(Division::into_parts(&problem).is_some());
        let [alone, together] = [1, 3].map(|threads| {
            let pool = rayon::ThreadPoolBuilder::new().num_threads(threads).build().unwrap();
            pool.install(|| solved(&problem))
        });
        assert!(alone.potential() == together.potential() && alone.arcs().eq(together.arcs()));
    }
}

#[test]
fn going_on_from_an_earlier_proof_gives_the_cost_of_a_fresh_solve() {
    let penalty = Measure::Penalty((1..=40).map(|uses| uses * uses * uses - 20 * uses).collect());
    for (seed, measure) in (0..).zip([Measure::Sum, Measure::Cov, penalty]) {
        let pose = |k| routes(&mut Random::new(seed), 30, 5, measure.curve(k).unwrap(), 1 << (12 * seed));
        let mut proof = solved(&pose(1));
        for k in [2, 3, 4, 8, 9, 15, 30, 31] {
            proof = solve_next(proof, measure.curve(k).unwrap(), &Monitor::new()).unwrap();
            assert_eq!(proof.cost(), solved(&pose(k)).cost());
        }
    }
}

#[test]
fn imbalance_that_32_bits_could_not_gather_at_one_node_is_an_overflow() {
    let mut problem = Tension::new(7, 1, vec![Measure::Sum.curve(1).unwrap()]);
    (1..6).for_each(|node| problem.add_arc(0, node, 0, 0));
    let slopes = Slopes::<i32>::new(&problem, MOST_NARROW_SLOPE.into());
    let most = MOST_NARROW_SLOPE;
    assert_eq!(slopes.imbalance(&[most, most, most, 0, 0]), Ok(vec![0, -most, -most, -most, 0, 0, 0]));
    assert_eq!(slopes.imbalance(&[most; 5]), Err(Error::Overflow));
}
