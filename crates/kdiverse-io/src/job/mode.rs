//! The kinds of question. A mode says how solutions are found, and what reports call them.

use kdiverse::{Diverse, Family};

use super::{Goal, MeasureName, Question};
use crate::explain::explain;
use crate::problems::{Cuts, Fields, Matchings, Nouns, Reach, Value};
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
            Self::Sharing { .. } | Self::Within { .. } | Self::Cheapest { .. } | Self::Exploring => {
                Reach::Beyond
            }
        }
    }

    /// The solutions that a count and an overview describe, and the totals of any steering.
    pub fn family(self, problem: &Problem, question: &Question) -> Result<(Family, Vec<String>)> {
        match self {
            // The constraints here may well rule out every minimum cut.
            Self::Sharing { .. } | Self::Within { .. } | Self::Cheapest { .. } => {
                Ok((problem.family.clone(), Vec::new()))
            }
            _ => problem.narrowed(question),
        }
    }

    /// The best k solutions, and the scale of their value.
    pub fn choose(
        self,
        problem: &Problem,
        question: &Question,
        family: &Family,
        k: usize,
    ) -> Result<(Diverse, u32)> {
        let (options, penalty_scale) = question.options()?;
        let chosen = match (self, problem.about::<Matchings>()) {
            (Self::Sharing { most }, _) => {
                let spared: Vec<u32> =
                    question.pins.iter().flat_map(|pin| &pin.member.elements).copied().collect();
                return problem.cuts_for("--max-share")?.cheapest(k, most, &spared, &options);
            }
            (Self::Within { limit }, _) => {
                problem.ask_near_cuts(question, |near, options| near.least_overlap(k, limit, options))?
            }
            (Self::Exploring, Some(matchings)) => matchings.explore_ties(k, &options)?,
            _ => family.diverse_with(k, &options).map_err(explain)?,
        };
        Ok((chosen, penalty_scale + problem.weight_scale.unwrap_or(0)))
    }

    /// About how many elements an exact solve for another k works on. `None` if it would not be exact.
    pub fn work_per_solve(self, problem: &Problem, question: &Question, family: &Family) -> Option<usize> {
        match self {
            Self::Diverse => (self.goal(question) != Goal::Min).then(|| family.in_some().len()),
            // These solves work on the whole network, and build their cuts too.
            Self::Sharing { .. } => problem.about::<Cuts>().map(|cuts| 4 * cuts.edge_count()),
            Self::Listing | Self::Within { .. } | Self::Cheapest { .. } | Self::Exploring => None,
        }
    }

    /// What one of the solutions is called.
    pub fn noun(self, nouns: Nouns, question: &Question) -> String {
        match (self, question.fairest) {
            (Self::Sharing { .. } | Self::Within { .. } | Self::Cheapest { .. }, _) => {
                nouns.solution.replace("minimum ", "")
            }
            (Self::Exploring, _) => format!("weakly {}", nouns.solution),
            (_, Some(fairest)) => format!("{fairest} {}", nouns.solution),
            (_, None) => nouns.solution.into(),
        }
    }

    /// What `count` of them are, if they were chosen for something other than their diversity.
    pub fn title(self, count: usize, noun: &str, nouns: Nouns, question: &Question) -> Option<String> {
        let cheapest = || counted(count, &format!("cheapest {noun}"));
        let range = || match self.limit() {
            Some(u128::MAX) => "of any capacity".into(),
            _ => format!("within {} of the minimum", question.within.as_deref().unwrap_or_default().trim()),
        };
        match self {
            Self::Sharing { most } => {
                Some(format!("{} with no {} in more than {most}", cheapest(), nouns.member))
            }
            Self::Within { .. } => Some(format!("{} {}", counted(count, noun), range())),
            Self::Cheapest { .. } => Some(format!("{} {}", cheapest(), range())),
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
            Self::Diverse | Self::Listing | Self::Cheapest { .. } => None,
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
