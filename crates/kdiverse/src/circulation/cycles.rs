//! The difference between two solutions, or two sums, as cycles.
//!
//! Invariant: every cycle moves each channel the way that the whole difference does. So any of them
//! can be applied without the others, and the result lies between the two.
//!
//! Cost: linear in the nodes and the difference.

use super::Flows;
use crate::groups::Groups;
use crate::random::Random;

/// One unit more or less on a channel.
#[derive(Debug, Clone, Copy, Default)]
pub(crate) struct Step(u32);

pub(crate) type Cycle = Vec<Step>;

impl Step {
    #[inline]
    pub fn new(channel: usize, is_rise: bool) -> Self {
        Self((channel as u32) << 1 | u32::from(is_rise))
    }

    #[inline]
    pub fn channel(self) -> usize {
        self.0 as usize >> 1
    }

    /// 1 or -1.
    #[inline]
    pub fn change(self) -> i64 {
        2 * i64::from(self.0 & 1) - 1
    }

    #[inline]
    pub fn reversed(self) -> Self {
        Self(self.0 ^ 1)
    }

    /// What some steps add to a total of the elements' tolls.
    pub fn total(steps: &[Self], tolls: &[i128]) -> i128 {
        steps.iter().filter_map(|step| Some(tolls.get(step.channel())? * i128::from(step.change()))).sum()
    }

    /// The steps that change a channel by so much.
    pub fn repeated(channel: usize, change: i64) -> impl Iterator<Item = Self> {
        std::iter::repeat_n(Self::new(channel, change > 0), change.unsigned_abs() as usize)
    }
}

impl Flows {
    /// Where a step starts and ends.
    #[inline]
    pub(super) fn ends(&self, step: Step) -> [u32; 2] {
        let channel = self.channels[step.channel()];
        if step.change() > 0 { [channel.tail, channel.head] } else { [channel.head, channel.tail] }
    }

    /// The cycles that lead from one flow to another.
    pub fn cycles_between(&self, from: &[i64], to: &[i64], random: &mut Random) -> Vec<Cycle> {
        let changes = from.iter().zip(to).enumerate();
        self.cycles(changes.flat_map(|(at, (from, to))| Step::repeated(at, to - from)).collect(), random)
    }

    /// Joins steps that balance at every node into cycles that meet no node twice.
    pub(super) fn cycles(&self, mut steps: Vec<Step>, random: &mut Random) -> Vec<Cycle> {
        random.shuffle(&mut steps);
        let exits = Groups::new(self.node_count, steps.iter().map(|&step| (self.ends(step)[0], step)));
        let (mut taken, mut depths) = (vec![0; self.node_count], vec![None; self.node_count]);
        let (mut path, mut cycles) = (Vec::new(), Vec::new());
        for start in 0..self.node_count as u32 {
            let mut node = start;
            while let Some(&step) = exits.of(node).get(taken[node as usize]) {
                taken[node as usize] += 1;
                depths[node as usize] = Some(path.len());
                path.push(step);
                node = self.ends(step)[1];
                if let Some(depth) = depths[node as usize] {
                    for &step in &path[depth..] {
                        depths[self.ends(step)[0] as usize] = None;
                    }
                    cycles.push(path.drain(depth..).collect());
                }
            }
            debug_assert!(path.is_empty());
        }
        cycles
    }
}
