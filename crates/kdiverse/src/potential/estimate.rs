//! A first guess at the potential, which spreads the total drop of k evenly along chains of elements.
//!
//! A node's *share* is its level over k, before rounding. Where the cost is a square, sweeps then move each
//! share towards the best for its neighbours' shares. That about halves the rounds that follow.
//!
//! Invariant: the guess is feasible, since no level rises from a low end to a high end.
//!
//! Cost: a few passes over the arcs.

use super::Tension;

/// A smaller problem takes too little time for sweeps to save any.
const LEAST_SWEPT_ARCS: usize = 1 << 14;
const SWEEPS: usize = 3;
/// How far a sweep goes. All the way, neighbours would swap errors instead of losing them.
const DAMPING: f32 = 0.8;
/// Sweeps are not worth their time if the first moves the nodes by less, in levels and on average.
const LEAST_MOVE: f32 = 0.05;

/// Places each node by its share of the longest chain of elements through it.
///
/// Nodes must be numbered from low to high, and arcs sorted by their high end. Only those from
/// [`Tension::add_bounds`] may come out of order.
pub(crate) fn estimate(problem: &Tension) -> Vec<i32> {
    let (below, above) = rayon::join(|| longest_chains::<0>(problem), || longest_chains::<1>(problem));
    let chains =
        below.into_iter().zip(above).map(|(below, above)| (u64::from(above), u64::from(below + above)));
    let (k, share) =
        (problem.k as u64, |(above, chain)| if chain == 0 { 0.5 } else { above as f32 / chain as f32 });
    let mut potential: Vec<i32> = match swept(problem, chains.clone().map(share)) {
        Some(shares) => shares.into_iter().map(|share| (share * k as f32 + 0.5) as i32).collect(),
        None => chains
            .map(|(above, chain)| (k * above + chain / 2).checked_div(chain).unwrap_or(k / 2) as i32)
            .collect(),
    };
    potential[problem.bottom as usize] = problem.k;
    potential[problem.top as usize] = 0;
    potential
}

/// Visits each arc's index and ends, upwards from end 0 or downwards from end 1, with that end first.
#[inline(always)]
fn along<const FROM: usize>(problem: &Tension, mut visit: impl FnMut(usize, usize, usize)) {
    for step in 0..problem.ends.len() {
        let index = if FROM == 0 { step } else { problem.ends.len() - 1 - step };
        visit(index, problem.ends[index][FROM] as usize, problem.ends[index][1 - FROM] as usize);
    }
}

fn longest_chains<const FROM: usize>(problem: &Tension) -> Vec<u32> {
    let mut lengths = vec![0u32; problem.node_count];
    along::<FROM>(problem, |index, from, to| {
        lengths[to] = lengths[to].max(lengths[from] + u32::from(problem.arc(index).weight > 0))
    });
    lengths
}

/// Better shares from 0 to 1, unless sweeps do not apply or gain little.
fn swept(problem: &Tension, shares: impl Iterator<Item = f32>) -> Option<Vec<f32>> {
    let [curve] = &problem.curves[..] else { return None };
    let bends = (problem.ends.len() >= LEAST_SWEPT_ARCS).then(|| curve.bends())?;
    let rise = bends.first()?.1;
    if bends.len() + 2 < curve.costs.len() || bends.iter().any(|bend| bend.1 != rise) {
        return None;
    }
    let best_drop = (0.5 - curve.first_slope() as f32 / rise as f32) / problem.k as f32;
    let mut shares: Vec<f32> = shares.collect();
    (shares[problem.bottom as usize], shares[problem.top as usize]) = (1.0, 0.0);
    for sweep in 0..SWEEPS {
        let (lows, highs) = rayon::join(
            || pulls::<0>(problem, &shares, -best_drop),
            || pulls::<1>(problem, &shares, best_drop),
        );
        let mut moved = 0.0;
        for (node, (share, (low, high))) in (0..).zip(shares.iter_mut().zip(lows.into_iter().zip(highs))) {
            if low[1] + high[1] > 0.0 && !problem.is_fixed(node) {
                let change = DAMPING * (((low[0] + high[0]) / (low[1] + high[1])).clamp(0.0, 1.0) - *share);
                *share += change;
                moved += f64::from(change.abs());
            }
        }
        if sweep == 0 && moved as f32 * (problem.k as f32) < LEAST_MOVE * shares.len() as f32 {
            return None;
        }
    }
    // Each of these is feasible, and so is their mean.
    let (mut lowered, mut raised) = (shares.clone(), shares);
    rayon::join(
        || along::<0>(problem, |_, low, high| lowered[high] = lowered[high].min(lowered[low])),
        || along::<1>(problem, |_, high, low| raised[low] = raised[low].max(raised[high])),
    );
    Some(lowered.into_iter().zip(raised).map(|(least, most)| least.midpoint(most).clamp(0.0, 1.0)).collect())
}

/// For each node, the weighted sum of the shares that its neighbours on one side would give it, and that weight.
fn pulls<const FROM: usize>(problem: &Tension, shares: &[f32], offset: f32) -> Vec<[f32; 2]> {
    let mut pulls = vec![[0.0; 2]; shares.len()];
    along::<FROM>(problem, |index, from, to| {
        // Capped, so that the sums stay finite.
        let weight = problem.arc(index).weight.min(i64::MAX as u128) as i64 as f32;
        pulls[to][0] += weight * (shares[from] + offset);
        pulls[to][1] += weight;
    });
    pulls
}
