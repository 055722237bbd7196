//! Whether sets of pairs keep to every limit of a round, and are as good as was proved possible.
//!
//! Cost: linear in the people, the places and the pairs used, for each assignment.

use std::sync::Arc;

use super::Round;
use crate::Result;
use crate::check::Check;
use crate::error::ensure;
use crate::solutions::Batch;

#[derive(Debug, Clone)]
pub(super) struct AssignmentCheck {
    pub round: Arc<Round>,
    pub size: usize,
    /// The total rank, or the negated total score, may be no more.
    pub most_cost: i128,
    pub worst_rank: u32,
    /// How many pairs must have each of some ranks.
    pub profile: Vec<(u32, usize)>,
}

impl AssignmentCheck {
    fn one(&self, pairs: &[u32]) -> Result<()> {
        let round = &*self.round;
        ensure(pairs.iter().all(|&pair| (pair as usize) < round.pair_count()), "a pair is not on a list")?;
        let limits = [&round.people.capacities, &round.capacities, &round.group_capacities];
        let mut loads = limits.map(|limits| vec![0; limits.len()]);
        for (person, place) in pairs.iter().map(|&pair| round.pair(pair)) {
            loads[0][person as usize] += 1;
            loads[1][place as usize] += 1;
            if let Some(group) = round.group(place) {
                loads[2][group as usize] += 1;
            }
        }
        let fit = |(loads, limits): (&Vec<u32>, &Vec<u32>)| {
            loads.iter().zip(limits).all(|(load, most)| load <= most)
        };
        ensure(loads.iter().zip(limits).all(fit), "an assignment passes a capacity")?;
        ensure(fit((&round.minimums, &loads[1])), "an assignment misses a minimum")?;
        ensure(pairs.len() == self.size, "an assignment does not place as many as possible")?;

        let (ranks, scores) =
            (pairs.iter().map(|&pair| round.rank(pair)), pairs.iter().map(|&pair| round.score(pair)));
        let cost =
            scores.sum::<Option<i128>>().map_or_else(|| ranks.clone().map(i128::from).sum(), |total| -total);
        let has_count =
            |&(rank, count): &(u32, usize)| ranks.clone().filter(|&own| own == rank).count() == count;
        let is_best = cost <= self.most_cost
            && ranks.clone().all(|rank| rank <= self.worst_rank)
            && self.profile.iter().all(has_count);
        ensure(is_best, "an assignment is worse than was proved possible")
    }
}

impl Check for AssignmentCheck {
    fn batch(&self, batch: &Batch) -> Result<()> {
        batch.lists().iter().try_for_each(|pairs| self.one(pairs))
    }
}

#[cfg(test)]
mod tests {
    use super::*;
    use crate::Preferences;
    use crate::check::testing::assert_exact;
    use crate::random::Random;

    #[test]
    fn the_assignment_check_accepts_exactly_what_keeps_to_every_limit() {
        let (mut random, mut valid) = (Random::new(7), 0);
        for _ in 0..300 {
            let mut draw =
                |count, from: &[u32]| (0..count).map(|_| from[random.below(from.len())]).collect::<Vec<_>>();
            let (wanted, seats, least, room) =
                (draw(3, &[1, 1, 2]), draw(3, &[1, 2]), draw(3, &[0, 0, 1]), draw(1, &[1, 2, 3]));
            let [size, most_cost, worst_rank, firsts] =
                [&[2, 3][..], &[3, 5, 9], &[2, 3], &[1, 9]].map(|from| draw(1, from)[0]);
            let lists = [0; 3].map(|_| random.permutation(3));
            let people = Preferences::from_lists(&lists).unwrap().with_capacities(wanted.clone()).unwrap();
            let round = Round::new(people, seats.clone()).unwrap().with_minimums(least.clone()).unwrap();
            let round = Arc::new(round.with_groups(vec![Some(0), Some(0), None], room.clone()).unwrap());
            let profile = if firsts == 1 { vec![(1, 1)] } else { Vec::new() };
            let check = AssignmentCheck {
                round,
                size: size as usize,
                most_cost: most_cost.into(),
                worst_rank,
                profile,
            };
            let is_valid = |pairs: &[u32]| {
                let count =
                    |test: &dyn Fn(u32) -> bool| pairs.iter().filter(|&&pair| test(pair)).count() as u32;
                let place = |pair: u32| lists[pair as usize / 3][pair as usize % 3];
                (0..3).all(|own| {
                    count(&|pair| pair / 3 == own) <= wanted[own as usize]
                        && (least[own as usize]..=seats[own as usize])
                            .contains(&count(&|pair| place(pair) == own))
                }) && count(&|pair| place(pair) < 2) <= room[0]
                    && pairs.len() as u32 == size
                    && pairs.iter().map(|pair| pair % 3 + 1).sum::<u32>() <= most_cost
                    && pairs.iter().all(|pair| pair % 3 < worst_rank)
                    && (firsts != 1 || count(&|pair| pair % 3 == 0) == 1)
            };
            valid += assert_exact(&check, 9, is_valid);
        }
        assert!(valid > 500, "{valid}");
    }
}
