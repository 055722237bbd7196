//! How solutions differ in people, where the measures count pairs.

use foldhash::HashMap;
use kdiverse::Solutions;

use super::Rosters;
use crate::problems::Solution;

/// The most people that are looked at over all solutions, and that are compared over every two.
const MOST_READ: usize = 5_000_000;
const MOST_COMPARED: usize = 200_000_000;

#[derive(Debug, Clone, Copy)]
pub(crate) struct Movement {
    /// Those who have the same places at the same times in every solution, or none in any.
    pub staying: usize,
    /// The fewest for whom any two solutions differ, if none repeat and that is cheap to know.
    pub least: Option<usize>,
}

impl Rosters<'_> {
    /// What the people are called, and what their places are.
    pub fn titles(&self) -> &[String; 2] {
        &self.cast.titles
    }

    /// Such as "5 of the 12 students".
    pub fn some_people(&self, count: usize) -> String {
        format!("{count} of the {} {}", self.cast.names[0].len(), self.cast.titles[0])
    }

    /// `timed` are the same solutions with their periods, and the closest two differ in so many `pairs`. `None` if
    /// the work would be too much.
    pub fn movement(
        &self,
        solutions: &Solutions,
        timed: impl Iterator<Item = Solution>,
        pairs: Option<u64>,
    ) -> Option<Movement> {
        let (count, people, pairs) =
            (solutions.len(), self.cast.names[0].len(), pairs.filter(|&own| own > 0));
        if self.is_each_move_two_pairs(solutions) {
            let by_person = solutions.usage().chunk_by(|a, b| (self.ends)(a.0).0 == (self.ends)(b.0).0);
            let staying = people - by_person.filter(|own| own.len() > 1).count();
            return Some(Movement { staying, least: pairs.map(|own| own as usize / 2) });
        } else if count.saturating_mul(people.max(solutions.get(0)?.len())) > MOST_READ {
            return None;
        }
        // For each solution and person, a number for what they have. It is 0 if that is as in the first solution.
        let timed: Vec<Solution> = timed.collect();
        let (first, mut numbers) = (Vec::from_iter(self.holdings(&timed[0])), HashMap::default());
        let numbered = timed.iter().map(|solution| {
            let holdings = self.holdings(solution).zip(&first).map(|(own, first)| {
                let (key, next) = ((own.pairs, own.periods), numbers.len() as u32 + 1);
                if key == (first.pairs, first.periods) { 0 } else { *numbers.entry(key).or_insert(next) }
            });
            holdings.collect()
        });
        let mut rows: Vec<Vec<u32>> = numbered.collect();
        let varies: Vec<bool> = (0..people).map(|person| rows.iter().any(|row| row[person] > 0)).collect();
        for row in &mut rows {
            let mut varies = varies.iter();
            row.retain(|_| varies.next() == Some(&true));
        }
        // Counting stops at the least so far, which makes near-twins cheap.
        let closer = |least: usize, (a, b): (usize, usize)| {
            rows[a].iter().zip(&rows[b]).filter(|(a, b)| a != b).take(least).count()
        };
        let twos = (1..count).flat_map(|later| (0..later).map(move |earlier| (earlier, later)));
        let is_cheap = pairs.is_some() && (count * rows[0].len()).saturating_mul(count) / 2 <= MOST_COMPARED;
        Some(Movement { staying: people - rows[0].len(), least: is_cheap.then(|| twos.fold(people, closer)) })
    }

    /// Whether each person has one place in every solution, or none in any.
    fn is_each_move_two_pairs(&self, solutions: &Solutions) -> bool {
        let mut by_person = solutions.usage().chunk_by(|a, b| (self.ends)(a.0).0 == (self.ends)(b.0).0);
        self.cast.periods.is_empty()
            && self.accounts.takes().iter().all(|&own| own <= 1)
            && by_person.all(|own| own.iter().map(|own| own.1 as usize).sum::<usize>() == solutions.len())
    }
}
