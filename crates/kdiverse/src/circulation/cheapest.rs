//! The cheapest sum of k solutions, as one convex flow with one arc for each channel.
//!
//! The sum is found for about k/2 first, and so on down. Twice that sum, with its prices, is then nearly
//! optimal. Likewise, if there are many different tolls, only their leading bits count at first.
//!
//! Invariant: the result has passed the check in [`super::proof`].
//!
//! Cost: O(log k + log C) minimum cost flows, for tolls up to C. Memory is O(m + k).
//!
//! Source: the two kinds of scaling are Minoux's (1986) and Röck's (1980).

use super::pricing::ByElement;
use super::{Channel, Flows, Pricing, Solved, proof};
use crate::error::within_memory;
use crate::flow::{Amount, ConvexArcs, Wide, min_cost_flow};
use crate::{Error, Monitor, Result};

/// Up to so many copies are solved at once.
const FEW_COPIES: usize = 2;
/// Up to so many different tolls are taken as they are. More are revealed so many bits at a time.
const FEW_TOLLS: usize = 32;
const BITS_AT_ONCE: u32 = 3;

impl Flows {
    /// `start` is a sum of as many copies, or is empty for the base's, with any prices. It saves time if it is close.
    pub fn cheapest(&self, pricing: &Pricing, start: Option<&Solved>, monitor: &Monitor) -> Result<Solved> {
        within_memory(80 * self.size() as u128)?;
        let greatest =
            |of: ByElement| (0..self.ids.len()).map(|index| of(index).abs()).max().unwrap_or_default();
        let slopes = pricing.curve.windows(2).map(|two| (two[1] - two[0]).abs());
        let (weight, toll) = (greatest(pricing.weight), greatest(pricing.toll));
        let steepest = slopes.max().unwrap_or(0).max(1);
        if (bits(weight) + bits(steepest.into())).max(bits(toll)) > 180 {
            return Err(Error::Overflow);
        }
        let given = start.into_iter().flat_map(|start| &start.prices).map(|price| price.abs()).max();
        let needed = bits(given.unwrap_or_default().max(weight * steepest + toll + steepest)) + 2;
        // Prices seldom go far past the slopes, so the narrowest type that might do is tried first.
        let attempts = [
            (59, Self::solve::<i64> as fn(_, _, _, _, _) -> _),
            (123, Self::solve::<i128>),
            (230, Self::solve::<Wide>),
        ];
        let wide_enough = attempts.into_iter().filter(|&(room, _)| needed <= room);
        let mut outcomes =
            wide_enough.map(|(room, solve)| solve(self, pricing, Wide::ONE << room, start, monitor));
        let (flow, prices) = outcomes
            .find(|outcome| !matches!(outcome, Err(Error::Overflow)))
            .unwrap_or(Err(Error::Overflow))?;
        let cost = proof::checked_cost(self, pricing, &flow, &prices)?;
        Ok(Solved { flow, prices, cost })
    }

    fn solve<P: Amount>(
        &self,
        pricing: &Pricing,
        limit: Wide,
        start: Option<&Solved>,
        monitor: &Monitor,
    ) -> Result<(Vec<i64>, Vec<Wide>)> {
        let (k, elements) = (pricing.copies(), 0..self.ids.len());
        let term =
            |index| Term { weight: P::of((pricing.weight)(index)), toll: P::of((pricing.toll)(index)) };
        let terms: Vec<_> = elements.map(term).collect();
        let halvings = if start.is_some() { 0 } else { k.div_ceil(FEW_COPIES).next_power_of_two().ilog2() };
        let coarsest = coarsest(&terms);
        let arcs_for = |copies: usize, dropped: u32| {
            // Each unit of a coarse sum stands for several, and has the slope at their middle.
            let middles =
                (0..copies).map(|unit| ((2 * unit as u64 + 1) * k as u64 / (2 * copies as u64)) as usize);
            let slopes = middles.map(|at| P::of(pricing.curve[at + 1] - pricing.curve[at])).collect();
            Priced {
                channels: &self.channels,
                terms: &terms,
                slopes,
                mask: P::of(-Wide::ONE << dropped),
                limit: P::of(limit),
            }
        };
        let (mut flow, mut prices) = match start {
            Some(start) => (
                if start.flow.is_empty() { self.base(k) } else { start.flow.clone() },
                start.prices.iter().map(|&price| P::of(price >> coarsest << coarsest)).collect(),
            ),
            None => {
                (self.base(k >> halvings), arcs_for(k >> halvings, coarsest).first_prices(self.node_count))
            }
        };
        for halving in (0..=halvings).rev() {
            let copies = k >> halving;
            for (flow, channel) in flow.iter_mut().zip(&self.channels).filter(|_| halving < halvings) {
                *flow = 2 * *flow + i64::from(channel.flow) * (copies % 2) as i64;
            }
            min_cost_flow(
                &arcs_for(copies, coarsest),
                &mut flow,
                vec![0; self.node_count],
                &mut prices,
                monitor,
            )?;
        }
        for dropped in (0..coarsest).step_by(BITS_AT_ONCE as usize).rev() {
            min_cost_flow(&arcs_for(k, dropped), &mut flow, vec![0; self.node_count], &mut prices, monitor)?;
        }
        Ok((flow, prices.into_iter().map(Into::into).collect()))
    }
}

fn bits(number: Wide) -> u32 {
    256 - number.leading_zeros()
}

/// How many of the slopes' low bits to leave out at first.
fn coarsest<P: Amount>(terms: &[Term<P>]) -> u32 {
    let mut tolls: Vec<P> = terms.iter().step_by((terms.len() / 500) | 1).map(|term| term.toll).collect();
    tolls.sort_unstable();
    tolls.dedup();
    match tolls[..] {
        [least, .., most] if tolls.len() > FEW_TOLLS => {
            bits((most - least).into()).saturating_sub(BITS_AT_ONCE)
        }
        _ => 0,
    }
}

#[derive(Clone, Copy)]
struct Term<P> {
    weight: P,
    toll: P,
}

struct Priced<'a, P> {
    channels: &'a [Channel],
    /// One for each element.
    terms: &'a [Term<P>],
    /// One for each copy.
    slopes: Vec<P>,
    /// The bits of a slope that count.
    mask: P,
    limit: P,
}

impl<P: Amount> Priced<'_, P> {
    #[inline]
    fn slope(&self, arc: usize, unit: i64) -> P {
        self.terms
            .get(arc)
            .map_or(P::ZERO, |term| (term.weight * self.slopes[unit as usize] + term.toll) & self.mask)
    }

    #[inline]
    fn most(&self, arc: usize) -> i64 {
        let each = if arc < self.terms.len() { 1 } else { self.channels[arc].most.into() };
        each * self.slopes.len() as i64
    }

    /// Prices at which the first use of each node's cheapest element out costs nothing.
    fn first_prices(&self, node_count: usize) -> Vec<P> {
        let mut prices = vec![None; node_count];
        for (arc, channel) in self.channels[..self.terms.len()].iter().enumerate() {
            let price = &mut prices[channel.tail as usize];
            *price = (*price).max(Some(-self.slope(arc, 0)));
        }
        prices.into_iter().map(Option::unwrap_or_default).collect()
    }
}

impl<P: Amount> ConvexArcs for Priced<'_, P> {
    type Flow = i64;
    type Price = P;

    #[inline]
    fn ends(&self, arc: usize) -> [u32; 2] {
        [self.channels[arc].tail, self.channels[arc].head]
    }

    #[inline]
    fn next_slope(&self, arc: usize, flow: i64) -> Option<P> {
        (flow < self.most(arc)).then(|| self.slope(arc, flow))
    }

    #[inline]
    fn last_slope(&self, arc: usize, flow: i64) -> Option<P> {
        (flow > 0).then(|| self.slope(arc, flow - 1))
    }

    fn allowed(&self, arc: usize, tension: P) -> [i64; 2] {
        let Some(&Term { weight, toll }) = self.terms.get(arc) else {
            return [tension > P::ZERO, tension >= P::ZERO]
                .map(|is_full| i64::from(is_full) * self.most(arc));
        };
        let below = self.slopes.partition_point(|&slope| (weight * slope + toll) & self.mask < tension);
        let level =
            self.slopes[below..].partition_point(|&slope| (weight * slope + toll) & self.mask == tension);
        [below as i64, (below + level) as i64]
    }

    fn price_limit(&self) -> P {
        self.limit
    }
}
