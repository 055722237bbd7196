//! Settling the steps in their order. A *stage* is one flow, and settles as many steps as one cost can stand for.

use super::aims::{Rule, Step};
use super::layout::Layout;
use super::network::Network;
use super::toll::Toll;
use crate::flow::Wide;
use crate::{Monitor, Result};

/// Sees each stage's network, cost and prices, before they narrow it.
type Witness<'a> = &'a mut dyn FnMut(&Network, &Toll, &[Wide]);

pub(super) struct Stages<'a> {
    /// The first stage's prices, if they are known.
    pub start: Option<Vec<Wide>>,
    pub witness: Option<Witness<'a>>,
    pub monitor: &'a Monitor,
}

/// The best assignments among a layout's open wishes.
pub(super) fn settled<'a>(
    layout: &'a Layout,
    is_open: impl Fn(u32) -> bool,
    steps: &[Step],
    monitor: &Monitor,
) -> Result<Network<'a>> {
    let mut network = Network::new(layout, is_open, &[]);
    Stages { start: None, witness: None, monitor }.settle(&mut network, steps)?;
    Ok(network)
}

impl Stages<'_> {
    pub fn settle(&mut self, network: &mut Network, mut steps: &[Step]) -> Result<()> {
        while let [step, rest @ ..] = steps {
            steps = match step.rule {
                Rule::Worst => self.settle_worst(network, *step).map(|()| rest)?,
                Rule::Top => self.settle_top(network, *step).map(|()| rest)?,
                _ => {
                    // Little is left after a total, so what follows one is quicker alone.
                    let ends = |two: &[Step]| {
                        two[0].rule == Rule::Total || matches!(two[1].rule, Rule::Worst | Rule::Top)
                    };
                    let most = steps.windows(2).position(ends).map_or(steps.len(), |at| at + 1);
                    let merged = |count| Some((count, Toll::merged(network.layout, &steps[..count])?));
                    let (count, toll) = (1..=most).rev().find_map(merged).expect("one step needs no weight");
                    let prices = network.solve(&toll, self.start.take(), self.monitor)?;
                    self.narrow(network, &toll, &prices)?;
                    &steps[count..]
                }
            };
        }
        Ok(())
    }

    fn narrow(&mut self, network: &mut Network, toll: &Toll, prices: &[Wide]) -> Result<()> {
        if let Some(witness) = &mut self.witness {
            witness(network, toll, prices);
        }
        network.narrow(toll, prices)
    }

    /// A binary search for the least rank that nobody need pass.
    fn settle_worst(&mut self, network: &mut Network, step: Step) -> Result<()> {
        let layout = network.layout;
        let worst = |wishes: Vec<u32>| ranks(layout, step, wishes).max().unwrap_or(0);
        let (mut least, mut enough, mut is_narrowed) = (0, worst(network.held()), false);
        while least < enough || !is_narrowed {
            let limit = least.midpoint(enough);
            let toll = Toll::single(layout, step, limit);
            let prices = network.solve(&toll, None, self.monitor)?;
            let reached = worst(network.held());
            if reached <= limit {
                self.narrow(network, &toll, &prices)?;
                (enough, is_narrowed) = (reached, reached == limit);
            } else {
                least = limit + 1;
            }
        }
        Ok(())
    }

    /// A stage for each rank that can still vary.
    fn settle_top(&mut self, network: &mut Network, step: Step) -> Result<()> {
        let (layout, mut last) = (network.layout, 0);
        loop {
            let open = network.wishes().iter().copied();
            let Some(rank) = ranks(layout, step, open).filter(|&rank| rank > last).min() else {
                return Ok(());
            };
            let toll = Toll::single(layout, step, rank);
            let prices = network.solve(&toll, None, self.monitor)?;
            self.narrow(network, &toll, &prices)?;
            last = rank;
        }
    }
}

/// The ranks of those of some wishes that a step is for.
fn ranks(layout: &Layout, step: Step, wishes: impl IntoIterator<Item = u32>) -> impl Iterator<Item = u32> {
    let wishes = wishes.into_iter().map(|at| layout.wishes[at as usize]);
    wishes.filter(move |own| own.is_blank == step.is_blank).map(|own| own.rank)
}
