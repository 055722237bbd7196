//! Lists with a last tie added, for `--unlisted last`; and what reports say of that and of vetoes.

use kdiverse::Preferences;

use crate::explain::explain;
use crate::model::by_list;
use crate::sentence::say;
use crate::wording::{Phrase, counted};
use crate::{Error, ErrorKind, NamedMarket, Result, SideParts};

/// The most pairs that are built when every list has to be completed.
const MOST_COMPLETED: usize = 20_000_000;

/// Each list, followed by one tie of whatever `extra` gives its agent and it lacks.
pub(super) fn with_last_tie<I: Iterator<Item = u32>>(
    lists: &Preferences,
    others: usize,
    extra: impl Fn(u32) -> I,
) -> Result<Preferences> {
    let (mut side, mut listed_by) =
        (SideParts { starts: vec![0], ..SideParts::default() }, vec![u32::MAX; others]);
    for agent in 0..lists.agent_count() as u32 {
        for (place, &other) in lists.tiers(agent).flat_map(|tier| tier.iter().enumerate()) {
            listed_by[other as usize] = agent;
            side.partners.push(other);
            side.tied.push(place > 0);
        }
        let unlisted =
            extra(agent).filter(|&other| std::mem::replace(&mut listed_by[other as usize], agent) != agent);
        for (place, other) in unlisted.enumerate() {
            side.partners.push(other);
            side.tied.push(place > 0);
        }
        side.starts.push(side.partners.len() as u32);
        side.capacities.push(lists.capacity(agent));
    }
    let lists = Preferences::from_arrays(side.starts, side.partners);
    lists.and_then(|lists| lists.with_capacities(side.capacities)?.with_ties(side.tied)).map_err(explain)
}

/// Each list, followed by one tie of everyone that it lacks.
pub(super) fn completed(lists: &Preferences, others: usize) -> Result<Preferences> {
    let pairs = lists.agent_count().saturating_mul(others);
    if pairs > MOST_COMPLETED {
        let message =
            say!("`--unlisted last` needs all {} pairs here, past the limit of {}", pairs, MOST_COMPLETED);
        return Err(Error::new(ErrorKind::Limit, message).with_remedy(say!(
            "leave out [!--unlisted], and place those who are left over in a second round; `kdiverse match` seldom needs all pairs without `--groups` and `--ties explore`",
        )));
    }
    with_last_tie(lists, others, |_| 0..others as u32)
}

/// A value for each entry of the `written` lists, followed in each `completed` one by what `next` makes of its own.
pub(super) fn extended<T: Copy>(
    values: &[T],
    written: &Preferences,
    completed: &Preferences,
    next: impl Fn(&[T]) -> Result<T>,
) -> Result<Vec<T>> {
    let mut all = Vec::with_capacity(values.len());
    for (agent, own) in (0..).zip(by_list(written, values)) {
        all.extend(own);
        if let more @ 1.. = completed.list(agent).len() - own.len() {
            all.extend(std::iter::repeat_n(next(own)?, more));
        }
    }
    Ok(all)
}

/// The same for ranks. What a list lacks has the rank after its last.
pub(super) fn completed_ranks(
    ranks: &[u32],
    written: &Preferences,
    completed: &Preferences,
) -> Result<Vec<u32>> {
    extended(ranks, written, completed, |own| {
        own.last().map_or(Some(1), |last| last.checked_add(1)).ok_or_else(|| {
            let message = format!("a place that is not listed needs a rank past the limit of {}", u32::MAX);
            Error::new(ErrorKind::Limit, message).with_remedy("use smaller ranks")
        })
    })
}

/// The last rank on each of some lists of so many `others`, or 0 if it is empty. A tie of repeats takes no rank.
pub(super) fn last_ranks(lists: &Preferences, others: usize) -> Vec<u32> {
    let mut listed_by = vec![u32::MAX; others];
    let last_rank = |agent: u32| {
        let mut is_new = |other: u32| std::mem::replace(&mut listed_by[other as usize], agent) != agent;
        lists.tiers(agent).filter(|tier| tier.iter().fold(false, |any, &other| is_new(other) | any)).count()
            as u32
    };
    (0..lists.agent_count() as u32).map(last_rank).collect()
}

/// Phrases for the reports.
pub(super) fn assumptions(market: &NamedMarket) -> Vec<Phrase> {
    let terms = &market.terms;
    let vetoes = (!terms.veto_fields.is_empty() || !terms.vetoes.is_empty()).then(|| {
        let lead = format!("{} ruled out by ", counted(terms.vetoes.len(), "pair"));
        match &terms.veto_fields[..] {
            [] => (lead + "vetoes").into(),
            fields => Phrase::list(&lead, fields.iter(), "fields"),
        }
    });
    vetoes
        .into_iter()
        .chain(terms.unlisted_last.then(|| "whoever is not listed is acceptable, tied last".into()))
        .collect()
}
