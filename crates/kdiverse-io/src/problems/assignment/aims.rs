//! What makes an assignment best.

use kdiverse::Aim;

use crate::choices::choices;
use crate::sentence::say;
use crate::{Error, Result, refuse_clashes};

choices! {
    /// What `--goal` selects: what makes an assignment best, once it places as many people as possible.
    GoalName, "a goal" {
        /// The least total rank or cost, or the greatest total score.
        Total = "total",
        /// The best worst rank, and then the best total.
        Worst = "worst",
        /// The most first choices, then the most second choices, and so on.
        Top = "top",
    }
}

choices! {
    /// What `--even` selects: whose loads are to have the least sum of squares.
    Even, "a side" {
        /// How many places each person gets. This comes before the goal.
        People = "people",
        /// How many people each place gets. This comes after the goal.
        Places = "places",
    }
}

/// What makes an assignment best, and the lot that settles ties. Each method names the flag that it stands for.
#[derive(Debug, Clone)]
pub struct Aims {
    pub(super) goal: GoalName,
    /// For the people, and for the places.
    pub(super) is_even: [bool; 2],
    pub(super) is_optional: bool,
    /// `None` for a round that was stored without one.
    pub(super) seed: Option<u64>,
    effort: u32,
}

impl Default for Aims {
    fn default() -> Self {
        Self { goal: GoalName::Total, is_even: [false; 2], is_optional: false, seed: Some(0), effort: 1 }
    }
}

impl Aims {
    /// The most people placed, then the most pairs, then the best total. The seed is 0.
    pub fn new() -> Self {
        Self::default()
    }

    /// `--goal`.
    #[must_use]
    pub fn goal(self, goal: GoalName) -> Self {
        Self { goal, ..self }
    }

    /// `--even`. Call it twice for both sides.
    #[must_use]
    pub fn even(mut self, side: Even) -> Self {
        self.is_even[side as usize] = true;
        self
    }

    /// `--optional`.
    #[must_use]
    pub fn optional(self, is_optional: bool) -> Self {
        Self { is_optional, ..self }
    }

    /// `--seed`.
    #[must_use]
    pub fn seed(self, seed: u64) -> Self {
        Self { seed: Some(seed), ..self }
    }

    /// `--effort`, for the search for a timetable.
    #[must_use]
    pub fn effort(self, effort: u32) -> Self {
        Self { effort, ..self }
    }

    /// For a round that was stored without a seed. Its ties fall by the order of the rows, any pair counts as much
    /// as someone's first, and a blank form as much as any other.
    #[doc(hidden)]
    #[must_use]
    pub fn unseeded(self) -> Self {
        Self { seed: None, ..self }
    }

    /// The same as the core has them, if they go together in a round with or without scores.
    pub(super) fn checked(&self, has_scores: bool) -> Result<kdiverse::Aims> {
        let [people, places] = self.is_even;
        let is_worst = self.goal == GoalName::Worst;
        refuse_clashes(&[
            ("--optional", self.is_optional),
            ("--even people", people),
            ("--goal worst", is_worst),
        ])?;
        if self.is_optional && !has_scores {
            let message =
                say!("`--optional` needs scores or costs, since the least total rank is to place nobody");
            return Err(Error::input(message)
                .with_remedy(say!("pass `--scores` or `--costs`, or leave out [!--optional]")));
        }
        let goal = match self.goal {
            GoalName::Total => Aim::Total,
            GoalName::Worst => Aim::Worst,
            GoalName::Top => Aim::Top,
        };
        let aims = kdiverse::Aims::new(goal).serve_first(self.seed.is_some()).optional(self.is_optional);
        Ok(aims.even_people(people).even_places(places).effort(self.effort))
    }
}
