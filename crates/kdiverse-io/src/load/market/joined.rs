//! Each person's lists for several periods, joined end to end.

use super::side::{Lists, Side, Turn};
use crate::sentence::say;
use crate::wording::{listed, quoted};
use crate::{Error, Names, Notes, Result, Terms};

/// Leaves one list for each of the `people`, and puts the ranks and scores in `terms` in the order of those.
pub(super) fn join(
    side: &mut Side,
    [people, places]: [&Names; 2],
    terms: &mut Terms,
    notes: &mut Notes,
) -> Result<()> {
    let mut turns: Vec<(usize, Turn)> = side.turns.iter().copied().enumerate().collect();
    turns.sort_by_key(|(_, turn)| (turn.agent, turn.period));
    refuse_repeats(side, &turns, people)?;
    let (lists, mut joined, mut minimums) = (&side.lists, Lists::default(), Vec::new());
    let (mut order, mut ranks, mut listed_in, mut repeats) =
        (Vec::new(), Vec::new(), vec![usize::MAX; places.len()], Vec::new());
    let mut has_capacity = Vec::new();
    for own in turns.chunk_by(|a, b| a.1.agent == b.1.agent) {
        let name = people.get(own[0].1.agent);
        let given =
            |list: usize| (side.has_capacity.get(list) == Some(&true)).then(|| lists.capacities[list]);
        let capacity = agreed(own, given, &name, "capacity")?;
        let minimum = |list: usize| side.minimums.get(list).copied().filter(|&own| own > 0);
        minimums.push(agreed(own, minimum, &name, "minimum")?.unwrap_or(0));
        has_capacity.push(capacity.is_some());
        joined.starts.push(joined.entries.len() as u32);
        joined.capacities.push(capacity.unwrap_or(1));
        for &(list, turn) in own {
            let (mut tier, mut before) = (0, None);
            for (at, &place) in (lists.starts[list] as usize..).zip(lists.list(list)) {
                tier += u32::from(tier == 0 || lists.tied.get(at) != Some(&true));
                if std::mem::replace(&mut listed_in[place as usize], list) == list {
                    repeats.push(format!("{name}: {}", places.get(place)));
                    continue;
                }
                order.push(at);
                ranks.push(terms.ranks.get(at).copied().unwrap_or(tier));
                terms.entry_periods.push(turn.period);
                joined.entries.push(place);
                joined.tied.push(before.replace(tier) == Some(tier));
            }
        }
    }
    if !repeats.is_empty() {
        notes.warn(format!(
            "these are listed again for one period, and count where they come first: {}",
            listed(repeats)
        ));
    }
    if has_capacity.contains(&true) {
        notes.note("a person's capacity is the most places that they get in all the periods together");
    }
    if let Some((scores, _)) = &mut terms.scores {
        *scores = order.iter().map(|&at| scores[at]).collect();
    }
    terms.ranks = ranks;
    (side.lists, side.has_capacity, side.minimums) = (joined, has_capacity, minimums);
    Ok(())
}

fn refuse_repeats(side: &Side, turns: &[(usize, Turn)], people: &Names) -> Result<()> {
    let is_repeat =
        |two: &&[(usize, Turn)]| (two[0].1.agent, two[0].1.period) == (two[1].1.agent, two[1].1.period);
    let Some(&[(_, first), (_, again)]) = turns.windows(2).find(is_repeat) else { return Ok(()) };
    let (period, place) =
        (quoted(&side.periods.names()[first.period as usize]), side.origin.place(first.line));
    Err(Error::about(&people.get(first.agent), format!("already has a list for {period}, on {place}"))
        .at(again.line)
        .with_remedy(say!(
            "if they sent the form again, pass [--keep-last]. If each row is one choice, name its column with `--column TITLE=place`. If these are two people, name the columns that tell them apart with `--column TITLE=name`"
        )))
}

/// The limit that any of a person's rows give them.
fn agreed(
    turns: &[(usize, Turn)],
    limit: impl Fn(usize) -> Option<u32>,
    name: &str,
    what: &str,
) -> Result<Option<u32>> {
    let mut given = turns.iter().filter_map(|&(list, turn)| Some((limit(list)?, turn.line)));
    let first = given.next().map(|own| own.0);
    match given.find(|own| Some(own.0) != first) {
        Some((_, line)) => Err(Error::about(name, format!("has another {what} in another row"))
            .at(line)
            .with_remedy(format!("give each person one {what}, which holds for all the periods together"))),
        None => Ok(first),
    }
}
