//! The stable matchings of a named market.

mod dropped;
mod market;
pub(super) mod rules;
mod subject;
mod unmatched;
mod why;
mod written;

use std::sync::Arc;

use foldhash::HashSet;
use kdiverse::{Constraint, Explored, Family, Market, Monitor, Side, StableMatchings};
use rules::{BestFor, Fairest, Ties};
use written::Written;

use super::abilities::{Ask, TwoSided};
use super::pairs::{Cast, Paired};
use super::{Elements, Problem, unlisted};
use crate::explain::explain;
use crate::sentence::{Sentence, say};
use crate::wording::{Phrase, quoted};
use crate::{Error, ErrorKind, NamedMarket, Notes, Plan, Result};

const SIDES: [Side; 2] = [Side::Left, Side::Right];

#[derive(Debug, Clone)]
struct Matchings {
    market: Arc<Market>,
    all: StableMatchings,
    cast: Cast,
    written: Written,
    rule: Ties,
    seed: u64,
    has_ties: bool,
    /// Whether acceptable pairs that no stable matching holds were left unbuilt.
    is_partial: bool,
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
        let (cast, terms) = (Cast::new(&named), &named.terms);
        let priority = terms.priority.iter().map(|(order, _)| format!("every place ranks by {order}").into());
        let mut assumptions: Vec<Phrase> = priority.chain(unlisted::assumptions(&named)).collect();
        let [left, right] = named
            .preferences()
            .map(|side| (0..side.agent_count() as u32).any(|agent| !side.list(agent).is_empty()));
        let (lists_anyone, written) = ([left, right || terms.is_one_sided], Written::new(&named)?);
        let market::Built { mut market, is_partial } = market::build(named, ties, seed, monitor)?;
        let emptiness = (market.pair_count() == 0).then(|| why_no_pair(lists_anyone, &cast.keys));

        let has_ties = is_partial || market.has_ties();
        assumptions
            .extend(is_partial.then(|| "pairs that neither side lists come last in their ties".into()));
        if has_ties && ties == Ties::Lottery {
            market = market.with_lottery(seed);
        }
        let assumption = has_ties.then(|| match ties {
            Ties::Order => "ties are broken as written, and the optimum holds for that tie-break".into(),
            Ties::Lottery => {
                format!("ties are broken by lottery (seed {seed}), and the optimum holds for that tie-break")
            }
            Ties::Explore => {
                format!("ties are broken differently in each matching, by a search (seed {seed})")
            }
        });

        monitor.begin("finding rotations").map_err(explain)?;
        let market = Arc::new(market);
        let all = kdiverse::stable_matchings(market.clone());
        let family = Family::clone(&all);
        let (rule, prefers_plan) = (ties, false);
        let matchings = Matchings {
            market,
            all,
            cast,
            written,
            rule,
            seed,
            has_ties,
            is_partial,
            prefers_plan,
            emptiness,
        };
        matchings.warn_of_dropped(notes);
        assumption.iter().for_each(|assumption| notes.note(assumption));
        assumptions.extend(assumption.map(Phrase::from));
        Ok(Self { assumptions, ..Self::new(matchings, family) })
    }

    /// `--prefer-plan`: the same market with ties broken in favour of a plan, and as before otherwise.
    /// Pairs are numbered anew, so the plan comes back in the new numbers.
    ///
    /// # Errors
    /// If this is no market.
    pub fn preferring(self, plan: Plan) -> Result<(Self, Plan)> {
        let old = self
            .about::<Matchings>()
            .ok_or_else(|| Error::input(say!("`--prefer-plan` applies only to matchings")))?;
        if !old.has_ties {
            return Ok((self, plan));
        } else if old.is_partial {
            let message =
                say!("`--prefer-plan` with `--unlisted last` is past the limit on the size of the market");
            return Err(Error::new(ErrorKind::Limit, message).with_remedy(say!(
                "add the plan's pairs to the ends of the lists, and leave out `--unlisted last`"
            )));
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
    /// Whether one of a pair has the other only because whoever is not listed is acceptable.
    fn is_unlisted(&self, pair: u32, side: Side) -> bool {
        self.written.has_unlisted(side)
            && self.written.is_unlisted(side, self.agent(pair, side), self.market.rank(pair, side))
    }

    /// What settles a tie in a list.
    fn tie_break(&self) -> String {
        let rule = match self.rule {
            Ties::Order => "the order in which it was written".into(),
            Ties::Lottery => format!("the lottery (seed {})", self.seed),
            Ties::Explore => format!("the search (seed {})", self.seed),
        };
        if self.prefers_plan { format!("the plan, or else by {rule}") } else { rule }
    }
}

impl TwoSided for Matchings {
    fn ties(&self) -> (Ties, bool) {
        (self.rule, self.has_ties)
    }

    fn could_prefer_a_plan(&self) -> bool {
        self.has_ties && !self.prefers_plan
    }

    fn explore(&self, only_largest: bool, ask: &Ask) -> kdiverse::Result<Explored> {
        self.market.explore_restricted(ask.k, self.seed, only_largest, &ask.constraints, &ask.options)
    }

    fn fairest(&self, kind: Fairest, ask: &Ask) -> kdiverse::Result<Family> {
        let allowed = self.all.restrict(&ask.constraints)?;
        let fairest = match kind {
            Fairest::Egalitarian => allowed.egalitarian(&ask.options)?,
            Fairest::MinimumRegret => allowed.minimum_regret(&ask.options)?,
        };
        Ok(Family::clone(&fairest))
    }

    fn best_for(&self, side: BestFor, family: &Family) -> kdiverse::Result<(Family, i128)> {
        let best = &family.extremes()?[side as usize];
        let own = family.in_some().filter(|pair| best.binary_search(pair).is_ok());
        let total = self.market.fairness(best, SIDES[side as usize]).total_rank;
        Ok((family.restrict(&own.map(Constraint::Force).collect::<Vec<_>>())?, total.into()))
    }

    fn which(&self, matching: &[u32], family: &Family) -> Vec<Sentence> {
        let (Ok(ends), titles) = (family.extremes(), &self.cast.titles) else { return Vec::new() };
        let offer = |side: usize| say!("[--best-for {}]", BestFor::NAMES[side]);
        let Some(side) = ends.iter().position(|end| end == matching) else {
            let ways = [0, 1].map(|side| say!("{} gives the best for the {}.", offer(side), titles[side]));
            return [&[say!("Of several, this one is best for neither side.")], &ways[..]].concat();
        };
        let lead = say!(
            "Of several, this is the best for the {} and the worst for the {}.",
            titles[side],
            titles[1 - side]
        );
        vec![lead, say!("{} gives the opposite.", offer(1 - side))]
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
