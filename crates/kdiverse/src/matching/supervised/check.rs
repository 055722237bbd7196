//! Whether sets of pairs respect all capacities and leave no blocking pair, with supervisors.
//!
//! A student who would rather have a place *blocks* with it if:
//!
//! - the place is full, and its supervisor prefers the student to someone there; or
//! - it is not, and the supervisor has room, prefers the student to one of their own, or already has the
//!   student at a place that the student likes less.
//!
//! Cost: at most one pass over the students' lists for each matching.

use std::sync::Arc;

use super::Supervision;
use crate::check::Check;
use crate::error::ensure;
use crate::matching::check::Stability;
use crate::solutions::Batch;
use crate::{Market, Result};

pub(in crate::matching) struct SupervisedCheck {
    pub market: Arc<Market>,
    pub stability: Stability,
}

/// How many pairs someone has, and the worst rank among them.
#[derive(Clone, Copy, Default)]
struct Holding {
    count: u32,
    worst: u32,
}

impl SupervisedCheck {
    fn one(&self, supervision: &Supervision, matching: &[u32]) -> Result<()> {
        let (market, [students, places]) = (&*self.market, &self.market.sides);
        ensure(
            matching.iter().all(|&pair| (pair as usize) < market.pair_count()),
            "a pair is not acceptable",
        )?;
        let supervisor = |pair: usize| supervision.of_place[students.partners[pair] as usize];
        let ranks = |student: u32, pair: usize| match self.stability {
            Stability::AsWritten => [pair as u32 + 1, supervision.entry_of[pair] + 1],
            Stability::Weak => {
                [market.entry_rank(0, student, pair), supervision.ranks[supervision.entry_of[pair] as usize]]
            }
        };
        let limits = [&students.capacities, &places.capacities, &supervision.lists.capacities];
        let mut holdings = limits.map(|limits| vec![Holding::default(); limits.len()]);
        for &pair in matching {
            let (student, place) = market.pair(pair);
            let [given, returned] = ranks(student, pair as usize);
            for (level, holder, rank) in
                [(0, student, given), (1, place, returned), (2, supervisor(pair as usize), returned)]
            {
                let own = &mut holdings[level][holder as usize];
                *own = Holding { count: own.count + 1, worst: own.worst.max(rank) };
                ensure(
                    own.count <= limits[level][holder as usize],
                    "an agent has more partners than places",
                )?;
            }
        }
        let has_room = |level: usize, holder: u32| {
            holdings[level][holder as usize].count < limits[level][holder as usize]
        };
        let has_worse = |level: usize, holder: u32, rank: u32| holdings[level][holder as usize].worst > rank;
        let mut rest = matching;
        for student in 0..students.agent_count() as u32 {
            let own;
            (own, rest) = rest.split_at(holdings[0][student as usize].count as usize);
            for pair in students.entries(student).filter(|&pair| own.binary_search(&(pair as u32)).is_err()) {
                let ([given, returned], place, head) =
                    (ranks(student, pair), students.partners[pair], supervisor(pair));
                if !has_room(0, student) && !has_worse(0, student, given) {
                    break;
                }
                let is_worse_there = |&held: &u32| {
                    supervisor(held as usize) == head && ranks(student, held as usize)[0] > given
                };
                let blocks = match has_room(1, place) {
                    false => has_worse(1, place, returned),
                    true => {
                        has_room(2, head) || has_worse(2, head, returned) || own.iter().any(is_worse_there)
                    }
                };
                ensure(!blocks, "a matching has a blocking pair")?;
            }
        }
        Ok(())
    }
}

impl Check for SupervisedCheck {
    fn batch(&self, batch: &Batch) -> Result<()> {
        let Some(supervision) = &self.market.supervision else {
            return ensure(false, "there are no supervisors");
        };
        batch.lists().iter().try_for_each(|matching| self.one(supervision, matching))
    }
}

#[cfg(test)]
mod tests {
    use super::*;
    use crate::Preferences;
    use crate::check::testing::assert_exact;
    use crate::random::Random;

    /// A second definition: a pair blocks if the supervisor would keep it when choosing greedily.
    #[test]
    fn the_check_accepts_exactly_the_kernels() {
        let (mut random, mut valid) = (Random::new(9), 0);
        for _ in 0..200 {
            let (lists, orders) =
                ([0; 3].map(|_| random.permutation(3)), [0; 2].map(|_| random.permutation(3)));
            let mut seats =
                |count| (0..count).map(|_| [0, 1, 1, 1, 2, 2][random.below(6)]).collect::<Vec<u32>>();
            let (seats, rooms, heads) = (seats(3), seats(2), [0, 0, 1]);
            let supervisors =
                Preferences::from_lists(&orders).unwrap().with_capacities(rooms.clone()).unwrap();
            let students = Preferences::from_lists(&lists).unwrap();
            let market =
                Arc::new(Market::supervised(students, supervisors, heads.into(), seats.clone()).unwrap());
            let place = |pair: u32| lists[pair as usize / 3][pair as usize % 3] as usize;
            let chosen = |mut offers: Vec<u32>| {
                let (mut seats, mut rooms) = (seats.clone(), rooms.clone());
                offers.sort_by_key(|&pair| {
                    (orders[heads[place(pair)] as usize].iter().position(|&own| own == pair / 3), pair)
                });
                offers.retain(|&pair| {
                    let (seat, room) = (&mut seats[place(pair)], &mut rooms[heads[place(pair)] as usize]);
                    let fits = *seat > 0 && *room > 0;
                    (*seat, *room) = (*seat - u32::from(fits), *room - u32::from(fits));
                    fits
                });
                offers
            };
            let is_stable = |matching: &[u32]| {
                let is_wanted = |pair: u32| !matching.iter().any(|&own| own / 3 == pair / 3 && own <= pair);
                matching.windows(2).all(|two| two[0] / 3 != two[1] / 3)
                    && chosen(matching.to_vec()).len() == matching.len()
                    && !(0..9)
                        .any(|pair| is_wanted(pair) && chosen([matching, &[pair]].concat()).contains(&pair))
            };
            valid += assert_exact(&SupervisedCheck { market, stability: Stability::AsWritten }, 9, is_stable);
        }
        assert!(valid > 205, "{valid}");
    }
}
