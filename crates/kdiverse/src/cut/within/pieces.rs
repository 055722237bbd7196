//! Mixing two sides. A *piece* is a connected part of the blocks on which they differ.
//!
//! Invariant: no link joins two pieces, so each changes a side's totals by its own amount. If two sides
//! trade a piece, every arc is crossed as often as before.
//!
//! Cost: a few passes over the kernel for each two sides.

use super::kernel::Kernel;
use crate::groups::Partition;

/// A side, and its excess as a share of the slack. Floats only steer: cuts are measured exactly.
#[derive(Clone)]
pub(super) struct Side {
    pub blocks: Vec<bool>,
    pub excess: f64,
}

impl Side {
    pub fn new(kernel: &Kernel, blocks: Vec<bool>) -> Self {
        Self { excess: total(kernel, &blocks, |arc| kernel.share(arc)), blocks }
    }

    pub fn is_within(&self) -> bool {
        self.excess <= 1.0
    }
}

/// The sum of an amount over the arcs that leave a side.
pub(super) fn total(kernel: &Kernel, side: &[bool], amount: impl Fn(u32) -> f64) -> f64 {
    kernel.arcs().filter(|&arc| kernel.leaves(arc, side)).map(amount).sum()
}

struct Pieces<'a> {
    kernel: &'a Kernel,
    own: &'a [bool],
    other: &'a [bool],
    /// A block on which the sides agree is a piece of its own, which changes nothing.
    piece_of: Vec<u32>,
    count: usize,
}

impl<'a> Pieces<'a> {
    fn between(kernel: &'a Kernel, own: &'a [bool], other: &'a [bool]) -> Self {
        let differs = |block: u32| own[block as usize] != other[block as usize];
        let mut pieces = Partition::new(own.len());
        for arc in
            kernel.arcs().step_by(2).filter(|&arc| differs(kernel.tail(arc)) && differs(kernel.head(arc)))
        {
            pieces.join(kernel.tail(arc), kernel.head(arc));
        }
        let (piece_of, count) = pieces.into_labels();
        Self { kernel, own, other, piece_of, count }
    }

    /// What taking each piece from the other side adds to the total of an amount.
    fn changes(&self, amount: impl Fn(u32) -> f64) -> Vec<f64> {
        let (kernel, mut changes) = (self.kernel, vec![0.0; self.count]);
        for arc in kernel.arcs().filter(|&arc| kernel.leaves(arc, self.own) != kernel.leaves(arc, self.other))
        {
            let tail = kernel.tail(arc) as usize;
            let block = if self.own[tail] != self.other[tail] { tail } else { kernel.head(arc) as usize };
            changes[self.piece_of[block] as usize] +=
                if kernel.leaves(arc, self.own) { -amount(arc) } else { amount(arc) };
        }
        changes
    }

    /// The blocks of `first` where no piece is taken, and of `second` where one is.
    fn mixed(&self, first: &[bool], second: &[bool], is_taken: &[bool]) -> Vec<bool> {
        let pick = |(block, &piece): (usize, &u32)| {
            if is_taken[piece as usize] { second[block] } else { first[block] }
        };
        self.piece_of.iter().enumerate().map(pick).collect()
    }
}

/// `within`, with as many of the other side's pieces as lower its price and fit the slack.
pub(super) fn blended(kernel: &Kernel, within: &Side, other: &Side, prices: &[f64]) -> Vec<bool> {
    let pieces = Pieces::between(kernel, &within.blocks, &other.blocks);
    let (excesses, prices) =
        (pieces.changes(|arc| kernel.share(arc)), pieces.changes(|arc| prices[arc as usize]));
    let mut gains: Vec<usize> =
        (0..pieces.count).filter(|&piece| (prices[piece], excesses[piece]) < (0.0, 0.0)).collect();
    let excess_for_a_saving = |piece: usize| excesses[piece] / prices[piece].abs();
    gains.sort_by(|&a, &b| excess_for_a_saving(a).total_cmp(&excess_for_a_saving(b)));
    let (mut is_taken, mut excess) = (vec![false; pieces.count], within.excess);
    for piece in gains {
        if excess + excesses[piece] <= 1.0 {
            (is_taken[piece], excess) = (true, excess + excesses[piece]);
        }
    }
    pieces.mixed(&within.blocks, &other.blocks, &is_taken)
}

/// Trades pieces from the dearest side to cheaper ones, until all are within the limit or `trades` have been tried.
pub(super) fn even_out(kernel: &Kernel, sides: &mut [Side], trades: usize) {
    let mut partner = 0;
    for _ in 0..trades {
        sides.sort_by(|a, b| a.excess.total_cmp(&b.excess));
        let [cheaper @ .., dearest] = sides else { return };
        let Some(cheap) = cheaper.get_mut(partner).filter(|_| !dearest.is_within()) else { return };
        let pieces = Pieces::between(kernel, &dearest.blocks, &cheap.blocks);
        let changes = pieces.changes(|arc| kernel.share(arc));
        let mut savings: Vec<usize> = (0..pieces.count).filter(|&piece| changes[piece] < 0.0).collect();
        savings.sort_by(|&a, &b| changes[a].total_cmp(&changes[b]));
        let (mut is_taken, mut gap) = (vec![false; pieces.count], dearest.excess - cheap.excess);
        for piece in savings {
            if -changes[piece] < 0.999 * gap {
                (is_taken[piece], gap) = (true, gap + 2.0 * changes[piece]);
            }
        }
        partner = if is_taken.contains(&true) { 0 } else { partner + 1 };
        let mixed = [(&dearest.blocks, &cheap.blocks), (&cheap.blocks, &dearest.blocks)];
        [*dearest, *cheap] =
            mixed.map(|(first, second)| Side::new(kernel, pieces.mixed(first, second, &is_taken)));
    }
}
