//! The aims as the rough amounts that haggling goes by, and the way back from those to a bound on the total.

use super::haggle::SPAN;
use crate::assignment::aims::{Rule, Step};
use crate::assignment::layout::Layout;

/// What each aim earns, in spans. The exact order is left to the flows, which judge every timetable.
const PIN: i64 = 256;
const MINIMUM: i64 = 64;
const SERVED: i64 = 4;
const SIZE: i64 = 3;
const KEPT: i64 = 4;
const ON_TIME: i64 = 2;
const WORST: i64 = 2;
/// A blank form's wishes count so many times less.
const BLANK: i64 = 16;

pub(super) struct Amounts<'a> {
    layout: &'a Layout,
    steps: &'a [Step],
    /// An amount is a cost less `least`, divided by `unit` and rounded down, times `scale`.
    least: i128,
    unit: i128,
    scale: i128,
}

impl<'a> Amounts<'a> {
    pub fn new(layout: &'a Layout, steps: &'a [Step]) -> Self {
        // Where nobody has to be placed, having nothing is one more choice.
        let nothing = (!steps.iter().any(|own| own.rule == Rule::Size)).then_some(0);
        let costs = (0..layout.wishes.len() as u32).map(|at| layout.cost(at)).chain(nothing);
        let (least, most) = (costs.clone().min().unwrap_or(0), costs.max().unwrap_or(0));
        let unit = (most - least) / i128::from(SPAN >> 4) + 1;
        Self { layout, steps, least, unit, scale: i128::from(SPAN) / ((most - least) / unit).max(1) }
    }

    fn spans(&self, rule: Rule, spans: i64) -> i64 {
        if self.steps.iter().any(|own| own.rule == rule) { spans * SPAN } else { 0 }
    }

    fn amount(&self, cost: i128) -> i64 {
        ((cost - self.least) / self.unit * self.scale) as i64
    }

    /// What any pair earns.
    fn reward(&self) -> i64 {
        match self.spans(Rule::Size, SIZE) {
            0 => self.amount(0),
            reward => reward,
        }
    }

    /// Each wish's amount if only the size and the total count.
    pub fn plain(&self) -> Vec<i64> {
        let reward = self.reward();
        (0..self.layout.wishes.len() as u32).map(|at| self.amount(self.layout.cost(at)) - reward).collect()
    }

    /// A lower limit on the total of any timetable of some size, from one on its `plain` amounts.
    pub fn least_total(&self, bound: i128, size: usize) -> i128 {
        let amounts = (bound + i128::from(self.reward()) * size as i128).max(0);
        (amounts + self.scale - 1) / self.scale * self.unit + self.least * size as i128
    }

    /// Each wish's amount under all the aims. `worst` is the rank that nobody should pass.
    pub fn full(&self, worst: u32) -> Vec<i64> {
        let (kept, on_time) = (self.spans(Rule::Kept, KEPT), self.spans(Rule::KeptPeriods, ON_TIME));
        let (beyond, is_top) = (self.spans(Rule::Worst, WORST), self.spans(Rule::Top, 1) > 0);
        // Placing someone is worth more than all that comes after it.
        let more = self.spans(Rule::Size, 1).min(1) * (kept + on_time + beyond);
        let reward = self.reward();
        let amounts = self.plain().into_iter().zip(&self.layout.wishes).map(|(plain, wish)| {
            let goal = if is_top { SPAN - (SPAN >> (2 * (wish.rank.min(9) - 1))) - reward } else { plain };
            let own = goal - more + beyond * i64::from(wish.rank > worst)
                - kept * i64::from(wish.is_planned)
                - on_time * i64::from(wish.is_on_time);
            own / if wish.is_blank { BLANK } else { 1 } - PIN * SPAN * i64::from(wish.is_pinned)
        });
        amounts.collect()
    }

    /// What a person's first, second, ... place costs besides.
    pub fn load_cost(&self) -> impl Fn(usize, u32) -> i64 {
        let (served, even) = (self.spans(Rule::Served, SERVED), self.spans(Rule::EvenPeople, 1));
        move |person, unit| {
            let person = self.layout.people[person];
            let own = -served * i64::from(unit == 0) - even * i64::from(8u32.saturating_sub(unit));
            own / if person.is_blank { BLANK } else { 1 }
                - MINIMUM * SPAN * i64::from(unit < person.load.least)
        }
    }
}
