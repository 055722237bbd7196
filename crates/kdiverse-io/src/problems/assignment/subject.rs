//! What reports say about assignments.

use kdiverse::{Figures, Round, Side};

use super::reasons::{people, shortage_value, shortfalls};
use super::total::Addend;
use super::{Allocation, GoalName};
use crate::Sentence;
use crate::problems::abilities::{Allots, WithinGap};
use crate::problems::pairs::{Cast, Paired, mean, ranks_value};
use crate::problems::{Cell, Column, Fields, Figure, Grid, Reach, Role, Roll, Subject, Value, View, unused};
use crate::wording::{counted, ordinal};

const COUNTED_RANKS: [&str; 4] = ["first choices", "second choices", "third choices", "lower choices"];

impl Paired for Allocation {
    const COMMAND: &str = "assign";
    const SOLUTION: &str = "best assignment";
    const AGENTS: [&str; 2] = ["person", "place"];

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

    fn is_unlisted(&self, pair: u32) -> bool {
        let (person, place) = self.ends(pair);
        self.written.as_ref().is_some_and(|lists| !lists.list(person).contains(&place))
    }

    /// The total and the worst.
    fn ranks(&self, pairs: &[u32]) -> (u64, u32) {
        let ranks = pairs.iter().map(|&pair| self.round().rank(pair));
        ranks.fold((0, 0), |(total, worst), rank| (total + u64::from(rank), rank.max(worst)))
    }

    /// How many each places, such as "97 of 100 people".
    fn placed(&self) -> String {
        let (size, everyone) = (self.best.size(), self.takes_part.iter().filter(|&&own| own).count());
        match self.has_several {
            true => format!("fills {}", counted(size, "seat")),
            false if size == everyone && size > 1 => format!("places all {}", people(size as u64)),
            false => format!("places {size} of {}", people(everyone as u64)),
        }
    }

    /// The total that all the best have, if they have one.
    fn best_total(&self) -> Option<String> {
        (self.goal != GoalName::Top || self.total.of == Addend::Rank)
            .then(|| self.total.digits(self.least_cost()))
    }

    /// How many pairs have each of the first ranks, the worst rank and the total.
    fn outcome(&self, pairs: &[u32]) -> Vec<Figure> {
        let mut counts = [0usize; COUNTED_RANKS.len()];
        for &pair in pairs.iter().filter(|&&pair| !self.is_unlisted(pair)) {
            counts[(self.round().rank(pair) as usize).min(COUNTED_RANKS.len()) - 1] += 1;
        }
        let counted = COUNTED_RANKS.into_iter().zip(counts).take(self.longest as usize);
        let mut figures: Vec<_> = counted.map(|(name, count)| Figure::new(name, count)).collect();
        let unlisted = pairs.len() - counts.iter().sum::<usize>();
        figures.extend(self.written.is_some().then(|| Figure::new("unlisted places", unlisted)));
        figures.extend(
            (self.longest as usize > COUNTED_RANKS.len())
                .then(|| Figure::new("worst rank", self.ranks(pairs).1)),
        );
        figures.push(Figure::new(self.total.name(), self.total_of(pairs)));
        figures
    }
}

impl Subject for Allocation {
    fn within_gap(&self) -> Option<&dyn WithinGap> {
        Some(self)
    }

    fn allots(&self) -> Option<&dyn Allots> {
        Some(self)
    }

    fn grids(&self) -> Vec<Grid<'_>> {
        let entry = |pair| {
            let choice =
                if self.is_unlisted(pair) { "unlisted".into() } else { ordinal(self.round().rank(pair)) };
            format!("{} ({choice})", self.cast.label(self.ends(pair).1, Side::Right)).into()
        };
        let rank = |pair| self.round().rank(pair);
        let people =
            Grid { entry: Box::new(entry), rank: Some(Box::new(rank)), ..self.grid(Side::Left, "unplaced") };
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
        let (size, everyone) = (self.best.size(), self.takes_part.iter().filter(|&&own| own).count());
        let mut figures =
            vec![Figure::new(if self.has_several { "seats filled" } else { "people placed" }, size)];
        figures
            .extend((!self.has_several && size < everyone).then(|| Figure::new("unplaced", everyone - size)));
        figures
            .extend(self.best_total().map(|total| Figure::new(format!("best {}", self.total.name()), total)));
        figures
    }

    fn solution_figures(&self, pairs: &[u32], _: View) -> Vec<Figure> {
        let mut figures = self.outcome(pairs);
        figures.push(Figure::new("mean rank", mean(self.ranks(pairs).0, pairs.len(), 2).unwrap_or_default()));
        figures
    }

    fn rolls(&self, pairs: &[u32], _: View) -> Vec<Roll<'_>> {
        let mut rolls = self.loads(pairs);
        if self.shortages.iter().any(|own| !own.places.is_empty()) {
            let idle = unused(self.takes_part.len(), pairs.iter().map(|&pair| self.ends(pair).0));
            let items =
                idle.filter(|&own| self.takes_part[own as usize]).map(|own| self.cast.name(own, Side::Left));
            rolls.insert(0, Roll { key: "unplaced", heading: "unplaced", items: items.collect() });
        }
        rolls
    }

    fn footer(&self, pairs: &[u32], _: Reach) -> Vec<Figure> {
        self.outcome(pairs)
    }

    fn extreme_names(&self) -> [String; 2] {
        ["one best".into(), "the most different".into()]
    }

    fn definition(&self, _: Figures, reach: Reach) -> Option<String> {
        let rule = format!(
            "A best assignment keeps to every limit, places as many people as possible, and then has {}.",
            self.aim()
        );
        let beyond = if reach == Reach::Beyond {
            format!(" These place as many, with a {} that may be a little worse.", self.total.name())
        } else {
            String::new()
        };
        Some(rule + &beyond)
    }

    fn remark(&self, chosen: Figures, reach: Reach) -> Option<String> {
        let total = self.best_total().map(|total| match reach {
            Reach::Family => format!(", with a {} of {total}", self.total.name()),
            Reach::Beyond => format!(". The best {} is {total}", self.total.name()),
        });
        Some(format!(
            "{} {}{}.",
            if chosen.distinct == 1 { "It" } else { "Each" },
            self.placed(),
            total.unwrap_or_default()
        ))
    }

    fn shortfalls(&self) -> Vec<Sentence> {
        shortfalls(&self.shortages, &self.cast)
    }
}
