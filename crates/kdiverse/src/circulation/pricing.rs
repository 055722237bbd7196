//! What a sum costs, and a cheapest one.

use super::Channel;
use crate::flow::Wide;

pub(super) type ByElement<'a> = &'a dyn Fn(usize) -> Wide;

/// What a sum costs: for each element, `weight * curve[uses] + toll * uses`.
pub(crate) struct Pricing<'a> {
    /// Convex, with an entry for each of 0 to k uses.
    pub curve: &'a [i128],
    /// Never negative.
    pub weight: ByElement<'a>,
    pub toll: ByElement<'a>,
}

impl<'a> Pricing<'a> {
    /// For one solution.
    pub fn linear(toll: ByElement<'a>) -> Self {
        Self { curve: &[0, 0], weight: &|_| Wide::ZERO, toll }
    }

    pub fn copies(&self) -> usize {
        self.curve.len() - 1
    }
}

/// A cheapest sum, and the prices that prove it so.
#[derive(Clone)]
pub(crate) struct Solved {
    pub flow: Vec<i64>,
    pub prices: Vec<Wide>,
    /// Of the elements, leaving out the common ones.
    pub cost: Wide,
}

impl Solved {
    pub fn tension(&self, channel: Channel) -> Wide {
        self.prices[channel.head as usize] - self.prices[channel.tail as usize]
    }
}
