//! What makes an assignment best, as a list of rules in which each counts before the next.

use super::Round;

/// What makes an assignment best, once it meets every limit and places as many people as possible.
#[derive(Debug, Clone, Copy, PartialEq, Eq, Default)]
#[non_exhaustive]
pub enum Aim {
    /// The least total rank, or the greatest total score.
    #[default]
    Total,
    /// The best worst rank, and then the best total.
    Worst,
    /// The most first choices, then the most second choices, and so on.
    Top,
}

/// One thing that a best assignment is best in. They are declared in the order in which they count.
#[derive(Debug, Clone, Copy, PartialEq, Eq, PartialOrd, Ord)]
#[non_exhaustive]
pub enum Rule {
    /// It holds every pinned pair.
    Pins,
    /// It meets every minimum.
    Minimums,
    /// The most people have at least one place.
    Served,
    /// It has the most pairs.
    Size,
    /// It keeps the most pairs of the plan.
    Kept,
    /// It keeps the most of those in their periods, where a place's periods differ.
    KeptPeriods,
    /// The people's loads have the least sum of squares.
    EvenPeople,
    /// Its worst rank is the best.
    Worst,
    /// Its total is the best.
    Total,
    /// It has the most first choices, then the most second choices, and so on.
    Top,
    /// The places' loads have the least sum of squares.
    EvenPlaces,
}

/// A rule, and whom it is for. Pins, minimums and the places' loads are about everyone.
#[derive(Debug, Clone, Copy, PartialEq, Eq)]
pub(super) struct Step {
    pub rule: Rule,
    /// Whether it is for those who listed nothing, or for the others.
    pub is_blank: bool,
}

/// How an assignment does in each step. Less is better, so standings compare as the assignments do.
///
/// Each step has one number, but [`Rule::Top`] has all the ranks, rising, and then a number above any rank.
pub(super) type Standing = Vec<Vec<i128>>;

/// Which [rules](Rule) count, besides those that the round itself calls for.
#[derive(Debug, Clone)]
pub struct Aims {
    pub(super) goal: Aim,
    serves_first: bool,
    pub(super) is_optional: bool,
    even_people: bool,
    even_places: bool,
    pub(super) effort: u32,
}

impl Aims {
    /// The most people with a place, then the most pairs, and then the goal.
    pub fn new(goal: Aim) -> Self {
        Self {
            goal,
            serves_first: true,
            is_optional: false,
            even_people: false,
            even_places: false,
            effort: 1,
        }
    }

    /// False drops [`Rule::Served`], so that someone's second place counts as much as another's first.
    #[must_use]
    pub fn serve_first(self, serves_first: bool) -> Self {
        Self { serves_first, ..self }
    }

    /// Drops [`Rule::Served`] and [`Rule::Size`]. The best assignments may then differ in size.
    #[must_use]
    pub fn optional(self, is_optional: bool) -> Self {
        Self { is_optional, ..self }
    }

    /// Adds [`Rule::EvenPeople`].
    #[must_use]
    pub fn even_people(self, even_people: bool) -> Self {
        Self { even_people, ..self }
    }

    /// Adds [`Rule::EvenPlaces`].
    #[must_use]
    pub fn even_places(self, even_places: bool) -> Self {
        Self { even_places, ..self }
    }

    /// Multiplies the work allowed to the search for a timetable. Zero counts as one.
    #[must_use]
    pub fn effort(self, effort: u32) -> Self {
        Self { effort: effort.max(1), ..self }
    }

    /// The steps that can tell this round's assignments apart.
    pub(super) fn steps(&self, round: &Round) -> Vec<Step> {
        let has_several = round.people.capacities.iter().any(|&most| most > 1);
        let has_minimums = round.people_minimums.iter().any(|&least| least > 0)
            || (0..round.place_count()).any(|place| round.pooled(place).least > 0);
        let has_planned_periods =
            round.plan.iter().any(|own| own.2.is_some()) && !round.is_same_each_period();
        let steps = |is_blank: bool, rules: &[(Rule, bool)]| -> Vec<Step> {
            rules.iter().filter(|own| own.1).map(|&(rule, _)| Step { rule, is_blank }).collect()
        };
        let personal = [
            (Rule::Served, self.serves_first && has_several && !self.is_optional),
            (Rule::Size, !self.is_optional),
            (Rule::Kept, !round.plan.is_empty()),
            (Rule::KeptPeriods, has_planned_periods),
            (Rule::EvenPeople, self.even_people && has_several),
            (Rule::Worst, self.goal == Aim::Worst),
            (Rule::Total, self.goal != Aim::Top),
            (Rule::Top, self.goal == Aim::Top),
        ];
        [
            steps(false, &[(Rule::Pins, !round.pins.is_empty()), (Rule::Minimums, has_minimums)]),
            steps(false, &personal),
            steps(true, if round.is_blank.contains(&true) { &personal } else { &[] }),
            steps(false, &[(Rule::EvenPlaces, self.even_places)]),
        ]
        .concat()
    }
}
