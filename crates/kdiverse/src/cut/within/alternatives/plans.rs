//! Where the next growth starts. Plans are drawn at random, because no one kind suits every network.
//!
//! A plan starts afresh, or from a cut that was found: then it frees a ball around some of that cut's arcs, and ties
//! the rest as it was. Surcharges on the stretches of the chosen cuts drive the new one away from them.
//!
//! The odds here matter little: on real networks, other values moved the result by less than another seed does.

use super::choice::{Candidate, Choice};
use super::growth::{Manner, Plan};
use super::stretches::Stretch;
use super::terrain::Terrain;
use crate::budget::Budget;
use crate::cut::within::anchors::{self, Ties};
use crate::family::BOTTOM;
use crate::random::Random;

/// The chances of a fresh start, early in the search and later.
const FRESH: [f64; 2] = [0.5, 0.1];
/// The chance that a plan starts from one of the chosen, and not from any cheap cut.
const FROM_CHOSEN: f64 = 0.3;
/// The range of the patches in which a side is made up, where the work allows so many.
const PATCHES: [usize; 2] = [8, 32];
/// The greatest surcharge, in eighths of the price: once there are k cuts, and while there are too few.
const EIGHTHS: [usize; 2] = [8, 128];
const SAMPLES: [usize; 2] = [4, 64];

pub(super) struct Planner<'a> {
    pub terrain: &'a Terrain<'a>,
    /// For each forced element, the arcs that have it.
    pub forced: &'a [Vec<u32>],
    pub most_patches: usize,
}

/// A number from `low` to `high`, with every doubling as likely as any other. `high` wins if it is the lower.
fn any_size(low: usize, high: usize, random: &mut Random) -> usize {
    let low = low.clamp(1, high);
    let start = low << random.below((high / low).ilog2() as usize + 1);
    (start + random.below(start)).min(high)
}

impl Planner<'_> {
    /// `None` if the forced elements' ties contradict each other.
    pub fn draw(
        &self,
        choice: &Choice,
        is_late: bool,
        random: &mut Random,
        budget: &mut Budget,
    ) -> Option<Plan> {
        let mut avoided = Self::avoided(choice, random);
        let ties = if choice.kept.is_empty() || random.fraction() < FRESH[usize::from(is_late)] {
            self.fresh(random, budget)?
        } else {
            let (parent, chance) = (Self::parent(choice, random), [0.0, 0.2, 0.5][random.below(3)]);
            avoided.extend(parent.stretches.iter().filter(|_| random.fraction() < chance));
            self.around(parent, random, budget)?
        };
        let (terrain, most) = (self.terrain, EIGHTHS[usize::from(choice.is_short())]);
        let mut arcs: Vec<u32> = avoided.into_iter().flat_map(|stretch| terrain.arcs_of(stretch)).collect();
        arcs.sort_unstable();
        arcs.dedup();
        let eighths = any_size(1, most, random) as i64;
        let surcharges =
            arcs.into_iter().map(|arc| (arc, (terrain.prices[arc as usize] * eighths + 7) / 8)).collect();
        let manner = Manner {
            patches: any_size(PATCHES[0], self.most_patches.min(PATCHES[1]), random),
            samples: any_size(SAMPLES[0], SAMPLES[1], random),
            is_local: random.below(3) == 0,
            ceiling: terrain.price_at(choice.ceiling()),
        };
        Some(Plan { ties, surcharges, manner })
    }

    /// Some stretches of the cuts that the new one is to stand beside: all the chosen, or all but one if there are k.
    fn avoided(choice: &Choice, random: &mut Random) -> Vec<Stretch> {
        let (mut rivals, mut chance) = (choice.chosen.clone(), 1.0);
        if !choice.is_short() {
            rivals.remove(if random.below(2) == 0 { rivals.len() - 1 } else { random.below(rivals.len()) });
            chance = [0.0, 0.4, 0.7, 1.0][random.below(4)];
        }
        let stretches = rivals.into_iter().flat_map(|place| &choice.kept[place].stretches);
        stretches.copied().filter(|_| random.fraction() < chance).collect()
    }

    fn parent<'a>(choice: &'a Choice, random: &mut Random) -> &'a Candidate {
        if random.fraction() < FROM_CHOSEN {
            return &choice.kept[choice.chosen[random.below(choice.chosen.len())]];
        }
        let [a, b] = [0; 2].map(|_| &choice.kept[random.below(choice.kept.len())]);
        if a.cut.excess <= b.cut.excess { a } else { b }
    }

    /// Frees a ball around one end, which may hold everything. What lies outside saves growing the other end.
    fn fresh(&self, random: &mut Random, budget: &mut Budget) -> Option<Ties> {
        let (kernel, is_near) = (self.terrain.kernel, random.below(2) == 0);
        let size = any_size(3 * self.terrain.least_side, 2 * kernel.block_count(), random);
        let ball = self.ball(&[if is_near { BOTTOM } else { kernel.top() }], size);
        let side: Vec<bool> = ball.iter().map(|&is_inside| is_inside == is_near).collect();
        if self.forced.is_empty() {
            let ends = anchors::ends(kernel, &[]);
            return self.closed(tied_outside(ends.clone(), &ball, &side)).or_else(|| self.closed(ends));
        }
        let any = |arcs: &Vec<u32>| arcs.get(random.below(arcs.len())).copied();
        let held: Vec<u32> = self.forced.iter().map(any).collect::<Option<_>>()?;
        let ties = anchors::anchored(kernel, &held, &side, budget).or_else(|| {
            // Where the direct paths block each other, winding ones may not.
            let noise: Vec<bool> = side.iter().map(|_| random.below(2) == 0).collect();
            anchors::anchored(kernel, &held, &noise, budget)
        });
        self.closed(ties?)
    }

    fn around(&self, parent: &Candidate, random: &mut Random, budget: &mut Budget) -> Option<Ties> {
        let (kernel, cut) = (self.terrain.kernel, &parent.cut);
        let mut arcs = cut.arcs.clone();
        if random.below(2) == 0 {
            random.shuffle(&mut arcs);
            arcs.truncate(1 + random.below(arcs.len()));
        }
        let largest = (6 * self.terrain.least_side).max(64 * (arcs.len() + 1));
        let ends: Vec<u32> = arcs.iter().flat_map(|&arc| [kernel.tail(arc), kernel.head(arc)]).collect();
        let (ball, side) = (self.ball(&ends, any_size(largest / 16, largest, random)), kernel.side_of(cut));
        let held: Vec<u32> = self.forced.iter().flatten().copied().filter(|&arc| cut.holds(&[arc])).collect();
        // Anchors keep the forced arcs in the cut for certain, but also hold it where it is.
        let ties = match random.below(2) {
            0 => anchors::ends(kernel, &held),
            _ => anchors::anchored(kernel, &held, &side, budget)?,
        };
        self.closed(tied_outside(ties, &ball, &side))
    }

    /// Some blocks, and about so many nodes that are nearest to them in either direction.
    fn ball(&self, centre: &[u32], size: usize) -> Vec<bool> {
        let (kernel, mut is_inside) = (self.terrain.kernel, vec![false; self.terrain.kernel.block_count()]);
        let mut enters = |block: &u32| !std::mem::replace(&mut is_inside[*block as usize], true);
        let mut blocks: Vec<u32> = centre.iter().copied().filter(&mut enters).collect();
        let (starts, mut next, mut held) = (blocks.len(), 0, 0);
        while let Some(&block) = blocks.get(next).filter(|_| held < size || next < starts) {
            let arcs = kernel.arcs_from(block).iter();
            let arcs = arcs.filter(|&&arc| kernel.is_passable(arc) || kernel.is_passable(arc ^ 1));
            for block in arcs.map(|&arc| kernel.head(arc)).filter(&mut enters) {
                held += self.terrain.size(block, 0);
                blocks.push(block);
            }
            next += 1;
        }
        is_inside
    }

    /// With all that closed arcs join to the tied blocks. `None` if they join the two ends.
    fn closed(&self, ties: Ties) -> Option<Ties> {
        let kernel = self.terrain.kernel;
        let [near, far] = [true, false].map(|is_near| {
            let mut is_tied: Vec<bool> = ties.iter().map(|&tie| tie == Some(is_near)).collect();
            let tied = (0..).zip(&is_tied).filter(|own| *own.1).map(|own| own.0).collect();
            kernel.spread(&mut is_tied, tied, |arc| kernel.is_closed(arc ^ u32::from(!is_near)));
            is_tied
        });
        let tie = |ends: (bool, bool)| match ends {
            (true, true) => None,
            (is_near, is_far) => Some((is_near || is_far).then_some(is_near)),
        };
        near.into_iter().zip(far).map(tie).collect()
    }
}

/// Ties each free block outside a ball to its side.
fn tied_outside(mut ties: Ties, ball: &[bool], side: &[bool]) -> Ties {
    for block in (0..ties.len()).filter(|&block| !ball[block]) {
        ties[block].get_or_insert(side[block]);
    }
    ties
}
