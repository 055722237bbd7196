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

/// What is charged to those who listed something, or to the others. A reward is a charge below zero.
#[derive(Clone, Copy, Default)]
struct Charges {
    /// For any wish, and for each unit of its cost.
    wish: i128,
    cost: i128,
    /// For a wish that is planned, in its planned period, past the toll's rank, or of that rank.
    planned: i128,
    on_time: i128,
    past_rank: i128,
    at_rank: i128,
    /// For a person's first place, and for the square of their load.
    first: i128,
    square: i128,
}

/// A weighted sum of steps.
pub(super) struct Toll<'a> {
    layout: &'a Layout,
    /// By whether a person's form is blank.
    personal: [Charges; 2],
    /// For a pinned wish, for a unit below a minimum, and for the square of an offer's load.
    pinned: i128,
    needed: i128,
    square: i128,
    /// [`Rule::Worst`] counts the wishes past this rank, and [`Rule::Top`] those that have it.
    rank: u32,
}

impl<'a> Toll<'a> {
    fn free(layout: &'a Layout, rank: u32) -> Self {
        Self { layout, personal: Default::default(), pinned: 0, needed: 0, square: 0, rank }
    }

    fn with(mut self, Step { rule, is_blank }: Step, weight: i128) -> Self {
        let own = &mut self.personal[usize::from(is_blank)];
        match rule {
            Rule::Pins => self.pinned = -weight,
            Rule::Minimums => self.needed = -weight,
            Rule::Served => own.first = -weight,
            Rule::Size => own.wish = -weight,
            Rule::Kept => own.planned = -weight,
            Rule::KeptPeriods => own.on_time = -weight,
            Rule::EvenPeople => own.square = weight,
            Rule::Worst => own.past_rank = weight,
            Rule::Total => own.cost = weight,
            Rule::Top => own.at_rank = -weight,
            Rule::EvenPlaces => self.square = weight,
        }
        self
    }

    pub fn single(layout: &'a Layout, step: Step, rank: u32) -> Self {
        Self::free(layout, rank).with(step, 1)
    }

    /// Each step weighs more than all that follow it can differ by between two cycles, so one flow settles them
    /// all in their order. `None` if the weights would be too large.
    pub fn merged(layout: &'a Layout, steps: &[Step]) -> Option<Self> {
        let (mut toll, mut later) = (Self::free(layout, 0), 0i128);
        for &step in steps.iter().rev() {
            let weight = 2 * later + 1;
            toll = toll.with(step, weight);
            later = later.checked_add(weight.checked_mul(reach(layout, step.rule))?)?;
            if later >> 124 > 0 && steps.len() > 1 {
                return None;
            }
        }
        Some(toll)
    }

    /// What a part's unit costs, counting its units from 0.
    #[inline]
    pub fn slope(&self, part: Part, unit: u32) -> i128 {
        let (when, rise) =
            (|is_due: bool, charge: i128| if is_due { charge } else { 0 }, 2 * i128::from(unit) + 1);
        match part {
            Part::Wish(at) => {
                let wish = &self.layout.wishes[at as usize];
                let own = &self.personal[usize::from(wish.is_blank)];
                own.wish
                    + own.cost * self.layout.cost(at)
                    + when(wish.is_pinned, self.pinned)
                    + when(wish.is_planned, own.planned)
                    + when(wish.is_on_time, own.on_time)
                    + when(wish.rank > self.rank, own.past_rank)
                    + when(wish.rank == self.rank, own.at_rank)
            }
            Part::Person(at) => {
                let person = &self.layout.people[at as usize];
                let own = &self.personal[usize::from(person.is_blank)];
                when(unit < person.load.least, self.needed) + when(unit == 0, own.first) + own.square * rise
            }
            Part::Offer(at) => {
                when(unit < self.layout.offers[at as usize].load.least, self.needed) + self.square * rise
            }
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
