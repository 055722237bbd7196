//! Plans in JSON or YAML.

use std::collections::BTreeMap;

use crate::model::members::{Entry, Numbered, Scheme};
use crate::sentence::say;
use crate::text::document::{Kind, Value};
use crate::text::number::whole;
use crate::wording::{counted, listed, quoted};
use crate::{Error, Notes, Result, limits};

/// An earlier result, one of its solutions, or the bare members.
pub(crate) fn in_document(root: Value<'_>, scheme: &Scheme<'_>, notes: &mut Notes) -> Result<Numbered> {
    if let Some(features) = root.get(&["features"]).filter(|_| root.get(&["type"]).is_some()) {
        return in_features(features, scheme);
    }
    let solutions: Vec<Value<'_>> = match root.get(&["solutions"]) {
        Some(solutions) => solutions.expect(Kind::List, "a list of solutions")?.items().collect(),
        None if root.get(&["schema"]).is_some() => {
            return Err(Error::input("this result holds no solutions")
                .with_remedy(say!("write it again without `--summary`")));
        }
        None => vec![root],
    };
    let mut solution = |solution: Value<'_>| {
        let members = match solution.get(&[scheme.members]) {
            Some(members) => members,
            None if root.get(&["schema"]).is_none() => solution,
            None => return Err(scheme.another_kind().at(solution.line())),
        };
        if members.kind() != Kind::Map {
            let mut periods = solution.get(&["periods"]).into_iter().flat_map(Value::items);
            let entry = |own| {
                let entry = in_value(own, scheme)?;
                Ok(Entry { period: periods.next().map(|own| own.cell().into()).or(entry.period), ..entry })
            };
            return members.expect(Kind::List, "a list of members")?.items().map(entry).collect();
        }
        // A key may have a list of partners, or none, or one for each period.
        let mut entries = Vec::new();
        for (key, value) in members.entries() {
            let partners: Vec<_> = match value.kind() {
                Kind::Map if !scheme.periods.is_empty() => {
                    let filled = value.entries().filter(|own| own.1.kind() != Kind::Null);
                    filled.map(|(period, other)| (other, Some(period.cell().into()))).collect()
                }
                Kind::Scalar => vec![(value, None)],
                _ => value.items().map(|other| (other, None)).collect(),
            };
            for (other, period) in partners {
                entries.push(Entry { period, ..named(&[key, other], None, scheme)? });
            }
        }
        Ok(facing(entries, scheme, notes))
    };
    (1..).zip(solutions).map(|(number, own)| Ok((number, solution(own)?))).collect()
}

/// The number of the solution that an earlier result drew.
pub(crate) fn drawn(root: Value<'_>) -> Option<usize> {
    root.get(&["solutions"]).and(whole(root.get(&["drawn"])?.cell())?.try_into().ok())
}

/// What an entry takes besides its text. It is stated, so that the limit is the same on every platform.
const ENTRY_BYTES: usize = 96;

/// GeoJSON, in which a member lists its solutions. A layer without such lists is one solution.
fn in_features(features: Value<'_>, scheme: &Scheme<'_>) -> Result<Numbered> {
    let (mut solutions, mut size) = (BTreeMap::<u64, Vec<Entry>>::new(), 0);
    for properties in features.items().filter_map(|feature| feature.get(&["properties"])) {
        let (entry, numbers) = (in_value(properties, scheme)?, properties.get(&["solutions"]));
        let listed =
            numbers.into_iter().flat_map(Value::items).filter_map(|number| number.cell().parse().ok());
        for number in listed.chain(numbers.is_none().then_some(1)) {
            size += entry.label().len() + entry.id.as_ref().map_or(0, String::len) + ENTRY_BYTES;
            limits::REPEATED_BYTES.check(size)?;
            solutions.entry(number).or_default().push(entry.clone());
        }
    }
    Ok(solutions.into_iter().collect())
}

/// A mapping's keys may be of either side. They are of the first, unless more pairs are known the other way round.
fn facing(mut entries: Vec<Entry>, scheme: &Scheme<'_>, notes: &mut Notes) -> Vec<Entry> {
    let known = |[a, b]: [usize; 2]| {
        entries.iter().filter(|own| !(scheme.find)(&[&own.names[a], &own.names[b]]).is_empty()).count()
    };
    let (straight, turned) = (known([0, 1]), known([1, 0]));
    if turned > straight {
        entries.iter_mut().for_each(|entry| entry.names.reverse());
    }
    if straight.min(turned) > 0 {
        let title = scheme.titles[usize::from(turned > straight)];
        notes.note(format!("the keys could be of either side, and are taken as {}", quoted(title)));
    }
    entries
}

fn in_value(member: Value<'_>, scheme: &Scheme<'_>) -> Result<Entry> {
    let names: Vec<Value<'_>> = match member.kind() {
        Kind::Map => scheme.titles.iter().filter_map(|title| member.get(&[title])).collect(),
        Kind::List => member.items().collect(),
        _ => vec![member],
    };
    let id = member.get(&["id", "name"]).filter(|_| scheme.is_of_edges()).map(|id| id.cell().to_owned());
    if let Some(id) = id.as_ref().filter(|_| names.is_empty()) {
        return Ok(Entry { names: vec![id.clone()], line: member.line(), ..Entry::default() });
    }
    let entry = named(&names, member.get(&["index"]), scheme).map_err(|error| error.at(member.line()))?;
    Ok(Entry { id, period: member.get(&["period"]).map(|own| own.cell().into()), ..entry })
}

fn named(names: &[Value<'_>], index: Option<Value<'_>>, scheme: &Scheme<'_>) -> Result<Entry> {
    if names.len() != scheme.titles.len() {
        return Err(Error::input(format!(
            "expected {} for each of the {}",
            counted(scheme.titles.len(), "name"),
            scheme.members
        ))
        .with_remedy(format!("write {}", listed(&scheme.titles))));
    }
    Ok(Entry {
        names: names.iter().map(|name| name.name().map(Into::into)).collect::<Result<_>>()?,
        index: index.and_then(|index| whole(index.cell())),
        line: names[0].line(),
        ..Entry::default()
    })
}
