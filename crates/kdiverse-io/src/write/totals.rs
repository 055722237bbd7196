//! The figures of some solutions, whether they were held whole or streamed.

use kdiverse::{Figures, Solutions};

use crate::Answer;
use crate::problems::Solution;

/// Past this many solutions no least distance is reported, so none need be kept.
const MOST_KEPT: usize = 2000;

#[derive(Clone, Copy)]
pub(crate) struct Totals {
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
    first: Option<Solution>,
    /// Only where each differs from the first, which is all that distances depend on.
    kept: Vec<Vec<u32>>,
}

impl Tally {
    pub fn new(element_count: usize) -> Self {
        Self { len: 0, uses: vec![0; element_count], first: None, kept: Vec::new() }
    }

    pub fn add(&mut self, solution: &Solution) {
        self.len += 1;
        solution.members.iter().for_each(|&element| self.uses[element as usize] += 1);
        if self.len <= MOST_KEPT {
            let own = Solution::from(solution.members.clone());
            let first = self.first.get_or_insert_with(|| own.clone());
            let mut apart: Vec<u32> =
                own.apart_from(first).chain(first.apart_from(&own)).map(|own| own.0).collect();
            apart.sort_unstable();
            self.kept.push(apart);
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
