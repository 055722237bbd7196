//! The best k of some solutions that are given as a list.
//!
//! Cost: exponential in k at worst, so steps are counted. The bound holds even if they run out.

use std::sync::Arc;

use super::clique::Spaced;
use super::draft::{Candidates, Draft};
use super::shortlist::Shortlist;
use super::tolls::exhaust;
use crate::budget::Steps;
use crate::distances::{mean_distance, refuse_large_k};
use crate::family::{Pick, Picks, Space};
use crate::objective::Objective;
use crate::{Measure, Options, Result, Solutions};

const STEPS: Steps = 60_000_000;

/// A choice among listed solutions.
pub(crate) struct Among {
    pub solutions: Vec<Vec<u32>>,
    /// No choice of as many from the list costs less. A distance counts as a negative cost.
    pub least_cost: i128,
}

impl Among {
    /// The least cost, if the list was complete. `known` holds for k solutions, and so not for fewer.
    pub fn tightened(&self, known: i128, k: usize) -> i128 {
        if self.solutions.len() < k { self.least_cost } else { known.max(self.least_cost) }
    }
}

/// The best k of `all`, which differ from each other, or all of them if they must differ and are fewer.
/// The result is no worse than `start`, some of them, unless that has repeats which are not allowed.
/// `weights` has one for each element, or is empty if all weigh 1.
pub(crate) fn among(
    all: &[Vec<u32>],
    start: &[Vec<u32>],
    k: usize,
    weights: &[u64],
    options: &Options,
) -> Result<Among> {
    let (list, k) = (Arc::new(List::new(all)), if options.distinct { k.min(all.len()) } else { k });
    let is_min = options.measure == Measure::Min;
    let objective = Objective::by_ids(list.clone(), k, options.measure.additive(), weights)?;
    let place_of: foldhash::HashMap<&Vec<u32>, usize> = all.iter().zip(0..).collect();
    let start: Vec<usize> = start.iter().filter_map(|solution| place_of.get(solution).copied()).collect();
    let (places, mut least_cost) = cheapest(&objective, &start, options);
    let mut picks: Vec<Pick> = places.iter().map(|&place| list.picks[place].clone()).collect();
    if is_min {
        refuse_large_k(k)?;
        let mut best = Spaced::new(picks, &objective);
        let given: Vec<Pick> = start.iter().map(|&place| list.picks[place].clone()).collect();
        for rival in
            [given, list.picks.iter().take(k).cloned().collect()].into_iter().filter(|own| own.len() == k)
        {
            best.consider(rival, &objective);
        }
        least_cost = -(best.search_whole(&objective, mean_distance(-least_cost, k), options) as i128);
        picks = best.picks;
    }
    options.monitor.check()?;
    Ok(Among { solutions: picks.iter().map(|pick| list.ids(pick)).collect(), least_cost })
}

/// Places in the list, and a lower bound on the cost of any.
fn cheapest(objective: &Objective<List>, start: &[usize], options: &Options) -> (Vec<usize>, i128) {
    let (list, k, mut budget) = (&*objective.space, objective.k(), options.budget(STEPS));
    let common = objective.common_weight as i128 * objective.curve.costs[k];
    let draft = || Draft::new(objective.tally(), options.distinct);
    let scored = |places: &[usize]| {
        let mut draft = draft();
        draft.replace(0, places, list);
        draft.choice
    };
    if let Some(places) = Shortlist::new(objective, &list.picks).best(!options.distinct, &budget.share(2)) {
        let cost = scored(&places).score.cost;
        return (places, cost + common);
    }
    // With repeats allowed, each solution is a candidate as often as it could be needed.
    let copies = if options.distinct { 1 } else { k.div_ceil(list.len()) + 1 };
    let mut order: Vec<usize> = (0..copies).flat_map(|_| 0..list.len()).collect();
    Shortlist::new(objective, &list.picks).improve(&mut order, 0..k, &mut budget.share(4));
    let given = (start.len() == k).then(|| scored(start)).filter(|own| own.score.repeats == 0);
    let mut best = given
        .into_iter()
        .fold(scored(&order[..k]), |own, given| std::cmp::min_by_key(own, given, |own| own.score.cost));
    let bound = exhaust(list, draft(), false, &mut best, &mut budget).unwrap_or(i128::MIN / 2);
    (best.places, bound + common)
}

struct List {
    picks: Vec<Pick>,
    ids: Vec<u32>,
    common: Vec<u32>,
}

impl List {
    fn new(all: &[Vec<u32>]) -> Self {
        let solutions: Solutions = all.iter().collect();
        let with = |is_common: bool| {
            let usage =
                solutions.usage().iter().filter(|(_, uses)| (*uses as usize == all.len()) == is_common);
            usage.map(|&(id, _)| id).collect::<Vec<u32>>()
        };
        let (ids, common) = (with(false), with(true));
        let pick =
            |own: &Vec<u32>| own.iter().filter_map(|id| Some(ids.binary_search(id).ok()? as u32)).collect();
        Self { picks: all.iter().map(pick).collect(), ids, common }
    }
}

impl Candidates for List {
    fn len(&self) -> usize {
        self.picks.len()
    }

    fn elements(&self, place: usize) -> &[u32] {
        &self.picks[place]
    }

    fn excess(&self, _: usize) -> u128 {
        0
    }
}

impl Space for List {
    fn element_count(&self) -> usize {
        self.ids.len()
    }

    fn id(&self, index: usize) -> u32 {
        self.ids[index]
    }

    fn common(&self) -> &[u32] {
        &self.common
    }

    fn size(&self) -> usize {
        1 + self.ids.len()
    }

    fn least_count(&self) -> usize {
        self.picks.len()
    }

    fn walk(self: Arc<Self>) -> Picks {
        Box::new(self.picks.clone().into_iter())
    }

    fn near(self: Arc<Self>, _: &[u32], _: &[u32]) -> Vec<Pick> {
        Vec::new()
    }
}
