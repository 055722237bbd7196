//! Cuts within the limit that avoid priced arcs. This is a heuristic.
//!
//! A *trial* is a minimum cut of `room + rate * price`, which is cheap in both. The rate is raised until
//! the cut is over the limit, and then narrowed down. That misses cuts inside the hull of the two totals,
//! so a side that is over the limit also lends its best [pieces](super::pieces) to one that is within.
//!
//! Invariant: floats only steer. Each cut that is returned has had its capacity added up exactly.
//!
//! Cost: one maximum flow for each trial, resumed from the last.

use super::anchors::{self, Ties};
use super::kernel::{Cut, Kernel};
use super::pieces::{Side, blended, total};
use crate::budget::Budget;
use crate::family::BOTTOM;
use crate::flow::{self, Link, Moving, Residual};
use crate::{Monitor, Result};

/// At a rate of 1, the price of the cut that is to be bettered counts as much as the whole slack.
const FIRST_RATE: f64 = 4.0;
const LOWEST_RATE: f64 = 0.25;
const HIGHEST_RATE: f64 = 4096.0;
/// More than the cut that is to be bettered can cost, in slacks.
const UNLIMITED: i64 = 1 << 14;
/// The passes over the kernel that a trial counts as.
pub(super) const PASSES: usize = 12;

struct Trial {
    side: Side,
    price: f64,
}

pub(super) struct Pricer<'a> {
    kernel: &'a Kernel,
    network: Residual<i64>,
    /// Each link's forward cost in the last trial.
    costs: Vec<i64>,
    /// The flow's units in the whole slack. No sum over the arcs can then overflow.
    resolution: i64,
    /// The rate for the next trial.
    rate: f64,
    /// The same as the excess that a unit of price is worth, once a trial has been over the limit.
    pub worth: Option<f64>,
    /// Whether a side has crossed a held arc with an island.
    needs_anchors: bool,
    monitor: &'a Monitor,
}

impl<'a> Pricer<'a> {
    pub fn new(kernel: &'a Kernel, monitor: &'a Monitor) -> Result<Self> {
        let link = |arc| Link { tail: kernel.tail(arc), head: kernel.head(arc), forward: 0, backward: 0 };
        let links = kernel.arcs().step_by(2).map(link);
        let (costs, network) =
            (vec![0; links.len()], Residual::new(vec![0; kernel.block_count()], links, monitor)?);
        let resolution = ((1 << 60) / UNLIMITED / kernel.size() as i64).min(1 << 28);
        Ok(Self {
            kernel,
            network,
            costs,
            resolution,
            rate: FIRST_RATE,
            worth: None,
            needs_anchors: false,
            monitor,
        })
    }

    /// Cuts that may be cheaper than `known` at these prices, from up to `trials` flows. Their sides
    /// are crossed by the `held` arcs.
    pub fn cuts(
        &mut self,
        known: &Cut,
        held: &[u32],
        prices: &[f64],
        trials: usize,
        budget: &mut Budget,
    ) -> Result<Vec<Cut>> {
        let kernel = self.kernel;
        let weighed = |blocks: Vec<bool>| Trial {
            price: total(kernel, &blocks, |arc| prices[arc as usize]),
            side: Side::new(kernel, blocks),
        };
        let first = weighed(kernel.side_of(known));
        // With no price on the known cut, only its capacity can still be lowered.
        let (unit, mut rate) =
            if first.price > 0.0 { (first.price, self.rate) } else { (least_positive(prices), 2.0) };
        let anchored =
            self.needs_anchors.then(|| anchors::anchored(kernel, held, &first.side.blocks, budget));
        let ties = anchored.flatten().unwrap_or_else(|| anchors::ends(kernel, held));
        let (mut sides, mut within, mut over) = (Vec::new(), None::<Trial>, None);
        for _ in 0..trials {
            budget.spend(PASSES * kernel.size());
            let trial = weighed(self.cheapest_side(prices, rate / unit, &ties)?);
            let is_same =
                |other: &Trial| (other.side.excess, other.price) == (trial.side.excess, trial.price);
            let is_last = over.is_some() && within.iter().chain(&over).any(is_same);
            sides.push(trial.side.blocks.clone());
            if trial.side.is_within() {
                within = Some(trial)
            } else {
                over = Some(trial)
            }
            let low = within.as_ref().unwrap_or(&first);
            rate = match &over {
                Some(high) if high.price < low.price => {
                    (high.side.excess - low.side.excess) / (low.price - high.price) * unit
                }
                Some(_) => rate / 4.0,
                None if low.price == 0.0 || rate >= HIGHEST_RATE => break,
                None => rate * 4.0,
            }
            .clamp(LOWEST_RATE, HIGHEST_RATE);
            self.rate = rate;
            self.worth = over.as_ref().map(|_| rate / unit * (kernel.slack as f64 + 0.5)).or(self.worth);
            if is_last {
                break;
            }
        }
        for (low, high) in within.iter().chain([&first]).flat_map(|low| Some(low).zip(over.as_ref())) {
            sides.push(blended(kernel, &low.side, &high.side, prices));
        }
        sides.dedup();
        let cuts: Vec<Cut> = sides.iter().filter_map(|side| kernel.cut(kernel.trimmed(side))).collect();
        self.needs_anchors |= cuts.iter().any(|cut| !cut.holds(held));
        Ok(cuts)
    }

    /// A cheap cut that holds these arcs, if anchors near the cheapest side that crosses them give one.
    pub fn cut_holding(&mut self, held: &[u32], budget: &mut Budget) -> Result<Option<Cut>> {
        let (kernel, free) = (self.kernel, vec![0.0; self.kernel.arcs().len()]);
        budget.spend(2 * PASSES * kernel.size());
        let side = self.cheapest_side(&free, 0.0, &anchors::ends(kernel, held))?;
        let Some(ties) = anchors::anchored(kernel, held, &side, budget) else { return Ok(None) };
        Ok(kernel.cut(kernel.trimmed(&self.cheapest_side(&free, 0.0, &ties)?)).filter(|cut| cut.holds(held)))
    }

    fn cheapest_side(&mut self, prices: &[f64], rate: f64, ties: &Ties) -> Result<Vec<bool>> {
        let (kernel, unlimited) = (self.kernel, UNLIMITED * self.resolution);
        self.set_costs(prices, rate);
        for (excess, tie) in self.network.excess.iter_mut().zip(ties).take(kernel.top() as usize).skip(1) {
            *excess += tie.map_or(0, |is_near| if is_near { unlimited } else { -unlimited });
        }
        flow::route_within_regions(&mut self.network, self.monitor)?;
        flow::route(&mut self.network, Moving::Excess, self.monitor)?;
        let mut side = self.network.reached_by_excess();
        (side[BOTTOM as usize], side[kernel.top() as usize]) = (true, false);
        Ok(side)
    }

    /// Keeps as much of the last flow as the new costs have room for.
    fn set_costs(&mut self, prices: &[f64], rate: f64) {
        let (kernel, resolution) = (self.kernel, self.resolution);
        let cost = |arc: u32| match kernel.share(arc) {
            share if share > 1.0 => UNLIMITED * resolution,
            share => {
                let slacks = (share + rate * prices[arc as usize]).min(UNLIMITED as f64);
                (slacks * resolution as f64) as i64 + i64::from(slacks > 0.0)
            }
        };
        let flows: Vec<i64> =
            self.costs.iter().zip(self.network.rooms()).map(|(cost, room)| cost - room).collect();
        self.network.excess.fill(0);
        for (arc, flow) in kernel.arcs().step_by(2).zip(flows) {
            let (link, tail, head) = (arc as usize / 2, kernel.tail(arc), kernel.head(arc));
            let (forward, backward) = (cost(arc), cost(arc + 1));
            // A link's lower block is its tail. One at a terminal is filled, and has no room in the network.
            let is_inner = tail != BOTTOM && head != kernel.top();
            let flow = if is_inner { flow.clamp(-backward, forward) } else { forward };
            if is_inner {
                self.network.set_rooms(link, forward - flow, backward + flow);
            }
            self.network.excess[tail as usize] -= flow;
            self.network.excess[head as usize] += flow;
            self.costs[link] = forward;
        }
    }
}

fn least_positive(prices: &[f64]) -> f64 {
    prices.iter().copied().filter(|&price| price > 0.0).reduce(f64::min).unwrap_or(1.0)
}
