//! Whether some set of a ring family has just this solution.
//!
//! The least candidate holds the point where each chosen element enters, all that those need, and
//! the point where any other element that has entered leaves. No chosen element may then have left.

use super::Check;
use super::flood::Flood;
use crate::Result;
use crate::bits::BitMatrix;
use crate::error::ensure;
use crate::groups::Groups;
use crate::solutions::Batch;

/// The first point is in every set and the last in none.
pub(crate) struct RingCheck {
    needed: Groups<u32>,
    spans: Vec<[u32; 2]>,
    entering: Groups<u32>,
    generators: Option<Generators>,
}

struct Generators {
    memberships: BitMatrix,
    /// The points, grouped by which sets hold them.
    kinds: Vec<Vec<u32>>,
}

impl RingCheck {
    pub fn new(
        point_count: usize,
        needs: &[[u32; 2]],
        spans: Vec<[u32; 2]>,
        memberships: Option<BitMatrix>,
    ) -> Self {
        let needed = Groups::new(point_count, needs.iter().map(|&[low, high]| (high, low)));
        let entering =
            Groups::new(point_count, spans.iter().zip(0..).map(|(span, element)| (span[0], element)));
        let generators = memberships.map(|memberships| {
            let mut kinds = std::collections::BTreeMap::<&[u64], Vec<u32>>::new();
            (0..point_count)
                .for_each(|point| kinds.entry(memberships.row(point)).or_default().push(point as u32));
            Generators { kinds: kinds.into_values().collect(), memberships }
        });
        Self { needed, spans, entering, generators }
    }
}

impl Generators {
    /// Adds each point that is in every generator that holds one of the points reached.
    fn close(&self, flood: &mut Flood) {
        let sets = |kind: &[u32]| self.memberships.row(kind[0] as usize);
        let holders: Vec<u64> = self
            .kinds
            .iter()
            .map(|kind| kind.iter().fold(0, |bits, &point| bits | flood.reached()[point as usize]))
            .collect();
        for kind in &self.kinds {
            let mut implied = 0;
            for (other, &solutions) in self.kinds.iter().zip(&holders) {
                if solutions & !implied != 0
                    && sets(other).iter().zip(sets(kind)).all(|(theirs, ours)| theirs & !ours == 0)
                {
                    implied |= solutions;
                }
            }
            kind.iter().for_each(|&point| flood.reach(point, implied));
        }
    }
}

impl Check for RingCheck {
    fn batch(&self, batch: &Batch) -> Result<()> {
        ensure(
            batch.elements.iter().all(|&element| (element as usize) < self.spans.len()),
            "an element is unknown",
        )?;
        let mut flood = Flood::new(self.needed.key_count());
        flood.reach(0, batch.everyone());
        batch.entries().for_each(|(element, users)| flood.reach(self.spans[element as usize][0], users));
        while !flood.is_still() {
            flood.run(|flood, point, solutions| {
                self.needed.of(point).iter().for_each(|&low| flood.reach(low, solutions));
                for &element in self.entering.of(point) {
                    flood.reach(self.spans[element as usize][1], solutions & !batch.users_of(element));
                }
            });
            if let Some(generators) = &self.generators {
                generators.close(&mut flood);
            }
        }
        let reached = flood.reached();
        let none_left = batch
            .entries()
            .all(|(element, users)| reached[self.spans[element as usize][1] as usize] & users == 0);
        ensure(none_left && reached[reached.len() - 1] == 0, "a solution belongs to no set of the family")
    }
}
