//! The steps from a side's table to its reading, in their order.
//!
//! The names of each side are settled first, since the other side's choices are told by them.

use super::clues::Kind;
use super::long::Long;
use super::rows::{Rows, joined};
use super::shape::{GRADES, Shape};
use super::shared::{Other, shared_cells};
use super::{bids, choices, concerns, grid, matrix, names, questions, senders, terms, unnamed};
use crate::model::Match;
use crate::options::market::{Layout, MarketOptions};
use crate::reading::{LISTING, Role, TableLayout};
use crate::sentence::say;
use crate::sniff::lexicon::limits::capacity_column;
use crate::sniff::lexicon::markets::{bracketed, is_choice, is_merit, is_timestamp, says_rank, says_score};
use crate::sniff::lexicon::{BY_TITLE, says};
use crate::text::number::is_number;
use crate::text::strings::folded;
use crate::text::table::{Row, Table, words};
use crate::wording::quoted;
use crate::{Error, Names, Notes, Result};

/// A table of lists with its titles found, and a survey's questions.
pub(crate) fn open<'a>(
    table: &Table<'a>,
    is_first: bool,
    other: Other<'_, '_>,
    options: &'a MarketOptions,
    notes: &mut Notes,
) -> Result<Shape<'a>> {
    let mut shape = Shape::new(table, Kind::Lists, is_first, other, options, notes)?;
    shape.step(notes, |shape, notes| fit(shape, other, notes))?;
    Ok(shape)
}

/// Holds a table against the other side.
pub(super) fn fit(shape: &mut Shape<'_>, other: Other<'_, '_>, notes: &mut Notes) -> Result<()> {
    if shape.data.is_empty() {
        return Err(Error::input("the table holds no lists")
            .with_remedy("write a row for each person or place: the name, then the choices"));
    }
    if shape.reading().roles.contains(&Role::Pin) {
        terms::before_layout(shape, other, notes)?;
    }
    let asked = questions::find(shape)?;
    if matches!(other, Other::Unknown) {
        shape.rows.shared = unnamed::places(shape, &asked);
    } else if shape.is_survey {
        // The options and the whole names are parts of cells, or several cells.
        let (options, parts) = (asked.iter().flat_map(|own| &own.options), names::name_parts(shape));
        let names: Vec<_> =
            shape.data.iter().flat_map(|row| parts.iter().map(|own| joined(row, own))).collect();
        let spellings =
            options.flat_map(|own| &own.1).map(String::as_str).chain(names.iter().map(|own| &**own));
        let wanted: Vec<_> = spellings.map(|text| Row::of(0, [text])).collect();
        let found = shared_cells(&wanted, other)?;
        shape.rows.shared.extend(found);
    }
    questions::fit(shape, &asked, notes)
}

/// The readings of a market's two tables, and for each the other side's names.
pub(crate) fn of_both<'a>(mut shapes: [Shape<'a>; 2], notes: &mut Notes) -> Result<[(Rows<'a>, Names); 2]> {
    let asks = shapes.each_ref().map(asks_ranks);
    let [left, right] = &mut shapes;
    left.step(notes, |shape, notes| begin(shape, asks[0] && !asks[1], |_, _| (), notes))?;
    right.step(notes, |shape, notes| {
        begin(shape, asks[1] && !asks[0], |long, shape| long.face(shape, left), notes)
    })?;
    // A long table needs no names, and two matrices tell each other's.
    let layouts = shapes.each_ref().map(|own| own.reading().layout);
    let [of_left, of_right] = notes.for_both(|own, _| match layouts[own] {
        TableLayout::Long => Ok(Names::default()),
        TableLayout::Matrix if layouts[1 - own] == TableLayout::Matrix => Ok(Names::default()),
        _ => shapes[1 - own].rows.all_names(),
    })?;
    let [left, right] = shapes;
    Ok([(end(left, Some(&of_left), notes)?, of_left), (end(right, Some(&of_right), notes)?, of_right)])
}

/// The reading of one table. `others` are the other side's agents, if it has a file.
pub(crate) fn of_one<'a>(
    mut shape: Shape<'a>,
    others: Option<&Names>,
    other_has_scores: bool,
    notes: &mut Notes,
) -> Result<Rows<'a>> {
    let is_other = |name: &str| others.is_some_and(|own| own.position(name).is_some());
    let keeps_ranks = other_has_scores && asks_ranks(&shape);
    shape.step(notes, |shape, notes| {
        begin(shape, keeps_ranks, |long, shape| long.face_names(shape, &is_other), notes)
    })?;
    end(shape, others, notes)
}

fn asks_ranks(shape: &Shape<'_>) -> bool {
    shape.options.amounts().is_some()
        && shape.titles.iter().any(|title| bracketed(title) != title && says_rank(title))
}

/// Settles the names, and all of a long table or a plain matrix. `keeps_ranks` says that a form's ranking stands
/// beside the other side's scores.
fn begin(
    shape: &mut Shape<'_>,
    keeps_ranks: bool,
    face: impl FnOnce(&mut Long, &Shape<'_>),
    notes: &mut Notes,
) -> Result<()> {
    refuse_mixed_roles(shape)?;
    terms::refuse_mixed(shape)?;
    let (reading, options) = (shape.reading(), shape.options);
    let has = |roles: &[Role]| !reading.having(roles).is_empty();
    let (has_choices, has_grades, has_place) = (has(&LISTING), has(&GRADES), has(&[Role::Place]));
    let is_form = shape.titles.iter().any(|title| bracketed(title) != title || is_timestamp(title));
    let is_matrix = match (options.layout, Long::find(shape).filter(|_| !has_choices)) {
        (Some(layout @ (Layout::Sm | Layout::Hr | Layout::Hrlq)), _) => {
            return Err(Error::input(say!("`--layout {}` is for Glasgow text, but this is a table", layout))
                .with_remedy(say!(
                    "pass [--layout wide], [--layout long] or [--layout ranks], or no [!--layout]"
                )));
        }
        (layout, Some(mut long))
            if has_place
                || matches!(layout, None | Some(Layout::Long))
                || layout == Some(Layout::Ranks) && long.is_titled =>
        {
            face(&mut long, shape);
            long.settle(shape, notes);
            names::name_the_side(shape);
            return bids::check_rows(shape, notes);
        }
        (layout, None) if has_place || layout == Some(Layout::Long) && !has_choices && !has_grades => {
            return Err(shape.refusal(
                "it is not clear which columns hold the name, the choice and the rank",
                say!("name them, as in `--column 1=name --column 2=place --column 3=rank`"),
            ));
        }
        _ if has_choices || has_grades => has_grades,
        _ if keeps_ranks => {
            notes.assume(say!("the titles say \"rank\", so lower is better whatever the other side's numbers are; `--column TITLE=score` says otherwise"));
            false
        }
        (layout, _) => {
            (options.amounts().is_some() || layout == Some(Layout::Ranks) && !is_form)
                && !choices::holds_lists(shape)
        }
    };
    if is_matrix {
        // A matrix without titles has no names at all, and its agents are numbered.
        if shape.has_header() {
            names::guess(shape, true, notes)?;
        }
        return matrix::guess(shape, notes);
    }
    let holds_names =
        |column: usize| shape.cells(column).any(|cell| !is_number(cell) && shape.is_shared(cell));
    let may_be =
        |own: usize| !is_choice(shape.title(own)) && !shape.is_shared(shape.title(own)) && !holds_names(own);
    let capacity = capacity_column(&shape.titles, |own| shape.reading().is_free(own) && may_be(own));
    shape.guess(capacity, Role::Capacity, BY_TITLE);
    names::guess(shape, false, notes)
}

/// Refuses stated roles that make no layout together.
fn refuse_mixed_roles(shape: &Shape<'_>) -> Result<()> {
    let reading = shape.reading();
    let (graded, listing) = (reading.having(&GRADES), reading.having(&LISTING));
    let places = reading.all(Role::Place).len();
    let is_long = places > 0;
    let others = [&graded[..], &listing, &reading.having(&[Role::Place])].concat();
    if let Some(&(column, role)) = others.iter().find(|own| reading.all(Role::Name).contains(&own.0)) {
        return Err(shape.refusal(
            format!("{} cannot be both the name and a {role}", shape.called(column)),
            "give it only one of those roles",
        ));
    }
    let (message, remedy) = match (graded.first(), listing.first()) {
        (grade, Some(_)) if grade.is_some() || is_long => (
            "a table has either columns of choices or numbers for its places",
            say!(
                "if each number is about the place beside it, pass {} in place of the role choice",
                shape.offer(&listing.iter().map(|own| own.0).collect::<Vec<_>>(), Role::Place)
            ),
        ),
        (Some(first), _)
            if graded.iter().any(|own| own.1 != first.1) || is_long && graded.len() != places =>
        {
            (
                "a table's numbers are all of one kind, and a long table has one column of them for each column of places",
                say!(
                    "leave out the others, as with {}",
                    shape.offer(&[graded[graded.len() - 1].0], Role::Ignore)
                ),
            )
        }
        _ => return Ok(()),
    };
    Err(shape.refusal(message, remedy))
}

/// Settles whatever the other side's names are needed for, and reports the rest.
fn end<'a>(mut shape: Shape<'a>, others: Option<&Names>, notes: &mut Notes) -> Result<Rows<'a>> {
    let shared = shape.rows.shared.clone();
    let is_known = |name: &str| match others.filter(|own| !own.is_empty()) {
        Some(others) => others.find(name) != Match::Nothing,
        None => shared.contains(&folded(name)),
    };
    shape.step(notes, |shape, notes| {
        if shape.reading().layout == TableLayout::Unknown {
            shape.rows.study.reading.layout = TableLayout::Wide;
            if shape.reading().having(&LISTING).is_empty() {
                bids::check_rows(shape, notes)?;
                ranks_or_choices(shape, &is_known, notes)?;
            }
        }
        terms::of_people(shape, notes)?;
        if shape.reading().layout != TableLayout::Long && shape.reading().column(Role::Name).is_some() {
            senders::guess(shape, notes)?;
        }
        let file =
            shape.rows.origin().sheet.as_deref().or(shape.rows.origin().file.rsplit(['/', '\\']).next());
        shape.rows.has_sure_scores |= shape.reading().is_stated(Role::Score) || file.is_some_and(says_score);
        doubt_capacity_and_priority(shape, notes);
        concerns::report(shape, Kind::Lists, &is_known, notes)
    })?;
    Ok(shape.rows)
}

fn ranks_or_choices(shape: &mut Shape<'_>, is_known: &dyn Fn(&str) -> bool, notes: &mut Notes) -> Result<()> {
    let is_asked = shape.options.layout == Some(Layout::Ranks) && !choices::holds_lists(shape);
    let ranks = grid::columns(shape, is_asked, is_known, notes)?;
    if ranks.is_empty() {
        return choices::guess(shape, is_known, notes);
    }
    shape.rows.is_form = true;
    matrix::settle(shape, &ranks, Role::Rank, &say!("its title names the other side, and it holds ranks"))
}

fn doubt_capacity_and_priority(shape: &Shape<'_>, notes: &mut Notes) {
    let reading = shape.reading();
    // A title may say more than "capacity", as "Seats in car" does.
    if let Some(column) = reading.column(Role::Capacity).filter(|_| !reading.is_stated(Role::Capacity))
        && words(shape.title(column)).len() > 2
        && !says(shape.title(column), "capacity max maximum number")
    {
        notes.assume(say!(
            "{} is taken as capacities; if it is not, pass {}",
            shape.called(column),
            shape.offer(&[column], Role::Ignore)
        ));
    }
    let Some((title, role)) = &shape.options.priority else { return };
    match (role, is_merit(title)) {
        _ if reading.column(*role).is_none() || shape.options.states(&[*role]) => {}
        (Role::Priority, Some(false)) => notes.doubt(say!(
            "the highest {} goes first; for the lowest first, pass [--priority-rank {}]",
            quoted(title),
            title
        )),
        (Role::PriorityRank, Some(true)) => notes.doubt(say!(
            "the lowest {} goes first; for the highest first, pass [--priority {}]",
            quoted(title),
            title
        )),
        _ => {}
    }
}
