//! Why minimums cannot be met, or why people go unplaced, in the round's own names.

use kdiverse::{Error as Core, Shortage};

use super::Allocation;
use crate::explain::explain;
use crate::problems::Value;
use crate::problems::pairs::Cast;
use crate::wording::{counted, listed};
use crate::{Error, ErrorKind, Names};

/// The shortages that are spelled out. JSON has them all.
const MOST_TOLD: usize = 3;

fn named(names: &Names, indices: &[u32]) -> String {
    listed(indices.iter().map(|&index| names.get(index)))
}

pub(super) fn people(count: u64) -> String {
    format!("{count} {}", if count == 1 { "person" } else { "people" })
}

/// `one` or `several`, to agree with the number of some things.
fn agreeing<'a>(things: &[u32], one: &'a str, several: &'a str) -> &'a str {
    if things.len() == 1 { one } else { several }
}

pub(super) fn unmet(error: Core, cast: &Cast) -> Error {
    let need = |places: &[u32], needed: u64| {
        let (verb, together) = (agreeing(places, "needs", "need"), agreeing(places, "", " together"));
        format!(
            "the minimums cannot be met: {} {verb} {}{together}",
            named(&cast.names[1], places),
            people(needed)
        )
    };
    let (message, remedy) = match error {
        Core::Unfilled { places, needed, people: listers, available, .. } => {
            let them = agreeing(&places, "it", "any of them");
            let supply = match listers.len() as u64 {
                0 => format!("nobody lists {them}"),
                count if count == available => format!(
                    "only {count} {} {them}: {}",
                    agreeing(&listers, "lists", "list"),
                    named(&cast.names[0], &listers)
                ),
                _ => format!(
                    "those who list {them} can fill only {available}: {}",
                    named(&cast.names[0], &listers)
                ),
            };
            (
                format!("{}, but {supply}", need(&places, needed)),
                "lower a minimum, or pass --unlisted last to place people where they did not ask to go",
            )
        }
        Core::Overfull { group, places, needed, capacity, .. } => {
            let whose = group
                .zip(cast.groups.as_ref())
                .map(|(group, own)| format!("the capacity of {}", named(&own.names, &[group])));
            (
                format!(
                    "{}, but {} is {capacity}",
                    need(&places, needed),
                    whose.as_deref().unwrap_or("its capacity")
                ),
                "lower a minimum, or raise that capacity",
            )
        }
        other => return explain(other),
    };
    Error::new(ErrorKind::NoSolution, message).with_remedy(remedy)
}

impl Allocation {
    /// A sentence for each reason why someone goes without a place.
    pub(super) fn reasons(&self) -> Vec<String> {
        let mut reasons = Vec::new();
        if !self.listless.is_empty() {
            let (count, names) =
                (people(self.listless.len() as u64), named(&self.cast.names[0], &self.listless));
            reasons.push(format!("{count} cannot be placed, having no choices: {names}."));
        }
        let mut worst_first: Vec<&Shortage> = self.shortages.iter().collect();
        worst_first.sort_by_key(|own| std::cmp::Reverse(own.wanted - own.seats));
        let untold = worst_first.split_off(MOST_TOLD.min(worst_first.len()));
        reasons.extend(worst_first.into_iter().map(|shortage| self.told(shortage)));
        if !untold.is_empty() {
            let missing: u64 = untold.iter().map(|own| own.wanted - own.seats).sum();
            let (seats, groups) =
                (counted(missing as usize, "more seat"), counted(untold.len(), "other group"));
            reasons.push(format!(
                "For the same reason {groups} of people would need {seats}; --format json names them all."
            ));
        }
        reasons
    }

    fn told(&self, Shortage { people: who, places, groups, wanted, seats, .. }: &Shortage) -> String {
        let ([people_names, place_names], missing) = (&self.cast.names, wanted - seats);
        let listing = format!(
            "{} ({}) listed only {}",
            people(who.len() as u64),
            named(people_names, who),
            named(place_names, places)
        );
        let room = format!(
            "which {} {} for them",
            agreeing(places, "has", "have"),
            counted(*seats as usize, "seat")
        );
        let because = self.cast.groups.as_ref().filter(|_| !groups.is_empty()).map(|own| {
            format!(
                ", given the {} of {}",
                agreeing(groups, "capacity", "capacities"),
                named(&own.names, groups)
            )
        });
        let lead = match *wanted == who.len() as u64 {
            true => format!("{} must go unplaced", people(missing)),
            false => format!("{missing} of {} cannot be had", counted(*wanted as usize, "wanted seat")),
        };
        format!("{lead}: {listing}, {room}{}.", because.unwrap_or_default())
    }

    /// Those who have no choice at all come first, as a shortage without places.
    pub(super) fn all_shortages(&self) -> Vec<Shortage> {
        let mut listless = Shortage::default();
        (listless.people, listless.wanted) = (self.listless.clone(), self.listless.len() as u64);
        Some(listless)
            .filter(|own| own.wanted > 0)
            .into_iter()
            .chain(self.shortages.iter().cloned())
            .collect()
    }

    pub(super) fn shortages_value(&self) -> Value {
        let names = |names: &Names, indices: &[u32]| {
            Value::List(indices.iter().map(|&at| Value::Text(names.get(at).into())).collect())
        };
        let nobody = Names::default();
        let supervisors = self.cast.groups.as_ref().map_or(&nobody, |own| &own.names);
        let entry = |own: Shortage| {
            Value::Object(vec![
                ("people", names(&self.cast.names[0], &own.people)),
                ("places", names(&self.cast.names[1], &own.places)),
                ("supervisors", names(supervisors, &own.groups)),
                ("wanted", Value::number(own.wanted)),
                ("seats", Value::number(own.seats)),
            ])
        };
        Value::List(self.all_shortages().into_iter().map(entry).collect())
    }
}
