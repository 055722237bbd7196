//! What reports say about assignments.

use kdiverse::{Figures, Round, Side};

use super::reasons::{shortage_value, shortfalls};
use super::total::Addend;
use super::{Allocation, GoalName};
use crate::Sentence;
use crate::problems::abilities::{Allots, Explains, WithinGap};
use crate::problems::pairs::{Cast, Paired, mean, ranks_value};
use crate::problems::{
    Announces, Cell, Column, Fields, Figure, Grid, Reach, Role, Roll, Rosters, Subject, UNPLACED, Value, View,
};

const COUNTED_RANKS: [&str; 4] = ["first choices", "second choices", "third choices", "lower choices"];

impl Paired for Allocation {
    const COMMAND: &str = "assign";
    const SOLUTION: &str = "best assignment";
    const AGENTS: [&str; 2] = ["person", "place"];
    const VACANT: &str = UNPLACED;

    fn cast(&self) -> &Cast {
        &self.cast
    }

    fn pair_count(&self) -> usize {
        self.round().pair_count()
    }

    fn ends(&self, pair: u32) -> (u32, u32) {
        self.round().pair(pair)
    }

    fn pair_of(&self, person: u32, place: u32) -> Option<u32> {
        self.round().find_pair(person, place)
    }

    fn figures(&self) -> Vec<Column<'_>> {
        let rank = Column::new("left_rank", Role::Figure, |pair| Cell::Whole(self.round().rank(pair)));
        let amount =
            |[key, _]: [_; 2]| Column::new(key, Role::Figure, |pair| Cell::Amount(self.total_of(&[pair])));
        [rank].into_iter().chain(self.total.keys().map(amount)).collect()
    }
}

impl Allocation {
    fn round(&self) -> &Round {
        self.best.round()
    }

    /// The total and the worst.
    fn ranks(&self, pairs: &[u32]) -> (u64, u32) {
        let ranks = pairs.iter().map(|&pair| self.round().rank(pair));
        ranks.fold((0, 0), |(total, worst), rank| (total + u64::from(rank), rank.max(worst)))
    }

    /// Those of some pairs whose people listed their places. Means and worst ranks for people count only these.
    fn listed(&self, pairs: &[u32]) -> Vec<u32> {
        pairs.iter().copied().filter(|&pair| !self.is_unlisted(pair)).collect()
    }

    fn rank_name(&self) -> &'static str {
        if self.has_unlisted() { "listed rank" } else { "rank" }
    }

    /// The total that all the best have, if they have one.
    fn best_total(&self) -> Option<String> {
        (self.goal != GoalName::Top || self.total.of == Addend::Rank)
            .then(|| self.total.digits(self.least_cost()))
    }

    /// What follows "best" unless that is proved.
    fn found(&self) -> &'static str {
        if self.best.bounds().is_some() { " found" } else { "" }
    }

    /// How many are placed, how many pairs have each of the first ranks, the worst rank and the total.
    fn tallies(&self, pairs: &[u32]) -> Vec<Figure> {
        let mut figures = vec![Figure::new("people placed", self.outcome(pairs).placed)];
        figures.extend(self.has_several.then(|| Figure::new("seats filled", pairs.len())));
        let (mut counts, listed) = ([0usize; COUNTED_RANKS.len()], self.listed(pairs));
        for &pair in &listed {
            counts[(self.round().rank(pair) as usize).min(COUNTED_RANKS.len()) - 1] += 1;
        }
        let counted = COUNTED_RANKS.into_iter().zip(counts).take(self.longest as usize);
        figures.extend(counted.map(|(name, count)| Figure::new(name, count)));
        let unlisted = pairs.len() - listed.len();
        figures.extend(self.has_unlisted().then(|| Figure::new("unlisted places", unlisted)));
        let worst = || Figure::new(format!("worst {}", self.rank_name()), self.ranks(&listed).1);
        figures.extend((self.longest as usize > COUNTED_RANKS.len()).then(worst));
        figures.push(self.total(pairs));
        figures
    }
}

impl Subject for Allocation {
    fn within_gap(&self) -> Option<&dyn WithinGap> {
        Some(self)
    }

    fn explains(&self) -> Option<&dyn Explains> {
        Some(self)
    }

    fn allots(&self) -> Option<&dyn Allots> {
        Some(self)
    }

    fn announces(&self) -> Option<&dyn Announces> {
        Some(self)
    }

    fn rosters(&self) -> Option<Rosters<'_>> {
        Some(self.tables())
    }

    fn seed(&self) -> Option<u64> {
        self.seed
    }

    fn grids(&self) -> Vec<Grid<'_>> {
        let people = Grid {
            rank: Some(Box::new(|pair| self.round().rank(pair))),
            is_unlisted: Some(Box::new(|pair| self.is_unlisted(pair))),
            tells_choices: true,
            ..self.grid(Side::Left, Self::VACANT)
        };
        [people, self.grid(Side::Right, "nobody")].into_iter().chain(self.supervisors_grid()).collect()
    }

    fn facts(&self) -> Fields {
        vec![
            self.cast.sides(),
            ("goal", Value::Text(self.goal.to_string())),
            ("best_total", self.best_total().map_or(Value::Null, Value::Number)),
            (
                "shortages",
                Value::List(self.shortages.iter().map(|own| shortage_value(own, &self.cast)).collect()),
            ),
        ]
    }

    fn solution_facts(&self, pairs: &[u32], _: Reach) -> Fields {
        let (total, worst) = self.ranks(pairs);
        let mut facts = vec![
            ("size", Value::number(pairs.len())),
            ("left_ranks", ranks_value(total, worst, pairs.len())),
        ];
        facts.extend(self.total.keys().map(|[_, key]| (key, Value::Number(self.total_of(pairs)))));
        facts
    }

    fn key_figures(&self) -> Vec<Figure> {
        let name = format!("best {}{}", self.total.name(), self.found());
        Vec::from_iter(self.best_total().map(|total| Figure::new(name, total)))
    }

    fn solution_figures(&self, pairs: &[u32], _: View) -> Vec<Figure> {
        let (mut figures, listed) = (self.tallies(pairs), self.listed(pairs));
        let mean = mean(self.ranks(&listed).0, listed.len(), 2).unwrap_or_default();
        figures.push(Figure::new(format!("mean {}", self.rank_name()), mean));
        figures
    }

    fn rolls(&self, pairs: &[u32], _: View) -> Vec<Roll<'_>> {
        let left_out = self.outcome(pairs).left_out.into_iter();
        let items: Vec<_> = left_out.map(|person| self.cast.name(person, Side::Left)).collect();
        let is_told = !items.is_empty() || self.shortages.iter().any(|own| !own.places.is_empty());
        Vec::from_iter(is_told.then_some(Roll { key: "unplaced", heading: "unplaced", items }))
    }

    fn footer(&self, pairs: &[u32], _: Reach) -> Vec<Figure> {
        self.tallies(pairs)
    }

    fn extreme_names(&self) -> [String; 2] {
        ["one best".into(), "the most different".into()]
    }

    fn definition(&self, _: Figures, reach: Reach) -> Option<String> {
        let rule = match self.earlier_aims.join(", ") {
            aims if aims.is_empty() => {
                format!("A best assignment keeps to every limit, and has {}.", self.aim())
            }
            aims => format!("A best assignment keeps to every limit, {aims}, and then has {}.", self.aim()),
        };
        let beyond = if reach == Reach::Beyond {
            format!(" These place as many, with a {} that may be a little worse.", self.total.name())
        } else {
            String::new()
        };
        Some(rule + &beyond)
    }

    fn remark(&self, chosen: Figures, reach: Reach) -> Option<String> {
        let (name, total) = (self.total.name(), self.best_total()?);
        // After a search the headline speaks only of diversity.
        let proof = match self.best.bounds() {
            Some(_) => ", which is not proved best",
            None if self.best.is_searched() => ", which is proved best",
            None => "",
        };
        Some(match reach {
            Reach::Family if chosen.distinct == 1 => format!("It has a {name} of {total}{proof}."),
            Reach::Family => format!("Each has a {name} of {total}{proof}."),
            Reach::Beyond => format!("The best {name}{} is {total}.", self.found()),
        })
    }

    fn proviso(&self) -> Option<&'static str> {
        self.has_loose_periods().then_some("(periods aside)")
    }

    fn shortfalls(&self) -> Vec<Sentence> {
        shortfalls(&self.shortages, &self.cast, self.written.is_none())
    }
}
