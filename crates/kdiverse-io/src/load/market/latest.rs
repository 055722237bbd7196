//! `--keep-last`: of each person's rows, only the last that was sent.
//!
//! Rows are one person's if they have the same name or the same id. Those for different periods all count.

use std::collections::HashMap;

use crate::reading::Role;
use crate::sentence::say;
use crate::sniff::market::rows::{Rows, is_unknown, joined};
use crate::sniff::periods::key;
use crate::text::moments::{Instants, instants};
use crate::text::number::is_number;
use crate::text::strings::{Interner, folded};
use crate::wording::{counted, listed, quoted};
use crate::{Error, Notes, Result};

#[derive(Clone)]
struct Submission {
    line: u32,
    name: String,
    /// Folded, and blank if it is not known.
    id: String,
    time: String,
    period: String,
}

fn submissions(rows: &Rows<'_>) -> Result<Vec<Submission>> {
    let ([names, ids, times, periods], mut all) =
        ([Role::Name, Role::Id, Role::Time, Role::Period].map(|role| rows.reading().all(role)), Vec::new());
    rows.for_each_row(&mut Notes::new(), |row| {
        let id = Some(joined(row, &ids)).filter(|id| !is_unknown(id)).map_or(String::new(), |id| folded(&id));
        let own = Submission {
            line: row.line,
            name: joined(row, &names).into(),
            id,
            time: joined(row, &times).into(),
            period: key(&joined(row, &periods)),
        };
        all.extend((!own.name.is_empty()).then_some(own));
        Ok(())
    })?;
    Ok(all)
}

/// Leaves the earlier submissions out.
pub(crate) fn keep_last(rows: &mut Rows<'_>, notes: &mut Notes) -> Result<()> {
    let (all, reading) = (submissions(rows)?, rows.reading());
    let id_column = reading.column(Role::Id).unwrap_or(0);
    let (id_title, leave_out) = (quoted(reading.title(id_column)), || reading.offer(id_column, Role::Ignore));
    let mut id_of = HashMap::new();
    for own in all.iter().filter(|own| !own.id.is_empty()) {
        let first: &Submission = id_of.entry(folded(&own.name)).or_insert(own);
        if first.id != own.id {
            let (place, mut whole) = (rows.origin().place(first.line), reading.all(Role::Name));
            whole.push(id_column);
            let error = Error::about(
                &own.name,
                format!("has another {id_title} on {place}, so these may be two people"),
            );
            let remedy = say!(
                "if they are, pass {}; if not, pass {}",
                reading.offer_all(&whole, Role::Name),
                leave_out()
            );
            return Err(error.at(own.line).in_column(id_column).with_remedy(remedy));
        }
    }
    let (mut keys, mut people) = (Interner::default(), Vec::<Vec<usize>>::new());
    for (row, name) in all.iter().map(|own| folded(&own.name)).enumerate() {
        let who = id_of.get(&name).map_or(format!("name {name}"), |own| format!("id {}", own.id));
        let (person, is_new) = keys.intern(&format!("{} {who}", all[row].period));
        people.extend(is_new.then(Vec::new));
        people[person as usize].push(row);
    }
    people.retain(|own| own.len() > 1);
    if people.is_empty() {
        return Ok(());
    }
    let (replaced, rule) = replaced(rows, &all, &people, notes);
    let (mut who, mut renamed) = (Interner::default(), Vec::new());
    for (earlier, last) in replaced.iter().map(|&(earlier, last)| (&all[earlier].name, &all[last].name)) {
        who.intern(last);
        renamed.extend((folded(earlier) != folded(last)).then(|| format!("{earlier} by {last}")));
    }
    let (who, count) = (listed(who.texts().iter()), counted(replaced.len(), "earlier row"));
    notes.note(format!("kept the last submission of {who}, going by {rule}, and skipped {count}"));
    if !renamed.is_empty() {
        let remark = say!(
            "rows with the same {} count as one person's, which replaces {}; if they are different people, pass {}",
            id_title,
            listed(renamed),
            leave_out()
        );
        notes.push(reading.level_for(Role::Id), remark);
    }
    rows.leave_out(replaced.iter().map(|own| all[own.0].line).collect());
    Ok(())
}

/// Of someone who sent one form for both sides, as after ticking the wrong role, leaves the earlier row out.
pub(crate) fn keep_last_side(sides: [&mut Rows<'_>; 2], notes: &mut Notes) -> Result<()> {
    let [left, right] = [submissions(sides[0])?, submissions(sides[1])?];
    let (on_the_left, mut both): (HashMap<_, _>, _) =
        (left.iter().map(|own| (folded(&own.name), own)).collect(), Vec::new());
    for own in right.iter().filter(|own| !is_number(&own.name)) {
        let twin = on_the_left
            .get(&folded(&own.name))
            .filter(|twin| twin.id.is_empty() || own.id.is_empty() || twin.id == own.id);
        both.extend(twin.into_iter().flat_map(|&twin| [twin.clone(), own.clone()]));
    }
    // Sides that share most names just label their agents alike.
    if both.is_empty() || both.len() > left.len().max(right.len()) {
        return Ok(());
    }
    let people: Vec<_> = (0..both.len()).step_by(2).map(|row| vec![row, row + 1]).collect();
    let earlier: Vec<_> =
        replaced(sides[0], &both, &people, notes).0.iter().map(|own| &both[own.0]).collect();
    notes.warn(format!(
        "these sent the form for both sides, and only their last row counts: {}. If both rows should, give them different names",
        listed(earlier.iter().map(|own| &own.name))
    ));
    sides.into_iter().for_each(|rows| rows.leave_out(earlier.iter().map(|own| own.line).collect()));
    Ok(())
}

/// Each row that a later one of the same person replaces, with that one; and what showed which is later.
fn replaced(
    rows: &Rows<'_>,
    all: &[Submission],
    people: &[Vec<usize>],
    notes: &mut Notes,
) -> (Vec<(usize, usize)>, String) {
    let known =
        |texts: Vec<&str>| if let Instants::Known(times) = instants(&texts) { Some(times) } else { None };
    let column = rows.reading().column(Role::Time);
    // 02/03 may be either month, which matters only if that changes the order of one person's rows.
    let times: Option<Vec<Vec<i128>>> =
        column.and_then(|_| match instants(&all.iter().map(|own| &*own.time).collect::<Vec<_>>()) {
            Instants::Known(times) => {
                Some(people.iter().map(|own| own.iter().map(|&row| times[row]).collect()).collect())
            }
            Instants::Ambiguous => {
                people.iter().map(|own| known(own.iter().map(|&row| &*all[row].time).collect())).collect()
            }
            Instants::Unreadable(_) => None,
        });
    let title = quoted(rows.reading().title(column));
    if let (Some(column), None) = (column, &times) {
        let offer = rows.reading().offer(column, Role::Ignore);
        let remark = say!(
            "the times under {} do not show which row is last, so the lowest counts; write them all as 2026-03-02 09:14, or sort the rows and pass {}",
            title,
            offer
        );
        notes.push(rows.reading().level_for(Role::Time), remark);
    }
    let mut replaced = Vec::new();
    for (person, own) in people.iter().enumerate() {
        let key = |&at: &usize| (times.as_ref().map(|times| times[person][at]), all[own[at]].line);
        let last = own[(0..own.len()).max_by_key(key).unwrap_or(0)];
        replaced.extend(own.iter().filter(|&&row| row != last).map(|&row| (row, last)));
    }
    replaced.sort_unstable();
    (replaced, if times.is_some() { title } else { "the order of the rows".into() })
}
