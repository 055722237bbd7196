//! k solutions with all their flows, so that cycles can change hands between them.

use super::{Cycle, Flows, Step};
use crate::Result;
use crate::bits::{BitMatrix, all_ones};
use crate::error::within_memory;
use crate::random::Random;

#[derive(Clone)]
pub(crate) struct Copies<'a> {
    pub flows: &'a Flows,
    /// A row for each solution, and a column for each element.
    pub held: BitMatrix,
    /// For each solution, its flow on the other channels.
    loads: Vec<Vec<u32>>,
}

impl<'a> Copies<'a> {
    /// The memory that k copies take.
    pub fn bytes(flows: &Flows, k: usize) -> u128 {
        k as u128 * (flows.ids.len() / 8 + 4 * (flows.channels.len() - flows.ids.len()) + 32) as u128
    }

    pub fn new(flows: &'a Flows, picks: &[Vec<u32>]) -> Result<Self> {
        within_memory(Self::bytes(flows, picks.len()))?;
        let (mut held, mut loads) = (BitMatrix::new(picks.len(), flows.ids.len()), Vec::new());
        for (row, pick) in picks.iter().enumerate() {
            for &index in pick {
                held.flip(row, index as usize);
            }
            loads.push(flows.flow_of(pick)[flows.ids.len()..].iter().map(|&load| load as u32).collect());
        }
        Ok(Self { flows, held, loads })
    }

    pub fn len(&self) -> usize {
        self.loads.len()
    }

    pub fn pick(&self, row: usize) -> Vec<u32> {
        all_ones(self.held.row(row).iter().copied()).map(|index| index as u32).collect()
    }

    pub fn picks(&self) -> Vec<Vec<u32>> {
        (0..self.len()).map(|row| self.pick(row)).collect()
    }

    pub fn flow(&self, row: usize) -> Vec<i64> {
        let elements = (0..self.flows.ids.len()).map(|index| i64::from(self.held.get(row, index)));
        elements.chain(self.loads[row].iter().map(|&load| load.into())).collect()
    }

    /// The elements that a cycle adds or removes.
    pub fn elements<'c>(&self, cycle: &'c [Step]) -> impl Iterator<Item = Step> + Clone + use<'c> {
        let count = self.flows.ids.len();
        cycle.iter().copied().filter(move |step| step.channel() < count)
    }

    /// The cycles that lead from solution `from` to solution `to`.
    pub fn cycles(&self, from: usize, to: usize, random: &mut Random) -> Vec<Cycle> {
        let differing = all_ones(self.held.row(from).iter().zip(self.held.row(to)).map(|(a, b)| a ^ b));
        let elements = differing.map(|index| Step::new(index, self.held.get(to, index)));
        let loads = (self.flows.ids.len()..).zip(self.loads[from].iter().zip(&self.loads[to]));
        let others = loads.flat_map(|(at, (&from, &to))| Step::repeated(at, i64::from(to) - i64::from(from)));
        self.flows.cycles(elements.chain(others).collect(), random)
    }

    pub fn apply(&mut self, row: usize, steps: impl IntoIterator<Item = Step>) {
        for step in steps {
            match step.channel().checked_sub(self.flows.ids.len()) {
                None => self.held.flip(row, step.channel()),
                Some(at) => self.loads[row][at] = (i64::from(self.loads[row][at]) + step.change()) as u32,
            }
        }
    }

    /// Applies a cycle that leads from `from` to `to`, and its reverse to `to`. The sum stays the same.
    pub fn exchange(&mut self, cycle: &[Step], from: usize, to: usize) {
        self.apply(from, cycle.iter().copied());
        self.apply(to, cycle.iter().map(|step| step.reversed()));
    }
}
