//! Growing the terminals by some hops, so that cuts keep away from them.

use super::cuts::Cuts;
use crate::sentence::{Sentence, say};
use crate::text::number::{Share, percent_below};
use crate::wording::counted;
use crate::{Error, Result};

const UNREACHED: u32 = u32::MAX;

/// The hops around the sources, and around the sinks.
pub(super) type Hops = [u32; 2];

/// How far each node lies from either end, ignoring direction.
pub(super) struct Surroundings<'a> {
    cuts: &'a Cuts,
    hops: [Vec<u32>; 2],
    /// The nodes that each end reaches, nearest first.
    nearest: [Vec<u32>; 2],
}

impl<'a> Surroundings<'a> {
    pub fn of(cuts: &'a Cuts) -> Self {
        let walk = |end: &Vec<u32>| {
            let mut hops = vec![UNREACHED; cuts.node_count()];
            end.iter().for_each(|&node| hops[node as usize] = 0);
            let nearest = cuts.incidence().flood(end, &mut vec![false; cuts.node_count()], |from, _, to| {
                hops[to as usize] = hops[from as usize] + 1;
                true
            });
            (hops, nearest)
        };
        let [(from, sources), (to, sinks)] = cuts.terminals.each_ref().map(walk);
        Self { cuts, hops: [from, to], nearest: [sources, sinks] }
    }

    /// The hops that `--margin` asks for.
    pub fn resolve(&self, text: &str) -> Result<Hops> {
        let unusable = |complaint: &str| {
            let error = Error::about(text, say!("in `--margin` {}", complaint));
            error.with_remedy(say!(
                "give a whole number of hops or a percentage of the nodes; {}",
                self.most_hops()
            ))
        };
        let margin = Share::parse(text).ok_or_else(|| unusable("is not a number"))?;
        let size = margin.of(self.cuts.node_count() as u128, 0);
        let hops = match margin {
            _ if margin.is_negative() => return Err(unusable("is negative")),
            Share::Amount(hops) if hops.scale() > 0 => return Err(unusable("is not a whole number")),
            Share::Amount(_) => self.up_to(size),
            Share::Percent(_) => self.within(size),
        };
        // Where the bare terminals cannot be separated, solving names the path at fault.
        if self.leaves_a_cut(hops) || !self.leaves_a_cut([0; 2]) {
            return Ok(hops);
        }
        let outcome =
            if self.meet(hops) { "the two ends meet" } else { "nothing is left to cut between the ends" };
        let remedy = if matches!(margin, Share::Amount(_)) { self.most_hops() } else { self.most_percent() };
        Err(Error::input(say!("with `--margin {}` {}", text.trim(), outcome)).with_remedy(remedy))
    }

    /// So many hops at each end, or as many as still add a node.
    fn up_to(&self, hops: u128) -> Hops {
        [0, 1].map(|end| hops.min(self.hops_to(end, self.nearest[end].len() - 1).into()) as u32)
    }

    /// The most hops that keep each end within so many nodes.
    pub fn within(&self, nodes: u128) -> Hops {
        [0, 1].map(|end| match nodes < self.nearest[end].len() as u128 {
            true => self.hops_to(end, nodes as usize).saturating_sub(1),
            false => self.hops_to(end, self.nearest[end].len() - 1),
        })
    }

    fn hops_to(&self, end: usize, place: usize) -> u32 {
        self.hops[end][self.nearest[end][place] as usize]
    }

    /// The nodes of each end, nearest first.
    pub fn ends(&self, hops: Hops) -> [&[u32]; 2] {
        [0, 1].map(|end| {
            let nearest = &self.nearest[end];
            &nearest[..nearest.partition_point(|&node| self.hops[end][node as usize] <= hops[end])]
        })
    }

    /// The fewest edges on any path from one grown end to the other. Direction can only add to that.
    pub fn hops_between(&self, hops: Hops) -> u32 {
        let apart = self.cuts.terminals[1].iter().map(|&sink| self.hops[0][sink as usize]).min();
        apart.unwrap_or(UNREACHED).saturating_sub(hops[0] + hops[1])
    }

    fn meet(&self, hops: Hops) -> bool {
        self.hops_between(hops) == 0
    }

    /// Whether the ends stay apart, with something to cut on every path between them.
    pub fn leaves_a_cut(&self, hops: Hops) -> bool {
        let (cuts, incidence) = (self.cuts, self.cuts.incidence());
        let is_sink = |node: u32| self.hops[1][node as usize] <= hops[1];
        let stays_open = |from: u32, edge: u32, to: u32| {
            let is_fixed = |element: u32| cuts.problem.capacity_of(&[element]).is_none();
            incidence.leads_from(from, edge)
                && if cuts.cuts_vertices { is_sink(to) || is_fixed(to) } else { is_fixed(edge) }
        };
        let reached = || incidence.flood(self.ends(hops)[0], &mut vec![false; cuts.node_count()], stays_open);
        !self.meet(hops) && !reached().into_iter().any(is_sink)
    }

    /// The least size, up to the number of nodes, at which `hops` leaves no cut.
    fn first_failure(&self, hops: impl Fn(u128) -> Hops) -> Option<u128> {
        let (mut low, mut high) = (0, self.cuts.node_count() as u128 + 1);
        while low < high {
            let middle = low.midpoint(high);
            if self.leaves_a_cut(hops(middle)) { low = middle + 1 } else { high = middle }
        }
        Some(low).filter(|&low| low <= self.cuts.node_count() as u128)
    }

    fn most_hops(&self) -> Sentence {
        match self.first_failure(|hops| self.up_to(hops)) {
            Some(fails) => say!("the largest that works is [--margin {}]", fails.saturating_sub(1)),
            None => "any from 0 up works".into(),
        }
    }

    fn most_percent(&self) -> Sentence {
        let fails = self.first_failure(|nodes| self.within(nodes)).unwrap_or(1).max(1);
        say!(
            "the largest percentage that works is [--margin {}%]",
            percent_below(fails, self.cuts.node_count() as u128)
        )
    }

    /// What reports say of a margin.
    pub fn described(&self, hops: Hops) -> String {
        let ends = self.ends(hops);
        let [from, to] =
            [0, 1].map(|end| format!("{} ({})", counted(hops[end], "hop"), counted(ends[end].len(), "node")));
        format!("a margin of {from} at the source and {to} at the sink")
    }
}
