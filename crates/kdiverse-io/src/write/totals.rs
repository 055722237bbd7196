//! The figures of some solutions, whether they were held whole or streamed.

use kdiverse::{Figures, Solutions};

use crate::Answer;

/// Past this many solutions no least distance is reported, so none need be kept.
const MOST_KEPT: usize = 2000;

#[derive(Clone, Copy)]
pub(super) struct Totals {
    pub len: usize,
    pub sum: u128,
    pub cov: usize,
    pub distinct: usize,
    pub min_distance: Option<u64>,
}

impl Totals {
    pub fn of(answer: &Answer) -> Self {
        let Figures { sum, cov, distinct, min_distance, .. } = answer.figures;
        Self { len: answer.solutions.len(), sum, cov, distinct, min_distance }
    }
}

pub(super) struct Tally {
    len: usize,
    uses: Vec<u64>,
    /// Only the elements that vary, which is all that distances depend on.
    kept: Vec<Vec<u32>>,
}

impl Tally {
    pub fn new(element_count: usize) -> Self {
        Self { len: 0, uses: vec![0; element_count], kept: Vec::new() }
    }

    pub fn add(&mut self, solution: &[u32], in_all: &[u32]) {
        self.len += 1;
        solution.iter().for_each(|&element| self.uses[element as usize] += 1);
        if self.len <= MOST_KEPT {
            self.kept
                .push(solution.iter().copied().filter(|own| in_all.binary_search(own).is_err()).collect());
        }
    }

    pub fn totals(self) -> Totals {
        let sum =
            self.uses.iter().map(|&uses| u128::from(uses) * (self.len as u128 - u128::from(uses))).sum();
        let cov = self.uses.iter().filter(|&&uses| uses > 0).count();
        let compared =
            (self.len <= MOST_KEPT).then(|| self.kept.into_iter().collect::<Solutions>().figures());
        let (distinct, min_distance) =
            compared.map_or((self.len, None), |figures| (figures.distinct, figures.min_distance));
        Totals { len: self.len, sum, cov, distinct, min_distance }
    }
}
