//! Why each agent goes short: everyone on their list either refuses them, or has partners that it likes as much.

use std::collections::BTreeSet;
use std::sync::OnceLock;

use foldhash::HashSet;
use kdiverse::Side;

use super::Matchings;
use crate::problems::obstacles::{
    Accounts, Obstacle, Obstacles, Reasons, Room, TAKES_NONE, entries_of, on_the_rest,
};
use crate::problems::pairs::Paired;
use crate::problems::{Solution, unused};

impl Accounts for Matchings {
    fn takes(&self) -> &[u32] {
        &self.written.takes
    }

    fn reasons<'a>(&'a self, side: Side, solution: &'a Solution, _: bool, room: Room<'a>) -> Reasons<'a> {
        let other = if side == Side::Left { Side::Right } else { Side::Left };
        let (matching, mut worst) = (&solution.members[..], vec![0; self.market.agent_count(other)]);
        for &pair in matching {
            let own = &mut worst[self.agent(pair, other) as usize];
            *own = self.market.rank(pair, other).max(*own);
        }
        let has_seats = self.cast.groups.is_some() || self.cast.capacities.iter().any(|&seats| seats > 1);
        let has_places = side == Side::Left && (has_seats || self.cast.is_one_sided);
        let vetoed = self.written.vetoes.iter().map(|&own| <[u32; 2]>::from(own)[side as usize]).collect();
        let case = Case {
            of: self,
            side,
            other,
            matching,
            room,
            worst,
            has_places,
            vetoed,
            suitors: OnceLock::new(),
        };
        Box::new(move |agent, _| case.reason(agent))
    }
}

/// An agent's acceptable pairs, each with the partner.
type Pairs = Vec<(u32, u32)>;

/// One side in one matching.
struct Case<'a> {
    of: &'a Matchings,
    side: Side,
    other: Side,
    matching: &'a [u32],
    room: Room<'a>,
    /// The worst rank that each of the other side gives a partner of theirs, or 0 if they have none.
    worst: Vec<u32>,
    /// Whether the other side is plainly places.
    has_places: bool,
    /// The agents whom some veto is about.
    vetoed: HashSet<u32>,
    /// Those of each unmatched agent of the right side.
    suitors: OnceLock<Vec<Option<Pairs>>>,
}

impl Case<'_> {
    fn reason(&self, agent: u32) -> String {
        let (Matchings { market, cast, written, .. }, side) = (self.of, self.side);
        if [&written.takes, &cast.capacities][side as usize][agent as usize] == 0 {
            return if side == Side::Left { TAKES_NONE } else { "Their capacity is 0." }.into();
        }
        let (mut obstacles, vetoed) =
            (Obstacles::default(), entries_of(&written.vetoed[side as usize], agent, |own| own.0));
        let mut rest = BTreeSet::new();
        for (pair, partner) in self.pairs_of(agent) {
            if !written.is_unlisted(side, agent, market.rank(pair, side)) {
                obstacles.add(self.obstacle(pair, partner), partner);
            } else {
                rest.insert(self.obstacle(pair, partner));
            }
        }
        let refusal =
            if written.do_supervisors_rank { Obstacle::UnreturnedBySupervisor } else { Obstacle::Unreturned };
        let dropped =
            entries_of(market.dropped(), (side as usize, agent), |own| (own.side as usize, own.agent));
        let refused = dropped
            .iter()
            .filter(|own| !own.is_repeat && vetoed.binary_search(&(agent, own.partner)).is_err());
        refused.for_each(|own| obstacles.add(refusal, own.partner));
        vetoed.iter().for_each(|own| obstacles.add(Obstacle::Vetoed, own.1));

        // With a priority, a place's list is whoever would take it.
        let has_list = side == Side::Left || !written.has_priority;
        let mut sentences =
            obstacles.told(cast, self.other, if has_list { "of their choices" } else { "candidates" }, true);
        let is_blank = sentences.is_empty();
        let nobody = |other: &str| match cast.known(side) {
            "" if other.is_empty() => "They listed nobody.".into(),
            "" => "They listed nobody else.".into(),
            known => {
                format!("They listed no {other}{known}{}.", if self.has_places { "place" } else { "name" })
            }
        };
        if is_blank {
            sentences.push(if has_list { nobody("") } else { "Nobody listed them.".into() });
        }
        if obstacles.has(Obstacle::FullByTie) || obstacles.has(Obstacle::TakenByTie) {
            sentences.push(format!("Ties were settled by {}.", self.of.tie_break()));
        }
        if written.has_unlisted(side) {
            sentences.extend(self.on_unlisted(agent, &rest, obstacles.len()));
        } else if sentences.len() == 1 && obstacles.has(Obstacle::Held) {
            sentences.push(nobody("other "));
        }
        sentences.join(" ")
    }

    /// What keeps an agent with so many `listed` from the others. The market may lack some of their pairs, so `found`
    /// is only some of it, but in a stable matching none of them has room.
    fn on_unlisted(&self, agent: u32, found: &BTreeSet<Obstacle>, listed: usize) -> Option<String> {
        let cast = &self.of.cast;
        if listed >= cast.names[self.other as usize].len() {
            return None;
        }
        let kinds = [
            (Obstacle::Held, found.contains(&Obstacle::Held)),
            (if self.has_places { Obstacle::Full } else { Obstacle::TakenByPreferred }, true),
            (Obstacle::SupervisorFull, cast.groups.is_some()),
            (Obstacle::NoSeats, found.contains(&Obstacle::NoSeats)),
            (Obstacle::Vetoed, self.vetoed.contains(&agent)),
        ];
        let subject = match (self.has_places, listed) {
            (true, 0) => "Every place",
            (true, _) => "Every other place",
            (false, 0) => "Everyone",
            (false, _) => "Everyone else",
        };
        on_the_rest(subject, &kinds.into_iter().filter(|own| own.1).map(|own| own.0).collect())
    }

    /// Best first.
    fn pairs_of(&self, agent: u32) -> Pairs {
        let market = &self.of.market;
        if self.side == Side::Left {
            return market.pairs_of(agent).collect();
        }
        let suitors = self.suitors.get_or_init(|| {
            let mut suitors = vec![None; market.agent_count(Side::Right)];
            let matched = self.matching.iter().map(|&pair| market.pair(pair).1);
            unused(suitors.len(), matched).for_each(|own| suitors[own as usize] = Some(Vec::new()));
            for left in 0..market.agent_count(Side::Left) as u32 {
                for (pair, right) in market.pairs_of(left) {
                    suitors[right as usize].iter_mut().for_each(|own| own.push((pair, left)));
                }
            }
            suitors
        });
        let mut pairs = suitors[agent as usize].clone().unwrap_or_default();
        pairs.sort_by_cached_key(|own| market.rank(own.0, Side::Right));
        pairs
    }

    fn obstacle(&self, pair: u32, partner: u32) -> Obstacle {
        let worst = self.worst[partner as usize];
        let room = match self.side {
            Side::Left => (self.room)(partner, None),
            // The matching is stable, so whoever an unmatched agent lists has no room.
            Side::Right => Some(if worst == 0 { Obstacle::NoSeats } else { Obstacle::Full }),
        };
        match (room, self.has_places, worst < self.of.market.rank(pair, self.other)) {
            _ if self.matching.binary_search(&pair).is_ok() => Obstacle::Held,
            (Some(Obstacle::Full), true, true) => Obstacle::FullOfPreferred,
            (Some(Obstacle::Full), true, false) => Obstacle::FullByTie,
            (Some(Obstacle::Full), false, true) => Obstacle::TakenByPreferred,
            (Some(Obstacle::Full), false, false) => Obstacle::TakenByTie,
            (room, ..) => room.unwrap_or(Obstacle::Unchosen),
        }
    }
}
