//! The minimum k-potential problem, and its certificate as a caller would check it.

use kdiverse::{Certificate, Error, Measure, Options, minimum_potential};

use crate::oracle::SOLVERS;
use crate::oracle::measure::Goal;
use crate::oracle::random::Random;

type Arc = (u32, u32, u64);

/// Acyclic, but not numbered in order; with parallel arcs and loose nodes.
fn draw_arcs(random: &mut Random, node_count: u32, goal: &Goal) -> Vec<Arc> {
    let mut names = vec![0];
    names.extend(random.permutation(node_count - 2).iter().map(|node| node + 1).chain([node_count - 1]));
    let arc = |index| {
        let low = random.below(node_count - 1) as usize;
        (names[low], names[random.within(low + 1..=(low + 8).min(names.len() - 1))], goal.weight(index))
    };
    (0..node_count * 2).map(arc).skip(node_count as usize % 3).collect()
}

/// `None` if the levels rise along an arc.
fn cost(arcs: &[Arc], levels: &[u32], k: usize, measure: &Measure) -> Option<i128> {
    let unit = |drop: usize| match measure {
        _ if drop == 0 => 0,
        Measure::Penalty(costs) => i128::from(costs[drop - 1]),
        Measure::Sum => -((drop * (k - drop)) as i128),
        _ => -1,
    };
    let of_arc = |&(low, high, weight): &Arc| {
        Some(i128::from(weight) * unit(levels[low as usize].checked_sub(levels[high as usize])? as usize))
    };
    arcs.iter().map(of_arc).sum()
}

/// The documented conditions, through the public interface alone.
fn assert_proves(proof: &Certificate) {
    let (levels, mut total) = (proof.potential(), 0);
    let mut balance = vec![0; levels.len()];
    for (index, arc) in proof.arcs().enumerate() {
        let drop = (levels[arc.low as usize] - levels[arc.high as usize]) as i32;
        let cost = |drop| proof.unit_cost(index, drop).map(|unit| unit * arc.weight as i128);
        let here = cost(drop).unwrap();
        assert!(
            [-1, 1]
                .iter()
                .all(|&step| cost(drop + step).is_none_or(|c| c - here >= arc.flow * i128::from(step)))
        );
        balance[arc.low as usize] += arc.flow;
        balance[arc.high as usize] -= arc.flow;
        total += here;
    }
    assert!(balance[1..levels.len() - 1].iter().all(|&net| net == 0));
    assert_eq!(total, proof.cost());
}

#[test]
fn potentials_match_brute_force() {
    for (seed, mut random) in Random::streams(1000) {
        let (node_count, k) = (random.within(2..=6) as u32, random.within(1..=5));
        let (goal, base) = (Goal::draw(&mut random, k), k as u32 + 1);
        let arcs = draw_arcs(&mut random, node_count, &goal);
        // The leading digit, left at zero, is the last node's level.
        let levels = |code: u32| -> Vec<u32> {
            [k as u32]
                .into_iter()
                .chain((0..node_count - 1).map(|place| code / base.pow(place) % base))
                .collect()
        };
        let least = (0..base.pow(node_count - 2))
            .filter_map(|code| cost(&arcs, &levels(code), k, &goal.measure))
            .min();
        for solver in SOLVERS {
            let proof =
                minimum_potential(node_count as usize, &arcs, k, &goal.options().solver(solver)).unwrap();
            let found = [Some(proof.cost()), cost(&arcs, proof.potential(), k, &goal.measure)];
            assert_eq!(found, [least; 2], "seed {seed}, {solver:?}");
            let listed: Vec<Arc> = proof.arcs().map(|arc| (arc.low, arc.high, arc.weight as u64)).collect();
            assert!(listed.starts_with(&arcs), "seed {seed}");
            assert_proves(&proof);
        }
    }
}

#[test]
fn larger_potentials_carry_their_proof() {
    for (seed, mut random) in Random::streams(60) {
        let (node_count, k) = (random.within(20..=300) as u32, random.pick(&[1, 6, 17, 50, 300, 1000]));
        let goal = Goal::draw(&mut random, k);
        let arcs = draw_arcs(&mut random, node_count, &goal);
        for &solver in &SOLVERS[..1 + usize::from(k <= 50) + usize::from(k <= 17)] {
            let proof =
                minimum_potential(node_count as usize, &arcs, k, &goal.options().solver(solver)).unwrap();
            assert_eq!(cost(&arcs, proof.potential(), k, &goal.measure), Some(proof.cost()), "seed {seed}");
            assert_proves(&proof);
        }
    }
}

#[test]
fn unsound_arcs_are_refused() {
    let unsound: [(usize, &[Arc]); 7] = [
        (0, &[]),
        (1, &[]),
        (3, &[(1, 0, 1)]),
        (3, &[(2, 1, 1)]),
        (3, &[(1, 1, 1)]),
        (3, &[(0, 3, 1)]),
        (4, &[(1, 2, 1), (2, 1, 1)]),
    ];
    for (node_count, arcs) in unsound {
        assert!(
            matches!(minimum_potential(node_count, arcs, 2, &Options::new()), Err(Error::Invalid(_))),
            "{arcs:?}"
        );
    }
    let abs = Options::new().measure(Measure::Abs);
    assert!(matches!(minimum_potential(2, &[], 2, &abs), Err(Error::Invalid(_))));
}
