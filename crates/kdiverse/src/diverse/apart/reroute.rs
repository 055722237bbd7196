//! Pushing flows apart, by sending one of the closest two away from its nearest neighbours.
//!
//! Distance to fixed solutions is linear in the elements, so one minimum cost flow finds the solution
//! that is farthest from them, with the nearest counting most. Each cycle towards it is taken if that
//! raises the sorted list of distances. Exchanges between rounds even the distances out.
//!
//! Invariant: the least distance never falls. This is a heuristic.
//!
//! Cost: a budget of steps, which allows at least two flows.

use crate::bits::all_ones;
use crate::budget::{Budget, Steps, times};
use crate::circulation::{Copies, Flows, Limited, Pricing, Step};
use crate::diverse::exchange::{is_better, pairs, spread_flows};
use crate::flow::Wide;
use crate::objective::Objective;
use crate::pool::Spaced;
use crate::random::Random;
use crate::{Options, Result};

const STEPS: Steps = 200_000_000;
/// About the passes over the network that a flow takes.
const PASSES: usize = 60;
/// The tries in a row, for each solution, that may gain nothing.
const PATIENCE: usize = 6;
/// How many times the nearest neighbour counts.
const PULL: i128 = 16;

/// How far each solution's total of some tolls may lie above the base's, which is least. The default has no tolls.
#[derive(Clone, Copy, Default)]
pub(crate) struct Allowance<'a> {
    pub tolls: &'a [i128],
    pub slack: i128,
}

pub(crate) fn reroute(
    objective: &Objective<Flows>,
    best: &mut Spaced,
    bound: u128,
    allowance: Allowance,
    options: &Options,
) -> Result<()> {
    let (flows, k) = (&*objective.space, best.picks.len());
    let mut budget = options.budget(STEPS.max(times(2 * PASSES, flows.size())));
    let (mut copies, mut random) = (Copies::new(flows, &best.picks)?, Random::new(6));
    let mut idle = 0;
    while best.least < bound && idle < options.with_effort(PATIENCE) && !budget.is_spent() {
        spread_flows(&mut copies, allowance.tolls, options);
        let mut distances = square(objective.distances(&copies.picks()));
        budget.spend(times(k * k, flows.ids.len() / 64 + 4) + times(8, flows.size()));
        for _ in 0..k {
            let least = pairs(k).map(|(a, b)| distances[a][b]).min().unwrap_or(0);
            let closest: Vec<_> = pairs(k).filter(|&(a, b)| distances[a][b] == least).collect();
            if budget.is_spent() || least as u128 >= bound {
                break;
            }
            let (a, b) = closest[random.below(closest.len())];
            let mover = [a, b][random.below(2)];
            send_away(
                (objective, allowance),
                &mut copies,
                mover,
                &mut distances,
                &mut random,
                &mut budget,
                options,
            )?;
        }
        let before = best.least;
        best.consider(copies.picks(), objective);
        idle = if best.least > before { 0 } else { idle + 1 };
    }
    Ok(())
}

fn square(lower: Vec<Vec<u128>>) -> Vec<Vec<i128>> {
    let mut distances = vec![vec![0; lower.len()]; lower.len()];
    for (a, b) in pairs(lower.len()) {
        (distances[a][b], distances[b][a]) = (lower[a][b] as i128, lower[a][b] as i128);
    }
    distances
}

fn send_away(
    (objective, allowance): (&Objective<Flows>, Allowance),
    copies: &mut Copies,
    mover: usize,
    distances: &mut [Vec<i128>],
    random: &mut Random,
    budget: &mut Budget,
    options: &Options,
) -> Result<()> {
    let (flows, others) = (copies.flows, (0..copies.len()).filter(|&row| row != mover).collect::<Vec<_>>());
    let own =
        |distances: &[Vec<i128>]| others.iter().map(|&other| distances[mover][other]).collect::<Vec<_>>();
    let least = own(distances).into_iter().min().unwrap_or(0);
    let (mut tolls, mut total_pull) = (vec![0; flows.ids.len()], 0);
    for &other in &others {
        let pull = PULL * (least + 100) / (least + 100 + 50 * (distances[mover][other] - least))
            + random.below(3) as i128;
        total_pull += pull;
        for index in all_ones(copies.held.row(other).iter().copied()) {
            tolls[index] += 2 * pull;
        }
    }
    let toll = |index: usize| Wide::from(objective.weight(index)) * (tolls[index] - total_pull);
    let farthest = if allowance.tolls.is_empty() {
        flows.cheapest(&Pricing::linear(&toll), None, &options.monitor)?.flow
    } else {
        let (rise, most_excess) = (|index| toll(index).as_i128(), allowance.slack.into());
        let alone = Limited { flows, tolls: allowance.tolls, curve: &[0, 0], rise: &rise, most_excess };
        alone.solve(random, budget, &options.monitor)?.0
    };
    budget
        .spend(times(PASSES, flows.size()) + 2000 + times(copies.len(), copies.len() + flows.ids.len() / 8));

    let (from, base) = (copies.flow(mover), flows.base(1));
    let excess = |(at, toll): (usize, &i128)| toll * i128::from(from[at] - base[at]);
    let mut room = allowance.slack - allowance.tolls.iter().enumerate().map(excess).sum::<i128>();
    let cycles = flows.cycles_between(&from, &farthest, random);
    // Some cycles only make room for others, so with tolls they are first tried all together.
    let whole = (!allowance.tolls.is_empty()).then(|| cycles.concat());
    for (is_whole, cycle) in whole.iter().map(|own| (true, own)).chain(cycles.iter().map(|own| (false, own)))
    {
        budget.spend(times(others.len(), cycle.len() + 8));
        let gain = |other: usize| -> i128 {
            let signed = |step: Step| {
                let weight = i128::from(objective.weight(step.channel())) * i128::from(step.change());
                if copies.held.get(other, step.channel()) { -weight } else { weight }
            };
            copies.elements(cycle).map(signed).sum()
        };
        let after: Vec<i128> = others.iter().map(|&other| distances[mover][other] + gain(other)).collect();
        let toll = Step::total(cycle, allowance.tolls);
        if toll <= room && is_better(after.clone(), own(distances)) {
            room -= toll;
            copies.apply(mover, cycle.iter().copied());
            for (&other, distance) in others.iter().zip(after) {
                (distances[mover][other], distances[other][mover]) = (distance, distance);
            }
            if is_whole {
                break;
            }
        }
    }
    Ok(())
}
