//! How much the solutions in a list differ.

use std::sync::atomic::{AtomicU64, Ordering};

use foldhash::HashSet;
use rayon::prelude::*;

use crate::Solutions;
use crate::bits::BitMatrix;

/// Past this many solutions, comparing every two is left out.
pub(crate) const MOST_COMPARED: usize = 2000;

/// How much the solutions in a list differ, with every element counting as one.
#[derive(Debug, Clone, Copy, PartialEq, Eq)]
#[non_exhaustive]
pub struct Figures {
    /// The total, over every two solutions, of the elements that just one of them has.
    pub sum: u128,
    /// The number of elements that some solution uses.
    pub cov: usize,
    /// The number of different solutions.
    pub distinct: usize,
    /// The distance between the closest two. `None` for fewer than two, or more than 2,000.
    pub min_distance: Option<u64>,
}

impl Figures {
    pub(crate) fn of(solutions: &Solutions) -> Self {
        let (k, usage) = (solutions.len(), solutions.usage());
        let sum = usage.iter().map(|&(_, uses)| u128::from(uses) * (k as u128 - u128::from(uses))).sum();
        let (distinct, min_distance) = if k <= MOST_COMPARED {
            let rows = varying_rows(solutions);
            let distinct = (0..k).map(|row| rows.row(row)).collect::<HashSet<_>>().len();
            (distinct, (k > 1).then(|| if distinct < k { 0 } else { least_distance(&rows, k) }))
        } else {
            (solutions.iter().collect::<HashSet<_>>().len(), None)
        };
        Self { sum, cov: usage.len(), distinct, min_distance }
    }
}

/// A row for each solution, with a column for each element that is not in all of them.
fn varying_rows(solutions: &Solutions) -> BitMatrix {
    let k = solutions.len();
    let varying = || solutions.usage().iter().filter(move |&&(_, uses)| uses as usize != k);
    let mut rows = BitMatrix::new(k, varying().count());
    for (index, batch) in solutions.batches().iter().enumerate() {
        let mut entries = batch.entries().peekable();
        let users = varying().map(|&(element, _)| {
            while entries.next_if(|entry| entry.0 < element).is_some() {}
            entries.next_if(|entry| entry.0 == element).map_or(0, |entry| entry.1)
        });
        rows.set_columns(index * 64..index * 64 + batch.len, users.collect());
    }
    rows
}

fn least_distance(rows: &BitMatrix, k: usize) -> u64 {
    // Neighbours are likely to be close, and a good bound cuts most other comparisons short.
    let neighbours = (1..k).map(|row| distance(rows.row(row - 1), rows.row(row), u64::MAX));
    let least = AtomicU64::new(neighbours.min().unwrap_or(0));
    (2..k).into_par_iter().with_min_len(16).for_each(|later| {
        for earlier in 0..later - 1 {
            let bound = least.load(Ordering::Relaxed);
            let found = distance(rows.row(earlier), rows.row(later), bound);
            if found < bound {
                least.fetch_min(found, Ordering::Relaxed);
            }
        }
    });
    least.into_inner()
}

/// The number of bits that differ, or any number from `enough` up if there are that many.
pub(crate) fn distance(a: &[u64], b: &[u64], enough: u64) -> u64 {
    let mut total = 0;
    for (a, b) in a.chunks(32).zip(b.chunks(32)) {
        total += a.iter().zip(b).map(|(a, b)| u64::from((a ^ b).count_ones())).sum::<u64>();
        if total >= enough {
            break;
        }
    }
    total
}
