//! What an organiser asks of an assignment: who is placed, how many get a first choice, who fares worst, and who is
//! left out.

use super::Allocation;
use super::reasons::{agreeing, group};
use super::total::Addend;
use crate::problems::pairs::tally;
use crate::problems::{Announces, Cell, Column, Fields, Figure, Role, Rosters, Solution, Value};
use crate::wording::{capitalised, counted, ordinal};

/// Whether a place is not on a person's list, and its rank. The greater is the worse.
type Choice = (bool, u32);

const FIRST: Choice = (false, 1);

/// How the people fare in one solution.
#[derive(Default)]
pub(super) struct Outcome {
    pub placed: usize,
    first_choices: usize,
    worst: Choice,
    /// Those who have the worst, unless that is a first choice.
    worst_off: Vec<u32>,
    pub left_out: Vec<u32>,
}

impl Allocation {
    /// Whether a pair's person listed its place for no period at all.
    pub(super) fn is_on_no_list(&self, pair: u32) -> bool {
        let (person, place) = self.best.round().pair(pair);
        self.written.as_ref().is_some_and(|lists| !lists.list(person).contains(&place))
    }

    /// The same, or not for the period in which the pair can be had.
    pub(super) fn is_unlisted(&self, pair: u32) -> bool {
        let round = self.best.round();
        self.is_on_no_list(pair) || self.timed.lacks(round.pair(pair), round.settled_period(pair))
    }

    /// Whether any pair is.
    pub(super) fn has_unlisted(&self) -> bool {
        let mut pinned = self.pins.iter().filter_map(|pin| self.best.round().find_pair(pin.0, pin.1));
        self.written.is_some() || pinned.any(|pair| self.is_unlisted(pair))
    }

    pub(super) fn outcome(&self, mut pairs: &[u32]) -> Outcome {
        let (round, mut outcome) = (self.best.round(), Outcome { worst: FIRST, ..Outcome::default() });
        for (person, &takes) in (0..).zip(&self.takes) {
            let count = pairs.iter().take_while(|&&pair| round.pair(pair).0 == person).count();
            let own = pairs.split_off(..count).unwrap_or_default();
            let mut choices = own.iter().map(|&pair| match self.is_unlisted(pair) {
                true => (true, 0),
                false => (false, round.rank(pair)),
            });
            let Some(worst) = choices.clone().max() else {
                outcome.left_out.extend((takes > 0).then_some(person));
                continue;
            };
            outcome.placed += 1;
            outcome.first_choices += usize::from(choices.any(|choice| choice == FIRST));
            if worst > outcome.worst {
                (outcome.worst, outcome.worst_off) = (worst, Vec::new());
            }
            outcome.worst_off.extend((worst == outcome.worst && worst > FIRST).then_some(person));
        }
        outcome
    }

    pub(super) fn tables(&self) -> Rosters<'_> {
        let rank = Column::new("Rank".to_owned(), Role::Figure, |pair| {
            Cell::rank(self.best.round().rank(pair), self.is_unlisted(pair))
        });
        let amount = self.total.keys().map(|[key, _]| {
            Column::new(capitalised(key), Role::Figure, |pair| Cell::Amount(self.total_of(&[pair])))
        });
        let mut rosters = Rosters::new(self, [rank].into_iter().chain(amount).collect());
        rosters.spells_loads = true;
        rosters
    }

    /// Those who lose something that the plan gave them, and those who only gain, if there is a plan.
    fn movers(&self, solution: &Solution) -> Option<[Vec<u32>; 2]> {
        self.cast.plan.as_ref()?;
        let changes = self.tables().changes(solution)?;
        let those =
            |is_move| changes.iter().filter(move |own| own.is_move() == is_move).map(|own| own.person);
        Some([true, false].map(|is_move| those(is_move).collect()))
    }
}

impl Announces for Allocation {
    fn news(&self, solution: &Solution, most_named: usize) -> Vec<String> {
        let named = |who: &[u32]| group(who, &self.cast, most_named);
        let Outcome { placed, first_choices, worst, worst_off, left_out } = self.outcome(&solution.members);
        let (everyone, seats) = (placed + left_out.len(), solution.members.len());
        let seats = if seats > placed { format!(" in {}", counted(seats, "seat")) } else { String::new() };
        let mut lines =
            vec![tally([placed, everyone], ["person", "people"], &format!("placed{seats}"), first_choices)];
        lines.extend((placed > 0).then(|| match worst {
            FIRST => "Worst off: nobody who is placed has less than a first choice.".into(),
            (true, _) => {
                format!("Worst off, with a place that they did not list: {}.", named(&worst_off))
            }
            (false, rank) => {
                format!("Worst off, with their {} choice: {}.", ordinal(rank), named(&worst_off))
            }
        }));
        lines.push(format!("Left out: {}.", named(&left_out)));
        if self.cast.periods.len() > 1 {
            let rosters = self.tables();
            let wanted = |person: u32| self.cast.periods.len().min(self.takes[person as usize] as usize);
            let short =
                rosters.holdings(solution).filter(|own| (1..wanted(own.person)).contains(&own.pairs.len()));
            let short: Vec<u32> = short.map(|own| own.person).collect();
            lines.extend(
                (!short.is_empty()).then(|| format!("Without a place in some period: {}.", named(&short))),
            );
        }
        if let Some([moved, gained]) = self.movers(solution) {
            let mut all = [&moved[..], &gained].concat();
            all.sort_unstable();
            let gain = agreeing(&gained, "gains", "gain");
            lines.push(match gained.len() {
                0 => format!("Moved from the plan: {}.", named(&all)),
                _ if moved.is_empty() => {
                    format!("Moved from the plan: nobody. Added to it: {}.", named(&all))
                }
                count => format!(
                    "Moved from the plan or added to it: {}, of whom {count} only {gain} a place.",
                    named(&all)
                ),
            });
        }
        lines
    }

    fn outcome_facts(&self, solution: &Solution) -> Fields {
        let outcome = self.outcome(&solution.members);
        let name = |&person: &u32| Value::Text(self.cast.names[0].get(person).into());
        let mut facts = vec![
            ("people_placed", Value::number(outcome.placed)),
            ("first_choices", Value::number(outcome.first_choices)),
            ("worst_off", Value::List(outcome.worst_off.iter().map(name).collect())),
        ];
        facts.extend(self.movers(solution).map(|[moved, _]| ("people_moved", Value::number(moved.len()))));
        facts
    }

    fn worsening(&self) -> String {
        format!("{} in {}", if self.total.of == Addend::Score { "fall" } else { "rise" }, self.total.name())
    }

    fn total(&self, pairs: &[u32]) -> Figure {
        Figure::new(self.total.name(), self.total_of(pairs))
    }
}
