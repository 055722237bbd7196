//! The reading of a table of names and their limits: capacities, and for places also minimums and supervisors.

use std::cmp::Reverse;
use std::collections::HashSet;

pub(crate) use super::clues::Kind;
use super::concerns::{self, is_about_rules};
use super::rows::Rows;
use super::shape::Shape;
use super::shared::Other;
use super::terms;
use crate::options::market::MarketOptions;
use crate::reading::{Role, TableLayout};
use crate::sentence::{Sentence, say};
use crate::sniff::lexicon::limits::{
    SUPERVISORS, capacity_column, hints_at_capacity, is_capacity, is_group, is_maximum, is_minimum,
    is_places, is_size, is_supervisors_capacity,
};
use crate::sniff::lexicon::markets::{is_choice, is_generic, is_id};
use crate::sniff::lexicon::{BY_TITLE, EXAMINED_COLUMNS, is_titled, says};
use crate::text::number::{is_missing, is_number};
use crate::text::table::Table;
use crate::wording::counted;
use crate::{Notes, Result};

pub(crate) fn reading<'a>(
    table: &Table<'a>,
    kind: Kind,
    other: Other<'_, '_>,
    options: &'a MarketOptions,
    notes: &mut Notes,
) -> Result<Rows<'a>> {
    let mut shape = Shape::new(table, kind, false, other, options, notes)?;
    shape.rows.study.reading.layout = TableLayout::Limits;
    shape.step(notes, |shape, notes| {
        terms::seats_by_period(shape, notes)?;
        by_titles(shape, kind, notes)?;
        terms::of_places(shape, notes)?;
        if shape.reading().having(&[Role::Capacity, Role::PeriodCapacity]).is_empty() {
            untitled_capacity(shape, kind, notes)?;
        }
        let is_list = |shape: &Shape<'_>, own: usize| kind != Kind::Capacities && is_choice(shape.title(own));
        let lists: Vec<_> = shape.free().into_iter().filter(|&own| is_list(shape, own)).collect();
        if !lists.is_empty() {
            let offer = shape.offer(&lists, Role::Ignore);
            notes.doubt(say!("the lists that rank the people are not used; `kdiverse match` uses them, if it is given no `--priority`. If they do not matter, pass {}", offer));
            lists.iter().for_each(|&own| _ = shape.guess(own, Role::Ignore, "only the people's lists count here"));
        }
        concerns::report(shape, kind, &|_| false, notes)
    })?;
    Ok(shape.rows)
}

/// Whether the title of a table's names is also a noun for those in it.
pub(crate) fn is_noun(title: &str) -> bool {
    !is_generic(title) && !is_capacity(title) && !is_id(title)
}

fn by_titles(shape: &mut Shape<'_>, kind: Kind, notes: &mut Notes) -> Result<()> {
    let titled = |shape: &Shape<'_>, test: &dyn Fn(&str) -> bool| {
        shape.reading().free().find(|&own| test(shape.title(own)))
    };
    let is_of_round = kind != Kind::Capacities;
    let bound = || titled(shape, &is_maximum).or_else(|| titled(shape, &is_size)).filter(|_| is_of_round);
    let capacity = capacity_column(&shape.titles, |own| shape.reading().is_free(own)).or_else(bound);
    if let Some(column) = capacity.filter(|&own| shape.guess(own, Role::Capacity, BY_TITLE))
        && is_size(shape.title(column))
        && !is_capacity(shape.title(column))
    {
        notes.note(format!("{} is taken as the most that each can take", shape.called(column)));
    }
    if kind != Kind::Supervisors {
        shape.guess(titled(shape, &is_minimum), Role::Minimum, BY_TITLE);
        shape.guess(titled(shape, &|title| is_titled(title, "side")), Role::Side, BY_TITLE);
    }
    let known = |shape: &Shape<'_>, column: usize| {
        shape.cells(column).filter(|cell| shape.is_shared(cell)).collect::<HashSet<_>>().len()
    };
    let candidates = shape
        .reading()
        .free()
        .take(EXAMINED_COLUMNS)
        .filter(|&own| !is_index(shape, own) && !shape.data.is_empty());
    let merit =
        |&own: &usize| (!(is_of_round && is_choice(shape.title(own))), known(shape, own), Reverse(own));
    let name = candidates.max_by_key(merit);
    let why = if name.is_some_and(|own| known(shape, own) > 0) {
        "the other files have these names"
    } else {
        "it is the first that could hold names"
    };
    shape.guess(name, Role::Name, why);
    let name = shape
        .reading()
        .column(Role::Name)
        .filter(|_| !shape.data.is_empty())
        .ok_or_else(|| unclear(shape, Sentence::default()))?;
    if kind == Kind::Places {
        let about_groups = |shape: &Shape<'_>, is_wanted: fn(&str) -> bool| {
            SUPERVISORS
                .split(' ')
                .find_map(|word| titled(shape, &|title| says(title, word) && is_wanted(title)))
        };
        shape.guess(about_groups(shape, is_group), Role::Supervisor, BY_TITLE);
        let has_groups = shape.reading().column(Role::Supervisor).is_some();
        shape.guess(
            about_groups(shape, is_supervisors_capacity).filter(|_| has_groups),
            Role::SupervisorCapacity,
            BY_TITLE,
        );
    } else if kind == Kind::Supervisors && known(shape, name) == 0 {
        // If the places name their supervisors, a column "Projects" adds nothing, and may be a count.
        shape.guess(titled(shape, &is_places), Role::Places, BY_TITLE);
    }
    Ok(())
}

fn is_index(shape: &Shape<'_>, column: usize) -> bool {
    shape.has_header() && shape.width() > 2 && shape.title(column).is_empty()
}

fn unclear(shape: &Shape<'_>, offers: Sentence) -> crate::Error {
    let remedy = match offers.as_str() {
        "" => say!("name them with `--column FILE:TITLE=name` and `--column FILE:TITLE=capacity`"),
        _ => say!("pass {}", offers),
    };
    shape.refusal("it is not clear which columns hold the names and the capacities", remedy)
}

/// Takes the only column of numbers, unless another one's title sounds like a limit.
fn untitled_capacity(shape: &mut Shape<'_>, kind: Kind, notes: &mut Notes) -> Result<()> {
    let holds_numbers = |&own: &usize| !is_index(shape, own) && (shape.width() == 2 || shape.is_numeric(own));
    let numeric: Vec<_> = shape.reading().free().take(EXAMINED_COLUMNS).filter(holds_numbers).collect();
    let (ruled, plain): (Vec<usize>, Vec<usize>) =
        numeric.iter().partition(|&&own| is_about_rules(shape.title(own)));
    let has_rival =
        ruled.iter().any(|&own| hints_at_capacity(shape.title(own)) && !says(shape.title(own), SUPERVISORS));
    match plain[..] {
        [] if kind == Kind::Places => {
            let is_meant = (shape.reading().is_stated(Role::Name) || shape.options.seats.is_some())
                && numeric.is_empty();
            let seats = match shape.options.seats {
                Some(seats) => counted(seats, "seat").into(),
                None if shape.options.is_assignment => say!("one seat, unless `--seats` says more"),
                None => say!("one seat"),
            };
            let remark = say!(
                "no column holds capacities, so each place has {}; if one does, name it with `--column FILE:TITLE=capacity`",
                seats
            );
            if is_meant { notes.assume(remark) } else { notes.doubt(remark) }
        }
        [only] if !has_rival => {
            let (title, called) = (shape.title(only), shape.called(only));
            let [used, unused] = [Role::Capacity, Role::Ignore].map(|role| shape.offer(&[only], role));
            match kind {
                _ if is_missing(title) || is_number(title) => {}
                Kind::Capacities => notes.note(format!("{called} is taken as the capacities")),
                _ => notes.doubt(say!(
                    "{} is taken as the capacities; pass {} if it is, and {} if not",
                    called,
                    used,
                    unused
                )),
            }
            shape.guess(only, Role::Capacity, "it is the only column of numbers");
        }
        _ => {
            let offers = numeric.iter().take(4).map(|&own| shape.offer(&[own], Role::Capacity));
            return Err(unclear(shape, Sentence::joined(offers, " or ")));
        }
    }
    Ok(())
}
