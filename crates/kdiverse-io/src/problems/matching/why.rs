//! Why a person lacks each place that they like better: who holds it, and that it prefers them.
//!
//! The matching is stable, so a place that they would rather have is full of people whom it ranks at least as high,
//! or else its supervisor is.

use std::borrow::Cow;

use foldhash::HashSet;
use kdiverse::{Monitor, Side};

use super::Matchings;
use crate::problems::abilities::{Explains, Shown};
use crate::problems::reasons::{MOST_NAMED, outcome, vetoed};
use crate::wording::{counted, joined, ordinal};
use crate::{Hurdle, Names, Why};

impl Explains for Matchings {
    fn people(&self) -> &Names {
        &self.cast.names[0]
    }

    fn why(&self, person: u32, shown: &Shown, _: &Monitor) -> kdiverse::Result<Why> {
        let matching = shown.solution;
        let held = matching.iter().copied().filter(|&pair| self.market.pair(pair).0 == person).collect();
        let case = Case { of: self, person, name: self.people().get(person), matching, held };
        let mut choices = self.listed_by(person);
        let (mut places, listed) = (Vec::new(), choices.len());
        for &pair in &case.held {
            let choice = (self.market.rank(pair, Side::Left), self.market.pair(pair).1);
            let is_listed = choices.contains(&choice);
            let what = if is_listed { format!("{} choice", ordinal(choice.0)) } else { "unlisted".into() };
            places.push(format!("{} ({what})", self.cast.names[1].get(choice.1)));
            choices.extend((!is_listed).then_some(choice));
        }
        let choices =
            (0..).zip(choices).map(|(at, (rank, place))| case.hurdle(rank, place, at < listed)).collect();
        Ok(Why { person, outcome: outcome(&case.name, places), name: case.name.into(), choices })
    }
}

impl Matchings {
    /// The rank and the place of each entry in a person's list as written, best first and without repeats.
    fn listed_by(&self, person: u32) -> Vec<(u32, u32)> {
        let mut choices: Vec<(u32, u32)> = Vec::new();
        if let Some(lists) = &self.written.lists {
            let mut seen = HashSet::default();
            for tier in lists.tiers(person) {
                let rank = choices.last().map_or(1, |last| last.0 + 1);
                choices.extend(tier.iter().filter(|&&place| seen.insert(place)).map(|&place| (rank, place)));
            }
            return choices;
        }
        for place in 0..self.cast.names[1].len() as u32 {
            let pair = self.market.find_pair(person, place);
            choices.extend(pair.map(|pair| (self.market.rank(pair, Side::Left), place)));
        }
        let dropped = self.market.dropped().iter().filter(|own| own.side == Side::Left && !own.is_repeat);
        choices.extend(dropped.filter(|own| own.agent == person).map(|own| (own.rank, own.partner)));
        choices.sort_unstable();
        choices
    }
}

/// One person in one matching.
struct Case<'a> {
    of: &'a Matchings,
    person: u32,
    name: Cow<'a, str>,
    matching: &'a [u32],
    /// Their own pairs, best first.
    held: Vec<u32>,
}

impl Case<'_> {
    fn hurdle(&self, rank: u32, place: u32, is_listed: bool) -> Hurdle {
        let (pair, name) = (self.of.market.find_pair(self.person, place), &self.name);
        let is_held = pair.is_some_and(|pair| self.held.contains(&pair));
        let reason = match is_held {
            true => format!("{name} has this place."),
            false => self.contentment(rank).unwrap_or_else(|| self.refusal(place, pair)),
        };
        let name = self.of.cast.names[1].get(place).into();
        Hurdle { place, name, rank, is_listed, is_held, extra_total: None, reason }
    }

    /// Why they do not ask for a place of this rank, if they do not.
    fn contentment(&self, rank: u32) -> Option<String> {
        let (name, takes) = (&self.name, self.of.written.takes[self.person as usize] as usize);
        let Some(&last) = self.held.last() else {
            return (takes == 0).then(|| format!("{name} can take no place."));
        };
        let worst = self.of.market.rank(last, Side::Left);
        let places = if takes == 1 { "a place" } else { "places" };
        let how = if worst < rank { "higher" } else { "at least as high" };
        (self.held.len() == takes && worst <= rank)
            .then(|| format!("{name} has {places} that they ranked {how}."))
    }

    fn refusal(&self, place: u32, pair: Option<u32>) -> String {
        let Matchings { market, cast, written, .. } = self.of;
        let (name, title) = (&self.name, cast.names[1].get(place));
        let supervisor = cast.groups.as_ref().map(|groups| groups.name_at(place)).unwrap_or_default();
        let ranker = if written.do_supervisors_rank { &supervisor } else { &title };
        let Some(pair) = pair else {
            return match written.vetoes.binary_search(&(self.person, place)) {
                Ok(_) => vetoed(&title, name),
                Err(_) => format!("{ranker} did not list {name}."),
            };
        };
        let holders = |is_theirs: &dyn Fn(u32) -> bool| -> Vec<u32> {
            self.matching.iter().copied().filter(|&own| is_theirs(market.pair(own).1)).collect()
        };
        let own = holders(&|own| own == place);
        let has_room = own.len() < cast.capacities[place as usize] as usize;
        let (lead, whose, ranker, holders) = match cast.groups.as_ref().filter(|_| has_room) {
            None => (title.to_string(), "its", ranker, own),
            Some(groups) => {
                let theirs = holders(&|own| groups.of_place[own as usize] == groups.of_place[place as usize]);
                (format!("{title} has room, but its supervisor {supervisor}"), "their", &supervisor, theirs)
            }
        };
        if holders.is_empty() {
            return format!("{lead} has no seats.");
        }
        let seats = if holders.len() == 1 { "one seat".into() } else { counted(holders.len(), "seat") };
        let way = match self.of.all.in_some().any(|own| own == pair) {
            true => format!(" Another stable matching gives it to {name}."),
            false => String::new(),
        };
        let (who, preference) = (self.named(&holders), self.preference(ranker, pair, &holders));
        format!("{lead} is full: {whose} {seats} went to {who}.{preference}{way}")
    }

    /// The people of some pairs, or their number if they are many.
    fn named(&self, pairs: &[u32]) -> String {
        let mut people: Vec<u32> = pairs.iter().map(|&pair| self.of.market.pair(pair).0).collect();
        people.dedup();
        match people.len() {
            ..=MOST_NAMED => joined(people.iter().map(|&own| self.of.people().get(own).into()).collect()),
            count => format!("{count} people"),
        }
    }

    /// How the other holders stand against the person, who may hold another place of the same supervisor.
    fn preference(&self, ranker: &str, pair: u32, holders: &[u32]) -> String {
        let (name, rank) = (&self.name, |pair: u32| self.of.market.rank(pair, Side::Right));
        let others: Vec<u32> = holders.iter().copied().filter(|own| !self.held.contains(own)).collect();
        let Some(worst) = others.iter().map(|&own| rank(own)).max() else { return String::new() };
        let (level, ahead): (Vec<u32>, Vec<u32>) = others.iter().partition(|&&own| rank(own) == rank(pair));
        let own = match self.of.is_unlisted(pair, Side::Right) {
            true => format!("did not list {name}"),
            false => format!("ranks {name} {}", ordinal(rank(pair))),
        };
        if level.is_empty() {
            let them = match others.len() {
                1 => self.named(&others),
                all if all == holders.len() => "all of them".into(),
                _ => "the others".into(),
            };
            let or_better = if others.len() > 1 && worst > 1 { " or better" } else { "" };
            return format!(" {ranker} prefers {them} ({}{or_better}), and {own}.", ordinal(worst));
        }
        let rest = if ahead.is_empty() { "" } else { ", and prefers the rest" };
        let (level, rule) = (self.named(&level), self.of.tie_break());
        let link =
            if self.of.is_unlisted(pair, Side::Right) { "which puts them level with" } else { "level with" };
        format!(" {ranker} {own}, {link} {level}{rest}. The tie was settled by {rule}.")
    }
}
