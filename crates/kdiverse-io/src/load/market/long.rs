//! A row for each agent and choice, perhaps with a rank, a score or a cost.

use super::fields::Fields;
use super::grades::Scale;
use super::periods::Timetable;
use super::side::{Side, limit_in};
use crate::options::market::MarketOptions;
use crate::reading::Role;
use crate::sentence::say;
use crate::sniff::market::rows::{Rows, name_in};
use crate::text::number::{Decimal, is_missing};
use crate::text::strings::Interner;
use crate::{Error, Notes, Result, limits};

pub(crate) fn read(
    rows: &Rows<'_>,
    timetable: &Timetable,
    options: &MarketOptions,
    notes: &mut Notes,
) -> Result<Side> {
    let reading = rows.reading();
    let (names, bounds, grades) =
        (reading.all(Role::Name), reading.having(&[Role::Capacity, Role::Minimum]), rows.grades());
    // A row may hold several pairs of a place and its number.
    let pairs: Vec<_> = (0..)
        .zip(reading.all(Role::Place))
        .map(|(at, place)| (place, grades.get(at).map(|own| own.0)))
        .collect();
    let role = grades.first().map(|own| own.1);
    // Each agent's first line and limits, and each different number's first cell.
    let (mut agents, mut firsts, mut texts, mut lines) =
        (Interner::default(), Vec::new(), Interner::default(), Vec::new());
    // The list, the index of the number and that of the place: a quarter of the size of the number itself.
    let (mut entries, mut places, mut place_lines) =
        (Vec::<[u32; 3]>::new(), Interner::default(), Vec::new());
    // Each agent has a list for each period, or one for all.
    let periods = timetable.lists_of(None);
    rows.for_each_row(notes, |row| {
        row.check_fits(&rows.study.titles)?;
        let (agent, is_new) = agents.intern_name(&name_in(row, &names)?);
        limits::AGENTS.check(agents.len().saturating_mul(periods.len()))?;
        firsts.extend(is_new.then_some((row.line, [None; 2])));
        for &(column, role) in &bounds {
            let (Some(limit), at) = (limit_in(row, column, role)?, usize::from(role == Role::Minimum)) else { continue };
            if firsts[agent as usize].1[at].replace(limit).is_some_and(|earlier| earlier != limit) {
                let error = Error::about(agents.get(agent), format!("has another {role} in an earlier row"));
                return Err(error.in_column(column).with_remedy(say!(
                    "this column is read as belonging to the one who chooses; if it is the other side's, pass {} and give those with `--capacities`",
                    reading.offer(column, Role::Ignore)
                )));
            }
        }
        for &(at, column) in pairs.iter().filter(|own| !row.cell(own.0).is_empty()) {
            let text = &*column.map_or("1".into(), |column| row.amount(column));
            let is_ruled = || options.unacceptable.is_some() || options.value_of(text).is_some();
            if is_missing(text) && role == Some(Role::Rank) && !is_ruled() {
                let error = Error::input("the rank is missing").with_text(&row.shown()).in_column(column);
                return Err(error.with_remedy(say!("fill it in, or pass [--unacceptable {}] to leave such pairs out", "")));
            }
            let ((number, is_new), (place, is_new_place)) = (texts.intern(text), places.intern(row.cell(at)));
            lines.extend(is_new.then_some((row.line, column)));
            place_lines.extend(is_new_place.then_some((row.line, at)));
            for period in timetable.lists_of(timetable.kind_of(row)) {
                limits::reserve(&mut entries, 1)?;
                entries.push([agent * periods.len() as u32 + period.unwrap_or(0), number, place]);
            }
        }
        Ok(())
    })?;

    let scale =
        Scale::new(texts.texts(), role.unwrap_or(Role::Rank), rows.study.table.habit(), options, notes);
    let value = |(text, (line, column))| scale.read(text).map_err(|error| error.at(line).in_column(column));
    let values: Vec<_> = texts.texts().iter().zip(lines).map(value).collect::<Result<_>>()?;
    let (mut side, mut mentions) = (Side::of(rows, 0), vec![None; places.len()]);
    side.omits_empty_lists = true;
    entries.retain(|own| values[own[1] as usize].is_some());
    for [_, _, own] in &mut entries {
        let (at, (line, column)) = (*own as usize, place_lines[*own as usize]);
        *own = *mentions[at].get_or_insert_with(|| side.mention(places.get(*own), line, Some(column)));
    }
    entries.sort_by_key(|&[list, ..]| list);
    let (mut rest, mut choices) = (&entries[..], Vec::<(Decimal, u32)>::new());
    let lists = (0..).zip(firsts).flat_map(|own| periods.iter().map(move |&period| (own, period)));
    for (list, ((agent, (line, [capacity, minimum])), period)) in (0..).zip(lists) {
        side.agent_in(period, agents.get(agent), line)?;
        capacity.into_iter().for_each(|seats| side.capacity(seats));
        side.minimum(minimum.unwrap_or(0));
        let own;
        (own, rest) = rest.split_at(rest.iter().take_while(|row| row[0] == list).count());
        if role.is_none() {
            own.iter().try_for_each(|&[_, _, mention]| side.mentioned_choice(mention, false))?;
            continue;
        }
        choices.clear();
        choices
            .extend(own.iter().filter_map(|&[_, number, mention]| Some((values[number as usize]?, mention))));
        scale.append(&mut choices, &mut side)?;
    }
    side.fields = Fields::of(rows, true, options)?;
    rows.mark_names();
    Ok(side)
}
