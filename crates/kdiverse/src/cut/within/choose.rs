//! The steps from a kernel to k cuts, and the work that each may take.

use foldhash::HashMap;

use super::hull::{Hull, Proof, Totals};
use super::kernel::{Cut, Kernel};
use super::listing::{Listing, Next, STEPS_TO_A_CUT};
use super::pool::Pool;
use super::pricing::{PASSES, Pricer};
use super::search::Search;
use super::sharing::Sharing;
use crate::budget::{Steps, times};
use crate::diverse::refuse_large_answer;
use crate::flow::Wide;
use crate::pool::{Draft, exhaust};
use crate::random::Random;
use crate::{Error, Options, Result};

const LISTING_STEPS: Steps = 25_000_000;
/// The most cuts that are listed beyond those that the answer needs.
const MOST_LISTED: usize = 4000;
const SEARCH_STEPS: Steps = 280_000_000;
/// On a large kernel, the search may take so many flows for each of up to [`MOST_SERVED`] cuts.
const FLOWS_FOR_A_CUT: usize = 2;
const MOST_SERVED: usize = 100;
const HULL_STEPS: Steps = 40_000_000;
/// The passes over the kernel that a point of the hull counts as.
const PASSES_FOR_A_POINT: usize = 200;
/// A large kernel still gets so many points, while their number times its size is within the second.
const FEW_POINTS: usize = 5;
const LARGE_HULL_SIZE: usize = 6_000_000;
/// The tries for each forced element.
const ANCHORINGS: usize = 8;
const EXHAUST_STEPS: Steps = 100_000_000;

/// Cuts that are not checked yet.
pub(super) struct Chosen {
    pub cuts: Vec<Vec<u32>>,
    pub bound: i128,
    /// Whether some repeat although they must differ.
    pub has_repeats: bool,
    /// `None` if the bound is the floor, or comes from a complete pool.
    pub proof: Option<Proof>,
    /// Every cut that was seen, in the order in which they were found, and whether there are no others.
    pub seen: Vec<Cut>,
    pub is_complete: bool,
}

/// For each of some rising elements, the arcs that have it and are not closed.
pub(super) fn arcs_with(kernel: &Kernel, elements: &[u32]) -> Vec<Vec<u32>> {
    let mut arcs: HashMap<u32, Vec<u32>> = elements.iter().map(|&element| (element, Vec::new())).collect();
    for arc in kernel.arcs().take_while(|_| !elements.is_empty()).filter(|&arc| !kernel.is_closed(arc)) {
        for &element in kernel.elements(arc) {
            arcs.entry(element).and_modify(|own| own.push(arc));
        }
    }
    elements.iter().filter_map(|element| arcs.remove(element)).collect()
}

/// The error for a listing that ended without a cut.
pub(super) fn refuse_empty<T>(end: &Next, options: &Options) -> Result<T> {
    options.monitor.check()?;
    Err(if matches!(end, Next::End) { Error::NoCutWithin } else { Error::OutOfWork })
}

/// The cheapest cuts: as many as are `needed` if there are so many, and then what a budget allows.
pub(super) fn first_pool<'a>(
    kernel: &Kernel,
    needed: usize,
    forced: &'a [u32],
    options: &Options,
) -> Result<Pool<'a>> {
    options.monitor.begin("listing")?;
    let arcs = arcs_with(kernel, forced);
    let (mut listing, mut pool) = (Listing::new(kernel, &arcs), Pool::new(forced));
    let mut spare = options.budget(LISTING_STEPS);
    while pool.cuts.len() < options.with_effort(MOST_LISTED).saturating_add(needed) {
        let mut own = listing.budget(options);
        match listing.next(if pool.cuts.len() < needed { &mut own } else { &mut spare }) {
            Next::Cut(cut) => {
                pool.insert(cut);
                refuse_large_answer(pool.members as u128)?;
            }
            Next::OutOfWork if pool.cuts.is_empty() && needed == 1 => {
                for cut in anchored_cuts(kernel, &arcs, options)? {
                    pool.insert(cut);
                }
                return if pool.cuts.is_empty() { refuse_empty(&Next::OutOfWork, options) } else { Ok(pool) };
            }
            end if pool.cuts.is_empty() => return refuse_empty(&end, options),
            Next::OutOfWork if pool.cuts.len() < needed => return refuse_empty(&Next::OutOfWork, options),
            end => {
                pool.is_complete = matches!(end, Next::End);
                break;
            }
        }
    }
    Ok(pool)
}

/// Some cuts that hold one arc of each forced element, cheapest first, for when listing finds none.
fn anchored_cuts(kernel: &Kernel, forced: &[Vec<u32>], options: &Options) -> Result<Vec<Cut>> {
    let (mut pricer, mut random) = (Pricer::new(kernel, &options.monitor)?, Random::new(5));
    let mut budget = options.budget(STEPS_TO_A_CUT.max(times(8 * PASSES, kernel.size())));
    // An arc is more likely to lie in a cheap cut the less room the flow leaves on it.
    let tightest = |arcs: &Vec<u32>| arcs.iter().copied().min_by_key(|&arc| kernel.rooms[arc as usize]);
    let (mut held, mut cuts): (Vec<u32>, _) = (forced.iter().filter_map(tightest).collect(), Vec::new());
    let mut least = None;
    for _ in 0..options.with_effort(ANCHORINGS * held.len()) {
        // After the first try, turn one element or anchor it last, and go on from the cheapest so far.
        let mut tried = held.clone();
        if least.is_some() {
            let arc = tried.remove(random.below(held.len()));
            let ways = forced.iter().find(|arcs| arcs.contains(&arc)).map_or(&[][..], Vec::as_slice);
            tried.push(ways[random.below(ways.len())]);
        }
        let cut = pricer.cut_holding(&tried, &mut budget)?;
        let excess = cut.as_ref().map_or(u128::MAX, |cut| cut.excess);
        if least.is_none_or(|least| excess <= least) {
            (held, least) = (tried, Some(excess));
        }
        cuts.extend(cut);
        if budget.is_spent() {
            break;
        }
    }
    cuts.sort_by_key(|cut| cut.excess);
    Ok(cuts)
}

pub(super) fn choose<'a>(
    kernel: &'a Kernel,
    sharing: &'a Sharing<'a>,
    pool: Pool<'a>,
    options: &'a Options,
) -> Result<Chosen> {
    options.monitor.begin("choosing")?;
    refuse_large_answer(sharing.k() as u128 * pool.cuts[0].elements.len() as u128)?;
    let for_large = times(FLOWS_FOR_A_CUT * sharing.k().min(MOST_SERVED) * PASSES, kernel.size());
    let mut budget = options.budget(SEARCH_STEPS.max(for_large));
    let mut search = Search::new(kernel, sharing, pool, options, &mut budget)?;
    let (mut bound, mut proof) = (sharing.floor(), None);
    if search.pool.is_complete {
        search.improve(bound, &mut budget)?;
        let (draft, mut budget) =
            (Draft::new(sharing.tally(), options.distinct), options.budget(EXHAUST_STEPS));
        bound = exhaust(&search.pool, draft, true, &mut search.best, &mut budget).unwrap_or(bound);
    }

    let score = search.best.score;
    let solves = options.budget(HULL_STEPS).affords(times(PASSES_FOR_A_POINT, kernel.size()));
    if score.repeats == 0 && (score.cost > bound || (solves > 0 && !search.pool.is_complete)) {
        options.monitor.begin("bounding")?;
        let known = Totals { excess: score.excess, sharing: Wide::from(score.cost - sharing.floor()) };
        // With few points to spend, the search's own rate is a better start than the far end.
        let guess = search.worth().filter(|_| solves < FEW_POINTS && score.cost > bound);
        let few = options.with_effort((LARGE_HULL_SIZE / kernel.size()).clamp(1, FEW_POINTS));
        proof = Hull::new(kernel, sharing, options)
            .bound(known, guess, solves.max(few), |levels| search.offer(levels, &mut budget))?;
        proof.take_if(|proof| proof.bound <= bound);
        bound = proof.as_ref().map_or(bound, |proof| proof.bound);
        options.monitor.begin("choosing")?;
        search.improve(bound, &mut budget)?;
    }

    let mut cuts: Vec<_> = search.best.places.iter().map(|&place| &search.pool.cuts[place]).collect();
    cuts.sort_by_key(|cut| (cut.excess, &cut.elements));
    refuse_large_answer(cuts.iter().map(|cut| cut.elements.len() as u128).sum())?;
    Ok(Chosen {
        cuts: cuts.into_iter().map(|cut| cut.elements.clone()).collect(),
        bound,
        has_repeats: search.best.score.repeats > 0,
        proof,
        is_complete: search.pool.is_complete,
        seen: search.pool.cuts,
    })
}
