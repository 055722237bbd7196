//! Markets, and their stable matchings by trying every matching.

use kdiverse::{Market, Preferences};

use super::random::Random;
use super::{Set, sorted};

/// Side 0 is the left.
#[derive(Debug, Clone)]
pub struct Lists {
    /// Each entry is a partner, and whether it is tied with the entry before.
    pub lists: [Vec<Vec<(u32, bool)>>; 2],
    pub capacities: [Vec<u32>; 2],
}

impl Lists {
    /// The sides' likings oppose each other, since random lists have few stable matchings.
    pub fn draw(random: &mut Random) -> Self {
        let (sizes, seats): ([u32; 2], [&[u32]; 2]) = random.pick(&[
            ([4, 4], [&[1][..], &[1]]),
            ([5, 5], [&[1], &[1]]),
            ([6, 6], [&[1], &[1]]),
            ([5, 4], [&[1], &[1]]),
            ([3, 5], [&[1, 2, 2], &[1]]),
            ([6, 3], [&[1], &[2, 2, 2, 2, 2, 3, 1, 0]]),
            ([4, 4], [&[2], &[2]]),
            ([4, 4], [&[2, 2, 2, 2, 1, 0, u32::MAX], &[2, 2, 2, 1, 3]]),
        ]);
        let mut lists = Self::opposed(random, sizes, seats);
        let (gaps, ties) = (random.pick(&[0, 0, 4, 15]), random.pick(&[0, 0, 30]));
        for list in lists.lists.iter_mut().flatten() {
            list.retain(|_| !random.percent(gaps));
            if !list.is_empty() && random.percent(2 * gaps) {
                let repeat = random.pick(list);
                list.insert(random.within(0..=list.len()), repeat);
            }
        }
        lists.tied(random, ties)
    }

    pub fn opposed(random: &mut Random, sizes: [u32; 2], seats: [&[u32]; 2]) -> Self {
        let (uses_xor, noise) = (random.percent(50), random.pick(&[5, 12, 12, 25]));
        let base = |a: u32, b: u32| 10 * if uses_xor { a ^ b } else { (a + b) % sizes[1] };
        let lists = [0, 1].map(|side| {
            let list = |agent: u32| {
                let mut list: Vec<_> = (0..sizes[1 - side]).map(|other| (other, false)).collect();
                list.sort_by_cached_key(|&(other, _)| {
                    random.below(noise)
                        + if side == 0 { base(agent, other) } else { 100_000 - base(other, agent) }
                });
                list
            };
            (0..sizes[side]).map(list).collect()
        });
        let capacities = [0, 1].map(|side| (0..sizes[side]).map(|_| random.pick(seats[side])).collect());
        Self { lists, capacities }
    }

    pub fn tied(mut self, random: &mut Random, chance: u32) -> Self {
        self.lists.iter_mut().flatten().flatten().for_each(|entry| entry.1 = random.percent(chance));
        self
    }

    pub fn market(&self) -> Market {
        let [left, right] = self.sides();
        Market::new(left, right).unwrap()
    }

    pub fn sides(&self) -> [Preferences; 2] {
        [0, 1].map(|side| {
            let lists = &self.lists[side];
            Preferences::from_lists(
                lists.iter().map(|list| list.iter().map(|entry| entry.0).collect::<Set>()),
            )
            .and_then(|side| side.with_ties(lists.iter().flatten().map(|entry| entry.1).collect()))
            .and_then(|lists| lists.with_capacities(self.capacities[side].clone()))
            .unwrap()
        })
    }

    /// Where a list first names a partner.
    pub fn place(&self, side: usize, agent: u32, partner: u32) -> Option<usize> {
        self.lists[side][agent as usize].iter().position(|entry| entry.0 == partner)
    }

    /// The number of tiers up to a partner's own, leaving out any that hold only repeats.
    pub fn rank(&self, side: usize, agent: u32, partner: u32) -> u32 {
        let list = &self.lists[side][agent as usize][..=self.place(side, agent, partner).unwrap()];
        let tier = |at: usize| list[1..=at].iter().filter(|entry| !entry.1).count();
        sorted(list.iter().map(|entry| tier(self.place(side, agent, entry.0).unwrap()))).len() as u32
    }

    /// The acceptable pairs, in the order of the left side's lists.
    pub fn pairs(&self) -> Vec<(u32, u32)> {
        let mut pairs = Vec::new();
        for (a, list) in (0..).zip(&self.lists[0]) {
            for (at, &(b, _)) in list.iter().enumerate() {
                if self.place(0, a, b) == Some(at) && self.place(1, b, a).is_some() {
                    pairs.push((a, b));
                }
            }
        }
        pairs
    }

    /// With ties broken as written.
    pub fn stable_matchings(&self) -> Vec<Set> {
        self.stable_under(|side, agent, partner| self.place(side, agent, partner).unwrap() as u32)
    }

    pub fn weakly_stable_matchings(&self) -> Vec<Set> {
        self.stable_under(|side, agent, partner| self.rank(side, agent, partner))
    }

    fn stable_under(&self, rank: impl Fn(usize, u32, u32) -> u32) -> Vec<Set> {
        let pairs = self.pairs();
        let agents: Vec<_> = pairs.iter().map(|&(a, b)| [a as usize, b as usize]).collect();
        let ranks: Vec<_> = pairs.iter().map(|&(a, b)| [rank(0, a, b), rank(1, b, a)]).collect();
        let mut stable = Vec::new();
        for_each_matching(&agents, &mut self.capacities.clone(), &mut Vec::new(), &mut |held, room| {
            let wants = |pair: usize, side: usize| {
                let is_worse = |&own: &u32| {
                    agents[own as usize][side] == agents[pair][side]
                        && ranks[own as usize][side] > ranks[pair][side]
                };
                room[side][agents[pair][side]] > 0 || held.iter().any(is_worse)
            };
            if !(0..pairs.len())
                .any(|pair| wants(pair, 0) && wants(pair, 1) && !held.contains(&(pair as u32)))
            {
                stable.push(held.clone());
            }
        });
        sorted(stable)
    }
}

fn for_each_matching(
    pairs: &[[usize; 2]],
    room: &mut [Vec<u32>; 2],
    held: &mut Set,
    visit: &mut impl FnMut(&Set, &[Vec<u32>; 2]),
) {
    visit(held, room);
    for pair in held.last().map_or(0, |last| last + 1)..pairs.len() as u32 {
        let [a, b] = pairs[pair as usize];
        if room[0][a] > 0 && room[1][b] > 0 {
            (room[0][a], room[1][b]) = (room[0][a] - 1, room[1][b] - 1);
            held.push(pair);
            for_each_matching(pairs, room, held, visit);
            held.pop();
            (room[0][a], room[1][b]) = (room[0][a] + 1, room[1][b] + 1);
        }
    }
}

/// Irving and Leather's market, whose size is a power of two.
pub fn irving_leather(size: u32) -> Market {
    let [left, right] = [0, size - 1].map(|flip| {
        let list = |agent: u32| (0..size).map(|place| agent ^ place ^ flip).collect::<Set>();
        Preferences::from_lists((0..size).map(list)).unwrap()
    });
    Market::new(left, right).unwrap()
}
