//! Each algorithm alone and all together, held to duality: a flow is maximal when it is feasible
//! and a search written here finds no path with room from an excess to a deficit.

use std::cell::Cell;

use super::*;
use crate::Error;
use crate::random::Random;

struct Instance {
    excess: Vec<i64>,
    links: Vec<Link<i64>>,
}

impl Instance {
    fn network(&self) -> Residual<i64> {
        Residual::new(self.excess.clone(), self.links.iter().copied(), &Monitor::new()).unwrap()
    }
}

/// Links join nodes at most `reach` apart, so a small reach makes long paths and local numbering.
fn draw(random: &mut Random, nodes: usize, reach: usize, terminal_gap: usize) -> Instance {
    let most = [2, 5, 1000][random.below(3)];
    let mut excess = vec![0; nodes];
    for _ in 0..2 + nodes / terminal_gap {
        excess[random.below(nodes)] = random.below(6 * most) as i64 - 3 * most as i64;
    }
    let is_two_way = random.below(3) > 0;
    let link = |_| {
        let tail = random.below(nodes - 1);
        let head = (tail + 1 + random.below(reach)).min(nodes - 1);
        let backward = if is_two_way { random.below(most) as i64 } else { 0 };
        Link { tail: tail as u32, head: head as u32, forward: random.below(most) as i64, backward }
    };
    Instance { excess, links: (0..5 * nodes).map(link).collect() }
}

/// Returns the network once it has passed.
fn assert_maximal(instance: &Instance, algorithm: impl Fn(&mut Residual<i64>)) -> Residual<i64> {
    let mut network = instance.network();
    algorithm(&mut network);
    let (mut left, mut open) = (instance.excess.clone(), vec![Vec::new(); instance.excess.len()]);
    for (link, room) in instance.links.iter().zip(network.rooms()) {
        let (flow, [tail, head]) = (link.forward - room, [link.tail as usize, link.head as usize]);
        assert!((-link.backward..=link.forward).contains(&flow));
        left[tail] -= flow;
        left[head] += flow;
        open[tail].extend((flow < link.forward).then_some(head));
        open[head].extend((flow > -link.backward).then_some(tail));
    }
    assert_eq!(left, network.excess);
    let mut seen: Vec<bool> = left.iter().map(|&excess| excess > 0).collect();
    let mut stack: Vec<usize> = (0..left.len()).filter(|&node| seen[node]).collect();
    while let Some(node) = stack.pop() {
        assert!(left[node] >= 0, "a path with room is left");
        stack.extend(open[node].iter().filter(|&&next| !std::mem::replace(&mut seen[next], true)));
    }
    assert_eq!(seen, network.reached_by_excess());
    network
}

#[test]
fn every_algorithm_leaves_no_path_and_keeps_one_kind_in_place() {
    let (mut random, monitor, mut outcomes) = (Random::new(1), Monitor::new(), [0; 3]);
    for round in 0..1500 {
        let nodes = 2 + random.below(if round % 10 == 0 { 3000 } else { 60 });
        let (reach, terminal_gap) =
            (1 + random.below([4, nodes][round % 3 / 2]), [1, 5, 2000][random.below(3)]);
        let instance = draw(&mut random, nodes, reach, terminal_gap);
        assert_maximal(&instance, |network| maximum_flow(network, &monitor).unwrap());
        for (moving, kept) in [(Moving::Excess, -1), (Moving::Deficit, 1)] {
            let in_bulk = assert_maximal(&instance, |network| {
                route_in_bulk(&mut network.whole(), moving, &monitor).unwrap()
            });
            let mixed = assert_maximal(&instance, |network| route(network, moving, &monitor).unwrap());
            for network in [in_bulk, mixed] {
                let mut changes = network.excess.iter().zip(&instance.excess);
                assert!(changes.all(|(after, before)| kept * after <= 0.max(kept * before)));
            }
        }
        let mut network = instance.network();
        outcomes[trees::route(&mut network.whole(), &monitor).unwrap() as usize] += 1;
    }
    assert!(outcomes.iter().all(|&count| count > 0), "each way for the trees to end occurs: {outcomes:?}");
}

#[test]
fn regions_give_one_flow_for_any_number_of_threads() {
    let (mut random, monitor) = (Random::new(2), Monitor::new());
    for terminal_gap in [2, 40] {
        let instance = draw(&mut random, 30_000, 30, terminal_gap);
        let mut divided = instance.network();
        route_within_regions(&mut divided, &monitor).unwrap();
        assert_ne!(divided.excess, instance.excess, "the network is large and local enough to divide");

        let [alone, together] = [1, 3].map(|threads| {
            let pool = rayon::ThreadPoolBuilder::new().num_threads(threads).build().unwrap();
            let network = assert_maximal(&instance, |network| {
                pool.install(|| maximum_flow(network, &monitor)).unwrap()
            });
            network.rooms().collect::<Vec<_>>()
        });
        assert!(alone == together);
    }
}

#[test]
fn one_wave_empties_a_ladder_whose_paths_all_differ_in_length() {
    let (rungs, link) = (1000, |tail, head, forward| Link { tail, head, forward, backward: 0 });
    let rails =
        (0..2 * rungs + 1).map(|node: u32| link(node, node + 1, i64::from(node.abs_diff(rungs).max(1))));
    let links = rails.chain((0..rungs).map(|node| link(node, 2 * rungs + 1 - node, 1))).collect();
    let mut excess = vec![0; 2 * rungs as usize + 2];
    (excess[0], excess[2 * rungs as usize + 1]) = (1001, -1001);
    let network = assert_maximal(&Instance { excess, links }, |network| {
        wave::push_through_acyclic_part(&mut network.whole(), &Monitor::new()).unwrap()
    });
    assert!(network.excess.iter().all(|&left| left == 0));
}

#[test]
fn a_wave_that_strands_its_excess_is_undone() {
    let link = |tail, head, forward| Link { tail, head, forward, backward: 0 };
    let instance = Instance { excess: vec![9, 0, -9], links: vec![link(0, 1, 9), link(1, 2, 1)] };
    let mut network = instance.network();
    wave::push_through_acyclic_part(&mut network.whole(), &Monitor::new()).unwrap();
    assert_eq!((network.rooms().collect(), network.excess), (vec![9, 1], instance.excess));
}

#[test]
fn pseudoflow_empties_a_chain_that_is_too_long_for_labels_from_zero() {
    let (count, link) = (5000, |tail, head| Link { tail, head, forward: 3000, backward: 0 });
    let excess = (0..count).map(|node| if node < count / 2 { 1 } else { -1 }).collect();
    let instance = Instance { excess, links: (1..count).map(|node| link(node - 1, node)).collect() };
    for moving in [Moving::Excess, Moving::Deficit] {
        let in_bulk = |network: &mut Residual<i64>| {
            route_in_bulk(&mut network.whole(), moving, &Monitor::new()).unwrap()
        };
        assert!(assert_maximal(&instance, in_bulk).excess.iter().all(|&left| left == 0));
    }
}

#[test]
fn building_a_network_reads_no_link_after_it_is_cancelled() {
    let instance = draw(&mut Random::new(3), 100, 5, 5);
    // The links are read twice.
    for last in [10, instance.links.len() + 10] {
        let (monitor, read) = (Monitor::new(), Cell::new(0));
        let links = instance.links.iter().copied().inspect(|_| {
            read.set(read.get() + 1);
            if read.get() == last {
                monitor.cancel();
            }
        });
        let error = Residual::new(instance.excess.clone(), links, &monitor).err();
        assert_eq!((error, read.get()), (Some(Error::Cancelled), last));
    }
}

#[test]
fn a_cancelled_solver_moves_no_flow() {
    let monitor = Monitor::new();
    monitor.cancel();
    let link = Link { tail: 0, head: 1, forward: 1, backward: 0 };
    let mut network = Instance { excess: vec![1, -1], links: vec![link] }.network();
    assert_eq!((maximum_flow(&mut network, &monitor), network.excess), (Err(Error::Cancelled), vec![1, -1]));
}
