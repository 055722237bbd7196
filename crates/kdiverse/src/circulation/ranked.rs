//! Listing solutions in order of cost, cheapest first.
//!
//! A solution's *excess* is its cost above the base's. The listing goes by *bands* of excess. A [`CycleWalk`] visits
//! every solution up to the band's top, on just the channels that can move for so little. Those below the band have
//! been listed, and those at its floor are listed at once, however many they are. The rest wait to be sorted.
//!
//! Invariant: at most about three times as many wait as have been listed. If more turn up, the top is lowered.
//!
//! Cost: widths are adjusted so that each band takes about twice the work of the last, which keeps the repeated
//! visits to a share of the whole. Memory is linear in the network and in what has been listed.
//!
//! Source: iterative deepening (Korf, 1985), on the partition of Murty (1968).

use super::flows::toggled;
use super::{CycleWalk, Reduced};
use crate::budget::Steps;
use crate::{Monitor, Result};

/// So many solutions may wait before any has been listed.
const FIRST_ROOM: usize = 32;

/// The ids of each solution within a gap. It ends with an error if cancelled.
pub(crate) struct Ranked {
    whole: Reduced,
    base: Vec<u32>,
    gap: i128,
    monitor: Monitor,
    /// The least excess of the current or the next band, and how many excesses it may span.
    floor: i128,
    width: i128,
    band: Option<Band>,
    /// The rest of the last band, cheapest last.
    ready: Vec<Waiting>,
    listed: usize,
    /// The steps that the last band took.
    last_work: Steps,
}

struct Band {
    walk: CycleWalk,
    waiting: Vec<Waiting>,
    is_lowered: bool,
}

struct Waiting {
    excess: i128,
    /// The ids in which it differs from the base.
    flips: Vec<u32>,
}

impl Ranked {
    pub fn new(whole: Reduced, gap: i128, monitor: &Monitor) -> Self {
        let dearest = whole
            .costs
            .iter()
            .zip(&whole.flows.channels)
            .map(|(cost, own)| cost.abs().saturating_mul(own.most.into()));
        Self {
            base: whole.flows.solution(),
            gap: gap.min(dearest.fold(0, i128::saturating_add)).min(i128::MAX - 1),
            whole,
            monitor: monitor.clone(),
            floor: 0,
            width: 1,
            band: None,
            ready: Vec::new(),
            listed: 0,
            last_work: 0,
        }
    }

    fn next_flips(&mut self) -> Result<Option<Vec<u32>>> {
        loop {
            self.monitor.check()?;
            if let Some(next) = self.ready.pop() {
                return Ok(Some(next.flips));
            } else if self.floor > self.gap {
                return Ok(None);
            }
            let band = match &mut self.band {
                Some(band) => band,
                None => self.band.insert(self.open()?),
            };
            if !band.walk.advance() {
                self.close();
            } else if band.walk.excess == self.floor {
                return Ok(Some(band.walk.flips()));
            } else if band.walk.excess > self.floor {
                band.hold(FIRST_ROOM + 3 * self.listed);
            }
        }
    }

    fn open(&self) -> Result<Band> {
        let top = self.floor.saturating_add(self.width - 1).min(self.gap);
        let walk = CycleWalk::within(self.whole.within(top)?, top, &self.monitor);
        Ok(Band { walk, waiting: Vec::new(), is_lowered: false })
    }

    /// Sorts what waits, and places the next band.
    fn close(&mut self) {
        let Some(Band { walk, mut waiting, is_lowered }) = self.band.take() else { return };
        let growth = match std::mem::replace(&mut self.last_work, walk.work) {
            before if is_lowered || walk.work / 2 >= before => 1,
            before if walk.work == before => 8,
            _ => 2,
        };
        (self.floor, self.width) = (walk.gap + 1, (walk.gap + 1 - self.floor).saturating_mul(growth));
        waiting.sort_by_key(|own| own.excess);
        waiting.reverse();
        self.ready = waiting;
    }
}

impl Band {
    /// Holds the walk's solution back. If that leaves no room, the dearer half is left to a later band.
    fn hold(&mut self, room: usize) {
        self.waiting.push(Waiting { excess: self.walk.excess, flips: self.walk.flips() });
        if self.waiting.len() > room {
            self.waiting.sort_by_key(|own| own.excess);
            (self.walk.gap, self.is_lowered) = (self.waiting[room / 2].excess - 1, true);
            self.waiting.retain(|own| own.excess <= self.walk.gap);
        }
    }
}

impl Iterator for Ranked {
    type Item = Result<Vec<u32>>;

    fn next(&mut self) -> Option<Self::Item> {
        if self.floor > self.gap && self.ready.is_empty() {
            return None;
        }
        let flips =
            self.next_flips().inspect_err(|_| (self.gap, self.ready) = (-1, Vec::new())).transpose()?;
        self.listed += 1;
        Some(flips.map(|flips| toggled(&self.base, flips.into_iter())))
    }
}

#[cfg(test)]
mod tests {
    use super::*;
    use crate::Error;
    use crate::circulation::{Channel, Flows};
    use crate::random::Random;

    /// Four people may each take one of four places of two seats. Pair `4 * person + place` has that id.
    fn ranked(costs: &[i128], gap: i128, monitor: &Monitor) -> Ranked {
        let channel = |tail, head, most| Channel { tail, head, most, flow: 0 };
        let pairs = (0..16).map(|pair| channel(2 + pair / 4, 6 + pair % 4, 1));
        let loads = (0..4).flat_map(|own| [channel(0, 2 + own, 1), channel(6 + own, 1, 2)]);
        let channels = pairs.chain(loads).chain([channel(1, 0, 4)]).collect();
        let flows = Flows { node_count: 10, channels, ids: (0..16).collect(), common: Vec::new() };
        Ranked::new(flows.within(&|id| costs[id as usize], gap as u128, monitor).unwrap().0, gap, monitor)
    }

    #[test]
    fn all_within_the_gap_come_once_and_in_order() {
        let sets = (0..1u32 << 16).map(|mask| (0..16).filter(|id| mask >> id & 1 == 1).collect::<Vec<u32>>());
        let fits = |set: &Vec<u32>, own| {
            set.iter().filter(|&id| id / 4 == own).count() <= 1
                && set.iter().filter(|&id| id % 4 == own).count() <= 2
        };
        let all: Vec<Vec<u32>> = sets.filter(|set| (0..4).all(|own| fits(set, own))).collect();
        let mut random = Random::new(0);
        for round in 0..120 {
            // Many ties, none, and steps so uneven that a band overshoots.
            let (range, unit) = [(3, 1), (1000, 1), (3, 1 << 90), (40, 1000)][round % 4];
            let costs = [0; 16].map(|_| {
                unit * (random.below(range) as i128 - range as i128 / 2) + random.below(round % 3) as i128
            });
            let total = |set: &Vec<u32>| set.iter().map(|&id| costs[id as usize]).sum::<i128>();
            let least = all.iter().map(total).min().unwrap();
            let gap = if round % 5 == 0 { i128::MAX } else { total(&all[random.below(all.len())]) - least };
            let mut listed: Vec<_> = ranked(&costs, gap, &Monitor::new()).map(Result::unwrap).collect();
            assert!(listed.is_sorted_by_key(total), "round {round}");
            let mut expected: Vec<_> = all.iter().filter(|set| total(set) - least <= gap).cloned().collect();
            listed.sort();
            expected.sort();
            assert_eq!(listed, expected, "round {round}");
        }
    }

    #[test]
    fn cancelling_ends_the_list_with_one_error() {
        let monitor = Monitor::new();
        let mut rest = ranked(&(0..16).collect::<Vec<_>>(), i128::MAX, &monitor);
        assert_eq!(rest.nth(20).map(|next| next.is_ok()), Some(true));
        monitor.cancel();
        assert_eq!(rest.collect::<Vec<_>>(), [Err(Error::Cancelled)]);
    }
}
