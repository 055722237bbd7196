//! A table of supervisors that lists each one's places, as PrefLib's project allocations have it.

use std::collections::HashMap;

use super::roster::Roster;
use crate::model::Match;
use crate::sentence::say;
use crate::text::lists::for_each_name;
use crate::text::number::{final_number, whole};
use crate::wording::quoted;
use crate::{Error, Names, Notes, Result};

/// Gives each place the supervisor who lists it. `names` are those of the places.
pub(super) fn apply(
    supervisors: &Roster,
    places: &mut Roster,
    names: &Names,
    notes: &mut Notes,
) -> Result<()> {
    let numbered = by_final_number(places);
    let mut example = None;
    for supervisor in &supervisors.entries {
        let mut take = |name: &str, _| {
            let by_number = || numbered.get(name).copied().flatten();
            let Some(at) = names.lookup(name).or_else(by_number) else {
                let error = names.unmatched(name, "place");
                let remedy = say!(
                    "{} (a place that nobody lists must be in `--capacities`)",
                    error.remedy().unwrap_or_default()
                );
                return Err(error.with_remedy(remedy));
            };
            let place = &mut places.entries[at as usize];
            if names.lookup(name).is_none() && example.is_none() {
                example = Some(format!("{} is taken to mean {}", quoted(name), quoted(&place.name)));
            }
            match place.group.replace(supervisor.name.clone()).filter(|earlier| *earlier != supervisor.name) {
                Some(earlier) => {
                    Err(Error::about(name, format!("is already a place of {}", quoted(&earlier)))
                        .with_remedy("list each place for one supervisor, by its name"))
                }
                None => Ok(()),
            }
        };
        let is_known = |name: &str| names.find(name) != Match::Nothing || numbered.contains_key(name);
        let (cell, mut words) = (&supervisor.places, supervisor.places.split_whitespace());
        let taken = match !is_known(cell) && words.clone().all(|word| whole(word).is_some()) {
            true => words.try_for_each(|number| take(number, false)),
            false => for_each_name(cell, true, Some(&is_known), &mut take),
        };
        taken.map_err(|error| error.at(supervisor.line))?;
    }
    if let Some(example) = example {
        notes.note(format!("the places go by the numbers in their names: {example}"));
    }
    Ok(())
}

/// The place whose name ends in each number, unless several do.
fn by_final_number(places: &Roster) -> HashMap<String, Option<u32>> {
    let mut numbered = HashMap::new();
    for (at, place) in (0..).zip(&places.entries) {
        if let Some(number) = final_number(&place.name) {
            numbered.entry(number.to_owned()).and_modify(|own| *own = None).or_insert(Some(at));
        }
    }
    numbered
}
