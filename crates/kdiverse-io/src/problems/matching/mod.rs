//! The stable matchings of a named market.

use std::sync::Arc;

use foldhash::HashSet;
use kdiverse::{
    Constraint, Diverse, Dropped, Family, Figures, Market, Monitor, Options, Side, StableMatchings,
};

use super::subject::{joined_key, split_key};
use super::{Cell, Column, Fields, Figure, Grid, Nouns, Problem, Reach, Role, Shape, Subject, Value, View};
use crate::choices::choices;
use crate::explain::explain;
use crate::read::Finder;
use crate::text::number::format_units;
use crate::wording::{counted, quoted};
use crate::{Error, NamedMarket, Names, Notes, Plan, Result};

const SIDES: [Side; 2] = [Side::Left, Side::Right];
const EXAMPLES: usize = 5;

choices! {
    /// What `--ties` selects.
    Ties, "a way to break ties" {
        /// By one seeded draw for each side.
        Lottery = "lottery",
        /// As written.
        Order = "order",
        /// Differently for each matching, by a heuristic search.
        Explore = "explore",
    }
}

choices! {
    /// What `--fairest` selects.
    Fairest, "a kind of fairness" {
        /// The least total of both sides' ranks.
        Egalitarian = "egalitarian",
        /// The best rank for whoever fares worst.
        MinimumRegret = "minimum-regret",
    }
}

#[derive(Debug, Clone)]
pub(crate) struct Matchings {
    market: Arc<Market>,
    all: StableMatchings,
    names: [Names; 2],
    titles: [String; 2],
    /// The rule and its seed, if there are ties.
    ties: Option<(Ties, u64)>,
    /// Whether a plan's pairs come first in their ties.
    prefers_plan: bool,
    /// Why no pair is acceptable, if none is.
    emptiness: Option<String>,
}

impl Problem {
    /// Finds all stable matchings, and warns of the list entries that it drops.
    ///
    /// # Errors
    /// If the market is past a limit, or the work is cancelled.
    pub fn matching(
        named: NamedMarket,
        ties: Ties,
        seed: u64,
        monitor: &Monitor,
        notes: &mut Notes,
    ) -> Result<Self> {
        monitor.begin("pairing the lists").map_err(explain)?;
        let NamedMarket { left, right, left_names, right_names, titles } = named;
        let lists_anyone = [&left, &right]
            .map(|side| (0..side.agent_count() as u32).any(|agent| !side.list(agent).is_empty()));
        let (mut market, names) = (Market::new(left, right).map_err(explain)?, [left_names, right_names]);
        let emptiness = (market.pair_count() == 0).then(|| why_no_pair(lists_anyone, &titles));
        warn_of_dropped(market.dropped(), &names, emptiness.as_deref(), notes);

        let ties = market.has_ties().then_some((ties, seed));
        let assumption = match ties {
            None => None,
            Some((Ties::Order, _)) => {
                Some("ties are broken as written, and the optimum holds for that tie-break".into())
            }
            Some((Ties::Lottery, _)) => {
                market = market.with_lottery(seed);
                Some(format!(
                    "ties are broken by lottery (seed {seed}), and the optimum holds for that tie-break"
                ))
            }
            Some((Ties::Explore, _)) => Some(format!(
                "ties are broken differently in each matching, by a heuristic search (seed {seed})"
            )),
        };
        assumption.iter().for_each(|assumption| notes.note(assumption));

        monitor.begin("finding rotations").map_err(explain)?;
        let market = Arc::new(market);
        let all = kdiverse::stable_matchings(market.clone());
        let family = Family::clone(&all);
        let problem =
            Self::new(Matchings { market, all, names, titles, ties, prefers_plan: false, emptiness }, family);
        Ok(Self { assumptions: assumption.into_iter().collect(), ..problem })
    }

    /// `--prefer-plan`: the same market with ties broken in favour of a plan, and as before otherwise.
    /// Pairs are numbered anew, so the plan comes back in the new numbers.
    ///
    /// # Errors
    /// If this is no market.
    pub fn preferring(self, plan: Plan) -> Result<(Self, Plan)> {
        let old = self
            .about::<Matchings>()
            .ok_or_else(|| Error::input("--prefer-plan applies only to matchings"))?;
        if old.ties.is_none() {
            return Ok((self, plan));
        }
        let pairs: HashSet<(u32, u32)> = plan.elements().iter().map(|&pair| old.market.pair(pair)).collect();
        let market =
            Arc::new(Market::clone(&old.market).preferring(|left, right| pairs.contains(&(left, right))));
        let elements = pairs.iter().filter_map(|&(left, right)| market.find_pair(left, right)).collect();
        let all = kdiverse::stable_matchings(market.clone());
        let family = Family::clone(&all);
        let mut problem = Self::new(Matchings { market, all, prefers_plan: true, ..old.clone() }, family);
        problem.assumptions =
            [self.assumptions, vec!["the plan's pairs come first in their ties".into()]].concat();
        Ok((problem, Plan::new(elements, plan.lost().to_vec())))
    }

    /// The rank that the left agent gives the right and the rank that it gets back, if the key is
    /// that of an acceptable pair.
    pub fn ranks(&self, key: u64) -> Option<[u32; 2]> {
        let matchings = self.about::<Matchings>()?;
        let pair = matchings.element(key)?;
        Some(SIDES.map(|side| matchings.market.rank(pair, side)))
    }
}

impl Matchings {
    /// The fairest of the matchings that meet some constraints.
    pub fn fairest(
        &self,
        kind: Fairest,
        constraints: &[Constraint],
        options: &Options,
    ) -> kdiverse::Result<Family> {
        let allowed = self.all.restrict(constraints)?;
        let fairest = match kind {
            Fairest::Egalitarian => allowed.egalitarian(options)?,
            Fairest::MinimumRegret => allowed.minimum_regret(options)?,
        };
        Ok(Family::clone(&fairest))
    }

    /// Whether ties are to be explored, and there are any.
    pub fn explores_ties(&self) -> bool {
        matches!(self.ties, Some((Ties::Explore, _)))
    }

    /// Whether ties were broken with no regard for a plan.
    pub fn could_prefer_a_plan(&self) -> bool {
        self.ties.is_some() && !self.prefers_plan
    }

    pub fn explore_ties(&self, k: usize, options: &Options) -> Result<Diverse> {
        self.market.explore_ties(k, self.ties.map_or(0, |(_, seed)| seed), options).map_err(explain)
    }

    fn agent(&self, pair: u32, side: Side) -> u32 {
        <[u32; 2]>::from(self.market.pair(pair))[side as usize]
    }

    fn name(&self, index: u32, side: Side) -> Cell<'_> {
        Cell::Name { names: &self.names[side as usize], list: side as usize, index }
    }

    /// A side's mean rank to `decimals` places and its worst rank, unless the matching is empty.
    fn mean_and_worst(&self, matching: &[u32], side: Side, decimals: u32) -> Option<(String, u32)> {
        let fairness = self.market.fairness(matching, side);
        Some((mean(fairness.total_rank, matching.len(), decimals)?, fairness.worst_rank))
    }
}

fn mean(total: u64, count: usize, decimals: u32) -> Option<String> {
    let (total, count) = (u128::from(total) * 10u128.pow(decimals), count as u128);
    (total + count / 2).checked_div(count).map(|mean| format_units(mean, decimals))
}

impl Subject for Matchings {
    fn nouns(&self) -> Nouns {
        Nouns { command: "match", solution: "stable matching", member: "pair", members: "pairs" }
    }

    fn element_count(&self) -> usize {
        self.market.pair_count()
    }

    fn key(&self, pair: u32) -> u64 {
        joined_key(self.market.pair(pair))
    }

    fn element(&self, key: u64) -> Option<u32> {
        let (left, right) = split_key(key);
        self.market.find_pair(left, right)
    }

    fn find(&self, names: &[&str], notes: &mut Notes) -> Result<Option<Vec<u32>>> {
        let &[left, right] = names else { return Ok(None) };
        let left = self.names[0].resolve(left, "agent of the first side", notes)?;
        let right = self.names[1].resolve(right, "agent of the second side", notes)?;
        Ok(Some(self.market.find_pair(left, right).into_iter().collect()))
    }

    fn finder(&self) -> Box<Finder<'_>> {
        let pair = |names: &[&str]| {
            let [left, right] = [0, 1].map(|side| self.names[side].lookup(names.get(side)?));
            self.market.find_pair(left?, right?)
        };
        Box::new(move |names| pair(names).into_iter().collect())
    }

    fn label(&self, pair: u32) -> String {
        let (left, right) = self.market.pair(pair);
        format!("{}: {}", self.names[0].get(left), self.names[1].get(right))
    }

    fn columns(&self) -> Vec<Column<'_>> {
        let name =
            |key, side| Column::new(key, Role::Identity, move |pair| self.name(self.agent(pair, side), side));
        let rank =
            |key, side| Column::new(key, Role::Figure, move |pair| Cell::Whole(self.market.rank(pair, side)));
        vec![
            name("left", Side::Left),
            name("right", Side::Right),
            rank("left_rank", Side::Left),
            rank("right_rank", Side::Right),
        ]
    }

    fn shape(&self) -> Shape {
        Shape::List
    }

    fn grids(&self) -> Vec<Grid<'_>> {
        let grid = |own: Side, other: Side| Grid {
            title: &self.titles[own as usize],
            rows: &self.names[own as usize],
            row_of: Box::new(move |pair| self.agent(pair, own)),
            entry: Box::new(move |pair| self.names[other as usize].get(self.agent(pair, other))),
            opposite: Some(other as usize),
            rank: Some(Box::new(move |pair| self.market.rank(pair, own))),
            vacant: "unmatched",
        };
        vec![grid(Side::Left, Side::Right), grid(Side::Right, Side::Left)]
    }

    fn facts(&self) -> Fields {
        let ties = self.ties.map_or(Value::Null, |(rule, seed)| {
            Value::Object(vec![("rule", Value::Text(rule.to_string())), ("seed", Value::number(seed))])
        });
        vec![("sides", Value::List(self.titles.iter().cloned().map(Value::Text).collect())), ("ties", ties)]
    }

    fn solution_facts(&self, matching: &[u32], _: Reach) -> Fields {
        let [left, right] = SIDES.map(|side| {
            let fairness = self.market.fairness(matching, side);
            let mean = mean(fairness.total_rank, matching.len(), 4).map_or(Value::Null, Value::Number);
            let worst = if matching.is_empty() { Value::Null } else { Value::number(fairness.worst_rank) };
            Value::Object(vec![
                ("total", Value::number(fairness.total_rank)),
                ("mean", mean),
                ("worst", worst),
            ])
        });
        vec![("size", Value::number(matching.len())), ("left_ranks", left), ("right_ranks", right)]
    }

    fn solution_figures(&self, matching: &[u32], _: View) -> Vec<Figure> {
        let mut figures = vec![Figure::new("pairs", matching.len())];
        for (title, side) in self.titles.iter().zip(SIDES) {
            let ranks = self.mean_and_worst(matching, side, 2);
            let (mean, worst) = ranks.map(|(mean, worst)| (mean, worst.to_string())).unwrap_or_default();
            figures.push(Figure::new(format!("mean rank, {title}"), mean));
            figures.push(Figure::new(format!("worst rank, {title}"), worst));
        }
        figures
    }

    fn footer(&self, matching: &[u32], reach: Reach) -> Vec<Figure> {
        // The stable matchings of one tie-break all have one size.
        let size = (reach == Reach::Beyond).then(|| Figure::new("pairs placed", matching.len()));
        let ranks = self.titles.iter().zip(SIDES).map(|(title, side)| {
            let shown =
                self.mean_and_worst(matching, side, 2).map(|(mean, worst)| format!("{mean} / {worst}"));
            Figure::new(format!("{title}: mean / worst rank"), shown.as_deref().unwrap_or("-"))
        });
        size.into_iter().chain(ranks).collect()
    }

    fn lists_shared_members(&self) -> bool {
        false
    }

    fn left_out(&self, used: &mut dyn Iterator<Item = u32>, reach: Reach) -> Vec<(String, Vec<Cell<'_>>)> {
        let mut is_placed = self.names.each_ref().map(|names| vec![false; names.len()]);
        for (left, right) in used.map(|pair| self.market.pair(pair)) {
            (is_placed[0][left as usize], is_placed[1][right as usize]) = (true, true);
        }
        // The same agents are unmatched in every stable matching of one tie-break.
        let scope = if reach == Reach::Family { "every stable matching" } else { "all of these" };
        let unmatched = |side: Side| {
            let agents = (0..).zip(&is_placed[side as usize]).filter(|&(_, &is_placed)| !is_placed);
            let heading = format!("Unmatched in {scope} ({})", self.titles[side as usize]);
            (heading, agents.map(|(agent, _)| self.name(agent, side)).collect())
        };
        SIDES.map(unmatched).into()
    }

    fn extreme_names(&self) -> [String; 2] {
        self.titles.each_ref().map(|title| format!("best for the {title}"))
    }

    fn definition(&self, _: Figures, _: Reach) -> Option<String> {
        let rule = "no two from opposite sides would both rather have each other than what they have";
        Some(format!("In a stable matching, {rule}."))
    }

    fn remark(&self, _: Figures, _: Reach) -> Option<String> {
        self.emptiness.as_ref().map(|why| format!("It is empty, because no pair is acceptable: {why}."))
    }

    fn proviso(&self) -> Option<&'static str> {
        self.ties.map(|_| "for this tie-break")
    }

    fn way_to_more(&self, available: usize) -> Option<(&'static str, &'static str)> {
        match self.ties {
            _ if self.emptiness.is_some() => None,
            Some(_) => Some(("--ties explore", " finds more by breaking the ties in other ways")),
            None => (available == 1).then_some((
                "",
                "If some choices are really equal, write them as ties and use --ties explore",
            )),
        }
    }
}

fn why_no_pair(lists_anyone: [bool; 2], titles: &[String; 2]) -> String {
    match lists_anyone {
        [true, true] => "no two list each other".into(),
        [false, false] => "every list is empty".into(),
        [left, _] => {
            format!("nobody in {} lists anyone, and both sides must", quoted(&titles[usize::from(left)]))
        }
    }
}

/// `emptiness` leads the first warning, or is one of its own.
fn warn_of_dropped(dropped: &[Dropped], names: &[Names; 2], emptiness: Option<&str>, notes: &mut Notes) {
    let mut warnings = Vec::new();
    for (is_repeat, noun, why) in
        [(false, "one-sided listing", " (a pair counts when each lists the other)"), (true, "repeat", "")]
    {
        let mut entries = dropped.iter().filter(|entry| entry.is_repeat == is_repeat);
        let example = |entry: &Dropped| {
            let side = entry.side as usize;
            let (agent, partner) =
                (quoted(&names[side].get(entry.agent)), quoted(&names[1 - side].get(entry.partner)));
            format!("{agent} lists {partner}{}", if is_repeat { " again" } else { "" })
        };
        let examples: Vec<String> = entries.by_ref().take(EXAMPLES).map(example).collect();
        let more = entries.count();
        if !examples.is_empty() {
            let rest = if more > 0 { format!(", and {more} more") } else { String::new() };
            warnings.push(format!(
                "dropped {}{why}: {}{rest}",
                counted(examples.len() + more, noun),
                examples.join(", ")
            ));
        }
    }
    if let Some(why) = emptiness {
        let lead = format!("no pair is acceptable, so nobody is matched: {why}");
        warnings = vec![[vec![lead], warnings].concat().join("; ")];
    }
    for warning in warnings {
        notes.warn(warning);
    }
}
