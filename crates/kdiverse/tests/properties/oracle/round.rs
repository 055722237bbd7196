//! Allocation rounds, and their best assignments by trying every assignment.

use kdiverse::{Aim, Preferences, Round};

use super::random::Random;
use super::{Set, cheapest, sorted};

#[derive(Debug, Clone)]
pub struct Wishes {
    /// Each pair's person, place, rank and score, in the order of the lists.
    pub pairs: Vec<(u32, u32, u32, i128)>,
    pub has_scores: bool,
    pub wanted: Vec<u32>,
    pub seats: Vec<u32>,
    pub minimums: Vec<u32>,
    pub group_of: Vec<Option<u32>>,
    pub rooms: Vec<u32>,
}

impl Wishes {
    pub fn draw(random: &mut Random) -> Self {
        let (people, places) = (random.within(2..=5) as u32, random.within(2..=4) as u32);
        let (ties, unit) = (random.pick(&[0, 30, 80]), random.pick(&[1, 1, 7, 1 << 70]));
        let mut pairs = Vec::new();
        for person in 0..people {
            let (mut rank, mut score) = (0, random.below(3) as i128 * unit);
            let length = random.pick(&[0, 1, 2, 2, 3, 3, 3, 3]);
            for place in random.permutation(places).into_iter().take(length) {
                if rank == 0 || !random.percent(ties) {
                    (rank, score) = (rank + 1, score - unit * (1 + random.below(2) as i128));
                }
                pairs.push((person, place, rank, score));
            }
        }
        let wanted: &[u32] = random.pick(&[&[1][..], &[1], &[1, 1, 2, 0]]);
        let minimums: &[u32] = random.pick(&[&[0][..], &[0, 0, 1], &[0, 1, 2]]);
        let groups: &[Option<u32>] = random.pick(&[&[None][..], &[None, Some(0), Some(0), Some(1)]]);
        Self {
            pairs,
            has_scores: random.percent(30),
            wanted: (0..people).map(|_| random.pick(wanted)).collect(),
            seats: (0..places).map(|_| random.pick(&[1, 1, 1, 2, 2, 0, u32::MAX])).collect(),
            minimums: (0..places).map(|_| random.pick(minimums)).collect(),
            group_of: (0..places).map(|_| random.pick(groups)).collect(),
            rooms: (0..2).map(|_| random.pick(&[1, 2, 2, 3])).collect(),
        }
    }

    /// Each list ends with a repeat of its first choice, which must change nothing.
    pub fn round(&self) -> Round {
        let (mut lists, mut tied, mut scores) = (vec![Vec::new(); self.wanted.len()], Vec::new(), Vec::new());
        for own in self.pairs.chunk_by(|a, b| a.0 == b.0) {
            for (at, &(person, place, rank, score)) in own.iter().chain(&own[..1]).enumerate() {
                lists[person as usize].push(place);
                tied.push(at > 0 && own[at - 1].2 == rank);
                scores.push(score);
            }
        }
        let people = Preferences::from_lists(lists).unwrap().with_ties(tied).unwrap();
        let round =
            Round::new(people.with_capacities(self.wanted.clone()).unwrap(), self.seats.clone()).unwrap();
        let round = round.with_minimums(self.minimums.clone()).unwrap();
        let round = round.with_groups(self.group_of.clone(), self.rooms.clone()).unwrap();
        if self.has_scores { round.with_scores(scores).unwrap() } else { round }
    }

    pub fn load(&self, set: &[u32], counts: impl Fn(u32, u32) -> bool) -> u32 {
        set.iter().map(|&pair| self.pairs[pair as usize]).filter(|own| counts(own.0, own.1)).count() as u32
    }

    /// Every set of pairs that keeps to all limits.
    pub fn valid(&self) -> Vec<Set> {
        let mut sets = vec![Vec::new()];
        for (pair, &(person, place, ..)) in (0..).zip(&self.pairs) {
            let group = self.group_of[place as usize];
            let fits = |set: &&Set| {
                self.load(set, |own, _| own == person) < self.wanted[person as usize]
                    && self.load(set, |_, own| own == place) < self.seats[place as usize]
                    && group.is_none_or(|at| {
                        self.load(set, |_, own| self.group_of[own as usize] == group)
                            < self.rooms[at as usize]
                    })
            };
            let longer: Vec<Set> = sets.iter().filter(fits).map(|set| [&set[..], &[pair]].concat()).collect();
            sets.extend(longer);
        }
        sets.retain(|set| {
            (0..).zip(&self.minimums).all(|(place, &least)| self.load(set, |_, own| own == place) >= least)
        });
        sorted(sets)
    }

    /// The total rank, or the negated total score.
    pub fn cost(&self, set: &[u32]) -> i128 {
        set.iter()
            .map(|&pair| self.pairs[pair as usize])
            .map(|own| if self.has_scores { -own.3 } else { own.2.into() })
            .sum()
    }

    /// Those that place the most, and under `Worst` have the best worst rank too.
    pub fn eligible(&self, aim: Aim) -> Vec<Set> {
        let worst = |set: &Set| {
            set.iter().map(|&pair| self.pairs[pair as usize].2).max().filter(|_| aim == Aim::Worst)
        };
        cheapest(&self.valid(), |set| (-(set.len() as i32), worst(set))).map_or(Vec::new(), |found| found.1)
    }

    pub fn best(&self, aim: Aim) -> Vec<Set> {
        let count =
            |set: &Set, rank| set.iter().filter(|&&pair| self.pairs[pair as usize].2 == rank).count() as i128;
        let ranks = sorted(self.pairs.iter().map(|own| own.2));
        let price = |set: &Set| match aim {
            Aim::Top => ranks.iter().map(|&rank| -count(set, rank)).collect(),
            _ => vec![self.cost(set)],
        };
        cheapest(&self.eligible(aim), price).map_or(Vec::new(), |found| found.1)
    }
}
