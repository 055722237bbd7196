//! The kinds of question. A mode says how solutions are found, and what reports call them.

use kdiverse::{Diverse, Family};

use super::{Goal, Question};
use crate::MeasureName;
use crate::explain::explain;
use crate::problems::{Allocation, Cuts, Fields, Matchings, Nouns, Reach, Value};
use crate::wording::counted;
use crate::{Error, Problem, Result, refuse_clashes};

#[derive(Debug, Clone, Copy, PartialEq, Eq)]
pub(crate) enum Mode {
    /// The k most diverse of the family.
    Diverse,
    /// Up to k of the family, as they come.
    Listing,
    /// The cheapest cuts with no element in more than `most` of them.
    Sharing { most: usize },
    /// The cuts of capacity at most `limit` that share least.
    Within { limit: u128 },
    /// Up to k cuts of capacity at most `limit`, cheapest first.
    Cheapest { limit: u128 },
    /// Weakly stable matchings, each with its own tie-break.
    Exploring,
    /// The most diverse assignments whose total is at most `gap` from the best.
    Relaxed { gap: u128 },
    /// Up to k of those, as they come.
    RelaxedListing { gap: u128 },
}

/// What choosing found.
pub(super) struct Choice {
    pub solutions: Diverse,
    /// Their value is in units of 10^-scale.
    pub scale: u32,
    /// The most members in any solution that was found, and a proved limit on that, where sizes can differ.
    pub sizes: Option<(usize, usize)>,
    /// How many solutions there were to choose from, if a search has listed them all.
    pub count: Option<usize>,
}

impl Mode {
    /// The mode of a new question, once its options are found to go together.
    pub fn resolve(problem: &Problem, question: &Question) -> Result<Self> {
        if question.k == 0 {
            return Err(Error::input("k must be at least 1"));
        }
        for (flag, _) in
            [("--trade-off", question.trade_off), ("--sides", question.sides)].iter().filter(|own| own.1)
        {
            problem.cuts_for(flag)?;
        }
        if question.largest && !problem.about().is_some_and(Matchings::may_explore) {
            return Err(Error::input("--largest applies only to stable matchings with --ties explore")
                .with_remedy(
                    "the stable matchings of one tie-break all place as many, and so do the best assignments",
                ));
        }
        let mode = Self::of(problem, question)?;
        let mut flags = question.flags();
        flags.extend([
            ("--weight", problem.weight_scale.is_some()),
            ("--ties explore", mode == Self::Exploring),
        ]);
        refuse_clashes(&flags).map(|()| mode)
    }

    /// The mode of any question. A stored one may hold options that are no longer taken together.
    pub fn of(problem: &Problem, question: &Question) -> Result<Self> {
        if let (Some(allocation), Some(gap), None) =
            (problem.about::<Allocation>(), &question.within, question.max_share)
        {
            let gap = allocation.gap(gap)?;
            return Ok(if question.is_listing {
                Self::RelaxedListing { gap }
            } else {
                Self::Relaxed { gap }
            });
        }
        let limit =
            question.within.as_ref().map(|gap| problem.cuts_for("--within")?.limit(gap)).transpose()?;
        Ok(match (question.max_share, limit) {
            (Some(most), _) => Self::Sharing { most },
            (_, Some(limit)) if question.is_listing => Self::Cheapest { limit },
            (_, Some(limit)) => Self::Within { limit },
            _ if problem.about().is_some_and(Matchings::explores_ties) => Self::Exploring,
            _ if question.is_listing => Self::Listing,
            _ => Self::Diverse,
        })
    }

    /// The greatest capacity of a cut, if the mode sets one.
    pub fn limit(self) -> Option<u128> {
        match self {
            Self::Within { limit } | Self::Cheapest { limit } => Some(limit),
            _ => None,
        }
    }

    pub fn goal(self, question: &Question) -> Goal {
        match (self, question.measure) {
            (Self::Sharing { .. }, _) => Goal::Capacity,
            (Self::Within { .. }, _) => Goal::overlap(question),
            _ if question.penalty.is_some() => Goal::Penalty,
            (_, MeasureName::Sum) => Goal::Sum,
            (_, MeasureName::Cov) => Goal::Cov,
            (_, MeasureName::Abs) => Goal::Abs,
            (_, MeasureName::Min) => Goal::Min,
        }
    }

    pub fn reach(self) -> Reach {
        match self {
            Self::Diverse | Self::Listing => Reach::Family,
            _ => Reach::Beyond,
        }
    }

    /// The solutions that a count and an overview describe, and the totals of any steering.
    pub fn family(self, problem: &Problem, question: &Question) -> Result<(Family, Vec<String>)> {
        match self {
            Self::Diverse | Self::Listing | Self::Exploring => problem.narrowed(question),
            // The constraints here may well rule out every minimum cut, or every best assignment.
            _ => Ok((problem.family.clone(), Vec::new())),
        }
    }

    /// The best k solutions.
    pub(super) fn choose(
        self,
        problem: &Problem,
        question: &Question,
        family: &Family,
        k: usize,
    ) -> Result<Choice> {
        let (options, penalty_scale) = question.options()?;
        let plain = |solutions, scale| Choice { solutions, scale, sizes: None, count: None };
        let chosen = match (self, problem.about::<Matchings>()) {
            (Self::Sharing { most }, _) => {
                let spared: Vec<u32> =
                    question.pins.iter().flat_map(|pin| &pin.member.elements).copied().collect();
                let (cuts, scale) = problem.cuts_for("--max-share")?.cheapest(k, most, &spared, &options)?;
                return Ok(plain(cuts, scale));
            }
            (Self::Within { limit }, _) => {
                problem.ask_near_cuts(question, |near, options| near.least_overlap(k, limit, options))?
            }
            (Self::Relaxed { gap }, _) => {
                problem.ask_relaxed(question, gap, |near, options| near.diverse_with(k, options))?
            }
            (Self::Exploring, Some(matchings)) => {
                let found = matchings.explore(k, question.largest, &options)?;
                let sizes = Some((found.largest, found.size_bound));
                return Ok(Choice { sizes, count: found.count, ..plain(found.chosen, penalty_scale) });
            }
            _ => family.diverse_with(k, &options).map_err(explain)?,
        };
        let size = question
            .largest
            .then(|| chosen.solutions().get(0))
            .flatten()
            .map(|only| (only.len(), only.len()));
        Ok(Choice { sizes: size, ..plain(chosen, penalty_scale + problem.weight_scale.unwrap_or(0)) })
    }

    /// About how many elements an exact solve for another k works on. `None` if it would not be exact.
    pub fn work_per_solve(self, problem: &Problem, question: &Question, family: &Family) -> Option<usize> {
        match self {
            Self::Diverse => (self.goal(question) != Goal::Min).then(|| family.in_some().len()),
            // These solves work on the whole network, and build their cuts too.
            Self::Sharing { .. } => problem.about::<Cuts>().map(|cuts| 4 * cuts.edge_count()),
            _ => None,
        }
    }

    /// What one of the solutions is called.
    pub fn noun(self, nouns: Nouns, question: &Question) -> String {
        match (self, question.fairest) {
            (Self::Sharing { .. } | Self::Within { .. } | Self::Cheapest { .. }, _) => {
                nouns.solution.replace("minimum ", "")
            }
            (Self::Relaxed { .. } | Self::RelaxedListing { .. }, _) => nouns.solution.replace("best ", ""),
            (Self::Exploring, _) => format!("weakly {}", nouns.solution),
            (_, Some(fairest)) => format!("{fairest} {}", nouns.solution),
            (_, None) => nouns.solution.into(),
        }
    }

    /// What `count` of them are, if they were chosen for something other than their diversity.
    pub fn title(self, count: usize, noun: &str, problem: &Problem, question: &Question) -> Option<String> {
        let cheapest = || counted(count, &format!("cheapest {noun}"));
        let range = || match self.limit() {
            Some(u128::MAX) => "of any capacity".into(),
            _ => format!("within {} of the minimum", question.within.as_deref().unwrap_or_default().trim()),
        };
        match self {
            Self::Sharing { most } => {
                Some(format!("{} with no {} in more than {most}", cheapest(), problem.subject.nouns().member))
            }
            Self::Within { .. } => Some(format!("{} {}", counted(count, noun), range())),
            Self::Cheapest { .. } => Some(format!("{} {}", cheapest(), range())),
            Self::Relaxed { gap } | Self::RelaxedListing { gap } => {
                let kind =
                    if count > 1 && !question.is_listing { format!("diverse {noun}") } else { noun.into() };
                Some(format!("{} {}", counted(count, &kind), problem.about::<Allocation>()?.range(gap)))
            }
            Self::Diverse | Self::Listing | Self::Exploring => None,
        }
    }

    /// What to say when only `distinct` of them differ, if a count of the family cannot explain that.
    pub fn advice_on_repeats(self, distinct: usize, question: &Question) -> Option<String> {
        match self {
            Self::Sharing { .. } => Some("Some cuts repeat. With --max-share 1 they all differ.".into()),
            Self::Within { .. } if question.distinct => Some(format!(
                "The limit leaves only {}. A wider --within may leave more.",
                counted(distinct, "cut")
            )),
            Self::Within { .. } => {
                Some("Some cuts repeat. --distinct makes them differ, as far as the limit allows.".into())
            }
            Self::Exploring => Some(format!(
                "The search found only {}. More may exist: try --effort 10 or another --seed.",
                counted(distinct, "matching")
            )),
            Self::Relaxed { .. } if question.distinct => Some(format!(
                "The gap leaves only {}. A wider --within may leave more.",
                counted(distinct, "assignment")
            )),
            Self::Relaxed { .. } => {
                Some("Some repeat. --distinct makes them differ, as far as the gap allows.".into())
            }
            Self::Diverse | Self::Listing | Self::Cheapest { .. } | Self::RelaxedListing { .. } => None,
        }
    }

    /// The JSON fields that only this mode has.
    pub fn facts(self) -> Fields {
        match self {
            Self::Sharing { most } => vec![("max_share", Value::number(most))],
            _ => Fields::new(),
        }
    }
}
