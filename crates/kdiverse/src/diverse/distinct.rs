//! k different solutions, when every optimum that was found repeats one. This is a heuristic.
//!
//! The candidates are the chosen solutions, some close to those that repeat, and the first that a
//! listing gives. The cheapest of them replace the repeats, and swaps then lower the cost.
//!
//! Invariant: the bound stays proved. It is the optimum with repeats, unless every choice was tried.
//!
//! Cost: listing k solutions and a few more, and then a fixed budget of steps.

use foldhash::HashSet;

use super::chosen::Chosen;
use super::replace::repeats;
use crate::budget::Steps;
use crate::family::{Pick, Space};
use crate::objective::Objective;
use crate::pool::Shortlist;
use crate::random::Random;
use crate::{Options, Result};

const STEPS: Steps = 20_000_000;
const SPARE_CANDIDATES: usize = 2000;

pub(super) fn without_repeats<S: Space>(
    objective: &Objective<S>,
    chosen: Chosen,
    options: &Options,
) -> Result<Chosen> {
    let (space, k, repeated) = (&objective.space, objective.k(), repeats(&chosen.picks));
    if repeated.is_empty() {
        return Ok(chosen);
    }
    options.monitor.begin("removing repeats")?;
    let spare = options.budget(STEPS).affords(space.size() as Steps).clamp(1, SPARE_CANDIDATES);
    let listing = space.clone().walk().take(k + spare).map(|pick| options.monitor.check().map(|()| pick));
    let listed: Vec<Pick> = listing.collect::<Result<_>>()?;
    if listed.len() <= k {
        return by_exhaustion(objective, listed);
    }
    let is_whole_family = listed.len() < k + spare;
    let neighbours =
        if is_whole_family { Vec::new() } else { neighbours(objective, &chosen.picks, &repeated, spare) };

    let mut seen = HashSet::default();
    let candidates: Vec<Pick> = chosen
        .picks
        .iter()
        .chain(&neighbours)
        .chain(&listed)
        .filter(|&pick| seen.insert(pick))
        .cloned()
        .collect();
    let picked = |indices: &[usize]| indices.iter().map(|&index| candidates[index].clone()).collect();
    if is_whole_family
        && let Some(best) = Shortlist::new(objective, &candidates).best(false, &options.budget(STEPS))
    {
        return by_exhaustion(objective, picked(&best));
    }
    let mut order: Vec<usize> = (0..candidates.len()).collect();
    Shortlist::new(objective, &candidates).improve(
        &mut order,
        k - repeated.len()..k,
        &mut options.budget(2 * STEPS),
    );
    Ok(Chosen { picks: picked(&order[..k]), ..chosen })
}

fn by_exhaustion<S: Space>(objective: &Objective<S>, picks: Vec<Pick>) -> Result<Chosen> {
    Ok(Chosen { least_cost: objective.cost_of(&picks)?, picks, certificate: None })
}

/// About `wanted` solutions, each close to one that is repeated.
fn neighbours<S: Space>(
    objective: &Objective<S>,
    picks: &[Pick],
    repeated: &[usize],
    wanted: usize,
) -> Vec<Pick> {
    let mut originals: Vec<&Pick> = repeated.iter().map(|&place| &picks[place]).collect();
    originals.sort_unstable();
    originals.dedup();
    originals.truncate(wanted.div_ceil(8));
    let (each, mut random) = (wanted.div_ceil(originals.len()), Random::new(2));
    let near = |pick: &Pick| {
        // Removing one of the pick's elements changes little, while adding one may change much.
        let mut flips = pick.clone();
        random.shuffle(&mut flips);
        flips.truncate(each.div_ceil(2));
        let others = (flips.len()..each.min(objective.space.element_count()))
            .map(|_| random.below(objective.space.element_count()) as u32);
        flips.extend(others);
        objective.space.clone().near(pick, &flips)
    };
    originals.into_iter().flat_map(near).collect()
}
