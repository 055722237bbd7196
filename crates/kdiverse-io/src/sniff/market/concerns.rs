//! Which unused columns and keys of a market may change its answer, and the role that makes each count.

use std::collections::HashSet;

use super::bids;
use super::clues::Kind;
use super::shape::{GRADES, Shape};
use crate::reading::{Column, LISTING, Role, TableLayout};
use crate::sentence::{Sentence, say};
use crate::sniff::lexicon::limits::{GROUPS, LEAST, hints_at_capacity, is_minimum};
use crate::sniff::lexicon::markets::{
    MERITS, PERSONAL, is_comment, is_contrary, is_id, is_serial, is_timestamp, says_rank, says_score,
};
use crate::sniff::lexicon::says;
use crate::sniff::stated::titled;
use crate::sniff::unused;
use crate::text::lists::names_any;
use crate::text::number::{Decimal, is_number};
use crate::wording::quoted;
use crate::{Error, Notes, Result};

/// What a field may be, going by its title and its values alone. `ignore` stands for a switch.
fn likely_role(field: &Column) -> Option<Role> {
    let title = &field.title;
    match () {
        () if is_comment(title) || is_timestamp(title) => None,
        () if field.says(LEAST) && field.has_numbers() => Some(Role::Minimum),
        () if field.says(GROUPS) && hints_at_capacity(title) => Some(Role::SupervisorCapacity),
        () if field.says(GROUPS) => Some(Role::Supervisor),
        () if hints_at_capacity(title) && field.has_numbers() || field.says("how") && field.says("many") => {
            Some(Role::Capacity)
        }
        () => field.is_switch().then_some(Role::Ignore),
    }
}

/// Whether a title sounds like a limit, a group or a switch.
pub(crate) fn is_about_rules(title: &str) -> bool {
    likely_role(&Column::new(title, [""; 0])).is_some()
}

/// Why a field may matter. `offer` gives it a role, if it can have that one where it stands.
pub(crate) fn of(field: &Column, offer: impl Fn(Role) -> Option<Sentence>) -> Option<Sentence> {
    let role = likely_role(field)?;
    Some(match (role, offer(role)) {
        (Role::Ignore, _) => say!("may say who takes part; remove any who do not"),
        (_, Some(offer)) => say!("may be a {}; if so, pass {}", role.name().replace('-', "'s "), offer),
        (Role::Minimum, None) => {
            say!("may be a lower quota, which only `kdiverse assign` keeps to, for the people and the places")
        }
        (Role::Supervisor | Role::SupervisorCapacity, None) => {
            say!(
                "may put them in groups, and a limit for a whole group is kept to only with `--groups` and the supervisors of the places in `--capacities`"
            )
        }
        (_, None) => say!("may be a capacity"),
    })
}

/// Ends a table's reading. `is_known` knows the other side's names.
pub(super) fn report(
    shape: &mut Shape<'_>,
    kind: Kind,
    is_known: &dyn Fn(&str) -> bool,
    notes: &mut Notes,
) -> Result<()> {
    let is_positive =
        |value: &str| Decimal::parse(value).is_some_and(|own| !own.is_zero() && !own.is_negative());
    let (reading, text) = (shape.reading(), &shape.options.text);
    let holds_minimums =
        |&own: &usize| is_minimum(reading.title(own)) && reading.columns[own].values().any(is_positive);
    if let Some(column) =
        reading.free().find(holds_minimums).filter(|_| kind == Kind::Lists && !shape.options.is_assignment)
    {
        return Err(lower_quota(reading.title(column)));
    }
    let concern = |shape: &Shape<'_>, column: usize| match kind {
        Kind::Lists => beside_lists(shape, column, is_known),
        _ => beside_limits(shape, column, kind),
    };
    // The problem reads the column that `--least` names. One that is shown is no longer idle, but may still matter.
    let kept = text
        .kept
        .iter()
        .flat_map(|field| titled(reading, field))
        .filter(|_| reading.layout == TableLayout::Long);
    let shown = text
        .shown
        .iter()
        .flat_map(|field| titled(reading, field))
        .filter(|&own| concern(shape, own).is_none());
    let idle = kept
        .map(|own| (own, say!("{} reads it", text.sense.flag())))
        .chain(shown.map(|own| (own, say!("`--show` carries it along"))));
    let idle: Vec<_> =
        idle.chain(shape.recipient.iter().map(|&own| (own, say!("Qualtrics adds it")))).collect();
    for (column, why) in idle {
        shape.guess(column, Role::Ignore, why);
    }
    unused::report(shape.reading(), "column", |column, _| concern(shape, column), notes);
    Ok(())
}

/// The offer of a role that the table can have, and that the user has not given to another column.
fn offer(shape: &Shape<'_>, column: usize, role: Role) -> Option<Sentence> {
    shape.reading().roles.contains(&role).then(|| shape.offer(&[column], role))
}

fn by_title(shape: &Shape<'_>, column: usize) -> Option<Sentence> {
    let field = &shape.reading().columns[column];
    let is_settled = likely_role(field).is_some_and(|role| shape.reading().is_stated(role));
    of(field, |role| offer(shape, column, role)).filter(|_| !is_settled)
}

fn beside_limits(shape: &Shape<'_>, column: usize, kind: Kind) -> Option<Sentence> {
    let (field, title) = (&shape.reading().columns[column], shape.reading().title(column));
    let is_label = is_id(title) || is_serial(title) || title.is_empty() || field.says(PERSONAL);
    let capacity = shape.reading().column(Role::Capacity);
    let is_second_capacity = capacity.is_some() && likely_role(field) == Some(Role::Capacity);
    let is_open = !shape.reading().is_stated(Role::Capacity);
    let may_be_limit = is_second_capacity || is_open && !is_label && likely_role(field).is_none();
    if let Some(offer) = supervisors_limit(shape, column).filter(|_| capacity.is_some() && may_be_limit) {
        return Some(say!("may be the most that each supervisor takes in all; if so, pass {}", offer));
    }
    match field.holds_only(is_number) {
        _ if is_second_capacity && is_open => Some(say!(
            "may be a limit too, and only {} counts; `--column TITLE=capacity` would replace that",
            shape.called(capacity?)
        )),
        _ if kind == Kind::Capacities || likely_role(field).is_some() && !is_contrary(title) => {
            by_title(shape, column)
        }
        true if !is_label && capacity.is_none() && is_open => Some(say!(
            "holds numbers; if they are capacities, pass {}",
            offer(shape, column, Role::Capacity)?
        )),
        true if !is_label
            && shape.reading().column(Role::Minimum).is_none()
            && is_within_capacity(shape, column) =>
        {
            Some(say!(
                "holds numbers that never pass the capacities; if they are minimums, pass {}",
                offer(shape, column, Role::Minimum)?
            ))
        }
        false if is_contrary(title) => {
            Some(say!("may name people who are ruled out; if so, pass {}", offer(shape, column, Role::Veto)?))
        }
        _ => by_title(shape, column),
    }
}

/// The offer to read numbers as supervisors' capacities, if a column of repeated names has one number for each.
fn supervisors_limit(shape: &Shape<'_>, column: usize) -> Option<Sentence> {
    let reading = shape.reading();
    let is_free = reading.column(Role::SupervisorCapacity).is_none() && shape.is_numeric(column);
    let limit = offer(shape, column, Role::SupervisorCapacity).filter(|_| is_free)?;
    let has_one_each = |&group: &usize| {
        let pairs = shape.data.iter().map(|row| (row.cell(group), row.cell(column)));
        let pairs: HashSet<_> = pairs.filter(|own| !own.0.is_empty() && !own.1.is_empty()).collect();
        let names = shape.different(group).len();
        pairs.len() == names && (2..shape.cells(group).count()).contains(&names) && !shape.is_numeric(group)
    };
    if let Some(group) = reading.column(Role::Supervisor) {
        return has_one_each(&group).then_some(limit);
    }
    // "Most for each teacher" names its column.
    let is_named = |&group: &usize| says(shape.title(column), &shape.title(group).to_lowercase());
    let group = shape.glanced().into_iter().filter(has_one_each).rev().max_by_key(is_named)?;
    Some(Sentence::offer_of([shape.offer(&[group], Role::Supervisor), limit]))
}

fn is_within_capacity(shape: &Shape<'_>, column: usize) -> bool {
    let is_below = |capacity: usize| {
        shape.data.iter().all(|row| Shape::estimate(row, column) <= Shape::estimate(row, capacity))
    };
    shape.reading().column(Role::Capacity).is_some_and(is_below)
}

fn beside_lists(shape: &Shape<'_>, column: usize, is_known: &dyn Fn(&str) -> bool) -> Option<Sentence> {
    let (reading, field) = (shape.reading(), &shape.reading().columns[column]);
    let (title, is_numeric) = (&field.title, field.holds_only(is_number));
    let names_others = field.values().any(|cell| names_any(cell, is_known));
    let (is_wide, offer) = (reading.layout == TableLayout::Wide, |role| shape.offer(&[column], role));
    let has_stated = |roles: &[Role]| roles.iter().any(|&role| reading.is_stated(role));
    // Only another file could confirm that a matrix's few titles are places.
    let may_be_long = shape.is_alone
        && reading.layout == TableLayout::Matrix
        && !shape.rows.is_form
        && shape.rows.grades().len() <= 4
        && !has_stated(&GRADES);
    let is_fraction = |cell: &str| Decimal::parse(&cell.replace(',', ".")).is_some_and(|own| own.scale() > 0);
    let may_be_capacity = is_wide
        && reading.column(Role::Capacity).is_none()
        && Some(column) > reading.column(Role::Name)
        && !field.values().any(is_fraction);
    Some(if is_serial(title) && is_numeric {
        return None;
    } else if is_contrary(title) && names_others {
        say!("names the other side; to rule those pairs out, pass {}", offer(Role::Veto))
    } else if let Some(concern) = bids::concern(shape, column).filter(|_| !is_comment(title)) {
        concern
    } else if likely_role(field).is_some() || is_comment(title) || is_timestamp(title) {
        return by_title(shape, column);
    } else if names_others && !is_numeric && !has_stated(&LISTING) && !has_stated(&[Role::Place]) {
        let choices = [reading.all(Role::Choice), vec![column]].concat();
        let role = if reading.layout == TableLayout::Long { Role::Place } else { Role::Choice };
        say!("names the other side; if those are choices, pass {}", shape.offer(&choices, role))
    } else if may_be_long && !is_numeric && shape.repeats(column) {
        say!(
            "repeats as the places of a long table do; if each row is about one of them, pass {} and give one column of numbers its role",
            offer(Role::Place)
        )
    } else if is_numeric && field.says(MERITS) {
        say!(
            "may say who goes first, which counts only with `--priority` or `--priority-rank` in `kdiverse match`"
        )
    } else if is_numeric && (says_rank(title) || says_score(title)) && !has_stated(&GRADES) {
        match reading.layout {
            TableLayout::Long => say!(
                "may order the choices; if so, pass {}",
                offer(if says_rank(title) { Role::Rank } else { Role::Score })
            ),
            _ => say!("may order the choices, or be a priority for `--priority` or `--priority-rank`"),
        }
    } else if is_numeric
        && reading.layout == TableLayout::Long
        && shape.rows.grades().is_empty()
        && !is_id(title)
    {
        say!(
            "may order the choices; pass {} if 1 is best, or {} if higher is better",
            offer(Role::Rank),
            offer(Role::Score)
        )
    } else if is_numeric && may_be_capacity && !field.says(PERSONAL) && !says(title, "id") {
        say!("holds numbers; if they are capacities, pass {}", offer(Role::Capacity))
    } else {
        return None;
    })
}

pub(crate) fn lower_quota(title: &str) -> Error {
    Error::input(format!("{} holds lower quotas, which a stable matching cannot promise", quoted(title))).with_text(title).with_remedy(say!(
        "`kdiverse assign` keeps to them, given the places as `--capacities`; to go without them, pass [--ignore {}]",
        title
    ))
}
