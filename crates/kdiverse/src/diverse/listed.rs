//! The best k of some solutions that are given as a list.
//!
//! Cost: exponential in k at worst, so steps are counted. The bound holds even if they run out.

use std::sync::Arc;

use super::apart::{self, mean_distance};
use super::objective::Objective;
use super::pool::Pool;
use super::tolls::{Judge, Tree};
use super::{distinct, refuse_large_k};
use crate::family::{Pick, Picks, Space};
use crate::tally::Tally;
use crate::{Measure, Options, Result, Solutions};

const STEPS: usize = 60_000_000;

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
pub(crate) fn among(all: &[Vec<u32>], start: &[Vec<u32>], k: usize, options: &Options) -> Result<Among> {
    let (list, k) = (Arc::new(List::new(all)), if options.distinct { k.min(all.len()) } else { k });
    let is_min = options.measure == Measure::Min;
    let objective = Objective::plain(list.clone(), k, options.measure.additive())?;
    let place_of: foldhash::HashMap<&Vec<u32>, usize> = all.iter().zip(0..).collect();
    let start: Vec<usize> = start.iter().filter_map(|solution| place_of.get(solution).copied()).collect();
    let (places, mut least_cost) = cheapest(&objective, &start, options);
    let mut picks: Vec<Pick> = places.iter().map(|&place| list.picks[place].clone()).collect();
    if is_min {
        refuse_large_k(k)?;
        let given: Vec<Pick> = start.iter().map(|&place| list.picks[place].clone()).collect();
        let rivals = [picks, given, list.picks.iter().take(k).cloned().collect()];
        let bound;
        (picks, bound) = apart::farthest_listed(&objective, rivals, mean_distance(-least_cost, k), options);
        least_cost = -(bound as i128);
    }
    options.monitor.check()?;
    Ok(Among { solutions: picks.iter().map(|pick| list.ids(pick)).collect(), least_cost })
}

/// Places in the list, and a lower bound on the cost of any.
fn cheapest(objective: &Objective<List>, start: &[usize], options: &Options) -> (Vec<usize>, i128) {
    let (picks, k, mut budget) = (&objective.space.picks, objective.k(), options.budget(STEPS));
    let common = objective.common_weight as i128 * objective.curve.costs[k];
    let mut draft = Draft { picks, tally: objective.tally(), places: Vec::new(), cost: 0, best: None };
    if let Some(best) = Pool::new(objective, picks).best(!options.distinct, &budget.share(2)) {
        draft.offer(&best);
        return draft.best.map_or_else(Default::default, |(cost, places)| (places, cost + common));
    }
    // With repeats allowed, each solution is a candidate as often as it could be needed.
    let copies = if options.distinct { 1 } else { k.div_ceil(picks.len()) + 1 };
    let mut order: Vec<usize> = (0..copies).flat_map(|_| 0..picks.len()).collect();
    distinct::improve(Pool::new(objective, picks), &mut order, 0..k, &mut budget.share(4));
    draft.offer(&order[..k]);
    if start.len() == k && (!options.distinct || start.iter().collect::<foldhash::HashSet<_>>().len() == k) {
        draft.offer(start);
    }
    let (cost, places) = draft.best.clone().unwrap_or_default();
    let bound =
        match Tree::new(picks.iter().map(Vec::as_slice), |_| 1, &objective.curve.costs, options.distinct) {
            None => i128::MIN / 2,
            Some(mut tree) => {
                let root = tree.tighten(&places, cost, &mut budget);
                if tree.search(&mut draft, false, &mut budget) { draft.best_cost() } else { root }
            }
        };
    (draft.best.map_or(places, |(_, places)| places), bound + common)
}

struct Draft<'a> {
    picks: &'a [Pick],
    tally: Tally<'a>,
    places: Vec<usize>,
    cost: i128,
    best: Option<(i128, Vec<usize>)>,
}

impl Draft<'_> {
    fn offer(&mut self, places: &[usize]) {
        for &place in places {
            self.add(place);
        }
        self.consider();
        for _ in places {
            self.remove_last();
        }
    }
}

impl Judge for Draft<'_> {
    fn best_cost(&self) -> i128 {
        self.best.as_ref().map_or(i128::MAX, |best| best.0)
    }

    fn add(&mut self, place: usize) {
        self.cost += self.tally.price(&self.picks[place]);
        self.tally.add(&self.picks[place]);
        self.places.push(place);
    }

    fn remove_last(&mut self) {
        if let Some(place) = self.places.pop() {
            self.tally.remove(&self.picks[place]);
            self.cost -= self.tally.price(&self.picks[place]);
        }
    }

    fn consider(&mut self) {
        if self.cost < self.best_cost() {
            self.best = Some((self.cost, self.places.clone()));
        }
    }
}

pub(super) struct List {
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
