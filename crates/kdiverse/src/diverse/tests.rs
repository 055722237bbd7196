//! Flows whose ids come in any order and whose solutions may differ in size.

use super::Region;
use crate::circulation::{Channel, Flows};
use crate::family::Shape;
use crate::random::Random;
use crate::{Constraint, Diverse, Family, Measure, Monitor, Options};

/// Up to `most` people and places, with as many pairs as can be unless `is_optional`.
fn draw_flows(random: &mut Random, most: usize, is_optional: bool) -> Flows {
    let [people, places] = [0; 2].map(|_| 2 + random.below(most - 1) as u32);
    let channel = |tail, head, most: usize| Channel { tail, head, most: most as u32, flow: 0 };
    let (lefts, rights) = (2..2 + people, 2 + people..2 + people + places);
    let pairs = lefts.clone().flat_map(|left| rights.clone().map(move |right| channel(left, right, 1)));
    let mut channels: Vec<_> = pairs.filter(|_| random.below(4) > 0).collect();
    let ids = (0..channels.len() as u32).collect();
    channels.extend(lefts.map(|left| channel(0, left, 1 + random.below(2))));
    channels.extend(rights.clone().map(|right| channel(right, 1, 1 + random.below(2))));
    channels.push(channel(1, 0, 2 * most));
    let all = Flows { node_count: rights.end as usize, channels, ids, common: Vec::new() };
    all.with_least(&|_| if is_optional { 0 } else { -1 }, &Monitor::new()).unwrap().0
}

fn region(flows: &Flows, cost: &dyn Fn(u32) -> i128, slack: i128) -> Region {
    Region::new(flows.within(cost, slack as u128, &Monitor::new()).unwrap().0, cost, slack)
}

fn family(flows: impl Into<Shape>) -> Family {
    Family::new(flows, Vec::<Constraint>::new())
}

/// The answers to every kind of question when id `i` is renamed `names[i]`, with the ids as they were.
fn answers(flows: &Flows, names: &[u32], k: usize) -> Vec<(Vec<Vec<u32>>, i128)> {
    let renamed = |ids: &[u32]| ids.iter().map(|&id| names[id as usize]).collect::<Vec<_>>();
    let mut own = Flows { ids: renamed(&flows.ids), common: renamed(&flows.common), ..flows.clone() };
    own.common.sort();
    let mut originals: Vec<u32> = (0..names.len() as u32).collect();
    originals.sort_by_key(|&id| names[id as usize]);
    let weights: Vec<u64> = originals.iter().map(|&id| 1 + u64::from(id % 3)).collect();
    let cost = |id: u32| i128::from(originals[id as usize] * 7 % 5) - 2;

    let (whole, near, mut told) = (family(own.clone()), region(&own, &cost, 2), Vec::new());
    let mut families = vec![whole.clone(), whole.clone().with_weights(move |id| weights[id as usize])];
    families.push(whole.with_least(|id| cost(id) / 2, &Options::new()).unwrap().0);
    families.extend(whole.restrict(&[Constraint::Force(names[1]), Constraint::Forbid(names[2])]));
    for family in &families {
        assert!(family.in_some().is_sorted());
        told.push((family.iter().take(40).map(Result::unwrap).collect(), 0));
        told.push((family.extremes().unwrap().to_vec(), 0));
    }
    told.push((region(&own, &cost, 9).ranked(&Monitor::new()).take(300).map(Result::unwrap).collect(), 0));
    for measure in [Measure::Sum, Measure::Cov, Measure::Min] {
        for distinct in [false, true] {
            let options = Options::new().measure(measure.clone()).distinct(distinct);
            let chosen = families.iter().map(|family| family.diverse_with(k, &options).unwrap());
            told.extend(chosen.map(|own| (own.solutions.iter().collect(), own.bound)));
            let (picks, bound) = near.choose(&measure.additive().curve(k).unwrap().costs, &options).unwrap();
            told.push((picks.iter().map(|pick| near.flows().ids_of(pick)).collect(), bound));
        }
    }
    for solution in told.iter_mut().flat_map(|(solutions, _)| solutions) {
        assert!(solution.is_sorted());
        solution.iter_mut().for_each(|id| *id = originals[*id as usize]);
        solution.sort();
    }
    told
}

#[test]
fn no_choice_depends_on_the_ids() {
    let mut random = Random::new(0);
    for round in 0..24 {
        let (flows, k) = (draw_flows(&mut random, 4, round % 3 == 0), 2 + random.below(4));
        let plain = answers(&flows, &(0..16).collect::<Vec<_>>(), k);
        assert_eq!(answers(&flows, &random.permutation(16), k), plain, "round {round}");
    }
}

#[test]
fn bounds_hold_whether_or_not_the_size_varies() {
    let (mut random, mut odd) = (Random::new(1), 0);
    for round in 0..120 {
        let flows = draw_flows(&mut random, 3, round % 4 > 0);
        let costs = [0; 9].map(|_| random.below(4) as i128 - 1);
        let total = |ids: &Vec<u32>| ids.iter().map(|&id| costs[id as usize]).sum::<i128>();
        let whole = family(flows.clone());
        let all: Vec<Vec<u32>> = whole.iter().map(Result::unwrap).collect();
        assert_eq!(flows.has_one_size(), all.iter().all(|own| own.len() == all[0].len()), "round {round}");
        assert_eq!(whole.count().to_u128(), Some(all.len() as u128), "round {round}");

        let (near, least) =
            (region(&flows, &|id| costs[id as usize], 1), all.iter().map(total).min().unwrap());
        let widest = |most: i128| {
            let within = all.iter().filter(|own| total(own) <= most);
            let masks: Vec<u32> = within.map(|own| own.iter().map(|id| 1 << id).sum()).collect();
            masks
                .iter()
                .flat_map(|a| masks.iter().map(move |b| i128::from((a ^ b).count_ones())))
                .max()
                .unwrap()
        };
        odd += widest(least + 1) % 2;
        for measure in [Measure::Sum, Measure::Min] {
            let options = Options::new().measure(measure.clone());
            let (picks, cost) = near.choose(&Measure::Sum.curve(2).unwrap().costs, &options).unwrap();
            let searched = Diverse::searched(picks.iter().collect(), cost, &measure, &[]).unwrap();
            for (found, most) in
                [(whole.diverse_with(2, &options).unwrap(), i128::MAX), (searched, least + 1)]
            {
                assert_eq!([found.value, found.bound], [widest(most); 2], "round {round}");
            }
        }
    }
    assert!(odd > 15, "{odd}");
}
