//! What is asked of a problem.

use kdiverse::{Measure, Monitor, Options, Solver};

use super::narrowing::Steer;
use crate::request::names::{MeasureName, SolverName};
use crate::text::number::{Decimal, common_scale};
use crate::{BestFor, Costs, Error, Fairest, Member, Plan, Result};

/// A member that every solution must hold, or that none may.
#[derive(Debug, Clone)]
pub(crate) struct Pin {
    pub member: Member,
    pub is_forced: bool,
}

impl std::fmt::Display for Pin {
    fn fmt(&self, out: &mut std::fmt::Formatter<'_>) -> std::fmt::Result {
        write!(out, "{} {}", if self.is_forced { "--force" } else { "--forbid" }, self.member.label)
    }
}

/// What to find, and what to report beside it. Each method names the flag that it stands for.
#[derive(Debug, Clone)]
pub struct Question {
    pub(crate) k: usize,
    pub(crate) is_listing: bool,
    pub(crate) measure: MeasureName,
    pub(crate) penalty: Option<Vec<String>>,
    pub(crate) solver: SolverName,
    pub(crate) distinct: bool,
    pub(crate) spread: bool,
    pub(crate) effort: u32,
    pub(crate) max_share: Option<usize>,
    pub(crate) within: Option<String>,
    pub(crate) pins: Vec<Pin>,
    pub(crate) fairest: Option<Fairest>,
    pub(super) steering: Vec<Steer>,
    pub(crate) trade_off: bool,
    pub(crate) sides: bool,
    pub(crate) largest: bool,
    pub(crate) count: bool,
    pub(crate) overview: bool,
    pub(crate) each_k: bool,
    pub(crate) monitor: Monitor,
}

impl Question {
    /// `-k`: the k most diverse solutions.
    pub fn diverse(k: usize) -> Self {
        Self {
            k,
            is_listing: false,
            measure: MeasureName::Sum,
            penalty: None,
            solver: SolverName::Auto,
            distinct: false,
            spread: true,
            effort: 1,
            max_share: None,
            within: None,
            pins: Vec::new(),
            fairest: None,
            steering: Vec::new(),
            trade_off: false,
            sides: false,
            largest: false,
            count: false,
            overview: false,
            each_k: false,
            monitor: Monitor::new(),
        }
    }

    /// `--list`: up to `most` solutions, each once.
    pub fn list(most: usize) -> Self {
        Self { is_listing: true, ..Self::diverse(most) }
    }

    /// `--measure`.
    #[must_use]
    pub fn measure(self, measure: MeasureName) -> Self {
        Self { measure, ..self }
    }

    /// `--penalty`: the cost of using an element 1, 2, ... k times, as decimals. Replaces the measure.
    #[must_use]
    pub fn penalty<T: Into<String>>(self, costs: impl IntoIterator<Item = T>) -> Self {
        Self { penalty: Some(costs.into_iter().map(Into::into).collect()), ..self }
    }

    /// `--solver`.
    #[must_use]
    pub fn solver(self, solver: SolverName) -> Self {
        Self { solver, ..self }
    }

    /// `--distinct`.
    #[must_use]
    pub fn distinct(self, distinct: bool) -> Self {
        Self { distinct, ..self }
    }

    /// False for `--no-spread`.
    #[must_use]
    pub fn spread(self, spread: bool) -> Self {
        Self { spread, ..self }
    }

    /// `--effort`.
    #[must_use]
    pub fn effort(self, effort: u32) -> Self {
        Self { effort, ..self }
    }

    /// `--max-share`, for cuts.
    #[must_use]
    pub fn max_share(self, most: usize) -> Self {
        Self { max_share: Some(most), ..self }
    }

    /// `--within`: how far each cut may lie above the minimum, or each assignment's total from the best,
    /// as `"250"`, `"10%"` or `"inf"`.
    #[must_use]
    pub fn within(self, gap: impl Into<String>) -> Self {
        Self { within: Some(gap.into()), ..self }
    }

    /// `--force`.
    #[must_use]
    pub fn force(mut self, member: Member) -> Self {
        self.pins.push(Pin { member, is_forced: true });
        self
    }

    /// `--forbid`.
    #[must_use]
    pub fn forbid(mut self, member: Member) -> Self {
        self.pins.push(Pin { member, is_forced: false });
        self
    }

    /// `--fairest`, for matchings. It applies after `--force` and `--forbid`.
    #[must_use]
    pub fn fairest(self, fairest: Fairest) -> Self {
        Self { fairest: Some(fairest), ..self }
    }

    /// `--near`. This, [`least`](Self::least) and [`fewest`](Self::fewest) apply after `--fairest`, in
    /// the order in which they are called.
    #[must_use]
    pub fn near(mut self, plan: Plan) -> Self {
        self.steering.push(Steer::Near(plan));
        self
    }

    /// `--least`.
    #[must_use]
    pub fn least(mut self, costs: Costs) -> Self {
        self.steering.push(Steer::Least(costs));
        self
    }

    /// `--fewest`.
    #[must_use]
    pub fn fewest(mut self, fewest: bool) -> Self {
        self.steering.extend(fewest.then_some(Steer::Fewest));
        self
    }

    /// `--best-for`, for matchings: of those that are left by then, only the best for one side.
    #[must_use]
    pub fn best_for(mut self, side: BestFor) -> Self {
        self.steering.push(Steer::BestFor(side));
        self
    }

    /// `--largest`, for matchings whose ties are explored: only those that place the most.
    #[must_use]
    pub fn largest(self, largest: bool) -> Self {
        Self { largest, ..self }
    }

    /// `--trade-off`, for cuts: the corners of total capacity against sharing.
    #[must_use]
    pub fn trade_off(self, trade_off: bool) -> Self {
        Self { trade_off, ..self }
    }

    /// `--sides`, for cuts: name the nodes that the sources still reach.
    #[must_use]
    pub fn sides(self, sides: bool) -> Self {
        Self { sides, ..self }
    }

    /// `--count`.
    #[must_use]
    pub fn count(self, count: bool) -> Self {
        Self { count, ..self }
    }

    /// `--overview`: what is in all, some and none of the solutions, and the two extremes.
    #[must_use]
    pub fn overview(self, overview: bool) -> Self {
        Self { overview, ..self }
    }

    /// `--each-k`: the best value for each k up to the one asked.
    #[must_use]
    pub fn each_k(self, each_k: bool) -> Self {
        Self { each_k, ..self }
    }

    /// Who follows the work, and may cancel it.
    #[must_use]
    pub fn monitor(self, monitor: Monitor) -> Self {
        Self { monitor, ..self }
    }

    /// Each flag that can clash with another, and whether it is given.
    pub(crate) fn flags(&self) -> Vec<(&'static str, bool)> {
        let mut flags = vec![
            ("--list", self.is_listing),
            ("--measure", self.measure != MeasureName::Sum),
            ("--penalty", self.penalty.is_some()),
            ("--distinct", self.distinct),
            ("--max-share", self.max_share.is_some()),
            ("--force", self.pins.iter().any(|pin| pin.is_forced)),
            ("--forbid", self.pins.iter().any(|pin| !pin.is_forced)),
            ("--fairest", self.fairest.is_some()),
            ("--count", self.count),
            ("--overview", self.overview),
            ("--each-k", self.each_k),
            ("--measure min", self.measure == MeasureName::Min && !self.is_listing),
            ("--measure abs", self.measure == MeasureName::Abs && !self.is_listing),
            ("--within", self.within.is_some()),
            ("--trade-off", self.trade_off),
            ("--sides", self.sides),
        ];
        flags.extend(self.steering.iter().map(|steer| (steer.flag(), true)));
        flags
    }

    /// The core's options, and the power of ten by which a penalty has been multiplied.
    pub(crate) fn options(&self) -> Result<(Options, u32)> {
        let (measure, scale) = match (&self.penalty, self.measure) {
            (Some(costs), _) => scaled_penalty(costs)?,
            (None, MeasureName::Sum) => (Measure::Sum, 0),
            (None, MeasureName::Cov) => (Measure::Cov, 0),
            (None, MeasureName::Abs) => (Measure::Abs, 0),
            (None, MeasureName::Min) => (Measure::Min, 0),
        };
        let solver = match self.solver {
            SolverName::Auto => Solver::Auto,
            SolverName::MinCostFlow => Solver::MinCostFlow,
            SolverName::MaxFlow => Solver::MaxFlow,
        };
        let options =
            Options::new().measure(measure).solver(solver).distinct(self.distinct).spread(self.spread);
        Ok((options.effort(self.effort).monitor(self.monitor.clone()), scale))
    }
}

fn scaled_penalty(texts: &[String]) -> Result<(Measure, u32)> {
    let parsed = |text: &String| {
        let error =
            || Error::about(text, "in --penalty is not a number").with_remedy("write it like 0,1,4,9");
        Decimal::parse(text.trim()).ok_or_else(error)
    };
    let costs: Vec<Decimal> = texts.iter().map(parsed).collect::<Result<_>>()?;
    let scale = common_scale(costs.iter().copied());
    let scaled = |(cost, text): (&Decimal, &String)| {
        let size = cost.units(scale).and_then(|units| i64::try_from(units).ok());
        let error =
            || Error::about(text, "in --penalty is past the limit of 18 digits, with the others' decimals");
        size.map(|size| if cost.is_negative() { -size } else { size }).ok_or_else(error)
    };
    Ok((Measure::Penalty(costs.iter().zip(texts).map(scaled).collect::<Result<_>>()?), scale))
}
