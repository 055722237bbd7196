//! What reports say about stable matchings.

use kdiverse::{Figures, Side};

use super::rules::Ties;
use super::{Matchings, SIDES};
use crate::model::plurals;
use crate::problems::abilities::{Explains, TwoSided};
use crate::problems::pairs::{Cast, Paired, mean, ranks_value, tally};
use crate::problems::{
    Cell, Column, Fields, Figure, Grid, Reach, Role, Rosters, Subject, Value, View, unused,
};
use crate::sentence::{Sentence, say};

impl Paired for Matchings {
    const COMMAND: &str = "match";
    const SOLUTION: &str = "stable matching";
    const AGENTS: [&str; 2] = ["name on the first side", "name on the second side"];
    const VACANT: &str = "unmatched";

    fn cast(&self) -> &Cast {
        &self.cast
    }

    fn pair_count(&self) -> usize {
        self.market.pair_count()
    }

    fn ends(&self, pair: u32) -> (u32, u32) {
        self.market.pair(pair)
    }

    fn pair_of(&self, left: u32, right: u32) -> Option<u32> {
        self.market.find_pair(left, right)
    }

    fn figures(&self) -> Vec<Column<'_>> {
        let rank =
            |key, side| Column::new(key, Role::Figure, move |pair| Cell::Whole(self.market.rank(pair, side)));
        vec![rank("left_rank", Side::Left), rank("right_rank", Side::Right)]
    }
}

impl Matchings {
    /// A side's mean rank and its worst over the partners that it listed, if it has any, and the number of others.
    fn fares(&self, matching: &[u32], side: Side) -> (Option<(String, u32)>, usize) {
        let listed: Vec<u32> = matching.iter().copied().filter(|&own| !self.is_unlisted(own, side)).collect();
        let fairness = self.market.fairness(&listed, side);
        let ranks = mean(fairness.total_rank, listed.len(), 2).map(|mean| (mean, fairness.worst_rank));
        (ranks, matching.len() - listed.len())
    }

    /// What those ranks are called.
    fn rank_name(&self, side: Side) -> &'static str {
        if self.written.has_unlisted(side) { "listed rank" } else { "rank" }
    }
}

impl Subject for Matchings {
    fn two_sided(&self) -> Option<&dyn TwoSided> {
        Some(self)
    }

    fn explains(&self) -> Option<&dyn Explains> {
        Some(self)
    }

    fn grids(&self) -> Vec<Grid<'_>> {
        let ranked = |own: Side| Grid {
            rank: Some(Box::new(move |pair| self.market.rank(pair, own))),
            is_unlisted: Some(Box::new(move |pair| self.is_unlisted(pair, own))),
            ..self.grid(own, Self::VACANT)
        };
        SIDES.map(ranked).into_iter().chain(self.supervisors_grid()).collect()
    }

    fn facts(&self) -> Fields {
        let ties = vec![("rule", Value::Text(self.rule.to_string())), ("seed", Value::number(self.seed))];
        vec![self.cast.sides(), ("ties", if self.has_ties { Value::Object(ties) } else { Value::Null })]
    }

    fn solution_facts(&self, matching: &[u32], _: Reach) -> Fields {
        let [left, right] = SIDES.map(|side| {
            let fairness = self.market.fairness(matching, side);
            ranks_value(fairness.total_rank, fairness.worst_rank, matching.len())
        });
        vec![("size", Value::number(matching.len())), ("left_ranks", left), ("right_ranks", right)]
    }

    fn solution_figures(&self, matching: &[u32], _: View) -> Vec<Figure> {
        let mut figures = vec![Figure::new("pairs", matching.len())];
        for (title, side) in self.cast.titles.iter().zip(SIDES) {
            let ((ranks, unlisted), rank) = (self.fares(matching, side), self.rank_name(side));
            let (mean, worst) = ranks.map(|(mean, worst)| (mean, worst.to_string())).unwrap_or_default();
            figures.push(Figure::new(format!("mean {rank}, {title}"), mean));
            figures.push(Figure::new(format!("worst {rank}, {title}"), worst));
            figures.extend(
                self.written
                    .has_unlisted(side)
                    .then(|| Figure::new(format!("unlisted partners, {title}"), unlisted)),
            );
        }
        figures
    }

    fn rosters(&self) -> Option<Rosters<'_>> {
        let rank = |(title, side): (&str, Side)| {
            let cell = move |pair| Cell::rank(self.market.rank(pair, side), self.is_unlisted(pair, side));
            Column::new(title.to_owned(), Role::Figure, cell)
        };
        Some(Rosters::new(self, ["Rank", "Priority"].into_iter().zip(SIDES).map(rank).collect()))
    }

    fn outcome_line(&self, matching: &[u32]) -> Option<String> {
        let by_person = matching.chunk_by(|&a, &b| self.ends(a).0 == self.ends(b).0);
        let is_first =
            |&pair: &u32| self.market.rank(pair, Side::Left) == 1 && !self.is_unlisted(pair, Side::Left);
        let firsts = by_person.clone().filter(|own| own.iter().any(is_first)).count();
        let (everyone, people) =
            (self.written.takes.iter().filter(|&&own| own > 0).count(), &self.cast.titles[0]);
        Some(tally([by_person.count(), everyone], [&plurals::singular(people), people], "matched", firsts))
    }

    fn seed(&self) -> Option<u64> {
        (self.has_ties && matches!(self.rule, Ties::Lottery | Ties::Explore)).then_some(self.seed)
    }

    fn footer(&self, matching: &[u32], reach: Reach) -> Vec<Figure> {
        // The stable matchings of one tie-break all have one size.
        let size = (reach == Reach::Beyond).then(|| Figure::new("pairs placed", matching.len()));
        let ranks = self.cast.titles.iter().zip(SIDES).flat_map(|(title, side)| {
            let ((ranks, unlisted), rank) = (self.fares(matching, side), self.rank_name(side));
            let shown = ranks.map_or("-".into(), |(mean, worst)| format!("{mean} / {worst}"));
            let unlisted = self
                .written
                .has_unlisted(side)
                .then(|| Figure::new(format!("{title}: unlisted partners"), unlisted));
            [Figure::new(format!("{title}: mean / worst {rank}"), shown)].into_iter().chain(unlisted)
        });
        size.into_iter().chain(ranks).collect()
    }

    fn left_out(&self, used: &[u32], reach: Reach) -> Vec<(String, Vec<Cell<'_>>)> {
        // The same agents are unmatched in every stable matching of one tie-break.
        // With supervisors that holds only for the left, since students can move between one supervisor's places.
        let unmatched = |side: Side| {
            let is_fixed = reach == Reach::Family && (side == Side::Left || self.cast.groups.is_none());
            let scope = if is_fixed { "every stable matching" } else { "all of these" };
            let agents =
                unused(self.cast.names[side as usize].len(), used.iter().map(|&own| self.agent(own, side)));
            let heading = format!("Unmatched in {scope} ({})", self.cast.titles[side as usize]);
            (heading, agents.map(|agent| self.cast.name(agent, side)).collect())
        };
        SIDES.map(unmatched).into()
    }

    fn extreme_names(&self) -> [String; 2] {
        self.cast.titles.each_ref().map(|title| format!("best for the {title}"))
    }

    fn extreme_keys(&self) -> [String; 2] {
        self.cast.keys.each_ref().map(|key| format!("best for the {key}"))
    }

    fn definition(&self, _: Figures, _: Reach) -> Option<String> {
        let [left, right] = &self.cast.titles;
        Some(format!(
            "A matching of {left} with {right} is stable if no two from opposite sides would both rather have each other than what they have."
        ))
    }

    fn remark(&self, _: Figures, _: Reach) -> Option<String> {
        self.emptiness.as_ref().map(|why| format!("It is empty, because no pair is acceptable: {why}."))
    }

    fn proviso(&self) -> Option<&'static str> {
        (self.has_ties && self.rule != Ties::Explore).then_some("for this tie-break")
    }

    fn way_to_more(&self, available: usize) -> Option<Sentence> {
        if self.emptiness.is_some() {
            None
        } else if self.has_ties {
            self.proviso().map(|_| say!("[--ties explore] finds more by breaking the ties in other ways."))
        } else if self.cast.is_one_sided {
            Some(say!(
                "If the places need no say, `kdiverse assign` often finds several that are equally good."
            ))
        } else {
            (available == 1).then(|| {
                say!("If some choices are really equal, write them as ties and use `--ties explore`.")
            })
        }
    }
}
