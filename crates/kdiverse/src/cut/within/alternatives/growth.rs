//! One balanced cut, by growing the terminals.
//!
//! Route a maximum flow. While the smaller side of the minimum cut is too small, *tie* all of it to its terminal,
//! and then more: first what adds no flow, and else a patch beyond its border. Then go on from the same flow.
//!
//! Invariant: no closed arc leaves the blocks tied to the sources, or enters those tied to the sinks. So the arcs
//! of a tied block can be filled, and the cut stays finite.
//!
//! Cost: for each patch, a few passes over the blocks that were not tied at the start.
//!
//! Source: Hamann and Strasser, "Graph bisection with Pareto optimization" (2018).

use super::terrain::Terrain;
use crate::budget::{Steps, times};
use crate::cut::within::anchors::Ties;
use crate::flow::{self, Link, Moving, Residual};
use crate::random::Random;
use crate::{Monitor, Result};

/// The two ends index pairs. An arc from a tied block, XOR its end, is the arc that a cut would cross.
const SOURCE: usize = 0;
const SINK: usize = 1;

/// Where a growth starts, and what steers it.
pub(super) struct Plan {
    /// They must keep the invariant.
    pub ties: Ties,
    /// More room for some arcs, which makes cuts avoid them.
    pub surcharges: Vec<(u32, i64)>,
    pub manner: Manner,
}

#[derive(Clone, Copy)]
pub(super) struct Manner {
    /// What a side lacks is made up in so many patches at most.
    pub patches: usize,
    /// Of so many blocks drawn from beyond the border, the one that adds least to its price is tied next.
    pub samples: usize,
    /// Whether a patch grows from one place on the border, or from all of it.
    pub is_local: bool,
    /// It gives up on cuts of a greater price.
    pub ceiling: i64,
}

pub(super) struct Growth<'a> {
    terrain: &'a Terrain<'a>,
    manner: Manner,
    random: Random,
    ties: Ties,
    /// The blocks that were not tied at the start are the nodes of the network, and its links are the kernel's.
    blocks: Vec<u32>,
    node_of: Vec<u32>,
    network: Residual<i64>,
    /// For each end: the nodes of the input that are tied to it, and its border, with some arcs that no longer are.
    sizes: [usize; 2],
    borders: [Vec<u32>; 2],
    /// The steps of one pass over the network, and those taken so far.
    pass: usize,
    pub steps: Steps,
}

impl<'a> Growth<'a> {
    pub fn new(terrain: &'a Terrain, plan: Plan, random: Random, monitor: &Monitor) -> Result<Self> {
        let (kernel, Plan { ties, surcharges, manner }) = (terrain.kernel, plan);
        let (mut blocks, mut node_of, mut sizes) = (Vec::new(), vec![0; ties.len()], [0; 2]);
        for (block, tie) in (0..).zip(&ties) {
            node_of[block as usize] = blocks.len() as u32;
            match tie {
                Some(is_near) => sizes[usize::from(!is_near)] += terrain.size(block, usize::from(!is_near)),
                None => blocks.push(block),
            }
        }
        let mut rooms = terrain.rooms.clone();
        surcharges.iter().for_each(|&(arc, more)| rooms[arc as usize] += more);
        let (mut excess, mut borders, mut pass) =
            (vec![0; blocks.len()], [Vec::new(), Vec::new()], blocks.len());
        for arc in kernel.arcs() {
            let head = kernel.head(arc) as usize;
            match (ties[kernel.tail(arc) as usize], ties[head]) {
                (None, None) => pass += 1,
                (Some(is_near), other) if other != Some(is_near) => {
                    let end = usize::from(!is_near);
                    borders[end].extend(kernel.is_passable(arc ^ end as u32).then_some(arc));
                    if other.is_none() {
                        excess[node_of[head] as usize] += [1, -1][end] * rooms[arc as usize ^ end];
                    }
                }
                _ => {}
            }
        }
        let link = |arc: u32| {
            let [tail, head] = [kernel.tail(arc), kernel.head(arc)].map(|block| block as usize);
            let (forward, backward) = (rooms[arc as usize], rooms[arc as usize ^ 1]);
            (ties[tail].is_none() && ties[head].is_none()).then(|| Link {
                tail: node_of[tail],
                head: node_of[head],
                forward,
                backward,
            })
        };
        let network = Residual::new(excess, kernel.arcs().step_by(2).map(link), monitor)?;
        Ok(Self { terrain, manner, random, ties, blocks, node_of, network, sizes, borders, pass, steps: 0 })
    }

    /// The source's side of the last cut, which is balanced unless it could not grow. `None` if it got too dear.
    pub fn run(&mut self, monitor: &Monitor) -> Result<Option<Vec<bool>>> {
        let mut patch_sizes = [None; 2];
        loop {
            flow::route(&mut self.network, Moving::Excess, monitor)?;
            self.steps += times(3, self.pass);
            let reached = [self.network.reached_by_excess(), self.network.reaching_deficit()];
            let within =
                |end: usize| self.blocks.iter().zip(&reached[end]).filter(|own| *own.1).map(|own| *own.0);
            let sizes = [SOURCE, SINK].map(|end| {
                self.sizes[end] + within(end).map(|block| self.terrain.size(block, end)).sum::<usize>()
            });
            let end = usize::from(sizes[SINK] < sizes[SOURCE]);
            self.tie(within(end).collect(), end);
            let prices = &self.terrain.prices;
            if self.border(end).map(|arc| prices[arc as usize ^ end]).sum::<i64>() > self.manner.ceiling {
                return Ok(None);
            }
            let lacking = self.terrain.least_side.saturating_sub(sizes[end]);
            let patch_size = *patch_sizes[end].get_or_insert(lacking.div_ceil(self.manner.patches));
            if lacking == 0 || !self.grow(end, &reached[1 - end], patch_size) {
                return Ok(Some(self.ties.iter().map(|tie| tie.unwrap_or(end == SINK)).collect()));
            }
        }
    }

    /// The passable arcs that a cut round an end's blocks would cross, as seen from those blocks.
    fn border(&mut self, end: usize) -> impl Iterator<Item = u32> {
        let (kernel, ties) = (self.terrain.kernel, &self.ties);
        self.steps += self.borders[end].len() as Steps;
        self.borders[end].retain(|&arc| ties[kernel.head(arc) as usize] != Some(end == SOURCE));
        self.borders[end].iter().copied()
    }

    fn free_beyond(&mut self, end: usize) -> Vec<u32> {
        let kernel = self.terrain.kernel;
        let mut beyond: Vec<u32> = self.border(end).map(|arc| kernel.head(arc)).collect();
        beyond.retain(|&block| self.ties[block as usize].is_none());
        beyond
    }

    /// False if all beyond the border is tied to the other end.
    fn grow(&mut self, end: usize, is_opposite: &[bool], patch_size: usize) -> bool {
        let (least_side, beyond) = (self.terrain.least_side, self.free_beyond(end));
        // What does not reach the other end by arcs with room adds no flow.
        self.spread(beyond, end, least_side, |node| !is_opposite[node as usize]);
        if self.sizes[end] >= least_side {
            return true;
        }
        let beyond = self.free_beyond(end);
        let Some(&any) = beyond.get(self.random.below(beyond.len())) else { return false };
        let starts = if self.manner.is_local { vec![any] } else { beyond };
        self.spread(starts, end, least_side.min(self.sizes[end] + patch_size), |_| true);
        true
    }

    /// Ties blocks outward from the free ones that are `waiting`, until the end has so many nodes.
    fn spread(&mut self, mut waiting: Vec<u32>, end: usize, goal: usize, may_tie: impl Fn(u32) -> bool) {
        let kernel = self.terrain.kernel;
        waiting.retain(|&block| may_tie(self.node_of[block as usize]));
        while self.sizes[end] < goal && !waiting.is_empty() {
            let samples = self.manner.samples.min(2 * waiting.len());
            let sample = |_| {
                let at = self.random.below(waiting.len());
                (self.added_price(waiting[at], end), at)
            };
            let best = (0..samples).map(sample).min().unwrap_or_default();
            let (block, known) = (waiting.swap_remove(best.1), self.borders[end].len());
            if self.ties[block as usize].is_none() {
                self.tie(vec![block], end);
                let onward = self.borders[end][known..].iter().map(|&arc| kernel.head(arc));
                let free = onward.filter(|&next| self.ties[next as usize].is_none());
                waiting.extend(free.filter(|&next| may_tie(self.node_of[next as usize])));
            }
        }
    }

    /// What tying a block would add to the price of the border. One that is tied comes first, to be dropped.
    fn added_price(&mut self, block: u32, end: usize) -> i64 {
        let (terrain, ties) = (self.terrain, &self.ties);
        if ties[block as usize].is_some() {
            return i64::MIN;
        }
        let change = |&arc: &u32| match ties[terrain.kernel.head(arc) as usize] == Some(end == SOURCE) {
            true => -terrain.prices[arc as usize ^ end ^ 1],
            false => terrain.prices[arc as usize ^ end],
        };
        let arcs = terrain.kernel.arcs_from(block);
        self.steps += 2 + arcs.len() as Steps;
        arcs.iter().map(change).sum()
    }

    /// Ties free blocks, and all that closed arcs join to them. Their arcs are filled and then removed.
    fn tie(&mut self, mut blocks: Vec<u32>, end: usize) {
        let (kernel, own) = (self.terrain.kernel, Some(end == SOURCE));
        blocks.iter().for_each(|&block| self.ties[block as usize] = own);
        while let Some(block) = blocks.pop() {
            self.sizes[end] += self.terrain.size(block, end);
            self.network.excess[self.node_of[block as usize] as usize] = 0;
            self.steps += times(4, kernel.arcs_from(block).len());
            for &arc in kernel.arcs_from(block) {
                let (next, crossed) = (kernel.head(arc), arc as usize ^ end);
                match self.ties[next as usize] {
                    tie if tie == own => continue,
                    Some(_) => {}
                    None if kernel.is_closed(crossed as u32) => {
                        self.ties[next as usize] = own;
                        blocks.push(next);
                    }
                    None => {
                        let room = self.network.both_rooms(crossed / 2)[crossed % 2];
                        self.network.excess[self.node_of[next as usize] as usize] += [room, -room][end];
                        self.network.set_rooms(crossed / 2, 0, 0);
                    }
                }
                self.borders[end].extend(kernel.is_passable(crossed as u32).then_some(arc));
            }
        }
    }
}
