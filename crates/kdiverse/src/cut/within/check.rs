//! Whether a [`Proof`] really bounds the cost of k cuts within a limit.
//!
//! 1. The first flow shows that a cut's capacity is a base plus the room across it. So the room
//!    across a cut within the limit is at most the slack.
//! 2. Each round may merge only blocks that arcs with more room than that connect strongly.
//! 3. Every cut carries the whole value of the proof's flow. So if m of the k cuts cross each arc,
//!    the sum of `flow * m` is at least k times that value. What the cuts cost at the proof's rates
//!    is then at least that much, plus the least that each arc's cost less `flow * m` can be.
//! 4. Their excess is at most k times the slack, and what is left of that cost is sharing.
//!
//! Cost: a sort of the arcs for each round. It shares no algorithm with the search.

use super::hull::Proof;
use super::sharing::Sharing;
use super::shrink::Merges;
use crate::check::Flood;
use crate::cut::check::least_cut_capacity;
use crate::cut::{EdgeProblem, Role};
use crate::error::ensure;
use crate::flow::Wide;
use crate::groups::Groups;
use crate::{Error, Result};

/// All that leads from one block to another.
#[derive(Clone, Copy)]
struct Bundle {
    ends: [u32; 2],
    /// Counted no further than just past the slack.
    room: u128,
    weight: u128,
}

pub(super) fn check_bound(
    problem: &EdgeProblem,
    limit: u128,
    sharing: &Sharing,
    merges: &Merges,
    proof: &Proof,
) -> Result<()> {
    let base = least_cut_capacity(problem, |edge| Wide::from(merges.flow.at(edge.id as usize)))?;
    let most = problem.network.capacities.finite_total().min(limit.into()).as_u128();
    let slack = most.checked_sub(base).filter(|&slack| slack < 1 << 126).ok_or(Error::Overflow)?;
    let mut bundles = first_bundles(problem, sharing, merges, slack);
    let mut block_count = problem.roles.len() + 2;
    for round in &merges.rounds {
        bundles = gathered(bundles, slack);
        block_count = checked_round(round, block_count, &bundles, slack)?;
        for bundle in &mut bundles {
            bundle.ends = bundle.ends.map(|block| round[block as usize]);
        }
    }
    let least = least_cost(&gathered(bundles, slack), block_count, slack, sharing, proof)?;
    let paid_for_excess = Wide::from(proof.rates.excess) * Wide::from(slack) * Wide::from(sharing.k() as u64);
    // Costs are whole, so it is enough that one less than the bound is impossible.
    let just_below = Wide::from(proof.bound) - Wide::from(sharing.floor()) - 1;
    ensure(
        just_below < 0 || just_below * Wide::from(proof.rates.sharing) < least - paid_for_excess,
        "the bound is higher than its proof shows",
    )
}

fn first_bundles(problem: &EdgeProblem, sharing: &Sharing, merges: &Merges, slack: u128) -> Vec<Bundle> {
    let top = problem.roles.len() as u32 + 1;
    let block = |node: u32| match problem.role(node) {
        Role::Source => 0,
        Role::Inner => node + 1,
        Role::Sink => top,
    };
    let mut bundles = Vec::new();
    let mut add = |ends, room: Wide, weight: u64| {
        bundles.push(Bundle { ends, room: room.min((slack + 1).into()).as_u128(), weight: weight.into() });
    };
    let mut piled_up = vec![Wide::ZERO; top as usize + 1];
    for edge in problem.network.present_edges() {
        let (from, to, flow) =
            (block(edge.tail), block(edge.head), Wide::from(merges.flow.at(edge.id as usize)));
        let (capacity, weight) = match edge.capacity.value() {
            Some(capacity) => (Wide::from(capacity), sharing.free_weight(edge.id)),
            None => (Wide::ONE << 200, 0),
        };
        add([from, to], capacity - flow, weight);
        if edge.undirected {
            add([to, from], capacity + flow, weight)
        } else {
            add([to, from], flow, 0)
        }
        piled_up[to as usize] += flow;
        piled_up[from as usize] -= flow;
    }
    for block in (1..top).filter(|&block| piled_up[block as usize] != 0) {
        let amount = piled_up[block as usize];
        let [from, to] = if amount > 0 { [0, block] } else { [block, top] };
        add([from, to], amount.abs(), 0);
        add([to, from], Wide::ZERO, 0);
    }
    bundles
}

/// One bundle for each two blocks, by rising ends.
fn gathered(mut bundles: Vec<Bundle>, slack: u128) -> Vec<Bundle> {
    bundles.retain(|bundle| bundle.ends[0] != bundle.ends[1]);
    bundles.sort_unstable_by_key(|bundle| bundle.ends);
    let total = |alike: &[Bundle]| Bundle {
        ends: alike[0].ends,
        room: alike.iter().fold(0, |room, bundle| (room + bundle.room).min(slack + 1)),
        weight: alike.iter().map(|bundle| bundle.weight).sum(),
    };
    bundles.chunk_by(|a, b| a.ends == b.ends).map(total).collect()
}

/// The number of blocks after a round, if no cut within the limit separates any two that it merges.
fn checked_round(round: &[u32], block_count: usize, bundles: &[Bundle], slack: u128) -> Result<usize> {
    let (top, new_top) = (block_count as u32 - 1, round.iter().copied().fold(0, u32::max));
    let ends_stay = round.len() == block_count && round[0] == 0 && round[top as usize] == new_top;
    ensure(ends_stay && new_top > 0, "a round moves the terminals")?;
    // A side that holds the first of these holds the second. Every side has the sources and lacks the sinks.
    let closed = bundles.iter().filter(|bundle| bundle.room > slack).map(|bundle| bundle.ends);
    let inward = closed
        .chain((0..=top).flat_map(|block| [[block, 0], [top, block]]))
        .filter(|ends| round[ends[0] as usize] == round[ends[1] as usize]);
    let mut leaders = vec![None; new_top as usize + 1];
    for block in 0..=top {
        leaders[round[block as usize] as usize] = Some(block);
    }
    for from in [0, 1] {
        let steps = Groups::new(block_count, inward.clone().map(|ends| (ends[from], ends[1 - from])));
        let mut flood = Flood::new(block_count);
        for &leader in leaders.iter().flatten() {
            flood.reach(leader, 1);
        }
        flood.run(|flood, block, _| steps.of(block).iter().for_each(|&next| flood.reach(next, 1)));
        ensure(!flood.reached().contains(&0), "a round merges nodes that a cut could separate")?;
    }
    Ok(new_top as usize + 1)
}

/// What k cuts within the limit cost at least, at the proof's rates.
fn least_cost(
    bundles: &[Bundle],
    block_count: usize,
    slack: u128,
    sharing: &Sharing,
    proof: &Proof,
) -> Result<Wide> {
    let (mut net, mut sent) = (vec![Wide::ZERO; bundles.len()], vec![Wide::ZERO; block_count]);
    let place = |ends: [u32; 2]| bundles.binary_search_by_key(&ends, |bundle| bundle.ends).ok();
    for &([from, to], amount) in &proof.flow {
        for (ends, amount) in [([from, to], Wide::from(amount)), ([to, from], -Wide::from(amount))] {
            net[place(ends).ok_or_else(|| Error::Internal("the proof's flow follows no arc".into()))?] +=
                amount;
            sent[ends[0] as usize] += amount;
        }
    }
    ensure(sent[1..block_count - 1].iter().all(|&amount| amount == 0), "the proof's flow does not balance")?;
    let (k, rising) = (sharing.k(), sharing.rising_costs());
    let mut total = sent[0] * Wide::from(k as u64);
    for (bundle, flow) in bundles.iter().zip(net).filter(|(bundle, flow)| bundle.room <= slack && *flow > 0) {
        let each = Wide::from(proof.rates.excess) * Wide::from(bundle.room) - flow;
        let shared =
            Wide::from(proof.rates.sharing).checked_mul(bundle.weight.into()).ok_or(Error::Overflow)?;
        let cost = |uses: usize| each * Wide::from(uses as u64) + shared * rising[uses];
        // The cost is convex, so it is least where it stops falling.
        let (mut low, mut high) = (0, k);
        while low < high {
            let middle = low.midpoint(high);
            if cost(middle + 1) < cost(middle) { low = middle + 1 } else { high = middle }
        }
        total += cost(low);
    }
    Ok(total)
}
