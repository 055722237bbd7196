//! Each rule as a convex cost on the network, and several rules as one cost.

use super::aims::{Rule, Standing, Step};
use super::layout::Layout;

/// What an arc of the network stands for, by its place in the layout.
#[derive(Debug, Clone, Copy, PartialEq, Eq)]
pub(super) enum Part {
    Wish(u32),
    Person(u32),
    Offer(u32),
    /// A slot, a group, or the way back from the sink. No rule puts a price on these.
    Other,
}

/// A weighted sum of steps.
pub(super) struct Toll<'a> {
    layout: &'a Layout,
    terms: Vec<(Step, i128)>,
    /// [`Rule::Worst`] counts the wishes past this rank, and [`Rule::Top`] those that have it.
    rank: u32,
}

impl<'a> Toll<'a> {
    pub fn single(layout: &'a Layout, step: Step, rank: u32) -> Self {
        Self { layout, terms: vec![(step, 1)], rank }
    }

    /// Each step weighs more than all that follow it can differ by between two cycles, so one flow settles them
    /// all in their order. `None` if the weights would be too large.
    pub fn merged(layout: &'a Layout, steps: &[Step]) -> Option<Self> {
        let (mut terms, mut later) = (Vec::new(), 0i128);
        for &step in steps.iter().rev() {
            let weight = 2 * later + 1;
            terms.push((step, weight));
            later = later.checked_add(weight.checked_mul(reach(layout, step.rule))?)?;
            if later >> 124 > 0 && steps.len() > 1 {
                return None;
            }
        }
        Some(Self { layout, terms, rank: 0 })
    }

    /// What a part's unit costs, counting its units from 0.
    #[inline]
    pub fn slope(&self, part: Part, unit: u32) -> i128 {
        self.terms.iter().map(|&(step, weight)| weight * self.slope_of(step, part, unit)).sum()
    }

    #[inline]
    fn slope_of(&self, Step { rule, is_blank }: Step, part: Part, unit: u32) -> i128 {
        let (reward, square) = (|is_earned: bool| -i128::from(is_earned), 2 * i128::from(unit) + 1);
        match part {
            Part::Wish(at) => match (rule, &self.layout.wishes[at as usize]) {
                (Rule::Pins, wish) => reward(wish.is_pinned),
                (_, wish) if wish.is_blank != is_blank => 0,
                (Rule::Size, _) => -1,
                (Rule::Total, _) => self.layout.cost(at),
                (Rule::Kept, wish) => reward(wish.is_planned),
                (Rule::KeptPeriods, wish) => reward(wish.is_on_time),
                (Rule::Worst, wish) => (wish.rank > self.rank).into(),
                (Rule::Top, wish) => reward(wish.rank == self.rank),
                _ => 0,
            },
            Part::Person(at) => match (rule, &self.layout.people[at as usize]) {
                (Rule::Minimums, person) => reward(unit < person.load.least),
                (_, person) if person.is_blank != is_blank => 0,
                (Rule::Served, _) => reward(unit == 0),
                (Rule::EvenPeople, _) => square,
                _ => 0,
            },
            Part::Offer(at) => match rule {
                Rule::Minimums => reward(unit < self.layout.offers[at as usize].load.least),
                Rule::EvenPlaces => square,
                _ => 0,
            },
            Part::Other => 0,
        }
    }
}

/// The most that one cycle can change a rule's cost by. It meets each node once, the source and the sink too.
fn reach(layout: &Layout, rule: Rule) -> i128 {
    let length = 2 * layout.offers.len().min(layout.wishes.len()) as i128;
    match rule {
        Rule::Served | Rule::Size => 1,
        Rule::EvenPeople => 4 * layout.people.iter().map(|own| i128::from(own.load.most)).max().unwrap_or(0),
        Rule::Total => {
            length * (0..layout.wishes.len() as u32).map(|at| layout.cost(at).abs()).max().unwrap_or(0)
        }
        _ => length + 2,
    }
}

/// How the assignment that holds these wishes does.
pub(super) fn standing(layout: &Layout, steps: &[Step], held: &[u32]) -> Standing {
    let [people, offers] = layout.loads(held.iter().copied());
    let of_step = |&step: &Step| {
        let wishes = held.iter().map(|&at| layout.wishes[at as usize]);
        let ranks = wishes.filter(|own| own.is_blank == step.is_blank).map(|own| i128::from(own.rank));
        match step.rule {
            Rule::Worst => vec![ranks.max().unwrap_or(0)],
            Rule::Top => {
                let mut ranks: Vec<i128> = ranks.chain([i128::MAX]).collect();
                ranks.sort_unstable();
                ranks
            }
            _ => {
                let toll = Toll::single(layout, step, 0);
                let loads = held.iter().map(|&at| (Part::Wish(at), &1));
                let loads = loads
                    .chain((0..).map(Part::Person).zip(&people))
                    .chain((0..).map(Part::Offer).zip(&offers));
                vec![
                    loads
                        .map(|(part, &load)| (0..load).map(|unit| toll.slope(part, unit)).sum::<i128>())
                        .sum(),
                ]
            }
        }
    };
    steps.iter().map(of_step).collect()
}
