//! What a reader of the answer must know of the round's terms and aims.

use super::aims::{Aims, Even};
use super::reasons::people;
use crate::NamedMarket;
use crate::problems::pairs::capacities;
use crate::problems::unlisted;
use crate::wording::{Phrase, counted};

/// What a best assignment does before its goal counts.
pub(super) fn earlier_aims(named: &NamedMarket, aims: &Aims) -> Vec<&'static str> {
    let phrases = [
        (!aims.is_optional, "places as many people as possible"),
        (!aims.is_optional && capacities(&named.left).iter().any(|&most| most > 1), "fills the most seats"),
        (!named.terms.plan.is_empty(), "keeps the most of the plan"),
        (aims.is_even[Even::People as usize], "shares the places out most evenly"),
    ];
    phrases.into_iter().filter(|own| own.0).map(|own| own.1).collect()
}

/// Phrases for the reports, in the order in which the aims count.
pub(super) fn of(named: &NamedMarket, aims: &Aims) -> Vec<Phrase> {
    let (terms, wanted) = (&named.terms, capacities(&named.left));
    let (has_periods, absent) = (!terms.periods.is_empty(), wanted.iter().filter(|&&most| most == 0).count());
    let is_single = terms.offers.iter().all(|own| own[2] == 1)
        && (!terms.offers.is_empty() || capacities(&named.right).iter().all(|&seats| seats == 1));
    let has_blanks =
        terms.unlisted_last && (0..wanted.len() as u32).any(|own| named.left.list(own).is_empty());
    let label = |own: &(u32, u32, Option<u32>)| {
        format!("{}: {}", named.left_names.get(own.0), named.right_names.get(own.1))
    };
    let has_unlisted_pin = terms.pins.iter().any(|pin| !named.left.list(pin.0).contains(&pin.1));
    let counts =
        if terms.scores.is_some() { "as that person's worst" } else { "one rank below that person's last" };
    let pinned = format!("a pinned place that is not listed counts {counts}");
    let unlisted = Phrase {
        plain: if terms.unlisted_last {
            format!("in the total, a place that is not listed counts {counts}")
        } else {
            pinned.clone()
        },
        fixed: if has_unlisted_pin { pinned } else { String::new() },
    };
    let phrases = [
        (has_blanks && aims.seed.is_some(), "whoever listed nothing gets what is left".into()),
        (is_single, "each place has one seat".into()),
        (!has_periods && wanted.iter().any(|&most| most > 1), "some people can take several places".into()),
        (
            has_periods,
            format!(
                "{}, with at most one place in each and no place twice",
                counted(terms.periods.len(), "period")
            )
            .into(),
        ),
        (has_periods && terms.groups.is_some(), "a supervisor's capacity holds in each period".into()),
        (absent > 0, format!("a capacity of 0 leaves out {}", people(absent as u64)).into()),
        (!terms.pins.is_empty(), Phrase::list("pinned: ", terms.pins.iter().map(label), "pairs")),
        (terms.unlisted_last || has_unlisted_pin, unlisted),
        (aims.is_optional, "nobody has to be placed".into()),
        (!terms.plan.is_empty(), "as much of the plan is kept as can be, even at some cost in total".into()),
        (aims.is_even[Even::People as usize], "people's loads are as even as can be".into()),
        (aims.is_even[Even::Places as usize], "of the best, those with the most even loads of places".into()),
        (aims.seed.is_some(), format!("ties fall by lot (seed {})", aims.seed.unwrap_or(0)).into()),
    ];
    unlisted::assumptions(named)
        .into_iter()
        .chain(phrases.into_iter().filter(|own| own.0).map(|own| own.1))
        .collect()
}
