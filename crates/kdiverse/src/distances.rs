//! Weighted distances between every two of some solutions.
//!
//! Cost: a word for each 64 elements and each pair, and with weights a step for each that differs.

use rayon::prelude::*;

use crate::Result;
use crate::bits::{BitMatrix, all_ones};
use crate::error::within_limit;
use crate::figures::{MOST_COMPARED, distance};

/// For each solution, its distances to those before it. `weights` is empty if all weigh 1.
pub(crate) fn distances(solutions: &[Vec<u32>], element_count: usize, weights: &[u64]) -> Vec<Vec<u128>> {
    let mut rows = BitMatrix::new(solutions.len(), element_count);
    for (row, solution) in solutions.iter().enumerate() {
        for &element in solution {
            rows.flip(row, element as usize);
        }
    }
    let between = |a: &[u64], b: &[u64]| match weights {
        [] => distance(a, b, u64::MAX).into(),
        _ => all_ones(a.iter().zip(b).map(|(a, b)| a ^ b)).map(|element| u128::from(weights[element])).sum(),
    };
    let row = |a: usize| (0..a).map(|b| between(rows.row(a), rows.row(b))).collect();
    (0..solutions.len()).into_par_iter().map(row).collect()
}

/// The distance between the closest two, or zero for a lone solution.
pub(crate) fn least_distance(solutions: &[Vec<u32>], element_count: usize, weights: &[u64]) -> u128 {
    distances(solutions, element_count, weights).into_iter().flatten().min().unwrap_or(0)
}

pub(crate) fn refuse_large_k(k: usize) -> Result<()> {
    within_limit("k for the min measure", k as u128, MOST_COMPARED as u128)
}

/// The most that the closest two of `count` solutions can differ by, if all pairs add up to `sum`.
pub(crate) fn mean_distance(sum: i128, count: usize) -> u128 {
    (sum as u128).checked_div(count as u128 * count.saturating_sub(1) as u128 / 2).unwrap_or(0)
}
